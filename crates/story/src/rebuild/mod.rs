//! The telling of repairs that read plain cells and solve for the lost ones: a family's shortcut, ordinary decoding,
//! and a student's own picks.

mod manual;
mod outline;
mod reasons;
mod solve;

use std::{cell::OnceCell, ops::Range};

pub use manual::check_rows;
use zigzag_codes::{
    Cell,
    recover::{self, Block, Recovery},
};

use crate::{
    Context, Control, Figure, Method, Outcome, Problem, Setup, Step, Story, Trial, View, draw::Tone, sheet::Sheet,
    summary,
};

/// The most systems that each get a step.
const MAX_SINGLY: usize = 9;

/// What a family adds to this telling.
pub trait Narrator {
    /// The code's name in a sentence, such as "zigzag".
    fn name(&self) -> &'static str;

    /// The paper and section.
    fn source(&self) -> String;

    /// Why this loss of fewer than r and fewer than k nodes has no cheaper repair than decoding.
    fn why_decode(&self, trial: &Trial) -> String;

    /// The steps that say which cells the shortcut reads, and why those.
    fn choosing(&self) -> Vec<Step> {
        Vec::new()
    }

    /// Whether version 1 links count the one of those steps that has this name.
    fn was_released(&self, _step: &str) -> bool {
        true
    }

    /// Controls for the step that has this name.
    fn tools(&self, _step: &str, _trial: &Trial) -> Vec<Control> {
        Vec::new()
    }

    /// More to say of how a parity cell is made.
    fn on_encoding(&self, _parity: Cell) -> &'static str {
        ""
    }

    /// Narrates the one of those steps that has this name.
    fn choose(&self, _step: &str, _figure: &mut Figure, _sheet: &mut Sheet) {}

    /// The caption of a step in which a parity cell gives a lost cell in another row, if there is more to say than
    /// that.
    fn reach(&self, _sheet: &Sheet, _parity: Cell, _cell: Cell) -> Option<String> {
        None
    }

    /// The cheapest sets of cells that it knows for a loss, to which hints may lead.
    fn answers(&self, _lost: &[usize]) -> Vec<Vec<Cell>> {
        Vec::new()
    }

    /// Adds what every step's sheet has. `following` says whether the step follows one sum through the rows.
    fn dress<'a>(&'a self, _sheet: &mut Sheet<'a>, _following: bool) {}

    /// Replaces a step's drawing and words with the code's matrices, or with whatever else is to be shown instead.
    fn matrices(&self, figure: &mut Figure, sheet: &Sheet);

    /// What the code costs besides, for the steps that store and check.
    fn price(&self) -> Option<crate::Note> {
        None
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Shortcut,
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
    /// One of the narrator's steps.
    Choose(usize),
    ReadAll,
    /// One system slowly, or several together.
    Solve(Range<usize>),
    /// Why the rest cannot be solved.
    Stuck,
    /// Why nothing could send less than the lower bound.
    Bound,
    Check,
}

/// The telling.
pub struct Rebuild {
    trial: Trial,
    narrator: Box<dyn Narrator>,
    way: Way,
    blocks: Vec<Block>,
    beats: Vec<Beat>,
    deadlock: Option<reasons::Deadlock>,
    /// The survivors that the counting argument sets aside.
    silent: Option<Vec<usize>>,
    /// For "Your turn": the cells that the hints lead to.
    answer: OnceCell<Vec<Cell>>,
}

/// Each system in turn if there are few. Otherwise the first of each kind, and then the rest of that kind.
fn solving(blocks: &[Block]) -> Vec<Beat> {
    let alike = |a: &Block, b: &Block| blocks.len() > MAX_SINGLY && a.parities[0].node == b.parities[0].node;
    let mut beats = Vec::new();
    let mut start = 0;
    for run in blocks.chunk_by(alike) {
        let steps = [start..start + 1, start + 1..start + run.len()];
        beats.extend(steps.into_iter().filter(|range| !range.is_empty()).map(Beat::Solve));
        start += run.len();
    }
    beats
}

