//! Holds the nodes and does the work, in slices. It runs in a worker or, where there can be none, on the page.

use std::{cell::RefCell, rc::Rc};

use gloo_timers::future::TimeoutFuture;
use js_sys::{Array, Function, Promise, Uint8Array};
use sha2::{Digest, Sha256};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Blob;
use zigzag_blocks::{Fused, Layout, Program, STRIPE, Store};
use zigzag_core::State;

use super::{
    messages::{Holding, Message, News, Order, Repaired},
    picture,
};
use crate::browser::{blob, call, describe, get, now, object};

/// The bytes that are read, hashed or saved between looks at the clock.
const CHUNK: usize = 1 << 20;

/// Why an order stopped: a message, or none if it was cancelled.
struct Stop(Option<String>);

impl From<zigzag_blocks::Error> for Stop {
    fn from(error: zigzag_blocks::Error) -> Self {
        Self(Some(error.to_string()))
    }
}

impl From<JsValue> for Stop {
    fn from(error: JsValue) -> Self {
        Self(Some(format!(
            "The file could not be read or saved: {}. If it is a folder or has changed, choose a file again.",
            describe(&error).trim_end_matches('.')
        )))
    }
}

/// The engine's link to the page.
struct Line {
    tell: Function,
    /// The order that is waiting.
    next: RefCell<Option<Order>>,
    /// The milliseconds of work between pauses.
    slice: f64,
    paused_at: RefCell<f64>,
}

impl Line {
    fn tell(&self, news: &News) {
        self.tell.call1(&JsValue::NULL, &news.write()).ok();
    }

    /// Once a slice is used up, reports progress and lets other events through.
    async fn breathe(&self, doing: &str, done: usize, all: usize) -> Result<(), Stop> {
        if now() - *self.paused_at.borrow() > self.slice {
            self.tell(&News::Busy(doing.into(), done as f64 / all.max(1) as f64));
            TimeoutFuture::new(0).await;
            self.paused_at.replace(now());
        }
        if self.next.borrow().is_some() { Err(Stop(None)) } else { Ok(()) }
    }

    /// The SHA-256 digest of `size` bytes, of which `from` gives some at each offset.
    async fn digest<'a>(
        &self,
        doing: &str,
        size: usize,
        from: &dyn Fn(usize) -> Option<&'a [u8]>,
    ) -> Result<String, Stop> {
        let (mut hash, mut done) = (Sha256::new(), 0);
        while let Some(bytes) = (done < size).then(|| from(done)).flatten() {
            let bytes = &bytes[..bytes.len().min(CHUNK)];
            hash.update(bytes);
            done += bytes.len();
            self.breathe(doing, done, size).await?;
        }
        Ok(hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
    }

    /// Copies a file into the data nodes, through one reused buffer where the browser allows that.
    async fn read(&self, file: &Blob, store: &mut Store) -> Result<(), Stop> {
        let stream = call(file, "stream", &JsValue::UNDEFINED)?;
        let reader = call(&stream, "getReader", &object(&[("mode", "byob".into())]))
            .or_else(|_| call(&stream, "getReader", &JsValue::UNDEFINED))?;
        let (mut buffer, mut bytes, mut done) = (Uint8Array::new_with_length(CHUNK as u32), Vec::new(), 0);
        while done < store.layout().size() {
            let part: Uint8Array =
                get(&JsFuture::from(Promise::from(call(&reader, "read", &buffer)?)).await?, "value").dyn_into()?;
            bytes.resize(part.length() as usize, 0);
            if bytes.is_empty() {
                return Err(JsValue::from("it ended early").into());
            }
            part.copy_to(&mut bytes);
            store.write(done, &bytes);
            (buffer, done) = (Uint8Array::new(&part.buffer()), done + bytes.len());
            self.breathe("Reading", done, store.layout().size()).await?;
        }
        Ok(())
    }

    async fn node_digest(&self, store: &Store, node: usize) -> Result<String, Stop> {
        let bytes = store.node(node).unwrap_or_default();
        self.digest("Taking a node's digest", bytes.len(), &|at| Some(&bytes[at..])).await
    }

    /// Runs a program on every stripe, and returns the milliseconds that the arithmetic took.
    async fn run(&self, doing: &str, store: &mut Store, program: &Program) -> Result<f64, Stop> {
        let (stripes, mut kernel, mut spent) = (store.layout().stripes(), Fused::default(), 0.0);
        for stripe in 0..stripes {
            let started = now();
            store.run(program, stripe..stripe + 1, &mut kernel)?;
            spent += now() - started;
            self.breathe(doing, stripe + 1, stripes).await?;
        }
        Ok(spent)
    }
}

