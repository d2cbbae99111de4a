//! Markup as HTML.

use yew::prelude::*;

/// Text with its mathematics typeset. Nothing in it can become an element of its own choosing.
pub fn rich(markup: &str) -> Html {
    html! { <span ~innerHTML={zigzag_render::html::rich(markup)} /> }
}
