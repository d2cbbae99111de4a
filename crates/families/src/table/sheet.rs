//! The table at one moment of a run: formulas while they fit, then names, and a window if it is tall.

use zigzag_codes::Cell;
use zigzag_scene::{
    Size,
    text::{FontStyle, escape},
};
use zigzag_story::{
    CellState, Edit, FinishedRun, Notation, PointerTarget, StepContext, draw::*, sheet::map, words::many,
};

use super::{code::BuiltTable, sums::SentRows};

/// The most characters shown of a cell that could not be read.
const MAX_DRAFT: usize = 18;

/// How much a cell says.
#[derive(Clone, Copy, PartialEq)]
enum CellDetail {
    Formulas,
    /// Names for the cells, and formulas for the sums that are sent.
    NamesAndSums,
    /// The names that equations use, some of which are short formulas.
    Names,
    /// A symbol by itself, or else only that it is a sum.
    Least,
}

pub struct TableSheet<'a> {
    pub context: StepContext<'a>,
    pub trial: &'a FinishedRun,
    pub typed: &'a BuiltTable,
    /// The operations done by the end of this step.
    pub upto: usize,
    /// The cells that this step uses.
    pub focus: Vec<Cell>,
    /// Cells that are to look other than as the run has them.
    pub tones: Vec<(Cell, Tone)>,
    pub picking: bool,
    pub is_editable: bool,
    /// The rows below the cells, for what the helpers send.
    pub sent: SentRows,
}

/// Someone's text as markup, with a question mark for any character that the font lacks.
fn drawable(text: &str) -> String {
    escape(
        &text
            .chars()
            .map(|c| if c == ' ' || FontStyle::ALL[0].glyph(c).is_some() { c } else { '?' })
            .collect::<String>(),
    )
}

