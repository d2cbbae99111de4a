//! What the titles, captions and drawings claim, held against the numbers of the run.

use zigzag_core::State;
use zigzag_scene::text::spoken;
use zigzag_story::{
    Figure, FinishedRun, LaidOutFigure, Room,
    claim::{ClaimLog, MadeClaim, Quantity, Verdict},
    report::Compared,
    words::list,
};

use crate::{examples, figure, open, report, words};

/// The nouns that follow a count.
const NOUNS: [&str; 20] = [
    "addition",
    "bit",
    "block",
    "cell",
    "check",
    "digit",
    "equation",
    "group",
    "helper",
    "link",
    "multiplication",
    "newcomer",
    "node",
    "number",
    "read",
    "row",
    "sum",
    "system",
    "unknown",
    "XOR",
];
/// The words after which a number names something, and counts nothing.
const NAMED: &[&str] = &[
    "node",
    "nodes",
    "newcomer",
    "helper",
    "helpers",
    "row",
    "rows",
    "check",
    "parity",
    "and",
    "digit",
    "line",
    "algorithm",
    "=",
    "below",
];

/// Everything that a step says around its drawing.
pub fn prose(figure: &Figure) -> Vec<String> {
    let notes = figure.notes.iter().flat_map(|note| &note.body);
    [&figure.title, &figure.caption, &figure.hint].into_iter().chain(notes).map(|text| spoken(text)).collect()
}

/// Everything that a step says.
fn texts(staged: &LaidOutFigure) -> Vec<String> {
    [prose(&staged.figure), words(staged)].concat()
}

pub fn bad_grammar(sentence: &str) -> Option<String> {
    let words: Vec<&str> =
        ["", ""].into_iter().chain(sentence.split(' ')).map(|word| word.trim_matches(['.', ',', ':', ';'])).collect();
    let is_bad = |three: &&[&str]| {
        let before = three[0].to_lowercase();
        let is_one = matches!(three[1], "1" | "one" | "One") && !NAMED.contains(&before.as_str());
        let is_plural = three[2].strip_suffix('s').is_some_and(|noun| NOUNS.contains(&noun));
        is_one && is_plural
            || three[1..] == ["base", "1"]
            || three[1] == "rows" && three[2].starts_with('{') && three[2].ends_with('}')
    };
    words.windows(3).find(is_bad).map(|three| three.join(" "))
}

/// The words that make a sentence a claim about costs or about what can be done.
const CLAIMING: &[&str] = &[
    "bound",
    "fewer",
    "fewest",
    "MDS",
    "cannot",
    "least",
    "less",
    "saving",
    "save",
    "saves",
    "better",
    "cheaper",
    "enough",
    "Unrecoverable",
    "Miscorrected",
    "original",
];

/// The words that make any number in their sentence a cost or a rank.
const COSTING: &[&str] = &[
    "read",
    "reads",
    "Read",
    "send",
    "sends",
    "sent",
    "Sending",
    "travel",
    "travels",
    "took",
    "takes",
    "receive",
    "downloads",
    "downloaded",
    "carry",
    "cross",
    "swap",
    "XOR",
    "XORs",
    "Repaired",
    "rank",
    "Rank",
];

/// Parts of the sentences that have such a word, but say nothing that depends on the run.
const GENERAL: &[&str] = &[
    "is called MDS",
    "In an MDS code any",
    "A newcomer starts empty",
    "Counting whole nodes, two parities cannot",
    "One lost node can do without them",
    "That saves work, not traffic",
    "the decoder cannot: unlike a lost cell",
    "which is not enough to tell them apart",
    "is enough by itself",
    "Why not fewer?",
    "the least possible",
    "the size of a node",
    "cannot be drawn as a curve",
    "to make up the file, so nothing in one",
    "numbers are only labels",
    "The original repair used",
    "Each yes or no compares a repair of one node with the bound",
    "All these codes meet the bound on traffic",
    "Does storing more make a repair cheaper?",
    "This curve is a lower bound, not a code",
    "by asking less",
    "The bound is for any two",
    "So the bound does not hold it",
    "if it is small enough to draw",
];

/// A text without the words of some claims. Those count only where they are whole words.
fn without(text: &str, claims: &[MadeClaim]) -> String {
    let mut wordings: Vec<String> = claims.iter().map(|claim| spoken(&claim.words())).collect();
    wordings.sort_by_key(|words| std::cmp::Reverse(words.len()));
    wordings.iter().fold(text.to_owned(), |mut text, words| {
        let is_whole = |&at: &usize| {
            !text[..at].ends_with(char::is_alphanumeric) && !text[at + words.len()..].starts_with(char::is_alphanumeric)
        };
        let places: Vec<usize> = text.rmatch_indices(words.as_str()).map(|(at, _)| at).filter(is_whole).collect();
        places.into_iter().for_each(|at| text.replace_range(at..at + words.len(), "…"));
        text
    })
}

