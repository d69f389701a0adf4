//! The HTML that puts a figure in a course page. Whatever the user wrote stays text in it.

use crate::state::link::Link;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The fragment of `address` is percent-encoded, and in an attribute `&name=` is never an entity. So it stays as it is,
/// for those who take only the address out.
pub fn iframe(address: &str, title: &str, height: i32) -> String {
    let (app, fragment) = address.split_once('#').unwrap_or((address, ""));
    format!(
        "<iframe src=\"{}#{fragment}\" title=\"Interleave: {}\" width=\"100%\" height=\"{height}\" frameborder=\"0\" \
         loading=\"lazy\" allowfullscreen></iframe>",
        escaped(app),
        escaped(title),
    )
}

/// A link from elsewhere can have parts of any name. These would mean something else on an element, or end its tag.
fn is_attribute(name: &str) -> bool {
    const OF_HTML: [&str; 6] = ["class", "height", "hidden", "id", "is", "style"];
    name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')
        && !name.starts_with("on")
        && !OF_HTML.contains(&name)
}

/// What `<interleave-player>` is told besides its text.
pub fn attributes(link: &Link) -> Vec<(String, String)> {
    let mut parts = link.parts();
    parts.retain(|(name, _)| name != "embed" && !name.is_empty() && is_attribute(name));
    parts
}

pub fn player(app_address: &str, link: &Link) -> String {
    let folder = app_address.split('?').next().unwrap_or_default().trim_end_matches(|letter| letter != '/');
    let mut html = format!("<script src=\"{}interleave.js\" defer></script>\n<interleave-player", escaped(folder));
    for (name, value) in attributes(link) {
        html += &format!(" {name}=\"{}\"", escaped(&value).replace('\n', "&#10;"));
    }
    // In Markdown an empty line would end the element.
    let text = link.text.as_ref().map(|text| format!("\n{}\n", escaped(text)).replace("\n\n", "\n&#10;"));
    format!("{html}>{}</interleave-player>", text.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::{Link, player};

    #[test]
    fn a_link_cannot_add_markup_to_a_snippet() {
        let link = Link::from_fragment("#s=%3C/x%3E%0A%0Ar1(X)&onclick=a()&style=b&x%3E=c&other=%22%3E");
        assert_eq!(
            player("https://example.org/app/index.html?next=/a", &link),
            "<script src=\"https://example.org/app/interleave.js\" defer></script>\n\
             <interleave-player view=\"run\" step=\"0\" other=\"&quot;&gt;\">\n\
             &lt;/x&gt;\n&#10;r1(X)\n</interleave-player>"
        );
    }
}
