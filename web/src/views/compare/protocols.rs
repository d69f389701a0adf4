//! A row for each protocol: what it costs on this scenario, and what it comes to.

use super::figures::{COSTS, clamped_cell, endings, verdict};
use super::open_in_run;
use super::outline::{key, lane_names, outline, shown_marks};
use super::summaries::{Tallied, use_tallies};
use crate::platform::geometry::use_size;
use crate::state::page::Command;
use crate::state::shared::Shared;
use crate::state::side_by_side::{CompareTab, SIDES, TAB};
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Icon, Panel, PanelId, rich_text};
use interleave_engine::model::protocols::{PROTOCOLS, Protocol};
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::compare::{RunSummary, Variant};
use yew::prelude::*;

/// Of the final values, in a row and in the words on it.
const MOST_IN_ROW: usize = 6;
const MOST_IN_DETAILS: usize = 40;

#[derive(Clone, Copy)]
enum RowAction {
    Point,
    Open,
    Pair,
}

#[component]
pub fn Protocols(ViewProps { page, send }: &ViewProps) -> Html {
    let tallies = use_tallies(&page.run);
    let pointed = use_state_eq(|| None::<usize>);
    let timelines = use_node_ref();
    let width = usize::try_from(use_size(&timelines).0).unwrap_or(0);
    let act = use_callback(
        (page.clone(), send.clone(), pointed.setter()),
        |(wish, row): (RowAction, usize), (page, send, point)| {
            let variant = Variant::of(PROTOCOLS[row]);
            match wish {
                // A figure has no way back from another view.
                RowAction::Open if !page.is_embedded => open_in_run(page, &variant, 0, send),
                RowAction::Pair => {
                    let options = page.options.with(TAB, CompareTab::SideBySide.name());
                    send.emit(Command::SetOptions(options.with(SIDES[0], "").with(SIDES[1], &variant.name())));
                }
                _ => point.set(Some(row)),
            }
        },
    );

    let known: Vec<&RunSummary> = tallies.iter().filter_map(|tallied| tallied.as_ref().ok()).collect();
    let places = known.iter().map(|tally| shown_marks(tally).len()).max().unwrap_or(0);
    let own = PROTOCOLS
        .iter()
        .position(|&protocol| page.run.as_ref().is_some_and(|run| run.scenario().protocol() == protocol));
    let chosen = pointed.or(own).unwrap_or(0);
    let rows = page.run.iter().flat_map(|run| (0..PROTOCOLS.len()).map(move |row| (run, row))).map(|(run, row)| {
        html! {
            <Row
                {row}
                run={run.clone()}
                tallied={tallies.get(row).cloned()}
                is_chosen={row == chosen}
                can_pair={!page.is_embedded}
                scale={(places, width)}
                act={&act}
            />
        }
    });
    html! {
        <>
            <Panel
                id={PanelId::Protocols}
                class="compare-main compare-protocols"
                remark={html! { <>if !page.is_embedded { <span class="compare-hint">{ "a row opens in Run" }</span> }{ key(&known) }</> }}
            >
                <table class="data" aria-busy={(page.run.is_some() && tallies.len() < PROTOCOLS.len()).to_string()}>
                    <thead>
                        <tr>
                            <th scope="col">{ "Protocol" }</th>
                            <th scope="col" class="compare-timeline">
                                <div ref={timelines}>
                                    { "Timeline" }
                                    { page.run.as_ref().map(|run| lane_names(run.scenario())) }
                                </div>
                            </th>
                            for cost in COSTS {
                                <th scope="col" class="compare-cost" title={cost.meaning}>{ cost.title }</th>
                            }
                            <th scope="col" class="compare-endings">{ "Final values" }</th>
                            <th scope="col" class="compare-verdict">{ "Serializable" }</th>
                            <th scope="col" class="compare-more"><span class="unseen">{ "Side by side" }</span></th>
                        </tr>
                    </thead>
                    <tbody>{ for rows }</tbody>
                </table>
            </Panel>
            if let Some(run) = &page.run {
                <div class="stack compare-aside">
                    { findings(run.scenario(), &tallies) }
                    { details(run.scenario(), PROTOCOLS[chosen], tallies.get(chosen)) }
                </div>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    row: usize,
    run: Shared<Run>,
    tallied: Option<Tallied>,
    is_chosen: bool,
    can_pair: bool,
    /// The most marks in any outline, and the width for them.
    scale: (usize, usize),
    act: Callback<(RowAction, usize)>,
}

#[component]
fn Row(&RowProps { row, ref run, ref tallied, is_chosen, can_pair, scale, ref act }: &RowProps) -> Html {
    let scenario = run.scenario();
    let protocol = PROTOCOLS[row];
    let cells = match tallied.as_deref() {
        Some(Ok(tally)) => html! {
            <>
                <td class="compare-timeline">{ outline(scenario, tally, scale.0, scale.1) }</td>
                { for COSTS.iter().map(|cost| cost.cell(tally)) }
                { clamped_cell("compare-endings", endings(scenario, &tally.endings, MOST_IN_ROW)) }
                { clamped_cell("compare-verdict", verdict(scenario, tally)) }
            </>
        },
        other => {
            let words = if other.is_some() { "The run is too long to finish." } else { "Running…" };
            html! { <td colspan="7" class="muted compare-pending">{ words }</td> }
        }
    };
    let is_own = protocol == scenario.protocol();
    let starts_family = row > 0 && PROTOCOLS[row - 1].family != protocol.family;
    let pair_name = format!("{} side by side with {}", protocol.title, scenario.protocol().title);
    let pair = act.reform(move |event: MouseEvent| {
        event.stop_propagation();
        (RowAction::Pair, row)
    });
    html! {
        <tr
            class={classes!(is_chosen.then_some("compare-chosen"), starts_family.then_some("compare-family"))}
            aria-current={is_own.then_some("true")}
            onpointerover={act.reform(move |_| (RowAction::Point, row))}
            onfocusin={act.reform(move |_| (RowAction::Point, row))}
            onclick={act.reform(move |_| (RowAction::Open, row))}
        >
            <th scope="row">
                <button class="compare-name" title={can_pair.then_some("Open in Run")}>{ protocol.title }</button>
            </th>
            { cells }
            <td class="compare-more">
                if can_pair {
                    <button class="icon-only" aria-label={pair_name.clone()} title={pair_name} onclick={pair}>
                        { Icon::Swap.html() }
                    </button>
                }
            </td>
        </tr>
    }
}

/// How the protocols divide on this scenario.
fn findings(scenario: &Scenario, tallies: &[Tallied]) -> Html {
    let known = || tallies.iter().filter_map(|tallied| tallied.as_ref().ok());
    let kind = |tally: &RunSummary| match tally {
        _ if !tally.is_serializable => 0,
        _ if !tally.stuck.is_empty() => 1,
        RunSummary { aborts: 1.., .. } => 2,
        RunSummary { waits: 1.., .. } => 3,
        _ => 4,
    };
    let kinds = [
        ("danger", "not serializable"),
        ("danger", "stuck for ever"),
        ("caution", "serializable, with an abort"),
        ("caution", "serializable, with waits alone"),
        ("good", "serializable, with no wait or abort"),
    ];
    let lines = kinds.into_iter().enumerate().filter_map(|(index, (tone, words))| {
        let count = known().filter(|tally| kind(tally) == index).count();
        (count > 0).then(|| html! { <li><b class={tone}>{ count }</b>{ " " }{ words }</li> })
    });
    html! {
        <Panel id={PanelId::InAll} class="compare-findings" scrolls=false remark={format!("{} protocols", known().count())}>
            <ul>
                { for lines }
                if let Some(step) = scenario.crash_after() {
                    <li class="muted">
                        { format!("The crash follows step {step}, which is another moment under each protocol.") }
                    </li>
                }
            </ul>
        </Panel>
    }
}

/// The row that is pointed at, in words.
fn details(scenario: &Scenario, protocol: &Protocol, tallied: Option<&Tallied>) -> Html {
    let result = tallied.map(|tallied| match &**tallied {
        Ok(tally) => html! {
            <>
                for words in [&tally.result.sentence, &tally.result.rule] { <p>{ rich_text(scenario, words) }</p> }
                <p class="compare-footnote">
                    { "Final values: " }
                    { endings(scenario, &tally.endings, MOST_IN_DETAILS) }
                </p>
            </>
        },
        Err(error) => html! { <p>{ &error.message }</p> },
    });
    html! {
        <Panel id={PanelId::Result} class="compare-details">
            <h3>{ protocol.title }</h3>
            <p class="muted">{ protocol.card.summary }</p>
            { result }
        </Panel>
    }
}
