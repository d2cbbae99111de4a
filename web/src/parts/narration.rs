//! A step's equations and caption.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;
use zigzag_figure::{
    Equation, Figure, Piece,
    draw::{Tone, decimal, markup},
};

use super::text::rich;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub equations: Vec<Equation>,
    pub caption: String,
    pub tip: String,
    /// Where the step stands, for screen readers.
    pub position: String,
    pub take: u32,
}

impl Props {
    pub fn new(figure: &Rc<Figure>, position: String, take: u32) -> Self {
        Self {
            equations: figure.equations.clone(),
            caption: figure.caption.clone(),
            tip: figure.tip.clone(),
            position,
            take,
        }
    }
}

/// Starts each term at its cell in the table, from where CSS brings it home.
fn launch(narration: &Element) -> Option<()> {
    let (stage, terms) = (narration.previous_element_sibling()?, narration.query_selector_all("[data-cell]").ok()?);
    let centre = |element: &Element| {
        let rect = element.get_bounding_client_rect();
        ((rect.x() + rect.width() / 2.0) as f32, (rect.y() + rect.height() / 2.0) as f32)
    };
    let flight = |at: u32| {
        let term: HtmlElement = terms.get(at)?.unchecked_into();
        let place = term.get_attribute("data-cell")?;
        let (node, row) = place.split_once(':')?;
        let (from, to) =
            (centre(&stage.query_selector(&format!("[data-node='{node}'][data-row='{row}']")).ok()??), centre(&term));
        Some((term, format!("--dx:{}px;--dy:{}px", decimal(from.0 - to.0, 0), decimal(from.1 - to.1, 0))))
    };
    // Measure everything before moving anything, so that the page is laid out once.
    for (term, style) in (0..terms.length()).filter_map(flight).collect::<Vec<_>>() {
        term.set_attribute("data-flying", "").ok();
        let all = term.style();
        all.set_css_text(&(all.css_text() + &style));
    }
    Some(())
}

fn piece(Piece { text, tone, cell }: &Piece) -> Html {
    if *tone == Tone::Bare {
        return rich(text);
    }
    // A result stays put: its terms come to it.
    let cell = cell.filter(|_| *tone != Tone::Rebuilt).map(|cell| format!("{}:{}", cell.node, cell.row));
    let fill = if *tone == Tone::Idle { "faint" } else { tone.paints().0.name() };
    html! { <span class="term" data-cell={cell} ~style={format!("background:var(--{fill});")}>{rich(text)}</span> }
}

#[component]
pub fn Narration(Props { equations, caption, tip, position, take }: &Props) -> Html {
    let root = use_node_ref();
    use_effect_with((root.clone(), *take), |(root, _)| {
        _ = root.cast().map(|root| launch(&root));
    });
    let width = |equation: &Equation| markup::width(&equation.symbols(), 1.0);
    let widest = equations.iter().map(width).fold(0.0, f32::max);
    // A system stands in columns as wide as its equations; its last line may be the solution, which is longer.
    let column = equations.iter().rev().skip(1).map(width).fold(0.0, f32::max);
    let class = match equations.len() {
        0 | 1 if widest < 30.0 => "equations one",
        0 | 1 => "equations one long",
        2 | 3 => "equations few",
        _ => "equations many",
    };
    let line = |equation: &Equation| {
        // In a system there is room only for each right side's value.
        let value = (equations.len() > 3)
            .then(|| equation.numbers.rsplit(" = ").next()?.split(' ').next().filter(|value| !value.is_empty()))
            .flatten();
        html! {
            <p>
                <span class="symbols">{for equation.pieces.iter().map(piece)}</span>
                if !equation.numbers.is_empty() {
                    <span class="numbers">{value.map_or_else(|| rich(&equation.numbers), |value| format!("= {value}").into())}</span>
                }
            </p>
        }
    };
    let said = equations.iter().take(2).map(|equation| markup::spoken(&equation.symbols()) + ". ").collect::<String>();
    html! {
        <div class="narration" ref={root}>
            <div key={*take} {class} ~style={format!("--column:{}em", decimal(column + 3.5, 1))}>{for equations.iter().map(line)}</div>
            <p key="caption" class="caption">{rich(caption)}</p>
            <p key="tip" class="tip" aria-live="polite">if !tip.is_empty() { {rich(tip)} }</p>
            <p key="spoken" class="spoken" role="status">{format!("{position}. {said}{}", markup::spoken(caption))}</p>
        </div>
    }
}
