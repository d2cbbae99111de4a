//! The arithmetic that a repair takes: the two bases, each node's count, and how that grows.

use std::cell::OnceCell;

use zigzag_codes::{
    Array, ArrayInterpreter, Cost, Field,
    hadamard::{HadamardCode, RepairBasis},
};
use zigzag_story::{
    Construction, Edit, ExplicitConstruction, FinishedRun,
    aligned::GENERAL,
    claim::Claim,
    draw::*,
    sheet::SheetStep,
    words::{count, many},
};

/// The largest k for which every node is repaired in both bases to fill the table.
const MAX_FULL_TABLE: usize = 4;
/// The values of k in the chart of growth.
const GROWTH: [usize; 4] = [2, 3, 4, 5];
const BASES: [(RepairBasis, &str); 2] = [(RepairBasis::Standard, "standard"), (RepairBasis::Sylvester, "Sylvester")];

/// The cost of repairing a node in each basis.
fn costs(code: &HadamardCode, stored: &Array, node: usize) -> Option<[Cost; 2]> {
    let run = |basis: RepairBasis| {
        Some(
            ArrayInterpreter::run(&code.repair(node, basis)?.1.plan, stored.damaged(&[node], &[])).ok()?.ledger.total(),
        )
    };
    Some([run(RepairBasis::Standard)?, run(RepairBasis::Sylvester)?])
}

/// The rows of a node, and the operations that repair node 0 in each basis.
fn growth(k: usize) -> Option<(usize, [usize; 2])> {
    let code = HadamardCode::new(Field::new(HadamardCode::smallest_field(k)?).ok()?, k).ok()?;
    let stored = ExplicitConstruction::new(code.clone()).encode(&[]).ok()?;
    Some((stored.shape().rows, costs(&code, &stored, 0)?.map(|cost| cost.adds + cost.muls)))
}

/// The claim that this code repairs the lost node with fewer operations in the standard basis.
#[derive(Debug)]
struct StandardBasisNeedsLess(HadamardCode);

impl Claim for StandardBasisNeedsLess {
    fn words(&self) -> String {
        "The standard basis needs less arithmetic".into()
    }

    fn holds(&self, trial: &FinishedRun) -> bool {
        let operations =
            costs(&self.0, &trial.stored, trial.scenario.lost[0]).map(|costs| costs.map(|cost| cost.adds + cost.muls));
        operations.is_some_and(|[standard, sylvester]| standard < sylvester)
    }
}

/// Counts that are made when a step first asks for them.
#[derive(Default)]
pub(super) struct OperationCounts {
    by_node: OnceCell<Vec<(usize, [Cost; 2])>>,
    by_size: OnceCell<Vec<(usize, [usize; 2])>>,
}

pub(super) fn bases(code: &HadamardCode, lost: usize) -> SheetStep<'_> {
    SheetStep::with_picture("bases", GENERAL, move |figure, sheet| {
        let look =
            |_, _, value: u8| (sheet.trial.names().entry(value), if value == 1 { Tone::Read } else { Tone::Spent });
        let picture = |(basis, name): (RepairBasis, &str)| {
            let entries = &code.scheme(lost, basis).carriers[0].matrix;
            (format!("{name}: sums of {}", entries.row(0).len()), matrix::plot(entries, (1, 1), &look))
        };
        figure.title = "The same sums, in two bases".into();
        figure.hint = "Blank entries are zero.".into();
        figure.caption = "A repair matrix has a row for each sum that a helper sends, and a column for each of its cells. The standard basis is just the pairs. The original repair used Sylvester’s, which mixes those same pairs further.".into();
        Ok(matrix::gallery(BASES.map(picture), 2))
    })
}

impl OperationCounts {
    fn by_node(&self, trial: &FinishedRun, code: &HadamardCode, lost: usize) -> &[(usize, [Cost; 2])] {
        let nodes = (0..trial.shape.n()).filter(|&node| trial.shape.k <= MAX_FULL_TABLE || node == lost);
        self.by_node.get_or_init(|| nodes.filter_map(|node| Some((node, costs(code, &trial.stored, node)?))).collect())
    }

    /// Tables 3 and 4, for any k, from running every repair in them.
    pub fn table<'a>(&'a self, code: &'a HadamardCode, chosen: RepairBasis) -> SheetStep<'a> {
        SheetStep::with_picture("operations", GENERAL, move |figure, sheet| {
            let trial = sheet.trial;
            let lost = trial.scenario.lost[0];
            let row = |&(node, costs): &(usize, [Cost; 2])| {
                let tiles = costs.into_iter().zip(BASES).flat_map(|(cost, (basis, _))| {
                    let tone = if node == lost && basis == chosen { Tone::Sum } else { Tone::Plain };
                    [cost.adds, cost.muls].map(|number| Tile::new(count(number), tone).press(Edit::Lose(vec![node])))
                });
                (Tile::bare(format!("{}, {}", trial.names().node(node), trial.names().role(node))), tiles.collect())
            };
            let words =
                if sheet.context.room.is_narrow() { ["add", "multiply"] } else { ["additions", "multiplications"] };
            let heads = BASES
                .into_iter()
                .flat_map(|(_, basis)| words.map(|what| ColumnHeading::new(what, basis).apart(what == words[0])));
            let rows = self.by_node(trial, code, lost).iter().map(row).collect();
            let table = Table { heads: heads.collect(), rows, has_low_rows: true, ..Table::default() };
            let paper = match (trial.shape.k, trial.shape.field.q()) {
                (2, 7) => " (Table 3)",
                (3, 11) => " (Table 4)",
                _ => "",
            };
            figure.title = sheet.context.claim(StandardBasisNeedsLess(code.clone()));
            figure.hint = "Press a row to repair that node.".into();
            figure.caption =
                "Both bases send the same amount, but Sylvester’s has no zeros to skip. Each figure is counted by running that repair.".into();
            Ok(titled(&format!("Operations to repair each node, by basis{paper}"), table.part()))
        })
    }

    /// Table 2, as bars of the operations for each row of a node.
    pub fn chart(&self) -> SheetStep<'_> {
        SheetStep::with_picture("growth", GENERAL, |figure, _| {
            let sizes = self.by_size.get_or_init(|| GROWTH.into_iter().filter_map(growth).collect());
            let per_cell = |rows: usize, operations: usize| (operations + rows / 2) / rows;
            let most =
                sizes.iter().flat_map(|&(rows, counts)| counts.map(|count| per_cell(rows, count))).max().unwrap_or(1);
            let line = |&(rows, counts): &(usize, [usize; 2])| {
                let bars = [(0, Paint::Read), (1, Paint::Grey)].map(|(basis, paint)| {
                    let value = per_cell(rows, counts[basis]);
                    bar(("work", rows, basis).into(), value, most, paint, &format!("{value}, {}", BASES[basis].1))
                });
                vec![label(TextStyle::HEADING, many(rows, "row")).right(), column(Space::Hair, bars)]
            };
            figure.title = "And the gap widens as nodes get more rows".into();
            figure.hint = "Each bar is counted by running that repair.".into();
            figure.caption =
                "One more data node doubles the rows, $N$. With plain pairs, the standard basis, the work for each cell only creeps up. In Sylvester’s it about doubles too, so the whole grows as $N^2$.".into();
            Ok(titled(
                "Operations for each cell of a lost data node",
                grid(Space::Medium, Space::Large, sizes.iter().map(line)),
            ))
        })
    }
}
