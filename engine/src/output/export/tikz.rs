//! A graph for TikZ, on a ring as the page draws it.

use super::graph::Graph;
use super::tex::{escape, file};
use alloc::format;
use alloc::string::String;

/// Lengths are in millimetres. Around the ring there is room for the nodes and the outer labels.
const SMALLEST_RADIUS: usize = 18;
const RIM: usize = 24;
/// A longer label is set over several lines.
const LONGEST_LINE: usize = 14;

impl Graph {
    /// A whole LaTeX file, whose page is as large as the picture. Edges at fault are thick and red.
    pub fn tikz(&self) -> String {
        let side = 2 * (self.radius() + RIM);
        let packages = format!(
            "\\usepackage[papersize={{{side}mm,{side}mm}}, margin=0mm]{{geometry}}\n\\usepackage{{tikz}}\n\\pagestyle{{empty}}\n"
        );
        file(&packages, &format!("\\centering\\vspace*{{\\fill}}\n{}\\vspace*{{\\fill}}\n", self.tikz_picture(side)))
    }

    fn radius(&self) -> usize {
        let widest = self.edges.iter().map(|edge| edge.label.chars().count().min(LONGEST_LINE)).max().unwrap_or(0);
        (4 * self.nodes.len() + 2 * widest).max(SMALLEST_RADIUS)
    }

    /// It is scaled down if it is wider than `room`.
    pub(super) fn tikz_picture(&self, room: usize) -> String {
        let count = self.nodes.len();
        let radius = self.radius();
        let percent = 100 * room / (2 * (radius + RIM));
        let scale = if percent < 100 { format!(" scale=0.{percent:02}, transform shape,") } else { String::new() };
        let mut tikz = format!(
            "\\begin{{tikzpicture}}[>=stealth, semithick,{scale}\n  txn/.style={{circle, draw, minimum size=9mm, inner sep=1pt}},\n  \
             items/.style={{fill=white, inner sep=2pt, font=\\small}},\n  long/.style={{text width=26mm, align=flush center}},\n  \
             at fault/.style={{red!70!black, very thick}}]\n"
        );
        for (place, number) in self.nodes.iter().enumerate() {
            // Clockwise from the top left.
            let degrees = (450 + 180 / count - 360 * place / count) % 360;
            tikz += &format!("  \\node[txn] (T{number}) at ({degrees}:{radius}mm) {{$T_{{{number}}}$}};\n");
        }
        for edge in &self.edges {
            // Diagonals cross in the middle, so their labels stand nearer the start.
            let is_diagonal = ![1, count - 1].contains(&edge.from.abs_diff(edge.to));
            let place = if is_diagonal { ", pos=0.27" } else { "" };
            let length = if edge.label.chars().count() > LONGEST_LINE { ", long" } else { "" };
            let label = format!(" node[items{place}{length}] {{{}}}", escape(&edge.label));
            // Every edge bows to its left, so that two in opposite directions never meet.
            tikz += &format!(
                "  \\draw[->{}{}] (T{}) to[bend left={}]{} (T{});\n",
                if edge.is_at_fault { ", at fault" } else { "" },
                if edge.is_dashed { ", dashed" } else { "" },
                self.nodes[edge.from],
                if count == 2 { 30 } else { 18 },
                if edge.label.is_empty() { "" } else { &label },
                self.nodes[edge.to]
            );
        }
        tikz + "\\end{tikzpicture}\n"
    }
}
