//! A search that goes on after a state is on screen, and the way in which its result takes the place of the run.

use std::{fmt, rc::Rc};

use zigzag_story::{Problem, Refinement, Story};

use super::State;

/// A search in progress.
pub struct Search {
    of: Rc<dyn Story>,
    refinement: Box<dyn Refinement>,
}

/// What one has found.
#[derive(Clone)]
pub struct Finding {
    of: Rc<dyn Story>,
    story: Rc<dyn Story>,
}

impl fmt::Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Finding")
    }
}

impl Search {
    /// Does a little more, and says whether there was any to do.
    pub fn advance(&mut self) -> bool {
        self.refinement.advance()
    }

    /// What it has found.
    pub fn finding(&self) -> Result<Finding, Problem> {
        Ok(Finding { of: self.of.clone(), story: self.refinement.story()?.into() })
    }
}

impl State {
    /// The rest of the run's search, unless that has ended.
    pub fn search(&self) -> Option<Search> {
        Some(Search { of: self.story.clone(), refinement: self.story.refinement()? })
    }

    /// Takes the result of a search, unless the reader has moved on to another run.
    pub fn adopt(&mut self, finding: Finding) {
        if Rc::ptr_eq(&self.story, &finding.of) {
            self.story = finding.story;
        }
    }

    /// The same once any search has ended.
    pub fn searched_out(mut self) -> Result<Self, Problem> {
        if let Some(mut search) = self.search() {
            while search.advance() {}
            self.adopt(search.finding()?);
        }
        Ok(self)
    }
}
