//! The array as the papers typeset it: formulas while they fit, then names or values, then a map with a window.

use zigzag_codes::{Cell, Code, feeds, zigzag::Space};

use super::{Names, Scene, map};
use crate::{
    Edit, Probe,
    draw::{
        CellState, Motion, Paint, Panel, Point, Rect, Shape, Tile, Tone, markup,
        table::{Grid, Head, Table},
    },
    link::{Method, Show},
    trial::{Construction, Trial},
    words,
};

/// The most rows in one column on screen.
pub(super) const TALLEST: usize = 16;
/// The numbers of digits for which a row is spelled out beside its number.
const SPELLED: std::ops::RangeInclusive<usize> = 2..=6;

/// A further column, such as a syndrome.
pub(super) struct Extra<'a> {
    pub head: Head,
    pub tile: Box<dyn Fn(usize) -> Tile + 'a>,
}

impl<'a> Extra<'a> {
    pub fn new(head: Head, tile: impl Fn(usize) -> Tile + 'a) -> Self {
        Self { head, tile: Box::new(tile) }
    }
}

/// The array at one moment of a run.
pub(super) struct Sheet<'a> {
    pub scene: &'a Scene<'a>,
    pub trial: &'a Trial,
    pub code: &'a dyn Code,
    pub names: Names,
    /// The operations done before this step, and by its end.
    pub ops: std::ops::Range<usize>,
    /// The cells that this step uses.
    pub focus: Vec<Cell>,
    /// Rows that a window should show besides.
    pub rows: Vec<usize>,
    /// The parity cell whose zigzag is traced.
    pub traced: Option<Cell>,
    /// Whether parity cells may show their formulas.
    pub formulas: bool,
    /// Whether pressing a cell picks it.
    pub picking: bool,
    /// Whether wrong cells must look like any other.
    pub secret: bool,
    pub needless: &'a [Cell],
    /// Writes each row's digits beside it, and marks the rows for which the function holds.
    pub digits: Option<(Space, &'a dyn Fn(usize) -> bool)>,
    /// Rows joined by an arc, and whether this step uses them.
    pub pairs: Vec<(usize, usize, bool)>,
    pub extras: Vec<Extra<'a>>,
}

impl<'a> Sheet<'a> {
    pub const USUAL_HINT: &'static str =
        "Click a column's heading to fail it or bring it back. Point at a cell to trace it.";

    pub fn new(scene: &'a Scene<'a>, trial: &'a Trial, code: &'a dyn Code) -> Self {
        Self {
            scene,
            trial,
            code,
            names: Names::new(scene.scenario, &trial.code),
            ops: 0..0,
            focus: Vec::new(),
            rows: Vec::new(),
            traced: None,
            formulas: true,
            picking: false,
            secret: false,
            needless: &[],
            digits: None,
            pairs: Vec::new(),
            extras: Vec::new(),
        }
    }

    /// The cell being pointed at, or else the selected one.
    fn probed(&self) -> Option<Cell> {
        let pointed = if let Some(Probe::Cell(cell)) = self.scene.pointer.probe { Some(cell) } else { None };
        pointed.or(self.scene.pointer.selected).filter(|&cell| self.trial.shape.contains(cell))
    }

    /// The name of the amount added to a cell, if any was.
    pub fn error_name(&self, cell: Cell) -> Option<String> {
        let errors = &self.scene.scenario.errors;
        let at = errors.binary_search_by_key(&cell, |error| error.0).ok()?;
        Some(if errors.len() == 1 { "$e$".into() } else { format!("$e_{{{}}}$", at + 1) })
    }

    fn tile(&self, cell: Cell, formulas: bool) -> Tile {
        let (Scene { scenario, view, pointer, .. }, trial) = (self.scene, self.trial);
        let state = match trial.state(cell, self.ops.end) {
            CellState::Corrupt if self.secret => CellState::Read,
            state => state,
        };
        let name = self.names.cell(cell);
        let error = self.error_name(cell).filter(|_| state == CellState::Corrupt).map(|error| format!(" + {error}"));
        let text = match trial.value(cell, self.ops.end) {
            None => "?".into(),
            Some(value) if view.values || self.secret => value.to_string(),
            Some(_) if formulas && cell.node >= trial.shape.k && error.is_none() => {
                self.names.formula(cell, &self.code.terms(cell))
            }
            Some(_) => name.clone() + &error.unwrap_or_default(),
        };
        let tone = match state {
            CellState::Idle | CellState::Read | CellState::Rebuilt if pointer.changed.contains(&cell) => Tone::Changed,
            _ if self.needless.contains(&cell) => Tone::Needless,
            state => state.into(),
        };
        let present = !scenario.lost.contains(&cell.node);
        let press = match () {
            _ if self.picking => present.then_some(Edit::Pick(cell)),
            _ if pointer.corrupting && scenario.method != Method::Manual => present.then_some(Edit::Corrupt(cell)),
            _ => Some(Edit::Select((pointer.selected != Some(cell)).then_some(cell))),
        };
        let written = trial.run.ledger.written_at(cell).filter(|op| self.ops.contains(op));
        Tile {
            name: if text.starts_with(&name) { String::new() } else { name },
            text,
            tone,
            ring: self.focus.contains(&cell),
            cell: Some((cell, state)),
            press,
            probe: Some(Probe::Cell(cell)),
            motion: written
                .map(|op| (Motion::Appear, 0.5 + 0.7 * (op - self.ops.start) as f32 / self.ops.len() as f32)),
            under: written.map(|_| trial.state(cell, 0).into()),
        }
    }

