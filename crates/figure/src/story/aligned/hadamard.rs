//! The steps particular to the Hadamard code: the pairs of rows, and the count of operations.

use zigzag_codes::{
    Cell, Cost, Phase, Run,
    hadamard::{Basis, Hadamard},
};

use super::Alignment;
use crate::{
    Edit, Equation, Figure, Note,
    draw::{
        Tile, Tone,
        table::{Head, Table},
    },
    link::Scenario,
    story::{Names, sheet::Sheet},
    trial::Trial,
    words::{count, set},
};

/// The largest k for which every node is repaired in both bases to fill the table.
const MAX_FULL_TABLE: usize = 4;

pub(super) fn pairs(figure: &mut Figure, sheet: &mut Sheet, story: &Alignment, code: &Hadamard) {
    let (s, lost, half) = (sheet.scene.scenario, story.scheme.lost, story.trial.shape.rows / 2);
    let followed = sheet.scene.view.row.unwrap_or(0) % half;
    sheet.pairs =
        (0..half).map(|i| (code.pair(lost, i), i == followed)).map(|((a, b), active)| (a, b, active)).collect();
    let (a, b) = code.pair(lost, followed);
    sheet.focus = s.survivors().into_iter().flat_map(|node| [a, b].map(|row| Cell::new(node, row))).collect();
    figure.panels = vec![sheet.draw().0];
    figure.equations = vec![Equation::plain(set(sheet.pairs.iter().map(|(a, b, _)| format!("({a}, {b})"))))];
    let why = match lost.checked_sub(s.k) {
        None => format!("Within a pair only the pattern $X_{{{0}}}$ changes sign. So every other node has the same coefficient in both rows, and only $f_{{{0}}}$ does not.", lost + 1),
        Some(0) => "Within a pair every pattern changes sign. The data nodes add each pair, and the other parity subtracts it.".into(),
        Some(_) => "Within a pair every pattern but $X_0$ changes sign. The data nodes scale by $A_i$ and add each pair, and the other parity subtracts it.".into(),
    };
    let basis = if s.basis == Basis::Sylvester {
        " In the Sylvester basis, the pair sums are then mixed by a Hadamard matrix."
    } else {
        ""
    };
    figure.caption = format!("The rows are taken in pairs. {why}{basis}");
}

/// The arithmetic of this run, phase by phase.
pub(super) fn tally(trial: &Trial) -> Note {
    let ledger = &trial.run.ledger;
    let phases = [
        ("Download", ledger.phase(Phase::Download)),
        ("Cancel", ledger.phase(Phase::Cancel)),
        ("Recover", ledger.phase(Phase::Solve)),
        ("In all", ledger.total()),
    ];
    let rows = phases.map(|(name, cost)| vec![name.into(), count(cost.adds), count(cost.muls)]);
    Note {
        title: "Operations".into(),
        table: [vec![["Phase", "Add", "Multiply"].map(String::from).into()], rows.into()].concat(),
        ..Note::default()
    }
}

/// Tables 3 and 4, for any k, from running every repair in them.
pub(super) fn operations(figure: &mut Figure, story: &Alignment, code: &Hadamard, s: &Scenario, names: Names) {
    let run = |node: usize, basis: Basis| -> Option<Cost> {
        let (_, aligned) = code.repair(node, basis)?;
        Some(Run::run(&aligned.plan, story.trial.stored.damaged(&[node], &[])).ok()?.ledger.total())
    };
    let costs = story.operations.get_or_init(|| {
        let nodes = (0..s.n()).filter(|&node| s.k <= MAX_FULL_TABLE || node == story.scheme.lost);
        nodes.filter_map(|node| Some((node, [run(node, Basis::Standard)?, run(node, Basis::Sylvester)?]))).collect()
    });
    let paper = [(2, 7, " (Table 3)"), (3, 11, " (Table 4)")].into_iter().find(|&(k, q, _)| (k, q) == (s.k, s.q()));
    let mut table = Table::fitting(
        format!("Operations to repair each node{}", paper.map_or("", |(.., name)| name)),
        costs.len().max(5),
        250.0,
    )
    .titled();
    let heads = ["standard basis", "Sylvester basis"].into_iter().flat_map(|basis| {
        ["additions", "multiplications"].map(|what| Head::new(what, basis).wide(136.0).apart(what == "additions"))
    });
    table.heads = heads.collect();
    for &(node, both) in costs {
        let tiles = both.into_iter().zip([Basis::Standard, Basis::Sylvester]).flat_map(|(cost, basis)| {
            let current = node == story.scheme.lost && basis == s.basis;
            [cost.adds, cost.muls].map(|number| {
                Tile::new(count(number), if current { Tone::Sum } else { Tone::Plain }).press(Edit::set("lost", node))
            })
        });
        table.rows.push((Tile::bare(format!("{}, {}", names.node(node), names.role(node))), tiles.collect()));
    }
    figure.panels = vec![vec![table.draw().panel]];
    figure.hint = "Click a row to repair that node.".into();
    figure.caption = "Both bases send the same amount. But the standard basis has two entries in each row where Sylvester's has no zeros at all, so it needs far less arithmetic. Each figure is counted by running that repair.".into();
}
