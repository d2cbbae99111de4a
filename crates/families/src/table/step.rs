//! What a step of a table's story is, and the figure that all of them start from.

use zigzag_story::{
    Figure, Meter, Note, Problem, RepairMethod, RunOutcome, Step, StepContext, StepDefinition,
    claim::{Quantity, Verdict},
    draw::*,
    summary,
    words::capital,
};
use zigzag_tables::field::field_name;

use super::{
    run::{TableSource, TableStory},
    sheet::TableSheet,
    sums::SentRows,
};

/// Gives a figure its words, and marks the cells that they are about.
type Telling<'a> = Box<dyn Fn(&mut Figure, &mut TableSheet) + 'a>;

type Picture<'a> = Box<dyn Fn(StepContext) -> Part + 'a>;

type Surroundings<'a> = Box<dyn Fn(Part, StepContext) -> Part + 'a>;

/// A step that is told on the table.
pub struct TableStep<'a> {
    step: Step,
    /// A title that replaces the story's, even while the repair is not yet planned.
    title: Option<String>,
    tell: Telling<'a>,
    /// Draws something else in place of the table.
    picture: Option<Picture<'a>>,
    /// Adds other parts around the table.
    surroundings: Option<Surroundings<'a>>,
}

impl<'a> TableStep<'a> {
    pub fn new(name: impl Into<String>, phase: &'static str, tell: impl Fn(&mut Figure, &mut TableSheet) + 'a) -> Self {
        Self { step: Step::new(name, phase), title: None, tell: Box::new(tell), picture: None, surroundings: None }
    }

    pub fn drawn(self, picture: impl Fn(StepContext) -> Part + 'a) -> Self {
        Self { picture: Some(Box::new(picture)), ..self }
    }

    pub fn around(self, surroundings: impl Fn(Part, StepContext) -> Part + 'a) -> Self {
        Self { surroundings: Some(Box::new(surroundings)), ..self }
    }

    pub fn titled(self, title: String) -> Self {
        Self { title: Some(title), ..self }
    }
}

impl TableStory {
    fn title(&self, context: StepContext) -> String {
        let name = match &self.inputs.source {
            TableSource::Typed(_) | TableSource::Open(..) => "Your code",
            TableSource::Preset(preset) => preset.title(),
            TableSource::BuiltIn(code) => code.name,
        };
        match self.trial.outcome {
            _ if !self.is_planned() => format!("{name}: rebuilding {}", self.lost()),
            RunOutcome::Intact => name.into(),
            RunOutcome::Unrecoverable => {
                format!("{} {}", capital(&self.lost()), context.claim(Verdict::CannotBeRebuilt))
            }
            _ if self.trial.scenario.uses_sums() => {
                let sent = Quantity::Sent.is(self.trial.cost().sent).counting("number");
                format!("{name}: rebuilding {} from {}", self.lost(), context.claim(sent))
            }
            _ => format!(
                "{name}: {} from {}",
                self.lost(),
                context.claim(Quantity::Read.is(self.trial.cost().read).counting("cell"))
            ),
        }
    }

    fn meter(&self) -> Option<Meter> {
        let fewest = self.inputs.findings.fewest.as_ref()?;
        let read = self.trial.cost().read;
        let own = match fewest.is_exact() {
            true => (self.trial.scenario.method != RepairMethod::AUTO).then_some(("Fewest possible", fewest.bound)),
            false => (Some(fewest.bound) != self.mds_bound()).then_some(("Lower bound for this code", fewest.bound)),
        };
        let bars = [Some(("This repair", read)), own, self.mds_bound().map(|bound| ("MDS bound", bound))];
        Some(Meter {
            title: "Cells read and sent",
            context: format!("of {} surviving", self.trial.scenario.survivors().len() * self.trial.shape.rows),
            bars: bars
                .into_iter()
                .flatten()
                .chain([("Ordinary decoding", self.inputs.typed.code.basis().len())])
                .collect(),
        })
    }

