//! The view that is shown. All but Run are in the lazy part of the app.

use crate::platform::lazy::in_lazy_part;
use crate::state::link::{Link, View};
use crate::state::page::{Command, LESSON};
use crate::state::presenting::is_presenting;
use crate::state::view_logic::{VIEW_LOGIC, ViewLogic};
use crate::ui::store::{Store, use_page};
use crate::ui::widgets::lazy;
use crate::views::classify::ClassifyView;
use crate::views::compare::CompareView;
use crate::views::explore::ExploreView;
use crate::views::lessons::LessonsView;
use crate::views::practice::PracticeView;
use crate::views::run::RunView;
use yew::prelude::*;

/// The views' logic comes with them. `Dispatch` holds back a command that opens one until it is here.
pub static LAZY_VIEW_LOGIC: ViewLogic = ViewLogic {
    classify: |run, options, earlier| in_lazy_part(|| (VIEW_LOGIC.classify)(run, options, earlier)).expect(WAITS),
    side_by_side: |run, options| in_lazy_part(|| (VIEW_LOGIC.side_by_side)(run, options)).expect(WAITS),
    check_lesson: |lesson| in_lazy_part(|| (VIEW_LOGIC.check_lesson)(lesson))?,
};

const WAITS: &str = "a command that opens a view waits for its code";

pub fn needs_lazy_part(link: &Link) -> bool {
    link.view != View::Run || !link.options.get(LESSON).is_empty() || is_presenting(&link.options)
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub is_embedded: bool,
    pub send: Callback<Command>,
}

#[component]
pub fn CurrentView(Props { store, is_embedded, send }: &Props) -> Html {
    let mut page = use_page(store);
    page.is_embedded = *is_embedded;
    let send = send.clone();
    if page.view == View::Run {
        return html! { <RunView {page} {send} /> };
    }
    lazy(move || {
        let (page, send) = (page.clone(), &send);
        match page.view {
            View::Run => Html::default(),
            View::Classify => html! { <ClassifyView {page} {send} /> },
            View::Compare => html! { <CompareView {page} {send} /> },
            View::Explore => html! { <ExploreView {page} {send} /> },
            View::Practice => html! { <PracticeView {page} {send} /> },
            View::Lessons => html! { <LessonsView {page} {send} /> },
        }
    })
}
