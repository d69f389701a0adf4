//! Keeps the host's link and the page in step, both ways. The link is the address, or a player's text and attributes.

use crate::platform::host::host;
use crate::platform::notices::{tell, withdraw};
use crate::state::link::{Framing, Opening, damage};
use crate::state::page::Page;
use gloo::events::EventListener;
use yew::prelude::*;

const NOTICE: &str = "link";

pub fn current_link() -> Opening {
    Opening::from_fragment(&host().link())
}

#[hook]
pub fn use_address(page: &Page, framing: &Framing, open: Callback<Opening>) {
    let arrived = use_mut_ref(|| Some(host().link()));
    use_effect_with((), {
        let arrived = arrived.clone();
        move |()| {
            let listener = EventListener::new(&host().root(), "interleave-open", move |_| {
                arrived.replace(Some(host().link()));
                open.emit(current_link());
            });
            move || drop(listener)
        }
    });

    // A notice on a link lasts as long as the link's text is shown.
    use_memo(page.source.clone(), |_| {
        withdraw(NOTICE);
        if let Some(words) = arrived.take().and_then(|fragment| damage(&fragment)) {
            tell(NOTICE, &words, Vec::new());
        }
    });

    let page = page.clone();
    use_effect_with((page.source.clone(), page.view, page.options.clone(), page.step, framing.clone()), move |shown| {
        host().remember(&shown.4.around(page.link()).to_fragment());
    });
}
