use zigzag_scene::{Rect, gather, geometry::rect};

/// Every way for four bars of two kinds to lie along a line.
#[test]
fn gathering_keeps_the_order_of_things_that_overlap() {
    for (case, stacks) in (0..8usize.pow(4)).flat_map(|case| [(case, false), (case, true)]) {
        let digit = |at: usize| case >> (3 * at) & 7;
        let reaches: Vec<Rect> = (0..4).map(|at| rect((digit(at) / 2) as f64, 0.0, 2.0, 1.0)).collect();
        let groups = gather(&reaches, &|a, b| digit(a) % 2 == digit(b) % 2, stacks);
        assert!(
            groups
                .iter()
                .all(|group| group.is_sorted() && group.iter().all(|&at| digit(at) % 2 == digit(group[0]) % 2))
        );
        assert_eq!(groups.concat().len(), 4);
        let group = |at: usize| groups.iter().position(|group| group.contains(&at)).unwrap();
        for (back, front) in (0..4).flat_map(|front| (0..front).map(move |back| (back, front))) {
            if reaches[back].intersect(reaches[front]).area() > 0.0 {
                assert!(group(back) < group(front) + usize::from(stacks), "{case}: {groups:?}");
            }
        }
    }
}

#[test]
fn a_row_of_cells_is_a_group_of_boxes_and_a_group_of_labels() {
    let cell = |left: f64| [rect(left, 0.0, 10.0, 10.0), rect(left + 3.0, 3.0, 4.0, 4.0)];
    let reaches = [0.0, 10.0, 20.0].map(cell).concat();
    assert_eq!(gather(&reaches, &|a, b| a % 2 == b % 2, false), [[0, 2, 4], [1, 3, 5]]);
}
