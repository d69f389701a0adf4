//! How a table shares the width of a sheet of paper, in LaTeX and in HTML alike. Widths are in characters.

use super::document::{ColumnKind, Document, Table};
use alloc::string::String;
use alloc::vec::Vec;

const UPRIGHT_PAGE: usize = 100;
const SIDEWAYS_PAGE: usize = 150;
const WIDEST_CELL: usize = 24;
const NARROWEST_PROSE: usize = 28;
const NARROWEST_BLANK: usize = 14;
const PADDING: usize = 3;

pub struct Widths {
    /// Of each column, in thousandths of the line.
    pub shares: Vec<usize>,
    /// It fits with no cell wrapped.
    pub is_loose: bool,
    /// It needs smaller type.
    pub is_tight: bool,
}

fn natural(table: &Table) -> Vec<usize> {
    let width = |(index, (heading, kind)): (usize, &(String, ColumnKind))| {
        let longest = table.rows.iter().map(|row| row.cells[index].chars().count()).max().unwrap_or(0);
        let cells = match kind {
            ColumnKind::Prose => return PADDING + NARROWEST_PROSE,
            ColumnKind::Code if table.is_form => NARROWEST_BLANK,
            ColumnKind::Code => longest,
            ColumnKind::Short => longest + 1,
        };
        // A heading is bold and mostly capitals, and so wider.
        PADDING + cells.max(heading.chars().count() * 3 / 2).min(WIDEST_CELL)
    };
    table.columns.iter().enumerate().map(width).collect()
}

impl Document {
    /// Whether its pages lie on their side.
    pub(super) fn is_wide(&self) -> bool {
        self.tables().any(|table| natural(table).iter().sum::<usize>() > UPRIGHT_PAGE)
    }
}

impl Widths {
    pub fn of(table: &Table, is_wide: bool) -> Self {
        let mut widths = natural(table);
        let page = if is_wide { SIDEWAYS_PAGE } else { UPRIGHT_PAGE };
        let total = widths.iter().sum::<usize>();
        let is_long = |cell: &String| cell.chars().count() > WIDEST_CELL;
        let wraps = table.rows.iter().any(|row| !row.notes.is_empty() || row.cells.iter().any(is_long));

        // What is left of the line goes to the prose, or else to the operations.
        let has_prose = table.columns.iter().any(|column| column.1 == ColumnKind::Prose);
        let growing = if has_prose { ColumnKind::Prose } else { ColumnKind::Code };
        let count = table.columns.iter().filter(|column| column.1 == growing).count();
        for (width, _) in widths.iter_mut().zip(&table.columns).filter(|(_, column)| column.1 == growing) {
            *width += page.saturating_sub(total) / count;
        }
        // A little is kept back for a form's rules.
        let shares = widths.iter().map(|width| width * 985 / total.max(page)).collect();
        Self { shares, is_loose: !wraps && !table.is_form && total <= page, is_tight: total > page }
    }
}
