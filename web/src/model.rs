//! The app's one state, one list of actions and one reducer.

use std::rc::Rc;

use yew::Reducible;
use zigzag_figure::{
    Edit, Problem, State, lessons,
    link::{Link, Page},
};

/// The playing speeds, in the order in which the button offers them.
pub const SPEEDS: [(f32, &str); 4] = [(1.0, "1×"), (2.0, "2×"), (4.0, "4×"), (0.5, "½×")];

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Share,
    Lessons,
    Keys,
}

#[derive(Clone)]
pub enum Action {
    Edit(Edit),
    /// Shows a link that came from outside: the address bar, or the element's attribute.
    Load(String),
    /// Moves by some steps.
    Step(isize),
    /// Moves by a lesson's screens if one is open, or else by steps.
    Turn(isize),
    /// The current step has been up for long enough.
    Tick,
    TogglePlay,
    NextSpeed,
    Open(Option<Dialog>),
    Present(bool),
}

#[derive(Clone, PartialEq)]
pub struct Model {
    /// What is on screen; or a link that cannot be, and why.
    pub state: Result<State, (String, Problem)>,
    pub playing: bool,
    /// A place in [`SPEEDS`].
    pub speed: usize,
    pub dialog: Option<Dialog>,
    pub presenting: bool,
    /// How many links have come from outside.
    pub loads: usize,
}

fn open(link: String) -> Result<State, (String, Problem)> {
    State::open(&link).map_err(|problem| (link, problem))
}

impl Model {
    pub fn new(link: String) -> Self {
        Self { state: open(link), playing: false, speed: 0, dialog: None, presenting: false, loads: 0 }
    }

    pub fn link(&self) -> Option<&Link> {
        self.state.as_ref().ok().map(|state| &state.link)
    }

    fn edit(&mut self, edit: &Edit) {
        match (&self.state, edit) {
            (Ok(state), _) => self.state = Ok(state.apply(edit)),
            (Err(_), Edit::Open(link)) => self.state = open(link.clone()),
            (Err(_), _) => {}
        }
    }

    /// The step on screen, and the last one.
    fn position(&self) -> (usize, usize) {
        let played = self.state.as_ref().ok().filter(|state| state.scenario().page != Page::File);
        played.map_or((0, 0), |state| (state.step(), state.phases().len() - 1))
    }
}

impl Reducible for Model {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let (mut next, (step, last)) = ((*self).clone(), self.position());
        match action {
            Action::Edit(edit) => {
                next.edit(&edit);
                next.playing &= matches!(edit, Edit::Point(_) | Edit::Set("view" | "theme" | "follow", _));
                next.dialog = next.dialog.filter(|_| !matches!(edit, Edit::Open(_)));
            }
            Action::Load(link) => (next.state, next.playing, next.loads) = (open(link), false, self.loads + 1),
            Action::Turn(by) => {
                let Some((at, screen)) = self.link().and_then(|link| link.view.lesson) else {
                    return self.reduce(Action::Step(by));
                };
                let lesson = &lessons()[at];
                return self.reduce(Action::Edit(Edit::Open(
                    lesson.link(screen.saturating_add_signed(by).min(lesson.screens.len() - 1)),
                )));
            }
            Action::Step(by) => {
                next.edit(&Edit::Step(step.saturating_add_signed(by).min(last)));
                next.playing = false;
            }
            Action::TogglePlay if self.playing => next.playing = false,
            Action::TogglePlay | Action::Tick => {
                // Play moves at once, and from the end it starts again.
                next.edit(&Edit::Step(if step == last { 0 } else { step + 1 }));
                next.playing = next.position().0 < last;
            }
            Action::NextSpeed => next.speed = (self.speed + 1) % SPEEDS.len(),
            Action::Open(dialog) => (next.dialog, next.playing) = (dialog, false),
            Action::Present(on) => next.presenting = on,
        }
        Rc::new(next)
    }
}
