//! All the codes side by side, for one k, r and loss.

mod charts;
mod cited;
mod measure;
mod tables;
mod trade_off;

use std::cell::OnceCell;

use measure::Entry;
use zigzag_families::papers::{LCT, LT, WTB};
use zigzag_story::{
    Context, Edit, Figure, Note, Problem, Scenario, Step, Story, Trial,
    words::{list, many, numbered},
};

const STEPS: [(&str, &str); 5] = [
    ("table", "Table"),
    ("chart", "Chart"),
    ("two-parities", "Two parities"),
    ("cooperative-codes", "Cooperative codes"),
    ("trade-off", "Trade-off"),
];
const ROWS: &str = "$N$ is the rows in one node, also called the sub-packetization.";

/// Refuses a loss that no code survives, and a number of helpers that it does not leave.
pub(crate) fn check(scenario: &Scenario) -> Result<(), Problem> {
    let hint = format!("No code here survives more than r={} losses.", scenario.r);
    Problem::unless(!scenario.is_overwhelmed(), "lost", list(&scenario.lost), hint)?;
    let most = scenario.survivors().len();
    let allowed = if most == scenario.k { most.to_string() } else { format!("from {} to {most}", scenario.k) };
    let d = scenario.d.unwrap_or(most);
    Problem::unless((scenario.k..=most).contains(&d), "d", d, format!("The number of helpers must be {allowed}."))
}

/// Fits the loss and the helpers to an edit.
pub(crate) fn fit(scenario: &mut Scenario, edit: &Edit) -> Result<(), Problem> {
    if scenario.lost.is_empty() {
        let message = "There is nothing to compare unless a node is lost.";
        return Err(Problem::new(message, "Fail another node before bringing this one back.").about("lost"));
    }
    if matches!(edit, Edit::ParityNodes(_)) {
        scenario.lost.truncate(scenario.r);
    }
    scenario.d = scenario.d.map(|d| d.min(scenario.survivors().len()).max(scenario.k));
    check(scenario)
}

pub(crate) struct Comparison {
    scenario: Scenario,
    entries: Vec<Entry>,
    /// The codes of Li and Tang's table, each with a data node lost and with a parity node lost.
    two_parities: OnceCell<Vec<[Entry; 2]>>,
}

impl Comparison {
    pub fn new(scenario: &Scenario) -> Self {
        Self { scenario: scenario.clone(), entries: measure::entries(scenario), two_parities: OnceCell::new() }
    }

    fn helpers(&self) -> usize {
        self.scenario.d.unwrap_or(self.scenario.survivors().len())
    }

    fn outline(&self) -> Figure {
        let Scenario { k, r, lost, .. } = &self.scenario;
        let notes = [
            ("How to read it", format!("{ROWS} It differs from code to code, so costs are given in multiples of it: $2N$ is two nodes' worth. Ordinary decoding is run on the zigzag code; any MDS code moves the same $kN$.")),
            ("Where the figures come from", "Each repair is run here and counted. A star marks a size too large for that, which uses the paper's formula. Codes that lack this $r$, or lose data to this loss, are left out.".into()),
            ("The bounds", "The cooperative code is held to the bound for separate newcomers, and the others to the bound for one repairer. The ring stores twice as much, so neither applies to it.".into()),
        ];
        Figure {
            title: format!("Every code with {k} data and {r} parity nodes, losing {}", numbered("node", lost)),
            hint: "Click a code's row to open its repair.".into(),
            notes: notes.map(|(title, body)| Note::new(title, body)).into(),
            source: format!("{WTB}, Theorem 5; {LCT}, bound (1)."),
            ..Figure::default()
        }
    }

    fn two_parities(&self, context: Context) -> Figure {
        Figure {
            caption: format!(
                "Li and Tang's Table I, for $k$ = {} and two parities. Each yes or no compares a repair of one node with the bound. Their parity repair adds a yes to the zigzag code at no cost in rows.",
                self.scenario.k
            ),
            source: format!("{LT}, Table I."),
            drawing: cited::two_parities(
                self.two_parities.get_or_init(|| cited::two_parity_entries(&self.scenario)),
                context.room,
            ),
            ..self.outline()
        }
    }

    fn cooperative(&self, context: Context) -> Figure {
        Figure {
            caption: format!(
                "Liu, Cai and Tang's Table I, for {} and {}. All these codes meet the bound on traffic. Theirs needs only $n + 1$ field elements, however many helpers there are. The others are cited from that table, not built here.",
                many(self.scenario.lost.len(), "lost node"),
                many(self.helpers(), "helper")
            ),
            source: format!("{LCT}, Table I."),
            hint: "Click the blue row to open its repair.".into(),
            notes: vec![Note::new("How to read it", format!("{ROWS} A star marks a size too large to run here."))],
            drawing: cited::cooperative(&self.scenario, self.helpers(), &self.entries, context.room),
            ..self.outline()
        }
    }

    fn trade_off(&self, context: Context) -> Figure {
        let curve = trade_off::Curve { k: self.scenario.k, e: self.scenario.lost.len(), d: self.helpers() };
        let band = context.room.band(1);
        let more = if curve.bends() {
            "storing more than that can buy a cheaper repair"
        } else {
            "here storing more buys no cheaper repair"
        };
        let how =
            "A file of $M$ symbols is stored as $α$ in each node. To rebuild $e$ nodes, each of $d$ helpers sends $β$.";
        Figure {
            hint: "Change the lost nodes and the helpers to move the curve.".into(),
            equations: vec![curve.equation()],
            band,
            caption: format!(
                "No code that repairs any {} from any {} lies below or left of this curve. An MDS code stores the least; {more}.",
                many(curve.e, "lost node"),
                many(curve.d, "helper")
            ),
            source: format!("{WTB}, Theorem 5, which extends the bound of Dimakis et al."),
            notes: vec![Note::new("How to read it", how)],
            drawing: curve.draw(context.room.above(band)),
            ..self.outline()
        }
    }
}

impl Story for Comparison {
    fn steps(&self) -> Vec<Step> {
        STEPS.map(|(name, phase)| Step::new(name, phase)).into()
    }

    fn figure(&self, context: Context) -> Result<Figure, Problem> {
        Ok(match STEPS[context.step].0 {
            "table" => Figure {
                caption: "No code wins every column. Sending less takes many rows in each node; reading less, or repairing parity nodes as cheaply, is paid for in update cost, field size or still more rows.".into(),
                drawing: tables::costs(&self.entries, context.room),
                ..self.outline()
            },
            "chart" => Figure {
                caption: "What a repair reads loads the disks, and what it sends loads the network. Codes whose helpers send sums reach the bound on traffic while reading nearly everything.".into(),
                drawing: charts::costs(&self.entries, context.room.size),
                ..self.outline()
            },
            "two-parities" => self.two_parities(context),
            "cooperative-codes" => self.cooperative(context),
            _ => self.trade_off(context),
        })
    }

    fn trial(&self) -> Option<&Trial> {
        None
    }

    fn details(&self) -> Option<(&'static str, serde_json::Value)> {
        Some(("compare", self.entries.iter().map(Entry::json).collect()))
    }
}
