//! What a Clay code costs, by formula.

use zigzag_codes::clay::Clay;
use zigzag_story::Scenario;

use crate::RelativeCosts;

/// The costs of the code that is built for the repair of one node by some number of helpers.
///
/// With d helpers a group has d − k + 1 nodes. A helper reads the rows whose digit for the lost node's group is right,
/// and the later that digit is, the shorter are the runs of such rows.
pub fn for_helpers(scenario: &Scenario, helpers: usize) -> RelativeCosts {
    let group = helpers + 1 - scenario.k;
    let places = Clay::places_for(scenario.n() - group, group);
    let rows = (group as f64).powi((places / group) as i32);
    // A cell enters one row if it is unpaired, and otherwise two. Each changes r unmixed parities, of which all but
    // one are in two cells.
    let for_each_row = 2 * scenario.r - 1;
    let update = (group == scenario.r).then_some([for_each_row, group.min(2) * for_each_row]);
    let decoding = RelativeCosts { update, ..RelativeCosts::decoding(scenario, rows, 0) };
    let Some(lost) = scenario.single_loss() else { return decoding };
    let place = if lost < scenario.k { lost } else { lost + places - scenario.n() };
    let sent = helpers as f64 / group as f64;
    let seeks = helpers as f64 * (group as f64).powi((place / group) as i32);
    RelativeCosts { read: sent, sent, busiest_link: sent, helpers, seeks, ..decoding }
}
