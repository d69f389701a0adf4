//! The controls for each form of answer.

use super::attempt::{Attempt, Move};
use super::{button, group, sometimes, toggle};
use crate::ui::widgets::{Icon, hue, icon_button, item_name, operation_name, plain_name, rich_text, txn_name};
use crate::views::classify::caption;
use interleave_engine::explain::proofs::PictureRow;
use interleave_engine::explain::text::Text;
use interleave_engine::model::ids::{ItemId, TxnId};
use interleave_engine::theory::classes::Placed;
use interleave_engine::tools::practice::AnswerForm;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// A shared lock, an exclusive one and the unlock stay together.
const LINES_PER_ITEM: usize = 3;

/// How to give an answer of that form.
pub fn directions(form: &AnswerForm) -> &'static str {
    match form {
        AnswerForm::Choice(_) => "Choose an answer. If it is wrong, you will hear why, and can try again.",
        AnswerForm::Times(_) => "Fill in both numbers.",
        AnswerForm::Edges => "Drag from one transaction to another, or use the buttons. Click an edge to take it away.",
        AnswerForm::Order | AnswerForm::OrderOrCycle => "Choose the transactions one after another.",
        AnswerForm::Operations => "Choose the operations on the timeline.",
        AnswerForm::Locks(_) => {
            "Choose a row, and then the line to put above it. Drag your lines, or move them with Alt+Up and Alt+Down."
        }
        AnswerForm::Turns => "Drag the operations up and down, or choose one and move it with Alt+Up and Alt+Down.",
    }
}

pub struct Controls<'a> {
    pub attempt: &'a Attempt,
    pub make: &'a Callback<Move>,
}

