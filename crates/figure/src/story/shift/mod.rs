//! ZigZag decoding of the shift-XOR code.

mod bars;

use std::{collections::BTreeMap, ops::Range};

use zigzag_codes::{
    Cell, Code,
    shift::{Flaw, Peel, Peeling, Shift},
};

use super::{Names, Scene, Story, cite, names::Operand, summary};
use crate::{
    Figure, Meter, Note, Problem,
    draw::Tone,
    link::{Method, Scenario},
    trial::{Setup, Trial},
    words::{count, many},
};

/// The most peels that each get a step.
const MAX_SINGLY: usize = 8;

#[derive(Clone, PartialEq)]
enum Beat {
    Turn,
    Fail,
    Strip,
    Peel(Range<usize>),
    Stall,
    Eliminate,
    Encode,
    Check,
}

pub(super) struct Peeler {
    trial: Trial,
    code: Shift,
    names: Names,
    lost: Vec<usize>,
    peeling: Peeling,
    beats: Vec<Beat>,
}

/// The decoder's progress after some peels.
struct Moment<'a> {
    story: &'a Peeler,
    /// Whether the surviving data blocks have been cancelled.
    stripped: bool,
    /// The turn in which each bit so far was peeled.
    peeled: BTreeMap<Cell, usize>,
}

impl<'a> Moment<'a> {
    fn new(story: &'a Peeler, stripped: bool, peels: usize) -> Self {
        Self {
            story,
            stripped,
            peeled: story.peeling.peels[..peels].iter().enumerate().map(|(turn, peel)| (peel.bit, turn)).collect(),
        }
    }

    /// Whether a node is a parity that is being peeled.
    fn in_play(&self, node: usize) -> bool {
        self.stripped && node >= self.story.trial.shape.k && self.story.peeling.sources.contains(&node)
    }

    /// The bits of a parity cell that are still unknown.
    fn unknown(&self, cell: Cell) -> Vec<Cell> {
        let bits = self.story.code.terms(cell).into_iter().map(|(_, bit)| bit);
        bits.filter(|bit| self.story.lost.contains(&bit.node) && !self.peeled.contains_key(bit)).collect()
    }

    fn exposed(&self) -> Vec<Cell> {
        self.story.trial.cells().filter(|&cell| self.in_play(cell.node) && self.unknown(cell).len() == 1).collect()
    }
}

/// The verdict on the offsets, and their cost.
pub(super) fn notes(code: &Shift) -> Vec<Note> {
    let shape = code.shape();
    let (overhead, parity) = (shape.rows - code.len, |i: usize| format!("$c_{{{}}}$", shape.k + i + 1));
    let formula = if code.offsets == Shift::standard_offsets(shape.k, shape.r) { "$r(k − 1)$ = " } else { "" };
    let verdict = match code.flaw() {
        None => "Yes: the gaps widen from each parity to the next, so peeling cannot stall.".into(),
        Some(Flaw::Absent { parity: i, block }) => {
            format!("No: {} leaves out $s_{{{}}}$, so peeling may stall.", parity(i), block + 1)
        }
        Some(Flaw::Gap { parity: i, block }) => {
            let than = if i == 0 { "positive".into() } else { format!("wider than in {}", parity(i - 1)) };
            format!(
                "No: in {} the gap from $s_{{{}}}$ to $s_{{{}}}$ is not {than}, so peeling may stall.",
                parity(i),
                block + 1,
                block + 2
            )
        }
    };
    vec![
        Note::new(
            "Overhead",
            format!("{formula}{} on each block of {}.", many(overhead, "extra bit"), count(code.len)),
        ),
        Note::new("Increasing differences", verdict).alarm(code.flaw().is_some()),
    ]
}

impl Peeler {
    pub fn new(s: &Scenario, setup: Setup, code: Shift) -> Result<Self, Problem> {
        let manual = s.method == Method::Manual;
        let (plan, peeling) = code.repair(&s.lost, manual.then_some(&s.pick))?;
        let (peels, data_lost) = (peeling.peels.len(), s.lost.iter().filter(|&&node| node < s.k).count());
        if let Some(cell) = s.pick.get(peels) {
            return Err(Problem::value(
                "pick",
                &format!("{}:{}", cell.node, cell.row),
                "That cell is not exposed when its turn comes. Remove it and the picks after it.",
            ));
        }

        let mut beats = vec![if manual { Beat::Turn } else { Beat::Fail }];
        if !s.lost.is_empty() && (!manual || peeling.complete) {
            beats.extend((data_lost > 0 && data_lost < s.k && s.lost.len() <= s.r).then_some(Beat::Strip));
            let singly = if peels <= MAX_SINGLY + 1 { peels } else { MAX_SINGLY - 2 };
            beats.extend(
                (0..singly).map(|turn| turn..turn + 1).chain((singly < peels).then_some(singly..peels)).map(Beat::Peel),
            );
            beats.extend([Beat::Stall, Beat::Eliminate].into_iter().filter(|_| peeling.stalled > 0));
            beats.extend((peeling.complete && data_lost < s.lost.len()).then_some(Beat::Encode));
            beats.push(Beat::Check);
        }
        let names = Names::new(s, &setup.code);
        Ok(Self { trial: setup.trial(plan)?, code, names, lost: s.lost.clone(), peeling, beats })
    }

