//! From a link to what it shows.
//!
//! [`State::open`] reads a link and runs its repair. The state gives each step's [`Figure`], the JSON report and the
//! [`export`]s, and [`State::apply`] answers whatever a person does next. Nothing here knows about browsers.
//!
//! This crate serves the lab's own front ends and is not a stable interface.

pub mod draw;
pub mod export;
mod figure;
mod gallery;
mod lessons;
pub mod link;
mod problem;
mod report;
mod state;
mod story;
mod trial;
mod verdict;
mod words;

pub use figure::{Equation, Figure, Meter, Note, Piece, row_size};
pub use gallery::{GALLERY, TABS};
pub use lessons::{Lesson, Prose, Screen, lessons};
pub use problem::Problem;
pub use report::Report;
pub use state::{Control, Controls, Edit, Offer, Pointer, Probe, Room, State};
pub use trial::{Construction, Outcome};
pub use verdict::Verdict;
pub use words::count;
