//! The run that all the steps tell of.

use zigzag_codes::{
    Cell, WrittenOutCode,
    clay::{Clay, ClayRepair},
    recover::{self, SolvedSystem},
};
use zigzag_story::{FinishedRun, Problem, RepairMethod, RunInput};

/// How the lost nodes are rebuilt.
pub enum ClayMethod {
    /// One node, from the rows in which it is unpaired.
    FromRows(ClayRepair),
    /// From k whole nodes.
    Decoding(ClayRepair),
    /// From any other cells that a student has picked, by solving their equations.
    FromPicks(Vec<SolvedSystem>),
}

pub struct ClayStory {
    pub code: Clay,
    pub trial: FinishedRun,
    pub method: ClayMethod,
    /// The student's picks that follow from those before them.
    pub needless: Vec<Cell>,
}

impl ClayStory {
    pub fn new(code: Clay, setup: RunInput) -> Result<Self, Problem> {
        let scenario = &setup.scenario;
        let is_turn = scenario.method == RepairMethod::MANUAL;
        let is_model_answer = |lost: usize| {
            let reads = code.reads(lost);
            code.factor != 0
                && reads.len() == scenario.pick.len()
                && reads.iter().all(|cell| scenario.pick.contains(cell))
        };
        let mut needless = Vec::new();
        let (plan, method) = match scenario.lost[..] {
            [lost] if scenario.single_loss().is_some() || is_turn && is_model_answer(lost) => {
                let mut repair = code.repair(lost);
                (std::mem::take(&mut repair.plan), ClayMethod::FromRows(repair))
            }
            _ if is_turn => {
                let sums = WrittenOutCode::new(code.shape, &code.encoder())?;
                needless = recover::redundant(&sums, &scenario.pick);
                let repair = recover::from_cells(&sums, &scenario.lost, &scenario.pick)?;
                (repair.plan, ClayMethod::FromPicks(repair.blocks))
            }
            _ => {
                let mut repair = code.decode(&scenario.lost);
                (std::mem::take(&mut repair.plan), ClayMethod::Decoding(repair))
            }
        };
        Ok(Self { code, trial: setup.trial(plan)?, method, needless })
    }

    pub fn is_mixed(&self) -> bool {
        self.code.factor != 0
    }

    pub fn is_turn(&self) -> bool {
        self.trial.scenario.method == RepairMethod::MANUAL
    }

    /// The number of values that determine a row.
    pub fn dimension(&self) -> usize {
        self.code.places() - self.code.shape.r
    }
}
