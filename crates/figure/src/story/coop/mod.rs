//! Cooperative repair: sum, group, download and solve, exchange.

mod groups;
mod holdings;
mod instances;
mod network;
mod traffic;

use zigzag_codes::{
    Cell, Cost, Phase, Plan, Site,
    coop::{Coop, Newcomer, Progress, Summing},
};

use super::{Names, Scene, Story, cite, matrices, names::Operand, summary};
use crate::{
    Figure, Note, Problem,
    draw::Tone,
    link::{Method, Scenario, Show, View},
    trial::{Setup, Trial},
    words::{self, count, many},
};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Beat {
    Fail,
    /// One parity check of one instance.
    OneCheck,
    Shift,
    Merge,
    Collapse,
    Equations,
    Sort,
    Open,
    OneSum,
    Download,
    Solve,
    SolveRest,
    Exchange,
    ExchangeRest,
    /// `method=decode`.
    Decode,
    Check,
}

pub(super) struct Cooperative {
    trial: Trial,
    code: Coop,
    helpers: Vec<usize>,
    newcomers: Vec<Progress>,
    /// When one newcomer decodes and forwards: what it downloads, and the whole cost.
    ordinary: Option<(usize, Cost)>,
    beats: Vec<Beat>,
}

/// The case that is played slowly: one newcomer, and one of its summed equations.
struct Case<'a> {
    story: &'a Cooperative,
    scene: &'a Scene<'a>,
    beat: Beat,
    names: Names,
    progress: &'a Progress,
    newcomer: &'a Newcomer,
    /// The row of the subgroup.
    beta: usize,
    /// The equation (a, t) of that subgroup which is written out.
    a: usize,
    t: usize,
    group: usize,
}

impl Case<'_> {
    /// A node's sum at row a, as this newcomer received or solved it.
    fn sum(&self, node: usize, a: usize) -> Operand {
        let value = self.progress.sums[node][a].map_or(0, |value| self.story.trial.run.value(value));
        let absent = if self.beat < Beat::Solve { Tone::Lost } else { Tone::Sum };
        let tone = if self.newcomer.helpers.contains(&node) { Tone::Read } else { absent };
        Operand::new(self.names.sum(node, a), value, tone)
    }

    fn cell(&self, cell: Cell, upto: usize) -> Operand {
        self.names.operand(&self.story.trial, cell, upto)
    }

    /// The sums of `nodes` in equation (a, t), times `sign`.
    fn sums(&self, nodes: &[usize], a: usize, t: usize, sign: u8) -> Vec<(u8, Operand)> {
        let field = self.names.field;
        let entries = nodes.iter().map(|&node| (node, self.story.code.rotation(node).entry(field, t, a)));
        entries.map(|(node, (zeta, row))| (field.mul(sign, zeta), self.sum(node, row))).collect()
    }

    fn me(&self) -> String {
        format!("node {}", self.newcomer.node)
    }

    /// "(ℓ = 0, τ = 1)".
    fn group_name(&self) -> String {
        format!("($ℓ$ = {}, $τ$ = {})", self.group / self.story.code.s, self.group % self.story.code.s)
    }
}

impl Cooperative {
    pub fn new(s: &Scenario, setup: Setup, code: Coop) -> Result<Self, Problem> {
        let helpers: Vec<usize> = s.helpers().into_iter().take(s.k + code.s - 1).collect();
        let (mut plan, mut newcomers, mut ordinary) = (Plan::default(), Vec::new(), None);
        let beats = if s.lost.is_empty() {
            vec![Beat::Fail, Beat::OneCheck]
        } else if s.lost.len() > s.r {
            vec![Beat::Fail, Beat::Check]
        } else {
            code.decode_at(&mut plan, Site::Node(s.lost[0]), &helpers[..s.k], &s.lost);
            let ledger = setup.run(&plan)?.ledger;
            ordinary = Some((ledger.phase(Phase::Download).sent, ledger.total()));
            if s.method == Method::Decode || s.lost.len() + code.s - 1 != code.instances {
                vec![Beat::Fail, Beat::Decode, Beat::Check]
            } else {
                let repair = code.repair(&s.lost, &helpers, if s.method == Method::Printed { Summing::Printed } else { Summing::Shifted })?;
                (plan, newcomers) = (repair.plan, repair.newcomers);
                use Beat::*;
                let all = [
                    Fail,
                    OneCheck,
                    Shift,
                    Merge,
                    Collapse,
                    Equations,
                    Sort,
                    Open,
                    OneSum,
                    Download,
                    Solve,
                    SolveRest,
                    Exchange,
                    ExchangeRest,
                    Check,
                ];
                let applies = |beat: &Beat| match beat {
                    Shift | Merge | Sort | SolveRest => code.s > 1,
                    Exchange | ExchangeRest => s.lost.len() > 1,
                    _ => true,
                };
                all.into_iter().filter(applies).collect()
            }
        };
        Ok(Self { trial: setup.trial(plan)?, code, helpers, newcomers, ordinary, beats })
    }

