//! A run as JSON. `docs/report.md` is the reference.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::{Outcome, State, Verdict, draw::markup::spoken, link::Page, trial::Trial};

/// The most cells that the report's test of the MDS property goes through, over all loss patterns.
const SURVEY_CELLS: usize = 2_000_000;

#[derive(Serialize)]
struct Cost {
    read: usize,
    sent: usize,
    adds: usize,
    muls: usize,
}

#[derive(Serialize)]
struct Step {
    phase: &'static str,
    caption: String,
}

/// The fields of a single run.
#[derive(Serialize)]
struct Result {
    q: usize,
    rows: usize,
    outcome: Outcome,
    stored: Vec<Vec<u8>>,
    rebuilt: BTreeMap<String, Vec<u8>>,
    reads: BTreeMap<String, Vec<usize>>,
    cost: Cost,
}

/// What `zigzag-lab report` prints. Its only use is to be serialised.
#[derive(Serialize)]
pub struct Report {
    link: String,
    k: usize,
    nodes: usize,
    #[serde(flatten)]
    result: Option<Result>,
    steps: Vec<Step>,
    warnings: Vec<String>,
    #[serde(flatten)]
    details: BTreeMap<&'static str, serde_json::Value>,
}

fn result(trial: &Trial) -> Result {
    let (shape, ledger, cost) = (trial.shape, &trial.run.ledger, trial.run.ledger.total());
    let written = (0..shape.n()).filter(|&node| shape.column(node).any(|cell| ledger.written_at(cell).is_some()));
    Result {
        q: shape.field.q(),
        rows: shape.rows,
        outcome: trial.outcome,
        stored: (0..shape.n()).filter_map(|node| trial.stored.node(node)).collect(),
        rebuilt: written.filter_map(|node| Some((node.to_string(), trial.run.machine.node(node)?))).collect(),
        reads: (0..shape.n())
            .map(|node| (node.to_string(), ledger.rows_read(node)))
            .filter(|(_, rows)| !rows.is_empty())
            .collect(),
        cost: Cost { read: cost.read, sent: cost.sent, adds: cost.adds, muls: cost.muls },
    }
}

impl State {
    /// The report of the scenario on screen.
    pub fn report(&self) -> Report {
        let (s, mut warnings) = (self.scenario(), self.warnings.clone());
        if let (Some(mut verdict), Some(trial), Page::Lab) = (Verdict::new(self), self.trial(), s.page) {
            let budget = SURVEY_CELLS / trial.shape.cells().max(2000);
            (0..budget).take_while(|_| verdict.fatal_loss().is_none() && verdict.advance()).count();
            warnings.extend(
                verdict
                    .fatal_loss()
                    .map(|lost| format!("This code is not MDS: it cannot survive lost={}.", crate::link::list(lost))),
            );
        }
        let plain = Self {
            link: crate::link::Link {
                view: crate::link::View { show: Default::default(), ..self.link.view.clone() },
                ..self.link.clone()
            },
            ..self.clone()
        };
        let step = |(step, phase)| Step { phase, caption: spoken(&plain.still(step).caption) };
        Report {
            link: self.link.to_string(),
            k: s.k,
            nodes: s.n(),
            result: self.trial().map(result),
            steps: self.phases().into_iter().enumerate().map(step).collect(),
            warnings,
            details: self.story.details().into_iter().collect(),
        }
    }
}
