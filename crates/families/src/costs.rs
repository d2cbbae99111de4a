//! What a repair costs by its paper's formulas.

use serde::{Deserialize, Serialize};
use zigzag_story::Scenario;

/// The cost of a repair. Reads and traffic are in nodes' worth, since codes differ in their rows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RelativeCosts {
    /// In one node.
    pub rows: f64,
    /// The parts that a node must be cut into. These are its rows, unless it is only ever read in whole blocks.
    pub pieces: f64,
    /// The share of the file that one node holds, if blocks are long.
    pub node: f64,
    /// Read.
    pub read: f64,
    /// Sent.
    pub sent: f64,
    /// The most that one machine receives, or that one machine sends.
    pub busiest_link: f64,
    /// The least that could be sent, where a bound applies.
    pub bound: Option<f64>,
    /// The survivors that take part.
    pub helpers: usize,
    /// The runs of neighbouring rows that are read, on all of them together.
    pub seeks: f64,
    /// The fewest and the most other cells that change with one data cell.
    pub update: Option<[usize; 2]>,
    /// Whether each lost node has a newcomer of its own, and not one repairer for all.
    pub newcomers: bool,
}

impl RelativeCosts {
    /// Those of an MDS code that decodes from k whole nodes.
    pub(crate) fn decoding(scenario: &Scenario, rows: f64, update: usize) -> Self {
        let k = scenario.k as f64;
        Self {
            rows,
            pieces: rows,
            node: 1.0 / k,
            read: k,
            sent: k,
            busiest_link: k,
            bound: Some(Self::least(scenario, scenario.survivors().len())),
            helpers: scenario.k,
            seeks: k,
            update: Some([update; 2]),
            newcomers: false,
        }
    }

    /// The costs of this code if every survivor helps, and the repair sends the least that it can.
    pub(crate) fn at_bound(self, scenario: &Scenario, read: Option<f64>, seeks: f64) -> Self {
        let helpers = scenario.survivors().len();
        let sent = Self::least(scenario, helpers);
        Self { read: read.unwrap_or(sent), sent, busiest_link: sent, helpers, seeks, ..self }
    }

    /// The least that one repairer of an MDS code can be sent by some number of helpers.
    pub fn least(scenario: &Scenario, helpers: usize) -> f64 {
        let lost = scenario.lost.len();
        ((lost * helpers) as f64 / (helpers + lost - scenario.k) as f64).min(scenario.k as f64)
    }

    /// The least that the newcomers of an MDS code can be sent, by the helpers and by one another.
    pub fn least_for_newcomers(scenario: &Scenario, helpers: usize) -> f64 {
        let lost = scenario.lost.len();
        (lost * (helpers + lost - 1)) as f64 / (helpers + lost - scenario.k) as f64
    }
}

/// Of the rows in base r, the runs of those whose `summed` digits add up to one of `count` values from `first`, mod r.
pub(crate) fn runs(r: usize, summed: &[bool], first: usize, count: usize) -> f64 {
    // Digits after the last that is summed only make the runs longer.
    let summed = &summed[..summed.iter().rposition(|&is_summed| is_summed).map_or(0, |last| last + 1)];
    let is_read = |sum: usize| (sum + r - first) % r < count;
    let power = |digits: usize| (r as f64).powi(digits as i32);
    let mut neighbours = 0.0;
    // From one row to the next, some digit rises by one, and all after it go from r − 1 to 0.
    for (at, &rises) in summed.iter().enumerate() {
        let falling = (r - 1) * summed[at + 1..].iter().filter(|&&is_summed| is_summed).count();
        let sums = if summed[..at].contains(&true) { r } else { 1 };
        for (before, digit) in (0..sums).flat_map(|before| (0..r - 1).map(move |digit| (before, digit))) {
            let sum = before + digit * usize::from(rises);
            if is_read(sum + falling) && is_read(sum + usize::from(rises)) {
                neighbours += power(at) / sums as f64;
            }
        }
    }
    power(summed.len()) * count as f64 / r as f64 - neighbours
}
