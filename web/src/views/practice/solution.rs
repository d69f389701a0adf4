//! The worked solution: the Run or Classify view on a page of its own, so that neither the student's scenario nor the
//! attempt is disturbed.

use super::button;
use crate::platform::dom::{find_all, focus};
use crate::state::link::{Link, Options, View};
use crate::state::page::{Command, Page};
use crate::ui::keys::use_keys;
use crate::ui::store::{Store, use_page};
use crate::ui::widgets::Icon;
use crate::views::classify::ClassifyView;
use crate::views::run::RunView;
use interleave_engine::tools::practice::Solution;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub link: Link,
    /// The answer in words.
    pub answer: Html,
    pub back: Callback<MouseEvent>,
    /// Opens a link in the page itself.
    pub open: Option<Callback<Link>>,
}

pub fn link_to(solution: &Solution, own_text: &str) -> Link {
    let (text, view, step, proof) = match solution {
        Solution::Run { text, step } => (text.as_deref().unwrap_or(own_text), View::Run, *step, ""),
        Solution::Proof { text, name } => (&text[..], View::Classify, View::Classify.first_step(), &name[..]),
    };
    Link { text: Some(text.into()), view, step, options: Options::default().with("proof", proof), is_embedded: true }
}

#[component]
pub fn Worked(Props { link, answer, back, open }: &Props) -> Html {
    let store = use_memo((), |()| Store::new(Page::new(link.clone())));
    let page = use_page(&store);
    let send = use_callback((*store).clone(), |command, store| {
        store.apply(match command {
            Command::Open(link) => Command::Open(Link { is_embedded: true, ..link }),
            other => other,
        })
    });
    use_keys(&send, &page);
    let banner = use_node_ref();
    use_effect_with(banner.clone(), |banner| {
        _ = banner.cast().and_then(|banner| find_all(&banner, "button").first().map(focus))
    });

    let is_run = page.view == View::Run;
    let open = open.as_ref().map(|open| {
        let link = page.link();
        let words = if is_run { "Open in Run" } else { "Open in Classify" };
        button("", Some(Icon::Out), words, open.reform(move |_| link.clone()))
    });
    html! {
        <>
            <section ref={banner} class="practice-worked" aria-label="Worked solution">
                { button("practice-primary", Some(Icon::Back), "Back to the exercise", back.clone()) }
                <p>{ answer.clone() }</p>
                { open }
            </section>
            if is_run { <RunView {page} {send} /> } else { <ClassifyView {page} {send} /> }
        </>
    }
}
