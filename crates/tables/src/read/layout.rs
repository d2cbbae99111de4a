//! Finds the table among titles, headings, row labels, rules and notes.
//!
//! A heading such as `C0` reads as a formula too. What tells the two apart is that a code repeats its symbols: a
//! row or column belongs to the table if some cell of it shares a name with another cell.

use zigzag_codes::Cell;
use zigzag_story::{
    Problem,
    words::{agree, capital, excerpt, numbered},
};

use super::{
    ReadingChoices, Understanding, problem,
    rows::{LayoutItem, Row, rows_in, tie, turned},
    spelling::{has_xor, plainly},
};
use crate::{
    formula::{Formula, SymbolName},
    grid::{self, FormulaGrid, MAX_HEADING},
};

/// The cells of a table.
pub(super) struct FoundCells {
    pub grid: FormulaGrid,
    /// Whether some cell adds by exclusive or.
    pub has_xor: bool,
}

/// Whether a column numbers or names the rows.
fn is_labels(body: &[Row], heading: Option<&Row>, column: usize) -> bool {
    let items = || body.iter().filter_map(|row| row.items.get(column));
    let corner = heading.and_then(|row| row.items.get(column)).map(|item| plainly(&item.text).to_lowercase());
    let says_row = |item: &LayoutItem| {
        item.names().count() == 1 && item.names().all(|name| ["r", "row"].contains(&name.base.to_lowercase().as_str()))
    };
    let is_label = |item: &LayoutItem| item.formula.is_err() || item.text == "0" || says_row(item);
    column == 0 && heading.is_some_and(Row::has_corner)
        || !items().any(|item| item.is_tied)
            && (items().all(is_label)
                || corner.is_some_and(|corner| ["", "rows", "i", "x", "#"].contains(&corner.as_str())))
}

/// The columns from the first to the last that hold formulas.
fn columns(body: &[Row], heading: Option<&Row>) -> std::ops::Range<usize> {
    let width = body.iter().map(|row| row.items.len()).max().unwrap_or(0);
    let is_empty = |column: usize| body.iter().all(|row| row.items.get(column).is_none_or(LayoutItem::is_blank));
    let is_remarks = |column: usize| {
        body.iter().filter_map(|row| row.items.get(column)).all(|item| item.is_blank() || item.is_prose())
    };
    let is_exact = heading.is_some_and(Row::has_corner);
    let end = (0..width)
        .rfind(|&column| !if is_exact { is_empty(column) } else { is_remarks(column) })
        .map_or(0, |last| last + 1);
    let start = (0..end).find(|&column| !is_empty(column)).unwrap_or(0);
    start + usize::from(is_labels(body, heading, start))..end
}

fn cells(row: &Row, at: usize, columns: &std::ops::Range<usize>) -> Result<Vec<Formula>, Problem> {
    let cell = |(node, column): (usize, usize)| {
        let (line, within) = row.items.get(column).map_or((row.line, column + 1), |item| item.place);
        let place = format!(" (line {line}, column {within})");
        let Some(item) = row.items.get(column) else {
            let message = format!("Row {at} has no cell for node {node}{place}.");
            return Err(problem(message, "Give every row as many cells as the others, with 0 for an empty one."));
        };
        item.formula.clone().map_err(|mistake| grid::mistake(Cell::new(node, at), &place, &item.text, mistake))
    };
    columns.clone().enumerate().map(cell).collect()
}

/// Whether there is a sum of symbols from one line of a text to another.
pub(super) fn has_sums_on(text: &str, [first, last]: [usize; 2]) -> bool {
    let is_sum = |item: &LayoutItem| item.names().any(|name| item.names().next() != Some(name));
    rows_in(text)
        .is_ok_and(|rows| rows.iter().any(|row| (first..=last).contains(&row.line) && row.items.iter().any(is_sum)))
}

/// Whether a text has a row with a sum in it, or rows that repeat a symbol.
pub(super) fn has_formulas(text: &str) -> bool {
    let has_sum = |row: &Row| row.filled() > 1 && row.items.iter().any(LayoutItem::is_sum);
    let has_repeats = |rows: &mut Vec<Row>| {
        tie(rows);
        rows.iter().any(Row::is_tied)
    };
    rows_in(text).is_ok_and(|mut rows| rows.iter().any(has_sum) || has_repeats(&mut rows))
}

/// Whether the first of some rows holds headings, although one of them is also the name of a symbol. Each such symbol
/// has a cell of its own further down, and the row has a name that nothing else has. That name is a capital above a
/// column of sums, or a rule stands below the row.
fn is_heading_with_a_clash(rows: &[Row]) -> bool {
    let [first, below @ ..] = rows else { return false };
    let below = || below.iter().filter(|row| row.filled() > 1);
    let is_stored_below =
        |item: &LayoutItem| below().flat_map(|row| &row.items).any(|other| other.names().eq(item.names()));
    let is_underlined = first.is_underlined && !below().any(|row| row.is_underlined);
    let is_heading = |(column, item): (usize, &LayoutItem)| {
        let heads_sums = below().all(|row| row.items.get(column).is_some_and(LayoutItem::is_sum));
        !item.is_tied
            && item.names().count() == 1
            && (is_underlined || heads_sums && item.text.starts_with(char::is_uppercase))
    };
    first.is_tied()
        && first.items.iter().all(|item| !item.has_sign() && (!item.is_tied || is_stored_below(item)))
        && first.items.iter().enumerate().any(is_heading)
        && below().count() > 0
}

