//! What every story says in the same way: the costs, the progress, and the last step's comparison.

use zigzag_codes::{Cell, Shape};

use super::Names;
use crate::{
    Equation, Figure, Meter, Note, Outcome,
    draw::markup,
    link::Scenario,
    trial::{Construction, Trial},
    words::{agree, capital, count, many},
};

/// The fewest symbols that any MDS code can send to one repairer for e lost nodes, with all survivors helping:
/// e/r of what is left (Wang, Tamo and Bruck, Theorem 5), and never more than the whole file.
pub(crate) fn lower_bound(shape: Shape, e: usize) -> usize {
    (e * shape.rows * (shape.n() - e)).div_ceil(shape.r).min(shape.k * shape.rows)
}

/// Cells read and symbols sent by a centralised repair. `read_bound` replaces the general bound on reads.
pub(super) fn meters(trial: &Trial, e: usize, read_bound: Option<usize>) -> Vec<Meter> {
    let (shape, cost) = (trial.shape, trial.run.ledger.total());
    if e == 0 || e > shape.r {
        return Vec::new();
    }
    let meter = |title, amount, bound| Meter {
        title,
        context: format!("of {} surviving", count((shape.n() - e) * shape.rows)),
        bars: vec![("This repair", amount), bound, ("Ordinary decoding", shape.k * shape.rows)],
    };
    let bound = ("Lower bound", lower_bound(shape, e));
    if cost.read == cost.sent && read_bound.is_none() {
        return vec![meter("Cells read and symbols sent", cost.read, bound)];
    }
    vec![
        meter("Symbols sent", cost.sent, bound),
        meter("Cells read", cost.read, read_bound.map_or(bound, |reads| ("Bound at this traffic", reads))),
    ]
}

/// How much has been rebuilt after `upto` operations, and how typed text then reads.
pub(super) fn progress(s: &Scenario, trial: &Trial, upto: usize) -> Vec<Note> {
    let mut lost = trial.shape.columns(&s.lost);
    if let Construction::Shift(code) = &trial.code {
        // The zeros that pad a data block were never unknown.
        lost.retain(|cell| cell.node >= s.k || cell.row < code.len);
    }
    let written: Vec<&Cell> = lost.iter().filter(|&&cell| trial.is_written(cell, upto)).collect();
    let wrong = written.iter().filter(|&&&cell| trial.value(cell, upto) != trial.stored.get(cell)).count();
    let verdict = match (written.len(), wrong) {
        (0, _) => String::new(),
        (_, 0) => format!(", {}equal to the original", agree(written.len(), "", "each ")),
        _ => format!(", {wrong} of them wrong"),
    };
    let rebuilt = (!lost.is_empty())
        .then(|| Note::new("Rebuilt", format!("{} of {}{verdict}", count(written.len()), many(lost.len(), "cell"))));
    let symbols = || trial.code.data_cells().into_iter().map(|cell| trial.value(cell, upto)).collect::<Vec<_>>();
    let text = matches!(s.data, crate::link::Data::Text(_)).then(|| s.data.read_back(s.q(), &symbols())).flatten();
    let text = text.map(|text| text.chars().take(160).collect::<String>());
    rebuilt
        .into_iter()
        .chain(text.map(|text| {
            let gaps = if symbols().contains(&None) { " A letter that is partly lost is a blank." } else { "" };
            Note::new("Your text now reads", format!("“{}”{gaps}", markup::escape(&text)))
        }))
        .collect()
}

/// The first values of a node, in brackets.
fn column(values: impl Iterator<Item = Option<u8>>) -> String {
    let mut shown: Vec<String> =
        values.take(17).map(|value| value.map_or("?".into(), |value| value.to_string())).collect();
    if shown.len() > 16 {
        shown.splice(12.., ["…".into()]);
    }
    format!("({})", shown.join(", "))
}

/// The last step: the result beside the original. `moral` follows a success, and `cause` a failure.
pub(super) fn check(figure: &mut Figure, s: &Scenario, trial: &Trial, moral: &str, cause: &str) {
    let (shape, names) = (trial.shape, Names::new(s, &trial.code));
    let touched = |node: &usize| {
        s.lost.contains(node) || shape.column(*node).any(|cell| trial.run.ledger.written_at(cell).is_some())
    };
    let nodes: Vec<usize> = (0..shape.n()).filter(touched).collect();
    let compare = |&node: &usize| {
        let now = column(shape.column(node).map(|cell| trial.run.machine.get(cell)));
        let before = column(shape.column(node).map(|cell| trial.stored.get(cell)));
        Equation::plain(format!("{} is now {now}", capital(&names.node(node))))
            .with_numbers(format!("and was {before}"))
    };
    figure.equations = nodes.iter().take(2).map(compare).collect();
    let differing = trial.cells().filter(|&cell| trial.run.machine.get(cell) != trial.stored.get(cell)).count();
    figure.caption = match trial.outcome {
        Outcome::Intact => "Nothing was damaged.".into(),
        Outcome::Repaired => format!("Every cell of {} equals the original. {moral}", names.nodes(&nodes)),
        Outcome::Unrecoverable => format!("Unrecoverable. {cause}"),
        Outcome::Miscorrected => format!(
            "Miscorrected: the repair saw nothing amiss at the end, yet {} {} from the original. {cause}",
            many(differing, "cell"),
            agree(differing, "differs", "differ")
        ),
    };
}

/// Why more than r losses are beyond any code.
pub(super) fn too_many(s: &Scenario) -> String {
    let left = s.n() - s.lost.len();
    format!(
        "The data fills {}, and only {left} {} left, so there are more unknowns than equations. With {}, at most {} may fail.",
        many(s.k, "node"),
        agree(left, "is", "are"),
        many(s.r, "parity node"),
        s.r,
    )
}

/// "C1 is lost."
pub(super) fn is_lost(names: Names, lost: &[usize]) -> String {
    format!("{} {} lost.", capital(&names.nodes(lost)), agree(lost.len(), "is", "are"))
}
