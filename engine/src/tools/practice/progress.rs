//! How each topic has gone, and the mix of topics that follows from that.
//!
//! Stored, it is a line for each topic: `graph 12 9 10111` is 12 tried, 9 of them right unaided, and the latest
//! results, the newest last.

use super::random::Random;
use super::topic::Topic;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Older results no longer say how a topic stands.
const MOST_RECENT: usize = 8;

/// The stored text. A line that is damaged, or of a topic that this release lacks, says nothing and is kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Progress(pub String);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TopicRecord {
    pub tried: u32,
    /// Right at the first try, with no hint.
    pub unaided: u32,
    /// Whether each of the latest was, the newest last.
    pub recent: Vec<bool>,
}

impl TopicRecord {
    fn read(line: &str) -> Option<Self> {
        let mut words = line.split(' ').skip(1);
        let (tried, unaided) = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
        let result = |digit| matches!(digit, b'0' | b'1').then_some(digit == b'1');
        let recent: Vec<_> = words.next()?.bytes().map(result).collect::<Option<_>>()?;
        (unaided <= tried && recent.len() <= MOST_RECENT).then_some(Self { tried, unaided, recent })
    }

    fn misses(&self) -> usize {
        self.recent.iter().filter(|&&was_right| !was_right).count()
    }

    pub fn is_weak(&self) -> bool {
        2 * self.misses() >= self.recent.len().max(1)
    }

    /// The chance of a miss, out of 100, as if one more had been missed and one more right. So a new topic weighs 50,
    /// a mastered one 10 and a failing one 90.
    fn weight(&self) -> usize {
        100 * (self.misses() + 1) / (self.recent.len() + 2)
    }
}

fn is_about(line: &str, topic: &Topic) -> bool {
    line.split(' ').next() == Some(topic.name)
}

impl Progress {
    pub fn of(&self, topic: &Topic) -> TopicRecord {
        self.0.lines().filter(|line| is_about(line, topic)).find_map(TopicRecord::read).unwrap_or_default()
    }

    /// With one more exercise of `topic`.
    #[must_use]
    pub fn after(&self, topic: &Topic, was_unaided: bool) -> Self {
        let TopicRecord { tried, unaided, mut recent } = self.of(topic);
        recent.push(was_unaided);
        let latest = &recent[recent.len().saturating_sub(MOST_RECENT)..];
        let digits: String = latest.iter().map(|&was_right| if was_right { '1' } else { '0' }).collect();
        let tried = tried.saturating_add(1);
        let unaided = unaided.saturating_add(was_unaided.into());
        let mut text = format!("{} {tried} {unaided} {digits}", topic.name);
        for line in self.0.lines().filter(|line| !is_about(line, topic)) {
            text = text + "\n" + line;
        }
        Self(text)
    }

    /// The topics for a set of `count`, as [`Set::read`](super::Set::read) takes them. The weaker a topic, the more
    /// often it comes, but never twice running. The link lists them, so whoever follows it gets the same set.
    pub fn mix(&self, seed: &str, count: usize) -> String {
        let mut random = Random::new(seed).with("mix");
        let weights: Vec<_> = Topic::ALL.iter().map(|topic| self.of(topic).weight()).collect();
        let total: usize = weights.iter().sum();
        // Each topic saves up its weight at every turn, and the richest pays for the turn.
        let mut savings: Vec<_> = weights.iter().map(|_| random.below(total) as isize).collect();
        let (mut names, mut last) = (Vec::new(), None);
        for _ in 0..count {
            savings.iter_mut().zip(&weights).for_each(|(saved, &weight)| *saved += weight as isize);
            let next = (0..savings.len()).filter(|&topic| Some(topic) != last).max_by_key(|&topic| savings[topic]);
            last = next.inspect(|&topic| savings[topic] -= total as isize);
            names.extend(next.map(|topic| Topic::ALL[topic].name));
        }
        names.join(".")
    }
}
