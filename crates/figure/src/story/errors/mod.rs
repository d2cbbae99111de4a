//! Finding wrong cells from the damaged array alone: Algorithms 2 and 3.

mod beside_loss;
mod columns;
mod turn;
mod whole_node;

use zigzag_codes::{
    Array, Cell, Value, recover,
    zigzag::{
        Zigzag,
        correct::{Correction, Finding, Search},
        rebuild::Choice,
    },
};

use super::{Scene, Story, cite, sheet::Sheet, summary};
use crate::{
    Figure, Meter, Note, Outcome, Problem,
    draw::Tone,
    link::{Method, Scenario},
    trial::{Setup, Trial},
    words::{self, count, many},
};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Beat {
    /// The student looks for the wrong cell.
    Turn,
    Damage,
    CrossCheck,
    Syndrome(usize),
    W,
    Column,
    Row,
    /// Algorithm 3 tries this data node.
    Suspect(usize),
    Verdict,
    Correct,
    Check,
}

pub(super) struct Hunt {
    trial: Trial,
    code: Zigzag,
    syndromes: Vec<Vec<Value>>,
    search: Search,
    finding: Finding,
    /// The array after rebuilding the lost node from each half of the rest.
    halves: Vec<Array>,
    beats: Vec<Beat>,
}

impl Hunt {
    pub fn new(s: &Scenario, setup: Setup, code: Zigzag) -> Result<Self, Problem> {
        let Correction { plan, run, syndromes, search, finding } = code.correct(setup.damaged.clone(), &s.lost)?;
        let mut halves = Vec::new();
        if let (Search::BesideLoss { .. }, Some((choice, _))) =
            (&search, if s.r == 2 { code.rebuild(&s.lost)? } else { None })
        {
            for first in 0..2 {
                let recovery = recover::from_cells(&code, &s.lost, &code.reads(&s.lost, Choice { first, ..choice }))?;
                halves.push(setup.run(&recovery.plan)?.machine);
            }
        }

        let mut beats = vec![Beat::Damage];
        beats.extend((!halves.is_empty()).then_some(Beat::CrossCheck));
        beats.extend((0..syndromes.len()).map(Beat::Syndrome));
        match (&search, finding) {
            (Search::BesideLoss { .. }, Finding::Located(_)) => beats.extend([Beat::W, Beat::Column, Beat::Row]),
            (Search::BesideLoss { .. }, _) => beats.extend([Beat::W, Beat::Column]),
            (Search::WholeNode { trials }, _) => {
                let shown = (0..trials.len()).filter(|&j| j < 3 || trials[j].1);
                beats.extend(shown.map(Beat::Suspect).chain([Beat::Verdict]));
            }
            (Search::ByTrial { .. }, _) => beats.push(Beat::Verdict),
        }
        beats.extend((finding != Finding::Ambiguous).then_some(Beat::Correct));
        beats.push(Beat::Check);
        if s.method == Method::Manual {
            beats.retain(|_| turn::is_solved(s));
            beats.insert(0, Beat::Turn);
        }
        let trial = setup.judge(plan, run, finding == Finding::Ambiguous);
        Ok(Self { trial, code, syndromes, search, finding, halves, beats })
    }

    /// The rows in which a column of values is not zero.
    fn raised(&self, column: &[Value]) -> Vec<usize> {
        (0..column.len()).filter(|&row| self.trial.run.value(column[row]) != 0).collect()
    }

