//! Each named anomaly is reported exactly when some operations fit its definition.

use super::definitions::{History, path};
use super::samples::{at, for_each_case};
use crate::workload::Op;
use interleave_engine::model::classes::AnomalyKind;
use interleave_engine::model::classes::AnomalyKind::*;

type Instance = (AnomalyKind, Vec<usize>, Vec<&'static str>);

fn instances(history: &History) -> Vec<Instance> {
    let (mut all, mut stale, mut fresh) = (Vec::new(), Vec::new(), Vec::new());
    let (txn, is_write) = (|at| history.txn(at), |at| history.is_write(at));
    let stands = |at| history.find(txn(at), Op::Abort).is_none();
    for item in history.items() {
        let on: Vec<_> = history.all().filter(|&at| history.acts_on(at, item)).collect();
        let between = |a, b| on.iter().copied().filter(move |&at| a < at && at < b);
        let is_first =
            |at| on.iter().all(|&other| other >= at || (txn(other), is_write(other)) != (txn(at), is_write(at)));
        for (a, b) in
            on.iter().flat_map(|&a| between(a, usize::MAX).map(move |b| (a, b))).filter(|&(a, b)| txn(a) != txn(b))
        {
            let (is_running, is_read_from) =
                (!history.ends_before(txn(a), b), !is_write(b) && history.source(b, item) == Some(a));
            if is_write(a) && is_write(b) && is_running && !between(a, b).any(is_write) {
                all.push((DirtyWrite, vec![a, b], vec![item]));
            }
            if is_read_from && is_running {
                all.push((DirtyRead, vec![a, b], vec![item]));
            }
            let counts_for_skew =
                stands(a) && stands(b) && [a, b].iter().any(|&at| path(history.turns[at].1) == Some(item));
            fresh.extend((is_read_from && counts_for_skew).then_some((a, b, item)));
            if is_write(a) || !is_write(b) {
                continue;
            }
            let only_reads = !on.iter().any(|&at| txn(at) == txn(a) && is_write(at));
            stale.extend((counts_for_skew && is_first(a) && is_first(b)).then_some((a, b, item, only_reads)));
            for c in between(b, usize::MAX).filter(|&c| txn(c) == txn(a)) {
                if is_write(c) && stands(a) && stands(b) && between(a, c).all(|at| txn(at) != txn(a)) {
                    all.push((LostUpdate, vec![a, b, c], vec![item]));
                }
                if !is_write(c) && history.source(c, item) == Some(b) {
                    all.push((NonRepeatableRead, vec![a, b, c], vec![item]));
                }
            }
        }
    }
    for &(read, write, item, only_reads) in &stale {
        let mirrors = |a, b, other| (txn(a), txn(b)) == (txn(write), txn(read)) && other != item;
        for &(a, b, other) in fresh.iter().filter(|pair| mirrors(pair.0, pair.1, pair.2)) {
            all.push((ReadSkew, vec![read, write, a, b], vec![item, other]));
        }
        for &(a, b, other, _) in stale.iter().filter(|pair| mirrors(pair.0, pair.1, pair.2) && pair.3 && only_reads) {
            all.push((WriteSkew, vec![read, write, a, b], vec![item, other]));
        }
    }
    all
}

#[test]
fn one_instance_is_found_of_each_kind_that_occurs() {
    let kinds = [DirtyWrite, DirtyRead, LostUpdate, NonRepeatableRead, ReadSkew, WriteSkew];
    let mut tally = [0; 6];
    for_each_case(|case| {
        let (all, found) = (instances(&case.history), case.found.anomalies());
        let occurring = kinds.into_iter().filter(|&kind| all.iter().any(|instance| instance.0 == kind));
        assert_eq!(Vec::from_iter(found.iter().map(|anomaly| anomaly.kind)), Vec::from_iter(occurring), "{all:?}");
        for anomaly in found {
            let items = anomaly.items.iter().map(|&item| case.name(item)).collect();
            let instance = (anomaly.kind, anomaly.operations.iter().copied().map(at).collect(), items);
            assert!(all.contains(&instance), "{instance:?}");
            tally[anomaly.kind as usize] += 1;
        }
    });
    assert!(tally.iter().all(|&count| count >= 20), "{tally:?}");
}
