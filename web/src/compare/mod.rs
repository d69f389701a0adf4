//! The Compare view: what does every protocol do with my schedule?

mod aligned;
mod anomalies;
mod figures;
mod outline;
mod pair;
mod protocols;
mod side_by_side;
mod tallies;

pub use pair::Pair;

use crate::link::{Options, View};
use crate::page::{Command, Page, ViewProps};
use crate::scenario::Editor;
use crate::widgets::landmark;
use anomalies::Anomalies;
use interleave_engine::model::ids::StepNo;
use interleave_engine::tools::compare::Variant;
use protocols::Protocols;
use side_by_side::SideBySide;
use yew::prelude::*;

/// The part of a link that names the tab.
const TAB: &str = "compare";

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Protocols,
    Pair,
    Anomalies,
}

impl Tab {
    const ALL: [Self; 3] = [Self::Protocols, Self::Pair, Self::Anomalies];

    fn of(options: &Options) -> Self {
        Self::ALL.into_iter().find(|tab| tab.name() == options.get(TAB)).unwrap_or(Self::Protocols)
    }

    /// In a link.
    fn name(self) -> &'static str {
        match self {
            Self::Protocols => "",
            Self::Pair => "pair",
            Self::Anomalies => "anomalies",
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Protocols => "All protocols",
            Self::Pair => "Side by side",
            Self::Anomalies => "Anomalies",
        }
    }
}

/// Writes the variant into the text, as the menus would, and turns to that step of its run.
fn open_in_run(page: &Page, variant: &Variant, step: StepNo, send: &Callback<Command>) {
    let text = variant.write_into(&page.source.text);
    send.emit(Command::Show(View::Run));
    if text != page.source.text {
        send.emit(Command::Edit(text));
    }
    send.emit(Command::GoTo(step));
}

#[component]
pub fn CompareView(ViewProps { page, send }: &ViewProps) -> Html {
    let tab = Tab::of(&page.options);
    let tab_button = |other: Tab| {
        let options = page.options.with(TAB, other.name());
        let onclick = send.reform(move |_| Command::SetOptions(options.clone()));
        html! { <button aria-pressed={(other == tab).to_string()} {onclick}>{ other.title() }</button> }
    };
    // The table of anomalies runs examples of its own.
    let uses_scenario = tab != Tab::Anomalies;
    let is_stale = uses_scenario && page.is_stale();
    html! {
        <@{landmark("main")} class={classes!("run", "compare", is_stale.then_some("stale"))}>
            if !page.is_embedded || is_stale {
                <div class="side compare-source">
                    if !page.is_embedded {
                        <div class="compare-tabs" role="group" aria-label="What to compare">
                            { for Tab::ALL.map(tab_button) }
                        </div>
                    }
                    if uses_scenario {
                        <Editor page={page.clone()} {send} />
                    }
                </div>
            }
            { match tab {
                Tab::Protocols => html! { <Protocols page={page.clone()} {send} /> },
                Tab::Pair => html! { <SideBySide page={page.clone()} {send} /> },
                Tab::Anomalies => html! { <Anomalies page={page.clone()} {send} /> },
            } }
        </@>
    }
}
