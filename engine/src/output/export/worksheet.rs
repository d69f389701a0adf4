//! An exercise sheet and its answer key. Both come from one list of questions, so they cannot drift apart.

use super::commentary::Commentary;
use super::document::{ColumnKind, Document, DocumentBlock, Table};
use super::graph::Graph;
use super::timeline::{by_txn, cells, of_run, of_schedule};
use super::{joined, txn_name};
use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::number::Number;
use crate::model::scenario::{Action, Line, Offer, Scenario};
use crate::sim::run::Run;
use crate::theory::classes::Classification;
use crate::theory::conflicts::ConflictGraph;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

/// A blank timeline has a multiple of this many rows, so that its length gives little away.
const BLANK_ROWS: usize = 10;

#[derive(Clone, Debug)]
pub struct Worksheet {
    subject: String,
    /// All that is needed to answer. The key repeats it.
    given: Vec<DocumentBlock>,
    questions: Vec<SheetQuestion>,
    lesson: Option<Commentary>,
}

#[derive(Clone, Debug)]
struct SheetQuestion {
    asks: &'static str,
    blank: DocumentBlock,
    answer: Vec<DocumentBlock>,
}

fn question(asks: &'static str, lines: usize, answer: String) -> SheetQuestion {
    SheetQuestion { asks, blank: DocumentBlock::Room(lines), answer: vec![DocumentBlock::Paragraph(answer)] }
}

/// A sentence, or `none` where there are no parts.
fn listed(parts: impl Iterator<Item = String>, before: &str, between: &str, none: &str) -> String {
    let parts = joined(parts, between);
    if parts.is_empty() { none.into() } else { format!("{before}{parts}.") }
}

fn convention(offer: &Offer) -> Option<String> {
    Some(format!("{} ({}): {}", offer.setting.label, offer.chosen?.value, offer.chosen?.meaning))
}

/// What a student must know beside the requests and the protocol.
fn conditions(scenario: &Scenario) -> Vec<String> {
    let values = scenario.items.iter().filter_map(|item| Some(format!("{} = {}", item.name, item.initial?)));
    let timestamps = scenario.given_timestamps.iter().map(|(number, given)| format!("TS(T{number}) = {given}"));
    let mut conditions = vec![listed(values, "At first ", ", ", ""), listed(timestamps, "Timestamps: ", ", ", "")];
    let offers = scenario.offers();
    conditions.extend(offers.iter().filter(|offer| offer.setting.key != "log").filter_map(convention));
    conditions.extend(scenario.is_logged().then(|| "The database keeps an undo log.".into()));
    conditions.extend(scenario.ends_in_crash.then(|| "The power fails after the last of these turns.".into()));
    conditions.extend(scenario.crash_after.map(|step| format!("The power fails after step {step} of the run.")));
    conditions.retain(|condition| !condition.is_empty());
    conditions
}

/// A line with the value that it writes, which a timeline leaves to the result.
fn request(scenario: &Scenario, line: &Line) -> String {
    match &line.action {
        Action::Write(item, Some(formula)) => format!("write({} = {})", scenario.item(*item).name, formula.text()),
        action => scenario.line_caption(action),
    }
}

