//! What a reader can decide about a text, and what has been decided.

use zigzag_story::Problem;

use crate::{
    field::{TableField, field_name},
    grid::FormulaGrid,
};

/// What a text holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextKind {
    /// A table of formulas.
    Formulas,
    /// A matrix that gives every cell from the data.
    Generator,
    /// A matrix of equations that the cells satisfy.
    ParityCheck,
    /// The part of a generator matrix that gives the parity cells.
    ParityRows,
}

impl TextKind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Formulas, Self::Generator, Self::ParityCheck, Self::ParityRows];

    /// Its name, as it stands inside a sentence.
    pub fn name(self) -> &'static str {
        ["a table of formulas", "a generator matrix", "a parity-check matrix", "the parity rows alone"][self as usize]
    }
}

/// How the entries of a matrix are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberStyle {
    /// In base 10. An entry that begins with 0x is hexadecimal all the same.
    Decimal,
    /// In base 16.
    Hexadecimal,
    /// Each digit is an entry.
    Bits,
    /// As polynomials in a letter, or as its powers.
    Polynomial,
}

impl NumberStyle {
    /// Every style.
    pub const ALL: [Self; 4] = [Self::Decimal, Self::Hexadecimal, Self::Bits, Self::Polynomial];

    /// Its name, as it stands inside a sentence.
    pub fn name(self) -> &'static str {
        ["decimal numbers", "hexadecimal numbers", "single bits", "powers of a letter"][self as usize]
    }
}

/// How a text is to be read. Whatever is none is left to the reader, or does not apply.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ReadingChoices {
    /// What the text holds.
    pub kind: Option<TextKind>,
    /// The line on which the matrix begins, in a text that has several.
    pub first_line: Option<usize>,
    /// For a matrix, whether each line is a stored cell. For a table, whether each line is a node.
    pub is_by_lines: Option<bool>,
    /// Whether a table's first row holds headings.
    pub has_heading: Option<bool>,
    /// How a matrix's entries are written.
    pub numbers: Option<NumberStyle>,
    /// How many consecutive cells of a matrix make a node.
    pub rows: Option<usize>,
    /// The size of the field.
    pub q: Option<usize>,
    /// The field's polynomial, as a number.
    pub polynomial: Option<usize>,
}

/// How a text has been understood, as far as it has.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Understanding {
    /// What was chosen or found.
    pub choices: ReadingChoices,
    /// Whether the kind among those is a guess.
    pub is_kind_a_guess: bool,
    /// The line on which each matrix begins, if there are several.
    pub matrix_lines: Vec<usize>,
    /// Whether the field among those is a guess.
    pub is_field_a_guess: bool,
    /// The first and the last line of the cells or entries.
    pub lines: Option<[usize; 2]>,
    /// Each way to make nodes of a matrix's cells, as the number of nodes and of rows.
    pub node_sizes: Vec<[usize; 2]>,
    /// What was assumed or left out, in whole sentences.
    pub notices: Vec<String>,
}

/// A table with its field.
#[derive(Clone, Debug, PartialEq)]
pub struct FoundTable {
    /// The table.
    pub grid: FormulaGrid,
    /// The field.
    pub field: TableField,
}

impl FoundTable {
    /// As text to edit, which is read back as this very table. A guess that the reader would make again has no title.
    pub fn text(&self) -> String {
        let TableField { field, is_guess, is_polynomial_named } = self.field;
        let title = match is_guess {
            true if field.q() == self.grid.least_field() && field.unusual_polynomial().is_none() => String::new(),
            false if !is_polynomial_named => format!("Over {}\n", field_name(field)),
            _ => self.field.title() + "\n",
        };
        title + &self.grid.text()
    }
}

/// What has been made of a text.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// How it was understood.
    pub understanding: Understanding,
    /// The code, or else a mistake or a question.
    pub table: Result<FoundTable, Problem>,
}
