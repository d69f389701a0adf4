//! What a puzzle asks for, and how near a schedule comes to it.

use crate::explain::narration::Tone;
use crate::explain::proofs::{Proof, RowLink, Slide};
use crate::explain::text::{Text, chain, count, list, say};
use crate::model::classes::{AnomalyKind, Class};
use crate::model::ids::{StepNo, TxnSet};
use crate::model::scenario::Scenario;
use crate::sim::run::Run;
use crate::sim::step::{Event, Note, Reason, Step};
use crate::theory::classes::{Classification, Region, Witness};
use crate::theory::digraph::hops;
use crate::tools::practice::conflicts::round_trip;
use crate::tools::practice::exercise::{Feedback, GraphKind, QuestionFigure, Solution, right, wrong};
use crate::tools::practice::sketch::read;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Of at least this many transactions.
    Deadlock(usize),
    /// T1's abort takes this many others with it.
    Cascade(usize),
    Anomaly(AnomalyKind),
    /// By its depth in the two chains of the map.
    Region(usize, usize),
}

/// The classes that a region lies just inside and just outside, each with its verdict there.
fn borders(order: usize, recovery: usize) -> Vec<(Class, bool)> {
    let mut borders = Vec::new();
    for (classes, depth) in [(Region::BY_ORDER, order), (Region::BY_RECOVERY, recovery)] {
        borders.extend(depth.checked_sub(1).map(|narrowest| (classes[narrowest], true)));
        borders.extend(classes.get(depth).map(|&class| (class, false)));
    }
    // A rigorous schedule is possible under 2PL, so that need not be said of one that is not.
    borders.retain(|&(class, _)| class != Class::Rigorous || order == Region::BY_ORDER.len());
    borders
}

fn run(scenario: &Scenario) -> Run {
    Run::new(scenario).expect("an exercise is far below the limits")
}

/// The row of the schedule that a step belongs to.
fn row(run: &Run, step: StepNo) -> usize {
    let place = run.step(step).map(|step| (step.txn, step.line));
    run.scenario().schedule().iter().find(|own| Some((Some(own.txn), own.line)) == place).map_or(0, |own| own.position)
}

/// With what the slide shows.
fn showing(feedback: Feedback, slide: Slide) -> Feedback {
    let edges = slide.graph.iter().map(|edge| (edge.from, edge.to)).collect();
    let tone = if feedback.is_right { Tone::Good } else { Tone::Plain };
    let links = slide.picture.links.iter().map(|&link| RowLink { tone, ..link }).collect();
    Feedback { marked: slide.picture.marked, links, edges, ..feedback }
}

