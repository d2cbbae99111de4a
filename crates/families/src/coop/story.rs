//! Tells a run by its list of steps.

use zigzag_story::{
    Control, ExtraView, Figure, FinishedRun, Problem, Step, StepContext, StepDefinition, Story, View,
    draw::{Part, Tone},
};

use super::{
    moment::{RunAtStep, StagesReached, StepTopic},
    params::{TABLES, UNSHIFTED},
    parts::stage::stage,
    run::{CoopRun, RunKind},
    step::CoopStep,
    steps, views,
};
use crate::papers;

static TERMS: &[(&str, &str)] = &[
    (
        "block",
        "A part of a node that is coded by itself. The letter names the block, and the number below it the node.",
    ),
    ("$σ$", "A block of sums of one node’s cells. In square brackets stands the row."),
    (
        "shift",
        "A change in the order of a block’s rows, along one digit. It is marked ′ for one newcomer and ″ for the next.",
    ),
    ("weight", "A number that belongs to a node, and from which its coefficients come. No two nodes have the same."),
    ("group", "Equations that share their unknowns with no others, and so can be solved by themselves."),
    ("digit", "A row is named by one digit for each node, from node 0 on the left."),
];

pub struct CoopStory {
    run: CoopRun,
    steps: Vec<&'static CoopStep>,
}

impl CoopStory {
    pub fn new(run: CoopRun) -> Self {
        Self { steps: steps::list(&run).iter().filter(|step| (step.is_told)(&run)).collect(), run }
    }

    /// How far the newcomers are after so many steps. What a preview shows does not carry over.
    fn reached(&self, count: usize) -> StagesReached {
        let mut told = self.steps[..count].iter().rev().enumerate();
        told.find_map(|(back, step)| step.reached.filter(|_| back == 0 || step.topic == StepTopic::Repair))
            .unwrap_or(StagesReached::NOTHING)
    }

    fn moment<'a>(&'a self, context: StepContext<'a>) -> RunAtStep<'a> {
        let step = self.steps[context.step];
        let decodings = self.steps.iter().enumerate().filter_map(|(at, step)| match step.topic {
            StepTopic::Decoding(decoding) => Some((decoding, at <= context.step)),
            _ => None,
        });
        RunAtStep {
            topic: step.topic,
            blocks_in_use: step.blocks_in_use,
            before: self.reached(context.step),
            now: self.reached(context.step + 1),
            decodings: decodings.collect(),
            ..RunAtStep::new(&self.run, context)
        }
    }

    fn tell(&self, step: &CoopStep, context: StepContext) -> Result<Figure, Problem> {
        let moment = self.moment(context);
        let (words, picture) = match context.view.show {
            TABLES => views::whole_array(&moment),
            ExtraView::MATRICES => views::parity_matrices(&moment),
            _ => on_stage(step, &moment)?,
        };
        let mut figure = Figure {
            wide: true,
            terms: TERMS,
            key: vec![Tone::Read, Tone::Lost, Tone::Sum, Tone::Rebuilt],
            source: format!("{}. The bound is Shum and Hu’s.", papers::LCT),
            ..words
        };
        figure.draw(&self.run.trial, context.room, picture)?;
        Ok(figure)
    }
}

/// A step's words, and its picture below the nodes.
fn on_stage(step: &CoopStep, moment: &RunAtStep) -> Result<(Figure, Part), Problem> {
    let mut figure = (step.words)(moment)?;
    if moment.symbols.paper && !step.in_paper.is_empty() {
        figure.caption += &format!(" {}", step.in_paper);
    }
    if figure.hint.is_empty() {
        figure.hint = (step.hint)(moment);
    }
    Ok((figure, stage(moment, (step.picture)(moment)?)))
}

impl Story for CoopStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let define = |&step: &&'static CoopStep| {
            StepDefinition::new(Step::new(step.name, step.phase), move |context| self.tell(step, context))
        };
        self.steps.iter().map(define).collect()
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.run.trial)
    }

    fn tools(&self, step: usize, view: &View) -> Vec<Control> {
        let run = &self.run;
        if view.show == TABLES {
            views::array_tools(run, view)
        } else if run.trial.scenario.method == UNSHIFTED && run.kind == RunKind::Summed && run.code.s > 1 {
            steps::shift_switch(run, view)
        } else {
            (self.steps[step].tools)(run, view)
        }
    }
}

#[cfg(test)]
mod tests {
    use zigzag_codes::Field;
    use zigzag_story::{PointerState, Room, Scenario};

    use super::*;
    use crate::coop::params::CoopFamily;

    #[test]
    fn the_step_in_the_manual_is_real_code_and_can_be_told() {
        let source = include_str!("steps/example.rs");
        let manual = include_str!("../../../../docs/architecture.md");
        assert!(manual.contains(&source[source.find("use zigzag_story").unwrap()..]));

        let scenario = Scenario { k: 2, r: 3, lost: vec![0, 1], ..Scenario::default() };
        let run = CoopRun::new(&CoopFamily::default(), &scenario, Field::new(7).unwrap()).unwrap();
        let story = CoopStory { run, steps: vec![&steps::example::WEIGHTS] };
        for room in [Room::fixed(1224.0, 530.0), Room::fixed(336.0, 260.0)] {
            let figure = story.figure(0, &View::default(), &PointerState::default(), room).unwrap();
            assert!(figure.caption.ends_with("only 8 blocks."));
            assert!(
                matches!(&figure.claims[0], zigzag_story::claim::MadeClaim::OfRun(claim) if claim.holds(&story.run.trial))
            );
            assert_eq!(figure.stage(story.trial(), room).unwrap().scene.faults, [""; 0]);
        }
    }
}
