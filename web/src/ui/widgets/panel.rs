//! A titled region of the page, and the table that most panels hold.

use super::panel_id::PanelId;
use crate::platform::dom::find_all;
use crate::platform::geometry::{reveal, use_css_variables};
use web_sys::Element;
use yew::prelude::*;

/// Of a table's heading row, which stays while the rest scrolls.
const HEADING_HEIGHT: f64 = 26.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub id: PanelId,
    /// In place of the id's own.
    #[prop_or_default]
    pub title: Option<&'static str>,
    #[prop_or_default]
    pub class: Classes,
    /// A few words beside the title.
    #[prop_or_default]
    pub remark: Html,
    /// Its content scrolls, and keeps what has just changed in view.
    #[prop_or(true)]
    pub scrolls: bool,
    /// A selector for what to keep in view when nothing has changed.
    #[prop_or_default]
    pub follows: Option<String>,
    /// For the style sheets, in pixels.
    #[prop_or_default]
    pub lengths: Vec<(&'static str, i32)>,
    /// It stays in view beneath what scrolls.
    #[prop_or_default]
    pub footer: Html,
    pub children: Html,
}

#[component]
pub fn Panel(Props { id, title, class, remark, scrolls, follows, lengths, footer, children }: &Props) -> Html {
    let body = use_node_ref();
    use_css_variables(&body, lengths.clone());
    use_effect({
        let (body, follows) = (body.clone(), follows.clone());
        move || {
            let Some(body) = body.cast::<Element>() else { return };
            if let Some(wanted) = find_all(&body, ".changed").pop().or_else(|| find_all(&body, &follows?).pop()) {
                reveal(&body, &wanted, HEADING_HEIGHT);
            }
        }
    });
    let title = title.unwrap_or(id.title());
    html! {
        <section class={classes!("panel", class)} data-panel={id.name()} aria-label={title}>
            <div class="panel-head"><h2>{ title }</h2><p class="remark">{ remark.clone() }</p></div>
            if *scrolls {
                <div ref={body} class="panel-body" tabindex="0">{ children.clone() }</div>
            } else {
                { children.clone() }
            }
            { footer.clone() }
        </section>
    }
}

pub fn table(headings: impl IntoIterator<Item = Html>, rows: Html) -> Html {
    let headings: Html = headings.into_iter().map(|heading| html! { <th scope="col">{ heading }</th> }).collect();
    html! { <table class="data"><thead><tr>{ headings }</tr></thead><tbody>{ rows }</tbody></table> }
}
