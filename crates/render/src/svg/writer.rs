//! Shapes as SVG elements.

use zigzag_scene::{
    Paint, Pen, Point, Rect, Shape, Sprite, Text,
    text::{Face, Run, Setting},
};

use super::outline;
use crate::{decimal::push_decimal, html::escape};

/// How colours are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    /// As the classes `f-<name>` for fills and `s-<name>` for strokes, which the page's theme defines.
    Classes,
    /// As digits, on white.
    Light,
    /// As digits, on the dark theme's page.
    Dark,
}

impl Colours {
    /// A colour's six hexadecimal digits.
    pub fn hex(self, paint: Paint) -> &'static str {
        if self == Self::Light && paint == Paint::Page { "FFFFFF" } else { paint.hex(self == Self::Dark) }
    }
}

/// How text is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lettering {
    /// As the outlines of its glyphs.
    Outlines,
    /// As text, which can be edited and searched.
    Text,
}

/// SVG being written. Shapes with no fill count on `fill="none"` around them.
pub struct Writer {
    /// The markup so far.
    pub out: String,
    colours: Colours,
    lettering: Lettering,
}

/// The `transform` that puts a sprite in its place.
pub fn placement(sprite: &Sprite) -> String {
    let Sprite { origin, scale, .. } = *sprite;
    let mut out = String::from("translate(");
    push_decimal(&mut out, origin.x, 2);
    out.push(' ');
    push_decimal(&mut out, origin.y, 2);
    if scale != 1.0 {
        out += ")scale(";
        push_decimal(&mut out, scale, 5);
    }
    out + ")"
}

impl Writer {
    /// A writer with nothing written.
    pub fn new(colours: Colours, lettering: Lettering) -> Self {
        Self { out: String::new(), colours, lettering }
    }

    /// Adds an attribute whose value is safe as it is.
    pub fn word(&mut self, name: &str, value: &str) {
        self.out.extend([" ", name, "=\"", value, "\""]);
    }

    fn number(&mut self, name: &str, value: f64) {
        self.out.extend([" ", name, "=\""]);
        push_decimal(&mut self.out, value, 2);
        self.out.push('"');
    }

    /// Adds a rectangle's position and size.
    pub fn frame(&mut self, rect: Rect) {
        for (name, value) in [("x", rect.x0), ("y", rect.y0), ("width", rect.width()), ("height", rect.height())] {
            if value != 0.0 {
                self.number(name, value);
            }
        }
    }

    fn paint(&mut self, fill: Option<Paint>, stroke: Option<Pen>) {
        let paints = [("f-", "fill", fill), (" s-", "stroke", stroke.map(|pen| pen.paint))];
        let paints = paints.into_iter().filter_map(|(class, name, paint)| Some((class, name, paint?)));
        if self.colours == Colours::Classes {
            self.out += " class=\"";
            paints.for_each(|(class, _, paint)| self.out.extend([class, paint.name()]));
            self.out.push('"');
        } else {
            paints.for_each(|(_, name, paint)| self.out.extend([" ", name, "=\"#", self.colours.hex(paint), "\""]));
        }
        let Some(pen) = stroke else { return };
        if pen.width != 1.0 {
            self.number("stroke-width", pen.width);
        }
        if pen.dashed {
            self.word("stroke-dasharray", "4 4");
        }
        if pen.paint.opacity() < 1.0 {
            self.number("stroke-opacity", pen.paint.opacity());
        }
    }

    /// Adds one command of a path.
    fn step(&mut self, command: char, numbers: &[f64]) {
        for (at, &number) in numbers.iter().enumerate() {
            self.out.push(if at == 0 { command } else { ' ' });
            push_decimal(&mut self.out, number, 2);
        }
    }

    /// Each run stands at its own place, so that no program has to agree on how scripts and spaces are set.
    fn run(&mut self, text: &Text, run: &Run) {
        let words = run.text.trim_start();
        let indent = (run.text.len() - words.len()) as f64 * run.face.advance(' ') * run.scale;
        let at = text.origin() + run.at.to_vec2() * text.size;
        self.out += "<text";
        self.number("x", at.x + indent * text.size);
        self.number("y", at.y);
        self.number("font-size", text.size * run.scale);
        self.paint(Some(text.paint), None);
        if run.face == Face::Italic {
            self.word("font-style", Face::Italic.style());
        }
        // Runs of ordinary spaces would collapse.
        self.out.extend([">", &escape(&words.trim_end().replace("  ", " \u{a0}")), "</text>"]);
    }

    fn text(&mut self, text: &Text) {
        let setting = text.label.setting();
        let has_outlines = |run: &Run| run.text.chars().all(|character| run.face.glyph(character).is_some());
        let inked = setting.runs.iter().filter(|run| !run.text.trim().is_empty());
        let (drawn, typed): (Vec<&Run>, Vec<&Run>) =
            inked.partition(|run| self.lettering == Lettering::Outlines && has_outlines(run));
        if !drawn.is_empty() {
            self.out += "<path d=\"";
            drawn.into_iter().for_each(|run| outline::push_run(&mut self.out, text, run));
            self.out.push('"');
            self.paint(Some(text.paint), None);
            self.out += "/>";
        }
        typed.into_iter().for_each(|run| self.run(text, run));
        if !setting.rules.is_empty() {
            let placed = |rule: &Vec<Point>| rule.iter().map(|at| text.origin() + at.to_vec2() * text.size).collect();
            self.lines(
                &setting.rules.iter().map(placed).collect::<Vec<_>>(),
                Pen::new(text.paint, Setting::RULE * text.size),
            );
        }
    }

    fn lines(&mut self, lines: &[Vec<Point>], pen: Pen) {
        self.out += "<path d=\"";
        for (at, point) in lines.iter().flat_map(|line| line.iter().enumerate()) {
            self.step(if at == 0 { 'M' } else { 'L' }, &[point.x, point.y]);
        }
        self.out.push('"');
        self.paint(None, Some(pen));
        self.out += "/>";
    }

    /// Adds a shape.
    pub fn shape(&mut self, shape: &Shape) {
        match shape {
            Shape::Text(text) => self.text(text),
            Shape::Lines { lines, pen } => self.lines(lines, *pen),
            Shape::Box { rect, fill, stroke, radius } => {
                self.out += "<rect";
                self.frame(*rect);
                self.paint(*fill, *stroke);
                if *radius > 0.0 {
                    self.number("rx", *radius);
                }
                self.out += "/>";
            }
            Shape::Boxes { rects, fill } => {
                self.out += "<path d=\"";
                for rect in rects {
                    self.step('M', &[rect.x0, rect.y0]);
                    self.step('h', &[rect.width()]);
                    self.step('v', &[rect.height()]);
                    self.step('h', &[-rect.width()]);
                }
                self.out.push('"');
                self.paint(Some(*fill), None);
                self.out += "/>";
            }
        }
    }

    /// Adds a sprite, as one group.
    pub fn sprite(&mut self, sprite: &Sprite) {
        self.out += "<g";
        self.word("transform", &placement(sprite));
        if sprite.opacity < 1.0 {
            self.number("opacity", sprite.opacity);
        }
        self.out.push('>');
        sprite.shapes.iter().for_each(|shape| self.shape(shape));
        self.out += "</g>";
    }
}
