//! The trade-off between storage and traffic: Wang, Tamo and Bruck's Theorem 5, for a file of size 1.

use zigzag_scene::{Point, Vec2};
use zigzag_story::Equation;

/// The most traffic on the chart, as a share of the file.
pub(super) const MOST_TRAFFIC: f64 = 1.1;

/// A share below this is less than the whole file, and not merely rounded down.
const NEARLY_ONE: f64 = 0.999;

/// The bound for k data nodes, e lost nodes and d helpers.
#[derive(Clone, Copy, Debug)]
pub(super) struct TradeOffCurve {
    pub k: usize,
    pub e: usize,
    pub d: usize,
}

impl TradeOffCurve {
    /// The right side of the bound, at a point (dβ, α).
    fn capacity(&self, point: Point) -> f64 {
        let s = self.k % self.e;
        let term = |i: usize| (self.e as f64 * point.y).min((self.d - i * self.e - s) as f64 * point.x / self.d as f64);
        s as f64 * point.y + (0..self.k / self.e).map(term).sum::<f64>()
    }

    /// The corners as (dβ, α), starting from the MDS point.
    pub fn corners(&self) -> Vec<Point> {
        let Self { k, e, d } = *self;
        let corner = |j: usize| {
            // At a corner the j-th minimum is a tie, which fixes β/α.
            let direction = Vec2::new((d * e) as f64 / (d - j * e - k % e) as f64, 1.0);
            (direction / self.capacity(direction.to_point())).to_point()
        };
        if k < e { vec![Point::new(1.0, 1.0 / k as f64)] } else { (0..k / e).rev().map(corner).collect() }
    }

    /// Whether the bound rules a point out.
    pub fn rules_out(&self, point: Point) -> bool {
        self.capacity(point) < NEARLY_ONE
    }

    /// Whether storing more than an MDS code does can lower the traffic.
    pub fn bends(&self) -> bool {
        self.e < self.k
    }

    /// The corner at which the newcomers are sent just what they store. It is the least traffic if e divides k.
    pub fn least_traffic(&self) -> Option<Point> {
        self.corners().pop().filter(|_| self.k.is_multiple_of(self.e))
    }

    /// The points of the curve, up to a storage of `top`.
    pub fn path(&self, top: f64) -> Vec<Point> {
        let corners = self.corners();
        let last = corners[corners.len() - 1];
        // Past the last corner the bound runs towards α = 1/s at no traffic, or straight up if s is 0.
        let s = if self.e > self.k { 0.0 } else { (self.k % self.e) as f64 };
        let end = Point::new(
            last.x * (1.0 - s * top).max(0.0) / (1.0 - s * last.y),
            if s > 0.0 { top.min(1.0 / s) } else { top },
        );
        [Point::new(MOST_TRAFFIC, corners[0].y)].into_iter().chain(corners).chain([end]).collect()
    }

    /// The bound, which an MDS code with the least traffic meets exactly.
    pub fn equation(&self) -> Equation {
        let Self { k, e, d } = *self;
        let least = Point::new(((d * e) as f64 / (k * (d - k + e)) as f64).min(1.0), 1.0 / k as f64);
        let millionths = |share: f64| vec![(share * 1e6).round() as usize];
        let text = r"$M ≤ sα + Σ_i \min${$eα$, $(d − ie − s)β$},  with $s = k \mod e$";
        Equation::formula(text, millionths(self.capacity(least)), millionths(1.0))
    }

    /// The point of an MDS code with the least traffic.
    pub fn least_storage(&self) -> Point {
        self.corners()[0]
    }

    /// The point of ordinary decoding, which sends the whole file.
    pub fn ordinary_decoding(&self) -> Point {
        Point::new(1.0, self.least_storage().y)
    }

    /// Whether an MDS code can send less than ordinary decoding does.
    pub fn saves_traffic(&self) -> bool {
        self.least_storage().x < NEARLY_ONE
    }

    /// The most storage on a chart that has room above every corner, and above some codes' points.
    pub fn most_storage(&self, points: impl Iterator<Item = Point>) -> f64 {
        let highest = self.corners().iter().map(|corner| corner.y).fold(0.0, f64::max);
        points.map(|point| point.y * 1.25).fold((highest * 1.3).max(self.least_storage().y * 1.6), f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::{Point, TradeOffCurve};

    #[test]
    fn one_loss_gives_the_regenerating_code_curve() {
        // k = 5, d = 9: the minimum-storage and minimum-bandwidth points.
        let corners = TradeOffCurve { k: 5, e: 1, d: 9 }.corners();
        let near = |point: Point, expected: (f64, f64)| (point - Point::from(expected)).length() < 1e-9;
        assert!(near(corners[0], (9.0 / 25.0, 0.2)) && near(corners[4], (18.0 / 70.0, 18.0 / 70.0)));
        // Two of k = 5 lost and d = 6: β = e / (k(d − k + e)).
        assert!(near(TradeOffCurve { k: 5, e: 2, d: 6 }.corners()[0], (6.0 * 2.0 / 15.0, 0.2)));
    }
}
