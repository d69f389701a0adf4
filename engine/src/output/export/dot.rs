//! A graph for Graphviz.

use super::graph::Graph;
use super::on_one_line;
use alloc::format;
use alloc::string::String;

/// In a label a backslash begins an escape, and an ampersand an entity.
fn quoted(text: &str) -> String {
    let text: String = on_one_line(text).collect();
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

impl Graph {
    /// Edges at fault are thick and red.
    pub fn dot(&self) -> String {
        let mut dot = format!("digraph {} {{\n  rankdir=LR;\n", quoted(&self.title));
        dot += "  node [shape=circle, fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\"];\n";
        for number in &self.nodes {
            dot += &format!("  T{number};\n");
        }
        for edge in &self.edges {
            let look = if edge.is_at_fault { ", color=\"#b3261e\", fontcolor=\"#b3261e\", penwidth=2.2" } else { "" };
            let style = if edge.is_dashed { ", style=dashed" } else { "" };
            let (from, to) = (self.nodes[edge.from], self.nodes[edge.to]);
            dot += &format!("  T{from} -> T{to} [label={}{look}{style}];\n", quoted(&edge.label));
        }
        dot + "}\n"
    }
}
