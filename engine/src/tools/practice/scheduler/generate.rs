//! Schedules that give a scheduler something to decide. Protocols go by name here, so that adding one changes no set.

use super::Scheduling;
use super::requests::{AskedRequest, QuestionKind, Ruling, requests};
use crate::model::protocols::Protocol;
use crate::sim::run::Run;
use crate::sim::step::Event;
use crate::tools::practice::exercise::Exercise;
use crate::tools::practice::random::{Generator, Random};
use crate::tools::practice::sketch::{Size, Sketch, read, size};
use crate::tools::practice::topic::Level;
use alloc::format;
use alloc::vec::Vec;

/// So many schedules that have what is wished for are compared, and the most varied is taken.
const RIVALS: usize = 8;
/// The same, where nothing is known of the protocol and so nothing can be wished for.
const RIVALS_WITHOUT_WISH: usize = 48;

/// More would try the patience.
const MOST_QUESTIONS: usize = 14;

/// What an exercise must have in it.
#[derive(Clone, Copy, PartialEq)]
enum Requirement {
    Wait,
    Skip,
    Abort,
    Wound,
    Victim,
    /// A read that does not see the latest write.
    OldVersion,
    DirtyRead,
}

use Requirement::*;

/// A protocol's name, then any lines of settings, and the wish.
type Recipe = (&'static str, Requirement);

pub fn locking(generator: Generator, level: Level) -> Exercise {
    let easy = &[("rigorous-2pl", Wait), ("strict-2pl", Wait)][..];
    let medium = &[("strict-2pl", Wait), ("2pl", Wait), ("rigorous-2pl", Wait)];
    let hard = &[("2pl", Wait), ("strict-2pl", Victim), ("conservative-2pl", Wait), ("strict-2pl\nupgrade: no", Wait)];
    from_deck(generator, level, [easy, medium, hard])
}

pub fn deadlock(generator: Generator, level: Level) -> Exercise {
    let detect = "rigorous-2pl";
    let wait_die = "rigorous-2pl\ndeadlock: wait-die";
    let wound_wait = "rigorous-2pl\ndeadlock: wound-wait";
    let easy = &[(detect, Victim), (wait_die, Abort), (wound_wait, Wound)][..];
    let medium = &[(detect, Victim), (wait_die, Abort), (wound_wait, Wound), (wait_die, Wait), (wound_wait, Wait)];
    let hard = &[
        ("strict-2pl\nvictim: oldest", Victim),
        ("strict-2pl", Victim),
        ("strict-2pl\ndeadlock: wait-die", Abort),
        ("strict-2pl\ndeadlock: wound-wait", Wound),
    ];
    from_deck(generator, level, [easy, medium, hard])
}

pub fn timestamps(generator: Generator, level: Level) -> Exercise {
    let easy = &[("timestamp", Abort)][..];
    let medium = &[("timestamp", Abort), ("thomas", Skip), ("strict-timestamp", Wait)];
    let hard = &[("thomas", Skip), ("strict-timestamp", Wait), ("commit-bit", Wait), ("commit-bit", Skip)];
    from_deck(generator, level, [easy, medium, hard])
}

pub fn versions(generator: Generator, level: Level) -> Exercise {
    let easy = &[("mvcc", OldVersion), ("mvcc", Abort)][..];
    let medium = &[("mvcc", OldVersion), ("mvcc", Abort), ("strict-mvcc", Wait)];
    let hard = &[("mvcc", OldVersion), ("mvcc\nmvcc-reads: per-version", OldVersion), ("strict-mvcc", Wait)];
    from_deck(generator, level, [easy, medium, hard])
}

pub fn isolation(generator: Generator, level: Level) -> Exercise {
    let easy =
        &[("read-uncommitted", DirtyRead), ("read-committed", Wait), ("snapshot", OldVersion), ("snapshot", Abort)][..];
    let medium = &[
        ("snapshot", Abort),
        ("optimistic", Abort),
        ("postgres-read-committed", OldVersion),
        ("postgres-repeatable-read", Abort),
    ];
    let hard = &[
        ("optimistic", Abort),
        ("snapshot", OldVersion),
        ("postgres-repeatable-read", Wait),
        ("postgres-serializable", Abort),
    ];
    from_deck(generator, level, [easy, medium, hard])
}

fn from_deck(mut generator: Generator, level: Level, decks: [&[Recipe]; 3]) -> Exercise {
    let (protocol, wish) = generator.card(level.pick(decks));
    let candidates = core::iter::repeat_with(|| Scheduling::draw(&mut generator.random, protocol, level));
    // A deadlock is a lesson of its own, which would crowd out the others.
    let fits = |task: &Scheduling| task.has(wish) && (wish == Victim || !task.has(Victim)) && task.variety() > 0;
    most_varied(candidates.filter(fits).take(RIVALS))
}

pub fn under(protocol: &Protocol, mut generator: Generator, level: Level) -> Exercise {
    most_varied((0..RIVALS_WITHOUT_WISH).map(|_| Scheduling::draw(&mut generator.random, protocol.name, level)))
}

fn most_varied(candidates: impl Iterator<Item = Scheduling>) -> Exercise {
    candidates.max_by_key(Scheduling::variety).expect("there are rivals").into()
}

impl Scheduling {
    fn draw(random: &mut Random, protocol: &str, level: Level) -> Self {
        let size = Size { has_rereads: true, ..level.pick([size(2, 2, 5), size(3, 2, 6), size(3, 3, 8)]) };
        let aborter = (level == Level::Hard && random.one_in(4)).then(|| random.below(size.txns));
        let mut sketch = Sketch::draw(random, size).ended(random, aborter);
        let mut settings = format!("protocol: {protocol}\nrestart: never\n");
        let plain = sketch.scenario(&settings);
        if plain.protocol.behaviour.follows_lock_lines() {
            sketch = sketch.locked();
        }
        // Ages that are not in the order of the names make the student compare them.
        if plain.decides_by_age() {
            let ages = if level == Level::Easy { (0..size.txns).collect() } else { random.shuffled(size.txns) };
            let given = (1..).zip(ages).map(|(number, age): (u32, _)| format!("T{number} = {}0", age + 1));
            settings += &format!("timestamps: {}\n", Vec::from_iter(given).join(", "));
        }
        let text = sketch.text(&settings);
        let run = Run::new(&read(&text)).expect("an exercise is far below the limits");
        Self { text: Some(text), requests: requests(&run), run }
    }

    /// What there is to learn from a request, beyond that it is granted.
    fn lesson(&self, request: &AskedRequest) -> Option<Requirement> {
        Some(match request.matter {
            QuestionKind::Ruling(Ruling::Wait) => Wait,
            QuestionKind::Ruling(Ruling::Skip) => Skip,
            QuestionKind::Ruling(Ruling::Abort) => Abort,
            QuestionKind::Ruling(Ruling::Wound) => Wound,
            QuestionKind::Victim => Victim,
            QuestionKind::Version(id) => {
                let read = self.run.version(id);
                let is_later = |&other: &_| {
                    let other = self.run.version(other);
                    (read.made_at + 1..request.decided).contains(&other.made_at) && !other.is_undone_by(request.decided)
                };
                match self.run.versions(read.item).iter().any(is_later) {
                    true => OldVersion,
                    false if read.is_committed_by(request.decided) => return None,
                    false => DirtyRead,
                }
            }
            _ => return None,
        })
    }

    fn has(&self, wish: Requirement) -> bool {
        self.requests.iter().any(|request| self.lesson(request) == Some(wish))
    }

    /// A near miss is a request that is granted although another transaction that still runs has used its item.
    fn is_near_miss(&self, request: &AskedRequest) -> bool {
        let item = |step| match self.run.step(step)?.event {
            Event::Read(id) | Event::Write(id) => Some(self.run.version(id).item),
            _ => None,
        };
        let is_rival = |txn| txn != request.txn && self.run.at(request.shown).txn(txn).is_active();
        let mut earlier = self.run.steps().take(request.shown).filter(|(_, step)| step.txn.is_some_and(is_rival));
        request.matter == QuestionKind::Ruling(Ruling::Grant)
            && earlier.any(|(step, _)| item(step).is_some() && item(step) == item(request.decided))
    }

    /// 0 where it will not do at all.
    fn variety(&self) -> usize {
        let count = |is_counted: &dyn Fn(&&AskedRequest) -> bool| self.requests.iter().filter(is_counted).count();
        let kinds =
            [Wait, Skip, Abort, Wound, Victim, OldVersion, DirtyRead].into_iter().filter(|&wish| self.has(wish));
        let is_refused =
            |request: &&AskedRequest| matches!(request.matter, QuestionKind::Ruling(call) if call != Ruling::Grant);
        let points = 3 * kinds.count()
            + 2 * count(&is_refused).min(3)
            + count(&|request| self.lesson(request).is_some()).min(3)
            + 2 * count(&|request| self.is_near_miss(request)).min(2)
            + count(&|request| matches!(request.matter, QuestionKind::Ruling(_))).min(5);
        let lacks_versions = self.run.scenario().behaviour().has_timestamped_versions()
            && count(&|request| matches!(request.matter, QuestionKind::Version(_))) == 0;
        if lacks_versions || self.requests.len() > MOST_QUESTIONS { 0 } else { points }
    }
}
