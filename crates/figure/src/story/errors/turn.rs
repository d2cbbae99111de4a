//! "Your turn": the student finds the wrong cells from the syndromes.

use zigzag_codes::{Cell, zigzag::correct::Search};

use super::{Hunt, beside_loss, columns::terms};
use crate::{
    Figure,
    link::Scenario,
    story::sheet::Sheet,
    words::{self, many, set},
};

pub(super) fn is_solved(s: &Scenario) -> bool {
    s.errors.iter().all(|(cell, _)| s.pick.contains(cell))
}

/// Where an error in this cell would show.
fn symptoms(hunt: &Hunt, s: &Scenario, cell: Cell) -> String {
    let rows = |l: usize| {
        (0..hunt.trial.shape.rows).filter(move |&row| terms(hunt, l, row).iter().any(|&(_, term)| term == cell))
    };
    if let Search::BesideLoss { w, .. } = &hunt.search {
        let mut shown: Vec<usize> = rows(0).chain(rows(1).map(|row| row ^ hunt.code.vectors[s.lost[0]])).collect();
        shown.sort_unstable();
        let ratio =
            if shown == hunt.raised(w) { ", as here, but with another ratio between the two entries" } else { "" };
        return format!("$W$ in rows {}{ratio}", set(shown));
    }
    words::and((0..s.r).flat_map(|l| rows(l).map(move |row| format!("row {row} of $S_{{{l}}}$"))))
}

/// How to tell apart the two cells of a data node that a single error beside a loss could be in.
fn ratios(hunt: &Hunt, s: &Scenario, node: usize) -> Option<String> {
    let Search::BesideLoss { w, .. } = &hunt.search else { return None };
    let (&[x, y], true) = (&hunt.raised(w)[..], node < s.k && s.errors.len() == 1) else { return None };
    let ratio = |row: usize| beside_loss::ratio(hunt, s.lost[0], Cell::new(node, row));
    Some(format!(
        " By the zigzag's coefficients, an error in row {x} makes $w_{{{x}}}/w_{{{y}}}$ = {}, and one in row {y} makes it {}.",
        ratio(x),
        hunt.trial.shape.field.inv(ratio(y))
    ))
}

pub(super) fn narrate(figure: &mut Figure, sheet: &mut Sheet, hunt: &Hunt) {
    let (s, names) = (sheet.scene.scenario, sheet.names);
    let is_wrong = |cell: &Cell| s.errors.iter().any(|(wrong, _)| wrong == cell);
    sheet.picking = true;
    sheet.digits = Some((hunt.code.space, &|_| false));
    sheet.secret = !is_solved(s);
    sheet.focus = s.pick.iter().copied().filter(is_wrong).collect();
    let (clue, telltale) = match &hunt.search {
        Search::BesideLoss { w, .. } => ("$W$ would be zero", hunt.raised(w)),
        _ => ("every syndrome would be zero", hunt.syndromes.iter().flat_map(|column| hunt.raised(column)).collect()),
    };
    sheet.rows = telltale;
    figure.caption = match s.pick.last() {
        _ if is_solved(s) => {
            format!("Found, with {}. Press Play to see how the decoder does it.", many(s.pick.len(), "pick"))
        }
        None => format!(
            "{} of this array {} wrong. If none were, {clue}. Use the columns on the right to find {}.",
            words::capital(&many(s.errors.len(), "cell")),
            words::agree(s.errors.len(), "is", "are"),
            words::agree(s.errors.len(), "it", "them")
        ),
        Some(cell) if is_wrong(cell) => format!(
            "Yes, {} is wrong. There {} more to find.",
            names.cell(*cell),
            match s.errors.len() - sheet.focus.len() {
                1 => "is 1".into(),
                left => format!("are {left}"),
            }
        ),
        Some(&cell) => format!("Not {}: an error there would show in {}.", names.cell(cell), symptoms(hunt, s, cell)),
    };
    let Some(&(next, _)) = s.errors.iter().find(|(cell, _)| !s.pick.contains(cell)) else { return };
    let hint = match sheet.scene.pointer.hints {
        0 => return,
        1 => "A wrong data cell shows up in its own row, and again in the row to which its zigzag leads.".into(),
        2 => {
            "The step between those two rows names the column. Point at data cells to see where each one leads.".into()
        }
        3 => format!("Look in {}.{}", names.node(next.node), ratios(hunt, s, next.node).unwrap_or_default()),
        _ => format!("Look in {}, row {}.", names.node(next.node), next.row),
    };
    figure.tip = format!("Hint {}: {hint}", sheet.scene.pointer.hints.min(4));
}
