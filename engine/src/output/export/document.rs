//! What a timeline or a sheet says, before it is put into any format.

use super::commentary::Commentary;
use super::graph::Graph;
use alloc::string::String;
use alloc::vec::Vec;

/// A timeline, a schedule, an exercise sheet or its answer key.
#[derive(Clone, Debug)]
pub struct Document {
    /// What kind of document it is.
    pub(super) caption: String,
    /// A lesson's title, and the paragraphs that open it.
    pub(super) lesson_title: Option<String>,
    pub(super) prose: Vec<String>,
    pub(super) blocks: Vec<DocumentBlock>,
}

#[derive(Clone, Debug)]
pub(super) enum DocumentBlock {
    Heading(String),
    Paragraph(String),
    List(Vec<String>),
    Table(Table),
    Graph(Graph),
    /// So many lines of room to write in.
    Room(usize),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    pub columns: Vec<(String, ColumnKind)>,
    pub rows: Vec<TableRow>,
    /// It is ruled, to be filled in by hand.
    pub is_form: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum ColumnKind {
    Short,
    Code,
    Prose,
}

#[derive(Clone, Debug, Default)]
pub(super) struct TableRow {
    /// One for each column.
    pub cells: Vec<String>,
    /// A lesson's paragraphs on this row.
    pub notes: Vec<String>,
}

impl Document {
    pub(super) fn new(caption: String, lesson: Option<&Commentary>, blocks: Vec<DocumentBlock>) -> Self {
        let lesson_title = lesson.map(|lesson| lesson.title.clone()).filter(|title| !title.is_empty());
        Self { caption, lesson_title, prose: lesson.map(|lesson| lesson.prose.clone()).unwrap_or_default(), blocks }
    }

    /// The lesson's, if it has one.
    pub fn title(&self) -> &str {
        self.lesson_title.as_ref().unwrap_or(&self.caption)
    }

    /// The paragraphs between the title and the blocks.
    pub(super) fn opening(&self) -> impl Iterator<Item = &String> {
        self.lesson_title.as_ref().map(|_| &self.caption).into_iter().chain(&self.prose)
    }

    pub(super) fn tables(&self) -> impl Iterator<Item = &Table> {
        self.blocks.iter().filter_map(|block| if let DocumentBlock::Table(table) = block { Some(table) } else { None })
    }

    /// The graph that [`html`](Self::html) wants a picture of.
    pub fn graph(&self) -> Option<&Graph> {
        self.blocks.iter().find_map(|block| if let DocumentBlock::Graph(graph) = block { Some(graph) } else { None })
    }
}

impl Table {
    pub fn new(columns: &[(&str, ColumnKind)]) -> Self {
        Self { columns: columns.iter().map(|&(heading, kind)| (heading.into(), kind)).collect(), ..Self::default() }
    }

    pub fn add(&mut self, mut cells: Vec<String>) {
        cells.resize(self.columns.len(), String::new());
        self.rows.push(TableRow { cells, notes: Vec::new() });
    }

    /// For a format whose rows cannot span columns: the headings and then each row, with any notes in a last column.
    /// `opening` goes in that column too, in rows of its own.
    pub fn grid(&self, opening: &[String]) -> Vec<Vec<String>> {
        let has_notes = !opening.is_empty() || self.rows.iter().any(|row| !row.notes.is_empty());
        let line = |mut cells: Vec<String>, note: String| {
            cells.resize(self.columns.len(), String::new());
            cells.extend(has_notes.then_some(note));
            cells
        };
        let mut grid = alloc::vec![line(self.columns.iter().map(|column| column.0.clone()).collect(), "Note".into())];
        grid.extend(opening.iter().map(|paragraph| line(Vec::new(), paragraph.clone())));
        grid.extend(self.rows.iter().map(|row| line(row.cells.clone(), row.notes.join(" "))));
        grid
    }
}
