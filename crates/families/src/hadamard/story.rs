//! The steps particular to the Hadamard code: the pairs of rows, and the count of operations.

use std::cell::OnceCell;

use zigzag_codes::{
    Cell, Cost, Phase, Run,
    align::Scheme,
    hadamard::{Basis, Hadamard},
};
use zigzag_scene::Size;
use zigzag_story::{
    Edit, Figure, Note, Step, Trial, aligned,
    draw::{Head, TITLE, Table, Tile, Tone, titled},
    equation::Claim,
    rebuild,
    sheet::{Pair, Sheet},
    words::{count, set},
};

use super::patterns;
use crate::papers::TYL;

/// The largest k for which every node is repaired in both bases to fill the table.
const MAX_FULL_TABLE: usize = 4;
const BASES: [(Basis, &str); 2] = [(Basis::Standard, "standard"), (Basis::Sylvester, "Sylvester")];

pub(super) struct Pairing {
    code: Hadamard,
    basis: Basis,
    /// Some nodes, and the cost of repairing each in both bases.
    operations: OnceCell<Vec<(usize, [Cost; 2])>>,
}

impl Pairing {
    pub fn new(code: Hadamard, basis: Basis) -> Self {
        Self { code, basis, operations: OnceCell::new() }
    }

    fn pairs(&self, figure: &mut Figure, sheet: &mut Sheet, lost: usize) {
        let shape = sheet.trial.shape;
        let followed = sheet.context.view.row.unwrap_or(0) % (shape.rows / 2);
        sheet.pairs =
            (0..shape.rows / 2).map(|i| Pair { rows: self.code.pair(lost, i).into(), active: i == followed }).collect();
        let rows = sheet.pairs[followed].rows;
        sheet.focus =
            shape.survivors(&[lost]).into_iter().flat_map(|node| rows.map(|row| Cell::new(node, row))).collect();
        figure.drawing = sheet.draw(sheet.context.room.above(figure.band));
        figure.equations =
            vec![Claim::Words(set(sheet.pairs.iter().map(|Pair { rows: [a, b], .. }| format!("({a}, {b})")))).into()];
        let why = match lost.checked_sub(shape.k) {
            None => format!("Within a pair only the pattern $X_{{{0}}}$ changes sign. So every other node has the same coefficient in both rows, and only $f_{{{0}}}$ does not.", lost + 1),
            Some(0) => "Within a pair every pattern changes sign. The data nodes add each pair, and the other parity subtracts it.".into(),
            Some(_) => "Within a pair every pattern but $X_0$ changes sign. The data nodes scale by $A_i$ and add each pair, and the other parity subtracts it.".into(),
        };
        let mixed = if self.basis == Basis::Sylvester {
            " In the Sylvester basis, the pair sums are then mixed by a Hadamard matrix."
        } else {
            ""
        };
        figure.caption = format!("The rows are taken in pairs. {why}{mixed}");
    }

    fn costs(&self, trial: &Trial, lost: usize) -> &[(usize, [Cost; 2])] {
        let run = |node: usize, basis: Basis| -> Option<Cost> {
            let (_, aligned) = self.code.repair(node, basis)?;
            Some(Run::run(&aligned.plan, trial.stored.damaged(&[node], &[])).ok()?.ledger.total())
        };
        self.operations.get_or_init(|| {
            let nodes = (0..trial.shape.n()).filter(|&node| trial.shape.k <= MAX_FULL_TABLE || node == lost);
            nodes.filter_map(|node| Some((node, [run(node, Basis::Standard)?, run(node, Basis::Sylvester)?]))).collect()
        })
    }

    /// Tables 3 and 4, for any k, from running every repair in them.
    fn operations(&self, figure: &mut Figure, sheet: &Sheet, lost: usize) {
        let trial = sheet.trial;
        let row = |&(node, costs): &(usize, [Cost; 2])| {
            let tiles = costs.into_iter().zip(BASES).flat_map(|(cost, (basis, _))| {
                let tone = if node == lost && basis == self.basis { Tone::Sum } else { Tone::Plain };
                [cost.adds, cost.muls].map(|number| Tile::new(count(number), tone).press(Edit::Lose(vec![node])))
            });
            (Tile::bare(format!("{}, {}", trial.names().node(node), trial.names().role(node))), tiles.collect())
        };
        let words = if sheet.context.room.is_narrow() { ["add", "multiply"] } else { ["additions", "multiplications"] };
        let heads =
            BASES.into_iter().flat_map(|(_, basis)| words.map(|what| Head::new(what, basis).apart(what == words[0])));
        let table = Table {
            heads: heads.collect(),
            rows: self.costs(trial, lost).iter().map(row).collect(),
            tallest_row: Some(50.0),
            ..Table::default()
        };
        let paper = match (trial.shape.k, trial.shape.field.q()) {
            (2, 7) => " (Table 3)",
            (3, 11) => " (Table 4)",
            _ => "",
        };
        let room = sheet.context.room.above(figure.band);
        figure.drawing = titled(
            &format!("Operations to repair each node, by basis{paper}"),
            table.draw(room - Size::new(0.0, TITLE)),
            room.width,
        );
        figure.hint = "Click a row to repair that node.".into();
        figure.caption = "Both bases send the same amount. But the standard basis has two entries in each row where Sylvester's has no zeros at all, so it needs far less arithmetic. Each figure is counted by running that repair.".into();
    }
}

impl aligned::Narrator for Pairing {
    fn source(&self) -> String {
        format!("{TYL}, sections 4 and 5.")
    }

    fn sum(&self, node: usize, i: usize) -> String {
        format!("$y_{{{},{i}}}$", node + 1)
    }

    fn steps(&self) -> [Vec<Step>; 2] {
        [vec![Step::new("pairs", "Matrices")], vec![Step::new("operations", "Check")]]
    }

    fn narrate(&self, step: usize, figure: &mut Figure, sheet: &mut Sheet, scheme: &Scheme) {
        if step == 0 { self.pairs(figure, sheet, scheme.lost) } else { self.operations(figure, sheet, scheme.lost) }
    }

    fn matrices(&self, figure: &mut Figure, sheet: &Sheet) {
        patterns::draw(figure, sheet, &self.code);
    }

    fn read_bound(&self) -> Option<usize> {
        None
    }

    /// The arithmetic of this run, phase by phase.
    fn note(&self, trial: &Trial) -> Note {
        let phases = [("Download", Phase::Download), ("Cancel", Phase::Cancel), ("Recover", Phase::Solve)];
        let costs = phases
            .map(|(name, phase)| (name, trial.run.ledger.phase(phase)))
            .into_iter()
            .chain([("In all", trial.cost())]);
        let rows = costs.map(|(name, cost)| vec![name.into(), count(cost.adds), count(cost.muls)]);
        let heads = ["Phase", "Add", "Multiply"].map(String::from).to_vec();
        Note { title: "Operations".into(), table: [heads].into_iter().chain(rows).collect(), ..Note::default() }
    }
}

impl rebuild::Narrator for Pairing {
    fn name(&self) -> &'static str {
        "Hadamard"
    }

    fn source(&self) -> String {
        format!("{TYL}, section 2.")
    }

    fn why_decode(&self, _: &Trial) -> String {
        "Over this field the sums do not give independent equations, so the loss is decoded.".into()
    }

    fn matrices(&self, figure: &mut Figure, sheet: &Sheet) {
        patterns::draw(figure, sheet, &self.code);
    }
}