/// A file in its nodes.
struct Held {
    store: Store,
    state: State,
    version: u32,
    is_sample: bool,
    holding: Holding,
    /// The digest of each dropped node, in the order of `holding.dropped`.
    digests: Vec<String>,
}

impl Held {
    async fn load(line: &Line, file: Option<Blob>, version: u32, state: State) -> Result<Self, Stop> {
        let code = &state.trial().ok_or(Stop(None))?.code;
        let (shape, sample) = (code.shape(), file.is_none().then(picture::sample).unwrap_or_default());
        let layout = Layout::new(
            shape,
            code.data_rows(),
            file.as_ref().map_or(sample.len() as u64, |file| file.size() as u64),
            STRIPE,
        )?;
        let mut store = Store::new(layout)?;
        store.write(0, &sample);
        if let Some(file) = &file {
            line.read(file, &mut store).await?;
        }
        let digest = line.digest("Taking the file's digest", layout.size(), &|at| store.read(at)).await?;
        let program = Program::record(&code.encoder(), shape, &(shape.k..shape.n()).collect::<Vec<_>>())?;
        let milliseconds = line.run("Encoding", &mut store, &program).await?;
        let (size, node_size) = (layout.size() as f64, layout.bytes(shape.rows) as f64);
        let holding = Holding {
            size,
            node_size,
            stripes: layout.stripes() as u32,
            block: layout.block() as u32,
            milliseconds,
            digest,
            ..Holding::default()
        };
        Ok(Self { store, state, version, is_sample: file.is_none(), holding, digests: Vec::new() })
    }

    /// Drops those of the state's lost nodes that are still there.
    async fn damage(&mut self, line: &Line) -> Result<(), Stop> {
        for node in self.state.scenario().lost.clone() {
            if let Err(at) = self.holding.dropped.binary_search(&node) {
                self.digests.insert(at, line.node_digest(&self.store, node).await?);
                self.store.fail(node);
                self.holding.dropped.insert(at, node);
                self.holding.repaired = None;
            }
        }
        Ok(())
    }

    async fn repair(&mut self, line: &Line) -> Result<(), Stop> {
        self.damage(line).await?;
        let (layout, nodes) = (self.store.layout(), self.holding.dropped.clone());
        let Some(plan) = self.state.repair() else {
            return Err(Stop(Some("This loss cannot be repaired.".into())));
        };
        let program = Program::record(plan, layout.shape(), &nodes)?;
        let result = async {
            nodes.iter().for_each(|&node| self.store.replace(node));
            let milliseconds = line.run("Repairing", &mut self.store, &program).await?;
            let mut nodes_match = true;
            for (&node, before) in nodes.iter().zip(&self.digests) {
                nodes_match &= line.node_digest(&self.store, node).await? == *before;
            }
            let digest = line.digest("Taking the file's digest", layout.size(), &|at| self.store.read(at)).await?;
            let forwarded = self.state.link.subject.family.on_files(self.state.scenario()).forwarded;
            let [read, sent, ordinary] =
                [program.cost.read, program.cost.sent, (layout.shape().k + forwarded) * layout.shape().rows]
                    .map(|cells| layout.bytes(cells) as f64);
            Ok(Repaired { nodes: nodes.clone(), nodes_match, read, sent, ordinary, milliseconds, digest })
        };
        match result.await {
            Ok(repaired) => {
                (self.holding.repaired, self.holding.dropped, self.digests) = (Some(repaired), Vec::new(), Vec::new())
            }
            Err(stop) => {
                // A half-built node is no node.
                nodes.iter().for_each(|&node| self.store.fail(node));
                return Err(stop);
            }
        }
        Ok(())
    }

