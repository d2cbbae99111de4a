use zigzag_codes::Cell;
use zigzag_figure::Edit;

use crate::{after, open, report};

#[test]
fn any_sufficient_picks_are_played_as_a_repair() {
    let other_half = report("lost=1&method=manual&pick=0:2,0:3,2:2,2:3,3:2,3:3,4:2,4:3");
    assert_eq!((&other_half["outcome"], &other_half["cost"]["read"]), (&"repaired".into(), &8.into()));
    assert_eq!(other_half["steps"].as_array().unwrap().len(), 6);

    let short = open("lost=1&method=manual&pick=0:0,2:0,3:0");
    assert_eq!(
        (short.phases().len(), short.figure().caption.as_str()),
        (1, "Your 3 picks determine 1 of the 4 lost cells.")
    );
}

#[test]
fn a_pick_that_adds_nothing_is_named() {
    assert!(
        open("lost=4&method=manual&pick=0:0,1:0,2:0,3:0")
            .figure()
            .caption
            .ends_with("$r_{0}$ follows from your earlier picks, and so adds nothing.")
    );
}

#[test]
fn following_the_hints_reaches_the_bound() {
    let mut state = after("lost=2&method=manual&pick=4:1", &[Edit::Hint, Edit::Hint]);
    for _ in 0..7 {
        let figure = state.apply(&Edit::Hint).figure();
        let mut spots = figure.panels[0][0].items.iter().filter_map(|item| item.spot.as_ref());
        state = state.apply(spots.find(|spot| spot.label.ends_with("in this step")).unwrap().press.as_ref().unwrap());
    }
    assert!(state.figure().caption.starts_with("Solved with 8 reads, which is the lower bound"));
}

#[test]
fn a_challenge_does_not_give_the_answer_away() {
    let link = open("lost=0&errors=2:3:2&step=5").challenge().unwrap().to_string();
    assert!(link.contains("puzzle=") && !link.contains("2:3") && !link.contains("step"));
    let state = open(&link);
    assert_eq!(state.scenario().errors, [(Cell::new(2, 3), 2)]);
    let spots = state.figure().panels.concat().into_iter().flat_map(|panel| panel.items).filter_map(|item| item.spot);
    assert!(
        spots
            .into_iter()
            .all(|spot| !spot.label.contains("wrong") && spot.cell.is_none_or(|(_, state)| state.word() != "corrupt"))
    );

    assert!(after(&link, &[Edit::Pick(Cell::new(1, 0))]).figure().caption.starts_with("Not $a_{0,1}$"));
    assert_eq!(after(&link, &[Edit::Pick(Cell::new(2, 3))]).phases().last(), Some(&"Check"));
    assert!(zigzag_figure::State::open(&link.replace("puzzle=", "puzzle=00")).is_err());
}

#[test]
fn only_an_exposed_bit_can_be_peeled() {
    let state = open("code=shift&k=2&r=2&len=2&lost=0,1&method=manual");
    assert_eq!(
        state.apply(&Edit::Pick(Cell::new(2, 1))).problem.unwrap().message,
        "c(3,1) is not exposed: it has 2 unknown bits above it."
    );
    assert_eq!(report("code=shift&k=2&r=2&len=2&lost=0,1&method=manual&pick=3:3,3:2,2:1,2:0")["outcome"], "repaired");
}
