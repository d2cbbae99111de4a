//! A drawing as live SVG, which the pointer, the keyboard and screen readers can all get around in.

use std::rc::Rc;

use yew::prelude::*;
use zigzag_figure::{
    Edit, Figure,
    draw::{Panel, Spot, decimal},
};

use super::{maybe, painter::Painter};
use crate::{
    browser::{closest, focus},
    model::Action,
};

/// The spot nearest to spot `from` in a direction, favouring those in line with it.
fn neighbour(panel: &Panel, from: Option<usize>, (dx, dy): (f32, f32)) -> Option<usize> {
    let mut spots =
        panel.items.iter().enumerate().filter_map(|(at, item)| Some((at, item.spot.as_ref()?.rect.centre())));
    let Some(from) = from else { return spots.next().map(|(at, _)| at) };
    let (x0, y0) = panel.items[from].spot.as_ref()?.rect.centre();
    let distance = |(at, (x, y)): (usize, (f32, f32))| {
        let (along, across) = ((x - x0) * dx + (y - y0) * dy, (x - x0) * dy + (y - y0) * dx);
        (along > 2.0).then_some(((along + 4.0 * across.abs()) as u32, at))
    };
    spots.filter_map(distance).min().map(|(_, at)| at)
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub figure: Rc<Figure>,
    /// The panel's row in the figure, and its place in the row.
    pub place: (usize, usize),
    pub take: u32,
    pub send: Callback<Action>,
}

#[component]
pub fn Drawing(Props { figure, place, take, send }: &Props) -> Html {
    let place = *place;
    // Painted while rendering, not in an effect, which Yew may put off until after the next frame.
    let painter = use_mut_ref(Painter::default);
    let root = painter.borrow_mut().paint(figure.clone(), place, *take);
    let panel = &figure.panels[place.0][place.1];
    // A handler that is given the panel, and the spot at which its event happened.
    fn on<E: AsRef<Event> + 'static>(
        figure: &Rc<Figure>,
        place: (usize, usize),
        handle: impl Fn(E, &Panel, Option<(usize, &Spot)>) + 'static,
    ) -> Callback<E> {
        let figure = figure.clone();
        Callback::from(move |event: E| {
            let panel = &figure.panels[place.0][place.1];
            let at = closest(event.as_ref(), "[data-at]")
                .and_then(|spot| spot.get_attribute("data-at")?.parse::<usize>().ok());
            handle(event, panel, at.and_then(|at| Some((at, panel.items.get(at)?.spot.as_ref()?))));
        })
    }
    let point = send.reform(|probe| Action::Edit(Edit::Point(probe)));
    let press = maybe(send, |edit: Option<Edit>| edit.map(Action::Edit));
    let (hover, tab, click) = (point.clone(), point.clone(), press.clone());
    let onpointerover =
        on(figure, place, move |_: PointerEvent, _, spot| hover.emit(spot.and_then(|(_, spot)| spot.probe)));
    let onfocusin = on(figure, place, move |event: FocusEvent, _, spot| {
        if closest(&event, "[data-painting]").is_none() {
            tab.emit(spot.and_then(|(_, spot)| spot.probe));
        }
    });
    let onclick =
        on(figure, place, move |_: MouseEvent, _, spot| click.emit(spot.and_then(|(_, spot)| spot.press.clone())));
    // A finger leaves as soon as it lifts, but what it tapped should stay pointed at.
    let onpointerleave =
        maybe(send, |event: PointerEvent| (event.pointer_type() != "touch").then_some(Action::Edit(Edit::Point(None))));
    let svg = root.clone();
    let onkeydown = on(figure, place, move |event: KeyboardEvent, panel, spot| {
        // After a click, the arrow keys and Space still work the player.
        let by_keyboard = closest(&event, "[data-keyed]").is_some();
        let direction = match event.key().as_str() {
            _ if event.alt_key() || event.ctrl_key() || event.meta_key() => return,
            "ArrowLeft" if by_keyboard => (-1.0, 0.0),
            "ArrowRight" if by_keyboard => (1.0, 0.0),
            "ArrowUp" => (0.0, -1.0),
            "ArrowDown" => (0.0, 1.0),
            key if key == "Enter" || (key == " " && by_keyboard) => {
                event.prevent_default();
                return press.emit(spot.and_then(|(_, spot)| spot.press.clone()));
            }
            _ => return,
        };
        if neighbour(panel, None, direction).is_none() {
            return;
        }
        event.prevent_default();
        svg.set_attribute("data-keyed", "").ok();
        let next = neighbour(panel, spot.map(|(at, _)| at), direction);
        next.and_then(|at| svg.query_selector(&format!("[data-at='{at}']")).ok()?).inspect(focus);
    });
    let keyed = |on: bool| {
        let svg = root.clone();
        move || _ = svg.toggle_attribute_with_force("data-keyed", on)
    };
    let (by_pointer, by_default) = (keyed(false), keyed(true));
    let onpointerdown = Callback::from(move |_| by_pointer());
    let onfocusout = maybe(send, move |event: FocusEvent| {
        // Redrawing takes the focus from a cell for a moment, and gives it back.
        if closest(&event, "[data-painting]").is_some() {
            return None;
        }
        if closest(&event, "svg:not(:hover)").is_some() {
            by_default();
        }
        Some(Action::Edit(Edit::Point(None)))
    });

    let (width, height, empty) = (decimal(panel.width, 1), decimal(panel.height, 1), panel.items.is_empty());
    html! {
        <div class={if empty { "panel spare" } else { "panel" }} ~style={format!("--pw:{width};--ph:{height}")}
            {onpointerover} {onpointerleave} {onpointerdown} {onfocusin} {onfocusout} {onclick} {onkeydown}>
            {Html::VRef(root.into())}
        </div>
    }
}
