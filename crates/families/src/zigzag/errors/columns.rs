//! The columns that the decoder adds to the array, as in Figure 6.

use zigzag_codes::{Cell, Code, Term, Value, zigzag::correct::Search};
use zigzag_scene::Key;
use zigzag_story::{
    Figure, Operand,
    draw::{Head, Tile, Tone},
    equation::Source,
    sheet::{Extra, Sheet},
    words::set,
};

use super::{Beat, Hunt};

/// The most rows, and the most errors, for which entries are written in symbols.
const SYMBOLIC_ROWS: usize = 16;
const SYMBOLIC_ERRORS: usize = 4;

/// Entry `row` of syndrome l, over all the cells of its equation. Algorithms 2 and 3 take opposite signs.
pub(super) fn terms(hunt: &Hunt, l: usize, row: usize) -> Vec<Term> {
    let field = hunt.trial.shape.field;
    let parity = Cell::new(hunt.trial.shape.k + l, row);
    let data = hunt.code.terms(parity);
    match hunt.search {
        Search::BesideLoss { .. } => [data, vec![(field.minus_one(), parity)]].concat(),
        _ => [(1, parity)].into_iter().chain(data.into_iter().map(|(c, cell)| (field.neg(c), cell))).collect(),
    }
}

/// Entry `row` of W, likewise.
fn w_terms(hunt: &Hunt, row: usize) -> Vec<Term> {
    let field = hunt.trial.shape.field;
    let lost = hunt.trial.scenario.lost[0];
    let scaled = |scale: u8, terms: Vec<Term>| terms.into_iter().map(move |(c, cell)| (field.mul(scale, c), cell));
    let both = scaled(hunt.code.coefficient(lost, row), terms(hunt, 0, row))
        .chain(scaled(field.minus_one(), terms(hunt, 1, row ^ hunt.code.vectors[lost])));
    both.filter(|(_, cell)| cell.node != lost).collect()
}

/// What a syndrome comes to, in terms of the lost cells and the errors.
fn meaning(sheet: &Sheet, terms: &[Term]) -> String {
    let names = sheet.trial.names();
    let lost = &sheet.trial.scenario.lost;
    let mut text = String::new();
    for &(coefficient, cell) in terms.iter().filter(|(_, cell)| lost.contains(&cell.node)) {
        text += &names.term(text.is_empty(), names.field.neg(coefficient), &names.cell(cell), true);
    }
    for (coefficient, error) in terms.iter().filter_map(|&(c, cell)| Some((c, sheet.error_name(cell)?))) {
        text += &names.term(text.is_empty(), coefficient, &error, lost.is_empty());
    }
    if text.is_empty() { "0".into() } else { text }
}

fn entry_key(column: &str, row: usize) -> Key {
    Key::new("decoder", &[row]).named(column)
}

fn syndrome_name(l: usize) -> String {
    format!("$S_{{{l}}}$")
}

pub(super) fn syndrome_operand(hunt: &Hunt, l: usize, row: usize) -> Operand {
    Operand::new(format!("$s_{{{row},{l}}}$"), Source::Result(hunt.syndromes[l][row]), Tone::Sum)
        .from(entry_key(&syndrome_name(l), row))
}

/// The step that computes syndrome l, told on a row that an error touches.
pub(super) fn syndrome(figure: &mut Figure, sheet: &mut Sheet, hunt: &Hunt, l: usize) {
    let trial = &hunt.trial;
    let is_touched = |&row: &usize| terms(hunt, l, row).iter().any(|&(_, cell)| sheet.error_name(cell).is_some());
    let row = (0..trial.shape.rows).find(is_touched).unwrap_or(0);
    let equation = trial.working(Operand { home: None, ..syndrome_operand(hunt, l, row) }, hunt.syndromes[l][row], 0);
    sheet.focus = equation.operands().into_iter().filter_map(Operand::cell).collect();
    sheet.traced = Some(Cell::new(trial.shape.k + l, row));
    figure.equations = vec![equation];

    let parity = trial.names().node(trial.shape.k + l);
    let again = format!(
        "Compute {parity} again from the data, and subtract that from what it stores. The syndrome {}",
        syndrome_name(l)
    );
    figure.caption = match (&hunt.search, &hunt.raised(&hunt.syndromes[l])[..]) {
        (Search::BesideLoss { .. }, _) if l == 0 => format!(
            "Add up what survives of each row, and subtract {parity}. This syndrome, $S_0$, is minus the lost node, except where it takes in a wrong cell."
        ),
        (Search::BesideLoss { .. }, _) => format!(
            "Do the same along the zigzags of {parity}. $S_1$ is a second copy of the lost node. A wrong data cell spoils both copies, but at different cells of that node."
        ),
        (_, []) => format!("{again} is zero all through."),
        (_, [row]) => format!("{again} is not zero in row {row}."),
        (_, raised) => format!("{again} is not zero in rows {}.", set(raised)),
    };
}

