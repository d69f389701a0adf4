//! Makes what has been chosen. Text is made at once; a picture waits for the browser to lay it out.

use super::format::Format;
use super::handout::Handout;
use super::offscreen::{Offscreen, graph_scene, slide_scene};
use super::picture::{Drawing, EnlargedPanel, paint, settle};
use super::request::ExportRequest;
use super::subject::ExportSubject;
use interleave_engine::notation::parse::parse_bytes;
use interleave_engine::output::export::Document;
use interleave_engine::output::report::Report;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

/// A panel that has grown is laid out anew, and may then need more room still.
const MOST_GROWTHS: usize = 6;

pub enum Product {
    Text(String),
    Picture(Drawing),
    Handout(Handout),
}

/// One try at an order. It is given up when another is placed.
struct Job {
    order: ExportRequest,
    is_wanted: Rc<Cell<bool>>,
    /// Hears how many pages are drawn.
    progress: UseStateSetter<usize>,
}

impl Job {
    /// `None` once the job is given up.
    async fn pause(&self) -> Option<()> {
        settle().await;
        self.is_wanted.get().then_some(())
    }

    async fn make(&self) -> Option<Product> {
        let ExportRequest { page, subject, format, .. } = &self.order;
        self.pause().await?;
        let document = || self.order.document();
        Some(Product::Text(match format {
            Format::Svg | Format::Png => return self.picture().await.map(Product::Picture),
            Format::Html if *subject == ExportSubject::Slides => return self.slides().await.map(Product::Handout),
            Format::Html => return self.sheet(&document()?).await.map(Product::Handout),
            Format::Latex => document()?.latex(),
            Format::Markdown => document()?.markdown(),
            Format::Csv => document()?.csv(),
            Format::Tikz => subject.graph(page)?.tikz(),
            Format::Dot => subject.graph(page)?.dot(),
            // Read anew, as the report program would, since the page adds to what was parsed.
            Format::Json => Report::new(&parse_bytes(page.source.text.as_bytes())).to_json() + "\n",
        }))
    }

    /// A new scene settles once to measure its room, and again to fit it.
    async fn stage(&self, scene: Html, is_dark: bool) -> Option<Offscreen> {
        let stage = Offscreen::new(&self.order.app, is_dark, scene)?;
        self.pause().await?;
        self.pause().await?;
        Some(stage)
    }

    async fn picture(&self) -> Option<Drawing> {
        let ExportRequest { app, page, subject, options, .. } = &self.order;
        if *subject != ExportSubject::WholeView {
            return self.in_full(subject.panel(app)?.unchecked_ref(), true).await;
        }
        let stage = self.stage(slide_scene(page, page.step, self.order.commentary().as_ref()), options.is_dark).await?;
        self.in_full(&stage.scene()?, false).await
    }

    async fn in_full(&self, element: &HtmlElement, trims: bool) -> Option<Drawing> {
        let pose = EnlargedPanel::new(element, self.order.options.is_dark);
        if pose.has_unfolded() {
            self.pause().await?;
        }
        for _ in 0..MOST_GROWTHS {
            if !pose.grow() {
                break;
            }
            self.pause().await?;
        }
        paint(element, trims, pose.is_cut())
    }

    async fn slides(&self) -> Option<Handout> {
        let page = &self.order.page;
        let lesson = self.order.commentary();
        let steps = self.order.slide_steps();
        let scene = |step| slide_scene(page, step, lesson.as_ref());
        let mut stage = self.stage(scene(steps.start), self.order.options.is_dark).await?;
        let mut pages = String::new();
        for (drawn, step) in steps.enumerate() {
            self.progress.set(drawn);
            stage.show(scene(step));
            self.pause().await?;
            let sentence =
                stage.scene()?.query_selector(".sentence").ok()?.and_then(|sentence| sentence.text_content());
            let title = format!("Step {step}. {}", sentence.unwrap_or_default().trim());
            pages += &paint(&stage.scene()?, false, false)?.svg(&title);
        }
        Some(Handout::slides(lesson.as_ref().map_or("Slides", |lesson| &lesson.title), &pages))
    }

    async fn sheet(&self, document: &Document) -> Option<Handout> {
        let mut picture = String::new();
        if let Some((graph, scene)) = document.graph().and_then(|graph| Some((graph, graph_scene(graph)?))) {
            picture = paint(&self.stage(scene, false).await?.scene()?, true, false)?.svg(&graph.title);
        }
        Some(Handout::sheet(document.title(), &document.html(&picture)))
    }
}

pub struct Made {
    pub order: ExportRequest,
    /// `None` if the browser would not do it.
    pub product: Option<Product>,
}

/// The last thing made, which may be of an earlier order, and how many pages of the next are drawn.
#[hook]
pub fn use_product(order: &ExportRequest) -> (Option<Rc<Made>>, usize) {
    let (made, progress) = (use_state(|| None), use_state_eq(|| 0));
    let setters = (made.setter(), progress.setter());
    use_effect_with(order.clone(), move |order| {
        let (made, progress) = setters;
        let is_wanted = Rc::new(Cell::new(true));
        progress.set(0);
        let job = Job { order: order.clone(), is_wanted: is_wanted.clone(), progress };
        yew::platform::spawn_local(async move {
            let product = job.make().await;
            if job.is_wanted.get() {
                made.set(Some(Rc::new(Made { order: job.order, product })));
            }
        });
        move || is_wanted.set(false)
    });
    ((*made).clone(), *progress)
}
