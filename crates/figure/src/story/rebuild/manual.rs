//! "Your turn": the student picks the cells to read.

use zigzag_codes::{Cell, Code, Shape, recover, zigzag::rebuild::Choice};

use crate::{
    Figure, Outcome, Problem,
    draw::Tone,
    link::{Kind, Scenario},
    story::{lower_bound, sheet::Sheet},
    trial::Construction,
    words::{self, agree, many},
};

/// The most rows of an array in which cells can be picked.
const MAX_ROWS: usize = 64;

/// Refuses a turn that has nothing to do, or too much.
pub(crate) fn check(s: &Scenario, shape: Shape) -> Result<(), Problem> {
    if s.lost.is_empty() && s.errors.is_empty() {
        Err(Problem::new("method=manual needs something to repair.", "Fail a node first: add lost=1, say."))
    } else if s.lost.len() > s.r {
        Err(Problem::new(
            format!("method=manual cannot succeed with {} nodes lost.", s.lost.len()),
            format!("Lose at most r={}.", s.r),
        ))
    } else if shape.rows > MAX_ROWS && s.code != Kind::Shift {
        Err(Problem::new(
            format!("method=manual is for arrays of up to {MAX_ROWS} rows, and this one has {}.", shape.rows),
            "Use a smaller k.",
        ))
    } else if s.code == Kind::Shift && s.lost[0] >= s.k {
        Err(Problem::new(
            "method=manual has no bits to peel, since no data block is lost.",
            "Fail a data block first: add lost=0, say.",
        ))
    } else if !s.errors.is_empty() && !s.lost.is_empty() && (s.r != 2 || s.lost.len() > 1 || s.lost[0] >= s.k) {
        Err(Problem::new(
            "method=manual has no syndromes to show for errors beside this loss.",
            "Lose no node, or one data node with r=2.",
        ))
    } else {
        Ok(())
    }
}

/// The cheapest known set of cells that lies closest to the student's picks.
pub(super) fn model_answer(construction: &Construction, code: &dyn Code, s: &Scenario) -> Vec<Cell> {
    let shape = code.shape();
    let mut answers = Vec::new();
    match (construction, &s.lost[..]) {
        (Construction::Zigzag(zigzag), lost) => {
            if let Ok(Some((choice, _))) = zigzag.rebuild(lost) {
                answers.extend((0..s.r).map(|first| zigzag.reads(lost, Choice { first, ..choice })));
            }
        }
        (Construction::AnyNode(any), &[lost]) => answers.push(any.reads(lost)),
        _ => {}
    }
    answers.retain(|reads| recover::from_cells(code, &s.lost, reads).is_ok_and(|recovery| recovery.missing.is_empty()));
    let closest =
        answers.into_iter().rev().max_by_key(|reads| reads.iter().filter(|cell| s.pick.contains(cell)).count());
    closest.unwrap_or_else(|| shape.columns(&s.survivors()[..s.k]))
}

/// The n-th hint, from 1. The first two give the idea; each later one points at one more cell.
fn hint(sheet: &mut Sheet, answer: &[Cell], n: usize) -> String {
    let (s, names) = (sheet.scene.scenario, sheet.names);
    let mut answer = answer.to_vec();
    let saves = answer.len() < s.k * sheet.trial.shape.rows;
    answer.retain(|cell| !s.pick.contains(cell));
    answer.sort_by_key(|cell| (cell.row, cell.node));
    match n {
        1 => "A parity cell gives a lost cell once all the other cells in its sum are known. Point at a parity cell to see its sum.".into(),
        2 if saves => "Use every surviving parity node, and choose parity cells whose sums run through cells that you have already read.".into(),
        2 => format!("For this loss, no choice of plain cells is known to beat reading {}.", many(s.k, "whole node")),
        _ if answer.is_empty() => "You have every cell of a best answer. Put back those that it does not need.".into(),
        _ => {
            answer.truncate(n - 2);
            sheet.focus.clone_from(&answer);
            format!("Try {}.", words::and(answer.iter().map(|&cell| names.cell(cell))))
        }
    }
}

pub(super) fn turn(figure: &mut Figure, sheet: &mut Sheet, answer: &[Cell]) {
    let (s, trial) = (sheet.scene.scenario, sheet.trial);
    sheet.picking = true;
    sheet.ops = trial.plan.end()..trial.plan.end();
    let lost = trial.shape.columns(&s.lost);
    let found = lost.iter().filter(|&&cell| trial.is_written(cell, sheet.ops.end)).count();
    let (picked, bound) = (s.pick.len(), lower_bound(trial.shape, s.lost.len()));
    let best = answer.len();
    let needless = match sheet.needless {
        [] => String::new(),
        cells => format!(
            " {} {} from your earlier picks, and so {} nothing.",
            words::and(cells.iter().map(|&cell| sheet.names.cell(cell))),
            agree(cells.len(), "follows", "follow"),
            agree(cells.len(), "adds", "add")
        ),
    };
    figure.caption = match trial.outcome {
        Outcome::Repaired if picked == bound => format!(
            "Solved with {picked} reads, which is the lower bound: nobody can do better. Press Play to watch your repair."
        ),
        Outcome::Repaired if picked <= best => format!(
            "Solved with {picked} reads. The lab knows no smaller set of cells for this loss: the lower bound of {bound} also allows helpers to send sums. Press Play to watch your repair."
        ),
        Outcome::Repaired => format!(
            "Solved with {picked} reads, {} above the lower bound of {bound}.{needless} Press Play to watch it, or try for fewer.",
            picked - bound
        ),
        _ if picked == 0 => format!(
            "Pick the cells to read. A lost cell turns green as soon as your picks determine it. {}",
            if best == bound {
                format!("How near can you get to the lower bound of {bound}?")
            } else {
                format!("Can you match the {best} of the best known set of cells?")
            }
        ),
        _ => format!(
            "Your {} {} {found} of the {} lost cells.{needless}",
            many(picked, "pick"),
            agree(picked, "determines", "determine"),
            lost.len()
        ),
    };
    figure.key.push(Tone::Needless);
    if let n @ 1.. = sheet.scene.pointer.hints {
        figure.tip = format!("Hint {n}: {}", hint(sheet, answer, n));
    }
}
