//! The search: a row for each condition, and questions that are ready to click.

use super::findings::{Findings, capitalised};
use super::{FIND, PICK};
use crate::state::link::{Link, Options, View};
use crate::state::page::Command;
use crate::ui::widgets::{Icon, Panel, PanelId};
use interleave_engine::tools::explore::{Condition, Measure, Search, SuggestedSearch};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

pub fn search(findings: &Findings, search: &Search, error: Option<&String>) -> Html {
    let options = findings.page.options.with(PICK, "");
    let find = findings.send.reform(move |name: String| Command::SetOptions(options.with(FIND, &name)));
    let all = Condition::all();
    let name = search.name();
    // Puts a condition in that row, or takes the row out.
    let set = |row: usize| {
        let search = search.clone();
        find.reform(move |condition: Option<Condition>| {
            let mut search = search.clone();
            search.conditions.splice(row..search.conditions.len().min(row + 1), condition);
            search.name()
        })
    };
    let rows =
        search.conditions.iter().enumerate().map(|(row, &condition)| conditions_row(&all, row, condition, set(row)));
    let question = |question: &'static SuggestedSearch| {
        let is_asked = name == question.search;
        let onclick = find.reform(move |_| if is_asked { String::new() } else { question.search.into() });
        html! { <button aria-pressed={is_asked.to_string()} {onclick}>{ question.title }</button> }
    };
    let count = search.conditions.len();
    let unused = all.iter().map(|group| group[0]).find(|condition| !search.conditions.contains(condition));
    let add = (count < Search::MOST_CONDITIONS).then(|| {
        html! {
            <button class="link" onclick={set(count).reform(move |_| unused)}>
                { Icon::Plus.html() }
                { "Add a condition" }
            </button>
        }
    });
    html! {
        <Panel id={PanelId::Search} class="explore-search" scrolls=false remark={add.unwrap_or_default()}>
            <div class="explore-questions">{ for SuggestedSearch::ALL.iter().map(question) }</div>
            if let Some(error) = error { <p class="danger" role="alert">{ error }</p> }
            { for rows }
            if count > 0 { { result(findings, &name) } }
        </Panel>
    }
}

fn conditions_row(all: &[Vec<Condition>], row: usize, condition: Condition, set: Callback<Option<Condition>>) -> Html {
    let group = all.iter().find(|group| group.contains(&condition)).cloned().unwrap_or_default();
    // Another protocol is asked the same as this one was.
    let like_it = |group: &Vec<Condition>| {
        group.iter().copied().find(|other| other.words().1 == condition.words().1).unwrap_or(group[0])
    };
    let select = |name: &str, choices: Vec<Condition>, words: fn(Condition) -> String| {
        html! {
            <Choice
                name={format!("{name} {}", row + 1)}
                {choices}
                chosen={condition}
                words={Callback::from(words)}
                set={&set}
            />
        }
    };
    html! {
        <div class="explore-condition">
            { select("Class or protocol", all.iter().map(like_it).collect(), |choice| capitalised(choice.words().0)) }
            { select("Verdict", group, |choice| choice.words().1.into()) }
            <button
                class="icon-only"
                aria-label={format!("Remove condition {}", row + 1)}
                onclick={set.reform(|_| None)}
            >
                { Icon::Cross.html() }
            </button>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ChoiceProps {
    name: String,
    choices: Vec<Condition>,
    chosen: Condition,
    words: Callback<Condition, String>,
    set: Callback<Option<Condition>>,
}

#[component]
fn Choice(ChoiceProps { name, choices, chosen, words, set }: &ChoiceProps) -> Html {
    let node = use_node_ref();
    let index = choices.iter().position(|choice| choice == chosen).unwrap_or(0);
    // Once the user has chosen, a list no longer follows its options' attributes.
    use_effect({
        let node = node.clone();
        move || node.cast::<HtmlSelectElement>().iter().for_each(|list| list.set_selected_index(index as i32))
    });
    let (list, offered) = (node.clone(), choices.clone());
    let onchange =
        set.reform(move |_| offered.get(list.cast::<HtmlSelectElement>()?.selected_index() as usize).copied());
    html! {
        <select ref={node} aria-label={name.clone()} {onchange}>
            for &choice in choices { <option>{ words.emit(choice) }</option> }
        </select>
    }
}

/// Where a question finds nothing, it offers programs in which it does.
fn result(findings: &Findings, name: &str) -> Html {
    let tally = findings.exploration.tally(Measure::Search);
    let is_fruitless = tally.is_final && tally.count == 0 && !findings.page.is_embedded;
    let elsewhere =
        SuggestedSearch::ALL.iter().find(|question| is_fruitless && question.search == name).map(|question| {
            let onclick = findings.send.reform(|_| {
                let options = Options::default().with(FIND, question.search);
                Command::Open(Link {
                    text: Some(question.programs.into()),
                    view: View::Explore,
                    options,
                    ..Link::default()
                })
            });
            html! { <button class="link" {onclick}>{ "Open programs that have some" }</button> }
        });
    let found = html!({ format!("Found {}", tally.in_full()) });
    html! { <p class="explore-found">{ findings.number(Measure::Search, &tally, "", found) }{ elsewhere }</p> }
}
