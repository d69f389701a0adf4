//! The Run view: what does this protocol do with my schedule, step by step?

mod bar;
mod panels;
mod sql;
mod status;
mod timeline;
mod what_if;

pub use panels::{Board, board_classes};
pub use timeline::{Layout, Timeline};

use crate::editor::lock_verdicts::LockVerdicts;
use crate::editor::menus::Menus;
use crate::editor::text_box::{Editor, nothing_yet};
use crate::platform::geometry::use_css_variables;
use crate::state::frame::Frame;
use crate::state::shared::Shared;
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::landmark;
use bar::Bar;
use interleave_engine::output::sql::SqlScript;
use sql::TryItForReal;
use yew::prelude::*;

#[component]
pub fn RunView(ViewProps { page, send }: &ViewProps) -> Html {
    let main = use_node_ref();
    let layout = use_memo(page.run.clone(), |run| run.as_ref().map(|run| Shared::new(Layout::new(run))));
    let holdings = use_memo(page.run.clone(), |run| run.as_deref().map(board_classes));
    let frame = page.frame();
    use_css_variables(&main, layout.iter().map(|layout| ("--timeline-width", layout.shape.wanted_width())).collect());
    let current = frame.as_ref().filter(|_| !page.is_stale()).and_then(Frame::place);
    let has_sql = !page.is_embedded && frame.as_ref().is_some_and(|frame| SqlScript::exists_for(frame.scenario()));

    html! {
        <@{landmark("main")} ref={main} class={classes!("run", "run-view", (*holdings).clone(), page.is_stale().then_some("stale"))}>
            <div class="side">
                if !page.is_embedded || page.is_stale() { <Editor page={page.unstepped()} {current} {send} /> }
                if let Some((frame, layout)) = frame.clone().zip((*layout).clone()) {
                    if frame.scenario().behaviour().follows_lock_lines() { <LockVerdicts run={frame.run.clone()} /> }
                    <Timeline
                        {frame}
                        {layout}
                        is_editable={!page.is_embedded}
                        is_handled={page.handled.is_some()}
                        {send}
                    />
                }
            </div>
            if let Some(frame) = frame {
                <div class={classes!("side", has_sql.then_some("with-sql"))}>
                    if !page.is_embedded { <Menus run={frame.run.clone()} {send} /><TryItForReal page={page.unstepped()} {send} /> }
                    <Board frame={frame.clone()} />
                </div>
                <Bar page={page.clone()} {frame} {send} />
            } else {
                { nothing_yet() }
            }
        </@>
    }
}
