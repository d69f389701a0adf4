//! A long table shows one page: the one that the step is about, or one that the reader has turned to since.

use crate::state::frame::Frame;
use crate::ui::widgets::{Icon, icon_button};
use interleave_engine::model::ids::{ItemId, StepNo};
use std::ops::Range;
use yew::prelude::*;

#[derive(Clone, Copy)]
pub struct Paging {
    pub noun: &'static str,
    /// So many need no pages.
    pub whole: usize,
    pub page: usize,
    /// On a page that the reader, or an export, has unfolded.
    pub unfolded: usize,
}

impl Paging {
    /// Unfolded, they are about as many as the tallest picture holds.
    pub const fn rows(noun: &'static str, whole: usize, page: usize) -> Self {
        Self { noun, whole, page, unfolded: 500 }
    }

    pub const fn item_columns(whole: usize) -> Self {
        Self { noun: "items", whole, page: 3, unfolded: 24 }
    }
}

pub const ITEM_ROWS: Paging = Paging::rows("items", 32, 8);
pub const TRANSACTIONS: Paging = Paging::rows("transactions", 16, 8);

#[derive(Clone, Copy, Default)]
struct Reading {
    /// At which step, and to which entry.
    turned: Option<(StepNo, usize)>,
    is_unfolded: bool,
}

/// Which of `count` entries to draw, and if there are others, the words and buttons for the panel's remark.
/// Whole pages, so that rows keep their places from one step to the next.
#[hook]
pub fn use_page(frame: &Frame, paging: Paging, count: usize, focus: Option<usize>) -> (Range<usize>, Option<Html>) {
    let (reading, step, noun) = (use_state(Reading::default), frame.step, paging.noun);
    if count <= paging.whole {
        return (0..count, None);
    }
    let Reading { turned, is_unfolded } = *reading;
    let size = if is_unfolded { paging.unfolded } else { paging.page };
    let entry = turned.filter(|turned| turned.0 == step).map(|turned| turned.1).or(focus).unwrap_or(0);
    let (page, pages) = (entry.min(count - 1) / size, count.div_ceil(size));
    let shown = page * size..count.min((page + 1) * size);

    let choose = |chosen: Reading| {
        let reading = reading.setter();
        Callback::from(move |_| reading.set(chosen))
    };
    let turn = |icon, name, to: usize| {
        icon_button(icon, name, pages == 1, choose(Reading { turned: Some((step, to % pages * size)), is_unfolded }))
    };
    let pager = html! {
        <span class="pager" role="group" aria-label={format!("Pages of {noun}")}>
            { turn(Icon::Back, "Earlier page", page + pages - 1) }
            <button
                class="unfold"
                title={if is_unfolded { "Show fewer" } else { "Show more" }}
                aria-expanded={is_unfolded.to_string()}
                onclick={choose(Reading { turned, is_unfolded: !is_unfolded })}
            >
                { format!("{noun} {}–{} of {count}", shown.start + 1, shown.end) }
            </button>
            { turn(Icon::Next, "Later page", page + 1) }
        </span>
    };
    (shown, Some(pager))
}

/// Where the item that the latest steps were about stands among `items`.
pub fn focus_among(frame: &Frame, items: &[ItemId]) -> Option<usize> {
    items.binary_search(&frame.item_in_focus()?).ok()
}

/// The pagers that there are, or else the `usual` words.
pub fn remark(pagers: [Option<Html>; 2], usual: &'static str) -> Html {
    if pagers.iter().all(Option::is_none) { usual.into() } else { pagers.into_iter().flatten().collect() }
}
