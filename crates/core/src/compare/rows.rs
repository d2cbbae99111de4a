//! Which codes are compared, for the chosen loss and on average.

use zigzag_families::{
    FAMILIES, Family, RelativeCosts,
    cited::{BASELINE, quoted},
};
use zigzag_story::{LinkVersion, Scenario, report};

use super::measure::{CodeRow, ComparisonTask, MeasuredTasks, TaskMeasurement, WhenToRun};
use crate::RunSettings;

/// The scenario that each row varies.
pub(super) fn base(scenario: &Scenario) -> Scenario {
    Scenario { q: None, ..scenario.clone() }
}

/// The families' rows: the baseline's first, and last that of any table that the reader has typed.
pub(super) fn tasks(subject: &RunSettings, helpers: usize, effort: WhenToRun) -> Vec<ComparisonTask> {
    let scenario = base(&subject.scenario);
    let nodes = &scenario.survivors()[..helpers];
    let others = FAMILIES.iter().copied().filter(|about| about.word != BASELINE.0.word && about.typed.is_none());
    let tasks_of = |family: &dyn Family, scenario: &Scenario| -> Vec<ComparisonTask> {
        let rows = family.compared(scenario, nodes);
        rows.into_iter().map(|row| ComparisonTask::new(row, scenario.clone(), helpers, effort)).collect()
    };
    let mut tasks: Vec<ComparisonTask> =
        [BASELINE.0].into_iter().chain(others).flat_map(|about| tasks_of(&*(about.blank)(), &scenario)).collect();
    if subject.about().typed.is_some() {
        tasks.extend(tasks_of(&*subject.family, &Scenario { q: subject.scenario.q, ..scenario }));
    }
    tasks
}

/// The number of helpers that a repair of one node may use.
pub(super) fn helpers_for_one(subject: &RunSettings) -> usize {
    subject.helper_limit().unwrap_or(subject.scenario.n() - 1)
}

/// The rows for the loss of node 0, then those for node 1, and so on.
pub(super) fn average_tasks(subject: &RunSettings) -> Vec<ComparisonTask> {
    let losing = |node: usize| {
        let scenario = Scenario { lost: vec![node], ..subject.scenario.clone() };
        tasks(&RunSettings { scenario, ..subject.clone() }, helpers_for_one(subject), WhenToRun::Formulas)
    };
    (0..subject.scenario.n()).flat_map(losing).collect()
}

/// The codes for one loss.
#[derive(Default)]
pub(super) struct CodeRows {
    pub entries: Vec<CodeRow>,
    /// The codes that lose data to it.
    pub beaten: Vec<String>,
    /// The codes that have no figures until they have been run.
    pub waiting: Vec<String>,
}

impl CodeRows {
    fn new(scenario: &Scenario, helpers: usize, measured: &[(&ComparisonTask, &TaskMeasurement)]) -> Self {
        let mut rows = Self::default();
        for &(task, measurement) in measured {
            match measurement {
                TaskMeasurement::Beaten => rows.beaten.push(task.name.clone()),
                TaskMeasurement::Waiting(None) => rows.waiting.push(task.name.clone()),
                TaskMeasurement::Repaired(entry) | TaskMeasurement::Waiting(Some(entry)) => {
                    rows.entries.push(entry.clone())
                }
            }
        }
        rows.entries.extend(quoted(scenario, helpers).into_iter().map(|row| CodeRow::quoted(row, scenario, helpers)));
        rows
    }

    /// The rows for the chosen loss, from the results of [`tasks`].
    pub fn for_chosen_loss(subject: &RunSettings, measured: &MeasuredTasks) -> Self {
        Self::new(&subject.scenario, subject.allowed_helpers(), &measured.pairs())
    }

