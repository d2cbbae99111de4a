//! The words of each step: a title that states its point, a caption, and any equation.

mod code;
mod finish;
mod groups;
mod overview;
mod practice;
mod solvable;

pub use groups::{counts, counts_single};
use zigzag_story::{
    Equation, Figure, Problem, Show,
    draw::matrix,
    summary,
    words::{count, many},
};

use super::{TABLES, beat::Beat, case::Case, repair::Telling};

/// A figure with just its words.
fn said(title: impl Into<String>, caption: impl Into<String>) -> Figure {
    Figure { title: title.into(), caption: caption.into(), ..Figure::default() }
}

/// Where a step is in the paper.
fn place_in_paper(beat: Beat) -> &'static str {
    match beat {
        Beat::Bound | Beat::BoundEach | Beat::Check => "Bound (1).",
        Beat::Checks => "Equation (8), with $ζ$ from (3) and (4).",
        Beat::Pair => "Equations (9) and (10).",
        Beat::Merge => "Equations (11) and (12).",
        Beat::Same | Beat::Trace | Beat::Groups => "$ℓ$ and $τ$ are (13) and (14).",
        Beat::Grow | Beat::RightSide => "Equation (15).",
        Beat::System => "This is $R$ of (20), with $D$ of (21) and $B$ of (22).",
        Beat::Cancel | Beat::Unlock => "Lemmas 4 and 5.",
        Beat::Shift | Beat::Send => "Equation (16).",
        Beat::Solve | Beat::SolveRest => "Equations (17) and (18).",
        Beat::Swap | Beat::ExchangeCell | Beat::Exchange => "Equation (19).",
        Beat::Reach => "Example 1.",
        _ => "",
    }
}

fn hint(case: &Case) -> String {
    let part = case.symbols.part();
    match case.beat {
        Beat::Rows | Beat::Checks | Beat::Reach if case.code.s > 1 => {
            format!("Click a digit to change the row, or another {part} to open it.")
        }
        Beat::Shift | Beat::ExchangeCell => "Click a row to work it out.".into(),
        Beat::Count | Beat::Grow | Beat::Same | Beat::Trace if case.telling == Telling::Summed && case.code.s > 1 => {
            "Click any row of the large matrix to start from that equation.".into()
        }
        Beat::Groups => "Click any group to choose it.".into(),
        Beat::RightSide => "Click an equation to work it out.".into(),
        Beat::Send | Beat::SolveRest | Beat::Swap | Beat::Exchange if case.h() > 1 => {
            format!("Click a newcomer’s name to follow it, or any node’s {part} to open its rows.")
        }
        _ => format!("Click a node’s name to fail it or bring it back, or one of its {part}s to open its rows."),
    }
}

fn tables(case: &Case) -> Figure {
    let rows = many(case.code.span, "row");
    let parts = many(case.code.instances, case.symbols.part());
    let caption = format!(
        "Each node holds {parts} of {rows}. This is the array at this step, with a column for each node; a question mark is a cell that is still lost."
    );
    Figure {
        hint: "Click a column’s heading to fail that node, or a cell to follow its row in the story.".into(),
        ..said("The whole array", caption)
    }
}

fn parity_matrices(case: &Case) -> Figure {
    let field = case.field();
    let check = |at: usize| case.trial.sum(&case.code.check(0, at / case.r(), at % case.r())).map_or(1, usize::from);
    let sums: Vec<usize> = (0..case.code.span * case.r()).map(check).collect();
    let formula = format!("$Σ_i A_i^t f_i = 0$  for $t = 0$ to {},  with $γ = {}$", case.r() - 1, field.gamma(1));
    let caption = format!(
        "Each is {0} × {0}, and acts on one instance $f_i$ of node $i$. $A_i$ advances digit $i$ of the row number, with the factor $γ^{{i+1}}$ where that digit is 0 (amber) and 1 elsewhere (blue).{1}",
        count(case.code.span),
        matrix::first_of(case.n()),
    );
    Figure {
        hint: matrix::HINT.into(),
        equations: vec![Equation::formula(formula, vec![0; sums.len()], sums)],
        ..said("The parity matrices", caption)
    }
}

fn of_beat(case: &Case) -> Result<Figure, Problem> {
    let follow = case.follow(case.me);
    Ok(match case.beat {
        Beat::Fail => overview::fail(case),
        Beat::Alone => overview::alone(case),
        Beat::Forward | Beat::Decode => overview::forward(case),
        Beat::Idea => overview::idea(case),
        Beat::IdeaSwap => overview::idea_swap(case),
        Beat::Bound => overview::bound(case),
        Beat::BoundEach => overview::bound_each(follow?),
        Beat::Rows => code::rows(case),
        Beat::Checks => code::checks(case)?,
        Beat::Shift => code::shift(follow?)?,
        Beat::Pair => code::pair(follow?),
        Beat::Merge => code::merge(follow?),
        Beat::Reach => code::reach(case),
        Beat::Count if case.telling == Telling::Single => groups::count_single(case),
        Beat::Count => groups::count_all(follow?),
        Beat::Grow => groups::grow(follow?),
        Beat::Same => groups::same(follow?),
        Beat::Trace => groups::trace(follow?),
        Beat::Groups => groups::sorted(follow?),
        Beat::System => groups::system(follow?),
        Beat::Cancel => solvable::cancel(follow?),
        Beat::Unlock => solvable::unlock(follow?),
        Beat::Send if case.telling == Telling::Single => finish::send_single(case),
        Beat::Send => finish::send(follow?)?,
        Beat::RightSide => finish::right_side(follow?),
        Beat::Solve => finish::solve(follow?),
        Beat::SolveRest => finish::solve_rest(follow?),
        Beat::Other => finish::others(follow?)?,
        Beat::Swap => finish::swap(follow?)?,
        Beat::ExchangeCell => finish::exchange_cell(follow?)?,
        Beat::Exchange => finish::exchange(case),
        Beat::Check => finish::check(case),
        Beat::TryDigit => practice::digit(follow?),
        Beat::TryGroup => practice::group(follow?),
    })
}

/// All of a step but its drawing.
pub fn figure(case: &Case) -> Result<Figure, Problem> {
    match case.context.view.show {
        TABLES => return Ok(tables(case)),
        Show::MATRICES => return Ok(parity_matrices(case)),
        _ => {}
    }
    let mut figure = of_beat(case)?;
    let place = place_in_paper(case.beat);
    if case.symbols.paper && !place.is_empty() && !matches!(case.telling, Telling::Overwhelmed) {
        figure.caption += &format!(" {place}");
    }
    if figure.hint.is_empty() {
        figure.hint = hint(case);
    }
    if matches!(case.beat, Beat::Fail | Beat::Check) {
        figure.notes.extend(summary::text(&case.trial, if case.beat == Beat::Check { usize::MAX } else { 0 }));
    }
    Ok(figure)
}
