//! Decides the field from the reader's choice, the names in the text, and a guess.

use zigzag_codes::Field;
use zigzag_story::Problem;

use super::{ReadingChoices, Understanding};
use crate::field::{FieldName, TableField, field_name};

/// The field that has been chosen or named; none if it has to be guessed.
pub(super) fn stated_field(
    names: &[FieldName],
    choices: &ReadingChoices,
    understanding: &mut Understanding,
) -> Result<Option<TableField>, Problem> {
    let name = names.first();
    let field = match (choices.q, choices.polynomial, name) {
        (Some(q), Some(polynomial), _) => Field::with_polynomial(q, polynomial)?,
        (q, _, Some(name)) if q.is_none_or(|q| q == name.size) => name.field()?,
        (Some(q), ..) => Field::new(q)?,
        (None, ..) => return Ok(None),
    };
    if let Some(other) = names.iter().find(|name| name.size != field.q() && !name.is_guess) {
        let used = field_name(field);
        understanding.notices.push(format!("Line {} names {}, but {used} is used.", other.line, other.words()));
    }
    if let Some(name) = name.filter(|name| name.is_indirect && choices.q.is_none()) {
        understanding.notices.push(format!("Line {} was taken to name the field, {}.", name.line, field_name(field)));
    }
    let is_guess = choices.q.is_none() && name.is_some_and(|name| name.is_guess);
    let is_in_text = name.is_some_and(|name| name.size == field.q() && name.polynomial.is_some() && !name.is_guess);
    Ok(Some(TableField { field, is_guess, is_polynomial_named: choices.polynomial.is_some() || is_in_text }))
}

pub(super) fn guessed_field(q: usize) -> Result<TableField, Problem> {
    Ok(TableField::guessed(Field::new(q)?))
}

impl Understanding {
    pub(super) fn note_field(&mut self, TableField { field, is_guess, .. }: TableField) {
        self.is_field_a_guess = is_guess;
        self.choices.q = Some(field.q());
        self.choices.polynomial = field.polynomial();
    }
}
