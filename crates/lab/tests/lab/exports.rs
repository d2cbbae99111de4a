use zigzag_core::{State, export::Format, gallery};
use zigzag_render::{Document, html, svg, tikz};
use zigzag_scene::{Mark, Text, text::spoken};
use zigzag_story::{Edit, draw::Frame};

use crate::{figure, open};

#[test]
fn every_step_of_every_example_is_sound_svg() {
    for (_, link) in gallery().flat_map(|(_, examples)| examples.iter()) {
        let state = open(link);
        assert_eq!((state.link.to_string().as_str(), state.warnings.len()), (*link, 0));
        for step in 0..state.steps().len() {
            let state = state.apply(&Edit::Step(step));
            let figure = figure(&state);
            assert!(!figure.caption.is_empty() && !figure.source.is_empty(), "{link}, step {step}");
            let svg = state.export(Format::SVG).unwrap();
            let is_plain = !["$", "href", "<text", "NaN"].iter().any(|unwanted| svg.contains(unwanted));
            assert!(roxmltree::Document::parse(&svg).is_ok() && is_plain, "{link}, step {step}");
        }
    }
}

#[test]
fn beamer_has_one_overlay_for_each_step_of_the_links_version() {
    let overlays =
        |link| State::open_as_given(link).unwrap().export(Format::Beamer).unwrap().matches("\\only<").count();
    assert_eq!(["lost=1", "code=coop&lost=0,1", "v=2&code=coop&lost=0,1"].map(overlays), [7, 15, 29]);
}

#[test]
fn typed_text_stays_text_in_every_writer() {
    const TYPED: &str = "“<script>$x_1$\\input”";
    let markup = figure(&open("k=4&q=256&text=%3Cscript%3E%24x_1%24%5Cinput")).notes[0].body[0].clone();
    assert_eq!(spoken(&markup), TYPED);
    assert_eq!(html::rich(&markup), "“&lt;script&gt;$x_1$\\input”");

    let instant = Frame::of(Mark::from(Text::new(&markup, 14.0))).finish().picture.still();
    let document = Document { title: TYPED.into(), description: TYPED.into(), link: String::new(), instant };
    let file = svg::document(&document, svg::Colours::Light, svg::Lettering::Text);
    let tree = roxmltree::Document::parse(&file).unwrap();
    let text_of = |name: &str| tree.descendants().find(|node| node.has_tag_name(name)).and_then(|node| node.text());
    assert_eq!([text_of("text"), text_of("title"), text_of("script")], [Some(TYPED), Some(TYPED), None]);

    let latex = tikz::figure(&document);
    let code: String = latex.lines().filter(|line| !line.starts_with('%')).collect();
    assert!(code.contains("\\$x\\_1\\$") && !code.contains("\\input”") && !code.contains("$\\input"), "{code}");
}
