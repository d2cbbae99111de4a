//! One code's figures for a loss: from a run where the array is small enough, and else from its formulas.

use crate::{
    link::{Kind, Link, Method, Page, Scenario},
    story::tell,
    trial::Trial,
};

/// The most cells of an array that the comparison runs.
const MAX_RUN: f64 = 8192.0;

/// What is compared. Reads and traffic are in nodes' worth, since the codes differ in their rows.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Figures {
    pub rows: f64,
    pub read: f64,
    pub sent: f64,
    /// The least that could be sent, where a bound applies.
    pub bound: Option<f64>,
    /// Parity cells that change with one data cell.
    pub update: Option<usize>,
    /// Additions and multiplications for each lost cell.
    pub operations: Option<f64>,
}

#[derive(Clone, Debug, serde::Serialize)]
pub(crate) struct Entry {
    pub name: &'static str,
    /// The scenario, if the lab can open it.
    pub link: Option<String>,
    pub q: Option<usize>,
    /// Whether the figures come from a run.
    pub ran: bool,
    #[serde(flatten)]
    pub figures: Figures,
}

/// The figures that the papers give.
pub(crate) fn formula(s: &Scenario) -> Figures {
    let [k, r, n, e, d] = [s.k, s.r, s.n(), s.lost.len(), s.helpers().len()].map(|number| number as f64);
    let shortcut = s.method == Method::Auto && s.lost.len() == 1;
    let share = (e * (n - e) / r).min(k);
    let data_only = s.method == Method::Auto && s.lost.iter().all(|&node| node < s.k);
    let rows = match s.code {
        Kind::Zigzag => r.powf(k - 1.0),
        Kind::AnyNode if s.long => r.powf(k),
        Kind::AnyNode | Kind::Hadamard => r.powf(k + 1.0),
        Kind::Coop => (d - k + e) * (d - k + 1.0).powf(n),
        Kind::Shift => s.bits() as f64 + r * (k - 1.0),
        Kind::Ring => 2.0 * (s.bits() as f64 + r * (k - 1.0)),
    };
    let cooperative = e * (d + e - 1.0) / (d - k + e);
    let (read, sent, update) = match s.code {
        Kind::Zigzag if data_only => (share, share, Some(s.r)),
        Kind::Zigzag if shortcut && s.r == 2 => (k + 1.0 - k / rows, share, Some(s.r)),
        Kind::AnyNode if shortcut => (share, share, Some(2 * s.r - 1)),
        Kind::AnyNode => (k, k, Some(2 * s.r - 1)),
        Kind::Hadamard if shortcut => (k + 1.0, share, Some(s.r)),
        Kind::Coop => (d, cooperative, None),
        Kind::Ring => (e, e, None),
        Kind::Zigzag | Kind::Hadamard | Kind::Shift => (k, k, Some(s.r)),
    };
    let bound = match s.code {
        Kind::Coop => Some(cooperative),
        Kind::Ring => None,
        _ => Some(share),
    };
    Figures { rows, read, sent, bound, update, operations: None }
}

fn measured(s: &Scenario, trial: &Trial) -> Option<Figures> {
    let (cost, rows) = (trial.run.ledger.total(), trial.shape.rows as f64);
    let mut data: Vec<u8> = trial.code.data_cells().into_iter().map(|cell| trial.original(cell)).collect();
    data[0] = trial.shape.field.add(data[0], 1);
    let edited = trial.code.encode(&data).ok()?;
    Some(Figures {
        rows,
        read: cost.read as f64 / rows,
        sent: cost.sent as f64 / rows,
        bound: formula(s).bound,
        update: Some(trial.cells().filter(|&cell| edited.get(cell) != trial.stored.get(cell)).count() - 1),
        operations: Some((cost.adds + cost.muls) as f64 / rows / s.lost.len() as f64),
    })
}

/// The entry for a code with the k, r and loss of `base`; none if the code has no such parameters.
pub(crate) fn entry(name: &'static str, base: &Scenario, code: Kind, adjust: &dyn Fn(&mut Scenario)) -> Option<Entry> {
    let mut s = Scenario { page: Page::Lab, code, d: None, ..base.clone() };
    adjust(&mut s);
    if !s.r_range().contains(&s.r) {
        return None;
    }
    let expected = formula(&s);
    let cells = expected.rows * s.n() as f64;
    let opens = s.check().is_ok() && cells <= zigzag_codes::MAX_CELLS as f64;
    let story = (opens && cells <= MAX_RUN).then(|| tell(&s).ok()).flatten();
    let trial = story.as_ref().and_then(|story| story.trial());
    if trial.is_some_and(|trial| trial.outcome != crate::Outcome::Repaired) {
        return None;
    }
    let figures = trial.and_then(|trial| measured(&s, trial));
    let q = (s.is_known_mds() && (code != Kind::Hadamard || opens)).then(|| s.q());
    Some(Entry {
        name,
        q,
        ran: figures.is_some(),
        figures: figures.unwrap_or(expected),
        link: opens.then(|| Link { scenario: s, ..Link::default() }.to_string()),
    })
}

/// Every code, for the scenario's k, r, loss and helpers.
pub(crate) fn entries(s: &Scenario) -> Vec<Entry> {
    let helpers = s.survivors().into_iter().take(s.d.unwrap_or(usize::MAX)).collect::<Vec<_>>();
    [
        entry("Ordinary MDS decoding", s, Kind::Zigzag, &|s| s.method = Method::Decode),
        entry("Zigzag", s, Kind::Zigzag, &|_| {}),
        entry("Any-node", s, Kind::AnyNode, &|_| {}),
        entry("Any-node, long", s, Kind::AnyNode, &|s| s.long = true),
        entry("Hadamard", s, Kind::Hadamard, &|_| {}),
        entry("Cooperative", s, Kind::Coop, &|s| s.helpers = Some(helpers.clone())),
        entry("Shift-XOR", s, Kind::Shift, &|_| {}),
        entry("Ring (stores twice)", s, Kind::Ring, &|_| {}),
    ]
    .into_iter()
    .flatten()
    .collect()
}

#[cfg(test)]
mod tests {
    use crate::link::{Kind, Link};

    #[test]
    fn the_formulas_agree_with_the_runs() {
        let mut compared = 0;
        for link in [
            "k=3&lost=0",
            "k=4&lost=4",
            "k=3&lost=0,4",
            "k=3&r=3&lost=1,2&d=3",
            "k=2&r=3&lost=4",
            "k=2&r=4&lost=0,1&d=3",
        ] {
            let base = Link::parse(&format!("page=compare&{link}")).unwrap().0.scenario;
            for entry in super::entries(&base).into_iter().filter(|entry| entry.ran) {
                let s = Link::parse(&entry.link.unwrap()).unwrap().0.scenario;
                let (expected, run) = (super::formula(&s), entry.figures);
                // The ring's formula is for losses that are not neighbours.
                if s.code != Kind::Ring || s.lost.len() == 1 {
                    assert_eq!(
                        (expected.rows, expected.update.or(run.update)),
                        (run.rows, run.update),
                        "{}",
                        entry.name
                    );
                    assert!(
                        (expected.read - run.read).abs() + (expected.sent - run.sent).abs() < 1e-9,
                        "{}: {link}",
                        entry.name
                    );
                    compared += 1;
                }
            }
        }
        assert!(compared > 30);
    }
}