impl Rebuild {
    /// Runs the student's picks if it is their turn, else the `shortcut` if there is one, and else a decoding.
    pub fn new(setup: Setup, narrator: Box<dyn Narrator>, shortcut: Option<Recovery>) -> Result<Self, Problem> {
        let scenario = &setup.scenario;
        let (way, recovery) = match shortcut {
            _ if scenario.method == Method::MANUAL => {
                (Way::Manual, recover::from_cells(setup.explicit()?, &scenario.lost, &scenario.pick)?)
            }
            Some(recovery) => (Way::Shortcut, recovery),
            None => (Way::Decode, recover::decode(setup.explicit()?, &scenario.lost)?),
        };
        let mut beats: Vec<Beat> = match way {
            _ if scenario.lost.is_empty() => {
                [Beat::Stored].into_iter().chain((scenario.k..scenario.n()).map(Beat::Encode)).collect()
            }
            _ if scenario.is_overwhelmed() => vec![Beat::Fail],
            Way::Manual => vec![Beat::Pick],
            Way::Shortcut => [Beat::Fail].into_iter().chain((0..narrator.choosing().len()).map(Beat::Choose)).collect(),
            Way::Decode => vec![Beat::Fail, Beat::ReadAll],
        };
        let trial = setup.trial(recovery.plan)?;
        let code = trial.explicit()?;
        let is_stuck = way == Way::Decode && !trial.scenario.is_overwhelmed();
        let deadlock =
            recovery.missing.first().filter(|_| is_stuck).and_then(|&cell| reasons::Deadlock::new(&trial, code, cell));
        let asks_why = trial.scenario.method == Method::DECODE && trial.outcome == Outcome::Repaired;
        let silent = asks_why.then(|| reasons::silent(&trial, code)).flatten();
        if trial.outcome != Outcome::Intact && (way != Way::Manual || recovery.missing.is_empty()) {
            beats.extend(solving(&recovery.blocks));
            beats.extend(deadlock.as_ref().and(Some(Beat::Stuck)));
            beats.extend(silent.as_ref().and(Some(Beat::Bound)));
            beats.push(Beat::Check);
        }
        Ok(Self { trial, narrator, way, blocks: recovery.blocks, beats, deadlock, silent, answer: OnceCell::new() })
    }

    /// A parity cell whose equation can stand for a step that has none of its own.
    fn example(&self, beat: &Beat) -> Option<Cell> {
        let block = if let Beat::Solve(range) = beat { self.blocks.get(range.start) } else { self.blocks.last() };
        block.and_then(|block| block.parities.last().copied()).or(Some(Cell::new(self.trial.shape.n() - 1, 0)))
    }

    fn narrate(&self, figure: &mut Figure, sheet: &mut Sheet, beat: &Beat) {
        match beat {
            Beat::Stored => figure.caption = outline::stored(&self.trial),
            &Beat::Encode(node) => {
                outline::encode(figure, sheet, node);
                figure.caption += self.narrator.on_encoding(Cell::new(node, 0));
            }
            Beat::Stuck => self.deadlock.iter().for_each(|deadlock| deadlock.narrate(figure, sheet)),
            Beat::Bound => self.silent.iter().for_each(|silent| reasons::counting(figure, sheet, silent)),
            Beat::Fail => figure.caption = self.fail(),
            Beat::Pick => {
                manual::turn(figure, sheet, self.answer.get_or_init(|| manual::model_answer(sheet, &*self.narrator)))
            }
            &Beat::Choose(step) => self.narrator.choose(&self.narrator.choosing()[step].name, figure, sheet),
            Beat::ReadAll => figure.caption = outline::read_all(&self.trial),
            Beat::Solve(range) => {
                let start = range.start.checked_sub(1).map_or(0, |before| self.blocks[before].end);
                sheet.ops = start..self.blocks[range.end - 1].end;
                solve::narrate(figure, sheet, &self.blocks[range.clone()], &*self.narrator);
            }
            Beat::Check => {
                sheet.finish();
                self.check(figure);
            }
        }
    }
}

