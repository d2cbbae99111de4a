//! Gets the rest of this step and all of the next ready, in the time that is left between frames.

use std::{cell::Cell, rc::Rc};

use gloo_timers::future::TimeoutFuture;
use yew::prelude::*;
use zigzag_story::Staged;

use super::{Props, projector::Projector};

/// The sprites that are made at a time, which takes about a millisecond.
const BATCH: usize = 40;
/// The milliseconds after a step by which its first frame has been drawn.
const FIRST_FRAME: u32 = 12;

/// Lets the page draw. Says whether the work is still wanted.
async fn pause(milliseconds: u32, is_wanted: &Cell<bool>) -> bool {
    TimeoutFuture::new(milliseconds).await;
    is_wanted.get()
}

async fn make(projector: &Projector, steps: &[&Staged], is_wanted: &Cell<bool>) {
    let pictures: Vec<_> = steps.iter().map(|staged| &staged.scene.picture).collect();
    let mut wanted = projector.sprites.borrow_mut().wanted(&pictures);
    while !wanted.is_empty() {
        projector.sprites.borrow_mut().prepare(wanted.split_off(wanted.len().saturating_sub(BATCH)));
        if !pause(0, is_wanted).await {
            return;
        }
    }
}

#[hook]
pub fn use_idle_time(projector: &Rc<Projector>, props: &Props) {
    let (projector, staged, next) = (projector.clone(), props.staged.clone(), props.next.clone());
    use_effect_with((Rc::as_ptr(&staged).addr(), props.cue.take), move |_| {
        let is_wanted = Rc::new(Cell::new(true));
        let withdraw = is_wanted.clone();
        wasm_bindgen_futures::spawn_local(async move {
            if pause(FIRST_FRAME, &is_wanted).await {
                make(&projector, &[&staged], &is_wanted).await;
            }
            // A reader may ask for the next step at any time. The player will not until the motion has ended.
            while projector.is_busy() && pause(100, &is_wanted).await {}
            let Some(next) = is_wanted.get().then(|| next.emit(())).flatten() else { return };
            if pause(0, &is_wanted).await {
                make(&projector, &[&staged, &next], &is_wanted).await;
            }
        });
        move || withdraw.set(false)
    });
}
