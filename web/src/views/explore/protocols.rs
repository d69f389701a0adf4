//! For each protocol, the share of interleavings that it lets through untouched, delays, aborts or deadlocks.

use super::findings::{Findings, capitalised};
use crate::state::page::Command;
use crate::ui::widgets::{Panel, PanelId};
use interleave_engine::model::protocols::{PROTOCOLS, Protocol};
use interleave_engine::tools::explore::{Measure, Treatment};
use yew::prelude::*;

/// Of a bar, in its own units.
const WIDTH: u64 = 1000;

pub fn protocols(findings: &Findings) -> Html {
    let occurs = |verdict| {
        PROTOCOLS.iter().any(|protocol| findings.exploration.tally(Measure::Treatment(protocol, verdict)).count > 0)
    };
    let verdicts: Vec<_> =
        Treatment::ALL.into_iter().filter(|&verdict| verdict != Treatment::TooLong || occurs(verdict)).collect();
    let heading = |verdict: &Treatment| {
        html! { <th scope="col" class={verdict.name()} title={verdict.meaning()}>{ capitalised(verdict.name()) }</th> }
    };
    let family = |family: &[&'static Protocol]| {
        html! { <tbody>{ for family.iter().map(|protocol| row(findings, protocol, &verdicts)) }</tbody> }
    };
    html! {
        <Panel
            id={PanelId::Protocols}
            class="explore-protocols"
            remark={html!("the gravest thing that happens in each run")}
        >
            <table>
                <thead>
                    <tr>
                        <th scope="col" colspan="2"><span class="unseen">{ "Protocol" }</span></th>
                        { for verdicts.iter().map(heading) }
                    </tr>
                </thead>
                { for PROTOCOLS.chunk_by(|one, next| one.family == next.family).map(family) }
            </table>
        </Panel>
    }
}

fn row(findings: &Findings, protocol: &'static Protocol, verdicts: &[Treatment]) -> Html {
    let mut bars = Vec::new();
    let mut cells = Vec::new();
    let mut before = 0;
    for &verdict in verdicts {
        let subject = Measure::Treatment(protocol, verdict);
        let tally = findings.exploration.tally(subject);
        // A bar is of all that will be looked at, so it fills as the work goes on.
        let reach = |count: usize| WIDTH * count as u64 / findings.exploration.scope().planned as u64;
        let from = reach(before);
        let to = reach(before + tally.count);
        before += tally.count;
        bars.push(
            html! { <rect class={verdict.name()} x={from.to_string()} width={(to - from).to_string()} height="1" /> },
        );
        let share = if tally.count > 0 || tally.is_final { tally.share() } else { "…".into() };
        cells.push(html! { <td>{ findings.number(subject, &tally, verdict.name(), html!({ share })) }</td> });
    }
    let is_chosen = protocol == findings.exploration.scenario().protocol();
    let choose = findings.send.reform(|_| Command::Set("protocol", protocol.name));
    html! {
        <tr class={classes!(is_chosen.then_some("chosen"))}>
            <th scope="row">
                <button title={protocol.card.summary} aria-pressed={is_chosen.to_string()} onclick={choose}>
                    { protocol.title }
                </button>
            </th>
            <td class="explore-bar">
                <svg viewBox={format!("0 0 {WIDTH} 1")} preserveAspectRatio="none" aria-hidden="true">{ for bars }</svg>
            </td>
            { for cells }
        </tr>
    }
}
