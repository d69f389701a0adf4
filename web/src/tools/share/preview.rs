//! The figure as a course page would show it: a real `<interleave-player>`, which needs no second download.

use super::snippets::attributes;
use crate::platform::dom::find_all;
use crate::state::link::Link;
use gloo::events::EventListener;
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub link: Link,
    /// Hears the names of the view's panels, as long as none is left out.
    pub onpanels: Callback<Vec<String>>,
}

fn panel_names(player: &Element) -> Option<Vec<String>> {
    let figure = player.shadow_root()?.first_element_child().filter(|_| !player.has_attribute("panels"))?;
    let mut panels = find_all(&figure, ".run section.panel");
    // A lesson hides some by itself.
    panels.retain(|panel| panel.client_width() > 0);
    let mut names = Vec::new();
    // Two runs side by side have the same panels twice.
    for name in panels.iter().filter_map(|panel| panel.get_attribute("aria-label")) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    Some(names)
}

#[component]
pub fn Preview(Props { link, onpanels }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), link.clone(), onpanels.clone()), |(node, link, onpanels)| {
        let player = node.cast::<Element>();
        let attributes = attributes(link);
        let onpanels = onpanels.clone();
        let listener = player.clone().map(|player| {
            player.set_text_content(link.text.as_deref());
            for (name, value) in &attributes {
                player.set_attribute(name, value).ok();
            }
            EventListener::new(&player.clone(), "interleave-draw", move |_| {
                if let Some(names) = panel_names(&player) {
                    onpanels.emit(names);
                }
            })
        });
        move || {
            drop(listener);
            player.inspect(|player| attributes.iter().for_each(|(name, _)| drop(player.remove_attribute(name))));
        }
    });
    html! { <interleave-player ref={node} /> }
}
