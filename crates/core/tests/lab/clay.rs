//! The Clay code's page: its vectors, its switch, and its "Your turn".

use serde_json::json;
use zigzag_core::State;
use zigzag_scene::text::spoken;
use zigzag_story::{Control, Edit, RunOutcome};

use crate::{figure, open, press, report, staged, table, vectors::cases};

fn step_names(state: &State) -> String {
    state.steps().iter().map(|step| step.name.as_str()).collect::<Vec<_>>().join(" ")
}

#[test]
fn it_stores_and_reads_what_the_vectors_say() {
    for case in cases("vectors/clay") {
        let link = case["link"].as_str().unwrap();
        assert_eq!(report(link)["stored"], case["stored"], "{link}");
        for (lost, rows) in case["rows_read_for_each_lost_node"].as_array().unwrap().iter().enumerate() {
            let run = report(&format!("{link}&lost={lost}"));
            let reads = run["reads"].as_object().unwrap();
            assert_eq!(run["outcome"], "repaired");
            assert_eq!(reads.len() + 1, case["stored"].as_array().unwrap().len());
            assert!(reads.values().all(|read| read == rows), "{link}&lost={lost}");
        }
    }
}

#[test]
fn the_smallest_case_is_told_over_gf_5_with_formulas_beside_the_cells() {
    let state = open("v=2&code=clay&lost=0&step=partners");
    assert_eq!(step_names(&state), "fail rows pairs digits read unmix decode partners check");
    assert_eq!(state.link.subject.q(), 5);
    assert!(table(&state)[1].contains("a(0,1) + 2a(2,0)"), "{:?}", table(&state));
    let lines: Vec<String> = staged(&state).lines.iter().map(|line| spoken(&line.symbols())).collect();
    assert_eq!(lines, ["u(0,1) = a(0,1) + 2a(2,0)", "a(2,0) = 3u(0,1) + 2a(0,1)"]);
}

#[test]
fn switching_the_mixing_off_keeps_the_step_and_makes_the_repair_fail() {
    let state = open("v=2&code=clay&lost=2&step=partners");
    let Some(Control::Buttons { offers, .. }) = state.controls().tools.pop() else { panic!("there is no switch") };
    let off = state.apply(&offers[1].edit);
    assert_eq!(off.link.to_string(), "v=2&code=clay&k=2&r=2&mixing=off&lost=2&step=partners");
    assert_eq!(off.trial().unwrap().outcome, RunOutcome::Unrecoverable);
    assert_eq!(report("v=2&code=clay&mixing=off&lost=2&method=decode")["outcome"], "repaired");
    assert_eq!(report("v=2&code=clay&mixing=off&lost=2")["warnings"], json!([]));
}

#[test]
fn pressing_the_right_rows_solves_the_turn_and_wrong_rows_get_a_reason() {
    let start = open("v=2&code=clay&lost=3&method=manual");
    let right = press(&press(&start, "1 = 01"), "3 = 11");
    assert!(figure(&right).caption.starts_with("Solved with 6 reads, and no MDS code"));
    assert_eq!(step_names(&right), "pick read unmix decode partners check");
    assert_eq!(press(&press(&right, "1 = 01"), "3 = 11").link, start.link);

    let wrong = press(&press(&start, "0 = 00"), "1 = 01");
    assert_eq!(step_names(&wrong), "pick");
    assert!(spoken(&figure(&wrong).caption).contains("Row 0 is a poor choice. P1 is paired there"));
    let half = open("v=2&code=clay&lost=3&method=manual&pick=1:1");
    assert!(spoken(&figure(&half).caption).ends_with("To unmix a(1,1), you also need its partner a(3,0)."));
    assert!(figure(&wrong.apply(&Edit::Hint)).tip.starts_with("Hint 1"));

    let whole = open("v=2&code=clay&lost=3&method=manual&pick=0:0,0:1,0:2,0:3,2:0,2:1,2:2,2:3");
    assert_eq!(step_names(&whole), "pick solve check");
    assert!(figure(&whole).caption.starts_with("Solved with 8 reads, but the lower bound is 6"));
}

#[test]
fn a_pick_leaves_the_window_where_it_is() {
    for code in ["clay&k=6&r=3", "zigzag&k=6"] {
        let state = open(&format!("v=2&code={code}&lost=4&method=manual&row=12"));
        assert_eq!(state.apply(&Edit::Pick(zigzag_codes::Cell::new(0, 13))).link.view.row, Some(12));
    }
}

#[test]
fn ten_and_four_reads_three_and_a_quarter_nodes_of_256_rows() {
    let run = report("v=2&code=clay&k=10&r=4&lost=13");
    assert_eq!(json!([run["rows"], run["cost"]["read"], run["outcome"]]), json!([256, 832, "repaired"]));
}

#[test]
fn a_field_that_does_not_suit_is_refused_with_one_that_does() {
    let refusal = |keys: &str| State::open(&format!("v=2&code=clay&{keys}")).err().unwrap().to_string();
    assert!(refusal("k=3&q=5").contains("6 points") && refusal("k=3&q=5").contains("q=7"));
    assert!(refusal("q=9").contains("the square of 2 is 1"));
}
