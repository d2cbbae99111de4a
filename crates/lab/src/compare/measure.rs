//! One code's figures for a loss: from a run where the array is small enough, and else from its formulas.

use serde_json::{Value, json};
use zigzag_codes::MAX_CELLS;
use zigzag_families::{Compared, Costs, FAMILIES, Mds};
use zigzag_story::{Data, Outcome, Page, Scenario, Trial};

use crate::Link;

/// The most cells of an array that the comparison runs.
const MAX_RUN: f64 = 8192.0;

/// One row.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub name: &'static str,
    /// Its family's word in links.
    pub code: &'static str,
    /// The scenario, if the lab can open it.
    pub link: Option<String>,
    /// The field, if the code is known to work over it.
    pub q: Option<usize>,
    pub costs: Costs,
    /// Additions and multiplications for each lost cell; none if the figures come from a formula.
    pub operations: Option<f64>,
}

fn measured(trial: &Trial, bound: Option<f64>) -> Option<Costs> {
    let rows = trial.shape.rows as f64;
    let mut data: Vec<u8> =
        trial.code.data_cells().into_iter().map(|cell| trial.stored.get(cell)).collect::<Option<_>>()?;
    data[0] = trial.shape.field.add(data[0], 1);
    let edited = trial.code.encode(&data).ok()?;
    let changed = trial.cells().filter(|&cell| edited.get(cell) != trial.stored.get(cell)).count();
    Some(Costs {
        rows,
        read: trial.cost().read as f64 / rows,
        sent: trial.cost().sent as f64 / rows,
        bound,
        update: Some(changed - 1),
    })
}

impl Entry {
    /// None if the code has no such parameters, or loses data to this loss.
    pub fn new(Compared { name, mut subject }: Compared) -> Option<Self> {
        if subject.scenario.data == Data::default() {
            subject.scenario.data = subject.default_data();
        }
        subject.scenario.paper = subject.defaults().paper;
        if !subject.limits().r.contains(&subject.scenario.r) {
            return None;
        }
        let expected = subject.family.costs(&subject.scenario);
        let cells = expected.rows * subject.scenario.n() as f64;
        let opens = subject.check().is_ok() && cells <= MAX_CELLS as f64;
        let story = (opens && cells <= MAX_RUN).then(|| subject.tell().ok()).flatten();
        let trial = story.as_ref().and_then(|story| story.trial());
        if trial.is_some_and(|trial| trial.outcome != Outcome::Repaired) {
            return None;
        }
        let operations = |trial: &Trial| {
            (trial.cost().adds + trial.cost().muls) as f64 / trial.shape.rows as f64 / trial.scenario.lost.len() as f64
        };
        Some(Self {
            name,
            code: subject.about().word,
            q: (subject.mds() != Mds::Untested).then(|| subject.q()),
            costs: trial.and_then(|trial| measured(trial, expected.bound)).unwrap_or(expected),
            operations: trial.map(operations),
            link: opens.then(|| Link::from(subject).to_string()),
        })
    }

    /// Whether the figures come from a run.
    pub fn ran(&self) -> bool {
        self.operations.is_some()
    }

    /// Its name, with a star if it was not run.
    pub fn label(&self) -> String {
        format!("{}{}", self.name, if self.ran() { "" } else { " *" })
    }

    pub fn json(&self) -> Value {
        let Costs { rows, read, sent, bound, update } = self.costs;
        json!({
            "name": self.name, "link": self.link, "q": self.q, "ran": self.ran(), "rows": rows, "read": read, "sent": sent,
            "bound": bound, "update": update, "operations": self.operations,
        })
    }
}

/// The scenario that each row varies.
pub(super) fn base(scenario: &Scenario) -> Scenario {
    Scenario { page: Page::Lab, d: None, ..scenario.clone() }
}

fn rows(scenario: &Scenario) -> Vec<Compared> {
    let helpers: Vec<usize> = scenario.survivors().into_iter().take(scenario.d.unwrap_or(usize::MAX)).collect();
    FAMILIES.iter().flat_map(|about| (about.blank)().compared(&base(scenario), &helpers)).collect()
}

/// Every code, for the scenario's k, r, loss and helpers.
pub(super) fn entries(scenario: &Scenario) -> Vec<Entry> {
    rows(scenario).into_iter().filter_map(Entry::new).collect()
}

#[cfg(test)]
mod tests {
    use super::{Entry, rows};
    use crate::Link;

    #[test]
    fn the_formulas_agree_with_the_runs() {
        let mut compared = 0;
        for link in [
            "k=3&lost=0",
            "k=4&lost=4",
            "k=3&lost=0,3",
            "k=3&r=3&lost=0,2&d=3",
            "k=2&r=3&lost=4",
            "k=2&r=4&lost=0,2&d=3",
        ] {
            for row in rows(&Link::parse(&format!("v=2&page=compare&{link}"), false).unwrap().0.subject.scenario) {
                let expected = row.subject.family.costs(&row.subject.scenario);
                let Some(Entry { name, costs: run, .. }) = Entry::new(row).filter(Entry::ran) else { continue };
                assert_eq!((expected.rows, expected.update.or(run.update)), (run.rows, run.update), "{name}: {link}");
                assert!((expected.read - run.read).abs() + (expected.sent - run.sent).abs() < 1e-9, "{name}: {link}");
                compared += 1;
            }
        }
        assert!(compared > 30);
    }
}
