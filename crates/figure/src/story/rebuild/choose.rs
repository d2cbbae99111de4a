//! The steps that say which rows are read, and why those.

use zigzag_codes::zigzag::{Space, Zigzag, rebuild::Choice};

use super::{Beat, Rebuild, Way};
use crate::{
    Equation, Figure,
    link::Scenario,
    story::sheet::Sheet,
    trial::Construction,
    words::{self, count, many, set},
};

type RowTest = Box<dyn Fn(usize) -> bool>;

/// The rows that a step singles out, if it does.
pub(super) fn rows(story: &Rebuild, s: &Scenario, beat: &Beat) -> Option<(Space, RowTest)> {
    let (space, chosen): (Space, Vec<bool>) = match (&story.trial.code, story.way, beat) {
        (Construction::Zigzag(code), Way::Algorithm1(choice), Beat::Subspace) => {
            (code.space, code.optimal_subspace(&s.lost, choice))
        }
        (Construction::Zigzag(code), Way::Algorithm1(choice), Beat::Cosets | Beat::Read) => {
            (code.space, (0..code.space.size()).map(|row| code.in_x(choice, row)).collect())
        }
        (Construction::AnyNode(code), Way::AnyNode, Beat::Read) => {
            let read = story.trial.run.ledger.rows_read(s.survivors()[0]);
            (code.space, (0..code.space.size()).map(|row| read.binary_search(&row).is_ok()).collect())
        }
        // A zigzag is a change of digits, so they are shown wherever one is followed.
        (Construction::Zigzag(code), Way::Algorithm1(_) | Way::Manual, Beat::Solve(_))
        | (Construction::Zigzag(code), _, Beat::Encode(_) | Beat::Pick) => (code.space, vec![false; code.space.size()]),
        _ => return None,
    };
    Some((space, Box::new(move |row| chosen[row])))
}

fn algorithm_1(figure: &mut Figure, sheet: &Sheet, code: &Zigzag, choice: Choice, beat: &Beat) {
    let (s, names, space) = (sheet.scene.scenario, sheet.names, code.space);
    let (u, v) = (space.spell(choice.u), space.spell(code.vectors[choice.anchor]));
    let rows = |test: &dyn Fn(usize) -> bool| set((0..space.size()).filter(|&row| test(row)));
    let (aligned, others): (Vec<usize>, Vec<usize>) =
        s.survivors().into_iter().filter(|&j| j < s.k).partition(|&j| code.drift(choice, j) == 0);
    match beat {
        Beat::Subspace => {
            let z = code.optimal_subspace(&s.lost, choice);
            let members = set((0..space.size()).filter(|&row| z[row]).map(|row| space.spell(row)));
            figure.equations = vec![
                Equation::plain(format!("$Z$ = span{{$v_j − v$}} = {members}"))
                    .with_numbers(format!("$v$ = {v}, the vector of {}", names.node(choice.anchor))),
            ];
            let rest = if others.is_empty() {
                "No lost node's difference lies in $Z$.".into()
            } else {
                format!(
                    "Taking in {} too would not leave a solvable choice, so {} will read more.",
                    names.nodes(&others),
                    words::agree(others.len(), "it", "they")
                )
            };
            figure.caption = format!(
                "Algorithm 1, line 1: a zigzag steps between {} by differences that span $Z$, so a set of rows closed under $Z$ keeps it inside. {rest}",
                if aligned.len() == 1 {
                    "the nodes kept in step (here only one)".into()
                } else {
                    names.nodes(&aligned)
                }
            );
        }
        Beat::Cosets => {
            let coset = |c: usize| {
                Equation::plain(format!(
                    "$X_{{{c}}}$ = {{$x$ : $x·u = {c}$}} = {}{}",
                    rows(&|row| space.dot(row, choice.u) == c),
                    if c < choice.e { ", in $X$" } else { "" }
                ))
            };
            figure.equations = (0..space.r).map(coset).collect();
            let drifts = words::and(s.lost.iter().map(|&i| code.drift(choice, i)));
            figure.caption = format!(
                "Algorithm 1, line 2: $u$ = {u} is orthogonal to $Z$, but gives {drifts}, not 0, for the lost $v_i − v$. So $u$ sorts the rows into {} cosets, and each parity reaches the lost cells in different ones.",
                space.r
            );
        }
        Beat::Read => {
            let levels = if choice.e == 1 { "= 0".into() } else { format!("∈ {}", set(0..choice.e)) };
            figure.equations = vec![
                Equation::plain(format!("$X$ = {{$x$ : $x·u$ {levels}}} = {}", rows(&|row| code.in_x(choice, row))))
                    .with_numbers(format!("with $u$ = {u}, and rows $x$ written in base {}", space.r)),
            ];
            let parities = if code.vectors[choice.anchor] == 0 {
                "Read the same rows of the parities.".into()
            } else {
                format!("Parity $l$ reads $X + l·v$, with $v$ = {v}.")
            };
            figure.caption = if others.is_empty() {
                format!(
                    "Read only the outlined rows, $X$, of each surviving data node. {parities} The vector $u$ is chosen so that each parity cell read is a sum of lost cells and cells that were read, and no others."
                )
            } else {
                format!(
                    "Algorithm 1, line 3: parity $l$ reads the rows $X + l·v$, and the data nodes read what those zigzags cross: only $X$ in {}, but more in {}.",
                    names.nodes(&aligned),
                    names.nodes(&others)
                )
            };
        }
        _ => {}
    }
}

pub(super) fn narrate(figure: &mut Figure, story: &Rebuild, sheet: &Sheet, beat: &Beat) {
    let (s, ledger) = (sheet.scene.scenario, &story.trial.run.ledger);
    match (&story.trial.code, story.way, beat) {
        (Construction::Zigzag(code), Way::Algorithm1(choice), _) => algorithm_1(figure, sheet, code, choice, beat),
        (Construction::AnyNode(code), Way::AnyNode, Beat::Read) => {
            let (lost, rows) = (s.lost[0], set(ledger.rows_read(s.survivors()[0])));
            let (test, why) = match (code.deciding_digit(lost), lost.checked_sub(s.k)) {
                (None, _) => (
                    "$x$ has an even number of ones".into(),
                    "The zigzags of the other data nodes stay inside these rows.",
                ),
                (Some(digit), None) => (
                    format!("$x_{{{digit}}} = 0$"),
                    "Only the lost node's zigzag changes that digit, so the others stay inside these rows.",
                ),
                (Some(_), Some(i)) if code.long => (
                    format!("$x_1 = {i}$"),
                    "The other parity reads the other block, where it holds the same unread cells as the lost one.",
                ),
                (Some(_), Some(i)) => (
                    format!("$x_1 = {i}$"),
                    "In that block the other parities hold the same unread cells as the lost one, so those will cancel.",
                ),
            };
            figure.equations = vec![
                Equation::plain(format!("{{$x$ : {test}}} = {rows}"))
                    .with_numbers(format!("with rows $x$ written in base {}", s.r)),
            ];
            figure.caption = format!("The survivors read {} of their rows. {why}", words::share(1, s.r));
        }
        (_, Way::Decode, Beat::Read) => {
            let sources: Vec<usize> = (0..s.n()).filter(|&node| !ledger.rows_read(node).is_empty()).collect();
            figure.caption = format!(
                "Read all of {}: {} cells. In an MDS code any {} determine the rest, and each parity cell is one equation for the lost ones.",
                sheet.names.nodes(&sources),
                count(ledger.total().read),
                many(s.k, "node"),
            );
        }
        _ => {}
    }
}
