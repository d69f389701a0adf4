//! Stored progress, and the mix of topics that follows from it.

use interleave_engine::tools::practice::{Progress, Set, Topic};

fn topic(name: &str) -> &'static Topic {
    Topic::ALL.iter().find(|topic| topic.name == name).unwrap()
}

fn after(progress: Progress, name: &str, results: &str) -> Progress {
    results.chars().fold(progress, |progress, result| progress.after(topic(name), result == '1'))
}

#[test]
fn the_stored_format_stays() {
    let progress = after(after(Progress::default(), "graph", "0010111111"), "locking", "0");
    assert_eq!(progress.0, "locking 1 0 0\ngraph 10 7 10111111");
    let record = progress.of(topic("graph"));
    assert_eq!((record.tried, record.unaided, record.recent.len(), record.is_weak()), (10, 7, 8, false));
    assert!(progress.of(topic("locking")).is_weak() && !progress.of(topic("recovery")).is_weak());
}

#[test]
fn a_damaged_line_says_nothing_and_the_line_of_an_unknown_topic_is_kept() {
    for damaged in [
        "graph",
        "graph 3",
        "graph 2 5 11",
        "graph x 1 1",
        "graph 2 1 1x",
        "graph 99999999999 1 1",
        "graph 9 9 111111111",
    ] {
        let progress = Progress(format!("{damaged}\nphantoms 4 2 0101\nlocking 1 1 1"));
        assert_eq!(progress.of(topic("graph")).tried, 0, "{damaged}");
        assert_eq!(after(progress, "graph", "1").0, "graph 1 1 1\nphantoms 4 2 0101\nlocking 1 1 1");
    }
    assert_eq!(after(Progress("graph 4294967295 0 0".into()), "graph", "0").of(topic("graph")).tried, u32::MAX);
}

#[test]
fn a_weak_topic_comes_up_more_often_than_a_new_one_and_a_mastered_one_less() {
    let progress = after(after(Progress::default(), "graph", "00000"), "locking", "11111111");
    let mixes: Vec<_> = (0..200).map(|seed| progress.mix(&seed.to_string(), 10)).collect();
    let times = |name| mixes.iter().flat_map(|mix| mix.split('.')).filter(|&drawn| drawn == name).count();
    let (weak, new, mastered) = (times("graph"), times("recovery"), times("locking"));
    assert!(2 * weak > 3 * new && new > 2 * mastered && mastered > 0, "{weak} {new} {mastered}");
    for mix in &mixes {
        let set = Set::read(mix, "", "1", "").unwrap();
        assert!((1..10).all(|number| set.subject(number) != set.subject(number + 1)), "{mix}");
    }
}
