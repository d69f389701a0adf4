//! Draws a view model, and draws it again only when it differs.

use std::any::Any;
use std::rc::Rc;
use yew::prelude::*;

/// `key` tells neighbours apart. `draw` may capture nothing, so the model stands for all that is shown.
pub fn memo<M, D>(key: usize, model: M, draw: D) -> Html
where
    M: PartialEq + 'static,
    D: Fn(&M) -> Html + 'static,
{
    const { assert!(size_of::<D>() == 0, "put what the closure captures into the model") };
    let drawing: Rc<dyn Drawing> = Rc::new((model, draw));
    html! { <Memo {key} {drawing} /> }
}

/// Each of the models, keyed by its place.
pub fn memo_each<M, D>(models: &[M], draw: D) -> Html
where
    M: Clone + PartialEq + 'static,
    D: Fn(&M) -> Html + Copy + 'static,
{
    models.iter().enumerate().map(|(place, model)| memo(place, model.clone(), draw)).collect()
}

trait Drawing: Any {
    fn draw(&self) -> Html;
    fn is_same_as(&self, other: &dyn Any) -> bool;
}

impl<M: PartialEq + 'static, D: Fn(&M) -> Html + 'static> Drawing for (M, D) {
    fn draw(&self) -> Html {
        self.1(&self.0)
    }

    fn is_same_as(&self, other: &dyn Any) -> bool {
        other.downcast_ref::<Self>().is_some_and(|other| self.0 == other.0)
    }
}

#[derive(Properties)]
struct Props {
    drawing: Rc<dyn Drawing>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.drawing.is_same_as(&*other.drawing)
    }
}

#[component]
fn Memo(Props { drawing }: &Props) -> Html {
    drawing.draw()
}
