//! The order that a proof has demanded of the transactions so far.

use crate::browser::{Spot, spots};
use crate::classify::study::{Study, Topic};
use crate::widgets::{Graph, GraphEdge, GraphLink, Panel, Part, plain_name, short_name};
use interleave_engine::explain::proofs::{Precedence, Slide};
use interleave_engine::model::classes::Class;
use yew::prelude::*;

/// `None` where the topic orders nobody.
fn title(study: &Study) -> Option<&'static str> {
    Some(match study.topic {
        Topic::Class(Class::ConflictSerializable) | Topic::Anomaly(_) => "Conflict graph",
        Topic::Class(Class::ViewSerializable) => "Who must come first",
        Topic::Class(class @ Class::TwoPhaseLockable) if study.classification().holds(class) == Some(false) => {
            "Order of lock points"
        }
        Topic::Class(Class::Recoverable | Class::Cascadeless | Class::Strict | Class::Rigorous) => "Who must end first",
        _ => return None,
    })
}

pub fn order_graph(study: &Study, slide: &Slide) -> Option<Html> {
    let (title, scenario) = (title(study)?, study.classification().scenario());
    let link = |(index, &Precedence { from, to, is_at_fault, .. }): (usize, &Precedence)| {
        let is_new = slide.has_new_edge && index + 1 == slide.graph.len();
        GraphLink { from, to, is_at_fault, is_new }
    };
    let links: Vec<_> = slide.graph.iter().enumerate().map(link).collect();
    let part = Part::of(scenario, None, &links);
    let edge = |&(index, (from, to)): &(usize, (usize, usize))| {
        let edge = &slide.graph[index];
        let ([first, second], steps) = (
            edge.because.map(|operation| scenario.operation_caption(operation)),
            edge.because.map(|operation| Spot::Step(operation.position)),
        );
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
    let remark = if matches!(study.topic, Topic::Anomaly(_)) { "this anomaly’s edges" } else { "" };
    Some(html! {
        <Panel {title} class="order" scrolls=false remark={Html::from(remark)} footer={part.footer()}>
            <Graph
                nodes={part.nodes.drawn(&|txn| slide.picture.dropped.contains(txn))}
                edges={part.edges.iter().map(edge).collect::<Vec<_>>()}
            />
        </Panel>
    })
}
