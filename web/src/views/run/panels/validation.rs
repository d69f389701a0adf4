//! The read and write sets, side by side. At a commit, the set that is tested meets the write sets of those that
//! committed in the meantime.

use super::cells::{cell, toned, with_commas};
use super::paging::{Pager, TRANSACTIONS, remark, use_paging};
use super::{FrameProps, MOST_IN_VIEW};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, ItemLabel, Panel, PanelId, TxnLabel, TxnList, memo, memo_each, table};
use interleave_engine::model::ids::{ItemId, TxnId};
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::ValidationTest;
use yew::prelude::*;

const ITEMS_SHOWN: usize = 8;
const ITEMS_SHOWN_IN_A_LONG_TABLE: usize = 2;

#[derive(PartialEq)]
struct ValidationModel {
    rows: Vec<SetsRow>,
    tests_reads: bool,
    /// Of the commit that this step passes or refuses.
    result: Option<TestResult>,
    pager: Option<Pager>,
}

#[derive(Clone, PartialEq)]
struct SetsRow {
    txn: TxnLabel,
    reads: SetCell,
    writes: SetCell,
}

#[derive(Clone, PartialEq)]
struct SetCell {
    /// Each with whether the sets meet in it.
    items: Vec<(ItemLabel, bool)>,
    more: usize,
    is_compared: bool,
}

#[derive(PartialEq)]
struct TestResult {
    txn: TxnLabel,
    /// `None` if nobody committed while it ran.
    rivals: Option<TxnList>,
    clashes: Vec<ItemLabel>,
    has_more_clashes: bool,
}

#[component]
pub fn Validation(FrameProps { frame }: &FrameProps) -> Html {
    let scenario = frame.scenario();
    let tests_reads = scenario.behaviour().validates_reads();
    let test = frame.now().validation_test();
    let (page, pager) = use_paging(frame, TRANSACTIONS, scenario.txns().len(), frame.actor().map(TxnId::index));
    let row = |txn: TxnId| {
        let sets = frame.now().read_and_write_sets(txn).unwrap_or_default();
        let reads_meet = test.as_ref().filter(|test| test.txn == txn && tests_reads);
        let writes_meet = test.as_ref().filter(|test| (test.txn == txn && !tests_reads) || test.rivals.contains(&txn));
        SetsRow {
            txn: TxnLabel::of(scenario, txn),
            reads: SetCell::of(scenario, &sets.reads, reads_meet),
            writes: SetCell::of(scenario, &sets.writes, writes_meet),
        }
    };
    let rows = scenario.txns().take(page.end).skip(page.start).map(row).collect();
    let result = test.as_ref().map(|test| TestResult::of(scenario, test));
    memo(0, ValidationModel { rows, tests_reads, result, pager }, ValidationModel::html)
}

impl ValidationModel {
    fn html(&self) -> Html {
        let headings = [toned("unseen", "Transaction"), html!("Read set"), html!("Write set")];
        let result = match &self.result {
            Some(result) => result.html(self.tests_reads),
            None if self.tests_reads => {
                html!("At its commit, a read set must meet no write set committed since its start.")
            }
            None => html!("At its commit, a write set must meet no other committed since its start."),
        };
        let footer = html! { <p class="meeting">{ result }</p> };
        html! {
            <Panel id={PanelId::Validation} class="validation" remark={remark(&[&self.pager], None)} {footer}>
                { table(headings, memo_each(&self.rows, SetsRow::html)) }
            </Panel>
        }
    }
}

impl SetsRow {
    fn html(&self) -> Html {
        html! {
            <tr data-shows={spots([Spot::Txn(self.txn.id)])}>
                <th scope="row">{ self.txn.html() }</th>
                { self.reads.html(self.txn) }
                { self.writes.html(self.txn) }
            </tr>
        }
    }
}

impl SetCell {
    /// In a large set, the first clash is never left out.
    fn of(scenario: &Scenario, set: &[ItemId], compared_in: Option<&ValidationTest>) -> Self {
        let clashes = compared_in.map_or(&[][..], |test| &test.clashes);
        let most = if scenario.txns().len() > MOST_IN_VIEW { ITEMS_SHOWN_IN_A_LONG_TABLE } else { ITEMS_SHOWN };
        let shown = set.iter().enumerate().filter(|&(place, item)| place < most || clashes.first() == Some(item));
        let items: Vec<_> = shown.map(|(_, item)| (ItemLabel::of(scenario, *item), clashes.contains(item))).collect();
        Self { more: set.len() - items.len(), items, is_compared: compared_in.is_some() }
    }

    fn html(&self, owner: TxnLabel) -> Html {
        let chip = |(item, is_clash): &(ItemLabel, bool)| {
            html! {
                <span
                    key={item.id.index()}
                    class={classes!("chip", "arrives", owner.hue(), is_clash.then_some("clash"))}
                    data-shows={spots([Spot::Item(item.id)])}
                >
                    if *is_clash { { Icon::Bolt.html() } }
                    { item.html() }
                    { " " }
                </span>
            }
        };
        let chips: Html = self.items.iter().map(chip).collect();
        let more = (self.more > 0).then(|| format!("and {} more", self.more));
        cell(self.is_compared.then_some("changed"), html! { <>{ chips }{ more }</> })
    }
}

impl TestResult {
    fn of(scenario: &Scenario, test: &ValidationTest) -> Self {
        Self {
            txn: TxnLabel::of(scenario, test.txn),
            rivals: (!test.rivals.is_empty()).then(|| TxnList::of(scenario, test.rivals.iter().copied().collect())),
            clashes: test.clashes.iter().take(ITEMS_SHOWN).map(|&item| ItemLabel::of(scenario, item)).collect(),
            has_more_clashes: test.clashes.len() > ITEMS_SHOWN,
        }
    }

    fn html(&self, tests_reads: bool) -> Html {
        let Some(rivals) = &self.rivals else {
            return html! { <b class="good">{ self.txn.html() }{ " passes: nobody committed while it ran." }</b> };
        };
        let passes = self.clashes.is_empty();
        html! {
            <b class={if passes { "good" } else { "danger" }}>
                { if tests_reads { "reads(" } else { "writes(" } }
                { self.txn.html() }
                { ") ∩ writes(" }
                { rivals.html() }
                { ") = {" }
                { with_commas(self.clashes.iter().map(ItemLabel::html)) }
                { self.has_more_clashes.then_some(", …") }
                { if passes { " }, so it passes." } else { "}, so it fails." } }
            </b>
        }
    }
}
