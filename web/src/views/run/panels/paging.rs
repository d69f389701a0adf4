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

/// What the reader has done with the pages.
#[derive(Clone, Copy, Default, PartialEq)]
struct Choice {
    /// At which step, and to which entry.
    turned: Option<(StepNo, usize)>,
    is_unfolded: bool,
}

/// The words and buttons beside the title of a table that has pages.
#[derive(Clone, PartialEq)]
pub struct Pager {
    noun: &'static str,
    count: usize,
    page: usize,
    page_size: usize,
    step: StepNo,
    choice: Choice,
    choose: UseStateSetter<Choice>,
}

/// Which of `count` entries to draw, and a pager if there are others. Whole pages, so that rows keep their places from
/// one step to the next.
#[hook]
pub fn use_paging(frame: &Frame, paging: Paging, count: usize, focus: Option<usize>) -> (Range<usize>, Option<Pager>) {
    let choice = use_state(Choice::default);
    if count <= paging.whole {
        return (0..count, None);
    }
    let page_size = if choice.is_unfolded { paging.unfolded } else { paging.page };
    let turned_to = choice.turned.filter(|turned| turned.0 == frame.step).map(|turned| turned.1);
    let page = turned_to.or(focus).unwrap_or(0).min(count - 1) / page_size;
    let pager =
        Pager { noun: paging.noun, count, page, page_size, step: frame.step, choice: *choice, choose: choice.setter() };
    (pager.shown(), Some(pager))
}

impl Pager {
    fn shown(&self) -> Range<usize> {
        self.page * self.page_size..self.count.min((self.page + 1) * self.page_size)
    }

    fn html(&self) -> Html {
        let Self { noun, count, page, page_size, step, choice, .. } = *self;
        let pages = count.div_ceil(page_size);
        let choose = |chosen: Choice| {
            let choose = self.choose.clone();
            Callback::from(move |_| choose.set(chosen))
        };
        let turn = |icon, name, to: usize| {
            icon_button(
                icon,
                name,
                pages == 1,
                choose(Choice { turned: Some((step, to % pages * page_size)), ..choice }),
            )
        };
        html! {
            <span class="pager" role="group" aria-label={format!("Pages of {noun}")}>
                { turn(Icon::Back, "Earlier page", page + pages - 1) }
                <button
                    class="unfold"
                    title={if choice.is_unfolded { "Show fewer" } else { "Show more" }}
                    aria-expanded={choice.is_unfolded.to_string()}
                    onclick={choose(Choice { is_unfolded: !choice.is_unfolded, ..choice })}
                >
                    { format!("{noun} {}–{} of {count}", self.shown().start + 1, self.shown().end) }
                </button>
                { turn(Icon::Next, "Later page", page + 1) }
            </span>
        }
    }
}

/// Where the item that the latest steps were about stands among `items`.
pub fn focus_among(frame: &Frame, items: &[ItemId]) -> Option<usize> {
    items.binary_search(&frame.item_in_focus()?).ok()
}

/// For a panel's remark: the pagers that there are, or else the `usual` words.
pub fn remark(pagers: &[&Option<Pager>], usual: Option<&'static str>) -> Html {
    let drawn: Vec<_> = pagers.iter().filter_map(|pager| pager.as_ref().map(Pager::html)).collect();
    if drawn.is_empty() { usual.map(Html::from).unwrap_or_default() } else { drawn.into_iter().collect() }
}
