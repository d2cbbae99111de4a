//! The report of a state. `docs/report.md` is the reference.

use std::collections::BTreeMap;

use zigzag_codes::{Cost, linear::HelperSum};
use zigzag_scene::text::spoken;
use zigzag_story::{
    FinishedRun, PointerState, Problem, Room, View,
    report::{self, CommonFields, ComparisonReport, Details, Report, RunReport, StepSummary},
    words::list,
};

use crate::{Page, State};

/// The most cells that the report's test of the MDS property goes through, over all loss patterns, and the least
/// that one pattern counts for.
const SURVEY_CELLS: usize = 2_000_000;
const LEAST_CELLS: usize = 2000;

fn sends(trial: &FinishedRun) -> BTreeMap<String, Vec<Vec<u8>>> {
    let sent = HelperSum::sent_in(&trial.plan, trial.shape);
    let of_helper = |own: &[(HelperSum, _)]| {
        (own[0].0.node.to_string(), own.iter().map(|(sum, _)| sum.coefficients.clone()).collect())
    };
    sent.chunk_by(|a, b| a.0.node == b.0.node).map(of_helper).collect()
}

fn run_report(overview: CommonFields, trial: &FinishedRun) -> RunReport {
    let ledger = &trial.run.ledger;
    let nodes = || 0..trial.shape.n();
    let is_written = |&node: &usize| trial.shape.column(node).any(|cell| ledger.written_at(cell).is_some());
    let rebuilt = nodes().filter(is_written).filter_map(|node| Some((node.to_string(), trial.run.machine.node(node)?)));
    let reads = nodes().map(|node| (node.to_string(), ledger.rows_read(node))).filter(|(_, rows)| !rows.is_empty());
    let Cost { read, sent, adds, muls } = trial.cost();
    RunReport {
        overview,
        q: trial.shape.field.q(),
        polynomial: trial.shape.field.polynomial(),
        rows: trial.shape.rows,
        sends: trial.scenario.uses_sums().then(|| sends(trial)),
        least: None,
        outcome: trial.outcome,
        stored: nodes().filter_map(|node| trial.stored.node(node)).collect(),
        rebuilt: rebuilt.collect(),
        reads: reads.collect(),
        cost: report::Cost { read, sent, adds, muls },
        reader: None,
        table: None,
    }
}

impl State {
    /// The warning about a loss that the code cannot survive, if a short search finds one.
    fn fatal_loss(&self) -> Option<String> {
        let trial = self.trial().filter(|_| self.page() == Page::Lab)?;
        let warning = |lost: &[usize]| format!("This code is not MDS: it cannot survive lost={}.", list(lost));
        let Some(mut survey) = self.survey() else { return self.story.fatal_loss().map(warning) };
        let budget = SURVEY_CELLS / trial.shape.cells().max(LEAST_CELLS);
        (0..budget).take_while(|_| survey.fatal_loss().is_none() && survey.advance()).count();
        survey.fatal_loss().map(warning)
    }

    /// The warnings about the link, and those about what the searches have found. The figure shows the latter.
    pub fn all_warnings(&self) -> Vec<String> {
        [self.warnings.clone(), self.story.warnings()].concat()
    }

    fn step_list(&self) -> Result<Vec<StepSummary>, Problem> {
        let view = View { show: Default::default(), ..self.link.view.clone() };
        let entry = |(at, step): (usize, zigzag_story::Step)| {
            let figure = self.story.figure(at, &view, &PointerState::default(), Room::PAPER)?;
            Ok(StepSummary { name: step.name, phase: step.phase.into(), caption: spoken(&figure.caption) })
        };
        self.listed_steps().into_iter().map(entry).collect()
    }

    /// The report of the run, or of the comparison.
    pub fn report(&self) -> Result<Report, Problem> {
        let overview = CommonFields {
            link: self.link.to_string(),
            k: self.scenario().k,
            nodes: self.scenario().n(),
            steps: self.step_list()?,
            warnings: self.all_warnings().into_iter().chain(self.fatal_loss()).collect(),
        };
        let details = self.story.details();
        if let Some(Details::Compare([compare, means])) = details {
            return Ok(Report::Comparison(ComparisonReport { overview, compare, means }));
        }
        let trial = self.trial().ok_or_else(|| Problem::fault("This link has no run to report."))?;
        let mut report = RunReport { least: self.story.least_traffic(), ..run_report(overview, trial) };
        match details {
            Some(Details::Reader(reader)) => report.reader = Some(reader),
            Some(Details::Table(table)) => report.table = Some(table),
            Some(Details::Compare(_)) | None => {}
        }
        Ok(Report::Run(Box::new(report)))
    }

    /// The report as one line of JSON, which is what `zigzag-lab report` prints.
    pub(crate) fn report_json(&self) -> Result<String, Problem> {
        let json = serde_json::to_string(&self.report()?).map_err(|error| Problem::fault(error.to_string()))?;
        Ok(json + "\n")
    }
}
