//! The baseline: try every serial order, and leave each at its first wrong read. It knows nothing of paths or aborts.

use interleave_engine::model::operation::Operation;
use interleave_engine::model::scenario::Scenario;

pub fn is_view_serializable(scenario: &Scenario) -> bool {
    let mut schedule = scenario.schedule();
    schedule.retain(|operation| operation.kind.item().is_some());
    let item = |operation: &Operation| operation.kind.item().map_or(0, |item| item.index());
    // A write is known by its position, and 0 is the initial value.
    let mut last_writes = vec![0; schedule.iter().map(item).max().unwrap_or(0) + 1];
    let mut programs = vec![Vec::new(); scenario.txns().len()];
    for operation in &schedule {
        if operation.is_write() {
            last_writes[item(operation)] = operation.position;
        }
        programs[operation.txn.index()].push((item(operation), operation.is_write(), last_writes[item(operation)]));
    }
    let mut values = last_writes.clone();
    any_order(&mut Vec::from_iter(0..programs.len()), 0, &mut |order| {
        values.fill(0);
        let reads_agree = order.iter().flat_map(|&txn| &programs[txn]).all(|&(item, is_write, value)| {
            if is_write {
                values[item] = value;
            }
            values[item] == value
        });
        reads_agree && values == last_writes
    })
}

fn any_order(order: &mut [usize], fixed: usize, fits: &mut impl FnMut(&[usize]) -> bool) -> bool {
    if fixed == order.len() {
        return fits(order);
    }
    (fixed..order.len()).any(|next| {
        order.swap(fixed, next);
        let is_found = any_order(order, fixed + 1, fits);
        order.swap(fixed, next);
        is_found
    })
}
