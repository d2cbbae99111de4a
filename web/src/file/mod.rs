//! "Your file": real bytes through the same plans as the figures.

mod engine;
mod line;
mod messages;
mod picture;
mod remote;
mod view;

pub use view::FilePage;
