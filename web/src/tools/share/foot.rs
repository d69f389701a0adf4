//! The line beneath a figure, which leads to the whole app.

use super::copy::Copyable;
use crate::platform::host::host;
use crate::state::link::Link;
use crate::ui::store::{Store, use_page};
use crate::ui::widgets::{Icon, landmark, lazy};
use gloo::utils::window;
use wasm_bindgen::JsValue;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    /// Readers may not edit it, so no menu names its protocol.
    pub is_embedded: bool,
}

#[component]
pub fn FigureFoot(Props { store, is_embedded }: &Props) -> Html {
    let page = use_page(store);
    let address = host().app_address() + &Link { is_embedded: false, ..page.link() }.to_fragment();
    let is_refused = use_state_eq(|| false);
    let onclick = {
        let (address, is_refused) = (address.clone(), is_refused.setter());
        // A sandboxed frame may be allowed no new tab, and a link would not tell.
        (window().origin() == "null").then_some(move |event: MouseEvent| {
            event.prevent_default();
            let tab = window().open_with_url(&address).ok().flatten();
            is_refused.set(tab.map(|tab| tab.set_opener(&JsValue::NULL)).is_none());
        })
    };
    let protocol = page.run.as_ref().filter(|_| *is_embedded && page.view.shows_one_protocol());
    html! {
        <@{landmark("footer")} class="figure-foot">
            if !host().is_player() { <h1 class="unseen">{ "Interleave" }</h1> }
            <p>{ protocol.map_or(page.view.title(), |run| run.scenario().protocol().title) }</p>
            <a href={address.clone()} target="_blank" rel="noopener" {onclick}>
                { "Open in Interleave" }
                { Icon::Out.html() }
            </a>
            if *is_refused {
                { lazy(move || to_copy(&address)) }
            }
        </@>
    }
}

fn to_copy(address: &str) -> Html {
    html! { <Copyable name="Link" label="This page allows no new tab. Paste this link into one." text={address.to_owned()} /> }
}
