//! Unpacks the bundled fonts, and writes each glyph's metrics for `src/text/font.rs`.

use std::{env, error::Error, fmt::Write, fs, path::Path};

use ttf_parser::{Face, Tag, head::IndexToLocationFormat};

/// Writes a font as TrueType, and gives the source of its `Font`.
fn font(name: &str, folder: &Path) -> Result<String, Box<dyn Error>> {
    let packed = fs::read(format!("fonts/{name}.woff2"))?;
    let file = wuff::decompress_woff2(&packed).map_err(|error| format!("{error:?}"))?;
    fs::write(folder.join(format!("{name}.ttf")), &file)?;
    let face = Face::parse(&file, 0)?;
    assert_eq!(face.units_per_em(), 1000);
    assert_eq!(face.tables().head.index_to_location_format, IndexToLocationFormat::Short);

    let mut glyphs = String::new();
    for character in ' '..='\u{ffff}' {
        let Some(id) = face.glyph_index(character).filter(|id| id.0 != 0) else { continue };
        let ink = face.glyph_bounding_box(id).map_or([0; 4], |ink| [ink.x_min, -ink.y_max, ink.x_max, -ink.y_min]);
        let advance = face.glyph_hor_advance(id).ok_or("a glyph has no width")?;
        let code = u32::from(character);
        writeln!(glyphs, "Glyph {{ code: {code}, advance: {advance}, ink: {ink:?}, index: {} }},", id.0)?;
    }
    let start = |tag: &[u8; 4]| {
        let mut tables = face.raw_face().table_records.into_iter();
        tables.find(|table| table.tag == Tag::from_bytes(tag)).map(|table| table.offset).ok_or("a font is not TrueType")
    };
    Ok(format!(
        "Font {{ file: File {{ bytes: include_bytes!(\"{name}.ttf\"), loca: {}, glyf: {} }}, glyphs: &[{glyphs}] }}",
        start(b"loca")?,
        start(b"glyf")?
    ))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=fonts");
    let folder = env::var("OUT_DIR")?;
    let folder = Path::new(&folder);
    let fonts = format!("static FONTS: [Font; 2] = [{}, {}];\n", font("upright", folder)?, font("italic", folder)?);
    Ok(fs::write(folder.join("fonts.rs"), fonts)?)
}
