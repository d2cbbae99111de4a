//! Why a code cannot be built, and why a plan cannot be run.

use crate::{Cell, MAX_CELLS, Site};

/// Parameters that give no code, or more work than a browser tab should take on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what its variant means")]
pub enum Error {
    #[error("there is no field of size {q} here")]
    UnknownField { q: usize },
    #[error("that polynomial does not define GF({q})")]
    WrongPolynomial { q: usize },
    #[error("the array would have more than {MAX_CELLS} cells")]
    TooManyCells,
    #[error("this repair ties {unknowns} unknowns into one system, which is too much work for a page")]
    TooMuchWork { unknowns: usize },
    #[error("GF({q}) is too small for {n} nodes")]
    FieldTooSmall { q: usize, n: usize },
    #[error("GF({q}) has no {k} pairs (a, b) that meet the Hadamard code's condition")]
    NoHadamardPairs { q: usize, k: usize },
    #[error("GF({q}) does not suit a Clay code with {places} places")]
    NoClayCode { q: usize, places: usize },
    #[error("the repair was refused: {0}")]
    Refused(#[from] PlanViolation),
}

/// A step of a plan that breaks the rules of the network.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what its variant means")]
pub enum PlanViolation {
    #[error("step {op} reads {cell}, which is lost")]
    LostCell { op: usize, cell: Cell },
    #[error("step {op} names {cell}, which is outside the array")]
    NoSuchCell { op: usize, cell: Cell },
    #[error("in step {op}, {site} touches {cell}, which is on another node")]
    ForeignCell { op: usize, site: Site, cell: Cell },
    #[error("in step {op}, {site} uses a value that it has not read, computed or been sent")]
    NotHeld { op: usize, site: Site },
}
