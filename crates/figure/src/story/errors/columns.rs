//! The columns that the decoder adds to the array, as in Figure 6.

use zigzag_codes::{Cell, Code, Term, Value, zigzag::correct::Search};

use super::{Beat, Hunt};
use crate::{
    Figure,
    draw::{Motion, Tile, Tone, markup, table::Head},
    story::{
        names::Operand,
        sheet::{Extra, Sheet},
    },
    words::set,
};

/// Entry `row` of syndrome l, over all the cells of its equation. Algorithms 2 and 3 take opposite signs.
pub(super) fn terms(hunt: &Hunt, l: usize, row: usize) -> Vec<Term> {
    let (shape, field) = (hunt.trial.shape, hunt.trial.shape.field);
    let (parity, data) = (Cell::new(shape.k + l, row), hunt.code.terms(Cell::new(shape.k + l, row)));
    match hunt.search {
        Search::BesideLoss { .. } => [data, vec![(field.minus_one(), parity)]].concat(),
        _ => [(1, parity)].into_iter().chain(data.into_iter().map(|(c, cell)| (field.neg(c), cell))).collect(),
    }
}

/// Entry x of W, likewise.
fn w_terms(hunt: &Hunt, lost: usize, x: usize) -> Vec<Term> {
    let field = hunt.trial.shape.field;
    let scaled = |scale: u8, terms: Vec<Term>| terms.into_iter().map(move |(c, cell)| (field.mul(scale, c), cell));
    let both = scaled(hunt.code.coefficient(lost, x), terms(hunt, 0, x))
        .chain(scaled(field.minus_one(), terms(hunt, 1, x ^ hunt.code.vectors[lost])));
    both.filter(|(_, cell)| cell.node != lost).collect()
}

/// What a syndrome comes to, in terms of the lost cells and the errors.
fn meaning(sheet: &Sheet, terms: &[Term]) -> String {
    let (names, lost) = (sheet.names, &sheet.scene.scenario.lost);
    let missing = terms
        .iter()
        .filter(|(_, cell)| lost.contains(&cell.node))
        .map(|&(c, cell)| (names.field.neg(c), names.cell(cell), true));
    let errors = terms.iter().filter_map(|&(c, cell)| Some((c, sheet.error_name(cell)?, lost.is_empty())));
    let write = |(at, (c, name, signed)): (usize, (u8, String, bool))| {
        let (sign, factor) = names.lead(at == 0, c, signed);
        format!("{sign}{}{name}", factor.map(|c| names.element(c)).unwrap_or_default())
    };
    let text: String = missing.chain(errors).enumerate().map(write).collect();
    if text.is_empty() { "0".into() } else { text }
}

pub(super) fn syndrome_operand(hunt: &Hunt, l: usize, row: usize) -> Operand {
    Operand::new(format!("$s_{{{row},{l}}}$"), hunt.trial.run.value(hunt.syndromes[l][row]), Tone::Sum)
}

/// The step that computes syndrome l, told on a row that an error touches.
pub(super) fn syndrome(figure: &mut Figure, sheet: &mut Sheet, hunt: &Hunt, l: usize) {
    let (s, names, rows) = (sheet.scene.scenario, sheet.names, hunt.trial.shape.rows);
    let row = (0..rows)
        .find(|&row| terms(hunt, l, row).iter().any(|&(_, cell)| sheet.error_name(cell).is_some()))
        .unwrap_or(0);
    let mut present = terms(hunt, l, row);
    present.retain(|(_, cell)| !s.lost.contains(&cell.node));
    figure.equations = vec![names.define(syndrome_operand(hunt, l, row), &names.operands(&hunt.trial, &present, 0))];
    let parity = names.node(s.k + l);
    figure.caption = match (&hunt.search, &hunt.raised(&hunt.syndromes[l])[..]) {
        (Search::BesideLoss { .. }, _) if l == 0 => format!(
            "Add up what survives of each row, and subtract {parity}. This syndrome, $S_0$, is minus the lost node, except in a row with an error."
        ),
        (Search::BesideLoss { .. }, _) => format!(
            "Do the same along the zigzags of {parity}. $S_1$ is a second copy of the lost node, and the zigzag has carried each error to a different cell of it."
        ),
        (_, []) => format!(
            "Compute {parity} again from the data, and subtract that from what it stores. The syndrome $S_{{{l}}}$ is zero all through."
        ),
        (_, raised) => format!(
            "Compute {parity} again from the data, and subtract that from what it stores. The syndrome $S_{{{l}}}$ is not zero in rows {}.",
            set(raised)
        ),
    };
    sheet.focus = present.into_iter().map(|(_, cell)| cell).collect();
    sheet.traced = Some(Cell::new(s.k + l, row));
}

