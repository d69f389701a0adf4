//! Keeps the progress in `localStorage`, and shows it. Where storage fails, progress lasts as long as the page.

use super::button;
use crate::platform::host::host;
use crate::platform::notices::{tell, withdraw};
use crate::platform::storage::Stored;
use crate::ui::widgets::{Icon, table};
use gloo::events::EventListener;
use gloo::utils::window;
use interleave_engine::tools::practice::{Progress, Topic};
use std::cell::RefCell;
use yew::prelude::*;

const PROGRESS: Stored = Stored {
    key: "interleave.practice.v1",
    is_sound: |text| text.lines().all(|line| line.is_empty() || is_record(line)),
    on_damage: Some(
        "Your stored progress is damaged, or comes from a later release. What could be read still counts, and the \
         rest is kept as a backup.",
    ),
};
const UNSAVED: &str =
    "This browser’s storage is full or turned off, so your progress lasts only until this page closes.";

/// A topic and whether its exercise was right unaided, or `None` to forget everything.
type ProgressChange = Option<(&'static Topic, bool)>;
pub type Recorder = Callback<ProgressChange>;

thread_local! {
    /// What could not be stored yet. It is laid over what is stored, to which other tabs may add meanwhile.
    static WAITING: RefCell<Vec<ProgressChange>> = const { RefCell::new(Vec::new()) };
}

/// Of whatever topic, since a later release may have more.
fn is_record(line: &str) -> bool {
    let any = Topic::ALL[0];
    let numbers = line.split_once(' ').unwrap_or_default().1;
    Progress(format!("{} {numbers}", any.name)).of(any).tried > 0
}

fn with_waiting(stored: &str) -> Progress {
    let records: Vec<_> = stored.lines().filter(|line| is_record(line)).collect();
    let enter = |progress: Progress, entry: &ProgressChange| {
        entry.map(|(topic, was_unaided)| progress.after(topic, was_unaided)).unwrap_or_default()
    };
    WAITING.with_borrow(|waiting| waiting.iter().fold(Progress(records.join("\n")), enter))
}

fn record(entry: ProgressChange) {
    WAITING.with_borrow_mut(|waiting| waiting.push(entry));
    if PROGRESS.update(&|stored| with_waiting(stored).0).is_some() {
        WAITING.take();
        withdraw(UNSAVED);
    } else if !host().is_figure() {
        tell(UNSAVED, UNSAVED, Vec::new());
    }
}

#[hook]
pub fn use_progress() -> (Progress, Recorder) {
    let redraw = use_force_update();
    use_effect_with((), {
        let redraw = redraw.clone();
        move |()| {
            let on_other_tab = EventListener::new(&window(), "storage", move |_| redraw.force_update());
            move || drop(on_other_tab)
        }
    });
    let recorder = Callback::from(move |entry| {
        record(entry);
        redraw.force_update();
    });
    (with_waiting(&PROGRESS.read()), recorder)
}

pub fn overview(progress: &Progress, record: &Recorder) -> Html {
    let row = |topic: &&Topic| {
        let record = progress.of(topic);
        let result = |&was_right: &bool| {
            let (class, icon, words) =
                if was_right { ("good", Icon::Check, "right ") } else { ("danger", Icon::Cross, "missed ") };
            html! { <span {class}>{ icon.html() }<span class="unseen">{ words }</span></span> }
        };
        let score =
            if record.tried == 0 { "not tried".into() } else { format!("{} of {}", record.unaided, record.tried) };
        html! {
            <tr>
                <th scope="row">{ topic.title }</th>
                <td>{ score }</td>
                <td>
                    { for record.recent.iter().map(result) }
                    <b class="caution">{ record.is_weak().then_some(" weak") }</b>
                </td>
            </tr>
        }
    };
    html! {
        <>
            { table(["Topic", "Right unaided", "Latest"].map(Html::from), Topic::ALL.iter().map(row).collect()) }
            <p class="legend">
                { "It stays in this browser. Weak topics come up more often in each new mix. " }
                { button("link", None, "Forget it all", record.reform(|_| None)) }
            </p>
        </>
    }
}
