//! The half of the dialog that hands the page to people: its link, a QR code, and a copy in one file.

use super::copy::Copyable;
use super::qr::qr_code;
use super::{Shareable, local_warning};
use crate::platform::files::save_bytes;
use crate::platform::host::one_file;
use crate::ui::widgets::{Dialog, Icon};
use yew::prelude::*;

const SAVED_NAME: &str = "interleave.html";
/// A longer link makes a code that only a near camera reads.
const DENSE_BYTES: usize = 1000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shared: Shareable,
}

#[component]
pub fn LinkTab(Props { shared }: &Props) -> Html {
    let address = shared.address_of(&shared.link);
    let code = use_memo(address.clone(), |address| qr_code(address));
    let is_enlarged = use_state(|| false);
    let enlarge = Callback::from({
        let setter = is_enlarged.setter();
        move |is_enlarged| setter.set(is_enlarged)
    });
    let saving = use_state(|| "");
    let save = {
        let fragment = shared.link.to_fragment();
        let saving = saving.setter();
        move |_| {
            saving.set("Making the file…");
            let saving = saving.clone();
            let done = move |file: Option<String>| {
                let saved = file.and_then(|file| save_bytes(SAVED_NAME, "text/html", file.as_bytes()));
                saving
                    .set(saved.map_or("A part of the app did not arrive. Check the network, and try again.", |()| ""));
            };
            one_file(&fragment, done.into());
        }
    };
    html! {
        <div class="share-room">
            <div class="share-ways">
                <h3>{ "Link" }</h3>
                <Copyable
                    name="Link"
                    label="It holds the scenario, and opens it at this step. Nothing is uploaded."
                    text={address.clone()}
                />
                <h3>{ "One file" }</h3>
                <p>{ "The whole app, which opens on this step and needs no network." }</p>
                <button onclick={save}>{ Icon::Save.html() }{ "Save as one file" }</button>
                <span aria-live="polite">{ *saving }</span>
                { local_warning() }
            </div>
            <div class="share-code">
                if let Some(code) = &*code {
                    { code.clone() }
                    if address.len() > DENSE_BYTES {
                        <p>{ "A long link makes a fine code. Enlarge it for the room." }</p>
                    }
                    <button
                        onclick={enlarge.reform(|_| true)}
                    >
                        { Icon::Expand.html() }
                        { "Enlarge" }
                    </button>
                    if *is_enlarged {
                        <Dialog title="Scan to open" class="share-large" onclose={enlarge.reform(|()| false)}>
                            { code.clone() }
                        </Dialog>
                    }
                } else {
                    <p class="share-too-long">
                        { "This link is too long for a QR code, even compressed. Send the link or the file." }
                    </p>
                }
            </div>
        </div>
    }
}
