//! An item's own name, under lines that lead to its containers.

use interleave_engine::model::ids::ItemId;
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

/// Deeper levels are indented no further.
const DEEPEST_INDENT: usize = 5;

#[derive(Clone, PartialEq)]
pub struct TreeName {
    path: String,
    /// For each level from the outside in, whether its line goes on to a later sibling. Empty outside a tree.
    twigs: Vec<bool>,
}

impl TreeName {
    /// `items` are in the order of the tree.
    pub fn of(scenario: &Scenario, items: &[ItemId], item: ItemId) -> Self {
        let parent_of = |item: ItemId| scenario.item(item).parent;
        let has_later_sibling = |node: ItemId| {
            let later = &items[items.partition_point(|&other| other <= node)..];
            later.iter().any(|&other| parent_of(other) == parent_of(node))
        };
        // A written program may lock a row and never its page, and then there is no tree to hang it on.
        let is_in_tree = scenario.containers(item).all(|container| items.binary_search(&container).is_ok());
        let nodes = [item].into_iter().chain(scenario.containers(item));
        let inner = nodes.filter(|&node| is_in_tree && parent_of(node).is_some());
        let mut twigs: Vec<_> = inner.take(DEEPEST_INDENT).map(has_later_sibling).collect();
        twigs.reverse();
        Self { path: scenario.item(item).name.clone(), twigs }
    }

    pub fn html(&self) -> Html {
        let Some((above, own)) = self.path.rsplit_once('/').filter(|_| !self.twigs.is_empty()) else {
            return html! { <span class="item">{ &self.path }</span> };
        };
        let twig = |(level, goes_on): (usize, &bool)| {
            let is_own = level + 1 == self.twigs.len();
            html! { <span class={classes!("twig", is_own.then_some("own"), goes_on.then_some("goes-on"))} /> }
        };
        html! {
            <span class="branch" title={self.path.clone()}>
                { for self.twigs.iter().enumerate().map(twig) }
                <span class="unseen">{ above }{ "/" }</span>
                <span class="item">{ own }</span>
            </span>
        }
    }
}
