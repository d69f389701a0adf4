//! The one table, with a row for each item, and the statements that reach it.
//!
//! An item's name is data, never an identifier, so the only quoting is that of a string.

use crate::model::ids::{ItemId, TxnId, VersionId};
use crate::model::number::Value;
use crate::sim::run::Run;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

const NAME: &str = "interleave_items";
/// A decimal that never ends is stored to this many places.
const PLACES: usize = 12;

pub struct SqlTable<'a> {
    run: &'a Run,
    /// Some value is unknown, and so NULL. A column then tells whose write a row holds.
    names_writers: bool,
}

/// It reads the same whatever `standard_conforming_strings` is.
fn quoted(text: &str) -> String {
    let prefix = if text.contains('\\') { "E" } else { "" };
    format!("{prefix}'{}'", text.replace('\\', "\\\\").replace('\'', "''"))
}

fn literal(value: Value) -> String {
    value.map_or("NULL".into(), |number| number.decimal(PLACES).0)
}

impl<'a> SqlTable<'a> {
    pub fn new(run: &'a Run) -> Self {
        let mut versions = run.scenario().data_items().flat_map(|item| run.versions(item));
        Self { run, names_writers: versions.any(|&id| run.version(id).value.is_none()) }
    }

    fn name(&self, item: ItemId) -> &str {
        &self.run.scenario().item(item).name
    }

    fn writer(&self, txn: Option<TxnId>) -> String {
        txn.map_or("initial".into(), |txn| format!("T{}", self.run.scenario().program(txn).number))
    }

    fn columns(&self) -> &str {
        if self.names_writers { "value, writer" } else { "value" }
    }

    /// Room is left in each page, since a row that moves to another changes the index, where readers hold locks too.
    pub fn setup(&self) -> String {
        let scenario = self.run.scenario();
        let writer = if self.names_writers { ", writer text DEFAULT 'initial'" } else { "" };
        let mut setup = format!(
            "DROP TABLE IF EXISTS {NAME};\nCREATE TABLE {NAME} (name text PRIMARY KEY, value numeric{writer}) WITH (fillfactor = 10);"
        );
        let row = |item| format!("({}, {})", quoted(self.name(item)), literal(scenario.item(item).initial));
        let rows: Vec<_> = scenario.data_items().map(row).collect();
        if !rows.is_empty() {
            setup += &format!("\nINSERT INTO {NAME} (name, value) VALUES {};", rows.join(", "));
        }
        setup
    }

    pub fn select(&self, item: ItemId) -> String {
        format!("SELECT {} FROM {NAME} WHERE name = {};", self.columns(), quoted(self.name(item)))
    }

    /// The value is the program's, worked out from what it read. `value = value + 1` would read the row afresh.
    pub fn update(&self, txn: TxnId, item: ItemId, value: Value) -> String {
        let writer =
            if self.names_writers { format!(", writer = '{}'", self.writer(Some(txn))) } else { String::new() };
        format!("UPDATE {NAME} SET value = {}{writer} WHERE name = {};", literal(value), quoted(self.name(item)))
    }

    /// What a `select` of that version returns.
    pub fn row(&self, id: VersionId) -> String {
        let version = self.run.version(id);
        let value = literal(version.value);
        if self.names_writers { format!("{value} | {}", self.writer(version.writer)) } else { value }
    }

    pub fn final_query(&self) -> String {
        format!("SELECT name, {} FROM {NAME} ORDER BY name;", self.columns())
    }

    pub fn final_rows(&self) -> Vec<String> {
        let end = self.run.at(self.run.last_step());
        self.run
            .scenario()
            .data_items()
            .map(|item| format!("{} = {}", self.name(item), self.row(end.present(item))))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    /// The reader admits no such name today, and the quoting does not rely on that.
    #[test]
    fn quotes_and_backslashes_stay_inside_the_string() {
        assert_eq!(super::quoted("a'; --"), "'a''; --'");
        assert_eq!(super::quoted(r"a\'"), r"E'a\\'''");
    }
}
