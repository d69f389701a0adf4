//! The small form beside an operation, which adds, changes, moves or removes one with no syntax to type.

use super::operation::Op;
use crate::platform::dom::{closest, find_all, focus};
use crate::platform::geometry::{fixed_place, use_css_variables};
use crate::state::page::{Command, Source};
use crate::state::shared::Shared;
use crate::ui::widgets::{Icon, icon_button, plain_name, txn_name};
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::edit::{Change, Position, Statement, Verb, change};
use web_sys::{Element, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

const MOST_ITEMS_SUGGESTED: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Change(Op),
    /// After that operation, or else last.
    Add(Option<Op>),
}

#[derive(Properties, PartialEq, Clone)]
pub struct Props {
    pub source: Shared<Source>,
    pub run: Shared<Run>,
    pub purpose: Purpose,
    pub anchor: Element,
    /// With the edit to make, if any.
    pub close: Callback<Option<Command>>,
    pub send: Callback<Command>,
}

#[derive(Clone, PartialEq)]
struct Fields {
    purpose: Purpose,
    /// An index into the transactions. One past them is a new one.
    txn: usize,
    verb: Verb,
    item: String,
    formula: String,
    refusal: String,
}

impl Fields {
    fn new(text: &str, scenario: &Scenario, purpose: Purpose) -> Self {
        let (Purpose::Change(op) | Purpose::Add(Some(op))) = purpose else { return Self::blank(scenario, purpose, 0) };
        let blank = Self::blank(scenario, purpose, op.0.index());
        let Some(line) = scenario.program(op.0).lines.get(op.1) else { return blank };
        let Statement { verb, item, formula, .. } = Statement::of(text, scenario, line);
        let item = if item.is_empty() { blank.item.clone() } else { item };
        if purpose == Purpose::Change(op) { Self { verb, item, formula, ..blank } } else { Self { item, ..blank } }
    }

    fn blank(scenario: &Scenario, purpose: Purpose, txn: usize) -> Self {
        let item = scenario.data_items().next().map_or("X", |item| &scenario.item(item).name).into();
        Self { purpose, txn, verb: Verb::Read, item, formula: String::new(), refusal: String::new() }
    }

    fn change(&self, scenario: &Scenario) -> Change {
        let statement = Statement::new(self.verb, &self.item, &self.formula);
        match self.purpose {
            Purpose::Change((txn, line)) => Change::Replace(txn, line, statement),
            Purpose::Add(after) => {
                let number =
                    scenario.txns().nth(self.txn).map_or(unused_number(scenario), |txn| scenario.program(txn).number);
                Change::Add { number, statement, at: after.map(|(txn, line)| Position::After(txn, line)) }
            }
        }
    }
}

fn unused_number(scenario: &Scenario) -> u32 {
    (1..).find(|&number| scenario.txns().all(|txn| scenario.program(txn).number != number)).unwrap_or(0)
}

#[component]
pub fn Form(Props { source, run, purpose, anchor, close, send }: &Props) -> Html {
    let scenario = run.scenario();
    let root = use_node_ref();
    let fields = use_state(|| Fields::new(&source.text, scenario, *purpose));
    // It stays where it opened, while its operation moves.
    let place = use_memo((), |()| {
        let rect = anchor.get_bounding_client_rect();
        let (x, y) = fixed_place(rect.right(), rect.top());
        [("--x", x), ("--y", y), ("--below", fixed_place(0.0, rect.bottom()).1)]
    });
    use_css_variables(&root, place.to_vec());
    use_effect_with((root.clone(), fields.purpose), |(root, _)| {
        root.cast().and_then(|root| find_all(&root, "select").first().map(focus));
    });

    // A refusal is told here, where it can be fixed.
    let attempt = {
        let fields = fields.clone();
        let source = source.clone();
        let close = close.clone();
        let send = send.clone();
        Callback::from(move |edit: Change| {
            let refusal = change(&source.text, &edit).err();
            fields.set(Fields {
                refusal: refusal.as_ref().map(ToString::to_string).unwrap_or_default(),
                ..(*fields).clone()
            });
            match edit {
                _ if refusal.is_some() => {}
                Change::Earlier(..) | Change::Later(..) => send.emit(Command::Change(edit)),
                _ => close.emit(Some(Command::Change(edit))),
            }
        })
    };
    let attempts = |edit: Change| attempt.reform(move |_: MouseEvent| edit.clone());
    let onkeydown = {
        let attempt = attempt.clone();
        let close = close.clone();
        let edit = fields.change(scenario);
        move |event: KeyboardEvent| match &event.key()[..] {
            "Escape" => close.emit(None),
            "Enter" if closest(&event, "input").is_some() => {
                event.prevent_default();
                attempt.emit(edit.clone());
            }
            _ => {}
        }
    };

    let (title, submit, deeds) = match fields.purpose {
        Purpose::Change(op @ (txn, line)) => {
            let fields = fields.clone();
            let adding = Fields::new(&source.text, scenario, Purpose::Add(Some(op)));
            let add = Callback::from(move |_| fields.set(adding.clone()));
            let deeds = [
                deed(Icon::Up, "Earlier", attempts(Change::Earlier(txn, line))),
                deed(Icon::Down, "Later", attempts(Change::Later(txn, line))),
                deed(Icon::Plus, "Add after", add),
                deed(Icon::Bin, "Remove", attempts(Change::Remove(txn, line))),
                deed(
                    Icon::Bin,
                    &format!("Remove all of {}", plain_name(scenario, txn)),
                    attempts(Change::RemoveTransaction(txn)),
                ),
            ];
            (named("", scenario, op), "Change", Html::from_iter(deeds))
        }
        Purpose::Add(Some(op)) => (named("Add after ", scenario, op), "Add", Html::default()),
        Purpose::Add(None) => (html!("Add an operation or a transaction"), "Add", Html::default()),
    };
    html! {
        <div ref={root} class="op-form" role="dialog" aria-labelledby="op-form-title" {onkeydown}>
            <p id="op-form-title">{ title }</p>
            <div key={submit} class="fields">
                { inputs(&fields, scenario) }
                <button class="submit" onclick={attempts(fields.change(scenario))}>{ submit }</button>
            </div>
            <p class="danger" role="alert">{ &fields.refusal }</p>
            <div class="deeds">{ deeds }</div>
            { icon_button(Icon::Cross, "Close", false, close.reform(|_| None)) }
        </div>
    }
}

