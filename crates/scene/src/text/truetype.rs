//! Reads outlines from the bundled TrueType files, so that the page carries each glyph only once. It trusts its input,
//! and knows only what those files use.

use kurbo::{Point, Vec2};

/// The units of an outline in one em: half as many as the fonts have.
pub const OUTLINE_UNITS: f64 = 500.0;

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

/// A font's bytes, and where two of its tables begin.
pub(super) struct File {
    pub bytes: &'static [u8],
    pub loca: usize,
    pub glyf: usize,
}

/// The bytes that are still to be read.
struct Reader(&'static [u8]);

impl Reader {
    fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    fn word(&mut self) -> i16 {
        i16::from_be_bytes([self.byte(), self.byte()])
    }

    /// Each point's place along one axis. `short` and `same` are that axis's bits of a flag.
    fn coordinates(&mut self, flags: &[u8], short: u8, same: u8) -> Vec<f64> {
        let mut at = 0.0;
        let next = |flag: &u8| {
            at += match (flag & short != 0, flag & same != 0) {
                (true, true) => f64::from(self.byte()),
                (true, false) => -f64::from(self.byte()),
                (false, true) => 0.0,
                (false, false) => f64::from(self.word()),
            };
            at
        };
        flags.iter().map(next).collect()
    }

    /// A glyph of its own contours.
    fn simple(&mut self, contours: i16, offset: Vec2, out: &mut Vec<Segment>) {
        let ends: Vec<usize> = (0..contours).map(|_| self.word() as usize + 1).collect();
        (0..self.word()).for_each(|_| _ = self.byte());
        let mut flags = Vec::new();
        while flags.len() < ends.last().copied().unwrap_or(0) {
            let flag = self.byte();
            let repeats = if flag & 8 == 0 { 0 } else { self.byte() };
            flags.extend((0..=repeats).map(|_| flag));
        }
        let [xs, ys] = [self.coordinates(&flags, 2, 16), self.coordinates(&flags, 4, 32)];
        let point = |at: usize| {
            let place = Point::new((xs[at] + offset.x) / 2.0, -(ys[at] + offset.y) / 2.0);
            (place.round(), flags[at] & 1 != 0)
        };
        let mut start = 0;
        for end in ends {
            contour(&(start..end).map(point).collect::<Vec<_>>(), out);
            start = end;
        }
    }
}

/// One contour, from its points and whether each is on the curve. Midway between two that are not, there is one that is.
fn contour(points: &[(Point, bool)], out: &mut Vec<Segment>) {
    let point = |at: usize| points[at % points.len()];
    let joint = |at: usize| match (point(at), point(at + 1)) {
        (_, (place, true)) | ((place, true), _) => place,
        ((first, _), (second, _)) => first.midpoint(second),
    };
    out.push(Segment::Start(joint(points.len() - 1)));
    for at in 0..points.len() {
        match (point(at), point(at + 1)) {
            ((control, false), _) => out.push(Segment::Curve(control, joint(at))),
            (_, (end, true)) => out.push(Segment::Line(end)),
            _ => {}
        }
    }
}

impl File {
    /// Appends the contours of a glyph that has any, moved by `offset` in the font's own units.
    pub fn outline(&self, index: u16, offset: Vec2, out: &mut Vec<Segment>) {
        let start = 2 * usize::from(Reader(&self.bytes[self.loca + 2 * usize::from(index)..]).word() as u16);
        let mut reader = Reader(&self.bytes[self.glyf + start..]);
        let [contours, ..] = [(); 5].map(|()| reader.word());
        if contours >= 0 {
            return reader.simple(contours, offset, out);
        }
        // It is made of other glyphs.
        let mut has_more = true;
        while has_more {
            let [flags, part] = [reader.word(), reader.word()];
            let [x, y] = [(); 2]
                .map(|()| f64::from(if flags & 1 == 0 { i16::from(reader.byte() as i8) } else { reader.word() }));
            self.outline(part as u16, offset + Vec2::new(x, y), out);
            has_more = flags & 32 != 0;
        }
    }
}
