//! The step in which the reader designs a code, by choosing the terms of its open cells.

use zigzag_codes::{Cell, Matrix};
use zigzag_scene::text::width;
use zigzag_story::{
    Edit, Equation, Notation, Operand, Room, RunOutcome, StepContext,
    claim::{Quantity, Verdict},
    draw::*,
    equation::{Statement, ValueSource},
    summary::lower_bound,
    words::many,
};
use zigzag_tables::formula::{Formula, FormulaStyle, Term};

use super::{options::OpenCell, run::TableStory, step::TableStep};

const VERDICT_WIDTH: Length = Length::flexible(150.0, 250.0, 310.0);
/// The height that the table has for each of its rows. Its headings and the field's name count as two more.
const TABLE_ROW: Length = Length::flexible(19.0, 36.0, 50.0);
/// The most rows for which height is kept. A taller table takes the height that it needs.
const MAX_TABLE_ROWS: usize = 8;
/// A button is high enough for a finger wherever there is room for that.
const BUTTON_HEIGHT: Length = Length::flexible(20.0, 36.0, 40.0);
/// The least and the usual size of a button's type, and the space beside its text in such sizes.
const BUTTON_TYPE: [f64; 2] = [11.5, 18.0];
const BUTTON_PADDING: f64 = 1.0;

/// Whether the code meets one demand, and the words that say so.
struct DesignVerdict {
    is_met: bool,
    words: String,
    /// Smaller words below those, which may be empty.
    remark: String,
}

impl DesignVerdict {
    fn part(self, room: Room) -> Part {
        let paint = if self.is_met { Paint::Rebuilt } else { Paint::Lost };
        let sign = tick_or_cross(self.is_met, paint);
        let words = paragraph(TextStyle::SYMBOL.paint(paint), &self.words).left().wide(VERDICT_WIDTH);
        let remark = (!self.remark.is_empty()).then(|| label(TextStyle::REMARK, &self.remark).left());
        let lines = column(Space::None, [words].into_iter().chain(remark.filter(|_| !room.is_tiny())));
        row(Space::Small, [sign.top(), lines]).left().region(format!("{} {}", self.words, self.remark).trim_end())
    }
}

impl TableStory {
    fn survival_verdict(&self) -> DesignVerdict {
        let shape = self.trial.shape;
        let findings = &self.inputs.findings;
        let words = match findings.fatal_example().filter(|fatal| fatal.nodes.len() <= shape.r) {
            Some(fatal) => format!("It does not survive the loss of {}.", self.trial.names().nodes(&fatal.nodes)),
            None if findings.losses.any >= shape.r => format!("It survives the loss of any {}.", many(shape.r, "node")),
            None => findings.survives(&self.inputs.typed),
        };
        DesignVerdict { is_met: findings.losses.any >= shape.r, words, remark: String::new() }
    }

    /// None unless the loss is repaired.
    fn reads_verdict(&self, context: StepContext) -> Option<DesignVerdict> {
        let read = Some(self.trial.cost().read).filter(|_| self.trial.outcome == RunOutcome::Repaired)?;
        let bound = lower_bound(self.trial.shape, self.trial.scenario.lost.len());
        let words =
            format!("Rebuilding {} reads {}.", self.lost(), context.claim(Quantity::Read.is(read).counting("cell")));
        let remark = format!("At this size {}.", context.claim(Verdict::LowerBoundIs(bound)));
        Some(DesignVerdict { is_met: read <= bound, words, remark })
    }

    /// The first cell that survives a loss and follows from the survivors before it, as a sum of those.
    fn dependence(&self, lost: &[usize]) -> Option<Equation> {
        let code = &self.inputs.typed.code;
        let shape = self.trial.shape;
        let left = shape.columns(&shape.survivors(lost));
        let independent = code.independent(&left);
        let cell = left.into_iter().find(|cell| !independent.contains(cell))?;
        let matrix = |cells: &[Cell]| {
            Matrix::from_rows(
                shape.field,
                code.symbols(),
                cells.iter().map(|&cell| code.formula(cell).to_vec()).collect(),
            )
        };
        let recipe = matrix(&independent).left_factor(&matrix(&[cell]))?;
        let operand = |cell: Cell| {
            Operand::new(self.trial.names().cell(cell), ValueSource::Sum(vec![(1, cell)]), Tone::Plain)
                .from(cell_key(cell))
        };
        let right = recipe.row(0).iter().map(|&(at, scale)| (scale, operand(independent[at]))).collect();
        Some(Statement::Linear { left: vec![(1, operand(cell))], right, worked: false }.into())
    }

