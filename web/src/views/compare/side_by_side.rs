//! Two runs that play in step, with the first point where they differ marked and explained.

use super::aligned::{AlignedTimeline, use_scrolling_together};
use super::figures::{COSTS, clamped_cell, endings, verdict};
use super::open_in_run;
use crate::editor::menus::Menus;
use crate::state::page::{Command, Page};
use crate::state::shared::Shared;
use crate::state::side_by_side::{SIDES, SideBySideRuns};
use crate::ui::player::{Landmark, Landmarks, Player, narration};
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Icon, Panel, PanelId, rich_text};
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use interleave_engine::tools::compare::{Difference, RunSummary};
use yew::prelude::*;

const MOST_ENDINGS: usize = 6;

/// What holds for the pair at every beat.
struct PairFindings {
    titles: [String; 2],
    difference: Option<Difference>,
    tallies: [RunSummary; 2],
    landmarks: Shared<Landmarks>,
}

impl PairFindings {
    fn of(pair: &SideBySideRuns) -> Self {
        let runs: [&Run; 2] = [&pair.runs[0], &pair.runs[1]];
        let landmark = |beat: usize, side: usize| match runs[side].step(pair.alignment.beat(beat).steps[side]?)?.event {
            Event::Wait { .. } => Some((beat, Landmark::Wait)),
            Event::Abort(_) | Event::Crash => Some((beat, Landmark::Abort)),
            _ => None,
        };
        let landmarks = (1..=pair.last_step()).flat_map(|beat| [landmark(beat, 0), landmark(beat, 1)]).flatten();
        Self {
            titles: pair.titles(),
            difference: pair.alignment.explain(runs),
            tallies: runs.map(RunSummary::new),
            landmarks: Shared::new(landmarks.collect()),
        }
    }
}

#[component]
pub fn SideBySide(ViewProps { page, send }: &ViewProps) -> Html {
    let findings = use_memo(page.side_by_side.clone(), |pair| pair.as_ref().map(PairFindings::of));
    let both = use_node_ref();
    use_scrolling_together(&both, page.side_by_side.is_some());
    let Some((pair, findings)) = page.side_by_side.as_ref().zip(findings.as_ref().as_ref()) else { return html!() };
    html! {
        <>
            <div ref={both} class="compare-main compare-sides">
                { for [0, 1].map(|index| side(page, pair, index, &findings.titles[index], send)) }
            </div>
            <div class="stack compare-aside">{ difference(pair, findings, send) }{ score(pair, findings) }</div>
            <Player
                page={page.clone()}
                landmarks={findings.landmarks.clone()}
                narration={narrations(pair, findings, page.step)}
                {send}
            />
        </>
    }
}

fn side(page: &Page, pair: &SideBySideRuns, index: usize, title: &str, send: &Callback<Command>) -> Html {
    // The menus would edit the text. Here they change this side alone.
    let choose = send.filter_reform({
        let variant = pair.variants[index].clone();
        move |command| {
            let Command::Set(key, value) = command else { return None };
            Some(Command::SetOption(SIDES[index], variant.with(key, value)?.name()))
        }
    });
    let onclick = {
        let page = page.clone();
        let send = send.clone();
        let variant = pair.variants[index].clone();
        let step = pair.alignment.beat(page.step).reached[index];
        move |_| open_in_run(&page, &variant, step, &send)
    };
    let remark = html! { <><b>{ title }</b><button class="link" {onclick}>{ "Open in Run" }</button></> };
    html! {
        <div class="stack" role="group" aria-label={format!("{} side", PanelId::SIDES[index].title())}>
            if !page.is_embedded {
                <Menus run={pair.runs[index].clone()} send={Callback::from(move |command| _ = choose.emit(command))} />
            }
            <Panel
                id={PanelId::SIDES[index]}
                class="timeline"
                scrolls=false
                {remark}
            >
                <AlignedTimeline pair={pair.clone()} side={index} beat={page.step} {send} />
            </Panel>
        </div>
    }
}

