//! Links, reports and figures, as a front end sees them.

mod compare;
mod edits;
mod exports;
mod lessons;
mod links;
mod papers;
mod practice;
mod released;
mod robustness;
mod vectors;

use serde_json::Value;
use zigzag_figure::{
    Edit, Figure, State,
    draw::{Shape, markup::spoken},
};

#[track_caller]
fn open(link: &str) -> State {
    State::open(link).unwrap_or_else(|problem| panic!("{link}: {problem}"))
}

#[track_caller]
fn report(link: &str) -> Value {
    serde_json::to_value(open(link).report()).unwrap()
}

/// The state after some edits, none of which may be refused.
#[track_caller]
fn after(link: &str, edits: &[Edit]) -> State {
    edits.iter().fold(open(link), |state, edit| {
        let next = state.apply(edit);
        assert_eq!(next.problem, None, "{edit:?}");
        next
    })
}

/// The text of each row of a figure's tables, with cells between bars.
fn table(figure: &Figure) -> Vec<String> {
    let items: Vec<_> = figure
        .panels
        .iter()
        .flatten()
        .flat_map(|panel| &panel.items)
        .filter(|item| item.spot.as_ref().is_some_and(|spot| spot.role.row().is_some()))
        .collect();
    let text = |shapes: &[Shape]| {
        shapes.iter().find_map(|shape| if let Shape::Text(text) = shape { Some(spoken(&text.markup)) } else { None })
    };
    let rows = items.chunk_by(|a, b| a.spot.as_ref().unwrap().role.row() == b.spot.as_ref().unwrap().role.row());
    rows.map(|row| row.iter().filter_map(|item| text(&item.shapes)).collect::<Vec<_>>().join(" | ")).collect()
}
