//! What is on screen, and how it answers each thing that a person does.

mod controls;
mod edit;
mod fit;

use std::rc::Rc;

pub use controls::{Control, Controls, Offer};
pub use edit::Edit;
use zigzag_codes::{Cell, Plan};

use crate::{
    Construction, Figure, Outcome, Problem, Prose, lessons,
    link::{Link, Method, Scenario, View},
    story::{Names, Scene, Story, tell},
    trial::Trial,
};

/// Something that can be pointed at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Probe {
    /// A cell of the array.
    Cell(Cell),
    /// An entry of a recover matrix, by row and column.
    Entry(usize, usize),
}

/// What a person is doing just now, which links leave out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pointer {
    /// What is pointed at or focused.
    pub probe: Option<Probe>,
    /// The cell that is open for editing.
    pub selected: Option<Cell>,
    /// Whether pressing a cell corrupts it.
    pub corrupting: bool,
    /// The cell last edited, and then the cells that changed with it.
    pub changed: Vec<Cell>,
    /// How many hints have been asked for.
    pub hints: usize,
    /// Why the last pick was not taken, in markup.
    pub objection: Option<String>,
}

/// The space that a figure has, in its own pixels. Detail is dropped to suit it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    /// The widest that a table may be and keep its formulas.
    pub width: f32,
    /// Whether a window of rows should be a small one.
    pub short: bool,
}

impl Room {
    /// A desktop window, or a printed page.
    pub const AMPLE: Self = Self { width: 1120.0, short: false };
}

/// A link, its run, and what a person is doing with it. Cloning does not repeat the run.
#[derive(Clone)]
pub struct State {
    /// Exactly what is on screen.
    pub link: Link,
    /// What is on screen besides.
    pub pointer: Pointer,
    /// What was passed over in reading the link.
    pub warnings: Vec<String>,
    /// Why the last edit was not made.
    pub problem: Option<Problem>,
    /// The lesson screen that is open.
    pub prose: Option<Rc<Prose>>,
    pub(crate) story: Rc<dyn Story>,
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.story, &other.story)
            && (&self.link.view, &self.pointer, &self.warnings, &self.problem)
                == (&other.link.view, &other.pointer, &other.warnings, &other.problem)
    }
}

impl State {
    /// Reads a link and runs it.
    pub fn open(text: &str) -> Result<Self, Problem> {
        let (link, warnings) = Link::parse(text)?;
        let story = tell(&link.scenario)?.into();
        let pointer = Pointer { corrupting: !link.scenario.errors.is_empty(), ..Pointer::default() };
        let mut state = Self { link, pointer, warnings, problem: None, prose: None, story };
        state.check_view()?;
        let (step, last) = (state.link.view.step, state.phases().len() - 1);
        if step > last && step != View::LAST {
            state.warnings.push(format!(
                "The link asks for step={step}, but the steps run from 0 to {last}. This is the last one."
            ));
            state.link.view.step = View::LAST;
        }
        if let Some((lesson, screen)) = state.link.view.lesson {
            // The prose is about the screen's own scenario, even if the reader has moved on from it.
            let own = Link::parse(lessons()[lesson].screens[screen].link)?.0.scenario;
            let story = if own == state.link.scenario { state.story.clone() } else { tell(&own)?.into() };
            state.prose = Some(Rc::new(Prose::new(lesson, screen, story.trial())));
        }
        Ok(state)
    }

    fn check_view(&self) -> Result<(), Problem> {
        let (s, view) = (self.scenario(), &self.link.view);
        let rows = self.trial().map_or(0, |trial| trial.shape.rows);
        match (view.row, view.follow) {
            (Some(row), _) if row >= rows => {
                Err(Problem::value("row", &row.to_string(), format!("This array has {rows} rows, numbered from 0.")))
            }
            (_, Some(node)) if !s.lost.contains(&node) => {
                Err(Problem::value("follow", &node.to_string(), "Give the number of a lost node."))
            }
            _ => Ok(()),
        }
    }

    /// What is run.
    pub fn scenario(&self) -> &Scenario {
        &self.link.scenario
    }

    pub(crate) fn trial(&self) -> Option<&Trial> {
        self.story.trial()
    }

    /// The code, and the plan that repairs the loss if it can be repaired; none on the comparison page.
    pub fn repair(&self) -> Option<(&Construction, Option<&Plan>)> {
        self.trial().map(|trial| (&trial.code, (trial.outcome == Outcome::Repaired).then_some(&trial.plan)))
    }

    /// A node's name, in markup.
    pub fn node_name(&self, node: usize) -> String {
        self.trial().map(|trial| Names::new(self.scenario(), &trial.code).node(node)).unwrap_or_default()
    }

    /// The phase of each step.
    pub fn phases(&self) -> Vec<&'static str> {
        self.story.phases()
    }

    /// The step on screen, from 0.
    pub fn step(&self) -> usize {
        self.link.view.step.min(self.phases().len() - 1)
    }

    /// The step on screen, drawn.
    pub fn figure(&self) -> Figure {
        self.figure_in(Room::AMPLE)
    }

    /// The step on screen, drawn for a smaller space.
    pub fn figure_in(&self, room: Room) -> Figure {
        let figure = self.story.figure(&Scene {
            scenario: self.scenario(),
            view: &self.link.view,
            pointer: &self.pointer,
            room,
            step: self.step(),
        });
        Figure { caption: self.pointer.objection.clone().unwrap_or(figure.caption), ..figure }
    }

    /// Any step, drawn with nothing pointed at.
    pub fn still(&self, step: usize) -> Figure {
        self.story.figure(&Scene {
            scenario: self.scenario(),
            view: &self.link.view,
            pointer: &Pointer::default(),
            room: Room::AMPLE,
            step,
        })
    }

    /// The scenario as a challenge, with no picks, and no errors to be read off the link; none if it cannot be one.
    pub fn challenge(&self) -> Option<Link> {
        let scenario = Scenario { method: Method::Manual, pick: Vec::new(), ..self.scenario().clone() };
        let view = View { values: self.link.view.values, theme: self.link.view.theme, ..View::default() };
        self.can_challenge().then_some(Link { scenario, view })
    }

    fn can_challenge(&self) -> bool {
        let s = self.scenario();
        let fits = self.trial().is_some_and(|trial| crate::story::check_turn(s, trial.shape).is_ok());
        fits && s.methods().contains(&Method::Manual)
    }
}
