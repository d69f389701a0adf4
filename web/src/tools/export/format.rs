//! The kinds of file that the dialog makes.

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Svg,
    Png,
    Latex,
    Markdown,
    Csv,
    Tikz,
    Dot,
    Json,
    /// A page to print.
    Html,
}

pub struct About {
    pub name: &'static str,
    pub extension: &'static str,
    pub media_type: &'static str,
    pub hint: &'static str,
}

impl Format {
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }

    pub fn about(self) -> About {
        let (name, extension, media_type, hint) = match self {
            Self::Svg => ("SVG", "svg", "image/svg+xml", "Sharp at any size, and its text can be edited."),
            Self::Png => ("PNG", "png", "image/png", "Looks the same everywhere. Copy it straight into a slide."),
            Self::Latex => ("LaTeX", "tex", "application/x-tex", "A whole file, ready to compile."),
            Self::Markdown => ("Markdown", "md", "text/markdown", "For a forum, a wiki or a README."),
            Self::Csv => ("CSV", "csv", "text/csv", "For a spreadsheet. No cell is read as a formula."),
            Self::Tikz => {
                ("TikZ", "tex", "application/x-tex", "A whole file, whose tikzpicture can be pasted into yours.")
            }
            Self::Dot => ("DOT", "dot", "text/vnd.graphviz", "For Graphviz: dot -Tpdf, or circo for a ring."),
            Self::Json => ("JSON", "json", "application/json", "Every verdict and every step, for a script."),
            Self::Html => ("Page", "html", "text/html", "For a PDF, choose Print and then “Save as PDF”."),
        };
        About { name, extension, media_type, hint }
    }
}
