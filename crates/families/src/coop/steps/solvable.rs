//! One group, and why it can be solved: the newcomer's own cells cancel to give the sums, and then come apart.

use zigzag_story::{
    Equation, Figure, Operand, PointerTarget,
    draw::*,
    equation::{Side, Statement, ValueSource},
    words::{agree, and, capital, many, number, numbered, spelled},
};

use crate::coop::{
    claims::CoopVerdict,
    moment::ParityCheck,
    newcomer::NewcomerView,
    parts::{
        pattern::{MatrixNeed, MatrixPattern, beside_matrix},
        system::{GroupEquationsTable, TABLE},
    },
    step::{CoopStep, USUAL},
};

/// The most equations that are written out.
const MAX_LINES: usize = 3;

pub const SYSTEM: CoopStep = CoopStep {
    name: "system",
    phase: "Group",
    in_paper: "This is $R$ of (20), with $D$ of (21) and $B$ of (22).",
    words: |moment| {
        let view = moment.followed()?;
        let newcomer = view.newcomer;
        let equations = view.equations();
        let size = equations.len();
        let rank = newcomer.rank(view.group());
        let own = size / view.r() * view.code.s;
        let rest = if own < size {
            format!(
                ", and the rest are {} of {}",
                agree(view.code.s, "cells", "sums"),
                numbered("node", &newcomer.others)
            )
        } else {
            String::new()
        };
        let columns = format!(
            "The first {} {} node {}’s own{rest}.",
            if own == 1 { "unknown".into() } else { format!("{} unknowns", number(own)) },
            agree(own, "is", "are"),
            newcomer.node
        );
        let ending = match rank == size {
            true => format!(
                "Its rank is {}, so it has one solution once its right side is known.",
                view.claim_rank(rank, size)
            ),
            false => {
                format!(
                    "In each outlined part the columns are in proportion, so its rank is only {}.",
                    view.claim_rank(rank, size)
                )
            }
        };
        let name = if view.code.s == 1 {
            "its system".into()
        } else if view.symbols.paper {
            format!("group {}", view.group_name(view.group()))
        } else {
            "one group".into()
        };
        let mut figure = Figure::new(
            capital(&format!("{name}, opened: {} in {}", many(size, "equation"), many(size, "unknown"))),
            format!("These are its coefficients. {columns} {ending}"),
        );
        figure.hint = match view.context.pointer.probe {
            Some(PointerTarget::Entry(row, column)) if row.max(column) < size => view.describe(
                equations[row],
                newcomer.unknowns(view.group())[column],
                newcomer.recover_matrix(view.group()).get(row, column),
            ),
            _ if view.code.s == 1 => "Point at a coefficient to read it.".into(),
            _ => "Point at a coefficient to read it, or press another square of the large matrix.".into(),
        };
        Ok(figure)
    },
    picture: |moment| {
        let view = moment.followed()?;
        let pattern = MatrixPattern::new(view);
        let square = pattern.square_of(view.group());
        let [from, to] = match moment.context.room.is_narrow() {
            true => [Anchor::bottom(square), Anchor::top(TABLE)],
            false => [Anchor::right(square), Anchor::left(Area::of(TABLE).row(2, 8))],
        };
        // A small room has no matrix for the arrow to start from.
        let opening = arrow(from, to, Pen::thin(Paint::Soft)).enter(Entrance::Draw).optional();
        Ok(beside_matrix(moment, MatrixNeed::Some, || pattern.sorted(), GroupEquationsTable::new(view).part())
            .with([opening]))
    },
    ..USUAL
};

pub const SYSTEM_ONE_ROW: CoopStep = CoopStep { phase: "Equations", ..SYSTEM };

pub const FIND_SUMS: CoopStep = CoopStep {
    name: "find-sums",
    phase: "Group",
    is_told: |run| run.r() > run.code.s,
    in_paper: "Lemmas 4 and 5.",
    words: |moment| {
        let view = moment.followed()?;
        let me = view.newcomer.node;
        let s = view.code.s;
        let others = &view.newcomer.others;
        let rest = match others[..] {
            [node] => format!(
                "Node {node}’s weight is {}, so its sum $σ$ does not. Each subtraction leaves one sum by itself.",
                view.code.rotation(node).gain
            ),
            _ => format!(
                "The sums of {} do not, since their weights all differ. That leaves as many equations as sums, with no other unknown.",
                numbered("node", others)
            ),
        };
        let caption = format!(
            "{} has node {me}’s cells as check {} has them, times its weight, {}. Subtract, and they cancel. {rest}",
            if others.len() == 1 { format!("Check {s}") } else { format!("From check {s} on, check $t$") },
            if others.len() == 1 { "0".into() } else { format!("$t − {s}$") },
            view.newcomer.own().gain,
        );
        let rows = view.equations().into_iter().filter(|check| check.t == s).take(MAX_LINES);
        Ok(Figure {
            equations: rows.map(|check| view.without_own(check.a)).collect(),
            ..Figure::new("Can it be solved? First, subtract to find the sums", caption)
        })
    },
    picture: |moment| {
        let view = moment.followed()?;
        let [s, r] = [view.code.s, view.r()];
        let mut table = GroupEquationsTable::new(view);
        for row in table.named().filter(|row| row % r >= s) {
            for &(column, value) in table.matrix.row(row) {
                let taken = view.field().mul(view.newcomer.own().gain, table.matrix.get(row - s, column));
                let wordings = [
                    format!("{value} − {taken}"),
                    format!("{value}−{taken}"),
                    view.field().sub(value, taken).to_string(),
                ];
                let tone = if table.tone(column) == Tone::Lost { Tone::Idle } else { table.tone(column) };
                table.rewritten.push(([row, column], wordings.into(), tone));
            }
        }
        let size = table.equations.len();
        table.outlined = table.named().step_by(r).map(|first| [first + s..first + r, 0..size]).collect();
        Ok(beside_sorted_matrix(view, table))
    },
    ..USUAL
};

