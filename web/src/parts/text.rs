//! Markup as HTML.

use yew::prelude::*;

/// Text with its mathematics typeset. Nothing in it can become an element of its own choosing.
pub fn rich(markup: &str) -> Html {
    html! { <span ~innerHTML={zigzag_render::html::rich(markup)} /> }
}

/// The same, where a word that may be new can be pointed at or tapped for its meaning.
pub fn glossed(markup: &str) -> Html {
    html! { <span class="glossed" ~innerHTML={zigzag_render::html::glossed(markup, zigzag_families::GLOSSARY)} /> }
}
