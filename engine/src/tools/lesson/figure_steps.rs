//! A figure of one run, and the steps of it at which things happen.

use crate::explain::proofs::{Proof, Slide};
use crate::model::ids::{ItemId, StepNo, TxnId};
use crate::model::number::Value;
use crate::model::operation::OperationKind;
use crate::notation::lesson::{Detail, Figure, Happening, Moment, MomentVerb, TxnEvent, VERBS, txn_number};
use crate::notation::reader::folded;
use crate::sim::run::Run;
use crate::sim::step::{Event, Note, Step};
use crate::theory::classes::Classification;
use crate::theory::conflicts::Serializability;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::OnceCell;

pub struct FigureSteps<'a> {
    pub run: &'a Run,
    pub figure: Figure,
    classification: OnceCell<Classification>,
    /// `None` where the figure is no proof, or the schedule lacks its anomaly.
    pub proof: Option<Proof>,
}

pub fn shown(value: Value) -> String {
    value.map_or_else(|| "unknown".into(), |number| number.to_string())
}

impl<'a> FigureSteps<'a> {
    pub fn new(run: &'a Run, figure: Figure) -> Self {
        let mut stage = Self { run, figure, classification: OnceCell::new(), proof: None };
        stage.proof = match figure {
            Figure::Proof(class) => Some(stage.classification().proof(class)),
            Figure::Anomaly(kind) => {
                let found = stage.classification().anomalies().into_iter().find(|anomaly| anomaly.kind == kind);
                found.map(|anomaly| stage.classification().story(&anomaly))
            }
            _ => None,
        };
        stage
    }

    pub fn classification(&self) -> &Classification {
        self.classification.get_or_init(|| Classification::new(self.run.scenario()))
    }

    pub fn last_step(&self) -> StepNo {
        if self.figure == Figure::Run { self.run.last_step() } else { self.proof.as_ref().map_or(0, Proof::last_step) }
    }

    pub fn txn(&self, number: u32) -> Result<TxnId, String> {
        let scenario = self.run.scenario();
        scenario.txns().find(|&txn| self.number(txn) == number).ok_or_else(|| format!("there is no T{number}"))
    }

    fn number(&self, txn: TxnId) -> u32 {
        self.run.scenario().program(txn).number
    }

    /// `name` is in lower case.
    pub fn item(&self, name: &str) -> Result<ItemId, String> {
        let index = self.run.scenario().items.iter().position(|item| folded(&item.name) == name);
        index.map(|index| ItemId(index as u32)).ok_or_else(|| format!("there is no item “{name}”"))
    }

    /// An error says which name the scenario lacks.
    pub fn find(&self, moment: &Moment) -> Result<Option<StepNo>, String> {
        Ok(self.steps_of(&moment.happening)?.get(moment.time - 1).copied())
    }

    fn steps_of(&self, happening: &Happening) -> Result<Vec<StepNo>, String> {
        let in_run = |is_it: &dyn Fn(StepNo, &Step) -> bool| -> Vec<_> {
            let steps = self.run.steps().filter(|_| self.figure == Figure::Run);
            steps.filter(|&(number, step)| is_it(number, step)).map(|step| step.0).collect()
        };
        let told = self.proof.as_ref().map_or(0..0, |proof| 1..proof.swap_steps().start);
        let in_proof = |is_it: &dyn Fn(&Slide) -> bool| -> Vec<_> {
            told.clone().filter(|&step| self.proof.as_ref().is_some_and(|proof| is_it(&proof.slide(step)))).collect()
        };
        let is_run = self.figure == Figure::Run;
        Ok(match *happening {
            Happening::Start => alloc::vec![0],
            Happening::End => alloc::vec![self.last_step()],
            Happening::Step(step) => (step <= self.last_step()).then_some(step).into_iter().collect(),
            Happening::Crash => in_run(&|_, step| step.event == Event::Crash),
            Happening::Recovery => in_run(&|_, step| matches!(step.event, Event::Recover(_))),
            Happening::Deadlock => in_run(&|_, step| step.deadlock().is_some()),
            Happening::Swap => {
                self.proof.iter().flat_map(Proof::swap_steps).take(crate::model::limits::STEPS).collect()
            }
            Happening::Cycle if is_run => {
                let is_cyclic =
                    |step| matches!(self.run.conflict_graph().serializability(step, 1), Serializability::Cycle(_));
                self.new_edges(None).into_iter().find(|&step| is_cyclic(step)).into_iter().collect()
            }
            Happening::Cycle => in_proof(&|slide| slide.graph.iter().any(|edge| edge.is_at_fault)),
            Happening::Edge(from, to) => {
                let ends = (self.txn(from)?, self.txn(to)?);
                let is_new = |slide: &Slide| {
                    slide.has_new_edge && slide.graph.last().map(|new| (new.from, new.to)) == Some(ends)
                };
                if is_run { self.new_edges(Some(ends)) } else { in_proof(&is_new) }
            }
            Happening::TxnEvent(ref deed) => {
                let who = deed.who.map(|number| self.txn(number)).transpose()?;
                let other = txn_number(&deed.object).and_then(|number| self.txn(number).ok());
                let item = (other.is_none() && !deed.object.is_empty()).then(|| self.item(&deed.object)).transpose()?;
                let is_by = |txn| who.is_none_or(|who| Some(who) == txn);
                let is_marked = |slide: &Slide| {
                    let operations = self.classification().operations().iter();
                    operations.filter(|operation| slide.picture.marked.contains(&operation.position)).any(|operation| {
                        let is_on_item = item.is_none() || operation.kind.item() == item;
                        is_by(Some(operation.txn)) && verb_of(operation.kind) == deed.verb && is_on_item
                    })
                };
                let is_done = |number, step: &Step| {
                    is_by(step.txn)
                        && self
                            .objects(step, deed.verb)
                            .is_some_and(|items| item.is_none_or(|item| items.contains(&item)))
                        && other.is_none_or(|other| self.is_against(number, step, other))
                        && self.has_detail(step, deed)
                };
                if is_run { in_run(&is_done) } else { in_proof(&is_marked) }
            }
        })
    }

