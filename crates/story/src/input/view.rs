//! How a run is being looked at.

use zigzag_codes::{Cell, Shape};
use zigzag_scene::{Size, part::RoomClass};

/// What is drawn beside, or instead of, a step's own picture. A family may have views of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExtraView {
    /// Its word in a link.
    pub word: &'static str,
    /// Its name on screen.
    pub label: &'static str,
    /// Whether it takes the place of the step's picture, and so ends with the next step.
    pub instead: bool,
}

impl ExtraView {
    /// Nothing else.
    pub const ARRAY: Self = Self { word: "array", label: "Array", instead: false };
    /// The matrices that define the code.
    pub const MATRICES: Self = Self { word: "matrices", label: "Matrices", instead: true };
}

impl Default for ExtraView {
    fn default() -> Self {
        Self::ARRAY
    }
}

/// What a link says about the look of a run, apart from the step.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs, reason = "the fields are the link keys of the same names")]
pub struct View {
    /// `view=values`.
    pub values: bool,
    pub show: ExtraView,
    pub row: Option<usize>,
    pub check: Option<usize>,
    pub follow: Option<usize>,
    /// In thousandths of a terabyte, of a gigabit a second, and of a megabyte.
    pub disk: Option<u32>,
    pub speed: Option<u32>,
    pub object: Option<u32>,
}

/// Something that can be pointed at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointerTarget {
    /// A cell of the array.
    Cell(Cell),
    /// An entry of a matrix, by row and column.
    Entry(usize, usize),
}

/// What a person is doing just now, which links leave out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointerState {
    /// What is pointed at or focused.
    pub probe: Option<PointerTarget>,
    /// The cell that is open for editing.
    pub selected: Option<Cell>,
    /// The helper whose sums are shown where there is room for only one's.
    pub helper: Option<usize>,
    /// The place in the list of the sum that was last changed.
    pub sum: Option<usize>,
    /// Whether pressing a cell corrupts it.
    pub corrupting: bool,
    /// The cell last edited, and then the cells that changed with it.
    pub changed: Vec<Cell>,
    /// How many hints have been asked for.
    pub hints: usize,
    /// Why the last pick was not taken, in markup.
    pub objection: Option<String>,
    /// Typed text that is not in use, because it was refused or is not finished: a cell's, or the whole code's.
    pub drafts: Vec<(Option<Cell>, String)>,
}

impl PointerState {
    /// The cell that is pointed at, or else the selected one, if an array of this shape has it.
    pub fn probed_cell(&self, shape: Shape) -> Option<Cell> {
        let pointed = if let Some(PointerTarget::Cell(cell)) = self.probe { Some(cell) } else { None };
        pointed.or(self.selected).filter(|&cell| shape.contains(cell))
    }

    /// The text that is kept for a cell, or for the whole code.
    pub fn draft(&self, cell: Option<Cell>) -> Option<&str> {
        self.drafts.iter().find(|(own, _)| *own == cell).map(|(_, text)| text.as_str())
    }

    /// Keeps such text, or with none forgets it.
    pub fn set_draft(&mut self, cell: Option<Cell>, text: Option<&str>) {
        self.drafts.retain(|(own, _)| *own != cell);
        self.drafts.extend(text.map(|text| (cell, text.into())));
    }
}

/// The space that a step's drawing and equations have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    /// In pixels.
    pub size: Size,
    /// Whether its height follows what is drawn, as on paper or a page that scrolls. The height is then only a guide.
    pub elastic: bool,
}

impl Room {
    /// A printed figure.
    pub const PAPER: Self = Self { size: Size::new(1000.0, 520.0), elastic: true };

    /// A box of some size.
    pub const fn fixed(width: f64, height: f64) -> Self {
        Self { size: Size::new(width, height), elastic: false }
    }

    /// Whether things must stand one below another.
    pub fn is_narrow(self) -> bool {
        RoomClass::of(self.size) == RoomClass::Narrow
    }

    /// Whether there is no height to spare for labels above things.
    pub fn is_low(self) -> bool {
        self.size.height < 400.0
    }

    /// Whether it is both narrow and low, as a small frame on a phone is.
    pub fn is_tiny(self) -> bool {
        self.is_narrow() && self.is_low()
    }

    /// Whether there is height for only a few rows.
    pub fn is_short(self) -> bool {
        self.size.height < 340.0
    }

    /// The height kept for some lines of equations. A story keeps the same at every step, so its drawing stays still.
    pub fn band(self, lines: usize) -> f64 {
        let (single, pitch) = if self.is_short() { (48.0, 20.0) } else { (72.0, 24.0) };
        if lines == 0 { 0.0 } else { (pitch * lines as f64 + 8.0).min(self.size.height / 3.0).max(single) }
    }

    /// What is left for the drawing above a band.
    pub fn above(self, band: f64) -> Size {
        Size::new(self.size.width, self.size.height - band)
    }
}
