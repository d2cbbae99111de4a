//! One code's figures for a loss: from a run where the array is small enough, and else from its formulas.

use serde::{Deserialize, Serialize};
use zigzag_codes::{CostPhase, MAX_CELLS, Site};
use zigzag_families::{ComparedCode, MdsStatus, RelativeCosts, cited::CitedCode};
use zigzag_story::{
    DataSource, FinishedRun, LinkVersion, RepairMethod, RunOutcome, Scenario, Search, Story, report::Details,
    words::many,
};

use crate::{Link, RunSettings};

/// The most cells of an array that the comparison runs.
const MAX_RUN: f64 = 8192.0;

/// The most [`ComparisonTask::work`] that is done before a step is first drawn.
const MAX_WORK_AT_ONCE: f64 = 12_000.0;

/// What the search of a typed table adds to [`ComparisonTask::work`], once and for each of its cells.
const SEARCH_WORK: f64 = 4000.0;
const SEARCH_WORK_PER_CELL: f64 = 40.0;

/// One row.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct CodeRow {
    pub name: String,
    /// Its family's word in links; empty if it is only quoted.
    pub code: String,
    /// The scenario, if the lab can open it.
    pub link: Option<String>,
    /// The field, if the code is known to work over it.
    pub q: Option<usize>,
    pub costs: RelativeCosts,
    /// Additions and multiplications for each lost cell; none if the figures come from a formula.
    pub operations: Option<f64>,
    /// Whether it is MDS; none if that is not known.
    pub is_mds: Option<bool>,
    /// The number of its nodes.
    pub nodes: usize,
    /// How it falls short of the question, if it does.
    pub remark: String,
}

/// When a code is run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum WhenToRun {
    /// Whenever its array is small enough.
    Run,
    /// Only if it has no formulas.
    Formulas,
}

/// A row that is to be measured.
#[derive(Clone)]
pub(super) struct ComparisonTask {
    pub name: String,
    pub subject: RunSettings,
    /// The number of helpers that the repair may use.
    pub helpers: usize,
    pub effort: WhenToRun,
}

/// What is known of a [`ComparisonTask`].
#[derive(Clone, Serialize, Deserialize)]
pub(super) enum TaskMeasurement {
    /// The code repairs the loss.
    Repaired(CodeRow),
    /// The code loses data to the loss.
    Beaten,
    /// The code has not been run yet. Its formulas stand in, if it has any.
    Waiting(Option<CodeRow>),
}

impl TaskMeasurement {
    /// The row to show, if there is one.
    pub fn entry(&self) -> Option<&CodeRow> {
        match self {
            Self::Repaired(entry) => Some(entry),
            Self::Beaten => None,
            Self::Waiting(entry) => entry.as_ref(),
        }
    }
}

fn measured(trial: &FinishedRun, expected: RelativeCosts) -> Option<RelativeCosts> {
    let ledger = &trial.run.ledger;
    let rows = trial.shape.rows as f64;
    let updates = trial.code.update_costs().ok()?;
    let reads: Vec<Vec<usize>> = (0..trial.shape.n()).map(|node| ledger.rows_read(node)).collect();
    let load = |site: Site| {
        let through = |end: fn(&(CostPhase, Site, Site)) -> Site| {
            ledger.traffic().iter().filter(|(link, _)| end(link) == site).map(|(_, sent)| sent).sum::<usize>()
        };
        through(|link| link.1).max(through(|link| link.2))
    };
    let sites = (0..trial.shape.n()).map(Site::Node).chain([Site::Repairer]);
    Some(RelativeCosts {
        rows,
        read: trial.cost().read as f64 / rows,
        sent: trial.cost().sent as f64 / rows,
        busiest_link: sites.map(load).max()? as f64 / rows,
        helpers: reads.iter().filter(|rows| !rows.is_empty()).count(),
        seeks: reads.iter().map(|rows| rows.chunk_by(|a, b| a + 1 == *b).count()).sum::<usize>() as f64,
        update: Some([*updates.iter().min()?, *updates.iter().max()?]),
        ..expected
    })
}

/// The arithmetic for each lost cell. The zeros that pad a data node are not counted as cells.
fn operations(trial: &FinishedRun) -> f64 {
    let padded = trial.code.explicit().map_or(trial.shape.rows, |code| code.data_rows());
    let cells = trial.scenario.lost.iter().map(|&node| if node < trial.shape.k { padded } else { trial.shape.rows });
    (trial.cost().adds + trial.cost().muls) as f64 / cells.sum::<usize>() as f64
}

