//! Glyphs as path data, so that text looks the same in every program and costs a browser no layout.

use std::{cell::RefCell, collections::BTreeMap};

use zigzag_scene::{
    Point, Text, Vec2,
    text::{OUTLINE_UNITS, Run, Segment},
};

use crate::decimal::push_decimal;

/// Sizes of type are rounded to this share of a pixel, so that few paths need be kept.
const GRAIN: f64 = 1.0 / 16.0;
/// The most paths that are kept. Text that grows or shrinks passes through many sizes.
const KEPT: usize = 4000;

thread_local! {
    /// Each glyph's path, by the glyph and its size.
    static PATHS: RefCell<BTreeMap<usize, String>> = const { RefCell::new(BTreeMap::new()) };
}

/// Appends a command whose lengths are in hundredths.
fn push_command(out: &mut String, command: char, steps: &[Vec2]) {
    out.push(command);
    for (at, number) in steps.iter().flat_map(|step| [step.x, step.y]).enumerate() {
        if number < 0.0 {
            out.push('-');
        } else if at > 0 {
            out.push(' ');
        }
        let start = out.len();
        push_decimal(out, number.abs() / 100.0, 2);
        if out[start..].starts_with("0.") {
            out.remove(start);
        }
    }
}

/// A glyph's contours in relative commands, so that they can follow a move to any place.
fn path(outline: Vec<Segment>, size: f64) -> String {
    let scaled = |point: Point| (point.to_vec2() * size * 100.0 / OUTLINE_UNITS).round();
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

/// Appends the glyphs of one of a text's runs, in their place and at their size. A `transform` would be shorter, but
/// a browser handles each element that has one separately, in every frame.
pub(super) fn push_run(out: &mut String, text: &Text, run: &Run, offset: Vec2) {
    let mut pen = text.origin().to_vec2() + offset + run.at.to_vec2() * text.size;
    let size = text.size * run.scale;
    let grains = (size / GRAIN).round();
    PATHS.with_borrow_mut(|paths| {
        if paths.len() > KEPT {
            paths.clear();
        }
        for character in run.text.chars() {
            if let Some(glyph) = run.face.glyph(character).filter(|glyph| glyph.ink().area() > 0.0) {
                push_command(out, 'M', &[(pen * 100.0).round()]);
                let id = ((grains as usize) << 17) + usize::from(glyph.index()) * 2 + run.face as usize;
                out.push_str(paths.entry(id).or_insert_with(|| path(run.face.outline(glyph), grains * GRAIN)));
            }
            pen.x += run.face.advance(character) * size;
        }
    });
}
