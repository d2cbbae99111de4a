//! The steps that answer the question: a chart and its table for the loss and on average, and a real disk.

use zigzag_codes::sort_by_number;
use zigzag_story::{
    Figure, Note, Room,
    draw::{BarPair, BarValue, Part},
};

use super::{
    amounts::{percent, size, times},
    charts::{ChartLine, ComparisonChart},
    claims::Rivals,
    comparison::ComparisonRuns,
    footnote::{DrawingKind, with_footnote},
    measure::CodeRow,
    rows::{CodeRows, helpers_for_one},
    step::ComparisonStep,
    tables,
    topic::ComparisonTopic,
    verdict::{Ranking, qualified},
};

const BUILT_TO_ORDER: &str = "If a code’s rows change with the helpers or the failures, it is another code for each setting. A system must choose one of them in advance.";

/// The rows by who repairs, where several losses make that matter.
fn grouped(rows: &CodeRows, is_split: bool) -> Vec<(&'static str, Vec<&CodeRow>)> {
    let (mut apart, together): (Vec<&CodeRow>, Vec<&CodeRow>) =
        rows.entries.iter().partition(|entry| is_split && entry.costs.newcomers);
    // Within a group, the baseline comes first.
    sort_by_number(&mut apart, |entry| usize::from(!entry.code.is_empty()));
    if apart.is_empty() {
        return vec![("", together)];
    }
    vec![("One machine rebuilds all the failed disks", together), ("Each failed disk has its own newcomer", apart)]
}

/// Whether the codes are grouped by who repairs.
pub(super) fn is_split(comparison: &ComparisonRuns) -> bool {
    comparison.scenario().lost.len() > 1
}

pub(super) fn chart<'a>(
    rows: &'a CodeRows,
    is_split: bool,
    room: Room,
    headings: &[&'static str],
    line: &dyn Fn(&'a CodeRow) -> ChartLine<'a>,
) -> Part {
    let groups =
        grouped(rows, is_split).into_iter().map(|(name, entries)| (name, entries.into_iter().map(line).collect()));
    let chart = ComparisonChart { headings: headings.into(), groups: groups.collect() };
    let has_bounds = chart.groups.iter().flat_map(|(_, lines)| lines).any(|line| line.bars.bound.is_some());
    with_footnote(rows, DrawingKind::Chart { has_bounds }, chart.part(room))
}

/// The chart of what each code sends and reads.
fn shares(comparison: &ComparisonRuns, rows: &CodeRows, is_split: bool, room: Room) -> Part {
    let headings = [
        if room.is_narrow() { "Sent (solid) and read" } else { "Share of the file that the repair sends and reads" },
        "Stores",
        "Rows",
        "Seeks",
    ];
    chart(rows, is_split, room, &headings, &|entry| {
        let [sent, read] = [entry.costs.sent, entry.costs.read].map(|nodes| entry.share(nodes));
        let stores = entry.share(comparison.scenario().n() as f64);
        let bars = BarPair {
            solid: BarValue { value: sent, words: format!("{} sent", percent(sent)) },
            outlined: Some(BarValue { value: read, words: format!("{} read", percent(read)) }),
            bound: entry.costs.bound.map(|bound| entry.share(bound)),
        };
        ChartLine { entry, bars, figures: vec![times(stores), size(entry.costs.pieces), size(entry.costs.seeks)] }
    })
}

/// The table of costs, with its first few columns.
fn detail(comparison: &ComparisonRuns, rows: &CodeRows, is_split: bool, columns: usize, room: Room) -> Part {
    let entries: Vec<&CodeRow> = grouped(rows, is_split).into_iter().flat_map(|(_, entries)| entries).collect();
    with_footnote(rows, DrawingKind::Table, tables::costs(&entries, comparison.scenario().n(), columns, room))
}

pub(super) fn chart_step() -> ComparisonStep {
    ComparisonStep::new("chart", "This loss", ComparisonTopic::ChosenLoss, |comparison, context| {
        let rows = &comparison.rows();
        let ranking = |has_newcomers: bool| {
            let has_newcomers = is_split(comparison).then_some(has_newcomers);
            Ranking::new(context, rows, Rivals { has_newcomers, helpers: comparison.helpers() })
        };
        let mut verdict = ranking(false).verdict();
        if is_split(comparison) {
            let apart = ranking(true);
            verdict += &format!(
                " With a newcomer for each disk and the same storage, {}.{}",
                apart.winners(),
                apart.with_more_storage()
            );
        }
        let mut figure = Figure {
            caption: qualified(rows, verdict),
            notes: vec![Note::new("Built to order", BUILT_TO_ORDER)],
            ..comparison.outline()
        };
        figure.lay_out(context.room, shares(comparison, rows, is_split(comparison), context.room));
        figure
    })
}

pub(super) fn table_step() -> ComparisonStep {
    ComparisonStep::new("table", "This loss", ComparisonTopic::ChosenLoss, |comparison, context| {
        let mut figure = Figure {
            title: "The same in detail".into(),
            caption: "Reads load the disks, and what is sent loads the network. Seeks depend much on which disk failed. An update is what else changes when one value is written.".into(),
            ..comparison.outline()
        };
        figure.lay_out(context.room, detail(comparison, &comparison.rows(), is_split(comparison), 9, context.room));
        figure
    })
}

pub(super) fn average_step() -> ComparisonStep {
    ComparisonStep::new("average", "On average", ComparisonTopic::Average, |comparison, context| {
        let rows = &comparison.average();
        let rivals = Rivals { has_newcomers: None, helpers: helpers_for_one(&comparison.subject) };
        let mut figure = Figure {
            title: format!("Any one of the {} disks may fail: what is the average cost?", comparison.scenario().n()),
            hint: "Each figure is a mean over the loss of each disk by itself, data or parity.".into(),
            caption: qualified(rows, format!("On average, {}", Ranking::new(context, rows, rivals).verdict())),
            ..comparison.outline()
        };
        figure.lay_out(context.room, shares(comparison, rows, false, context.room));
        figure
    })
}

pub(super) fn average_table_step() -> ComparisonStep {
    ComparisonStep::new("average-table", "On average", ComparisonTopic::Average, |comparison, context| {
        let mut figure = Figure {
            title: "The average in detail".into(),
            hint: "Each figure is a mean over the loss of each disk by itself, data or parity.".into(),
            caption: "These averages count the parity disks too, and some codes repair those by ordinary decoding. Seeks differ most from disk to disk: some repairs read one long run, and others scattered single rows.".into(),
            ..comparison.outline()
        };
        figure.lay_out(context.room, detail(comparison, &comparison.average(), false, 7, context.room));
        figure
    })
}
