//! The steps particular to Li and Tang's repair: the recursion, and the rank conditions.

use zigzag_codes::{
    Matrix,
    zigzag::parity::{Level, levels},
};

use super::Alignment;
use crate::{
    Equation, Figure,
    draw::{
        Tile, Tone, matrix,
        table::{Head, Table},
    },
    link::{Coeffs, Scenario},
    story::Names,
    words::count,
};

/// The four matrices at one k, with their blocks marked.
pub(super) fn recursion(figure: &mut Figure, s: &Scenario, names: Names, k: usize) {
    let second = s.lost[0] == s.k + 1;
    let Some(Level { e, f, s: plain, t }) = levels(names.field, k, second).pop() else { return };
    let draw = |name: &str, entries: &Matrix| {
        let corner = |i: usize, j: usize| k > 2 && 2 * i < entries.height() && 2 * j >= entries.width();
        let look = |i, j, value| (names.entry(value), if corner(i, j) { Tone::Sum } else { Tone::Read });
        let (mut panel, frame) = matrix::panel(&format!("${name}^{{({k})}}$"), entries, 330.0, &look);
        if k > 2 {
            panel.add(matrix::blocks(frame, 2, 2));
        }
        panel.width = panel.width.max(300.0);
        panel.height = panel.height.max(120.0);
        panel
    };
    figure.panels = vec![vec![draw("S", &plain), draw("T", &t)], vec![draw("E", &e), draw("F", &f)]];
    figure.hint = "Blank entries are zero. $T$ is the paper's $S$ with a tilde.".into();
    let (data, parity) = if second { ("TA_j", "S") } else { ("S", "T") };
    if k == 2 {
        figure.caption = "The repair matrices $S$ and $T$ grow from these single rows, with $E$ and $F$ to help. Each row of a repair matrix is one sum that a helper will send.".into();
    } else {
        let rules = ["S′ = [S  E;  0  T]", "T′ = [T  −F;  0  S]", "E′ = [E  0;  0  F]", "F′ = [F  0;  0  E]"];
        figure.equations = rules.map(|rule| Equation::plain(format!("${rule}$"))).into();
        figure.caption = format!(
            "Each further data node doubles the matrices: the four blocks of each are the matrices for $k = {}$.",
            k - 1
        );
    }
    if k == s.k {
        figure.caption += &format!(" Data nodes will apply ${data}$, and the other parity ${parity}$");
        figure.caption += if s.coeffs == Coeffs::Negated {
            "."
        } else {
            ", with the columns of odd weight negated to suit this array's signs."
        };
    }
}

/// Conditions (2) to (5), computed from the matrices in use.
pub(super) fn ranks(figure: &mut Figure, story: &Alignment, s: &Scenario, names: Names) {
    let (scheme, rows) = (&story.scheme, story.trial.shape.rows);
    let second = s.lost[0] == s.k + 1;
    let (top, bottom, power) = if second { ("T", "S", "^{−1}") } else { ("S", "T", "") };
    let stacked = |inner: String| format!("$[{top};  {bottom}{inner}]$");
    let mut lines = vec![(
        format!("{}, wanted", names.node(scheme.lost)),
        stacked(format!("A_0{power}")),
        scheme.useful.rank(),
        rows,
    )];
    for l in &scheme.interferers {
        let (node, rank) = (l.helper.node, l.helper.matrix.over(&l.footprint).rank());
        lines.push((
            format!("{}, interfering", names.node(node)),
            stacked(format!("(A_0{power} − A_{{{node}}}{power})")),
            rank,
            rows / 2,
        ));
    }
    let mut table = Table::fitting("The rank conditions", lines.len().max(6), 300.0).titled();
    table.heads = ["matrix", "rank", "needed"].map(|text| Head::new(text, "")).into();
    let row = |(label, stack, rank, needed): (String, String, usize, usize)| {
        let verdict = Tile::new(count(rank), if rank == needed { Tone::Rebuilt } else { Tone::Corrupt });
        (Tile::bare(label), vec![Tile::new(stack, Tone::Plain), verdict, Tile::new(count(needed), Tone::Plain)])
    };
    table.rows = lines.into_iter().map(row).collect();

    let first = &scheme.interferers[0];
    let draw = |title: String, entries: &Matrix| {
        let look = |i: usize, _, value| (names.entry(value), if 2 * i < rows { Tone::Read } else { Tone::Sum });
        let (mut panel, frame) = matrix::panel(&title, entries, 220.0, &look);
        panel.add(matrix::blocks(frame, 1, 2));
        panel
    };
    let pictures = [
        draw(format!("{} in the downloads", names.node(scheme.lost)), &scheme.useful),
        draw(
            format!("{} in the downloads", names.node(first.helper.node)),
            &first.helper.matrix.over(&first.footprint),
        ),
    ];
    figure.panels = vec![pictures.into_iter().chain([table.draw().panel]).collect()];
    figure.hint =
        "The first download is blue, and the second amber. The ranks are computed from these matrices.".into();
    figure.caption = "The lost node must show up in the two downloads with full rank, so that it can be solved for. Every other node must show up with only half, so that its own sums cancel it from both.".into();
}
