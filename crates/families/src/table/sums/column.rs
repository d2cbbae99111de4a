//! One column of terms, from the survivors or from the lost nodes, with its heading and its verdict.

use zigzag_codes::linear::SumsVerdict;
use zigzag_story::{FinishedRun, StepContext, draw::*, words::agree};

use super::claims::SumsClaim;

/// The width of a column's words, and the least height of a line.
const WORDS_WIDTH: Length = Length::flexible(128.0, 230.0, 250.0);
pub const LINE_HEIGHT: Length = Length::flexible(15.0, 34.0, 38.0).or_compact(Length::flexible(15.0, 24.0, 30.0));
/// The group of both columns' headings and verdicts.
const COLUMNS: &str = "columns";

/// One of the two columns.
pub struct TermColumn {
    name: &'static str,
    ink: Paint,
    fill: Paint,
    heading: String,
    /// Each sum's terms, in markup.
    terms: Vec<String>,
    passes: bool,
    verdict: String,
}

impl TermColumn {
    pub fn head(&self) -> Part {
        paragraph(TextStyle::HEADING.paint(self.ink), &self.heading).wide(WORDS_WIDTH).group(self.name).group(COLUMNS)
    }

    pub fn line(&self, at: usize) -> Part {
        label(TextStyle::SYMBOL.paint(self.ink), &self.terms[at]).stretched().high(LINE_HEIGHT).group(self.name)
    }

    pub fn foot(&self) -> Part {
        let paint = if self.passes { Paint::Rebuilt } else { Paint::Lost };
        let words = paragraph(TextStyle::REMARK.paint(paint), &self.verdict).wide(WORDS_WIDTH);
        let spoken = format!("{}: {}. {}", self.heading, if self.passes { "passes" } else { "fails" }, self.verdict);
        column(Space::Hair, [tick_or_cross(self.passes, paint), words])
            .top()
            .spot(&spoken, None)
            .group(self.name)
            .group(COLUMNS)
    }

    /// The colour behind the whole column, which is as high as the taller of the two.
    pub fn band(&self) -> Part {
        let with_margin = |name: &'static str| Area::of(name).with_margin(Space::Small);
        panel(BoxStyle::card(self.fill)).across(with_margin(self.name)).level_with(with_margin(COLUMNS)).behind()
    }

    /// The heading and the verdict, with no terms between them.
    pub fn card(&self) -> Part {
        column(Space::Hair, [self.head(), self.foot()])
            .top()
            .stretched()
            .padded(Space::Small, Space::Small)
            .on(BoxStyle::card(self.fill))
    }
}

pub fn surviving_column(
    context: StepContext,
    trial: &FinishedRun,
    verdict: &SumsVerdict,
    terms: Vec<String>,
) -> TermColumn {
    let names = trial.names();
    let SumsVerdict { survivors, interfering, .. } = verdict;
    let cancels = |cancels: bool| context.claim(SumsClaim::Cancels { cancels, cells: verdict.surviving_cells.clone() });
    // While the lost terms lack rank, the others may cancel only because nothing would be lost by it.
    let is_too_costly = !verdict.is_aligned && verdict.sums.len() < verdict.surviving_rank + verdict.needed_rank;
    let passes = interfering.is_empty() && !is_too_costly;
    let words = match &survivors[..] {
        [] => "There are none.".into(),
        _ if !interfering.is_empty() => format!("The terms from {} {}.", names.nodes(interfering), cancels(false)),
        _ if is_too_costly => {
            let uses = context.claim(SumsClaim::UsesUp { used: verdict.surviving_rank, sent: verdict.sums.len() });
            format!("Cancelling them {uses}, which leaves too few.")
        }
        [one] if verdict.is_aligned => format!("They {} with what {} sends.", cancels(true), names.node(*one)),
        _ if verdict.is_aligned => format!("They {} with what those nodes send.", cancels(true)),
        _ => format!("They {} by combining the numbers.", cancels(true)),
    };
    let heading = match survivors.len() {
        1..=3 => {
            format!("Terms from {}, which {}", names.nodes(survivors), agree(survivors.len(), "survives", "survive"))
        }
        _ => "Terms from nodes that survive".into(),
    };
    TermColumn { name: "surviving", ink: Paint::Read, fill: Paint::ReadFill, heading, terms, passes, verdict: words }
}

pub fn lost_column(context: StepContext, trial: &FinishedRun, verdict: &SumsVerdict, terms: Vec<String>) -> TermColumn {
    let names = trial.names();
    let lost = &trial.scenario.lost;
    let SumsVerdict { lost_rank, needed_rank, missing, .. } = verdict;
    let equations = context.claim(SumsClaim::Equations {
        rank: *lost_rank,
        needed: *needed_rank,
        known: verdict.surviving_cells.clone(),
    });
    let rest = match missing.len() {
        0 if verdict.interfering.is_empty() => String::new(),
        0 => " That helps only once the other terms cancel.".into(),
        _ => format!(" They do not determine {}.", names.cells(missing)),
    };
    TermColumn {
        name: "lost",
        ink: Paint::Lost,
        fill: Paint::LostFill,
        heading: format!("Terms from {}, which {} lost", names.nodes(lost), agree(lost.len(), "is", "are")),
        terms,
        passes: missing.is_empty(),
        verdict: format!("{equations}.{rest}"),
    }
}
