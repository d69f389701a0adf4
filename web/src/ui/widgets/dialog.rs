//! A modal dialog with a title. It is open for as long as it is drawn:
//!
//! ```text
//! if *is_open { <Dialog title="Export" class="export" {onclose}>…</Dialog> }
//! ```

use super::icon::{Icon, icon_button};
use crate::platform::dom::{focus, focused};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Also its accessible name.
    pub title: AttrValue,
    /// Its style sheet may set `--dialog-width`.
    #[prop_or_default]
    pub class: Classes,
    /// Escape, the close button or a click outside asks for it to be drawn no longer.
    pub onclose: Callback<()>,
    pub children: Html,
}

#[component]
pub fn Dialog(Props { title, class, onclose, children }: &Props) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        let opener = focused();
        let dialog = dialog.cast::<HtmlDialogElement>();
        dialog.as_ref().map(HtmlDialogElement::show_modal);
        move || {
            // The page behind takes no focus while the dialog is open.
            dialog.inspect(HtmlDialogElement::close);
            opener.inspect(focus);
        }
    });

    // Its content fills it, so only the backdrop is the dialog itself. A selection that is dragged out is no click.
    let is_pressed_outside = use_mut_ref(|| false);
    let onpointerdown = {
        let (dialog, is_pressed_outside) = (dialog.clone(), is_pressed_outside.clone());
        move |event: PointerEvent| _ = is_pressed_outside.replace(event.target_dyn_into() == dialog.get())
    };
    let onclick = onclose.filter_reform(move |_: MouseEvent| is_pressed_outside.take().then_some(()));
    let oncancel = onclose.filter_reform({
        let dialog = dialog.clone();
        // A file picker inside it sends one too.
        move |event: Event| (event.target_dyn_into() == dialog.get()).then_some(())
    });
    html! {
        <dialog
            ref={dialog}
            class={classes!("dialog", class)}
            aria-label={title}
            {onpointerdown}
            onclick={move |event| _ = onclick.emit(event)}
            oncancel={move |event| _ = oncancel.emit(event)}
        >
            <div class="dialog-head">
                <h2>{ title }</h2>
                { icon_button(Icon::Cross, "Close", false, onclose.reform(|_| ())) }
            </div>
            <div class="dialog-body">{ children.clone() }</div>
        </dialog>
    }
}
