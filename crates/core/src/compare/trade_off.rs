//! The steps that show the trade-off between storage and traffic.

use zigzag_families::{
    cited::RING,
    papers::{SG, WTB},
};
use zigzag_render::decimal;
use zigzag_scene::Point;
use zigzag_story::{Figure, Note, Room, Scenario, StepContext, draw::*, words::many};

use super::{
    bound::{MOST_TRAFFIC, TradeOffCurve},
    comparison::ComparisonRuns,
    curve_claims::{CurveClaim, CurvePlace},
    measure::{ComparisonTask, TaskMeasurement},
    step::ComparisonStep,
    topic::{self, ComparisonTopic},
};

const WIDTH: Length = Length::flexible(160.0, 760.0, 760.0);
const HEIGHT: Length = Length::flexible(70.0, 340.0, 340.0);

/// A code that has been run, with its traffic and its storage as shares of the file.
struct CodePoint {
    at: Point,
    /// Whether it is the reader's table, and not the ring.
    is_typed: bool,
    name: String,
}

impl CodePoint {
    fn new(task: &ComparisonTask, measurement: &TaskMeasurement) -> Option<Self> {
        let entry = measurement.entry().filter(|entry| entry.ran())?;
        let at = Point::new(entry.traffic(), entry.share(1.0));
        Some(Self { at, is_typed: task.subject.about().typed.is_some(), name: entry.name.clone() })
    }

    /// The sentence that says where the reader's table lies.
    fn standing(&self, context: StepContext, curve: &TradeOffCurve) -> String {
        let is_at = |corner: Point| (corner - self.at).length() < 1e-6;
        let place = if is_at(curve.least_storage()) {
            CurvePlace::Msr
        } else if curve.least_traffic().is_some_and(is_at) {
            CurvePlace::Mbr
        } else if curve.rules_out(self.at) {
            CurvePlace::Below
        } else {
            CurvePlace::Elsewhere
        };
        let claim = context.claim_of_comparison(CurveClaim::Lies { curve: *curve, name: self.name.clone(), place });
        format!(" The yellow point is a run of “{}”, which {claim}.", self.name)
    }
}

/// The chart, with the points of some codes.
fn chart(curve: &TradeOffCurve, codes: &[CodePoint]) -> Part {
    use LabelDirection::{Above, AboveRight, Below, BelowRight, Left};
    let top = curve.most_storage(codes.iter().map(|code| code.at));
    let plot = Plot { name: "trade-off".into(), across: Axis::Shares(MOST_TRAFFIC), up: Axis::Shares(top) };
    let named_point = |at: Point, paint: Paint, directions, name: &str| {
        [
            plot.point(at, PointMarker::dot(MarkerSize::Medium, paint)),
            plot.words(at, directions, TextStyle::HEADING.paint(paint), name),
        ]
    };
    let mut parts = vec![
        plot.words(Point::ZERO, &[AboveRight], TextStyle::FINE, "ruled out"),
        plot.curve(vec![curve.path(top)], Pen::heavy(Paint::Read)).enter(Entrance::Draw),
    ];
    parts.extend(
        curve.corners().into_iter().map(|corner| plot.point(corner, PointMarker::dot(MarkerSize::Small, Paint::Read))),
    );
    let mds = curve.least_storage();
    let name = format!("MSR ({}, {})", decimal(mds.x, 2), decimal(mds.y, 2));
    parts.extend(named_point(mds, Paint::Ink, &[Below, BelowRight, AboveRight], &name));
    if let Some(least) = curve.least_traffic().filter(|_| curve.bends()) {
        parts.extend(named_point(least, Paint::Ink, &[Left, AboveRight, Above], "MBR"));
    }
    for ring in codes.iter().filter(|code| !code.is_typed) {
        parts.extend(named_point(ring.at, Paint::Rebuilt, &[AboveRight, Left, Above], "ring"));
    }
    let ordinary = curve.ordinary_decoding();
    parts.push(plot.point(ordinary, PointMarker::square(MarkerSize::Medium, Paint::Ink).hollow()));
    // Where MSR is ordinary decoding, the curve runs through the place of these words.
    if curve.saves_traffic() {
        parts.push(plot.words(ordinary, &[Above, Below], TextStyle::HEADING, "ordinary decoding"));
    }
    for own in codes.iter().filter(|code| code.is_typed) {
        parts.push(plot.point(own.at, PointMarker::dot(MarkerSize::Large, Paint::Trace)));
        parts.push(
            plot.words(
                own.at,
                &[AboveRight, Above, BelowRight, Left],
                TextStyle::HEADING.paint(Paint::Sum),
                "your table",
            )
            .optional(),
        );
    }
    let axes = plot.with_named_axes(WIDTH, HEIGHT, ["traffic $dβ$", "$α$"]);
    let title = "Storage $α$ in each node, against the traffic $dβ$ of a repair, both as shares of the file";
    titled(title, axes.with(parts).padded(Space::Small, Space::Medium))
}

