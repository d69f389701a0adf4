//! A text to take away, and the button that copies it.

use crate::platform::clipboard::copy_text;
use crate::ui::widgets::Icon;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The field's accessible name. The button is "Copy" and that.
    pub name: &'static str,
    pub label: &'static str,
    pub text: AttrValue,
}

#[component]
pub fn Copyable(Props { name, label, text }: &Props) -> Html {
    let field = use_node_ref();
    // The text that was last tried, and whether it was copied.
    let tried = use_state(|| None::<(AttrValue, bool)>);
    let select = Callback::from({
        let field = field.clone();
        move |()| _ = field.cast().inspect(HtmlTextAreaElement::select)
    });
    let onclick = {
        let text = text.clone();
        let tried = tried.setter();
        let select = select.clone();
        move |_| {
            let copied = text.clone();
            let tried = tried.clone();
            let select = select.clone();
            let done = move |is_copied: bool| {
                tried.set(Some((copied.clone(), is_copied)));
                if !is_copied {
                    select.emit(());
                }
            };
            copy_text(&text, done.into());
        }
    };
    let (icon, outcome) = match &*tried {
        Some((tried, true)) if tried == text => (Icon::Check, "Copied."),
        Some((tried, false)) if tried == text => {
            (Icon::Copy, "The browser refused. It is selected: copy it with the keys.")
        }
        _ => (Icon::Copy, ""),
    };
    html! {
        <div class="share-copy">
            <p>{ *label }</p>
            <textarea
                ref={field}
                aria-label={*name}
                readonly=true
                spellcheck="false"
                value={text}
                onclick={select.reform(|_| ())}
            />
            <button {onclick}>{ icon.html() }{ format!("Copy {}", name.to_ascii_lowercase()) }</button>
            <span aria-live="polite">{ outcome }</span>
        </div>
    }
}
