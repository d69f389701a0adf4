//! The view that is shown. All but Run are in the lazy part of the app.

use crate::state::link::{Options, View};
use crate::state::page::Command;
use crate::state::presenting::is_presenting;
use crate::ui::store::{Store, use_page};
use crate::ui::widgets::lazy;
use crate::views::classify::ClassifyView;
use crate::views::compare::CompareView;
use crate::views::explore::ExploreView;
use crate::views::lessons::LessonsView;
use crate::views::practice::PracticeView;
use crate::views::run::RunView;
use yew::prelude::*;

pub fn needs_lazy_part(view: View, options: &Options) -> bool {
    view != View::Run || is_presenting(options)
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
