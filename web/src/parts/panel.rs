//! A drawing as live SVG, which the pointer, the keyboard and screen readers can all get around in.

use std::rc::Rc;

use web_sys::Element;
use yew::{prelude::*, virtual_dom::VTag};
use zigzag_figure::{
    Edit, Figure,
    draw::{Item, Motion, Panel, Role, Shape, Spot, decimal},
    export::svg,
};

use super::maybe;
use crate::{
    browser::{closest, focus},
    model::Action,
};

fn mount(element: svg::Element) -> VTag {
    let mut tag = VTag::new(element.tag);
    element.attributes.into_iter().for_each(|(name, value)| tag.add_attribute(name, value));
    tag.add_children(element.children.into_iter().map(|child| mount(child).into()));
    if !element.text.is_empty() {
        tag.add_child(element.text.into());
    }
    tag
}

pub fn shape(shape: &Shape) -> VTag {
    mount(svg::element(shape, &|paint| format!("var(--{})", paint.name())))
}

#[derive(Properties, PartialEq)]
struct ItemProps {
    item: Item,
    at: usize,
    /// Changes when the item's motion should start again.
    take: u32,
    tab_stop: bool,
}

#[component]
fn Drawn(ItemProps { item, at, take, tab_stop }: &ItemProps) -> Html {
    let (class, (dx, dy)) = match item.motion.map(|(motion, _)| motion) {
        None => ("", (0.0, 0.0)),
        Some(Motion::Appear) => ("appear", (0.0, 0.0)),
        Some(Motion::Draw) => ("draw", (0.0, 0.0)),
        Some(Motion::Arrive(from)) => ("arrive", from),
        Some(Motion::Pass(from)) => ("pass", from),
    };
    let shapes = item.shapes.iter().map(shape).map(|mut tag| {
        if class == "draw" {
            tag.add_attribute("pathLength", "1");
        }
        Html::from(tag)
    });
    let picture = match item.motion {
        Some((_, delay)) => {
            let style = format!("--dx:{}px;--dy:{}px;--wait:{}", decimal(dx, 1), decimal(dy, 1), decimal(delay, 2));
            html! { <g key={*take} {class} ~style={style} aria-hidden="true">{for shapes}</g> }
        }
        None => html! { <g key="still" aria-hidden="true">{for shapes}</g> },
    };
    let Some(Spot { rect, label, role, cell, press, .. }) = &item.spot else { return picture };
    let role = match role {
        Role::ColumnHead(_) => "columnheader",
        Role::RowHead(_) => "rowheader",
        Role::Cell(_) => "gridcell",
        Role::Free if press.is_some() => "button",
        Role::Free => "img",
    };
    let [x, y, width, height] = [rect.x, rect.y, rect.w, rect.h].map(|length| decimal(length, 1));
    html! {
        <g class={if press.is_some() { "spot press" } else { "spot" }} {role} aria-label={label.clone()} tabindex={if *tab_stop { "0" } else { "-1" }}
            data-at={at.to_string()} data-node={cell.map(|(cell, _)| cell.node.to_string())} data-row={cell.map(|(cell, _)| cell.row.to_string())}
            data-state={cell.map(|(_, state)| state.word())}>
            {picture}
            <rect key="hit" class="hit" {x} {y} {width} {height} />
        </g>
    }
}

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
    let (root, place) = (use_node_ref(), *place);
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
    let onfocusin = on(figure, place, move |_: FocusEvent, _, spot| tab.emit(spot.and_then(|(_, spot)| spot.probe)));
    let onclick =
        on(figure, place, move |_: MouseEvent, _, spot| click.emit(spot.and_then(|(_, spot)| spot.press.clone())));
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
        let (Some(svg), Some(_)) = (svg.cast::<Element>(), neighbour(panel, None, direction)) else { return };
        event.prevent_default();
        svg.set_attribute("data-keyed", "").ok();
        let next = neighbour(panel, spot.map(|(at, _)| at), direction);
        next.and_then(|at| svg.query_selector(&format!("[data-at='{at}']")).ok()?).inspect(focus);
    });
    let keyed = |on: bool| {
        let svg = root.clone();
        move || _ = svg.cast::<Element>().map(|svg| svg.toggle_attribute_with_force("data-keyed", on))
    };
    let (by_pointer, by_default) = (keyed(false), keyed(true));
    let onpointerdown = Callback::from(move |_| by_pointer());
    let onfocusout = point.reform(move |event: FocusEvent| {
        if closest(&event, "svg:not(:hover)").is_some() {
            by_default();
        }
        None
    });

    let row_of = |item: &Item| item.spot.as_ref().and_then(|spot| spot.role.row());
    let stop = panel
        .items
        .iter()
        .position(|item| row_of(item).is_some() && item.spot.as_ref().is_some_and(|spot| spot.press.is_some()));
    let (is_table, mut next) = (panel.is_table(), 0);
    let rows = panel.items.chunk_by(|a, b| row_of(a) == row_of(b)).map(|items| {
        let first = next;
        next += items.len();
        let drawn = |(at, item): (usize, &Item)| html! { <Drawn key={at} item={item.clone()} {at} take={item.motion.map_or(0, |_| *take)} tab_stop={stop == Some(at)} /> };
        html! { <g key={first} role={row_of(&items[0]).map(|_| "row")}>{for (first..).zip(items).map(drawn)}</g> }
    });
    let (width, height, empty) = (decimal(panel.width, 1), decimal(panel.height, 1), panel.items.is_empty());
    html! {
        <div class={if empty { "panel spare" } else { "panel" }} ~style={format!("--pw:{width};--ph:{height}")}>
            <svg ref={root} viewBox={format!("0 0 {width} {height}")} role={if is_table { "grid" } else { "group" }} aria-label={panel.label.clone()}
                tabindex={(stop.is_none() && !empty).then_some("0")} data-keyed="" {onpointerover} onpointerleave={point.reform(|_| None)}
                {onpointerdown} {onfocusin} {onfocusout} {onclick} {onkeydown}>
                {for rows}
            </svg>
        </div>
    }
}
