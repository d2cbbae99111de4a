//! The stored cells with lines between their pairs, beside the unmixed values.

use zigzag_codes::{Cell, clay::PlacedCell};
use zigzag_scene::Size;
use zigzag_story::{CellState, Edit, PointerTarget, StepContext, draw::*, sheet::map};

use super::{
    names::{unmixed_key, unmixed_name},
    run::ClayStory,
};

/// The group of the tiles that this step fills in.
const FOUND: &str = "found";
/// The most rows of a code in which every pair is drawn.
pub const MAX_ROWS_WITH_ALL_PAIRS: usize = 4;
/// The most rows of a code in which all the pairs that a step is about are drawn, and not only those of its equations.
const MAX_ROWS_WITH_PAIRS: usize = 9;
/// The most rows in a window on a tall array.
const WINDOW: usize = 9;
/// How much wider than its least width a table must be able to be, for formulas in it to be easy to read.
const EASY_TO_READ: f64 = 1.25;
/// The least width of a stored cell's content, in sizes of type. It leaves room for the lines between the names.
const CELL_WIDTH: f64 = 3.0;
/// The least height of a row where one half stands above the other. The headings take about two such rows.
const STACKED_ROW: f64 = 26.0;
const ACTIVE_PAIR: Pen = Pen::new(Paint::Trace, 5.0);
const OTHER_PAIR: Pen = Pen::new(Paint::Grey, 2.0);

/// One of the two halves of the picture.
#[derive(Clone, Copy, PartialEq)]
pub enum Half {
    Stored,
    Unmixed,
}

/// How an unmixed value is written.
#[derive(Clone, Copy, PartialEq)]
enum ValueText {
    NameAndFormula,
    Formula,
    Name,
}

/// How far the repair has come with an unmixed value.
#[derive(Clone, Copy, PartialEq)]
pub enum Knowledge {
    Unknown,
    FoundNow,
    Known,
}

/// What one step shows.
pub struct ClayPicture<'a> {
    pub story: &'a ClayStory,
    pub context: StepContext<'a>,
    /// The half that is drawn if there is room for only one.
    pub main: Half,
    /// Whether the other half is drawn where there is room.
    pub has_both: bool,
    /// The operations done before this step, and by its end; none if it shows the array before the loss.
    pub ops: Option<std::ops::Range<usize>>,
    pub knowledge: Box<dyn Fn(PlacedCell) -> Knowledge + 'a>,
    /// Whether the step is about a cell's pair; none if no pairs are drawn.
    pub is_active: Option<Box<dyn Fn(PlacedCell) -> bool + 'a>>,
    /// The cells and the unmixed values that the step's equations use.
    pub focus: Vec<(Half, PlacedCell)>,
    /// The rows whose labels are outlined.
    pub rows: Vec<usize>,
    /// Whether a last line says in which rows each node is unpaired.
    pub has_patterns: bool,
    pub is_picking: bool,
}

impl<'a> ClayPicture<'a> {
    /// The stored cells as the repair finds them.
    pub fn new(story: &'a ClayStory, context: StepContext<'a>) -> Self {
        Self {
            story,
            context,
            main: Half::Stored,
            has_both: true,
            ops: Some(0..0),
            knowledge: Box::new(|_| Knowledge::Unknown),
            is_active: Some(Box::new(|_| false)),
            focus: Vec::new(),
            rows: Vec::new(),
            has_patterns: false,
            is_picking: false,
        }
    }

    /// The operations that are done by the end of the step.
    pub fn upto(&self) -> usize {
        self.ops.as_ref().map_or(0, |ops| ops.end)
    }

    /// The cell that is pointed at, or else the selected one.
    pub fn probed(&self) -> Option<PlacedCell> {
        let code = self.story.code;
        self.context.pointer.probed_cell(code.shape).map(|cell| code.placed(cell))
    }

