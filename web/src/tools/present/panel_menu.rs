//! Which panels are on the screen. Type for a hall leaves room for the timeline and two more, or for one enlarged.
//!
//! It finds the panels in the page and sets flags on them, so that it works in any view and no panel knows of it.

use crate::platform::dom::{find_all, move_flag};
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Icon, Menu};
use web_sys::Element;
use yew::prelude::*;

const EDITOR: &str = "Scenario";
const BESIDE_TIMELINE: usize = 2;
/// Of those on a run's board, the most telling first.
const PREFERRED: &[&str] =
    &["Undo log", "Lock table", "Versions", "Validation", "Waits-for graph", "Dependency graph", "Conflict graph"];

#[derive(Clone, PartialEq)]
struct Found {
    title: String,
    is_wanted: bool,
    is_on_board: bool,
}

#[derive(Clone, Default, PartialEq)]
struct Choices {
    /// Those that the presenter has switched, and whether to on.
    switched: Vec<(String, bool)>,
    enlarged: Option<String>,
}

impl Choices {
    fn shows(&self, title: &str, found: &[Found]) -> bool {
        let switched = self.switched.iter().rfind(|entry| entry.0 == title);
        switched.map_or_else(|| shows_at_first(title, found), |entry| entry.1)
    }
}

fn shows_at_first(title: &str, found: &[Found]) -> bool {
    let board: Vec<_> =
        found.iter().filter(|panel| panel.is_on_board && panel.is_wanted).map(|panel| &*panel.title).collect();
    // A log is read beside the items that it protects.
    let beside_log = board.contains(&"Undo log").then_some("Database");
    let preferred = beside_log.into_iter().chain(PREFERRED.iter().copied()).filter(|name| board.contains(name));
    // The narration reads a proof out, and the verdicts above it take one place.
    let others = board.iter().copied().filter(|name| !PREFERRED.contains(name) && *name != "Proof");
    let places = BESIDE_TIMELINE - usize::from(board.contains(&"Proof"));
    found.iter().any(|panel| panel.title == title && panel.is_wanted)
        && (!board.contains(&title) || preferred.chain(others).take(places).any(|name| name == title))
}

fn selector(title: &str) -> String {
    if title == EDITOR { ".editor".into() } else { format!(".panel[aria-label=\"{title}\"]") }
}

/// A lesson lists those that it needs, or none if it needs them all.
fn panels_in(app: &Element, listed: &[&str]) -> Vec<Found> {
    let mut found: Vec<Found> = Vec::new();
    for panel in find_all(app, "main :is(.editor, .panel[aria-label])") {
        let is = |selector| panel.matches(selector) == Ok(true);
        let title = panel.get_attribute("aria-label").filter(|_| !is(".editor")).unwrap_or(EDITOR.into());
        let name = if is(".order") { "conflict graph".into() } else { title.to_ascii_lowercase() };
        let is_left_out = !listed.is_empty() && is(".board .panel, .classes") && !listed.contains(&&*name);
        if found.iter().all(|other| other.title != title) {
            found.push(Found { is_wanted: title != EDITOR && !is_left_out, is_on_board: is(".board .panel"), title });
        }
    }
    found
}

fn arrange(app: &Element, found: &[Found], choices: &Choices) {
    let enlarged = choices.enlarged.as_ref().filter(|&title| found.iter().any(|panel| panel.title == *title));
    let off = found.iter().filter(|panel| Some(&panel.title) != enlarged && !choices.shows(&panel.title, found));
    let off: Vec<_> = off.map(|panel| selector(&panel.title)).collect();
    let enlarged = enlarged.map(|title| selector(title));
    move_flag(app, "data-offstage", (!off.is_empty()).then(|| off.join(",")).as_deref());
    move_flag(app, "data-enlarged", enlarged.as_deref());
    move_flag(app, "data-holds-enlarged", enlarged.map(|panel| format!(":has({panel})")).as_deref());
}

#[component]
pub fn PanelMenu(ViewProps { page, .. }: &ViewProps) -> Html {
    let (node, found, choices) = (use_node_ref(), use_state_eq(Vec::new), use_state_eq(Choices::default));
    use_effect({
        let (node, set_found, choices) = (node.clone(), found.setter(), choices.clone());
        let listed = page.lesson_panels().to_vec();
        move || {
            if let Some(app) = node.cast::<Element>().and_then(|node| node.closest(".app").ok()?) {
                let found = panels_in(&app, &listed);
                arrange(&app, &found, &choices);
                set_found.set(found);
            }
        }
    });
    let choose = |changed: Choices| {
        let choices = choices.setter();
        Callback::from(move |_: MouseEvent| choices.set(changed.clone()))
    };
    let row = |Found { title, .. }: &Found| {
        let (is_on, is_enlarged) = (choices.shows(title, &found), choices.enlarged.as_ref() == Some(title));
        let switched =
            choices.switched.iter().filter(|entry| entry.0 != *title).cloned().chain([(title.clone(), !is_on)]);
        let enlarged = (!is_enlarged).then(|| title.clone());
        html! {
            <li>
                <button
                    class="menu-entry"
                    aria-pressed={is_on.to_string()}
                    onclick={choose(Choices { switched: switched.collect(), enlarged: None })}
                >
                    { Icon::Check.html() }
                    <strong>{ title }</strong>
                </button>
                <button
                    class="menu-entry present-enlarge"
                    aria-label={format!("Enlarge {title}")}
                    aria-pressed={is_enlarged.to_string()}
                    onclick={choose(Choices { enlarged, ..(*choices).clone() })}
                >
                    { Icon::Expand.html() }
                    { "Enlarge" }
                </button>
            </li>
        }
    };
    html! {
        <div ref={node} class="present-stage">
            if choices.enlarged.is_some() {
                <button onclick={choose(Choices { enlarged: None, ..(*choices).clone() })}>{ "Shrink" }</button>
            }
            <Menu label={html!("Panels")}><ul>{ for found.iter().map(row) }</ul></Menu>
        </div>
    }
}