impl Goal {
    pub fn settings(self) -> &'static str {
        match self {
            Self::Deadlock(_) => "protocol: rigorous-2pl\nrestart: never\n",
            Self::Cascade(_) => "restart: never\n",
            _ => "",
        }
    }

    /// They follow "Reorder the turns".
    pub fn words(self, scenario: &Scenario) -> Text {
        match self {
            Self::Deadlock(2) => say!("to cause a deadlock under rigorous 2PL"),
            Self::Deadlock(members) => {
                say!("to cause a deadlock of {members} transactions under rigorous 2PL", members)
            }
            Self::Cascade(_) => {
                let others: TxnSet = scenario.txns().skip(1).collect();
                say!("so that {txn}’s abort cascades to {others}", others, txn = scenario.txns().next())
            }
            Self::Anomaly(AnomalyKind::LostUpdate) => say!("to cause a lost update"),
            Self::Anomaly(kind) => say!("to cause {title}", title = kind.title()),
            Self::Region(order, recovery) => {
                let borders = borders(order, recovery);
                let titles =
                    |holds| borders.iter().filter(move |border| border.1 == holds).map(|border| border.0.title());
                let outside = list(titles(false).map(|class| say!("not {class}", class)));
                say!("so that the schedule is {inside}, but {outside}", outside, inside = list(titles(true)))
            }
        }
    }

    pub fn definition(self) -> Text {
        Text::of(match self {
            Self::Deadlock(_) => {
                "A read takes a shared lock and a write an exclusive one, and both are held until the commit."
            }
            Self::Cascade(_) => {
                "An abort spreads to each running transaction that read one of its writes, and on from there."
            }
            Self::Anomaly(kind) => kind.definition(),
            Self::Region(..) => "The ring on the map marks the region to land in.",
        })
    }

    pub fn hint(self) -> Text {
        match self {
            Self::Deadlock(_) => {
                say!("Let each first take a lock that the next will need, and only then ask for more.")
            }
            Self::Cascade(_) => say!("Each must read an uncommitted write before the abort, and commit only after it."),
            Self::Anomaly(_) => say!("A read has to go out of date: put it before the other’s write of that item."),
            Self::Region(..) => say!("Order the reads and writes first. Then move the commits."),
        }
    }

    pub fn figure(self) -> QuestionFigure {
        let is_goal = |region: &&Region| self == Self::Region(region.order, region.recovery);
        match (self, Region::ALL.iter().find(is_goal)) {
            (_, Some(region)) => QuestionFigure::Region(region),
            (Self::Deadlock(_), _) => QuestionFigure::Graph(GraphKind::Waits),
            (Self::Cascade(_), _) => QuestionFigure::Graph(GraphKind::Cascade),
            _ => QuestionFigure::Graph(GraphKind::Conflicts),
        }
    }

    /// `text` reaches the goal.
    pub fn solution(self, text: String) -> Solution {
        match self {
            Self::Anomaly(kind) => Solution::Proof { text, name: kind.name() },
            Self::Region(order, recovery) => {
                let outside = borders(order, recovery).into_iter().find(|border| !border.1);
                Solution::Proof { text, name: outside.map_or("", |border| border.0.name()).into() }
            }
            _ => {
                let step = self.telling_steps(&run(&read(&text))).pop().unwrap_or(0);
                Solution::Run { text: Some(text), step }
            }
        }
    }

    /// The steps that close a deadlock that is large enough, or at which the abort cascades.
    fn telling_steps(self, run: &Run) -> Vec<StepNo> {
        let tells = |step: &Step| match self {
            Self::Deadlock(members) => step.deadlock().is_some_and(|cycle| cycle.len() >= members),
            _ => matches!(step.reason, Reason::Cascade { .. }),
        };
        run.steps().filter(|(_, step)| tells(step)).map(|(number, _)| number).collect()
    }

    pub fn is_reached(self, scenario: &Scenario) -> bool {
        match self {
            Self::Deadlock(_) => !self.telling_steps(&run(scenario)).is_empty(),
            Self::Cascade(others) => self.telling_steps(&run(scenario)).len() >= others,
            Self::Anomaly(kind) => Classification::new(scenario).anomalies().iter().any(|found| found.kind == kind),
            Self::Region(order, recovery) => {
                Classification::new(scenario).regions().any(|here| (here.order, here.recovery) == (order, recovery))
            }
        }
    }

    pub fn judge(self, scenario: &Scenario) -> Feedback {
        let feedback = match self {
            Self::Deadlock(_) => self.judge_waits(&run(scenario)),
            Self::Cascade(_) => self.judge_cascade(&run(scenario)),
            Self::Anomaly(kind) => judge_anomaly(&Classification::new(scenario), kind),
            Self::Region(order, recovery) => {
                return judge_region(&Classification::new(scenario), &borders(order, recovery));
            }
        };
        feedback.by_rule(self.definition())
    }

    fn judge_waits(self, run: &Run) -> Feedback {
        let waits = || run.steps().filter(|(_, step)| matches!(step.event, Event::Wait { .. }));
        let reached = self.telling_steps(run).first().and_then(|&number| Some((number, run.step(number)?)));
        let Some((number, step)) =
            reached.or_else(|| waits().find(|(_, step)| step.deadlock().is_some())).or_else(|| waits().next())
        else {
            return wrong(say!("Nobody even waits: every lock is free when it is asked for."));
        };
        let mut feedback = match step.deadlock() {
            Some(cycle) if reached.is_some() => {
                right(say!("Each waits for the next, for ever: {cycle}.", cycle = round_trip(cycle)))
            }
            Some(cycle) => wrong(say!(
                "That is a deadlock, but of {members} only: {cycle}.",
                members = cycle.len(),
                cycle = round_trip(cycle)
            )),
            None => {
                wrong(say!("{sentence} But the waits never form a cycle.", sentence = run.narrate(number).sentence))
            }
        };
        let waits_for = run.at(number).waits_for().into_iter().map(|edge| (edge.waiter, edge.blocker));
        feedback.edges = step
            .deadlock()
            .map_or_else(|| waits_for.collect(), |cycle| hops(cycle).map(|(&from, &to)| (from, to)).collect());
        for (waiter, _) in feedback.edges.clone() {
            let wait = waits().filter(|&(at, step)| at <= number && step.txn == Some(waiter)).last();
            if let Some((at, block)) = wait.and_then(|(at, step)| Some((at, step.reason.block()?))) {
                let ends = [row(run, block.other.since), row(run, at)];
                feedback = feedback.linking(ends[0].min(ends[1]), ends[0].max(ends[1]));
            }
        }
        feedback
    }

    fn judge_cascade(self, run: &Run) -> Feedback {
        let (scenario, steps) = (run.scenario(), self.telling_steps(run));
        let fallen: TxnSet = steps.iter().filter_map(|&step| run.step(step)?.txn).collect();
        let escaped = run.steps().flat_map(|(_, step)| &step.notes).find_map(|note| match *note {
            Note::Unrecoverable { reader, .. } => Some(reader),
            _ => None,
        });
        let mut feedback = match (scenario.txns().skip(1).find(|&txn| !fallen.contains(txn)), escaped) {
            (None, _) => right(say!(
                "One abort rolls back {others}: {fallen}.",
                fallen,
                others = count(fallen.len(), "more transaction")
            )),
            (_, Some(reader)) => wrong(say!(
                "{reader} reads a write that is rolled back, but has committed by then. \
                 That is unrecoverable, and no cascade.",
                reader
            )),
            (Some(spared), None) => {
                let reach = (!fallen.is_empty()).then(|| say!("The abort reaches {fallen}.", fallen));
                let escape = say!("{spared} is spared, since it has read no write that is rolled back.", spared);
                wrong(Text::of(reach).followed_by(escape))
            }
        };
        for step in steps.iter().filter_map(|&step| run.step(step)) {
            if let Reason::Cascade { version, read, .. } = step.reason {
                feedback.edges.extend(run.version(version).writer.zip(step.txn));
                feedback = feedback.linking(row(run, run.version(version).made_at), row(run, read));
            }
        }
        feedback
    }
}

