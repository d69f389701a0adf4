//! What each program's lock lines amount to, with the line at fault.

use crate::state::shared::Shared;
use crate::ui::widgets::{Icon, PanelId, txn_name};
use interleave_engine::model::classes::Property;
use interleave_engine::model::diagnostic::Place;
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::Run;
use interleave_engine::theory::explicit_locks::LockVerdict;
use yew::prelude::*;

fn judged(scenario: &Scenario) -> impl Iterator<Item = (TxnId, LockVerdict)> {
    scenario
        .txns()
        .filter(|_| scenario.behaviour().follows_lock_lines())
        .map(|txn| (txn, LockVerdict::of(scenario, txn)))
}

/// The first line that costs a program each property.
pub fn faulty_lines(scenario: &Scenario) -> impl Iterator<Item = Place> {
    judged(scenario).flat_map(move |(txn, verdict)| {
        Property::ALL
            .iter()
            .filter_map(move |&property| Some(scenario.program(txn).lines[verdict.first_fault(property)?.0].place))
    })
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub run: Shared<Run>,
}

#[component]
pub fn LockVerdicts(Props { run }: &Props) -> Html {
    let scenario = run.scenario();
    let cell = |txn, verdict: &LockVerdict, property| match verdict.first_fault(property) {
        None => html! { <td class="good">{ Icon::Check.html() }{ "yes" }</td> },
        Some((line, fault)) => html! {
            <td class="danger" title={fault.explained(txn).plain(scenario)}>
                { Icon::Cross.html() }
                { "no: " }
                <code>{ scenario.line_caption(&scenario.program(txn).lines[line].action) }</code>
            </td>
        },
    };
    html! {
        <section class="panel verdicts" data-panel={PanelId::ExplicitLocks.name()} aria-label={PanelId::ExplicitLocks.title()} tabindex="0">
            <table class="data">
                <thead>
                    <tr>
                        <th scope="col">{ "Program" }</th>
                        for property in Property::ALL { <th scope="col">{ property.title() }</th> }
                    </tr>
                </thead>
                <tbody>
                    for (txn, verdict) in judged(scenario) {
                        <tr>
                            <th scope="row">{ txn_name(scenario, txn) }</th>
                            { for Property::ALL.iter().map(|&property| cell(txn, &verdict, property)) }
                        </tr>
                    }
                </tbody>
            </table>
        </section>
    }
}
