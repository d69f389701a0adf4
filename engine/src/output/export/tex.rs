//! What the LaTeX and TikZ writers share: text that stays text, and a file that compiles whatever its letters.

use super::{joined, on_one_line};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A longer word may be broken anywhere, so that it stays in its column.
const LONGEST_WORD: usize = 24;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma \
                     tau upsilon phi chi psi omega";

fn command(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        '"' => "\\textquotedbl{}",
        '`' => "\\textasciigrave{}",
        '…' => "\\dots{}",
        '→' => "$\\rightarrow$",
        '←' => "$\\leftarrow$",
        '≤' => "$\\leq$",
        '≥' => "$\\geq$",
        '≠' => "$\\neq$",
        '−' => "$-$",
        _ => return None,
    })
}

pub fn escape(text: &str) -> String {
    let text: String = on_one_line(text).collect();
    let mut tex = String::new();
    for word in text.split_inclusive(' ') {
        let is_long = word.chars().count() > LONGEST_WORD;
        let mut last = ' ';
        for (index, c) in word.chars().enumerate() {
            if is_long && (index > 0 && index % 4 == 0 && c.is_alphanumeric() || last == '/') {
                tex += "\\allowbreak{}";
            }
            // Two alike would run together into a dash or a quotation mark.
            if c == last && matches!(c, '-' | ',' | '\'' | '<' | '>') {
                tex += "\\kern0pt{}";
            }
            match command(c) {
                Some(command) => tex += command,
                None if "{}$&#%_".contains(c) => tex.extend(['\\', c]),
                // After the end of a row, or after \item, these would begin an argument.
                None if "[*".contains(c) && tex.trim_start().is_empty() => tex.extend(['{', c, '}']),
                None => tex.push(c),
            }
            last = c;
        }
    }
    tex
}

/// Whether pdfLaTeX can set it.
fn is_latin(c: char) -> bool {
    c < '\u{17f}' && !"ĦħĸĿŀŉŦŧ".contains(c) || "‘’“”„–—•€".contains(c)
}

/// What pdfLaTeX shows in place of a letter that it lacks.
fn stand_in(c: char) -> String {
    let greek = (c as usize).checked_sub('α' as usize).and_then(|index| GREEK.split(' ').nth(index));
    match greek.filter(|&name| name != "-") {
        Some(name) => format!("\\ensuremath{{\\{name}}}"),
        None => format!("\\allowbreak[U+{:04X}]", u32::from(c)),
    }
}

fn fonts(body: &str) -> String {
    const LATIN: &str = "\\usepackage[T1]{fontenc}\n\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n";
    let mut others = Vec::new();
    for c in body.chars().filter(|&c| !is_latin(c)) {
        if let Err(place) = others.binary_search(&c) {
            others.insert(place, c);
        }
    }
    if others.is_empty() {
        return if body.is_ascii() {
            LATIN.into()
        } else {
            format!("\\usepackage{{iftex}}\n\\ifpdftex\n{LATIN}\\fi\n")
        };
    }
    let is_east_asian = others.iter().any(|c| ('\u{2e80}'..'\u{d7b0}').contains(c));
    let [text, code] =
        if is_east_asian { ["Noto Sans CJK SC", "Noto Sans Mono CJK SC"] } else { ["DejaVu Sans", "DejaVu Sans Mono"] };
    let stand_ins =
        others.iter().map(|&c| format!("\\DeclareUnicodeCharacter{{{:04X}}}{{{}}}\n", u32::from(c), stand_in(c)));
    format!(
        "% Some letters here need LuaLaTeX or XeLaTeX, and fonts that have them: name yours below.\n\
         % pdfLaTeX compiles the file too, but shows such a letter by its number.\n\
         \\usepackage{{iftex}}\n\\ifpdftex\n{LATIN}{}\\else\n\
         \\usepackage{{fontspec}}\n\\setmainfont{{{text}}}[Scale=0.85]\n\\setmonofont{{{code}}}[Scale=0.85]\n\\fi\n",
        joined(stand_ins, "")
    )
}

pub fn file(packages: &str, body: &str) -> String {
    let engine = if body.chars().all(is_latin) { "pdflatex" } else { "lualatex" };
    format!(
        "% !TEX program = {engine}\n\\documentclass[a4paper]{{article}}\n{}{packages}\\begin{{document}}\n\n{body}\n\\end{{document}}\n",
        fonts(body)
    )
}
