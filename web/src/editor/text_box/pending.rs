//! Text that has been typed, and that the page has yet to read. See `dispatch.rs`.

use crate::state::page::Source;
use crate::state::shared::Shared;
use std::ops::Range;

pub struct PendingText {
    /// What the page had when the typing began.
    pub of: Shared<Source>,
    pub text: String,
    /// The bytes of the earlier text that the typing has replaced.
    replaced: Range<usize>,
}

impl PendingText {
    pub fn new(of: Shared<Source>, text: String) -> Self {
        Self { replaced: difference(&of.text, &text).0, of, text }
    }

    pub fn touches(&self, bytes: &Range<usize>) -> bool {
        bytes.start <= self.replaced.end && self.replaced.start <= bytes.end
    }

    /// What has become of those bytes of the earlier text. New letters join the piece before them.
    pub fn piece(&self, bytes: Range<usize>, is_first: bool) -> &str {
        let moved = |offset: usize| {
            if offset < self.replaced.start {
                offset
            } else {
                offset.max(self.replaced.end) + self.text.len() - self.of.text.len()
            }
        };
        &self.text[if is_first { 0 } else { moved(bytes.start) }..moved(bytes.end)]
    }
}

/// Whether at most one character has gone and one has come. More is pasted or cut, and is read at once.
pub fn is_one_key(before: &str, after: &str) -> bool {
    let (gone, come) = difference(before, after);
    [&before[gone], &after[come]].iter().all(|piece| piece.chars().nth(1).is_none())
}

/// The bytes of each text that lie between what the two share at their starts and at their ends.
pub fn difference(before: &str, after: &str) -> (Range<usize>, Range<usize>) {
    let shared = |(one, other): (char, char)| (one == other).then(|| one.len_utf8());
    let start: usize = before.chars().zip(after.chars()).map_while(shared).sum();
    let from_the_end = before[start..].chars().rev().zip(after[start..].chars().rev());
    let tail: usize = from_the_end.map_while(shared).sum();
    (start..before.len() - tail, start..after.len() - tail)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::link::Link;
    use crate::state::page::Page;

    #[test]
    fn however_the_earlier_text_is_cut_its_pieces_make_up_the_typed_one() {
        let texts = ["", "a", "aa", "ö", "aöa", "aä", "r1(X) ö", "r1(Xq) ö", "r1() ö", "1(X) ö→"];
        for (before, after) in texts.iter().flat_map(|before| texts.map(|after| (before, after))) {
            let page = Page::new(Link { text: Some(before.to_string()), ..Link::default() });
            let pending = PendingText::new(page.source, after.into());
            let cuts = Vec::from_iter((0..=before.len()).filter(|&cut| before.is_char_boundary(cut)));
            for (&one, &other) in cuts.iter().flat_map(|one| cuts.iter().map(move |other| (one, other))) {
                let pieces = [0..one.min(other), one.min(other)..one.max(other), one.max(other)..before.len()];
                let piece = |(index, bytes): (usize, Range<usize>)| {
                    if pending.touches(&bytes) { pending.piece(bytes, index == 0) } else { &before[bytes] }
                };
                assert_eq!(String::from_iter(pieces.into_iter().enumerate().map(piece)), after, "from {before}");
            }
        }
    }
}
