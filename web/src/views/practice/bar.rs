//! The bar above the exercise: the topic, the level, the exercises of the set, and progress.

use super::attempt::AttemptStatus;
use super::plan::{OWN, PracticeLink};
use super::progress::{Recorder, overview};
use super::{SetStatuses, button, group, toggle};
use crate::ui::widgets::{Icon, Menu, menu_entry, menu_group};
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::tools::practice::{Level, Progress, Set, Subject, Topic};
use web_sys::HtmlInputElement;
use yew::prelude::*;

const MIX: &str = "A mix";
const OWN_TITLE: &str = "My own scenario";

pub fn bar(plan: &PracticeLink, standings: &SetStatuses, progress: &Progress, record: &Recorder) -> Html {
    let place = plan.place().ok().flatten();
    let about_set = place.as_ref().map(|(set, number)| {
        let level =
            |&level: &Level| toggle(level.name().into(), level == set.level(), plan.setter("level", level.name()));
        html! {
            <>
                { group("practice-levels", "Level", Level::ALL.iter().map(level).collect()) }
                { group("practice-numbers", "Exercises", numbers(plan, set, *number, standings)) }
                { field(plan, "seed", "Seed", set.seed()) }
                { button("", Some(Icon::Restart), "New set", plan.another_set(set)) }
            </>
        }
    });
    html! {
        <nav class="menus practice-bar" aria-label="Set of exercises">
            { topics(plan, place.as_ref().map(|place| &place.0)) }
            { about_set }
            <Menu class="practice-progress" label={html!("Progress")}>{ overview(progress, record) }</Menu>
            { button("", Some(Icon::Print), "Worksheet", plan.setter("paper", "1")) }
        </nav>
    }
}

/// A text field for one part of the link.
pub fn field(plan: &PracticeLink, name: &'static str, label: &'static str, value: &str) -> Html {
    let plan = plan.clone();
    let onchange = move |event: Event| plan.set(name, event.target_unchecked_into::<HtmlInputElement>().value().trim());
    html! {
        <label class="practice-field">{ label }<input value={value.to_owned()} spellcheck="false" {onchange} /></label>
    }
}

fn topics(plan: &PracticeLink, set: Option<&Set>) -> Html {
    let chosen = set.and_then(Set::only_subject);
    let entry = |subject: Subject, meaning| {
        menu_entry(subject.title().into(), meaning, chosen == Some(subject), plan.new_set(subject.name()))
    };
    let of_kind = |topics: &[&'static Topic]| {
        menu_group(topics[0].kind, topics.iter().map(|&topic| entry(Subject::Topic(topic), topic.summary)).collect())
    };
    let is_mix = set.is_some() && chosen.is_none();
    let yours = [
        menu_entry(MIX.into(), "Weak topics come up more often.", is_mix, plan.new_set(String::new())),
        menu_entry(OWN_TITLE.into(), "Be the scheduler for what you wrote.", set.is_none(), plan.new_set(OWN.into())),
    ];
    let protocols = PROTOCOLS.iter().map(|&protocol| entry(Subject::Scheduler(protocol), ""));
    let title = chosen.map_or(if is_mix { MIX } else { OWN_TITLE }, Subject::title);
    html! {
        <Menu
            class="protocols columns practice-topics"
            label={html! { <><span class="unseen">{ "Topic: " }</span>{ title }</> }}
        >
            { menu_group("For you", yours.into_iter().collect()) }
            { for Topic::ALL.chunk_by(|one, next| one.kind == next.kind).map(of_kind) }
            { menu_group("Be the scheduler under", protocols.collect()) }
        </Menu>
    }
}

fn numbers(plan: &PracticeLink, set: &Set, present: usize, standings: &SetStatuses) -> Html {
    let number = |number: usize| {
        let standing = standings.iter().find(|entry| entry.0 == *set && entry.1 == number).map(|entry| entry.2);
        let (class, icon, words) = match standing {
            Some(AttemptStatus::Unaided) => ("good", Some(Icon::Check), ", right unaided"),
            Some(AttemptStatus::Helped) => ("caution", Some(Icon::Bulb), ", solved with help"),
            Some(AttemptStatus::Stuck) => ("", Some(Icon::Pencil), ", begun"),
            None => ("", None, ""),
        };
        let name = format!("Exercise {number}: {}{words}", set.subject(number).title());
        html! {
            <button
                {class}
                aria-label={name.clone()}
                title={name}
                aria-current={(number == present).then_some("step")}
                onclick={plan.setter("exercise", &number.to_string())}
            >
                { number }
                { icon.map(Icon::html) }
            </button>
        }
    };
    (1..=set.count()).map(number).collect()
}