/// A subject with its family's usual data and names, over the field that is now known to suit it best.
fn usual(mut subject: RunSettings) -> RunSettings {
    if subject.scenario.data == DataSource::default() {
        subject.scenario.data = subject.default_data();
    }
    subject.scenario.paper = subject.defaults().paper;
    let present = Scenario { version: LinkVersion::default(), ..subject.scenario.clone() };
    if !subject.family.is_field_a_guess(&present) {
        subject.scenario.q = subject.scenario.q.or(Some(subject.family.default_field(&present)));
    }
    subject
}

fn cells(subject: &RunSettings, costs: &RelativeCosts) -> f64 {
    costs.rows * subject.scenario.n() as f64
}

/// Whether the lab can open a subject's repair.
fn opens(subject: &RunSettings, costs: &RelativeCosts) -> bool {
    subject.check().is_ok() && cells(subject, costs) <= MAX_CELLS as f64
}

/// Whether a subject's figures come from a run.
fn is_run(subject: &RunSettings, costs: &RelativeCosts, effort: WhenToRun) -> bool {
    // A code that no bound covers has no formula for every loss either.
    opens(subject, costs) && (costs.bound.is_none() || effort == WhenToRun::Run && cells(subject, costs) <= MAX_RUN)
}

fn first_run(subject: &RunSettings, effort: WhenToRun) -> Option<Box<dyn Story>> {
    is_run(subject, &subject.family.costs(&subject.scenario), effort).then(|| subject.tell().ok()).flatten()
}

/// Whether a run's repair comes from a search that has not shown it to be the best.
fn may_not_be_the_best(story: &dyn Story) -> bool {
    let is_decoding = story.trial().is_some_and(|trial| trial.scenario.method == RepairMethod::DECODE);
    match (story.least_traffic(), story.details()) {
        (Some(least), _) => least.sent > least.bound,
        (None, Some(Details::Table(table))) => {
            !is_decoding && table.fewest.is_some_and(|fewest| fewest.reads > fewest.bound)
        }
        _ => false,
    }
}

impl ComparisonTask {
    pub fn new(
        ComparedCode { name, family, method }: ComparedCode,
        scenario: Scenario,
        helpers: usize,
        effort: WhenToRun,
    ) -> Self {
        Self { name, subject: usual(RunSettings::new(Scenario { method, ..scenario }, family)), helpers, effort }
    }

    /// An estimate of the time that measuring takes, as the number of cells of a built-in code that take as long.
    pub fn work(&self) -> f64 {
        let costs = self.subject.family.costs(&self.subject.scenario);
        let cells = cells(&self.subject, &costs);
        match is_run(&self.subject, &costs, self.effort) {
            true if self.subject.about().typed.is_some() => SEARCH_WORK + SEARCH_WORK_PER_CELL * cells,
            true => cells,
            false => 0.0,
        }
    }

    /// The code's run with the first result of any search; none if it is not to be run.
    pub fn first_run(&self) -> Option<Box<dyn Story>> {
        first_run(&self.subject, self.effort)
    }

    /// The search that must end before a run is measured. An average makes do with first results.
    pub fn search_of(&self, run: Option<&dyn Story>) -> Option<Box<dyn Search>> {
        run.filter(|_| self.effort == WhenToRun::Run)?.search(0)
    }

    pub fn measure_run(&self, run: Option<&dyn Story>) -> TaskMeasurement {
        self.entry(self.effort, run).map_or(TaskMeasurement::Beaten, TaskMeasurement::Repaired)
    }

    /// Runs the code, and waits for any search.
    pub fn measure(&self) -> TaskMeasurement {
        let run = self.first_run();
        let completed = self.search_of(run.as_deref()).and_then(|_| run.as_ref()?.completed().ok()?);
        self.measure_run(completed.or(run).as_deref())
    }

    /// Runs the code, and leaves any search for later.
    fn measure_without_waiting(&self) -> TaskMeasurement {
        let run = self.first_run();
        match (self.measure_run(run.as_deref()), self.search_of(run.as_deref())) {
            (TaskMeasurement::Repaired(entry), Some(_)) => TaskMeasurement::Waiting(Some(entry)),
            (measurement, _) => measurement,
        }
    }

    /// What is known without running the code.
    pub fn estimate(&self) -> TaskMeasurement {
        if self.work() == 0.0 {
            return self.measure();
        }
        let has_formulas = self.subject.family.costs(&self.subject.scenario).bound.is_some();
        TaskMeasurement::Waiting(has_formulas.then(|| self.entry(WhenToRun::Formulas, None)).flatten())
    }

