//! Shortens captions where the columns are narrow.

use crate::ui::sorting::sorted;
use crate::ui::widgets::last_part;
use interleave_engine::model::ids::ItemId;
use interleave_engine::model::scenario::{Action, Scenario};

/// As a schedule writes them.
const SHORT_VERBS: [(&str, &str); 4] = [("read", "r"), ("write", "w"), ("unlock", "u"), ("-lock", "l")];

#[derive(Clone, Copy)]
pub struct Wording {
    /// `R1` for `Tab/P1/R1`.
    drops_containers: bool,
    /// `r(X)` for `read(X)`.
    shortens_verbs: bool,
}

impl Wording {
    /// Containers are dropped only where no two items would then look alike.
    pub fn of(scenario: &Scenario) -> Self {
        let lines = scenario.txns().flat_map(|txn| &scenario.program(txn).lines);
        let named = lines.filter_map(|line| {
            if let Action::Lock(lock) = line.action { Some(lock.item) } else { line.action.accessed_item() }
        });
        let items = named.flat_map(|item| scenario.containers(item).chain([item])).collect();
        let own_name = |&item: &ItemId| last_part(&scenario.item(item).name);
        let digest =
            |item: &ItemId| own_name(item).bytes().fold(0, |sum: u64, byte| sum.wrapping_mul(257) ^ u64::from(byte));
        let drops_containers =
            sorted(items, digest).windows(2).all(|pair| pair[0] == pair[1] || digest(&pair[0]) != digest(&pair[1]));
        Self { drops_containers, shortens_verbs: false }
    }

    pub fn compact(self, is_compact: bool) -> Self {
        Self { shortens_verbs: is_compact, ..self }
    }

    pub fn apply(self, caption: &str, action: Option<&Action>) -> String {
        let parts = caption.strip_suffix(')').and_then(|open| open.split_once('('));
        let Some((verb, items)) = parts.filter(|_| !matches!(action, Some(Action::Compute(..)))) else {
            return caption.into();
        };
        let short = SHORT_VERBS.iter().find_map(|(long, short)| Some(format!("{}{short}", verb.strip_suffix(long)?)));
        let verb = short.as_deref().filter(|_| self.shortens_verbs).unwrap_or(verb);
        let items: Vec<_> =
            items.split(", ").map(|item| if self.drops_containers { last_part(item) } else { item }).collect();
        format!("{verb}({})", items.join(", "))
    }
}
