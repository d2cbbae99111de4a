//! A cell of any table: a box, a glyph for its state, and some text.

use super::{CellState, Item, Motion, Paint, Panel, Rect, Role, Shape, Spot, Text, markup};
use crate::{Edit, Probe};
use zigzag_codes::Cell;

/// The look of a tile. Each has a glyph or pattern as well as a colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    /// No box at all.
    #[default]
    Bare,
    /// An entry of an ordinary table.
    Plain,
    /// Stored, and left alone.
    Idle,
    /// Read.
    Read,
    /// Read, but it follows from earlier picks.
    Needless,
    /// Lost.
    Lost,
    /// Rebuilt or corrected.
    Rebuilt,
    /// Holding a wrong value.
    Corrupt,
    /// Computed from cells.
    Sum,
    /// Changed by the last edit.
    Changed,
    /// Cancelled, or out of play.
    Spent,
}

impl Tone {
    /// Its fill, and the colour of its glyph.
    pub fn paints(self) -> (Paint, Paint) {
        match self {
            Self::Bare | Self::Plain | Self::Idle => (Paint::Paper, Paint::Soft),
            Self::Read => (Paint::ReadFill, Paint::Read),
            Self::Needless | Self::Spent => (Paint::Faint, Paint::Soft),
            Self::Lost => (Paint::LostFill, Paint::Lost),
            Self::Rebuilt => (Paint::RebuiltFill, Paint::Rebuilt),
            Self::Corrupt => (Paint::CorruptFill, Paint::Corrupt),
            Self::Sum | Self::Changed => (Paint::SumFill, Paint::Sum),
        }
    }

    /// What it means, for the key and for screen readers.
    pub fn meaning(self) -> &'static str {
        ["", "", "", "read", "adds nothing", "lost", "rebuilt", "wrong", "computed", "changed", "cancelled"]
            [self as usize]
    }

    /// The box with its pattern and glyph.
    pub fn shapes(self, rect: Rect) -> Vec<Shape> {
        let (fill, ink) = self.paints();
        let Rect { x, y, w, h } = rect;
        let frame = |fill: Option<Paint>| Shape::Box {
            rect,
            fill,
            stroke: Some((Paint::Rule, if w < 14.0 { 0.5 } else { 1.0 })),
            radius: 0.0,
        };
        let size = (w.min(h) / 10.0).clamp(1.8, 3.2);
        let (cx, cy) = (
            x + (size * 2.0 + 1.0).min(w / 2.0).min(w / 5.0 + 1.0).max(w.min(8.0) / 2.0),
            y + (size * 2.0 + 1.0).min(h / 4.0 + 1.0),
        );
        let strokes = |lines: &[&[(f32, f32)]]| Shape::Lines {
            lines: lines
                .iter()
                .map(|line| line.iter().map(|&(dx, dy)| (cx + dx * size, cy + dy * size)).collect())
                .collect(),
            paint: ink,
            width: size / 2.2,
            dashed: false,
        };
        let glyph = match self {
            Self::Bare => return Vec::new(),
            Self::Plain | Self::Idle | Self::Spent => return vec![frame(Some(fill))],
            Self::Lost => {
                // Diagonals x − y = d, clipped to the box.
                let diagonal =
                    |d: f32| vec![(x + d.max(0.0), y + (-d).max(0.0)), (x + (d + h).min(w), y + (w - d).min(h))];
                let lines = (1..((w + h) / 8.0).ceil() as usize).map(|i| diagonal(i as f32 * 8.0 - h)).collect();
                return vec![
                    Shape::fill(rect, Paint::Paper, 0.0),
                    Shape::Lines { lines, paint: fill, width: 1.6, dashed: false },
                    frame(None),
                ];
            }
            Self::Read => Shape::dot((cx, cy), size * 0.9, ink),
            Self::Needless => strokes(&[&[(-1.0, -0.5), (1.0, -0.5)], &[(-1.0, 0.5), (1.0, 0.5)]]),
            Self::Rebuilt => strokes(&[&[(-1.0, 0.1), (-0.3, 0.9), (1.1, -0.9)]]),
            Self::Corrupt => strokes(&[&[(-1.0, -1.0), (1.0, 1.0)], &[(-1.0, 1.0), (1.0, -1.0)]]),
            Self::Sum => strokes(&[&[(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)]]),
            Self::Changed => strokes(&[&[(0.0, -1.0), (1.1, 0.9), (-1.1, 0.9), (0.0, -1.0)]]),
        };
        vec![frame(Some(fill)), glyph]
    }
}

