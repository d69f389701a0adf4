//! A drawing on a canvas, for the preview and the PNG. It is drawn directly, since a strict Content-Security-Policy
//! would not let the SVG be loaded as an image.

use super::drawing::{Colour, Drawing, DrawnPart, Shape, Stroke, Word, number};
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use web_sys::js_sys::{Array, Object, Promise, Reflect, Uint8Array};
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement};

/// Pixels of the PNG to one of the page: enough for a slide.
const SHARPNESS: f64 = 3.0;
/// The largest canvas that every browser will make.
const MOST_PIXELS: f64 = 16_000_000.0;
const LONGEST_SIDE: f64 = 16_384.0;

#[wasm_bindgen]
extern "C" {
    type Path2D;
    #[wasm_bindgen(constructor)]
    fn new(path: &str) -> Path2D;

    #[wasm_bindgen(extends = CanvasRenderingContext2d)]
    type Pen;
    #[wasm_bindgen(method, js_name = fill)]
    fn fill_path(this: &Pen, path: &Path2D);
    #[wasm_bindgen(method, js_name = stroke)]
    fn stroke_path(this: &Pen, path: &Path2D);
    #[wasm_bindgen(method, js_name = clip)]
    fn clip_path(this: &Pen, path: &Path2D);
    #[wasm_bindgen(method, setter = letterSpacing)]
    fn set_letter_spacing(this: &Pen, spacing: &str);

    type ClipboardItem;
    #[wasm_bindgen(constructor, catch)]
    fn new(contents: &Object) -> Result<ClipboardItem, JsValue>;
}

impl Pen {
    fn dip(&self, colour: Colour) {
        self.set_fill_style_str(&colour.hex());
        self.set_stroke_style_str(&colour.hex());
        self.set_global_alpha(colour.alpha);
    }

    fn take_up(&self, stroke: &Stroke) -> Result<(), JsValue> {
        self.dip(stroke.colour);
        self.set_line_width(stroke.width);
        if stroke.is_round {
            self.set_line_cap("round");
            self.set_line_join("round");
        }
        self.set_line_dash(&stroke.dashes.iter().map(|&dash| JsValue::from(dash)).collect::<Array>())
    }

    fn shape(&self, shape: &Shape) -> Result<(), JsValue> {
        if let Some(clip) = shape.clip {
            self.clip_path(&Path2D::new(&clip.path([0.0; 4])));
        }
        if let Some([a, b, c, d, e, f]) = shape.matrix {
            self.transform(a, b, c, d, e, f)?;
        }
        let path = Path2D::new(&shape.path);
        if let Some(fill) = shape.fill {
            self.dip(fill);
            self.fill_path(&path);
        }
        if let Some(stroke) = &shape.stroke {
            self.take_up(stroke)?;
            self.stroke_path(&path);
        }
        Ok(())
    }

    fn word(&self, Word { text, x, baseline, width, font, .. }: &Word) -> Result<(), JsValue> {
        let slant = if font.is_italic { "italic" } else { "" };
        self.set_font(&format!("{slant} {} {}px {}", number(font.weight), number(font.size), font.family));
        self.set_letter_spacing(&(number(font.spacing) + "px"));
        if let Some(halo) = &font.halo {
            self.take_up(halo)?;
            self.stroke_text(text, *x, *baseline)?;
        }
        self.dip(font.colour);
        if font.is_struck {
            self.fill_rect(*x, baseline - 0.34 * font.size, *width, 1.0);
        }
        self.fill_text(text, *x, *baseline)
    }
}

impl Drawing {
    pub fn draw_on(&self, canvas: &HtmlCanvasElement) -> Option<()> {
        let most = (MOST_PIXELS / self.width / self.height).sqrt().min(LONGEST_SIDE / self.width.max(self.height));
        let scale = SHARPNESS.min(most);
        canvas.set_width((self.width * scale) as u32);
        canvas.set_height((self.height * scale) as u32);
        let pen: Pen = canvas.get_context("2d").ok()??.unchecked_into();
        pen.scale(scale, scale).ok()?;

        for mark in &self.marks {
            pen.save();
            match mark {
                DrawnPart::Shape(shape) => pen.shape(shape).ok()?,
                DrawnPart::Word(word) => pen.word(word).ok()?,
            }
            pen.restore();
        }
        Some(())
    }
}

fn png(canvas: &HtmlCanvasElement) -> Promise {
    Promise::new(&mut |resolve, reject| {
        drop(canvas.to_blob(&resolve).or_else(|why| reject.call1(&why, &why).map(drop)))
    })
}

pub async fn png_bytes(canvas: &HtmlCanvasElement) -> Option<Vec<u8>> {
    let blob: Blob = png(canvas).await.ok()?.dyn_into().ok()?;
    Some(Uint8Array::new(&blob.array_buffer().await.ok()?).to_vec())
}

/// The clipboard is asked at once, with a promise of the picture, as Safari allows it only during the click.
pub fn copy_png(canvas: &HtmlCanvasElement) -> Option<Promise> {
    let contents = Object::new();
    let clipboard = window().navigator().clipboard();
    Reflect::set(&contents, &"image/png".into(), &png(canvas)).ok()?;
    let item = ClipboardItem::new(&contents).ok()?;
    (!clipboard.is_undefined()).then(|| clipboard.write(&Array::of1(&item)))
}
