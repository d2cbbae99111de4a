//! The field of a table: finding its name in a text, guessing it where there is none, and writing its name.

mod guess;
mod named;
pub(crate) mod polynomial;

pub use guess::{binary_guess, other_likely_fields};
pub(crate) use named::{FieldName, named_in};
pub use polynomial::{field_with, polynomial_text};
use zigzag_codes::Field;

use crate::grid::FormulaGrid;

/// A table's field, and how it is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TableField {
    /// The field.
    pub field: Field,
    /// Whether nobody has named it, so that the lab chose it from the coefficients.
    pub is_guess: bool,
    /// Whether somebody has named its polynomial. Otherwise it has the usual one, if it has any.
    pub is_polynomial_named: bool,
}

/// A field's name, with its polynomial if that is not the usual one: "GF(256) modulo 0x11b".
pub fn field_name(field: Field) -> String {
    if field.unusual_polynomial().is_some() { full_field_name(field) } else { format!("GF({})", field.q()) }
}

/// A field's name, with its polynomial if it has one.
pub fn full_field_name(field: Field) -> String {
    let modulus = field.polynomial().map(|polynomial| format!(" modulo {}", polynomial_text(field, polynomial)));
    format!("GF({}){}", field.q(), modulus.unwrap_or_default())
}

impl TableField {
    /// A field that is known in every respect.
    pub fn known(field: Field) -> Self {
        Self { field, is_guess: false, is_polynomial_named: true }
    }

    /// A field that the lab has chosen.
    pub fn guessed(field: Field) -> Self {
        Self { field, is_guess: true, is_polynomial_named: false }
    }

    /// Whether another polynomial would make another code of a table.
    pub fn polynomial_matters(self, grid: &FormulaGrid) -> bool {
        let is_in_prime_field = |largest: u8| usize::from(largest) < self.field.characteristic();
        self.field.polynomials().nth(1).is_some() && !grid.largest_coefficient().is_some_and(is_in_prime_field)
    }

    /// Whether the polynomial matters to a table, and nobody has named it.
    pub fn is_polynomial_a_guess(self, grid: &FormulaGrid) -> bool {
        !self.is_polynomial_named && self.polynomial_matters(grid)
    }

    /// A title line that is read back as this field, and as a guess if it is one.
    pub fn title(self) -> String {
        format!("{} {}", if self.is_guess { "Probably over" } else { "Over" }, full_field_name(self.field))
    }
}
