//! The bundled typeface: its files, and the metrics and outlines that `build.rs` reads from them.

use std::ops::Range;

use kurbo::{Point, Rect, Vec2};

include!(concat!(env!("OUT_DIR"), "/glyphs.rs"));
static OUTLINES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/outlines.bin"));

/// The units of an outline in one em.
pub const OUTLINE_UNITS: f64 = 500.0;

/// A style of the typeface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    /// For words and numbers.
    Upright,
    /// For variables.
    Italic,
}

impl Face {
    /// Both styles.
    pub const ALL: [Self; 2] = [Self::Upright, Self::Italic];

    /// Its `font-style` in CSS.
    pub fn style(self) -> &'static str {
        ["normal", "italic"][self as usize]
    }

    /// Its WOFF2 file.
    pub fn file(self) -> &'static [u8] {
        static FILES: [&[u8]; 2] =
            [include_bytes!("../../fonts/upright.woff2"), include_bytes!("../../fonts/italic.woff2")];
        FILES[self as usize]
    }

    /// A character's glyph, if this style has one.
    pub fn glyph(self, character: char) -> Option<&'static Glyph> {
        let glyphs = [UPRIGHT, ITALIC][self as usize];
        let code = u16::try_from(u32::from(character)).ok()?;
        glyphs.binary_search_by_key(&code, |glyph| glyph.code).ok().map(|at| &glyphs[at])
    }
}

/// One character of one style.
#[derive(Debug)]
pub struct Glyph {
    code: u16,
    advance: u16,
    ink: [i16; 4],
    outline: Range<u16>,
}

/// A piece of an outline, in [`OUTLINE_UNITS`] from the glyph's origin on the baseline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    /// Begins a closed contour.
    Start(Point),
    /// A straight line to a point.
    Line(Point),
    /// A quadratic curve, by its control point and its end.
    Curve(Point, Point),
}

fn varint(bytes: &mut impl Iterator<Item = u8>) -> Option<u32> {
    let byte = u32::from(bytes.next()?);
    Some(if byte < 0x80 { byte } else { byte & 0x7f | varint(bytes)? << 7 })
}

fn signed(number: u32) -> f64 {
    f64::from((number >> 1) as i32 ^ -((number & 1) as i32))
}

impl Glyph {
    /// How far it moves the pen, in ems.
    pub fn advance(&self) -> f64 {
        f64::from(self.advance) / 1000.0
    }

    /// What it covers, in ems from its origin.
    pub fn ink(&self) -> Rect {
        let [left, top, right, bottom] = self.ink.map(|length| f64::from(length) / 1000.0);
        Rect::new(left, top, right, bottom)
    }

    /// A number that no other glyph with an outline has, in either style.
    pub fn id(&self) -> usize {
        self.outline.start.into()
    }

    /// Its contours.
    pub fn outline(&self) -> Vec<Segment> {
        let mut bytes = OUTLINES[self.outline.start.into()..self.outline.end.into()].iter().copied();
        let mut segments = Vec::new();
        let mut at = Point::ZERO;
        let mut control: Option<Point> = None;
        while let Some((x, y)) = varint(&mut bytes).zip(varint(&mut bytes)) {
            at += Vec2::new(signed(x >> 2), signed(y));
            match x & 3 {
                0 => segments.extend(control.replace(at).map(|before| Segment::Curve(before, before.midpoint(at)))),
                1 => segments.push(control.take().map_or(Segment::Line(at), |control| Segment::Curve(control, at))),
                _ => segments.push(Segment::Start(at)),
            }
        }
        segments
    }
}