/// What both steps have: a curve with its equation.
fn figure_of(comparison: &ComparisonRuns, curve: &TradeOffCurve, codes: &[CodePoint], room: Room) -> Figure {
    let how =
        "A file of $M$ symbols is stored as $α$ in each node. To rebuild $e$ nodes, each of $d$ helpers sends $β$.";
    let mut figure = Figure {
        equations: vec![curve.equation()],
        band: room.band(1),
        source: format!("{WTB}, Theorem 5, which extends the bound of Dimakis et al."),
        notes: vec![Note::new("How to read it", how)],
        ..comparison.outline()
    };
    figure.lay_out(room, chart(curve, codes));
    figure
}

pub(super) fn trade_off_step() -> ComparisonStep {
    ComparisonStep::new("trade-off", "Trade-off", ComparisonTopic::TradeOff, |comparison, context| {
        let Scenario { k, ref lost, .. } = *comparison.scenario();
        let measured = comparison.measured(ComparisonTopic::TradeOff).pairs();
        let codes: Vec<CodePoint> =
            measured.into_iter().filter_map(|(task, measurement)| CodePoint::new(task, measurement)).collect();
        let curve = TradeOffCurve { k, e: lost.len(), d: comparison.helpers() };
        let more = context.claim_of_comparison(CurveClaim::StoringMoreHelps(curve, curve.bends()));
        let own: String =
            codes.iter().filter(|code| code.is_typed).map(|code| code.standing(context, &curve)).collect();
        Figure {
            title: "Does storing more make a repair cheaper?".into(),
            hint: "Change the failed nodes and the helpers to move the curve.".into(),
            caption: format!(
                "This curve is a lower bound, not a code: if any {k} of the nodes give the file, and any {} can rebuild any {}, no code lies below or left of it. {more}.{own}",
                many(curve.d, "helper"),
                many(curve.e, "lost node"),
            ),
            ..figure_of(comparison, &curve, &codes, context.room)
        }
    })
}

pub(super) fn ring_step() -> ComparisonStep {
    let step = ComparisonStep::new("ring", "Trade-off", None, |comparison, context| {
        let (_, k, r) = RING;
        let task = topic::ring_task(comparison.scenario(), k, r);
        let ring = CodePoint::new(&task, &task.measure());
        Figure {
            title: "The ring lies below the curve, by asking less".into(),
            hint: format!("This is the paper’s example, with {} nodes, whatever the settings.", k + r),
            caption: "Here two nodes give the file and two helpers rebuild a node. The bound is for any two, but the ring needs particular ones: a lost node’s neighbours, and for a reader two that are not neighbours. So the bound does not hold it.".into(),
            source: format!("{SG}, section VI."),
            ..figure_of(comparison, &TradeOffCurve { k: 2, e: 1, d: 2 }, ring.as_slice(), context.room)
        }
    });
    step.with_tools(|_, _| Vec::new())
}