impl TableSheet<'_> {
    fn probed(&self) -> Option<Cell> {
        self.context.pointer.probed_cell(self.trial.shape)
    }

    /// For a symbol, the other cells that hold it; for a sum, the cells that it names.
    fn related(&self, cell: Cell) -> Vec<Cell> {
        let typed = self.typed;
        let is_related = |other: &Cell| match typed.symbol_in(cell) {
            Some(symbol) => typed.code.formula(*other).iter().any(|&(own, _)| own == symbol),
            None => {
                let name = typed
                    .grid
                    .cell(*other)
                    .name
                    .as_ref()
                    .or(typed.symbol_in(*other).map(|symbol| &typed.symbols[symbol]));
                typed.grid.cell(cell).uses().any(|used| Some(used) == name)
            }
        };
        self.trial.cells().filter(|&other| other != cell).filter(is_related).collect()
    }

    /// The answer to what is being pointed at, or else what can be done.
    pub fn hint(&self) -> String {
        match self.probed() {
            _ if self.context.pointer.selected.is_some() => {
                "Type a formula, such as a1 + 2b1. Enter goes down, and Tab across.".into()
            }
            Some(cell) if self.typed.symbol_in(cell).is_some() => {
                format!("{} is in {}.", self.typed.right_side(cell), many(self.related(cell).len(), "other cell"))
            }
            Some(cell) => self.typed.formula(cell),
            None if self.picking => "Press a cell to read it, or to put it back. Point at one to trace it.".into(),
            None if !self.is_editable => {
                "Press a column’s heading to fail that node. Point at a cell to trace it.".into()
            }
            None => "Press a cell to edit it, or a column’s heading to fail that node.".into(),
        }
    }

    fn tile(&self, cell: Cell, detail: CellDetail) -> Tile {
        let state = self.trial.state(cell, self.upto);
        let draft = self.context.pointer.draft(Some(cell));
        let text = match detail {
            _ if self.context.view.values => {
                self.trial.value(cell, self.upto).map_or("?".into(), |value| value.to_string())
            }
            CellDetail::Formulas => self.typed.formula(cell),
            CellDetail::Least if self.typed.grid.cell(cell).uses().count() > 1 => {
                self.typed.grid.cell(cell).name.as_ref().map_or("Σ".into(), |name| name.markup())
            }
            _ => self.typed.own_name(cell).unwrap_or_else(|| self.typed.right_side(cell)),
        };
        let tone = self.tones.iter().find(|(other, _)| *other == cell).map_or(state.into(), |&(_, tone)| tone);
        let mut tile = match draft {
            Some(draft) => Tile::new(drawable(&draft.chars().take(MAX_DRAFT).collect::<String>()), Tone::Corrupt),
            None => Tile::new(
                text,
                if tone == Tone::Idle && self.trial.scenario.lost.is_empty() { Tone::Plain } else { tone },
            ),
        };
        let press = match self.picking {
            true => (!self.trial.scenario.lost.contains(&cell.node)).then_some(Edit::Pick(cell)),
            false => self.is_editable.then_some(Edit::Select(Some(cell))),
        };
        tile.description = Some(self.typed.formula(cell))
            .filter(|_| detail != CellDetail::Formulas || self.context.view.values)
            .unwrap_or_default();
        tile.target.probe = Some(PointerTarget::Cell(cell));
        if state == CellState::Rebuilt && self.focus.first() == Some(&cell) {
            tile = tile.group("rebuilt");
        }
        tile.cell(cell, state).press(press).ring(self.focus.contains(&cell))
    }

    fn head(&self, node: usize, detail: CellDetail) -> ColumnHeading {
        let failed = self.trial.scenario.lost.contains(&node);
        let heading = &self.typed.grid.headings[node];
        let name = self.typed.node(node);
        let note = match drawable(heading) {
            _ if failed => "failed".into(),
            own if own.is_empty() || own.contains('?') || self.typed.has_node_names() => self.typed.role(node).into(),
            own => own,
        };
        let is_cramped = detail == CellDetail::Least || self.context.room.is_narrow() || self.trial.shape.n() > 9;
        let is_brief = is_cramped && !self.typed.has_node_names();
        ColumnHeading {
            failed,
            node: Some(node),
            ..ColumnHeading::new(if is_brief { node.to_string() } else { name }, note)
        }
    }

    fn table(&self, rows: &[usize], detail: CellDetail) -> Table {
        let nodes = || 0..self.trial.shape.n();
        let row = |&row: &usize| {
            (Tile::bare(row).named(("row", row)), nodes().map(|node| self.tile(Cell::new(node, row), detail)).collect())
        };
        let has_formulas = matches!(detail, CellDetail::Formulas | CellDetail::NamesAndSums);
        let widest = |node: usize| self.sent.widest(self.trial, node, has_formulas && !self.context.view.values);
        Table {
            heads: nodes().map(|node| self.head(node, detail).holding(&widest(node))).collect(),
            rows: rows
                .iter()
                .map(row)
                .chain(self.sent.rows(self.trial, self.context.view.values, has_formulas))
                .collect(),
            breaks: map::breaks(rows),
            widest_label: self.sent.label_width(),
            ..Table::default()
        }
    }

    /// The rows with the most detail that fits some width.
    fn window(&self, rows: &[usize], width: f64) -> Part {
        let details = [
            Some(CellDetail::Formulas),
            (self.sent.count() > 0).then_some(CellDetail::NamesAndSums),
            Some(CellDetail::Names),
        ];
        let mut tables = details.into_iter().flatten().map(|detail| self.table(rows, detail));
        let table =
            tables.find(|table| table.least_width() <= width).unwrap_or_else(|| self.table(rows, CellDetail::Least));
        let pointed = self.probed().into_iter().flat_map(|cell| [vec![cell], self.related(cell)].concat());
        let table = table.part().with(pointed.map(|cell| highlight(cell_key(cell))));
        table.region("The table").timed([long_pause(), together("rebuilt")])
    }

    /// The table with as much detail as a space allows, which also has to hold one line below it.
    pub fn part(mut self, space: Size) -> Part {
        let most = map::rows_within(self.context.room, space, 1);
        if self.trial.shape.rows + self.sent.count() > most {
            self.sent = SentRows::default();
        }
        self.cells(space, most)
    }

    /// The table, or a window on `most` of its rows.
    fn cells(&self, space: Size, most: usize) -> Part {
        let total = self.trial.shape.rows;
        let selected = self.context.pointer.selected;
        let wanted: Vec<usize> = selected.iter().chain(&self.focus).map(|cell| cell.row).collect();
        let start = self
            .context
            .view
            .row
            .filter(|&start| selected.is_none_or(|cell| (start..start + most).contains(&cell.row)));
        let rows = map::window(total, most, start, &wanted);
        if rows.len() == total {
            return self.window(&rows, space.width);
        }
        map::with_overview(self.trial, self.upto, &rows, &|| self.window(&rows, map::width_beside_overview(space)))
    }
}
