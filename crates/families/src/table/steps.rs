//! The steps of a table's story, and the list of those that a run has.

use std::ops::Range;

use zigzag_codes::{Cell, linear::SolvedCell};
use zigzag_story::{
    Operand, RepairMethod, RunOutcome, StepContext,
    claim::{Quantity, RankClaim, Verdict},
    draw::Tone,
    summary,
    words::{agree, capital, count, many, number},
};

use super::{
    claims::TableClaim,
    findings::{FatalLoss, stores, updates},
    run::TableStory,
    sheet::TableSheet,
    step::TableStep,
};

/// The most lost cells that each get a step, and how many do where there are more.
const MAX_SINGLY: usize = 10;
const EXAMPLES: usize = 2;

impl TableStory {
    pub fn file(&self) -> usize {
        self.inputs.typed.code.basis().len()
    }

    /// Why a loss is fatal; nothing if there is no such loss.
    pub fn shortfall(&self, context: StepContext, fatal: Option<&FatalLoss>) -> String {
        fatal.map_or(String::new(), |FatalLoss { nodes, rank_left }| {
            format!(
                "Without {}, the rank of what is left is {}, and the file needs {}.",
                self.trial.names().nodes(nodes),
                context.claim(RankClaim {
                    rank: *rank_left,
                    cells: self.trial.shape.columns(&self.trial.shape.survivors(nodes)),
                    known: Vec::new()
                }),
                context.claim(Quantity::WholeFile.is(self.file()))
            )
        })
    }

    /// Why the scenario's own loss is fatal, if it is.
    pub fn own_shortfall(&self, context: StepContext) -> String {
        self.shortfall(context, self.inputs.findings.own_fatal_loss.as_ref())
    }

    /// What is known of the fewest reads.
    fn standing(&self, context: StepContext) -> String {
        let findings = &self.inputs.findings;
        let Some(fewest) = &findings.fewest else { return String::new() };
        let best = fewest.reads.len();
        match self.mds_bound() {
            Some(bound) if bound == best => format!("That {}.", context.claim(Verdict::MeetsLowerBound)),
            _ if fewest.is_exact() => format!("The search shows that {}.", context.claim(TableClaim::NoSmallerSet)),
            _ => format!(
                "That is the best found{}, {}.",
                if fewest.is_searching { " so far" } else { "" },
                context.claim(TableClaim::AboveBound { excess: best - fewest.bound, bound: fewest.bound })
            ),
        }
    }

