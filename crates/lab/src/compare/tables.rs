//! The comparison's table of costs, and what its other tables share with it.

use zigzag_render::decimal;
use zigzag_story::{
    Edit, Room,
    draw::{Frame, Head, Table, Tile, Tone},
    words::count,
};

use super::measure::Entry;

/// A count, or its order of magnitude once the digits would not fit.
pub(super) fn large(log10: f64, exact: impl FnOnce() -> f64) -> String {
    if log10 < 9.0 { count(exact().round() as u64) } else { format!("about $10^{{{}}}$", log10.round() as u64) }
}

pub(super) fn size(rows: f64) -> String {
    large(rows.log10(), || rows)
}

pub(super) fn worth(nodes: f64) -> String {
    format!("${}N$", if nodes == 1.0 { String::new() } else { decimal(nodes, 2) })
}

pub(super) fn plain(text: impl ToString) -> Tile {
    Tile::new(text, Tone::Plain)
}

pub(super) fn field(entry: &Entry) -> Tile {
    plain(entry.q.map_or("untested".into(), |q| q.to_string()))
}

/// A row, any part of which opens a link.
pub(super) fn row(name: String, link: Option<&String>, tiles: Vec<Tile>) -> (Tile, Vec<Tile>) {
    let opens = |tile: Tile| tile.press(link.cloned().map(Edit::Open));
    (opens(Tile::bare(name)), tiles.into_iter().map(opens).collect())
}

pub(super) fn table(label: &str, heads: &[(&str, &str)], rows: Vec<(Tile, Vec<Tile>)>, room: Room) -> Frame {
    let heads = heads.iter().map(|&(text, note)| Head::new(text, note)).collect();
    Table { heads, rows, tallest_row: Some(44.0), ..Table::default() }.draw(room.size).region(label)
}

fn cost_tiles(entry: &Entry) -> Vec<Tile> {
    let costs = entry.costs;
    let amount = |nodes: f64| {
        plain(if entry.ran() { format!("{} = {}", size(nodes * costs.rows), worth(nodes)) } else { worth(nodes) })
    };
    let distance = match costs.bound.map(|bound| costs.sent / bound - 1.0) {
        None => plain("–"),
        Some(excess) if excess < 1e-9 => Tile::new("meets it", Tone::Rebuilt),
        Some(excess) => plain(format!("+{}%", decimal(100.0 * excess, 0))),
    };
    let update = plain(costs.update.map_or("–".into(), count));
    let operations = plain(entry.operations.map_or("–".into(), |per_cell| decimal(per_cell, 1)));
    vec![plain(size(costs.rows)), field(entry), amount(costs.read), amount(costs.sent), distance, update, operations]
}

pub(super) fn costs(entries: &[Entry], room: Room) -> Frame {
    let heads = [
        ("Rows", "$N$"),
        ("Field", "$q$"),
        ("Read", "cells"),
        ("Sent", "symbols"),
        ("Bound", "on traffic"),
        ("Update", "cells changed"),
        ("Operations", "per lost cell"),
    ];
    let rows = entries.iter().map(|entry| row(entry.label(), entry.link.as_ref(), cost_tiles(entry)));
    table("The cost of the repair in each code", &heads, rows.collect(), room)
}