    /// The position in the plan after some peels.
    fn after(&self, peels: usize) -> usize {
        peels.checked_sub(1).map_or(0, |last| self.peeling.peels[last].end)
    }

    fn peel(&self, figure: &mut Figure, peel: &Peel) {
        let (names, trial) = (self.names, &self.trial);
        let others = self.code.terms(peel.from).into_iter().filter(|&(_, bit)| bit != peel.bit);
        let known = others.map(|(_, bit)| (1, Operand { tone: Tone::Spent, ..names.operand(trial, bit, peel.end) }));
        let right: Vec<_> = [(1, names.operand(trial, peel.from, 0))].into_iter().chain(known).collect();
        figure.equations = vec![names.define(names.operand(trial, peel.bit, peel.end), &right)];
        let why = if right.len() == 1 {
            "The shifts leave it sticking out"
        } else {
            "The bits that overlapped it are known by now"
        };
        let elsewhere = names.nodes(&peel.cancelled);
        let next = if elsewhere.is_empty() {
            String::new()
        } else {
            format!(" Then cancel it from {elsewhere}, which may expose the next.")
        };
        figure.caption = format!(
            "{} is exposed in {}. {why}, so it can be read straight off.{next}",
            names.cell(peel.bit),
            names.node(peel.from.node)
        );
    }

    fn turn(&self, figure: &mut Figure, scene: &Scene, moment: &Moment) -> Vec<Cell> {
        let (done, total, exposed) =
            (self.peeling.peels.len(), self.peeling.peels.len() + self.peeling.stalled, moment.exposed());
        figure.hint = "Click a bit in a parity's bottom line. Click your last pick again to undo it.".into();
        figure.caption = match done {
            _ if self.peeling.complete => format!("All {total} bits are peeled. Press Play to watch your order again."),
            _ if exposed.is_empty() => format!("Stalled after {done} of {total} bits: every parity bit that is left covers at least two unknown ones."),
            0 => "Find an exposed bit: a place in a parity with only one unknown bit above it. Click it to read that bit and cancel it everywhere else.".into(),
            _ => format!("That is {done} of {total} bits. Which place has only one unknown bit above it now?"),
        };
        let hints = scene.pointer.hints;
        let text = if hints == 1 {
            "Look at the ends of the bars, where the shifts leave one sticking out."
        } else {
            "The outlined places are exposed."
        };
        if hints > 0 {
            figure.tip = format!("Hint {}: {text}", hints.min(2));
        }
        exposed.into_iter().filter(|_| hints > 1).collect()
    }
}

