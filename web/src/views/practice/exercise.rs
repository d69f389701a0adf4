//! One exercise: its timeline, its question and figure, and beneath them the feedback.

use super::answers::{Controls, directions};
use super::attempt::{Attempt, AttemptStatus, Move};
use super::solution::{Worked, link_to};
use super::{button, figures, group, rows};
use crate::editor::timeline_editing::op_attribute;
use crate::platform::dom::{find_all, focus, move_flag};
use crate::platform::geometry::use_css_variables;
use crate::state::frame::Frame;
use crate::state::link::Link;
use crate::state::shared::Shared;
use crate::ui::player::narration;
use crate::ui::widgets::{Icon, Menu, Panel, PanelId, landmark, rich_text};
use crate::views::run::{Board, Layout, Timeline, board_classes};
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::practice::{Exercise, QuestionFigure, Solution};
use std::cell::RefCell;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// `None` where the student's own scenario asks nothing of a scheduler.
    pub exercise: Option<Shared<Exercise>>,
    pub heading: &'static str,
    /// For the student's own scenario: its text, and what edits it.
    pub own_text: AttrValue,
    pub editor: Html,
    pub menus: Html,
    pub is_stale: bool,
    pub next: Option<(&'static str, Callback<MouseEvent>)>,
    pub report: Callback<AttemptStatus>,
    pub open: Option<Callback<Link>>,
}

/// The run that a scheduler's exercise shows step by step.
fn run_of(exercise: &Exercise) -> Option<(Shared<Run>, Shared<Layout>)> {
    let QuestionFigure::Run(_) = exercise.question(0).figure else { return None };
    let run = Run::new(exercise.scenario()).ok()?;
    let layout = Layout::new(&run);
    Some((Shared::new(run), Shared::new(layout)))
}

/// A selector for the turn that the question is about, while it is still to come.
fn asked_turn(attempt: &Attempt, run: &Run) -> Option<String> {
    let Solution::Run { step, .. } = attempt.question.solution else { return None };
    let step = run.step(step).filter(|_| !attempt.is_done)?;
    Some(format!(".upcoming [data-op='{}']", op_attribute((step.txn?, step.line?))))
}

#[component]
pub fn ExerciseView(props: &Props) -> Html {
    let Props { exercise, heading, editor, menus, .. } = props;
    let (main, redraw) = (use_node_ref(), use_force_update());
    let slot =
        use_memo(exercise.clone(), |exercise| exercise.as_ref().map(|exercise| RefCell::new(Attempt::new(exercise))));
    let run = use_memo(exercise.clone(), |exercise| run_of(exercise.as_ref()?));

    // The control that was used is about to go, so the focus needs a new place.
    let needs_focus = use_mut_ref(|| false);
    let make = Callback::from({
        let slot = slot.clone();
        let report = props.report.clone();
        let needs_focus = needs_focus.clone();
        move |action: Move| {
            let Some(mut attempt) = Option::as_ref(&slot).map(RefCell::borrow_mut) else { return };
            let stage = |attempt: &Attempt| (attempt.part, attempt.is_done, attempt.shows_solution);
            let before = stage(&attempt);
            let standing_before = attempt.standing();
            attempt.make(action);
            *needs_focus.borrow_mut() |= stage(&attempt) != before;
            let standing = attempt.standing().filter(|&standing| Some(standing) != standing_before);
            drop(attempt);
            standing.inspect(|&standing| report.emit(standing));
            redraw.force_update();
        }
    });
    let attempt = Option::as_ref(&slot).map(RefCell::borrow);
    // The worked solution takes the place of `main`, which is new on coming back.
    let is_away = attempt.as_ref().is_some_and(|attempt| attempt.shows_solution);
    let width = Option::as_ref(&run).map_or(0, |run| run.1.shape.wanted_width());
    use_css_variables(&main, if is_away { Vec::new() } else { vec![("--timeline-width", width)] });
    use_effect({
        let asked = attempt.as_ref().zip(Option::as_ref(&run)).and_then(|(attempt, run)| asked_turn(attempt, &run.0));
        let (main, needs_focus) = (main.clone(), needs_focus.clone());
        move || {
            let Some(main) = main.cast() else { return };
            move_flag(&main, "data-asked", asked.as_deref());
            if needs_focus.take() {
                find_all(&main, ".practice-rows button[tabindex='0'], .practice-answer :is(button, input)")
                    .first()
                    .map(focus);
            }
        }
    });

    let has_board = attempt.as_ref().is_some_and(|attempt| matches!(attempt.question.figure, QuestionFigure::Run(_)));
    let holdings = (*run).as_ref().filter(|_| has_board).map(|(run, _)| board_classes(run));
    let class = classes!("run", "practice", holdings, props.is_stale.then_some("stale"));
    let frame = |left: Html, right: Html, foot: Html| {
        html! {
            <@{landmark("main")} ref={&main} class={class.clone()}>
                <div class="side">{ editor.clone() }{ left }</div>
                <div class="side">{ menus.clone() }{ right }</div>
                { foot }
            </@>
        }
    };
    let Some(attempt) = attempt.as_deref() else {
        let notice = match props.is_stale {
            true => "The questions begin once the scenario has no error.",
            false => "There is nothing for a scheduler to decide. Add requests, or choose another protocol.",
        };
        return frame(Html::default(), html! { <p class="muted">{ notice }</p> }, Html::default());
    };
    let scenario = attempt.exercise.scenario();
    let controls = Controls { attempt, make: &make };
    if attempt.shows_solution {
        let link = link_to(&attempt.question.solution, &props.own_text);
        let answer = rich_text(scenario, &attempt.question.key);
        return html! { <Worked {link} {answer} back={controls.on(Move::Solution(false))} open={props.open.clone()} /> };
    }

    let (timeline, figure) = match (attempt.question.figure, &*run) {
        (QuestionFigure::Run(step), Some((run, layout))) => {
            let frame = Frame { run: run.clone(), step: if attempt.is_done { run.last_step() } else { step } };
            let timeline = html! {
                <Timeline
                    frame={frame.clone()}
                    layout={layout.clone()}
                    is_editable=false
                    is_handled=false
                    send={Callback::noop()}
                />
            };
            (timeline, html! { <Board {frame} /> })
        }
        (figure, _) => (
            rows::timeline(attempt, &make),
            match figure {
                QuestionFigure::Graph(kind) => figures::graph(kind, attempt, &make),
                QuestionFigure::Class(class) => figures::map(Some(class), None, attempt),
                QuestionFigure::Region(goal) => figures::map(None, Some(goal), attempt),
                _ => figures::locks(attempt),
            },
        ),
    };
    let next = |class| {
        let (words, go_on) = props.next.clone()?;
        let needs_focus = needs_focus.clone();
        let onclick = go_on.reform(move |event| {
            needs_focus.replace(true);
            event
        });
        Some(button(class, None, words, onclick))
    };
    let rules = (run.is_some() && props.own_text.is_empty()).then(|| rules(scenario));
    let question = question(heading, &controls, rules, next("practice-primary"));
    frame(timeline, html! { <>{ question }{ figure }</> }, foot(&controls, next("")))
}

