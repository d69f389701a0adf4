//! What is wrong with a link, in words. `Link::from_fragment` opens whatever it can.

use super::{SWITCHES, View, decoded, step_named};
use percent_encoding::percent_decode_str;

const CUT_OFF: &str =
    "This link was cut off or damaged, so some or all of its scenario is missing. Ask for the whole link.";
const BAD_ESCAPE: &str =
    "This link has a “%” that stands for no character, so check its text. A “%” itself is written %25.";
const MOST_QUOTED: usize = 40;

/// The first thing that is wrong, since the rest often follows from it.
pub fn damage(fragment: &str) -> Option<String> {
    let parts: Vec<_> = fragment.trim_start_matches('#').split('&').filter(|part| !part.is_empty()).collect();
    if is_cut_off(&parts) { Some(CUT_OFF.into()) } else { parts.into_iter().find_map(damage_in) }
}

/// The loader leaves a `z` part only where its checksum fails.
fn is_cut_off(parts: &[&str]) -> bool {
    let has = |start| parts.iter().any(|part| part.starts_with(start));
    let last_text = parts.last().and_then(|part| part.strip_prefix("s="));
    has("z=") || last_text.is_some_and(|text| ends_in_escape(text) || is_marked(text) && !has("view="))
}

fn ends_in_escape(text: &str) -> bool {
    match text.as_bytes() {
        [.., b'%'] => true,
        [.., b'%', digit] => digit.is_ascii_hexdigit(),
        _ => percent_decode_str(text).decode_utf8().is_err_and(|error| error.error_len().is_none()),
    }
}

/// The byte that each `%` stands for, if any.
fn escapes(text: &str) -> impl Iterator<Item = Option<u8>> {
    text.split('%')
        .skip(1)
        .map(|rest| u8::from_str_radix(rest.get(..2).filter(|digits| !digits.starts_with('+'))?, 16).ok())
}

/// See [`super::marked`].
fn is_marked(text: &str) -> bool {
    escapes(text).flatten().any(|byte| byte.is_ascii_alphabetic())
}

fn damage_in(part: &str) -> Option<String> {
    let quoted = |text| decoded(text).chars().take(MOST_QUOTED).collect::<String>();
    let is_name = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte));
    let Some((name, value)) = part.split_once('=').filter(|(name, _)| is_name(name)) else {
        return Some(format!("“{}” in this link was left out. In a scenario, “&” is written %26.", quoted(part)));
    };
    let (lacking, advice) = match name {
        "view" if View::named(value).is_none() => ("view", "It opens in the usual one."),
        "step" if step_named(value).is_none() => ("step", "It opens at the start."),
        _ if SWITCHES.contains(&name) && !["", "0", "1"].contains(&value) => {
            (name, "It takes 1 or 0, and is left off.")
        }
        _ if escapes(value).any(|byte| byte.is_none()) || percent_decode_str(value).decode_utf8().is_err() => {
            return Some(BAD_ESCAPE.into());
        }
        _ => return None,
    };
    Some(format!("This link asks for {lacking} “{}”, which Interleave does not know. {advice}", quoted(value)))
}

#[cfg(test)]
mod tests {
    use super::super::Link;
    use super::{BAD_ESCAPE, CUT_OFF, damage};

    #[test]
    fn every_cut_in_the_text_of_our_own_link_is_told() {
        let link =
            Link { text: Some("protocol: mvcc\nr1(Größe) w2(Größe) c1".into()), ..Link::default() }.to_fragment();
        assert_eq!(damage(&link), None);
        for end in "#s=%".len()..=link.find("view").unwrap() {
            assert_eq!(damage(&link[..end]).as_deref(), Some(CUT_OFF), "{}", &link[..end]);
        }
    }

    #[test]
    fn a_link_that_another_hand_wrote_is_not_accused() {
        let whole = [
            "",
            "#s=protocol:%20mvcc%0Ar1(A)%20w2(A=1+2)%20c1%20c2",
            "#s=protocol%3A%20mvcc%0Ar1%28Gr%C3%B6%C3%9Fe%29%20c1",
            "#view=Classify&s=%72%31%28A%29",
            "#lesson=locks&",
            "#s=c1&step=end&embed=0&part-of-a-later-release=1",
        ];
        for link in whole {
            assert_eq!(damage(link), None, "{link}");
        }
    }

    #[test]
    fn what_cannot_be_read_is_named() {
        for (link, words) in [
            ("#s=r1(Gr%C3", CUT_OFF),
            ("#z=eJwr&view=run", CUT_OFF),
            ("#s=%23100%&view=run", BAD_ESCAPE),
            ("#s=r1(Gr%F6%DFe)&view=run", BAD_ESCAPE),
            ("#s=c1&view=clas", "view “clas”"),
            ("#s=c1&view=run&step=3.", "step “3.”"),
            ("#s=c1&view=run&st", "“st” in this link was left out"),
            ("#s=%23Tom&Jerry%0Aw1(A=1)", "“Jerry\nw1(A=1)” in this link was left out"),
            ("#s=c1&embed=true", "embed “true”"),
        ] {
            assert!(damage(link).is_some_and(|told| told.contains(words)), "{link}");
        }
    }
}