    /// The code's row; none if it loses data. A code whose repair needs too many helpers decodes instead, if it can.
    fn entry(&self, effort: WhenToRun, run: Option<&dyn Story>) -> Option<CodeRow> {
        let Self { ref name, helpers, .. } = *self;
        let mut subject = self.subject.clone();
        let mut entry = CodeRow::of(name, &subject, run)?;
        let wanted = many(entry.costs.helpers, "helper");
        if entry.costs.helpers > helpers {
            subject.scenario.method = RepairMethod::DECODE;
            let decoding = subject
                .methods()
                .contains(&RepairMethod::DECODE)
                .then(|| CodeRow::of(name, &subject, first_run(&subject, effort).as_deref()))
                .flatten();
            entry = match decoding.filter(|decoding| decoding.costs.helpers <= helpers) {
                Some(decoding) => CodeRow { remark: format!("decodes: its shortcut needs {wanted}"), ..decoding },
                None => CodeRow { remark: format!("cannot keep to {helpers}: it needs {wanted}"), ..entry },
            };
        }
        Some(entry.bounded(&subject.scenario, helpers))
    }
}

impl CodeRow {
    /// None if the code loses data to this loss.
    fn of(name: &str, subject: &RunSettings, story: Option<&dyn Story>) -> Option<Self> {
        let expected = subject.family.costs(&subject.scenario);
        let trial = story.and_then(|story| story.trial());
        if trial.is_some_and(|trial| trial.outcome != RunOutcome::Repaired) {
            return None;
        }
        let is_known = subject.mds() != MdsStatus::Untested || subject.about().typed.is_some();
        Some(Self {
            name: name.into(),
            code: subject.about().word.into(),
            q: is_known.then(|| subject.q()),
            costs: trial.and_then(|trial| measured(trial, expected)).unwrap_or(expected),
            operations: trial.map(operations),
            is_mds: match (story.and_then(Story::details), subject.mds()) {
                (Some(Details::Table(table)), _) => table.mds,
                (_, status) => (status != MdsStatus::Untested).then_some(status == MdsStatus::Proven),
            },
            nodes: subject.scenario.n(),
            link: opens(subject, &expected).then(|| Link::from(subject.clone()).to_string()),
            remark: if story.is_some_and(may_not_be_the_best) {
                "the best that a search has found".into()
            } else {
                String::new()
            },
        })
    }

    pub fn quoted(CitedCode { name, q, costs, remark }: CitedCode, scenario: &Scenario, helpers: usize) -> Self {
        Self {
            name: name.into(),
            code: String::new(),
            link: None,
            q,
            costs,
            operations: None,
            is_mds: Some(true),
            nodes: scenario.n(),
            remark: remark.into(),
        }
        .bounded(scenario, helpers)
    }

    /// This row with the bound for these helpers, if any bound applies.
    fn bounded(mut self, scenario: &Scenario, helpers: usize) -> Self {
        let least = if self.costs.newcomers { RelativeCosts::least_for_newcomers } else { RelativeCosts::least };
        self.costs.bound = self.costs.bound.map(|_| least(scenario, helpers));
        self
    }

    /// Whether the figures come from a run.
    pub fn ran(&self) -> bool {
        self.operations.is_some()
    }

    /// Its name, with a star if it was not run.
    pub fn label(&self) -> String {
        format!("{}{}", self.name, if self.ran() { "" } else { " *" })
    }

    /// What the repair sends, as a share of the file.
    pub fn traffic(&self) -> f64 {
        self.share(self.costs.sent)
    }

    /// Some nodes' worth, as a share of the file.
    pub fn share(&self, nodes: f64) -> f64 {
        nodes * self.costs.node
    }
}

/// Some tasks, and what is known of each.
#[derive(Clone)]
pub(super) struct MeasuredTasks {
    pub tasks: Vec<ComparisonTask>,
    pub measurements: Vec<TaskMeasurement>,
}

impl MeasuredTasks {
    /// Measures the tasks if that is quick or if the caller `waits`, and otherwise estimates them.
    pub fn new(tasks: Vec<ComparisonTask>, waits: bool) -> Self {
        let measure = match waits {
            true => ComparisonTask::measure,
            false if tasks.iter().map(ComparisonTask::work).sum::<f64>() <= MAX_WORK_AT_ONCE => {
                ComparisonTask::measure_without_waiting
            }
            false => ComparisonTask::estimate,
        };
        Self { measurements: tasks.iter().map(measure).collect(), tasks }
    }

    pub fn is_waiting(&self) -> bool {
        self.measurements.iter().any(|measurement| matches!(measurement, TaskMeasurement::Waiting(_)))
    }

    pub fn pairs(&self) -> Vec<(&ComparisonTask, &TaskMeasurement)> {
        self.tasks.iter().zip(&self.measurements).collect()
    }
}
