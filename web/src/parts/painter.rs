//! Puts a panel's items into its `<svg>`.
//!
//! A drawing has thousands of elements, and the browser parses them from markup several times faster than it makes
//! them one call at a time. So items go in as runs of markup, and only what has changed is replaced.

use std::{ops::Range, rc::Rc};

use wasm_bindgen::UnwrapThrowExt;
use web_sys::Element;
use zigzag_figure::{
    Figure,
    draw::{Item, Motion, Panel, Role, Shape, decimal},
    export::svg::{Colours, Writer, escape},
};

use crate::browser::{document, focus, get};

/// The most items in a run that is not a row of a table.
const RUN: usize = 24;

fn row_of(item: &Item) -> Option<usize> {
    item.spot.as_ref()?.role.row()
}

/// The item of a table at which Tab stops; with none, it stops at the panel.
fn tab_stop(panel: &Panel) -> Option<usize> {
    panel
        .items
        .iter()
        .position(|item| row_of(item).is_some() && item.spot.as_ref().is_some_and(|spot| spot.press.is_some()))
}

/// What the items of a run have in common.
fn kind(item: &Item) -> (Option<usize>, bool, bool) {
    (row_of(item), item.spot.is_some(), item.spot.is_none() && item.motion.is_some())
}

fn runs(panel: &Panel) -> Vec<Range<usize>> {
    let alike = panel.items.chunk_by(|a, b| kind(a) == kind(b));
    let runs = alike.flat_map(|items| items.chunks(if row_of(&items[0]).is_some() { usize::MAX } else { RUN }));
    runs.scan(0, |end, items| Some(std::mem::replace(end, *end + items.len())..*end)).collect()
}

fn write_item(writer: &mut Writer, item: &Item, at: usize, stop: bool) {
    if let Some(spot) = &item.spot {
        let role = match spot.role {
            Role::ColumnHead(_) => "columnheader",
            Role::RowHead(_) => "rowheader",
            Role::Cell(_) => "gridcell",
            Role::Free if spot.press.is_some() => "button",
            Role::Free => "img",
        };
        writer.out += "<g";
        writer.word("class", if spot.press.is_some() { "spot press" } else { "spot" });
        writer.word("role", role);
        writer.word("aria-label", &escape(&spot.label));
        writer.word("tabindex", if stop { "0" } else { "-1" });
        writer.word("data-at", &at.to_string());
        if let Some((cell, state)) = spot.cell {
            writer.word("data-node", &cell.node.to_string());
            writer.word("data-row", &cell.row.to_string());
            writer.word("data-state", state.word());
        }
        writer.out.push('>');
        if !matches!(item.shapes.first(), Some(Shape::Box { rect, .. }) if *rect == spot.rect) {
            writer.out += "<rect class=\"hit\"";
            writer.frame(spot.rect);
            writer.out += "/>";
        }
    }
    if let Some((motion, delay)) = item.motion {
        let (class, (dx, dy)) = match motion {
            Motion::Appear => ("appear", (0.0, 0.0)),
            Motion::Draw => ("draw", (0.0, 0.0)),
            Motion::Arrive(from) => ("arrive", from),
            Motion::Pass(from) => ("pass", from),
        };
        writer.out += &format!(
            "<g class=\"{class}\" style=\"--dx:{}px;--dy:{}px;--wait:{}\">",
            decimal(dx, 1),
            decimal(dy, 1),
            decimal(delay, 2)
        );
    }
    // Every item is one element, so that it can be replaced alone.
    let wrapped = item.spot.is_none() && item.motion.is_none() && item.shapes.len() != 1;
    writer.out += if wrapped { "<g>" } else { "" };
    for shape in &item.shapes {
        writer.shape(shape);
        if matches!(item.motion, Some((Motion::Draw, _))) {
            writer.out.insert_str(writer.out.len() - "/>".len(), " pathLength=\"1\"");
        }
    }
    writer.out += &"</g>".repeat(usize::from(item.motion.is_some()) + usize::from(item.spot.is_some() || wrapped));
}

fn markup(panel: &Panel, runs: &[Range<usize>]) -> String {
    let (mut writer, stop) = (Writer { out: String::new(), colours: Colours::Classes }, tab_stop(panel));
    for run in runs {
        let first = &panel.items[run.start];
        writer.out += if row_of(first).is_some() {
            "<g role=\"row\">"
        } else if first.spot.is_some() {
            "<g>"
        } else {
            "<g aria-hidden=\"true\">"
        };
        run.clone().for_each(|at| write_item(&mut writer, &panel.items[at], at, stop == Some(at)));
        writer.out += "</g>";
    }
    writer.out
}

