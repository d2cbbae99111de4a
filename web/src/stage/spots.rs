//! The layer that responds: an unseen rectangle for each spot, in grids and rows for screen readers.

use web_sys::Element;
use zigzag_render::{decimal, html::escape};
use zigzag_scene::{Region, Role, Scene, Spot};
use zigzag_story::draw::Target;

use crate::browser::{focus, get};

/// The attributes of a spot. An empty value is left out.
type Attributes = [(&'static str, String); 12];

pub struct Spots {
    layer: Element,
    /// The markup around the spots.
    skeleton: Vec<String>,
    shown: Vec<(Spot<Target>, bool)>,
}

fn attributes(spot: &Spot<Target>, is_stop: bool) -> Attributes {
    let Target { cell, press, .. } = &spot.target;
    let role = match spot.role {
        Role::ColumnHead(_) => "columnheader",
        Role::RowHead(_) => "rowheader",
        Role::Cell(_) => "gridcell",
        Role::Free if press.is_some() => "button",
        Role::Free => "img",
    };
    // A heading's name is said again with each of its cells, so what pressing it does is kept apart.
    let (name, effect) =
        spot.label.split_once(", press to ").filter(|_| role == "columnheader").unwrap_or((&spot.label, ""));
    [
        ("class", if press.is_some() { "spot press" } else { "spot" }.into()),
        ("role", role.into()),
        ("aria-label", name.into()),
        ("aria-description", if effect.is_empty() { String::new() } else { format!("Press to {effect}") }),
        ("tabindex", if is_stop { "0" } else { "-1" }.into()),
        ("x", decimal(spot.rect.x0, 1)),
        ("y", decimal(spot.rect.y0, 1)),
        ("width", decimal(spot.rect.width(), 1)),
        ("height", decimal(spot.rect.height(), 1)),
        ("data-node", cell.map(|(cell, _)| cell.node.to_string()).unwrap_or_default()),
        ("data-row", cell.map(|(cell, _)| cell.row.to_string()).unwrap_or_default()),
        ("data-state", cell.map_or("", |(_, state)| state.word()).into()),
    ]
}

/// Appends to `pieces`, whose last is open, so that there is one before each of the region's spots.
fn push_skeleton(pieces: &mut Vec<String>, region: &Region<Target>) {
    let mut open = pieces.pop().unwrap_or_default();
    let label = escape(&region.label);
    for part in region.spots.chunk_by(|a, b| a.role.row().is_some() == b.role.row().is_some()) {
        let is_grid = part[0].role.row().is_some();
        // One region may have a grid and a group, which must not go by the same name.
        let [role, lead] = match is_grid {
            true => ["grid", ""],
            false => ["group", if part.len() < region.spots.len() { "More in: " } else { "" }],
        };
        open += &format!("<g role=\"{role}\" aria-label=\"{lead}{label}\">");
        for row in part.chunk_by(|a, b| a.role.row() == b.role.row()) {
            open += if is_grid { "<g role=\"row\">" } else { "<g>" };
            pieces.extend(row.iter().map(|_| std::mem::take(&mut open)));
            open += "</g>";
        }
        open += "</g>";
    }
    if region.spots.is_empty() {
        open += &format!("<g role=\"img\" aria-label=\"{label}\"/>");
    }
    pieces.push(open);
}

/// A region's spots, each with whether Tab stops at it. From there the arrow keys reach the others.
fn with_stops(region: &Region<Target>) -> impl Iterator<Item = (Spot<Target>, bool)> {
    let stop = region.spots.iter().position(|spot| spot.target.press.is_some()).unwrap_or(0);
    region.spots.iter().enumerate().map(move |(at, spot)| (spot.clone(), at == stop))
}

impl Spots {
    pub fn new(layer: Element) -> Self {
        Self { layer, skeleton: Vec::new(), shown: Vec::new() }
    }

    /// The element of the spot at a place in the scene.
    pub fn element(&self, at: usize) -> Option<Element> {
        self.layer.query_selector(&format!("[data-at='{at}']")).ok()?
    }

    /// Changes attributes alone, so that a spot under a pointer or with the focus stays the same element.
    fn mend(&self, spots: &[(Spot<Target>, bool)]) -> Option<()> {
        let elements = self.layer.query_selector_all("[data-at]").ok()?;
        for (at, (old, new)) in self.shown.iter().zip(spots).enumerate().filter(|(_, (old, new))| old != new) {
            let element = Element::from(wasm_bindgen::JsValue::from(elements.get(at as u32)?));
            let pairs = attributes(&old.0, old.1).into_iter().zip(attributes(&new.0, new.1));
            for (_, (name, value)) in pairs.filter(|(old, new)| old != new) {
                if value.is_empty() { element.remove_attribute(name) } else { element.set_attribute(name, &value) }
                    .ok();
            }
        }
        Some(())
    }

    fn replace(&self, skeleton: &[String], spots: &[(Spot<Target>, bool)]) {
        let mut markup = skeleton[0].clone();
        for (at, ((spot, is_stop), after)) in spots.iter().zip(&skeleton[1..]).enumerate() {
            markup += &format!("<rect data-at=\"{at}\"");
            for (name, value) in attributes(spot, *is_stop).iter().filter(|(_, value)| !value.is_empty()) {
                markup.extend([" ", name, "=\"", &escape(value), "\""]);
            }
            markup.extend(["/>", after]);
        }
        let focused = Element::from(get(&self.layer.get_root_node(), "activeElement"));
        let focused = Some(focused).filter(|element| element.is_object() && self.layer.contains(Some(element)));
        let place = focused.and_then(|element| element.get_attribute("data-at")?.parse::<usize>().ok());
        // Redrawing takes the focus from a spot for a moment, which is nothing that the reader did.
        self.layer.set_attribute("data-painting", "").ok();
        self.layer.set_inner_html(&markup);
        place.and_then(|at| self.element(at).or_else(|| self.element(0))).inspect(focus);
        self.layer.remove_attribute("data-painting").ok();
    }

    pub fn paint(&mut self, scene: &Scene<Target>) {
        let mut skeleton = Vec::new();
        // The whole has the page's title for its name, so it is worth hearing only if it has spots or is all there is.
        let is_silent = scene.regions.len() > 1 && scene.regions[0].spots.is_empty();
        scene.regions.iter().skip(is_silent.into()).for_each(|region| push_skeleton(&mut skeleton, region));
        let spots: Vec<_> = scene.regions.iter().flat_map(with_stops).collect();
        if skeleton == self.skeleton {
            self.mend(&spots);
        } else {
            self.replace(&skeleton, &spots);
        }
        self.skeleton = skeleton;
        self.shown = spots;
    }
}
