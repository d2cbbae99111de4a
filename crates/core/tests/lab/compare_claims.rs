//! The comparison's verdicts, held against the rows of its report.

use serde_json::json;
use zigzag_codes::Cell;
use zigzag_core::{State, gallery};
use zigzag_scene::text::spoken;
use zigzag_story::{
    Room,
    claim::MadeClaim,
    report::{Compared, Report},
    words::list,
};

use crate::{
    claims::{Evidence, bad_grammar, false_claim, prose},
    figure, open, report, staged, table,
};

fn comparison(keys: &str) -> State {
    open(&format!("v=2&page=compare&{keys}")).completed().unwrap()
}

/// The rows for the chosen loss, and those of the means.
fn rows(state: &State) -> [Vec<Compared>; 2] {
    let Report::Comparison(report) = state.report().unwrap() else { panic!("{} is no comparison", state.link) };
    [report.compare, report.means]
}

fn caption(keys: &str) -> String {
    spoken(&figure(&comparison(keys)).caption)
}

/// Sizes with every kind of loss and with limits on the helpers, and each preset with one loss and with two.
fn settings() -> Vec<String> {
    let mut settings = Vec::new();
    for (k, r) in [(1, 1), (1, 3), (2, 2), (3, 1), (4, 2), (2, 4), (3, 3), (6, 3), (10, 4), (17, 3), (32, 8)] {
        let losses = [vec![0], vec![k], vec![0, k], (0..r).collect(), (k..k + r).collect()];
        for lost in losses.iter().filter(|lost| lost.len() <= r) {
            let survivors = k + r - lost.len();
            let limits = [k, k + 1, survivors].into_iter().filter(|&d| d <= survivors);
            settings.extend(limits.map(|d| format!("k={k}&r={r}&lost={}&d={d}", list(lost))));
        }
    }
    let links = gallery().flat_map(|(_, examples)| examples.iter().map(|example| example.1));
    for preset in links.filter_map(|link| link.split('&').find(|pair| pair.starts_with("table="))) {
        let k = open(&format!("v=2&code=table&{preset}")).scenario().k;
        settings.extend(
            ["lost=0".into(), "lost=0,1".into(), format!("lost=1&d={k}")]
                .map(|loss: String| format!("code=table&{preset}&{loss}")),
        );
    }
    settings.sort();
    settings.dedup();
    settings.retain(|keys| !keys.contains("table=raid5&lost=0,1"));
    settings
}

#[test]
fn every_verdict_is_typed_and_true_over_sizes_losses_and_presets() {
    let mut found = Vec::new();
    let mut claims = 0;
    for keys in settings() {
        let state = comparison(&keys);
        let [chosen, means] = rows(&state);
        for (at, step) in state.steps().iter().enumerate() {
            let figure = state.still(at, Room::PAPER).unwrap().figure;
            let texts = prose(&figure);
            let rows = if step.name.starts_with("average") { &means } else { &chosen };
            let faults = texts.iter().filter_map(|text| bad_grammar(text));
            let faults = faults.chain(false_claim(&texts, &figure.claims, Evidence::Comparison(rows)));
            found.extend(faults.map(|fault| format!("{keys}&step={}: {fault}", step.name)));
            claims += figure.claims.len();
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
    assert!(claims > 1000, "{claims}");
}

#[test]
fn a_verdict_fails_its_check_beside_a_row_that_it_passed_over() {
    let state = comparison("k=6&r=4&lost=0&d=6");
    let [mut rows, _] = rows(&state);
    let holds = |rows: &[Compared]| {
        figure(&state).claims.iter().all(|claim| matches!(claim, MadeClaim::OfComparison(claim) if claim.holds(rows)))
    };
    assert!(holds(&rows));
    let mut better = Compared { name: "Another".into(), ..rows[0].clone() };
    better.loss.traffic = 0.5;
    rows.push(better);
    assert!(!holds(&rows));
}

#[test]
fn the_reader_s_own_row_can_win_and_then_has_its_condition() {
    let verdict = caption("code=table&table=lrc&lost=0&d=6");
    assert!(verdict.contains("sends the least, 50%. But ") && verdict.contains("is not MDS"), "{verdict}");
}

#[test]
fn with_several_losses_a_verdict_says_who_receives() {
    let verdict = caption("k=10&r=4&lost=12,13");
    assert!(
        verdict.contains("sends less to one machine. With a newcomer for each disk and the same storage, Cooperative sends the least, 65%."),
        "{verdict}"
    );
}

#[test]
fn many_rows_show_as_small_pieces_of_an_object() {
    assert!(
        caption("k=10&r=4&lost=0&step=disks")
            .ends_with("For an object of 4 MB, Cooperative has the smallest pieces: under 1 B.")
    );
    assert!(caption("k=4&r=2&lost=0,2&step=disks&object=64").ends_with("Any-node has the smallest pieces: 500 kB."));
}

#[test]
fn a_forwarder_s_outgoing_link_can_be_the_busiest() {
    let scene = staged(&comparison("k=2&r=4&lost=0,1,2,3&step=disks")).scene;
    assert!(scene.spots().any(|spot| spot.label.starts_with("Reed–Solomon, forwarded: 10.7 h")));
}

#[test]
fn an_update_is_measured_at_every_data_cell() {
    let lines = table(&comparison("code=table&table=evenodd&lost=0&step=table"));
    assert!(lines.iter().any(|line| line.starts_with("EVENODD") && line.contains("| 2 to 5 |")), "{lines:?}");
    for code in ["zigzag", "anynode", "hadamard", "coop&lost=0", "shift", "ring", "rs", "clay", "table&table=evenodd"] {
        let state = open(&format!("v=2&code={code}"));
        let trial = state.trial().unwrap();
        let symbols = trial.code.data_cells().len();
        let changed = |one: usize| {
            let array = trial.code.encode(&(0..symbols).map(|at| u8::from(at == one)).collect::<Vec<_>>()).unwrap();
            trial.cells().filter(|&cell: &Cell| array.get(cell) != Some(0)).count() - 1
        };
        let mut expected: Vec<usize> = (0..symbols).map(changed).collect();
        let mut costs = trial.code.update_costs().unwrap();
        expected.sort_unstable();
        costs.sort_unstable();
        assert_eq!(costs, expected, "{code}");
    }
}

#[test]
fn sizes_up_to_32_and_8_have_formulas() {
    let clay = |keys: &str| {
        let rows = report(&format!("v=2&page=compare&{keys}"))["compare"].clone();
        let row = rows.as_array().unwrap().iter().find(|row| row["name"] == "Clay").unwrap();
        json!([row["rows"], row["sent"], row["ran"], row["remark"]])
    };
    assert_eq!(clay("k=32&r=8&lost=0"), json!([32_768.0, 4.875, false, ""]));
    assert_eq!(clay("k=17&r=3&lost=0"), json!([2187.0, 19.0 / 3.0, false, ""]));
    assert_eq!(clay("k=4&r=2&lost=0,2"), json!([8.0, 4.0, true, ""]));
    let refusal = State::open("v=2&page=compare&k=33&r=3").err().unwrap();
    assert_eq!(refusal.hint, "In the comparison, k may be from 1 to 32.");
}
