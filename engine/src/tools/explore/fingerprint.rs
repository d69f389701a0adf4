//! One word that stands for something large.

/// Those of two things that differ are the same with a chance of 1 in 2⁶⁴.
pub type Fingerprint = u64;

/// An odd number whose bits have no pattern.
pub const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

/// The finaliser of SplitMix64: each bit of the result depends on every bit of `word`.
pub fn scrambled(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    word ^ word >> 31
}

/// Of the one followed by the other.
pub fn joined(first: Fingerprint, second: Fingerprint) -> Fingerprint {
    scrambled(scrambled(first.wrapping_add(GOLDEN_RATIO)).wrapping_add(second))
}
