//! Codes that the comparison quotes without building them, and the families that the papers' own tables are about.

use zigzag_story::{RepairMethod, Scenario};

use crate::{FamilyInfo, RelativeCosts, anynode, clay, coop, hadamard, rs, shift, zigzag};

/// The family that stands for ordinary decoding, and its name in the reports of version 1 links.
pub static BASELINE: (&FamilyInfo, &str) = (&rs::ABOUT, "Ordinary MDS decoding");

/// Li and Tang's Table I: each row's name, its family, and its way to repair a parity node.
pub static TWO_PARITIES: [(&str, &FamilyInfo, RepairMethod); 4] = [
    ("Zigzag, new parity repair", &zigzag::ABOUT, RepairMethod::AUTO),
    ("Zigzag, original", &zigzag::ABOUT, RepairMethod::DECODE),
    ("Any-node (modified zigzag)", &anynode::ABOUT, RepairMethod::AUTO),
    ("Hadamard", &hadamard::ABOUT, RepairMethod::AUTO),
];

/// The family in the last row of Liu, Cai and Tang's Table I.
pub static COOPERATIVE: &FamilyInfo = &coop::ABOUT;

/// The family that Sung and Gong's section VI places below the trade-off, with the k and r of their example.
pub static RING: (&FamilyInfo, usize, usize) = (&shift::RING_ABOUT, 4, 2);

/// A row that has only formulas.
pub struct CitedCode {
    /// Its label.
    pub name: &'static str,
    /// The size of its field.
    pub q: Option<usize>,
    /// Its figures.
    pub costs: RelativeCosts,
    /// What to say of them.
    pub remark: &'static str,
}

/// The Clay code that is built for fewer helpers than there are survivors; none if all may help.
fn clay_with_fewer_helpers(scenario: &Scenario, helpers: usize) -> Option<CitedCode> {
    (helpers < scenario.survivors().len()).then(|| CitedCode {
        name: clay::ABOUT.name,
        q: Some(256),
        costs: clay::costs::for_helpers(scenario, helpers),
        remark: "built for just this many helpers",
    })
}

/// The rows that no family gives.
pub fn quoted(scenario: &Scenario, helpers: usize) -> Vec<CitedCode> {
    let decoding = RelativeCosts::decoding(scenario, 1.0, scenario.r);
    let passed_on = scenario.lost.len() as f64 - 1.0;
    let busiest_link = decoding.sent.max(passed_on);
    let costs = RelativeCosts { sent: decoding.sent + passed_on, busiest_link, newcomers: true, ..decoding };
    let forwarded =
        CitedCode { name: "Reed–Solomon, forwarded", q: None, costs, remark: "one newcomer decodes for all" };
    clay_with_fewer_helpers(scenario, helpers)
        .into_iter()
        .chain((scenario.lost.len() > 1).then_some(forwarded))
        .collect()
}
