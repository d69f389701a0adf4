//! Finds the name that a misspelt one was meant to be.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The candidate fewest slips away, if that is near enough to be plainly meant.
pub fn nearest(word: &str, candidates: impl Iterator<Item = &'static str>) -> Option<&'static str> {
    let word: Vec<u8> = word.bytes().take(64).map(|byte| byte.to_ascii_lowercase()).collect();
    let (slips, candidate) = candidates
        .map(|candidate| (slips_between(&word, candidate.as_bytes()), candidate))
        .min_by_key(|entry| entry.0)?;
    (slips * 5 <= candidate.len().max(word.len()) * 2).then_some(candidate)
}

/// A sentence that gives the nearest candidate, or else all of them.
pub fn advice(word: &str, candidates: impl Iterator<Item = &'static str> + Clone) -> String {
    match nearest(word, candidates.clone()) {
        Some(meant) => format!("Did you mean {meant}?"),
        None => format!("Choose from {}.", candidates.collect::<Vec<_>>().join(", ")),
    }
}

/// Edit distance, where swapping two neighbours is one slip.
fn slips_between(a: &[u8], b: &[u8]) -> usize {
    let width = b.len() + 1;
    let mut table = alloc::vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let (here, mut best) = (i * width + j, i + j);
            if i > 0 && j > 0 {
                let replace = table[here - width - 1] + usize::from(a[i - 1] != b[j - 1]);
                best = replace.min(table[here - width] + 1).min(table[here - 1] + 1);
            }
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(table[here - 2 * width - 2] + 1);
            }
            table[here] = best;
        }
    }
    table[table.len() - 1]
}