    /// The steps at which the run's conflict graph gets that edge, or any.
    fn new_edges(&self, ends: Option<(TxnId, TxnId)>) -> Vec<StepNo> {
        let graph = self.run.conflict_graph();
        let edges = graph.edges().iter().filter(|edge| ends.is_none_or(|ends| ends == (edge.from, edge.to)));
        edges.filter_map(|edge| Some(graph.conflicts(edge, usize::MAX).next()?.later.position)).collect()
    }

    /// The items that the step does that to, or `None` if it does no such thing.
    fn objects(&self, step: &Step, verb: MomentVerb) -> Option<Vec<ItemId>> {
        let asked = step.reason.block().map(|block| block.wanted.item);
        let asked = asked.or_else(|| self.run.action(step)?.accessed_item());
        Some(match (verb, &step.event) {
            (MomentVerb::Reads, &Event::Read(id)) | (MomentVerb::Writes, &Event::Write(id)) => {
                alloc::vec![self.run.version(id).item]
            }
            (MomentVerb::Computes, &Event::Compute(item, _)) | (MomentVerb::Waits, &Event::Wait { item, .. }) => {
                alloc::vec![item]
            }
            (MomentVerb::Locks, Event::Lock(locks)) => locks.iter().map(|lock| lock.item).collect(),
            (MomentVerb::Unlocks, _) if !step.released().is_empty() => {
                step.released().iter().map(|lock| lock.item).collect()
            }
            (MomentVerb::IsRefused, Event::Refuse) | (MomentVerb::Skips, Event::Skip) => asked.into_iter().collect(),
            (MomentVerb::Flushes, Event::FlushItems(items)) => items.clone(),
            (MomentVerb::Flushes, Event::FlushLog)
            | (MomentVerb::Wounds, Event::Wound(_))
            | (MomentVerb::Restarts, Event::Restart) => Vec::new(),
            (MomentVerb::Commits, Event::Commit(_)) | (MomentVerb::Aborts, Event::Abort(_)) => Vec::new(),
            (MomentVerb::Begins, _) if step.notes.contains(&Note::Starts) => Vec::new(),
            _ => return None,
        })
    }

    fn is_against(&self, number: StepNo, step: &Step, other: TxnId) -> bool {
        let wait = step.txn.and_then(|txn| self.run.at(number).txn(txn).wait());
        step.event == Event::Wound(other) || wait.is_some_and(|wait| wait.blockers().contains(other))
    }

    fn has_detail(&self, step: &Step, deed: &TxnEvent) -> bool {
        let (value, writer) = match step.event {
            Event::Read(id) | Event::Write(id) => (self.run.version(id).value, self.run.version(id).writer),
            Event::Compute(_, value) => (value, None),
            _ => (None, None),
        };
        match &deed.detail {
            Detail::Any => true,
            Detail::Value(wanted) => shown(value) == *wanted,
            Detail::From(wanted) => writer.map(|writer| self.number(writer)) == Some(*wanted),
        }
    }

    /// A moment that finds this step. It is a number only where nothing that happens there has a name.
    pub fn name_of(&self, number: StepNo) -> String {
        let mut names = alloc::vec!["start".into(), "end".into(), "crash".into(), "recovery".into(), "swap".into()];
        if let Some(step) = self.run.step(number).filter(|_| self.figure == Figure::Run) {
            for (txn, (verb, word, _)) in step.txn.into_iter().flat_map(|txn| VERBS.map(|verb| (txn, verb))) {
                let Some(items) = self.objects(step, verb) else { continue };
                let joint = if verb == MomentVerb::Waits { " for " } else { " " };
                let object = items.first().map(|&item| [joint, &self.run.scenario().item(item).name].concat());
                names.push(format!("T{} {word}{}", self.number(txn), object.unwrap_or_default()));
            }
        }
        let edge = self.proof.as_ref().and_then(|proof| proof.slide(number).graph.pop());
        names.extend(edge.map(|edge| format!("T{} -> T{}", self.number(edge.from), self.number(edge.to))));
        let named = names.into_iter().find_map(|name: String| {
            let steps = self.steps_of(&Moment::read(&name)?.happening).ok()?;
            Some(match steps.iter().position(|&step| step == number)? {
                0 => name,
                1 => name + " again",
                earlier => format!("{name} {} times", earlier + 1),
            })
        });
        named.unwrap_or_else(|| format!("step {number}"))
    }
}

fn verb_of(kind: OperationKind) -> MomentVerb {
    match kind {
        OperationKind::Read(_) => MomentVerb::Reads,
        OperationKind::Write(_) => MomentVerb::Writes,
        OperationKind::Commit => MomentVerb::Commits,
        OperationKind::Abort => MomentVerb::Aborts,
    }
}
