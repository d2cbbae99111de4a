//! How the code is built: Reed–Solomon words, pairs, and the digits that say which cells are paired.

use zigzag_codes::{clay::PlacedCell, lagrange_weights};
use zigzag_story::{
    Note, StepDefinition,
    equation::Statement,
    words::{agree, and, capital, count, spelled},
};

use crate::clay::{
    claims::ClayClaim,
    picture::{ClayPicture, Half, Knowledge, MAX_ROWS_WITH_ALL_PAIRS},
    run::ClayStory,
};

/// Makes a picture show the array as it was encoded.
fn before_the_loss(picture: &mut ClayPicture) {
    picture.ops = None;
    picture.knowledge = Box::new(|_| Knowledge::Known);
    let is_small = picture.story.code.shape.rows <= MAX_ROWS_WITH_ALL_PAIRS;
    picture.is_active = Some(Box::new(move |at| is_small || at.row == 0));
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
            let completing = |place: usize| {
                let weights = lagrange_weights(self.code.shape.field, &known, place);
                let right = weights.into_iter().zip(known.iter().map(|&own| self.encoded(in_first_row(own)))).collect();
                Statement::Linear { left: vec![(1, self.encoded(in_first_row(place)))], right, worked: true }.into()
            };
            figure.equations = vec![completing(dimension), completing(dimension + 1)];
            figure.title = format!("Start from {} of a Reed–Solomon code", spelled(self.code.shape.rows, "row"));
            figure.caption = format!(
                "Each row of numbers $u${} is a Reed–Solomon word by itself, so {}. Call them the unmixed values. If the nodes stored them as they are, a repair would have to decode every row.",
                self.trial.names().modulus(),
                picture.context.claim(ClayClaim::ValuesGiveRow(self.code, dimension))
            );
            figure.notes.extend(self.zero_nodes_note());
            before_the_loss(picture);
            picture.main = Half::Unmixed;
            picture.has_both = false;
            picture.focus = (0..dimension + 2).map(|place| (Half::Unmixed, in_first_row(place))).collect();
        })
    }

    pub(super) fn pairs_step(&self) -> StepDefinition<'_> {
        self.step("pairs", "The code", |figure, picture| {
            let pair = self.first_pair().into_iter().flatten();
            before_the_loss(picture);
            let first = pair.clone().next();
            figure.equations.extend(first.and_then(|at| self.mixture(at)));
            figure.equations.extend(first.map(|at| self.definition(at)));
            picture.focus = pair.flat_map(|at| [(Half::Stored, at), (Half::Unmixed, at)]).collect();
            if !self.is_mixed() {
                figure.title = "With the mixing off, the nodes store the values unchanged".into();
                figure.caption = "No cell has a partner, so each cell is equal to its unmixed value $u$. The rows have nothing to do with one another.".into();
                return;
            }
            let unpaired = match self.code.shape.rows <= MAX_ROWS_WITH_ALL_PAIRS {
 true => "A cell with no line is unpaired, and",
 false => "Only some pairs are drawn. An unpaired cell",
};
figure.title = "The nodes store these values mixed in pairs".into();
            figure.caption = format!(
                "Two partners, joined by a line, store two different sums of the same two values $u$. Solving those sums gives the values back: each $u$ is its cell plus {} times the partner. {unpaired} stores its $u$ unchanged.",
                self.trial.names().element(self.code.factor)
            );
            figure.notes.push(Note::new(
                "Where the file is",
                "We are free to choose the values $u$ of the data nodes. We choose those that make their mixed cells equal to the file.",
            ));
            figure.notes.push(Note::new(
                "Why the factor is not 1",
                "With the factor 1, both values of a pair would be the same sum of its two cells. They would then have to be equal.",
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
        Note::new(
            "How many rows it needs",
            format!("{digits} in base {} make {} rows.{zigzag}", shape.r, count(shape.rows)),
        )
    }

    pub(super) fn digits_step(&self) -> StepDefinition<'_> {
        self.step("digits", "The code", |figure, picture| {
            before_the_loss(picture);
            picture.has_both = false;
            picture.has_patterns = true;
            picture.focus = self.first_pair().into_iter().flatten().map(|at| (Half::Stored, at)).collect();
            let rule = match self.is_mixed() {
                true => "A group’s first node is unpaired where that digit is 0, and its second node where it is 1. In the last line, * stands for any digit. The rows of two partners differ only in their group’s digit.",
                false => "The pattern below a node gives the rows that its repair uses, where * is any digit. With the mixing on, it would be paired in all the other rows.",
            };
            figure.title = "One digit for each group of nodes says which cells are paired".into();
            figure.caption = format!(
                "Write the rows in base {}. Group 1 has the left digit, and group 2 the next. {rule}",
                self.code.shape.r,
            );
            figure.notes.extend([self.rows_note()].into_iter().chain(self.zero_nodes_note()));
        })
    }
}
