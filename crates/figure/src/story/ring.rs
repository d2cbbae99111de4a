//! The ring: repair by copying from neighbours, and a reader who needs any k blocks.

use zigzag_codes::{
    Cell, Code, Run,
    shift::{Ring, RingRepair},
};

use super::{Names, Scene, Story, cite, shift, summary};
use crate::{
    Edit, Equation, Figure, Meter, Problem,
    draw::{
        Motion, Paint, Panel, Point, Rect, Role, Shape, Text, Tile, Tone, offset,
        table::{Head, Table},
    },
    link::Scenario,
    trial::{Setup, Trial},
    words::{self, count, many},
};

/// The most bits of each block that are drawn.
const MAX_BITS: usize = 14;

#[derive(Clone, PartialEq)]
enum Beat {
    Fail,
    Reader,
    /// These of the copies.
    Copy(std::ops::Range<usize>),
    Decode,
    Check,
}

/// What a reader got.
struct Reading {
    blocks: Vec<usize>,
    run: Run,
    /// Whether it ended up with the very data that was stored.
    enough: bool,
}

pub(super) struct Circle {
    trial: Trial,
    code: Ring,
    /// The repair, less its plan, which the trial holds.
    repair: RingRepair,
    reading: Option<Reading>,
    beats: Vec<Beat>,
}

fn blocks(blocks: &[usize]) -> String {
    words::and(blocks.iter().map(|block| format!("$c_{{{}}}$", block + 1)))
}

impl Circle {
    pub fn new(s: &Scenario, setup: Setup, code: Ring) -> Result<Self, Problem> {
        let mut reading = None;
        if !s.reader.is_empty() {
            let (plan, _, bits) = code.read(&s.reader)?;
            let run = setup.run(&plan)?;
            let enough = bits
                .iter()
                .zip(setup.code.data_cells())
                .all(|(bit, cell)| bit.map(|bit| run.value(bit)) == setup.stored.get(cell));
            reading = Some(Reading { blocks: code.blocks_on(&s.reader), run, enough });
        }
        let mut repair = code.repair(&s.lost)?;
        let mut beats = vec![if reading.is_some() { Beat::Reader } else { Beat::Fail }];
        let copies = repair.copies.len();
        beats.extend((0..copies.min(2)).map(|at| at..at + 1).chain((copies > 2).then_some(2..copies)).map(Beat::Copy));
        beats.extend((!repair.orphans.is_empty()).then_some(Beat::Decode));
        beats.extend((!s.lost.is_empty()).then_some(Beat::Check));
        Ok(Self { trial: setup.trial(std::mem::take(&mut repair.plan))?, code, repair, reading, beats })
    }

