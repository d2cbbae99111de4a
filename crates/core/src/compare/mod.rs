//! All the codes side by side, for one k, r and loss.

mod amounts;
mod answers;
mod bound;
mod charts;
mod cited;
mod claims;
mod comparison;
mod curve_claims;
mod disks;
mod footnote;
mod measure;
mod rows;
mod step;
mod story;
mod tables;
mod topic;
mod trade_off;
mod verdict;

pub(crate) use comparison::ComparisonRuns;
use zigzag_story::{Edit, Problem};

use crate::RunSettings;

/// The most data nodes of a comparison. Beyond the sizes that can be run, it has formulas.
pub(crate) const MAX_DATA_NODES: usize = 32;

/// Fits the loss and the helpers to an edit.
pub(crate) fn fit(subject: &mut RunSettings, edit: &Edit) -> Result<(), Problem> {
    let scenario = &mut subject.scenario;
    if scenario.lost.is_empty() {
        let message = "There is nothing to compare unless a node is lost.";
        return Err(Problem::new(message, "Fail another node before bringing this one back.").about("lost"));
    }
    if matches!(edit, Edit::ParityNodes(_)) {
        scenario.lost.truncate(scenario.r);
    }
    subject.helpers = subject.helpers.map(|d| d.min(scenario.survivors().len()).max(scenario.k));
    subject.check_comparison()
}
