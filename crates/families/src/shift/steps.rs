//! ZigZag decoding: read an exposed bit, cancel it everywhere else, and go on.

use std::ops::Range;

use zigzag_codes::{Cell, Code};
use zigzag_story::{
    Equation, Figure, FinishedRun, Meter, Note, RepairMethod, Step, StepDefinition, Story,
    claim::Quantity,
    draw::Tone,
    summary,
    words::{count, many},
};

use super::{
    bars::BitBars,
    blocks,
    claims::ShiftVerdict,
    names::BlockNames,
    run::{PeelingState, ShiftStory},
};
use crate::papers::SG;

/// The most peels that each get a step.
const MAX_SINGLY: usize = 8;

/// How the parities are made.
const ENCODING: &str = "Each parity is the XOR of the data blocks, laid one above another with different shifts.";

impl ShiftStory {
    fn store_step(&self) -> StepDefinition<'_> {
        self.step("store", "Store", |figure, bars| {
            let r = self.trial.scenario.r;
            bars.moment.stripped = false;
            figure.caption = format!(
                "{ENCODING} Fail up to {} to see {} decoded.",
                many(r, "block"),
                if r == 1 { "it" } else { "them" }
            );
            let [overhead, _] = blocks::notes(bars.context, &self.code, BlockNames::new(&self.trial.scenario));
            figure.notes.push(overhead);
        })
    }

    fn fail_step(&self) -> StepDefinition<'_> {
        self.step("fail", "Fail", |figure, bars| {
            let scenario = &self.trial.scenario;
            let lost = summary::is_lost(&self.trial);
            bars.moment.stripped = false;
            figure.caption = if scenario.has_lost_too_many() {
                format!(
                    "{lost} That is more than the {} sure to make up for.",
                    if scenario.r == 1 {
                        "parity block is".into()
                    } else {
                        format!("{} parity blocks are", scenario.r)
                    }
                )
            } else {
                format!("{ENCODING} {lost} The decoder reads {}.", self.trial.names().nodes(&self.peeling.sources))
            };
            let [overhead, _] = blocks::notes(bars.context, &self.code, BlockNames::new(&self.trial.scenario));
            figure.notes.push(overhead);
        })
    }

    fn pick_step(&self) -> StepDefinition<'_> {
        self.step("pick", "Pick", |figure, bars| {
            let done = self.peeling.peels.len();
            let total = many(done + self.peeling.stalled, "bit");
            bars.peel(done.saturating_sub(1)..done);
            bars.picking = true;
            let exposed = bars.moment.exposed();
            let hints = bars.context.pointer.hints;
            figure.title = "Your turn: peel the bits".into();
            figure.hint = "Press a bit in a parity's bottom line. Press your last pick again to undo it.".into();
            figure.caption = match done {
                _ if self.peeling.complete => {
                    format!("That is all: {total} peeled. Press Play to watch your order again.")
                }
                _ if exposed.is_empty() => {
                    format!("Stalled after {done} of {total}: every parity bit that is left covers at least two unknown ones.")
                }
                0 => "Find an exposed bit: a place in a parity with only one unknown bit above it. Press it to read that bit and cancel it everywhere else.".into(),
                _ => format!("That is {done} of {total}. Which place has only one unknown bit above it now?"),
            };
            figure.tip = match hints {
                0 => "",
                1 => "Hint 1: Look at the ends of the bars, where the shifts leave one sticking out.",
                _ => "Hint 2: The outlined places are exposed.",
            }
            .into();
            if hints > 1 {
                bars.focus = exposed;
            }
        })
    }

    fn cancel_known_step(&self) -> StepDefinition<'_> {
        self.step("cancel-known", "Cancel", |figure, _| {
            figure.caption =
                "The data blocks that survive are known already. XOR them out of the parities, at their shifts, so that only lost bits are left there.".into();
        })
    }

    fn peel_step(&self, turn: usize) -> StepDefinition<'_> {
        self.step(format!("peel-{turn}"), "Peel", move |figure, bars| {
            bars.peel(turn..turn + 1);
            let peel = &self.peeling.peels[turn];
            let trial = &self.trial;
            let names = trial.names();
            let term = |(coefficient, bit): (u8, Cell)| {
                let operand = trial.operand(bit, peel.end);
                (coefficient, if bit == peel.bit || bit == peel.from { operand } else { operand.tone(Tone::Spent) })
            };
            let check: Vec<_> = [(1, peel.from)].into_iter().chain(self.code.terms(peel.from)).map(term).collect();
            let why = if check.len() == 2 {
                "The shifts leave it sticking out"
            } else {
                "The bits that overlapped it are known by now"
            };
            figure.equations = vec![Equation::of_check(trial, check, &|operand| operand.cell() == Some(peel.bit))];
            let next = match &peel.cancelled[..] {
                [] => String::new(),
                others => format!(" Then cancel it from {}, which may expose the next.", names.nodes(others)),
            };
            figure.caption = format!(
                "{} is exposed in {}. {why}, so it can be read straight off.{next}",
                names.cell(peel.bit),
                names.node(peel.from.node)
            );
        })
    }

    fn peel_rest_step(&self, turns: Range<usize>) -> StepDefinition<'_> {
        self.step("peel-rest", "Peel", move |figure, bars| {
            bars.peel(turns.clone());
            figure.caption = format!(
                "The other {} bits follow in the same way, each exposed by those before it. Sung and Gong call the decoder's path, from parity to parity, a zigzag.",
                count(turns.len())
            );
        })
    }

    /// The step at which peeling stalls. It outlines the first cell of each parity that is not used up.
    fn stall_step(&self) -> StepDefinition<'_> {
        self.step("stall", "Peel", |figure, bars| {
            bars.after_all_peels();
            figure.caption = format!(
                "Peeling stalls, with {} unknown. No place in any parity has just one unknown bit above it; the first that are left are outlined.",
                many(self.peeling.stalled, "bit")
            );
            let parities = self.peeling.sources.iter().filter(|&&node| node >= self.trial.shape.k);
            bars.focus = parities
                .filter_map(|&node| self.trial.shape.column(node).find(|&cell| bars.moment.unknown(cell) > 0))
                .collect();
            let [_, gaps] = blocks::notes(bars.context, &self.code, BlockNames::new(&self.trial.scenario));
            figure.notes.push(gaps);
        })
    }

    fn eliminate_step(&self) -> StepDefinition<'_> {
        self.step("eliminate", "Eliminate", |figure, bars| {
            bars.after_all_peels();
            bars.upto = self.end_of_data();
            if self.peeling.complete {
                figure.caption =
                    "Gaussian elimination still succeeds: the equations have full rank. It has to combine several of them for each bit, which is slower than peeling.".into();
            } else {
                figure.caption =
                    "Gaussian elimination fails too: the equations do not have full rank, so no method can find every bit.".into();
            }
        })
    }

    fn encode_step(&self) -> StepDefinition<'_> {
        self.step("encode", "Encode", |figure, bars| {
            bars.finish();
            figure.caption = "With all the data known, each lost parity is shifted and XORed together again.".into();
        })
    }

    fn check_step(&self) -> StepDefinition<'_> {
        self.step("check", "Check", |figure, bars| {
            bars.finish();
            let scenario = &self.trial.scenario;
            let context = bars.context;
            let xors = Quantity::Additions.is(self.trial.cost().adds).counting("XOR");
            let conclusion = || format!("It took {}, and no multiplication.", context.claim(xors));
            let cause = || match scenario.has_lost_too_many() {
                true => context.claim(ShiftVerdict::TooFewBlocks(scenario.k)) + ".",
                false => "With these offsets, the surviving blocks do not determine the data.".into(),
            };
            summary::check(figure, context, &self.trial, conclusion, cause);
            let namesake = "The two share only a name. Here the zigzag is the decoder's path, and a repair reads as much as the whole file.";
            let [_, gaps] = blocks::notes(bars.context, &self.code, BlockNames::new(&self.trial.scenario));
            figure.notes.extend([gaps, Note::new("Not the zigzag code", namesake)]);
        })
    }

    /// What every step has.
    fn outline(&self) -> Figure {
        let scenario = &self.trial.scenario;
        let lost = self.trial.names().nodes(&scenario.lost);
        let cost = self.trial.cost();
        let title = match scenario.lost.len() {
            0 => format!("The shift-XOR code, with {}", many(scenario.k, "data block")),
            _ if scenario.has_lost_too_many() => format!("Too much is lost to be sure of rebuilding {lost}"),
            _ => format!("Rebuilding {lost} with shifts and XOR"),
        };
        let meter = Meter {
            title: "Bits read and sent",
            context: format!("({} to decode)", many(cost.adds, "XOR")),
            bars: vec![("This repair", cost.read), ("The data itself", scenario.k * self.code.len)],
        };
        Figure {
            title,
            hint: "Press a block's name to fail it or bring it back.".into(),
            meters: (cost.read > 0).then_some(meter).into_iter().collect(),
            key: vec![Tone::Read, Tone::Lost, Tone::Rebuilt, Tone::Spent],
            source: format!("{SG}, sections III and IV."),
            ..Figure::default()
        }
    }

    /// A step that starts from the figure and the bars that all steps share. `tell` gives the figure its words, and
    /// says what the bars show.
    fn step<'a>(
        &'a self,
        name: impl Into<String>,
        phase: &'static str,
        tell: impl Fn(&mut Figure, &mut BitBars) + 'a,
    ) -> StepDefinition<'a> {
        StepDefinition::new(Step::new(name, phase), move |context| {
            let mut figure = Figure { band: context.room.band(1), ..self.outline() };
            let mut bars = BitBars::new(self, context);
            tell(&mut figure, &mut bars);
            figure.notes = [summary::progress(context, &self.trial, bars.upto), figure.notes].concat();
            figure.draw_for(&self.trial, context.room, |space| bars.part(space))?;
            Ok(figure)
        })
    }
}

