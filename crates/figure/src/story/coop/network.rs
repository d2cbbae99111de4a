//! Who sends what to whom.

use zigzag_codes::{Phase, Site};

use super::{Beat, Cooperative};
use crate::{
    Edit,
    draw::{Motion, Paint, Panel, Point, Rect, Role, Shape, Text, Tile, Tone, offset},
    link::Scenario,
    words::count,
};

pub(super) fn draw(story: &Cooperative, s: &Scenario, followed: Option<usize>, beat: Beat) -> Panel {
    let below: Vec<usize> =
        s.lost.iter().copied().chain(s.survivors().into_iter().filter(|node| !story.helpers.contains(node))).collect();
    let width = (story.helpers.len().max(below.len()) as f32 * 62.0).max(250.0);
    let mut panel = Panel::titled("Who sends what", width, 300.0);
    let place = |node: usize| -> Point {
        let (line, y) = if story.helpers.contains(&node) { (&story.helpers, 70.0) } else { (&below, 212.0) };
        (width * (line.iter().position(|&other| other == node).unwrap_or(0) as f32 + 0.5) / line.len() as f32, y)
    };

    let mut packets = Vec::new();
    for (&(phase, from, to), &amount) in story.trial.run.ledger.traffic() {
        let (Site::Node(from), Site::Node(to)) = (from, to) else { continue };
        let (mine, exchange) = (followed.is_none_or(|node| node == to), phase == Phase::Exchange);
        let (active, waves) = match beat {
            Beat::OneSum => (!exchange && mine && from == story.helpers[0], 1),
            Beat::Download => (!exchange, 4),
            Beat::Exchange => (exchange && mine && s.lost.iter().find(|&&node| node != to) == Some(&from), 1),
            Beat::ExchangeRest => (exchange, 4),
            Beat::Decode => (true, 4),
            _ => (false, 0),
        };
        let (mut a, mut b) = (place(from), place(to));
        let mut points = vec![a, b];
        if exchange {
            // Exchanges run below the newcomers, one lane for each direction.
            let lane =
                if from < to { 44.0 } else { 54.0 } + 6.0 * (((a.0 - b.0).abs() / 70.0).floor() - 1.0).clamp(0.0, 3.0);
            let side = 5.0;
            (a, b) = ((a.0 + side, a.1 + lane), (b.0 - side, b.1 + lane));
            points = vec![(a.0, 246.0), a, b, (b.0, 246.0)];
        }
        let paint = if active {
            [Paint::Read, Paint::Sum][usize::from(exchange)]
        } else if mine {
            Paint::Grey
        } else {
            Paint::Rule
        };
        let waiting = exchange && beat < Beat::Exchange;
        panel.add(Shape::Lines { lines: vec![points], paint, width: if active { 2.4 } else { 1.2 }, dashed: waiting });
        if mine && !exchange && story.helpers.len() <= 6 && beat >= Beat::Download {
            let at = (a.0 + (b.0 - a.0) * 0.3, a.1 + (b.1 - a.1) * 0.3);
            panel.add(Shape::fill(Rect::around(at, 10.0 + 7.0 * count(amount).len() as f32, 17.0), Paint::Page, 4.0));
            panel.add(Text::new(at, 13.0, count(amount)));
        }
        packets.extend((0..waves).filter(|_| active).map(|wave| (a, b, paint, 0.3 + 0.35 * wave as f32)));
    }
    for (a, b, paint, delay) in packets.into_iter().take(96) {
        panel.animate(Shape::dot(b, 5.0, paint), Motion::Pass(offset(a, b)), delay);
    }

    let mut tiles = Vec::new();
    for node in 0..s.n() {
        let whole = beat >= Beat::ExchangeRest && story.trial.run.machine.node(node).is_some();
        let (role, tone, press, action) = match (s.lost.contains(&node), story.helpers.contains(&node)) {
            (true, _) => {
                ("newcomer", if whole { Tone::Rebuilt } else { Tone::Lost }, Edit::set("follow", node), "follow it")
            }
            (_, true) => {
                ("helper", if s.lost.is_empty() { Tone::Idle } else { Tone::Read }, Edit::Ask(node), "stop asking it")
            }
            _ => ("not asked", Tone::Idle, Edit::Ask(node), "ask it to help"),
        };
        let (x, y) = place(node);
        panel.add(Text::new((x, if y < 100.0 { y - 28.0 } else { y + 26.0 }), 12.5, role).soft());
        let tile =
            Tile::new(node, tone).named(format!("Press to {action}: {role}")).ring(followed == Some(node)).press(press);
        tiles.push((Rect::around((x, y), 44.0, 34.0), Role::Free, tile));
    }
    panel.tiles(18.0, tiles);
    panel
}
