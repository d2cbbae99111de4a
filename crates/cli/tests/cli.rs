//! The command, as a Makefile would use it.

use std::process::Command;

fn run(arguments: &[&str]) -> (Option<i32>, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_zigzag-lab"))
        .args(arguments)
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn report_exits_0_even_for_an_unrecoverable_loss() {
    for (link, outcome) in [("lost=1", "repaired"), ("lost=0,1,2", "unrecoverable")] {
        let (code, out, err) = run(&["report", link]);
        let report: serde_json::Value = serde_json::from_str(&out).unwrap();
        assert_eq!((code, report["outcome"].as_str(), err.as_str()), (Some(0), Some(outcome), ""));
    }
}

#[test]
fn a_bad_link_exits_2_with_the_message_on_standard_error() {
    assert_eq!(
        run(&["report", "lost=9"]),
        (Some(2), String::new(), "error: lost=9 is not allowed.\nhint: The nodes are numbered 0 to 4.\n".into())
    );
}

#[test]
fn render_takes_its_format_from_the_name() {
    for (name, flag, mark) in [
        ("a.svg", None, "<svg"),
        ("a.tex", None, "{article}"),
        ("b.tex", Some("--beamer"), "\\only<7>"),
        ("a.json", None, "\"stored\""),
    ] {
        assert_eq!(run(&["render", "lost=1", "-o", name].into_iter().chain(flag).collect::<Vec<_>>()).0, Some(0));
        assert!(std::fs::read_to_string(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))).unwrap().contains(mark));
    }
    assert_eq!(run(&["render", "lost=1", "-o", "a.png"]).0, Some(2));
    assert_eq!(run(&["render", "lost=1", "-o", "missing/a.svg"]).0, Some(1));
}

#[test]
fn a_table_comes_from_a_file_and_its_link_then_works_alone() {
    std::fs::write(format!("{}/code.csv", env!("CARGO_TARGET_TMPDIR")), "A;B;P\na;b;a + b\n").unwrap();
    let (code, out, _) = run(&["report", "v=2&lost=1", "--table", "code.csv"]);
    let report: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!((code, &report["link"]), (Some(0), &"v=2&code=table&k=2&r=1&table=A,B,P::a,b,a.b&lost=1".into()));
    assert_eq!(run(&["report", report["link"].as_str().unwrap()]).1, out);
    assert!(run(&["render", "code=table", "--table", "code.csv"]).1.contains("<svg"));

    let (code, _, err) = run(&["report", "", "--table", "absent.csv"]);
    assert!(code == Some(2) && err.starts_with("error: cannot read absent.csv"), "{err}");
}
