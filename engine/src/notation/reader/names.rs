//! Gives each name its id. `x` and `X` are one name, which keeps its first spelling.

use super::cursor::{Token, is_name_part};
use super::draft::Diagnostics;
use crate::model::ids::ItemId;
use crate::model::limits;
use crate::model::scenario::Item;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

type Index = BTreeMap<String, usize>;

#[derive(Default)]
pub struct Names {
    pub items: Vec<Item>,
    /// Where each is among the items, by its folded name.
    positions: Index,
    /// The same by each spelling that has been met, and has had its notice if it needs one.
    spellings: Index,
}

/// Letter by letter, so that folding a path folds each of its containers alike.
pub fn folded(name: &str) -> String {
    name.chars().flat_map(char::to_lowercase).collect()
}

/// `Tab`, `Tab/P1` and `Tab/P1/R1`, for the last of these.
fn with_containers(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices('/').map(|(slash, _)| &path[..slash]).chain([path])
}

fn is_too_long(name: &str) -> bool {
    name.len() > limits::NAME_CHARACTERS && name.chars().nth(limits::NAME_CHARACTERS).is_some()
}

impl Names {
    /// Numbers the names and their containers alphabetically. `mentions` come in the order of the text.
    pub fn of(mentions: &[Token], log: &mut Diagnostics) -> Self {
        let (mut alphabet, mut first_spellings) = (Index::new(), Vec::new());
        for mention in mentions {
            if with_containers(mention.text).count() > limits::DEPTH {
                log.error(mention.place, format!("The path {mention} is deeper than the limit of {}.", limits::DEPTH));
                continue;
            }
            for name in with_containers(mention.text).filter(|_| !is_too_long(mention.text)) {
                let key = folded(name);
                if !alphabet.contains_key(&*key) {
                    alphabet.insert(key, first_spellings.len());
                    first_spellings.push(name);
                }
            }
        }
        let mut names = Self::default();
        for (key, first) in alphabet {
            names.add(key, first_spellings[first]);
        }
        for mention in mentions.iter().filter(|mention| !is_too_long(mention.text)) {
            names.id(*mention, log);
        }
        names
    }

    fn add(&mut self, key: String, spelling: &str) -> usize {
        let position = self.items.len();
        let parent = key.rsplit_once('/').and_then(|(container, _)| self.positions.get(container));
        let parent = parent.map(|&position| ItemId(position as u32));
        self.items.push(Item { name: spelling.into(), parent, initial: None, is_data: false });
        self.positions.insert(key, position);
        position
    }

    /// A name that only formulas mention is added here.
    pub fn id(&mut self, mention: Token, log: &mut Diagnostics) -> ItemId {
        if is_too_long(mention.text) {
            log.error(mention.place, format!("The name {mention} is longer than the limit of 1,000 characters."));
        }
        let known = self.spellings.get(mention.text).copied();
        ItemId(known.unwrap_or_else(|| self.add_spelling(mention, log)) as u32)
    }

    fn add_spelling(&mut self, mention: Token, log: &mut Diagnostics) -> usize {
        let key = folded(mention.text);
        let position = self.positions.get(&*key).copied().unwrap_or_else(|| self.add(key, mention.text));
        self.spellings.insert(mention.text.into(), position);
        let first = &self.items[position].name;
        if first != mention.text {
            log.notice(
                mention.place,
                format!("{mention} is read as “{first}”, since letter case makes no difference."),
            );
        }
        position
    }

    /// The length of the name that `text` begins with. `A/B` is one name only if the scenario has that path.
    pub fn known_prefix(&self, text: &str) -> usize {
        let end_of_part = |from: usize| from + text[from..].find(|c| !is_name_part(c)).unwrap_or(text.len() - from);
        let mut end = end_of_part(0);
        while text[end..].starts_with('/') && self.positions.contains_key(&*folded(&text[..end_of_part(end + 1)])) {
            end = end_of_part(end + 1);
        }
        end
    }
}
