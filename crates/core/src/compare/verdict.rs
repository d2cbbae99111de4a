//! The words that say which code sends least, and whether that is final.

use zigzag_story::{
    StepContext,
    words::{agree, and},
};

use super::{
    amounts::is_about,
    claims::{ComparisonClaim, Rivals},
    measure::CodeRow,
    rows::CodeRows,
};

/// The sentence that names the codes which are missing until they have been run, if any are.
pub(super) fn not_run(rows: &CodeRows) -> Option<String> {
    let verb = agree(rows.waiting.len(), "has", "have");
    (!rows.waiting.is_empty()).then(|| format!("{} {verb} not been run yet.", and(&rows.waiting)))
}

/// A verdict, after a warning if some codes are missing from it.
pub(super) fn qualified(rows: &CodeRows, verdict: String) -> String {
    not_run(rows).map_or(verdict.clone(), |missing| format!("This is not final: {missing} {verdict}"))
}

/// The first of some rows that has the least of an amount.
pub(super) fn least_by<'a>(
    entries: impl IntoIterator<Item = &'a CodeRow>,
    amount: impl Fn(&CodeRow) -> f64,
) -> Option<&'a CodeRow> {
    entries.into_iter().min_by(|a, b| amount(a).total_cmp(&amount(b)))
}

/// Some rows that answer the same question, ranked by their traffic.
pub(super) struct Ranking<'a> {
    context: StepContext<'a>,
    rivals: Rivals,
    baseline: &'a CodeRow,
    entries: Vec<&'a CodeRow>,
    /// Those that send the least, of those that store as much as the baseline.
    best: Vec<&'a CodeRow>,
}

impl<'a> Ranking<'a> {
    /// The ranking of those rows that are `rivals`. The first row is the baseline.
    pub fn new(context: StepContext<'a>, rows: &'a CodeRows, rivals: Rivals) -> Self {
        let baseline = &rows.entries[0];
        let is_rival = |entry: &&CodeRow| {
            entry.costs.helpers <= rivals.helpers && rivals.has_newcomers.is_none_or(|own| own == entry.costs.newcomers)
        };
        let entries: Vec<&CodeRow> = rows.entries.iter().filter(is_rival).collect();
        let usual = || entries.iter().copied().filter(|entry| is_about(entry.costs.node, baseline.costs.node));
        let least = least_by(usual(), CodeRow::traffic).map_or(0.0, CodeRow::traffic);
        let best = usual().filter(|entry| is_about(entry.traffic(), least)).collect();
        Self { context, rivals, baseline, entries, best }
    }

    fn claim(&self, claim: ComparisonClaim) -> String {
        self.context.claim_of_comparison(claim)
    }

    fn best_names(&self) -> Vec<String> {
        self.best.iter().map(|entry| entry.name.clone()).collect()
    }

    /// The words that name the codes which send the least with the baseline's storage.
    pub fn winners(&self) -> String {
        let traffic = self.best.first().map_or(0.0, |entry| entry.traffic());
        self.claim(ComparisonClaim::SendLeast { rivals: self.rivals, names: self.best_names(), traffic })
    }

    /// The sentence on what the best codes pay: the losses that one of them does not survive, or else their rows.
    fn price(&self) -> String {
        let simplest = least_by(self.best.iter().copied(), |entry| entry.costs.pieces).unwrap_or(self.baseline);
        let name = simplest.name.clone();
        let claim = match simplest.is_mds {
            Some(false) => ComparisonClaim::IsNotMds(name),
            _ => ComparisonClaim::FewestRows { among: self.best_names(), name, pieces: simplest.costs.pieces },
        };
        format!(" {}.", self.claim(claim))
    }

    /// The sentence on a code that sends still less by storing more, if there is one.
    pub fn with_more_storage(&self) -> String {
        let is_better = |entry: &&CodeRow| {
            self.best.iter().all(|best| entry.traffic() < best.traffic() && !is_about(entry.traffic(), best.traffic()))
        };
        least_by(self.entries.iter().copied(), CodeRow::traffic).filter(is_better).map_or(String::new(), |entry| {
            let storage = entry.costs.node * self.baseline.nodes as f64;
            let name = entry.name.clone();
            format!(
                " {}.",
                self.claim(ComparisonClaim::StoresMore {
                    rivals: self.rivals,
                    name,
                    traffic: entry.traffic(),
                    storage
                })
            )
        })
    }

    /// What the baseline sends, who sends least, and at what price.
    pub fn verdict(&self) -> String {
        let rivals = self.rivals;
        let traffic = self.baseline.traffic();
        let usual = self.claim(ComparisonClaim::Sends { rivals, name: self.baseline.name.clone(), traffic });
        let verdict = if self.best.iter().any(|entry| entry.name == self.baseline.name) {
            format!("{usual}, and {}.", self.claim(ComparisonClaim::NoneSendsLess { rivals, traffic }))
        } else {
            format!("{usual}. With the same storage, {}.{}", self.winners(), self.price())
        };
        verdict + &self.with_more_storage()
    }
}
