//! Costs, remarks and the key, beside the figure.

use std::{cell::Cell, rc::Rc};

use yew::prelude::*;
use zigzag_core::State;
use zigzag_families::Subject;
use zigzag_render::svg::{Colours, Lettering, Writer};
use zigzag_scene::{Rect, Shape};
use zigzag_story::{
    Meter, Note,
    draw::{Tone, ring},
    words::count,
};

use super::{
    search::slice,
    text::{glossed, rich},
};

pub fn meter(Meter { title, context, bars }: &Meter) -> Html {
    let most = bars.iter().map(|&(_, amount)| amount as u64).max().unwrap_or(0).max(1);
    let bar = |&(label, amount): &(&'static str, usize)| {
        html! { <li ~style={format!("--share:{}%", 100 * amount as u64 / most)}>{glossed(label, &[])}<b>{count(amount)}</b></li> }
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
            {for body.iter().map(|paragraph| html! { <p>{glossed(paragraph, &[])}</p> })}
        </section>
    }
}

pub fn key(tones: &[Tone]) -> Html {
    let rect = Rect::new(1.5, 1.5, 28.5, 22.5);
    let entry = |shapes: Vec<Shape>, meaning: &'static str| {
        let mut writer = Writer::new(Colours::Classes, Lettering::Outlines);
        shapes.iter().for_each(|shape| writer.shape(shape));
        html! { <li><svg viewBox="0 0 30 24" fill="none" aria-hidden="true" ~innerHTML={writer.out} />{meaning}</li> }
    };
    html! {
        if !tones.is_empty() {
            <ul class="key" aria-label="Key">
                {for tones.iter().map(|tone| entry(tone.shapes(rect), tone.meaning()))}
                {entry(vec![ring(rect)], "in this step")}
            </ul>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub state: State,
}

/// A subject that equals any other with its code, whatever their data and damage.
struct Code(Subject);

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.0.has_code_of(&other.0) && self.0.scenario.paper == other.0.scenario.paper
    }
}

/// Searches in slices, and shows what is known after each, for as long as that is `wanted`.
async fn judge(state: State, show: UseStateSetter<Vec<Note>>, wanted: Rc<Cell<bool>>) -> Option<()> {
    let mut survey = state.survey()?;
    let mut more = true;
    while wanted.get() {
        show.set(survey.notes(state.trial()?.names()));
        more.then_some(())?;
        more = slice(16, &mut || survey.advance()).await;
    }
    None
}

/// The verdict on a code that is not known to be good, worked out in slices so that the page stays responsive.
#[component]
pub fn Judgement(Props { state }: &Props) -> Html {
    let notes = use_state(Vec::new);
    let show = notes.setter();
    let state = state.clone();
    use_effect_with(Code(state.link.subject.clone()), move |_| {
        let wanted = Rc::new(Cell::new(true));
        show.set(Vec::new());
        let search = judge(state, show, wanted.clone());
        wasm_bindgen_futures::spawn_local(async move { _ = search.await });
        move || wanted.set(false)
    });
    notes.iter().map(note).collect()
}
