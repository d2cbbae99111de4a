//! The comparison: its rows against runs and published figures, and its steps at every size.

use serde_json::{Value, json};
use zigzag_core::export::ExportFormat;
use zigzag_render::svg::SvgTextMode;
use zigzag_story::{Control, Edit, Room};

use crate::{
    after, figure,
    layout::{ROOMS, faults},
    open, report, staged, table, words,
};

fn entries(link: &str) -> Vec<Value> {
    report(&format!("page=compare&{link}"))["compare"].as_array().unwrap().clone()
}

#[track_caller]
fn row(link: &str, name: &str) -> Value {
    entries(&format!("v=2&{link}")).into_iter().find(|entry| entry["name"] == name).unwrap()
}

#[test]
fn each_row_is_the_run_that_it_opens() {
    for (link, opened) in [("k=3&r=2&lost=3", 9), ("v=2&k=4&r=3&lost=0&d=4", 6), ("k=6&r=5&lost=0,1,2", 5)] {
        let entries: Vec<Value> = entries(link).into_iter().filter(|entry| entry["link"].is_string()).collect();
        assert_eq!(entries.len(), opened, "{link}");
        for entry in entries {
            let state = open(entry["link"].as_str().unwrap());
            let cost = state.trial().unwrap().cost();
            let cells =
                |field: &str| (entry[field].as_f64().unwrap() * entry["rows"].as_f64().unwrap()).round() as usize;
            assert_eq!([cost.read, cost.sent], [cells("read"), cells("sent")], "{entry}");
        }
    }
}

#[test]
fn ten_and_four_shows_the_price_of_rows() {
    let facts = |name: &str| {
        let row = row("k=10&r=4&lost=0", name);
        json!([row["rows"], row["sent"], row["ran"]])
    };
    assert_eq!(facts("Reed–Solomon"), json!([1.0, 10.0, true]));
    assert_eq!(facts("Zigzag"), json!([262_144.0, 3.25, false]));
    assert_eq!(facts("Clay"), json!([256.0, 3.25, true]));
    assert!((row("k=10&r=4&lost=0", "Shift-XOR")["operations"].as_f64().unwrap() - 9.0).abs() < 0.1);
    assert_eq!(
        table(&open("page=compare&k=10&r=4&lost=0").completed().unwrap())[1],
        "Reed–Solomon | 1.4× | 100% | 100% | +208% | 1 | 10 | 4 | 17 | 16"
    );
}

#[test]
fn a_real_disk_gives_terabytes_hours_and_pieces() {
    let state = after(
        "v=2&page=compare&k=10&r=4&lost=0&step=disks",
        &[Edit::Type("disk", "18".into()), Edit::Type("speed", "2.5".into())],
    );
    assert!(state.link.to_string().ends_with("&step=disks&disk=18&speed=2.5"));
    let scene = staged(&state).scene;
    let labels: Vec<&str> = scene.spots().map(|spot| spot.label.as_str()).take(2).collect();
    assert_eq!(
        labels,
        [
            "Open Reed–Solomon: 160 h, One piece 400 kB, Rows 1, Moved 180 TB",
            "Zigzag: 52 h, One piece 1.53 B, Rows 262,144, Moved 58.5 TB"
        ]
    );
    assert_eq!(
        state.apply(&Edit::Type("disk", "lots".into())).problem.unwrap().message(),
        "Disk, TB: lots is not allowed."
    );
}

#[test]
fn the_ring_is_measured_against_the_file_and_its_storage() {
    let [ring, zigzag] = ["Ring (stores twice)", "Zigzag"].map(|name| row("k=3&r=2&lost=0", name));
    assert_eq!(ring["loss"]["traffic"], zigzag["loss"]["traffic"]);
    assert!((ring["storage"].as_f64().unwrap() - 2.0 * zigzag["storage"].as_f64().unwrap()).abs() < 1e-9);
}

#[test]
fn every_row_obeys_d_or_says_that_it_cannot() {
    for (link, d) in
        [("k=4&r=3&lost=0", 4), ("k=10&r=4&lost=0", 11), ("k=2&r=4&lost=0,2", 2), ("code=table&table=rdp&lost=0", 4)]
    {
        for entry in entries(&format!("v=2&{link}&d={d}")) {
            assert!(
                entry["helpers"].as_u64() <= Some(d) || entry["remark"].as_str().unwrap().starts_with("cannot"),
                "{entry}"
            );
        }
    }
    let zigzag = row("k=4&r=3&lost=0&d=4", "Zigzag");
    assert_eq!(
        json!([zigzag["sent"], zigzag["bound"], zigzag["remark"]]),
        json!([4.0, 4.0, "decodes: its shortcut needs 6 helpers"])
    );
}