    /// Each code's mean over the loss of each node by itself, from the results of [`average_tasks`]. A code that any
    /// such loss beats is left out.
    pub fn average(subject: &RunSettings, measured: &MeasuredTasks) -> Self {
        let scenario = &subject.scenario;
        let n = scenario.n();
        let pairs = measured.pairs();
        let losing =
            |(node, own)| Self::new(&Scenario { lost: vec![node], ..scenario.clone() }, helpers_for_one(subject), own);
        let by_loss = pairs.chunk_by(|a, b| a.0.subject.scenario.lost == b.0.subject.scenario.lost);
        let all: Vec<Self> = by_loss.enumerate().map(losing).collect();
        let mut average = Self { waiting: all[0].waiting.clone(), ..Self::default() };
        for name in all[0].entries.iter().map(|entry| &entry.name).chain(&all[0].beaten) {
            let own: Vec<&CodeRow> =
                all.iter().filter_map(|rows| rows.entries.iter().find(|entry| entry.name == *name)).collect();
            if own.len() < n {
                average.beaten.push(name.clone());
                continue;
            }
            let mean = |amount: fn(&RelativeCosts) -> f64| {
                own.iter().map(|entry| amount(&entry.costs)).sum::<f64>() / n as f64
            };
            let costs = RelativeCosts {
                read: mean(|costs| costs.read),
                sent: mean(|costs| costs.sent),
                seeks: mean(|costs| costs.seeks),
                helpers: own.iter().map(|entry| entry.costs.helpers).max().unwrap_or(0),
                ..own[0].costs
            };
            let remarked = own.iter().find(|entry| !entry.remark.is_empty()).unwrap_or(&own[0]);
            average.entries.push(CodeRow { costs, link: None, ..(*remarked).clone() });
        }
        average
    }

    /// The report's field.
    pub fn report(&self, average: &Self, scenario: &Scenario) -> Vec<report::Compared> {
        let shares = |entry: &CodeRow| report::Shares {
            traffic: entry.traffic(),
            reads: entry.share(entry.costs.read),
            seeks: entry.costs.seeks,
        };
        let row = |entry: &CodeRow| {
            let RelativeCosts { rows, read, sent, bound, update, helpers, .. } = entry.costs;
            let is_renamed = scenario.version == LinkVersion::One && entry.code == BASELINE.0.word;
            report::Compared {
                name: if is_renamed { BASELINE.1 } else { &entry.name }.into(),
                link: entry.link.clone(),
                q: entry.q,
                ran: entry.ran(),
                rows,
                read,
                sent,
                bound,
                update: update.map(|[_, most]| most),
                least_update: update.map(|[least, _]| least),
                operations: entry.operations,
                helpers,
                remark: entry.remark.clone(),
                storage: entry.share(scenario.n() as f64),
                has_newcomers: entry.costs.newcomers,
                is_mds: entry.is_mds,
                pieces: entry.costs.pieces,
                node_share: entry.costs.node,
                busiest_link: entry.share(entry.costs.busiest_link),
                loss: shares(entry),
                average: average.entries.iter().find(|other| other.name == entry.name).map(shares),
            }
        };
        self.entries.iter().map(row).collect()
    }
}

#[cfg(test)]
mod tests {
    use zigzag_codes::subsets;
    use zigzag_story::words::list;

    use super::{CodeRows, MeasuredTasks, WhenToRun, tasks};
    use crate::Link;

    #[test]
    fn the_formulas_agree_with_the_runs() {
        let mut compared = 0;
        for (k, r, lost) in
            [(2, 2, 2), (3, 2, 2), (4, 2, 1), (5, 2, 1), (3, 3, 3), (4, 3, 2), (2, 4, 1), (4, 4, 3), (3, 1, 1)]
        {
            for lost in (1..=lost).flat_map(|count| subsets(k + r, count).step_by(count * count)) {
                for helpers in [k, k + r - lost.len()] {
                    let link = format!("v=2&page=compare&k={k}&r={r}&lost={}", list(&lost));
                    let subject = Link::parse(&link, false).unwrap().0.subject;
                    let [runs, formulas] = [WhenToRun::Run, WhenToRun::Formulas].map(|effort| {
                        let measured = MeasuredTasks::new(tasks(&subject, helpers, effort), true);
                        CodeRows::new(&subject.scenario, helpers, &measured.pairs()).entries
                    });
                    for (run, formula) in
                        runs.iter().zip(&formulas).filter(|(run, formula)| run.ran() && !formula.ran())
                    {
                        let figures = |costs: zigzag_families::RelativeCosts| {
                            [costs.rows, costs.read, costs.sent, costs.busiest_link, costs.seeks, costs.helpers as f64]
                                .map(|figure| (figure * 1e6).round())
                        };
                        assert_eq!(figures(formula.costs), figures(run.costs), "{}: {link}&d={helpers}", run.name);
                        assert_eq!(formula.costs.update.or(run.costs.update), run.costs.update);
                        compared += 1;
                    }
                }
            }
        }
        assert!(compared > 500, "{compared}");
    }
}
