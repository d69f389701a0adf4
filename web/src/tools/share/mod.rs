//! The Share dialog: a link, a QR code and snippets for a course page. And what a shared page shows besides its view.

mod copy;
mod embed;
mod foot;
mod link;
mod preview;
mod qr;
mod snippets;

pub use foot::FigureFoot;

use crate::platform::host::{host, pack};
use crate::state::link::Link;
use crate::ui::store::Store;
use crate::ui::widgets::{Dialog, Icon, lazy};
use embed::Embed;
use link::LinkTab;
use yew::prelude::*;

/// A shorter fragment is left in the form that people can read and edit.
const PLAIN_BYTES: usize = 500;
/// Addresses that lead to whichever computer opens them.
const LOCAL: [&str; 5] = ["file:", "http://localhost:", "http://localhost/", "http://127.", "http://[::1]"];

/// What is shown.
#[derive(Clone, PartialEq)]
struct Shareable {
    link: Link,
    /// The link's text. That of a built-in lesson has none, and this is then the scenario shown.
    text: String,
    /// That text, compressed.
    packed: Option<String>,
}

impl Shareable {
    /// For a link that has this text, or none.
    fn address_of(&self, link: &Link) -> String {
        let plain = link.to_fragment();
        let packed = self.packed.as_ref().filter(|_| link.text.is_some() && plain.len() > PLAIN_BYTES);
        let packed = packed.map(|packed| link.to_packed_fragment(packed)).filter(|packed| packed.len() < plain.len());
        host().app_address() + &packed.unwrap_or(plain)
    }
}

/// One of a few buttons, of which one is pressed.
fn switch(words: &'static str, is_chosen: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="share-switch" aria-pressed={is_chosen.to_string()} {onclick}>{ words }</button> }
}

fn local_warning() -> Html {
    let address = host().app_address();
    let words = "Interleave is running on this computer, so its links work only here. Put it on a web site, or hand \
                 out the one file.";
    html! {
        if LOCAL.iter().any(|start| address.starts_with(start)) {
            <p class="share-warning local">{ Icon::Warning.html() }{ words }</p>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
}

#[component]
pub fn Share(Props { store }: &Props) -> Html {
    // Taken as the dialog opens, so that a run that plays behind it changes nothing.
    let shared = use_state(|| None::<Shareable>);
    let is_embedding = use_state(|| false);
    let open = {
        let (store, setter) = (store.clone(), shared.setter());
        move |_| {
            let page = store.page();
            let (mut link, setter) = (page.link(), setter.clone());
            // The room gets the page, not the projector's form of it.
            link.options = link.options.with("present", "");
            let text = link.text.clone().unwrap_or_else(|| page.source.text.clone());
            let unpacked = Shareable { link, text: text.clone(), packed: None };
            pack(&text, Callback::from(move |packed| setter.set(Some(Shareable { packed, ..unpacked.clone() }))));
        }
    };
    let dialog = (*shared).clone().map(|shareable| {
        lazy(move || {
            let shareable = shareable.clone();
            let tabs = [("Link and QR code", false), ("Embed in a page", true)].map(|(words, embeds)| {
                let setter = is_embedding.setter();
                switch(words, embeds == *is_embedding, Callback::from(move |_| setter.set(embeds)))
            });
            let setter = shared.setter();
            html! {
                <Dialog title="Share" class="share" onclose={move |()| setter.set(None)}>
                    <div class="share-tabs">{ for tabs }</div>
                    if *is_embedding { <Embed shared={shareable} /> } else { <LinkTab shared={shareable} /> }
                </Dialog>
            }
        })
    });
    html! {
        <>
            <button class="share-button" aria-haspopup="dialog" title="Share" onclick={open}>
                { Icon::Share.html() }
                <span>{ "Share" }</span>
            </button>
            { dialog.unwrap_or_default() }
        </>
    }
}
