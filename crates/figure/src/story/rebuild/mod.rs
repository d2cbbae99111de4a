//! Repairs that read plain cells and solve for the lost ones: Algorithm 1, the any-node codes, ordinary
//! decoding and a student's own picks.

mod choose;
pub(super) mod manual;
mod solve;

use std::{cell::OnceCell, ops::Range};

use zigzag_codes::{
    Cell, Code,
    recover::{self, Block, Recovery},
    zigzag::rebuild::Choice,
};

use super::{Names, Scene, Story, cite, matrices, sheet::Sheet, summary};
use crate::{
    Figure, Note, Outcome, Problem,
    draw::Tone,
    link::{Kind, Method, Scenario, Show},
    trial::{Construction, Setup, Trial},
    words::{self, count, many},
};

/// The most systems that each get a step.
const MAX_SINGLY: usize = 9;

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Algorithm1(Choice),
    AnyNode,
    Decode,
    Manual,
}

#[derive(Clone, PartialEq)]
enum Beat {
    Stored,
    /// How a parity node is made.
    Encode(usize),
    Fail,
    Pick,
    Matrices,
    Subspace,
    Cosets,
    Read,
    /// One system slowly, or several together.
    Solve(Range<usize>),
    Check,
}

pub(super) struct Rebuild {
    trial: Trial,
    way: Way,
    blocks: Vec<Block>,
    beats: Vec<Beat>,
    /// For "Your turn": the cells that the hints lead to.
    answer: OnceCell<Vec<Cell>>,
}

/// Each system in turn if there are few. Otherwise the first of each kind, and then the rest of that kind.
fn solving(blocks: &[Block]) -> Vec<Beat> {
    let (mut beats, mut start) = (Vec::new(), 0);
    let alike = |a: &Block, b: &Block| blocks.len() > MAX_SINGLY && a.parities[0].node == b.parities[0].node;
    for run in blocks.chunk_by(alike) {
        let steps = [start..start + 1, start + 1..start + run.len()];
        beats.extend(steps.into_iter().filter(|range| !range.is_empty()).map(Beat::Solve));
        start += run.len();
    }
    beats
}

impl Rebuild {
    pub fn new(s: &Scenario, setup: Setup) -> Result<Self, Problem> {
        let (way, Recovery { plan, blocks, missing, .. }) = Self::plan(s, &setup.code)?;
        let mut beats = match way {
            _ if s.lost.is_empty() => [vec![Beat::Stored], (s.k..s.n()).map(Beat::Encode).collect()].concat(),
            _ if s.lost.len() > s.r => vec![Beat::Fail],
            Way::Manual => vec![Beat::Pick],
            Way::Algorithm1(_) if s.vectors.is_some() => vec![Beat::Fail, Beat::Subspace, Beat::Cosets, Beat::Read],
            Way::AnyNode => vec![Beat::Fail, Beat::Matrices, Beat::Read],
            _ => vec![Beat::Fail, Beat::Read],
        };
        let trial = setup.trial(plan)?;
        if trial.outcome != Outcome::Intact && (way != Way::Manual || missing.is_empty()) {
            beats.extend(solving(&blocks));
            beats.push(Beat::Check);
        }
        Ok(Self { trial, way, blocks, beats, answer: OnceCell::new() })
    }

    fn plan(s: &Scenario, construction: &Construction) -> Result<(Way, Recovery), zigzag_codes::Error> {
        let Some(code) = construction.explicit() else { return Ok((Way::Decode, Recovery::default())) };
        match (construction, s.method, &s.lost[..]) {
            (_, Method::Manual, lost) => return Ok((Way::Manual, recover::from_cells(code, lost, &s.pick)?)),
            (Construction::Zigzag(zigzag), Method::Auto, lost) => {
                if let Some((choice, recovery)) = zigzag.rebuild(lost)? {
                    return Ok((Way::Algorithm1(choice), recovery));
                }
            }
            (Construction::AnyNode(any), Method::Auto, &[lost]) => {
                let recovery = recover::from_cells(code, &[lost], &any.reads(lost))?;
                if recovery.missing.is_empty() {
                    return Ok((Way::AnyNode, recovery));
                }
            }
            _ => {}
        }
        Ok((Way::Decode, recover::decode(code, &s.lost)?))
    }