    fn table(&self, rows: &[usize], parts: usize, formulas: bool) -> Table {
        let (Scene { scenario, view, pointer, .. }, shape) = (self.scene, self.trial.shape);
        let corrupting = pointer.corrupting && scenario.method != Method::Manual;
        let mut table = Table::fitting("The stored array", rows.len().div_ceil(parts) + usize::from(corrupting), 336.0);
        let permutations: Vec<(usize, usize)> = match view.show {
            Show::Permutations => (1..shape.r).flat_map(|l| (0..shape.k).map(move |j| (l, j))).collect(),
            _ => Vec::new(),
        };
        let zigzag = if let Construction::Zigzag(code) = &self.trial.code { Some(code) } else { None };
        let permutations = permutations.iter().filter_map(|&(l, j)| Some((l, j, zigzag?)));
        table.heads.extend(permutations.clone().map(|(l, j, _)| Head::new(format!("$f_{{{j}}}^{{{l}}}$"), "")));
        let before = table.heads.len();

        let roomy = self.extras.is_empty() && self.formulas && parts == 1 && shape.n() <= 7;
        for node in 0..shape.n() {
            let (failed, last) = (scenario.lost.contains(&node), Cell::new(node, shape.rows - 1));
            // A column is as wide as its text will be once it is rebuilt.
            let texts = rows.iter().map(|&row| Cell::new(node, row)).filter(|_| formulas && node >= shape.k);
            let texts =
                texts.map(|cell| self.names.formula(cell, &self.code.terms(cell))).chain([self.names.cell(last)]);
            let width = texts.map(|text| markup::width(&text, table.size)).fold(0.0, f32::max) + 2.0 * table.padding;
            let note = if failed { "failed" } else { self.names.role(node) };
            let press = (Edit::Fail(node), if failed { "press to bring it back" } else { "press to fail it" });
            let head = Head::new(self.names.node(node), note).wide(if roomy {
                width.max(table.row_height * 1.35)
            } else {
                width
            });
            table.heads.push(Head {
                failed,
                press: (!self.secret).then_some(press),
                apart: node == 0 && before > 0,
                ..head
            });
        }
        table.heads.extend(self.extras.iter().map(|extra| extra.head.clone()));

        for &row in rows {
            let label = match self.digits {
                Some((space, _)) if SPELLED.contains(&space.m) => Tile::bare(format!("{row} = {}", space.spell(row))),
                _ => Tile::bare(row),
            };
            let chosen = self.digits.is_some_and(|(_, chosen)| chosen(row));
            let moves =
                permutations.clone().map(|(l, j, code)| Tile::new(code.space.add(row, l, code.vectors[j]), Tone::Idle));
            let cells = (0..shape.n()).map(|node| self.tile(Cell::new(node, row), formulas));
            table.rows.push((
                label.ring(chosen),
                moves.chain(cells).chain(self.extras.iter().map(|extra| (extra.tile)(row))).collect(),
            ));
        }
        if corrupting {
            let whole =
                |column: usize| match column.checked_sub(before).filter(|node| scenario.survivors().contains(node)) {
                    Some(node) => Tile::new("all", Tone::Spent)
                        .named(format!("Corrupt or restore {}", self.names.node(node)))
                        .press(Edit::CorruptNode(node)),
                    None => Tile::bare(""),
                };
            table.rows.push((Tile::bare("").named("whole node"), (0..table.heads.len()).map(whole).collect()));
        }
        let space = match &self.trial.code {
            Construction::Zigzag(code) => Some(code.space),
            Construction::AnyNode(code) => Some(code.space),
            _ => None,
        };
        // Room for the digits, so that the table keeps still in the steps that show them.
        let spelled = space
            .filter(|space| SPELLED.contains(&space.m) && self.formulas)
            .map(|space| format!(" = {}", space.spell(0)));
        let margin = markup::width(&format!("{}{}", shape.rows - 1, spelled.unwrap_or_default()), table.size) + 14.0;
        Table { parts, breaks: map::breaks(rows), margin, ..table }
    }

    /// The cells to highlight: a parity cell after the cells it sums, or a data cell before those it feeds.
    fn trail(&self) -> Vec<Cell> {
        match self.probed().or(self.traced) {
            Some(cell) if cell.node < self.trial.shape.k => [vec![cell], feeds(self.code, cell)].concat(),
            Some(parity) => self.code.terms(parity).into_iter().map(|(_, cell)| cell).chain([parity]).collect(),
            None => Vec::new(),
        }
    }

