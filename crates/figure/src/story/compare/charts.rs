//! The comparison's two charts.

use super::{measure::Entry, tables::worth};
use crate::{
    Edit,
    draw::{Motion, Paint, Panel, Point, Rect, Shape, TITLE, Text, decimal, markup},
};

/// Read and sent for each code, with its bound.
pub(super) fn costs(entries: &[Entry]) -> Panel {
    let (left, width, pitch) = (176.0, 560.0, 42.0);
    let most = entries.iter().map(|entry| entry.figures.read.max(entry.figures.sent)).fold(1.0, f64::max);
    let x = |nodes: f64| left + width * (nodes / most) as f32;
    let mut panel = Panel::titled(
        "Nodes' worth read (outlined) and sent (solid), with the bound on traffic (upright line)",
        left + width + 110.0,
        TITLE + 8.0 + pitch * entries.len() as f32,
    );
    for (at, entry) in entries.iter().enumerate() {
        let (y, f) = (TITLE + 8.0 + at as f32 * pitch, entry.figures);
        panel.add(
            Text::new((left - 10.0, y + 15.0), 16.0, format!("{}{}", entry.name, if entry.ran { "" } else { " *" }))
                .end(),
        );
        panel.add(Shape::Box {
            rect: Rect::new(left, y, x(f.read) - left, 14.0),
            fill: Some(Paint::Faint),
            stroke: Some((Paint::Soft, 1.0)),
            radius: 0.0,
        });
        panel.add(Shape::fill(Rect::new(left, y + 16.0, x(f.sent) - left, 14.0), Paint::Read, 0.0));
        panel.add(Text::new((x(f.read) + 7.0, y + 6.0), 13.0, format!("{} read", worth(f.read))).start().soft());
        panel.add(Text::new((x(f.sent) + 7.0, y + 23.0), 13.0, format!("{} sent", worth(f.sent))).start());
        if let Some(bound) = f.bound {
            panel.add(Shape::line(vec![(x(bound), y + 14.0), (x(bound), y + 35.0)], Paint::Ink, 2.5));
        }
        if let Some(link) = &entry.link {
            let label = markup::spoken(&format!("Open {}: {} read, {} sent", entry.name, worth(f.read), worth(f.sent)));
            panel.button(Rect::new(0.0, y - 4.0, panel.width, pitch - 2.0), label, Edit::Open(link.clone()));
        }
    }
    panel
}

/// The corners of Theorem 5's curve for a file of size 1, as (d·β, α), starting from the MDS point.
pub(crate) fn corners(k: usize, e: usize, d: usize) -> Vec<Point> {
    let (s, terms) = (k % e, k / e);
    let helpers = |i: usize| (d - i * e - s) as f32;
    let corner = |j: usize| {
        // At a corner the j-th minimum is a tie, which fixes β/α.
        let ratio = e as f32 / helpers(j);
        let alpha = 1.0 / (s as f32 + (0..terms).map(|i| (e as f32).min(helpers(i) * ratio)).sum::<f32>());
        (d as f32 * ratio * alpha, alpha)
    };
    if terms == 0 { vec![(1.0, 1.0 / k as f32)] } else { (0..terms).rev().map(corner).collect() }
}

pub(super) fn trade_off(k: usize, e: usize, d: usize) -> Panel {
    let frame = Rect::new(70.0, 34.0, 690.0, 300.0);
    let mut panel = Panel::titled(
        "Storage $α$ in each node, against the traffic $dβ$ of a repair, both as shares of the file",
        800.0,
        384.0,
    );
    let points = corners(k, e, d);
    let (mds, last) = (points[0], points[points.len() - 1]);
    let top = (last.1 * 1.3).max(mds.1 * 1.6);
    let at = |(x, y): Point| (frame.x + frame.w * x / 1.1, frame.y + frame.h * (1.0 - y / top));

    // Past the last corner the bound runs towards α = 1/s at no traffic, or straight up if s is 0.
    let s = if e > k { 0.0 } else { (k % e) as f32 };
    let end = (last.0 * (1.0 - s * top).max(0.0) / (1.0 - s * last.1), if s > 0.0 { top.min(1.0 / s) } else { top });
    let curve: Vec<Point> = [(1.1, mds.1)].into_iter().chain(points.iter().copied()).chain([end]).map(at).collect();

    let step = [0.02, 0.05, 0.1, 0.2].into_iter().find(|step| top / step <= 7.0).unwrap_or(0.25);
    for y in (0..=(top / step) as usize).map(|i| i as f32 * step) {
        panel.add(Shape::line(vec![at((0.0, y)), at((1.1, y))], Paint::Faint, 1.0));
        panel.add(Text::new((frame.x - 8.0, at((0.0, y)).1), 13.0, decimal(y, 2)).end().soft());
    }
    for x in (0..=5).map(|i| i as f32 / 5.0) {
        panel.add(Text::new((at((x, 0.0)).0, frame.y + frame.h + 13.0), 13.0, decimal(x, 1)).soft());
    }
    panel.add(Shape::line(vec![at((0.0, top)), at((0.0, 0.0)), at((1.1, 0.0))], Paint::Soft, 1.2));
    panel.add(Text::new((frame.centre().0, frame.y + frame.h + 35.0), 15.0, "traffic $dβ$"));
    panel.add(Text::new((16.0, frame.centre().1), 17.0, "$α$"));
    panel.add(Text::new(at((last.0 / 2.0, mds.1 / 2.0)), 15.0, "impossible").soft());
    panel.animate(Shape::line(curve, Paint::Read, 3.0), Motion::Draw, 0.0);
    points.iter().for_each(|&point| panel.add(Shape::dot(at(point), 3.5, Paint::Read)));

    let (x, y) = at(mds);
    panel.add(Shape::dot((x, y), 6.5, Paint::Ink));
    panel.add(Text::new((x, y + 20.0), 15.0, format!("MDS point ({}, {})", decimal(mds.0, 2), decimal(mds.1, 2))));
    let (x, y) = at((1.0, mds.1));
    panel.add(Shape::Box {
        rect: Rect::around((x, y), 11.0, 11.0),
        fill: Some(Paint::Paper),
        stroke: Some((Paint::Ink, 1.6)),
        radius: 0.0,
    });
    panel.add(Text::new((x, y - 19.0), 15.0, "ordinary decoding"));
    panel
}

#[cfg(test)]
mod tests {
    #[test]
    fn one_loss_gives_the_regenerating_code_curve() {
        // k = 5, d = 9: the minimum-storage and minimum-bandwidth points.
        let corners = super::corners(5, 1, 9);
        let near = |(x, y): (f32, f32), expected: (f32, f32)| (x - expected.0).abs() + (y - expected.1).abs() < 1e-6;
        assert!(near(corners[0], (9.0 / 25.0, 0.2)) && near(corners[4], (18.0 / 70.0, 18.0 / 70.0)));
        // Two of k = 5 lost and d = 6: β = e / (k(d − k + e)).
        assert!(near(super::corners(5, 2, 6)[0], (6.0 * 2.0 / 15.0, 0.2)));
    }
}
