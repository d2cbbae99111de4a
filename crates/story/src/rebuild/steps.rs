//! The steps of the story, and the list of those that a run has.

use std::ops::Range;

use zigzag_codes::{Cell, recover::SolvedSystem};

use super::{
    manual, outline, reasons,
    run::{ReadChoice, RebuildStory},
    solve,
};
use crate::{
    Control, Figure, FinishedRun, Problem, RunOutcome, StepContext, StepDefinition, Story, View,
    draw::Tone,
    sheet::{ArraySheet, SheetStep},
    summary,
};

/// The most systems that each get a step.
const MAX_SINGLY: usize = 9;

/// A step, with what the figure that all steps share is to have for it.
struct RebuildStep<'a> {
    told: SheetStep<'a>,
    /// Whether its equations have coefficients, which a note may have to explain.
    has_coefficients: bool,
    /// Whether the note on the code's price belongs with it.
    has_price: bool,
    /// The system that it solves.
    system: Option<&'a SolvedSystem>,
}

impl<'a> From<SheetStep<'a>> for RebuildStep<'a> {
    fn from(told: SheetStep<'a>) -> Self {
        Self { told, has_coefficients: false, has_price: false, system: None }
    }
}

/// Each system in turn if there are few. Otherwise the first of each kind, and then the rest of that kind.
fn solved_together(blocks: &[SolvedSystem]) -> Vec<Range<usize>> {
    let alike =
        |a: &SolvedSystem, b: &SolvedSystem| blocks.len() > MAX_SINGLY && a.parities[0].node == b.parities[0].node;
    let mut ranges = Vec::new();
    let mut start = 0;
    for run in blocks.chunk_by(alike) {
        ranges.extend([start..start + 1, start + 1..start + run.len()].into_iter().filter(|range| !range.is_empty()));
        start += run.len();
    }
    ranges
}

