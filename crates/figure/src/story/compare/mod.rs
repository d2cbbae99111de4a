//! All the codes side by side, for one k, r and loss.

mod charts;
pub(crate) mod measure;
mod tables;

use std::cell::OnceCell;

use measure::Entry;

use super::{Scene, Story, cite};
use crate::{
    Equation, Figure, Note,
    link::Scenario,
    trial::Trial,
    words::{many, numbered},
};

pub(super) struct Comparison {
    entries: Vec<Entry>,
    /// The codes of Li and Tang's table, each with a data node lost and with a parity node lost.
    two_parities: OnceCell<Vec<[Entry; 2]>>,
}

impl Comparison {
    pub fn new(s: &Scenario) -> Self {
        Self { entries: measure::entries(s), two_parities: OnceCell::new() }
    }
}

impl Story for Comparison {
    fn phases(&self) -> Vec<&'static str> {
        vec!["Table", "Chart", "Two parities", "Cooperative codes", "Trade-off"]
    }

    fn figure(&self, scene: &Scene) -> Figure {
        let s = scene.scenario;
        let (e, d) = (s.lost.len(), s.d.unwrap_or(s.survivors().len()));
        let mut figure = Figure {
            title: format!(
                "Every code with {} data and {} parity nodes, losing {}",
                s.k,
                s.r,
                numbered("node", &s.lost)
            ),
            hint: "Click a code's row to open its repair.".into(),
            notes: vec![
                Note::new(
                    "How to read it",
                    "$N$ is the rows in one node, also called the sub-packetization. It differs from code to code, so costs are given in multiples of it: $2N$ is two nodes' worth. Ordinary decoding is run on the zigzag code; any MDS code moves the same $kN$.",
                ),
                Note::new(
                    "Where the figures come from",
                    "Each repair is run here and counted. A star marks a size too large for that, which uses the paper's formula. Codes that lack this $r$, or lose data to this loss, are left out.",
                ),
                Note::new(
                    "The bounds",
                    "The cooperative code is held to the bound for separate newcomers, and the others to the bound for one repairer. The ring stores twice as much, so neither applies to it.",
                ),
            ],
            source: format!("{}, Theorem 5; {}, bound (1).", cite::WTB, cite::LCT),
            ..Figure::default()
        };
        let panel = match scene.step {
            0 => {
                figure.caption = "No code wins every column. Sending less takes many rows in each node; reading less, or repairing parity nodes as cheaply, is paid for in update cost, field size or still more rows.".into();
                tables::costs(&self.entries)
            }
            1 => {
                figure.caption = "What a repair reads loads the disks, and what it sends loads the network. Codes whose helpers send sums reach the bound on traffic while reading nearly everything.".into();
                charts::costs(&self.entries)
            }
            2 => {
                figure.caption = format!(
                    "Li and Tang's Table I, for $k$ = {} and two parities. Each yes or no compares a repair of one node with the bound. Their parity repair adds a yes to the zigzag code at no cost in rows.",
                    s.k
                );
                figure.source = format!("{}, Table I.", cite::LT);
                tables::two_parities(self.two_parities.get_or_init(|| tables::two_parity_entries(s)))
            }
            3 => {
                figure.caption = format!(
                    "Liu, Cai and Tang's Table I, for {} and {}. All these codes meet the bound on traffic. Theirs needs only $n + 1$ field elements, however many helpers there are. The others are cited from that table, not built here.",
                    many(e, "lost node"),
                    many(d, "helper")
                );
                figure.source = format!("{}, Table I.", cite::LCT);
                figure.hint = "Click the blue row to open its repair.".into();
                figure.notes = vec![Note::new(
                    "How to read it",
                    "$N$ is the rows in one node, also called the sub-packetization. A star marks a size too large to run here.",
                )];
                tables::cooperative(s, d, self.entries.iter().find(|entry| entry.name == "Cooperative"))
            }
            _ => {
                figure.hint = "Change the lost nodes and the helpers to move the curve.".into();
                figure.equations =
                    vec![Equation::plain("$M ≤ sα + Σ_i$ min{$eα$, $(d − ie − s)β$},  with $s = k$ mod $e$")];
                figure.caption = format!(
                    "No code that repairs any {} from any {} lies below or left of this curve. An MDS code stores the least; storing more than that can buy a cheaper repair.",
                    many(e, "lost node"),
                    many(d, "helper")
                );
                figure.source = format!("{}, Theorem 5.", cite::WTB);
                figure.notes = vec![Note::new(
                    "How to read it",
                    "A file of $M$ symbols is stored as $α$ in each node. To rebuild $e$ nodes, each of $d$ helpers sends $β$.",
                )];
                charts::trade_off(s.k, e, d)
            }
        };
        figure.panels = vec![vec![panel]];
        figure
    }

    fn trial(&self) -> Option<&Trial> {
        None
    }

    fn details(&self) -> Option<(&'static str, serde_json::Value)> {
        Some(("compare", serde_json::to_value(&self.entries).ok()?))
    }
}
