//! Two things to try, both judged by rank: the digit to shift along, and an equation's group.

use zigzag_codes::{Cell, Matrix};
use zigzag_story::{
    Control, Edit, Figure,
    draw::*,
    words::{agree, and, count, many},
};

use crate::coop::{
    moment::ParityCheck,
    newcomer::NewcomerView,
    params::CoopEdit,
    parts::{lines::row_digits, paired::PairedChecks, system::unknown_key},
    step::{CoopStep, USUAL},
};

/// The least size of an equation's tile that still shows its row's digits.
const LEGIBLE_WIDTH: Length = Length::flexible(54.0, 84.0, 116.0);
const LEGIBLE_HEIGHT: Length = Length::flexible(31.0, 46.0, 66.0);

/// What the steps of this file have in common.
const TASK: CoopStep = CoopStep {
    tools: |_, _| {
        vec![
            Control::Button { label: "Hint", edit: Edit::Hint },
            Control::Button { label: "Start again", edit: Edit::own(CoopEdit::StartAgain) },
        ]
    },
    ..USUAL
};

pub const TRY_DIGIT: CoopStep = CoopStep {
    name: "try-digit",
    phase: "Choose the shift",
    words: |moment| {
        let view = moment.followed()?;
        let me = view.newcomer.node;
        let needed = view.code.s * view.code.span;
        let caption = match view.answers.digit.map(|along| (along, view.code.facts(view.newcomer, along))) {
            None => format!(
                "Newcomer {me} will ask each helper for sums of shifted {}s. Choose the digit that they should shift along, and see what merges.",
                view.symbols.part()
            ),
            Some((_, facts)) if facts == needed => {
                format!(
                    "Right. Only node {me}’s coefficients differ, so one sum from each helper is enough: by rank, the sums determine the {} cells of its {}. Step on for another task.",
                    count(needed),
                    and(view.summed())
                )
            }
            Some((along, facts)) => format!(
                "Not that one. Node {along}’s cells stay apart, which is no use, and node {me}’s merge. By rank, the sums give only {} of the {} facts that it needs. Try another digit.",
                count(facts),
                count(needed),
            ),
        };
        let hints =
            ["A node’s coefficient depends only on its own digit.".into(), "Whose cells have to stay apart?".into()];
        Ok(Figure {
            hint: "Press one of the digits.".into(),
            tip: tip(view, hints),
            ..Figure::new(format!("Your turn: which digit for newcomer {me}?"), caption)
        })
    },
    picture: |moment| {
        let checks = PairedChecks { view: moment.followed()?, along: moment.answers.digit };
        let choose = |node: usize| (Edit::own(CoopEdit::Digit(node)), "press to shift along it");
        let digits = row_digits(moment, checks.along, |node| vec![format!("digit {node}")], choose);
        Ok(column(Space::Small, [digits, if checks.along.is_some() { checks.with_sum() } else { checks.part() }]).top())
    },
    ..TASK
};

pub const TRY_GROUP: CoopStep = CoopStep {
    name: "try-group",
    phase: "Find a group",
    words: |moment| {
        let view = moment.followed()?;
        let tally = view.tally();
        let state =
            format!("{}, {}, rank {}", many(tally.equations, "equation"), many(tally.unknowns, "unknown"), tally.rank);
        let caption = match tally.strays.first() {
            _ if tally.is_group() => {
                format!("Right: {state}. They can be solved with no help from any other equation.")
            }
            _ if tally.equations == 1 => format!(
                "The outlined equation has {}. Pick the other equations of its group, so that together they can be solved.",
                many(tally.unknowns, "unknown")
            ),
            Some(&stray) if view.newcomer.group_of(stray.a, stray.t) != view.group() => {
                let same_digits = view.newcomer.group_of(stray.a, stray.t) / view.code.s == view.group() / view.code.s;
                let difference = match (same_digits, view.code.s) {
                    (false, _) => "its helpers’ digits differ",
                    (true, 2) => "one total is odd and the other even",
                    (true, _) => "its total leaves another remainder",
                };
                format!(
                    "So far: {state}. But {} is in another group: {difference}, so no chain of shared unknowns leads to it. Press it again to put it back.",
                    view.equation_name(stray)
                )
            }
            _ => format!(
                "So far: {state}. These unknowns need {} more independent {}.",
                tally.unknowns - tally.rank,
                agree(tally.unknowns - tally.rank, "equation", "equations")
            ),
        };
        let hints = [
            format!("The helpers’ digits ({}) stay the same in a group.", and(&view.helpers)),
            format!("So does the sum of the other digits and the check’s number, mod {}.", view.code.s),
        ];
        let title = format!("Your turn: find the group of {}", view.equation_name(view.check));
        Ok(Figure {
            hint: "Press an equation to pick it or put it back.".into(),
            tip: tip(view, hints),
            ..Figure::new(title, caption)
        })
    },
    picture: |moment| {
        let view = moment.followed()?;
        let rows = view.candidates();
        let strays = view.tally().strays;
        let tile = |a: usize, t: usize| candidate(view, ParityCheck { a, t }, &strays);
        let checks_down = |width: Length| {
            let line = |t: usize| rows.iter().map(|&a| tile(a, t).wide(width)).collect();
            grid(Space::Small, Space::Small, (0..view.r()).map(line))
        };
        let line = |&a: &usize| (0..view.r()).map(|t| tile(a, t).high(LEGIBLE_HEIGHT)).collect();
        let checks_across = grid(Space::Small, Space::Small, rows.iter().map(line));
        let candidates = first_that_can_fit([checks_down(LEGIBLE_WIDTH), checks_across, checks_down(Tile::WIDTH)]);
        let unknowns = if moment.context.room.is_tiny() { nothing() } else { unknowns_so_far(view) };
        Ok(column(Space::Medium, [candidates, unknowns]))
    },
    ..TASK
};

