//! Runs told step by step. Each kind of repair has a story, which draws any of its steps directly.

mod aligned;
pub(crate) mod compare;
mod coop;
mod errors;
mod map;
mod matrices;
mod names;
mod rebuild;
mod ring;
mod sheet;
mod shift;
mod summary;

pub(crate) use names::Names;
pub(crate) use rebuild::manual::check as check_turn;
pub(crate) use summary::lower_bound;
use zigzag_codes::Cell;

use crate::{
    Figure, Pointer, Problem, Room,
    link::{Method, Page, Scenario, View},
    trial::{Construction, Setup, Trial},
};

/// What a story is asked to draw.
pub(crate) struct Scene<'a> {
    pub scenario: &'a Scenario,
    pub view: &'a View,
    pub pointer: &'a Pointer,
    pub room: Room,
    /// A step that the story has.
    pub step: usize,
}

pub(crate) trait Story {
    /// The phase of each step.
    fn phases(&self) -> Vec<&'static str>;

    fn figure(&self, scene: &Scene) -> Figure;

    /// The run, unless the story is of many.
    fn trial(&self) -> Option<&Trial>;

    /// Why a student may not pick this cell now, if that is so.
    fn objection(&self, _pick: Cell) -> Option<String> {
        None
    }

    /// Fields that this story adds to the report.
    fn details(&self) -> Option<(&'static str, serde_json::Value)> {
        None
    }

    /// The newcomer that a cooperative repair follows.
    fn followed(&self, _view: &View) -> Option<usize> {
        None
    }

    /// The row that opens each group of a cooperative repair, and the group that is open.
    fn groups(&self, _view: &View) -> Option<(Vec<usize>, usize)> {
        None
    }
}

/// Plans and runs a checked scenario.
pub(crate) fn tell(s: &Scenario) -> Result<Box<dyn Story>, Problem> {
    if s.page == Page::Compare {
        return Ok(Box::new(compare::Comparison::new(s)));
    }
    let setup = Setup::new(s)?;
    if s.method == Method::Manual {
        check_turn(s, setup.shape)?;
    }
    let one = if let (&[lost], Method::Auto) = (&s.lost[..], s.method) { Some(lost) } else { None };
    let aligned = match setup.code.clone() {
        Construction::Coop(code) => return Ok(Box::new(coop::Cooperative::new(s, setup, code)?)),
        Construction::Shift(code) => return Ok(Box::new(shift::Peeler::new(s, setup, code)?)),
        Construction::Ring(code) => return Ok(Box::new(ring::Circle::new(s, setup, code)?)),
        Construction::Zigzag(code) if !s.errors.is_empty() && s.lost.len() <= s.r && s.method != Method::Decode => {
            return Ok(Box::new(errors::Hunt::new(s, setup, code)?));
        }
        Construction::Zigzag(code) => one.and_then(|lost| code.repair_parity(lost)),
        Construction::Hadamard(code) => one.and_then(|lost| code.repair(lost, s.basis)),
        Construction::AnyNode(_) => None,
    };
    Ok(match aligned {
        Some((scheme, aligned)) => Box::new(aligned::Alignment::new(s, setup, scheme, aligned)?),
        None => Box::new(rebuild::Rebuild::new(s, setup)?),
    })
}

/// The papers, as the page cites them.
pub(crate) mod cite {
    pub const WTB: &str = "Wang, Tamo and Bruck, “Optimal Rebuilding of Multiple Erasures in MDS Codes”";
    pub const LT: &str =
        "Li and Tang, “Optimal Exact Repair Strategy for the Parity Nodes of the (k+2, k) Zigzag Code”";
    pub const TYL: &str = "Tang, Yang and Li, “New Repair Strategy of Hadamard Minimum Storage Regenerating Code for Distributed Storage System”";
    pub const LCT: &str =
        "Liu, Cai and Tang, “A Cooperative Repair Scheme for Zigzag MSR Codes in Distributed Storage Systems”";
    pub const SG: &str =
        "Sung and Gong, “A ZigZag-Decodable Code with the MDS Property for Distributed Storage Systems”";
}
