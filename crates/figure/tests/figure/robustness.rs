//! No link, and no series of clicks, may panic or lead to a state that its own link does not reproduce.

use proptest::{prelude::*, sample::Index, test_runner::RngSeed};
use zigzag_figure::{Control, Edit, GALLERY, State, TABS, Verdict};

use crate::open;

fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    }
}

fn exercise(state: &State) {
    let link = state.link.to_string();
    assert!(link.ends_with(|c: char| c.is_ascii_alphanumeric()), "{link}");
    let reopened = open(&link);
    assert_eq!(reopened.link.to_string(), link);
    assert!(reopened.still(state.step()) == state.still(state.step()), "{link}");
    for step in 0..state.phases().len() {
        assert!(!state.still(step).caption.is_empty(), "{link}, step {step}");
    }
    if let Some(mut verdict) = Verdict::new(state) {
        (0..3).take_while(|_| verdict.advance()).count();
        assert!(!verdict.notes().is_empty());
    }
}

/// Everything that can be pressed or typed.
fn edits(state: &State) -> [Vec<Edit>; 3] {
    let controls = state.controls();
    let offered =
        [controls.main, controls.views, controls.tools, controls.more].concat().into_iter().flat_map(|control| {
            match control {
                Control::Stepper { less, more, .. } => less.into_iter().chain(more).collect(),
                Control::Menu { offers, .. } => offers.into_iter().take(6).map(|offer| offer.edit).collect(),
                Control::Buttons { offers, .. } => offers.into_iter().map(|offer| offer.edit).collect(),
                Control::Text { edit, value, .. } => {
                    vec![edit.typed(value), edit.typed(String::new()), edit.typed("1".into())]
                }
                Control::Button { edit, .. } => vec![edit],
            }
        });
    let spots = state.figure().panels.concat().into_iter().flat_map(|panel| panel.items).filter_map(|item| item.spot);
    let pressed = spots.flat_map(|spot| spot.press.into_iter().chain(spot.probe.map(|probe| Edit::Point(Some(probe)))));
    [
        offered.collect(),
        pressed.collect(),
        (0..state.phases().len()).map(Edit::Step).chain((0..state.scenario().n()).map(Edit::Fail)).collect(),
    ]
}

const PAIR: &str = "(k|r|d|q|len|row|step|follow|seed|screen)=([0-4]|[0-4]|[0-4]|7|last|-1|99999999999|18446744073709551615)\
    |(lost|lost|helpers|reader|data)=[0-4](,[0-5]){0,3}|code=(zigzag|anynode|hadamard|coop|shift|ring)|page=(compare|file)\
    |method=(decode|manual|printed)|pick=[0-4]:[0-3](,[0-4]:[0-3]){0,3}|errors=[0-4]:[0-3]:[0-2](,[0-4]:[0-3]:1){0,2}\
    |vectors=[0-2]{0,2}(,[01]{2}){0,4}|offsets=[0-2x]:[0-3x](,[0-3x]:[0-3x]){0,2}|offsets=[0x]?|coeffs=(negated|mixed)|variant=long\
    |basis=sylvester|show=(matrices|permutations)|view=values|text=.{0,3}|puzzle=[0-9a-f]{0,6}|lesson=(cost|shift)";

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn any_text_opens_or_is_explained(text in ".{0,40}|[%&=?#:,0-9a-fkrv~ ]{0,30}") {
        match State::open(&text) {
            Ok(state) => prop_assert!(!state.figure().caption.is_empty()),
            Err(problem) => prop_assert!(!problem.message.is_empty() && !problem.hint.is_empty()),
        }
    }

    #[test]
    fn any_mix_of_keys_opens_or_is_explained(code in "(zigzag|anynode|hadamard|coop|shift|ring)", pairs in prop::collection::vec(PAIR, 0..5)) {
        match State::open(&format!("code={code}&{}", pairs.join("&"))) {
            Ok(state) => exercise(&state),
            Err(problem) => prop_assert!(!problem.hint.contains("fault"), "{}", problem),
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn any_clicks_leave_a_state_that_its_link_reproduces(start: Index, clicks: [(Index, Index); 8]) {
        let links: Vec<&str> = GALLERY.iter().flat_map(|(_, examples)| examples.iter().map(|example| example.1)).chain(TABS.map(|tab| tab.1)).collect();
        let mut state = open(links[start.index(links.len())]);
        for (kind, click) in clicks {
            let edits: Vec<Vec<Edit>> = edits(&state).into_iter().filter(|edits| !edits.is_empty()).collect();
            state = state.apply(click.get(&edits[kind.index(edits.len())]));
            prop_assert!(state.problem.as_ref().is_none_or(|problem| !problem.hint.contains("fault")));
        }
        exercise(&state);
    }
}
