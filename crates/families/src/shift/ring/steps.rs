//! Repair by copying from neighbours, and a reader who needs any k blocks.

use std::ops::Range;

use zigzag_story::{
    Figure, FinishedRun, Meter, Step, StepContext, StepDefinition, Story,
    draw::Tone,
    equation::Statement,
    report::{Details, Reader},
    summary,
    words::{agree, and, capital, many},
};

use super::{
    picture::RingPicture,
    run::{ReaderResult, RingStory},
};
use crate::{papers::SG, shift::claims::ShiftVerdict};

/// The most copies that get a step each before the rest share one.
const MAX_SINGLY: usize = 2;

impl ReaderResult {
    fn caption(&self, context: StepContext, trial: &FinishedRun) -> String {
        let k = trial.shape.k;
        let hold = agree(self.nodes.len(), "holds", "hold");
        let have = format!(
            "{} {hold} {}",
            capital(&trial.names().nodes(&self.nodes)),
            many(self.blocks.len(), "different block")
        );
        if self.enough {
            format!(
                "{have}. The reader {}, and decodes the file exactly.",
                context.claim(ShiftVerdict::ReaderDownloads {
                    blocks: self.downloaded,
                    bits: self.run.ledger.total().sent
                })
            )
        } else if self.blocks.len() < k {
            format!(
                "{have}, and decoding needs {k}. Neighbours share a block, so choose nodes that are apart, or more of them."
            )
        } else {
            format!("{have}, but with these offsets they do not determine the file.")
        }
    }
}

impl RingStory {
    fn named(&self, blocks: &[usize]) -> String {
        and(blocks.iter().map(|&block| self.block_names().coded(block)))
    }

    /// What every first step says, unless it is a reader's.
    fn layout(&self) -> String {
        let scenario = &self.trial.scenario;
        format!(
            "The shift-XOR code turns {} data blocks into {} blocks. Each node stores two of them, and shares one with each neighbour.",
            scenario.k,
            scenario.n()
        )
    }

