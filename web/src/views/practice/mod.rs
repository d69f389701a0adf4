//! The Practice view: can I do it myself?
//!
//! The link says which exercise is shown. What the student has done with it is that view's own.

mod answers;
mod attempt;
mod bar;
mod exercise;
mod figures;
mod plan;
mod progress;
mod rows;
mod solution;
mod worksheet;

use crate::editor::menus::Menus;
use crate::editor::text_box::Editor;
use crate::state::shared::Shared;
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Icon, landmark};
use attempt::AttemptStatus;
use exercise::ExerciseView;
use interleave_engine::tools::practice::{Exercise, Set};
use plan::PracticeLink;
use progress::use_progress;
use worksheet::Paper;
use yew::prelude::*;

/// How each exercise of a set has gone, by its number.
type SetStatuses = Vec<(Set, usize, AttemptStatus)>;

#[component]
pub fn PracticeView(ViewProps { page, send }: &ViewProps) -> Html {
    let (progress, record) = use_progress();
    let standings = use_mut_ref(SetStatuses::new);
    let redraw = use_force_update();
    let plan = PracticeLink::new(&page.options, &progress, send);
    use_effect_with(plan.lacks_seed(), {
        let plan = plan.clone();
        move |&lacks_seed| _ = lacks_seed.then(|| plan.draw_seed())
    });
    let place = plan.place();
    let own_run = page.run.clone().filter(|_| plan.is_own());
    let exercise = use_memo((place.clone(), own_run.clone()), |(place, own_run)| match (place, own_run) {
        (_, Some(run)) => Some(Shared::new(Exercise::of_run(run))).filter(|exercise| exercise.parts() > 0),
        (Ok(Some((set, number))), _) => Some(Shared::new(set.exercise(*number))),
        _ => None,
    });
    let place = match place {
        Ok(place) => place,
        Err(trouble) => return broken_link(&trouble, &plan),
    };
    if plan.lacks_seed() {
        return html! { <@{landmark("main")} /> };
    }
    if plan.is_on_paper() {
        return html! { <Paper {plan} own={(*exercise).clone().filter(|_| place.is_none())} /> };
    }

    let report = Callback::from({
        let standings = standings.clone();
        let place = place.clone();
        let record = record.clone();
        move |standing: AttemptStatus| {
            let Some((set, number)) = place.clone() else { return };
            let mut standings = standings.borrow_mut();
            // Only the first go at an exercise counts.
            match standings.iter_mut().find(|entry| entry.0 == set && entry.1 == number) {
                Some(entry) if entry.2 == AttemptStatus::Stuck && standing != AttemptStatus::Stuck => {
                    entry.2 = AttemptStatus::Helped
                }
                Some(_) => {}
                None => {
                    record.emit(Some((set.subject(number).topic(), standing == AttemptStatus::Unaided)));
                    standings.push((set, number, standing));
                }
            }
            redraw.force_update();
        }
    });
    let heading = place.as_ref().map_or("Be the scheduler", |(set, number)| set.subject(*number).topic().kind);
    let editor = html! {
        if plan.is_own() && (!page.is_embedded || page.is_stale()) { <Editor page={page.clone()} {send} /> }
    };
    let menus = own_run.filter(|_| !page.is_embedded).map(|run| html! { <Menus {run} {send} /> });
    html! {
        <>
            if !page.is_embedded { { bar::bar(&plan, &standings.borrow(), &progress, &record) } }
            <ExerciseView
                exercise={(*exercise).clone()}
                {heading}
                {editor}
                menus={menus.unwrap_or_default()}
                is_stale={plan.is_own() && page.is_stale()}
                next={plan.next(page.is_embedded)}
                {report}
                open={(!page.is_embedded).then(|| plan.opener())}
                own_text={AttrValue::from(if plan.is_own() { page.source.text.clone() } else { String::new() })}
            />
        </>
    }
}

fn broken_link(trouble: &str, plan: &PracticeLink) -> Html {
    html! {
        <@{landmark("main")} class="practice-trouble">
            <p role="alert">{ Icon::Warning.html() }{ " This link names no set of exercises. " }{ trouble }</p>
            { button("practice-primary", None, "Start a new set", plan.start_afresh()) }
        </@>
    }
}

fn button(class: &'static str, icon: Option<Icon>, words: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {class} {onclick}>{ icon.map(Icon::html) }{ words }</button> }
}

fn toggle(label: Html, is_on: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button aria-pressed={is_on.to_string()} {onclick}>{ label }</button> }
}

fn group(class: &'static str, name: &str, content: Html) -> Html {
    html! { <div {class} role="group" aria-label={name.to_owned()}>{ content }</div> }
}

/// Passes on the events that `meaning` makes something of.
fn sometimes<E: 'static, M: 'static>(to: &Callback<M>, meaning: impl Fn(E) -> Option<M> + 'static) -> Callback<E> {
    let to = to.clone();
    Callback::from(move |event| meaning(event).into_iter().for_each(|meant| to.emit(meant)))
}
