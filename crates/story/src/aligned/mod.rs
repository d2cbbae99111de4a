//! The telling of repairs in which helpers send sums: download, cancel interference, recover.

mod phases;

use zigzag_codes::align::{Aligned, Scheme};

use crate::{
    Context, Figure, Note, Problem, Setup, Show, Step, Story, Trial, draw::Tone, sheet::Sheet, summary, words::count,
};

/// What a family adds to this telling.
pub trait Narrator {
    /// The paper and section.
    fn source(&self) -> String;

    /// The name of the i-th sum that a helper sends.
    fn sum(&self, node: usize, i: usize) -> String;

    /// Its own steps: those before the download, and those after the recovery.
    fn steps(&self) -> [Vec<Step>; 2];

    /// Narrates and draws one of its own steps, counting through both lists.
    fn narrate(&self, step: usize, figure: &mut Figure, sheet: &mut Sheet, scheme: &Scheme);

    /// Adds what every step's sheet has.
    fn dress<'a>(&'a self, _sheet: &mut Sheet<'a>) {}

    /// Replaces a step's drawing and words with the code's matrices.
    fn matrices(&self, figure: &mut Figure, sheet: &Sheet);

    /// The fewest reads at this traffic, if a bound on that is known.
    fn read_bound(&self) -> Option<usize>;

    /// A remark for every step.
    fn note(&self, trial: &Trial) -> Note;
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Beat {
    Fail,
    Matrices,
    /// One of the narrator's steps before the download.
    Before(usize),
    /// This helper's sums, by its place in [`Aligned::received`].
    Download(usize),
    DownloadRest,
    /// One of the two carriers.
    Cancel(usize),
    CancelRest,
    Recover,
    RecoverRest,
    /// One of the narrator's steps after the recovery.
    After(usize),
    Check,
}

/// The telling.
pub struct Alignment {
    trial: Trial,
    narrator: Box<dyn Narrator>,
    scheme: Scheme,
    /// The repair, less its plan, which the trial holds.
    aligned: Aligned,
    beats: Vec<Beat>,
}

impl Alignment {
    /// Runs a repair.
    pub fn new(
        setup: Setup,
        narrator: Box<dyn Narrator>,
        scheme: Scheme,
        mut aligned: Aligned,
    ) -> Result<Self, Problem> {
        let [before, after] = narrator.steps().map(|steps| steps.len());
        let mut beats = vec![Beat::Fail, Beat::Matrices];
        beats.extend((0..before).map(Beat::Before));
        beats.extend([Beat::Download(0), Beat::Download(1), Beat::DownloadRest, Beat::Cancel(0), Beat::Cancel(1)]);
        beats.extend((setup.shape.rows > 2).then_some(Beat::CancelRest));
        beats.extend([Beat::Recover, Beat::RecoverRest]);
        beats.extend((before..before + after).map(Beat::After));
        beats.push(Beat::Check);
        let trial = setup.trial(std::mem::take(&mut aligned.plan))?;
        Ok(Self { trial, narrator, scheme, aligned, beats })
    }

    fn fail(&self) -> String {
        format!(
            "{} Each surviving node, a helper, will add up its own cells, and send only the sums. That sends {} symbols where decoding sends {}, though it reads {} cells.",
            summary::is_lost(&self.trial),
            count(self.trial.cost().sent),
            count(self.trial.shape.k * self.trial.shape.rows),
            count(self.trial.cost().read),
        )
    }

    fn moral(&self) -> String {
        let shape = self.trial.shape;
        let cost = self.trial.cost();
        let standing = match summary::lower_bound(shape, 1) {
            bound if bound == cost.sent => "meets the lower bound for MDS codes".into(),
            bound => format!("is against a lower bound of {} for MDS codes", count(bound)),
        };
        format!(
            "Sending {} symbols {standing}. The saving is in traffic only: {} cells were read, against {} for decoding.",
            count(cost.sent),
            count(cost.read),
            count(shape.k * shape.rows)
        )
    }
}

impl Story for Alignment {
    fn steps(&self) -> Vec<Step> {
        let own = self.narrator.steps().concat();
        let step = |beat: &Beat| match *beat {
            Beat::Fail => Step::new("fail", "Fail"),
            Beat::Matrices => Step::new("matrices", "Matrices"),
            Beat::Before(at) | Beat::After(at) => own[at].clone(),
            Beat::Download(at) => Step::new(["first-download", "second-download"][at], "Download"),
            Beat::DownloadRest => Step::new("other-downloads", "Download"),
            Beat::Cancel(at) => Step::new(["cancel-first", "cancel-second"][at], "Cancel interference"),
            Beat::CancelRest => Step::new("cancel-rest", "Cancel interference"),
            Beat::Recover => Step::new("recover", "Recover"),
            Beat::RecoverRest => Step::new("recover-rest", "Recover"),
            Beat::Check => Step::new("check", "Check"),
        };
        self.beats.iter().map(step).collect()
    }

    fn figure(&self, context: Context) -> Result<Figure, Problem> {
        let beat = self.beats[context.step];
        let mut sheet = Sheet { formulas: beat < Beat::Download(0), ..Sheet::new(context, &self.trial)? };
        let mut figure = Figure {
            title: format!(
                "Rebuilding {} from sums that the survivors send",
                self.trial.names().node(self.scheme.lost)
            ),
            hint: sheet.hint(if sheet.formulas {
                Sheet::USUAL_HINT
            } else {
                "Click one of the repairer's sums to follow its row instead."
            }),
            band: context.room.band(2),
            meters: summary::meters(&self.trial, self.narrator.read_bound()),
            key: vec![Tone::Read, Tone::Lost, Tone::Sum, Tone::Rebuilt],
            source: self.narrator.source(),
            ..Figure::default()
        };
        self.narrator.dress(&mut sheet);
        if beat > Beat::RecoverRest {
            sheet.finish();
        }
        match beat {
            _ if beat == Beat::Matrices || context.view.show == Show::MATRICES => {
                self.narrator.matrices(&mut figure, &sheet)
            }
            Beat::Fail => {
                figure.caption = self.fail();
                figure.drawing = sheet.draw(context.room.above(figure.band));
            }
            Beat::Before(at) | Beat::After(at) => self.narrator.narrate(at, &mut figure, &mut sheet, &self.scheme),
            _ => phases::draw(&mut figure, &mut sheet, self, beat)?,
        }
        figure.notes = summary::progress(&self.trial, sheet.ops.end);
        figure.notes.push(self.narrator.note(&self.trial));
        Ok(figure)
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }
}
