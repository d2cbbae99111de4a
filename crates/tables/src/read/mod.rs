//! Reads a code as people have it: as a table of formulas, or as a matrix. [`Reading`] says how the text was understood.

mod choices;
mod field;
mod fields;
mod layout;
mod matrix;
mod parse;
mod rows;
pub(crate) mod spelling;

pub use choices::{FoundTable, NumberStyle, Reading, ReadingChoices, TextKind, Understanding};
pub(crate) use fields::split;
pub use parse::formula;
pub use spelling::has_xor;
use zigzag_story::{Problem, encoding, words::many};

use crate::field::{binary_guess, field_name, full_field_name, named_in};

/// The most bytes of a code's text. The generator of the largest table has about a million entries.
const MAX_TEXT: usize = 3 << 20;

/// The keys of the problems that are questions: what kind of matrix it is, and how many rows a node has.
pub const KIND_QUESTION: &str = "matrix";
/// See [`KIND_QUESTION`].
pub const ROWS_QUESTION: &str = "rows";

fn problem(message: impl Into<String>, hint: impl Into<String>) -> Problem {
    Problem::new(message, hint).about(crate::KEY)
}

/// The text of a table's file.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    check_length(bytes.len())?;
    encoding::decode(bytes).map_err(|problem| problem.about(crate::KEY))
}

fn check_length(bytes: usize) -> Result<(), Problem> {
    if bytes <= MAX_TEXT {
        return Ok(());
    }
    Err(problem("This is more than 3 MB of text.", "A table may have up to 16 nodes and 64 rows."))
}

fn formulas(text: &str, choices: &ReadingChoices, understanding: &mut Understanding) -> Result<FoundTable, Problem> {
    understanding.choices.kind = Some(TextKind::Formulas);
    let layout::FoundCells { grid, has_xor } = layout::cells_in(text, choices, understanding)?;
    let mut names = named_in(text, None);
    // Beside ⊕, words such as "modulo 5" are about the places of cells.
    names.retain(|name| !(has_xor && name.is_indirect && !name.size.is_power_of_two()));
    let is_symbol = |size: usize| {
        let mut symbols = grid.cells().flat_map(|(_, formula)| formula.uses());
        symbols.any(|symbol| symbol.base.eq_ignore_ascii_case("gf") && symbol.sub == size.to_string())
    };
    names.retain(|name| !is_symbol(name.size));
    let field = match field::stated_field(&names, choices, understanding)? {
        Some(field) => field,
        None => field::guessed_field(if has_xor { binary_guess(&grid) } else { grid.least_field() })?,
    };
    understanding.note_field(field);
    if choices.rows.is_some_and(|rows| rows != grid.rows.len()) {
        let message = format!("This is a table of formulas, and it has {}.", many(grid.rows.len(), "row"));
        return Err(problem(message, "The number of rows can be chosen only for a matrix."));
    }
    Ok(FoundTable { grid, field })
}

fn any_kind(text: &str, choices: &ReadingChoices, understanding: &mut Understanding) -> Result<FoundTable, Problem> {
    check_length(text.len())?;
    let text = &fields::with_plain_line_ends(text);
    let blocks = matrix::find(text, choices.kind.is_some());
    let is_matrix = match (choices.kind, blocks.iter().rev().max_by_key(|block| block.height())) {
        (Some(kind), _) => kind != TextKind::Formulas,
        (None, None) => false,
        (None, Some(block)) if block.is_surely_a_matrix() => !layout::has_sums_on(text, block.lines()),
        // One line of numbers may also be the headings of a table.
        (None, Some(_)) => {
            !layout::has_formulas(text) && formulas(text, choices, &mut Understanding::default()).is_err()
        }
    };
    if !is_matrix {
        return formulas(text, choices, understanding);
    }
    understanding.choices.kind = choices.kind;
    matrix::read(text, &blocks, choices, understanding)
}

/// Reads a code from a text.
pub fn code(text: &str, choices: &ReadingChoices) -> Reading {
    let mut understanding = Understanding::default();
    let table = any_kind(text, choices, &mut understanding);
    if let Ok(FoundTable { grid, field }) = &table
        && !field.is_guess
        && field.is_polynomial_a_guess(grid)
    {
        understanding.notices.push(format!(
            "The polynomial is a guess, because the text does not name it. The lab took the usual one: {}.",
            full_field_name(field.field)
        ));
    }
    Reading { understanding, table }
}

/// The code in a text, with nothing chosen.
pub fn table(text: &str) -> Result<FoundTable, Problem> {
    code(text, &ReadingChoices::default()).table
}

impl Reading {
    /// What someone must be told who has not seen how the text was understood. A plain table needs no word.
    pub fn surprises(&self) -> Vec<String> {
        let is_matrix = self.understanding.choices.kind != Some(TextKind::Formulas);
        self.summary().filter(|_| is_matrix).into_iter().chain(self.understanding.notices.clone()).collect()
    }

    /// How the text was understood, in a sentence; none if it was not.
    pub fn summary(&self) -> Option<String> {
        let FoundTable { grid, field } = self.table.as_ref().ok()?;
        let Understanding { choices, lines, .. } = &self.understanding;
        let lines = match (*lines)? {
            [first, last] if first == last => format!("Line {first} was"),
            [first, last] => format!("Lines {first} to {last} were"),
        };
        let numbers = choices.numbers.map(|style| format!(", in {}", style.name())).unwrap_or_default();
        Some(format!(
            "{lines} read as {}{numbers}: {} of {}, over {}.{}",
            choices.kind?.name(),
            many(grid.nodes(), "node"),
            many(grid.rows.len(), "row"),
            field_name(field.field),
            if field.is_guess { " The field is a guess, because the text does not name it." } else { "" }
        ))
    }
}
