//! What the trade-off's step claims. The checks use closed formulas, and not the corners that the chart is drawn from.

use zigzag_story::{claim::Claim, report::Compared};

use super::{amounts::is_about, bound::TradeOffCurve};

/// Where a code's point is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum CurvePlace {
    Msr,
    Mbr,
    Below,
    Elsewhere,
}

#[derive(Debug)]
pub(super) enum CurveClaim {
    /// Whether the bound allows less traffic to a code that stores more than an MDS code.
    StoringMoreHelps(TradeOffCurve, bool),
    /// Where the row with some name lies.
    Lies { curve: TradeOffCurve, name: String, place: CurvePlace },
}

/// The share of the file that the bound lets through, where each node stores `alpha` and each helper sends `beta`.
fn flow(TradeOffCurve { k, e, d }: TradeOffCurve, alpha: f64, beta: f64) -> f64 {
    let newcomers = (k % e..k).step_by(e).map(|before| (e as f64 * alpha).min((d - before) as f64 * beta));
    if k < e { (k as f64 * alpha).min(d as f64 * beta) } else { (k % e) as f64 * alpha + newcomers.sum::<f64>() }
}

/// The traffic of an MSR code.
fn msr_traffic(TradeOffCurve { k, e, d }: TradeOffCurve) -> f64 {
    ((e * d) as f64 / (k * (d - k + e)) as f64).min(1.0)
}

impl Claim<[Compared]> for CurveClaim {
    fn words(&self) -> String {
        match *self {
            Self::StoringMoreHelps(curve, true) if curve.k.is_multiple_of(curve.e) => {
                "MSR stores the least, and storing more allows a cheaper repair, down to MBR"
            }
            Self::StoringMoreHelps(_, true) => "MSR stores the least, and storing more allows a cheaper repair",
            Self::StoringMoreHelps(_, false) => "MSR stores the least, and here storing more allows no cheaper repair",
            Self::Lies { place: CurvePlace::Msr, .. } => "is on the MSR point",
            Self::Lies { place: CurvePlace::Mbr, .. } => "is on the MBR point",
            Self::Lies { place: CurvePlace::Below, .. } => {
                "lies below the curve for this loss, so it cannot do as well with every choice of nodes"
            }
            Self::Lies { place: CurvePlace::Elsewhere, .. } => "is on neither of those points",
        }
        .into()
    }

    fn holds(&self, rows: &[Compared]) -> bool {
        match self {
            &Self::StoringMoreHelps(curve, helps) => {
                // A node that may store the whole file is as large as a node ever needs to be.
                let slightly_less = 0.9999 * msr_traffic(curve) / curve.d as f64;
                (flow(curve, 1.0, slightly_less) >= 1.0) == helps
            }
            Self::Lies { curve, name, place } => rows.iter().find(|row| row.name == *name).is_some_and(|row| {
                let alpha = row.node_share;
                let traffic = row.loss.traffic;
                let through = flow(*curve, alpha, traffic / curve.d as f64);
                let is_msr = is_about(alpha * curve.k as f64, 1.0) && is_about(traffic, msr_traffic(*curve));
                let is_mbr = is_about(through, 1.0) && is_about(traffic, curve.e as f64 * alpha);
                match place {
                    CurvePlace::Msr => is_msr,
                    CurvePlace::Mbr => is_mbr,
                    CurvePlace::Below => through < 1.0,
                    CurvePlace::Elsewhere => !is_msr && (through > 1.0 || is_about(through, 1.0)),
                }
            }),
        }
    }
}
