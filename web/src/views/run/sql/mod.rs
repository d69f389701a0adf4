//! The scenario as SQL, to play on a real PostgreSQL server.

mod sheet;

use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Dialog, Icon, lazy};
use interleave_engine::output::sql::SqlScript;
use sheet::ScriptSheet;
use yew::prelude::*;

#[component]
pub fn TryItForReal(ViewProps { page, .. }: &ViewProps) -> Html {
    let is_open = use_state_eq(|| false);
    let Some(run) = page.run.as_ref().filter(|run| SqlScript::exists_for(run.scenario())) else { return html!() };
    let set_open = Callback::from({
        let is_open = is_open.setter();
        move |opens| is_open.set(opens)
    });
    let run = run.clone();
    let onclose = set_open.reform(|()| false);
    let dialog = move || {
        html! { <Dialog title="Try it for real" class="sql" onclose={&onclose}><ScriptSheet run={run.clone()} /></Dialog> }
    };
    // The run shown is then of an earlier text.
    let is_idle = page.is_stale();
    html! {
        <div class="sql-opener">
            <button
                aria-haspopup="dialog"
                aria-disabled={is_idle.then_some("true")}
                title={if is_idle { "Fix the scenario’s errors first" } else { "The scenario as SQL, for a real server" }}
                onclick={set_open.reform(move |_| !is_idle)}
            >
                { Icon::Terminal.html() }
                { "Try it for real" }
            </button>
            if *is_open { { lazy(dialog) } }
        </div>
    }
}