impl Story for ShiftStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let scenario = &self.trial.scenario;
        let is_manual = scenario.method == RepairMethod::MANUAL;
        let mut steps = vec![match scenario.lost.len() {
            _ if is_manual => self.pick_step(),
            0 => self.store_step(),
            _ => self.fail_step(),
        }];
        if scenario.lost.is_empty() || (is_manual && !self.peeling.complete) {
            return steps;
        }
        let data_lost = scenario.lost.iter().filter(|&&node| node < scenario.k).count();
        let has_known_data = data_lost > 0 && data_lost < scenario.k && !scenario.has_lost_too_many();
        steps.extend(has_known_data.then(|| self.cancel_known_step()));
        let peels = self.peeling.peels.len();
        let singly = if peels <= MAX_SINGLY + 1 { peels } else { MAX_SINGLY - 2 };
        steps.extend((0..singly).map(|turn| self.peel_step(turn)));
        steps.extend((singly < peels).then(|| self.peel_rest_step(singly..peels)));
        if self.peeling.stalled > 0 {
            steps.extend([self.stall_step(), self.eliminate_step()]);
        }
        steps.extend((self.peeling.complete && data_lost < scenario.lost.len()).then(|| self.encode_step()));
        steps.push(self.check_step());
        steps
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }

    fn objection(&self, pick: Cell) -> Option<String> {
        let unknown = PeelingState { story: self, stripped: true, peels: self.peeling.peels.len() }.unknown(pick);
        let name = self.trial.names().cell(pick);
        (unknown != 1).then(|| {
            format!(
                "{name} is not exposed: it has {} above it. Pick a place that has exactly one.",
                many(unknown, "unknown bit")
            )
        })
    }

    fn picks_in_order(&self) -> bool {
        true
    }
}