impl Controls<'_> {
    pub fn on(&self, action: Move) -> Callback<MouseEvent> {
        self.make.reform(move |_| action.clone())
    }

    pub fn draw(&self, form: &AnswerForm) -> Html {
        let check = |words, action| button("practice-primary", None, words, self.on(action));
        let (inputs, tools) = match form {
            AnswerForm::Choice(options) => return self.choices(options),
            AnswerForm::Times(item) => return html! { <>{ self.times(*item) }{ check("Check", Move::Check) }</> },
            AnswerForm::Edges => (self.edges(), None),
            AnswerForm::Order | AnswerForm::OrderOrCycle => (self.order(), None),
            AnswerForm::Operations => (self.picked(), None),
            AnswerForm::Locks(palette) => (self.palette(palette), Some(self.movers(true))),
            AnswerForm::Turns => (Html::default(), Some(self.movers(false))),
        };
        let checks = match form {
            AnswerForm::OrderOrCycle => {
                [check("It is a serial order", Move::Check), check("It is a cycle", Move::CheckCycle)]
                    .into_iter()
                    .collect()
            }
            _ => check("Check", Move::Check),
        };
        html! {
            <>
                { inputs }
                <div class="practice-checks">
                    { checks }
                    { tools }
                    { button("link", None, "Clear", self.on(Move::Clear)) }
                </div>
            </>
        }
    }

    fn choices(&self, options: &[Text]) -> Html {
        let choice = |(index, words): (usize, &Text)| {
            let is_out = self.attempt.ruled_out.contains(&index);
            html! {
                <button
                    class={classes!("practice-choice", is_out.then_some("danger"))}
                    onclick={self.on(Move::Choose(index))}
                >
                    { is_out.then(|| Icon::Cross.html()) }
                    <span>{ rich_text(self.attempt.exercise.scenario(), words) }</span>
                    <span class="unseen">{ is_out.then_some(" (tried)") }</span>
                </button>
            }
        };
        options.iter().enumerate().map(choice).collect()
    }

    fn times(&self, item: ItemId) -> Html {
        let field = |(which, name): (usize, &'static str)| {
            let oninput = self.make.reform(move |event: InputEvent| {
                Move::Time(which, event.target_unchecked_into::<HtmlInputElement>().value())
            });
            // A form would do this, but a sandboxed frame may not submit one.
            let onkeydown = sometimes(self.make, |event: KeyboardEvent| {
                (event.key() == "Enter").then(|| event.prevent_default()).map(|()| Move::Check)
            });
            html! {
                <label class="practice-field">
                    <span>{ name }{ item_name(self.attempt.exercise.scenario(), item) }{ ")" }</span>
                    <input
                        inputmode="numeric"
                        autocomplete="off"
                        value={self.attempt.times[which].clone()}
                        {oninput}
                        {onkeydown}
                    />
                </label>
            }
        };
        let complaint = self
            .attempt
            .lacks_numbers
            .then(|| html! { <p class="danger" role="alert">{ "Give a whole number for each." }</p> });
        ["RT(", "WT("].into_iter().enumerate().map(field).chain(complaint).collect()
    }

    fn path(&self, txns: &[TxnId]) -> Html {
        let name = |&txn: &TxnId| {
            [
                html! { <>{ Icon::To.html() }<span class="unseen">{ " to " }</span></> },
                txn_name(self.attempt.exercise.scenario(), txn),
            ]
        };
        html! { <span class="path">{ for txns.iter().flat_map(name).skip(1) }</span> }
    }

    fn edges(&self) -> Html {
        let txns = self.attempt.exercise.scenario().txns();
        let pairs = txns.clone().flat_map(|from| txns.clone().filter(move |&to| to != from).map(move |to| (from, to)));
        let edge = |(from, to)| {
            toggle(self.path(&[from, to]), self.attempt.edges.contains(&(from, to)), self.on(Move::Edge(from, to)))
        };
        group("practice-toggles", "Edges", pairs.map(edge).collect())
    }

    fn order(&self) -> Html {
        let scenario = self.attempt.exercise.scenario();
        let order = &self.attempt.order;
        let member = |txn| toggle(txn_name(scenario, txn), order.contains(&txn), self.on(Move::Member(txn)));
        let so_far = so_far(if order.is_empty() { "Who comes first?".into() } else { self.path(order) });
        group("practice-toggles", "Transactions", scenario.txns().map(member).chain([so_far]).collect())
    }

    fn picked(&self) -> Html {
        let Attempt { exercise, rows, picked, .. } = self.attempt;
        let name = |(_, row): (usize, &Placed)| match *row {
            Placed::Operation(operation) => {
                Some(html! { <>{ operation_name(exercise.scenario(), operation) }{ " " }</> })
            }
            _ => None,
        };
        let names = (1..).zip(rows).filter(|(number, _)| picked.contains(number)).filter_map(name);
        so_far(if picked.is_empty() { directions(&AnswerForm::Operations).into() } else { names.collect() })
    }

    fn palette(&self, palette: &[Placed]) -> Html {
        let scenario = self.attempt.exercise.scenario();
        let line = |&line: &Placed| {
            html! {
                <button class={hue(scenario, line.txn())} onclick={self.on(Move::Insert(line))}>
                    { caption(scenario, PictureRow::Line(line)).0 }
                </button>
            }
        };
        let of_txn = |lines: &[Placed]| {
            let txn = lines[0].txn();
            let buttons = html! {
                <>
                    { txn_name(scenario, txn) }
                    <div>
                        for of_item in lines.chunks(LINES_PER_ITEM) { <span>{ for of_item.iter().map(line) }</span> }
                    </div>
                </>
            };
            group("practice-palette", &format!("Lines for {}", plain_name(scenario, txn)), buttons)
        };
        palette.chunk_by(|one, next| one.txn() == next.txn()).map(of_txn).collect()
    }

    fn movers(&self, can_remove: bool) -> Html {
        let at = self.attempt.pointed;
        let is_fixed = !self.attempt.is_movable(self.attempt.pointed);
        let movers = [
            (Icon::Up, "Move it earlier", Move::Carry(at.saturating_sub(1))),
            (Icon::Down, "Move it later", Move::Carry(at + 1)),
            (Icon::Bin, "Remove it", Move::Remove),
        ];
        let offered = movers.into_iter().take(2 + usize::from(can_remove));
        offered.map(|(icon, name, action)| icon_button(icon, name, is_fixed, self.on(action))).collect()
    }
}

fn so_far(answer: Html) -> Html {
    html! { <p class="practice-so-far" aria-live="polite">{ answer }</p> }
}
