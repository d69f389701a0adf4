//! A step of a proof on the timeline: the schedule as it then stands, with its marks and arrows.

use crate::editor::timeline_editing::op_attribute;
use crate::state::shared::Shared;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::timeline::{Arrow, Shape, arrows, column_heading, in_column, use_sheet};
use crate::ui::widgets::{Icon, hue, memo, tone_class};
use interleave_engine::explain::captions::CaptionStyle;
use interleave_engine::explain::proofs::{Picture, PictureRow, Proof};
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::operation::{Operation, OperationKind};
use interleave_engine::model::scenario::{Action, Scenario};
use interleave_engine::theory::classes::{Classification, Placed};
use yew::prelude::*;

/// A conclusion draws several arrows at once.
const ROOM_FOR_ARROWS: i32 = 14;

/// Room for "lock point", or in a narrow column for "commit".
const SHORTEST_CAPTIONS: [i32; 2] = [10, 6];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    pub picture: Shared<Picture>,
    pub shape: Shape,
    pub step: usize,
    /// The two marked operations have just changed places.
    #[prop_or_default]
    pub has_moved: bool,
    #[prop_or_default]
    pub is_editable: bool,
    /// An operation has just been edited by hand.
    #[prop_or_default]
    pub is_handled: bool,
    /// With it, a button between each two rows tries to swap them.
    #[prop_or_default]
    pub swap: Option<Callback<usize>>,
}

fn operation_of(row: PictureRow) -> Option<Operation> {
    if let PictureRow::Line(Placed::Operation(operation)) = row { Some(operation) } else { None }
}

fn txn_of(row: PictureRow) -> Option<TxnId> {
    match row {
        PictureRow::Line(line) => Some(line.txn()),
        PictureRow::WhatIf(txn) => Some(txn),
        _ => None,
    }
}

/// Its words, and its class.
pub fn caption(scenario: &Scenario, row: PictureRow) -> (String, &'static str) {
    styled_caption(scenario, row, CaptionStyle::default())
}

pub fn styled_caption(scenario: &Scenario, row: PictureRow, style: CaptionStyle) -> (String, &'static str) {
    let (action, look) = match row {
        PictureRow::Line(Placed::Operation(operation)) => match operation.kind {
            OperationKind::Read(item) => (Action::Read(item), "access"),
            OperationKind::Write(item) => (Action::Write(item, None), "access"),
            OperationKind::Commit => (Action::Commit, if operation.line.is_some() { "commit" } else { "implied" }),
            _ => (Action::Abort, "abort"),
        },
        PictureRow::Line(Placed::Lock(_, lock)) => (Action::Lock(lock), "quiet"),
        PictureRow::Line(Placed::Unlock(_, item)) => (Action::Unlock(item), "quiet"),
        PictureRow::WhatIf(_) => return ("abort?".into(), "what-if"),
        _ => return ("lock point".into(), "at-lock-point"),
    };
    (style.line(scenario, &action), look)
}

/// Rows keep their height through a proof, whose last step has the most of them, or one fewer than a "what if".
pub fn shape_of(classification: &Classification, proof: Option<&Proof>) -> Shape {
    let (scenario, operations) = (classification.scenario(), classification.operations());
    let style = CaptionStyle::for_columns(scenario);
    let longest = |is_compact| {
        let style = style.with_short_verbs(is_compact);
        let rows = operations.iter().take(200).map(|&operation| PictureRow::Line(Placed::Operation(operation)));
        rows.map(|row| styled_caption(scenario, row, style).0.chars().count() as i32)
            .fold(SHORTEST_CAPTIONS[usize::from(is_compact)], i32::max)
    };
    let last_row = proof.map_or(0, |proof| proof.slide(proof.last_step()).picture.rows.len()).max(operations.len() + 1);
    let txn_count = scenario.txns().len() as i32;
    Shape {
        txn_count,
        first_row: 1,
        last_row,
        caption_lengths: [false, true].map(longest),
        extra_gap: ROOM_FOR_ARROWS,
        ..Shape::default()
    }
}

