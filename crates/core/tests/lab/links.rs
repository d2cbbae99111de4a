use zigzag_core::{Link, State};

use crate::{open, report};

#[test]
fn a_link_survives_mail_chat_and_typing() {
    let canonical = "v=1&code=zigzag&k=4&r=3&lost=0,1&step=2";
    for mangled in [
        "https://example.org/a/b/?v=1&code=zigzag&k=4&r=3&lost=0,1&step=2",
        "example.org/lab/index.html#k=4&r=3&lost=0,1&step=2",
        "<https://example.org/?k=4&r=3&lost=0,1&step=2>.",
        "?k=4&amp;r=3&amp;amp;lost=0,1&AMP;step=2",
        "k=4&r=3&lost=0%2C1&step=2",
        "k=4&r=3&lost=0%252c1&step=2",
        "https%3A%2F%2Fexample.org%2F%3Fk%3D4%26r%3D3%26lost%3D0%2C1%26step%3D2",
        "k%253D4%2526r%253D3%2526lost%253D0%252C1%2526step%253D2",
        "k=4%26r%3D3%26lost%3D0,1&step=2",
        " STEP = 2 & Code=ZigZag & K=4 & r=3 & lost = 1, 0 ,1 ",
        "k=4&r=3&lo\r\nst=0,+1&step=2).",
        "?utm_source=x&fbclid=Iw&k=4&k=4&r=3&lost=0,1&step=2#figure-3",
        "k=4&r=3&q=4&method=auto&view=symbols&theme=auto&seed=1&lost=0,1&step=2&",
    ] {
        let state = State::open_as_given(mangled).unwrap();
        assert_eq!((state.link.to_string().as_str(), state.warnings.len()), (canonical, 0), "{mangled}");
    }
}

#[test]
fn no_scenario_means_figure_1() {
    for link in ["", "?", "https://example.org/lab/", "?utm_source=x"] {
        assert_eq!(open(link).link.to_string(), Link::home());
    }
    assert_eq!(open("theme=dark").link.to_string(), format!("{}&theme=dark", Link::home()));
}

#[test]
fn what_is_passed_over_is_said() {
    assert_eq!(
        open("k=3&lots=1").warnings,
        ["The link's key “lots” is not one that Zigzag Lab knows, and was ignored."]
    );
    assert_eq!(
        open("lost=1&step=99").warnings,
        ["The link asks for step=99, but the steps run from 0 to 6. This is the last one."]
    );
}