pub const WHY_SOLVABLE: CoopStep = CoopStep {
    name: "why-solvable",
    phase: "Group",
    in_paper: "Lemmas 4 and 5.",
    words: |moment| {
        let view = moment.followed()?;
        let s = view.code.s;
        let me = view.newcomer.node;
        let start = if view.newcomer.others.is_empty() { "The" } else { "With the sums known, the" };
        let checks = format!(
            "{start} outlined checks, {}, hold nothing else but {} of node {me}",
            and(0..s),
            spelled(s, "cell")
        );
        let (title, rest) = match view.progress.solvable {
            true => (
                format!("{} mixes give {}", capital(&number(s)), spelled(s, "cell")),
                "Thanks to the shift their coefficients are not in proportion, so they determine the cells. Every group is like this one.".into(),
            ),
            false => (
                format!("Why it {}", view.context.claim(CoopVerdict::CannotBeSolved(me))),
                format!(
                    "They are copies of the same mix, so {}.",
                    view.context.claim(CoopVerdict::CellsCannotBeToldApart(me))
                ),
            ),
        };
        let own = view.equations().into_iter().take(s.min(MAX_LINES)).map(|check| view.only_own(check));
        Ok(Figure { equations: own.collect(), ..Figure::new(title, format!("{checks}. {rest}")) })
    },
    picture: |moment| {
        let view = moment.followed()?;
        let mut table = GroupEquationsTable::new(view);
        table.has_sums = true;
        table.outlined = vec![[0..view.code.s, 0..view.code.s]];
        Ok(beside_sorted_matrix(view, table))
    },
    ..USUAL
};

/// A group's table, with the whole matrix beside it in a wide room.
pub fn beside_sorted_matrix(view: NewcomerView, table: GroupEquationsTable) -> Part {
    beside_matrix(&view, MatrixNeed::Slight, || MatrixPattern::new(view).sorted(), table.part())
}

impl NewcomerView<'_> {
    /// Some unknowns, set equal to what the `rest` of their equation, which is known by then, comes to.
    fn leaves(&self, left: Side, rest: &[(usize, u8, usize)]) -> Equation {
        let cells = |&(node, scale, a): &(usize, u8, usize)| {
            self.newcomer
                .sum(node, a)
                .into_iter()
                .map(move |(weight, cell)| (self.field().neg(self.field().mul(scale, weight)), cell))
        };
        let known = Operand::new("known", ValueSource::Sum(rest.iter().flat_map(cells).collect()), Tone::Bare);
        Statement::Linear { left, right: vec![(1, known)], worked: false }.into()
    }

    /// Check s less the newcomer's weight times check 0, in which its own cells cancel.
    fn without_own(&self, a: usize) -> Equation {
        let own = self.newcomer.own().gain;
        let gap = |node: usize| self.field().sub(self.code.rotation(node).gain, own);
        let left = self.newcomer.others.iter().map(|&node| (gap(node), self.sum(node, a))).collect();
        let rest: Vec<_> = self.helpers.iter().map(|&node| (node, gap(node), a)).collect();
        self.leaves(left, &rest).remark(format!(
            "({}) − {own} × ({}), in row {}",
            self.symbols.check(self.code.s),
            self.symbols.check(0),
            self.symbols.row(a)
        ))
    }

    /// A check with every sum moved across.
    fn only_own(&self, ParityCheck { a, t }: ParityCheck) -> Equation {
        let left = self.newcomer.own_terms(a, t).into_iter().map(|(c, cell)| (c, self.cell(cell))).collect();
        let entry = |node: usize| {
            let (zeta, row) = self.code.rotation(node).entry(self.field(), t, a);
            (node, zeta, row)
        };
        let rest: Vec<_> = (0..self.n()).filter(|&node| node != self.newcomer.node).map(entry).collect();
        self.leaves(left, &rest).remark(self.symbols.check(t))
    }
}
