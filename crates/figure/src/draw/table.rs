//! Tables, typeset as the papers set them.

use super::{Item, Paint, Panel, Rect, Role, Shape, Spot, TITLE, Text, Tile, Tone, markup};
use crate::Edit;

/// A column's heading.
#[derive(Clone, Debug, Default)]
pub(crate) struct Head {
    pub text: String,
    /// Smaller words below it.
    pub note: String,
    /// Whether it is a lost node's.
    pub failed: bool,
    /// What pressing it does, and that in words.
    pub press: Option<(Edit, &'static str)>,
    /// The least width of its column, so that the table keeps still as its contents change.
    pub width: f32,
    /// Whether space sets it off from the column before.
    pub apart: bool,
}

impl Head {
    pub fn new(text: impl Into<String>, note: impl Into<String>) -> Self {
        Self { text: text.into(), note: note.into(), ..Self::default() }
    }

    pub fn wide(self, width: f32) -> Self {
        Self { width, ..self }
    }

    pub fn apart(self, apart: bool) -> Self {
        Self { apart, ..self }
    }

    fn place(&self, rect: Rect, size: f32, row: usize) -> Item {
        let (x, _) = rect.centre();
        let mut shapes = Vec::new();
        if self.press.is_some() {
            let (fill, stroke) =
                if self.failed { (Paint::LostFill, Paint::Lost) } else { (Paint::Faint, Paint::Faint) };
            let rect = Rect::new(rect.x + 2.0, rect.y + 1.0, rect.w - 4.0, rect.h - 5.0);
            shapes.push(Shape::Box { rect, fill: Some(fill), stroke: Some((stroke, 1.0)), radius: 6.0 });
        }
        let (paint, note) = if self.failed { (Paint::Lost, Paint::Lost) } else { (Paint::Ink, Paint::Soft) };
        let y = if self.note.is_empty() { rect.y + rect.h - 16.0 } else { rect.y + 13.0 };
        shapes.push(Text::new((x, y), size, self.text.as_str()).paint(paint).into());
        if !self.note.is_empty() {
            shapes.push(Text::new((x, rect.y + rect.h - 13.0), NOTE, self.note.as_str()).paint(note).into());
        }
        let words = [self.text.as_str(), &self.note, self.press.as_ref().map_or("", |(_, words)| words)];
        let label = markup::spoken(&words.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", "));
        let press = self.press.clone().map(|(edit, _)| edit);
        Item {
            shapes,
            spot: Some(Spot { rect, label, role: Role::ColumnHead(row), press, ..Spot::default() }),
            motion: None,
        }
    }
}

/// The font size of a heading's note.
const NOTE: f32 = 12.5;

/// A table before it is laid out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    /// What it shows.
    pub label: String,
    /// Whether the label is written above it.
    pub titled: bool,
    /// The heading of the row labels.
    pub corner: String,
    pub heads: Vec<Head>,
    /// Each row's label and tiles.
    pub rows: Vec<(Tile, Vec<Tile>)>,
    /// Rows that do not follow straight from the one above.
    pub breaks: Vec<usize>,
    pub row_height: f32,
    pub size: f32,
    /// How many parts stand side by side; 0 and 1 both mean one.
    pub parts: usize,
    /// The space at each side of a tile's text.
    pub padding: f32,
    /// The least width of the row labels.
    pub margin: f32,
}

/// A table laid out.
pub(crate) struct Grid {
    pub panel: Panel,
    /// Each tile's place, by row and column.
    pub rects: Vec<Vec<Rect>>,
}

impl Table {
    /// A table whose rows are as tall as `count` of them can be in `room`.
    pub fn fitting(label: impl Into<String>, count: usize, room: f32) -> Self {
        let row_height = (room / count.max(1) as f32).clamp(20.0, 56.0).floor();
        let size = (row_height * 0.22 + 9.6).min(19.0);
        Self { label: label.into(), row_height, size, padding: size * 0.7, ..Self::default() }
    }

