//! What every timeline shares: a column for each transaction, rows that scroll and follow the step, and arrows.
//!
//! A timeline is a real table. Whatever spans rows is drawn over or behind it, placed by the same grid.

mod arrows;
mod grid;
mod look;

pub use arrows::{Arrow, arrows};
pub use grid::{Grid, Shape};
pub use look::look;

use crate::platform::geometry::{use_css_variables, use_size};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{hue, txn_name};
use grid::{HEADING_HEIGHT, Scroll};
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use std::cell::Cell;
use std::ops::Range;
use web_sys::Element;
use yew::prelude::*;

pub struct Sheet {
    pub grid: Grid,
    /// The rows to draw, which are all but in a long timeline.
    pub drawn: Range<usize>,
    /// The transactions whose columns are in view or near it, by index.
    pub columns: Range<usize>,
    scroller: NodeRef,
    sheet: NodeRef,
    body: NodeRef,
    onscroll: Callback<Event>,
}

type Focus = (usize, Option<TxnId>);
/// The width and the height.
type Size = (i32, i32);

/// Asking the browser how far it has scrolled would make it lay out the page in the middle of a step.
#[derive(Default)]
struct Scrolling {
    position: Cell<Scroll>,
    /// The drawing is already for `position`, and the browser is yet to go there.
    is_ahead: Cell<bool>,
    followed: Cell<Option<(Focus, Size, Shape)>>,
}

/// `end` is one past the last row. `focus` is the row to keep in view, with its transaction. It is not followed
/// while `is_held`, which is when an operation has just been edited by hand and must not scroll away.
#[hook]
pub fn use_sheet(shape: Shape, end: usize, focus: Focus, is_held: bool) -> Sheet {
    let scroller = use_node_ref();
    let sheet = use_node_ref();
    let body = use_node_ref();
    let size = use_size(&scroller);
    let scrolling = use_memo((), |()| Scrolling::default());
    let redraw = use_force_update();
    let grid = Grid::new(shape, size);
    let followed = Some((focus, size, shape));
    if scrolling.followed.replace(followed) != followed && size != (0, 0) && !is_held {
        let wanted = grid.scroll_to_show(focus, end, scrolling.position.get());
        if scrolling.position.replace(wanted) != wanted {
            scrolling.is_ahead.set(true);
        }
    }
    let in_view = grid.in_view(end, scrolling.position.get());
    let (drawn, columns) = in_view.clone();

    let lengths = [
        ("--row", grid.row_height),
        ("--heading", HEADING_HEIGHT),
        ("--number", grid.metrics.number),
        ("--gutter", grid.gutter),
        ("--gap", grid.metrics.gap),
        ("--time", grid.metrics.time),
    ];
    use_css_variables(&scroller, lengths.into());
    // These change with a step or a key, and a variable that is inherited would restyle every cell.
    use_css_variables(&sheet, vec![("width", grid.width), ("height", HEADING_HEIGHT + grid.top(end))]);
    use_css_variables(&body, vec![("--above", grid.top(drawn.start))]);

    let is_ahead = scrolling.is_ahead.get();
    let agree_with_browser = Callback::from({
        let scroller = scroller.clone();
        move |()| {
            let Some(scroller) = scroller.cast::<Element>() else { return };
            if scrolling.is_ahead.take() {
                let Scroll { left, top } = scrolling.position.get();
                scroller.scroll_to_with_x_and_y(left.into(), top.into());
            }
            scrolling.position.set(Scroll { left: scroller.scroll_left(), top: scroller.scroll_top() });
            if grid.in_view(end, scrolling.position.get()) != in_view {
                redraw.force_update();
            }
        }
    });
    let onscroll = agree_with_browser.reform(drop);
    use_effect(move || {
        if is_ahead {
            agree_with_browser.emit(());
        }
    });
    Sheet { grid, drawn, columns, scroller, sheet, body, onscroll }
}

impl Sheet {
    /// `headings` follow that of the row numbers.
    pub fn draw(&self, behind: Html, headings: Html, rows: Html, over: Html, is_editable: bool) -> Html {
        let class = classes!(
            "timeline-sheet",
            self.grid.metrics.is_compact.then_some("compact"),
            self.grid.is_too_wide().then_some("too-wide")
        );
        html! {
            <div
                ref={&self.scroller}
                class="timeline-scroller"
                tabindex="0"
                data-rearrangeable={is_editable.then_some("")}
                onscroll={&self.onscroll}
            >
                <div ref={&self.sheet} {class}>
                    { behind }
                    <table>
                        <thead>
                            <tr>
                                <th scope="col" class="number"><span class="unseen">{ "Step" }</span></th>
                                { headings }
                            </tr>
                        </thead>
                        <tbody ref={&self.body}>{ rows }</tbody>
                    </table>
                    { over }
                </div>
            </div>
        }
    }
}

pub fn column_heading(scenario: &Scenario, txn: TxnId, about: Html) -> Html {
    let spot = spots([Spot::Txn(txn)]);
    html! {
        <th scope="col" class={classes!("column", hue(scenario, txn))}>
            <div tabindex="0" data-points={spot.clone()} data-shows={spot}>
                { txn_name(scenario, txn) }
                { " " }
                <span class="about">{ about }</span>
            </div>
        </th>
    }
}

/// The empty cells on each side are one each, so that a row costs the same for 64 transactions as for two.
pub fn in_column(scenario: &Scenario, txn: TxnId, content: Html) -> Html {
    let blank = |columns: usize| html! { if columns > 0 { <td colspan={columns.to_string()} /> } };
    html! { <>{ blank(txn.index()) }<td>{ content }</td>{ blank(scenario.txns().len() - txn.index() - 1) }</> }
}
