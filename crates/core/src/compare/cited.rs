//! Two of the papers' own tables.

use zigzag_codes::subset_count;
use zigzag_families::{
    cited::COOPERATIVE,
    papers::{LCT, LT},
};
use zigzag_story::{
    Figure, Note, Scenario,
    draw::{Part, Tile, Tone},
    words::many,
};

use super::{
    amounts::{large, size},
    measure::{CodeRow, TaskMeasurement},
    step::ComparisonStep,
    tables::{field, plain, row, table},
    topic::ComparisonTopic,
};

const ROWS: &str = "$N$ is the rows in one node, also called the sub-packetization.";

/// The table, from the results of [`ComparisonTopic::TwoParities`].
fn two_parities(measurements: &[TaskMeasurement]) -> Part {
    let entries = measurements.as_chunks().0.iter().filter_map(|[data, parity]| Some([data.entry()?, parity.entry()?]));
    let verdict = |yes: bool| if yes { Tile::new("yes", Tone::Rebuilt) } else { plain("no") };
    let least = |entry: &CodeRow, amount: f64| verdict(entry.costs.bound.is_some_and(|bound| amount <= bound + 1e-9));
    let line = |[data, parity]: [&CodeRow; 2]| {
        let tiles = vec![
            field(data),
            plain(size(data.costs.rows)),
            verdict(data.costs.update == Some([2; 2])),
            least(data, data.costs.read),
            least(parity, parity.costs.read),
            least(data, data.costs.sent),
            least(parity, parity.costs.sent),
        ];
        row(parity.label(), parity.link.as_ref(), tiles)
    };
    let heads = [
        ("Field", "$q$"),
        ("Rows", "$N$"),
        ("Least", "update"),
        ("Least read", "data node"),
        ("Least read", "parity node"),
        ("Least sent", "data node"),
        ("Least sent", "parity node"),
    ];
    table("Codes with two parities", &heads, entries.map(line).collect())
}

pub(super) fn two_parities_step() -> ComparisonStep {
    ComparisonStep::new("two-parities", "The papers’ tables", ComparisonTopic::TwoParities, |comparison, context| {
        let mut figure = Figure {
            title: "Which code with two parities has it all?".into(),
            caption: format!(
                "Li and Tang's Table I, for $k$ = {} and two parities. Each yes or no compares a repair of one node with the bound. Their parity repair adds a yes to the zigzag code at no cost in rows.",
                comparison.scenario().k.max(2)
            ),
            source: format!("{LT}, Table I."),
            ..comparison.outline()
        };
        figure.lay_out(context.room, two_parities(&comparison.measured(ComparisonTopic::TwoParities).measurements));
        figure
    })
}

/// The other codes of Liu, Cai and Tang's Table I.
fn cited(scenario: &Scenario, helpers: usize) -> Vec<(Tile, Vec<Tile>)> {
    let lost = scenario.lost.len();
    let [n, h, gap] = [scenario.n(), lost, helpers - scenario.k].map(|number| number as f64);
    let s = gap + 1.0;
    let subsets = subset_count(scenario.n(), lost);
    // factor · base^power, which may be far beyond floating point.
    let rows = |factor: f64, base: f64, power: f64| {
        large(factor.log10() + power * base.log10(), || factor * base.powi(power as i32))
    };
    let odd_part = ((lost + 1) >> (lost + 1).trailing_zeros()) as f64;
    let line = |name: &str, kind: &str, rows: String, q: f64| {
        row(name.into(), None, vec![plain(kind), plain(rows), plain(size(q)), plain("cited")])
    };
    vec![
        line(
            "Ye and Barg",
            "Hadamard",
            if gap > 0.0 { rows(1.0, gap.powi(lost as i32 - 1) * (gap + h), subsets) } else { "needs $d > k$".into() },
            s * n,
        ),
        line("Ye", "Hadamard", rows(gap + h, s, n), s * n),
        line(
            "Liu, Cai and Tang, 2023",
            "Hadamard",
            if gap == 1.0 { rows(odd_part, 2.0, n) } else { "needs $d = k + 1$".into() },
            s * n,
        ),
        line("Zhang, Zhang and Wang", "Long MDS", rows(1.0, gap + h, subsets), n + gap),
        line("Zhang, Li and Hu", "Long MDS", rows(gap + h, s, (n / 2.0).ceil()), s * n + 1.0),
    ]
}

fn cooperative(scenario: &Scenario, helpers: usize, entries: &[CodeRow]) -> Part {
    let mut rows = cited(scenario, helpers);
    rows.extend(entries.iter().find(|entry| entry.code == COOPERATIVE.word).map(|entry| {
        let source = if entry.ran() { "run here" } else { "formula *" };
        let texts = ["Zigzag".into(), size(entry.costs.rows), (scenario.n() + 1).to_string(), source.into()];
        row("Liu, Cai and Tang".into(), entry.link.as_ref(), texts.map(|text| Tile::new(text, Tone::Read)).into())
    }));
    table(
        "Codes with optimal cooperative repair",
        &[("Family", ""), ("Rows", "$N$"), ("Field", "at least"), ("Source", "")],
        rows,
    )
}

pub(super) fn cooperative_step() -> ComparisonStep {
    ComparisonStep::new(
        "cooperative-codes",
        "The papers’ tables",
        ComparisonTopic::ChosenLoss,
        |comparison, context| {
            let mut figure = Figure {
                title: "What does cooperative repair cost in rows and field size?".into(),
                caption: format!(
                    "Liu, Cai and Tang's Table I, for {} and {}. All these codes meet the bound on traffic. Theirs needs only $n + 1$ field elements, however many helpers there are. The others are cited from that table, not built here.",
                    many(comparison.scenario().lost.len(), "lost node"),
                    many(comparison.helpers(), "helper")
                ),
                source: format!("{LCT}, Table I."),
                hint: "Press the blue row to open its repair, if it is small enough to draw.".into(),
                notes: vec![Note::new("How to read it", format!("{ROWS} A star marks a size too large to run here."))],
                ..comparison.outline()
            };
            figure.lay_out(
                context.room,
                cooperative(comparison.scenario(), comparison.helpers(), &comparison.rows().entries),
            );
            figure
        },
    )
}
