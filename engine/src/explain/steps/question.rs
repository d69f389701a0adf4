//! A step's decision as a question, for a room to guess. Its words never depend on the answer.

use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, say};
use crate::model::ids::StepNo;
use crate::model::scenario::Action;
use crate::sim::run::Run;
use crate::sim::step::{Event, Note, Reason};

impl Run {
    /// `None` for a step that holds no decision, such as a computation or a read whose lock has just been granted.
    pub fn question(&self, number: StepNo) -> Option<Narration> {
        let step = self.step(number)?;
        let behaviour = self.scenario().behaviour();
        let txn = step.txn?;
        let ask = |sentence, choices: &str| Some(told("Guess", Tone::Plain, sentence, Text::of(choices)));
        let has_its_locks = matches!(step.event, Event::Read(_) | Event::Write(_)) && behaviour.requests_locks();
        let wish = match (&step.event, self.action(step)) {
            _ if matches!(step.reason, Reason::DeadlockVictim { .. }) => {
                return ask(say!("Someone must abort. Who?"), "Look at the cycle of waits.");
            }
            (Event::Queued | Event::Abort(_) | Event::FlushItems(_) | Event::Restart | Event::Unlock(_), _) => {
                return None;
            }
            _ if has_its_locks && step.reason != Reason::ReadTakesNoLock => return None,
            _ if step.reason == Reason::LockLineIgnored => return None,
            (_, Some(&Action::Read(item))) => say!("read {item}", item),
            (_, Some(&Action::Write(item, _))) => say!("write {item}", item),
            (_, Some(&Action::Lock(lock))) => say!("lock {item}", item = lock.item),
            (Event::Lock(_) | Event::Wait { .. } | Event::Refuse | Event::Wound(_), _)
                if behaviour.requests_locks() =>
            {
                say!("start")
            }
            // With a log, a commit that is granted begins with the log's step.
            (Event::Commit(_), _) if self.scenario().is_logged() => return None,
            (Event::Commit(_) | Event::FlushLog | Event::Refuse, _) if behaviour.has_private_writes() => say!("commit"),
            _ => return None,
        };
        let goes_on = self.step(number - 1).is_some_and(|before| (before.txn, before.line) == (step.txn, step.line));
        let sentence = match step.notes.iter().any(|note| matches!(note, Note::Woke { .. })) {
            true => say!("{txn} wakes, and still wants to {wish}. What happens?", txn, wish),
            false if goes_on && behaviour.requests_locks() => {
                say!("{txn} needs one more lock to {wish}. What happens?", txn, wish)
            }
            false => say!("{txn} wants to {wish}. What happens?", txn, wish),
        };
        let choices = match behaviour {
            _ if behaviour.controls_nothing() => "What is read, or overwritten?",
            _ if behaviour.requests_locks() => "Is the lock granted? Or does someone wait, or abort?",
            _ if behaviour.validates() => "Is it granted, and with which value? Or does it abort?",
            _ => "Is it granted, and with which value? Or does it wait, or abort?",
        };
        ask(sentence, choices)
    }
}