    fn press(&self, cell: Cell) -> Option<Edit> {
        if self.is_picking {
            (!self.story.trial.scenario.lost.contains(&cell.node)).then_some(Edit::Pick(cell))
        } else {
            Some(Edit::Select((self.context.pointer.selected != Some(cell)).then_some(cell)))
        }
    }

    fn stored_tile(&self, at: PlacedCell) -> Tile {
        let ClayStory { code, trial, needless, .. } = self.story;
        let Some(cell) = code.cell(at) else { return Tile::new("0", Tone::Idle).named(self.story.stored_key(at)) };
        let (state, value) = match &self.ops {
            Some(ops) => (trial.state(cell, ops.end), trial.value(cell, ops.end)),
            None => (CellState::Idle, trial.stored.get(cell)),
        };
        let tone = match state {
            CellState::Lost => Tone::Lost,
            _ if self.context.pointer.changed.contains(&cell) => Tone::Changed,
            _ if self.is_picking && needless.contains(&cell) => Tone::Needless,
            _ if self.ops.is_none() => Tone::Plain,
            _ => state.into(),
        };
        // A lost cell keeps its name, because the formulas beside it have that name.
        let name = self.story.cell_name(at);
        let mut tile = match self.context.view.values {
            true => Tile::new(value.map_or("?".into(), |value| value.to_string()), tone).described(name),
            false => Tile::new(name, tone),
        };
        tile.target.probe = Some(PointerTarget::Cell(cell));
        let written_at = trial.run.ledger.written_at(cell);
        let is_new = self.ops.as_ref().zip(written_at).is_some_and(|(ops, op)| ops.contains(&op));
        let tile = tile.cell(cell, state).press(self.press(cell));
        if is_new { tile.group(FOUND) } else { tile }
    }

    fn unmixed_tile(&self, at: PlacedCell, text: ValueText) -> Tile {
        let knowledge = (self.knowledge)(at);
        let tone = if knowledge == Knowledge::Unknown { Tone::Idle } else { Tone::Sum };
        let name = unmixed_name(at);
        let value = self.story.trial.sum(&self.story.code.unmixed_terms(at)).filter(|_| tone == Tone::Sum);
        let mut tile = match text {
            _ if self.context.view.values => {
                Tile::new(value.map_or("?".into(), |value| value.to_string()), tone).described(name)
            }
            ValueText::NameAndFormula => Tile::new(format!("{name} = {}", self.story.formula(at)), tone),
            ValueText::Formula => Tile::new(self.story.formula(at), tone).described(name),
            ValueText::Name => Tile::new(name, tone),
        };
        tile.target.probe = self.story.code.cell(at).map(PointerTarget::Cell);
        let tile = tile.named(unmixed_key(at));
        if knowledge == Knowledge::FoundNow { tile.group(FOUND) } else { tile }
    }

    /// The digits of the rows in which a place is unpaired, with a star for each that is free.
    fn pattern(&self, place: usize) -> String {
        let code = self.story.code;
        let member = code.space.spell(place % code.shape.r).chars().last().unwrap_or('0');
        (0..code.space.m).map(|group| if group == code.group(place) { member } else { '*' }).collect()
    }

    fn head(&self, half: Half, place: usize) -> ColumnHeading {
        let ClayStory { code, trial, .. } = self.story;
        let name = self.story.place_name(place);
        let node = code.node(place);
        let failed = self.ops.is_some() && node.is_some_and(|node| trial.scenario.lost.contains(&node));
        let note = match node {
            _ if self.has_patterns => format!("group {}", code.group(place) + 1),
            _ if failed => "failed".into(),
            Some(node) => trial.names().role(node).into(),
            None => "zeros".into(),
        };
        let head = match half {
            Half::Stored => ColumnHeading {
                failed,
                node: node.filter(|_| self.ops.is_some() || trial.scenario.lost.is_empty()),
                ..ColumnHeading::new(name, note)
            },
            Half::Unmixed => ColumnHeading::new(format!("$U_{{{place}}}$"), format!("for {name}")),
        };
        let has_lines =
            half == Half::Stored && code.shape.rows <= MAX_ROWS_WITH_PAIRS && !self.context.room.is_narrow();
        ColumnHeading { widest: if has_lines { CELL_WIDTH } else { 0.0 }, ..head }
            .apart(place > 0 && place.is_multiple_of(code.shape.r))
    }