    fn title(&self, s: &Scenario, names: Names) -> String {
        let (shape, read, lost) = (self.trial.shape, self.trial.run.ledger.total().read, names.nodes(&s.lost));
        let left = (shape.n() - s.lost.len()) * shape.rows;
        match self.way {
            _ if s.lost.is_empty() => format!(
                "The ({}, {}) {} code over GF({})",
                s.n(),
                s.k,
                if s.code == Kind::Hadamard { "Hadamard".into() } else { s.code.name().to_lowercase() },
                s.q()
            ),
            Way::Manual => format!("Your turn: rebuild {lost}"),
            _ if self.trial.outcome == Outcome::Unrecoverable => format!("{lost} cannot be rebuilt"),
            Way::Decode => format!("Decoding {lost} from {}", many(read / shape.rows, "whole node")),
            _ => format!("Rebuilding {lost} from {} of what is left", words::share(read, left)),
        }
    }

    /// Why there is no cheaper way than decoding.
    fn why_decode(&self, s: &Scenario) -> String {
        let (e, parity_lost) = (s.lost.len(), s.lost.iter().any(|&node| node >= s.k));
        match s.code {
            _ if s.method == Method::Decode => {
                "Ordinary decoding works for any such code, and reads as much as the whole file.".into()
            }
            _ if e >= s.r.min(s.k) => format!(
                "With {} gone there is nothing to save: the repair needs as much as the whole file.",
                many(e, "node")
            ),
            Kind::Zigzag if parity_lost && e == 1 && s.r == 2 && s.vectors.is_none() => format!(
                "Li and Tang's repair matrices are built for GF(3), where every zigzag squares to −1 and 1 + 1 = −1. GF({}) lacks that, so the node is decoded.",
                s.q(),
            ),
            Kind::Zigzag if parity_lost => {
                "Algorithm 1 saves reads only for data nodes, so a loss with a parity node in it is decoded.".into()
            }
            Kind::Zigzag => {
                "Algorithm 1 found no set of rows that gives solvable equations for less, so the loss is decoded."
                    .into()
            }
            _ if e > 1 => "This code's shortcut is for one lost node, so this loss is decoded.".into(),
            _ => "Over this field the shortcut's equations are not independent, so the loss is decoded.".into(),
        }
    }

    fn source(&self, s: &Scenario) -> String {
        match (s.code, self.way) {
            (Kind::Hadamard, _) => format!("{}, section 2.", cite::TYL),
            (Kind::AnyNode, _) => format!("{}, section {}.", cite::WTB, if s.long { "VI" } else { "IV" }),
            (_, Way::Algorithm1(_)) => format!("{}, section III, Algorithm 1.", cite::WTB),
            _ => format!("{}, section II.", cite::WTB),
        }
    }

