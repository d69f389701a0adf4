//! Every slide is whole: its picture has what it points at, and its sentences have no holes.

use super::conflict::operations_in;
use super::samples::{Case, for_each_case};
use interleave_engine::explain::proofs::{Picture, Proof, Slide};
use interleave_engine::explain::text::Text;
use interleave_engine::model::classes::Class;

fn check_picture(case: &Case, picture: &Picture) {
    let rows = operations_in(picture);
    assert!(rows.iter().all(|row| case.history.all().contains(row)));
    let ends = picture.links.iter().flat_map(|link| [link.from, link.to]);
    assert!(ends.chain(picture.marked.iter().copied()).all(|position| rows.contains(&(position - 1))), "{picture:?}");
    assert!(picture.links.iter().all(|link| link.from != link.to));
}

fn check_words(case: &Case, text: &Text) {
    let words = text.plain(case.found.scenario());
    let has_hole = ["  ", " .", " ,", " ?", " :", "..", ",.", ":.", " 0 "].iter().any(|hole| words.contains(hole));
    assert!(!has_hole && words.starts_with(char::is_alphabetic) && words.ends_with(['.', '?']), "{words:?}");
}

pub fn check_slide(case: &Case, other: &Case, slide: &Slide) {
    check_picture(case, &slide.picture);
    slide.other.iter().for_each(|picture| check_picture(other, picture));
    let callouts = slide.narration.callouts.iter().map(|callout| &callout.1);
    [&slide.narration.sentence, &slide.narration.rule]
        .into_iter()
        .chain(callouts)
        .for_each(|text| check_words(case, text));
    assert!(
        slide
            .graph
            .iter()
            .all(|edge| edge.from != edge.to && edge.because.map(|side| side.txn) == [edge.from, edge.to])
    );
    assert!(!slide.has_new_edge || !slide.graph.is_empty());
}

pub fn check_proof(case: &Case, other: &Case, proof: &Proof) {
    (0..=proof.last_step()).for_each(|step| check_slide(case, other, &proof.slide(step)));
}

#[test]
fn every_slide_of_every_proof_and_story_is_whole() {
    for_each_case(|case| {
        for &class in Class::ALL {
            let proof = case.found.proof(class);
            check_proof(case, case, &proof);
            let answer = if case.found.holds(class) == Some(true) { "Yes" } else { "No" };
            assert_eq!(proof.slide(proof.last_step()).narration.label, answer);
        }
        case.found.anomalies().iter().for_each(|anomaly| check_proof(case, case, &case.found.story(anomaly)));
    });
}
