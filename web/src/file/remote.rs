//! The page's handle on the engine, wherever that runs.

use js_sys::{Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Worker;
use yew::Callback;

use super::{
    engine::Engine,
    messages::{Message, News, Order},
};
use crate::browser::get;

/// The milliseconds of work between frames when the engine shares the page's thread.
const SLICE: f64 = 10.0;

enum Place {
    Worker(Worker),
    Page(Engine),
}

/// Dropping it stops the engine and frees the nodes.
pub struct Remote {
    place: Place,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl Remote {
    /// Starts the engine in the worker that `spawn` promises or, failing that, here.
    pub async fn start(spawn: Option<Function>, hear: Callback<News>) -> Self {
        let promise = spawn.and_then(|spawn| spawn.call0(&JsValue::NULL).ok());
        let worker = match promise {
            Some(promise) => JsFuture::from(Promise::from(promise)).await.ok().map(Worker::from),
            None => None,
        };
        let wrapped = worker.is_some();
        let listener = Closure::<dyn Fn(JsValue)>::new(move |message: JsValue| {
            News::read(if wrapped { get(&message, "data") } else { message })
                .into_iter()
                .for_each(|news| hear.emit(news));
        });
        let tell: &Function = listener.as_ref().unchecked_ref();
        let place = match worker {
            Some(worker) => {
                worker.set_onmessage(Some(tell));
                Place::Worker(worker)
            }
            None => Place::Page(Engine::new(tell.clone(), SLICE)),
        };
        Self { place, _listener: listener }
    }

    pub fn in_worker(&self) -> bool {
        matches!(self.place, Place::Worker(_))
    }

    pub fn order(&self, order: &Order) {
        let order = order.write();
        match &self.place {
            Place::Worker(worker) => _ = worker.post_message(&order),
            Place::Page(engine) => engine.order(order),
        }
    }
}

impl Drop for Remote {
    fn drop(&mut self) {
        match &self.place {
            Place::Worker(worker) => {
                worker.set_onmessage(None);
                worker.terminate();
            }
            Place::Page(_) => self.order(&Order::Cancel),
        }
    }
}