    fn ring(&self, s: &Scenario, beat: &Beat, upto: usize) -> Panel {
        let radius = (s.n() as f32 * 16.0).max(128.0);
        let centre = (radius + 60.0, radius + 44.0);
        let mut panel = Panel::new("The ring", 2.0 * centre.0, 2.0 * centre.1);
        let place = |node: usize| -> Point {
            let angle = std::f32::consts::TAU * node as f32 / s.n() as f32;
            (centre.0 + radius * angle.sin(), centre.1 - radius * angle.cos())
        };
        panel.add(Shape::Box {
            rect: Rect::around(centre, 2.0 * radius, 2.0 * radius),
            fill: None,
            stroke: Some((Paint::Rule, 2.0)),
            radius,
        });
        let slot = |node: usize, block: usize| {
            Rect::around((place(node).0 + if block == node { -19.0 } else { 19.0 }, place(node).1), 38.0, 32.0)
        };

        if *beat == Beat::Reader {
            for &node in &s.reader {
                panel.add(Shape::dashed(vec![place(node), centre], Paint::Read, 2.0));
                panel.animate(Shape::dot(centre, 5.0, Paint::Read), Motion::Pass(offset(place(node), centre)), 0.3);
            }
            let enough = self.reading.as_ref().is_some_and(|reading| reading.enough);
            panel.tiles(
                16.0,
                vec![(
                    Rect::around(centre, 76.0, 36.0),
                    Role::Free,
                    Tile::new("reader", if enough { Tone::Rebuilt } else { Tone::Lost }),
                )],
            );
        }
        for &(_, from, to) in self.trial.run.ledger.traffic().keys() {
            let (zigzag_codes::Site::Node(from), zigzag_codes::Site::Node(to)) = (from, to) else { continue };
            let active = match beat {
                Beat::Copy(copies) => {
                    self.repair.copies[copies.clone()].iter().any(|copy| (copy.from, copy.to) == (from, to))
                }
                Beat::Decode => [Some(from), Some(to)].contains(&self.repair.decoder),
                _ => false,
            };
            if active {
                panel.add(Shape::line(vec![place(from), place(to)], Paint::Read, 2.4));
                panel.animate(
                    Shape::dot(place(to), 5.0, Paint::Read),
                    Motion::Pass(offset(place(from), place(to))),
                    0.2,
                );
            }
        }

        let mut tiles = Vec::new();
        for node in 0..s.n() {
            let (x, y) = place(node);
            let label = (x, y + if y < centre.1 { -27.0 } else { 27.0 });
            panel.add(Shape::fill(Rect::around(label, 50.0, 17.0), Paint::Page, 4.0));
            panel.add(Text::new(label, 14.0, format!("node {}", node + 1)).paint(if s.lost.contains(&node) {
                Paint::Lost
            } else {
                Paint::Soft
            }));
            for block in self.code.blocks(node) {
                let cell = self.code.place(node, Cell::new(block, 0));
                let motion = match beat {
                    Beat::Copy(copies) => self.repair.copies[copies.clone()]
                        .iter()
                        .find(|copy| (copy.block, copy.to) == (block, node))
                        .map(|copy| {
                            (Motion::Arrive(offset(slot(copy.from, block).centre(), slot(node, block).centre())), 0.2)
                        }),
                    Beat::Decode if self.repair.orphans.contains(&block) => Some((Motion::Appear, 1.2)),
                    _ => None,
                };
                let action = if s.lost.contains(&node) { "bring back" } else { "fail" };
                let tile = Tile::new(blocks(&[block]), self.tone(beat, cell, upto))
                    .named(format!("Press to {action} node {}", node + 1))
                    .press(Edit::Fail(node));
                tiles.push((slot(node, block), Role::Free, Tile { under: Some(Tone::Lost), ..tile.moving(motion) }));
            }
        }
        panel.tiles(17.0, tiles);
        panel
    }

    fn tone(&self, beat: &Beat, cell: Cell, upto: usize) -> Tone {
        match (&self.reading, beat, self.trial.value(cell, upto)) {
            (Some(reading), Beat::Reader, Some(_)) => {
                if reading.run.ledger.was_read(cell) {
                    Tone::Read
                } else {
                    Tone::Idle
                }
            }
            _ => self.trial.state(cell, upto).into(),
        }
    }

    fn bits(&self, s: &Scenario, beat: &Beat, upto: usize) -> Panel {
        let length = self.code.inner.shape().rows;
        let shown = length.min(MAX_BITS);
        let some =
            if shown < length { format!(" (the first {shown} bits of {})", count(length)) } else { String::new() };
        let mut table = Table {
            padding: 3.0,
            size: 14.0,
            ..Table::fitting(format!("What each node stores{some}"), 2 * s.n(), 300.0).titled()
        };
        table.heads = (0..shown).map(|row| Head::new(row.to_string(), "").wide(27.0)).collect();
        for (node, block) in (0..s.n()).flat_map(|node| self.code.blocks(node).map(|block| (node, block))) {
            let tile = |row: usize| {
                let cell = self.code.place(node, Cell::new(block, row));
                let text = self.trial.value(cell, upto).map_or("?".into(), |bit| bit.to_string());
                Tile {
                    cell: Some((cell, self.trial.state(cell, upto))),
                    ..Tile::new(text, self.tone(beat, cell, upto))
                }
            };
            table.breaks.extend((block == node && node > 0).then_some(table.rows.len()));
            table
                .rows
                .push((Tile::bare(format!("node {}: {}", node + 1, blocks(&[block]))), (0..shown).map(tile).collect()));
        }
        table.draw().panel
    }

