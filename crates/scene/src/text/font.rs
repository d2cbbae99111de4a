//! The bundled typeface: its files, and the metrics that `build.rs` reads from them.

use kurbo::{Rect, Vec2};

use super::truetype::{File, Segment};

struct Font {
    file: File,
    /// By rising character.
    glyphs: &'static [Glyph],
}

include!(concat!(env!("OUT_DIR"), "/fonts.rs"));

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

    /// Its TrueType file.
    pub fn file(self) -> &'static [u8] {
        FONTS[self as usize].file.bytes
    }

    /// A character's glyph, if this style has one.
    pub fn glyph(self, character: char) -> Option<&'static Glyph> {
        let glyphs = FONTS[self as usize].glyphs;
        let code = u16::try_from(u32::from(character)).ok()?;
        glyphs.binary_search_by_key(&code, |glyph| glyph.code).ok().map(|at| &glyphs[at])
    }

    /// The contours of one of its glyphs.
    pub fn outline(self, glyph: &Glyph) -> Vec<Segment> {
        let mut segments = Vec::new();
        if glyph.ink().area() > 0.0 {
            FONTS[self as usize].file.outline(glyph.index, Vec2::ZERO, &mut segments);
        }
        segments
    }
}

/// One character of one style.
#[derive(Debug)]
pub struct Glyph {
    code: u16,
    advance: u16,
    ink: [i16; 4],
    index: u16,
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

    /// Its number in its file.
    pub fn index(&self) -> u16 {
        self.index
    }
}
