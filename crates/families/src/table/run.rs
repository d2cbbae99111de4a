//! A table's run, with what the search has found out about the table so far.

use std::rc::Rc;

use zigzag_codes::{
    Plan, Site,
    linear::{HelperSum, SolvedCell},
};
use zigzag_story::{Construction, FinishedRun, Problem, RunInput, Scenario, Story, summary};
use zigzag_tables::field::TableField;

use super::{code::BuiltTable, findings::TableFindings, options::OpenCell, presets::TablePreset, search::SearchTask};

/// The most cells of a table whose repair is planned before the page first draws it.
pub const MAX_PLANNED_AT_ONCE: usize = 192;

/// A built-in code that has been written as a table.
pub struct BuiltInCode {
    pub name: &'static str,
    pub construction: Rc<dyn Construction>,
    /// What the helpers send in the code's own repair.
    pub own_sums: Vec<HelperSum>,
}

/// Where a table comes from.
#[derive(Clone)]
pub enum TableSource {
    Typed(TableField),
    /// A table of which only some cells can be changed, each to one of a few formulas.
    Open(TableField, Rc<[OpenCell]>),
    Preset(&'static TablePreset),
    BuiltIn(Rc<BuiltInCode>),
}

/// Everything that a table's story is made from.
#[derive(Clone)]
pub struct StoryInputs {
    pub scenario: Scenario,
    pub typed: BuiltTable,
    pub source: TableSource,
    pub findings: TableFindings,
}

pub struct TableStory {
    pub inputs: StoryInputs,
    pub trial: FinishedRun,
}

/// The plan that stands in until the search has made one. It sends whatever the reader has chosen.
fn download_only(scenario: &Scenario) -> Plan {
    let mut plan = Plan::default();
    scenario.pick.iter().for_each(|&cell| _ = plan.fetch(cell, Site::Repairer));
    scenario.send.iter().flatten().for_each(|sum| _ = sum.send(&mut plan));
    plan
}

impl TableSource {
    pub fn built_in(&self) -> Option<&BuiltInCode> {
        if let Self::BuiltIn(code) = self { Some(code) } else { None }
    }

    pub fn open_cells(&self) -> &[OpenCell] {
        if let Self::Open(_, cells) = self { cells } else { &[] }
    }

    /// A table's field, and how it is known.
    pub fn field_of(&self, table: &BuiltTable) -> TableField {
        if let Self::Typed(field) | Self::Open(field, _) = self {
            *field
        } else {
            TableField::known(table.shape().field)
        }
    }

    fn run_input(&self, scenario: &Scenario, typed: &BuiltTable) -> Result<RunInput, Problem> {
        let code = self.built_in().map_or_else(|| Rc::new(typed.clone()) as _, |code| code.construction.clone());
        RunInput::new(scenario, code, Box::new(typed.clone()))
    }
}

impl StoryInputs {
    /// The story with the first results of its searches. Unless the caller `waits`, a large table has none yet.
    pub fn first_story(
        scenario: &Scenario,
        typed: BuiltTable,
        source: TableSource,
        waits: bool,
    ) -> Result<Box<dyn Story>, Problem> {
        let typed =
            if scenario.uses_sums() && source.built_in().is_none() { typed.named_for_sums(None) } else { typed };
        // This refuses cells and sums that the table does not have, before any search meets them.
        let setup = source.run_input(scenario, &typed)?;
        let is_quick = scenario.lost.is_empty() || typed.shape().cells() <= MAX_PLANNED_AT_ONCE;
        let task = SearchTask { scenario: scenario.clone(), typed, source };
        let findings = if waits || is_quick { task.first_findings() } else { task.no_findings() };
        let SearchTask { scenario, typed, source } = task;
        Self { scenario, typed, source, findings }.run(setup)
    }

    pub fn story(self) -> Result<Box<dyn Story>, Problem> {
        let setup = self.source.run_input(&self.scenario, &self.typed)?;
        self.run(setup)
    }

    fn run(self, setup: RunInput) -> Result<Box<dyn Story>, Problem> {
        let repair = self.findings.repair.as_ref();
        let trial = setup.trial(repair.map_or_else(|| download_only(&self.scenario), |repair| repair.plan.clone()))?;
        Ok(Box::new(TableStory { inputs: self, trial }))
    }
}

impl TableStory {
    /// Whether the search has planned the repair yet.
    pub fn is_planned(&self) -> bool {
        self.inputs.findings.repair.is_some()
    }

    /// The lost cells that the repair rebuilds, in order.
    pub fn solved(&self) -> &[SolvedCell] {
        self.inputs.findings.repair.as_ref().map_or(&[], |repair| &repair.solved)
    }

    /// The MDS bound for this loss, if the code is MDS.
    pub fn mds_bound(&self) -> Option<usize> {
        let lost = self.trial.scenario.lost.len();
        let applies = self.inputs.findings.losses.is_mds == Some(true) && (1..=self.trial.shape.r).contains(&lost);
        applies.then(|| summary::lower_bound(self.trial.shape, lost))
    }

    pub fn lost(&self) -> String {
        self.trial.names().nodes(&self.trial.scenario.lost)
    }

    pub fn field(&self) -> TableField {
        self.inputs.source.field_of(&self.inputs.typed)
    }

    /// Whether it is a table in its own right, and not a built-in code that has been written as one.
    pub fn is_typed(&self) -> bool {
        self.inputs.source.built_in().is_none()
    }

    /// Whether the reader may type in its cells.
    pub fn is_editable(&self) -> bool {
        self.is_typed() && self.inputs.source.open_cells().is_empty()
    }
}
