//! "Your turn": the student picks the rows or the cells to read.

use zigzag_codes::{Cell, clay::PlacedCell, recover::SolvedSystem};
use zigzag_story::{
    RunOutcome, StepDefinition,
    claim::{Quantity, RankClaim, Verdict},
    draw::Tone,
    summary::lower_bound,
    words::{self, agree, many, numbered},
};

use crate::clay::{
    picture::{ClayPicture, Half, Knowledge},
    run::ClayStory,
};

impl ClayStory {
    /// The lost node, if the picks can do better than decoding.
    fn node_with_shortcut(&self) -> Option<usize> {
        let lost = &self.trial.scenario.lost;
        (lost.len() == 1 && self.is_mixed()).then(|| lost[0])
    }

    /// The n-th hint, from 1. The first two give the idea; each later one names one more row.
    fn turn_hint(&self, picture: &mut ClayPicture, number: usize) -> String {
        let Some(lost) = self.node_with_shortcut() else {
            return format!("The whole file follows from any {}.", many(self.code.shape.k, "whole node"));
        };
        let name = self.trial.names().node(lost);
        match number {
            1 => format!(
                "Decoding a row gives all its unmixed values. Choose the rows in which {} of those contain a cell of {name}.",
                words::number(self.code.shape.r)
            ),
            2 => format!("Look for the rows in which {name} is unpaired. Point at its cells to see which those are."),
            _ => {
                picture.rows = self.code.unpaired_rows(lost).into_iter().take(number - 2).collect();
                format!("Read {} on every survivor.", numbered("row", &picture.rows))
            }
        }
    }

    /// The number of a row's unmixed values that contain a lost cell.
    fn values_with_lost_cell(&self, row: usize) -> usize {
        let has_lost_cell = |&place: &usize| {
            let terms = self.code.unmixed_terms(PlacedCell { place, row });
            terms.iter().any(|(_, cell)| self.trial.scenario.lost.contains(&cell.node))
        };
        (0..self.code.places()).filter(has_lost_cell).count()
    }

    /// Why the picks fall short, with the tiles that the reason is about: a poor row, or else half of a pair.
    fn shortfall(&self, picture: &mut ClayPicture) -> Option<String> {
        let scenario = &self.trial.scenario;
        let names = self.trial.names();
        let poor = self.node_with_shortcut().and_then(|lost| {
            let row = scenario.pick.iter().map(|cell| cell.row).find(|&row| self.values_with_lost_cell(row) == 1)?;
            Some(Cell::new(lost, row))
        });
        if let Some(cell) = poor {
            picture.focus = vec![(Half::Unmixed, self.code.placed(cell))];
            return Some(format!(
                " Row {} is a poor choice. {} is paired there, so decoding that row gives only one equation for the lost cells. A good row gives {}.",
                cell.row,
                names.node(cell.node),
                words::number(self.code.shape.r)
            ));
        }
        let is_stuck = |at: &PlacedCell| self.is_mixed() && (picture.knowledge)(*at) == Knowledge::Unknown;
        let is_missing = |cell: &Cell| !scenario.pick.contains(cell) && !scenario.lost.contains(&cell.node);
        let with_partner =
            |at: PlacedCell| Some([self.code.cell(at)?, self.code.cell(self.code.partner(at)?).filter(is_missing)?]);
        let pair = scenario.pick.iter().map(|&cell| self.code.placed(cell)).filter(is_stuck).find_map(with_partner)?;
        picture.focus = pair.map(|cell| (Half::Stored, self.code.placed(cell))).into();
        Some(format!(" To unmix {}, you also need its partner {}.", names.cell(pair[0]), names.cell(pair[1])))
    }

