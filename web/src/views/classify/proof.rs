//! The proof in writing, as a student could hand it in, and what to do next.

use super::turn_to;
use crate::state::classify::{ClassifyState, ProofTopic};
use crate::state::link::{Link, Options};
use crate::state::page::Command;
use crate::ui::widgets::{Icon, Panel, PanelId, RichText, memo, operation_name, tone_class};
use interleave_engine::explain::narration::{Narration, Tone};
use interleave_engine::explain::proofs::Proof;
use interleave_engine::explain::text::Text;
use interleave_engine::model::classes::Class;
use interleave_engine::theory::classes::SmallestFix;
use interleave_engine::tools::edit::{Change, Position};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub classify: ClassifyState,
    pub step: usize,
    pub options: Options,
    pub send: Callback<Command>,
}

/// Each with its step. The swaps are one line, which has no sentence of its own.
fn lines(proof: &Proof) -> Vec<(usize, Tone, Option<Text>)> {
    let swaps = proof.swap_steps();
    let told = |step| (step, proof.slide(step).narration);
    let line = |(step, narration): (usize, Narration)| (step, narration.tone, Some(narration.sentence));
    let swapping = (!swaps.is_empty()).then_some((swaps.start, Tone::Plain, None));
    (1..swaps.start).map(told).map(line).chain(swapping).chain([line(told(proof.last_step()))]).collect()
}

#[derive(PartialEq)]
struct ProofLine {
    step: usize,
    tone: Tone,
    /// `None` for the line that stands for all the swaps.
    sentence: Option<RichText>,
    is_current: bool,
    is_last: bool,
    send: Callback<Command>,
}

impl ProofLine {
    fn html(&self) -> Html {
        let swaps = || html!("Swap neighbours that do not conflict, until the schedule is serial.");
        let class =
            classes!(self.is_current.then_some("changed"), self.is_last.then_some("conclusion"), tone_class(self.tone));
        let step = self.step;
        html! {
            <li {class}>
                <button title="Show this step" onclick={self.send.reform(move |_| Command::GoTo(step))}>{ step }</button>
                <p>{ self.sentence.as_ref().map_or_else(swaps, RichText::html) }</p>
            </li>
        }
    }
}

#[component]
pub fn WrittenProof(&Props { ref classify, step, ref options, ref send }: &Props) -> Html {
    let lines = use_memo(classify.proof.clone(), |proof| proof.as_deref().map(lines).unwrap_or_default());
    let next = use_memo((classify.clone(), options.clone()), |(classify, options)| what_next(classify, options, send));
    let current = lines.iter().rposition(|line| line.0 <= step);
    let line = |index: usize| {
        let (step, tone, ref sentence) = lines[index];
        let model = ProofLine {
            step,
            tone,
            sentence: sentence.as_ref().map(|sentence| RichText::of(classify.classification().scenario(), sentence)),
            is_current: current == Some(index),
            is_last: index + 1 == lines.len(),
            send: send.clone(),
        };
        memo(index, model, ProofLine::html)
    };
    let footer = html! { <div class="next-moves">{ (*next).clone() }</div> };
    let about = match classify.topic {
        ProofTopic::Class(class) => class.title(),
        ProofTopic::Anomaly(kind) => kind.title(),
        ProofTopic::Swaps => "by hand",
        ProofTopic::Equivalence => "equivalence",
    };
    html! {
        <Panel id={PanelId::Proof} class="proof" remark={html! { <b>{ about }</b> }} {footer}>
            if classify.topic == ProofTopic::Swaps {
                <p class="invitation">
                    { "Use the buttons between the timeline’s rows. If you can bring each transaction’s operations " }
                    { "together, you have proved the schedule conflict-serializable." }
                </p>
            }
            <ol>{ for (0..lines.len()).map(line) }</ol>
        </Panel>
    }
}

fn what_next(classify: &ClassifyState, options: &Options, send: &Callback<Command>) -> Html {
    let classification = classify.classification();
    let button =
        |icon: Icon, words: &'static str, onclick| html! { <button {onclick}>{ icon.html() }{ words }</button> };
    let class = match classify.topic {
        ProofTopic::Class(class) => class,
        ProofTopic::Swaps => {
            return button(
                Icon::Back,
                "Back to the proof",
                turn_to(ProofTopic::Class(Class::ConflictSerializable), options, send),
            );
        }
        _ => return Html::default(),
    };
    let with_locks = (class == Class::TwoPhaseLockable).then(|| classification.with_locks()).flatten();
    let run_with_locks = with_locks.map(|text| {
        let link = Link { text: Some(text), ..Link::default() };
        button(Icon::Play, "Run it with these locks", send.reform(move |_| Command::Open(link.clone())))
    });
    html! {
        <>
            if classification.holds(class) == Some(false) { { smallest_fix(classify, class, send) } }
            if class == Class::ConflictSerializable {
                { button(Icon::Swap, "Try the swaps yourself", turn_to(ProofTopic::Swaps, options, send)) }
            }
            { run_with_locks }
        </>
    }
}

fn smallest_fix(classify: &ClassifyState, class: Class, send: &Callback<Command>) -> Html {
    let name = |operation| operation_name(classify.classification().scenario(), operation);
    match classify.classification().smallest_fix(class) {
        SmallestFix::Move { operation, past } => {
            let is_up = past.position < operation.position;
            let place = if is_up { Position::Before } else { Position::After };
            let command = operation
                .line
                .zip(past.line)
                .map(|(line, other)| Command::Change(Change::Move(operation.txn, line, place(past.txn, other))));
            html! {
                <p class="smallest-fix">
                    <span>
                        { "Smallest fix: move " }
                        { name(operation) }
                        { if is_up { " up before " } else { " down after " } }
                        { name(past) }
                        { "." }
                    </span>
                    <button onclick={command.map(|command| send.reform(move |_| command.clone()))}>
                        { "Move it" }
                    </button>
                </p>
            }
        }
        SmallestFix::Impossible => html! { <p class="smallest-fix muted">{ "No move of one operation fixes it." }</p> },
        _ => {
            html! { <p class="smallest-fix muted">{ "There are too many moves to try them all for one that fixes it." }</p> }
        }
    }
}
