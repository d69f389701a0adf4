//! Why there is no view-equivalent order: a few demands that clash, and the reasoning that shows it.

use super::item_view::{ItemView, each_view};
use super::search::{BUDGET, Problem};
use super::{Demand, problem};
use crate::model::ids::{TxnId, TxnSet};
use crate::model::scenario::Scenario;
use crate::theory::classes::schedule::Schedule;
use crate::theory::digraph::{Digraph, hops};
use alloc::vec::Vec;

/// Nobody would follow a longer argument.
const MOST_INFERENCES: usize = 120;

/// A demand by its transactions alone.
#[derive(Clone, Copy)]
enum Constraint {
    Precedes(TxnId, TxnId),
    KeepsOut { writer: TxnId, reader: TxnId, rival: TxnId },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Inference {
    /// One side of the demand's choice is ruled out, since `because` is known to hold.
    Forced {
        demand: Demand,
        because: (TxnId, TxnId),
        edge: (TxnId, TxnId),
    },
    /// One side of a choice. The second side drops all edges after the first `keeps`.
    Supposed {
        demand: Demand,
        edge: (TxnId, TxnId),
        is_second: bool,
        keeps: usize,
    },
    Cycle(Vec<TxnId>),
}

impl Demand {
    /// The order that it fixes, if it leaves no choice.
    pub(crate) fn edge(self) -> Option<(TxnId, TxnId)> {
        match self {
            Self::ReadsFrom { write: first, read: second, .. }
            | Self::ReadsInitial { read: first, rival: second, .. }
            | Self::LastWrite { rival: first, last: second, .. } => Some((first.txn, second.txn)),
            Self::NotBetween { .. } | Self::Hidden { .. } => None,
        }
    }
}

/// The schedule must not be view-serializable.
pub fn clashing_demands(schedule: &Schedule) -> Vec<Demand> {
    let problem = match problem(schedule) {
        Ok(problem) => problem,
        Err(hopeless) => return alloc::vec![hopeless],
    };
    let fixed =
        Digraph::new(&schedule.scenario, problem.txns.iter().map(|&txn| (txn, problem.successors[txn.index()])));
    let constraints = match fixed.shortest_cycle() {
        Some(cycle) => hops(&cycle).map(|(&first, &second)| Constraint::Precedes(first, second)).collect(),
        None => indispensable(problem),
    };
    let mut demands = alloc::vec![None; constraints.len()];
    each_view(schedule, &mut |view| {
        for (demand, &constraint) in demands.iter_mut().zip(&constraints).filter(|entry| entry.0.is_none()) {
            *demand = view.demand_for(constraint);
        }
        demands.iter().all(Option::is_some)
    });
    demands.into_iter().flatten().collect()
}

/// Leaves out each transaction, and then each constraint, that the clash can do without.
fn indispensable(mut problem: Problem) -> Vec<Constraint> {
    let mut budget = BUDGET;
    for txn in problem.txns.clone().into_iter().rev() {
        let fewer = problem.without(txn);
        if fewer.solve(&mut budget) == Ok(None) {
            problem = fewer;
        }
    }
    let precedences = problem.txns.iter().flat_map(|&first| {
        problem.successors[first.index()].iter().map(move |second| Constraint::Precedes(first, second))
    });
    let choices = problem.gaps().into_iter().flat_map(|gap| {
        gap.rivals.iter().map(move |rival| Constraint::KeepsOut { writer: gap.writer, reader: gap.reader, rival })
    });
    let mut constraints: Vec<_> = precedences.chain(choices).collect();
    for spared in (0..constraints.len()).rev() {
        let Some(left) = budget.checked_sub(constraints.len()) else { break };
        budget = left;
        let mut fewer = Problem::new(problem.successors.len(), problem.txns.clone());
        for (_, &constraint) in constraints.iter().enumerate().filter(|entry| entry.0 != spared) {
            match constraint {
                Constraint::Precedes(first, second) => fewer.precede(first, TxnSet::of(second)),
                Constraint::KeepsOut { writer, reader, rival } => fewer.keep_out(writer, reader, TxnSet::of(rival)),
            }
        }
        match fewer.solve(&mut budget) {
            Ok(None) => drop(constraints.remove(spared)),
            Ok(Some(_)) => {}
            Err(_) => break,
        }
    }
    constraints
}

impl ItemView<'_> {
    fn demand_for(&self, constraint: Constraint) -> Option<Demand> {
        let item = self.item;
        let read_from = |writer: Option<TxnId>, reader| {
            Some(self.operations(self.reads.iter().find(|seen| seen.writer == writer && seen.reader == reader)?))
        };
        let write_of = |txn| self.last_write_of(txn);
        match constraint {
            Constraint::Precedes(first, second) => {
                let reads_from = || {
                    read_from(Some(first), second)
                        .and_then(|(write, read)| Some(Demand::ReadsFrom { item, write: write?, read }))
                };
                let reads_initial =
                    || Some(Demand::ReadsInitial { item, rival: write_of(second)?, read: read_from(None, first)?.1 });
                let writes_last = || {
                    Some(Demand::LastWrite {
                        item,
                        last: write_of(self.last_writer.filter(|&last| last == second)?)?,
                        rival: write_of(first)?,
                    })
                };
                reads_from().or_else(reads_initial).or_else(writes_last)
            }
            Constraint::KeepsOut { writer, reader, rival } => {
                let rival = write_of(rival)?;
                let (write, read) = read_from(Some(writer), reader)?;
                Some(Demand::NotBetween { item, write: write?, read, rival })
            }
        }
    }
}

/// The steps from the demands to a cycle in every case. `None` if there are too many.
pub fn refute(scenario: &Scenario, demands: &[Demand]) -> Option<Vec<Inference>> {
    let mut inferences = Vec::new();
    refute_case(scenario, demands, demands.iter().filter_map(|demand| demand.edge()).collect(), &mut inferences)?;
    Some(inferences)
}

fn refute_case(
    scenario: &Scenario,
    demands: &[Demand],
    mut edges: Vec<(TxnId, TxnId)>,
    inferences: &mut Vec<Inference>,
) -> Option<()> {
    while inferences.len() < MOST_INFERENCES {
        let graph = Digraph::new(scenario, edges.iter().map(|&(first, second)| (first, TxnSet::of(second))));
        if let Some(cycle) = graph.shortest_cycle() {
            inferences.push(Inference::Cycle(cycle));
            return Some(());
        }
        let known = graph.closure();
        let holds = |&(first, second): &(TxnId, TxnId)| known.has_edge(first, second);
        let choices = demands.iter().filter_map(|&demand| match demand {
            Demand::NotBetween { write, read, rival, .. } => {
                Some((demand, [(rival.txn, write.txn), (read.txn, rival.txn)]))
            }
            _ => None,
        });
        let mut open = choices.filter(|(_, sides)| !sides.iter().any(holds));
        let forced = open.clone().find_map(|(demand, sides)| {
            let ruled_out = sides.iter().position(|&(first, second)| holds(&(second, first)))?;
            Some((demand, (sides[ruled_out].1, sides[ruled_out].0), sides[1 - ruled_out]))
        });
        if let Some((demand, because, edge)) = forced {
            inferences.push(Inference::Forced { demand, because, edge });
            edges.push(edge);
            continue;
        }
        let (demand, sides) = open.next()?;
        for (edge, is_second) in sides.into_iter().zip([false, true]) {
            inferences.push(Inference::Supposed { demand, edge, is_second, keeps: edges.len() });
            refute_case(scenario, demands, [&edges[..], &[edge]].concat(), inferences)?;
        }
        return Some(());
    }
    None
}
