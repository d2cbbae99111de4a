//! The steps that work one sum in full, before any table or matrix.

use zigzag_codes::{Cell, Matrix};

use super::{
    mix::{Mix, Total, express},
    phases::Follow,
};
use crate::{
    Equation, Figure, Operand, Problem,
    draw::Tone,
    equation::{Claim, Side, Source},
    sheet::Sheet,
    words::{agree, count, many, number},
};

/// The least height of a room in which a column is also added up.
const TALL: f64 = 500.0;

fn homeless((coefficient, operand): (u8, Operand)) -> (u8, Operand) {
    (coefficient, Operand { home: None, ..operand })
}

impl Follow<'_> {
    /// What a carrier's sum is made of: the lost cells, and then each other helper's own sums.
    fn total(&self, carrier: usize) -> Total {
        let story = self.story;
        let field = story.trial.shape.field;
        let useful = story.scheme.useful.row(carrier * self.half + self.row).iter();
        let lost: Side =
            useful.map(|&(row, c)| (c, story.trial.operand(Cell::new(story.scheme.lost, row), 0))).collect();
        let sums = |(at, factors): (usize, &Matrix)| {
            let entries = if carrier == 0 { &[(self.row, 1)] } else { factors.row(self.row) };
            entries.iter().map(|&(row, c)| (field.mul(story.scheme.sign, c), self.operand(at + 2, row))).collect()
        };
        let parts = [lost].into_iter().chain(story.aligned.factors.iter().enumerate().map(sums));
        Total { sum: self.operand(carrier, self.row), parts: parts.collect() }
    }

    /// The sums of the first other helper that are in a carrier's sum, as it forms them.
    fn definitions(&self, carrier: usize) -> Vec<Equation> {
        let story = self.story;
        let helper = self.helper(2);
        let own_row = [(self.row, 1)];
        let entries = if carrier == 0 { &own_row[..] } else { story.aligned.factors[0].row(self.row) };
        let define = |&(row, _): &(usize, u8)| {
            let cells: Vec<_> =
                helper.matrix.row(row).iter().map(|&(row, c)| (c, Cell::new(helper.node, row))).collect();
            let right = story.trial.operands(&cells, 0).into_iter().map(homeless).collect();
            Equation::from(Claim::Linear { left: vec![homeless((1, self.operand(2, row)))], right, worked: false })
                .remark(format!("sent by {}", story.trial.names().node(helper.node)))
        };
        entries.iter().take(2).map(define).collect()
    }

    /// Draws a sum. Unless the figure has equations already, the sum is written out below.
    fn show(&self, figure: &mut Figure, sheet: &Sheet, mix: &Mix, total: &Total) -> Result<(), Problem> {
        let right = total.parts.concat().into_iter().map(homeless).collect();
        if figure.equations.is_empty() {
            figure.equations =
                vec![Claim::Linear { left: vec![homeless((1, total.sum.clone()))], right, worked: false }.into()];
        }
        figure.hint = "Each line is one cell, and what it is made of. The last line is their sum.".into();
        figure.fit_band(sheet.trial, sheet.context.room)?;
        figure.drawing = mix.draw(total, sheet.context.room.above(figure.band));
        Ok(())
    }

    /// One of the two downloads that hold the lost node.
    pub fn download(&self, figure: &mut Figure, sheet: &Sheet, carrier: usize) -> Result<(), Problem> {
        let scheme = &self.story.scheme;
        let helper = &scheme.carriers[carrier];
        let mix = Mix::new(sheet.trial, sheet.code, scheme, helper.node, &helper.matrix, self.row);
        let names = sheet.trial.names();
        let [sender, lost] = [helper.node, scheme.lost].map(|node| names.node(node));
        let others = &mix.nodes()[1..];
        let sends = match mix.added().len() {
            1 => format!("{sender} sends this cell as it is."),
            cells => format!("{sender} adds {} cells, and sends only the sum.", number(cells)),
        };
        let merges = others.iter().all(|&node| mix.agrees(node) == Some(true));
        // Where the sums are more than plain pairs, the picture alone does not say what they are.
        if !others.is_empty() && (!merges || self.helper(2).matrix.row(self.row).iter().any(|&(_, c)| c != 1)) {
            figure.equations = self.definitions(carrier);
            if !merges && sheet.context.room.size.height >= TALL {
                let side = |terms: Side| terms.into_iter().map(homeless).collect();
                let cells = sheet.trial.operands(&mix.total_of(sheet.code, others[0]), 0);
                let column = Claim::Linear {
                    left: side(self.total(carrier).parts.swap_remove(1)),
                    right: side(cells),
                    worked: false,
                };
                figure.equations.push(Equation::from(column).remark(format!(
                    "{}’s column, added up{}",
                    names.node(others[0]),
                    names.modulus()
                )));
            }
        }
        let theirs = match merges {
            true => format!(
                "The coefficients of {} are the same in both, so those cells merge into {}.",
                names.nodes(others),
                agree(others.len(), "a sum that it can send itself", "sums that they can send themselves")
            ),
            false => format!(
                "The cells of {} add up to sums that {} anyway.",
                names.nodes(others),
                agree(others.len(), "it sends", "they send")
            ),
        };
        let own = match (carrier, mix.agrees(scheme.lost)) {
            (0, _) => format!("What is left is one mix of {lost}’s cells, which is not enough to tell them apart."),
            (_, Some(false)) if merges && mix.added().len() == 2 => format!(
                "But {lost}’s differ. That is a second, different mix of its cells, and two mixes give two cells."
            ),
            _ => format!("What is left is a new mix of {lost}’s cells, unlike those in the first download."),
        };
        figure.title = if carrier == 0 {
            format!("Add rows in {sender}, and the survivors’ cells merge")
        } else {
            format!("The same sums serve in {sender}, beside a new mix of {lost}")
        };
        figure.caption = format!("{sends} {theirs} {own}");
        self.show(figure, sheet, &mix, &self.total(carrier))
    }

    /// The second download with other rows added, as a side experiment.
    pub fn spoil(&self, figure: &mut Figure, sheet: &Sheet, wrong: &Matrix) -> Result<(), Problem> {
        let trial = sheet.trial;
        let scheme = &self.story.scheme;
        let mix =
            |carrier: usize, i: usize| Mix::new(trial, sheet.code, scheme, scheme.carriers[carrier].node, wrong, i);
        let lost_part = |at: usize| mix(at / self.half, at % self.half).total_of(sheet.code, scheme.lost);
        let rows = (0..2 * self.half).map(|at| lost_part(at).into_iter().map(|(c, cell)| (cell.row, c)).collect());
        let rank = Matrix::from_rows(trial.shape.field, trial.shape.rows, rows.collect()).rank();

        let shown = mix(1, self.row);
        let parts = shown.nodes().iter().map(|&node| trial.operands(&shown.total_of(sheet.code, node), 0)).collect();
        let stubborn: Vec<usize> =
            shown.nodes().iter().copied().filter(|&node| shown.agrees(node) == Some(false)).collect();
        let lost = trial.names().node(scheme.lost);
        figure.title = "Pair the wrong rows, and the trick fails".into();
        figure.caption = format!(
            "Suppose these rows were added instead. Now the coefficients of {} differ, so one sum cannot stand for its cells. And {lost}’s are the same, so both parities give the same mix: rank {} for its {}.",
            trial.names().nodes(&stubborn),
            count(rank),
            many(trial.shape.rows, "cell"),
        );
        self.show(
            figure,
            sheet,
            &shown,
            &Total { sum: Operand::new("sum", Source::Sum(shown.added()), Tone::Sum), parts },
        )
    }

    /// For a lost parity node: how a data node's cell comes to hold it.
    pub fn rewrite(&self, figure: &mut Figure, sheet: &mut Sheet) {
        let trial = sheet.trial;
        let scheme = &self.story.scheme;
        let [data, other] = &scheme.carriers;
        let cell = Cell::new(data.node, data.matrix.row(self.row)[0].0);
        let terms = express(sheet.code, scheme, cell);
        let [data, other, lost] = [data.node, other.node, scheme.lost].map(|node| trial.names().node(node));
        let claim =
            Claim::Linear { left: vec![(1, trial.operand(cell, 0))], right: trial.operands(&terms, 0), worked: false };
        figure.equations = vec![Equation::from(claim)];
        figure.title = format!("Turn the lost sum round, and {data} holds {lost}");
        figure.caption = format!(
            "No survivor stores any of {lost}. But each of its cells is a sum with one cell of {data} in it, so that cell equals the lost one minus the others. Put that in for {data} everywhere, and both {data} and {other} are parities of the lost node."
        );
        sheet.traced = terms.iter().map(|&(_, term)| term).find(|term| term.node == scheme.lost);
        sheet.focus = terms.into_iter().map(|(_, term)| term).chain([cell]).collect();
    }
}
