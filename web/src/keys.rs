//! Keyboard shortcuts.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::EventTarget;
use yew::prelude::*;
use zigzag_core::player::{Action, Dialog};
use zigzag_story::Edit;

use crate::browser::{closest, tell_parent, window};

/// The list behind `?`.
pub const SHORTCUTS: [(&str, &str); 9] = [
    ("Space", "Play or pause"),
    ("← →", "Previous or next step"),
    ("Home, End", "First or last step"),
    ("Tab", "Move between controls and figures"),
    ("← ↑ → ↓", "In a figure: move from cell to cell"),
    ("Enter", "In a figure: fail a node, or edit, pick or corrupt a cell"),
    ("Page Up, Page Down", "While presenting: previous or next step, or screen of a lesson"),
    ("Escape", "Close a dialog, stop editing, or stop presenting"),
    ("?", "Show this list"),
];

/// Where the lab stands, which decides whose keys are whose.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Page,
    Presenting,
    Frame,
    Element,
}

fn action(event: &KeyboardEvent, setting: Setting) -> Option<Action> {
    let key = event.key();
    let pages = match key.as_str() {
        "PageUp" => Some((-1, "prev")),
        "PageDown" => Some((1, "next")),
        _ => None,
    };
    if event.default_prevented() || event.ctrl_key() || event.meta_key() || event.alt_key() {
        return None;
    }
    if let (Some((_, method)), Setting::Frame) = (pages, setting) {
        // The frame has the focus, so hand a presenter's keys back in the form that reveal.js listens for.
        event.prevent_default();
        tell_parent(&format!("{{\"method\":\"{method}\",\"args\":[]}}").into());
    }
    let typing = closest(event, "input:not([type=range]), textarea, select").is_some();
    let in_dialog = setting != Setting::Element && closest(event, "dialog").is_some();
    Some(match key.as_str() {
        _ if in_dialog => return None,
        "Escape" if setting == Setting::Presenting => Action::Present(false),
        "Escape" if closest(event, ".tools, .stage").is_some() => Action::Edit(Edit::Select(None)),
        _ if typing => return None,
        "PageUp" | "PageDown" if setting == Setting::Presenting => Action::Turn(pages?.0),
        "ArrowLeft" => Action::Step(-1),
        "ArrowRight" => Action::Step(1),
        "Home" => Action::Step(isize::MIN),
        "End" => Action::Step(isize::MAX),
        " " if closest(event, "button, summary, a").is_none() => Action::TogglePlay,
        "?" if setting != Setting::Element => Action::Open(Some(Dialog::Keys)),
        _ => return None,
    })
}

/// Listens on the window or, for an element among others, only inside `root`.
#[hook]
pub fn use_keys(root: &NodeRef, setting: Setting, send: &Callback<Action>) {
    use_effect_with((root.clone(), setting, send.clone()), |(root, setting, send)| {
        let (setting, send) = (*setting, send.clone());
        // Yew hears events at the top of its tree; the root node is above that, so figures get their keys first.
        let target: Option<EventTarget> = if setting == Setting::Element {
            root.get().map(|node| node.get_root_node().into())
        } else {
            Some(window().into())
        };
        let root = root.clone();
        let listen = move |event: &Event| {
            let inside = setting != Setting::Element || closest(event, ".lab").map(web_sys::Node::from) == root.get();
            let Some(event) = event.dyn_ref::<KeyboardEvent>().filter(|_| inside) else { return };
            if let Some(action) = action(event, setting) {
                event.prevent_default();
                send.emit(action);
            }
            if event.default_prevented() {
                event.stop_propagation();
            }
        };
        let listener = target.map(|target| {
            EventListener::new_with_options(&target, "keydown", EventListenerOptions::enable_prevent_default(), listen)
        });
        move || drop(listener)
    });
}