    fn narrate(&self, figure: &mut Figure, sheet: &mut Sheet, code: &dyn Code) {
        let (s, trial, names) = (sheet.scene.scenario, &self.trial, sheet.names);
        let (shape, read) = (trial.shape, trial.run.ledger.total().read);
        let whole = count(shape.k * shape.rows);
        match &self.beats[sheet.scene.step] {
            Beat::Stored => {
                figure.caption = format!(
                    "Each column is one disk, called a node. The first {} {} the data, and the other {} hold sums of it, called parities. Fail a node to see it rebuilt.",
                    if s.k == 1 { "node".into() } else { s.k.to_string() },
                    words::agree(s.k, "holds", "hold"),
                    s.r,
                );
            }
            &Beat::Encode(node) => {
                let parity = Cell::new(node, 0);
                let terms = code.terms(parity);
                figure.equations =
                    vec![names.define(names.operand(trial, parity, 0), &names.operands(trial, &terms, 0))];
                let straight = terms.iter().all(|(_, cell)| cell.row == 0);
                let how =
                    if straight { "its own row" } else { "a zigzag: cells from different rows of the data nodes" };
                figure.caption = format!("This cell of {} is a sum along {how}.", names.node(node));
                sheet.focus = terms.into_iter().map(|(_, cell)| cell).chain([parity]).collect();
                sheet.traced = Some(parity);
            }
            Beat::Fail => {
                let rest = match self.way {
                    _ if s.lost.len() > s.r => {
                        format!("That is more than the {} can make up for.", many(s.r, "parity node"))
                    }
                    Way::Decode => self.why_decode(s),
                    _ => format!(
                        "Ordinary decoding would read {whole} cells to rebuild {}, but the {} blue cells are enough.",
                        words::agree(s.lost.len(), "it", "them"),
                        count(read)
                    ),
                };
                figure.caption =
                    format!("Each column is a disk, or node, and {} {rest}", summary::is_lost(names, &s.lost));
            }
            Beat::Pick => {
                manual::turn(figure, sheet, self.answer.get_or_init(|| manual::model_answer(&trial.code, code, s)))
            }
            Beat::Matrices | Beat::Subspace | Beat::Cosets | Beat::Read => {}
            Beat::Solve(range) => {
                let start = range.start.checked_sub(1).map_or(0, |before| self.blocks[before].end);
                sheet.ops = start..self.blocks[range.end - 1].end;
                solve::narrate(figure, sheet, &self.blocks[range.clone()], self.way);
            }
            Beat::Check => {
                sheet.ops = trial.plan.end()..trial.plan.end();
                let bound = summary::lower_bound(shape, s.lost.len().min(s.r));
                let moral = match self.way {
                    Way::Decode => format!("It took {} reads.", count(read)),
                    _ if read == bound => format!(
                        "It took {} reads in place of {whole}, and no code with this much parity could do with fewer.",
                        count(read)
                    ),
                    _ => format!(
                        "It took {} reads. Ordinary decoding takes {whole}, and the lower bound is {}.",
                        count(read),
                        count(bound)
                    ),
                };
                let cause = match () {
                    _ if s.lost.len() > s.r => summary::too_many(s),
                    _ if trial.outcome == Outcome::Miscorrected => "Plain decoding trusts every cell that it reads, and does not look for errors.".into(),
                    _ => "There are enough equations, but they are not independent: this code is not MDS. Try another field or other vectors.".into(),
                };
                summary::check(figure, s, trial, &moral, &cause);
            }
        }
    }
}

impl Story for Rebuild {
    fn phases(&self) -> Vec<&'static str> {
        let phase = |beat: &Beat| match beat {
            Beat::Stored => "Store",
            Beat::Encode(_) => "Encode",
            Beat::Fail => "Fail",
            Beat::Pick => "Pick",
            Beat::Matrices | Beat::Subspace | Beat::Cosets => "Choose",
            Beat::Read => "Read",
            Beat::Solve(_) => "Rebuild",
            Beat::Check => "Check",
        };
        self.beats.iter().map(phase).collect()
    }

    fn figure(&self, scene: &Scene) -> Figure {
        let (s, trial, beat) = (scene.scenario, &self.trial, &self.beats[scene.step]);
        let Some(code) = trial.code.explicit() else { return Figure::default() };
        let needless = if *beat == Beat::Pick { recover::redundant(code, &s.pick) } else { Vec::new() };
        let rows = choose::rows(self, s, beat);
        let mut sheet = Sheet { needless: &needless, ..Sheet::new(scene, trial, code) };
        let mut figure = Figure {
            title: self.title(s, sheet.names),
            meters: summary::meters(trial, s.lost.len(), None),
            key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt],
            source: self.source(s),
            ..Figure::default()
        };
        self.narrate(&mut figure, &mut sheet, code);
        if let Some((space, chosen)) = &rows {
            sheet.digits = Some((*space, chosen));
        }
        choose::narrate(&mut figure, self, &sheet, beat);

        if !s.errors.is_empty() {
            figure.key.push(Tone::Corrupt);
        }
        figure.hint =
            sheet.hint(if sheet.picking { "Click a cell to read it, or to put it back." } else { Sheet::USUAL_HINT });
        figure.panels = vec![sheet.draw().0];
        figure.notes.splice(0..0, summary::progress(s, trial, sheet.ops.end));
        figure.notes.extend(sheet.names.powers());
        if s.code == Kind::AnyNode {
            let price = zigzag_codes::feeds(code, Cell::new(0, 0)).len();
            figure.notes.push(Note::new("The price", format!("Editing one value changes {price} parity cells, where the zigzag code changes {}. Click a data cell to try it.", s.r)));
        }
        if *beat == Beat::Matrices || scene.view.show == Show::Matrices {
            matrices::show(&mut figure, &trial.code, sheet.names, scene.view.row);
        }
        figure
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }
}