    /// The newcomer that the view follows: by default one that fails, if any does, or else the first.
    fn progress(&self, view: &View) -> Option<&Progress> {
        let named = self.newcomers.iter().find(|progress| Some(progress.newcomer.node) == view.follow);
        named.or(self.newcomers.iter().find(|progress| !progress.solvable)).or(self.newcomers.first())
    }

    fn beta(&self, view: &View) -> usize {
        view.row.unwrap_or(0) % self.code.span
    }

    fn opening(&self, s: &Scenario, names: Names) -> String {
        let layout = format!(
            "Each node stores {} of a code with {}.",
            many(self.code.instances, "independent instance"),
            many(self.code.span, "row")
        );
        match s.lost.len() {
            0 => format!("{layout} Fail some nodes to see them repair each other."),
            h if h > s.r => format!(
                "{} That is more than the {} can make up for.",
                summary::is_lost(names, &s.lost),
                many(s.r, "parity node")
            ),
            h => format!(
                "{} {} a newcomer, a blank machine that knows only what it is sent by {}{}. {layout}",
                summary::is_lost(names, &s.lost),
                words::agree(h, "It is replaced by", "Each is replaced by"),
                words::agree(self.helpers.len(), "the helper", "the helpers"),
                words::agree(h, "", " and by other newcomers"),
            ),
        }
    }

    /// The note on the weights, where the printed scheme needs them.
    fn weights(&self, s: &Scenario) -> Option<Note> {
        let last = s.n() - 1;
        if self.newcomers.iter().any(|progress| progress.newcomer.weighted) {
            Some(Note::new(
                "A change to the paper",
                format!(
                    "Here $q = n + 1$, so $γ^n = 1$ and node {last}'s terms all look alike. Its sums are weighted by $γ$ to keep them apart. The method “As printed” shows the failure."
                ),
            ))
        } else {
            let text = format!(
                "Here $q = n + 1$, so $γ^n = 1$ and every coefficient of node {last} is 1. Its blocks $D$ have rank 1. Weighted sums, or a larger field, put that right."
            );
            self.newcomers
                .iter()
                .any(|progress| !progress.solvable)
                .then(|| Note::new("The printed scheme fails", text).alarm(true))
        }
    }
}

