//! Draw the graph, then give a serial order or a cycle.

use super::conflicts::{
    CONFLICT_RULE, ConflictPair, between, conflicts, graph, mark_cycle, mark_order, meetings, round_trip,
};
use super::exercise::{
    Answer, AnswerForm, Exercise, Feedback, GraphKind, Question, QuestionFigure, Solution, Task, right, wrong,
};
use super::random::Generator;
use super::sketch::{Sketch, size};
use super::topic::Level;
use crate::explain::text::{Text, chain, count, list, say, separated};
use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

struct GraphTask {
    text: String,
    scenario: Scenario,
    /// The first conflict behind each edge.
    edges: Vec<ConflictPair>,
    /// An order or a cycle.
    verdict: Answer,
}

/// One swap would change the verdict, two reads of one item tempt to a false edge, and T1, T2, T3 is no answer.
pub fn exercise(mut generator: Generator, level: Level) -> Exercise {
    let size = level.pick([size(3, 2, 5), size(3, 3, 7), size(4, 3, 9)]);
    let has_cycle = generator.verdict();
    loop {
        let sketch = Sketch::draw(&mut generator.random, size);
        let drawing = GraphTask::new(&sketch);
        let is_telling = match &drawing.verdict {
            Answer::Cycle(cycle) => has_cycle && cycle.len() >= level.pick([2, 2, 3]),
            Answer::Order(order) => !has_cycle && !order.is_sorted(),
            _ => false,
        };
        let is_tempting = |pair: &ConflictPair| between(&drawing.edges, pair.0.txn, pair.1.txn).is_none();
        if is_telling
            && drawing.edges.len() >= level.pick([2, 3, 4])
            && meetings(&drawing.scenario.schedule()).iter().any(is_tempting)
            && sketch.neighbours().any(|other| matches!(GraphTask::new(&other).verdict, Answer::Cycle(_)) != has_cycle)
        {
            return Exercise::new(&drawing.scenario.clone(), Box::new(drawing));
        }
    }
}

impl GraphTask {
    fn new(sketch: &Sketch) -> Self {
        let scenario = sketch.scenario("");
        let all = conflicts(&scenario.schedule());
        let mut edges = all.clone();
        edges.retain(|&pair| between(&all, pair.0.txn, pair.1.txn) == Some(pair));
        let graph = graph(&scenario, &edges);
        let verdict = match graph.order_like(&Vec::from_iter(scenario.txns())) {
            Some(order) => Answer::Order(order),
            None => Answer::Cycle(graph.shortest_cycle().unwrap_or_default()),
        };
        Self { text: sketch.text(""), scenario, edges, verdict }
    }

    fn mark_edges(&self, drawn: &[(TxnId, TxnId)]) -> Feedback {
        if let Some(&(from, to)) = drawn.iter().find(|&&(from, to)| between(&self.edges, from, to).is_none()) {
            return Feedback { edges: [(from, to)].into(), ..self.false_edge(from, to) };
        }
        let missing: Vec<_> = self.edges.iter().filter(|pair| !drawn.contains(&(pair.0.txn, pair.1.txn))).collect();
        let Some(&&(_, later)) = missing.first() else {
            return right(say!(
                "That is the conflict graph, with all its {edges}.",
                edges = count(self.edges.len(), "edge")
            ));
        };
        let lack = match missing.len() {
            1 => say!("1 edge is missing"),
            many => say!("{many} edges are missing", many),
        };
        wrong(match drawn.is_empty() {
            true => say!("{lack}. What does {later} conflict with?", lack, later),
            false => say!("Your edges are right, but {lack}. What does {later} conflict with?", lack, later),
        })
        .at(later.position)
    }

    fn false_edge(&self, from: TxnId, to: TxnId) -> Feedback {
        let no_edge = |why| wrong(say!("There is no edge {from} → {to}: {why}.", from, to, why));
        let meetings = meetings(&self.scenario.schedule());
        let reads = between(&meetings, from, to);
        let (why, pair) = match (reads, between(&self.edges, to, from), between(&meetings, to, from)) {
            (None, Some(pair @ (earlier, later)), _) => (
                say!("{earlier} comes before {later}, and an edge runs from the earlier to the later", earlier, later),
                pair,
            ),
            (Some(pair), ..) | (_, _, Some(pair)) => (
                say!(
                    "{earlier} and {later} are both reads, and two reads never conflict",
                    earlier = pair.0,
                    later = pair.1
                ),
                pair,
            ),
            _ => return no_edge(say!("they use no item in common")),
        };
        no_edge(why).about(pair)
    }
}

impl Task for GraphTask {
    fn statement(&self) -> Text {
        say!("Draw the conflict graph. Then give a conflict-equivalent serial order, or a cycle that rules one out.")
    }

    fn parts(&self) -> usize {
        2
    }

    fn question(&self, part: usize) -> Question {
        let by_item = self.scenario.data_items().map(|item| {
            let uses = self.scenario.schedule().into_iter().filter(|operation| operation.kind.item() == Some(item));
            say!("On {item}: {uses}.", item, uses = list(uses))
        });
        let edges = self.edges.iter().map(|&(earlier, later)| {
            say!("{from} → {to}, from {earlier} and {later}.", earlier, later, from = earlier.txn, to = later.txn)
        });
        let drawing = Question {
            prompt: say!("Draw the conflict graph of this schedule."),
            note: Text::of(CONFLICT_RULE),
            form: AnswerForm::Edges,
            figure: QuestionFigure::Graph(GraphKind::Conflicts),
            hint: by_item
                .fold(say!("Take one item at a time, and pair each write with every other use."), Text::followed_by),
            answer: Answer::Edges(self.edges.iter().map(|pair| (pair.0.txn, pair.1.txn)).collect()),
            key: separated(edges, " "),
            solution: Solution::Proof { text: self.text.clone(), name: Class::ConflictSerializable.name().into() },
        };
        let key = match &self.verdict {
            _ if part == 0 => return drawing,
            Answer::Cycle(cycle) => say!("There is a cycle, such as {cycle}.", cycle = round_trip(cycle)),
            Answer::Order(order) => {
                say!("There is no cycle. One serial order is {order}.", order = chain(order.iter().copied()))
            }
            _ => Text::default(),
        };
        Question {
            prompt: say!("Give a conflict-equivalent serial order, or a cycle that rules one out."),
            note: say!("Choose the transactions in order. Any order or cycle that fits will do."),
            form: AnswerForm::OrderOrCycle,
            hint: say!(
                "Take away a transaction that no arrow points to, and go on so. \
                 If all go, that is an order. If not, follow the arrows backwards among the rest."
            ),
            answer: self.verdict.clone(),
            key,
            ..drawing
        }
    }

    fn mark(&self, part: usize, answer: &Answer) -> Option<Feedback> {
        Some(match (part, answer) {
            (0, Answer::Edges(drawn)) => {
                self.mark_edges(drawn).by_rule(say!("Each conflict gives an edge from the earlier to the later."))
            }
            (1, Answer::Order(order)) => mark_order(&self.scenario, order),
            (1, Answer::Cycle(cycle)) => mark_cycle(&self.scenario, cycle),
            _ => return None,
        })
    }
}
