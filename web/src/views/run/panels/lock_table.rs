//! The lock table: each item's holders and its queue. Paths are drawn as a tree.

use super::matrix::{matrix, modes_of};
use super::pages::{ITEM_ROWS, focus_among, use_page};
use super::{FrameProps, cell, headed_row};
use crate::state::frame::{Frame, items_of};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Panel, hue, memo, short_name, table, txn_name};
use interleave_engine::model::ids::ItemId;
use interleave_engine::model::locks::LockEntry;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::Run;
use std::ptr;
use yew::prelude::*;

/// Deeper levels are indented no further.
const DEEPEST_INDENT: usize = 5;
/// In one cell. Any that come or go at this step are shown as well.
const LOCKS_SHOWN: usize = 6;

#[component]
pub fn LockTable(FrameProps { frame }: &FrameProps) -> Html {
    let whole =
        use_memo(frame.run.clone(), |run| (Vec::from_iter(run.locked_items()), modes_of(run), column_widths(run)));
    let (items, _, widths) = &*whole;
    let (page, pager) = use_page(frame, ITEM_ROWS, items.len(), focus_among(frame, items));
    let block = frame.current().and_then(|step| step.reason.block());
    let row = |(place, &item): (usize, &ItemId)| {
        let (locks, whole) = (frame.now().locks(item), whole.clone());
        let is_marked = locks != frame.before().locks(item) || block.is_some_and(|block| block.wanted.item == item);
        // Locks that are the same stay where they are in the run.
        frame.row(place, [item.index(), ptr::from_ref(locks).addr(), 0], is_marked, move |frame| {
            row(frame, &whole.0, item, is_marked)
        })
    };
    let rows = items[page].iter().enumerate().map(row).collect();
    let clash = block.map(|block| (block.other.mode, block.wanted.mode));
    // A read or a write changes no lock, yet its sentence is about one.
    let follows = pager.as_ref().and(frame.item_in_focus());
    let follows = follows.map(|item| format!("tr[data-shows~={}]", spots([Spot::Item(item)])));
    html! {
        <Panel title="Lock table" class="locks" {follows} lengths={widths.clone()} remark={pager.unwrap_or_default()}>
            { table(["Item", "Held by", "Queue"].map(Html::from), rows) }
            { memo(0, (whole.1.clone(), clash), |(modes, clash)| matrix(modes, *clash)) }
        </Panel>
    }
}

/// Wide enough for the fullest that each column gets, up to three locks, so that rows keep their height.
fn column_widths(run: &Run) -> Vec<(&'static str, i32)> {
    let scenario = run.scenario();
    let states = || {
        run.steps()
            .take(200)
            .flat_map(|(number, step)| items_of(run, step).into_iter().map(move |item| run.at(number).locks(item)))
    };
    let for_locks = |count: Option<usize>| count.unwrap_or(0).clamp(1, 3) as i32 * 55 + 8;
    let name_width =
        |item| 14 + 12 * scenario.containers(item).count() + 10 * short_name(&scenario.item(item).name).chars().count();
    vec![
        ("--names", run.locked_items().map(name_width).max().unwrap_or(0).clamp(42, 120) as i32),
        ("--holders", for_locks(states().map(|locks| locks.holders.len()).max())),
        ("--queue", for_locks(states().map(|locks| locks.queue.len()).max())),
    ]
}

fn row(frame: &Frame, items: &[ItemId], item: ItemId, is_marked: bool) -> Html {
    let (scenario, now, before) = (frame.scenario(), frame.now().locks(item), frame.before().locks(item));
    let has = |claims: &[LockEntry], claim: &LockEntry| claims.iter().any(|other| other.txn == claim.txn);
    let chips = |claims: &[LockEntry], class: Option<&'static str>| {
        let mut chips = Vec::new();
        for (place, claim) in claims.iter().enumerate() {
            let was_queued = class.is_none() && has(&before.queue, claim);
            let arrival = (claim.since == frame.step).then_some(if was_queued { "from-queue" } else { "arrives" });
            if place < LOCKS_SHOWN || arrival.is_some() {
                chips.push(chip(scenario, claim, classes!(class, arrival), None));
            }
        }
        let more = claims.len() - chips.len();
        chips.extend(
            (more > 0)
                .then(|| html! { <small key="more" class="muted more-locks">{ format!("and {more} more") }</small> }),
        );
        chips
    };
    // Locks go in the order of the list, which is up the tree.
    let lag = frame.current().and_then(|step| step.released().iter().position(|lock| lock.item == item));
    let mut holders = chips(&now.holders, None);
    for claim in before.holders.iter().filter(|claim| !has(&now.holders, claim)).take(LOCKS_SHOWN) {
        holders.push(chip(scenario, claim, classes!("released"), lag));
    }
    let cells = [holders, chips(&now.queue, Some("queued"))].map(|chips| cell(None, Html::from_iter(chips)));
    headed_row(Spot::Item(item), is_marked, branch(scenario, items, item), cells.into())
}

fn chip(scenario: &Scenario, claim: &LockEntry, class: Classes, lag: Option<usize>) -> Html {
    let is_released = class.contains("released");
    html! {
        <span
            key={format!("{} {} {is_released}", claim.txn.index(), claim.since)}
            class={classes!("chip", hue(scenario, claim.txn), class)}
            data-lag={lag.map(|lag| (2 * lag).min(6).to_string())}
            aria-hidden={is_released.then_some("true")}
            data-points={spots([Spot::Step(claim.since)])}
            data-shows={spots([Spot::Txn(claim.txn), Spot::Step(claim.since)])}
        >
            if is_released {
                // Drawn by the style sheet, since it is no longer part of what the table says.
                <span data-was={format!("T{} {}", scenario.program(claim.txn).number, claim.mode.name())} />
            } else {
                { txn_name(scenario, claim.txn) }
                { " " }
                { claim.mode.name() }
                { " " }
            }
        </span>
    }
}

/// The item's own name, under lines that lead to its containers. `items` are in the order of the tree.
fn branch(scenario: &Scenario, items: &[ItemId], item: ItemId) -> Html {
    let name = &scenario.item(item).name;
    let parent_of = |item: ItemId| scenario.item(item).parent;
    // A written program may lock a row and never its page, and then there is no tree to hang it on.
    let Some((above, own)) = name
        .rsplit_once('/')
        .filter(|_| scenario.containers(item).all(|container| items.binary_search(&container).is_ok()))
    else {
        return html! { <span class="item">{ name }</span> };
    };
    let has_later_sibling = |node: ItemId| {
        items[items.partition_point(|&other| other <= node)..].iter().any(|&other| parent_of(other) == parent_of(node))
    };
    let nodes = [item].into_iter().chain(scenario.containers(item)).filter(|&node| parent_of(node).is_some());
    let mut twigs: Vec<_> = nodes
        .take(DEEPEST_INDENT)
        .map(|node| classes!("twig", (node == item).then_some("own"), has_later_sibling(node).then_some("goes-on")))
        .collect();
    twigs.reverse();
    html! {
        <span class="branch" title={name.clone()}>
            for class in twigs { <span {class} /> }
            <span class="unseen">{ above }{ "/" }</span>
            <span class="item">{ own }</span>
        </span>
    }
}