    /// A row's label. In "Your turn" it picks the row on every survivor, or puts it back.
    fn row_label(&self, row: usize) -> Tile {
        let scenario = &self.story.trial.scenario;
        let cells = || scenario.survivors().into_iter().map(move |node| Cell::new(node, row));
        let is_whole = cells().all(|cell| scenario.pick.contains(&cell));
        let picks = cells().filter(|cell| self.is_picking && scenario.pick.contains(cell) == is_whole);
        let label = Tile::bare(format!("{row} = {}", self.story.code.space.spell(row))).named(("row", row));
        label.ring(self.rows.contains(&row)).press(picks.map(Edit::Pick).reduce(Edit::and))
    }

    /// Some halves side by side, with an arrow between them in each row.
    fn table(&self, halves: &[Half], rows: &[usize], text: ValueText) -> Table {
        let places = || 0..self.story.code.places();
        let mut table = Table { breaks: map::breaks(rows), ..Table::default() };
        table.rows = rows.iter().map(|&row| (self.row_label(row), Vec::new())).collect();
        for &half in halves {
            if half != halves[0] {
                table.heads.push(ColumnHeading::new("", "unmix"));
                table.rows.iter_mut().for_each(|(_, tiles)| tiles.push(Tile::bare("→")));
            } else if half == Half::Unmixed {
                // The stored cells may be drawn too, and then their labels have these names.
                table.rows.iter_mut().for_each(|(label, _)| *label = Tile::bare(&label.text));
            }
            table.heads.extend(places().map(|place| self.head(half, place)));
            for (&row, (_, tiles)) in rows.iter().zip(&mut table.rows) {
                tiles.extend(places().map(|place| PlacedCell { place, row }).map(|at| {
                    let tile = if half == Half::Stored { self.stored_tile(at) } else { self.unmixed_tile(at, text) };
                    tile.ring(self.focus.contains(&(half, at)))
                }));
            }
        }
        let patterns = places().map(|place| Tile::bare(self.pattern(place)));
        table.rows.extend(self.has_patterns.then(|| (Tile::bare("unpaired in"), patterns.collect())));
        table
    }

    /// The most detailed table of some halves that is easy to read in a width, if any is.
    fn readable_table(&self, halves: &[Half], rows: &[usize], width: f64) -> Option<Table> {
        // Before the mixing has been shown, a value has no formula.
        let has_formulas = halves.contains(&Half::Unmixed) && (self.has_both || self.ops.is_some());
        let texts = [ValueText::NameAndFormula, ValueText::Formula].into_iter().filter(|_| has_formulas);
        let ease = if self.context.room.is_narrow() { 1.0 } else { EASY_TO_READ };
        let detailed =
            texts.map(|text| self.table(halves, rows, text)).find(|table| table.least_width() * ease <= width);
        detailed
            .or_else(|| Some(self.table(halves, rows, ValueText::Name)).filter(|table| table.least_width() <= width))
    }

    /// The lines between those pairs that have both cells in some rows.
    fn pair_lines(&self, rows: &[usize]) -> Vec<Part> {
        let code = self.story.code;
        let Some(is_active) = self.is_active.as_ref().filter(|_| self.story.is_mixed()) else { return Vec::new() };
        let cells = rows.iter().flat_map(|&row| (0..code.places()).map(move |place| PlacedCell { place, row }));
        let line = |at: PlacedCell| {
            let partner = code.partner(at).filter(|partner| at < *partner && rows.contains(&partner.row))?;
            let pair = [at, partner];
            let is_singled_out =
                pair.iter().any(|&own| self.focus.contains(&(Half::Stored, own)) || self.probed() == Some(own));
            let is_in_step =
                is_singled_out || code.shape.rows <= MAX_ROWS_WITH_PAIRS && pair.into_iter().any(is_active);
            let is_drawn = is_in_step || code.shape.rows <= MAX_ROWS_WITH_ALL_PAIRS;
            let pen = if is_in_step { ACTIVE_PAIR } else { OTHER_PAIR };
            let keys = pair.map(|own| self.story.stored_key(own));
            is_drawn.then(|| trail(keys, pen).named(keys[0].named("pair")).enter(Entrance::Draw).in_front())
        };
        cells.filter_map(line).collect()
    }

