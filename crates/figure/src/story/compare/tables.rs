//! The comparison's three tables.

use super::measure::{Entry, entry};
use crate::{
    Edit,
    draw::{
        Panel, Tile, Tone, decimal,
        table::{Head, Table},
    },
    link::{Kind, Method, Scenario},
    words::count,
};

/// A count, or its order of magnitude once the digits would not fit.
fn large(log10: f64, exact: impl FnOnce() -> f64) -> String {
    if log10 < 9.0 { count(exact().round() as u64) } else { format!("about $10^{{{}}}$", log10.round() as u64) }
}

fn size(rows: f64) -> String {
    large(rows.log10(), || rows)
}

pub(super) fn worth(nodes: f64) -> String {
    format!("${}N$", decimal(nodes as f32, 2).trim_start_matches(|c| c == '1' && nodes == 1.0))
}

fn label(entry: &Entry) -> String {
    format!("{}{}", entry.name, if entry.ran { "" } else { " *" })
}

fn table(label: &str, heads: &[(&str, &str)], rows: Vec<(String, Option<&String>, Vec<Tile>)>) -> Panel {
    let mut table = Table { size: 16.0, padding: 12.0, ..Table::fitting(label, rows.len().max(7), 320.0) };
    table.heads = heads.iter().map(|&(text, note)| Head::new(text, note)).collect();
    for (name, link, tiles) in rows {
        let opens = |tile: Tile| Tile { press: link.cloned().map(Edit::Open), ..tile };
        table.rows.push((opens(Tile::bare(name)), tiles.into_iter().map(opens).collect()));
    }
    table.draw().panel
}

fn plain(text: impl ToString) -> Tile {
    Tile::new(text, Tone::Plain)
}

fn field(entry: &Entry) -> Tile {
    plain(entry.q.map_or("untested".into(), |q| q.to_string()))
}

pub(super) fn costs(entries: &[Entry]) -> Panel {
    let row = |entry: &'_ Entry| {
        let f = entry.figures;
        let amount = |nodes: f64| {
            plain(if entry.ran { format!("{} = {}", size(nodes * f.rows), worth(nodes)) } else { worth(nodes) })
        };
        let distance = match f.bound.map(|bound| f.sent / bound - 1.0) {
            None => plain("–"),
            Some(excess) if excess < 1e-9 => Tile::new("meets it", Tone::Rebuilt),
            Some(excess) => plain(format!("+{}%", decimal(100.0 * excess as f32, 0))),
        };
        let update = plain(f.update.map_or("–".into(), count));
        vec![
            plain(size(f.rows)),
            field(entry),
            amount(f.read),
            amount(f.sent),
            distance,
            update,
            plain(f.operations.map_or("–".into(), |per_cell| decimal(per_cell as f32, 1))),
        ]
    };
    let heads = [
        ("Rows", "$N$"),
        ("Field", "$q$"),
        ("Read", "cells"),
        ("Sent", "symbols"),
        ("Bound", "on traffic"),
        ("Update", "cells changed"),
        ("Operations", "per lost cell"),
    ];
    table(
        "The cost of the repair in each code",
        &heads,
        entries.iter().map(|entry| (label(entry), entry.link.as_ref(), row(entry))).collect(),
    )
}

pub(super) fn two_parity_entries(s: &Scenario) -> Vec<[Entry; 2]> {
    let codes = [
        ("Zigzag, new parity repair", Kind::Zigzag, Method::Auto),
        ("Zigzag, original", Kind::Zigzag, Method::Decode),
        ("Any-node (modified zigzag)", Kind::AnyNode, Method::Auto),
        ("Hadamard", Kind::Hadamard, Method::Auto),
    ];
    let both = |(name, code, for_parity): (&'static str, Kind, Method)| {
        let losing =
            |node: usize, method: Method| entry(name, s, code, &|s| (s.r, s.lost, s.method) = (2, vec![node], method));
        Some([losing(0, Method::Auto)?, losing(s.k, for_parity)?])
    };
    codes.into_iter().filter_map(both).collect()
}

pub(super) fn two_parities(entries: &[[Entry; 2]]) -> Panel {
    let verdict = |yes: bool| if yes { Tile::new("yes", Tone::Rebuilt) } else { plain("no") };
    let least = |entry: &Entry, amount: f64| verdict(entry.figures.bound.is_some_and(|bound| amount <= bound + 1e-9));
    let row = |[data, parity]: &[Entry; 2]| {
        let (a, b) = (data.figures, parity.figures);
        vec![
            field(data),
            plain(size(a.rows)),
            verdict(a.update == Some(2)),
            least(data, a.read),
            least(parity, b.read),
            least(data, a.sent),
            least(parity, b.sent),
        ]
    };
    let heads = [
        ("Field", "$q$"),
        ("Rows", "$N$"),
        ("Least", "update"),
        ("Least read", "data node"),
        ("Least read", "parity node"),
        ("Least sent", "data node"),
        ("Least sent", "parity node"),
    ];
    table(
        "Codes with two parities",
        &heads,
        entries.iter().map(|both| (label(&both[1]), both[1].link.as_ref(), row(both))).collect(),
    )
}

pub(super) fn cooperative(scenario: &Scenario, d: usize, ours: Option<&Entry>) -> Panel {
    let [n, h, gap] = [scenario.n(), scenario.lost.len(), d - scenario.k].map(|number| number as f64);
    let (s, subsets) =
        (gap + 1.0, (0..scenario.lost.len()).fold(1.0, |ways, i| ways * (n - i as f64) / (i + 1) as f64).round());
    // factor · base^power, which may be far beyond floating point.
    let rows =
        |factor: f64, base: f64, power: f64| large(factor.log10() + power * base.log10(), || factor * base.powf(power));
    let odd_part = ((scenario.lost.len() + 1) >> (scenario.lost.len() + 1).trailing_zeros()) as f64;
    let cited = [
        (
            "Ye and Barg",
            "Hadamard",
            (gap > 0.0).then(|| rows(1.0, gap.powf(h - 1.0) * (gap + h), subsets)).ok_or("needs $d > k$"),
            s * n,
        ),
        ("Ye", "Hadamard", Ok(rows(gap + h, s, n)), s * n),
        (
            "Liu, Cai and Tang, 2023",
            "Hadamard",
            (gap == 1.0).then(|| rows(odd_part, 2.0, n)).ok_or("needs $d = k + 1$"),
            s * n,
        ),
        ("Zhang, Zhang and Wang", "Long MDS", Ok(rows(1.0, gap + h, subsets)), n + gap),
        ("Zhang, Li and Hu", "Long MDS", Ok(rows(gap + h, s, (n / 2.0).ceil())), s * n + 1.0),
    ];
    let row = |(name, family, rows, q): (&str, &str, Result<String, &str>, f64)| {
        (
            name.to_owned(),
            None,
            vec![plain(family), plain(rows.unwrap_or_else(str::to_owned)), plain(size(q)), plain("cited")],
        )
    };
    let mut lines: Vec<_> = cited.into_iter().map(row).collect();
    lines.extend(ours.map(|entry| {
        let texts = [
            "Zigzag".into(),
            size(entry.figures.rows),
            size(n + 1.0),
            if entry.ran { "run here" } else { "formula *" }.into(),
        ];
        ("Liu, Cai and Tang".into(), entry.link.as_ref(), texts.map(|text| Tile::new(text, Tone::Read)).into())
    }));
    table(
        "Codes with optimal cooperative repair",
        &[("Family", ""), ("Rows", "$N$"), ("Field", "at least"), ("Source", "")],
        lines,
    )
}
