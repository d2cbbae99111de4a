//! Costs, remarks and the key, beside the figure.

use std::{cell::Cell, rc::Rc};

use gloo_timers::future::TimeoutFuture;
use yew::prelude::*;
use zigzag_figure::{
    Meter, Note, State, Verdict, count,
    draw::{Rect, Shape, Tone},
    export::svg::{Colours, Writer},
    link::Scenario,
};

use super::text::rich;
use crate::browser::now;

/// The milliseconds of searching between pauses for the page.
const SLICE: f64 = 8.0;

pub fn meter(Meter { title, context, bars }: &Meter) -> Html {
    let most = bars.iter().map(|&(_, amount)| amount as u64).max().unwrap_or(0).max(1);
    let bar = |&(label, amount): &(&'static str, usize)| {
        html! { <li ~style={format!("--share:{}%", 100 * amount as u64 / most)}><span>{label}</span><b>{count(amount)}</b></li> }
    };
    html! {
        <section class="meter">
            <h2>{*title}</h2>
            <p><strong>{count(bars[0].1)}</strong>{" "}{context}</p>
            <ul>{for bars.iter().map(bar)}</ul>
        </section>
    }
}

pub fn note(Note { title, body, table, alarm }: &Note) -> Html {
    let row = |cells: &Vec<String>| html! { <tr>{for cells.iter().map(|cell| html! { <td>{rich(cell)}</td> })}</tr> };
    html! {
        <section class={if *alarm { "note alarm" } else { "note" }}>
            <h2>{rich(title)}</h2>
            if let Some((heads, rows)) = table.split_first() {
                <table>
                    <thead><tr>{for heads.iter().map(|head| html! { <th scope="col">{rich(head)}</th> })}</tr></thead>
                    <tbody>{for rows.iter().map(row)}</tbody>
                </table>
            }
            {for body.iter().map(|paragraph| html! { <p>{rich(paragraph)}</p> })}
        </section>
    }
}

pub fn key(tones: &[Tone]) -> Html {
    let rect = Rect::new(1.5, 1.5, 27.0, 21.0);
    let entry = |shapes: Vec<Shape>, meaning: &'static str| {
        let mut writer = Writer { out: String::new(), colours: Colours::Classes };
        shapes.iter().for_each(|shape| writer.shape(shape));
        html! { <li><svg viewBox="0 0 30 24" fill="none" aria-hidden="true" ~innerHTML={writer.out} />{meaning}</li> }
    };
    html! {
        if !tones.is_empty() {
            <ul class="key" aria-label="Key">
                {for tones.iter().map(|tone| entry(tone.shapes(rect), tone.meaning()))}
                {entry(vec![Shape::ring(rect)], "in this step")}
            </ul>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub state: State,
}

/// The verdict on a code that is not known to be good, worked out in slices so that the page stays responsive.
#[component]
pub fn Judgement(Props { state }: &Props) -> Html {
    let notes = use_state(Vec::new);
    let s = state.scenario();
    let code = Scenario {
        code: s.code,
        k: s.k,
        r: s.r,
        q: s.q,
        vectors: s.vectors.clone(),
        coeffs: s.coeffs,
        long: s.long,
        ..Scenario::default()
    };
    let (state, show) = (state.clone(), notes.setter());
    use_effect_with(code, move |_| {
        let (verdict, wanted) = (Verdict::new(&state), Rc::new(Cell::new(true)));
        show.set(verdict.as_ref().map(Verdict::notes).unwrap_or_default());
        let still_wanted = wanted.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let (Some(mut verdict), mut more) = (verdict, true) else { return };
            while more {
                TimeoutFuture::new(16).await;
                if !still_wanted.get() {
                    return;
                }
                let until = now() + SLICE;
                while more && now() < until {
                    more = verdict.advance();
                }
                show.set(verdict.notes());
            }
        });
        move || wanted.set(false)
    });
    notes.iter().map(note).collect()
}
