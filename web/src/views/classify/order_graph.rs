//! The order that a proof has demanded of the transactions so far.

use crate::state::classify::{ClassifyState, ProofTopic};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{
    Graph, GraphEdge, GraphExcerpt, GraphLink, Panel, PanelId, excerpt_note, plain_name, short_name,
};
use interleave_engine::explain::proofs::{Precedence, Slide};
use interleave_engine::model::classes::Class;
use yew::prelude::*;

/// `None` where the topic orders nobody.
fn panel_of(classify: &ClassifyState) -> Option<PanelId> {
    Some(match classify.topic {
        ProofTopic::Class(Class::ConflictSerializable) | ProofTopic::Anomaly(_) => PanelId::ConflictGraph,
        ProofTopic::Class(Class::ViewSerializable) => PanelId::ViewOrder,
        ProofTopic::Class(class @ Class::TwoPhaseLockable) if classify.classification().holds(class) == Some(false) => {
            PanelId::LockPointOrder
        }
        ProofTopic::Class(Class::Recoverable | Class::Cascadeless | Class::Strict | Class::Rigorous) => {
            PanelId::EndOrder
        }
        _ => return None,
    })
}

pub fn order_graph(classify: &ClassifyState, slide: &Slide) -> Option<Html> {
    let id = panel_of(classify)?;
    let scenario = classify.classification().scenario();
    let link = |(index, &Precedence { from, to, is_at_fault, .. }): (usize, &Precedence)| {
        let is_new = slide.has_new_edge && index + 1 == slide.graph.len();
        GraphLink { from, to, is_at_fault, is_new }
    };
    let links: Vec<_> = slide.graph.iter().enumerate().map(link).collect();
    let excerpt = GraphExcerpt::of(scenario, None, &links);
    let edge = |&(index, (from, to)): &(usize, (usize, usize))| {
        let edge = &slide.graph[index];
        let [first, second] = edge.because.map(|operation| scenario.operation_caption(operation));
        let steps = edge.because.map(|operation| Spot::Step(operation.position));
        GraphEdge {
            from,
            to,
            label: edge.item.map(|item| short_name(&scenario.item(item).name)).unwrap_or_default(),
            description: format!(
                "{} precedes {}: {first} and {second}",
                plain_name(scenario, edge.from),
                plain_name(scenario, edge.to)
            ),
            class: links[index].class(),
            points: spots(steps),
            shows: spots(steps.into_iter().chain([Spot::Txn(edge.from), Spot::Txn(edge.to)])),
        }
    };
    // An anomaly's graph holds only its own conflicts.
    let remark = if matches!(classify.topic, ProofTopic::Anomaly(_)) { "this anomaly’s edges" } else { "" };
    Some(html! {
        <Panel {id} class="order" scrolls=false remark={Html::from(remark)} footer={excerpt_note(excerpt.note().as_deref())}>
            <Graph
                nodes={excerpt.nodes.drawn(&|txn| slide.picture.dropped.contains(txn))}
                edges={excerpt.edges.iter().map(edge).collect::<Vec<_>>()}
            />
        </Panel>
    })
}