    /// The file, read back from the nodes.
    async fn save(&self, line: &Line) -> Result<Blob, Stop> {
        let (parts, size, mut done) = (Array::new(), self.store.layout().size(), 0);
        while done < size {
            let bytes = self.store.read(done).ok_or(Stop(Some("Part of the file is lost. Repair it first.".into())))?;
            // SAFETY: the view is copied into the blob before anything can allocate and move the module's memory.
            parts.push(&blob(&Array::of1(&*unsafe { Uint8Array::view(bytes) }), "")?.into());
            done += bytes.len();
            line.breathe("Gathering the file", done, size).await?;
        }
        Ok(blob(&parts, "application/octet-stream")?)
    }
}

/// Carries out an order, and returns the file if it was to be saved.
async fn obey(line: &Line, held: &mut Option<Held>, order: Order) -> Result<Option<Blob>, Stop> {
    match (order, held.as_mut()) {
        (Order::Hold { file, version, link }, _) => {
            let state = State::open(&link).map_err(|problem| Stop(Some(problem.to_string())))?;
            // Dropped bytes cannot be undropped: bringing a node back without repair means encoding the file again.
            let lost = &state.scenario().lost;
            held.take_if(|held| {
                held.version != version
                    || !held.state.link.subject.has_code_of(&state.link.subject)
                    || held.holding.dropped.iter().any(|node| !lost.contains(node))
            });
            let held = match held {
                Some(held) => held,
                None => held.insert(
                    Held::load(line, (!file.is_null()).then(|| file.unchecked_into()), version, state.clone()).await?,
                ),
            };
            held.state = state;
            held.damage(line).await?;
        }
        (Order::Repair, Some(held)) => held.repair(line).await?,
        (Order::Save, Some(held)) => return held.save(line).await.map(Some),
        _ => {}
    }
    Ok(None)
}

/// The engine, for `web/js/page.js` to run in a worker.
#[wasm_bindgen]
pub struct Engine {
    line: Rc<Line>,
    /// What is held; empty while an order is being carried out.
    idle: Rc<RefCell<Option<Option<Held>>>>,
}

#[wasm_bindgen]
impl Engine {
    /// An engine that gives its news to `tell`, and pauses after every `slice` milliseconds of work.
    #[wasm_bindgen(constructor)]
    pub fn new(tell: Function, slice: f64) -> Self {
        Self {
            line: Rc::new(Line { tell, next: RefCell::default(), slice, paused_at: RefCell::default() }),
            idle: Rc::new(RefCell::new(Some(None))),
        }
    }

    /// Takes an order.
    pub fn order(&self, order: JsValue) {
        self.line.next.replace(Order::read(order));
        let (Some(mut held), line, idle) = (self.idle.take(), self.line.clone(), self.idle.clone()) else { return };
        spawn_local(async move {
            while let Some(order) = line.next.take() {
                let result = obey(&line, &mut held, order).await;
                if line.next.borrow().is_none() {
                    let pixels = held.as_ref().map_or(JsValue::NULL, |held| {
                        Uint8Array::from(&picture::preview(&held.store, held.is_sample)[..]).into()
                    });
                    let (saved, failure) = result.map_or_else(|Stop(failure)| (None, failure), |saved| (saved, None));
                    line.tell(&News::Idle {
                        holding: held.as_ref().map(|held| held.holding.clone()),
                        pixels,
                        saved: saved.map_or(JsValue::NULL, Into::into),
                        failure,
                    });
                }
            }
            idle.replace(Some(held));
        });
    }
}
