//! A run told step by step.

use zigzag_codes::Cell;

use crate::{
    Control, Figure, FinishedRun, PointerState, Problem, Room, Search, SearchResult, View,
    claim::{Claim, ClaimLog},
    report::{Compared, Details, LeastTraffic},
};

/// One step of a story.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// Its name in links: unique in its run, and never given another meaning.
    pub name: String,
    /// The part of the story that it belongs to.
    pub phase: &'static str,
}

impl Step {
    /// A step from its fields.
    pub fn new(name: impl Into<String>, phase: &'static str) -> Self {
        Self { name: name.into(), phase }
    }
}

/// What a story is asked to draw.
#[derive(Clone, Copy)]
pub struct StepContext<'a> {
    /// A step that the story has.
    pub step: usize,
    /// How it is looked at.
    pub view: &'a View,
    /// What the reader is doing.
    pub pointer: &'a PointerState,
    /// The space that it has.
    pub room: Room,
    claims: &'a ClaimLog,
}

impl StepContext<'_> {
    /// Makes a claim in this step, and gives the words for it.
    pub fn claim(&self, claim: impl Claim + 'static) -> String {
        self.claims.record(claim)
    }

    /// Makes a claim about the rows of the comparison, and gives the words for it.
    pub fn claim_of_comparison(&self, claim: impl Claim<[Compared]> + 'static) -> String {
        self.claims.record_of_comparison(claim)
    }
}

/// Makes the figure of one step.
type Telling<'a> = Box<dyn Fn(StepContext) -> Result<Figure, Problem> + 'a>;

/// A step together with the way to tell it.
pub struct StepDefinition<'a> {
    step: Step,
    telling: Telling<'a>,
}

impl<'a> StepDefinition<'a> {
    /// A step whose figure `tell` makes.
    pub fn new(step: Step, tell: impl Fn(StepContext) -> Result<Figure, Problem> + 'a) -> Self {
        Self { step, telling: Box::new(tell) }
    }
}

/// The explanation of a run, which draws any of its steps directly.
pub trait Story {
    /// Its steps, in order. Making the list is quick: a step does its work only when it is told.
    fn definitions(&self) -> Vec<StepDefinition<'_>>;

    /// The name and the phase of each step.
    fn steps(&self) -> Vec<Step> {
        self.definitions().into_iter().map(|definition| definition.step).collect()
    }

    /// One step.
    fn figure(&self, step: usize, view: &View, pointer: &PointerState, room: Room) -> Result<Figure, Problem> {
        let definitions = self.definitions();
        let definition = definitions.get(step).ok_or_else(|| Problem::fault("The story has no such step."))?;
        let claims = ClaimLog::default();
        let figure = (definition.telling)(StepContext { step, view, pointer, room, claims: &claims })?;
        Ok(Figure { claims: claims.into_claims(), ..figure })
    }

    /// The run, unless the story is of many.
    fn trial(&self) -> Option<&FinishedRun>;

    /// Controls that belong to a step.
    fn tools(&self, _step: usize, _view: &View) -> Vec<Control> {
        Vec::new()
    }

    /// Whether it draws a tall array through a window that a link's `row` moves. The array sheet does.
    fn has_window_on_rows(&self) -> bool {
        self.trial().is_some_and(|trial| trial.code.explicit().is_some())
    }

    /// The controls of a cell that is open for editing, if they are not the usual ones for its value.
    fn cell_tools(&self, _cell: Cell) -> Option<Vec<Control>> {
        None
    }

    /// The work that is still to be done before a step is final, if there is any. Making the search takes no time.
    fn search(&self, _step: usize) -> Option<Box<dyn Search>> {
        None
    }

    /// The same story with the result of one of its searches. It may have fewer steps.
    fn with_result(&self, _result: &SearchResult) -> Result<Box<dyn Story>, Problem> {
        Err(Problem::fault("A result arrived for a story that has no search."))
    }

    /// The same story with every step final, however long that takes; none if it is so already.
    fn completed(&self) -> Result<Option<Box<dyn Story>>, Problem> {
        let Some(mut search) = self.search(0) else { return Ok(None) };
        while search.advance() {}
        search.take_result()?.map(|result| self.with_result(&result)).transpose()
    }

    /// Whether its repair has yet to be planned by a search, so that the costs of [`Story::trial`] mean nothing.
    fn awaits_repair(&self) -> bool {
        false
    }

    /// A loss of at most r nodes that it has found the code not to survive.
    fn fatal_loss(&self) -> Option<&[usize]> {
        None
    }

    /// Why a student may not pick this cell now, if that is so.
    fn objection(&self, _pick: Cell) -> Option<String> {
        None
    }

    /// Whether each pick rests on those before it, so that putting one back puts back the later ones.
    fn picks_in_order(&self) -> bool {
        false
    }

    /// What its searches have found that the reader must know, in plain text.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }

    /// The result of its search for sums, if it has made one.
    fn least_traffic(&self) -> Option<LeastTraffic> {
        None
    }

    /// A field that this story adds to the report.
    fn details(&self) -> Option<Details> {
        None
    }
}
