//! How the code is built: Reed–Solomon words, pairs, and the digits that say which cells are paired.

use zigzag_codes::{clay::PlacedCell, lagrange_weights};
use zigzag_story::{
    Note, StepDefinition,
    equation::Statement,
    words::{agree, and, capital, count, number, spelled},
};

use crate::clay::{
    claims::ClayClaim,
    picture::{ClayPicture, Half, Knowledge},
    run::ClayStory,
};

/// Makes a picture show the array as it was encoded.
fn before_the_loss(picture: &mut ClayPicture) {
    picture.ops = None;
    picture.knowledge = Box::new(|_| Knowledge::Known);
    picture.is_active = Some(Box::new(|_| true));
}

impl ClayStory {
    /// The first pair of two real cells.
    fn first_pair(&self) -> Option<[PlacedCell; 2]> {
        let pair = |place: usize| {
            let own = PlacedCell { place, row: 0 };
            Some([own, self.code.partner(own)?]).filter(|pair| pair.iter().all(|&at| self.code.cell(at).is_some()))
        };
        (0..self.code.places()).find_map(pair)
    }

    /// Why there are nodes of zeros, if there are any.
    fn zero_nodes_note(&self) -> Option<Note> {
        let zeros = self.code.zero_nodes();
        let names = and((0..zeros).map(|zero| self.place_name(self.code.shape.k + zero)));
        let text = format!(
            "Every group must have {}, so the code adds {names}. {} only zeros, and no disk is needed for that.",
            spelled(self.code.shape.r, "node"),
            agree(zeros, "It holds", "They hold"),
        );
        (zeros > 0).then(|| Note::new("Nodes of zeros", text))
    }

    pub(super) fn rows_step(&self) -> StepDefinition<'_> {
        self.step("rows", "The code", |figure, picture| {
            let dimension = self.dimension();
            let in_first_row = |place: usize| PlacedCell { place, row: 0 };
            let known: Vec<usize> = (0..dimension).collect();
            let weights = lagrange_weights(self.code.shape.field, &known, dimension);
            let right = weights.into_iter().zip(known.iter().map(|&place| self.encoded(in_first_row(place)))).collect();
            let left = vec![(1, self.encoded(in_first_row(dimension)))];
            figure.equations = vec![Statement::Linear { left, right, worked: true }.into()];
            figure.title = format!("Start from {} of a Reed–Solomon code", spelled(self.code.shape.rows, "row"));
            figure.caption = format!(
                "Each row is a Reed–Solomon word by itself, so {}. If the nodes stored these values as they are, a repair would have to decode every row.",
                picture.context.claim(ClayClaim::ValuesGiveRow(self.code, dimension))
            );
            figure.notes.extend(self.zero_nodes_note());
            before_the_loss(picture);
            picture.main = Half::Unmixed;
            picture.has_both = false;
            picture.focus = (0..=dimension).map(|place| (Half::Unmixed, in_first_row(place))).collect();
        })
    }

    pub(super) fn pairs_step(&self) -> StepDefinition<'_> {
        self.step("pairs", "The code", |figure, picture| {
            let pair = self.first_pair().into_iter().flatten();
            before_the_loss(picture);
            figure.equations = pair.clone().map(|at| self.definition(at)).collect();
            picture.focus = pair.flat_map(|at| [(Half::Stored, at), (Half::Unmixed, at)]).collect();
            if !self.is_mixed() {
                figure.title = "With the mixing off, the nodes store the values unchanged".into();
                figure.caption = "No cell has a partner, so each cell is equal to its value $u$. The rows have nothing to do with one another.".into();
                return;
            }
            figure.title = "The nodes store these values mixed in pairs".into();
            figure.caption = format!(
                "A line joins two cells that are partners. To unmix a cell, add {} times its partner, which gives its value $u$. A cell with no line is unpaired, and is equal to its value.",
                self.trial.names().element(self.code.factor)
            );
            figure.notes.push(Note::new(
                "Where the file is",
                "The data nodes hold the file itself. To encode, unmix their cells, complete each row, and mix the new values into the parity cells.",
            ));
        })
    }

    /// How many rows the groups need, beside the zigzag code if that needs more.
    fn rows_note(&self) -> Note {
        let shape = self.code.shape;
        let zigzag_rows = (shape.r as u64).checked_pow(shape.k as u32 - 1).filter(|&rows| rows > shape.rows as u64);
        let zigzag = zigzag_rows.map_or(String::new(), |rows| {
            format!(" The zigzag code has a digit for each data node but one, and so has {}.", count(rows))
        });
        let digits = capital(&spelled(self.code.space.m, "digit"));
        Note::new("The price", format!("{digits} in base {} make {} rows.{zigzag}", shape.r, count(shape.rows)))
    }

    pub(super) fn digits_step(&self) -> StepDefinition<'_> {
        self.step("digits", "The code", |figure, picture| {
            before_the_loss(picture);
            picture.has_both = false;
            picture.has_patterns = true;
            picture.focus = self.first_pair().into_iter().flatten().map(|at| (Half::Stored, at)).collect();
            let rule = match self.is_mixed() {
                true => "A node is unpaired in the rows that match the pattern below it, where * is any digit. Partners are in one group, and their rows differ only in that group’s digit.",
                false => "The pattern below a node gives the rows that its repair uses, where * is any digit. With the mixing on, it would be paired in all the other rows.",
            };
            figure.title = "Each group of nodes has one digit of the row’s number".into();
            figure.caption = format!(
                "The nodes form {} of {}, and the rows are numbered in base {}. {rule}",
                spelled(self.code.space.m, "group"),
                number(self.code.shape.r),
                self.code.shape.r,
            );
            figure.notes.extend([self.rows_note()].into_iter().chain(self.zero_nodes_note()));
        })
    }
}
