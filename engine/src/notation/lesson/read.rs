//! Makes a lesson of its lines, and finds the mistakes that show without a run.

use super::claim::Claim;
use super::figure::{Figure, read_panels};
use super::lines::{KEYS, Key, LessonLine, Lines, Span};
use super::moment::{self, Moment};
use super::{Lesson, Part, PredictionChoice, UnplacedNote};
use crate::model::diagnostic::{Diagnostic, Place};
use crate::notation::reader::{Diagnostics, TokenKind, known_key, nearest};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Checking a lesson costs a run for each change to try, and a search for each note and claim.
const MOST_CHANGES: usize = 20;
const MOST_ENTRIES: usize = 1_000;

pub fn read(text: &str, lines: &Lines, log: &mut Diagnostics, tokens: &mut Vec<(Place, TokenKind)>) -> Lesson {
    let lesson = Lesson { title: String::new(), question: String::new(), parts: Vec::new(), text: text.into() };
    let mut reader = Reader { lesson, part: Part::new(String::new(), Figure::Run, Place::TOP), has_figure: false };
    let mut entries = 0;
    for entry in &lines.entries {
        entries += weight(entry);
        if entries > MOST_ENTRIES {
            log.error(
                entry.word.place,
                "This is past the limit of 1,000 notes, answers, claims and changed lines.".into(),
            );
            break;
        }
        tokens.push((Place { end: entry.value.place.start, ..entry.word.place }, TokenKind::LessonKey));
        reader.read(entry).unwrap_or_else(|error| log.report(error));
    }
    let Reader { mut lesson, part, .. } = reader;
    lesson.parts.push(part);
    let figure = lesson.parts[0].figure;
    let panels = lesson.parts[0].panels.clone();
    let is_alike = |part: &Part| core::mem::discriminant(&part.figure) == core::mem::discriminant(&figure);
    for part in lesson.parts.iter_mut().filter(|part| part.panels.is_empty() && is_alike(part)) {
        part.panels.clone_from(&panels);
    }
    if !lines.entries.iter().any(|entry| entry.key == Key::Title) {
        let error = Diagnostic::new(Place::TOP, "A lesson needs a line such as title: The lost update.".into());
        log.report(error.with_fix("Add a title".into(), 0, 0, "title: My lesson\n\n"));
    }
    for cue in lesson.parts.iter().flat_map(|part| &part.cues) {
        if cue.choices.as_ref().is_some_and(|choices| choices.len() < 2 || choices.iter().all(|one| !one.is_right)) {
            log.error(cue.place, "A prediction needs two answers or more below it, such as right: and wrong:.".into());
        }
    }
    check_other_lines(lines, log);
    lesson
}

/// How much it counts towards the limit.
fn weight(entry: &LessonLine) -> usize {
    let listed = |line: &Span| line.text.split([',', ';']).count();
    match entry.key {
        Key::Claim | Key::Panels => listed(&entry.value) + entry.below.iter().map(listed).sum::<usize>(),
        Key::Right | Key::Wrong => listed(&entry.value),
        Key::Try => 1 + entry.below.len(),
        _ => 1,
    }
}

impl Part {
    fn new(label: String, figure: Figure, place: Place) -> Self {
        Self {
            label,
            figure,
            place,
            panels: Vec::new(),
            paragraphs: Vec::new(),
            change: Vec::new(),
            cues: Vec::new(),
            claims: Vec::new(),
        }
    }
}

struct Reader {
    lesson: Lesson,
    part: Part,
    has_figure: bool,
}

fn mistake<T>(at: Span, message: &str) -> Result<T, Diagnostic> {
    Err(Diagnostic::new(at.place, format!("“{}” {message}", at.text.chars().take(40).collect::<String>())))
}

/// Text from a word processor has no-break spaces, which would keep a paragraph from wrapping.
fn joined<'a>(lines: impl Iterator<Item = &'a Span<'a>>) -> String {
    lines.flat_map(|line| line.text.split_whitespace()).collect::<Vec<_>>().join(" ")
}

