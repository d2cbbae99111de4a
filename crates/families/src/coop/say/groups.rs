//! Counting the equations, and finding their groups.

use zigzag_codes::{
    Matrix, Rounds,
    coop::{Newcomer, Summing, Unknown},
};
use zigzag_story::{
    Edit, Equation, Figure, Operand, Probe,
    draw::Tone,
    equation::{Claim, Side, Source},
    words::{agree, and, capital, count, many, number, numbered, share, spelled},
};

use super::said;
use crate::coop::case::{Case, Check, Follow};

impl Follow<'_> {
    /// The order in which the group's equations and unknowns join the equation in view.
    pub fn rounds(&self) -> Rounds {
        let start = self.equations().iter().position(|&check| check == self.check).unwrap_or(0);
        self.newcomer.recover_matrix(self.group()).rounds(start)
    }

    /// The helpers' digits that the number ℓ stands for.
    pub fn setting_name(&self, ell: usize) -> String {
        let a = self.newcomer.rows(ell * self.code.s)[0];
        let digits: Vec<String> =
            self.helpers.iter().map(|&node| self.code.rotation(node).digit(a).to_string()).collect();
        if self.symbols.paper { format!("$ℓ$ = {ell}") } else { digits.join(" ") }
    }

    pub fn group_name(&self, group: usize) -> String {
        let setting = self.setting_name(group / self.code.s);
        let sum = group % self.code.s;
        if self.symbols.paper {
            format!("{setting}, $τ$ = {sum}")
        } else {
            format!("with helpers’ digits {setting} and sum {sum}")
        }
    }

    /// The edit that brings a group into view.
    pub fn open(&self, group: usize) -> Edit {
        Edit::Row(Some(self.newcomer.rows(group)[0]))
    }

    pub fn equation_name(&self, Check { a, t }: Check) -> String {
        let check = self.symbols.check(t);
        if self.code.s == 1 { check } else { format!("{check} of row {}", self.symbols.row(a)) }
    }

    /// One entry of a group's matrix, in words.
    pub fn describe(&self, check: Check, unknown: Unknown, coefficient: u8) -> String {
        format!(
            "In {}, the unknown {} has the coefficient {coefficient}.",
            self.equation_name(check),
            self.unknown(unknown).name
        )
    }

    /// Whose digits the checks change on their way to an unknown.
    pub fn absent(&self) -> &'static str {
        match (self.newcomer.others.len(), self.newcomer.others.iter().all(|node| self.lost().contains(node))) {
            (0, _) => "lost node’s",
            (_, true) => "lost nodes’",
            _ => "absent nodes’",
        }
    }

    /// The blocks that are unknown to the newcomer.
    fn unknown_blocks(&self) -> Vec<String> {
        let own = (0..self.code.s).map(|w| self.symbols.block(self.newcomer.node, self.newcomer.instance(w)));
        own.chain(self.newcomer.others.iter().map(|&node| self.symbols.sigma(self.newcomer, node))).collect()
    }

    fn rank_with(&self, summing: Summing) -> usize {
        let newcomer = Newcomer::new(&self.code, self.lost(), &self.helpers, self.newcomer.u, summing);
        Follow { newcomer: &newcomer, ..*self }.rank()
    }
}

fn verdict(rank: usize, unknowns: usize) -> String {
    if rank == unknowns {
        format!("Rank {}: one solution", count(rank))
    } else {
        format!("Rank {}: {} short", count(rank), count(unknowns - rank))
    }
}

/// What stands beside the whole matrix, of which `drawn` equations are drawn.
pub fn counts(follow: Follow, drawn: usize) -> Vec<[String; 2]> {
    let span = follow.code.span;
    let equations = span * follow.r();
    let blocks = follow.unknown_blocks();
    let some = if drawn < equations { format!("; {} are drawn", count(drawn)) } else { String::new() };
    let contrast = match (follow.code.s, follow.progress.solvable) {
        (1, _) => "no equation follows from the others".into(),
        (_, true) => format!("with the shift off, only {}", count(follow.rank_with(Summing::Unshifted))),
        (_, false) => format!(
            "with the {}, {}",
            if follow.newcomer.shifts { "weights" } else { "shift on" },
            count(follow.rank_with(Summing::Shifted))
        ),
    };
    vec![
        [many(equations, "equation"), format!("{} × {}{some}", many(span, "row"), many(follow.r(), "check"))],
        [
            many(span * blocks.len(), "unknown"),
            format!("{}{}", and(&blocks), if span > 1 { format!(": {} each", count(span)) } else { String::new() }),
        ],
        [verdict(follow.rank(), span * blocks.len()), contrast],
    ]
}

