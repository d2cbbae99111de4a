//! A scenario on screen: its settings, figure, costs and player.

use std::rc::Rc;

use yew::prelude::*;
use zigzag_figure::{
    Edit, Figure, State, count,
    draw::{decimal, markup},
    link::{Link, View},
};

use super::{
    act,
    controls::{Bar, control},
    edit, icon,
    lesson::lesson,
    narration::{self, Narration},
    panel::Drawing,
    player::Player,
    room::{use_height_reports, use_room},
    side::{self, Judgement},
    text::rich,
};
use crate::{browser::document, keys::Setting, model::Action};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub state: State,
    pub playing: bool,
    pub speed: usize,
    pub setting: Setting,
    /// Where the full page is.
    pub site: Option<String>,
    pub send: Callback<Action>,
}

/// Warnings about the link, and why the last edit was refused.
pub fn alerts(state: &State, send: &Callback<Action>) -> Html {
    html! {
        <div class="alerts" role="alert">
            if state.problem.is_some() || !state.warnings.is_empty() {
                <div>
                    {for state.problem.iter().map(|problem| html! { <p><strong>{&problem.message}</strong>{" "}{&problem.hint}</p> })}
                    {for state.warnings.iter().map(|warning| html! { <p>{warning}</p> })}
                </div>
                <button class="quiet" aria-label="Dismiss" onclick={edit(send, Edit::Dismiss)}>{icon("m4 4 8 8m0-8-8 8")}</button>
            }
        </div>
    }
}

/// The costs in one line, for where there is no room beside the figure.
fn costs(figure: &Figure) -> Html {
    let Some(meter) = figure.meters.first() else { return Html::default() };
    let others: String = meter.bars[1..]
        .iter()
        .take(2)
        .map(|(label, amount)| format!(" · {} {}", label.to_lowercase(), count(amount)))
        .collect();
    html! { <p class="costs">{meter.title}{" "}<b>{count(meter.bars[0].1)}</b>{others}</p> }
}

#[component]
pub fn Workbench(Props { state, playing, speed, setting, site, send }: &Props) -> Html {
    let (stage, embedded) = (use_node_ref(), matches!(setting, Setting::Frame | Setting::Element));
    let room = use_room(&stage, embedded);
    let figure: Rc<Figure> = use_memo((state.clone(), room), |(state, room)| state.figure_in(*room));
    let (phases, step, controls) = (state.phases(), state.step(), state.controls());
    // Motion starts again with each new step or scenario, but not when something is pointed at.
    let takes = use_mut_ref(|| 0);
    let take = *use_memo((state.scenario().clone(), step, state.link.view.follow, state.link.view.row), |_| {
        takes.replace_with(|take| *take + 1)
    });
    let (width, height) = figure.size();
    use_height_reports(&stage, (width, height), *setting == Setting::Frame);
    use_effect_with((figure.title.clone(), *setting), |(title, setting)| {
        if *setting != Setting::Element {
            document().set_title(&format!("{} · Zigzag Lab", markup::spoken(title)));
        }
    });

    let row = |(row, panels): (usize, &Vec<_>)| {
        html! { <div key={row} class="row">{for (0..panels.len()).map(|at| html! { <Drawing key={at} figure={figure.clone()} place={(row, at)} {take} send={send.clone()} /> })}</div> }
    };
    let full = *setting == Setting::Page;
    let out = site.as_ref().filter(|_| embedded).map(|site| {
        format!("{site}?{}", Link { view: View { embed: false, ..state.link.view.clone() }, ..state.link.clone() })
    });
    let position = format!("Step {} of {}, {}", step + 1, phases.len(), phases[step]);
    // Without the side, only notes that change what the figure means are kept.
    let urgent = figure.notes.iter().filter(|note| note.alarm);
    html! {
        <>
            if full {
                <Bar controls={controls.clone()} send={send.clone()} />
            }
            {alerts(state, send)}
            <div class="work" role={(*setting != Setting::Element).then_some("main")}>
                <div class="figure">
                    <div class="heading">
                        <@{if *setting == Setting::Element { "p" } else { "h1" }} class="title">{rich(&figure.title)}</@>
                        <p class="hint">{rich(&figure.hint)}</p>
                        <div class="tools">{for controls.tools.iter().map(|tool| control(tool, send))}</div>
                    </div>
                    <div class="stage" ref={stage} ~style={format!("--w:{};--h:{}", decimal(width, 1), decimal(height, 1))}>
                        <div class="panels">{for figure.panels.iter().enumerate().map(row)}</div>
                    </div>
                    <Narration ..narration::Props::new(&figure, position, take) />
                    if !full {
                        {for urgent.map(|note| html! { <p class="aside"><b>{rich(&note.title)}{". "}</b>{rich(&note.body.concat())}</p> })}
                        {costs(&figure)}
                    }
                </div>
                if full || state.prose.is_some() {
                    <div class={if state.prose.is_some() { "side teaching" } else { "side" }} role="group" aria-label="About this figure" tabindex="0">
                        {for state.prose.iter().map(|prose| lesson(prose, send))}
                        if full {
                                                        {for figure.meters.iter().map(side::meter)}
                            <Judgement state={state.clone()} />
                            {for figure.notes.iter().map(side::note)}
                            {side::key(&figure.key)}
                            <p class="source">{&figure.source}</p>
                        }
                    </div>
                }
            </div>
            <Player {phases} {step} seconds={figure.seconds()} {playing} {speed} send={send.clone()}>
                if let Some(href) = out {
                    <a class="out" {href} target="_blank" rel="noopener" aria-label="Open in Zigzag Lab">{"Open"}{icon("M6 4h6v6m0-6-8 8")}</a>
                }
                if *setting == Setting::Presenting {
                    <button onclick={act(send, Action::Present(false))}>{"Exit"}</button>
                }
            </Player>
        </>
    }
}
