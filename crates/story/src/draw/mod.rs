//! All that a story needs to declare a picture: the general parts of [`zigzag_scene::part`], and tiles, tables and
//! matrices. A story's file imports the whole of it.

mod bar;
mod bar_pair;
mod digits;
pub mod matrix;
mod table;
mod target;
mod tick;
mod tile;
mod titled;
mod tone;

pub use bar::bar;
pub use bar_pair::{BarPair, BarScale, BarValue};
pub use digits::DigitRow;
pub use table::{ColumnHeading, Table};
pub use target::{HotspotMeaning, LaidOutPart, Part, cell_key};
pub use tick::tick_or_cross;
pub use tile::{Tile, highlight, ring};
pub use titled::{side_by_side, titled};
pub use tone::Tone;
pub use zigzag_scene::{Entrance, HotspotRole, MarkKey, Paint, Pen, part::*};
