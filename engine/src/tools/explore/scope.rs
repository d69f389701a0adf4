//! How many interleavings there are, and how many of them to look at.

use super::interleavings::moves;
use crate::model::scenario::Scenario;

/// Its margin of error is one percentage point.
const USUAL_SAMPLE: usize = 10_000;
/// Long programs get a smaller sample, with about this many lines in all.
const LINES_IN_SAMPLE: usize = 2_000_000;
const SMALLEST_SAMPLE: usize = 100;
const LARGEST_SAMPLE: usize = 10_000_000;
/// Exact numbers are worth this many times the wait for a sample.
const PATIENCE: usize = 10;
/// Times the most moves that there can be, it still fits a word.
const MOST_DIGITS: u64 = 10_u64.pow(15);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scope {
    /// There are `digits` × 10 ^ `zeros` interleavings, exactly so where `zeros` is 0.
    pub digits: u64,
    pub zeros: usize,
    /// How many are looked at.
    pub planned: usize,
    pub is_sample: bool,
}

impl Scope {
    pub(super) fn new(scenario: &Scenario, sample: Option<usize>) -> Self {
        // The multinomial coefficient, a move at a time. Each product on the way is one too, so it is whole.
        let (mut digits, mut zeros, mut placed) = (1, 0, 0);
        for own in moves(scenario).iter().flat_map(|moves| 1..=moves.len() as u64) {
            placed += 1;
            digits = digits * placed / own;
            while digits >= MOST_DIGITS {
                (digits, zeros) = (digits / 10, zeros + 1);
            }
        }
        let lines: usize = scenario.programs.iter().map(|program| program.lines.len()).sum();
        let usual = USUAL_SAMPLE.min(LINES_IN_SAMPLE / lines.max(1) / SMALLEST_SAMPLE * SMALLEST_SAMPLE);
        let sample = sample.unwrap_or(usual).clamp(SMALLEST_SAMPLE, LARGEST_SAMPLE);
        let is_sample = digits > (PATIENCE * sample) as u64;
        Self { digits, zeros, planned: if is_sample { sample } else { digits as usize }, is_sample }
    }

    /// The next larger sample to ask for, and whether it would take in every interleaving.
    pub(super) fn next_sample(&self) -> Option<(usize, bool)> {
        let sample = Some(10 * self.planned).filter(|&sample| self.is_sample && sample <= LARGEST_SAMPLE)?;
        Some((sample, self.digits <= (PATIENCE * sample) as u64))
    }
}

/// How far a share among so many draws may be from the true one, 19 times in 20, in hundredths of a percentage point.
/// It is 1.96 standard errors of a share of one half, which has the widest margin, and is rounded up.
pub fn margin(draws: usize) -> usize {
    let square = 9800_usize.pow(2).div_ceil(draws.max(1));
    (square - 1).isqrt() + 1
}
