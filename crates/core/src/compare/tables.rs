//! The comparison's table of costs, and what its other tables share with it.

use zigzag_render::decimal;
use zigzag_story::{
    Edit, Room,
    draw::{ColumnHeading, Part, Table, Tile, Tone},
    words::count,
};

use super::{
    amounts::{percent, size, times},
    measure::CodeRow,
};

/// The columns of the table of costs, each with whether a narrow room has it. The chart there has the others.
const COLUMNS: [(&str, &str, bool); 9] = [
    ("Stores", "of the file", false),
    ("Sent", "of the file", false),
    ("Read", "of the file", true),
    ("Bound", "on traffic", true),
    ("Rows", "in a node", false),
    ("Seeks", "runs read", true),
    ("Update", "other cells", true),
    ("Field", "size", false),
    ("Operations", "per lost cell", false),
];

pub(super) fn plain(text: impl ToString) -> Tile {
    Tile::new(text.to_string(), Tone::Plain)
}

pub(super) fn field(entry: &CodeRow) -> Tile {
    plain(entry.q.map_or("untested".into(), |q| q.to_string()))
}

/// A row, any part of which opens a link.
pub(super) fn row(name: String, link: Option<&String>, tiles: Vec<Tile>) -> (Tile, Vec<Tile>) {
    let opens = |tile: Tile| tile.press(link.cloned().map(Edit::Open));
    (opens(Tile::bare(name)), tiles.into_iter().map(opens).collect())
}

pub(super) fn table(label: &str, heads: &[(&str, &str)], rows: Vec<(Tile, Vec<Tile>)>) -> Part {
    let heads = heads.iter().map(|&(text, note)| ColumnHeading::new(text, note)).collect();
    Table { heads, rows, has_low_rows: true, ..Table::default() }.part().region(label)
}

fn range([least, most]: [usize; 2]) -> String {
    if least == most { count(most) } else { format!("{} to {}", count(least), count(most)) }
}

fn cost_tiles(entry: &CodeRow, nodes: usize) -> [Tile; 9] {
    let costs = entry.costs;
    let distance = match costs.bound.map(|bound| costs.sent / bound - 1.0) {
        None => plain("–"),
        Some(excess) if excess < 1e-9 => Tile::new("meets it", Tone::Rebuilt),
        Some(excess) => plain(format!("+{}%", decimal(100.0 * excess, 0))),
    };
    [
        plain(times(entry.share(nodes as f64))),
        plain(percent(entry.traffic())),
        plain(percent(entry.share(costs.read))),
        distance,
        plain(size(costs.pieces)),
        plain(size(costs.seeks)),
        plain(costs.update.map_or("–".into(), range)),
        if entry.code.is_empty() && entry.q.is_none() { plain("–") } else { field(entry) },
        plain(entry.operations.map_or("–".into(), |per_cell| decimal(per_cell, 1))),
    ]
}

/// The table of costs for some number of nodes, with its first few columns.
pub(super) fn costs(entries: &[&CodeRow], nodes: usize, columns: usize, room: Room) -> Part {
    let shown = || (0..columns).filter(|&at| COLUMNS[at].2 || !room.is_narrow());
    let heads: Vec<(&str, &str)> = shown().map(|at| (COLUMNS[at].0, COLUMNS[at].1)).collect();
    let line = |entry: &&CodeRow| {
        let tiles = cost_tiles(entry, nodes);
        let flag = if entry.remark.is_empty() { "" } else { " (!)" };
        row(entry.label() + flag, entry.link.as_ref(), shown().map(|at| tiles[at].clone()).collect())
    };
    table("The cost of the repair in each code", &heads, entries.iter().map(line).collect())
}
