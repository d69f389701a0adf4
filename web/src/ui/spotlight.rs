//! Pointing at or focusing a thing lights up its counterparts in every panel.
//!
//! An element says what it shows in `data-shows`, and what pointing at it means in `data-points`. So no panel needs
//! to know of another, and moving the pointer redraws nothing.

use crate::platform::dom::{closest, move_flag};
use gloo::events::EventListener;
use interleave_engine::model::ids::{ItemId, StepNo, TxnId};
use web_sys::Element;
use yew::prelude::*;

#[derive(Clone, Copy)]
pub enum Spot {
    Txn(TxnId),
    Item(ItemId),
    Step(StepNo),
}

/// The value for either attribute.
pub fn spots(spots: impl IntoIterator<Item = Spot>) -> String {
    let words = spots.into_iter().map(|spot| match spot {
        Spot::Txn(txn) => format!("t{} ", txn.index()),
        Spot::Item(item) => format!("i{} ", item.index()),
        Spot::Step(step) => format!("s{step} "),
    });
    words.collect()
}

fn light(root: &NodeRef, pointed: Option<&Element>) {
    let Some(root) = root.cast::<Element>() else { return };
    let words =
        pointed.filter(|element| element.is_connected()).and_then(|element| element.get_attribute("data-points"));
    let selectors: Vec<_> =
        words.iter().flat_map(|words| words.split_whitespace()).map(|word| format!("[data-shows~={word}]")).collect();
    move_flag(&root, "data-lit", (!selectors.is_empty()).then(|| selectors.join(",")).as_deref());
}

#[hook]
pub fn use_spotlight(root: &NodeRef) {
    let pointed = use_mut_ref(|| None::<Element>);
    let listen = |root: NodeRef, pointed: std::rc::Rc<std::cell::RefCell<Option<Element>>>| {
        [("pointerover", true), ("pointerleave", false), ("focusin", true), ("focusout", false)].map(
            |(name, arrives)| {
                let element = root.cast::<Element>()?;
                let root = root.clone();
                let pointed = pointed.clone();
                Some(EventListener::new(&element, name, move |event| {
                    *pointed.borrow_mut() = closest(event, "[data-points]").filter(|_| arrives);
                    light(&root, pointed.borrow().as_ref());
                }))
            },
        )
    };
    use_effect_with(root.clone(), {
        let pointed = pointed.clone();
        move |root| {
            let listeners = listen(root.clone(), pointed);
            move || drop(listeners)
        }
    });
    // A step brings new counterparts.
    let root = root.clone();
    use_effect(move || pointed.borrow().iter().for_each(|pointed| light(&root, Some(pointed))));
}
