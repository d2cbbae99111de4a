//! The files that the Share dialog saves.

use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};
use zigzag_core::{State, export::Format};
use zigzag_render::html::escape;
use zigzag_story::{Page, Scenario};

use crate::browser::{blob, document, download};

/// Pixels of a PNG to a pixel of the figure.
const SHARPNESS: f64 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Export {
    /// The single file, opening on this state.
    Page,
    Png,
    Text(Format),
}

pub fn data_address(svg: &str) -> String {
    format!("data:image/svg+xml,{}", String::from(js_sys::encode_uri_component(svg)))
}

async fn png(svg: &str) -> Result<Blob, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&data_address(svg));
    JsFuture::from(image.decode()).await?;

    let (width, height) = (f64::from(image.width()) * SHARPNESS, f64::from(image.height()) * SHARPNESS);
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let pen: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or("the browser gave no canvas")?.unchecked_into();
    pen.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        _ = canvas.to_blob(&resolve).map_err(|error| reject.call1(&JsValue::NULL, &error))
    });
    JsFuture::from(encoded).await?.dyn_into()
}

/// The single file with `link` as the one it opens on.
async fn page(single_file: &Function, link: &str) -> Result<String, JsValue> {
    const SLOT: &str = "name=\"zigzag-lab-link\" content=\"";
    let html = JsFuture::from(Promise::from(single_file.call0(&JsValue::NULL)?)).await?.as_string().unwrap_or_default();
    let parts = html.split_once(SLOT).and_then(|(head, rest)| Some((head, rest.split_once('"')?.1)));
    let (head, tail) = parts.ok_or("zigzag-lab.html on this site is not the lab's single file")?;
    Ok(format!("{head}{SLOT}{}\"{tail}", escape(link)))
}

pub async fn save(export: Export, state: &State, single_file: &Function) -> Result<(), JsValue> {
    let text = |contents: String, media_type: &str| blob(&Array::of1(&contents.into()), media_type);
    let written = |format| state.export(format).map_err(|problem| JsValue::from(problem.to_string()));
    let step = format!("-step{}", state.step() + 1);
    let (ending, contents) = match export {
        Export::Page => (".html".into(), text(page(single_file, &state.link.to_string()).await?, "text/html")?),
        Export::Png => (step + ".png", png(&written(Format::SVG)?).await?),
        Export::Text(format @ Format::Svg(_)) => (step + ".svg", text(written(format)?, "image/svg+xml")?),
        Export::Text(format @ Format::Tikz) => (step + ".tex", text(written(format)?, "application/x-tex")?),
        Export::Text(format @ Format::Beamer) => ("-beamer.tex".into(), text(written(format)?, "application/x-tex")?),
        Export::Text(format @ Format::Json) => (".json".into(), text(written(format)?, "application/json")?),
    };
    let Scenario { page, k, r, .. } = *state.scenario();
    let subject = if page == Page::Compare { page.word() } else { state.link.subject.about().word };
    download(&format!("{subject}-k{k}-r{r}{ending}"), &contents)
}
