//! The compatibility matrix. A blocked request points at its cell.

use crate::ui::widgets::Icon;
use interleave_engine::model::locks::Mode;
use interleave_engine::sim::run::Run;
use yew::prelude::*;

/// S and X, and the others where the run has a use for them.
pub fn modes_of(run: &Run) -> Vec<Mode> {
    let asked = run.steps().filter_map(|(_, step)| step.reason.block()).map(|block| block.wanted.mode);
    let used: Vec<_> = run.lock_spans().iter().map(|span| span.lock.mode).chain(asked).collect();
    let has_intentions = used.iter().any(|mode| mode.is_intention());
    let is_shown = |mode: &Mode| {
        matches!(mode, Mode::S | Mode::X) || (mode.is_intention() && has_intentions) || used.contains(mode)
    };
    Mode::ALL.iter().copied().filter(is_shown).collect()
}

/// `clash` is the mode that is held, and the one that is asked for in vain.
pub fn matrix(modes: &[Mode], clash: Option<(Mode, Mode)>) -> Html {
    let cell = |held: Mode, asked: Mode| {
        let (class, icon, words) = if held.is_compatible_with(asked) {
            ("cell good", Icon::Check, "compatible")
        } else {
            ("cell muted", Icon::Cross, "conflicts")
        };
        html! {
            <td {class} aria-current={(clash == Some((held, asked))).then_some("true")}>
                { icon.html() }
                <span class="unseen">{ words }</span>
            </td>
        }
    };
    let heading = |scope: &'static str, mode: Mode, decided: Option<Mode>| {
        html! { <th {scope} class={classes!((decided == Some(mode)).then_some("danger"))}>{ mode.name() }</th> }
    };
    html! {
        <table class="matrix" aria-label="Compatibility of a held lock, by row, with a requested one, by column">
            <caption>{ "asked" }</caption>
            <tr>
                <td class="muted">{ "held" }</td>
                { for modes.iter().map(|&asked| heading("col", asked, clash.map(|clash| clash.1))) }
            </tr>
            for &held in modes {
                <tr>
                    { heading("row", held, clash.map(|clash| clash.0)) }
                    { for modes.iter().map(|&asked| cell(held, asked)) }
                </tr>
            }
        </table>
    }
}
