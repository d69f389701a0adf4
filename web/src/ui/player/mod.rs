//! The bar at the bottom of a view that has steps: the narration, and the controls that move through them.

mod narration;
mod slider;

pub use narration::narration;
pub use slider::{Landmark, Landmarks};

use crate::state::page::{Command, Page};
use crate::state::shared::Shared;
use crate::ui::widgets::{Icon, memo};
use gloo::timers::callback::Timeout;
use slider::Slider;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

/// Each with the milliseconds that a step stays.
const SPEEDS: [(&str, u32); 4] = [("0.5×", 3600), ("1×", 1800), ("2×", 900), ("4×", 450)];
const USUAL_SPEED: usize = 1;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub landmarks: Shared<Landmarks>,
    pub narration: Html,
    /// The view's own controls.
    #[prop_or_default]
    pub children: Html,
    pub send: Callback<Command>,
}

/// An idle one is not `disabled`, which would drop the focus on reaching either end.
pub fn control(
    class: &'static str,
    icon: Icon,
    words: &'static str,
    is_idle: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button {class} title={words} aria-disabled={is_idle.then_some("true")} {onclick}>
            { icon.html() }
            <span>{ words }</span>
        </button>
    }
}

#[component]
pub fn Player(Props { page, landmarks, narration, children, send }: &Props) -> Html {
    let step = page.step;
    let last = page.last_step();
    let speed = use_state(|| USUAL_SPEED);
    use_effect_with((page.is_playing, step, *speed, send.clone()), |&(is_playing, _, speed, ref send)| {
        let send = send.clone();
        let timer = is_playing.then(|| Timeout::new(SPEEDS[speed].1, move || send.emit(Command::Tick)));
        move || drop(timer)
    });
    let model = (step == 0, step == last, page.is_playing, *speed, speed.setter(), send.clone());
    let buttons = memo(0, model, |&(is_first, is_last, is_playing, speed, ref set_speed, ref send)| {
        let set_speed = set_speed.clone();
        let onchange = move |event: Event| {
            let chosen = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
            set_speed.set(usize::try_from(chosen).unwrap_or(USUAL_SPEED));
        };
        let sends = |command: Command| send.reform(move |_| command.clone());
        let (play_icon, play_words) = if is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
        html! {
            <>
                { control("start", Icon::Start, "Start", is_first, sends(Command::GoTo(0))) }
                { control("back", Icon::Back, "Back", is_first, sends(Command::Back)) }
                { control("play", play_icon, play_words, false, sends(Command::TogglePlaying)) }
                <select aria-label="Speed" {onchange}>
                    for (position, (name, _)) in SPEEDS.into_iter().enumerate() {
                        <option selected={position == speed}>{ name }</option>
                    }
                </select>
                { control("next", Icon::Next, "Next step", is_last, sends(Command::Next)) }
            </>
        }
    });
    html! {
        <div class="player">
            { narration.clone() }
            <div class="controls" role="group" aria-label="Steps">
                { buttons }
                <Slider {step} {last} landmarks={landmarks.clone()} {send} />
                { children.clone() }
            </div>
        </div>
    }
}
