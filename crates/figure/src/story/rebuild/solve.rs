//! The steps in which equations give up lost cells.

use zigzag_codes::{Cell, Term, recover::Block};

use super::Way;
use crate::{
    Equation, Figure,
    draw::Tone,
    link::Kind,
    story::{names::Operand, sheet::Sheet},
    trial::Construction,
    words::{self, count, many},
};

/// The most equations of one system that are written out.
const MAX_LINES: usize = 6;

/// A parity cell's equation with its unknowns on the left.
fn line(sheet: &Sheet, block: &Block, parity: Cell) -> Equation {
    let (trial, names, field) = (sheet.trial, sheet.names, sheet.names.field);
    let is_solved = |cell: Cell| block.solved.iter().any(|&(solved, _)| solved == cell);
    let is_known =
        |cell: Cell| trial.run.ledger.was_read(cell) || (trial.is_written(cell, block.end) && !is_solved(cell));
    let terms: Vec<Term> = [vec![(field.minus_one(), parity)], sheet.code.terms(parity)].concat();
    let (known, unknown): (Vec<Term>, Vec<Term>) = terms.into_iter().partition(|&(_, cell)| is_known(cell));
    // A lone unknown, or a lost parity cell, gets the coefficient 1.
    let scale = if unknown.len() == 1 || unknown[0].1 == parity { field.inv(unknown[0].0) } else { 1 };
    let side = |terms: &[Term], scale: u8| -> Vec<(u8, Operand)> {
        let operand = |cell: Cell| match names.operand(trial, cell, block.end) {
            operand if is_known(cell) || is_solved(cell) => operand,
            operand => Operand { tone: Tone::Spent, ..operand },
        };
        terms.iter().map(|&(c, cell)| (field.mul(scale, c), operand(cell))).collect()
    };
    names.equation(&side(&unknown, scale), &side(&known, field.neg(scale)))
}

fn caption(sheet: &Sheet, block: &Block, way: Way) -> String {
    let (names, s) = (sheet.names, sheet.scene.scenario);
    let (&[parity], &[(cell, _)]) = (&block.parities[..], &block.solved[..]) else {
        let (equations, cells) = (block.parities.len(), block.solved.len());
        let shown = if equations > MAX_LINES { format!(" The first {MAX_LINES} are shown.") } else { String::new() };
        return if block.cancels {
            format!(
                "These {equations} equations hold the same unread cells (grey), in the same proportions. Combining them cancels those, and leaves {}.{shown}",
                many(cells, "lost cell")
            )
        } else {
            format!(
                "No one of these {equations} equations is enough by itself. But they share their {cells} unknowns with no others, so they are solved together as a small system.{shown}"
            )
        };
    };
    let terms = sheet.code.terms(parity);
    if cell == parity {
        return format!("Every cell that {} adds up is known, so it is simply computed again.", names.cell(cell));
    }
    if terms.iter().all(|(_, term)| term.row == parity.row) {
        return format!(
            "{} is a sum along row {}, in which only {} is unknown. Subtracting the other cells leaves it.",
            names.cell(parity),
            parity.row,
            names.cell(cell)
        );
    }
    let reach = format!(
        "The {} {} reaches a lost cell in row {}.",
        if s.code == Kind::Zigzag { "zigzag through" } else { "sum" },
        names.cell(parity),
        cell.row
    );
    let (Way::Algorithm1(choice), Construction::Zigzag(code)) = (way, &sheet.trial.code) else {
        return format!("{reach} Its other cells are known, so subtracting them leaves {}.", names.cell(cell));
    };
    match terms.iter().filter(|&&(_, term)| term != cell && !code.in_x(choice, term.row)).count() {
        0 => format!(
            "{reach} Its other {} already read for the row sums, so this cell costs just one more read.",
            words::agree(terms.len() - 1, "cell was", "cells were")
        ),
        outside => format!(
            "{reach} It also crosses {} outside $X$, which is the price of these vectors.",
            many(outside, "surviving cell")
        ),
    }
}

pub(super) fn narrate(figure: &mut Figure, sheet: &mut Sheet, blocks: &[Block], way: Way) {
    let [block] = blocks else {
        let cells: usize = blocks.iter().map(|block| block.solved.len()).sum();
        let unit = if blocks.iter().all(|block| block.parities.len() == 1) { "equations" } else { "systems" };
        let solved = blocks.iter().flat_map(|block| &block.solved).take(9);
        figure.equations = vec![sheet.names.solution(
            solved.clone().map(|&(cell, _)| sheet.names.operand(sheet.trial, cell, sheet.ops.end)).collect(),
        )];
        figure.caption = format!(
            "The next {} {unit} work the same way, and none depends on another. They give {}.",
            count(blocks.len()),
            many(cells, "more cell")
        );
        sheet.rows = solved.map(|(cell, _)| cell.row).collect();
        return;
    };
    figure.equations = block.parities.iter().take(MAX_LINES).map(|&parity| line(sheet, block, parity)).collect();
    if let [parity] = block.parities[..] {
        sheet.traced = Some(parity);
    } else {
        let solved = block.solved.iter().map(|&(cell, _)| sheet.names.operand(sheet.trial, cell, block.end));
        figure.equations.push(sheet.names.solution(solved.collect()));
    }
    figure.caption = caption(sheet, block, way);
    sheet.focus = figure
        .equations
        .iter()
        .flat_map(|equation| &equation.pieces)
        .filter(|piece| piece.tone != Tone::Spent)
        .filter_map(|piece| piece.cell)
        .collect();
}
