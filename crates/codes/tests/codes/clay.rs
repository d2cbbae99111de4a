//! Clay codes: every loss at small sizes, and the rows that a repair reads.

use zigzag_codes::{
    ArrayInterpreter, Cell, Code, WrittenOutCode,
    clay::{Clay, PlacedCell},
    lagrange_weights, subsets,
};

use crate::{fill, gf, restores};

/// The sizes k and r, each with the size of a field. Some need nodes of zeros.
const SIZES: [[usize; 3]; 9] =
    [[2, 2, 5], [2, 2, 4], [1, 2, 5], [3, 2, 7], [4, 2, 256], [1, 3, 7], [4, 3, 11], [6, 3, 16], [5, 4, 25]];

#[test]
fn the_unmixed_values_of_each_row_lie_on_one_polynomial() {
    for [k, r, q] in SIZES {
        let field = gf(q);
        let code = Clay::new(field, k, r, true).unwrap();
        let stored = fill(code.shape, usize::MAX, &code.encoder());
        let known: Vec<usize> = (r..code.places()).collect();
        for row in 0..code.shape.rows {
            let value = |place| {
                let terms = code.unmixed_terms(PlacedCell { place, row });
                field.dot(terms.into_iter().map(|(scale, cell)| (scale, stored.get(cell).unwrap())))
            };
            for place in 0..r {
                let weights = lagrange_weights(field, &known, place);
                assert_eq!(value(place), field.dot(weights.into_iter().zip(known.iter().map(|&place| value(place)))));
            }
        }
    }
}

#[test]
fn any_node_is_rebuilt_from_one_part_in_r_of_each_survivor() {
    for [k, r, q] in SIZES.into_iter().chain([[10, 4, 17]]) {
        let code = Clay::new(gf(q), k, r, true).unwrap();
        let stored = fill(code.shape, usize::MAX, &code.encoder());
        for lost in 0..k + r {
            let record = restores(&stored, &[lost], &code.repair(lost).plan);
            assert!(
                code.shape.survivors(&[lost]).iter().all(|&node| record.rows_read(node).len() * r == code.shape.rows)
            );
            assert_eq!(record.total().sent * r, (k + r - 1) * code.shape.rows);
        }
    }
}

#[test]
fn any_r_losses_are_decoded_with_or_without_mixing() {
    for ([k, r, q], is_mixed) in SIZES.into_iter().flat_map(|size| [(size, true), (size, false)]) {
        let code = Clay::new(gf(q), k, r, is_mixed).unwrap();
        let stored = fill(code.shape, usize::MAX, &code.encoder());
        for lost in (1..=r).flat_map(|count| subsets(k + r, count)) {
            assert_eq!(restores(&stored, &lost, &code.decode(&lost).plan).total().read, k * code.shape.rows);
        }
    }
}

#[test]
fn without_mixing_the_repair_gives_only_the_rows_that_it_reads() {
    let code = Clay::new(gf(5), 2, 2, false).unwrap();
    let stored = fill(code.shape, usize::MAX, &code.encoder());
    let after = ArrayInterpreter::run(&code.repair(2).plan, stored.damaged(&[2], &[])).unwrap().machine;
    let expected = |row| stored.get(Cell::new(2, row)).filter(|_| row % 2 == 0);
    assert!((0..4).all(|row| after.get(Cell::new(2, row)) == expected(row)));
}

#[test]
fn written_out_it_is_the_same_code() {
    let code = Clay::new(gf(7), 3, 2, true).unwrap();
    let sums = WrittenOutCode::new(code.shape, &code.encoder()).unwrap();
    assert!(crate::encoded(&sums) == fill(sums.shape(), usize::MAX, &code.encoder()));
}

#[test]
fn a_field_must_have_enough_points_and_a_square_of_two_that_is_not_one() {
    for [k, r, q] in [[2, 2, 3], [3, 2, 5], [2, 2, 9], [10, 4, 13], [2, 2, 2]] {
        assert!(Clay::new(gf(q), k, r, true).is_err(), "{k}+{r} over GF({q})");
    }
}

#[test]
fn digits_above_nine_are_letters() {
    assert_eq!(Clay::new(gf(29), 3, 12, true).unwrap().space.spell(11 * 12 + 10), "ba");
}
