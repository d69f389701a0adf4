//! Line icons on a 16-pixel grid. They are decoration: words beside them, or a label, carry the meaning.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Start,
    Back,
    Next,
    Play,
    Pause,
    Chevron,
    Check,
    Cross,
    Restart,
    Up,
    To,
    Bolt,
    Warning,
    Info,
    Keyboard,
    Sun,
    Moon,
    Dot,
    Swap,
    Down,
    Plus,
    Bin,
    Undo,
    Redo,
    File,
    Save,
    Tidy,
    Fork,
    Share,
    Copy,
    Print,
    Expand,
    Screen,
    Book,
    Bulb,
    Eye,
    Pencil,
    Terminal,
    Out,
}

impl Icon {
    pub fn html(self) -> Html {
        let path = match self {
            Self::Start => "M4 3v10M12.5 3.5v9L6.5 8z",
            Self::Back => "M10 3.5 5.5 8l4.5 4.5",
            Self::Next => "m6 3.5 4.5 4.5L6 12.5",
            Self::Play => "M5 3v10l8-5z",
            Self::Pause => "M4.5 3.5h1.5v9H4.5zM10 3.5h1.5v9H10z",
            Self::Chevron => "m4.5 6.5 3.5 3.5 3.5-3.5",
            Self::Check => "m3 8.5 3.5 3.5L13 4.5",
            Self::Cross => "m4 4 8 8m0-8-8 8",
            Self::Restart => "M3 2.5V6h3.5M3.3 6a5 5 0 1 1 0 4",
            Self::Up => "M8 13.5v-11m-4 4 4-4 4 4",
            Self::To => "M2.5 8h11m-4-4 4 4-4 4",
            Self::Bolt => "M9 1.5 3.5 9h4L7 14.5 12.5 7h-4z",
            Self::Warning => "M8 2 1.5 13.5h13zM8 6.5v3m0 2v.1",
            Self::Info => "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM8 7.5V11m0-6v.1",
            Self::Keyboard => "M1.5 3.5h13v9h-13zM5 10h6M4.5 6.5h.1m3.3 0h.1m3.4 0h.1",
            Self::Sun => {
                "M8 5.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM8 1v1.5m0 11V15M1 8h1.5m11 0H15M3 3l1 1m8 8 1 1m0-10-1 1m-8 8-1 1"
            }
            Self::Moon => "M13.5 9.5a6 6 0 1 1-7-7 5 5 0 0 0 7 7z",
            Self::Swap => "M5 13V3M2.5 5.5 5 3l2.5 2.5M11 3v10m-2.5-2.5L11 13l2.5-2.5",
            Self::Down => "M8 2.5v11m-4-4 4 4 4-4",
            Self::Plus => "M8 3v10M3 8h10",
            Self::Bin => "M2.5 4h11M6 4V2.5h4V4M4 4l.6 9.5h6.8L12 4",
            Self::Undo => "M5.5 3 2.5 6l3 3M2.5 6h7.5a3.5 3.5 0 0 1 0 7H7",
            Self::Redo => "m10.5 3 3 3-3 3m3-3H6a3.5 3.5 0 0 0 0 7h3",
            Self::File => "M1.8 3h4.4l1.5 2h6.5v8H1.8z",
            Self::Save => "M8 2v8M4.5 6.5 8 10l3.5-3.5M2.5 13.5h11",
            Self::Tidy => "M2.5 4h11m-11 4h11m-11 4h6",
            Self::Fork => "M8 14V9L3 3.5m0 3.5V3.5h3.5M8 9l5-5.5M13 7V3.5H9.5",
            Self::Share => "M8 10V2M5 4.5 8 2l3 2.5M4.5 7H3v7h10V7h-1.5",
            Self::Copy => "M5.5 5.5h8v8h-8zM3.5 10.5h-1v-8h8v1",
            Self::Print => "M4.5 6V2h7v4M4.5 11.5H2V6h12v5.5h-2.5M4.5 9.5h7V14h-7z",
            Self::Expand => "M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10",
            Self::Screen => "M1.5 2.5h13v8.5h-13zM8 11v3m-3 0h6",
            Self::Book => "M8 4c-1.5-1.3-4-1.5-6-1v9.5c2-.5 4.5-.3 6 1 1.5-1.3 4-1.5 6-1V3c-2-.5-4.5-.3-6 1v9.5",
            Self::Bulb => "M6 11.5c0-2-2.2-2.6-2.2-5.3a4.2 4.2 0 0 1 8.4 0c0 2.7-2.2 3.3-2.2 5.3zM6.5 14h3",
            Self::Eye => "M1.5 8c3.5-6 9.5-6 13 0-3.5 6-9.5 6-13 0zM8 6.2a1.8 1.8 0 1 0 0 3.6 1.8 1.8 0 0 0 0-3.6z",
            Self::Pencil => "m2.5 13.5.7-3L11 2.7 13.3 5l-7.8 7.8z",
            Self::Terminal => "M1.5 2.5h13v11h-13zM4.5 6l2 2-2 2m4 .5h3",
            Self::Out => "M7 3H3v10h10V9M9.5 2.5h4v4m0-4L7.5 8.5",
            Self::Dot => "M8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6z",
        };
        let is_solid = matches!(self, Self::Start | Self::Play | Self::Pause | Self::Dot);
        html! {
            <svg class={classes!("icon", is_solid.then_some("solid"))} viewBox="0 0 16 16" aria-hidden="true">
                <path d={path} />
            </svg>
        }
    }
}

/// An idle one is not `disabled`, which would drop the focus.
pub fn icon_button(icon: Icon, name: &'static str, is_idle: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="icon-only" aria-label={name} title={name} aria-disabled={is_idle.then_some("true")} {onclick}>
            { icon.html() }
        </button>
    }
}
