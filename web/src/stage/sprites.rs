//! The layer that is seen: a group for each sprite, kept from one instant to the next by its key.
//!
//! The browser parses markup several times faster than it makes elements one call at a time. So new sprites go in as
//! runs of markup, and one that has only moved or faded has two attributes set.

use std::{collections::BTreeMap, rc::Rc};

use web_sys::Element;
use zigzag_render::{
    decimal,
    svg::{Colours, Lettering, Writer, placement},
};
use zigzag_scene::Sprite;

pub struct Sprites {
    layer: Element,
    /// What the layer's children show, in their order.
    shown: Vec<Sprite>,
}

/// Clears all but a longest rising run of the places. Elements at the rest would be out of order.
fn keep_rising(places: &mut [Option<usize>]) {
    // For each length, the position of the lowest end of a run that long; and for each position, the one before it.
    let mut ends: Vec<usize> = Vec::new();
    let mut before = vec![None; places.len()];
    for at in (0..places.len()).filter(|&at| places[at].is_some()) {
        let length = ends.partition_point(|&end| places[end] < places[at]);
        before[at] = length.checked_sub(1).map(|shorter| ends[shorter]);
        if length == ends.len() { ends.push(at) } else { ends[length] = at }
    }
    let mut kept = ends.last().copied();
    for at in (0..places.len()).rev() {
        if kept == Some(at) { kept = before[at] } else { places[at] = None }
    }
}

fn adjust(element: &Element, old: &Sprite, new: &Sprite) {
    if old.origin != new.origin || old.scale != new.scale {
        element.set_attribute("transform", &placement(new)).ok();
    }
    if new.opacity < 1.0 {
        element.set_attribute("opacity", &decimal(new.opacity, 2)).ok();
    } else if old.opacity < 1.0 {
        element.remove_attribute("opacity").ok();
    }
}

impl Sprites {
    pub fn new(layer: Element) -> Self {
        Self { layer, shown: Vec::new() }
    }

    /// For each sprite, the place of the element that can stay to show it.
    fn reusable(&self, sprites: &[Sprite]) -> Vec<Option<usize>> {
        let mut index = BTreeMap::new();
        self.shown.iter().enumerate().for_each(|(at, sprite)| _ = index.insert(sprite.key, at));
        let alike = |old: &Sprite, new: &Sprite| Rc::ptr_eq(&old.shapes, &new.shapes) || old.shapes == new.shapes;
        let place = |new: &Sprite| index.get(&new.key).copied().filter(|&at| alike(&self.shown[at], new));
        let mut places: Vec<_> = sprites.iter().map(place).collect();
        keep_rising(&mut places);
        places
    }

    fn remove_all_but(&self, places: &[Option<usize>]) {
        if places.iter().all(Option::is_none) {
            return self.layer.set_text_content(None);
        }
        let children = self.layer.children();
        let mut kept = places.iter().flatten().rev().peekable();
        let leaving = (0..self.shown.len()).rev().filter(|at| kept.next_if_eq(&at).is_none());
        leaving.filter_map(|at| children.item(at as u32)).collect::<Vec<_>>().iter().for_each(Element::remove);
    }

    pub fn paint(&mut self, sprites: Vec<Sprite>) {
        let places = self.reusable(&sprites);
        self.remove_all_but(&places);
        let children = self.layer.children();
        let mut at = 0;
        for run in places.chunk_by(|a, b| a.is_none() && b.is_none()) {
            let here = || children.item(at as u32);
            match run[0].map(|place| &self.shown[place]) {
                Some(old)
                    if (old.origin, old.scale, old.opacity)
                        == (sprites[at].origin, sprites[at].scale, sprites[at].opacity) => {}
                Some(old) => _ = here().map(|element| adjust(&element, old, &sprites[at])),
                None => {
                    let mut writer = Writer::new(Colours::Classes, Lettering::Outlines);
                    sprites[at..][..run.len()].iter().for_each(|sprite| writer.sprite(sprite));
                    _ = match here() {
                        Some(next) => next.insert_adjacent_html("beforebegin", &writer.out),
                        None => self.layer.insert_adjacent_html("beforeend", &writer.out),
                    };
                }
            }
            at += run.len();
        }
        self.shown = sprites;
    }
}
