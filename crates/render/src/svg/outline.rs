//! Glyphs as path data, so that text looks the same in every program and costs a browser no layout.

use std::{cell::RefCell, collections::BTreeMap};

use zigzag_scene::{
    Point, Vec2,
    text::{OUTLINE_UNITS, Run, Segment},
};

use crate::decimal::push_decimal;

thread_local! {
    /// Each glyph's path, by the glyph and its scale in hundredths.
    static PATHS: RefCell<BTreeMap<usize, String>> = const { RefCell::new(BTreeMap::new()) };
}

fn push_command(out: &mut String, command: char, steps: &[Vec2]) {
    out.push(command);
    for (at, number) in steps.iter().flat_map(|step| [step.x, step.y]).enumerate() {
        if at > 0 && number >= 0.0 {
            out.push(' ');
        }
        push_decimal(out, number, 0);
    }
}

/// A glyph's contours in relative commands, so that they can follow a move to any place.
fn path(outline: Vec<Segment>, scale: f64) -> String {
    let scaled = |point: Point| (point.to_vec2() * scale).round();
    let mut out = String::new();
    let mut pen = Vec2::ZERO;
    for segment in outline {
        let (Segment::Start(end) | Segment::Line(end) | Segment::Curve(_, end)) = segment;
        let step = scaled(end) - pen;
        match segment {
            Segment::Start(_) => push_command(&mut out, 'm', &[step]),
            Segment::Line(_) => push_command(&mut out, 'l', &[step]),
            Segment::Curve(control, _) => push_command(&mut out, 'q', &[scaled(control) - pen, step]),
        }
        pen += step;
    }
    out
}

/// Appends the glyphs of a run, in [`OUTLINE_UNITS`] to the em of its line.
pub(super) fn push_run(out: &mut String, run: &Run) {
    let mut pen = run.at.to_vec2();
    for character in run.text.chars() {
        if let Some(glyph) = run.face.glyph(character).filter(|glyph| glyph.ink().area() > 0.0) {
            push_command(out, 'M', &[(pen * OUTLINE_UNITS).round()]);
            let id = (usize::from(glyph.index()) * 2 + run.face as usize) * 128 + (run.scale * 100.0) as usize;
            PATHS.with_borrow_mut(|paths| {
                out.push_str(paths.entry(id).or_insert_with(|| path(run.face.outline(glyph), run.scale)))
            });
        }
        pen.x += run.face.advance(character) * run.scale;
    }
}
