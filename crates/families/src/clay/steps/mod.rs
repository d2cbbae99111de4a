//! The list of steps that a run has, and what all of them share.

mod code;
mod decoding;
mod outcome;
mod repair;
mod turn;

use zigzag_codes::clay::PlacedCell;
use zigzag_story::{
    Control, Edit, Figure, FinishedRun, RepairMethod, RunOutcome, Step, StepDefinition, Story, View, draw::Tone,
    summary,
};

use super::{
    ClayFamily, MAX_ROWS_IN_TURN,
    picture::ClayPicture,
    run::{ClayMethod, ClayStory},
};
use crate::papers::CLAY;

/// The lines of equations for which every step keeps room, so that the picture stays still.
const EQUATION_LINES: usize = 2;

static TERMS: &[(&str, &str)] = &[
    (
        "Reed–Solomon word",
        "The values of one polynomial at the points 0, 1, 2 and so on. As many of them as the polynomial has coefficients determine all the others.",
    ),
    (
        "unpaired",
        "Said of a cell that has no partner, and so stores its unmixed value of the Reed–Solomon word unchanged.",
    ),
    ("partner", "The other cell of a pair. It is on another node of the same group, and in another row."),
];

impl ClayStory {
    /// The button that begins "Your turn" with a node of another group lost, so that its answer is never shown.
    fn another_turn(&self) -> Option<Control> {
        let shape = self.code.shape;
        let lost = self.trial.scenario.single_loss().filter(|_| self.is_mixed() && shape.rows <= MAX_ROWS_IN_TURN)?;
        let edit =
            Edit::Lose(vec![if lost < shape.k { shape.n() - 1 } else { 0 }]).and(Edit::Method(RepairMethod::MANUAL));
        Some(Control::Button { label: "Try another node", edit })
    }

    /// What a cell is paired with, in a sentence.
    fn pairing(&self, at: PlacedCell) -> String {
        let name = self.cell_name(at);
        match self.code.partner(at).filter(|_| self.is_mixed()) {
            None => format!("{name} is unpaired."),
            Some(partner) if self.code.cell(partner).is_none() => {
                format!("{name} is paired with the zero in row {} of {}.", partner.row, self.place_name(partner.place))
            }
            Some(partner) => format!("{name} is paired with {}.", self.cell_name(partner)),
        }
    }

    fn hint(&self, picture: &ClayPicture) -> String {
        match picture.probed() {
            Some(at) => self.pairing(at),
            None if picture.is_picking => {
                "Press a row’s number to read it on every survivor, or press single cells.".into()
            }
            None if !self.is_mixed() => "Switch the mixing on to compare.".into(),
            None if picture.is_active.is_none() => "Press a node’s heading to fail it or bring it back.".into(),
            None if picture.ops.is_none() && !self.trial.scenario.lost.is_empty() => {
                "This is the array before the loss. Point at a cell to see its partner.".into()
            }
            None => "Press a node’s heading to fail it or bring it back. Point at a cell to see its partner.".into(),
        }
    }

    /// A step that starts from the figure and the picture that all steps share. `tell` gives the figure its words, and
    /// says what the picture shows.
    fn step<'a>(
        &'a self,
        name: impl Into<String>,
        phase: &'static str,
        tell: impl Fn(&mut Figure, &mut ClayPicture<'_>) + 'a,
    ) -> StepDefinition<'a> {
        StepDefinition::new(Step::new(name, phase), move |context| {
            let mut picture = ClayPicture::new(self, context);
            let mut figure = Figure {
                band: context.room.band(EQUATION_LINES),
                meters: summary::meters(&self.trial, None),
                key: vec![Tone::Read, Tone::Lost, Tone::Sum, Tone::Rebuilt],
                terms: TERMS,
                source: format!("{CLAY}, after Ye and Barg."),
                ..Figure::default()
            };
            tell(&mut figure, &mut picture);
            figure.hint = self.hint(&picture);
            figure.notes.splice(0..0, summary::progress(context, &self.trial, picture.upto()));
            figure.notes.extend(self.trial.names().powers().filter(|_| !figure.equations.is_empty()));
            figure.draw_for(&self.trial, context.room, |space| picture.part(space))?;
            Ok(figure)
        })
    }
}

impl Story for ClayStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let scenario = &self.trial.scenario;
        let code = [self.rows_step(), self.pairs_step(), self.digits_step()];
        let mut steps = match self.trial.outcome {
            RunOutcome::Intact => return [self.store_step()].into_iter().chain(code).collect(),
            _ if scenario.has_lost_too_many() => return vec![self.fail_step(), self.check_step()],
            RunOutcome::Repaired if self.is_turn() => vec![self.pick_step()],
            _ if self.is_turn() => return vec![self.pick_step()],
            _ => [self.fail_step()].into_iter().chain(code).collect(),
        };
        match &self.method {
            ClayMethod::FromRows(repair) => steps.extend([
                self.read_rows_step(),
                self.unmix_step(repair),
                self.decode_rows_step(repair),
                self.partners_step(repair),
            ]),
            ClayMethod::Decoding(repair) => {
                steps.push(self.read_nodes_step(repair));
                steps.extend((0..repair.stages.len()).map(|round| self.round_step(repair, round)));
            }
            ClayMethod::FromPicks(systems) => steps.push(self.solve_step(systems)),
        }
        steps.push(self.check_step());
        steps
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }

    fn has_window_on_rows(&self) -> bool {
        true
    }

    fn tools(&self, step: usize, view: &View) -> Vec<Control> {
        if self.is_turn() {
            return Vec::new();
        }
        let switches = ClayFamily { is_mixed: self.is_mixed() }.switches(["Mixing on", "Mixing off"]);
        let follow = view.row.map(|_| Control::Button { label: "Follow the step", edit: Edit::Row(None) });
        let another = self.another_turn().filter(|_| step + 1 == self.steps().len());
        follow.into_iter().chain(another).chain([Control::switch("Mixing of the pairs", switches)]).collect()
    }
}
