//! The read and write sets, side by side. At a commit, the set that is tested meets the write sets of those that
//! committed in the meantime.

use super::pages::{TRANSACTIONS, use_page};
use super::{FrameProps, MOST_IN_VIEW, cell, toned};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, Panel, hue, item_name, table, txn_name, txn_names};
use interleave_engine::model::ids::{ItemId, TxnId};
use interleave_engine::model::scenario::Scenario;
use std::ptr;
use yew::prelude::*;

const ITEMS_SHOWN: usize = 8;

type Sets = interleave_engine::sim::run::Validation;

#[component]
pub fn Validation(FrameProps { frame }: &FrameProps) -> Html {
    let (scenario, now) = (frame.scenario(), frame.now());
    let tests_reads = scenario.behaviour().validates_reads();
    let test = now.validating().and_then(|txn| Some((txn, now.validation(txn)?)));
    let (page, pager) = use_page(frame, TRANSACTIONS, scenario.txns().len(), frame.actor().map(TxnId::index));

    let row = |(place, txn): (usize, TxnId)| {
        // Which of its sets meets another, the reads or the writes, and where they clash.
        let meeting = test.as_ref().and_then(|(tested, sets)| {
            let is_reads = *tested == txn && tests_reads;
            (*tested == txn || sets.rivals.iter().any(|rival| rival.0 == txn)).then(|| (is_reads, sets.clashes.clone()))
        });
        let state = [txn.index(), ptr::from_ref(now.txn(txn)).addr(), 0];
        frame.row(place, state, meeting.is_some() || frame.actor() == Some(txn), move |frame| {
            let (scenario, sets) = (frame.scenario(), frame.now().validation(txn));
            let cell = |is_reads: bool| {
                let items =
                    sets.as_ref().map_or(&[][..], |sets| if is_reads { &sets.read_set } else { &sets.write_set });
                let clashes = meeting.as_ref().filter(|meeting| meeting.0 == is_reads).map(|meeting| &meeting.1[..]);
                cell(clashes.map(|_| "changed"), chips(scenario, txn, items, clashes.unwrap_or_default()))
            };
            html! {
                <tr data-shows={spots([Spot::Txn(txn)])}>
                    <th scope="row">{ txn_name(scenario, txn) }</th>
                    { cell(true) }
                    { cell(false) }
                </tr>
            }
        })
    };
    let rows = scenario.txns().take(page.end).skip(page.start).enumerate().map(row).collect();
    let headings = [toned("unseen", "Transaction"), html!("Read set"), html!("Write set")];
    let outcome = match &test {
        Some((txn, sets)) => meeting(frame, *txn, sets, tests_reads),
        None if tests_reads => html!("At its commit, a read set must meet no write set committed since its start."),
        None => html!("At its commit, a write set must meet no other committed since its start."),
    };
    html! {
        <Panel
            title="Validation"
            class="validation"
            remark={pager.unwrap_or_default()}
            footer={html! { <p class="meeting">{ outcome }</p> }}
        >
            { table(headings, rows) }
        </Panel>
    }
}

/// In a large set, those that clash are never the ones left out.
fn chips(scenario: &Scenario, txn: TxnId, items: &[ItemId], clashes: &[ItemId]) -> Html {
    let most = if scenario.txns().len() > MOST_IN_VIEW { ITEMS_SHOWN / 4 } else { ITEMS_SHOWN };
    let is_shown = |&(position, item): &(usize, &ItemId)| position < most || clashes.first() == Some(item);
    let chip = |(_, &item): (usize, &ItemId)| {
        let is_clash = clashes.contains(&item);
        html! {
            <span
                key={item.index()}
                class={classes!("chip", "arrives", hue(scenario, txn), is_clash.then_some("clash"))}
                data-shows={spots([Spot::Item(item)])}
            >
                if is_clash { { Icon::Bolt.html() } }
                { item_name(scenario, item) }
                { " " }
            </span>
        }
    };
    let shown: Vec<_> = items.iter().enumerate().filter(is_shown).map(chip).collect();
    let more = (shown.len() < items.len()).then(|| format!("and {} more", items.len() - shown.len()));
    Html::from_iter([Html::from_iter(shown), more.unwrap_or_default().into()])
}

fn meeting(frame: &Frame, txn: TxnId, sets: &Sets, tests_reads: bool) -> Html {
    let scenario = frame.scenario();
    if sets.rivals.is_empty() {
        return html! { <b class="good">{ txn_name(scenario, txn) }{ " passes: nobody committed while it ran." }</b> };
    }
    let shared =
        sets.clashes.iter().take(ITEMS_SHOWN).flat_map(|&item| [html!(", "), item_name(scenario, item)]).skip(1);
    html! {
        <b class={if sets.clashes.is_empty() { "good" } else { "danger" }}>
            { if tests_reads { "reads(" } else { "writes(" } }
            { txn_name(scenario, txn) }
            { ") ∩ writes(" }
            { txn_names(scenario, sets.rivals.iter().map(|rival| rival.0).collect()) }
            { ") = {" }
            { for shared }
            { (sets.clashes.len() > ITEMS_SHOWN).then_some(", …") }
            { if sets.clashes.is_empty() { " }, so it passes." } else { "}, so it fails." } }
        </b>
    }
}