    /// The answer to what is being pointed at, or else `usual`.
    pub fn hint(&self, usual: &str) -> String {
        let (names, changed) = (self.names, &self.scene.pointer.changed);
        let cells = |cells: &[Cell]| words::and(cells.iter().map(|&cell| names.cell(cell)));
        match self.probed() {
            Some(cell) if changed.first() == Some(&cell) => {
                format!(
                    "Editing {} changed {}: {}.",
                    names.cell(cell),
                    words::many(changed.len() - 1, "parity cell"),
                    cells(&changed[1..])
                )
            }
            Some(cell) if cell.node < self.trial.shape.k => {
                let fed = feeds(self.code, cell);
                format!("{} feeds {}: {}.", names.cell(cell), words::many(fed.len(), "parity cell"), cells(&fed))
            }
            Some(cell) => {
                let sum = names.formula(cell, &self.code.terms(cell));
                if sum.contains('=') { sum } else { format!("{} = {sum}", names.cell(cell)) }
            }
            None if self.scene.pointer.corrupting && !self.picking => {
                "Click a cell to corrupt or restore it, or “all” for its whole node.".into()
            }
            None => usual.into(),
        }
    }

    /// The panels, and the place of each drawn cell in the last of them.
    pub fn draw(&self) -> (Vec<Panel>, impl Fn(Cell) -> Option<Point> + use<>) {
        let shape = self.trial.shape;
        let foldable = self.extras.is_empty() && self.formulas && !self.scene.pointer.corrupting && shape.n() <= 8;
        let parts = if foldable && (TALLEST + 1..=2 * TALLEST).contains(&shape.rows) { 2 } else { 1 };
        let rows = if shape.rows <= TALLEST || parts > 1 {
            (0..shape.rows).collect()
        } else {
            // The window must not move under a pointer, so only a selected cell brings its zigzag into it.
            let selected = self.scene.pointer.selected.into_iter().flat_map(|cell| match cell.node < shape.k {
                true => [vec![cell], feeds(self.code, cell)].concat(),
                false => [vec![cell], self.code.terms(cell).into_iter().map(|(_, cell)| cell).collect()].concat(),
            });
            let wanted =
                selected.chain(self.focus.iter().copied()).map(|cell| cell.row).chain(self.rows.iter().copied());
            map::window(shape.rows, map::WINDOW, self.scene.view.row.filter(|_| self.formulas), wanted)
        };

        let mut table = self.table(
            &rows,
            parts,
            self.formulas && rows.len() == shape.rows && parts == 1 && !self.scene.view.values && !self.secret,
        );
        if table.width() > self.scene.room.width {
            table = self.table(&rows, parts, false);
        }
        let before = table.heads.len() - self.extras.len() - shape.n();
        if !self.pairs.is_empty() {
            table.margin = 76.0;
        }
        let Grid { mut panel, rects } = table.draw();
        let shown = rows.clone();
        let place = move |cell: Cell| Some(rects[shown.binary_search(&cell.row).ok()?][before + cell.node]);

        let marked: Vec<Rect> = self.trail().into_iter().filter_map(&place).collect();
        if self.probed().or(self.traced).is_some_and(|cell| cell.node >= shape.k) {
            let mut points: Vec<Point> = marked.iter().map(|rect| rect.centre()).collect();
            if let (Some(end), Some(parity)) = (points.last_mut(), marked.last()) {
                // Stop short of the formula.
                end.0 = end.0.min(parity.x + 14.0);
            }
            panel.animate(Shape::line(points, Paint::Trace, 7.0), Motion::Draw, 0.0);
        }
        if self.probed().is_some() {
            marked.iter().for_each(|rect| panel.add(Shape::outline(rect.inset(1.5), Paint::Trace, 3.0)));
        }
        let place = move |cell: Cell| place(cell).map(Rect::centre);
        for &(a, b, active) in &self.pairs {
            let (Some((_, top)), Some((_, bottom))) = (place(Cell::new(0, a)), place(Cell::new(0, b))) else {
                continue;
            };
            let depth = (6.0 + (bottom - top).abs() / 9.0).min(38.0);
            let angles = (0..=16).map(|i| i as f32 / 8.0 - 1.0);
            let arc =
                angles.map(|t| (44.0 - depth * (1.0 - t * t), top + (bottom - top) * (2.0 + t * (3.0 - t * t)) / 4.0));
            panel.add(Shape::line(
                arc.collect(),
                if active { Paint::Ink } else { Paint::Grey },
                if active { 2.4 } else { 1.2 },
            ));
        }
        let windowed = rows.len() < shape.rows && !self.secret;
        let overview = windowed.then(|| map::overview(self.trial, self.names, self.ops.end, &rows, panel.height));
        (overview.into_iter().chain([panel]).collect(), place)
    }
}
