//! One step, ready to show.

use zigzag_codes::Cell;

use crate::draw::{GAP, Panel, Tone};

/// A term or sign of an equation.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Piece {
    /// In markup.
    pub text: String,
    /// Its background.
    pub tone: Tone,
    /// The array cell that it names.
    pub cell: Option<Cell>,
}

impl Piece {
    /// A sign or some words.
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

/// An equation in symbols and in numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Equation {
    /// The symbols.
    pub pieces: Vec<Piece>,
    /// The same with the run's values put in, in markup.
    pub numbers: String,
}

impl Equation {
    /// A line of markup with no terms to point at.
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { pieces: vec![Piece::plain(text)], numbers: String::new() }
    }

    pub(crate) fn with_numbers(self, numbers: impl Into<String>) -> Self {
        Self { numbers: numbers.into(), ..self }
    }

    /// The symbols as one line of markup.
    pub fn symbols(&self) -> String {
        self.pieces.iter().map(|piece| piece.text.as_str()).collect()
    }
}

/// A count, beside others to judge it by.
#[derive(Clone, Debug, PartialEq)]
pub struct Meter {
    /// What is counted.
    pub title: &'static str,
    /// Words after the count, such as "of 16".
    pub context: String,
    /// Labels and counts. The first is this run's.
    pub bars: Vec<(&'static str, usize)>,
}

/// A remark beside the figure. All its text is markup.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    /// Its heading.
    pub title: String,
    /// Its paragraphs.
    pub body: Vec<String>,
    /// A small table, headings first.
    pub table: Vec<Vec<String>>,
    /// Whether it reports a failure.
    pub alarm: bool,
}

impl Note {
    pub(crate) fn new(title: impl Into<String>, body: impl Into<String>) -> Self {
        Self { title: title.into(), body: vec![body.into()], ..Self::default() }
    }

    pub(crate) fn alarm(self, alarm: bool) -> Self {
        Self { alarm, ..self }
    }
}

/// Everything that one step shows. All its text is markup.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    /// What the whole scenario does.
    pub title: String,
    /// What can be done with the figure, or the answer to what is being pointed at.
    pub hint: String,
    /// Rows of drawings.
    pub panels: Vec<Vec<Panel>>,
    /// This step's equations.
    pub equations: Vec<Equation>,
    /// Why this step works.
    pub caption: String,
    /// The hint that a student has asked for, if any.
    pub tip: String,
    /// The costs.
    pub meters: Vec<Meter>,
    /// Remarks.
    pub notes: Vec<Note>,
    /// The tones that the scenario uses.
    pub key: Vec<Tone>,
    /// The paper and section.
    pub source: String,
}

/// The natural size of a row of panels.
pub fn row_size(row: &[Panel]) -> (f32, f32) {
    let width = row.iter().map(|panel| panel.width + GAP).sum::<f32>() - GAP;
    (width, row.iter().map(|panel| panel.height).fold(0.0, f32::max))
}

impl Figure {
    /// The natural size of all the panels together.
    pub fn size(&self) -> (f32, f32) {
        let sizes = self.panels.iter().map(|row| row_size(row));
        let (width, height) =
            sizes.fold((1.0f32, 0.0), |(width, height), (w, h)| (width.max(w), height + h + GAP / 2.0));
        (width, (height - GAP / 2.0).max(1.0))
    }

    /// How many seconds the step stays up while playing: long enough to watch it and skim its caption.
    pub fn seconds(&self) -> f32 {
        let delays =
            self.panels.iter().flatten().flat_map(|panel| &panel.items).filter_map(|item| Some(item.motion?.1));
        (1.6 + self.caption.len() as f32 / 62.0).min(4.6).max(delays.fold(0.0, f32::max) + 1.8)
    }
}
