//! The steps that every search for errors has, and the list of those that a run has.

use zigzag_codes::{
    Cell,
    zigzag::correct::{ErrorDiagnosis, ErrorSearch},
};
use zigzag_story::{
    ExtraView, Figure, FinishedRun, Meter, Problem, RepairMethod, RunOutcome, StepContext, StepDefinition, Story,
    draw::Tone,
    sheet::{ArraySheet, SheetStep},
    summary,
    words::{agree, capital, count, many},
};

use super::{beside_loss::DecoderEvidence, columns, run::ErrorStory, turn, whole_node};
use crate::{
    papers::{WTB, ZIGZAG_ORIGIN},
    zigzag::{matrices, rows::permutations},
};

static TERMS: &[(&str, &str)] = &[
    ("$e$", "The error: the amount by which a wrong cell is off."),
    ("$S_0$", "A column of syndromes, one for each cell of the parity node with that number."),
    ("$s_{1,0}$", "One syndrome, by its row and then its parity node."),
    ("$W$", "The difference of the two copies of the lost node. It is zero unless a cell is wrong."),
    ("$w_0$", "The entry of $W$ in that row."),
];

impl ErrorStory {
    fn damage_step(&self) -> SheetStep<'_> {
        SheetStep::on_array("damage", "Damage", |figure, _| {
            let scenario = &self.trial.scenario;
            let lost = if scenario.lost.is_empty() { String::new() } else { summary::is_lost(&self.trial) + " " };
            figure.caption = format!(
                "{lost}{} {} a wrong value, off by an amount $e$. You can see where, but the decoder cannot: unlike a lost cell, a wrong one looks like any other.",
                capital(&many(scenario.errors.len(), "cell")),
                agree(scenario.errors.len(), "holds", "hold")
            );
        })
    }

    fn correct_step(&self) -> SheetStep<'_> {
        SheetStep::on_array("correct", "Correct", |figure, sheet| {
            let trial = &self.trial;
            let lost = &trial.scenario.lost;
            sheet.ops = 0..trial.plan.end();
            let written = trial.cells().filter(|&cell| trial.is_written(cell, sheet.ops.end));
            let (rebuilt, mended): (Vec<Cell>, Vec<Cell>) = written.partition(|cell| lost.contains(&cell.node));
            figure.equations = vec![trial.values(mended.iter().copied().chain(rebuilt), sheet.ops.end)];
            let then = match self.search {
                ErrorSearch::BesideLoss { .. } => {
                    format!(" With the errors taken out of $S_0$, what is left is minus the lost node {}.", self.lost())
                }
                _ if lost.is_empty() => String::new(),
                _ => format!(" The decoding that passed the check gives {}.", self.lost()),
            };
            figure.caption = match self.finding {
                ErrorDiagnosis::Located(node) => {
                    format!(
                        "The decoder subtracts the errors that it found from {} of {}.{then}",
                        many(mended.len(), "cell"),
                        trial.names().node(node)
                    )
                }
                _ => format!("The decoder has found nothing to correct.{then}"),
            };
            sheet.focus = mended;
            columns::show_all(sheet, self);
        })
    }

    fn check_step(&self) -> SheetStep<'_> {
        SheetStep::on_array("check", "Check", |figure, sheet| {
            sheet.finish();
            columns::show_all(sheet, self);
            let guarantee = match self.search {
                ErrorSearch::BesideLoss { .. } => {
                    "Beside a lost data node, only one wrong data cell is sure to be corrected."
                }
                ErrorSearch::WholeNode { .. } => "Only errors within one node are sure to be corrected.",
                ErrorSearch::ByTrial { .. } => {
                    "Finding a wrong node takes two parity nodes beyond those that the losses use up."
                }
            };
            let conclusion = match self.search {
                ErrorSearch::BesideLoss { .. } => {
                    "Counting whole nodes, two parities cannot cover a loss and an error together. Counting cells, they can, if both are in data nodes."
                }
                _ => "The decoder was never told where to look.",
            };
            let unsure = self.trial.outcome == RunOutcome::Unrecoverable;
            let seen = if unsure { "The decoder can tell that something is wrong, but not what. " } else { "" };
            summary::check(figure, sheet.context, &self.trial, || conclusion.into(), || format!("{seen}{guarantee}"));
        })
    }

    /// The steps in which the decoder finds the errors and corrects them.
    fn decoder_steps(&self) -> Vec<SheetStep<'_>> {
        let clues = DecoderEvidence::of(self);
        let mut steps = vec![self.damage_step()];
        steps.extend(clues.filter(|_| !self.halves.is_empty()).map(DecoderEvidence::cross_check_step));
        steps.extend((0..self.syndromes.len()).map(|parity| columns::syndrome_step(self, parity)));
        steps.extend(clues.map_or_else(|| whole_node::locating_steps(self), DecoderEvidence::locating_steps));
        steps.extend((self.finding != ErrorDiagnosis::Ambiguous).then(|| self.correct_step()));
        steps.push(self.check_step());
        steps
    }

    fn list(&self) -> Vec<SheetStep<'_>> {
        let scenario = &self.trial.scenario;
        let mut steps: Vec<_> =
            (scenario.method == RepairMethod::MANUAL).then(|| turn::pick_step(self)).into_iter().collect();
        if scenario.method != RepairMethod::MANUAL || turn::is_solved(scenario) {
            steps.extend(self.decoder_steps());
        }
        steps
    }

    /// What every step has.
    fn outline(&self) -> Figure {
        let shape = self.trial.shape;
        let others = agree(self.trial.scenario.errors.len(), "another cell is", "other cells are");
        let (title, section) = match self.search {
            ErrorSearch::WholeNode { .. } => ("Finding the node that is wrong".into(), "V-B, Algorithm 3"),
            ErrorSearch::BesideLoss { .. } => {
                (format!("Rebuilding {} while {others} wrong", self.lost()), "V-A, Algorithm 2")
            }
            ErrorSearch::ByTrial { .. } => (format!("Decoding {} while {others} wrong", self.lost()), "V"),
        };
        let meter = Meter {
            title: "Cells read and sent",
            context: format!("of {} surviving", count(self.trial.scenario.survivors().len() * shape.rows)),
            bars: vec![("Looking for errors", self.trial.cost().read), ("Ordinary decoding", shape.k * shape.rows)],
        };
        Figure {
            title,
            meters: vec![meter],
            terms: TERMS,
            key: vec![Tone::Read, Tone::Lost, Tone::Corrupt, Tone::Sum, Tone::Rebuilt],
            source: format!("{WTB}, section {section}. {ZIGZAG_ORIGIN}"),
            ..Figure::default()
        }
    }

    fn tell(&self, step: &SheetStep, context: StepContext) -> Result<Figure, Problem> {
        let mut sheet = ArraySheet { space: Some(self.code.space), ..ArraySheet::new(context, &self.trial)? };
        sheet.rows = self.trial.scenario.errors.iter().map(|(cell, _)| cell.row).take(4).collect();
        let mut figure = Figure { band: context.room.band(1), ..self.outline() };
        let mut picture = step.tell(&mut figure, &mut sheet)?;
        permutations(&self.code, &mut sheet);
        if context.view.show == ExtraView::MATRICES {
            picture = Some(matrices::tell(&mut figure, &sheet, &self.code));
        } else {
            let pick = "Press the cell that you think is wrong. Point at a cell to trace it.";
            figure.hint = sheet.hint(if sheet.picking { pick } else { ArraySheet::USUAL_HINT });
        }
        sheet.draw(&mut figure, picture)?;
        if !sheet.picking {
            figure.notes = [summary::progress(context, &self.trial, sheet.ops.end), figure.notes].concat();
        }
        Ok(figure)
    }
}

impl Story for ErrorStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let steps = self.list().into_iter();
        steps.map(|step| StepDefinition::new(step.step.clone(), move |context| self.tell(&step, context))).collect()
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }
}