    fn narrate(&self, figure: &mut Figure, sheet: &mut Sheet, beat: Beat) {
        let (s, trial, names) = (sheet.scene.scenario, &self.trial, sheet.names);
        let end = trial.plan.end();
        match beat {
            Beat::Turn => turn::narrate(figure, sheet, self),
            Beat::Damage => {
                let lost = if s.lost.is_empty() { String::new() } else { summary::is_lost(names, &s.lost) + " " };
                let wrong = s.errors.len();
                figure.caption = format!(
                    "{lost}{} {} a wrong value. You can see where, but the decoder cannot: unlike a lost cell, a wrong one looks like any other.",
                    words::capital(&many(wrong, "cell")),
                    words::agree(wrong, "holds", "hold")
                );
            }
            Beat::Syndrome(l) => columns::syndrome(figure, sheet, self, l),
            Beat::CrossCheck | Beat::W | Beat::Column | Beat::Row => beside_loss::narrate(figure, sheet, self, beat),
            Beat::Suspect(_) | Beat::Verdict => whole_node::narrate(figure, sheet, self, beat),
            Beat::Correct => {
                sheet.ops = 0..end;
                let mended: Vec<Cell> =
                    trial.cells().filter(|&cell| trial.is_written(cell, end) && !s.lost.contains(&cell.node)).collect();
                let changed = mended.iter().copied().chain(trial.shape.columns(&s.lost)).take(9);
                figure.equations = vec![names.solution(changed.map(|cell| names.operand(trial, cell, end)).collect())];
                let rebuilt = match self.search {
                    Search::BesideLoss { .. } => format!(
                        " With the errors taken out of $S_0$, what is left is minus the lost node {}.",
                        names.nodes(&s.lost)
                    ),
                    _ if s.lost.is_empty() => String::new(),
                    _ => format!(" The decoding that passed the check gives {}.", names.nodes(&s.lost)),
                };
                figure.caption = match self.finding {
                    Finding::Located(node) => format!(
                        "The decoder subtracts the errors that it found from {} of {}.{rebuilt}",
                        many(mended.len(), "cell"),
                        names.node(node)
                    ),
                    _ => format!("The decoder has found nothing to correct.{rebuilt}"),
                };
                sheet.focus = mended;
            }
            Beat::Check => {
                sheet.ops = end..end;
                let guarantee = match self.search {
                    Search::BesideLoss { .. } => {
                        "Beside a lost node, only one wrong data cell is sure to be corrected."
                    }
                    Search::WholeNode { .. } => "Only errors within one node are sure to be corrected.",
                    Search::ByTrial { .. } => {
                        "Finding a wrong node takes two parity nodes beyond those that the losses use up."
                    }
                };
                let moral = match self.search {
                    Search::BesideLoss { .. } => {
                        "Counting whole nodes, two parities cannot cover a loss and an error together. Counting cells, they can."
                    }
                    _ => "The decoder was never told where to look.",
                };
                let seen = if trial.outcome == Outcome::Unrecoverable {
                    "The decoder can tell that something is wrong, but not what. "
                } else {
                    ""
                };
                summary::check(figure, s, trial, moral, &format!("{seen}{guarantee}"));
            }
        }
    }
}

impl Story for Hunt {
    fn phases(&self) -> Vec<&'static str> {
        let phase = |beat: &Beat| match beat {
            Beat::Turn => "Pick",
            Beat::Damage => "Damage",
            Beat::CrossCheck => "Cross-check",
            Beat::Syndrome(_) | Beat::W => "Syndromes",
            Beat::Column | Beat::Row | Beat::Suspect(_) | Beat::Verdict => "Locate",
            Beat::Correct => "Correct",
            Beat::Check => "Check",
        };
        self.beats.iter().map(phase).collect()
    }

    fn figure(&self, scene: &Scene) -> Figure {
        let (s, trial, beat) = (scene.scenario, &self.trial, self.beats[scene.step]);
        let mut sheet = Sheet::new(scene, trial, &self.code);
        let others = crate::words::agree(s.errors.len(), "another cell is", "other cells are");
        let (what, section) = match self.search {
            _ if beat == Beat::Turn => ("Your turn: find the damage".into(), "section V"),
            Search::WholeNode { .. } => ("Finding the node that is wrong".into(), "section V-B, Algorithm 3"),
            Search::BesideLoss { .. } => {
                (format!("Rebuilding {} while {others} wrong", sheet.names.nodes(&s.lost)), "section V-A, Algorithm 2")
            }
            Search::ByTrial { .. } => {
                (format!("Decoding {} while {others} wrong", sheet.names.nodes(&s.lost)), "section V")
            }
        };
        let read = trial.run.ledger.total().read;
        let mut figure = Figure {
            title: what,
            meters: vec![Meter {
                title: "Cells read and symbols sent",
                context: format!("of {} surviving", count(s.survivors().len() * trial.shape.rows)),
                bars: vec![("Looking for errors", read), ("Ordinary decoding", s.k * trial.shape.rows)],
            }],
            key: vec![Tone::Read, Tone::Lost, Tone::Corrupt, Tone::Sum, Tone::Rebuilt],
            source: format!("{}, {section}.", cite::WTB),
            ..Figure::default()
        };
        if beat != Beat::Turn {
            sheet.rows = s.errors.iter().map(|(cell, _)| cell.row).take(4).collect();
        }
        self.narrate(&mut figure, &mut sheet, beat);
        sheet.extras = columns::extras(&sheet, self, beat);
        figure.hint = sheet.hint(if beat == Beat::Turn {
            "Click the cell that you think is wrong. Point at a cell to trace it."
        } else {
            Sheet::USUAL_HINT
        });
        figure.panels = vec![sheet.draw().0];
        if beat != Beat::Turn {
            figure.notes.extend(summary::progress(s, trial, sheet.ops.end));
        }
        figure.notes.push(Note::new("Syndrome", "What is left of a parity equation when the stored values are put in. If nothing is lost or wrong, it is zero."));
        figure
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }
}
