//! Small schedules, drawn by chance. Each kind of exercise draws until it has one that is worth asking about.

use super::random::Random;
use crate::model::scenario::Scenario;
use crate::notation::parse::parse;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// How large a schedule is to be. Every transaction gets an access, and every item is used.
#[derive(Clone, Copy)]
pub struct Size {
    pub txns: usize,
    pub items: usize,
    pub accesses: usize,
    pub has_rereads: bool,
}

pub const fn size(txns: usize, items: usize, accesses: usize) -> Size {
    Size { txns, items, accesses, has_rereads: false }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Turn {
    pub txn: usize,
    /// As a schedule writes it: `r`, `w`, `c`, `a`, `sl` or `xl`.
    pub verb: &'static str,
    pub item: Option<usize>,
}

#[derive(Clone)]
pub struct Sketch(pub Vec<Turn>);

impl Sketch {
    /// Reads and writes alone.
    pub fn draw(random: &mut Random, size: Size) -> Self {
        Self::around(random, size, "")
    }

    /// The accesses of `core` stand among the others in that order, for what chance would seldom bring. In `?1A r2?`
    /// each `?` is left to chance. Transactions and items are then named in order of appearance.
    pub fn around(random: &mut Random, size: Size, core: &str) -> Self {
        loop {
            let mut sketch = Self(core.split_whitespace().map(|word| access(random, size, word.as_bytes())).collect());
            for _ in 0..4 * size.accesses {
                if sketch.0.len() < size.accesses {
                    let place = random.below(sketch.0.len() + 1);
                    sketch.0.insert(place, access(random, size, b"???"));
                    if !sketch.is_sensible(size) {
                        sketch.0.remove(place);
                    }
                }
            }
            let (mut txns, mut items) = (Vec::new(), Vec::new());
            for turn in &mut sketch.0 {
                (turn.txn, turn.item) = (name(&mut txns, turn.txn), turn.item.map(|item| name(&mut items, item)));
            }
            if (sketch.0.len(), txns.len(), items.len()) == (size.accesses, size.txns, size.items)
                && sketch.is_sensible(size)
            {
                return sketch;
            }
        }
    }

    /// A transaction is done with an item once it has written it, and reads it again only to see another's write.
    fn is_sensible(&self, size: Size) -> bool {
        self.0.iter().enumerate().all(|(index, turn)| {
            let on_item = || self.0[..index].iter().filter(|earlier| earlier.item == turn.item);
            let may_reread = || size.has_rereads && on_item().next_back().is_some_and(|last| last.verb == "w");
            on_item().filter(|own| own.txn == turn.txn).all(|own| own.verb == "r" && (turn.verb == "w" || may_reread()))
        })
    }

    pub fn txns(&self) -> usize {
        self.0.iter().map(|turn| turn.txn + 1).max().unwrap_or(0)
    }

    /// Each transaction commits, but for `aborter`. One in three does so at once, or the strict classes would be rare.
    pub fn ended(mut self, random: &mut Random, aborter: Option<usize>) -> Self {
        for txn in random.shuffled(self.txns()) {
            let earliest = self.0.iter().rposition(|turn| turn.txn == txn).map_or(0, |last| last + 1);
            let delay = if random.one_in(3) { 0 } else { random.below(self.0.len() + 1 - earliest) };
            let verb = if aborter == Some(txn) { "a" } else { "c" };
            self.0.insert(earliest + delay, Turn { txn, verb, item: None });
        }
        self
    }

    /// With a lock line before each access.
    pub fn locked(self) -> Self {
        let lock = |turn: Turn| turn.item.map(|_| Turn { verb: if turn.verb == "r" { "sl" } else { "xl" }, ..turn });
        Self(self.0.into_iter().flat_map(|turn| lock(turn).into_iter().chain([turn])).collect())
    }

    /// The same programs, one after another.
    pub fn serial(&self) -> Self {
        Self((0..self.txns()).flat_map(|txn| self.0.iter().copied().filter(move |turn| turn.txn == txn)).collect())
    }

    /// The same programs in any order of turns, each as likely as the next.
    pub fn reshuffled(&self, random: &mut Random) -> Self {
        let mut left = self.0.clone();
        let next = |turn: usize| Some(left.remove(left.iter().position(|other| other.txn == self.0[turn].txn)?));
        Self(random.shuffled(self.0.len()).into_iter().filter_map(next).collect())
    }

    /// The schedules that are one swap of neighbours away.
    pub fn neighbours(&self) -> impl Iterator<Item = Self> {
        (1..self.0.len()).filter(|&second| self.0[second - 1].txn != self.0[second].txn).map(|second| {
            let mut swapped = self.clone();
            swapped.0.swap(second - 1, second);
            swapped
        })
    }

    /// `settings` are whole lines.
    pub fn text(&self, settings: &str) -> String {
        let mut text = String::from(settings);
        for &Turn { txn, verb, item } in &self.0 {
            text += &format!("{verb}{}", txn + 1);
            text.extend(item.into_iter().flat_map(|item| ['(', char::from(b'A' + item as u8), ')']));
            text.push(' ');
        }
        text.pop();
        text
    }

    pub fn scenario(&self, settings: &str) -> Scenario {
        read(&self.text(settings))
    }
}

fn access(random: &mut Random, size: Size, word: &[u8]) -> Turn {
    let mut choose =
        |letter, first, count| if letter == b'?' { random.below(count) } else { usize::from(letter - first) };
    let verb = if choose(word[0], b'r', 2) == 0 { "r" } else { "w" };
    Turn { verb, txn: choose(word[1], b'1', size.txns), item: Some(choose(word[2], b'A', size.items)) }
}

/// Its place among those that have been drawn so far.
fn name(seen: &mut Vec<usize>, drawn: usize) -> usize {
    seen.iter().position(|&other| other == drawn).unwrap_or_else(|| {
        seen.push(drawn);
        seen.len() - 1
    })
}

/// For text that this module has written.
pub fn read(text: &str) -> Scenario {
    parse(text).scenario.expect("an exercise is written in our own notation")
}
