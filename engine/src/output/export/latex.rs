//! A document as LaTeX that needs only the packages of a small TeX installation.

use super::document::{ColumnKind, Document, DocumentBlock, Table};
use super::joined;
use super::tex::{escape, file};
use super::widths::Widths;
use alloc::format;
use alloc::string::String;

/// A longer table may have to run over the page.
const MOST_UNBROKEN_ROWS: usize = 30;
/// In millimetres.
const GRAPH_ROOM: usize = 165;
/// `P{n}` wraps what it holds in n thousandths of the line.
const WRAPPING_COLUMN: &str =
    "\\newcolumntype{P}[1]{>{\\raggedright\\arraybackslash}p{\\dimexpr\\linewidth*#1/1000-2\\tabcolsep\\relax}}\n";
/// Begins a new page if this one is nearly full, since `longtable` would leave its heading behind.
const ROOM_FOR_HEADING: &str = "\\vskip 0pt plus 3cm\\penalty-100\\vskip 0pt plus -3cm\n";

/// A plain `tabular` where that will do, which can be pasted anywhere. One pass of LaTeX is enough for either kind.
fn table(table: &Table, widths: &Widths) -> String {
    let is_plain = widths.is_loose && table.rows.len() <= MOST_UNBROKEN_ROWS;
    let rule = if table.is_form { "|" } else { "" };
    let columns = table.columns.iter().zip(&widths.shares).map(|(column, share)| {
        let font = if column.1 == ColumnKind::Code { ">{\\ttfamily}" } else { "" };
        if is_plain { format!("{font}l") } else { format!("{font}P{{{share}}}{rule}") }
    });
    let headings = table.columns.iter().map(|column| format!("\\textrm{{\\textbf{{{}}}}}", escape(&column.0)));
    let columns = joined(columns, " ");
    let headings = joined(headings, " & ");
    let (kind, before, after_headings) =
        if is_plain { ("tabular", "\\centering\n", "") } else { ("longtable", WRAPPING_COLUMN, "\\endhead") };
    let mut tex = format!(
        "{{\\{}\\renewcommand{{\\arraystretch}}{{{}}}\n{before}\\begin{{{kind}}}{{{rule}{columns}}}\n\
         \\hline\n{headings} \\\\\n\\hline{after_headings}\n",
        if widths.is_tight { "scriptsize" } else { "small" },
        if table.is_form { "1.9" } else { "1.25" },
    );
    let spanned = table.columns.len() - 1;
    let across = widths.shares[1..].iter().sum::<usize>();
    for row in &table.rows {
        tex += &joined(row.cells.iter().map(|cell| escape(cell)), " & ");
        tex += if table.is_form { " \\\\ \\hline\n" } else { " \\\\\n" };
        for note in &row.notes {
            tex += &format!(" & \\multicolumn{{{spanned}}}{{P{{{across}}}}}{{\\itshape {}}} \\\\\n", escape(note));
        }
    }
    tex + if table.is_form { "" } else { "\\hline\n" } + &format!("\\end{{{kind}}}\\par}}\n")
}

impl Document {
    /// A whole file. It names its engine in the first line: LuaLaTeX if it has letters that pdfLaTeX lacks.
    pub fn latex(&self) -> String {
        let is_wide = self.is_wide();
        let mut body = format!("\\section*{{{}}}\n", escape(self.title()));
        for paragraph in self.opening() {
            body += &format!("\n{}\n", escape(paragraph));
        }
        for block in &self.blocks {
            body.push('\n');
            body += &match block {
                DocumentBlock::Heading(heading) => {
                    format!("{ROOM_FOR_HEADING}\\subsubsection*{{{}}}\n", escape(heading))
                }
                DocumentBlock::Paragraph(paragraph) => escape(paragraph) + "\n",
                DocumentBlock::List(entries) => format!(
                    "\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\\setlength{{\\parskip}}{{0pt}}\n{}\\end{{itemize}}\n",
                    joined(entries.iter().map(|entry| format!("  \\item {}\n", escape(entry))), "")
                ),
                DocumentBlock::Table(one) => table(one, &Widths::of(one, is_wide)),
                DocumentBlock::Graph(graph) => {
                    format!("\\begin{{center}}\n{}\\end{{center}}\n", graph.tikz_picture(GRAPH_ROOM))
                }
                DocumentBlock::Room(lines) => format!("\\rule{{0pt}}{{{}mm}}\n", 7 * lines),
            };
        }
        let packages = format!(
            "\\usepackage[margin=2cm{}]{{geometry}}\n\\usepackage{{array, longtable{}}}\n\
             \\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\\raggedright\n",
            if is_wide { ", landscape" } else { "" },
            if self.graph().is_some() { ", tikz" } else { "" }
        );
        file(&packages, &body)
    }
}
