//! Characters that stand for plainer ones.

use super::Replacements;

pub(super) const SIGNS: Replacements = &[
    ("$ ` \u{feff} \u{200c} \u{200d} \u{200e} \u{200f} \u{2060} \u{2061} \u{ad} \u{1a}", ""),
    ("’ ′ ´", "'"),
    ("″", "''"),
    ("“ ” „", "\""),
    ("‐ ‑ – — ─ ━ ═", "-"),
    ("│ ┃ ║", "|"),
    ("← ≔", ":="),
    ("∗ ⋅", "*"),
    ("… ⋮ ⋯", "..."),
    ("、", ","),
    ("。", "."),
    ("【", "["),
    ("】", "]"),
    ("\u{85} \u{2028} \u{2029}", "\n"),
];

/// The ASCII character that a full-width, raised, lowered or mathematical one stands for.
pub(super) fn ordinary(c: char) -> char {
    let nth = |first: char, n: u32| char::from(first as u8 + n as u8);
    match c as u32 {
        code @ 0xFF01..=0xFF5E => nth('!', code - 0xFF01),
        code @ 0x2080..=0x2089 => nth('0', code - 0x2080),
        code @ (0x2070 | 0x2074..=0x2079) => nth('0', code - 0x2070),
        code @ (0xB2 | 0xB3 | 0xB9) => nth('0', code % 8),
        code @ 0x1D400..=0x1D6A3 => nth(if (code - 0x1D400) % 52 < 26 { 'A' } else { 'a' }, (code - 0x1D400) % 26),
        code @ 0x1D7CE..=0x1D7FF => nth('0', (code - 0x1D7CE) % 10),
        0x210E => 'h',
        0xA0 | 0x2000..=0x200A | 0x202F | 0x3000 => ' ',
        _ => c,
    }
}