/// A column of the decoder's.
struct Column<'a> {
    head: Head,
    /// The step at which it appears.
    from: Beat,
    values: &'a [Value],
    /// Whether it would be zero but for errors, so that its other entries stand out.
    alarm: bool,
    /// Its entries in symbols, or none if they are written as numbers.
    texts: Vec<String>,
}

impl<'a> Column<'a> {
    /// The column at a step. One that is still to come is blank and has no name yet, so that the table keeps still.
    fn at(self, hunt: &'a Hunt, beat: Beat) -> Extra<'a> {
        let mut head = self.texts.iter().fold(self.head.clone(), |head, text| head.holding(text));
        if beat < self.from && beat != Beat::Turn {
            head.text = "⋯".into();
        }
        Extra::new(head.holding("000"), move |row| {
            let value = hunt.trial.run.value(self.values[row]);
            let text = self.texts.get(row).cloned().unwrap_or(value.to_string());
            let tile = match Tile::new(text, if self.alarm && value == 0 { Tone::Idle } else { Tone::Sum }) {
                tile if beat == self.from => {
                    tile.after(1.1 + 0.6 * (row % SYMBOLIC_ROWS) as f64 / self.values.len().min(SYMBOLIC_ROWS) as f64)
                }
                tile if beat > self.from || beat == Beat::Turn => tile,
                _ => Tile::blank(),
            };
            tile.key(entry_key(&self.head.text, row))
        })
    }
}

/// The lost node as each half of the survivors rebuilds it.
fn versions(hunt: &Hunt) -> Vec<Extra<'_>> {
    let lost = hunt.trial.scenario.lost[0];
    let value = move |half: usize, row: usize| hunt.halves[half].get(Cell::new(lost, row));
    let version = |half: usize| {
        let head = Head::new(hunt.trial.names().node(lost), ["from one half", "from the other"][half]).apart(half == 0);
        Extra::new(head, move |row| {
            Tile::new(value(half, row).map_or("?".into(), |value| value.to_string()), Tone::Sum)
                .ring(value(0, row) != value(1, row))
        })
    };
    vec![version(0), version(1)]
}

/// The decoder's columns at a step.
pub(super) fn extras<'a>(sheet: &Sheet<'a>, hunt: &'a Hunt, beat: Beat) -> Vec<Extra<'a>> {
    match beat {
        Beat::Damage => return Vec::new(),
        Beat::CrossCheck => return versions(hunt),
        _ => {}
    }
    let scenario = &hunt.trial.scenario;
    let rows = hunt.trial.shape.rows;
    let numeric =
        sheet.context.view.values || sheet.secret || matches!(beat, Beat::Suspect(_)) || sheet.context.room.is_narrow();
    let symbolic = !numeric && rows <= SYMBOLIC_ROWS && scenario.errors.len() <= SYMBOLIC_ERRORS;
    let texts = |terms: &dyn Fn(usize) -> Vec<Term>| {
        (0..rows).filter(|_| symbolic).map(|row| meaning(sheet, &terms(row))).collect()
    };
    let syndrome = |(l, values): (usize, &'a Vec<Value>)| Column {
        head: Head::new(syndrome_name(l), "").apart(l == 0),
        from: Beat::Syndrome(l),
        values,
        alarm: scenario.lost.is_empty(),
        texts: texts(&|row| terms(hunt, l, row)),
    };
    let last = match (&hunt.search, beat) {
        (Search::BesideLoss { w, .. }, _) => Some(Column {
            head: Head::new("$W$", ""),
            from: Beat::W,
            values: w,
            alarm: true,
            texts: texts(&|row| w_terms(hunt, row)),
        }),
        (Search::WholeNode { trials }, Beat::Suspect(node)) => {
            let head = Head::new(format!("$A_{{{node}}}S_0$"), "moved").apart(true);
            Some(Column { head, from: beat, values: &trials[node].0, alarm: true, texts: Vec::new() })
        }
        _ => None,
    };
    hunt.syndromes.iter().enumerate().map(syndrome).chain(last).map(|column| column.at(hunt, beat)).collect()
}
