//! Shapes as SVG. The page shows this same markup; [`document`] makes a file of it.

use std::fmt::Write;

use base64::{Engine, prelude::BASE64_STANDARD};

use super::Picture;
use crate::draw::{
    Anchor, FONTS, Paint, Rect, Shape, Text, decimal,
    markup::{self, Level, SCRIPT},
    push_decimal,
};

/// How colours are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Colours {
    /// As the classes `f-<name>` for fills and `s-<name>` for strokes, which the page's theme defines.
    Classes,
    /// As digits, on white.
    Light,
    /// As digits, on the dark theme's page.
    Dark,
}

impl Colours {
    fn hex(self, paint: Paint) -> &'static str {
        if (self, paint) == (Self::Light, Paint::Page) { "FFFFFF" } else { paint.hex(self == Self::Dark) }
    }
}

/// SVG being written. Shapes with no fill count on `fill="none"` around them.
pub struct Writer {
    /// The markup so far.
    pub out: String,
    /// How its colours are written.
    pub colours: Colours,
}

/// Text made safe for XML and HTML, inside or outside quotes.
pub fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')) {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            _ => out.push(c),
        }
    }
    out
}

impl Writer {
    /// Adds an attribute whose value is safe as it is.
    pub fn word(&mut self, name: &str, value: &str) {
        self.out.extend([" ", name, "=\"", value, "\""]);
    }

    fn number(&mut self, name: &str, value: f32) {
        self.out.extend([" ", name, "=\""]);
        push_decimal(&mut self.out, value, 2);
        self.out.push('"');
    }

    /// Adds a rectangle's position and size.
    pub fn frame(&mut self, Rect { x, y, w, h }: Rect) {
        [("x", x), ("y", y), ("width", w.max(0.0)), ("height", h.max(0.0))]
            .into_iter()
            .for_each(|(name, value)| self.number(name, value));
    }

    fn paint(&mut self, fill: Option<Paint>, stroke: Option<(Paint, f32)>) {
        let paints = [("f-", "fill", fill), (" s-", "stroke", stroke.map(|(paint, _)| paint))];
        let paints = paints.into_iter().filter_map(|(class, name, paint)| Some((class, name, paint?)));
        if self.colours == Colours::Classes {
            self.out += " class=\"";
            paints.for_each(|(class, _, paint)| self.out.extend([class, paint.name()]));
            self.out.push('"');
        } else {
            paints.for_each(|(_, name, paint)| self.out.extend([" ", name, "=\"#", self.colours.hex(paint), "\""]));
        }
        stroke.filter(|&(_, width)| width != 1.0).into_iter().for_each(|(_, width)| self.number("stroke-width", width));
    }

    /// Adds one command of a path.
    fn step(&mut self, command: char, numbers: &[f32]) {
        for (at, &number) in numbers.iter().enumerate() {
            self.out.push(if at == 0 { command } else { ' ' });
            push_decimal(&mut self.out, number, 2);
        }
    }

    fn text(&mut self, Text { at: (x, y), markup, size, paint, anchor }: &Text) {
        let spans = markup::placed(markup);
        // The first span goes straight into the element, which spares the browser one for each cell.
        let slanted = spans.first().is_some_and(|(_, span)| span.italic);
        self.out += "<text";
        [("x", *x), ("y", y + size * 0.3), ("font-size", *size)]
            .into_iter()
            .for_each(|(name, value)| self.number(name, value));
        self.paint(Some(*paint), None);
        if *anchor != Anchor::Start {
            self.word("text-anchor", if *anchor == Anchor::End { "end" } else { "middle" });
        }
        self.out += if slanted { " font-style=\"italic\">" } else { ">" };
        let mut drop = 0.0;
        for (jump, span) in spans {
            let (level, opening) = ([0.0, 0.24, -0.42][span.level as usize] * size, self.out.len());
            self.out += "<tspan";
            let script = if span.level == Level::Base { 0.0 } else { size * SCRIPT };
            let numbers = [("dx", jump * size), ("dy", level - drop), ("font-size", script)];
            numbers.into_iter().filter(|&(_, value)| value != 0.0).for_each(|(name, value)| self.number(name, value));
            if span.italic != slanted {
                self.word("font-style", if span.italic { "italic" } else { "normal" });
            }
            // Runs of ordinary spaces would collapse.
            let text = escape(&span.text.replace("  ", " \u{a0}"));
            if self.out.ends_with("<tspan") {
                self.out.replace_range(opening.., &text);
            } else {
                self.out.extend([">", &text, "</tspan>"]);
            }
            drop = level;
        }
        self.out += "</text>";
    }

    /// Adds a shape.
    pub fn shape(&mut self, shape: &Shape) {
        match shape {
            Shape::Text(text) => return self.text(text),
            Shape::Box { rect, fill, stroke, radius } => {
                self.out += "<rect";
                self.frame(*rect);
                self.paint(*fill, *stroke);
                if *radius > 0.0 {
                    self.number("rx", *radius);
                }
            }
            Shape::Boxes { rects, fill } => {
                self.out += "<path d=\"";
                for &Rect { x, y, w, h } in rects {
                    self.step('M', &[x, y]);
                    [('h', w), ('v', h), ('h', -w)]
                        .into_iter()
                        .for_each(|(command, length)| self.step(command, &[length]));
                }
                self.out.push('"');
                self.paint(Some(*fill), None);
            }
            Shape::Lines { lines, paint, width, dashed } => {
                self.out += "<path d=\"";
                for (at, &(x, y)) in lines.iter().flat_map(|line| line.iter().enumerate()) {
                    self.step(if at == 0 { 'M' } else { 'L' }, &[x, y]);
                }
                self.out.push('"');
                self.paint(None, Some((*paint, *width)));
                if *dashed {
                    self.word("stroke-dasharray", "4 4");
                }
                if paint.opacity() < 1.0 {
                    self.number("stroke-opacity", paint.opacity());
                }
            }
        }
        self.out += "/>";
    }
}

/// A standalone file, which loads nothing: it carries its font, and names others for programs that ignore that.
pub(super) fn document(picture: &Picture, link: &str, colours: Colours) -> String {
    let (width, height) = (decimal(picture.width.ceil(), 0), decimal(picture.height.ceil(), 0));
    let out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" fill=\"none\" \
         font-family=\"'Zigzag Lab Serif', 'STIX Two Text', 'Times New Roman', Times, 'Liberation Serif', 'Nimbus Roman', serif\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
         <title>{}</title>\n<desc>{} Zigzag Lab link: {}</desc>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#{}\"/>\n",
        escape(&picture.title),
        escape(&picture.caption),
        escape(link),
        colours.hex(Paint::Page),
    );
    let mut writer = Writer { out, colours };
    for ((x, y), shapes) in &picture.groups {
        _ = write!(writer.out, "<g transform=\"translate({} {})\">", decimal(*x, 2), decimal(*y, 2));
        shapes.iter().for_each(|shape| writer.shape(shape));
        writer.out += "</g>\n";
    }
    let face = |(style, file): (&str, &[u8])| {
        let data = BASE64_STANDARD.encode(file);
        format!(
            "@font-face{{font-family:'Zigzag Lab Serif';font-style:{style};src:url(data:font/woff2;base64,{data})}}"
        )
    };
    format!("{}<style>{}</style>\n</svg>\n", writer.out, FONTS.map(face).concat())
}
