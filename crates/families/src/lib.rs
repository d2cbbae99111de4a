//! A folder for each code, and the one registry of them. Nothing outside this crate branches on the code.
//!
//! `docs/architecture.md` says how to add one. This crate is not a stable interface.

pub mod cited;
mod costs;
mod entry;
mod family;
mod glossary;
mod nodes;
pub mod numbering;
pub mod papers;

pub use costs::RelativeCosts;
pub use entry::KeyValue;
pub use family::{
    CodeFormat, ComparedCode, Examples, Family, FamilyInfo, KeyPosition, LinkDefaults, MAX_NODES, MdsStatus, OnFiles,
    OwnKey, SizeLimits, TypedCode,
};
pub use glossary::{BASICS, GLOSSARY};
pub use nodes::check_range;

mod anynode;
mod clay;
mod coop;
mod hadamard;
mod rs;
mod shift;
mod table;
mod zigzag;

/// The ways to reach the family whose code people type.
pub static TYPED_CODE: TypedCode = table::TYPED_CODE;

/// Every family, in the order of the page's tabs. A link that names none means the first.
pub static FAMILIES: &[&FamilyInfo] = &[
    &zigzag::ABOUT,
    &anynode::ABOUT,
    &hadamard::ABOUT,
    &coop::ABOUT,
    &shift::ABOUT,
    &shift::RING_ABOUT,
    &rs::ABOUT,
    &clay::ABOUT,
    &table::ABOUT,
];

/// The family with this word in links.
pub fn family(word: &str) -> Option<&'static FamilyInfo> {
    FAMILIES.iter().copied().find(|about| about.word == word)
}
