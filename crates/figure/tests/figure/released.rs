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