impl Story for Cooperative {
    fn phases(&self) -> Vec<&'static str> {
        let phase = |beat: &Beat| match beat {
            Beat::Fail | Beat::OneCheck if self.ordinary.is_none() && self.beats[1] == Beat::OneCheck => "Store",
            Beat::Fail => "Fail",
            Beat::OneCheck | Beat::Shift | Beat::Merge | Beat::Collapse => "Sum",
            Beat::Equations | Beat::Sort | Beat::Open => "Group",
            Beat::OneSum | Beat::Download | Beat::Solve | Beat::SolveRest => "Download and solve",
            Beat::Exchange | Beat::ExchangeRest => "Exchange",
            Beat::Decode => "Decode",
            Beat::Check => "Check",
        };
        self.beats.iter().map(phase).collect()
    }

    fn figure(&self, scene: &Scene) -> Figure {
        let (s, beat, trial) = (scene.scenario, self.beats[scene.step], &self.trial);
        let (names, h) = (Names::new(s, &trial.code), s.lost.len());
        let title = match h {
            0 => format!("The ({}, {}) cooperative code over GF({})", s.n(), s.k, s.q()),
            _ if h > s.r => format!("{} cannot be rebuilt", words::capital(&names.nodes(&s.lost))),
            _ if self.beats[1] == Beat::Decode => "One newcomer decodes, and forwards".into(),
            1 => format!("A newcomer repairs node {}", s.lost[0]),
            _ => format!(
                "{} newcomers repair each other",
                ["Two", "Three", "Four"].get(h - 2).map_or(h.to_string(), |word| word.to_string())
            ),
        };
        let mut figure = Figure {
            title,
            hint: "Click a column's heading to fail that node, or a node of the network to ask it or follow it.".into(),
            meters: traffic::meters(self, s),
            notes: self.weights(s).into_iter().chain(traffic::links(self)).chain(names.powers()).collect(),
            key: vec![Tone::Read, Tone::Lost, Tone::Sum, Tone::Rebuilt],
            source: format!("{}, section III and bound (1).", cite::LCT),
            ..Figure::default()
        };

        let case = self.progress(scene.view).map(|progress| {
            let (newcomer, beta, t) = (&progress.newcomer, self.beta(scene.view), 1.min(s.r - 1));
            Case {
                story: self,
                scene,
                beat,
                names,
                progress,
                newcomer,
                beta,
                a: newcomer.own().retreat(beta, t),
                t,
                group: newcomer.group_of(beta, 0),
            }
        });
        match (&case, beat) {
            (Some(case), Beat::OneCheck | Beat::Shift | Beat::Merge | Beat::Collapse) => {
                instances::sum(&mut figure, case)
            }
            (Some(case), Beat::Equations | Beat::Sort | Beat::Open) => groups::draw(&mut figure, case),
            (
                Some(case),
                Beat::OneSum | Beat::Download | Beat::Solve | Beat::SolveRest | Beat::Exchange | Beat::ExchangeRest,
            ) => holdings::draw(&mut figure, case),
            _ => {
                let mut panels = instances::plain(&mut figure, self, scene, beat);
                panels.push(network::draw(self, s, case.map(|case| case.newcomer.node), beat));
                figure.panels = vec![panels];
            }
        }
        match beat {
            Beat::Fail => figure.caption = self.opening(s, names),
            Beat::Decode => {
                let forwards = if h > 1 { " Then it sends each other newcomer its whole node." } else { "" };
                figure.caption = format!(
                    "Node {} downloads {}, which is the whole file, and decodes it.{forwards}",
                    s.lost[0],
                    many(s.k, "whole node")
                );
            }
            Beat::Check => {
                let (sent, bound) = (trial.run.ledger.total().sent, traffic::bound(self, s));
                let moral = if sent == bound {
                    format!("The {} symbols sent meet the lower bound exactly.", count(sent))
                } else {
                    format!("It sent {} symbols, and cooperation would send {}.", count(sent), count(bound))
                };
                let cause = if h > s.r {
                    summary::too_many(s)
                } else {
                    format!(
                        "As printed, node {}'s recover matrix is singular. It solves nothing, and so has nothing to give the others.",
                        s.n() - 1
                    )
                };
                summary::check(&mut figure, s, trial, &moral, &cause);
            }
            _ => {}
        }
        if s.k == 1 && self.ordinary.is_some() {
            figure.notes.push(Note::new("Why a tie?", "With one data node every way sends the same; this case is for reading each cell. Example 2 shows the saving."));
        }
        if matches!(beat, Beat::Fail | Beat::Check) {
            figure.notes.extend(
                summary::progress(s, trial, if beat == Beat::Check { usize::MAX } else { 0 })
                    .into_iter()
                    .skip(usize::from(h > 0)),
            );
        }
        if scene.view.show == Show::Matrices {
            matrices::show(&mut figure, &trial.code, names, None);
        }
        figure
    }

    fn trial(&self) -> Option<&Trial> {
        Some(&self.trial)
    }

    fn followed(&self, view: &View) -> Option<usize> {
        Some(self.progress(view)?.newcomer.node)
    }

    fn groups(&self, view: &View) -> Option<(Vec<usize>, usize)> {
        let newcomer = &self.progress(view)?.newcomer;
        let mut firsts = vec![0; newcomer.groups()];
        (0..self.code.span).rev().for_each(|a| firsts[newcomer.group_of(a, 0)] = a);
        Some((firsts, newcomer.group_of(self.beta(view), 0)))
    }
}
