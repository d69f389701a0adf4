//! Checks a lesson's claims against its run.

use super::figure_steps::{FigureSteps, shown};
use crate::model::diagnostic::Diagnostic;
use crate::model::ids::StepNo;
use crate::notation::lesson::{Claim, Fact, Figure, Happening, Quantity, Stated, txn_number};
use crate::notation::parse::parse;
use crate::sim::run::Run;
use crate::theory::classes::Classification;
use crate::theory::conflicts::ConflictGraph;
use crate::theory::explicit_locks::LockVerdict;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

struct ClaimVerdict {
    holds: bool,
    /// What is so, such as ": it is 110". It may be empty.
    instead: String,
}

impl Claim {
    /// The first of its facts that is false at that step. An error is a fact that cannot be judged at all.
    pub(super) fn refute(&self, stage: &FigureSteps, step: StepNo) -> Result<Option<Diagnostic>, Diagnostic> {
        for stated in &self.facts {
            let step = if stated.is_final { stage.last_step() } else { step };
            let blamed = |why: &str| Diagnostic::new(stated.place, format!("The claim “{}” {why}.", stated.words));
            let verdict = stated.judge(stage, step).map_err(|why| blamed(&format!("cannot be checked: {why}")))?;
            if verdict.holds == stated.is_denied {
                let when = if step == stage.last_step() { "the end".into() } else { format!("step {step}") };
                return Ok(Some(blamed(&format!("is false at {when}{}", verdict.instead))));
            }
        }
        Ok(None)
    }
}

impl Stated {
    fn judge(&self, stage: &FigureSteps, step: StepNo) -> Result<ClaimVerdict, String> {
        let Some(protocol) = self.under else { return self.fact.judge(stage, step) };
        let run = Run::new(&stage.run.scenario().under(protocol)).map_err(|_| "the run is too long")?;
        self.fact.judge(&FigureSteps::new(&run, Figure::Run), run.last_step())
    }
}

impl Fact {
    fn judge(&self, stage: &FigureSteps, step: StepNo) -> Result<ClaimVerdict, String> {
        let run = stage.run;
        let scenario = stage.run.scenario();
        // The steps of a proof are not the run's, so there a fact of the run is about its end.
        let now = run.at(if stage.figure == Figure::Run { step } else { run.last_step() });
        let decided = |classification: &Classification, class| classification.holds(class).ok_or("it is undecided");
        let mut instead = String::new();
        let holds = match *self {
            Self::HasHappened(ref moment) => {
                let is_of_proof = matches!(moment.happening, Happening::Edge(..) | Happening::Cycle | Happening::Swap);
                if stage.figure != Figure::Run && !(is_of_proof && stage.proof.is_some()) {
                    return self.judge(&FigureSteps::new(run, Figure::Run), run.last_step());
                }
                let found = stage.find(moment)?;
                instead.extend(found.map(|found| format!(": that happens at step {found}")));
                found.is_some_and(|found| found <= step)
            }
            Self::Equals(quantity, ref name, ref wanted) => {
                let found = match quantity {
                    Quantity::Value => shown(run.version(now.present(stage.item(name)?)).value),
                    Quantity::OnDisk if !scenario.is_logged() => return Err("the scenario keeps no log".into()),
                    Quantity::OnDisk => shown(run.version(now.on_disk(stage.item(name)?)).value),
                    Quantity::ReadTime => now.times(stage.item(name)?).rt.timestamp.to_string(),
                    Quantity::WriteTime => now.times(stage.item(name)?).wt.timestamp.to_string(),
                    Quantity::Timestamp => {
                        let timestamp = now.txn(stage.txn(txn_number(name).unwrap_or(0))?).timestamp;
                        timestamp.map_or_else(|| "not yet given".into(), |timestamp| timestamp.to_string())
                    }
                };
                instead = format!(": it is {found}");
                found == *wanted
            }
            Self::Holds(number, mode, ref item) => {
                let txn = stage.txn(number)?;
                let holders = &now.locks(stage.item(item)?).holders;
                holders.iter().any(|held| held.txn == txn && mode.is_none_or(|mode| mode == held.mode))
            }
            Self::IsWaiting(number) => now.txn(stage.txn(number)?).wait().is_some(),
            Self::WrittenLocks(..) if !scenario.has_lock_lines() => return Err("there are no lock lines".into()),
            Self::WrittenLocks(number, property) => {
                LockVerdict::of(scenario, stage.txn(number)?).first_fault(property).is_none()
            }
            Self::ScheduleIs(class) => decided(stage.classification(), class)?,
            Self::RunIs(class) => {
                let history = run.let_through().and_then(|text| parse(&text).scenario);
                decided(&Classification::new(&history.ok_or("this run is no plain schedule")?), class)?
            }
            Self::RunIsSerializable => run.dependencies().verdict.is_serializable(),
            Self::Has(kind) => stage.classification().anomalies().iter().any(|anomaly| anomaly.kind == kind),
            Self::SerialOrder(ref numbers) => {
                let order = numbers.iter().map(|&number| stage.txn(number)).collect::<Result<Vec<_>, _>>()?;
                let rank = |txn| order.iter().position(|&listed| listed == txn);
                let graph = ConflictGraph::of_schedule(scenario);
                let mut ranks = graph.edges_at(usize::MAX).map(|edge| rank(edge.from).zip(rank(edge.to)));
                ranks.all(|ranks| ranks.is_some_and(|(from, to)| from < to))
            }
        };
        Ok(ClaimVerdict { holds, instead })
    }
}
