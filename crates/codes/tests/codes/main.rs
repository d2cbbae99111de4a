//! The constructions against their papers.

mod anynode;
mod clay;
mod coop;
mod errors;
mod field;
mod hadamard;
mod interpreter;
mod linear;
mod parity;
mod shift;
mod sums;
mod zigzag;

use zigzag_codes::{Array, ArrayInterpreter, Code, Field, Matrix, Plan, RunRecord, Shape, encoder};

fn gf(q: usize) -> Field {
    Field::new(q).unwrap()
}

/// Runs an encoder on scrambled data in the first `len` rows.
fn fill(shape: Shape, len: usize, plan: &Plan) -> Array {
    let mut array = Array::empty(shape);
    let mut state = 12345u32;
    for cell in (0..shape.k).flat_map(|node| shape.column(node)) {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        array.set(cell, if cell.row < len { ((state >> 16) as usize % shape.field.q()) as u8 } else { 0 });
    }
    ArrayInterpreter::run(plan, array).unwrap().machine
}

fn encoded(code: &dyn Code) -> Array {
    fill(code.shape(), usize::MAX, &encoder(code))
}

/// Asserts that a plan restores the array after a loss.
#[track_caller]
fn restores(stored: &Array, lost: &[usize], plan: &Plan) -> RunRecord {
    let run = ArrayInterpreter::run(plan, stored.damaged(lost, &[])).unwrap();
    assert!(run.machine == *stored, "losing {lost:?} of {:?}", stored.shape());
    run.ledger
}

/// A matrix as rows of digits, with `-` for −1.
fn spell(field: Field, matrix: &Matrix) -> String {
    let entry = |value: u8| if value == field.minus_one() { "-".into() } else { value.to_string() };
    let row = |i| (0..matrix.width()).map(|j| entry(matrix.get(i, j))).collect::<String>();
    (0..matrix.height()).map(row).collect::<Vec<_>>().join(" ")
}
