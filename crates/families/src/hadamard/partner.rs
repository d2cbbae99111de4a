//! Something to try: find the row that is to be added to row 0. It is judged by rank.

use zigzag_codes::{Code, Matrix, hadamard::HadamardCode};
use zigzag_story::{
    Edit, ExtraView, Figure,
    draw::{ColumnHeading, Part, Table, Tile, Tone},
    sheet::ArraySheet,
    words::agree,
};

pub(super) const PARTNER: ExtraView = ExtraView { word: "partner", label: "Find a pair", instead: true };

/// The most rows to choose among, and the most in one part of the table.
const MAX_ROWS: usize = 32;
const PART: usize = 8;

/// How many facts about a data node's cells in rows 0 and `row` the two parities' sums of those rows hold.
fn facts(code: &HadamardCode, node: usize, row: usize) -> usize {
    let scaled = vec![(0, code.coefficient(node, 0)), (1, code.coefficient(node, row))];
    Matrix::from_rows(code.shape().field, 2, vec![vec![(0, 1), (1, 1)], scaled]).rank()
}

fn verdict(sheet: &ArraySheet, code: &HadamardCode, lost: usize, row: Option<usize>) -> String {
    let names = sheet.trial.names();
    let name = names.node(lost);
    let Some(row) = row else {
        return format!(
            "{name} is lost. Every helper will add row 0 to one other row. Which, so that the survivors merge and {name} does not?"
        );
    };
    let apart: Vec<usize> = (0..code.shape().k).filter(|&node| node != lost && facts(code, node, row) == 2).collect();
    match (&apart[..], facts(code, lost, row)) {
        ([], 2) => format!(
            "Right. In rows 0 and {row} every survivor has the same scale, so one sum from each cancels it. {name}’s differ, so the two parities give its two cells."
        ),
        ([], _) => format!(
            "Not row {row}. The survivors merge, but so does {name}: both parities give the same mix of its two cells."
        ),
        _ => format!(
            "Not row {row}. The scales of {} differ there, so {} would have to send both cells.",
            names.nodes(&apart),
            agree(apart.len(), "it", "they")
        ),
    }
}

pub(super) fn tell(figure: &mut Figure, sheet: &ArraySheet, code: &HadamardCode) -> Part {
    let shape = code.shape();
    let names = sheet.trial.names();
    let lost = sheet.trial.scenario.lost.iter().copied().find(|&node| node < shape.k);
    let chosen = sheet.context.view.row.filter(|&row| row > 0);
    let line = |row: usize| {
        let press = (row > 0).then_some(Edit::Row(Some(row)));
        let tile = |node: usize| {
            let is_lit = row == 0 || chosen == Some(row);
            let tone = if !is_lit {
                Tone::Plain
            } else if Some(node) == lost {
                Tone::Lost
            } else {
                Tone::Read
            };
            Tile::new(code.coefficient(node, row), tone).ring(chosen == Some(row)).press(press.clone())
        };
        (Tile::bare(row).press(press.clone()), (0..shape.k).map(tile).collect())
    };
    let rows = shape.rows.min(MAX_ROWS);
    let head = |node: usize| ColumnHeading { failed: Some(node) == lost, ..ColumnHeading::new(names.node(node), "") };
    let table = Table {
        heads: (0..shape.k).map(head).collect(),
        rows: (0..rows).map(line).collect(),
        parts: (rows / PART).min(if sheet.context.room.is_narrow() { 2 } else { 4 }),
        ..Table::default()
    };
    figure.equations.clear();
    figure.band = 0.0;
    figure.title = "Your turn: which row goes with row 0?".into();
    figure.hint = format!("These are the scales in {}. Press a row.", names.node(shape.k + 1));
    figure.caption = lost.map_or("Fail a data node first.".into(), |lost| verdict(sheet, code, lost, chosen));
    table.part().region("The scale of each data node in each row")
}
