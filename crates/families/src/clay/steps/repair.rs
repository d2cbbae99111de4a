//! The repair of one node: read its unpaired rows, unmix, decode those rows, and use the partners.

use zigzag_codes::{
    Value,
    clay::{ClayRepair, PlacedCell},
};
use zigzag_story::{
    Equation, Operand, StepDefinition,
    claim::Quantity,
    words::{agree, and, ordinal, share, spelled},
};

use crate::clay::{
    claims::ClayClaim,
    names::{computed, unmixed_name},
    picture::{ClayPicture, Half, Knowledge},
    run::ClayStory,
};

impl ClayStory {
    fn lost_place(&self) -> usize {
        self.code.place(self.trial.scenario.lost[0])
    }

    fn lost_name(&self) -> String {
        self.place_name(self.lost_place())
    }

    fn rows_read(&self) -> Vec<usize> {
        self.code.unpaired_rows(self.trial.scenario.lost[0])
    }

    fn is_in_lost_group(&self, place: usize) -> bool {
        self.code.group(place) == self.code.group(self.lost_place())
    }

    fn is_in_row_read(&self, at: PlacedCell) -> bool {
        self.code.partner(PlacedCell { place: self.lost_place(), ..at }).is_none()
    }

    /// The other places of the lost node's group.
    fn neighbours(&self) -> Vec<usize> {
        self.code.members(self.code.group(self.lost_place())).filter(|&place| place != self.lost_place()).collect()
    }

    /// Outlines the rows that are read, and says what is known of their values outside the lost node's group and in it.
    pub(super) fn show_rows_read(picture: &mut ClayPicture, [outside, inside]: [Knowledge; 2]) {
        let story = picture.story;
        picture.rows = story.rows_read();
        picture.knowledge = Box::new(move |at| match story.is_in_row_read(at) {
            true if story.is_in_lost_group(at.place) => inside,
            true => outside,
            false => Knowledge::Unknown,
        });
    }

    /// Makes the pairs of the other groups stand out, in the rows that are read.
    fn show_other_pairs(picture: &mut ClayPicture) {
        let story = picture.story;
        picture.is_active = Some(Box::new(|at| story.is_in_row_read(at) && !story.is_in_lost_group(at.place)));
    }

    /// The first pair outside the lost node's group that the repair unmixes, with each value that takes an operation.
    fn first_unmixed(&self, repair: &ClayRepair) -> Vec<(PlacedCell, Value)> {
        let with_value =
            |at: PlacedCell| Some((at, repair.unmixed(at).filter(|&value| !self.trial.plan.terms(value).is_empty())?));
        let places = || (0..self.code.places()).filter(|&place| !self.is_in_lost_group(place));
        let mut cells =
            self.rows_read().into_iter().flat_map(|row| places().map(move |place| PlacedCell { place, row }));
        let first = cells.find(|&at| with_value(at).is_some());
        first.into_iter().flat_map(|at| [Some(at), self.code.partner(at)]).flatten().filter_map(with_value).collect()
    }

    /// How the plan decodes one value from the known values of its row.
    pub(super) fn decoding_equation(&self, repair: &ClayRepair, at: PlacedCell) -> Option<Equation> {
        let known = |value: Value| {
            let mut row = (0..self.code.places()).map(|place| PlacedCell { place, ..at });
            row.find(|&other| repair.unmixed(other) == Some(value)).map(|other| computed(other, value))
        };
        let value = repair.unmixed(at)?;
        Some(Equation::of_operation(&self.trial, computed(at, value), value, &known))
    }