/// The decoder's columns at a step. Those still to come are blank, so that the table keeps still.
pub(super) fn extras<'a>(sheet: &Sheet<'a>, hunt: &'a Hunt, beat: Beat) -> Vec<Extra<'a>> {
    let (s, rows) = (sheet.scene.scenario, hunt.trial.shape.rows);
    let symbolic = !sheet.scene.view.values
        && !sheet.secret
        && !matches!(beat, Beat::Suspect(_))
        && rows <= 16
        && s.errors.len() <= 4;
    // A column that appears at step `from`. With `alarm`, its non-zero entries stand out.
    let column =
        |head: Head, from: Beat, values: &'a [Value], alarm: bool, terms: &dyn Fn(usize) -> Option<Vec<Term>>| {
            let texts: Vec<Option<String>> =
                (0..rows).filter(|_| symbolic).map(|row| terms(row).map(|terms| meaning(sheet, &terms))).collect();
            let width = texts
                .iter()
                .flatten()
                .map(|text| markup::width(text, if rows <= 4 { 19.0 } else { 17.0 }) + 26.0)
                .fold(50.0, f32::max);
            Extra::new(head.wide(width), move |row| {
                let value = hunt.trial.run.value(values[row]);
                let text = texts.get(row).cloned().flatten().unwrap_or(value.to_string());
                let tile = Tile::new(text, if alarm && value == 0 { Tone::Idle } else { Tone::Sum });
                let entering =
                    (beat == from).then_some((Motion::Appear, 0.3 + 0.8 * (row % 16) as f32 / rows.min(16) as f32));
                if beat >= from || beat == Beat::Turn {
                    Tile { under: Some(Tone::Idle), ..tile.moving(entering) }
                } else {
                    Tile::blank()
                }
            })
        };

    if beat == Beat::CrossCheck {
        let value = |half: usize, row: usize| hunt.halves[half].get(Cell::new(s.lost[0], row));
        let version = |half: usize| {
            let head = Head::new(sheet.names.node(s.lost[0]), ["from one half", "from the other"][half])
                .apart(half == 0)
                .wide(112.0);
            Extra::new(head, move |row| {
                Tile::new(value(half, row).map_or("?".into(), |value| value.to_string()), Tone::Sum)
                    .ring(value(0, row) != value(1, row))
            })
        };
        return vec![version(0), version(1)];
    }
    let syndrome = |(l, values): (usize, &'a Vec<Value>)| {
        column(
            Head::new(format!("$S_{{{l}}}$"), "").apart(l == 0),
            Beat::Syndrome(l),
            values,
            s.lost.is_empty(),
            &|row| Some(terms(hunt, l, row)),
        )
    };
    let mut extras: Vec<Extra> = hunt.syndromes.iter().enumerate().map(syndrome).collect();
    match (&hunt.search, beat) {
        (Search::BesideLoss { w, .. }, _) => {
            extras.push(column(Head::new("$W$", ""), Beat::W, w, true, &|x| Some(w_terms(hunt, s.lost[0], x))))
        }
        (Search::WholeNode { trials }, Beat::Suspect(j)) => {
            extras.push(column(
                Head::new("$S_0$ moved", format!("as {} moves", sheet.names.node(j))).apart(true),
                beat,
                &trials[j].0,
                true,
                &|_| None,
            ));
        }
        _ => {}
    }
    extras
}
