//! The Explore view: what can happen over all interleavings?

mod classes;
mod example;
mod findings;
mod protocols;
mod search;
mod states;
mod status;
mod work;

use crate::editor::menus::Menus;
use crate::editor::text_box::Editor;
use crate::state::shared::Shared;
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::landmark;
use example::ExamplePanel;
use findings::Findings;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::explore::Search;
use yew::prelude::*;

/// The parts of a link: the search, the number whose example is shown, and the size of a sample.
const FIND: &str = "find";
const PICK: &str = "pick";
const SAMPLE: &str = "sample";

#[component]
pub fn ExploreView(ViewProps { page, send }: &ViewProps) -> Html {
    let search = use_memo(page.options.get(FIND).to_string(), |name| Search::from_name(name));
    let wanted = (*search).clone().unwrap_or_default();
    let work = work::use_work(page.run.as_ref(), page.options.get(SAMPLE).parse().ok(), &wanted);
    let shown_states = use_state_eq(|| states::AT_A_TIME);

    let results = |(work, run): (&work::Work, &Shared<Run>)| {
        let exploration = work.exploration();
        let findings = Findings::new(&exploration, &wanted, page, send);
        let example = html! {
            <>
                { search::search(&findings, &wanted, search.as_ref().as_ref().err()) }
                <ExamplePanel ..example::props(&findings, work) />
            </>
        };
        let counts = html! {
            <>
                <div class="explore-counts">
                    <div class="stack">
                        if !page.is_embedded { <Menus run={run.clone()} {send} /> }
                        { classes::classes(&findings) }
                        { states::states(&findings, &shown_states) }
                    </div>
                    { protocols::protocols(&findings) }
                </div>
                { status::status(&findings, work) }
            </>
        };
        (example, counts)
    };
    let (example, counts) = work.as_ref().as_ref().zip(page.run.as_ref()).map(results).unwrap_or_default();
    let has_pick = !page.options.get(PICK).is_empty();
    let class = classes!("run", "explore", page.is_stale().then_some("stale"), has_pick.then_some("explore-picking"));
    html! {
        <@{landmark("main")} {class}>
            <div class="side">
                if !page.is_embedded || page.is_stale() { <Editor page={page.clone()} {send} /> }
                { example }
            </div>
            { counts }
        </@>
    }
}
