//! Carries a run's search on in slices, so that the page stays responsive, and hands in what it finds.

use std::{cell::Cell, rc::Rc};

use gloo_timers::future::TimeoutFuture;
use yew::prelude::*;
use zigzag_core::{State, player::Action};

use crate::browser::now;

/// The milliseconds of searching at a time, and of the pauses for the page.
const SLICE: f64 = 8.0;
const PAUSE: u32 = 4;

/// The milliseconds for which a new step has the page to itself.
const RIGHT_OF_WAY: f64 = 100.0;

/// A state that equals any other with its run.
struct Run(State);

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        self.0.shares_run(&other.0)
    }
}

/// Advances for one slice. Says whether there is more to do.
pub fn slice(advance: &mut dyn FnMut() -> bool) -> bool {
    let until = now() + SLICE;
    while now() < until {
        if !advance() {
            return false;
        }
    }
    true
}

#[hook]
pub fn use_search(state: &State, send: &Callback<Action>) {
    let send = send.clone();
    let resumes = use_memo(Run(state.clone()), |_| Cell::new(0.0));
    use_memo(state.step(), |_| resumes.set(now() + RIGHT_OF_WAY));
    use_effect_with(Run(state.clone()), move |Run(state)| {
        let wanted = Rc::new(Cell::new(true));
        if let Some(mut search) = state.search() {
            let wanted = wanted.clone();
            wasm_bindgen_futures::spawn_local(async move {
                let mut more = true;
                while wanted.get() && more {
                    TimeoutFuture::new(PAUSE).await;
                    more = now() < resumes.get() || slice(&mut || search.advance());
                }
                if wanted.get() {
                    search.finding().into_iter().for_each(|finding| send.emit(Action::Found(finding)));
                }
            });
        }
        move || wanted.set(false)
    });
}