/// As many of some hints as have been asked for.
fn tip(view: NewcomerView, hints: [String; 2]) -> String {
    hints[..view.context.pointer.hints.min(hints.len())].join(" ")
}

/// An equation that can be picked.
fn candidate(view: NewcomerView, check: ParityCheck, strays: &[ParityCheck]) -> Part {
    let is_given = check == view.check;
    let (tone, state) = match view.picked().contains(&check) {
        true if is_given => (Tone::Read, "given"),
        true if strays.contains(&check) => (Tone::Needless, "picked, and not joined to the given one"),
        true => (Tone::Read, "picked"),
        false => (Tone::Plain, "not picked"),
    };
    let tile = Tile::new([view.symbols.check(check.t), check.t.to_string()], tone).above(view.digits(check.a, None));
    let press = (!is_given).then(|| Edit::own(CoopEdit::Equation(view.number(check))));
    tile.ring(is_given)
        .named(("candidate", check.a, check.t))
        .part()
        .spot(&format!("{}, {state}", view.equation_name(check)), press)
}

/// The unknowns of the equations that have been picked.
fn unknowns_so_far(view: NewcomerView) -> Part {
    let mut names: Vec<String> = Vec::new();
    for equation in view.picked().into_iter().map(|check| view.equation(check)) {
        let unknowns = equation.operands().into_iter().filter(|operand| operand.tone == Tone::Lost);
        unknowns.for_each(|operand| names.extend((!names.contains(&operand.name)).then(|| operand.name.clone())));
    }
    let tile = |name: &String| Tile::new(name, Tone::Lost).part().high(Tile::LOW).named(unknown_key(name)).optional();
    column(Space::Hair, [label(TextStyle::REMARK, "their unknowns"), row(Space::Hair, names.iter().map(tile))])
}

/// What some equations amount to.
pub struct PickedEquations {
    pub equations: usize,
    pub unknowns: usize,
    pub rank: usize,
    /// Those that no chain of shared unknowns joins to the first.
    pub strays: Vec<ParityCheck>,
}

impl PickedEquations {
    /// Whether they are one system that can be solved by itself.
    pub fn is_group(&self) -> bool {
        self.strays.is_empty() && self.rank == self.unknowns && self.equations == self.unknowns
    }
}

impl NewcomerView<'_> {
    pub fn number(&self, check: ParityCheck) -> usize {
        check.a * self.r() + check.t
    }

    /// The equation that is given, and then those that have been picked.
    pub fn picked(&self) -> Vec<ParityCheck> {
        let picks =
            self.answers.equations.iter().map(|number| ParityCheck { a: number / self.r(), t: number % self.r() });
        [self.check].into_iter().chain(picks.filter(|&pick| pick != self.check)).collect()
    }

    /// The rows to choose among: those with the given equation's helper digits, and those with one of them changed.
    pub fn candidates(&self) -> Vec<usize> {
        let ell = |a: usize| self.newcomer.group_of(a, 0) / self.code.s;
        let other = self.code.rotation(self.helpers[0]).advance(self.check.a, 1);
        (0..self.code.span).filter(|&a| [ell(self.check.a), ell(other)].contains(&ell(a))).collect()
    }

    /// A summed check's coefficients, with a sum in the column of its node's first instance.
    fn coefficients(&self, ParityCheck { a, t }: ParityCheck) -> Vec<(usize, u8)> {
        let sum = |&node: &usize| {
            let (zeta, row) = self.code.rotation(node).entry(self.field(), t, a);
            (zeta, Cell::new(node, row))
        };
        let terms = self.newcomer.own_terms(a, t).into_iter().chain(self.newcomer.others.iter().map(sum));
        terms.map(|(coefficient, cell)| (self.trial.shape.index(cell), coefficient)).collect()
    }

    pub fn tally(&self) -> PickedEquations {
        let picked = self.picked();
        let rows = picked.iter().map(|&check| self.coefficients(check)).collect();
        let matrix = Matrix::from_rows(self.field(), self.trial.shape.cells(), rows);
        let mut used = vec![false; matrix.width()];
        (0..matrix.height()).flat_map(|row| matrix.row(row)).for_each(|&(column, _)| used[column] = true);
        let strays = picked.iter().zip(matrix.rounds(0).rows).filter(|(_, round)| round.is_none());
        PickedEquations {
            equations: picked.len(),
            unknowns: used.into_iter().filter(|&used| used).count(),
            rank: matrix.rank(),
            strays: strays.map(|(&check, _)| check).collect(),
        }
    }
}