    fn store_step(&self) -> StepDefinition<'_> {
        self.step("store", "Store", |figure, _, _| {
            figure.caption = format!("{} Fail a node, or choose nodes for a reader.", self.layout());
        })
    }

    fn fail_step(&self) -> StepDefinition<'_> {
        self.step("fail", "Fail", |figure, _, _| {
            figure.caption = format!("{} {}", self.layout(), summary::is_lost(&self.trial));
        })
    }

    fn reader_step<'a>(&'a self, reading: &'a ReaderResult) -> StepDefinition<'a> {
        self.step("reader", "Read", move |figure, picture, context| {
            picture.reading = Some(reading);
            figure.title = format!("Reading the file from {}", self.trial.names().nodes(&reading.nodes));
            figure.equations = vec![Statement::Words(self.named(&reading.blocks)).into()];
            figure.caption = reading.caption(context, &self.trial);
        })
    }

    /// One copy, or several at once.
    fn copy_step(&self, copies: Range<usize>) -> StepDefinition<'_> {
        let name = if copies.len() == 1 { format!("copy-{}", copies.start) } else { "copy-rest".into() };
        self.step(name, "Copy", move |figure, picture, _| {
            picture.upto = self.repair.copies[copies.end - 1].end;
            picture.copies = copies.clone();
            let names = self.trial.names();
            figure.caption = match &self.repair.copies[copies.clone()] {
                [copy] => format!(
                    "{} copies {} from its neighbour, {}. Nothing is computed, and only what was lost is sent.",
                    capital(&names.node(copy.to)),
                    self.named(&[copy.block]),
                    names.node(copy.from)
                ),
                copies => {
                    format!("The other {} blocks that a neighbour still has are copied in the same way.", copies.len())
                }
            };
        })
    }

    fn decode_step(&self) -> StepDefinition<'_> {
        self.step("decode", "Decode", |figure, picture, _| {
            picture.upto = self.trial.plan.end();
            picture.is_decoding = true;
            let gone =
                format!("Neighbours failed together, so no copy of {} is left.", self.named(&self.repair.orphans));
            figure.caption = match self.repair.decoder {
                Some(node) => {
                    format!(
                        "{gone} {} gathers {} blocks, decodes, and passes on what was missing.",
                        capital(&self.trial.names().node(node)),
                        self.repair.sources
                    )
                }
                None => format!("{gone} What survives, {}, cannot be decoded.", many(self.left(), "block")),
            };
        })
    }

    fn check_step(&self) -> StepDefinition<'_> {
        self.step("check", "Check", |figure, picture, context| {
            picture.upto = self.trial.plan.end();
            let k = self.trial.shape.k;
            let cause = match self.left() {
                left if left < k => {
                    format!("The survivors hold {}, and decoding needs {k}.", many(left, "different block"))
                }
                _ => "With these offsets, the surviving blocks do not determine the data.".into(),
            };
            let conclusion = "Copying is cheap, and the price is storage: every block is kept twice.";
            summary::check(figure, context, &self.trial, || conclusion.into(), || cause);
        })
    }

    fn meter(&self) -> Option<Meter> {
        let lost = self.trial.scenario.lost.len() * self.trial.shape.rows;
        let cost = self.trial.cost();
        let bars = vec![
            ("This repair", cost.sent),
            ("What was lost", lost),
            ("Decoding at each newcomer", lost * self.trial.shape.k / 2),
        ];
        (lost > 0).then(|| Meter { title: "Bits sent", context: format!("({})", many(cost.adds, "XOR")), bars })
    }

    /// A step that starts from the figure and the picture that all steps share. `tell` gives the figure its words, and
    /// says what the picture shows.
    fn step<'a>(
        &'a self,
        name: impl Into<String>,
        phase: &'static str,
        tell: impl Fn(&mut Figure, &mut RingPicture<'a>, StepContext) + 'a,
    ) -> StepDefinition<'a> {
        StepDefinition::new(Step::new(name, phase), move |context| {
            let trial = &self.trial;
            let mut figure = Figure {
                title: match &trial.scenario.lost[..] {
                    [] => format!("A ring of {} nodes", trial.shape.n()),
                    lost => format!("Repairing {} on the ring", trial.names().nodes(lost)),
                },
                hint: "Press a node of the ring to fail it or bring it back.".into(),
                band: context.room.band(1),
                meters: self.meter().into_iter().collect(),
                key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt],
                source: format!("{SG}, section VI, after El Rouayheb and Ramchandran's fractional repetition codes."),
                ..Figure::default()
            };
            let mut picture = RingPicture { story: self, upto: 0, reading: None, copies: 0..0, is_decoding: false };
            tell(&mut figure, &mut picture, context);
            figure.notes = summary::progress(context, trial, picture.upto);
            figure.draw(trial, context.room, picture.part(context.room))?;
            Ok(figure)
        })
    }
}

impl Story for RingStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let has_loss = !self.trial.scenario.lost.is_empty();
        let mut steps = vec![match &self.reading {
            Some(reading) => self.reader_step(reading),
            None if has_loss => self.fail_step(),
            None => self.store_step(),
        }];
        let copies = self.repair.copies.len();
        steps.extend((0..copies.min(MAX_SINGLY)).map(|at| self.copy_step(at..at + 1)));
        steps.extend((copies > MAX_SINGLY).then(|| self.copy_step(MAX_SINGLY..copies)));
        steps.extend((!self.repair.orphans.is_empty()).then(|| self.decode_step()));
        steps.extend(has_loss.then(|| self.check_step()));
        steps
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }

    fn details(&self) -> Option<Details> {
        let reading = self.reading.as_ref()?;
        Some(Details::Reader(Reader { blocks: reading.blocks.clone(), enough: reading.enough }))
    }
}
