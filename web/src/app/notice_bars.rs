//! The bars above the view, one for each notice.

use crate::platform::files::save_file;
use crate::platform::notices::{Notice, dismiss, use_notices};
use crate::ui::widgets::{Icon, icon_button};
use yew::prelude::*;

fn bar(notice: &Notice) -> Html {
    let subject = notice.subject;
    let at_risk = notice.at_risk.clone();
    let save = Callback::from(move |_| at_risk.iter().for_each(|text| _ = save_file(text)));
    let onclose = Callback::from(move |_| dismiss(subject));
    html! {
        <div class="notice-bar" role="alert">
            <p>{ Icon::Warning.html() }{ &notice.words }</p>
            if !notice.at_risk.is_empty() { <button onclick={save}>{ "Save as a file" }</button> }
            { icon_button(Icon::Cross, "Dismiss", false, onclose) }
        </div>
    }
}

#[component]
pub fn NoticeBars() -> Html {
    use_notices().iter().map(bar).collect()
}
