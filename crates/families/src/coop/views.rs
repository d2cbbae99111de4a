//! What takes the place of a step's picture on request: the whole array, or the parity matrices.

use std::ops::Range;

use zigzag_scene::text::spoken;
use zigzag_story::{
    Control, Edit, Equation, ExtraView, Figure, View,
    draw::*,
    sheet::map,
    words::{capital, count, many},
};

use super::{moment::RunAtStep, run::CoopRun};

/// The most cells that are drawn at once.
const MAX_CELLS: usize = 600;
/// The rows of a table whose height the title and the buttons take, and the gap between two tables.
const TITLE_AND_BUTTONS: usize = 4;
const BETWEEN_TABLES: usize = 30;

fn table(moment: &RunAtStep, instance: usize, rows: Range<usize>, parts: usize) -> Table {
    let head = |node: usize| ColumnHeading {
        failed: moment.lost().contains(&node),
        node: Some(node),
        ..ColumnHeading::new(node.to_string(), "")
    };
    let line = |a: usize| {
        let tile = |node: usize| {
            let cell = moment.code.cell(node, instance, a);
            let has_names = moment.symbols.paper && !moment.context.view.values;
            let text = if has_names { format!("$f_{{{node},{a}}}$") } else { moment.shown_value(cell) };
            let tile = Tile::new(text, moment.state(cell).into()).described(moment.trial.names().cell(cell));
            tile.cell(cell, moment.state(cell)).press(Edit::Row(Some(cell.row)))
        };
        let is_chosen = moment.context.view.row == Some(instance * moment.code.span + a) && moment.code.span > 1;
        let name = if moment.symbols.paper || moment.code.s == 1 { a.to_string() } else { moment.symbols.digits(a) };
        (Tile::bare(name).ring(is_chosen), (0..moment.n()).map(tile).collect())
    };
    let heads = (0..moment.n()).map(head).collect();
    Table { heads, rows: rows.map(line).collect(), parts, has_low_rows: true, ..Table::default() }
}

/// Buttons to the rows before and after those that are drawn.
fn page_buttons(moment: &RunAtStep, rows: &Range<usize>) -> Part {
    let span = moment.code.span;
    let button = |words: &str, a: Option<usize>| {
        let tile = Tile::new(words, if a.is_some() { Tone::Plain } else { Tone::Spent });
        let tile = tile.styled(TextStyle::REMARK).high(Length::fixed(24.0));
        a.into_iter().fold(tile, |tile, a| tile.spot(words, Edit::Row(Some(moment.instance * span + a))))
    };
    let position = label(TextStyle::REMARK, format!("{} of {}", rows.len(), count(span)));
    let later = Some(rows.end).filter(|&a| a < span);
    row(Space::Small, [button("← earlier rows", rows.start.checked_sub(1)), position, button("later rows →", later)])
}

/// Every instance if they fit, and else the one that is open.
pub fn whole_array(moment: &RunAtStep) -> (Figure, Part) {
    let room = moment.context.room;
    let span = moment.code.span;
    let tall = map::rows_within(room, room.size, TITLE_AND_BUTTONS);
    let one_part = table(moment, 0, span - 1..span, 1).least_width() as usize + BETWEEN_TABLES;
    let across = (room.size.width as usize / one_part).clamp(1, (MAX_CELLS / tall / moment.n()).max(1));
    let parts = span.div_ceil(tall).min(across);
    let shown = (across / parts).min(moment.code.instances);
    let page = span.min(parts * tall);
    let first = moment.context.view.row.unwrap_or(0) % span / page * page;
    let rows = first..span.min(first + page);
    let block = |instance: usize| {
        let name = if moment.symbols.paper { instance.to_string() } else { moment.symbols.instance(instance) };
        let table = table(moment, instance, rows.clone(), parts.min(rows.len().div_ceil(tall)));
        titled(&format!("{} {name}", capital(moment.symbols.part())), table.part())
    };
    let start = moment.instance.min(moment.code.instances - shown);
    let buttons = if page < span { page_buttons(moment, &rows) } else { nothing() };
    let picture = column(Space::Small, [row(Space::Large, (start..start + shown).map(block)), buttons]);

    let caption = format!(
        "Each node holds {} of {}. This is the array at this step, with a column for each node; a question mark is a cell that is still lost.",
        many(moment.code.instances, moment.symbols.part()),
        many(span, "row"),
    );
    let hint = "Press a column’s heading to fail that node, or a cell to follow its row in the story.";
    (Figure::new("The whole array", caption).with_hint(hint), picture)
}

/// The controls that go with [`whole_array`].
pub fn array_tools(run: &CoopRun, view: &View) -> Vec<Control> {
    let row = view.row.unwrap_or(0);
    let span = run.code.span;
    let to = |row: Option<usize>| row.filter(|&row| row < run.trial.shape.rows).map(|row| Edit::Row(Some(row)));
    let blocks = Control::Stepper {
        label: if run.symbols.paper { "Instance" } else { "Block" },
        value: if run.symbols.paper { (row / span).to_string() } else { spoken(&run.symbols.instance(row / span)) },
        less: to(row.checked_sub(span)),
        more: to(Some(row + span)),
    };
    vec![blocks, Control::Button { label: "Back to the story", edit: Edit::Show(ExtraView::ARRAY) }]
}

pub fn parity_matrices(moment: &RunAtStep) -> (Figure, Part) {
    let field = moment.field();
    let check =
        |at: usize| moment.trial.sum(&moment.code.check(0, at / moment.r(), at % moment.r())).map_or(1, usize::from);
    let sums: Vec<usize> = (0..moment.code.span * moment.r()).map(check).collect();
    let formula = format!("$Σ_i A_i^t f_i = 0$  for $t = 0$ to {},  with $γ = {}$", moment.r() - 1, field.gamma(1));
    let caption = format!(
        "Each is {0} × {0}, and acts on one instance $f_i$ of node $i$. $A_i$ advances digit $i$ of the row number, with the factor $γ^{{i+1}}$ where that digit is 0 (amber) and 1 elsewhere (blue).{1}",
        count(moment.code.span),
        matrix::first_of(moment.n()),
    );

    let figure = Figure::new("The parity matrices", caption).with_hint(matrix::HINT);
    let titled_matrix = |node: usize| {
        let title = format!("$A_{{{node}}}$: $γ^{{{}}}$ = {}", node + 1, moment.code.rotation(node).gain);
        (title, moment.code.parity_matrix(node, 1))
    };
    let picture = matrix::coding((0..moment.n()).map(titled_matrix), &|value| value.to_string());
    (figure.with_equations([Equation::formula(formula, vec![0; sums.len()], sums)]), picture)
}
