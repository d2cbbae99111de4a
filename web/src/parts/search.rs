//! Carries a run's search on in slices, so that the page stays responsive, and hands in what it finds.

use std::{cell::Cell, rc::Rc};

use gloo_timers::future::TimeoutFuture;
use yew::prelude::*;
use zigzag_core::{
    State,
    player::{Action, Cue},
};

use crate::browser::now;

/// The milliseconds of searching between pauses for the page.
const SLICE: f64 = 8.0;
/// The milliseconds for which a new picture has the page to itself.
const RIGHT_OF_WAY: f64 = 100.0;

thread_local! {
    /// When searches may go on.
    static RESUMES: Cell<f64> = const { Cell::new(0.0) };
}

/// A state that equals any other with its run.
struct Run(State);

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        self.0.shares_run(&other.0)
    }
}

/// Keeps all searches waiting for a moment after each new picture.
#[hook]
pub fn use_right_of_way(cue: Cue) {
    use_memo(cue.take, |_| RESUMES.set(now() + RIGHT_OF_WAY));
}

/// Lets the page draw, and then advances for one slice. Says whether there is more to do.
pub async fn slice(pause: u32, advance: &mut dyn FnMut() -> bool) -> bool {
    TimeoutFuture::new(pause).await;
    let until = now() + SLICE;
    while (RESUMES.get()..until).contains(&now()) {
        if !advance() {
            return false;
        }
    }
    true
}

#[hook]
pub fn use_search(state: &State, send: &Callback<Action>) {
    let send = send.clone();
    use_effect_with(Run(state.clone()), move |Run(state)| {
        let wanted = Rc::new(Cell::new(true));
        if let Some(mut search) = state.search() {
            let wanted = wanted.clone();
            wasm_bindgen_futures::spawn_local(async move {
                while wanted.get() && slice(4, &mut || search.advance()).await {}
                if wanted.get() {
                    search.finding().into_iter().for_each(|finding| send.emit(Action::Found(finding)));
                }
            });
        }
        move || wanted.set(false)
    });
}
