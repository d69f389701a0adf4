//! A set as a worksheet, and after it, on pages of its own, the answer key.

use super::bar::field;
use super::button;
use super::plan::PracticeLink;
use crate::state::shared::Shared;
use crate::ui::timeline::in_column;
use crate::ui::widgets::{Icon, landmark, rich_text, txn_name};
use crate::views::classify::caption;
use gloo::utils::window;
use interleave_engine::explain::proofs::PictureRow;
use interleave_engine::model::ids::TxnId;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::practice::{AnswerForm, Exercise, QuestionFigure};
use yew::prelude::*;

/// Only a scenario of one's own can have more.
const MOST_LINES: usize = 200;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub plan: PracticeLink,
    /// The exercise on the student's own scenario, where there is no set.
    pub own: Option<Shared<Exercise>>,
}

#[component]
pub fn Paper(Props { plan, own }: &Props) -> Html {
    let set = plan.place().ok().flatten().map(|place| place.0);
    let exercises = use_memo((set.clone(), own.clone()), |(set, own)| {
        let dealt = set.iter().flat_map(|set| {
            (1..=set.count()).map(|number| (set.subject(number).topic().kind, Shared::new(set.exercise(number))))
        });
        dealt.chain(own.clone().map(|own| ("Be the scheduler", own))).collect::<Vec<_>>()
    });
    let about = set.as_ref().map(|set| {
        let topic = set.only_subject().map_or("A mix of topics", |subject| subject.title());
        format!("{topic}, {}, seed {}", set.level().name(), set.seed())
    });
    let sheet = |title: &'static str, body: fn(&Exercise) -> Html| {
        html! {
            <section aria-label={title}>
                <header><h2>{ title }</h2><p>{ about.clone() }</p></header>
                for (index, (kind, exercise)) in exercises.iter().enumerate() {
                    <article><h3>{ format!("{}. {kind}", index + 1) }</h3>{ body(exercise) }</article>
                }
            </section>
        }
    };
    html! {
        <>
            <nav class="menus practice-bar" aria-label="Printing">
                { button("", Some(Icon::Back), "Back to the exercises", plan.setter("paper", "")) }
                { set.as_ref().map(|set| field(plan, "count", "Exercises", &set.count().to_string())) }
                { button("practice-primary", Some(Icon::Print), "Print", Callback::from(|_| _ = window().print())) }
            </nav>
            <@{landmark("main")} class="practice-paper" tabindex="0">{ sheet("Worksheet", task) }{ sheet("Answer key", key) }</@>
        </>
    }
}

/// The turns as they are asked for. A run has lines that no schedule lists, such as those that lock.
fn lines(exercise: &Exercise) -> Vec<(TxnId, String)> {
    let scenario = exercise.scenario();
    let run = matches!(exercise.question(0).figure, QuestionFigure::Run(_)).then(|| Run::new(scenario).ok()).flatten();
    let Some(run) = run else {
        return exercise.rows().iter().map(|&row| (row.txn(), caption(scenario, PictureRow::Line(row)).0)).collect();
    };
    let turns = run.at(0).upcoming(MOST_LINES + 1).into_iter();
    turns.map(|turn| (turn.txn, scenario.line_caption(&scenario.program(turn.txn).lines[turn.line].action))).collect()
}

fn cut_short(total: usize) -> Html {
    html! { if total > MOST_LINES { <p>{ format!("Only the first {MOST_LINES} are printed.") }</p> } }
}

fn task(exercise: &Exercise) -> Html {
    let scenario = exercise.scenario();
    let first = exercise.question(0);
    let lines = lines(exercise);
    let needs_note = matches!(first.form, AnswerForm::Locks(_) | AnswerForm::Turns)
        && !matches!(first.figure, QuestionFigure::Region(_));
    html! {
        <>
            <p>
                { rich_text(scenario, &exercise.statement()) }
                { " " }
                { needs_note.then(|| rich_text(scenario, &first.note)) }
            </p>
            <table class={classes!(matches!(first.form, AnswerForm::Locks(_)).then_some("practice-spaced"))}>
                <thead><tr>for txn in scenario.txns() { <th scope="col">{ txn_name(scenario, txn) }</th> }</tr></thead>
                <tbody>
                    for (txn, words) in lines.iter().take(MOST_LINES) {
                        <tr>{ in_column(scenario, *txn, words.into()) }</tr>
                    }
                </tbody>
            </table>
            { cut_short(lines.len()) }
        </>
    }
}

/// What follows from a request stands on its line.
fn key(exercise: &Exercise) -> Html {
    let mut lines: Vec<(QuestionFigure, Vec<Html>)> = Vec::new();
    for question in (0..exercise.parts().min(MOST_LINES)).map(|part| exercise.question(part)) {
        let words = [rich_text(exercise.scenario(), &question.key), html!(" ")];
        match lines.last_mut().filter(|line| line.0 == question.figure) {
            Some(line) => line.1.extend(words),
            None => lines.push((question.figure, words.into())),
        }
    }
    html! { <>for (_, words) in lines { <p>{ for words }</p> }{ cut_short(exercise.parts()) }</> }
}
