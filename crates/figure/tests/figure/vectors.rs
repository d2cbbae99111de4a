use serde_json::Value;

use crate::report;

pub fn cases(name: &str) -> Vec<Value> {
    let path = format!("{}/../../tests/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let cases: Vec<Value> = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    assert!(!cases.is_empty());
    cases
}

/// Each case is a link and fields that its report must hold.
fn check(name: &str) {
    for case in cases(name) {
        let link = case["link"].as_str().unwrap();
        let actual = report(link);
        for (field, expected) in case.as_object().unwrap().iter().filter(|(field, _)| *field != "link") {
            match field.as_str() {
                "cost" => expected
                    .as_object()
                    .unwrap()
                    .iter()
                    .for_each(|(key, count)| assert_eq!(&actual["cost"][key], count, "{key} of {link}")),
                _ => assert_eq!(&actual[field], expected, "{field} of {link}"),
            }
        }
        if actual["outcome"] == "repaired" {
            let rebuilt = actual["rebuilt"].as_object().unwrap();
            assert!(!rebuilt.is_empty());
            rebuilt
                .iter()
                .for_each(|(node, cells)| assert_eq!(cells, &actual["stored"][node.parse::<usize>().unwrap()]));
        }
        assert_eq!(report(actual["link"].as_str().unwrap()), actual);
    }
}

macro_rules! vectors {
    ($($name:ident),+) => { $(#[test] fn $name() { check(concat!("vectors/", stringify!($name))) })+ };
}
vectors!(zigzag, coop, parity, anynode, general, errors, hadamard, shift);

#[test]
fn released_links_open_whole() {
    check("links/v1");
    for case in cases("links/v1") {
        let actual = report(case["link"].as_str().unwrap());
        assert_eq!((&actual["link"], &actual["warnings"]), (&case["link"], &Value::Array(Vec::new())));
    }
}
