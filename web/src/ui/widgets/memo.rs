//! Lets a step pass over what it does not change.
//!
//! A component with cheap props would do the same, but each one adds kilobytes to the download. All uses of this share one.

use std::any::Any;
use std::rc::Rc;
use yew::prelude::*;

/// Draws again only when `cause` differs, so that must stand for all that `draw` captures. `key` tells apart neighbours.
pub fn memo<C: PartialEq + 'static>(key: usize, cause: C, draw: impl Fn(&C) -> Html + 'static) -> Html {
    component(key, Rc::new((cause, draw)))
}

trait Drawing: Any {
    fn draw(&self) -> Html;
    fn has_cause_of(&self, other: &dyn Any) -> bool;
}

impl<C: PartialEq + 'static, D: Fn(&C) -> Html + 'static> Drawing for (C, D) {
    fn draw(&self) -> Html {
        self.1(&self.0)
    }

    fn has_cause_of(&self, other: &dyn Any) -> bool {
        other.downcast_ref::<Self>().is_some_and(|other| self.0 == other.0)
    }
}

#[derive(Properties)]
struct Props {
    drawing: Rc<dyn Drawing>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.drawing.has_cause_of(&*other.drawing)
    }
}

fn component(key: usize, drawing: Rc<dyn Drawing>) -> Html {
    html! { <Memo {key} {drawing} /> }
}

#[component]
fn Memo(Props { drawing }: &Props) -> Html {
    drawing.draw()
}