    fn narrate(&self, figure: &mut Figure, s: &Scenario, beat: &Beat) {
        let (trial, names) = (&self.trial, Names::new(s, &self.trial.code));
        let left = self.code.blocks_on(&s.survivors()).len();
        figure.caption = match (beat, &self.reading) {
            (Beat::Reader, Some(Reading { blocks: held, enough, run })) => {
                figure.equations = vec![Equation::plain(blocks(held))];
                let have = format!(
                    "{} {} {}",
                    words::capital(&names.nodes(&s.reader)),
                    words::agree(s.reader.len(), "holds", "hold"),
                    many(held.len(), "different block")
                );
                match enough {
                    true => format!(
                        "{have}. Any {} are enough: the reader downloads {} bits, and decodes the file exactly.",
                        s.k,
                        count(run.ledger.total().sent)
                    ),
                    false if held.len() < s.k => format!(
                        "{have}, and decoding needs {}. Neighbours share a block, so choose nodes that are apart, or more of them.",
                        s.k
                    ),
                    false => format!("{have}, but with these offsets they do not determine the file."),
                }
            }
            (Beat::Fail | Beat::Reader, _) => {
                let lost = if s.lost.is_empty() {
                    "Fail a node, or choose nodes for a reader.".into()
                } else {
                    summary::is_lost(names, &s.lost)
                };
                format!(
                    "The shift-XOR code turns {} data blocks into {}. Each node stores two of them, and shares one with each neighbour. {lost}",
                    s.k,
                    s.n()
                )
            }
            (Beat::Copy(copies), _) => match self.repair.copies[copies.clone()] {
                [zigzag_codes::shift::Copied { block, from, to, .. }] => format!(
                    "{} copies {} from its neighbour, {}. Nothing is computed, and only what was lost is sent.",
                    words::capital(&names.node(to)),
                    blocks(&[block]),
                    names.node(from)
                ),
                _ => {
                    format!("The other {} blocks that a neighbour still has are copied in the same way.", copies.len())
                }
            },
            (Beat::Decode, _) => {
                let gone =
                    format!("Neighbours failed together, so no copy of {} is left.", blocks(&self.repair.orphans));
                match self.repair.decoder {
                    Some(node) => format!(
                        "{gone} {} gathers {} blocks, decodes, and passes on what was missing.",
                        words::capital(&names.node(node)),
                        s.k
                    ),
                    None => format!("{gone} The {} that survive cannot be decoded.", many(left, "block")),
                }
            }
            (Beat::Check, _) => {
                let cause = if left < s.k {
                    format!("Only {left} different blocks survive, and decoding needs {}.", s.k)
                } else {
                    "With these offsets, the surviving blocks do not determine the data.".into()
                };
                return summary::check(
                    figure,
                    s,
                    trial,
                    "Copying is cheap, and the price is storage: every block is kept twice.",
                    &cause,
                );
            }
        };
    }
}

impl Story for Circle {
    fn phases(&self) -> Vec<&'static str> {
        let phase = |beat: &Beat| match beat {
            Beat::Fail if self.beats.len() == 1 => "Store",
            Beat::Fail => "Fail",
            Beat::Reader => "Read",
            Beat::Copy(_) => "Copy",
            Beat::Decode => "Decode",
            Beat::Check => "Check",
        };
        self.beats.iter().map(phase).collect()
    }

    fn figure(&self, scene: &Scene) -> Figure {
        let (s, trial, beat) = (scene.scenario, &self.trial, &self.beats[scene.step]);
        let (names, cost) = (Names::new(s, &trial.code), trial.run.ledger.total());
        let upto = match beat {
            Beat::Fail | Beat::Reader => 0,
            Beat::Copy(copies) => self.repair.copies[copies.end - 1].end,
            Beat::Decode | Beat::Check => trial.plan.end(),
        };
        let title = match beat {
            Beat::Reader => format!("Reading the file from {}", names.nodes(&s.reader)),
            _ if s.lost.is_empty() => format!("A ring of {} nodes", s.n()),
            _ => format!("Repairing {} on the ring", names.nodes(&s.lost)),
        };
        let bars = vec![
            ("This repair", cost.sent),
            ("What was lost", s.lost.len() * trial.shape.rows),
            ("Decoding at each newcomer", s.lost.len() * s.k * trial.shape.rows / 2),
        ];
        let mut figure = Figure {
            title,
            hint: "Click a node of the ring to fail it or bring it back.".into(),
            panels: vec![vec![self.ring(s, beat, upto), self.bits(s, beat, upto)]],
            meters: (!s.lost.is_empty())
                .then(|| Meter { title: "Bits sent", context: format!("({})", many(cost.adds, "XOR")), bars })
                .into_iter()
                .collect(),
            notes: [summary::progress(s, trial, upto), shift::notes(&self.code.inner)].concat(),
            key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt],
            source: format!("{}, section VI.", cite::SG),
            ..Figure::default()
        };
        self.narrate(&mut figure, s, beat);
        figure
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }

    fn details(&self) -> Option<(&'static str, serde_json::Value)> {
        self.reading
            .as_ref()
            .map(|reading| ("reader", serde_json::json!({ "blocks": reading.blocks, "enough": reading.enough })))
    }
}
