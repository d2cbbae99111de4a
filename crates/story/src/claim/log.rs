//! What a claim is, and the list of those that one step makes.

use std::{cell::RefCell, fmt::Debug, rc::Rc};

use crate::{FinishedRun, report::Compared};

/// Something that a step says about its run, or about other evidence.
pub trait Claim<Evidence: ?Sized = FinishedRun>: Debug {
    /// The words that say it, in markup.
    fn words(&self) -> String;

    /// Whether it is true. Work this out in another way than the story did, so that the check can fail.
    fn holds(&self, evidence: &Evidence) -> bool;
}

/// A claim that a figure makes.
#[derive(Clone, Debug)]
pub enum MadeClaim {
    /// About one run.
    OfRun(Rc<dyn Claim>),
    /// About the rows of the comparison.
    OfComparison(Rc<dyn Claim<[Compared]>>),
}

impl MadeClaim {
    /// The words that say it, in markup.
    pub fn words(&self) -> String {
        match self {
            Self::OfRun(claim) => claim.words(),
            Self::OfComparison(claim) => claim.words(),
        }
    }
}

impl PartialEq for MadeClaim {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

/// The claims that have been made while a step is told.
#[derive(Default)]
pub struct ClaimLog(RefCell<Vec<MadeClaim>>);

impl ClaimLog {
    /// Notes a claim, and gives its words.
    pub fn record(&self, claim: impl Claim + 'static) -> String {
        self.keep(claim.words(), || MadeClaim::OfRun(Rc::new(claim)))
    }

    /// Notes a claim about the comparison, and gives its words.
    pub fn record_of_comparison(&self, claim: impl Claim<[Compared]> + 'static) -> String {
        self.keep(claim.words(), || MadeClaim::OfComparison(Rc::new(claim)))
    }

    fn keep(&self, words: String, made: impl FnOnce() -> MadeClaim) -> String {
        // Only tests check claims, so the page need not keep them, or download their checks.
        if cfg!(not(target_family = "wasm")) {
            self.0.borrow_mut().push(made());
        }
        words
    }

    /// All the claims.
    pub fn into_claims(self) -> Vec<MadeClaim> {
        self.0.into_inner()
    }
}
