//! Storage codes whose repairs are programs.
//!
//! A construction turns a loss into a [`Plan`]. The [`Interpreter`] runs it on an [`Array`] from which the lost
//! cells are gone, and refuses any step in which a site uses a value it does not hold.
//!
//! This crate serves the lab's own front ends and is not a stable interface.

pub mod align;
pub mod anynode;
mod array;
mod cell;
pub mod clay;
mod code;
pub mod coop;
mod error;
mod field;
pub mod hadamard;
mod interpolation;
mod interpreter;
pub mod linear;
mod matrix;
mod plan;
pub mod recover;
pub mod shift;
mod sorting;
mod subsets;
pub mod survey;
mod written_out;
pub mod zigzag;

pub use array::{Array, Shape};
pub use cell::{Cell, MAX_CELLS};
pub use code::{Code, Term, encoder, feeds};
pub use error::{Error, PlanViolation};
pub use field::Field;
pub use interpolation::lagrange_weights;
pub use interpreter::{ArrayInterpreter, Cost, Interpreter, RunRecord, SymbolMachine};
pub use matrix::{JoiningRounds, Matrix};
pub use plan::{CostPhase, Operation, OperationKind, Plan, Site, Value};
pub use sorting::sort_by_number;
pub use subsets::{subset_count, subsets};
pub use written_out::WrittenOutCode;