#[component]
pub fn SchedulePicture(
    &Props { ref scenario, ref picture, shape, step, has_moved, is_editable, is_handled, ref swap }: &Props,
) -> Html {
    let find = |position| {
        (1..).zip(picture.rows.iter()).find_map(|(number, &row)| {
            operation_of(row).filter(|found| found.position == position).map(|found| (number, found.txn))
        })
    };
    let what_if = picture
        .rows
        .last()
        .filter(|row| matches!(row, PictureRow::WhatIf(_)))
        .and_then(|&row| Some((picture.rows.len(), txn_of(row)?)));
    let focus = what_if.or_else(|| picture.marked.iter().take(4).filter_map(|&position| find(position)).max());
    let sheet =
        use_sheet(shape, picture.rows.len() + 1, focus.map_or((1, None), |(row, txn)| (row, Some(txn))), is_handled);
    let style = *use_memo(scenario.clone(), |scenario| CaptionStyle::for_columns(scenario));

    let row = |number: usize| {
        let row = picture.rows[number - 1];
        let txn = txn_of(picture.rows[number - 1])?;
        let is_marked = operation_of(row).is_some_and(|operation| picture.marked.contains(&operation.position));
        let motion =
            focus.filter(|_| has_moved && is_marked).map(|(lower, _)| if number == lower { "sinks" } else { "rises" });
        let drawn = DrawnRow {
            scenario: scenario.clone(),
            number,
            row,
            txn,
            is_marked,
            is_dropped: picture.dropped.contains(txn),
            style: style.with_short_verbs(sheet.grid.metrics.is_compact),
            is_editable,
            is_last: number == picture.rows.len(),
            motion,
            swap: swap.clone(),
        };
        Some(memo(number, drawn, DrawnRow::draw))
    };
    let links = picture
        .links
        .iter()
        .filter_map(|link| Some(Arrow { from: find(link.from)?, to: find(link.to)?, tone: tone_class(link.tone) }));
    let headings = scenario.txns().map(|txn| {
        memo(txn.index(), (scenario.clone(), txn, picture.dropped.contains(txn)), |&(ref scenario, txn, is_dropped)| {
            column_heading(scenario, txn, html! { <span class="muted">{ is_dropped.then_some("left out") }</span> })
        })
    });
    let drawn = sheet.draw(
        Html::default(),
        headings.collect(),
        sheet.drawn.clone().filter_map(row).collect(),
        arrows(&sheet.grid, &links.collect::<Vec<_>>(), step),
        is_editable,
    );
    html! { <div class="schedule">{ drawn }</div> }
}

/// All that a row shows, so that a step draws only those that it changes.
#[derive(PartialEq)]
struct DrawnRow {
    scenario: Shared<Scenario>,
    number: usize,
    row: PictureRow,
    txn: TxnId,
    is_marked: bool,
    is_dropped: bool,
    style: CaptionStyle,
    is_editable: bool,
    is_last: bool,
    motion: Option<&'static str>,
    swap: Option<Callback<usize>>,
}

impl DrawnRow {
    fn draw(&self) -> Html {
        let number = self.number;
        let operation = operation_of(self.row);
        let button = self.swap.as_ref().filter(|_| !self.is_last).map(|swap| {
            let label = format!("Swap rows {number} and {}", number + 1);
            let onclick = swap.reform(move |_| number - 1);
            html! { <button class="swap" title={label.clone()} aria-label={label} {onclick}>{ Icon::Swap.html() }</button> }
        });
        html! {
            <tr class={self.motion}>
                <th scope="row" class="number">
                    { button }
                    <span class={(self.swap.is_some() || operation.is_none()).then_some("unseen")}>
                        { operation.map_or("added".into(), |operation| operation.position.to_string()) }
                    </span>
                </th>
                { in_column(&self.scenario, self.txn, self.content()) }
            </tr>
        }
    }

    fn content(&self) -> Html {
        let txn = self.txn;
        let (words, look) = caption(&self.scenario, self.row);
        let operation = operation_of(self.row);
        let about = || {
            operation.iter().flat_map(|operation| {
                operation.kind.item().map(Spot::Item).into_iter().chain([Spot::Step(operation.position)])
            })
        };
        let handle =
            operation.and_then(|operation| Some(op_attribute((txn, operation.line?)))).filter(|_| self.is_editable);
        let marked = self.is_marked.then_some("marked");
        let undone = self.is_dropped.then_some("undone");
        html! {
            <div
                class={classes!("op", look, hue(&self.scenario, txn), marked, undone)}
                title={words.clone()}
                tabindex={handle.as_ref().map(|_| "0")}
                data-op={handle}
                data-points={spots(about())}
                data-shows={spots(about().chain([Spot::Txn(txn)]))}
            >
                <span class="words">
                    { styled_caption(&self.scenario, self.row, self.style).0 }
                    if look == "implied" { <span class="result">{ " implied" }</span> }
                </span>
            </div>
        }
    }
}
