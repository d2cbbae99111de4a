//! A table's field: named or guessed, in links and through edits.

use serde_json::{Value, json};
use zigzag_codes::Cell;
use zigzag_core::State;
use zigzag_story::{Control, Edit};

use crate::{after, open, report, staged, tables::link, words};

/// The words under the table.
fn label(state: &State) -> String {
    words(&staged(state)).into_iter().find(|words| words.starts_with("Over GF")).unwrap()
}

fn verdict(run: &Value) -> Value {
    json!([run["q"], run["table"]["guessed"], run["table"]["mds"]])
}

#[test]
fn a_guess_is_called_a_guess_and_warns_if_another_field_changes_the_verdict() {
    // The determinant of the two parities is 6·6 − 1·1, which is 0 modulo 7 and not in GF(8).
    let table = "x, y, 6x + y, x + 6y";
    let run = report(&link("", table));
    assert_eq!(verdict(&run), json!([7, true, false]));
    assert_eq!(
        run["warnings"][0],
        "The field is a guess, and it changes the verdict. In GF(7) the code is not MDS, but in GF(8) it is MDS."
    );
    let state = open(&link("", table));
    assert_eq!(label(&state), "Over GF(7): a guess that changes the verdict");
    assert!(staged(&state).figure.notes.iter().any(|note| note.alarm && note.title == "Check the field"));

    let named = report(&link("", &format!("GF(7)\n{table}")));
    assert_eq!(verdict(&named), json!([7, false, false]));
    assert_eq!(report(named["link"].as_str().unwrap()), named);
    assert!(named["warnings"].as_array().unwrap().iter().all(|warning| !warning.as_str().unwrap().contains("guess")));
    assert_eq!(report(&link("", "x, y, x + y, x + 2y"))["warnings"], json!([]));
}

#[test]
fn a_guess_that_is_not_the_default_stays_a_guess_in_its_link() {
    let run = report(&link("", "x, y, x ⊕ 2y"));
    assert_eq!(run["link"], "v=2&code=table&k=2&r=1&q=4&guess=1&table=x,y,x.2y");
    assert_eq!(verdict(&report(run["link"].as_str().unwrap())), json!([4, true, true]));
}

#[test]
fn the_polynomial_decides_the_products() {
    // In the field of AES, 0x53 · 0xca = 1, so these two parities are dependent there and only there.
    let table = "x, y, x + 83y, 202x + y";
    let aes = report(&link("", &format!("GF(256) with 0x11b\n{table}")));
    assert_eq!([&aes["polynomial"], &aes["table"]["fatal"]], [&json!(0x11b), &json!([0, 1])]);
    assert!(aes["link"].as_str().unwrap().contains("&q=256&poly=0x11b&table="));
    assert_eq!(report(&link("poly=283", table))["stored"], aes["stored"]);
    assert_eq!(report(&link("q=256", table))["table"]["mds"], true);
    assert!(
        report(&link("", &table.replace('+', "⊕")))["warnings"][0]
            .as_str()
            .unwrap()
            .ends_with("but in GF(256) modulo 0x11b it is not MDS.")
    );
    assert_eq!(
        report(&link("q=256", table))["warnings"][0],
        "The polynomial is a guess, and it changes the verdict. In GF(256) modulo 0x11d the code is MDS, but in GF(256) modulo 0x11b it is not MDS."
    );
    let named = report(&link("", &format!("GF(256) with 0x11d\n{table}")));
    assert_eq!(report(named["link"].as_str().unwrap())["warnings"], json!([]));
    for keys in ["q=256&poly=0x11c", "q=7&poly=0x11b", "poly=x"] {
        assert_eq!(State::open(&format!("v=2&code=table&table=a,b,a.b&{keys}")).err().unwrap().key, Some("poly"));
    }
}

#[test]
fn a_guess_stays_through_edits_until_a_field_is_chosen() {
    let retype = |text: &str| Edit::Retype(Some(Cell::new(2, 0)), text.into());
    let labelled = |edits: &[Edit]| {
        let state = after("v=2&code=table&table=a,b,a.2b", edits);
        assert_eq!(open(&state.link.to_string()).link.subject, state.link.subject);
        label(&state)
    };
    assert_eq!(labelled(&[Edit::Fail(0), retype("a + b"), Edit::Shuffle]), "Over GF(3), which is a guess");
    assert_eq!(labelled(&[retype("a + b"), Edit::Field(3), Edit::Fail(0)]), "Over GF(3): numbers are taken modulo 3");
    assert_eq!(labelled(&[Edit::Field(4), retype("a + 3b")]), "Over GF(4)");
    assert_eq!(labelled(&[Edit::Field(4), retype("a + 9b")]), "Over GF(16), which is a guess");

    let state = after("v=2&code=table&table=a,b,a.2b", &[Edit::Field(9)]);
    let Some(Control::Menu { offers, .. }) = state.controls().main.pop() else { panic!("there is no menu") };
    let other = state.apply(&offers[0].edit);
    assert_eq!(other.link.to_string(), "v=2&code=table&k=2&r=1&q=9&poly=10&table=a,b,a.2b");
    assert_eq!(label(&other.apply(&Edit::Field(5))), "Over GF(5): numbers are taken modulo 5");
}

#[test]
fn built_in_codes_run_over_the_fields_that_no_link_has_by_default() {
    for code in ["rs&k=4&r=3&q=9", "rs&k=4&r=3&q=32", "hadamard&k=2&q=27", "coop&k=2&r=2&q=25", "zigzag&k=3&r=2&q=81"] {
        assert_eq!(report(&format!("v=2&code={code}&lost=0,1"))["outcome"], "repaired", "{code}");
    }
    assert_eq!(report("v=2&code=coop&k=6&r=2&lost=0")["q"], 11);
}
