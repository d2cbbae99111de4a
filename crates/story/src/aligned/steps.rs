//! The list of the steps, and the figure that they all start from.

use super::{held, narrator::GENERAL, run::AlignmentStory, worked};
use crate::{
    Figure, FinishedRun, Problem, StepContext, StepDefinition, Story,
    draw::{Part, Tone},
    sheet::{ArraySheet, SheetStep},
    summary,
};

static TERMS: &[(&str, &str)] = &[
    ("$σ$", "A sum that a helper sends. Below it stand its number, from 0, and the helper."),
    ("$y$", "A sum that a helper sends."),
    ("$u$", "The first download with the survivors taken out: a mix of lost cells alone."),
    ("$v$", "The second download with the survivors taken out: another mix of lost cells."),
    ("repairer", "The machine that collects the sums and rebuilds the lost node."),
];

/// Where a step stands in the repair.
#[derive(Clone, Copy, PartialEq)]
enum RepairPeriod {
    Before,
    During,
    After,
}

impl AlignmentStory {
    fn matrices(&self, figure: &mut Figure, sheet: &ArraySheet) -> Part {
        figure.title = "In general: the matrices behind the sums".into();
        self.narrator.matrices(figure, sheet)
    }

    fn list(&self) -> [(RepairPeriod, Vec<SheetStep<'_>>); 3] {
        let mut before =
            vec![SheetStep::on_array("fail", "Fail", |figure, sheet| figure.caption = self.fail(sheet.context))];
        before.extend(worked::rewrite(self));
        before.extend(self.narrator.preparing(&self.scheme));

        let mut during = vec![worked::download(self, 0), worked::download(self, 1)];
        during.extend(worked::wrong_rows(self));
        during.extend([held::download_rest(self), held::cancel(self, 0), held::cancel(self, 1)]);
        during.extend(held::cancel_rest(self));
        during.extend([held::recover(self), held::recover_rest(self)]);

        let mut after =
            vec![SheetStep::with_picture("matrices", GENERAL, |figure, sheet| Ok(self.matrices(figure, sheet)))];
        after.extend(self.narrator.generalising(&self.scheme));
        after.push(held::check(self));
        [(RepairPeriod::Before, before), (RepairPeriod::During, during), (RepairPeriod::After, after)]
    }

    fn tell(&self, step: &SheetStep, period: RepairPeriod, context: StepContext) -> Result<Figure, Problem> {
        let mut sheet =
            ArraySheet { formulas: period == RepairPeriod::Before, ..ArraySheet::new(context, &self.trial)? };
        let mut figure = Figure {
            title: format!(
                "Rebuilding {} from sums that the survivors send",
                self.trial.names().node(self.scheme.lost)
            ),
            hint: sheet.hint(if sheet.formulas {
                ArraySheet::USUAL_HINT
            } else {
                "Press one of the repairer's sums to follow its row instead."
            }),
            band: context.room.band(2),
            meters: summary::meters(&self.trial, self.narrator.read_bound()),
            key: vec![Tone::Read, Tone::Lost, Tone::Sum, Tone::Rebuilt],
            terms: TERMS,
            source: self.narrator.source(),
            ..Figure::default()
        };
        self.narrator.decorate(&mut sheet);
        if period == RepairPeriod::After {
            sheet.finish();
        }
        let picture = match context.view.show.instead {
            true => Some(self.matrices(&mut figure, &sheet)),
            false => step.tell(&mut figure, &mut sheet)?,
        };
        sheet.draw(&mut figure, picture)?;
        figure.notes.splice(..0, summary::progress(context, &self.trial, sheet.ops.end));
        Ok(figure)
    }
}

impl Story for AlignmentStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let steps =
            self.list().into_iter().flat_map(|(period, steps)| steps.into_iter().map(move |step| (period, step)));
        steps
            .map(|(period, step)| {
                StepDefinition::new(step.step.clone(), move |context| self.tell(&step, period, context))
            })
            .collect()
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }
}
