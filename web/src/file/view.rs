//! The page itself.

use std::rc::Rc;

use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{CanvasRenderingContext2d, File, HtmlCanvasElement, HtmlInputElement, ImageData};
use yew::prelude::*;
use zigzag_core::{Link, State, player::PlayerAction};
use zigzag_render::decimal;
use zigzag_story::{Edit, Meter, Note, words::count};

use super::{
    handle::EngineHandle,
    messages::{EngineCommand, EngineUpdate, RepairResult, SharedBlob, StoredFile},
    picture::{HEIGHT, WIDTH},
};
use crate::{
    browser::download,
    parts::{edit, rich, side},
};

const SAMPLE_NAME: &str = "zigzag-hills.bmp";

fn bytes(amount: f64) -> String {
    let units = [(1u64 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")];
    units
        .into_iter()
        .find(|&(unit, _)| amount >= unit as f64)
        .map_or(format!("{} B", amount as u64), |(unit, name)| format!("{} {name}", decimal(amount / unit as f64, 1)))
}

fn time(milliseconds: f64) -> String {
    if milliseconds < 1.0 {
        "under 1 ms".into()
    } else {
        format!("{} ms", decimal(milliseconds, u32::from(milliseconds < 100.0)))
    }
}

fn paint(canvas: &NodeRef, pixels: &[u8]) -> Option<()> {
    let pen: CanvasRenderingContext2d = canvas.cast::<HtmlCanvasElement>()?.get_context("2d").ok()??.unchecked_into();
    pen.put_image_data(&ImageData::new_with_u8_clamped_array(Clamped(pixels), WIDTH as u32).ok()?, 0.0, 0.0).ok()
}

/// What the engine last said.
#[derive(Clone, Default, PartialEq)]
struct Status {
    stored_file: Option<StoredFile>,
    busy: Option<(String, f64)>,
    failure: Option<String>,
}

impl Reducible for Status {
    type Action = EngineUpdate;

    fn reduce(self: Rc<Self>, update: EngineUpdate) -> Rc<Self> {
        Rc::new(match update {
            EngineUpdate::Busy(doing, done) => {
                Self { busy: Some((doing, done)), failure: None, stored_file: self.stored_file.clone() }
            }
            EngineUpdate::Idle { stored_file, failure, .. } => Self { stored_file, busy: None, failure },
        })
    }
}

fn node_name(state: &State, node: usize) -> String {
    state.trial().map(|trial| trial.names().node(node)).unwrap_or_default()
}

fn caption(state: &State, stored_file: &StoredFile) -> String {
    let names = |nodes: &[usize]| nodes.iter().map(|&node| node_name(state, node)).collect::<Vec<_>>().join(", ");
    match (&stored_file.dropped[..], &stored_file.repaired) {
        ([], Some(done)) if done.nodes_match && done.digest == stored_file.digest => {
            format!(
                "Rebuilt {} in {}, from {} sent where ordinary decoding sends {}{}. The digests match.",
                names(&done.nodes),
                time(done.milliseconds),
                bytes(done.sent),
                bytes(done.ordinary),
                if done.ordinary > 1.05 * stored_file.size { ", padding included" } else { "" }
            )
        }
        ([], Some(_)) => "The digests do not match. This is a fault in Zigzag Lab; please report it.".into(),
        ([], None) => format!(
            "Encoded in {}, in this tab: nothing is uploaded. Press a node to fail it.",
            time(stored_file.milliseconds)
        ),
        (lost, _) if !state.may_be_repaired() => {
            format!(
                "Unrecoverable: what is left does not determine {}. Press one to encode the file afresh without that loss.",
                names(lost)
            )
        }
        (lost, _) if lost[0] >= state.scenario().k => format!(
            "The bytes of {} are gone. The file looks whole, since that is parity, but it is less safe.",
            names(lost)
        ),
        (lost, _) => {
            format!("The bytes of {} have been wiped, and the hatching shows what went with them.", names(lost))
        }
    }
}

fn results(state: &State, stored_file: &StoredFile, in_worker: bool) -> Html {
    let s = state.scenario();
    let traffic = |done: &RepairResult| {
        let kib = |amount: f64| (amount / 1024.0).ceil() as usize;
        let meter = |title, amount, ordinary| {
            side::meter(&Meter {
                title,
                context: "KiB".into(),
                bars: vec![("This repair", kib(amount)), ("Ordinary decoding", kib(ordinary))],
            })
        };
        html! { <>{meter("Sent", done.sent, done.ordinary)}{meter("Read", done.read, s.k as f64 * stored_file.node_size)}</> }
    };
    let place = if in_worker {
        "A worker does the computing."
    } else {
        "No worker can start here, so the page computes in slices."
    };
    let layout = format!(
        "{} of {} blocks. {place}",
        if stored_file.stripes == 1 { "1 stripe".into() } else { format!("{} stripes", count(stored_file.stripes)) },
        bytes(stored_file.block.into())
    );
    let plans = format!("This is the plan that the figures draw, with a block of bytes in each cell: {layout}");
    let field = "Bytes form GF(256), where 1 + 1 = 0. The Hadamard code and the GF(3) parity repair need a field of odd characteristic, so they are not here.";
    let own = state.link.subject.family.on_files(s).note;
    let notes =
        [Some(Note::new("The same plans", plans)), own, Some(Note::new("Not for files", field))].into_iter().flatten();
    html! {
        <>
            {for stored_file.repaired.iter().map(traffic)}
            <section class="note digests">
                <h2>{"SHA-256 of the original"}</h2>
                <code>{&stored_file.digest}</code>
                if let Some(done) = &stored_file.repaired {
                    <h2>{"SHA-256 after repair"}</h2>
                    <code>{&done.digest}</code>
                    <p>{if done.nodes_match { "Each rebuilt node has its old digest too." } else { "A rebuilt node has a different digest." }}</p>
                }
            </section>
            {for notes.map(|note| side::note(&note))}
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub state: State,
    pub landmark: bool,
    pub send: Callback<PlayerAction>,
}

#[component]
pub fn FilePage(Props { state, landmark, send }: &Props) -> Html {
    let status = use_reducer_eq(Status::default);
    let file = use_state(|| (0, None::<File>));
    let canvas = use_node_ref();
    let handle = use_state(|| None::<Rc<EngineHandle>>);
    let name = use_mut_ref(String::new);
    name.replace(file.1.as_ref().map_or(SAMPLE_NAME.into(), File::name));
    use_effect_with((), {
        let handle = handle.setter();
        let status = status.dispatcher();
        let canvas = canvas.clone();
        let name = name.clone();
        let on_update = Callback::from(move |update| {
            if let EngineUpdate::Idle { stored_file, pixels, saved, .. } = &update {
                match (pixels, stored_file) {
                    (Some(pixels), _) => _ = paint(&canvas, pixels),
                    (None, None) => _ = paint(&canvas, &vec![0; 4 * WIDTH * HEIGHT]),
                    (None, Some(_)) => {}
                }
                saved.as_ref().map(|SharedBlob(contents)| download(&name.borrow(), contents));
            }
            status.dispatch(update);
        });
        move |()| {
            wasm_bindgen_futures::spawn_local(
                async move { handle.set(Some(Rc::new(EngineHandle::start(on_update).await))) },
            )
        }
    });
    let command = Callback::from({
        let handle = (*handle).clone();
        let status = status.dispatcher();
        move |command: EngineCommand| {
            status.dispatch(EngineUpdate::Busy("Starting".into(), 0.0));
            if let Some(handle) = &handle {
                handle.command(command);
            }
        }
    });
    let link = Link::from(state.link.subject.clone()).to_string();
    let hold = command.reform({
        let (version, file) = (*file).clone();
        let link = link.clone();
        move |()| EngineCommand::Hold {
            file: file.clone().map(|file| SharedBlob(file.into())),
            version,
            link: link.clone(),
        }
    });
    use_effect_with((link, file.0, handle.is_some()), {
        let hold = hold.clone();
        move |_| hold.emit(())
    });
    // A repair brings its nodes back, and the link follows.
    use_effect_with(
        (status.stored_file.as_ref().and_then(|stored_file| stored_file.repaired.clone()), send.clone()),
        |(repaired, send)| {
            repaired.iter().for_each(|_| send.emit(PlayerAction::Edit(Edit::Lose(Vec::new()))));
        },
    );

    let choose = Callback::from({
        let version = file.0;
        let file = file.setter();
        move |chosen: Option<File>| file.set((version + 1, chosen))
    });
    let picked = choose.clone();
    let dropped = choose.clone();
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| picked.emit(Some(file)));
        input.set_value("");
    };
    let ondrop = move |event: DragEvent| {
        event.prevent_default();
        event
            .data_transfer()
            .and_then(|data| data.files()?.get(0))
            .into_iter()
            .for_each(|file| dropped.emit(Some(file)));
    };

    let s = state.scenario();
    let Status { stored_file, busy, failure } = &*status;
    let node = |node: usize| {
        let failed = s.lost.contains(&node);
        let role = if failed {
            "failed"
        } else if node < s.k {
            "data"
        } else {
            "parity"
        };
        let size = stored_file
            .as_ref()
            .map(|stored_file| bytes(if stored_file.dropped.contains(&node) { 0.0 } else { stored_file.node_size }));
        html! { <button class={role} aria-pressed={failed.to_string()} onclick={edit(send, Edit::Fail(node))}><b>{rich(&node_name(state, node))}</b><span>{role}</span><span>{size.unwrap_or_default()}</span></button> }
    };
    let button = |label: &'static str, class: &'static str, action: Callback<MouseEvent>| html! { <button key="main" {class} onclick={action}>{label}</button> };
    let main = match (busy, stored_file) {
        (Some(_), _) => button("Cancel", "", command.reform(|_| EngineCommand::Cancel)),
        (_, Some(stored_file)) if stored_file.dropped != s.lost && stored_file.repaired.is_none() => {
            button("Carry on", "", hold.reform(|_| ()))
        }
        (_, Some(stored_file)) if stored_file.dropped.is_empty() => {
            button("Download the file", "", command.reform(|_| EngineCommand::Save))
        }
        (_, Some(_)) if state.may_be_repaired() => {
            button("Repair", "primary", command.reform(|_| EngineCommand::Repair))
        }
        (_, Some(_)) => button("Start again", "", edit(send, Edit::Lose(Vec::new()))),
        (_, None) => button("Try again", "", hold.reform(|_| ())),
    };
    let words = match (busy, failure, stored_file) {
        (Some((doing, _)), ..) => html! { {format!("{doing}…")} },
        (_, Some(failure), _) => html! { <span class="failure">{failure}</span> },
        (_, _, Some(stored_file)) => rich(&caption(state, stored_file)),
        _ => "Cancelled.".into(),
    };
    html! {
        <div class="work file" role={landmark.then_some("main")} ondragover={|event: DragEvent| event.prevent_default()} {ondrop}>
            <div class="figure">
                <div class="heading">
                    <h1 class="title">{"Repair a real file"}</h1>
                    <p class="hint"><bdi>{name.borrow().clone()}</bdi>{stored_file.as_ref().map(|stored_file| format!(", {}", bytes(stored_file.size))).unwrap_or_default()}{". Drop any file of up to 512 MiB here."}</p>
                    <div class="tools">
                        if file.1.is_some() {
                            <button onclick={choose.reform(|_| None)}>{"Use the sample"}</button>
                        }
                        <label class="choose">{"Choose a file"}<input type="file" {onchange} /></label>
                    </div>
                </div>
                <div class="canvas"><canvas ref={canvas} width={WIDTH.to_string()} height={HEIGHT.to_string()} role="img" aria-label="The file, with lost bytes hatched" /></div>
                <div class="nodes" role="group" aria-label="Nodes: press one to fail it">{for (0..s.n()).map(node)}</div>
                <p class="caption" role="status">{words}</p>
                <p class="buttons">{main}<progress key="progress" aria-label="Progress" hidden={busy.is_none()} value={decimal(busy.as_ref().map_or(0.0, |busy| busy.1), 2)} /></p>
            </div>
            <div class="side" role="group" aria-label="Results" tabindex="0">
                {for stored_file.iter().map(|stored_file| results(state, stored_file, handle.as_ref().is_some_and(|handle| handle.in_worker())))}
            </div>
        </div>
    }
}