/// An `<svg>`, and what it shows.
pub struct Painter {
    svg: Element,
    shown: Option<(Rc<Figure>, u32)>,
}

impl Default for Painter {
    fn default() -> Self {
        let svg =
            document().create_element_ns(Some("http://www.w3.org/2000/svg"), "svg").expect_throw("svg is a valid name");
        svg.set_attribute("data-keyed", "").ok();
        Self { svg, shown: None }
    }
}

impl Painter {
    /// Shows the panel at `place`, and returns the element. Motion starts again if `take` has changed.
    pub fn paint(&mut self, figure: Rc<Figure>, place: (usize, usize), take: u32) -> Element {
        let svg = &self.svg;
        let (before, blank) = (self.shown.replace((figure.clone(), take)), Panel::default());
        let (old, new) = (
            before.as_ref().map_or(&blank, |(figure, _)| &figure.panels[place.0][place.1]),
            &figure.panels[place.0][place.1],
        );
        let again = before.as_ref().is_none_or(|&(_, last)| last != take);
        let (old_runs, new_runs, stop) = (runs(old), runs(new), tab_stop(new));
        let alike = tab_stop(old) == stop;
        let differs = |at: &usize| old.items[*at] != new.items[*at] || (again && new.items[*at].motion.is_some());
        // A run is mended item by item if little of it has changed, and else replaced.
        let (mut changed, mut mended) = (Vec::new(), Vec::new());
        for (index, run) in new_runs.iter().enumerate() {
            let comparable =
                old_runs.get(index) == Some(run) && kind(&old.items[run.start]) == kind(&new.items[run.start]);
            let items = comparable.then(|| run.clone().filter(differs).collect::<Vec<_>>());
            match items.filter(|items| alike && 2 * items.len() <= run.len()) {
                Some(items) => mended.extend(items.into_iter().map(|at| (index, at))),
                None => changed.push(index),
            }
        }

        let attributes = [
            ("viewBox", format!("0 0 {} {}", decimal(new.width, 1), decimal(new.height, 1))),
            ("role", if new.is_table() { "grid" } else { "group" }.into()),
            ("aria-label", new.label.clone()),
            ("tabindex", if stop.is_none() && !new.items.is_empty() { "0" } else { "-1" }.into()),
        ];
        for (name, value) in attributes.iter().filter(|(name, value)| svg.get_attribute(name).as_ref() != Some(value)) {
            svg.set_attribute(name, value).ok();
        }
        let focused = Element::from(get(&svg.get_root_node(), "activeElement"));
        let focused =
            (focused.is_object() && svg.contains(Some(&focused))).then(|| focused.get_attribute("data-at")).flatten();
        svg.set_attribute("data-painting", "").ok();
        if changed.len() == new_runs.len() {
            svg.set_inner_html(&markup(new, &new_runs));
        } else {
            let children = svg.children();
            for (index, at) in mended {
                let mut writer = Writer { out: String::new(), colours: Colours::Classes };
                write_item(&mut writer, &new.items[at], at, stop == Some(at));
                let item = children
                    .item(index as u32)
                    .and_then(|run| run.children().item((at - new_runs[index].start) as u32));
                item.inspect(|item| item.set_outer_html(&writer.out));
            }
            (new_runs.len()..old_runs.len()).for_each(|_| _ = svg.last_element_child().map(|last| last.remove()));
            for batch in changed.chunk_by(|a, b| a + 1 == *b) {
                // The runs that the batch replaces go, and the new ones take their place in one parse.
                batch
                    .iter()
                    .filter(|&&at| at < old_runs.len())
                    .for_each(|_| _ = children.item(batch[0] as u32).map(|run| run.remove()));
                let html = markup(new, &new_runs[batch[0]..][..batch.len()]);
                _ = children.item(batch[0] as u32).map_or_else(
                    || svg.insert_adjacent_html("beforeend", &html),
                    |next| next.insert_adjacent_html("beforebegin", &html),
                );
            }
        }
        if let Some(at) = focused {
            focus(&svg.query_selector(&format!("[data-at='{at}']")).ok().flatten().unwrap_or_else(|| svg.clone()));
        }
        svg.remove_attribute("data-painting").ok();
        svg.clone()
    }
}