/// A table can tell the order only if it has exactly one turn for each line.
fn requests(scenario: &Scenario) -> Vec<DocumentBlock> {
    let lines = |txn| &scenario.program(txn).lines;
    let turns = &scenario.turns;
    if scenario.txns().all(|txn| turns.iter().filter(|&&turn| turn == txn).count() == lines(txn).len()) {
        let mut table = by_txn(scenario, "Turn");
        let mut left = Vec::from_iter(scenario.txns().map(|txn| lines(txn).iter()));
        for (number, &txn) in (1..).zip(turns.iter()) {
            let words = left[txn.index()].next().map(|line| request(scenario, line)).unwrap_or_default();
            table.add(cells(scenario, number, Some(txn), &words));
        }
        return vec![
            DocumentBlock::Paragraph("The transactions take their turns in this order.".into()),
            DocumentBlock::Table(table),
        ];
    }
    let program = |txn| {
        format!("{}: {}", txn_name(scenario, txn), joined(lines(txn).iter().map(|line| request(scenario, line)), "; "))
    };
    let order =
        listed(turns.iter().map(|&txn| txn_name(scenario, txn)), "The turns go to ", ", ", "No turn is listed.");
    let rest = " A turn runs one line, if there is one. Then each runs on alone: first those that have started, in that \
                order, and then the others, by number.";
    vec![
        DocumentBlock::List(scenario.txns().map(program).collect()),
        DocumentBlock::Paragraph(order + if scenario.ends_in_crash { "" } else { rest }),
    ]
}

fn blank_timeline(run: &Run) -> Table {
    let mut table = Table { is_form: true, ..of_run(run, 0, false, None) };
    for number in 1..=run.last_step().next_multiple_of(BLANK_ROWS) {
        table.add(vec![number.to_string()]);
    }
    table
}

fn run_questions(run: &Run, lesson: Option<&Commentary>) -> Vec<SheetQuestion> {
    let (scenario, outcome) = (run.scenario(), run.outcome());
    let name = |txn: TxnId| txn_name(scenario, txn);
    let item = |item| &scenario.item(item).name;
    let in_order = |txns: &[TxnId], before, none| listed(txns.iter().copied().map(name), before, ", ", none);
    let waits = outcome.waits.iter().map(|&(txn, on)| format!("{} waits for {}", name(txn), item(on)));
    let deadlocks = outcome.deadlocks.iter().map(|cycle| joined(cycle.iter().map(name), " and "));
    let waits = [listed(waits, "", "; ", "Nobody waits."), listed(deadlocks, "Deadlock: ", "; ", "No deadlock.")];
    let fates = [
        in_order(&outcome.aborted, "Aborts: ", "Nobody aborts."),
        in_order(&outcome.committed, "Commits: ", "Nobody commits."),
        in_order(&outcome.stuck, "Still waiting: ", ""),
    ];
    let value = |&(of, value): &(_, Option<Number>)| {
        format!("{} = {}", item(of), value.map_or("unknown".into(), |number| number.to_string()))
    };
    let values = listed(outcome.final_values.iter().map(value), "", ", ", "");
    let has_values = outcome.final_values.iter().any(|entry| entry.1.is_some());

    let mut questions = vec![
        SheetQuestion {
            asks: "Write down what happens, one event to a row. Mark each wait, refusal and abort.",
            blank: DocumentBlock::Table(blank_timeline(run)),
            answer: vec![DocumentBlock::Table(of_run(run, usize::MAX, true, lesson))],
        },
        question("Who has to wait, and for what? Is there a deadlock?", 3, waits.join(" ")),
        question("Who aborts and who commits, in what order?", 3, fates.join(" ").trim_end().into()),
    ];
    questions.extend(has_values.then(|| question("What does the database hold at the end?", 2, values)));
    let verdict = run.narrate(run.last_step()).rule.plain(scenario);
    questions.push(question("Could a serial run have given what committed? Which, or why not?", 4, verdict));
    questions
}

fn graph_question(scenario: &Scenario) -> SheetQuestion {
    let conflicts = ConflictGraph::of_schedule(scenario);
    let mut edges = Table::new(&[("Edge", ColumnKind::Short), ("First conflict", ColumnKind::Code)]);
    for edge in conflicts.edges_at(usize::MAX) {
        let first = conflicts.conflicts(edge, usize::MAX).next().map(|conflict| [conflict.earlier, conflict.later]);
        let pair = joined(first.into_iter().flatten().map(|one| scenario.operation_caption(one)), " before ");
        edges.add(vec![format!("{} → {}", txn_name(scenario, edge.from), txn_name(scenario, edge.to)), pair]);
    }
    let evidence = if edges.rows.is_empty() {
        DocumentBlock::Paragraph("There is no conflict.".into())
    } else {
        DocumentBlock::Table(edges)
    };
    SheetQuestion {
        asks: "Draw the conflict graph, and label each edge with its items.",
        blank: DocumentBlock::Room(8),
        answer: vec![DocumentBlock::Graph(Graph::of_schedule(scenario)), evidence],
    }
}

