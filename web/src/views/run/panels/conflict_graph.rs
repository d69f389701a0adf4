//! The conflict graph of what has run so far, with the operations behind each edge, and a cycle or the serial orders.

use super::FrameProps;
use super::nodes::{LONGEST_PATH, drawn_nodes, graph_panel, has_hop, listed, path, round_trip};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{GraphEdge, GraphExcerpt, GraphLink, hue, memo, plain_name, short_name};
use interleave_engine::model::operation::Operation;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::theory::conflicts::{Conflict, Edge, Serializability};
use yew::prelude::*;

const ORDERS_SHOWN: usize = 2;
const CONFLICTS_SHOWN: usize = 3;

#[component]
pub fn ConflictGraph(FrameProps { frame }: &FrameProps) -> Html {
    let (graph, step, actor) = (frame.run.conflict_graph(), frame.step, frame.actor());
    let verdict = graph.serializability(step, ORDERS_SHOWN + 1);
    let cycle = if let Serializability::Cycle(cycle) = &verdict { &cycle[..] } else { &[] };
    let standing: Vec<_> = graph.edges_at(step).collect();
    let link = |edge: &&Edge| {
        let is_new = Some(edge.to) == actor
            && graph.conflicts(edge, step).next_back().is_some_and(|conflict| conflict.later.position == step);
        GraphLink { from: edge.from, to: edge.to, is_at_fault: has_hop(cycle, edge.from, edge.to), is_new }
    };
    let links: Vec<_> = standing.iter().map(link).collect();
    let part = GraphExcerpt::of(frame.scenario(), frame.actor(), &links);

    let (mut edges, mut list) = (Vec::new(), Vec::new());
    for &(index, ends) in &part.edges {
        let (link, mut all) = (links[index], graph.conflicts(standing[index], step));
        let mut latest: Vec<_> = std::iter::from_fn(|| all.next_back()).take(CONFLICTS_SHOWN).collect();
        latest.reverse();
        edges.push(drawn(frame.scenario(), link, ends, &latest));
        let cause = (frame.run.clone(), latest, link.is_new);
        list.push(memo(link.key(), cause, move |(run, latest, _)| entry(run.scenario(), link, latest)));
    }
    list.reverse();

    let has_ended = step == frame.run.last_step();
    let remark = match cycle {
        [] if has_ended => ("good", "no cycle"),
        [] => ("plain", "no cycle so far"),
        _ => ("danger", "cycle"),
    };
    let cause = (frame.run.clone(), (!links.is_empty()).then_some(verdict), has_ended);
    let conclusion =
        memo(0, cause, |(run, verdict, has_ended)| conclusion(run.scenario(), verdict.as_ref(), *has_ended));
    graph_panel(
        &part,
        "Conflict graph",
        remark,
        (drawn_nodes(&part, frame), edges),
        Some((conclusion, Html::from_iter(list))),
    )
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

fn entry(scenario: &Scenario, link: GraphLink, conflicts: &[Conflict]) -> Html {
    let code = |operation: Operation| {
        html! { <code class={hue(scenario, operation.txn)}>{ scenario.operation_caption(operation) }</code> }
    };
    let pair = |conflict: &Conflict| {
        html! { <span class="pair">{ " " }{ code(conflict.earlier) }{ " before " }{ code(conflict.later) }</span> }
    };
    listed(scenario, [link.from, link.to], link.is_new, steps(conflicts), conflicts.iter().map(pair).collect())
}

/// There is no `verdict` where there are no edges.
fn conclusion(scenario: &Scenario, verdict: Option<&Serializability>, has_ended: bool) -> Html {
    match verdict {
        None => html!("No conflicts, so any serial order fits."),
        Some(Serializability::Cycle(cycle)) => round_trip(scenario, "No serial order, for the cycle ", cycle),
        Some(Serializability::Orders(orders)) => {
            let (length, mut parts) = (orders.first().map_or(0, Vec::len), vec![html!("Serial order: ")]);
            let shown = if has_ended { length } else { length.min(LONGEST_PATH) };
            let most = if length > LONGEST_PATH / ORDERS_SHOWN { 1 } else { ORDERS_SHOWN };
            for (position, order) in orders.iter().take(most).enumerate() {
                parts.extend([html!({ if position > 0 { " or " } else { "" } }), path(scenario, &order[..shown])]);
            }
            parts.push(match (shown < length, orders.len() > most) {
                (true, _) => format!(", then the other {}", length - shown).into(),
                (false, true) => html!(" and more"),
                (false, false) => Html::default(),
            });
            Html::from_iter(parts)
        }
    }
}
