//! The picture beside the timeline: a graph to draw in, the class map, or how long each lock is held.

use super::attempt::{Attempt, Move};
use super::sometimes;
use crate::platform::dom::closest;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Graph, GraphEdge, Nodes, Panel, PanelId, hue, item_name, plain_name, txn_name};
use crate::views::classify::draw_map;
use interleave_engine::model::classes::Class;
use interleave_engine::model::ids::{ItemId, TxnId};
use interleave_engine::model::locks::Mode;
use interleave_engine::theory::classes::{Placed, Region};
use interleave_engine::tools::practice::{AnswerForm, GraphKind, holds};
use yew::prelude::*;

pub fn graph(kind: GraphKind, attempt: &Attempt, make: &Callback<Move>) -> Html {
    let scenario = attempt.exercise.scenario();
    let told = attempt.feedback.as_ref().map_or(&[][..], |feedback| &feedback.edges);
    let is_drawn = matches!(attempt.question.form, AnswerForm::Edges | AnswerForm::OrderOrCycle);
    let shown = if is_drawn { &attempt.edges } else { told };
    let both = |(from, to)| spots([Spot::Txn(from), Spot::Txn(to)]);
    let edge = |&(from, to): &(TxnId, TxnId)| GraphEdge {
        from: from.index(),
        to: to.index(),
        label: String::new(),
        description: format!("{} to {}", plain_name(scenario, from), plain_name(scenario, to)),
        class: classes!((told.contains(&(from, to)) && (is_drawn || attempt.is_done)).then_some("in-cycle")),
        points: both((from, to)),
        shows: String::new(),
    };
    let mut nodes = Nodes::all(scenario).drawn(&|_| false);
    for (node, txn) in nodes.iter_mut().zip(scenario.txns()) {
        node.class.extend((attempt.pressed == Some(txn) || attempt.order.contains(&txn)).then_some("practice-pressed"));
    }

    // The graph knows nothing of being drawn in, so a node or an edge is told by what it points at.
    let targets: Vec<_> = scenario
        .txns()
        .map(|txn| (spots([Spot::Txn(txn)]), Move::Press(txn)))
        .chain(shown.iter().map(|&(from, to)| (both((from, to)), Move::Edge(from, to))))
        .collect();
    let touch = sometimes(make, move |(event, is_release): (Event, bool)| {
        let points = closest(&event, "[data-points]")?.get_attribute("data-points")?;
        match (targets.iter().find(|target| target.0 == points)?.1.clone(), is_release) {
            (Move::Press(txn), true) => Some(Move::Release(txn)),
            (action, _) => (!is_release).then_some(action),
        }
    });
    let touch = Some(touch).filter(|_| is_drawn && !attempt.is_done);
    let pointer =
        |is_release| touch.as_ref().map(|touch| touch.reform(move |event: PointerEvent| (event.into(), is_release)));
    let onkeydown = touch
        .as_ref()
        .map(|touch| sometimes(touch, |event: KeyboardEvent| (event.key() == "Enter").then(|| (event.into(), false))));
    let remark = match attempt.pressed {
        Some(from) => format!("from {} to whom?", plain_name(scenario, from)),
        None if is_drawn => "as you have drawn it".into(),
        None if told.is_empty() => "drawn when you check".into(),
        None => "of your order of turns".into(),
    };
    let id = match kind {
        GraphKind::Conflicts => PanelId::ConflictGraph,
        GraphKind::Waits => PanelId::WaitsForGraph,
        GraphKind::Cascade => PanelId::Cascade,
    };
    html! {
        <Panel {id} class="practice-figure" scrolls=false {remark}>
            <div
                class={classes!("graph-and-evidence", touch.is_some().then_some("practice-canvas"))}
                onpointerdown={pointer(false)}
                onpointerup={pointer(true)}
                {onkeydown}
            >
                <Graph {nodes} edges={shown.iter().map(edge).collect::<Vec<_>>()} />
            </div>
        </Panel>
    }
}

/// With the class that is asked about, or the region to aim for. The schedule is on it only once it has been judged.
pub fn map(chosen: Option<Class>, goal: Option<&Region>, attempt: &Attempt) -> Html {
    let here = attempt.feedback.as_ref().and_then(|feedback| feedback.region);
    let mark = |region: &'static Region, place: String| {
        let (is_goal, is_here) = (goal == Some(region), here == Some(region));
        html! {
            <div class={classes!(place, is_goal.then_some("practice-goal"))} aria-current={is_here.then_some("true")} />
        }
    };
    let remark = match (here, goal) {
        (Some(_), _) => "the dot is this schedule",
        (None, Some(_)) => "aim for the ring",
        (None, None) => "each class lies inside the wider ones",
    };
    html! {
        <Panel id={PanelId::ClassMap} class="map-panel practice-figure" scrolls=false {remark}>
            { draw_map(chosen, &mark) }
        </Panel>
    }
}

/// The timeline on its side, with the locks on one item next to each other, so that a clash shows.
pub fn locks(attempt: &Attempt) -> Html {
    let scenario = attempt.exercise.scenario();
    let rows = &attempt.rows;
    let holds = holds(&attempt.rows);
    let lane = |item: ItemId, txn: TxnId| {
        let access = |row: &Placed| match *row {
            Placed::Operation(own) if own.txn == txn && own.kind.item() == Some(item) => {
                Some(if own.is_write() { "w" } else { "r" })
            }
            _ => None,
        };
        let cell = |(number, row): (usize, &Placed)| {
            let mut own = holds.iter().filter(|hold| (hold.txn, hold.lock.item) == (txn, item));
            let hold = own.rfind(|hold| (hold.from..=hold.to).contains(&number));
            let mode = hold.map(|hold| if hold.lock.mode == Mode::X { "exclusive" } else { "shared" });
            let ends = hold
                .map(|hold| classes!((hold.from == number).then_some("first"), (hold.to == number).then_some("last")));
            html! {
                <td>
                    <div class={classes!(mode, ends)}>{ access(row) }<span class="unseen">{ " " }{ mode }</span></div>
                </td>
            }
        };
        rows.iter().any(|row| access(row).is_some()).then(|| {
            html! {
                <tr class={hue(scenario, txn)}>
                    <th scope="row">{ item_name(scenario, item) }{ " " }{ txn_name(scenario, txn) }</th>
                    { for (1..).zip(rows).map(cell) }
                </tr>
            }
        })
    };
    let key = |class: &'static str| html! { <span class={classes!("key", class)}>{ class }</span> };
    html! {
        <Panel
            id={PanelId::LocksHeld}
            class="practice-figure"
            remark={html! { <>{ key("shared") }{ key("exclusive") }</> }}
        >
            <table class="practice-holds">
                <thead>
                    <tr>
                        <th scope="col">{ "Row" }</th>
                        for number in 1..=rows.len() { <th scope="col">{ number }</th> }
                    </tr>
                </thead>
                for item in scenario.data_items() {
                    <tbody>{ for scenario.txns().filter_map(|txn| lane(item, txn)) }</tbody>
                }
            </table>
        </Panel>
    }
}
