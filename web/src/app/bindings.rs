//! Ties the state to what lies outside the drawing: the address, the keys, storage and the spotlight. It draws nothing.

use super::address::use_address;
use super::stored_drafts::use_stored_drafts;
use crate::state::link::{Framing, Opening};
use crate::state::page::Command;
use crate::ui::keys::use_keys;
use crate::ui::spotlight::use_spotlight;
use crate::ui::store::{Store, use_page};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub send: Callback<Command>,
    pub framing: Framing,
    /// Hears of a link that arrives from outside.
    pub open: Callback<Opening>,
    pub root: NodeRef,
}

#[component]
pub fn Bindings(Props { store, send, framing, open, root }: &Props) -> Html {
    let page = use_page(store);
    use_address(&page, framing, open.clone());
    use_keys(send, &page);
    use_stored_drafts(&page);
    use_spotlight(root);
    Html::default()
}