impl Reader {
    fn read(&mut self, entry: &LessonLine) -> Result<(), Diagnostic> {
        let &LessonLine { key, word, value, ref below, .. } = entry;
        let lines = || [&entry.value].into_iter().chain(below);
        let words = joined(lines());
        let part = &mut self.part;
        if words.is_empty() || value.text.is_empty() && matches!(key, Key::Right | Key::Wrong | Key::Try) {
            return mistake(word, "needs some words after its colon.");
        }
        match key {
            Key::Title if self.lesson.title.is_empty() => self.lesson.title = words,
            Key::Question if self.lesson.question.is_empty() => self.lesson.question = words,
            Key::Show if !self.has_figure => {
                part.figure = Figure::read(value)?;
                self.has_figure = true;
            }
            Key::Panels if part.panels.is_empty() => {
                for &line in lines() {
                    part.panels.extend(read_panels(line)?);
                }
            }
            Key::Title | Key::Question | Key::Show | Key::Panels => {
                return mistake(word, "is already given. Keep one of the two.");
            }
            Key::Text => part.cues.last_mut().map_or(&mut part.paragraphs, |cue| &mut cue.paragraphs).push(words),
            Key::At | Key::Predict => {
                let moment = Moment::read(entry.head.text);
                let place = entry.head.place;
                // It is kept even so, or its answers would be blamed too.
                part.cues.push(UnplacedNote {
                    moment: moment.clone().unwrap_or(Moment::END),
                    place,
                    paragraphs: alloc::vec![words],
                    choices: (key == Key::Predict).then(Vec::new),
                    claims: Vec::new(),
                });
                if entry.head.text.is_empty() {
                    return mistake(word, &format!("needs a moment before its colon. {}", moment::ADVICE));
                } else if moment.is_none() {
                    return mistake(entry.head, &format!("is not a moment. {}", moment::ADVICE));
                }
            }
            Key::Right | Key::Wrong => {
                let Some(choices) = part.cues.last_mut().and_then(|cue| cue.choices.as_mut()) else {
                    return mistake(word, "is an answer, so it belongs below a line such as predict T2 waits:.");
                };
                let (label, claim) = split_answer(value);
                let claim = claim.map(Claim::read).transpose();
                let feedback = joined(below.iter());
                let label = joined([label].iter());
                let is_right = key == Key::Right;
                choices.push(PredictionChoice { label, is_right, feedback, claim: claim.clone().ok().flatten() });
                claim?;
            }
            Key::Claim => {
                let claims = part.cues.last_mut().map_or(&mut part.claims, |cue| &mut cue.claims);
                for &line in lines().filter(|line| !line.text.is_empty()) {
                    claims.push(Claim::read(line)?);
                }
            }
            Key::Try if self.lesson.parts.len() >= MOST_CHANGES => {
                return mistake(word, &format!("is past the limit of {MOST_CHANGES} changes to try."));
            }
            Key::Try => {
                let figure = self.lesson.parts.first().unwrap_or(part).figure;
                let mut next = Part::new(joined([value].iter()), figure, value.place);
                next.change = below.iter().map(|line| (line.place, line.text.into())).collect();
                self.lesson.parts.push(core::mem::replace(part, next));
                self.has_figure = false;
            }
        }
        Ok(())
    }
}

/// `It waits. [T2 waits for A]` is a label and a claim. The space tells it from `r1[A]`.
fn split_answer(value: Span<'_>) -> (Span<'_>, Option<Span<'_>>) {
    match value.text.strip_suffix(']').and_then(|rest| rest.rsplit_once('[')) {
        Some((label, claim)) if label.ends_with(char::is_whitespace) => (value.of(label), Some(value.of(claim))),
        _ => (value, None),
    }
}

/// Finds lines that were meant as the lesson's, and that the scenario's reader would ignore or misread.
fn check_other_lines(lines: &Lines, log: &mut Diagnostics) {
    let first_change = lines.entries.iter().find(|entry| entry.key == Key::Try).map(|entry| entry.word.place.line);
    let mut follows_lesson = false;
    for &(whole, is_lessons) in &lines.all {
        let line = whole.trimmed();
        let is_below_lesson = core::mem::replace(&mut follows_lesson, is_lessons);
        if is_lessons || !line.has_content() {
            continue;
        }
        let error = misspelt_key(line).or_else(|| {
            let message = if first_change.is_some_and(|first| line.place.line > first) {
                "The scenario belongs above the first try. To go on from the line above, indent this one."
            } else if is_below_lesson && crate::notation::reader::is_prose(line.text) {
                "This line is no part of the scenario. To go on from the line above, indent it."
            } else {
                return None;
            };
            let error = Diagnostic::new(line.place, message.into());
            let start = line.place.start;
            Some(if is_below_lesson { error.with_fix("Indent it".into(), start, start, "  ") } else { error })
        });
        if let Some(error) = error {
            log.report(error);
        }
    }
}

fn misspelt_key(line: Span) -> Option<Diagnostic> {
    let [word, head, value] = line.keyed().filter(|parts| known_key(parts[0].text).is_none())?;
    let is_for_a_note = matches!(&word.text.to_ascii_lowercase()[..], "note" | "step");
    let meant = match Moment::read(head.text) {
        // `Step 1: r1(X)` may be a line of a pasted schedule.
        Some(_) if is_for_a_note && crate::notation::reader::is_prose(value.text) => "at",
        Some(_) => nearest(word.text, ["predict"].into_iter())?,
        None if !head.text.is_empty() => return None,
        None if is_for_a_note => "text",
        None => nearest(word.text, KEYS.iter().map(|key| key.0).filter(|&key| key != "at" && word.text.len() > 2))?,
    };
    let message = format!("“{}” is not a key of a lesson. Did you mean {meant}?", word.text);
    Some(Diagnostic::new(word.place, message).or_write(Some(meant), word.place))
}
