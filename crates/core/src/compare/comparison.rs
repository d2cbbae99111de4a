//! The runs of one comparison, and what all its steps share.

use std::cell::OnceCell;

use zigzag_families::papers::CLAY;
use zigzag_story::{Figure, Problem, Scenario};

use super::{measure::MeasuredTasks, rows::CodeRows, topic::ComparisonTopic};
use crate::RunSettings;

static TERMS: &[(&str, &str)] = &[
    ("seek", "A jump to another place on a disk. A repair needs one for each run of neighbouring rows that it reads."),
    ("object", "A file, or a part of a large file, that a storage system encodes by itself."),
    (
        "MBR",
        "Minimum bandwidth regenerating: the point with the least traffic, where a newcomer receives just what it stores.",
    ),
];

/// The settings of the comparison, and the runs that its steps share.
#[derive(Clone)]
pub(crate) struct ComparisonRuns {
    pub(super) subject: RunSettings,
    /// Whether a step waits for its runs however long they take, and so needs no search.
    pub(super) waits: bool,
    /// What is known of each [`ComparisonTopic`], once a step has asked for it.
    pub(super) topics: [OnceCell<MeasuredTasks>; ComparisonTopic::COUNT],
}

impl ComparisonRuns {
    /// It refuses a typed table that cannot be built.
    pub fn new(subject: &RunSettings) -> Result<Self, Problem> {
        if subject.about().typed.is_some() {
            subject.build()?;
        }
        Ok(Self { subject: subject.clone(), waits: false, topics: Default::default() })
    }

    pub(super) fn scenario(&self) -> &Scenario {
        &self.subject.scenario
    }

    pub(super) fn helpers(&self) -> usize {
        self.subject.allowed_helpers()
    }

    pub(super) fn measured(&self, topic: ComparisonTopic) -> &MeasuredTasks {
        self.topics[topic as usize].get_or_init(|| MeasuredTasks::new(topic.tasks(&self.subject), self.waits))
    }

    pub(super) fn rows(&self) -> CodeRows {
        CodeRows::for_chosen_loss(&self.subject, self.measured(ComparisonTopic::ChosenLoss))
    }

    pub(super) fn average(&self) -> CodeRows {
        CodeRows::average(&self.subject, self.measured(ComparisonTopic::Average))
    }

    pub(super) fn outline(&self) -> Figure {
        let Scenario { k, r, lost, .. } = self.scenario();
        Figure {
            title: format!("I have {k} + {r} disks, and {} failed. What does each code cost me?", lost.len()),
            hint: "Press a code to see its repair, if it is small enough to draw.".into(),
            wide: true,
            terms: TERMS,
            source: format!("Bounds: Dimakis et al.; Wang, Tamo and Bruck; Shum and Hu. {CLAY}."),
            ..Figure::default()
        }
    }
}