    fn turn_caption(&self, picture: &mut ClayPicture) -> String {
        let context = picture.context;
        let trial = &self.trial;
        let picked = trial.scenario.pick.len();
        let lost = trial.shape.columns(&trial.scenario.lost);
        let bound = lower_bound(trial.shape, trial.scenario.lost.len());
        let solved = || format!("Solved with {}", context.claim(Quantity::Read.is(picked).counting("read")));
        match trial.outcome {
            RunOutcome::Repaired if picked == bound => {
                format!(
                    "{}, and {}. Press Play to watch your repair.",
                    solved(),
                    context.claim(Verdict::NoMdsCodeReadsFewer)
                )
            }
            RunOutcome::Repaired if self.node_with_shortcut().is_some() => format!(
                "{}, but {}, and this code can reach it. Press Play to watch your repair, or try other rows.",
                solved(),
                context.claim(Verdict::LowerBoundIs(bound))
            ),
            RunOutcome::Repaired => format!("{}. Press Play to watch your repair.", solved()),
            _ if picked == 0 => {
                let goal = self.node_with_shortcut().map_or(String::new(), |_| {
                    format!(" Can you reach the {}?", context.claim(Verdict::LowerBoundOf(bound)))
                });
                format!("Pick the cells to read. A lost cell turns green as soon as your picks determine it.{goal}")
            }
            _ => {
                let found = lost.iter().filter(|&&cell| trial.is_written(cell, trial.plan.end())).count();
                format!(
                    "Your {} {} {found} of the {}.{}",
                    many(picked, "pick"),
                    agree(picked, "determines", "determine"),
                    many(lost.len(), "lost cell"),
                    self.shortfall(picture).unwrap_or_default()
                )
            }
        }
    }

    /// Shows the values that follow from the picks and the rebuilt cells, by unmixing and then by decoding their rows.
    fn show_values_of_picks(picture: &mut ClayPicture) {
        let story = picture.story;
        let trial = &story.trial;
        let is_known =
            |&(_, cell): &(u8, Cell)| trial.run.ledger.was_read(cell) || trial.is_written(cell, trial.plan.end());
        let is_unmixed = move |at| story.code.unmixed_terms(at).iter().all(is_known);
        picture.knowledge = Box::new(move |at| {
            let in_row = (0..story.code.places()).filter(|&place| is_unmixed(PlacedCell { place, ..at })).count();
            if is_unmixed(at) || in_row >= story.dimension() { Knowledge::Known } else { Knowledge::Unknown }
        });
    }

    pub(super) fn pick_step(&self) -> StepDefinition<'_> {
        self.step("pick", "Pick", |figure, picture| {
            picture.is_picking = true;
            let story = picture.story;
            picture.is_active = Some(Box::new(|at| {
                let scenario = &story.trial.scenario;
                story
                    .code
                    .cell(at)
                    .is_some_and(|cell| scenario.lost.contains(&cell.node) || scenario.pick.contains(&cell))
            }));
            picture.ops = Some(self.trial.plan.end()..self.trial.plan.end());
            Self::show_values_of_picks(picture);
            figure.title = format!("Your turn: rebuild {}", self.trial.names().nodes(&self.trial.scenario.lost));
            figure.caption = self.turn_caption(picture);
            figure.key.push(Tone::Needless);
            if let number @ 1.. = picture.context.pointer.hints {
                figure.tip = format!("Hint {number}: {}", self.turn_hint(picture, number));
            }
        })
    }

    /// The repair from picks that are not the usual rows.
    pub(super) fn solve_step<'a>(&'a self, systems: &'a [SolvedSystem]) -> StepDefinition<'a> {
        self.step("solve", "Rebuild", move |figure, picture| {
            let end = self.trial.plan.end();
            for &(cell, value) in systems.iter().flat_map(|system| &system.solved).take(2) {
                figure.equations.push(self.trial.working(self.trial.operand(cell, end), value, end));
                picture.focus.push((Half::Stored, self.code.placed(cell)));
            }
            let cells = self.trial.scenario.pick.clone();
            let rank = RankClaim { rank: cells.len() - self.needless.len(), cells, known: Vec::new() };
            figure.title = "Solve the equations of your picks".into();
            figure.caption = format!(
                "Each cell is a sum of the data, and your picks have rank {}. Every lost cell is a combination of them, which elimination finds.",
                picture.context.claim(rank)
            );
            picture.ops = Some(0..end);
            Self::show_values_of_picks(picture);
        })
    }
}
