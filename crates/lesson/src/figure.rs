//! A figure of a lesson, and what its author has chosen to show of it.

use serde::{Deserialize, Serialize};

/// A part of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the words of the option `parts`")]
pub enum FigurePart {
    Figure,
    Title,
    Equation,
    Caption,
    Costs,
    Key,
}

impl FigurePart {
    /// Every part, with its word.
    pub const ALL: [(Self, &str); 6] = [
        (Self::Figure, "figure"),
        (Self::Title, "title"),
        (Self::Equation, "equation"),
        (Self::Caption, "caption"),
        (Self::Costs, "costs"),
        (Self::Key, "key"),
    ];
}

/// A group of controls under a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FigureControl {
    /// The buttons that move between steps.
    Player,
    /// The buttons that belong to one step, such as "Hint".
    Tools,
    /// A button that opens the code's settings.
    Settings,
}

impl FigureControl {
    /// Every group, with its word.
    pub const ALL: [(Self, &str); 3] = [(Self::Player, "player"), (Self::Tools, "tools"), (Self::Settings, "settings")];
}

/// What the reader must achieve in a figure before the rest of the article is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FigureGoal {
    /// Any repair that succeeds.
    Rebuilt,
    /// A repair that reads no more cells than the lower bound.
    Bound,
    /// The same, in a table that is also MDS.
    Msr,
    /// A repair that reads no more than this number of cells.
    Reads(usize),
}

/// A link, and the options of its block. An option that the author has left out is `None`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LessonFigure {
    /// The link, as it was typed.
    pub link: String,
    /// The line of the file on which it stands, from 1.
    pub line: usize,
    /// The steps that the reader can go to, in the form of the command's `--steps`.
    pub steps: Option<String>,
    /// What is drawn.
    pub parts: Option<Vec<FigurePart>>,
    /// The controls that the reader gets.
    pub controls: Option<Vec<FigureControl>>,
    /// What the reader must achieve.
    pub goal: Option<FigureGoal>,
    /// The lists of cells that phrases of the prose name, each with the line of its phrase.
    pub named_cells: Vec<(usize, String)>,
}
