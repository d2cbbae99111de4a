//! Decoding from k whole nodes, in rounds.

use zigzag_codes::{
    Value,
    clay::{ClayRepair, PlacedCell},
};
use zigzag_story::{
    Equation, StepDefinition,
    claim::Quantity,
    words::{agree, and, spelled},
};

use crate::clay::{
    names::computed,
    picture::{Half, Knowledge},
    run::ClayStory,
};

/// The rows of one round, rising.
fn rows_of(repair: &ClayRepair, round: usize) -> Vec<usize> {
    let mut rows: Vec<usize> = repair.stages[round].solved.iter().map(|(cell, _)| cell.row).collect();
    rows.dedup();
    rows
}

impl ClayStory {
    fn unread_names(&self, repair: &ClayRepair) -> String {
        and(repair.decoded.iter().map(|&place| self.place_name(place)))
    }

    pub(super) fn read_nodes_step<'a>(&'a self, repair: &'a ClayRepair) -> StepDefinition<'a> {
        self.step("read", "Read", move |figure, picture| {
            let sources = &self.trial.scenario.survivors()[..self.code.shape.k];
            let story = picture.story;
            let unread = repair.decoded.clone();
            picture.is_active = Some(Box::new(move |at| {
                !unread.contains(&at.place) && story.code.partner(at).is_some_and(|partner| unread.contains(&partner.place))
            }));
            let difficulty = match self.is_mixed() {
                true => format!(
                    "A cell can be unmixed only when its partner is known. Some partners may be on {}, so the rows are decoded in a suitable order.",
                    self.unread_names(repair)
                ),
                false => "With the mixing off, each row is then decoded by itself.".into(),
            };
            figure.title = format!("Read all of {}", self.trial.names().nodes(sources));
            figure.caption = format!(
                "That is {}. {difficulty}",
                picture.context.claim(Quantity::Read.is(self.trial.cost().read).counting("cell"))
            );
        })
    }

    /// How the plan makes a lost cell out of unmixed values and its partner; none if it is equal to its value.
    fn mixing_equation(&self, repair: &ClayRepair, at: PlacedCell, value: Value, upto: usize) -> Option<Equation> {
        let partner = self.code.partner(at).filter(|_| repair.unmixed(at) != Some(value))?;
        let operand = |value: Value| match self.trial.plan.source(value) {
            Some(cell) => Some(self.trial.operand(cell, upto)),
            None => Some(computed(if repair.unmixed(at) == Some(value) { at } else { partner }, value)),
        };
        Some(Equation::of_operation(&self.trial, self.trial.operand(self.code.cell(at)?, upto), value, &operand))
    }

    pub(super) fn round_step<'a>(&'a self, repair: &'a ClayRepair, round: usize) -> StepDefinition<'a> {
        self.step(format!("round-{}", round + 1), "Decode", move |figure, picture| {
            let stage = &repair.stages[round];
            let (cell, value) = stage.solved[0];
            let at = self.code.placed(cell);
            let mut knowledge = vec![Knowledge::Unknown; self.code.shape.rows];
            for earlier in 0..=round {
                let state = if earlier == round { Knowledge::FoundNow } else { Knowledge::Known };
                rows_of(repair, earlier).into_iter().for_each(|row| knowledge[row] = state);
            }
            picture.knowledge = Box::new(move |at| knowledge[at.row]);
            picture.rows = rows_of(repair, round);
            picture.ops = Some(round.checked_sub(1).map_or(0, |before| repair.stages[before].end)..stage.end);
            picture.focus = vec![(Half::Stored, at), (Half::Unmixed, at)];
            figure.equations.extend(self.decoding_equation(repair, at));
            figure.equations.extend(self.mixing_equation(repair, at, value, stage.end));

            let is_unpaired = |&&place: &&usize| self.code.partner(PlacedCell { place, ..at }).is_none();
            let unpaired = repair.decoded.iter().filter(is_unpaired).count();
            let which = match unpaired {
                0 => format!("In these rows none of {} is unpaired", self.unread_names(repair)),
                _ => format!("Of {}, just {} {} unpaired in these rows", self.unread_names(repair), spelled(unpaired, "node"), agree(unpaired, "is", "are")),
            };
            let partners = match round {
                0 => "every cell that was read has a known partner or none",
                _ => "any missing partner of a cell that was read was found in the round before",
            };
            figure.title = format!("Round {} of {}: decode {}", round + 1, repair.stages.len(), spelled(picture.rows.len(), "row"));
            figure.caption = match self.is_mixed() {
                true => format!("{which}, and {partners}. So unmix the cells, decode each row, and mix the new values into the lost cells."),
                false => "Each row is a Reed–Solomon word, so its known values give the lost ones.".into(),
            };
        })
    }
}