/// The place of the first row of cells.
fn first_row(rows: &[Row], has_heading: Option<bool>, notices: &mut Vec<String>) -> Result<usize, Problem> {
    let tests: [fn(&Row) -> bool; 3] = [Row::is_tied, Row::can_be_read, |row| row.filled() > 1];
    let after_corner = rows.iter().position(Row::has_corner).map(|at| at + 1).filter(|&at| at < rows.len());
    let first = after_corner.or(tests.iter().find_map(|test| rows.iter().position(test))).ok_or_else(|| {
        problem(
            "No line of this has two cells.",
            "Give a matrix of numbers, or a table of formulas with a tab, comma, semicolon, | or & between the cells of a row: a, b, a + b.",
        )
    })?;
    // A row above with as many cells, and a sum among them, is no heading: its mistakes must be named.
    let is_misread = |row: &&Row| {
        after_corner.is_none() && row.filled() == rows[first].filled() && row.items.iter().any(LayoutItem::has_sign)
    };
    let first = first - rows[..first].iter().rev().take_while(is_misread).count();
    let is_headed = rows[..first].last().is_some_and(|row| row.filled() > 1);
    Ok(match (has_heading, is_headed) {
        (Some(false), true) => first - 1,
        (Some(true), false) => (first + 1).min(rows.len() - 1),
        (None, false) if is_heading_with_a_clash(&rows[first..]) => {
            notices.push(format!(
                "Line {} was taken as headings, although it has the name of a symbol.",
                rows[first].line
            ));
            first + 1
        }
        _ => first,
    })
}

/// Refuses a table that shows where the parity cells are, but not what they hold.
fn check_formulas(body: &[Row], heading: Option<&Row>, grid: &FormulaGrid) -> Result<(), Problem> {
    let names: Vec<&SymbolName> = grid.cells().flat_map(|(_, formula)| formula.uses()).collect();
    let is_parity =
        |name: &&SymbolName| name.base.ends_with(['p', 'q', 'P', 'Q']) || name.base.eq_ignore_ascii_case("parity");
    let is_layout = names.iter().any(is_parity) && !heading.is_some_and(Row::has_corner);
    let has_sums = body.iter().flat_map(|row| &row.items).any(LayoutItem::is_sum);
    if is_layout && !has_sums && (0..names.len()).all(|at| !names[..at].contains(&names[at])) {
        let message = "No cell of this table is a sum or a copy of another, so no parity has a formula.";
        return Err(problem(message, "Write what each parity cell holds, such as Ap = A1 + A2."));
    }
    Ok(())
}

/// Says what was left out beside or below the cells.
fn note_omissions(notes: &[Row], body: &[Row], end: usize, headings: &[String], notices: &mut Vec<String>) {
    if !notes.is_empty() {
        let lines = capital(&numbered("line", &notes.iter().map(|row| row.line).collect::<Vec<_>>()));
        notices.push(format!(
            "{lines} {} left out.",
            agree(notes.len(), "was taken as a note, and was", "were taken as notes, and were")
        ));
    }
    if let Some(item) = body.iter().flat_map(|row| row.items.iter().skip(end)).find(|item| !item.is_blank()) {
        notices.push(format!("The column that has “{}” was taken as remarks, and was left out.", excerpt(&item.text)));
    }
    if let Some(heading) = headings.iter().find(|heading| heading.chars().count() > MAX_HEADING) {
        notices.push(format!(
            "A heading keeps only its first {MAX_HEADING} characters, so “{}” was shortened.",
            excerpt(heading)
        ));
    }
}

/// The cells of the table in some text.
pub(super) fn cells_in(
    text: &str,
    choices: &ReadingChoices,
    understanding: &mut Understanding,
) -> Result<FoundCells, Problem> {
    let mut rows = rows_in(text)?;
    let is_node = |row: &&Row| row.filled() > 1 && row.items[0].names_a_node() && !row.items[1].names_a_node();
    let mut nodes: Vec<&Row> = rows.iter().filter(is_node).collect();
    let is_by_lines = choices.is_by_lines.unwrap_or(nodes.len() > 1);
    understanding.choices.is_by_lines = Some(is_by_lines);
    if nodes.len() < 2 {
        nodes = rows.iter().filter(|row| row.filled() > 1).collect();
    }
    if is_by_lines {
        rows = turned(&nodes);
    }
    tie(&mut rows);

    let below = rows.split_off(first_row(&rows, choices.has_heading, &mut understanding.notices)?);
    let heading = rows.last().filter(|row| row.filled() > 1);
    understanding.choices.has_heading = Some(heading.is_some());
    // Notes and comments have one cell, and a long table may repeat its heading.
    let is_note = |row: &Row| {
        row.filled() == 1 && !row.items.iter().any(|item| item.is_tied) || row.items[0].text.starts_with('#')
    };
    let (notes, mut body): (Vec<Row>, Vec<Row>) = below.into_iter().partition(is_note);
    body.retain(|row| heading.is_none_or(|heading| heading.texts() != row.texts()));
    let lines = || body.iter().flat_map(|row| &row.items).map(|item| item.place.0);
    understanding.lines = lines().min().zip(lines().max()).map(Into::into);

    let columns = columns(&body, heading);
    grid::check_size(columns.len(), body.len())?;
    let head = |row: &Row| {
        columns.clone().map(|column| row.items.get(column).map_or(String::new(), |item| plainly(&item.text))).collect()
    };
    let headings: Vec<String> = heading.map(head).unwrap_or_default();
    note_omissions(&notes, &body, columns.end, &headings, &mut understanding.notices);
    let formulas = body.iter().enumerate().map(|(at, row)| cells(row, at, &columns)).collect::<Result<_, _>>()?;
    let grid = FormulaGrid::new(headings, formulas)?;
    check_formulas(&body, heading, &grid)?;
    Ok(FoundCells { grid, has_xor: body.iter().flat_map(|row| &row.items).any(|item| has_xor(&item.text)) })
}
