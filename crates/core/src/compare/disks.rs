//! The step that puts the costs in hours and bytes, for disks, links and objects of some size.

use zigzag_render::decimal;
use zigzag_story::{
    Control, Figure, Note, View,
    draw::{BarPair, BarValue},
};

use super::{
    amounts::{bytes, duration, rounded, size},
    answers::{chart, is_split},
    charts::ChartLine,
    claims::ComparisonClaim,
    measure::CodeRow,
    step::ComparisonStep,
    topic::ComparisonTopic,
    verdict::{least_by, qualified},
};

const PIECES: &str = "A system encodes each object by itself. Every node gets a part of it, which is cut into one piece for each row. A disk reads a very small piece no faster than a piece of a few kilobytes.";

/// The sizes that the reader has chosen, in bytes and in bits a second.
struct SystemSizes {
    disk: f64,
    speed: f64,
    object: f64,
}

impl SystemSizes {
    /// By default they are 16 TB, 10 Gbit/s and 4 MB.
    fn of(view: &View) -> Self {
        Self {
            disk: f64::from(view.disk.unwrap_or(16_000)) * 1e9,
            speed: f64::from(view.speed.unwrap_or(10_000)) * 1e6,
            object: f64::from(view.object.unwrap_or(4_000)) * 1e3,
        }
    }
}

pub(super) fn disks_step() -> ComparisonStep {
    let step = ComparisonStep::new("disks", "Real disks", ComparisonTopic::ChosenLoss, |comparison, context| {
        let SystemSizes { disk, speed, object } = SystemSizes::of(context.view);
        let file = disk * comparison.scenario().k as f64;
        let file_seconds = 8.0 * file / speed;
        let seconds = |entry: &CodeRow| file_seconds * entry.share(entry.costs.busiest_link);
        let piece = |entry: &CodeRow| object * entry.share(1.0) / entry.costs.pieces;
        let rows = &comparison.rows();
        let headings = ["Time at the busiest link", "One piece", "Rows", "Moved"];
        let picture = chart(rows, is_split(comparison), context.room, &headings, &|entry| {
            let solid = BarValue { value: seconds(entry), words: duration(seconds(entry)) };
            let figures = vec![bytes(piece(entry)), size(entry.costs.pieces), bytes(file * entry.traffic())];
            ChartLine { entry, bars: BarPair { solid, outlined: None, bound: None }, figures }
        });
        let baseline = &rows.entries[0];
        let [quickest, finest] =
            [least_by(&rows.entries, seconds), least_by(&rows.entries, piece)].map(|found| found.unwrap_or(baseline));
        let times = ComparisonClaim::Times {
            file_seconds,
            baseline: (baseline.name.clone(), seconds(baseline)),
            least: seconds(quickest),
        };
        let pieces = ComparisonClaim::SmallestPiece { object, name: finest.name.clone(), piece: piece(finest) };
        let caption = format!(
            "The disks hold {} of data. {}. These times leave out seeks, and more rows mean smaller pieces to seek. {}.",
            bytes(file),
            context.claim_of_comparison(times),
            context.claim_of_comparison(pieces),
        );
        let mut figure = Figure {
            title: format!("With {} disks and {} Gbit/s, how long does it take?", bytes(disk), rounded(speed / 1e9)),
            caption: qualified(rows, caption),
            notes: vec![Note::new("Pieces", PIECES)],
            ..comparison.outline()
        };
        figure.lay_out(context.room, picture);
        figure
    });
    step.with_tools(|_, view| {
        let SystemSizes { disk, speed, object } = SystemSizes::of(view);
        vec![
            Control::text("Disk, TB", "disk", decimal(disk / 1e12, 3), "16"),
            Control::text("Link, Gbit/s", "speed", decimal(speed / 1e9, 3), "10"),
            Control::text("Object, MB", "object", decimal(object / 1e6, 3), "4"),
        ]
    })
}
