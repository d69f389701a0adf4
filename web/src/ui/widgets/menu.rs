//! A button that opens a sheet beneath it. Escape, a click elsewhere or choosing an entry closes it.

use super::icon::Icon;
use crate::platform::dom::{closest, find_all, focus, is_plain_key};
use crate::platform::host::host;
use gloo::events::EventListener;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: Html,
    /// For a label that is only an icon.
    #[prop_or_default]
    pub name: Option<AttrValue>,
    /// A key that opens it from anywhere.
    #[prop_or_default]
    pub shortcut: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

pub fn menu_group(title: &'static str, entries: Html) -> Html {
    html! { <div role="group" aria-label={title}><p class="menu-heading">{ title }</p>{ entries }</div> }
}

/// One choice in a menu, with a line on what it means.
pub fn menu_entry(title: Html, meaning: &'static str, is_chosen: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="menu-entry" aria-pressed={is_chosen.to_string()} {onclick}>
            { Icon::Check.html() }
            <strong>{ title }</strong>
            { " " }
            <span>{ meaning }</span>
        </button>
    }
}

#[component]
pub fn Menu(Props { label, name, shortcut, class, children }: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let (root, button) = (use_node_ref(), use_node_ref());
    let set_open = use_callback((is_open.setter(), button.clone()), |open, (setter, button)| {
        setter.set(open);
        button.cast().inspect(focus);
    });

    use_effect_with((*is_open, shortcut.clone()), {
        let root = root.clone();
        let setter = is_open.setter();
        let set_open = set_open.clone();
        move |(is_open, shortcut)| {
            let is_open = *is_open;
            let shortcut = shortcut.clone();
            let on_leaving =
                [(document().into(), "pointerdown"), (host().events(), "focusin")].map(|(target, name)| {
                    let (root, setter) = (root.clone(), setter.clone());
                    is_open.then(|| {
                        EventListener::new(&target, name, move |event| {
                            if !root.get().is_some_and(|root| event.composed_path().includes(&root, 0)) {
                                setter.set(false);
                            }
                        })
                    })
                });
            let on_key = (is_open || shortcut.is_some()).then(|| {
                EventListener::new(&host().events(), "keydown", move |event| match event.dyn_ref::<KeyboardEvent>() {
                    Some(event) if is_open && event.key() == "Escape" => set_open.emit(false),
                    Some(event) if shortcut.as_deref() == Some(&event.key()) && is_plain_key(event) => {
                        set_open.emit(!is_open)
                    }
                    _ => {}
                })
            });
            move || drop((on_leaving, on_key))
        }
    });

    let toggle = set_open.reform({
        let opens = !*is_open;
        move |_| opens
    });
    let close_on_choice = move |event: MouseEvent| {
        if closest(&event, ".menu-entry").is_some() {
            set_open.emit(false);
        }
    };
    let onkeydown = (*is_open).then(|| {
        let root = root.clone();
        move |event| move_focus(&root, &event)
    });
    html! {
        <div ref={root} class={classes!("menu", class)} {onkeydown}>
            <button
                ref={button}
                class={classes!(name.is_some().then_some("icon-only"))}
                aria-label={name}
                title={name}
                aria-expanded={is_open.to_string()}
                onclick={toggle}
            >
                { label.clone() }
                if name.is_none() { { Icon::Chevron.html() } }
            </button>
            if *is_open {
                <div class="sheet" tabindex="0" onclick={close_on_choice}>
                    <div class="entries">{ children.clone() }</div>
                </div>
            }
        </div>
    }
}

/// Up and down go round the buttons.
fn move_focus(root: &NodeRef, event: &KeyboardEvent) {
    let buttons = root.cast::<Element>().map(|root| find_all(&root, "button")).unwrap_or_default();
    let distance = match event.key().as_str() {
        "ArrowDown" if buttons.len() > 1 => 1,
        "ArrowUp" if buttons.len() > 1 => buttons.len() - 1,
        _ => return,
    };
    event.prevent_default();
    let focused = closest(event, "button");
    let position = buttons.iter().position(|button| Some(button) == focused.as_ref()).unwrap_or(0);
    focus(&buttons[(position + distance) % buttons.len()]);
}

/// Marks a setting, or a value, that would change the outcome.
pub fn dot(matters: bool) -> Html {
    html! {
        if matters {
            <span class="matters" role="img" aria-label="would change the outcome" title="Would change the outcome">
                { Icon::Dot.html() }
            </span>
        }
    }
}
