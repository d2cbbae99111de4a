//! What an author's options mean for a figure's run: its goal, and the cells that the prose names.

use zigzag_codes::Cell;
use zigzag_lesson::{CellGroup, FigureGoal};
use zigzag_story::{FinishedRun, RepairMethod, report::Details, summary::lower_bound};

use crate::State;

fn is_in_group(run: &FinishedRun, cell: Cell, group: &CellGroup) -> bool {
    match group {
        CellGroup::Block { nodes, rows } => nodes.contains(&cell.node) && rows.contains(&cell.row),
        CellGroup::Read => run.shape.contains(cell) && run.run.ledger.was_read(cell),
        CellGroup::Lost => run.scenario.lost.contains(&cell.node),
    }
}

impl State {
    /// Whether a cell is in one of some groups.
    pub fn is_named(&self, cell: Cell, groups: &[CellGroup]) -> bool {
        self.trial().is_some_and(|run| groups.iter().any(|group| is_in_group(run, cell, group)))
    }

    /// Whether the array has every cell that a list names by number.
    pub(super) fn has_cells(&self, list: &str) -> bool {
        let is_there = |run: &FinishedRun, group: &CellGroup| {
            let CellGroup::Block { nodes, rows } = group else { return true };
            let last = |end: usize| if end == usize::MAX { 0 } else { end };
            run.shape.contains(Cell::new(last(*nodes.end()), last(*rows.end())))
        };
        self.trial()
            .zip(CellGroup::read_list(list))
            .is_some_and(|(run, groups)| groups.iter().all(|group| is_there(run, group)))
    }

    /// Whether this run reaches a goal that was set for the `task`. It must repair the same damage to a code of the
    /// same kind and size, by the same method.
    pub fn reaches(&self, goal: FigureGoal, task: &Self) -> bool {
        let terms = |state: &Self| {
            let scenario = state.scenario().clone();
            let has_sums = scenario.uses_sums();
            (
                state.link.subject.word(),
                has_sums,
                scenario.k,
                scenario.r,
                scenario.lost,
                scenario.errors,
                scenario.method,
            )
        };
        let Some(run) = self.trial().filter(|_| self.repair().is_some() && terms(self) == terms(task)) else {
            return false;
        };
        // In the exercise on errors the decoder always succeeds, and the reader's part is to find the wrong cells.
        let scenario = self.scenario();
        if scenario.method == RepairMethod::MANUAL
            && !scenario.errors.iter().all(|(cell, _)| scenario.pick.contains(cell))
        {
            return false;
        }
        match goal {
            FigureGoal::Rebuilt => true,
            FigureGoal::Msr => {
                let is_mds = matches!(self.story.details(), Some(Details::Table(table)) if table.mds == Some(true));
                is_mds && self.reaches(FigureGoal::Bound, task)
            }
            FigureGoal::Bound if scenario.uses_sums() => {
                self.story.least_traffic().is_some_and(|least| run.cost().sent <= least.sent)
            }
            FigureGoal::Bound => run.cost().read <= lower_bound(run.shape, run.scenario.lost.len()),
            FigureGoal::Reads(most) => run.cost().read <= most,
        }
    }
}
