//! A change to try. Each of its lines takes the place of the scenario's lines of the same kind.

use super::Part;
use super::lines::LessonText;
use crate::notation::reader::{known_key, transaction_number};
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Setting(&'static str),
    Program(u32),
    Schedule,
    /// A comment, or nothing.
    Remark,
}

/// Each line with its kind. A line with no key goes on from the program above it.
fn sorted<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<(Kind, &'a str)> {
    let mut open = Kind::Schedule;
    let sort = |line: &'a str| {
        let content = line.split('#').next().unwrap_or_default().trim();
        let key = content.split_once(':').map_or("", |halves| halves.0.trim_end());
        if let Some(number) = transaction_number(key).filter(|_| key.starts_with(['T', 't'])) {
            open = Kind::Program(number);
        }
        (if content.is_empty() { Kind::Remark } else { known_key(key).map_or(open, Kind::Setting) }, line)
    };
    lines.map(sort).collect()
}

impl Kind {
    fn replaces(self, old: Self) -> bool {
        match (self, old) {
            (Self::Remark, _) => false,
            (Self::Schedule, Self::Program(_) | Self::Setting("order")) | (Self::Program(_), Self::Schedule) => true,
            _ => self == old,
        }
    }

    /// Where a line goes that replaces none.
    fn rank(self) -> u8 {
        match self {
            Self::Remark | Self::Setting("protocol") => 0,
            Self::Setting("init") => 2,
            Self::Setting("order") => 4,
            Self::Setting(_) => 1,
            Self::Program(_) | Self::Schedule => 3,
        }
    }
}

impl Part {
    /// The lines that its `try` puts into the scenario.
    pub fn change(&self) -> impl Iterator<Item = &str> {
        self.change.iter().map(|line| &line.1[..])
    }

    /// The lesson's text with this part's change made. A key with nothing after its colon only takes lines out.
    pub fn applied_to(&self, text: &str) -> String {
        if self.change.is_empty() {
            return text.into();
        }
        let frame = LessonText::of(text);
        let old = sorted(frame.scenario.split('\n'));
        let new = sorted(self.change());
        let position = |kind: Kind| {
            let replaced = old.iter().position(|line| kind.replaces(line.0));
            replaced.or_else(|| old.iter().position(|line| line.0.rank() > kind.rank())).unwrap_or(old.len())
        };
        let only_takes_out = |&(kind, line): &(Kind, &str)| match kind {
            Kind::Program(_) => line.ends_with(':') && new.iter().filter(|other| other.0 == kind).count() == 1,
            _ => line.ends_with(':') || kind == Kind::Remark,
        };
        let added: Vec<_> =
            new.iter().filter(|line| !only_takes_out(line)).map(|line| (position(line.0), line.1)).collect();
        let mut lines = Vec::new();
        for index in 0..=old.len() {
            lines.extend(added.iter().filter(|line| line.0 == index).map(|line| line.1));
            lines.extend(old.get(index).filter(|old| !new.iter().any(|new| new.0.replaces(old.0))).map(|old| old.1));
        }
        frame.around(&lines.join("\n"))
    }
}
