//! The Compare view: what does every protocol do with my schedule?

mod aligned;
mod anomalies;
mod figures;
mod outline;
mod protocols;
mod side_by_side;
mod summaries;

use crate::editor::text_box::Editor;
use crate::state::link::View;
use crate::state::page::{Command, Page};
use crate::state::side_by_side::{CompareTab, TAB};
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::landmark;
use anomalies::Anomalies;
use interleave_engine::model::ids::StepNo;
use interleave_engine::tools::compare::Variant;
use protocols::Protocols;
use side_by_side::SideBySide;
use yew::prelude::*;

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
    let tab = CompareTab::of(&page.options);
    let tab_button = |other: CompareTab| {
        let options = page.options.with(TAB, other.name());
        let onclick = send.reform(move |_| Command::SetOptions(options.clone()));
        html! { <button aria-pressed={(other == tab).to_string()} {onclick}>{ other.title() }</button> }
    };
    // The table of anomalies runs examples of its own.
    let uses_scenario = tab != CompareTab::Anomalies;
    let is_stale = uses_scenario && page.is_stale();
    html! {
        <@{landmark("main")} class={classes!("run", "compare", is_stale.then_some("stale"))}>
            if !page.is_embedded || is_stale {
                <div class="side compare-source">
                    if !page.is_embedded {
                        <div class="compare-tabs" role="group" aria-label="What to compare">
                            { for CompareTab::ALL.map(tab_button) }
                        </div>
                    }
                    if uses_scenario {
                        <Editor page={page.clone()} {send} />
                    }
                </div>
            }
            { match tab {
                CompareTab::Protocols => html! { <Protocols page={page.clone()} {send} /> },
                CompareTab::SideBySide => html! { <SideBySide page={page.clone()} {send} /> },
                CompareTab::Anomalies => html! { <Anomalies page={page.clone()} {send} /> },
            } }
        </@>
    }
}
