//! The check that `say!` makes of its template, as the engine compiles.
//!
//! A template is a whole sentence, or a clause or phrase that can stand for a name in another. A piece such as
//! `", so it waits"` is neither: it could not be reworded for a textbook, or translated, without the pieces around it.

pub(crate) const fn check(template: &str, names: &[&str]) {
    let bytes = template.as_bytes();
    assert!(!matches!(bytes, [] | [b' ' | b',' | b';' | b':' | b'.', ..] | [.., b' ']), "this template is a fragment");

    let mut used = 0_u32;
    let mut unread = bytes;
    while let [first, after @ ..] = unread {
        assert!(*first != b'}', "a brace closes that did not open");
        unread = after;
        if *first == b'{' {
            let mut index = 0;
            while index < names.len() && !begins_with_name(after, names[index].as_bytes()) {
                index += 1;
            }
            assert!(index < names.len(), "a name in the template has no value");
            used |= 1 << index;
            unread = after.split_at(names[index].len() + 1).1;
        }
    }
    assert!(used.count_ones() as usize == names.len(), "a value is not named in the template");
}

const fn begins_with_name(text: &[u8], name: &[u8]) -> bool {
    match (text, name) {
        ([b'}', ..], []) => true,
        ([one, text @ ..], [other, name @ ..]) => *one == *other && begins_with_name(text, name),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::check;

    #[test]
    fn a_name_may_come_twice_and_may_begin_like_another() {
        check("{txn} waits for {txns}, so {txn} is blocked.", &["txn", "txns"]);
    }

    #[test]
    #[should_panic(expected = "has no value")]
    fn a_misspelt_name_is_refused() {
        check("{txn} reads {iten}.", &["txn", "item"]);
    }

    #[test]
    #[should_panic(expected = "is not named")]
    fn a_value_that_is_left_out_is_refused() {
        check("{txn} reads.", &["txn", "item"]);
    }

    #[test]
    #[should_panic(expected = "fragment")]
    fn a_fragment_is_refused() {
        check(", so {txn} waits", &["txn"]);
    }
}
