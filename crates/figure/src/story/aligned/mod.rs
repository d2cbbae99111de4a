//! Repairs in which helpers send sums: download, cancel interference, recover.

mod hadamard;
mod parity;
mod phases;

use std::cell::OnceCell;

use zigzag_codes::{
    Cost,
    align::{Aligned, Scheme},
    zigzag::parity::read_bound,
};

use super::{Names, Scene, Story, cite, matrices, sheet::Sheet, summary};
use crate::{
    Figure, Note, Problem,
    draw::Tone,
    link::{Scenario, Show},
    trial::{Construction, Setup, Trial},
    words::count,
};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Beat {
    Fail,
    Matrices,
    /// The repair matrices at this k.
    Recursion(usize),
    Ranks,
    Pairs,
    /// This helper's sums, by its place in [`Aligned::received`].
    Download(usize),
    DownloadRest,
    /// One of the two carriers.
    Cancel(usize),
    CancelRest,
    Recover,
    RecoverRest,
    Operations,
    Check,
}

pub(super) struct Alignment {
    trial: Trial,
    scheme: Scheme,
    /// The repair, less its plan, which the trial holds.
    aligned: Aligned,
    beats: Vec<Beat>,
    /// For the Hadamard code: some nodes, and the cost of repairing each in both bases.
    operations: OnceCell<Vec<(usize, [Cost; 2])>>,
}

impl Alignment {
    pub fn new(s: &Scenario, setup: Setup, scheme: Scheme, mut aligned: Aligned) -> Result<Self, Problem> {
        let hadamard = matches!(setup.code, Construction::Hadamard(_));
        let mut beats = vec![Beat::Fail, Beat::Matrices];
        if hadamard {
            beats.push(Beat::Pairs);
        } else {
            beats.extend((2..=s.k).filter(|&k| k <= 4 || k == s.k).map(Beat::Recursion));
            beats.push(Beat::Ranks);
        }
        beats.extend([Beat::Download(0), Beat::Download(1), Beat::DownloadRest, Beat::Cancel(0), Beat::Cancel(1)]);
        beats.extend((setup.shape.rows > 2).then_some(Beat::CancelRest));
        beats.extend([Beat::Recover, Beat::RecoverRest]);
        beats.extend(hadamard.then_some(Beat::Operations));
        beats.push(Beat::Check);
        let trial = setup.trial(std::mem::take(&mut aligned.plan))?;
        Ok(Self { trial, scheme, aligned, beats, operations: OnceCell::new() })
    }
}

impl Story for Alignment {
    fn phases(&self) -> Vec<&'static str> {
        let phase = |beat: &Beat| match beat {
            Beat::Fail => "Fail",
            Beat::Matrices | Beat::Recursion(_) | Beat::Ranks | Beat::Pairs => "Matrices",
            Beat::Download(_) | Beat::DownloadRest => "Download",
            Beat::Cancel(_) | Beat::CancelRest => "Cancel interference",
            Beat::Recover | Beat::RecoverRest => "Recover",
            Beat::Operations | Beat::Check => "Check",
        };
        self.beats.iter().map(phase).collect()
    }

    fn figure(&self, scene: &Scene) -> Figure {
        let (s, trial, beat) = (scene.scenario, &self.trial, self.beats[scene.step]);
        let Some(code) = trial.code.explicit() else { return Figure::default() };
        let (shape, cost, names) = (trial.shape, trial.run.ledger.total(), Names::new(s, &trial.code));
        let hadamard = if let Construction::Hadamard(code) = &trial.code { Some(code) } else { None };
        let (read, sent, whole) = (count(cost.read), count(cost.sent), count(shape.k * shape.rows));
        let mut sheet = Sheet { formulas: beat == Beat::Fail || beat == Beat::Pairs, ..Sheet::new(scene, trial, code) };
        let mut figure = Figure {
            title: format!("Rebuilding {} from sums that the survivors send", names.node(self.scheme.lost)),
            meters: summary::meters(trial, 1, hadamard.is_none().then(|| read_bound(shape.k, shape.rows))),
            key: vec![Tone::Read, Tone::Lost, Tone::Sum, Tone::Rebuilt],
            source: if hadamard.is_some() {
                format!("{}, sections 4 and 5.", cite::TYL)
            } else {
                format!("{}, section V.", cite::LT)
            },
            ..Figure::default()
        };

        phases::draw(&mut figure, &mut sheet, self, beat);
        figure.hint = sheet.hint(if beat >= Beat::Download(0) {
            "Click one of the repairer's sums to follow its row instead."
        } else {
            Sheet::USUAL_HINT
        });
        match (beat, hadamard) {
            (Beat::Fail, _) => {
                figure.caption = format!(
                    "{} Each surviving node, a helper, will add up its own cells, and send only the sums. That sends {sent} symbols where decoding sends {whole}, though it reads {read} cells.",
                    summary::is_lost(names, &s.lost)
                );
            }
            (Beat::Recursion(k), _) => parity::recursion(&mut figure, s, names, k),
            (Beat::Ranks, _) => parity::ranks(&mut figure, self, s, names),
            (Beat::Pairs, Some(code)) => hadamard::pairs(&mut figure, &mut sheet, self, code),
            (Beat::Operations, Some(code)) => hadamard::operations(&mut figure, self, code, s, names),
            (Beat::Check, _) => {
                let moral = format!(
                    "Sending {sent} symbols meets the lower bound. The saving is in traffic only: {read} cells were read, against {whole} for decoding."
                );
                summary::check(&mut figure, s, trial, &moral, "");
            }
            _ => {}
        }
        if beat == Beat::Matrices || scene.view.show == Show::Matrices {
            matrices::show(&mut figure, &trial.code, names, scene.view.row);
        }
        figure.notes = summary::progress(s, trial, sheet.ops.end);
        figure.notes.push(match hadamard {
            Some(_) => hadamard::tally(trial),
            None => Note::new("Read is not sent", format!("Helpers read $kN + N − k$ = {read} cells to send $(k + 1)N/2$ = {sent} sums. Sending so little takes more reads than decoding does.")),
        });
        figure
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }
}
