//! The layer that is seen: a group for each sprite, kept from one instant to the next.
//!
//! The browser parses markup several times faster than it makes elements one call at a time. So new sprites are made
//! together, if possible before they are needed, and one that has only moved or faded has two attributes set.

use std::{collections::BTreeMap, rc::Rc};

use web_sys::Element;
use zigzag_render::{
    decimal,
    svg::{Colours, Lettering, Writer, placement},
};
use zigzag_scene::{Key, Picture, Sprite};

use super::element;

/// A group, and what it shows.
type Drawn = (Sprite, Element);

pub struct Sprites {
    layer: Element,
    /// The layer's children, in their order.
    shown: Vec<Drawn>,
    /// Groups that are made but not yet in the layer, by [`address`].
    ready: BTreeMap<usize, Option<Drawn>>,
}

/// What a mark's sprites have in common, under whichever key they are drawn.
fn address(sprite: &Sprite) -> usize {
    Rc::as_ptr(&sprite.shapes).addr()
}

fn alike(old: &Sprite, new: &Sprite) -> bool {
    address(old) == address(new) || old.shapes == new.shapes
}

fn made(sprites: Vec<Sprite>) -> Vec<Drawn> {
    if sprites.is_empty() {
        return Vec::new();
    }
    let mut writer = Writer::new(Colours::Classes, Lettering::Outlines);
    sprites.iter().for_each(|sprite| writer.sprite(sprite));
    let holder = element("g", &[]);
    holder.set_inner_html(&writer.out);
    sprites
        .into_iter()
        .zip(std::iter::successors(holder.first_element_child(), Element::next_element_sibling))
        .collect()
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
    if new.opacity < 1.0 && new.opacity != old.opacity {
        element.set_attribute("opacity", &decimal(new.opacity, 2)).ok();
    } else if new.opacity > old.opacity {
        element.remove_attribute("opacity").ok();
    }
}

impl Sprites {
    pub fn new(layer: Element) -> Self {
        Self { layer, shown: Vec::new(), ready: BTreeMap::new() }
    }

    /// Of the sprites at rest in some pictures, one after the other, those that will need a new group, last first.
    /// Groups that were made for any others are dropped.
    pub fn wanted(&mut self, pictures: &[&Picture]) -> Vec<Sprite> {
        let mut known: BTreeMap<Key, Sprite> = BTreeMap::new();
        self.shown.iter().for_each(|(sprite, _)| _ = known.insert(sprite.key, sprite.clone()));
        let (mut wanted, mut spare) = (Vec::new(), std::mem::take(&mut self.ready));
        for sprite in pictures.iter().flat_map(|picture| picture.still().sprites) {
            if let Some(drawn) = spare.get_mut(&address(&sprite)).and_then(Option::take) {
                self.ready.insert(address(&sprite), Some(drawn));
            } else if !known.get(&sprite.key).is_some_and(|old| alike(old, &sprite)) {
                wanted.push(sprite.clone());
            }
            known.insert(sprite.key, sprite);
        }
        wanted.reverse();
        wanted
    }

    /// Makes groups for later.
    pub fn prepare(&mut self, sprites: Vec<Sprite>) {
        made(sprites).into_iter().for_each(|drawn| _ = self.ready.insert(address(&drawn.0), Some(drawn)));
    }

    /// For each sprite, the place of a group that can show it: its own or, failing that, its mark's under another key.
    fn places(&self, sprites: &[Sprite]) -> Vec<Option<usize>> {
        let mut index = BTreeMap::new();
        self.shown.iter().enumerate().for_each(|(at, (sprite, _))| _ = index.insert(sprite.key, at));
        let place = |new: &Sprite| index.get(&new.key).copied().filter(|&at| alike(&self.shown[at].0, new));
        let mut places: Vec<_> = sprites.iter().map(place).collect();
        let mut is_free = vec![true; self.shown.len()];
        places.iter().flatten().for_each(|&at| is_free[at] = false);
        let mut free: Vec<usize> = (0..is_free.len()).filter(|&at| is_free[at]).collect();
        for (place, new) in places.iter_mut().zip(sprites).filter(|(place, _)| place.is_none()) {
            *place = free.iter().position(|&at| address(&self.shown[at].0) == address(new)).map(|at| free.remove(at));
        }
        places
    }

    pub fn paint(&mut self, sprites: Vec<Sprite>) {
        let mut places = self.places(&sprites);
        let mut old: Vec<Option<Drawn>> = self.shown.drain(..).map(Some).collect();
        let find = |(place, sprite): (&Option<usize>, &Sprite)| match place {
            Some(at) => old[*at].take(),
            None => self.ready.get_mut(&address(sprite))?.take(),
        };
        let found: Vec<Option<Drawn>> = places.iter().zip(&sprites).map(find).collect();
        old.iter().flatten().for_each(|(_, group)| group.remove());
        let lacking = sprites.iter().zip(&found).filter(|(_, found)| found.is_none());
        let mut fresh = made(lacking.map(|(sprite, _)| sprite.clone()).collect());
        keep_rising(&mut places);
        // From the front backwards, so that the group before which another goes is in its place already.
        for ((sprite, found), place) in sprites.into_iter().zip(found).zip(places).rev() {
            let Some((was, group)) = found.or_else(|| fresh.pop()) else { continue };
            adjust(&group, &was, &sprite);
            if place.is_none() {
                self.layer.insert_before(&group, self.shown.last().map(|(_, next)| &**next)).ok();
            }
            self.shown.push((sprite, group));
        }
        self.shown.reverse();
    }
}
