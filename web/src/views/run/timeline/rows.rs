//! The timeline's rows: what happened at each step, and the turns still to come.

use super::layout::{Layout, shows_number};
use super::times;
use crate::editor::timeline_editing::op_attribute;
use crate::state::frame::items_of;
use crate::state::page::Command;
use crate::state::shared::Shared;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::timeline::{in_column, look};
use crate::ui::widgets::{Icon, hue, memo, rich_text, txn_name};
use crate::views::run::status::phase_name;
use interleave_engine::explain::captions::CaptionStyle;
use interleave_engine::model::ids::{StepNo, TxnId};
use interleave_engine::sim::run::{Run, Upcoming};
use interleave_engine::sim::step::{Event, Note, Step};
use interleave_engine::sim::world::Phase;
use yew::prelude::*;

/// What all rows have in common, over the whole run.
#[derive(Clone, PartialEq)]
pub struct Rows {
    pub run: Shared<Run>,
    pub layout: Shared<Layout>,
    pub send: Callback<Command>,
    pub is_compact: bool,
    /// Beside each number, since the transaction's column may be out of view.
    pub names_actors: bool,
}

/// All that the step shown changes about a past row.
#[derive(PartialEq)]
struct Marks {
    is_current: bool,
    is_cause: bool,
    is_undone: bool,
    /// A rollback runs backwards: the further back a step lies, the later it is struck out.
    lag: Option<usize>,
    /// `None` where operations take no focus.
    is_tab_stop: Option<bool>,
}

fn tabindex(is_tab_stop: Option<bool>) -> Option<&'static str> {
    is_tab_stop.map(|is_stop| if is_stop { "0" } else { "-1" })
}

impl Rows {
    pub fn past(&self, number: StepNo, now: StepNo, arrows: &[(StepNo, StepNo)], is_tab_stop: Option<bool>) -> Html {
        let undone_at = self.layout.undone_at[number].filter(|&abort| abort <= now);
        let marks = Marks {
            is_current: number == now,
            is_cause: number < now && arrows.iter().any(|&(from, to)| from == number || to == number),
            is_undone: undone_at.is_some(),
            lag: (undone_at == Some(now)).then(|| (now - number).min(6)),
            is_tab_stop,
        };
        memo(number, (self.clone(), number, marks), |(rows, number, marks)| rows.draw_past(*number, marks))
    }

    pub fn upcoming(&self, Upcoming { txn, line, .. }: Upcoming, is_tab_stop: Option<bool>) -> Html {
        let key = self.run.last_step() + 1 + line * self.run.scenario().txns().len() + txn.index();
        memo(key, (self.clone(), txn, line, is_tab_stop), |&(ref rows, txn, line, is_tab_stop)| {
            let scenario = rows.run.scenario();
            let action = &scenario.program(txn).lines[line].action;
            let tabindex = tabindex(is_tab_stop);
            let title = is_tab_stop.map(|_| "Drag to move it, click to edit it");
            let operation = html! {
                <div class="op" data-op={op_attribute((txn, line))} {tabindex} {title}>
                    <span class="words">{ rows.style().line(scenario, action) }</span>
                </div>
            };
            let number = html! { <span class="unseen">{ "to come" }</span> };
            rows.row(None, number, Some(txn), in_column(scenario, txn, operation))
        })
    }

    fn style(&self) -> CaptionStyle {
        self.layout.style.with_short_verbs(self.is_compact)
    }

    /// Without `marks` it is still to come.
    fn row(&self, marks: Option<&Marks>, number: Html, actor: Option<TxnId>, cells: Html) -> Html {
        let actor = actor.filter(|_| self.names_actors).map(|txn| txn_name(self.run.scenario(), txn));
        let is_current = marks.is_some_and(|marks| marks.is_current);
        html! {
            <tr class={marks.is_none().then_some("upcoming")} aria-current={is_current.then_some("step")}>
                <th scope="row" class="number">
                    { number }
                    { actor.map(|name| html! { <span class="actor" aria-hidden="true">{ name }</span> }) }
                </th>
                { cells }
            </tr>
        }
    }

    fn draw_past(&self, number: StepNo, marks: &Marks) -> Html {
        let step = self.run.step(number);
        let cells = match step {
            Some(step @ Step { txn: Some(txn), .. }) => {
                in_column(self.run.scenario(), *txn, self.operation(number, step, *txn, marks))
            }
            _ => {
                let banner = step.map(|step| self.banner(number, step));
                html! { <td colspan={self.layout.shape.txn_count.to_string()}>{ banner }</td> }
            }
        };
        let onclick = self.send.reform(move |_| Command::GoTo(number));
        let button = html! { <button tabindex="-1" title="Go back to this step" {onclick}>{ number }</button> };
        let cells = Html::from_iter([cells, times::cells(&self.run, &self.layout, number)]);
        self.row(Some(marks), button, step.and_then(|step| step.txn), cells)
    }

    fn operation(&self, number: StepNo, step: &Step, txn: TxnId, marks: &Marks) -> Html {
        let run = &self.run;
        let scenario = self.run.scenario();
        let caption = run.caption(number);
        let (look, icon, spoken) = look(step);
        let (undone, cause) = (marks.is_undone.then_some("undone"), marks.is_cause.then_some("cause"));
        let class = classes!("op", look, hue(scenario, txn), undone, cause);
        let about = || items_of(run, step).into_iter().take(8).map(Spot::Item).chain([Spot::Step(number)]);
        html! {
            <div
                {class}
                data-lag={marks.lag.map(|lag| lag.to_string())}
                title={format!("{} {}", caption.operation, caption.result.plain(scenario))}
                data-op={step.line.map(|line| op_attribute((txn, line)))}
                tabindex={step.line.and(tabindex(marks.is_tab_stop))}
                data-points={spots(about())}
                data-shows={spots(about().chain([Spot::Txn(txn)]))}
            >
                <span class="words">
                    { icon.map(Icon::html) }
                    { run.styled_caption(number, self.style()).operation }
                    { " " }
                    <span class={if shows_number(run, step) { "number-result" } else { "result" }}>
                        { rich_text(scenario, &caption.result) }
                    </span>
                </span>
                if marks.is_undone || !spoken.is_empty() {
                    <span class="unseen">{ spoken }{ undone.map(|_| " rolled back") }</span>
                }
                { self.tag(number, step, txn) }
            </div>
        }
    }

    /// Names the phases where they begin, and marks the lock point.
    fn tag(&self, number: StepNo, step: &Step, txn: TxnId) -> Option<Html> {
        let phase = |step| self.run.at(step).txn(txn).phase;
        let words = match step.event {
            _ if step.notes.contains(&Note::LockPoint) => "lock point",
            Event::Lock(_) if phase(number) != phase(number - 1) => phase_name(phase(number)?),
            Event::Unlock(_) if self.run.scenario().behaviour().has_phases() => phase_name(Phase::Shrinking),
            _ => return None,
        };
        Some(html! { <small class="tag">{ words }</small> })
    }

    /// For a step that belongs to no one transaction.
    fn banner(&self, number: StepNo, step: &Step) -> Html {
        let caption = self.run.caption(number);
        let (look, icon) = match step.event {
            Event::Crash => ("crash", Some(Icon::Bolt)),
            Event::Recover(_) => ("recovery", Some(Icon::Up)),
            _ => ("end", None),
        };
        html! {
            <div class={classes!("banner", look)} data-shows={spots([Spot::Step(number)])}>
                { icon.map(Icon::html) }
                <span>{ caption.operation }{ " " }{ rich_text(self.run.scenario(), &caption.result) }</span>
            </div>
        }
    }
}
