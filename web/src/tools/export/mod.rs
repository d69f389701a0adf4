//! The Export dialog: pictures, tables, graphs, the report and handouts.
//!
//!     ExportSubject + Format + ExportOptions ──▶ ExportRequest ──make──▶ Product ──▶ preview, clipboard, file or printer

mod controls;
mod deliver;
mod dialog;
mod format;
mod handout;
mod offscreen;
mod picture;
mod preview;
mod product;
mod request;
mod subject;

use crate::state::page::Command;
use crate::ui::store::StoreProps;
use crate::ui::widgets::{Dialog, Icon, lazy};
use dialog::Choices;
use web_sys::Element;
use yew::prelude::*;

#[component]
pub fn Export(StoreProps { store, send }: &StoreProps) -> Html {
    let open_in = use_state(|| None::<Element>);
    let onclick = {
        let open_in = open_in.setter();
        let send = send.clone();
        let store = store.clone();
        move |event: MouseEvent| {
            // Going to the present step stops the playing.
            send.emit(Command::GoTo(store.page().step));
            open_in.set(crate::platform::dom::closest(&event, ".app"));
        }
    };
    let dialog = (*open_in).clone().map(|app| {
        let store = store.clone();
        let send = send.clone();
        let closer = open_in.setter();
        let onclose = Callback::from(move |()| closer.set(None));
        lazy(move || {
            html! {
                <Dialog title="Export" class="export-dialog" onclose={&onclose}>
                    <Choices app={app.clone()} store={&store} send={&send} />
                </Dialog>
            }
        })
    });
    // The style sheet could ask with `:has()`, but then each step would restyle the whole page.
    use_effect_with((*open_in).clone(), |app| {
        let app = app.clone().inspect(|app| _ = app.set_attribute("data-exporting", ""));
        move || _ = app.map(|app| app.remove_attribute("data-exporting"))
    });
    html! {
        <>
            <button class="export-opener" aria-haspopup="dialog" title="Export" {onclick}>
                { Icon::Save.html() }
                <span>{ "Export" }</span>
            </button>
            { dialog.unwrap_or_default() }
        </>
    }
}
