//! The fields that a table is likely to mean if it names none.

use zigzag_codes::Field;

use super::TableField;
use crate::grid::FormulaGrid;

/// The polynomial of GF(256) in AES, which is the most common one after the lab's own.
const AES_POLYNOMIAL: usize = 0x11B;

/// The smallest of GF(2), GF(4), GF(8), GF(16) and GF(256) that has a table's coefficients.
pub fn binary_guess(grid: &FormulaGrid) -> usize {
    let least = grid.largest_coefficient().map_or(256, |largest| usize::from(largest) + 1);
    Field::default_sizes().find(|&q| q >= least && q.is_power_of_two()).unwrap_or(256)
}

/// The fields that a table could well mean, if the size or the polynomial of its own is a guess. There are none if all
/// its coefficients are 1 or −1.
pub fn other_likely_fields(grid: &FormulaGrid, own: TableField) -> Vec<Field> {
    let guess = own.field;
    let mut sizes = match grid.largest_coefficient() {
        Some(..=1) => return Vec::new(),
        _ if !own.is_guess && own.is_polynomial_named => return Vec::new(),
        _ if !own.is_guess => Vec::new(),
        Some(_) => vec![binary_guess(grid), 256, grid.least_field()],
        None => vec![256, 16, 8, 4],
    };
    sizes.dedup();
    let aes = Field::with_polynomial(256, AES_POLYNOMIAL).ok().filter(|_| guess.q() == 256);
    let mut fields: Vec<Field> = aes.into_iter().chain(sizes.into_iter().filter_map(|q| Field::new(q).ok())).collect();
    fields.retain(|&field| field != guess);
    fields
}
