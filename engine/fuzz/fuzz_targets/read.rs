//! Whatever the bytes, reading ends without a panic, and every place and fix lies in the text.

#![no_main]

use interleave_engine::notation::decode::decode;
use interleave_engine::notation::parse::parse;
use interleave_engine::notation::set_line::with_setting;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = decode(bytes).text;
    let parsed = parse(&text);
    assert_eq!(parsed.scenario.is_some(), parsed.errors.is_empty());
    assert!(parsed.skipped.is_empty() || !parsed.notices.is_empty(), "prose was skipped in silence");

    let diagnostics = || parsed.errors.iter().chain(&parsed.notices);
    let tokens = parsed.tokens.iter().map(|token| token.0);
    for place in diagnostics().map(|found| found.place).chain(tokens).chain(parsed.skipped.iter().copied()) {
        assert!(text.get(place.start..place.end).is_some());
    }
    for fix in diagnostics().flat_map(|found| &found.fixes) {
        assert!(text.get(fix.start..fix.end).is_some());
    }
    if let Some(place) = diagnostics().next_back().map(|found| found.place) {
        let line = text[..place.start].rsplit(['\n', '\r']).next().unwrap();
        assert_eq!(place.column, line.chars().count() + 1);
    }
    assert!(with_setting(&text, "log", Some("undo")).contains(" undo"));
});
