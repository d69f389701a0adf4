//! A test is a scenario and what must come of it. These functions compare the two.

use interleave_engine::model::ids::TxnId;
use interleave_engine::model::number::Value;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::notation::parse::parse;
use interleave_engine::output::report::Report;
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Note;
use serde_json::Value as Json;

#[track_caller]
pub fn scenario(text: &str) -> Scenario {
    let parsed = parse(text);
    assert_eq!(parsed.errors, [], "{text}");
    parsed.scenario.unwrap()
}

#[track_caller]
pub fn run(text: &str) -> Run {
    Run::new(&scenario(text)).unwrap_or_else(|error| panic!("{text}\n{}", error.message))
}

pub fn report(text: &str) -> Json {
    serde_json::from_str(&Report::new(&parse(text)).to_json()).unwrap()
}

pub fn name(scenario: &Scenario, txn: TxnId) -> String {
    format!("T{}", scenario.program(txn).number)
}

/// `?` where it is unknown.
pub fn shown(value: Value) -> String {
    value.map_or("?".into(), |number| number.to_string())
}

pub fn joined(parts: impl IntoIterator<Item = String>, between: &str) -> String {
    parts.into_iter().collect::<Vec<_>>().join(between)
}

/// Each expectation names a field of the report or of its `run`, with dots to go further in, or one of three views:
/// `steps`, `notes` and `arrows`. Lists are written `T1 T2`, lists of lists `T1 A, T2 B`, and maps `A=1 B=2`.
#[track_caller]
pub fn check(text: &str, expectations: &[(&str, &str)]) {
    let (run, report) = (run(text), report(text));
    for &(field, expected) in expectations {
        let found = match field {
            "steps" => steps(&run),
            "notes" => notes(&run),
            "arrows" => arrows(&run),
            _ => {
                let pointer = format!("/{}", field.replace('.', "/"));
                let found = report["run"].pointer(&pointer).or(report.pointer(&pointer));
                flattened(found.unwrap_or_else(|| panic!("the report has no {field}")))
            }
        };
        assert_eq!(found, expected, "{field} of\n{text}");
    }
}

fn flattened(json: &Json) -> String {
    match json {
        Json::Null => "?".into(),
        Json::String(text) => text.clone(),
        Json::Array(parts) => joined(parts.iter().map(flattened), if json[0].is_array() { ", " } else { " " }),
        Json::Object(fields) => joined(fields.iter().map(|(key, value)| format!("{key}={}", flattened(value))), " "),
        other => other.to_string(),
    }
}

/// Every step but the summary, as the timeline captions it.
fn steps(run: &Run) -> String {
    let captions = run.steps().take(run.last_step() - 1).map(|(number, step)| {
        let caption = run.caption(number);
        let txn = step.txn.map(|txn| name(run.scenario(), txn)).unwrap_or_default();
        format!("{txn} {} {}", caption.operation, caption.result.plain(run.scenario())).trim().to_owned()
    });
    joined(captions, "; ")
}

/// The notes that warn of something, each after its step's number.
fn notes(run: &Run) -> String {
    let name = |txn| name(run.scenario(), txn);
    let notes = run.steps().flat_map(|(number, step)| step.notes.iter().map(move |note| (number, note)));
    let warnings = notes.filter_map(|(number, note)| {
        let what = match *note {
            Note::Deadlock(ref cycle) => format!("deadlock {}", joined(cycle.iter().copied().map(name), " ")),
            Note::Unrecoverable { reader, .. } => format!("unrecoverable {}", name(reader)),
            Note::WouldWipe(version) => format!("would wipe {}", name(run.version(version).writer?)),
            Note::LostWrite { writer, .. } => format!("lost write {}", name(writer)),
            Note::Starving(aborts) => format!("starving {aborts}"),
            Note::NotInWorkspace(item) => format!("lacks {}", run.scenario().item(item).name),
            _ => return None,
        };
        Some(format!("{number}: {what}"))
    });
    joined(warnings, "; ")
}

/// The arrows of each step that has any.
fn arrows(run: &Run) -> String {
    let of_step = |number| joined(run.arrows(number).iter().map(|arrow| format!("{}→{}", arrow.from, arrow.to)), " ");
    joined((1..=run.last_step()).map(of_step).filter(|arrows| !arrows.is_empty()), "; ")
}
