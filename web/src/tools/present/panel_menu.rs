//! Which panels are on the screen. Type for a hall leaves room for the timeline and two more, or for one enlarged.
//!
//! It finds the panels in the page and sets flags on them, so that it works in any view and no panel knows of it.

use crate::platform::dom::{find_all, move_flag};
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Icon, Menu, PanelId};
use web_sys::Element;
use yew::prelude::*;

const BESIDE_TIMELINE: usize = 2;
/// Of those on a run's board, the most telling first.
const PREFERRED: &[PanelId] = &[
    PanelId::UndoLog,
    PanelId::LockTable,
    PanelId::Versions,
    PanelId::Validation,
    PanelId::WaitsForGraph,
    PanelId::DependencyGraph,
    PanelId::ConflictGraph,
];

/// What the menu can switch on and off.
#[derive(Clone, Copy, PartialEq)]
enum Region {
    Editor,
    Panel(PanelId),
}

#[derive(Clone, PartialEq)]
struct Found {
    region: Region,
    title: String,
    is_wanted: bool,
    is_on_board: bool,
}

#[derive(Clone, Default, PartialEq)]
struct Choices {
    /// Those that the presenter has switched, and whether to on.
    switched: Vec<(Region, bool)>,
    enlarged: Option<Region>,
}

impl Region {
    fn selector(self) -> String {
        match self {
            Self::Editor => ".editor".into(),
            Self::Panel(id) => format!("[data-panel={}]", id.name()),
        }
    }
}

impl Choices {
    fn shows(&self, one: &Found, found: &[Found]) -> bool {
        let switched = self.switched.iter().rfind(|entry| entry.0 == one.region);
        switched.map_or_else(|| shows_at_first(one, found), |entry| entry.1)
    }
}

fn shows_at_first(one: &Found, found: &[Found]) -> bool {
    let on_board = |found: &Found| match found.region {
        Region::Panel(id) if found.is_on_board && found.is_wanted => Some(id),
        _ => None,
    };
    let Some(own) = on_board(one) else { return one.is_wanted };
    let board: Vec<_> = found.iter().filter_map(on_board).collect();
    // A log is read beside the items that it protects.
    let beside_log = board.contains(&PanelId::UndoLog).then_some(PanelId::Database);
    let preferred = beside_log.into_iter().chain(PREFERRED.iter().copied()).filter(|id| board.contains(id));
    // The narration reads a proof out, and the verdicts above it take one place.
    let others = board.iter().copied().filter(|id| !PREFERRED.contains(id) && *id != PanelId::Proof);
    let places = BESIDE_TIMELINE - usize::from(board.contains(&PanelId::Proof));
    preferred.chain(others).take(places).any(|id| id == own)
}

/// A lesson lists those that it needs, or none if it needs them all.
fn panels_in(app: &Element, listed: &[PanelId]) -> Vec<Found> {
    let mut found: Vec<Found> = Vec::new();
    for element in find_all(app, "main :is(.editor, [data-panel])") {
        let is = |selector| element.matches(selector) == Ok(true);
        let region = PanelId::of_element(&element).map_or(Region::Editor, Region::Panel);
        let is_wanted = match region {
            Region::Editor => false,
            Region::Panel(_) if listed.is_empty() || !is(".board .panel, .classes") => true,
            Region::Panel(id) => listed.contains(if id.is_order_graph() { &PanelId::ConflictGraph } else { &id }),
        };
        let title = element.get_attribute("aria-label").unwrap_or_else(|| "Scenario".into());
        if found.iter().all(|other| other.region != region) {
            found.push(Found { region, title, is_wanted, is_on_board: is(".board .panel") });
        }
    }
    found
}

fn arrange(app: &Element, found: &[Found], choices: &Choices) {
    let enlarged = choices.enlarged.filter(|&region| found.iter().any(|one| one.region == region));
    let off = found.iter().filter(|one| Some(one.region) != enlarged && !choices.shows(one, found));
    let off: Vec<_> = off.map(|one| one.region.selector()).collect();
    let enlarged = enlarged.map(Region::selector);
    move_flag(app, "data-offstage", (!off.is_empty()).then(|| off.join(",")).as_deref());
    move_flag(app, "data-enlarged", enlarged.as_deref());
    move_flag(app, "data-holds-enlarged", enlarged.map(|panel| format!(":has({panel})")).as_deref());
}

#[component]
pub fn PanelMenu(ViewProps { page, .. }: &ViewProps) -> Html {
    let node = use_node_ref();
    let found = use_state_eq(Vec::new);
    let choices = use_state_eq(Choices::default);
    use_effect({
        let node = node.clone();
        let set_found = found.setter();
        let choices = choices.clone();
        let listed = Vec::from_iter(page.lesson_panels().iter().filter_map(|name| PanelId::named(name)));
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
    let row = |one @ &Found { region, ref title, .. }: &Found| {
        let is_on = choices.shows(one, &found);
        let is_enlarged = choices.enlarged == Some(region);
        let switched = choices.switched.iter().copied().filter(|entry| entry.0 != region).chain([(region, !is_on)]);
        let enlarged = (!is_enlarged).then_some(region);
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