    pub(super) fn read_rows_step(&self) -> StepDefinition<'_> {
        self.step("read", "Read", |figure, picture| {
            let shape = self.code.shape;
            let digit = self.code.group(self.lost_place()) + 1;
            let member = self.lost_place() % shape.r;

            let by_digit = (0..shape.rows).filter(|&row| self.code.space.digit(row, digit) == member).collect();
            let read = self.trial.run.ledger.rows_read(self.trial.scenario.survivors()[0]);
            figure.equations = vec![Equation::formula(format!("Rows {} have {member} as their {} digit", and(&read), ordinal(digit)), by_digit, read)];
            Self::show_rows_read(picture, [Knowledge::Unknown; 2]);
            Self::show_other_pairs(picture);
            let sent = format!("Each survivor sends these rows, which are {} of its cells.", share(1, shape.r));
            if !self.is_mixed() {
                figure.title = "Read the same rows as with the mixing on".into();
                figure.caption = format!("{sent} Do they still give all of {}?", self.lost_name());
                return;
            }
            figure.title = format!("Read the rows in which {} is unpaired", self.lost_name());
            figure.caption = format!(
                "{sent} Now take a pair in another group. Its two rows have the same {} digit. So whenever one of its cells is read, {}.",
                ordinal(digit),
                picture.context.claim(ClayClaim::PairsAreReadWhole(self.code)),
            );
        })
    }

    pub(super) fn unmix_step<'a>(&'a self, repair: &'a ClayRepair) -> StepDefinition<'a> {
        self.step("unmix", "Unmix", move |figure, picture| {
            let groups = agree(self.code.space.m - 1, "group", "groups");
            let known = format!("Now {} are known in each of these rows.", spelled(self.dimension(), "unmixed value"));
            Self::show_rows_read(picture, [Knowledge::FoundNow, Knowledge::Unknown]);
            Self::show_other_pairs(picture);
            if !self.is_mixed() {
                figure.title = "There is nothing to unmix".into();
                figure.caption = format!("With the mixing off, each cell of the other {groups} is equal to its $u$. {known}");
                return;
            }
            for (at, value) in self.first_unmixed(repair) {
                figure.equations.push(self.trial.working(computed(at, value), value, 0));
                picture.focus.extend([(Half::Stored, at), (Half::Unmixed, at)]);
            }
            figure.title = format!("Unmix the pairs of the other {groups}");
            figure.caption = format!(
                "An unpaired cell is equal to its $u$, and the two cells of a pair give two more. {known} The pairs in the group of {} must wait, because each has a lost cell.",
                self.lost_name()
            );
        })
    }

    pub(super) fn decode_rows_step<'a>(&'a self, repair: &'a ClayRepair) -> StepDefinition<'a> {
        self.step("decode", "Decode", move |figure, picture| {
            let row = self.rows_read()[0];
            let found = [self.lost_place(), self.neighbours()[0]].map(|place| PlacedCell { place, row });
            figure.equations = found.iter().filter_map(|&at| self.decoding_equation(repair, at)).collect();
            figure.title = "Decode each of these rows".into();
            figure.caption = format!(
                "Each row is a Reed–Solomon word, so {}. {lost} is unpaired here, so its $u$ is the lost cell itself. That rebuilds {} of {lost}.",
                picture.context.claim(ClayClaim::ValuesGiveRow(self.code, self.dimension())),
                share(repair.stages[0].solved.len(), self.code.shape.rows),
                lost = self.lost_name(),
            );
            Self::show_rows_read(picture, [Knowledge::Known, Knowledge::FoundNow]);
            picture.main = Half::Unmixed;
            picture.ops = Some(0..repair.stages[0].end);
            picture.focus = found.map(|at| (Half::Unmixed, at)).into();
        })
    }

    /// The step in which the reads from the lost node's own group are used, or are seen to be of no use.
    pub(super) fn partners_step<'a>(&'a self, repair: &'a ClayRepair) -> StepDefinition<'a> {
        self.step("partners", "Partners", move |figure, picture| {
            let before = repair.stages[0].end;
            let neighbour = PlacedCell { place: self.neighbours()[0], row: self.rows_read()[0] };
            let story = picture.story;
            Self::show_rows_read(picture, [Knowledge::Known; 2]);
            picture.is_active = Some(Box::new(|at| story.is_in_row_read(at) && story.is_in_lost_group(at.place)));
            picture.ops = Some(before..self.trial.plan.end());
            picture.focus = vec![(Half::Stored, neighbour), (Half::Unmixed, neighbour)];
            let decoded = format!("Decoding also gave {}", unmixed_name(neighbour));
            let Some(&(cell, value)) = repair.stages.get(1).and_then(|stage| stage.solved.first()) else {
                figure.equations = vec![self.definition(neighbour)];
                figure.title = format!("Without partners, the rest of {} stays lost", self.lost_name());
                figure.caption = format!(
                    "{decoded}, but with the mixing off that is just {}, which was known already. The rows are separate words, so {}.",
                    self.cell_name(neighbour),
                    picture.context.claim(ClayClaim::ReadsSayNothingMore),
                );
                return;
            };
            let operand = |value: Value| -> Option<Operand> {
                let fetched = self.trial.plan.source(value).map(|cell| self.trial.operand(cell, before));
                fetched.or_else(|| Some(computed(neighbour, value)))
            };
            let result = self.trial.operand(cell, picture.upto());
            figure.equations = vec![self.definition(neighbour).unworked(), Equation::of_operation(&self.trial, result, value, &operand)];
            picture.focus.push((Half::Stored, self.code.placed(cell)));
            let names = self.trial.names();
            let [factor, inverse] = [self.code.factor, names.field.inv(self.code.factor)].map(|value| names.element(value));
            let division = format!(" Dividing by {factor} is multiplying by {inverse}{}.", names.modulus());
            figure.title = "The other lost cells come from their partners".into();
            figure.caption = format!(
                "{decoded}, which is {}. The only unknown in that sum is the lost cell {}, so solve for it.{division} Every cell that is still lost has such a partner in {}, and so all {} cells are found.",
                self.formula(neighbour),
                self.trial.names().cell(cell),
                and(self.neighbours().into_iter().map(|place| self.place_name(place))),
                picture.context.claim(Quantity::Lost.is(self.code.shape.rows)),
            );
        })
    }
}
