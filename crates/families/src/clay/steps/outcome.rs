//! The first step and the last: what is lost, and whether it has come back.

use zigzag_story::{
    RepairMethod, RunOutcome, StepContext, StepDefinition,
    claim::{Quantity, Verdict},
    summary,
    words::{agree, many, share},
};

use crate::clay::{
    claims::ClayClaim,
    picture::Knowledge,
    run::{ClayMethod, ClayStory},
};

impl ClayStory {
    fn whole_file(&self) -> usize {
        self.code.shape.k * self.code.shape.rows
    }

    fn outcome_title(&self, context: StepContext) -> String {
        let scenario = &self.trial.scenario;
        let lost = self.trial.names().nodes(&scenario.lost);
        let part = share(self.trial.cost().read, scenario.survivors().len().max(1) * self.code.shape.rows);
        match self.method {
            _ if scenario.has_lost_too_many() => format!("{lost} {}", context.claim(Verdict::CannotBeRebuilt)),
            ClayMethod::Decoding(_) => format!("Decoding {lost} from {}", many(scenario.k, "whole node")),
            _ if self.trial.outcome == RunOutcome::Unrecoverable => {
                format!(
                    "Without mixing, {lost} {} from {part} of what is left",
                    context.claim(Verdict::CannotBeRebuilt)
                )
            }
            _ => format!("Rebuilding {lost} from {part} of what is left"),
        }
    }

    pub(super) fn store_step(&self) -> StepDefinition<'_> {
        self.step("store", "Store", |figure, picture| {
            let shape = self.code.shape;
            figure.title =
                format!("The Clay code, with {} and {}", many(shape.k, "data node"), many(shape.r, "parity node"));
            figure.caption =
                "Each column is a disk, or node. Fail a node to see it rebuilt, or go on to see how the code is built."
                    .into();
            picture.has_both = false;
            picture.is_active = None;
        })
    }

    pub(super) fn fail_step(&self) -> StepDefinition<'_> {
        self.step("fail", "Fail", |figure, picture| {
            let context = picture.context;
            let scenario = &self.trial.scenario;
            let read = self.trial.cost().read;
            let them = agree(scenario.lost.len(), "it", "them");
            let rest = match self.method {
                _ if scenario.has_lost_too_many() => {
                    format!("That is more than the {} can make up for.", many(scenario.r, "parity node"))
                }
                ClayMethod::Decoding(_) if scenario.method == RepairMethod::DECODE => {
                    "Ordinary decoding works for any such code, and reads as much as the whole file.".into()
                }
                ClayMethod::Decoding(_) => "Reading only some rows works for one lost node. With several, the lab reads whole nodes and decodes. Press a failed node to bring it back.".into(),
                _ if !self.is_mixed() => {
                    "The blue cells rebuild it when the mixing is on. The next steps show what goes wrong without it.".into()
                }
                _ if read >= self.whole_file() => {
                    format!("The blue cells rebuild it, but with one data node that is {}.", context.claim(Verdict::NoSaving))
                }
                _ => format!(
                    "Ordinary decoding would read {} cells to rebuild {them}, but {}. The next steps show how the code makes that possible.",
                    context.claim(Quantity::WholeFile.is(self.whole_file())),
                    context.claim(Verdict::BlueCellsAreEnough(read))
                ),
            };
            figure.title = self.outcome_title(context);
            figure.caption = format!("Each column is a disk, or node, and {} {rest}", summary::is_lost(&self.trial));
            picture.has_both = false;
            picture.is_active = None;
        })
    }

    pub(super) fn check_step(&self) -> StepDefinition<'_> {
        self.step("check", "Check", |figure, picture| {
            let context = picture.context;
            let scenario = &self.trial.scenario;
            let read = self.trial.cost().read;
            let file = self.whole_file();
            let conclusion = || match self.method {
                ClayMethod::FromRows(_) if read < file => format!(
                    "It took {}, and {}. Can you find the rows for another node?",
                    context.claim(Verdict::ReadsInPlaceOf { read, file }),
                    context.claim(Verdict::NoMdsCodeReadsFewer)
                ),
                _ => format!("It took {}.", context.claim(Quantity::Read.is(read).counting("read"))),
            };
            let cause = || match scenario.has_lost_too_many() {
                true => summary::too_many(context, scenario),
                false => format!(
                    "Without mixing, {}. To get those, the repair would have to decode them too, and read {} in all.",
                    context.claim(ClayClaim::ReadsSayNothingMore),
                    context.claim(Quantity::WholeFile.is(file).counting("cell"))
                ),
            };
            summary::check(figure, context, &self.trial, conclusion, cause);
            figure.title = self.outcome_title(context);
            picture.ops = Some(self.trial.plan.end()..self.trial.plan.end());
            match self.method {
                ClayMethod::FromRows(_) => Self::show_rows_read(picture, [Knowledge::Known; 2]),
                _ => picture.has_both = false,
            }
        })
    }
}
