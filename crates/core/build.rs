//! Reads the built-in lessons, so that the page needs no Markdown reader to show them.

use std::{env, error::Error, fs, path::Path};

use zigzag_lesson::Lesson;

/// The name of every lesson, in teaching order.
const NAMES: [&str; 15] = [
    "cost",
    "invent",
    "zigzags",
    "sums",
    "hadamard",
    "lost-parity",
    "anynode",
    "parity",
    "clay",
    "losses",
    "cooperative",
    "errors",
    "shift",
    "rdp",
    "choose",
];

fn read(name: &str) -> Result<Lesson, Box<dyn Error>> {
    let path = format!("lessons/{name}.md");
    let lesson =
        zigzag_notes::read_lesson(&fs::read_to_string(&path)?).map_err(|mistake| format!("{path}: {mistake}"))?;
    match lesson.warnings.first() {
        Some(warning) => Err(format!("{path}: {warning}").into()),
        None => Ok(Lesson { name: name.into(), ..lesson }),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=lessons");
    println!("cargo::rustc-env=FIRST_LESSON={}", NAMES[0]);
    let lessons = NAMES.into_iter().map(read).collect::<Result<Vec<_>, _>>()?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("lessons.bin"), zigzag_lesson::to_bytes(&lessons))?)
}
