//! Be the scheduler: answer each request as the protocol would. The run has the answers, so any protocol will do, and
//! any scenario.

mod generate;
mod mistakes;
mod requests;
mod statement;

pub use generate::{deadlock, isolation, locking, timestamps, under, versions};

use super::exercise::{Answer, AnswerForm, Exercise, Feedback, Question, QuestionFigure, Solution, Task, right};
use crate::explain::text::{Text, say};
use crate::model::ids::{ItemId, TxnId, VersionId};
use crate::model::protocols::{Behaviour, VersionOrder};
use crate::model::scenario::Action;
use crate::model::settings::{Deadlock, VICTIM};
use crate::sim::run::Run;
use crate::sim::step::{Reason, Step};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use requests::{AskedRequest, QuestionKind, Ruling, requests, versions_on_offer};
use statement::{protocol_words, statement};

struct Scheduling {
    /// `None` for a scenario of one's own.
    text: Option<String>,
    run: Run,
    requests: Vec<AskedRequest>,
}

impl Exercise {
    /// Be the scheduler of any run.
    pub fn of_run(run: &Run) -> Self {
        Scheduling { text: None, run: run.clone(), requests: requests(run) }.into()
    }
}

impl From<Scheduling> for Exercise {
    fn from(task: Scheduling) -> Self {
        Self::new(&task.run.scenario().clone(), Box::new(task))
    }
}

/// One request, with the step that answers it.
struct Case<'a> {
    run: &'a Run,
    request: AskedRequest,
    step: &'a Step,
}

impl Scheduling {
    fn case(&self, part: usize) -> Case<'_> {
        let request = self.requests[part];
        Case { run: &self.run, request, step: &self.run.world.steps[request.decided - 1] }
    }
}

impl Case<'_> {
    fn action(&self) -> Option<&Action> {
        self.run.action(self.step)
    }

    fn item(&self) -> Option<ItemId> {
        self.action()
            .and_then(|action| if let Action::Lock(lock) = action { Some(lock.item) } else { action.accessed_item() })
    }

    fn behaviour(&self) -> Behaviour {
        self.run.scenario().behaviour()
    }

    /// "TS(T1) = 10".
    fn age(&self, txn: TxnId) -> Text {
        say!("TS({txn}) = {timestamp}", txn, timestamp = self.run.at(self.request.decided).txn(txn).timestamp)
    }

    /// "T1 (TS = 10)", where age matters.
    fn requester(&self) -> Text {
        let AskedRequest { txn, decided, .. } = self.request;
        let timestamp = self.run.at(decided).txn(txn).timestamp.filter(|_| self.run.scenario().decides_by_age());
        timestamp.map_or_else(|| Text::of(txn), |timestamp| say!("{txn} (TS = {timestamp})", txn, timestamp))
    }

    /// "read A".
    fn deed(&self) -> Text {
        match self.action() {
            Some(&Action::Read(item)) => say!("read {item}", item),
            Some(&Action::Write(item, _)) => say!("write {item}", item),
            Some(Action::Lock(lock)) => say!("lock {item} in mode {mode}", item = lock.item, mode = lock.mode),
            _ => say!("commit"),
        }
    }

    fn cycle(&self) -> Vec<TxnId> {
        let Reason::DeadlockVictim { cycle, .. } = &self.step.reason else { return Vec::new() };
        self.run.scenario().txns().filter(|txn| cycle.contains(txn)).collect()
    }

    fn version_name(&self, id: VersionId) -> Text {
        let run = self.run;
        let version = self.run.version(id);
        let is_twin = |&other: &VersionId| {
            other != id
                && run.version(other).writer == version.writer
                && run.version(other).made_at < self.request.decided
        };
        let mut name = match (self.behaviour().version_order, version.writer) {
            (VersionOrder::Timestamp, None) => say!("version {time}", time = version.timestamp),
            (VersionOrder::Timestamp, Some(writer)) => {
                say!("{writer}’s version {time}", writer, time = version.timestamp)
            }
            (_, None) => say!("the initial value"),
            (_, Some(writer)) => say!("{writer}’s write", writer),
        };
        if run.versions(version.item).iter().any(is_twin) {
            name = say!("{name} at step {step}", name, step = version.made_at);
        }
        match version.value {
            Some(value) => say!("{name} ({value})", name, value),
            None => name,
        }
    }

    /// The prompt, the form and the right answer, with that answer in a few words.
    fn asking(&self) -> (Text, AnswerForm, Answer, Text) {
        let AskedRequest { txn, decided, shown, matter } = self.request;
        let choice = |prompt, options: Vec<Text>, right: Option<usize>, key: &dyn Fn(Option<Text>) -> Text| {
            let key = key(right.map(|right| options[right].clone()));
            (prompt, AnswerForm::Choice(options), Answer::Choice(right.unwrap_or(0)), key)
        };
        match matter {
            QuestionKind::Ruling(call) => {
                let requester = self.requester();
                let deed = self.deed();
                let request = match self.run.at(shown).txn(txn).wait() {
                    Some(_) => say!("{requester} wakes, and asks again to {deed}", requester, deed),
                    None => say!("{requester} asks to {deed}", requester, deed),
                };
                let options = Ruling::on_offer(self.run.scenario()).iter().map(|call| Text::of(call.title())).collect();
                choice(
                    say!("{request}. What does the scheduler do?", request),
                    options,
                    Some(call as usize),
                    &|ruling| say!("{request}: {ruling}.", request, ruling),
                )
            }
            QuestionKind::Times(item) => {
                let times = self.run.at(decided).times(item);
                let (rt, wt) = (times.rt.timestamp, times.wt.timestamp);
                let key = say!("RT({item}) = {rt}, WT({item}) = {wt}.", item, rt, wt);
                let prompt = say!(
                    "{requester} may {deed}. What are RT({item}) and WT({item}) then?",
                    item,
                    requester = self.requester(),
                    deed = self.deed()
                );
                (prompt, AnswerForm::Times(item), Answer::Times { rt, wt }, key)
            }
            QuestionKind::Version(read) => {
                let offer = versions_on_offer(self.run, read, decided);
                let prompt = say!(
                    "{requester} may {deed}. Which version does it see?",
                    requester = self.requester(),
                    deed = self.deed()
                );
                let options = offer.iter().map(|&id| self.version_name(id)).collect();
                choice(prompt, options, offer.iter().position(|&id| id == read), &|version| {
                    say!("It sees {version}.", version)
                })
            }
            QuestionKind::Victim => {
                let (cycle, prompt) = (self.cycle(), say!("The waits form a cycle. Who is rolled back?"));
                let options = cycle.iter().map(|&member| Text::of(member)).collect();
                choice(prompt, options, cycle.iter().position(|&member| member == txn), &|victim| {
                    say!("The victim is {victim}.", victim)
                })
            }
        }
    }

    fn note(&self) -> Text {
        let scenario = self.run.scenario();
        let rule = match self.request.matter {
            QuestionKind::Victim => VICTIM.choices[scenario.victim_policy() as usize].meaning,
            _ if scenario.deadlock_policy() == Deadlock::WoundWait => "To wound is to abort someone who is in the way.",
            _ => "",
        };
        say!("{protocol}. {rule}", rule, protocol = protocol_words(scenario))
    }

    /// What the run says of the answer. Where a lock was granted, that was the decision, and the access only follows.
    fn told(&self) -> Feedback {
        let AskedRequest { matter, shown, decided, .. } = self.request;
        let was_locked = matter == QuestionKind::Ruling(Ruling::Grant) && self.item().is_some() && shown + 1 < decided;
        let told = self.run.narrate(decided - usize::from(was_locked));
        let mut feedback = right(told.sentence).by_rule(told.rule);
        feedback.narration.callouts = told.callouts;
        feedback
    }

    fn mark_call(&self, chosen: Ruling, actual: Ruling) -> Feedback {
        let is_victim = |next: &Step| next.txn == self.step.txn && matches!(next.reason, Reason::DeadlockVictim { .. });
        let AskedRequest { txn, decided, .. } = self.request;
        match (chosen, actual) {
            _ if chosen == actual => self.told(),
            (Ruling::Abort, Ruling::Wait) if self.run.step(decided + 1).is_some_and(is_victim) => {
                right(say!("In the end, yes. But first {txn} waits, and its wait closes a cycle.", txn))
            }
            (Ruling::Grant, Ruling::Skip) if matches!(self.step.reason, Reason::LockHeld(_)) => self.told(),
            _ => self.wrong_call(chosen, actual),
        }
    }
}