fn last_slide(proof: &Proof) -> Slide {
    proof.slide(proof.last_step())
}

fn judge_anomaly(classification: &Classification, kind: AnomalyKind) -> Feedback {
    if let Some(found) = classification.anomalies().iter().find(|found| found.kind == kind) {
        let slide = last_slide(&classification.story(found));
        return showing(right(slide.narration.sentence.clone()), slide);
    }
    let sentence = match classification.witness(Class::ConflictSerializable) {
        Witness::Order(order) => {
            say!("That is as good as the serial order {order}, so no harm is done.", order = chain(order))
        }
        _ => say!("The conflicts do form a cycle, but not by this pattern."),
    };
    showing(wrong(sentence), last_slide(&classification.proof(Class::ConflictSerializable)))
}

fn judge_region(classification: &Classification, borders: &[(Class, bool)]) -> Feedback {
    let feedback = match borders.iter().find(|&&(class, holds)| classification.holds(class) != Some(holds)) {
        Some(&(class, _)) => {
            let slide = last_slide(&classification.proof(class));
            showing(wrong(slide.narration.sentence.clone()), slide).by_rule(Text::of(class.definition()))
        }
        None => right(say!("The schedule lies in just that region.")),
    };
    Feedback { region: classification.regions().next(), ..feedback }
}