#[test]
fn cooperation_has_its_own_baseline() {
    let sent = |name: &str| row("k=2&r=4&lost=0,1&d=3", name)["sent"].as_f64().unwrap();
    assert_eq!([sent("Reed–Solomon, forwarded"), sent("Cooperative")], [3.0, 8.0 / 3.0]);
    assert_eq!(entries("k=5&r=5&lost=0,1,2,3,6")[0]["name"], "Ordinary MDS decoding");
}

#[test]
fn the_average_counts_parity_nodes_too() {
    // Six data nodes at 8/18 of the file, and three parity nodes that are decoded.
    let average = row("k=6&r=3&lost=0", "Zigzag")["average"]["traffic"].as_f64().unwrap();
    assert!((average - (6.0 * 8.0 / 18.0 + 3.0) / 9.0).abs() < 1e-9);
}

#[test]
fn a_typed_table_gets_a_row() {
    let table = open("v=2&code=table&table=rdp&lost=1");
    let Some(Control::Button { edit, .. }) = table.controls().views.pop() else { panic!("no button") };
    let link = table.apply(&edit).link.to_string();
    let own = row(&link.replace("v=2&page=compare&", ""), "RDP with p = 5");
    assert_eq!(json!([own["loss"]["traffic"], own["storage"], own["bound"]]), json!([0.75, 1.5, null]));
    assert!((own["average"]["traffic"].as_f64().unwrap() - (5.0 * 12.0 + 16.0) / 96.0).abs() < 1e-9);
}

#[test]
fn any_size_opens_and_is_legible() {
    for (k, r, lost) in [
        (1, 1, "0"),
        (12, 1, "12"),
        (12, 6, "0"),
        (16, 8, "3"),
        (16, 8, "0,1,2,3,4,5,6,7"),
        (2, 3, "0,1"),
        (16, 16, "0"),
        (32, 8, "0"),
        (32, 8, "0,1,2"),
    ] {
        let first = open(&format!("v=2&page=compare&k={k}&r={r}&lost={lost}"));
        let complete = first.clone().completed().unwrap();
        let places =
            (0..first.steps().len()).flat_map(|step| [ROOMS[1], ROOMS[2], Room::PAPER].map(|room| (step, room)));
        for (state, (step, room)) in places.flat_map(|place| [(&first, place), (&complete, place)]) {
            assert_eq!(
                faults(&state.still(step, room).unwrap()),
                [""; 0],
                "{}&step={step} in {}",
                state.link,
                room.size
            );
        }
    }
}

#[test]
fn the_trade_off_marks_its_ends_and_the_ring() {
    let shown = |link: &str| words(&staged(&open(&format!("v=2&page=compare&{link}"))));
    for label in ["MSR (1, 0.5)", "MBR", "ring"] {
        assert!(shown("k=6&r=3&step=ring").contains(&label.into()), "{label}");
    }
    let flat = "k=2&r=3&lost=0,1&step=trade-off";
    assert!(!shown(flat).contains(&"MBR".into()));
    assert!(figure(&open(&format!("v=2&page=compare&{flat}"))).caption.ends_with("allows no cheaper repair."));
}

#[test]
fn an_export_explains_its_stars() {
    for step in ["chart", "table", "disks", "average", "average-table", "cooperative-codes"] {
        let svg = open(&format!("v=2&page=compare&k=10&r=4&step={step}"))
            .export(ExportFormat::Svg(SvgTextMode::Text))
            .unwrap();
        assert!(svg.contains("From formulas") || svg.contains("formula *"), "{step}");
    }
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

#[test]
fn allowing_every_survivor_is_the_same_as_setting_no_limit() {
    let [free, all] = ["", "&d=4"].map(|limit| crate::open(&format!("v=2&page=compare&k=3&r=3&lost=0,1{limit}")));
    let room = zigzag_story::Room::PAPER;
    assert!((0..free.steps().len()).all(|step| free.still(step, room) == all.still(step, room)));
}
