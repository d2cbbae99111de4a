//! What the release that wrote version 1 links gave for each of them. `tests/links/README.md` describes the files.

use serde_json::{Value, json};

use crate::{report, vectors::cases};

/// FNV-1a, over the compact JSON of everything that a run stored, rebuilt and read.
fn digest(report: &Value) -> String {
    let text = json!([report["stored"], report["rebuilt"], report["reads"]]).to_string();
    let hash = text
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3));
    format!("{hash:016x}")
}

/// Each phase with the number of steps in it.
fn phases(report: &Value) -> Value {
    let steps = report["steps"].as_array().unwrap();
    steps.chunk_by(|a, b| a["phase"] == b["phase"]).map(|run| json!([run[0]["phase"], run.len()])).collect()
}

#[test]
fn version_1_links_keep_their_runs_steps_and_phases() {
    for case in cases("links/v1-runs") {
        let given = case["given"].as_str().unwrap();
        let actual = report(given);
        for (field, expected) in case.as_object().unwrap() {
            let found = match field.as_str() {
                "given" => continue,
                "cells" => digest(&actual).into(),
                "phases" => phases(&actual),
                _ => actual[field].clone(),
            };
            assert_eq!(&found, expected, "{field} of {given}");
        }
    }
}

#[test]
fn the_page_opens_them_as_version_2_links_to_the_same_run_and_step() {
    for case in cases("links/v1-runs") {
        let given = case["given"].as_str().unwrap();
        let old = zigzag_core::State::open_as_given(given).unwrap();
        let link = crate::open(given).link.to_string();
        let new = crate::open(&link);
        assert!(link.starts_with("v=2&"), "{link}");
        // A link to nothing but a lesson's screen opens that screen as it is now.
        if old.link.lesson.is_none() || given.contains("code=") {
            let run = |state: &zigzag_core::State| {
                state.trial().map(|trial| (trial.stored.clone(), trial.run.machine.clone(), trial.cost()))
            };
            assert!(run(&old) == run(&new), "{given}");
            assert_eq!(old.steps()[old.step()].name, new.steps()[new.step()].name, "{given}");
        }
    }
}
