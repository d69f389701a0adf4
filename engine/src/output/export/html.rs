//! A document as HTML with no styles of its own, for a page to print.

use super::document::{ColumnKind, Document, DocumentBlock, Table};
use super::widths::Widths;
use super::{joined, on_one_line};
use alloc::format;
use alloc::string::String;

/// Text that is safe between tags, or in an attribute with double quotes, in HTML and in XML.
pub fn escape_markup(text: &str) -> String {
    let mut escaped = String::new();
    for c in on_one_line(text) {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ => escaped.push(c),
        }
    }
    escaped
}

fn element(tag: &str, attributes: &str, text: &str) -> String {
    format!("<{tag}{attributes}>{}</{tag}>", escape_markup(text))
}

fn table(table: &Table, is_wide: bool) -> String {
    let row = |tag, cells: &mut dyn Iterator<Item = &String>| {
        let class = |kind| if kind == ColumnKind::Code { " class=\"paper-code\"" } else { "" };
        let cells = cells.zip(&table.columns).map(|(cell, column)| element(tag, class(column.1), cell));
        format!("<tr>{}</tr>\n", joined(cells, ""))
    };
    let widths = Widths::of(table, is_wide);
    let classes = [(table.is_form, "form"), (is_wide, "wide"), (widths.is_loose, "loose"), (widths.is_tight, "tight")];
    let classes = joined(classes.iter().filter(|class| class.0).map(|class| format!("paper-{}", class.1)), " ");
    let shares = widths.shares.iter().filter(|_| !widths.is_loose);
    let columns = joined(shares.map(|share| format!("<col width=\"{}.{}%\">", share / 10, share % 10)), "");
    let headings = row("th", &mut table.columns.iter().map(|column| &column.0));
    let mut html = format!("<table class=\"{classes}\">{columns}\n<thead>{headings}</thead>\n<tbody>\n");
    let across = format!(" colspan=\"{}\"", table.columns.len() - 1);
    for one in &table.rows {
        html += &row("td", &mut one.cells.iter());
        for note in &one.notes {
            html += &format!("<tr class=\"paper-note\"><td></td>{}</tr>\n", element("td", &across, note));
        }
    }
    html + "</tbody>\n</table>"
}

impl Document {
    /// What goes inside a `body`. `graph_picture` is markup that stands for [`graph`](Self::graph), and is not escaped.
    pub fn html(&self, graph_picture: &str) -> String {
        let opening = self.opening().map(|paragraph| element("p", "", paragraph));
        let blocks = self.blocks.iter().map(|block| match block {
            DocumentBlock::Heading(heading) => element("h2", "", heading),
            DocumentBlock::Paragraph(paragraph) => element("p", "", paragraph),
            DocumentBlock::List(entries) => {
                format!("<ul>{}</ul>", joined(entries.iter().map(|entry| element("li", "", entry)), "\n"))
            }
            DocumentBlock::Table(one) => table(one, self.is_wide()),
            DocumentBlock::Graph(_) => graph_picture.into(),
            DocumentBlock::Room(lines) => format!("<div class=\"paper-room\">{}</div>", "<br>".repeat(*lines)),
        });
        joined([element("h1", "", self.title())].into_iter().chain(opening).chain(blocks), "\n") + "\n"
    }
}