fn rules(scenario: &Scenario) -> Html {
    let protocol = scenario.protocol();
    html! {
        <Menu class="practice-rules" label={html!("Rules")}>
            <div class="card">
                <h3>{ protocol.title }</h3>
                <ol>for rule in protocol.card.rules { <li>{ *rule }</li> }</ol>
            </div>
        </Menu>
    }
}

fn question(heading: &'static str, controls: &Controls, rules: Option<Html>, next: Option<Html>) -> Html {
    let Attempt { exercise, question, .. } = controls.attempt;
    let say = |text| rich_text(exercise.scenario(), text);
    let (prompt, answer) = match controls.attempt.form() {
        Some(form) => (say(&question.prompt), controls.draw(form)),
        None => {
            let words = if controls.attempt.standing() == Some(AttemptStatus::Unaided) {
                " Solved, with no help."
            } else {
                " Solved."
            };
            let again = button("", Some(Icon::Restart), "Do it again", controls.on(Move::StartOver));
            (html! { <b class="good">{ Icon::Check.html() }{ words }</b> }, html! { <>{ next }{ again }</> })
        }
    };
    let name = if controls.attempt.is_done { "Solved".into() } else { question.prompt.plain(exercise.scenario()) };
    html! {
        <Panel id={PanelId::Question} title={heading} class="practice-question" scrolls=false>
            { rules }
            <p class="practice-prompt">{ prompt }</p>
            <p class="rule">{ say(&question.note) }</p>
            { group("practice-answer", &name, answer) }
            <div aria-live="polite">
                if controls.attempt.shows_hint {
                    <p class="practice-hint">{ Icon::Bulb.html() }<b>{ " Hint: " }</b>{ say(&question.hint) }</p>
                }
            </div>
        </Panel>
    }
}

/// Help comes by degrees: feedback, then the hint, then the worked solution.
fn foot(controls: &Controls, next: Option<Html>) -> Html {
    let attempt = controls.attempt;
    let help = match attempt.shows_hint || attempt.is_done {
        true => button("", Some(Icon::Eye), "Worked solution", controls.on(Move::Solution(true))),
        false => button("", Some(Icon::Bulb), "Hint", controls.on(Move::Hint)),
    };
    // The same elements as a narration's, so that the first feedback is announced like any other.
    let words = match &attempt.feedback {
        Some(feedback) => narration(attempt.exercise.scenario(), &feedback.narration, None, None),
        None => html! {
            <div class="narration" tabindex="0">
                <div role="status"><p class="sentence muted">{ directions(&attempt.question.form) }</p></div>
            </div>
        },
    };
    html! {
        <div class="player practice-foot">
            { words }
            <div class="practice-help">{ help }{ next.filter(|_| !attempt.is_done) }</div>
        </div>
    }
}
