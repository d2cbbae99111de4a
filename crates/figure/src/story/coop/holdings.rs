//! Steps 3 and 4: what one newcomer holds, as sums arrive and its table fills.

use zigzag_codes::{Cell, coop::Progress};

use super::{Beat, Case, groups, network};
use crate::{
    Edit, Figure,
    draw::{CellState, Item, Motion, Panel, Rect, Role, Shape, TITLE, Text, Tile, Tone, batch},
    story::names::Operand,
    words::{self, count, many},
};

const LEFT: f32 = 128.0;
const WIDTH: f32 = 490.0;

/// One line of the newcomer's table.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    /// Sums downloaded from a helper.
    Helper(usize),
    /// Sums of an absent node, solved for.
    Absent(usize),
    /// Sums of its own cells, from another newcomer (by its place among them).
    Traded(usize),
    Own(usize),
}

/// What a step singles out.
struct Spotlight<'a> {
    case: &'a Case<'a>,
    /// The other newcomer whose sum is traded slowly.
    partner: Option<&'a Progress>,
}

impl Spotlight<'_> {
    /// The step in which an entry becomes known, if it ever does.
    fn arrival(&self, line: Line, a: usize) -> Option<Beat> {
        let (case, code, newcomer) = (self.case, &self.case.story.code, self.case.newcomer);
        let solved = |beta: usize| {
            case.progress
                .solvable
                .then(|| if newcomer.group_of(beta, 0) == case.group { Beat::Solve } else { Beat::SolveRest })
        };
        let traded = |v: usize, a: usize| {
            let first = self.partner.is_some_and(|partner| partner.newcomer.u == v) && a == case.beta;
            (case.progress.solvable && case.story.newcomers[v].solvable).then_some(if first {
                Beat::Exchange
            } else {
                Beat::ExchangeRest
            })
        };
        match line {
            Line::Helper(node) => {
                Some(if (node, a) == (newcomer.helpers[0], case.beta) { Beat::OneSum } else { Beat::Download })
            }
            Line::Absent(_) => solved(a),
            Line::Traded(v) => traded(v, a),
            Line::Own(instance) => match (0..code.s).find(|&w| newcomer.instance(w) == instance) {
                Some(w) => solved(newcomer.own().retreat(a, w)),
                None => {
                    let v = instance + 1 - code.s;
                    traded(v, case.story.newcomers[v].newcomer.own().retreat(a, code.s - 1))
                }
            },
        }
    }

    fn traded(&self, sender: &Progress, a: usize) -> Operand {
        let node = self.case.newcomer.node;
        let value = sender.sums[node][a].map_or(0, |value| self.case.story.trial.run.value(value));
        Operand::new(format!("$σ′_{{{node},{a}}}$"), value, Tone::Sum)
    }

    fn tile(&self, line: Line, a: usize, focus: &[Cell]) -> Tile {
        let (case, story) = (self.case, self.case.story);
        let arrival = self.arrival(line, a).filter(|&beat| beat <= case.beat);
        let (operand, waiting, cell) = match line {
            Line::Helper(node) | Line::Absent(node) => (case.sum(node, a), Tone::Idle, None),
            Line::Traded(v) => (self.traded(&story.newcomers[v], a), Tone::Idle, None),
            Line::Own(instance) => {
                let cell = story.code.cell(case.newcomer.node, instance, a);
                (
                    case.cell(cell, usize::MAX),
                    Tone::Lost,
                    Some((cell, if arrival.is_some() { CellState::Rebuilt } else { CellState::Lost })),
                )
            }
        };
        let single = matches!(case.beat, Beat::OneSum | Beat::Solve | Beat::Exchange);
        let ring = (single && arrival == Some(case.beat)) || cell.is_some_and(|(cell, _)| focus.contains(&cell));
        let tile = if arrival.is_some() { Tile::new(operand.value, operand.tone) } else { Tile::new("", waiting) };
        Tile {
            cell,
            under: (arrival == Some(case.beat)).then_some(waiting),
            ..tile.named(operand.name).ring(ring).press(Edit::set("row", a))
        }
    }

    fn panel(&self, focus: &[Cell]) -> Panel {
        let (case, code, newcomer) = (self.case, &self.case.story.code, self.case.newcomer);
        let others = case.story.newcomers.iter().map(|other| &other.newcomer).filter(|other| other.u != newcomer.u);
        let sections: [Vec<(String, Line)>; 4] = [
            newcomer.helpers.iter().map(|&node| (format!("$σ$ from helper {node}"), Line::Helper(node))).collect(),
            newcomer.others.iter().map(|&node| (format!("$σ$ of node {node}, solved"), Line::Absent(node))).collect(),
            others.map(|other| (format!("$σ′$ from node {}", other.node), Line::Traded(other.u))).collect(),
            (0..code.instances).map(|instance| (format!("own instance {instance}"), Line::Own(instance))).collect(),
        ];
        let columns = groups::columns(case, 64);
        let lines: usize = sections.iter().map(Vec::len).sum();
        let (w, h) = ((WIDTH / columns.len() as f32).min(44.0), (290.0 / lines as f32).clamp(18.0, 36.0));
        let some = if columns.len() < code.span {
            format!(", in {} of {} rows", columns.len(), count(code.span))
        } else {
            String::new()
        };
        let mut panel =
            Panel::titled(&format!("All that {} holds{some}: row $a$ across", case.me()), LEFT + WIDTH + 2.0, 0.0);
        for (at, a) in columns.iter().enumerate().step_by((24.0 / w).ceil() as usize) {
            panel.add(Text::new((LEFT + (at as f32 + 0.5) * w, TITLE + 8.0), 12.5, a.to_string()).soft());
        }

        let (mut y, mut row, mut rings) = (TITLE + 20.0, 0, Vec::new());
        for section in sections.iter().filter(|section| !section.is_empty()) {
            for (label, line) in section {
                let place = |at: usize| Rect::new(LEFT + at as f32 * w, y, w, h);
                let mut spots =
                    vec![Tile::bare(label).place(Rect::new(0.0, y, LEFT - 4.0, h), 14.0, Role::RowHead(row))];
                // Tiles enter a few at a time, which keeps wide tables smooth.
                let waves = if columns.len() > 16 { 8 } else { 16 };
                let (mut still, mut batches) = (Vec::new(), vec![Vec::new(); waves]);
                for (at, &a) in columns.iter().enumerate() {
                    let tile = self.tile(*line, a, focus);
                    rings.extend(tile.ring.then(|| Shape::ring(place(at))));
                    let under = tile.under;
                    let mut item = tile.place(place(at), if w < 14.0 { 0.0 } else { 16.0 }, Role::Cell(row));
                    still.extend(under.into_iter().flat_map(|tone| tone.shapes(place(at))));
                    if under.is_some() { &mut batches[at * waves / columns.len()] } else { &mut still }
                        .append(&mut item.shapes);
                    spots.extend((columns.len() <= 32 || matches!(line, Line::Own(_))).then_some(item));
                }
                panel.items.push(Item { shapes: batch(still), ..Item::default() });
                let start = if matches!((line, case.beat), (Line::Own(_), Beat::Exchange | Beat::ExchangeRest)) {
                    1.5
                } else {
                    0.8
                };
                let entering = batches.into_iter().enumerate().filter(|(_, shapes)| !shapes.is_empty());
                panel.items.extend(entering.map(|(at, shapes)| Item {
                    shapes: batch(shapes),
                    spot: None,
                    motion: Some((Motion::Appear, start + 0.96 * at as f32 / waves as f32)),
                }));
                panel.items.extend(spots);
                (y, row) = (y + h, row + 1);
            }
            y += 10.0;
        }
        panel.items.push(Item { shapes: rings, ..Item::default() });
        Panel { height: y, ..panel }
    }
}