fn named(lead: &'static str, scenario: &Scenario, (txn, line): Op) -> Html {
    let caption = scenario.program(txn).lines.get(line).map(|line| scenario.line_caption(&line.action));
    html! { <>{ lead }<code>{ caption }</code>{ " of " }{ txn_name(scenario, txn) }</> }
}

fn deed(icon: Icon, words: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {onclick}>{ icon.html() }{ words }</button> }
}

fn inputs(fields: &UseStateHandle<Fields>, scenario: &Scenario) -> Html {
    let sets = |set: fn(&mut Fields, &Event)| {
        let fields = fields.clone();
        Callback::from(move |event: Event| {
            let mut changed = Fields { refusal: String::new(), ..(*fields).clone() };
            set(&mut changed, &event);
            fields.set(changed);
        })
    };
    fn index(event: &Event) -> usize {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    }
    fn text(event: &Event) -> String {
        event.target_unchecked_into::<HtmlInputElement>().value()
    }

    let mut inputs = Vec::new();
    if let Purpose::Add(_) = fields.purpose {
        let names =
            scenario.txns().map(|txn| plain_name(scenario, txn)).chain([format!("T{} (new)", unused_number(scenario))]);
        inputs.push(select(
            "Transaction",
            names.collect(),
            fields.txn,
            sets(|fields, event| fields.txn = index(event)),
        ));
    }
    let verbs = Verb::ALL.iter().map(|verb| verb.name().into());
    let verb = Verb::ALL.iter().position(|&verb| verb == fields.verb);
    inputs.push(select(
        "Operation",
        verbs.collect(),
        verb.unwrap_or(0),
        sets(|fields, event| fields.verb = Verb::ALL[index(event)]),
    ));
    if fields.verb.takes_item() {
        inputs.push(input("Item", &fields.item, None, sets(|fields, event| fields.item = text(event))));
        let items = scenario.data_items().take(MOST_ITEMS_SUGGESTED);
        let options = items.map(|item| html! { <option value={scenario.item(item).name.clone()} /> });
        inputs.push(html! { <datalist key="items" id="op-form-items">{ for options }</datalist> });
    }
    if fields.verb.takes_formula() {
        let hint = if fields.verb == Verb::Write { "optional" } else { "X + 1" };
        inputs.push(input("Value", &fields.formula, Some(hint), sets(|fields, event| fields.formula = text(event))));
    }
    inputs.into_iter().collect()
}

fn select(label: &'static str, names: Vec<String>, chosen: usize, onchange: Callback<Event>) -> Html {
    let options = names
        .into_iter()
        .enumerate()
        .map(|(index, name)| html! { <option key={index} selected={index == chosen}>{ name }</option> });
    html! { <label key={label}><span>{ label }</span><select {onchange}>{ for options }</select></label> }
}

/// One without a `hint` suggests the scenario's items.
fn input(label: &'static str, value: &str, hint: Option<&'static str>, changed: Callback<Event>) -> Html {
    html! {
        <label key={label} class="grows">
            <span>{ label }</span>
            <input
                value={value.to_owned()}
                placeholder={hint}
                list={hint.is_none().then_some("op-form-items")}
                spellcheck="false"
                autocapitalize="off"
                autocomplete="off"
                oninput={changed.reform(InputEvent::into)}
            />
        </label>
    }
}