pub fn counts_single(case: &Case, matrix: &Matrix) -> Vec<[String; 2]> {
    let rest = matrix.width() - case.code.span;
    let others = if rest > 0 { format!(", and {} that nobody is asked for", count(rest)) } else { String::new() };
    vec![
        [many(matrix.height(), "equation"), format!("{} × {}", many(case.unit(), "row"), many(case.r(), "check"))],
        [
            many(matrix.width(), "unknown"),
            format!("node {}’s {}{others}", case.lost()[0], many(case.code.span, "cell")),
        ],
        [verdict(matrix.rank(), matrix.width()), "no equation follows from the others".into()],
    ]
}

pub fn count_single(case: &Case) -> Figure {
    let caption = format!(
        "Each row of this matrix is one of those checks, with a dot for each unknown in it. They have one solution, so {} of each helper’s rows is all that the newcomer needs.",
        share(1, case.code.s),
    );
    said("Those checks are enough", caption)
}

pub fn count_all(follow: Follow) -> Figure {
    let equations = follow.code.span * follow.r();
    let me = follow.newcomer.node;
    let others = &follow.newcomer.others;
    let known = if follow.code.s == 1 { "cells" } else { "sums" };
    let besides = if others.is_empty() {
        String::new()
    } else {
        format!(
            ", and the {known} of {}, which {} nothing",
            numbered("node", others),
            agree(others.len(), "sends", "send")
        )
    };
    let lead = match follow.code.s {
        1 => format!("Newcomer {me} takes the checks of {} {}.", follow.symbols.part(), follow.summed()[0]),
        _ => "Each summed check is one equation: a row of this matrix, with a dot for each unknown.".into(),
    };
    let title = format!("{} in {}", many(equations, "equation"), many(equations, "unknown"));
    let title = if follow.progress.solvable {
        title
    } else {
        format!("{title}, but only {} are independent", count(follow.rank()))
    };
    said(title, format!("{lead} The helpers will send their {known}. That leaves node {me}’s own cells{besides}."))
}

pub fn grow(follow: Follow) -> Figure {
    let size = follow.rounds().rows.iter().flatten().count();
    let caption = format!(
        "Start with any equation, and mark its unknowns. Collect every equation that shares one, and repeat. Soon none joins: these {} have {} that appear nowhere else. They are a group.",
        many(size, "equation"),
        many(follow.rounds().columns.iter().flatten().count(), "unknown"),
    );
    said(format!("One equation pulls in only {}", spelled(size - 1, "other")), caption)
}

pub fn same(follow: Follow) -> Figure {
    let s = follow.code.s;
    let caption = format!(
        "Check $t$ reaches an unknown by $t$ {} in the {} digits, and none in a helper’s; the shift moves a cell alike in every check. So two equations that reach the same unknown agree in the helpers’ digits, and in the sum of the other digits and $t$, mod {s}.",
        if s == 2 { "flips" } else { "steps" },
        follow.absent(),
    );
    said("What stayed the same in the group?", caption)
}

pub fn sorted(follow: Follow) -> Figure {
    let groups = follow.newcomer.groups();
    let s = follow.code.s;
    let caption = format!(
        "The helpers’ digits can be set in {} ways, and that sum in {s}. Sort the equations and unknowns by the two, and every dot falls into one of {} small squares, each a system by itself. That saves work, not traffic.",
        count(groups / s),
        count(groups),
    );
    said(format!("So one large system falls apart into {} small ones", count(groups)), caption)
}

