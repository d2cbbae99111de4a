//! Following the space that the figure has.

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;
use zigzag_figure::Room;

use crate::browser::{object, tell_parent};

/// The least scale at which formulas are still worth drawing.
const LEGIBLE: f32 = 0.64;

/// Calls `resized` with the stage now, and whenever its size changes while it is visible, until the returned function
/// is called.
fn watch<F: Fn(&Element) + 'static>(stage: Option<Element>, resized: F) -> impl FnOnce() + use<F> {
    let watching = stage.and_then(|stage| {
        let watched = stage.clone();
        let listener = Closure::<dyn Fn()>::new(move || _ = (stage.client_width() > 0).then(|| resized(&stage)));
        let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
        observer.observe(&watched);
        Some((observer, listener))
    });
    move || _ = watching.map(|(observer, _)| observer.disconnect())
}

/// The room on the stage. Only an embed can be short: the page grows to hold its figure.
#[hook]
pub fn use_room(stage: &NodeRef, embedded: bool) -> Room {
    let room = use_state_eq(|| Room::AMPLE);
    let set = room.setter();
    use_effect_with(stage.clone(), move |stage| {
        watch(stage.cast(), move |stage| {
            let short = embedded && stage.closest(".lab").ok().flatten().is_some_and(|lab| lab.client_height() < 470);
            let room =
                Room { width: ((stage.client_width() / 20 * 20) as f32 / LEGIBLE).min(Room::AMPLE.width), short };
            set.set(room);
        })
    });
    *room
}

/// Tells a frame's host the height at which the figure, at this width, has its natural size.
#[hook]
pub fn use_height_reports(stage: &NodeRef, size: (f32, f32), active: bool) {
    let told = use_mut_ref(|| 0);
    use_effect_with((stage.clone(), size, active), move |(stage, ..)| {
        watch(stage.cast().filter(|_| active), move |stage| {
            let whole = stage.closest(".lab").ok().flatten().map_or(0, |lab| lab.scroll_height());
            let scale = (stage.client_width() as f32 / size.0).clamp(LEGIBLE, 1.0);
            let wanted = whole - stage.client_height() + (scale * size.1) as i32 + 2;
            if (told.replace(wanted) - wanted).abs() > 1 {
                tell_parent(&object(&[("type", "zigzag-lab:height".into()), ("height", wanted.into())]));
            }
        })
    });
}
