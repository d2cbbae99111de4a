use zigzag_figure::{GALLERY, export::Format};

use crate::open;

#[test]
fn every_step_of_every_example_is_sound_svg() {
    for (_, link) in GALLERY.iter().flat_map(|(_, examples)| examples.iter()) {
        let mut state = open(link);
        assert_eq!((state.link.to_string().as_str(), state.warnings.len()), (*link, 0));
        for step in 0..state.phases().len() {
            state.link.view.step = step;
            let (figure, svg) = (state.figure(), state.export(Format::Svg));
            assert!(
                !figure.caption.is_empty() && !figure.source.is_empty() && !figure.panels.is_empty(),
                "{link}, step {step}"
            );
            assert!(
                roxmltree::Document::parse(&svg).is_ok() && !svg.contains('$') && !svg.contains("href"),
                "{link}, step {step}"
            );
        }
    }
}

#[test]
fn beamer_has_one_overlay_for_each_step() {
    assert_eq!(open("lost=1").export(Format::Beamer).matches("\\only<").count(), 7);
}

#[test]
fn typed_text_stays_text() {
    let state = open("k=4&q=256&text=%3Cscript%3E%24x_1%24%5Cinput");
    assert_eq!(zigzag_figure::draw::markup::spoken(&state.figure().notes[0].body[0]), "“<script>$x_1$\\input”");
    assert!(!state.export(Format::Svg).contains("<script") && !state.export(Format::Tikz).contains("x_1"));
}
