//! Lagrange's formula, which encodes and decodes a Reed–Solomon word.

use crate::Field;

/// The weights by which a polynomial's values at the `known` points give its value at another `point`, if its degree is
/// below the number of known points. A point is the number of a field element.
pub fn lagrange_weights(field: Field, known: &[usize], point: usize) -> Vec<u8> {
    let gap = |a: usize, b: usize| field.sub(a as u8, b as u8);
    let weight = |own: usize| {
        let others = known.iter().filter(|&&other| other != own);
        others.fold(1, |weight, &other| field.mul(weight, field.div(gap(point, other), gap(own, other))))
    };
    known.iter().map(|&own| weight(own)).collect()
}
