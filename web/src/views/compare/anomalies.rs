//! The table of isolation levels against anomalies. Each cell is a run of that anomaly's example.

use super::figures::judgement;
use super::outline::{key, lane_names, outline};
use crate::state::link::Link;
use crate::state::page::Command;
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Panel, PanelId, rich_text};
use interleave_engine::model::protocols::{PROTOCOLS, Protocol};
use interleave_engine::tools::compare::{PROBES, Probe, RunSummary, Trial, isolation_levels};
use yew::prelude::*;

/// The part of a link that is `all` for a row for every protocol.
const LEVELS: &str = "levels";
const SKETCH_WIDTH: usize = 250;

struct IsolationRow {
    protocol: &'static Protocol,
    gist: &'static str,
    /// One for each of `PROBES`.
    trials: Vec<Trial>,
}

fn levels(shows_all: bool) -> Vec<IsolationRow> {
    let level = |(protocol, gist)| IsolationRow {
        protocol,
        gist,
        trials: PROBES.iter().filter_map(|probe| probe.try_under(protocol)).collect(),
    };
    let rows: Vec<_> = if shows_all {
        PROTOCOLS.iter().map(|&protocol| (protocol, "")).collect()
    } else {
        isolation_levels().collect()
    };
    rows.into_iter().map(level).collect()
}

#[component]
pub fn Anomalies(ViewProps { page, send }: &ViewProps) -> Html {
    let shows_all = page.options.get(LEVELS) == "all";
    let levels = use_memo(shows_all, |&shows_all| levels(shows_all));
    let pointed = use_state_eq(|| (0, 0));
    let chosen = (pointed.0.min(levels.len() - 1), pointed.1);

    let cell = |place: (usize, usize), trial: &Trial| {
        let point = Callback::from({
            let pointed = pointed.setter();
            move |()| pointed.set(place)
        });
        // The options go along, so that Compare comes back to this table. A figure has no way back at all.
        let link =
            Link { text: Some(trial.text.clone()), step: trial.step, options: page.options.clone(), ..Link::default() };
        let onclick =
            if page.is_embedded { point.reform(|_| ()) } else { send.reform(move |_| Command::Open(link.clone())) };
        html! {
            <td>
                <button
                    class={classes!(trial.occurs.then_some("compare-occurs"), (place == chosen).then_some("compare-chosen"))}
                    onpointerover={point.reform(|_| ())}
                    onfocusin={point.reform(|_| ())}
                    {onclick}
                >
                    { judgement(!trial.occurs, if trial.occurs { "occurs" } else { "prevented" }) }
                    { " " }
                    <small>{ rich_text(trial.run.scenario(), &trial.how) }</small>
                </button>
            </td>
        }
    };
    let row = |(row, level): (usize, &IsolationRow)| {
        html! {
            <tr>
                <th scope="row"><b>{ level.protocol.title }</b>{ " " }<small class="muted">{ level.gist }</small></th>
                { for level.trials.iter().enumerate().map(|(column, trial)| cell((row, column), trial)) }
            </tr>
        }
    };
    let onclick = send.reform(move |_| Command::SetOption(LEVELS, if shows_all { "" } else { "all" }.into()));
    let remark = html! {
        <>
            if !page.is_embedded { <span class="compare-hint">{ "each cell opens its run" }</span> }
            <button class="link" {onclick}>
                { if shows_all { "Isolation levels only" } else { "Every protocol" } }
            </button>
        </>
    };
    let level = &levels[chosen.0];
    html! {
        <>
            <Panel id={PanelId::Anomalies} class="compare-main compare-anomalies" {remark}>
                <table class="data">
                    <thead>
                        <tr>
                            <th scope="col">{ "Level" }</th>
                            for probe in PROBES { <th scope="col">{ probe.title }</th> }
                        </tr>
                    </thead>
                    <tbody>{ for levels.iter().enumerate().map(row) }</tbody>
                </table>
            </Panel>
            <div class="stack compare-aside">
                { details(&PROBES[chosen.1], level.protocol, &level.trials[chosen.1]) }
            </div>
        </>
    }
}

fn details(probe: &Probe, protocol: &Protocol, trial: &Trial) -> Html {
    let paragraph = |class: &'static str, words: Html| html! { <p {class}>{ words }</p> };
    let scenario = trial.run.scenario();
    let tally = RunSummary::new(&trial.run);
    html! {
        <Panel id={PanelId::AnomalyExample} class="compare-details">
            <h3>{ probe.title }</h3>
            { paragraph("", probe.story.into()) }
            <pre>{ probe.text.trim_end() }</pre>
            <h3>
                { protocol.title }
                { " " }
                { judgement(!trial.occurs, if trial.occurs { "lets it occur" } else { "prevents it" }) }
            </h3>
            { paragraph("", rich_text(scenario, &trial.narration.sentence)) }
            { paragraph("muted", rich_text(scenario, &trial.narration.rule)) }
            <div class="compare-sketch">
                <small>{ "Timeline" }{ lane_names(scenario) }</small>
                { outline(scenario, &tally, tally.marks.len(), SKETCH_WIDTH) }
                <small>{ key(&[]) }</small>
            </div>
            { paragraph("compare-footnote", "A cell judges what commits in this one example. Phantoms need predicates, which the model lacks.".into()) }
        </Panel>
    }
}