pub fn system(follow: Follow) -> Figure {
    let newcomer = follow.newcomer;
    let equations = follow.equations();
    let size = equations.len();
    let rank = newcomer.rank(follow.group());
    let own = size / follow.r() * follow.code.s;
    let rest = if own < size {
        format!(
            ", and the rest are {} of {}",
            agree(follow.code.s, "cells", "sums"),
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
        true => format!("Its rank is {}, so it has one solution once its right side is known.", count(size)),
        false => format!("In each outlined part the columns are in proportion, so its rank is only {}.", count(rank)),
    };
    let name = if follow.code.s == 1 {
        "its system".into()
    } else if follow.symbols.paper {
        format!("group {}", follow.group_name(follow.group()))
    } else {
        "one group".into()
    };
    let mut figure = said(
        capital(&format!("{name}, opened: {} in {}", many(size, "equation"), many(size, "unknown"))),
        format!("These are its coefficients. {columns} {ending}"),
    );
    figure.hint = match follow.context.pointer.probe {
        Some(Probe::Entry(row, column)) if row.max(column) < size => follow.describe(
            equations[row],
            newcomer.unknowns(follow.group())[column],
            newcomer.recover_matrix(follow.group()).get(row, column),
        ),
        _ if follow.code.s == 1 => "Point at a coefficient to read it.".into(),
        _ => "Point at a coefficient to read it, or click another square of the large matrix.".into(),
    };
    figure
}

impl Follow<'_> {
    /// Some unknowns, set equal to what the `rest` of their equation, which is known by then, comes to.
    fn leaves(&self, left: Side, rest: &[(usize, u8, usize)]) -> Equation {
        let cells = |&(node, scale, a): &(usize, u8, usize)| {
            self.newcomer
                .sum(node, a)
                .into_iter()
                .map(move |(weight, cell)| (self.field().neg(self.field().mul(scale, weight)), cell))
        };
        let known = Operand::new("known", Source::Sum(rest.iter().flat_map(cells).collect()), Tone::Bare);
        Claim::Linear { left, right: vec![(1, known)], worked: false }.into()
    }

    /// Check s less the newcomer's weight times check 0, in which its own cells cancel.
    fn without_own(&self, a: usize) -> Equation {
        let own = self.newcomer.own().gain;
        let gap = |node: usize| self.field().sub(self.code.rotation(node).gain, own);
        let left = self.newcomer.others.iter().map(|&node| (gap(node), self.sum(node, a))).collect();
        let rest: Vec<_> = self.helpers.iter().map(|&node| (node, gap(node), a)).collect();
        self.leaves(left, &rest).remark(format!(
            "{} − {own} × {}",
            self.symbols.check(self.code.s),
            self.symbols.check(0)
        ))
    }

    /// A check with every sum moved across.
    fn only_own(&self, Check { a, t }: Check) -> Equation {
        let left = self.newcomer.own_terms(a, t).into_iter().map(|(c, cell)| (c, self.cell(cell))).collect();
        let entry = |node: usize| {
            let (zeta, row) = self.code.rotation(node).entry(self.field(), t, a);
            (node, zeta, row)
        };
        let rest: Vec<_> = (0..self.n()).filter(|&node| node != self.newcomer.node).map(entry).collect();
        self.leaves(left, &rest).remark(format!("then {}", self.symbols.check(t)))
    }
}

pub fn unlock(follow: Follow) -> Figure {
    let me = follow.newcomer.node;
    let s = follow.code.s;
    let checks = follow.equations();
    let has_others = !follow.newcomer.others.is_empty();
    let first = match has_others {
        true => format!(
            "Check {s} has node {me}’s cells just as check 0 does, times its weight. Subtract, and they cancel; the sums $σ$ do not, since their node has another weight. Doing so in every row finds the sums. "
        ),
        false => String::new(),
    };
    let mixes = format!(
        "{} {} are {}",
        if has_others { "Then" } else { "The" },
        if has_others { format!("checks {}", and(0..s)) } else { "checks".into() },
        number(s)
    );
    let (title, rest) = match follow.progress.solvable {
        true => (
            "Why it can always be solved",
            format!("{mixes} different mixes of {}, thanks to the shift.", spelled(s, "cell")),
        ),
        false => {
            ("Why it cannot be solved", format!("{mixes} copies of the same mix, so the cells cannot be told apart."))
        }
    };
    let own = checks[..s.min(3)].iter().map(|&check| follow.only_own(check));
    Figure {
        equations: has_others.then(|| follow.without_own(checks[0].a)).into_iter().chain(own).collect(),
        ..said(title, first + &rest)
    }
}
