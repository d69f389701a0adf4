//! What the links of earlier releases mean. Never edit their files: see docs/compatibility.md.

use crate::state::link::{Link, damage};
use crate::state::page::Page;
use interleave_engine::output::report::Report;

fn opened(link: &str) -> Page {
    assert_eq!(damage(link), None, "{link}");
    let page = Page::new(Link::from_fragment(link));
    assert!(page.source.errors().is_empty() && page.source.parsed.notices.is_empty(), "{link}");
    page
}

/// A link's `step` is a number, so the count of steps must stay too.
#[test]
fn every_protocol_and_setting_runs_as_it_did() {
    for row in include_str!("../../tests/compatibility/0.1/runs.tsv").lines() {
        let [link, last_step, history] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let page = opened(link);
        assert_eq!(page.last_step().to_string(), last_step, "{link}");
        let report = Report::new(&page.source.parsed).to_json();
        assert!(report.contains(&format!(r#""history":"{history}""#)), "{link} gives {report}");
    }
}

#[test]
fn every_lesson_keeps_its_name() {
    for link in include_str!("../../tests/compatibility/0.1/course.txt").lines() {
        assert!(opened(link).reading.is_some(), "{link}");
    }
}

#[test]
fn a_lesson_file_still_finds_its_moments_and_its_claims_hold() {
    let text = include_str!("../../tests/compatibility/0.1/lesson.txt");
    let page = opened(&Link { text: Some(text.into()), ..Link::default() }.to_fragment());
    assert_eq!(page.source.stagings().len(), 3);
    let report = Report::new(&page.source.parsed);
    assert!(!report.has_errors(), "{}", report.to_json());
}

#[test]
fn a_part_that_a_later_release_added_is_passed_on() {
    let link = "#s=r1%28A%29&view=run&step=1&later=a,b%26c";
    assert_eq!(opened(link).link().to_fragment(), link);
}
