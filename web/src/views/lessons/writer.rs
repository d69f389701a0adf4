//! The lesson's text in the editor, with a reminder of its keys. The lesson beside it follows each keystroke.

use super::{button, sends};
use crate::editor::text_box::{TextBox, save};
use crate::state::page::{Command, WRITE};
use crate::state::shared::Shared;
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Icon, Menu, icon_button};
use interleave_engine::tools::lesson::with_note;
use yew::prelude::*;

const KEYS: [(&str, &str); 12] = [
    ("title: The lost update", "Makes the text a lesson."),
    ("question: Where did it go?", "Stands beneath the title."),
    ("text: Some words.", "A paragraph. Indent a line to go on from the one above."),
    ("at T2 waits: Some words.", "A note. Or at T1 reads A, T1 aborts again, deadlock, end, step 3."),
    ("predict T2 waits: What now?", "A question that comes before that step."),
    ("right: It waits [T2 waits]", "An answer. A claim in brackets has it checked."),
    ("wrong: It reads\n  Why it is wrong.", "Another, with its feedback indented below."),
    ("claim: A = 10, T1 commits", "Checked at the note above it, or else at the end."),
    ("try: Use timestamps\n  protocol: timestamp", "A change. The notes that follow are about it."),
    ("show: recoverable", "A class’s proof in place of the run. Or an anomaly, swaps or compare."),
    ("panels: lock table, database", "Leaves out the other panels."),
    ("r1(A) w2(A) c1 c2", "The scenario, as ever. It goes above the first try."),
];

#[component]
pub fn Writer(ViewProps { page, send }: &ViewProps) -> Html {
    let selection = use_state(|| None);
    let add_note = {
        let page = page.clone();
        let selection = selection.setter();
        let send = send.clone();
        Callback::from(move |_| {
            let (Some(reading), Some(run)) = (&page.reading, &page.run) else { return };
            let (text, words) =
                with_note(&reading.written.text, reading.part, run, reading.shown_part().figure, page.step);
            send.emit(Command::Edit(text));
            selection.set(Some(Shared::new(words)));
        })
    };
    let source = page.edited().clone();
    html! {
        <section class="lesson-writer" aria-label="Write a lesson">
            <div class="menus">
                { button("", Icon::Plus, "Add a note", add_note) }
                <Menu label={Icon::Info.html()} name="How to write a lesson" class="rules">
                    <dl class="lesson-keys">
                        for (example, meaning) in KEYS { <dt><pre>{ example }</pre></dt><dd>{ meaning }</dd> }
                    </dl>
                </Menu>
                { icon_button(Icon::Save, "Save as a file", false, Callback::from(move |_| save(&source))) }
                { button("lesson-go", Icon::Check, "Done", sends(send, Command::SetOption(WRITE, String::new()))) }
            </div>
            <TextBox page={page.clone()} selection={(*selection).clone()} {send} />
        </section>
    }
}
