//! The pictures. The nodes and the count of blocks keep their places throughout, and each step works below them.

mod checks;
mod columns;
mod digits;
mod groups;
mod ledger;
mod matrix;
mod network;
mod pairing;
mod parts;
mod rows;
mod shift;
mod stage;
mod system;
mod tables;
mod traffic;

use stage::Stage;
use zigzag_story::{Problem, Show, draw::Frame};

use super::{TABLES, beat::Beat, case::Case, repair::Telling};

/// A step's drawing, for the room above a band of equations.
pub fn picture(case: &Case, band: f64) -> Result<Frame, Problem> {
    let room = case.context.room.above(band);
    match case.context.view.show {
        TABLES => return Ok(tables::arrays(case, room)),
        Show::MATRICES => return Ok(tables::parity_matrices(case, room)),
        _ => {}
    }
    let mut stage = Stage::new(case, room);
    let follow = case.follow(case.me);
    match case.beat {
        Beat::Rows => rows::open_block(case, &mut stage),
        Beat::Checks | Beat::Reach => checks::of_a_row(case, &mut stage),
        Beat::Shift => shift::add(follow?, &mut stage)?,
        Beat::Pair | Beat::Merge | Beat::TryDigit => pairing::draw(follow?, &mut stage),
        Beat::Count if case.telling == Telling::Single => groups::count_single(case, &mut stage),
        Beat::Count
        | Beat::Grow
        | Beat::Same
        | Beat::Trace
        | Beat::Cancel
        | Beat::Groups
        | Beat::System
        | Beat::Unlock
        | Beat::RightSide
        | Beat::Solve => groups::draw(follow?, &mut stage)?,
        Beat::TryGroup => groups::candidates(follow?, &mut stage),
        Beat::ExchangeCell if follow.clone()?.can_trade() => shift::subtract(follow?, &mut stage)?,
        _ => network::draw(&mut stage, &traffic::network(case)),
    }
    Ok(stage.frame)
}