impl Story for Peeler {
    fn phases(&self) -> Vec<&'static str> {
        let phase = |beat: &Beat| match beat {
            Beat::Turn => "Pick",
            Beat::Fail if self.lost.is_empty() => "Store",
            Beat::Fail => "Fail",
            Beat::Strip => "Cancel",
            Beat::Peel(_) | Beat::Stall => "Peel",
            Beat::Eliminate => "Eliminate",
            Beat::Encode => "Encode",
            Beat::Check => "Check",
        };
        self.beats.iter().map(phase).collect()
    }

    fn figure(&self, scene: &Scene) -> Figure {
        let (s, trial, names, beat) = (scene.scenario, &self.trial, self.names, &self.beats[scene.step]);
        let (all, cost) = (self.peeling.peels.len(), trial.run.ledger.total());
        let turns = match beat {
            Beat::Fail | Beat::Strip => 0..0,
            Beat::Peel(turns) => turns.clone(),
            Beat::Turn => all.saturating_sub(1)..all,
            _ => all..all,
        };
        let data_end = trial
            .shape
            .columns(&s.lost)
            .iter()
            .filter(|cell| cell.node < s.k)
            .filter_map(|&cell| trial.run.ledger.written_at(cell))
            .max();
        let upto = match beat {
            Beat::Encode | Beat::Check => trial.plan.end(),
            Beat::Eliminate => data_end.map_or(0, |last| last + 1),
            _ => self.after(turns.end),
        };
        let moment = Moment::new(self, !matches!(beat, Beat::Fail | Beat::Encode | Beat::Check), turns.end);
        let title = match beat {
            _ if s.lost.is_empty() => format!("The ({}, {}) shift-XOR code", s.n(), s.k),
            Beat::Turn => "Your turn: peel the bits".into(),
            _ if s.lost.len() > s.r => format!("{} cannot be rebuilt", names.nodes(&s.lost)),
            _ => format!("Rebuilding {} with shifts and XOR", names.nodes(&s.lost)),
        };
        let bars = vec![("This repair", cost.read), ("The data itself", s.k * self.code.len)];
        let mut figure = Figure {
            title,
            hint: "Click a block's name to fail it or bring it back.".into(),
            meters: (cost.read > 0)
                .then(|| Meter {
                    title: "Bits read and sent",
                    context: format!("({} to decode)", many(cost.adds, "XOR")),
                    bars,
                })
                .into_iter()
                .collect(),
            notes: [summary::progress(s, trial, upto), notes(&self.code)].concat(),
            key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt, Tone::Spent],
            source: format!("{}, sections III and IV.", cite::SG),
            ..Figure::default()
        };
        figure.notes.push(Note::new(
            "Not the zigzag code",
            "The two share only a name. Here the zigzag is the decoder's path, and a repair reads $k$ whole blocks.",
        ));

        let mut focus = Vec::new();
        match beat {
            Beat::Turn => focus = self.turn(&mut figure, scene, &moment),
            Beat::Fail => {
                let how = "Each parity is the XOR of the data blocks, laid one above another with different shifts.";
                figure.caption = match s.lost.len() {
                    0 => format!("{how} Fail up to {} to see them decoded.", many(s.r, "block")),
                    e if e > s.r => format!("{} That is more than the {} can make up for.", summary::is_lost(names, &s.lost), many(s.r, "parity block")),
                    _ => format!("{how} {} The decoder reads {}.", summary::is_lost(names, &s.lost), names.nodes(&self.peeling.sources)),
                };
            }
            Beat::Strip => figure.caption = "The data blocks that survive are known already. XOR them out of the parities, at their shifts, so that only lost bits are left there.".into(),
            Beat::Peel(turns) if turns.len() == 1 => self.peel(&mut figure, &self.peeling.peels[turns.start]),
            Beat::Peel(turns) => figure.caption = format!("The other {} bits follow in the same way, each exposed by those before it. The decoder's path from parity to parity is the zigzag in the name.", count(turns.len())),
            Beat::Stall => {
                let parities = self.peeling.sources.iter().filter(|&&node| node >= s.k);
                focus = parities.filter_map(|&node| trial.shape.column(node).find(|&cell| !moment.unknown(cell).is_empty())).collect();
                figure.caption = format!("Peeling stalls, with {} unknown. No place in any parity has just one unknown bit above it; the first that are left are outlined.", many(self.peeling.stalled, "bit"));
            }
            Beat::Eliminate if self.peeling.complete => figure.caption = "Gaussian elimination still succeeds: the equations have full rank. It has to combine several of them for each bit, which is slower than peeling.".into(),
            Beat::Eliminate => figure.caption = "Gaussian elimination fails too: the equations do not have full rank, so no method can find every bit.".into(),
            Beat::Encode => figure.caption = "With all the data known, each lost parity is shifted and XORed together again.".into(),
            Beat::Check => {
                let cause = if s.lost.len() > s.r { summary::too_many(s) } else { "With these offsets, the surviving blocks do not determine the data.".into() };
                summary::check(&mut figure, s, trial, &format!("It took {}, and no multiplication.", many(cost.adds, "XOR")), &cause);
            }
        }
        figure.panels =
            vec![vec![bars::Bars { moment: &moment, scene, turns, upto, focus, picking: *beat == Beat::Turn }.draw()]];
        figure
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }

    fn objection(&self, pick: Cell) -> Option<String> {
        let unknown = Moment::new(self, true, self.peeling.peels.len()).unknown(pick).len();
        (unknown != 1).then(|| {
            let (name, above) = (self.names.cell(pick), many(unknown, "unknown bit"));
            format!("{name} is not exposed: it has {above} above it. Pick a place that has exactly one.")
        })
    }
}
