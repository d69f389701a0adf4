//! A question that comes before its step, and the answers to choose from.

use super::prose::{paragraphs, prose};
use super::sends;
use crate::state::page::{Command, LessonPosition, Page};
use crate::ui::widgets::Icon;
use interleave_engine::notation::lesson::PredictionChoice;
use interleave_engine::tools::lesson::LessonNote;
use yew::prelude::*;

pub fn prediction(page: &Page, reading: &LessonPosition, note: &LessonNote, send: &Callback<Command>) -> Html {
    let is_revealed = page.step >= note.step;
    let guess = reading.guesses.iter().find(|guess| guess.0 == note.step && is_revealed).map(|guess| guess.1);
    let answer = |(index, choice): (usize, &PredictionChoice)| {
        let is_guess = guess == Some(index);
        let is_judged = is_revealed && (is_guess || choice.is_right);
        let (tone, icon, verdict) = match choice.is_right {
            true => ("good", Icon::Check, if is_guess { "Right. " } else { "The answer. " }),
            false => ("danger", Icon::Cross, "No. "),
        };
        html! {
            <li class={classes!(is_judged.then_some(tone))}>
                <button aria-pressed={is_guess.to_string()} onclick={sends(send, Command::Guess(note.step, index))}>
                    if is_judged { { icon.html() } } else { <span class="lesson-ring" /> }
                    <span>{ prose(&choice.label) }</span>
                </button>
                if is_judged { <p><b>{ verdict }</b><span>{ prose(&choice.feedback) }</span></p> }
            </li>
        }
    };
    html! {
        <>
            { paragraphs(&note.paragraphs) }
            <ul class="lesson-answers" aria-label="Answers">{ for note.choices.iter().enumerate().map(answer) }</ul>
            if page.is_held() && !is_revealed {
                <p class="lesson-nudge">{ "Make a guess first, or step on once more to be shown." }</p>
            }
        </>
    }
}