    /// The terms that a formula has beyond the `shared` ones, with the sign that joins them to those.
    fn added_terms(&self, formula: &Formula, shared: usize) -> String {
        let typed = &self.inputs.typed;
        match &formula.terms[shared..] {
            terms if shared == 0 => typed.markup_of(terms),
            [] => "+ 0".into(),
            [first, rest @ ..] => {
                let unsigned = [&[Term { minus: false, ..first.clone() }], rest].concat();
                format!("{} {}", if first.minus { "−" } else { "+" }, typed.markup_of(&unsigned))
            }
        }
    }

    /// An open cell's fixed beginning, and a button for each way to go on.
    fn choice_line(&self, open: &OpenCell) -> [Part; 2] {
        let typed = &self.inputs.typed;
        let current = typed.grid.cell(open.cell);
        let shared = open.shared_terms();
        let fixed = &open.formulas()[0].terms[..shared];
        let place = typed
            .own_name(open.cell)
            .unwrap_or_else(|| format!("Row {} of {}", open.cell.row, typed.node(open.cell.node)));
        let start = format!("{place} = {}", if fixed.is_empty() { String::new() } else { typed.markup_of(fixed) });
        let button = |(at, offer): (usize, &Formula)| {
            let is_chosen = offer.terms == current.terms;
            let text = self.added_terms(offer, shared);
            let [least, usual] = BUTTON_TYPE.map(|size| (width(&text, 1.0) + BUTTON_PADDING) * size);
            let typed_text =
                Formula { name: current.name.clone(), terms: offer.terms.clone() }.written(FormulaStyle::Typed);
            let spoken = format!("{start} {text}{}", if is_chosen { ", chosen" } else { "" });
            let surface = if is_chosen {
                BoxStyle::card(Paint::SumFill).edged(Pen::medium(Paint::Ink))
            } else {
                BoxStyle::CARD.edged(Pen::thin(Paint::Soft))
            };
            layers([panel(surface), label(TextStyle::SYMBOL, text)])
                .wide(Length::flexible(least, usual, usual))
                .high(BUTTON_HEIGHT)
                .named(cell_key(open.cell).named("offer").part(at))
                .spot(&spoken, Edit::Retype(Some(open.cell), typed_text))
        };
        let buttons = row(Space::Small, open.formulas().iter().enumerate().map(button));
        [label(TextStyle::SYMBOL, start).right(), buttons.left()]
    }

    /// The buttons of all the open cells. Where they are too wide to follow a cell's beginning, they stand below it.
    fn choices(&self) -> Part {
        let lines = || self.inputs.source.open_cells().iter().map(|open| self.choice_line(open));
        let stacked = column(Space::Small, lines().flat_map(|[start, buttons]| [start.left(), buttons]));
        first_that_can_fit([grid(Space::Medium, Space::Small, lines().map(Vec::from)), stacked])
            .padded(Space::Hair, Space::None)
            .region("Your choices")
    }

    pub fn design_step(&self) -> TableStep<'_> {
        let step = TableStep::new("design", "Design", |figure, sheet| {
            let context = sheet.context;
            let findings = &self.inputs.findings;
            let fatal = findings.fatal_example().filter(|fatal| fatal.nodes.len() <= self.trial.shape.r);
            let has_band = !context.room.is_tiny();
            figure.band = context.room.band(has_band.into());
            figure.equations.extend(fatal.filter(|_| has_band).and_then(|fatal| self.dependence(&fatal.nodes)));
            figure.caption = match fatal {
                Some(_) if figure.equations.is_empty() => self.shortfall(context, fatal),
                Some(_) => format!(
                    "{} The equation shows a cell that only repeats what the others say.",
                    self.shortfall(context, fatal)
                ),
                None if self.trial.outcome == RunOutcome::Intact => findings.survives(&self.inputs.typed),
                None => format!("With the present choices, the repair of {} reads the blue cells.", self.lost()),
            };
            sheet.focus = self.inputs.source.open_cells().iter().map(|open| open.cell).collect();
        });
        step.titled("Design the code".into()).around(|table, context| {
            let verdicts = [self.survival_verdict()].into_iter().chain(self.reads_verdict(context));
            let verdicts = column(Space::Small, verdicts.map(|verdict| verdict.part(context.room)));
            let rows = self.trial.shape.rows;
            let table = if rows > MAX_TABLE_ROWS { table } else { table.high(TABLE_ROW.times(rows + 2)) };
            match context.room.is_narrow() {
                true => column(Space::Small, [table, self.choices(), verdicts]),
                false => column(Space::Medium, [row(Space::Large, [table, verdicts]), self.choices()]),
            }
        })
    }
}