impl Task for Scheduling {
    fn statement(&self) -> Text {
        statement(&self.run)
    }

    fn parts(&self) -> usize {
        self.requests.len()
    }

    fn question(&self, part: usize) -> Question {
        let case = self.case(part);
        let (prompt, form, answer, key) = case.asking();
        let solution = Solution::Run { text: self.text.clone(), step: case.request.decided };
        let figure = QuestionFigure::Run(case.request.shown);
        Question { prompt, note: case.note(), form, figure, hint: case.hint(), answer, key, solution }
    }

    fn mark(&self, part: usize, answer: &Answer) -> Option<Feedback> {
        let case = self.case(part);
        let is_followed_up = self.requests.get(part + 1).is_some_and(|next| next.decided == case.request.decided);
        Some(match (case.request.matter, answer) {
            (QuestionKind::Ruling(Ruling::Grant), Answer::Choice(0)) if is_followed_up => {
                // What the step goes on to tell is the answer to the next question.
                right(say!("{txn} may {deed}.", txn = case.request.txn, deed = case.deed()))
            }
            (QuestionKind::Ruling(actual), &Answer::Choice(choice)) => {
                case.mark_call(*Ruling::on_offer(self.run.scenario()).get(choice)?, actual)
            }
            _ if *answer == case.asking().2 => case.told(),
            (QuestionKind::Times(item), &Answer::Times { rt, wt }) => case.wrong_times(item, rt, wt),
            (QuestionKind::Version(read), &Answer::Choice(choice)) => {
                case.wrong_version(*versions_on_offer(&self.run, read, case.request.decided).get(choice)?, read)
            }
            (QuestionKind::Victim, &Answer::Choice(choice)) => case.wrong_victim(*case.cycle().get(choice)?),
            _ => return None,
        })
    }
}
