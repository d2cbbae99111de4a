//! The lab's Clay code against the `clay-codes` crate, byte for byte.

use clay_codes::ClayCode;
use zigzag_blocks::{FusedKernel, NodeStore, STRIPE, StripeLayout, StripeProgram};
use zigzag_codes::{Field, Plan, clay::Clay};

/// The bytes in a cell. Both libraries take this size as it is, so neither pads the file.
const BLOCK: usize = 64;

/// Wipes some nodes, and fills them by a plan.
fn rebuild(store: &mut NodeStore, plan: &Plan, lost: &[usize]) {
    lost.iter().for_each(|&node| store.fail(node));
    lost.iter().for_each(|&node| store.replace(node));
    let program = StripeProgram::record(plan, store.layout().shape(), lost).unwrap();
    store.run(&program, 0..store.layout().stripes(), &mut FusedKernel::default()).unwrap();
}

#[test]
fn encoding_repair_and_decoding_give_the_crate_s_bytes() {
    for (k, r) in [(2, 2), (3, 2), (4, 2), (4, 3), (6, 3), (10, 4)] {
        let code = Clay::new(Field::new(256).unwrap(), k, r, true).unwrap();
        let size = k * code.shape.rows * BLOCK;
        let file: Vec<u8> = (0..size as u32).map(|at| (at.wrapping_mul(2_654_435_761) >> 19) as u8).collect();
        let theirs = ClayCode::new_default(k, r).unwrap();
        let chunks = theirs.encode(&file);
        let mut store =
            NodeStore::new(StripeLayout::new(code.shape, code.shape.rows, size as u64, STRIPE).unwrap()).unwrap();
        let is_equal = |store: &NodeStore| (0..k + r).all(|node| store.node(node).unwrap().concat() == chunks[node]);

        store.file_mut().copy_from_slice(&file);
        rebuild(&mut store, &code.encoder(), &(k..k + r).collect::<Vec<_>>());
        assert!(is_equal(&store), "encoding {k}+{r}");

        for lost in [0, k - 1, k + r - 1] {
            for (_, rows) in theirs.minimum_to_repair(lost, &code.shape.survivors(&[lost])).unwrap() {
                assert_eq!(rows, code.unpaired_rows(lost));
            }
            rebuild(&mut store, &code.repair(lost).plan, &[lost]);
            assert!(is_equal(&store), "repairing node {lost} of {k}+{r}");
        }
        rebuild(&mut store, &code.decode(&[0, k]).plan, &[0, k]);
        assert!(is_equal(&store), "decoding {k}+{r}");
    }
}
