//! The conflict graph of what has run so far, with the operations behind each edge, and a cycle or the serial orders.

use super::FrameProps;
use super::graph_panel::{Conclusion, EdgeCause, Evidence, GraphModel, ListedEdge, labels};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{
    GraphEdge, GraphExcerpt, GraphLink, OperationLabel, PanelId, TxnLabel, memo, plain_name, short_name,
};
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::theory::conflicts::{Conflict, Edge, Serializability};
use interleave_engine::theory::digraph::hops;
use yew::prelude::*;

const ORDERS_SHOWN: usize = 2;
const CONFLICTS_SHOWN: usize = 3;
/// A longer serial order is cut short until the run has ended.
const LONGEST_ORDER: usize = 12;

#[component]
pub fn ConflictGraph(FrameProps { frame }: &FrameProps) -> Html {
    let scenario = frame.scenario();
    let graph = frame.run.conflict_graph();
    let step = frame.step;
    let verdict = graph.serializability(step, ORDERS_SHOWN + 1);
    let cycle = if let Serializability::Cycle(cycle) = &verdict { &cycle[..] } else { &[] };
    let standing: Vec<_> = graph.edges_at(step).collect();
    let link = |edge: &&Edge| {
        let is_new = Some(edge.to) == frame.actor()
            && graph.conflicts(edge, step).next_back().is_some_and(|conflict| conflict.later.position == step);
        GraphLink {
            from: edge.from,
            to: edge.to,
            is_at_fault: hops(cycle).any(|hop| hop == (&edge.from, &edge.to)),
            is_new,
        }
    };
    let links: Vec<_> = standing.iter().map(link).collect();
    let excerpt = GraphExcerpt::of(scenario, frame.actor(), &links);

    let (mut edges, mut list) = (Vec::new(), Vec::new());
    for &(index, ends) in &excerpt.edges {
        let link = links[index];
        let mut all = graph.conflicts(standing[index], step);
        let mut latest: Vec<_> = std::iter::from_fn(|| all.next_back()).take(CONFLICTS_SHOWN).collect();
        latest.reverse();
        edges.push(drawn(scenario, link, ends, &latest));
        list.push(listed(scenario, link, &latest));
    }
    list.reverse();

    let has_ended = step == frame.run.last_step();
    let remark = match cycle {
        [] if has_ended => ("good", "no cycle"),
        [] => ("plain", "no cycle so far"),
        _ => ("danger", "cycle"),
    };
    let conclusion = match &verdict {
        _ if links.is_empty() => Conclusion::Words("No conflicts, so any serial order fits."),
        Serializability::Cycle(cycle) => Conclusion::Cycle("No serial order, for the cycle ", labels(scenario, cycle)),
        Serializability::Orders(orders) => serial_orders(scenario, orders, has_ended),
    };
    let model = GraphModel::new(frame, PanelId::ConflictGraph, remark, &excerpt, edges);
    memo(0, model.with_evidence(Evidence { conclusion, edges: list }), GraphModel::html)
}

fn steps(conflicts: &[Conflict]) -> String {
    spots(conflicts.iter().flat_map(|conflict| [conflict.earlier.position, conflict.later.position]).map(Spot::Step))
}

fn drawn(scenario: &Scenario, link: GraphLink, (from, to): (usize, usize), conflicts: &[Conflict]) -> GraphEdge {
    let mut items = Vec::new();
    for item in conflicts.iter().filter_map(|conflict| conflict.later.kind.item()) {
        items.extend((!items.contains(&item)).then_some(item));
    }
    let names: Vec<_> = items.iter().map(|&item| short_name(&scenario.item(item).name)).collect();
    let caption = |operation| scenario.operation_caption(operation);
    let pair = |conflict: &Conflict| format!("{} before {}", caption(conflict.earlier), caption(conflict.later));
    let pairs: Vec<_> = conflicts.iter().map(pair).collect();
    let [first, second] = [link.from, link.to].map(|txn| plain_name(scenario, txn));
    let about = spots(items.into_iter().map(Spot::Item).chain([Spot::Txn(link.from), Spot::Txn(link.to)]));
    GraphEdge {
        from,
        to,
        label: if names.concat().len() > 7 { format!("{},…", names[0]) } else { names.join(",") },
        description: format!("{first} precedes {second}: {}", pairs.join(", ")),
        class: link.class(),
        points: steps(conflicts),
        shows: steps(conflicts) + &about,
    }
}

fn listed(scenario: &Scenario, link: GraphLink, conflicts: &[Conflict]) -> ListedEdge {
    let pair = |conflict: &Conflict| {
        [conflict.earlier, conflict.later].map(|operation| OperationLabel::of(scenario, operation))
    };
    ListedEdge {
        key: link.key(),
        ends: [link.from, link.to].map(|txn| TxnLabel::of(scenario, txn)),
        cause: EdgeCause::Conflicts(conflicts.iter().map(pair).collect()),
        steps: steps(conflicts),
        is_new: link.is_new,
    }
}

fn serial_orders(scenario: &Scenario, orders: &[Vec<TxnId>], has_ended: bool) -> Conclusion {
    let length = orders.first().map_or(0, Vec::len);
    let shown = if has_ended { length } else { length.min(LONGEST_ORDER) };
    let most = if length > LONGEST_ORDER / ORDERS_SHOWN { 1 } else { ORDERS_SHOWN };
    let rest = match (shown < length, orders.len() > most) {
        (true, _) => format!(", then the other {}", length - shown),
        (false, true) => " and more".into(),
        (false, false) => String::new(),
    };
    Conclusion::Orders {
        orders: orders.iter().take(most).map(|order| labels(scenario, &order[..shown])).collect(),
        rest,
    }
}
