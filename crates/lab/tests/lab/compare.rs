use serde_json::Value;

use crate::{open, report, table};

fn entries(link: &str) -> Vec<Value> {
    report(&format!("page=compare&{link}"))["compare"].as_array().unwrap().clone()
}

#[test]
fn each_row_is_the_run_that_it_opens() {
    let entries = entries("k=3&r=2&lost=3");
    assert_eq!(entries.len(), 8);
    for entry in entries {
        let run = report(entry["link"].as_str().unwrap());
        let cells = |field: &str| (entry[field].as_f64().unwrap() * entry["rows"].as_f64().unwrap()).round() as u64;
        assert_eq!(
            (&entry["ran"], &run["cost"]["read"], &run["cost"]["sent"]),
            (&true.into(), &cells("read").into(), &cells("sent").into())
        );
    }
}

#[test]
fn sizes_too_large_to_run_are_marked() {
    let rows = table(&open("page=compare&k=16&r=2&lost=0"));
    assert_eq!(rows[2], "Zigzag * | 32,768 | 3 | 8.5N | 8.5N | meets it | 2 | –");
}

#[test]
fn li_and_tangs_table_i() {
    assert_eq!(
        table(&open("page=compare&k=4&step=2"))[1..],
        [
            "Zigzag, new parity repair | 3 | 8 | yes | yes | no | yes | yes",
            "Zigzag, original | 3 | 8 | yes | yes | no | yes | no",
            "Any-node (modified zigzag) | 3 | 32 | no | yes | yes | yes | yes",
            "Hadamard | 11 | 32 | yes | no | no | yes | yes",
        ]
    );
}

#[test]
fn liu_cai_and_tangs_table_i() {
    assert_eq!(
        table(&open("page=compare&k=2&r=4&lost=0,1&d=3&step=3"))[1..],
        [
            "Ye and Barg | Hadamard | 14,348,907 | 12 | cited",
            "Ye | Hadamard | 192 | 12 | cited",
            "Liu, Cai and Tang, 2023 | Hadamard | 192 | 12 | cited",
            "Zhang, Zhang and Wang | Long MDS | 14,348,907 | 7 | cited",
            "Zhang, Li and Hu | Long MDS | 24 | 13 | cited",
            "Liu, Cai and Tang | Zigzag | 192 | 7 | run here",
        ]
    );
}