pub(super) fn draw(figure: &mut Figure, case: &Case) {
    let (story, newcomer, names, me) = (case.story, case.newcomer, case.names, case.me());
    let (code, trial, field) = (&story.code, &story.trial, names.field);
    let spotlight = Spotlight { case, partner: story.newcomers.iter().find(|other| other.newcomer.u != newcomer.u) };
    let own: Vec<usize> = (0..code.s).map(|w| newcomer.instance(w)).collect();
    let mut focus = Vec::new();
    figure.caption = match (case.beat, spotlight.partner) {
        (Beat::OneSum, _) => {
            let helper = newcomer.helpers[0];
            figure.equations = vec![
                names.define(case.sum(helper, case.beta), &names.operands(trial, &newcomer.sum(helper, case.beta), 0)),
            ];
            format!(
                "So far nothing has been sent. Now helper {helper} adds up {}, shifted just as {me} shifted the instances, and sends the one symbol.",
                many(code.s, "cell")
            )
        }
        (Beat::Download, _) => {
            figure.equations = vec![groups::equation(case, case.a, case.t, 0)];
            format!(
                "Every helper sends each newcomer {}, which is {} of what it stores. That makes the right side of every equation known.",
                many(code.span, "sum"),
                words::share(1, code.instances)
            )
        }
        _ if !case.progress.solvable => format!(
            "{} has the right sides, but its matrices are singular. It gets none of its cells, and has nothing to trade.",
            words::capital(&me)
        ),
        (Beat::Solve, _) => {
            let solved = newcomer.unknowns(case.group).into_iter().map(|unknown| match unknown {
                zigzag_codes::coop::Unknown::Own(cell) => case.cell(cell, usize::MAX),
                zigzag_codes::coop::Unknown::Sum { node, a } => case.sum(node, a),
            });
            figure.equations = vec![names.solution(solved.collect())];
            let rows = code.span / newcomer.groups();
            let sums = if newcomer.others.is_empty() {
                String::new()
            } else {
                format!(
                    ", and on the way {} of {}",
                    many(rows * newcomer.others.len(), "sum"),
                    names.nodes(&newcomer.others)
                )
            };
            format!("Solving group {} gives {} of {me}'s own cells{sums}.", case.group_name(), count(rows * code.s))
        }
        (Beat::SolveRest, partner) => {
            let next = if partner.is_some() {
                " The sums of the other lost nodes are of no use to it, but they are just what those newcomers lack."
            } else {
                ""
            };
            format!(
                "The other {} groups are solved in the same way, and fill {}.{next}",
                count(newcomer.groups() - 1),
                words::numbered("instance", &own)
            )
        }
        (Beat::Exchange, Some(partner)) if partner.solvable => {
            let terms = partner.newcomer.sum(newcomer.node, case.beta);
            focus = terms.iter().map(|&(_, cell)| cell).collect();
            let (known, &(weight, cell)) = (&terms[..code.s - 1], &terms[code.s - 1]);
            let known = known.iter().map(|&(c, cell)| (field.neg(field.div(c, weight)), case.cell(cell, usize::MAX)));
            let right: Vec<_> =
                [(field.inv(weight), spotlight.traded(partner, case.beta))].into_iter().chain(known).collect();
            figure.equations = vec![names.define(case.cell(cell, usize::MAX), &right)];
            let sender = partner.newcomer.node;
            match code.s {
                1 => format!(
                    "While decoding its own instance, node {sender} also found {me}'s cells in it. It sends one across."
                ),
                _ => format!(
                    "While solving, node {sender} found sums $σ′$ of {me}'s cells, and it sends one across. All but one cell in that sum are known by now, so a subtraction gives the last."
                ),
            }
        }
        (Beat::Exchange, Some(partner)) => format!(
            "Node {} solved nothing, so it has no sums to send, and {me} stays an instance short.",
            partner.newcomer.node
        ),
        _ if story.newcomers.iter().any(|other| !other.solvable) => {
            "Only the newcomers that solved their groups can trade, so every table keeps a gap.".into()
        }
        _ => format!(
            "Every newcomer sends {} to every other, and each batch fills one more instance. Every table is now full.",
            many(code.span, "sum")
        ),
    };
    figure.hint = format!("Following {me}. Click a column to inspect that row, or another newcomer to follow it.");
    figure.panels =
        vec![vec![spotlight.panel(&focus), network::draw(story, case.scene.scenario, Some(newcomer.node), case.beat)]];
}
