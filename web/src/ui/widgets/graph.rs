//! Draws transactions on a ring, with arrows between them. A node's place depends only on how many there are.

use super::memo::memo;
use crate::platform::geometry::use_size;
use std::f32::consts::{FRAC_PI_2, PI, TAU};
use yew::prelude::*;

/// Past this many edges labels would collide, so only those that stand out keep theirs.
const MOST_LABELLED: usize = 7;
/// On a fuller ring, neighbours are too near for a label between them.
const MOST_ROOMY_NODES: usize = 8;
const ARROWHEAD: f32 = 11.0;

#[derive(Clone, PartialEq)]
pub struct GraphNode {
    pub number: u32,
    pub class: Classes,
    pub spots: String,
}

#[derive(Clone, PartialEq)]
pub struct GraphEdge {
    /// Positions among the nodes.
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// The edge as a sentence.
    pub description: String,
    pub class: Classes,
    pub points: String,
    pub shows: String,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub nodes: Vec<GraphNode>,
    pub edges: Vec<GraphEdge>,
}

#[derive(Clone, Copy, PartialEq)]
struct Point(f32, f32);

impl Point {
    fn on_circle(angle: f32) -> Self {
        Self(angle.cos(), angle.sin())
    }

    fn towards(self, other: Self, share: f32) -> Self {
        Self(self.0 + (other.0 - self.0) * share, self.1 + (other.1 - self.1) * share)
    }

    fn distance(self, other: Self) -> f32 {
        ((other.0 - self.0).powi(2) + (other.1 - self.1).powi(2)).sqrt().max(1.0)
    }

    /// Moved `ahead` pixels towards `other`, and `left` pixels to the left of that line.
    fn moved(self, other: Self, ahead: f32, left: f32) -> Self {
        let x = (other.0 - self.0) / self.distance(other);
        let y = (other.1 - self.1) / self.distance(other);
        Self(self.0 + x * ahead + y * left, self.1 + y * ahead - x * left)
    }

    fn rounded(self) -> (i32, i32) {
        (self.0.round() as i32, self.1.round() as i32)
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.rounded().0, self.rounded().1)
    }
}

/// Clockwise from the top left, stretched to fill the box but for room for the outer labels.
fn places(count: usize, width: f32, height: f32, radius: f32) -> Vec<Point> {
    let angles = (0..count).map(|node| TAU * node as f32 / count as f32 - FRAC_PI_2 - PI / count as f32);
    let ring: Vec<_> = angles.map(Point::on_circle).collect();
    let spread = |of: fn(&Point) -> f32, room: f32, most: f32| {
        let (low, high) = ring.iter().map(of).fold((0.0_f32, 0.0_f32), |(low, high), at| (low.min(at), high.max(at)));
        let scale = if count < 2 || high - low < 0.1 { 0.0 } else { room.max(0.0).min(most) / (high - low) };
        move |point: &Point| (of(point) - f32::midpoint(low, high)) * scale
    };
    let most = 150.0 + 25.0 * count as f32;
    let x = spread(|point| point.0, width - 2.0 * radius - 36.0, most);
    let y = spread(|point| point.1, height - 2.0 * radius - 26.0, most * 0.8);
    ring.iter()
        .map(|point| Point(width / 2.0 + x(point), height / 2.0 + y(point) + if count == 3 { 3.0 } else { 0.0 }))
        .collect()
}

/// Every edge bows to its left, so that two in opposite directions never meet.
fn edge(edge: &GraphEdge, places: &[Point], radius: f32) -> Html {
    let (from, to) = (places[edge.from], places[edge.to]);
    let bow = if places.len() == 2 { 44.0 } else { (from.distance(to) / 4.0).min(22.0) };
    let control = from.moved(to, from.distance(to) / 2.0, bow);
    let start = from.moved(control, radius + 1.0, 0.0);
    let tip = to.moved(control, radius + 2.0, 0.0);
    let [end, left, right] = [0.0, 5.0, -5.0].map(|side| tip.moved(control, ARROWHEAD, side));
    // Diagonals cross in the middle, so their labels stand nearer the start.
    let is_diagonal = ![1, places.len() - 1].contains(&edge.from.abs_diff(edge.to));
    let share = if is_diagonal { 0.27 } else { 0.5 };
    let (x, y) = start.towards(control, share).towards(control.towards(tip, share), share).rounded();
    let curve = format!("M{start}Q{control} {end}");
    html! {
        <g
            class={classes!("edge", edge.class.clone())}
            role="img"
            aria-label={edge.description.clone()}
            tabindex="0"
            data-points={edge.points.clone()}
            data-shows={edge.shows.clone()}
        >
            <title>{ &edge.description }</title>
            <path class="reach" d={curve.clone()} />
            <path class="line" d={curve} pathLength="1" />
            <path class="head" d={format!("M{tip}L{left}L{right}z")} />
            <text x={x.to_string()} y={y.to_string()}>{ &edge.label }</text>
        </g>
    }
}

#[component]
pub fn Graph(Props { nodes, edges }: &Props) -> Html {
    let frame = use_node_ref();
    let (width, height) = use_size(&frame);
    // Neighbours leave room for an edge between them, also in a narrow panel.
    let radius = (height.min(width) as f32 / (nodes.len().max(4) as f32 * 0.95 + 4.0)).clamp(12.0, 23.0);
    let places = places(nodes.len(), width as f32, height as f32, radius);
    let is_crowded = edges.len() > MOST_LABELLED || nodes.len() > MOST_ROOMY_NODES;
    let node = |(index, (node, &place)): (usize, (&GraphNode, &Point))| {
        memo(index, (node.clone(), place, radius), |(node, place, radius)| {
            html! {
                <g
                    class={classes!("node", node.class.clone())}
                    transform={format!("translate({place})")}
                    role="img"
                    aria-label={format!("T{}", node.number)}
                    tabindex="0"
                    data-points={node.spots.clone()}
                    data-shows={node.spots.clone()}
                >
                    <circle r={(*radius as i32).to_string()} />
                    <text class={(*radius < 15.0 && node.number > 9).then_some("tight")}>{ "T" }<tspan dy="3">{ node.number }</tspan></text>
                </g>
            }
        })
    };
    let edge = |one: &GraphEdge| {
        memo(one.from * places.len() + one.to, (one.clone(), places.clone(), radius), |(one, places, radius)| {
            edge(one, places, *radius)
        })
    };
    html! {
        <div ref={frame} class={classes!("graph", is_crowded.then_some("crowded"))}>
            <svg>
                <g>{ for edges.iter().map(edge) }</g>
                <g>{ for nodes.iter().zip(&places).enumerate().map(node) }</g>
            </svg>
        </div>
    }
}
