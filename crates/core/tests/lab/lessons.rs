use zigzag_core::{PageEdit, State, lessons::lessons};
use zigzag_lesson::{CellGroup, FigureGoal};
use zigzag_story::{Edit, RepairMethod};

use crate::{after, open, own_lessons::prose};

#[test]
fn every_screen_opens_with_its_numbers_filled_in() {
    for lesson in lessons() {
        assert!(lesson.screens.len() >= 3 && !lesson.summary.is_empty());
        for at in 0..lesson.screens.len() {
            let state = open(&lesson.link(at));
            let words = prose(&state);
            assert_eq!(State::teach(lesson, at, Default::default()).unwrap().warnings, [""; 0], "{}", lesson.link(at));
            assert!(!words.contains(['[', '$']), "{words}");
            assert!(words.contains("Try: ") || at + 1 < lesson.screens.len());
            assert_eq!(open(&state.link.to_string()).link, state.link);
            assert_eq!(open(&lesson.link(0)).apply_to_page(PageEdit::Screen(at)).link, state.link);
        }
    }
}

#[test]
fn every_goal_is_open_at_first_and_the_labs_own_repair_shows_that_it_can_be_reached() {
    let mut goals = 0;
    for (lesson, at) in lessons().iter().flat_map(|lesson| (0..lesson.screens.len()).map(move |at| (lesson, at))) {
        let Some(goal) = lesson.screens[at].figure.as_ref().and_then(|figure| figure.goal) else { continue };
        let task = open(&lesson.link(at));
        assert!(!task.reaches(goal, &task), "{}", lesson.link(at));
        if task.steps()[0].name == "design" {
            assert!(
                crate::course::designs(&task).iter().any(|design| design.reaches(goal, &task)),
                "{}",
                lesson.link(at)
            );
        } else if goal != FigureGoal::Rebuilt {
            let repaired = if task.scenario().uses_sums() {
                task.solved().unwrap()
            } else {
                task.apply(&Edit::Method(RepairMethod::AUTO))
            };
            assert!(repaired.reaches(goal, &repaired), "{}", lesson.link(at));
        }
        goals += 1;
    }
    assert!(goals >= 20);
}

/// These phrases name cells by number, and say that the repair reads them.
#[test]
fn cells_that_the_prose_calls_read_are_read() {
    for (screen, phrases) in [("lesson=zigzags&screen=4", 2), ("lesson=losses&screen=2", 1)] {
        let state = open(&format!("v=2&{screen}"));
        let named = state.prose.as_ref().unwrap().figure().unwrap().named_cells.clone();
        let groups: Vec<CellGroup> = named.iter().flat_map(|(_, list)| CellGroup::read_list(list).unwrap()).collect();
        let run = state.trial().unwrap();
        let nodes: Vec<usize> =
            run.cells().filter(|&cell| state.is_named(cell, &groups)).map(|cell| cell.node).collect();
        for cell in run.cells().filter(|cell| nodes.contains(&cell.node)) {
            assert_eq!(state.is_named(cell, &groups), state.is_named(cell, &[CellGroup::Read]), "{screen} {cell}");
        }
        assert_eq!(named.len(), phrases);
    }
}

#[test]
fn prose_stays_about_its_own_figure() {
    let state = after("v=1&lesson=cost&screen=3", &[Edit::DataNodes(5)]);
    assert!(prose(&open(&state.link.to_string())).contains("12 cells cross the network to replace 4"));
}

#[test]
fn a_step_explains_its_own_words_and_no_later_ones() {
    let terms = |step: &str| {
        let words = open(&format!("v=2&k=3&r=2&lost=0&errors=1:0:1&step={step}")).words().unwrap();
        words.into_iter().map(|(term, _)| term).collect::<Vec<_>>()
    };
    let has =
        |step: &str, wanted: &[&str]| wanted.iter().map(|&term| terms(step).contains(&term.into())).collect::<Vec<_>>();
    let wanted = ["$e$", "$r_{1}$", "$S_0$", "$W$"];
    assert_eq!(has("damage", &wanted), [true, true, false, false]);
    assert_eq!(has("syndrome-0", &wanted), [true, true, true, false]);
    assert_eq!(has("difference", &wanted), [true; 4]);
}
