//! A code, its stored array, and runs of plans against it.

pub mod construction;
pub mod survey;
pub mod trial;
