//! Shapes as SVG elements. The page mounts these same elements; [`document`] writes them out.

use std::fmt::Write;

use super::Picture;
use crate::draw::{
    Anchor, Paint, Point, Rect, Shape, Text, decimal,
    markup::{self, Level, SCRIPT},
};

/// An SVG element.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Element {
    /// Its name.
    pub tag: &'static str,
    /// Its attributes, not yet escaped.
    pub attributes: Vec<(&'static str, String)>,
    /// The elements inside it.
    pub children: Vec<Element>,
    /// The text inside it, not yet escaped.
    pub text: String,
}

/// How a colour is written: as digits in a file, and as a CSS variable on the page.
pub type Colour<'a> = &'a dyn Fn(Paint) -> String;

fn n(value: f32) -> String {
    decimal(value, 2)
}

fn text(Text { at: (x, y), markup, size, paint, anchor }: &Text, colour: Colour) -> Element {
    let mut drop = 0.0;
    let span = |(jump, span): (f32, markup::Span)| {
        let level = [0.0, 0.24, -0.42][span.level as usize] * size;
        let attributes = [
            ("dx", (jump != 0.0).then(|| n(jump * size))),
            ("dy", (level != drop).then(|| n(level - drop))),
            ("font-size", (span.level != Level::Base).then(|| n(size * SCRIPT))),
            ("font-style", span.italic.then(|| "italic".into())),
        ];
        drop = level;
        // Runs of ordinary spaces would collapse.
        let text = span.text.replace("  ", " \u{a0}");
        Element {
            tag: "tspan",
            attributes: attributes.into_iter().filter_map(|(name, value)| Some((name, value?))).collect(),
            text,
            ..Element::default()
        }
    };
    let mut attributes =
        vec![("x", n(*x)), ("y", n(y + size * 0.3)), ("font-size", n(*size)), ("fill", colour(*paint))];
    attributes.extend(
        (*anchor != Anchor::Start).then(|| ("text-anchor", ["start", "middle", "end"][*anchor as usize].into())),
    );
    let mut children: Vec<Element> = markup::placed(markup).into_iter().map(span).collect();
    let plain = children.pop_if(|only| only.attributes.is_empty() && markup::parse(markup).len() == 1);
    Element { tag: "text", attributes, children, text: plain.map(|only| only.text).unwrap_or_default() }
}

/// The element that draws a shape.
pub fn element(shape: &Shape, colour: Colour) -> Element {
    let (tag, attributes) = match shape {
        Shape::Text(words) => return text(words, colour),
        Shape::Box { rect: Rect { x, y, w, h }, fill, stroke, radius } => {
            let mut attributes = vec![
                ("x", n(*x)),
                ("y", n(*y)),
                ("width", n(w.max(0.0))),
                ("height", n(h.max(0.0))),
                ("fill", fill.map_or("none".into(), colour)),
            ];
            attributes.extend(
                stroke.iter().flat_map(|&(paint, width)| [("stroke", colour(paint)), ("stroke-width", n(width))]),
            );
            attributes.extend((*radius > 0.0).then(|| ("rx", n(*radius))));
            ("rect", attributes)
        }
        Shape::Boxes { rects, fill } => {
            let outline = |&Rect { x, y, w, h }: &Rect| format!("M{} {}h{}v{}h{}z", n(x), n(y), n(w), n(h), n(-w));
            ("path", vec![("d", rects.iter().map(outline).collect()), ("fill", colour(*fill))])
        }
        Shape::Lines { lines, paint, width, dashed } => {
            let step = |(at, &(x, y)): (usize, &Point)| format!("{}{} {}", if at == 0 { 'M' } else { 'L' }, n(x), n(y));
            let path = lines.iter().flat_map(|line| line.iter().enumerate().map(step)).collect();
            let mut attributes =
                vec![("d", path), ("fill", "none".into()), ("stroke", colour(*paint)), ("stroke-width", n(*width))];
            attributes.extend(dashed.then(|| ("stroke-dasharray", "4 4".into())));
            attributes.extend((paint.opacity() < 1.0).then(|| ("stroke-opacity", n(paint.opacity()))));
            ("path", attributes)
        }
    };
    Element { tag, attributes, ..Element::default() }
}

/// Text made safe for XML and HTML, inside or outside quotes.
pub fn escape(text: &str) -> String {
    let allowed: String = text.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn write(out: &mut String, Element { tag, attributes, children, text }: &Element) {
    *out += &format!("<{tag}");
    attributes.iter().for_each(|(name, value)| _ = write!(out, " {name}=\"{}\"", escape(value)));
    if children.is_empty() && text.is_empty() {
        return out.push_str("/>");
    }
    *out += &format!(">{}", escape(text));
    children.iter().for_each(|child| write(out, child));
    *out += &format!("</{tag}>");
}

/// A standalone file, which loads nothing: it is set in whichever of the named serif fonts is installed.
pub(super) fn document(picture: &Picture, link: &str, dark: bool) -> String {
    let colour = |paint: Paint| format!("#{}", if paint == Paint::Page && !dark { "FFFFFF" } else { paint.hex(dark) });
    let (width, height) = (n(picture.width.ceil()), n(picture.height.ceil()));
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         font-family=\"'STIX Two Text', 'Times New Roman', Times, 'Liberation Serif', 'Nimbus Roman', serif\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<desc>{} Zigzag Lab link: {}</desc>\n<rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
        escape(&picture.title),
        escape(&picture.caption),
        escape(link),
        colour(Paint::Page),
    );
    for ((x, y), shapes) in &picture.groups {
        let children = shapes.iter().map(|shape| element(shape, &colour)).collect();
        write(
            &mut out,
            &Element {
                tag: "g",
                attributes: vec![("transform", format!("translate({} {})", n(*x), n(*y)))],
                children,
                ..Element::default()
            },
        );
        out.push('\n');
    }
    out + "</svg>\n"
}