impl RebuildStory {
    fn store_step(&self) -> RebuildStep<'_> {
        let told = SheetStep::on_array("store", "Store", |figure, _| figure.caption = outline::stored(&self.trial));
        RebuildStep { has_price: true, ..told.into() }
    }

    fn encode_step(&self, node: usize) -> RebuildStep<'_> {
        let told = SheetStep::on_array(format!("encode-{node}"), "Encode", move |figure, sheet| {
            sheet.follow_sum();
            outline::encode(figure, sheet, node);
            figure.caption += self.narrator.on_encoding(Cell::new(node, 0));
        });
        RebuildStep { has_coefficients: true, has_price: true, ..told.into() }
    }

    fn fail_step(&self) -> RebuildStep<'_> {
        SheetStep::on_array("fail", "Fail", |figure, sheet| figure.caption = self.fail(sheet.context)).into()
    }

    fn pick_step(&self) -> RebuildStep<'_> {
        let told = SheetStep::on_array("pick", "Pick", |figure, sheet| {
            // Picks change the systems, and the cells must not move while they are being picked.
            figure.band = sheet.context.room.band(1);
            sheet.follow_sum();
            manual::turn(figure, sheet, self.answer.get_or_init(|| manual::model_answer(sheet, &*self.narrator)));
        });
        told.into()
    }

    fn read_all_step(&self) -> RebuildStep<'_> {
        SheetStep::on_array("read", "Read", |figure, sheet| {
            figure.caption = outline::read_all(sheet.context, &self.trial)
        })
        .into()
    }

    /// One system slowly, or several together.
    fn solve_step(&self, systems: Range<usize>) -> RebuildStep<'_> {
        let Range { start, end } = systems;
        let name = if systems.len() == 1 { format!("solve-{start}") } else { format!("solve-{start}-to-{}", end - 1) };
        let told = SheetStep::on_array(name, "Rebuild", move |figure, sheet| {
            if self.way != ReadChoice::Decode {
                sheet.follow_sum();
            }
            sheet.ops = start.checked_sub(1).map_or(0, |before| self.blocks[before].end)..self.blocks[end - 1].end;
            solve::narrate(figure, sheet, &self.blocks[start..end], &*self.narrator);
        });
        RebuildStep { has_coefficients: true, system: self.blocks.get(start), ..told.into() }
    }

    /// Why the rest cannot be solved, if it cannot.
    fn stuck_step(&self) -> Option<RebuildStep<'_>> {
        let deadlock = self.deadlock.as_ref()?;
        let told = SheetStep::on_array("stuck", "Rebuild", |figure, sheet| deadlock.narrate(figure, sheet));
        Some(RebuildStep { has_coefficients: true, ..told.into() })
    }

    /// Why nothing could send less than the lower bound, if this run can show that.
    fn bound_step(&self) -> Option<RebuildStep<'_>> {
        let silent = self.silent.as_ref()?;
        let told = SheetStep::on_array("bound", "Could less do?", |figure, sheet| {
            figure.meters.clear();
            reasons::counting(figure, sheet, silent);
        });
        Some(told.into())
    }

    fn check_step(&self) -> RebuildStep<'_> {
        let told = SheetStep::on_array("check", "Check", |figure, sheet| {
            sheet.finish();
            self.check(figure, sheet.context);
        });
        RebuildStep { has_price: true, ..told.into() }
    }

    fn list(&self) -> Vec<RebuildStep<'_>> {
        let scenario = &self.trial.scenario;
        let mut steps = match self.way {
            _ if scenario.lost.is_empty() => [self.store_step()]
                .into_iter()
                .chain((scenario.k..scenario.n()).map(|node| self.encode_step(node)))
                .collect(),
            _ if scenario.has_lost_too_many() => vec![self.fail_step()],
            ReadChoice::Manual => vec![self.pick_step()],
            ReadChoice::Shortcut => {
                [self.fail_step()].into_iter().chain(self.narrator.choosing().into_iter().map(Into::into)).collect()
            }
            ReadChoice::Decode => vec![self.fail_step(), self.read_all_step()],
        };
        if self.trial.outcome != RunOutcome::Intact && (self.way != ReadChoice::Manual || self.is_complete) {
            steps.extend(solved_together(&self.blocks).into_iter().map(|systems| self.solve_step(systems)));
            steps.extend(self.stuck_step());
            steps.extend(self.bound_step());
            steps.push(self.check_step());
        }
        steps
    }

    fn tell(&self, step: &RebuildStep, context: StepContext) -> Result<Figure, Problem> {
        let mut sheet = ArraySheet::new(context, &self.trial)?;
        let mut figure = Figure {
            title: self.title(context),
            band: context.room.band(solve::most_lines(&self.blocks)),
            meters: summary::meters(&self.trial, None),
            key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt],
            source: self.narrator.source(),
            ..Figure::default()
        };
        self.narrator.decorate(&mut sheet);
        let mut picture = step.told.tell(&mut figure, &mut sheet)?;
        if sheet.is_large() {
            // The map shows only one equation, so a step that has none of its own borrows one.
            let example = step.system.or(self.blocks.last()).and_then(|block| block.parities.last().copied());
            sheet.traced = sheet.traced.or(example).or(Some(Cell::new(self.trial.shape.n() - 1, 0)));
        }
        if context.view.show.instead {
            picture = Some(self.narrator.matrices(&mut figure, &sheet));
        }
        if picture.is_none() {
            let pick = "Press a cell to read it, or to put it back.";
            figure.hint = sheet.hint(if sheet.picking { pick } else { ArraySheet::USUAL_HINT });
        }
        sheet.draw(&mut figure, picture)?;
        figure.key.extend((!self.trial.scenario.errors.is_empty()).then_some(Tone::Corrupt));
        figure.notes = summary::progress(context, &self.trial, sheet.ops.end);
        let has_coefficients = step.has_coefficients && !figure.equations.is_empty();
        figure.notes.extend(self.trial.names().powers().filter(|_| context.step == 0 || has_coefficients));
        figure.notes.extend(self.narrator.price().filter(|_| step.has_price));
        Ok(figure)
    }
}

impl Story for RebuildStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let steps = self.list().into_iter();
        steps
            .map(|step| StepDefinition::new(step.told.step.clone(), move |context| self.tell(&step, context)))
            .collect()
    }

    fn tools(&self, step: usize, _: &View) -> Vec<Control> {
        self.narrator.tools(&self.steps()[step].name, &self.trial)
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }
}