    /// The name of the field, which is drawn in every step.
    pub fn field_label(&self) -> Part {
        // The font has no raised digits.
        let raised = [("²", "$^{2}$"), ("³", "$^{3}$"), ("⁴", "$^{4}$"), ("⁵", "$^{5}$")];
        let name = raised
            .into_iter()
            .fold(field_name(self.field().field), |name, (digit, markup)| name.replace(digit, markup));
        match (self.field().is_guess, &self.inputs.findings.field_warning) {
            (false, Some(_)) => label(
                TextStyle::HEADING.paint(Paint::Lost),
                [
                    format!("Over {name}, with a guessed polynomial that changes the verdict"),
                    format!("Over {name}: check the polynomial"),
                ],
            ),
            (false, None) if self.field().field.is_prime() && self.field().field.q() > 2 => {
                label(TextStyle::REMARK, format!("Over {name}: numbers are taken modulo {}", self.field().field.q()))
            }
            (false, None) => label(TextStyle::REMARK, format!("Over {name}")),
            (true, None) => label(TextStyle::REMARK, format!("Over {name}, which is a guess")),
            (true, Some(_)) => {
                label(TextStyle::HEADING.paint(Paint::Lost), format!("Over {name}: a guess that changes the verdict"))
            }
        }
    }

    /// What the reader must know about a field that is only a guess.
    fn guess_note(&self, context: StepContext) -> Option<Note> {
        let advice = "If you know which is meant, choose it under Settings.";
        match &self.inputs.findings.field_warning {
            Some(warning) => Some(Note::new("Check the field", format!("{warning} {advice}")).alarm(true)),
            None => (self.field().is_guess && context.step == 0).then(|| {
                Note::new(
                    "The field is a guess",
                    format!("The table does not name its field, so the lab chose one from the coefficients. {advice}"),
                )
            }),
        }
    }

    fn notes(&self, context: StepContext, upto: usize) -> Vec<Note> {
        let field = self.trial.shape.field;
        let adding = match field.characteristic() {
            2 => "by XOR".into(),
            p => format!("digit by digit in base {p}"),
        };
        let labels = format!(
            "This field’s numbers are only labels: they add {adding}, and α is the one called {}.",
            field.gamma(1)
        );
        let mut notes = summary::progress(context, &self.trial, upto);
        notes.extend(self.guess_note(context));
        // With nothing lost, the caption says what the first two notes would.
        let said = if self.trial.outcome == RunOutcome::Intact { 2 } else { 0 };
        notes.extend(
            self.inputs
                .findings
                .notes(context, &self.inputs.typed)
                .into_iter()
                .skip(said)
                .filter(|_| context.step == 0 && self.is_editable() && self.trial.scenario.send.is_none()),
        );
        notes.extend((!field.is_prime()).then(|| Note::new(format!("GF({})", field.q()), labels)));
        notes
    }

    /// Any step, while the search has not yet planned the repair.
    fn waiting(&self, figure: &mut Figure, sheet: &mut TableSheet) {
        sheet.picking = self.trial.scenario.method == RepairMethod::MANUAL;
        figure.caption = format!(
            "{} The repair is not known yet. For a table this large, the search must work it out first.",
            summary::is_lost(&self.trial)
        );
    }

    fn tell(&self, step: &TableStep, context: StepContext) -> Result<Figure, Problem> {
        let typed = &self.inputs.typed;
        let mut sheet = TableSheet {
            context,
            trial: &self.trial,
            typed,
            upto: 0,
            focus: Vec::new(),
            tones: Vec::new(),
            picking: false,
            is_editable: self.is_editable(),
            sent: SentRows::default(),
        };
        let mut figure = Figure {
            title: step.title.clone().unwrap_or_else(|| self.title(context)),
            band: context.room.band(usize::from(self.trial.outcome != RunOutcome::Intact)),
            meters: if self.trial.scenario.uses_sums() {
                self.sum_meters()
            } else {
                self.meter().into_iter().collect()
            },
            key: if self.trial.outcome == RunOutcome::Intact {
                Vec::new()
            } else {
                vec![Tone::Read, Tone::Lost, Tone::Rebuilt]
            },
            source: if let TableSource::Preset(preset) = self.inputs.source {
                preset.credit().into()
            } else {
                String::new()
            },
            ..Figure::default()
        };
        if self.is_planned() {
            (step.tell)(&mut figure, &mut sheet);
        } else {
            self.waiting(&mut figure, &mut sheet);
        }
        figure.notes = self.notes(context, sheet.upto);
        if let Some(picture) = &step.picture {
            figure.band = 0.0;
            figure.lay_out(context.room, picture(context));
        } else {
            figure.hint = sheet.hint();
            figure.draw_for(&self.trial, context.room, |space| {
                let table = column(Space::Small, [sheet.part(space), self.field_label()]);
                step.surroundings.iter().fold(table, |table, add| add(table, context))
            })?;
        }
        Ok(figure)
    }

    /// A step together with the figure and the table that all steps share.
    pub fn define<'a>(&'a self, step: TableStep<'a>) -> StepDefinition<'a> {
        StepDefinition::new(step.step.clone(), move |context| self.tell(&step, context))
    }
}