    /// A table with all that is drawn over it.
    fn finished(&self, table: Table, halves: &[Half], rows: &[usize]) -> Part {
        let has_cells = halves.contains(&Half::Stored);
        let lines = if has_cells { self.pair_lines(rows) } else { Vec::new() };
        let keys = |at: PlacedCell| {
            let partner = self.story.code.partner(at).filter(|_| self.story.is_mixed());
            let cells = [at].into_iter().chain(partner).filter(|_| has_cells).map(|own| self.story.stored_key(own));
            cells.chain(halves.contains(&Half::Unmixed).then(|| unmixed_key(at)))
        };
        let pointed = self.probed().into_iter().flat_map(keys).map(highlight);
        let name = if has_cells { "The stored array" } else { "The unmixed values" };
        table.part().with(lines.into_iter().chain(pointed)).region(name)
    }

    /// One half by itself, in as much detail as a width allows.
    fn half(&self, half: Half, rows: &[usize], width: f64) -> Part {
        let table = self.readable_table(&[half], rows, width);
        self.finished(table.unwrap_or_else(|| self.table(&[half], rows, ValueText::Name)), &[half], rows)
    }

    fn untimed(&self, space: Size) -> Part {
        let code = self.story.code;
        let room = self.context.room;
        let tallest = map::rows_within(room, space, self.has_patterns.into());
        // While rows are picked they must stay in their places, so all are drawn if two parts can hold them.
        if self.is_picking && (tallest + 1..=2 * tallest).contains(&code.shape.rows) {
            let rows: Vec<usize> = (0..code.shape.rows).collect();
            let table = Table { parts: 2, ..self.table(&[Half::Stored], &rows, ValueText::Name) };
            if table.least_width() <= space.width {
                return self.finished(table, &[Half::Stored], &rows);
            }
        }
        if code.shape.rows > tallest {
            let selected =
                self.context.pointer.selected.filter(|&cell| code.shape.contains(cell)).map(|cell| code.placed(cell));
            let pair = selected.into_iter().flat_map(|at| [Some(at), code.partner(at)]).flatten();
            let cells = pair.chain(self.focus.iter().map(|&(_, at)| at).filter(|_| !self.is_picking));
            let wanted: Vec<usize> = cells.map(|at| at.row).chain(self.rows.iter().copied()).collect();
            let rows = map::window(code.shape.rows, tallest.min(WINDOW), self.context.view.row, &wanted);
            let window = || self.half(self.main, &rows, map::width_beside_overview(space));
            return map::with_overview(&self.story.trial, self.upto(), &rows, &window);
        }
        let rows: Vec<usize> = (0..code.shape.rows).collect();
        let both = [Half::Stored, Half::Unmixed];
        let has_height_for_two = room.elastic || space.height >= 2.0 * STACKED_ROW * (code.shape.rows + 2) as f64;
        if self.has_both && room.is_narrow() && has_height_for_two {
            return column(Space::Medium, both.map(|half| self.half(half, &rows, space.width)));
        }
        let together = self.has_both.then(|| self.readable_table(&both, &rows, space.width)).flatten();
        together.map_or_else(|| self.half(self.main, &rows, space.width), |table| self.finished(table, &both, &rows))
    }

    /// The picture, with as much detail as a space allows.
    pub fn part(&self, space: Size) -> Part {
        self.untimed(space).with([]).timed([long_pause(), staggered(FOUND)])
    }
}