fn class_questions(classification: &Classification) -> Vec<SheetQuestion> {
    let scenario = classification.scenario();
    let mut verdicts =
        Table::new(&[("Class", ColumnKind::Short), ("Yes or no", ColumnKind::Short), ("Why", ColumnKind::Prose)]);
    let mut blank = Table { is_form: true, ..verdicts.clone() };
    for &class in Class::ALL {
        let proof = classification.proof(class);
        let told = proof.slide(proof.last_step()).narration;
        verdicts.add(vec![class.title().into(), told.label.into(), told.sentence.plain(scenario)]);
        blank.add(vec![class.title().into()]);
    }
    let anomalies = classification.anomalies();
    let anomalies = anomalies.iter().map(|anomaly| {
        let operations = anomaly.operations.iter().map(|&operation| scenario.operation_caption(operation));
        format!("{}: {}", anomaly.kind.title(), joined(operations, " "))
    });
    vec![
        graph_question(scenario),
        SheetQuestion {
            asks: "Which classes is the schedule in? Give a reason for each.",
            blank: DocumentBlock::Table(blank),
            answer: vec![DocumentBlock::Table(verdicts)],
        },
        question("Which anomalies does it show, and by which operations?", 3, listed(anomalies, "", "; ", "None.")),
    ]
}

impl Worksheet {
    /// Asks what the scenario's protocol does with its requests.
    pub fn on_run(run: &Run, lesson: Option<&Commentary>) -> Self {
        let protocol = run.scenario().protocol;
        let mut given = vec![DocumentBlock::Paragraph(protocol.card.summary.into())];
        given.extend(requests(run.scenario()));
        given.push(DocumentBlock::List(conditions(run.scenario())));
        Self { subject: protocol.title.into(), given, questions: run_questions(run, lesson), lesson: lesson.cloned() }
    }

    /// Asks for the schedule's conflict graph, classes and anomalies.
    pub fn on_classes(classification: &Classification, lesson: Option<&Commentary>) -> Self {
        let mut given = vec![DocumentBlock::Table(of_schedule(classification))];
        let conventions: Vec<_> = classification.offers().iter().filter_map(convention).collect();
        given.extend((!conventions.is_empty()).then_some(DocumentBlock::List(conventions)));
        let questions = class_questions(classification);
        Self { subject: "classify the schedule".into(), given, questions, lesson: lesson.cloned() }
    }

    /// It holds no answer, and none of a lesson's notes at steps.
    pub fn sheet(&self) -> Document {
        let name = DocumentBlock::Paragraph(format!("Name: {}", ".".repeat(60)));
        self.document("Exercise", Some(name), &|question| core::slice::from_ref(&question.blank))
    }

    pub fn answer_key(&self) -> Document {
        self.document("Answer key", None, &|question| &question.answer)
    }

    fn document(
        &self,
        kind: &str,
        first: Option<DocumentBlock>,
        below: &dyn Fn(&SheetQuestion) -> &[DocumentBlock],
    ) -> Document {
        let mut blocks = Vec::from_iter(first);
        blocks.extend_from_slice(&self.given);
        for (number, question) in (1..).zip(&self.questions) {
            blocks.push(DocumentBlock::Heading(format!("{number}. {}", question.asks)));
            blocks.extend_from_slice(below(question));
        }
        Document::new(format!("{kind}: {}", self.subject), self.lesson.as_ref(), blocks)
    }
}
