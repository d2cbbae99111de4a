//! The motion between two pictures. Any instant of it is a pure function of the pictures and the time, so it can be
//! paused, run backwards or filmed.

mod morph;
mod script;
mod track;

use std::{ops::Range, rc::Rc};

use kurbo::{Point, Size};
use script::Script;
use track::{Track, ease, progress};

use crate::{Key, Mark, Picture, Shape};

/// A mark as it is at one instant.
#[derive(Clone, Debug, PartialEq)]
pub struct Sprite {
    /// No other sprite of the instant has it.
    pub key: Key,
    /// What is drawn, before it is scaled and moved.
    pub shapes: Rc<[Shape]>,
    /// Where the origin of the shapes is.
    pub origin: Point,
    /// Their size against the natural one.
    pub scale: f64,
    /// Above 0, and at most 1.
    pub opacity: f64,
}

impl Sprite {
    fn still(key: Key, mark: &Mark) -> Self {
        Self { key, shapes: mark.shapes.clone(), origin: mark.rect.origin(), scale: 1.0, opacity: 1.0 }
    }
}

/// What a writer draws.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instant {
    /// Its extent, from the origin.
    pub size: Size,
    /// From back to front.
    pub sprites: Vec<Sprite>,
}

impl Picture {
    /// The picture at rest.
    pub fn still(&self) -> Instant {
        let lasting = self.marks.iter().filter(|(_, mark)| mark.lasts());
        Instant { size: self.size, sprites: lasting.map(|(key, mark)| Sprite::still(*key, mark)).collect() }
    }
}

/// The way from one picture to another. The way back is the same, with time running down.
#[derive(Clone, Debug)]
pub struct Transition {
    first: Instant,
    last: Instant,
    tracks: Vec<Track>,
    /// When the extent changes.
    settling: Range<f64>,
}

impl Transition {
    /// Matches the marks of two pictures by their keys.
    pub fn new(from: &Picture, to: &Picture) -> Self {
        let script = Script::new(from, to);
        Self { first: from.still(), last: to.still(), tracks: script.tracks(), settling: script.settling }
    }

    /// How many seconds it takes; none if the pictures are the same.
    pub fn seconds(&self) -> f64 {
        self.tracks.iter().map(Track::end).fold(0.0, f64::max)
    }

    /// What is drawn after some seconds: exactly the first picture up to 0, and exactly the second from the end on.
    pub fn at(&self, seconds: f64) -> Instant {
        if seconds >= self.seconds() {
            return self.last.clone();
        }
        if seconds <= 0.0 {
            return self.first.clone();
        }
        let grown = ease(progress(&(0.0..self.settling.end), seconds));
        Instant {
            size: self.first.size + (self.last.size - self.first.size) * grown,
            sprites: self.tracks.iter().filter_map(|track| track.at(seconds)).collect(),
        }
    }
}