    fn fail_step(&self) -> TableStep<'_> {
        TableStep::new("fail", "Fail", |figure, sheet| {
            let context = sheet.context;
            let read = self.trial.cost().read;
            let rest = match self.trial.outcome {
                RunOutcome::Unrecoverable => self.own_shortfall(context),
                _ if self.trial.scenario.method == RepairMethod::DECODE => {
                    format!(
                        "Ordinary decoding reads as much as the whole file: {}.",
                        context.claim(Quantity::Read.is(read).counting("cell"))
                    )
                }
                _ => format!(
                    "The repair reads the {}, {}. {}",
                    context.claim(Quantity::Read.is(read).counting("blue cell")),
                    if read < self.file() {
                        format!("where ordinary decoding reads {}", context.claim(Quantity::WholeFile.is(self.file())))
                    } else {
                        "as many as the whole file has".into()
                    },
                    self.standing(context)
                ),
            };
            figure.caption = format!("{} {rest}", summary::is_lost(&self.trial));
        })
    }

    fn store_step(&self) -> TableStep<'_> {
        TableStep::new("store", "Storage", |figure, sheet| {
            let findings = &self.inputs.findings;
            let typed = &self.inputs.typed;
            let modulus =
                if self.trial.shape.field.q() == 2 { " in bits".into() } else { self.trial.names().modulus() };
            figure.caption = format!(
                "Each column is a disk, and each cell a formula{modulus}. {} {} {}",
                stores(typed),
                findings.survives(typed),
                findings.mds(sheet.context, typed)
            );
        })
    }

    fn update_step(&self) -> TableStep<'_> {
        TableStep::new("update", "Updates", |figure, sheet| {
            let typed = &self.inputs.typed;
            let costs = typed.code.updates();
            let symbol = (0..costs.len()).rev().max_by_key(|&symbol| costs[symbol]).unwrap_or(0);
            let cells =
                self.trial.cells().filter(|&cell| typed.code.formula(cell).iter().any(|&(own, _)| own == symbol));
            sheet.focus = cells.collect();
            sheet.tones = sheet.focus.iter().map(|&cell| (cell, Tone::Changed)).collect();
            figure.key = vec![Tone::Changed];
            figure.title = "What does a write cost?".into();
            figure.caption =
                format!("{} These are the cells that change with {}.", updates(typed), typed.symbols[symbol].markup());
        })
    }

    fn losses_step(&self) -> TableStep<'_> {
        TableStep::new("losses", "Losses", |figure, sheet| {
            let findings = &self.inputs.findings;
            let fatal = findings.losses.fatal.as_ref();
            let nodes = fatal.map_or(&[][..], |fatal| &fatal.nodes);
            sheet.tones = self.trial.shape.columns(nodes).into_iter().map(|cell| (cell, Tone::Lost)).collect();
            figure.key = vec![Tone::Lost];
            figure.title = "Which losses does it survive?".into();
            figure.caption =
                format!("{} {}", findings.survives(&self.inputs.typed), self.shortfall(sheet.context, fatal));
        })
    }

    /// One lost cell, from the cells that the plan adds up.
    fn solve_step(&self, at: usize) -> TableStep<'_> {
        TableStep::new(format!("solve-{at}"), "Rebuild", move |figure, sheet| {
            let SolvedCell { cell, value, end } = self.solved()[at];
            let trial = &self.trial;
            let sources = |solved: &SolvedCell| {
                trial
                    .plan
                    .terms(solved.value)
                    .iter()
                    .filter_map(|&(_, term)| trial.plan.source(term))
                    .collect::<Vec<Cell>>()
            };
            let used = sources(&self.solved()[at]);
            let earlier: Vec<Cell> =
                self.solved()[..at].iter().flat_map(|solved| [sources(solved), vec![solved.cell]].concat()).collect();
            let again = used.iter().filter(|cell| earlier.contains(cell)).count();
            let name = trial.names().cell(cell);
            let how = match used[..] {
                [] => format!("Row {} of node {} is empty, so it needs nothing.", cell.row, cell.node),
                [source] => format!("Node {} holds {name} too, or a multiple of it.", source.node),
                _ => format!("Combine these {} cells, and everything cancels but {name}.", count(used.len())),
            };
            let saving = match again {
                0 => String::new(),
                _ if again == used.len() => " All that it needs is at hand already, so this costs no read.".into(),
                _ => format!(
                    " {} of them {} at hand already, so this costs only {}.",
                    capital(&number(again)),
                    agree(again, "is", "are"),
                    sheet.context.claim(TableClaim::FurtherReads {
                        reads: used.len() - again,
                        sums: self.solved()[..=at].iter().map(|solved| solved.value).collect()
                    })
                ),
            };
            figure.caption = how + &saving;
            figure.equations = vec![trial.working(Operand { home: None, ..trial.operand(cell, end) }, value, end)];
            sheet.focus = [vec![cell], used].concat();
            sheet.upto = end;
        })
    }

    /// Several lost cells at once.
    fn solve_rest_step(&self, range: Range<usize>) -> TableStep<'_> {
        TableStep::new(format!("solve-{}-to-{}", range.start, range.end - 1), "Rebuild", move |figure, sheet| {
            sheet.upto = self.solved()[range.end - 1].end;
            sheet.sent = self.sent_rows();
            figure.equations =
                vec![self.trial.values(self.solved()[range.clone()].iter().map(|solved| solved.cell), sheet.upto)];
            figure.caption = format!(
                "The other {} lost cells follow in the same way, each from {} that are at hand.",
                count(range.len()),
                if self.trial.scenario.uses_sums() { "numbers" } else { "cells" }
            );
        })
    }

    fn hint(&self, sheet: &mut TableSheet, answer: &[Cell], nth: usize) -> String {
        let wanted: Vec<Cell> =
            answer.iter().copied().filter(|cell| !self.trial.scenario.pick.contains(cell)).collect();
        match nth {
            1 => "A sum gives a lost cell once all its other symbols are known. Point at a lost cell to see which sums hold it.".into(),
            2 => "Choose sums that run through cells that you have read already.".into(),
            _ if wanted.is_empty() => "You have every cell of the best known answer. Put back the others.".into(),
            _ => {
                sheet.focus = wanted.into_iter().take(nth - 2).collect();
                format!("One best answer has {}.", self.trial.names().cells(&sheet.focus))
            }
        }
    }

    fn pick_step(&self) -> TableStep<'_> {
        let step = TableStep::new("pick", "Pick", |figure, sheet| {
            let picks = &self.trial.scenario.pick;
            let useful = self.inputs.typed.code.independent(picks);
            let Some(fewest) = &self.inputs.findings.fewest else {
                figure.caption = self.own_shortfall(sheet.context);
                return;
            };
            let answer = &fewest.reads;
            let goal = match fewest.is_exact() {
                true => sheet.context.claim(TableClaim::Fewest(answer.len())),
                false => format!("the best found is {}", count(answer.len())),
            };
            sheet.picking = true;
            sheet.upto = self.trial.plan.end();
            sheet.tones =
                picks.iter().filter(|cell| !useful.contains(cell)).map(|&cell| (cell, Tone::Needless)).collect();
            figure.key.push(Tone::Needless);
            figure.caption = match self.trial.outcome {
                RunOutcome::Repaired => {
                    let reads = sheet.context.claim(Quantity::Read.is(picks.len()).counting("read"));
                    format!("Solved with {reads}, and {goal}. Press Play to watch your repair.")
                }
                _ if picks.is_empty() => {
                    format!(
                        "Pick the cells to read. A lost cell turns green as soon as your picks determine it. For all of them, {goal}."
                    )
                }
                _ => format!(
                    "Your {} {} {} of the {}.",
                    many(picks.len(), "pick"),
                    agree(picks.len(), "determines", "determine"),
                    self.solved().len(),
                    many(self.trial.scenario.lost.len() * self.trial.shape.rows, "lost cell")
                ),
            };
            if let nth @ 1.. = sheet.context.pointer.hints {
                figure.tip = format!("Hint {nth}: {}", self.hint(sheet, answer, nth));
            }
        });
        step.titled(format!("Your turn: rebuild {}", self.lost()))
    }

    fn check_step(&self) -> TableStep<'_> {
        TableStep::new("check", "Check", |figure, sheet| {
            sheet.upto = self.trial.plan.end();
            let read = self.trial.cost().read;
            let context = sheet.context;
            let conclusion = || {
                let file = self.file();
                let took = match read < file {
                    true => context.claim(Verdict::ReadsInPlaceOf { read, file }),
                    false => context.claim(Quantity::Read.is(read).counting("read")),
                };
                let mut conclusion = format!("It took {took}.");
                if self.inputs.findings.fewest.as_ref().is_some_and(|fewest| fewest.reads.len() == read) {
                    conclusion += &format!(" {}", self.standing(context));
                }
                if self.mds_bound().is_none_or(|bound| bound < read) && self.trial.shape.rows > 1 && self.is_editable()
                {
                    conclusion += " To search for a repair with sums, turn on “Helpers send sums”.";
                }
                conclusion
            };
            summary::check(figure, context, &self.trial, conclusion, || self.own_shortfall(context));
        })
    }

    pub fn list(&self) -> Vec<TableStep<'_>> {
        let scenario = &self.trial.scenario;
        let is_design = !self.inputs.source.open_cells().is_empty() && scenario.method == RepairMethod::AUTO;
        if self.trial.outcome == RunOutcome::Intact && is_design {
            return vec![self.design_step()];
        }
        if self.trial.outcome == RunOutcome::Intact {
            return vec![self.store_step(), self.losses_step(), self.update_step()];
        }
        let is_manual = scenario.method == RepairMethod::MANUAL;
        let has_failed = self.is_planned() && self.trial.outcome == RunOutcome::Unrecoverable;
        let has_sums = scenario.uses_sums() && (is_manual || !has_failed);
        let mut steps = match (has_sums, is_manual) {
            (true, _) => self.first_sum_steps(has_failed),
            (false, true) => vec![self.pick_step()],
            (false, false) if is_design => vec![self.design_step()],
            (false, false) => vec![self.fail_step()],
        };
        if is_manual && has_failed {
            return steps;
        }
        // Until there is a plan, the steps are those of a repair that succeeds, so that a link to any of them opens.
        let cells = if self.is_planned() { self.solved().len() } else { scenario.lost.len() * self.trial.shape.rows };
        let singly = if cells > MAX_SINGLY { EXAMPLES } else { cells };
        steps.extend((0..singly).map(|at| if has_sums { self.solve_from_sums_step(at) } else { self.solve_step(at) }));
        steps.extend((singly < cells).then(|| self.solve_rest_step(singly..cells)));
        steps.push(if has_sums { self.check_sums_step() } else { self.check_step() });
        steps
    }
}