/// A word of a sentence that claims something, or a number in it that is a cost.
fn claiming_word(sentence: &str) -> Option<&str> {
    let words: Vec<&str> =
        sentence.split(' ').map(|word| word.trim_matches(['.', ',', ':', ';', '?', '(', ')'])).collect();
    let is_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit()) && !word.contains(char::is_alphabetic);
    // In "nodes 1, 2 and 3" each number is a name.
    let is_name = |at: usize| {
        let before = words[..at].iter().rev().find(|word| !is_number(word) && **word != "and");
        before.is_some_and(|word| NAMED.contains(&word.to_lowercase().as_str()))
    };
    // The value of a digit, and the size of a system of equations, are neither costs nor ranks.
    let is_size = |at: usize| {
        at >= 3 && words[at - 3] == "digit"
            || words.get(at + 1).is_some_and(|next| ["equations", "lost"].contains(next))
    };
    let has_costs = words.iter().any(|word| COSTING.contains(word));
    let claims = |&at: &usize| {
        CLAIMING.contains(&words[at]) || has_costs && is_number(words[at]) && !is_name(at) && !is_size(at)
    };
    (0..words.len()).find(claims).map(|at| words[at])
}

/// What a step's claims are held against.
#[derive(Clone, Copy)]
pub enum Evidence<'a> {
    Run(&'a FinishedRun),
    Comparison(&'a [Compared]),
}

/// What is wrong with the claims of a step: one that is false, or one that is made without a typed value.
pub fn false_claim(texts: &[String], claims: &[MadeClaim], evidence: Evidence) -> Vec<String> {
    let holds = |claim: &&MadeClaim| match (claim, evidence) {
        (MadeClaim::OfRun(claim), Evidence::Run(trial)) => claim.holds(trial),
        (MadeClaim::OfComparison(claim), Evidence::Comparison(rows)) => claim.holds(rows),
        _ => false,
    };
    let untrue = claims.iter().filter(|claim| !holds(claim)).map(|claim| format!("{claim:?} is false"));
    let untyped = texts.iter().flat_map(|text| {
        let rest = without(text, claims);
        let sentences = rest.split_inclusive(". ").filter(|sentence| {
            *sentence != "the lower bound" && !GENERAL.iter().any(|phrase| sentence.contains(phrase))
        });
        sentences
            .filter_map(|sentence| Some(format!("“{}” is not typed in “{sentence}”", claiming_word(sentence)?)))
            .collect::<Vec<_>>()
    });
    untrue.chain(untyped).collect()
}

/// Every code at its smallest sizes, with nothing, data, parity, a mix and too much lost.
fn corners() -> Vec<State> {
    let mut links = Vec::new();
    for (about, k, r) in
        zigzag_families::FAMILIES.iter().flat_map(|about| (0..9).map(move |at| (about, 1 + at / 3, 1 + at % 3)))
    {
        let losses = [vec![], vec![0], vec![k], vec![0, k], (0..r).collect(), (0..=r).collect()];
        for (seed, lost) in losses.iter().enumerate() {
            let start = format!("v=2&code={}&k={k}&r={r}&lost={}&seed={seed}", about.word, list(lost));
            links.extend(
                [
                    "",
                    "&method=decode",
                    "&errors=1:0:1",
                    "&method=manual",
                    "&method=sums",
                    "&send=none",
                    "&method=unshifted",
                    "&instances=1",
                    "&mixing=off",
                ]
                .map(|rest| format!("{start}{rest}")),
            );
        }
    }
    links.iter().filter_map(|link| State::open(link).ok()).collect()
}

#[test]
fn every_claim_of_the_examples_and_the_odd_corners_is_typed_true_and_grammatical() {
    let states: Vec<State> = corners().into_iter().chain(examples().iter().map(|link| open(link))).collect();
    let mut found = Vec::new();
    let mut claims = 0;
    for (state, trial) in states.iter().filter_map(|state| Some((state, state.trial()?))) {
        for (at, step) in state.steps().iter().enumerate() {
            let staged = state.still(at, Room::PAPER).unwrap();
            let texts = texts(&staged);
            let faults = texts.iter().filter_map(|text| bad_grammar(text)).chain(false_claim(
                &texts,
                &staged.figure.claims,
                Evidence::Run(trial),
            ));
            found.extend(faults.map(|fault| format!("{}&step={}: {fault}", state.link, step.name)));
            claims += staged.figure.claims.len();
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
    assert!(states.len() > 200 && claims > 2000, "{} states make {claims} claims", states.len());
}

#[test]
fn the_sweep_catches_false_claims_untyped_claims_and_bad_grammar() {
    for sentence in ["It took 1 cells.", "The 1 sums", "written in base 1", "not zero in rows {0}."] {
        assert!(bad_grammar(sentence).is_some(), "{sentence}");
    }
    let state = open("v=2&k=3&r=2&lost=1&method=decode");
    let faults = |tell: &dyn Fn(&ClaimLog) -> String| {
        let log = ClaimLog::default();
        let text = tell(&log);
        false_claim(&[text], &log.into_claims(), Evidence::Run(state.trial().unwrap())).len()
    };
    assert_eq!(faults(&|log| format!("Nodes 0 and 2 send {}.", log.record(Quantity::Sent.is(12).counting("cell")))), 0);
    assert_eq!(faults(&|log| log.record(Quantity::Read.is(11))), 1);
    assert_eq!(faults(&|log| format!("It read {} and sent 120.", log.record(Quantity::Read.is(12)))), 1);
    for verdict in [
        Verdict::ReadsInPlaceOf { read: 12, file: 12 },
        Verdict::ReadsInPlaceOf { read: 3, file: 12 },
        Verdict::NoMdsCodeReadsFewer,
        Verdict::Unrecoverable,
        Verdict::ReadsMoreThanDecoding,
    ] {
        assert_eq!(faults(&|log| log.record(verdict)), 1, "{verdict:?}");
    }
    for sentence in ["It took 12 reads.", "Nothing is cheaper.", "Its rank is 1.5."] {
        assert_eq!(faults(&|_| sentence.into()), 1, "{sentence}");
    }
}

fn last_caption(link: &str) -> String {
    spoken(&figure(&open(&format!("v=2&{link}&step=last"))).caption)
}

#[test]
fn the_bound_is_claimed_for_mds_codes_alone() {
    assert!(last_caption("k=4&r=2&lost=1").contains("20 reads in place of 32, and no MDS code"));
}

#[test]
fn a_wrong_cell_that_is_never_read_spoils_nothing() {
    let link = "k=3&r=2&lost=1&errors=4:0:1&method=decode";
    assert_eq!(report(link)["outcome"], "repaired");
    assert!(last_caption(link).ends_with("never read the wrong cell, which is still there."));
}

#[test]
fn five_parities_default_to_a_field_that_reaches_the_bound() {
    let [now, released] = [2, 1].map(|version| report(&format!("v={version}&k=5&r=5&lost=0,1,2")));
    assert_eq!([&now["q"], &now["cost"]["read"], &released["q"]], [239, 2625, 256]);
}

#[test]
fn with_every_coefficient_1_one_loss_is_as_cheap_and_two_can_be_fatal() {
    assert_eq!(report("v=2&k=3&r=2&coeffs=ones&lost=1")["cost"]["read"], 8);
    assert_eq!(report("v=2&k=3&r=2&lost=1,2")["outcome"], "repaired");
    assert_eq!(report("v=2&k=3&r=2&coeffs=ones&lost=1,2")["outcome"], "unrecoverable");
    assert!(figure(&open("v=2&k=3&r=2&coeffs=ones&lost=1,2&step=stuck")).caption.contains("rank is only 3"));
    let many = figure(&open("v=2&k=3&r=3&coeffs=ones&lost=1,2&step=stuck"));
    assert!(many.caption.starts_with("These 9 equations") && many.caption.ends_with("The first 6 are shown."));
    assert_eq!(many.equations.len(), 6);
}

#[test]
fn a_key_that_does_nothing_is_warned_of() {
    for (link, key) in [
        ("code=zigzag&lost=1&follow=1", "follow"),
        ("code=shift&show=matrices", "show=matrices"),
        ("code=hadamard&show=permutations", "show=permutations"),
        ("page=compare&text=hello", "text"),
        ("code=shift&lost=0&method=decode", "method=decode"),
    ] {
        let warnings = open(link).warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(&format!("{key} does nothing")), "{link}: {warnings:?}");
    }
}

#[test]
fn hadamard_example_1_is_worked_in_full() {
    let lines = |step| {
        let link = format!("v=2&code=hadamard&k=2&lost=0&notation=paper&step={step}");
        crate::staged(&open(&link)).lines.iter().map(|line| spoken(&line.symbols())).collect::<Vec<_>>()
    };
    assert_eq!(lines("second-download"), ["y(4,0) = 5f(1,0) + 3f(1,2) + 6y(2,0)"]);
    assert_eq!(lines("cancel-second")[0], "v0 = y(4,0) + y(2,0)");
}

#[test]
fn with_the_wrong_rows_a_survivor_would_send_everything() {
    for (link, sums) in
        [("k=3&lost=3", "4 sums, not 2"), ("k=3&lost=4", "4 sums, not 2"), ("code=hadamard&lost=0", "8 sums, not 4")]
    {
        let caption = figure(&open(&format!("v=2&{link}&step=wrong-rows"))).caption;
        assert!(caption.contains(sums), "{link}: {caption}");
    }
}

#[test]
fn full_width_punctuation_is_punctuation() {
    assert_eq!(open("k=4&lost=2。").link, open("k=4&lost=2").link);
    assert_eq!(open("lost=0，2").link, open("lost=0,2").link);
}
