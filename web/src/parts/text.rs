//! Markup as HTML.

use yew::prelude::*;
use zigzag_figure::draw::markup::{self, Level, Span};

fn spans(spans: &[Span]) -> Html {
    // An italic f leans over what comes before it, so it gets a hair space.
    let span = |span: &Span| {
        if span.italic {
            html! { <i>{span.text.replace('f', "\u{200a}f")}</i> }
        } else {
            html! { {&span.text} }
        }
    };
    spans.iter().map(span).collect()
}

fn formula(all: &[Span]) -> Html {
    let mut runs = all.chunk_by(|a, b| a.level == b.level).peekable();
    let mut parts = Vec::new();
    while let Some(run) = runs.next() {
        let above = runs.next_if(|next| (run[0].level, next[0].level) == (Level::Sub, Level::Sup));
        parts.push(match (run[0].level, above) {
            (_, Some(above)) => html! { <span class="scripts"><sub>{spans(run)}</sub><sup>{spans(above)}</sup></span> },
            (Level::Sub, _) => html! { <sub>{spans(run)}</sub> },
            (Level::Sup, _) => html! { <sup>{spans(run)}</sup> },
            (Level::Base, _) => spans(run),
        });
    }
    html! { <span class="math">{for parts}</span> }
}

/// Text with its mathematics typeset. Nothing in it can become an element of its own choosing.
pub fn rich(text: &str) -> Html {
    markup::parse(text)
        .chunk_by(|a, b| a.math == b.math)
        .map(|run| if run[0].math { formula(run) } else { spans(run) })
        .collect()
}
