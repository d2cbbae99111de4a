//! Tables with open cells, and what the lessons say in prose about their figures.

use serde_json::{Value, json};
use zigzag_codes::Cell;
use zigzag_core::State;
use zigzag_lesson::FigureGoal;
use zigzag_scene::text::spoken;
use zigzag_story::Edit;

use crate::{after, open, press, report, staged};

const SMALL: &str = "v=2&code=table&k=2&r=2&q=3&table=A,B,P,Q::a0,b0,p0=a0.b0,q0=a0-b0:a1,b1,p1=a1.b1,q1=a1-b1\
    &options=3:0:a0-b0:a0-b1:a0.b1,3:1:a1-b1:a1-b0&lost=1";

/// Every code that can be made with the buttons of a design.
pub fn designs(task: &State) -> Vec<State> {
    let scene = staged(task).scene;
    let offer = |edit: &Edit| if let Edit::Retype(Some(cell), _) = edit { Some((*cell, edit.clone())) } else { None };
    let offers: Vec<(Cell, Edit)> = scene.spots().filter_map(|spot| offer(spot.target.press.as_ref()?)).collect();
    offers.chunk_by(|a, b| a.0 == b.0).fold(vec![task.clone()], |states, own| {
        states.iter().flat_map(|state| own.iter().map(|(_, edit)| state.apply(edit))).collect()
    })
}

fn verdicts(state: &State) -> Vec<String> {
    let labels = staged(state).scene.regions.into_iter().map(|region| region.label);
    labels.filter(|label| label.starts_with("It ") || label.starts_with("Rebuilding")).collect()
}

fn screen(lesson: &str, number: usize) -> State {
    open(&format!("v=2&lesson={lesson}&screen={number}")).completed().unwrap()
}

#[test]
fn each_choice_gets_its_verdicts_and_a_fatal_one_its_reason() {
    let first = open(SMALL);
    assert_eq!(first.link.to_string(), SMALL);
    assert_eq!(
        verdicts(&first),
        ["It survives the loss of any 2 nodes.", "Rebuilding B reads 4 cells. At this size the lower bound is 3."]
    );

    let exchanged = press(&press(&first, "q0 = a0 − b1"), "q1 = a1 − b0");
    assert_eq!(
        verdicts(&exchanged),
        ["It does not survive the loss of A and B.", "Rebuilding B reads 3 cells. At this size the lower bound is 3."]
    );
    assert_eq!(spoken(&staged(&exchanged).lines[0].symbols()), "q1 = −p0 + p1 + q0");
    assert!(exchanged.reaches(FigureGoal::Bound, &first) && !exchanged.reaches(FigureGoal::Msr, &first));

    let signed = press(&exchanged, "q0 = a0 + b1");
    assert!(signed.reaches(FigureGoal::Msr, &first));
    assert_eq!(open(&signed.link.to_string()).link, signed.link);
    assert_eq!(signed.apply(&Edit::Fail(0)).scenario().lost, [0]);
}

#[test]
fn options_end_when_the_table_is_replaced_and_bad_ones_are_refused() {
    assert!(!after(SMALL, &[Edit::Retype(None, "a, b, a + b".into())]).link.to_string().contains("options"));
    for options in ["3:0", "3:0:a", "2:1:a:b", "3:0:a:b", "2:0:a:b,2:0:a:b", "x:0:a:b", "2:0:a:*"] {
        let refusal = State::open(&format!("v=2&code=table&table=a,b,a.b&options={options}")).err();
        assert_eq!(refusal.and_then(|problem| problem.key), Some("options"), "{options}");
    }
}

#[test]
fn the_designs_are_as_the_prose_says() {
    let solutions = |lesson: &str, number: usize, goal: FigureGoal| {
        let task = screen(lesson, number);
        designs(&task).iter().filter(|design| design.reaches(goal, &task)).count()
    };
    // Either sign can be changed, a third data node has no place in two rows, and two choices of signs work.
    assert_eq!(solutions("invent", 2, FigureGoal::Msr), 2);
    assert_eq!(solutions("invent", 5, FigureGoal::Bound), 0);
    assert_eq!(solutions("invent", 7, FigureGoal::Msr), 2);
    assert_eq!(solutions("anynode", 2, FigureGoal::Msr), 1);

    let task = screen("clay", 2);
    let clay: Vec<State> = designs(&task).into_iter().filter(|design| design.reaches(FigureGoal::Msr, &task)).collect();
    let is_msr_for = |design: &State, node: usize| {
        let task = design.apply(&Edit::Lose(vec![node]));
        task.reaches(FigureGoal::Msr, &task)
    };
    assert!(clay.len() == 1 && is_msr_for(&clay[0], 2));
}

#[test]
fn the_repairs_read_the_rows_that_the_prose_names() {
    let reads =
        |lesson: &str, number: usize| report(&screen(lesson, number).figure_link().to_string())["reads"].clone();
    assert_eq!(reads("invent", 2), json!({"0": [0], "2": [0], "3": [0]}));
    assert_eq!(reads("anynode", 3), json!({"0": [0, 1], "1": [0, 1], "3": [0, 1]}));
    assert_eq!(reads("anynode", 4), json!({"0": [0, 2], "2": [0, 2], "3": [0, 2]}));
    assert_eq!(screen("lost-parity", 1).apply(&Edit::Method(Default::default())).trial().unwrap().cost().read, 4);
    let answer = report("v=2&code=table&table=scales&lost=0&method=manual&send=1:2.3,2:2.3,3:1.1");
    assert_eq!(answer["outcome"], "repaired");
}

#[test]
fn the_columns_of_a_lost_parity_have_the_data_nodes_that_the_prose_chooses() {
    for number in [2, 3, 5] {
        assert!(crate::words(&staged(&screen("lost-parity", number))).contains(&"Terms from A, which survives".into()));
    }
}

#[test]
fn the_answers_on_choosing_a_code_follow_from_the_comparison() {
    let rows = |number: usize| {
        report(&screen("choose", number).figure_link().to_string())["compare"].as_array().unwrap().clone()
    };
    let names = |number: usize, test: &dyn Fn(&Value) -> bool| -> Vec<Value> {
        rows(number)
            .into_iter()
            .filter(|row| !row["bound"].is_null() && test(row))
            .map(|row| row["name"].clone())
            .collect()
    };
    let figure = |value: &Value| value.as_f64().unwrap_or(f64::INFINITY);
    let is_least = |row: &Value, field: &str| figure(&row[field]) <= figure(&row["bound"]) + 1e-9;
    assert_eq!(names(1, &|row| is_least(row, "sent") && 4e5 / figure(&row["rows"]) >= 1e3), ["Clay"]);
    assert_eq!(names(2, &|row| is_least(row, "read") && row["update"] == 2), ["Zigzag"]);
    assert_eq!(names(3, &|row| figure(&row["loss"]["reads"]) > 1.0 && is_least(row, "sent")), ["Cooperative"]);
    assert!(names(4, &|row| figure(&row["average"]["seeks"]) < 6.0 || figure(&row["update"]) < 3.0).is_empty());
}
