//! The words below a chart or a table.

use zigzag_story::{draw::*, words::and};

use super::{rows::CodeRows, verdict::not_run};

/// What stands above a footnote.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum DrawingKind {
    /// It shows the remarks on its codes itself, and may mark the lower bound on each bar.
    Chart {
        has_bounds: bool,
    },
    Table,
}

/// A drawing above what its marks mean and what it leaves out, so that no export is without them.
pub(super) fn with_footnote(rows: &CodeRows, kind: DrawingKind, drawing: Part) -> Part {
    let bound = (kind == DrawingKind::Chart { has_bounds: true })
        .then(|| "The black line is the lower bound for MDS codes.".to_owned());
    let star = rows.entries.iter().any(|entry| !entry.ran()).then(|| "* From formulas, not from a run.".to_owned());
    let remarked = rows.entries.iter().filter(|entry| kind == DrawingKind::Table && !entry.remark.is_empty());
    let remarks = remarked.map(|entry| format!("(!) {}, {}.", entry.name, entry.remark));
    let beaten = (!rows.beaten.is_empty()).then(|| format!("{} would lose data.", and(&rows.beaten)));
    let waiting = not_run(rows);
    let words: Vec<String> = waiting.into_iter().chain(bound).chain(star).chain(remarks).chain(beaten).collect();
    let footnote = (!words.is_empty()).then(|| paragraph(TextStyle::FINE, words.join(" ")).left());
    column(Space::Small, [drawing.left()].into_iter().chain(footnote)).padded(Space::Hair, Space::None)
}
