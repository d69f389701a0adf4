use super::Page;
use super::command::Command;
use super::reading::WRITE;
use crate::state::link::{Link, View};
use crate::state::{course, examples};

fn after(text: &str, commands: impl IntoIterator<Item = Command>) -> Page {
    let mut page = Page::new(Link { text: Some(text.into()), ..Link::default() });
    commands.into_iter().for_each(|command| page.apply(command));
    page
}

fn open_example() -> Command {
    Command::Open(Link { text: Some(examples::FIRST.text.into()), ..Link::default() })
}

#[test]
fn an_error_keeps_the_last_good_run_and_its_step() {
    let page = after("r1(X) w2(X)", [Command::GoTo(2), Command::Edit("r1(X) w2(".into())]);
    assert!(page.is_stale());
    assert_eq!((page.step, page.last_step()), (2, 5));
}

#[test]
fn an_edit_at_the_result_stays_at_the_result() {
    let page = after("r1(X)", [Command::GoTo(usize::MAX), Command::Edit("r1(X) w2(X)".into())]);
    assert_eq!(page.step, 5);
}

#[test]
fn playing_stops_at_the_end_and_starts_over() {
    let to_the_end = [Command::TogglePlaying, Command::Tick, Command::Tick];
    let page = after("r1(X)", to_the_end.clone());
    assert_eq!((page.step, page.is_playing), (3, false));
    let page = after("r1(X)", to_the_end.into_iter().chain([Command::TogglePlaying]));
    assert_eq!((page.step, page.is_playing), (0, true));
}

#[test]
fn own_text_outlives_any_number_of_examples() {
    let page = after("r1(mine", [open_example(), open_example(), Command::BringBack(0)]);
    assert_eq!(page.source.text, "r1(mine");
    assert!(page.drafts.saved.is_empty());
}

fn open(text: &str) -> Command {
    Command::Open(Link { text: Some(text.into()), ..Link::default() })
}

#[test]
fn neither_links_nor_a_second_draft_bury_the_first() {
    let edit = |text: &str| Command::Edit(text.into());
    let page = after("r1(A)", [edit("r1(first)"), open("r1(B)"), open("r1(C)"), edit("r1(second)"), open_example()]);
    assert_eq!(page.drafts.all(&page.source.text), ["r1(second)".into(), "r1(first)".into()]);
}

#[test]
fn typing_joins_only_typing_and_a_new_edit_ends_redo() {
    let typed = |text: &str| Command::Type { text: text.into(), continues: true };
    let page = after("c1", [Command::Edit("c2".into()), typed("c2 c"), typed("c2 c3"), Command::Undo]);
    assert_eq!((&page.source.text[..], page.history.can_redo()), ("c2", true));
    let page = after("c1", [typed("c2"), Command::Undo, typed("c3"), Command::Redo]);
    assert_eq!(page.source.text, "c3");
}

const LESSON: &str = "title: T\nprotocol: strict-2pl\nw1(A) r2(A) c1 c2\nat 2: Two.\n\
                      predict T2 waits: And?\nright: Waits\nwrong: Reads\ntry: Free\n  protocol: none\nat r2(A): Dirty.";

fn in_lesson(commands: impl IntoIterator<Item = Command>) -> Page {
    after(LESSON, [Command::Show(View::Lessons)].into_iter().chain(commands))
}

fn part_and_step(page: &Page) -> (usize, usize) {
    (page.reading.as_ref().unwrap().part, page.step)
}

#[test]
fn a_prediction_stops_every_way_forward_but_a_guess_or_a_second_press() {
    let end = Command::GoTo(usize::MAX);
    let next = Command::Next;
    assert_eq!(in_lesson([end.clone(), end.clone(), end.clone()]).step, 2);
    assert_eq!(in_lesson([end.clone(), next.clone()]).step, 2);
    assert_eq!(in_lesson([end.clone(), next.clone(), next]).step, 3);
    let played = in_lesson([Command::TogglePlaying, Command::Tick]);
    assert_eq!((played.step, played.is_playing), (2, false));
    let guessed = in_lesson([end.clone(), Command::Guess(3, 1), Command::GoTo(0), end]);
    assert_eq!(guessed.step, guessed.last_step());
}

#[test]
fn stepping_leads_into_a_change_to_try_and_back_out() {
    let mut page = in_lesson([Command::Guess(3, 0), Command::GoTo(usize::MAX)]);
    let end = page.step;
    page.apply(Command::Next);
    assert_eq!((part_and_step(&page), page.run.as_ref().unwrap().scenario().protocol().name), ((1, 0), "none"));
    page.apply(Command::Back);
    assert_eq!((part_and_step(&page), &page.source.text[..]), ((0, end), LESSON));
}

#[test]
fn a_readers_change_hides_the_notes_even_from_a_link_until_it_is_taken_back() {
    let change = Command::Set("protocol", "rigorous-2pl");
    let changed = in_lesson([change.clone()]);
    assert!(changed.notes().is_empty() && Page::new(changed.link()).notes().is_empty());
    for back in [Command::Undo, Command::ShowPart(0), Command::Set("protocol", "strict-2pl")] {
        assert_eq!(in_lesson([change.clone(), back]).notes().len(), 2);
    }
}

#[test]
fn a_link_opens_the_same_part_and_step_in_any_view() {
    for view in [View::Lessons, View::Run] {
        let page = in_lesson([Command::ShowPart(1), Command::Show(view), Command::Next]);
        let opened = Page::new(Link::from_fragment(&page.link().to_fragment()));
        assert_eq!((part_and_step(&opened), opened.view, &opened.source.text), ((1, 1), view, &page.source.text));
    }
}

#[test]
fn an_authors_draft_is_the_lesson_as_written_whatever_is_on_show() {
    let longer = format!("{LESSON}\nat end: Done.");
    let page = in_lesson([
        Command::SetOption(WRITE, "1".into()),
        Command::ShowPart(1),
        Command::Edit(longer.clone()),
        Command::Set("protocol", "mvcc"),
    ]);
    assert_eq!(page.drafts.all(&page.source.text), [longer.into()]);
}

#[test]
fn playing_through_the_course_leaves_the_users_own_text_the_only_draft() {
    let mut page = after("", [Command::Edit("r1(mine)".into())]);
    for entry in course::all().take(3) {
        for command in
            [Command::Open(entry.link(page.is_embedded)), Command::ShowPart(1), Command::Set("protocol", "mvcc")]
        {
            page.apply(command);
            assert_eq!(page.drafts.all(&page.source.text), ["r1(mine)".into()]);
        }
    }
}
