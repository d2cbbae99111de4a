//! Blocks as bars of bits, one above another at their offsets.

use std::ops::Range;

use zigzag_codes::Cell;

use super::Moment;
use crate::{
    Edit,
    draw::{CellState, Motion, Paint, Panel, Point, Rect, Role, Shape, Text, Tile, Tone},
    story::{Scene, map},
    words::count,
};

/// The most bit positions drawn.
const MAX_COLUMNS: usize = 36;
const LEFT: f32 = 64.0;

pub(super) struct Bars<'a> {
    pub moment: &'a Moment<'a>,
    pub scene: &'a Scene<'a>,
    /// The peels of this step.
    pub turns: Range<usize>,
    /// The operations done by its end.
    pub upto: usize,
    pub focus: Vec<Cell>,
    pub picking: bool,
}

impl Bars<'_> {
    /// How a bit that this step peels enters.
    fn entrance(&self, bit: Cell) -> Option<(Motion, f32)> {
        let turn = self.moment.peeled.get(&bit).filter(|turn| self.turns.contains(turn))?;
        Some((Motion::Appear, 0.3 + 2.4 * (turn - self.turns.start) as f32 / self.turns.len() as f32))
    }

    fn is_current(&self, bit: Cell) -> bool {
        self.turns.len() == 1 && self.moment.peeled.get(&bit) == Some(&self.turns.start)
    }

    /// A cell of the array. A parity bit with nothing unknown above it is spent.
    fn stored(&self, cell: Cell) -> Tile {
        let (story, in_play) = (self.moment.story, self.moment.in_play(cell.node));
        let state = story.trial.state(cell, self.upto);
        let source = self.turns.len() == 1 && story.peeling.peels[self.turns.start].from == cell;
        let padding = cell.node < story.trial.shape.k && cell.row >= story.code.len;
        let tile = match (story.trial.value(cell, self.upto), in_play) {
            (None, _) => Tile::new(if padding { "" } else { "?" }, Tone::Lost),
            (Some(value), true) if !source && self.moment.unknown(cell).is_empty() => Tile::new(value, Tone::Spent),
            (Some(value), _) => Tile::new(value, if padding { Tone::Idle } else { state.into() }),
        };
        let tile =
            tile.named(story.names.cell(cell)).ring(source || self.is_current(cell) || self.focus.contains(&cell));
        let press = (self.picking && in_play).then_some(Edit::Pick(cell));
        Tile { cell: Some((cell, state)), press, under: Some(Tone::Lost), ..tile.moving(self.entrance(cell)) }
    }

    /// A data bit, where it lies in the stack above a parity.
    fn layer(&self, parity: usize, bit: Cell) -> Tile {
        let story = self.moment.story;
        let read_here = self.moment.peeled.get(&bit).is_some_and(|&turn| story.peeling.peels[turn].from.node == parity);
        let tile = match (story.trial.value(bit, self.upto), story.trial.state(bit, self.upto)) {
            (None, _) => Tile::new("?", Tone::Lost),
            (Some(value), _) if read_here => Tile::new(value, Tone::Rebuilt),
            (Some(value), CellState::Rebuilt) => Tile::new(value, Tone::Spent),
            (Some(value), _) => Tile::new(value, if self.moment.stripped { Tone::Spent } else { Tone::Idle }),
        };
        Tile {
            under: Some(Tone::Lost),
            ..tile.named(story.names.cell(bit)).ring(self.is_current(bit)).moving(self.entrance(bit))
        }
    }

    pub fn draw(&self) -> Panel {
        let (story, s) = (self.moment.story, self.scene.scenario);
        let (code, shape, names) = (&story.code, story.trial.shape, story.names);
        let current = self.focus.first().or(story
            .peeling
            .peels
            .get(self.turns.start)
            .filter(|_| self.turns.len() == 1)
            .map(|peel| &peel.from));
        let start =
            self.scene.view.row.unwrap_or(current.map_or(0, |cell| cell.row / (MAX_COLUMNS / 2) * (MAX_COLUMNS / 2)));
        let columns = map::window(shape.rows, MAX_COLUMNS, Some(start), []);

        // Large codes draw only the layers that matter: the lost blocks in the downloaded parities, or none.
        let layers = |parity: usize, detail: usize| -> Vec<(usize, usize)> {
            let wanted = |j: usize| {
                detail == 2
                    || (detail == 1
                        && (s.lost.is_empty() || s.lost.contains(&j) && story.peeling.sources.contains(&parity)))
            };
            let offsets = parity.checked_sub(s.k).into_iter().flat_map(|i| code.offsets[i].iter().enumerate());
            offsets.filter_map(|(j, offset)| Some((j, (*offset)?))).filter(|&(j, _)| wanted(j)).collect()
        };
        let lines = |detail: usize| s.n() + (0..s.n()).map(|node| layers(node, detail).len()).sum::<usize>();
        let detail = [(2, if self.scene.room.short { 10 } else { 24 }), (1, 40)]
            .into_iter()
            .find(|&(detail, most)| lines(detail) <= most)
            .map_or(0, |(detail, _)| detail);
        let (w, h) = ((800.0 / columns.len() as f32).min(46.0), (345.0 / lines(detail) as f32).clamp(20.0, 36.0));

        let some = if columns.len() < shape.rows {
            format!(": bits {} to {} of {}", columns[0], columns[columns.len() - 1], count(shape.rows))
        } else {
            String::new()
        };
        let mut panel =
            Panel::new(&format!("The blocks, bit by bit{some}"), LEFT + w * columns.len() as f32 + 2.0, 0.0);
        for (at, row) in columns.iter().enumerate().step_by((26.0 / w).ceil() as usize) {
            panel.add(Text::new((LEFT + (at as f32 + 0.5) * w, 8.0), 12.5, row.to_string()).soft());
        }
        let (mut tiles, mut y, mut line) = (Vec::new(), 19.0, 0);
        let mut trail: Vec<(usize, Point)> = Vec::new();
        for node in 0..s.n() {
            y += if node >= s.k { 10.0 } else { 0.0 };
            for (j, offset) in layers(node, detail) {
                tiles.push((
                    Rect::new(LEFT - 30.0, y, 28.0, h),
                    Role::RowHead(line),
                    Tile::bare(names.node(j)).named(format!("shifted by {offset} in {}", names.node(node))),
                ));
                for (at, &row) in
                    columns.iter().enumerate().filter(|&(_, &row)| (offset..offset + code.len).contains(&row))
                {
                    let (bit, rect) = (Cell::new(j, row - offset), Rect::new(LEFT + at as f32 * w, y, w, h));
                    let turn =
                        self.moment.peeled.get(&bit).filter(|&&turn| story.peeling.peels[turn].from.node == node);
                    trail.extend(turn.map(|&turn| (turn, rect.centre())));
                    tiles.push((rect, Role::Cell(line), self.layer(node, bit)));
                }
                (y, line) = (y + h, line + 1);
            }
            let (failed, stacked) = (s.lost.contains(&node), !layers(node, detail).is_empty());
            let name = Tile::new(names.node(node), if failed { Tone::Lost } else { Tone::Idle }).named(if failed {
                "Press to bring back"
            } else {
                "Press to fail"
            });
            tiles.push((
                Rect::new(1.0, y + 1.0, LEFT - 24.0, h - 2.0),
                Role::RowHead(line),
                name.press(Edit::Fail(node)),
            ));
            tiles.extend(columns.iter().enumerate().map(|(at, &row)| {
                (Rect::new(LEFT + at as f32 * w, y, w, h), Role::Cell(line), self.stored(Cell::new(node, row)))
            }));
            if stacked {
                panel.add(Text::new((LEFT - 11.0, y + h / 2.0), 14.0, "⊕").soft());
            }
            (y, line) = (y + h, line + 1);
        }
        panel.tiles(15.0, tiles);

        trail.sort_by_key(|&(turn, _)| turn);
        let split = trail.partition_point(|&(turn, _)| turn < self.turns.start);
        let points = |part: &[(usize, Point)]| part.iter().map(|&(_, point)| point).collect::<Vec<_>>();
        panel.add(Shape::line(points(&trail[..split]), Paint::Trace, 4.0));
        panel.animate(
            Shape::line(points(&trail[split.saturating_sub(1)..]), Paint::Trace, 4.0),
            Motion::Draw,
            if self.turns.len() > 1 { 0.3 } else { 0.0 },
        );
        Panel { height: y + 2.0, ..panel }
    }
}
