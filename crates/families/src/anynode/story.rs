//! The blocks that define the code, and the rows that they let a repair read.

use zigzag_codes::{Cell, Code, anynode::AnyNode, feeds};
use zigzag_story::{
    Equation, Figure, FinishedRun, Note, StepContext,
    draw::*,
    rebuild::RebuildNarrator,
    sheet::{ArraySheet, SheetStep},
    words::{ordinal, set, share},
};

use crate::papers::WTB;

/// The side of one block of a matrix.
const BLOCK: Length = Length::flexible(16.0, 16.0, 96.0);

pub(super) struct AnyNodeNarrator(pub AnyNode);

impl AnyNodeNarrator {
    fn tile(&self, letter: char, parity: usize, row: usize, column: usize) -> Tile {
        let Some(block) = self.0.block(parity, row, column) else { return Tile::blank() };
        let power = match block.power {
            0 => "I".into(),
            1 => letter.into(),
            power => format!("{letter}^{{{power}}}"),
        };
        Tile::new(
            format!("${}{power}$", if block.scaled { "α" } else { "" }),
            if column == parity { Tone::Read } else { Tone::Sum },
        )
    }

    /// One matrix of Figure 3.
    fn matrix(&self, letter: char, parity: usize) -> Part {
        let r = self.0.shape().r;
        let line = |i| (0..r).map(|j| self.tile(letter, parity, i, j).styled(TextStyle::LARGE).fill()).collect();
        let blocks =
            grid(Space::None, Space::None, (0..r).map(line)).with([panel(BoxStyle::outline(Pen::medium(Paint::Ink)))]);
        square(blocks).wide(BLOCK.times(r))
    }

    fn read(&self, figure: &mut Figure, sheet: &mut ArraySheet) {
        let scenario = &sheet.trial.scenario;
        let space = self.0.space;
        let lost = scenario.lost[0];
        let parity = lost.checked_sub(scenario.k);
        let digit = self.0.deciding_digit(lost);
        let level = parity.unwrap_or(0);
        let why = match (digit, parity) {
            (None, _) => "The zigzags of the other data nodes stay inside these rows.",
            (_, None) => "Only the lost node's zigzag changes that digit, so the others stay inside these rows.",
            _ if self.0.long => {
                "The other parity reads the other block, where it holds the same unread cells as the lost one."
            }
            _ => "In that block the other parities hold the same unread cells as the lost one, so those will cancel.",
        };
        let test = digit
            .map_or("with an even number of ones".into(), |digit| format!("whose {} digit is {level}", ordinal(digit)));
        let passes =
            |&row: &usize| digit.map_or(space.prefix_sum(row, space.m), |digit| space.digit(row, digit)) == level;
        let read = sheet.trial.run.ledger.rows_read(scenario.survivors()[0]);
        let equation = Equation::formula(
            format!("the rows {test}: {}", set(&read)),
            (0..space.size()).filter(passes).collect(),
            read.clone(),
        );
        figure.equations = vec![equation.remark(format!("with rows written in base {}", space.r))];
        figure.caption = format!("The survivors read {} of their rows. {why}", share(1, space.r));
        sheet.choose(read);
    }
}

impl RebuildNarrator for AnyNodeNarrator {
    fn name(&self) -> &'static str {
        "any-node"
    }

    fn source(&self) -> String {
        format!("{WTB}, section {}.", if self.0.long { "VI" } else { "IV" })
    }

    fn why_decode(&self, _: StepContext, trial: &FinishedRun) -> String {
        match trial.scenario.lost.len() {
            1 => "Over this field the shortcut's equations are not independent, so the loss is decoded.",
            _ => "This code's shortcut is for one lost node, so this loss is decoded.",
        }
        .into()
    }

    fn choosing(&self) -> Vec<SheetStep<'_>> {
        vec![
            SheetStep::with_picture("matrices", "Choose", |figure, sheet| Ok(self.matrices(figure, sheet))),
            SheetStep::on_array("read", "Read", |figure, sheet| self.read(figure, sheet)),
        ]
    }

    fn answers(&self, lost: &[usize]) -> Vec<Vec<Cell>> {
        if let &[lost] = lost { vec![self.0.reads(lost)] } else { Vec::new() }
    }

    fn decorate<'a>(&'a self, sheet: &mut ArraySheet<'a>) {
        sheet.space = Some(self.0.space);
    }

    fn matrices(&self, figure: &mut Figure, sheet: &ArraySheet) -> Part {
        let trial = sheet.trial;
        let r = trial.shape.r;
        let letter = if trial.scenario.paper { 'p' } else { 'Z' };
        let alpha = if self.0.long { String::new() } else { format!(",  $α = {}$", trial.shape.field.gamma(1)) };
        figure.equations = vec![Equation::of_parities(format!("$P_i = Σ_j A_j^i C_j${alpha}"), trial, &|cell| {
            trial.sum(&self.0.terms(cell))
        })];
        figure.hint = matrix::HINT.into();
        figure.caption = format!(
            "The rows form {r} blocks, by their first digit. Each square says how a block of a data node enters a block of a parity: as it is ($I$), or along that node’s zigzag (${letter}$). The amber squares hold the same cells in every parity, so one can stand in for another.",
        );
        matrix::gallery((0..r).map(|i| (format!("$A^{{{i}}}$, for $P_{{{i}}}$"), self.matrix(letter, i))), 1)
    }

    fn price(&self) -> Option<Note> {
        let text = format!(
            "Editing one value changes {} parity cells, where the zigzag code changes {}. Press a data cell to try it.",
            feeds(&self.0, Cell::new(0, 0)).len(),
            self.0.shape().r
        );
        Some(Note::new("The price", text))
    }
}