impl From<CellState> for Tone {
    fn from(state: CellState) -> Self {
        [Self::Idle, Self::Read, Self::Lost, Self::Rebuilt, Self::Corrupt][state as usize]
    }
}

/// A tile before it is placed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tile {
    pub text: String,
    pub tone: Tone,
    /// Whether the current step uses it.
    pub ring: bool,
    /// What it is, in markup, if its text does not say.
    pub name: String,
    pub cell: Option<(Cell, CellState)>,
    pub press: Option<Edit>,
    pub probe: Option<Probe>,
    pub motion: Option<(Motion, f32)>,
    /// What shows in its place until it has entered.
    pub under: Option<Tone>,
}

impl Tile {
    pub fn new(text: impl ToString, tone: Tone) -> Self {
        Self { text: text.to_string(), tone, ..Self::default() }
    }

    pub fn bare(text: impl ToString) -> Self {
        Self::new(text, Tone::Bare)
    }

    pub fn blank() -> Self {
        Self::new("", Tone::Idle)
    }

    pub fn ring(self, ring: bool) -> Self {
        Self { ring, ..self }
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn press(self, edit: Edit) -> Self {
        Self { press: Some(edit), ..self }
    }

    pub fn moving(self, motion: Option<(Motion, f32)>) -> Self {
        Self { motion, ..self }
    }

    /// The tile at a place, with no ring: rings go on top of every tile. Text that cannot fit is left out.
    pub fn place(self, rect: Rect, size: f32, role: Role) -> Item {
        let mut shapes = self.tone.shapes(rect);
        let size = size.min(size * (rect.w - 2.0) / markup::width(&self.text, size).max(1.0));
        if !self.text.is_empty() && size >= 9.0 {
            let paint = match self.tone {
                Tone::Lost | Tone::Corrupt => self.tone.paints().1,
                Tone::Idle | Tone::Spent | Tone::Needless if !self.ring => Paint::Soft,
                _ => Paint::Ink,
            };
            let text = Text::new(rect.centre(), size, self.text.as_str()).paint(paint);
            let beside = self.tone == Tone::Bare && matches!(role, Role::RowHead(_));
            shapes
                .push(if beside { Text { at: (rect.x + rect.w - 6.0, text.at.1), ..text.end() } } else { text }.into());
        }
        let responds = role != Role::Free || self.cell.is_some() || self.press.is_some() || self.probe.is_some();
        let spot = responds.then(|| {
            let text = if self.text == "?" || self.text == self.name { "" } else { &self.text };
            let parts = [self.name.as_str(), text, self.tone.meaning(), if self.ring { "in this step" } else { "" }];
            let label =
                markup::spoken(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", "));
            let label = if label.is_empty() { "empty".into() } else { label };
            Spot { rect, label, role, cell: self.cell, press: self.press, probe: self.probe }
        });
        Item { shapes, spot, motion: self.motion }
    }
}

impl Panel {
    /// Adds tiles in three layers: what they cover as they enter, the tiles, and their rings.
    pub(crate) fn tiles(&mut self, size: f32, tiles: Vec<(Rect, Role, Tile)>) {
        let covered = tiles
            .iter()
            .filter(|(.., tile)| tile.motion.is_some())
            .filter_map(|(rect, _, tile)| Some(tile.under?.shapes(*rect)));
        self.items.push(Item { shapes: super::batch(covered.flatten().collect()), ..Item::default() });
        let ringed = tiles.iter().filter(|(.., tile)| tile.ring);
        // A ring travels with a tile that slides, and waits for one that fades in.
        let sliding = |tile: &Tile| tile.motion.filter(|(motion, _)| matches!(motion, Motion::Arrive(_)));
        let rings: Vec<Item> = ringed
            .map(|(rect, _, tile)| Item { shapes: vec![Shape::ring(*rect)], spot: None, motion: sliding(tile) })
            .collect();
        self.items.extend(tiles.into_iter().map(|(rect, role, tile)| tile.place(rect, size, role)));
        self.items.extend(rings);
    }
}
