//! Links, reports and figures, as a front end sees them.

mod claims;
mod clay;
mod compare;
mod compare_claims;
mod cooperative;
mod course;
mod edits;
mod equations;
mod exports;
mod jobs;
mod layout;
mod lessons;
mod links;
mod looks;
mod own_lessons;
mod papers;
mod player;
mod practice;
mod reed_solomon;
mod released;
mod robustness;
mod statements;
mod sums;
mod table_editing;
mod table_fields;
mod table_files;
mod table_reading;
mod tables;
mod vectors;

use serde_json::Value;
use zigzag_core::{State, export::ExportFormat, gallery, lessons::lessons, tabs};
use zigzag_scene::{Hotspot, Rect, Shape, Text, text::spoken};
use zigzag_story::{Edit, Figure, LaidOutFigure, Room, draw::HotspotMeaning};

#[track_caller]
fn open(link: &str) -> State {
    State::open(link).unwrap_or_else(|problem| panic!("{link}: {problem}"))
}

#[track_caller]
fn report(link: &str) -> Value {
    let state = State::open_as_given(link).unwrap_or_else(|problem| panic!("{link}: {problem}"));
    serde_json::from_str(&state.export(ExportFormat::Json).unwrap()).unwrap()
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

/// The step on screen, as it is printed.
#[track_caller]
fn staged(state: &State) -> LaidOutFigure {
    state.staged(Room::PAPER).unwrap()
}

#[track_caller]
fn figure(state: &State) -> Figure {
    staged(state).figure
}

/// The link of every example, tab and lesson screen that has a figure.
fn examples() -> Vec<String> {
    let examples = gallery().flat_map(|(_, examples)| examples.iter().map(|example| example.1));
    let screens = lessons()
        .iter()
        .flat_map(|lesson| lesson.screens.iter().filter_map(|screen| Some(screen.figure.as_ref()?.link.as_str())));
    let mut links: Vec<String> = Vec::new();
    for mut state in examples.chain(tabs().iter().map(|tab| tab.link)).chain(screens).map(open) {
        state.link.step = zigzag_core::StepRef::Number(0);
        let link = state.link.to_string();
        links.extend((state.page().has_steps() && !links.contains(&link)).then_some(link));
    }
    links
}

/// Each text of a scene at rest, in its place.
fn texts(staged: &LaidOutFigure) -> Vec<Text> {
    let sprites = staged.scene.picture.still().sprites;
    let shapes = sprites.iter().flat_map(|sprite| sprite.shapes.iter().map(|shape| (sprite.origin.to_vec2(), shape)));
    shapes
        .filter_map(
            |(origin, shape)| {
                if let Shape::Text(text) = shape { Some(text.clone().at(text.at + origin)) } else { None }
            },
        )
        .collect()
}

/// Everything that a scene says, in the order in which it is drawn.
fn words(staged: &LaidOutFigure) -> Vec<String> {
    texts(staged).iter().map(|text| spoken(text.label.markup())).collect()
}

/// The text of each row of a step's tables, with cells between bars.
fn table(state: &State) -> Vec<String> {
    let staged = staged(state);
    let texts = texts(&staged);
    let text_in = |rect: Rect| texts.iter().find(|text| rect.contains(text.at)).map(|text| spoken(text.label.markup()));
    let spots: Vec<&Hotspot<HotspotMeaning>> = staged.scene.spots().filter(|spot| spot.role.row().is_some()).collect();
    let rows = spots.chunk_by(|a, b| a.role.row() == b.role.row());
    rows.map(|row| row.iter().filter_map(|spot| text_in(spot.rect)).collect::<Vec<_>>().join(" | ")).collect()
}

/// The state after pressing the spot whose label starts in some way.
#[track_caller]
fn press(state: &State, label: &str) -> State {
    let staged = staged(state);
    let spot = staged.scene.spots().find(|spot| spot.label.starts_with(label));
    let next = state.apply(spot.unwrap_or_else(|| panic!("no spot “{label}”")).target.press.as_ref().unwrap());
    assert_eq!(next.problem, None);
    next
}