#[test]
fn a_bad_link_names_the_cause_and_the_fix() {
    for (link, expected) in [
        ("hello", "“hello” is not a link. A link looks like v=2&code=zigzag&k=3&r=2&lost=1."),
        (
            "v=3&code=new",
            "v=3 is not allowed. This release reads links of versions 1 and 2. Open the link in a newer Zigzag Lab.",
        ),
        (
            "code=raid",
            "code=raid is not allowed. Use one of: zigzag, anynode, hadamard, coop, shift, ring, rs, clay, table.",
        ),
        ("k=three", "k=three is not allowed. Give the number of data nodes, such as 3."),
        ("k=3&k=4", "k is given twice, as 3 and as 4. Keep one of them."),
        ("k=40", "k=40 makes an array of more than 131,072 cells. With code=zigzag and r=2, k may be from 2 to 14."),
        ("r=9", "r=9 is not allowed. With code=zigzag, r must be from 2 to 5."),
        ("q=6", "q=6 is not allowed. Use a prime or a power of a prime, up to 256, such as 7, 9 or 256."),
        ("lost=5", "lost=5 is not allowed. The nodes are numbered 0 to 4."),
        ("data=3", "The data holds 3, which is not in GF(3). Use numbers from 0 to 2, or a larger field."),
        ("data=1&seed=2", "The link has both data and seed. Keep one of them."),
        ("errors=1:9:1", "errors=1:9:1 is not allowed. Nodes run from 0 to 4, and rows from 0 to 3."),
        (
            "basis=sylvester",
            "basis does not go with code=zigzag, method=auto. Remove basis, or use it with code=hadamard.",
        ),
        ("vectors=00,12", "vectors=00,12 is not allowed. With r=2, every digit must be below 2."),
        (
            "k=5&r=5&lost=0,1,2,3,4",
            "This repair ties 3125 unknowns into one system, which is too much work for a page. Lose fewer nodes at once, or use a smaller array.",
        ),
        (
            "code=hadamard&k=5&q=13",
            "GF(13) has no 5 pairs (a, b) that meet the Hadamard code's condition. Use an odd prime; q=17 works.",
        ),
        (
            "code=coop&k=2&r=4&lost=0&helpers=3",
            "Too few helpers: helpers=3 names 1, and a repair needs at least k=2. Choose at least 2 of the surviving nodes (1,2,3,4,5).",
        ),
        (
            "code=coop&lost=0&helpers=0,2",
            "Node 0 is lost, so it cannot be in helpers=0,2. Choose among the surviving nodes (1,2,3), or bring node 0 back.",
        ),
        (
            "code=coop&k=2&r=4&q=5",
            "GF(5) is too small for 6 nodes. The cooperative code needs q ≥ n + 1: use q=7 or more.",
        ),
        (
            "code=coop&k=4&r=4&lost=0",
            "With 7 helpers, each node would hold 4·4^8 rows: more than the limit of 131,072 cells. Name at most 5 helpers, or use fewer nodes.",
        ),
    ] {
        assert_eq!(State::open(link).err().map(|problem| problem.to_string()).as_deref(), Some(expected));
    }
    let long = format!("data={}", "1,".repeat(40_000));
    assert_eq!(State::open(&long).err().unwrap().message(), "This link is 80005 bytes long, and the limit is 65536.");
}

#[test]
fn typed_text_keeps_every_character() {
    let link = open("k=4&q=256&text=a%26b+%C3%A9~2541.~2E").link.to_string();
    assert_eq!(link, "v=2&code=zigzag&k=4&r=2&q=256&text=a~26b~20~C3~A9~2541~2E~2E");
    assert_eq!(open(&link).link.to_string(), link);
    assert_eq!(report("text=A")["stored"][0], serde_json::json!([0, 0, 2, 1]));
}

#[test]
fn a_problem_carries_its_key() {
    let key = |link: &str| State::open(link).err().unwrap().key;
    let links = ["k=40", "code=coop&q=3", "code=coop&lost=0&helpers=0", "data=9", "basis=sylvester", "check=2"];
    assert_eq!(links.map(key), ["k", "q", "helpers", "data", "basis", "check"].map(Some));
}

#[test]
fn version_2_names_its_steps() {
    let tour = "v=2&code=coop&k=2&r=3&lost=0,1";
    assert_eq!(open("v=2&code=coop&lost=0,1&step=9").link.to_string(), format!("{tour}&step=shift"));
    let named = open(&format!("{tour}&step=shift"));
    assert_eq!(named.steps()[named.step()].name, "shift");
    let missing = open("v=2&code=coop&k=2&r=2&lost=0,1&step=shift");
    assert!(
        missing.step() == 0
            && missing.warnings[0].starts_with("The link asks for step=shift, which this run does not have")
    );
}

#[test]
fn a_version_1_step_opens_the_step_that_shows_the_same() {
    let names = "fail checks shift pair merge count groups system send right-side solve solve-rest exchange-cell exchange check";
    let whole_tour = open("v=2&code=coop&k=1&lost=0,1").steps().len();
    for (number, name) in names.split(' ').enumerate() {
        let state = open(&format!("code=coop&lost=0,1&step={number}"));
        assert_eq!((state.steps()[state.step()].name.as_str(), state.scenario().k), (name, 1));
        assert_eq!(state.steps().len(), whole_tour);
    }
}