    pub fn titled(self) -> Self {
        Self { titled: true, ..self }
    }

    fn widths(&self) -> Vec<f32> {
        let column = |(j, head): (usize, &Head)| {
            let texts = self.rows.iter().map(|(_, tiles)| markup::width(&tiles[j].text, self.size));
            let heading = markup::width(&head.text, self.size + 1.0).max(markup::width(&head.note, NOTE)) + 12.0;
            (texts.fold(0.0, f32::max) + 2.0 * self.padding).max(heading).max(head.width).ceil()
        };
        self.heads.iter().enumerate().map(column).collect()
    }

    fn label_width(&self) -> f32 {
        let widths = self.rows.iter().map(|(label, _)| markup::width(&label.text, self.size));
        (widths.fold(markup::width(&self.corner, NOTE), f32::max) + 14.0).max(self.margin).ceil()
    }

    /// The width of one part.
    pub fn width(&self) -> f32 {
        self.label_width()
            + self.widths().iter().sum::<f32>()
            + 12.0 * self.heads.iter().filter(|head| head.apart).count() as f32
    }

    pub fn draw(self) -> Grid {
        let (widths, margin, part_width, parts) = (self.widths(), self.label_width(), self.width(), self.parts.max(1));
        let per_part = self.rows.len().div_ceil(parts).max(1);
        let head_height = if self.heads.iter().any(|head| !head.note.is_empty()) { 46.0 } else { 32.0 };
        let top = head_height + if self.titled { TITLE } else { 0.0 };
        let (width, height) =
            ((part_width + 14.0) * parts as f32 - 12.0, top + per_part as f32 * self.row_height + 2.0);
        let mut panel = if self.titled {
            Panel::titled(&self.label, width, height)
        } else {
            Panel::new(&self.label, width, height)
        };

        let lefts = self.heads.iter().zip(&widths).scan(margin, |x, (head, width)| {
            *x += width + if head.apart { 12.0 } else { 0.0 };
            Some(*x - width)
        });
        let columns: Vec<(f32, f32)> = lefts.zip(widths.iter().copied()).collect();
        let (mut rects, mut tiles, mut cuts) = (Vec::new(), Vec::new(), Vec::new());
        for part in 0..parts {
            let (left, row) = (part as f32 * (part_width + 14.0), usize::MAX - part);
            let corner = Head::new("", if self.corner.is_empty() { "row" } else { &self.corner });
            let mut corner = corner.place(Rect::new(left, top - head_height, margin, head_height), self.size, row);
            corner.shapes.retain(|_| !self.corner.is_empty());
            panel.items.push(corner);
            let place = |(head, &(x, w)): (&Head, &(f32, f32))| {
                head.place(Rect::new(left + x, top - head_height, w, head_height), self.size + 1.0, row)
            };
            panel.items.extend(self.heads.iter().zip(&columns).map(place));
        }
        for (i, (label, cells)) in self.rows.into_iter().enumerate() {
            let (left, y) =
                ((i / per_part) as f32 * (part_width + 14.0), top + (i % per_part) as f32 * self.row_height);
            tiles.push((
                Rect::new(left, y, margin - 2.0, self.row_height),
                Role::RowHead(i),
                Tile { tone: Tone::Bare, ..label },
            ));
            let places: Vec<Rect> = columns.iter().map(|&(x, w)| Rect::new(left + x, y, w, self.row_height)).collect();
            tiles.extend(places.iter().zip(cells).map(|(&rect, tile)| (rect, Role::Cell(i), tile)));
            rects.push(places);
            if self.breaks.contains(&i) {
                cuts.push(vec![(left + 2.0, y), (left + margin, y)]);
            }
        }
        panel.tiles(self.size, tiles);
        panel.add(Shape::Lines { lines: cuts, paint: Paint::Soft, width: 1.0, dashed: true });
        Grid { panel, rects }
    }
}
