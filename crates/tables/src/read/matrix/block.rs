//! Finds the rows of numbers among the other lines of a text.

use zigzag_story::Problem;

use super::{lines::lines, row::WordRow};
use crate::read::problem;

/// Rows of numbers that follow one another.
#[derive(Clone, Debug)]
pub(crate) struct NumberBlock {
    pub(super) rows: Vec<WordRow>,
    /// What makes it unusable, if anything does.
    pub(super) mistake: Option<Problem>,
    /// Whether MATLAB's heading for some columns stands above it.
    is_headed: bool,
}

impl NumberBlock {
    /// Whether it could not be the headings or the cells of a table of formulas.
    pub fn is_surely_a_matrix(&self) -> bool {
        self.rows.iter().skip(1).any(WordRow::has_number)
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn lines(&self) -> [usize; 2] {
        [self.rows[0].line, self.rows[self.rows.len() - 1].line]
    }

    /// What has been left out of its rows.
    pub(super) fn notices(&self) -> impl Iterator<Item = String> {
        let label = self.rows[0].label.as_ref().map(|_| "The first word of each row was taken as its label.");
        let has_empty_column = !self.rows[0].holes.is_empty() || self.rows.iter().all(|row| row.has_open_end);
        let holes = has_empty_column.then_some("A column with nothing in it was left out.");
        label.into_iter().chain(holes).map(String::from)
    }

    /// The number of rows between one gap and the next, if there are gaps and that is always the same.
    pub(super) fn group_size(&self) -> Option<usize> {
        let sizes: Vec<usize> = self.rows.chunk_by(|_, next| !next.starts_group).map(<[WordRow]>::len).collect();
        (sizes.len() > 1 && sizes.iter().all(|&size| size == sizes[0])).then_some(sizes[0])
    }

    /// The block of the rows from one place among all lines up to another.
    fn new(all: &[WordRow], start: usize, end: usize) -> Self {
        let rows = all[start..end].to_vec();
        let above = all[..start].last();
        let neighbours = [above.filter(|_| !rows[0].starts_group), all.get(end).filter(|below| !below.starts_group)];
        let near_miss = neighbours
            .into_iter()
            .flatten()
            .filter(|other| other.depth == rows[0].depth)
            .find_map(|other| other.near_miss(&rows[0]));
        let hole = rows.iter().find(|row| row.holes != rows[0].holes).map(|row| {
            let line = if row.holes.is_empty() { rows[0].line } else { row.line };
            problem(format!("Line {line} has an empty entry."), "Write 0 if the entry is zero.")
        });
        Self { mistake: near_miss.or(hole), is_headed: above.is_some_and(|above| above.heads_columns), rows }
    }

    /// Adds further columns, which MATLAB prints below the first ones.
    fn widen(&mut self, more: Self) {
        self.mistake = self.mistake.take().or(more.mistake);
        self.rows.iter_mut().zip(more.rows).for_each(|(row, more)| row.words.extend(more.words));
    }
}

/// The lines of a text that are neither empty nor rules.
fn word_rows(text: &str) -> Vec<WordRow> {
    let mut rows = Vec::new();
    let mut has_gap = false;
    for line in lines(text) {
        let is_gap = line.text.chars().all(|c| c.is_whitespace() || "-+=|:,;`".contains(c));
        rows.extend((!is_gap).then(|| WordRow::new(&line, has_gap)));
        has_gap = is_gap;
    }
    rows
}

/// Each run of rows that have the same brackets, and all have labels or none.
fn blocks(all: &[WordRow]) -> Vec<NumberBlock> {
    let mut blocks: Vec<NumberBlock> = Vec::new();
    let mut start = 0;
    while let Some(first) = all.get(start) {
        let is_under_heading = start > 0 && all[start - 1].heads_columns;
        let belongs = |row: &&WordRow| {
            row.is_row(is_under_heading) && row.depth == first.depth && row.label.is_some() == first.label.is_some()
        };
        let length = all[start..].iter().take_while(belongs).count();
        if length > 0 {
            let block = NumberBlock::new(all, start, start + length);
            match blocks.last_mut().filter(|left| left.is_headed && block.is_headed && left.rows.len() == length) {
                Some(left) => left.widen(block),
                None => blocks.push(block),
            }
        }
        start += length.max(1);
    }
    blocks
}

/// The matrices in a text. `is_expected` says that the reader has called it a matrix.
pub(crate) fn find(text: &str, is_expected: bool) -> Vec<NumberBlock> {
    let mut blocks = blocks(&word_rows(text));
    // Rows with nothing but letters and zeros are a matrix only if the reader says so, and there is no other.
    let has_number = |block: &NumberBlock| block.rows.iter().any(WordRow::has_number);
    if !is_expected || blocks.iter().any(has_number) {
        blocks.retain(has_number);
    }
    // Single rows beside a larger matrix, or outside its brackets, are parameters or data.
    if blocks.iter().any(|block| block.rows.len() > 1) {
        blocks.retain(|block| block.rows.len() > 1);
    }
    let depth = blocks.iter().map(|block| block.rows[0].depth).max();
    blocks.retain(|block| block.rows.len() > 1 || Some(block.rows[0].depth) == depth);
    blocks
}
