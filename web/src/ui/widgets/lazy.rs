//! Markup whose code is in the lazy part of the app. It appears once that has arrived.

use crate::platform::lazy::{after_lazy_part, in_lazy_part, is_lazy_part_loaded};
use yew::prelude::*;

pub fn lazy(draw: impl Fn() -> Html + 'static) -> Html {
    html! { <Lazy draw={Callback::from(move |()| in_lazy_part(&draw).unwrap_or_default())} /> }
}

#[derive(Properties, PartialEq)]
struct Props {
    draw: Callback<(), Html>,
}

#[component]
fn Lazy(Props { draw }: &Props) -> Html {
    let redraw = use_force_update();
    if !is_lazy_part_loaded() {
        after_lazy_part(move || redraw.force_update());
    }
    draw.emit(())
}