impl Story for Rebuild {
    fn steps(&self) -> Vec<Step> {
        let choosing = self.narrator.choosing();
        let step = |beat: &Beat| match beat {
            Beat::Stored => Step::new("store", "Store"),
            Beat::Encode(node) => Step::new(format!("encode-{node}"), "Encode"),
            Beat::Fail => Step::new("fail", "Fail"),
            Beat::Pick => Step::new("pick", "Pick"),
            &Beat::Choose(at) => choosing[at].clone(),
            Beat::ReadAll => Step::new("read", "Read"),
            Beat::Solve(range) if range.len() == 1 => Step::new(format!("solve-{}", range.start), "Rebuild"),
            Beat::Solve(range) => Step::new(format!("solve-{}-to-{}", range.start, range.end - 1), "Rebuild"),
            Beat::Stuck => Step::new("stuck", "Rebuild"),
            Beat::Bound => Step::new("bound", "Could less do?"),
            Beat::Check => Step::new("check", "Check"),
        };
        self.beats.iter().map(step).collect()
    }

    fn first_steps(&self) -> Vec<Step> {
        let steps = self.steps().into_iter().zip(&self.beats);
        steps
            .filter(|(step, beat)| !matches!(beat, Beat::Stuck | Beat::Bound) && self.narrator.was_released(&step.name))
            .map(|(step, _)| step)
            .collect()
    }

    fn tools(&self, step: usize, _: &View) -> Vec<Control> {
        self.narrator.tools(&self.steps()[step].name, &self.trial)
    }

    fn figure(&self, context: Context) -> Result<Figure, Problem> {
        let beat = &self.beats[context.step];
        let mut sheet = Sheet::new(context, &self.trial)?;
        let mut figure = Figure {
            title: self.title(),
            // Picks change the systems, and the cells must not move while they are being picked.
            band: context.room.band(if *beat == Beat::Pick { 1 } else { solve::most_lines(&self.blocks) }),
            meters: if *beat == Beat::Bound { Vec::new() } else { summary::meters(&self.trial, None) },
            key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt],
            source: self.narrator.source(),
            ..Figure::default()
        };
        let following =
            matches!(beat, Beat::Encode(_) | Beat::Pick) || (matches!(beat, Beat::Solve(_)) && self.way != Way::Decode);
        self.narrator.dress(&mut sheet, following);
        self.narrate(&mut figure, &mut sheet, beat);
        if sheet.is_large() {
            sheet.traced = sheet.traced.or(self.example(beat));
        }
        if context.view.show.instead {
            self.narrator.matrices(&mut figure, &sheet);
        }
        // A step that has drawn something else keeps it.
        if figure.drawing.size.is_zero_area() {
            figure.hint = sheet.hint(if sheet.picking {
                "Click a cell to read it, or to put it back."
            } else {
                Sheet::USUAL_HINT
            });
            figure.fit_band(&self.trial, context.room)?;
            figure.drawing = sheet.draw(context.room.above(figure.band));
        }
        figure.key.extend((!self.trial.scenario.errors.is_empty()).then_some(Tone::Corrupt));
        figure.notes = summary::progress(&self.trial, sheet.ops.end);
        let has_coefficients =
            !figure.equations.is_empty() && matches!(beat, Beat::Encode(_) | Beat::Solve(_) | Beat::Stuck);
        figure.notes.extend(self.trial.names().powers().filter(|_| context.step == 0 || has_coefficients));
        figure
            .notes
            .extend(self.narrator.price().filter(|_| matches!(beat, Beat::Stored | Beat::Encode(_) | Beat::Check)));
        Ok(figure)
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }
}
