//! Reads the bundled fonts, and writes each glyph's metrics and outline for `src/text/font.rs`.

use std::{env, error::Error, fmt::Write, fs, path::Path};

use ttf_parser::{Face, OutlineBuilder};

/// Outlines keep half the precision of the fonts' thousandths of an em.
const COARSENING: f32 = 2.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Control,
    OnCurve,
    Start,
}

/// A glyph's points, without those that lie midway between two control points.
#[derive(Default)]
struct Points(Vec<(Kind, [f32; 2])>);

impl OutlineBuilder for Points {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push((Kind::Start, [x, y]));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push((Kind::OnCurve, [x, y]));
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        if let [.., (Kind::Control, before), (Kind::OnCurve, joint)] = self.0[..]
            && joint == [(before[0] + control_x) / 2.0, (before[1] + control_y) / 2.0]
        {
            self.0.pop();
        }
        self.0.extend([(Kind::Control, [control_x, control_y]), (Kind::OnCurve, [x, y])]);
    }

    fn curve_to(&mut self, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) {
        panic!("the fonts must have TrueType outlines");
    }

    fn close(&mut self) {}
}

fn push_varint(out: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

/// Each point as its step from the last: x with the point's kind in its two lowest bits, then y downwards.
fn pack(points: &Points, out: &mut Vec<u8>) {
    let unsigned = |step: i32| ((step << 1) ^ (step >> 31)) as u32;
    let mut last = [0, 0];
    for &(kind, [x, y]) in &points.0 {
        let next = [x, -y].map(|length| (length / COARSENING).round() as i32);
        push_varint(out, unsigned(next[0] - last[0]) << 2 | kind as u32);
        push_varint(out, unsigned(next[1] - last[1]));
        last = next;
    }
}

fn glyph_table(name: &str, outlines: &mut Vec<u8>) -> Result<String, Box<dyn Error>> {
    let file =
        wuff::decompress_woff2(&fs::read(format!("fonts/{name}.woff2"))?).map_err(|error| format!("{error:?}"))?;
    let face = Face::parse(&file, 0)?;
    assert_eq!(face.units_per_em(), 1000);
    let mut table = format!("static {}: &[Glyph] = &[\n", name.to_uppercase());
    for character in ' '..='\u{ffff}' {
        let Some(id) = face.glyph_index(character).filter(|id| id.0 != 0) else { continue };
        let mut points = Points::default();
        let ink =
            face.outline_glyph(id, &mut points).map_or([0; 4], |ink| [ink.x_min, -ink.y_max, ink.x_max, -ink.y_min]);
        let start = outlines.len();
        pack(&points, outlines);
        let advance = face.glyph_hor_advance(id).ok_or("a glyph has no width")?;
        let code = u32::from(character);
        writeln!(
            table,
            "Glyph {{ code: {code}, advance: {advance}, ink: {ink:?}, outline: {start}..{} }},",
            outlines.len()
        )?;
    }
    Ok(table + "];\n")
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=fonts");
    let folder = env::var("OUT_DIR")?;
    let mut outlines = Vec::new();
    let tables = glyph_table("upright", &mut outlines)? + &glyph_table("italic", &mut outlines)?;
    fs::write(Path::new(&folder).join("glyphs.rs"), tables)?;
    Ok(fs::write(Path::new(&folder).join("outlines.bin"), outlines)?)
}