fn difference(pair: &SideBySideRuns, findings: &PairFindings, send: &Callback<Command>) -> Html {
    let scenario = pair.runs[0].scenario();
    let (remark, words) = match &findings.difference {
        Some(Difference { beat, headline, deeds, reasons, .. }) => {
            let beat = *beat;
            let onclick = send.reform(move |_| Command::GoTo(beat));
            let side = |side: usize| {
                html! {
                    <p>
                        <b>{ &findings.titles[side] }{ ": " }</b>
                        { rich_text(scenario, &deeds[side]) }
                        { " " }
                        <small class="muted">
                            { reasons[side].as_ref().map(|why| rich_text(scenario, &why.rule)) }
                        </small>
                    </p>
                }
            };
            (
                html! { <button class="link" {onclick}>{ format!("Go to step {beat}") }</button> },
                html! { <><h3>{ rich_text(scenario, headline) }</h3>{ side(0) }{ side(1) }</> },
            )
        }
        None => (
            html!(),
            html! {
                <>
                    <h3>{ "There is none." }</h3>
                    <p>
                        { "Every request gets the same answer, every read sees the same write, and the same writes remain." }
                    </p>
                </>
            },
        ),
    };
    html! {
        <Panel id={PanelId::FirstDifference} class="compare-details compare-difference" {remark}>
            for trouble in &pair.troubles {
                <p class="danger" role="alert">{ Icon::Warning.html() }{ " " }{ trouble }</p>
            }
            { words }
        </Panel>
    }
}

fn score(pair: &SideBySideRuns, findings: &PairFindings) -> Html {
    let scenario = pair.runs[0].scenario();
    let row = |title: &'static str, cell: &dyn Fn(&RunSummary) -> Html| {
        html! { <tr><th scope="row">{ title }</th>{ for findings.tallies.iter().map(cell) }</tr> }
    };
    html! {
        <section class="panel compare-score" data-panel={PanelId::InTheEnd.name()} aria-label={PanelId::InTheEnd.title()}>
            <table class="data">
                <thead>
                    <tr>
                        for title in ["In the end", PanelId::SIDES[0].title(), PanelId::SIDES[1].title()] { <th scope="col">{ title }</th> }
                    </tr>
                </thead>
                <tbody>
                    { for COSTS.iter().map(|cost| row(cost.title, &|tally| cost.cell(tally))) }
                    { row("Final values", &|tally| clamped_cell("", endings(scenario, &tally.endings, MOST_ENDINGS))) }
                    { row("Serializable", &|tally| clamped_cell("", verdict(scenario, tally))) }
                </tbody>
            </table>
        </section>
    }
}

/// How the two stand, and then each side's own narration beneath its timeline.
fn narrations(pair: &SideBySideRuns, findings: &PairFindings, now: usize) -> Html {
    let scenario = pair.runs[0].scenario();
    let beat = pair.alignment.beat(now);
    let (tone, label, words) = match &findings.difference {
        Some(difference) if difference.beat == now => {
            ("caution", "First difference", rich_text(scenario, &difference.headline))
        }
        Some(difference) if difference.beat < now => {
            ("plain", "Apart", format!("They first differed at step {}.", difference.beat).into())
        }
        _ if now == 0 => ("plain", "Ready", "Both get the same turns. Rows that are level happen together.".into()),
        _ if now == pair.last_step() => ("good", "Alike", "They never differ.".into()),
        _ => ("plain", "Alike", "No transaction could tell them apart so far.".into()),
    };
    let side = |side: usize| {
        let told = match beat.steps[side].or((now == 0).then_some(0)) {
            Some(step) => narration(scenario, &pair.runs[side].narrate(step), None, None),
            None => html! { <p class="narration muted">{ "No step on this side." }</p> },
        };
        html! { <div><b class="compare-whose">{ &findings.titles[side] }</b>{ told }</div> }
    };
    html! {
        <div class="compare-narrations">
            <p class="sentence" role="status"><span class={classes!("badge", tone)}>{ label }</span>{ " " }{ words }</p>
            { side(0) }
            { side(1) }
        </div>
    }
}
