//! The helpers send their sums, and the newcomers solve.

use zigzag_codes::coop::GroupUnknown;
use zigzag_story::{
    Equation, Figure, Problem,
    draw::*,
    equation::Statement,
    words::{agree, and, count, many, numbered, spelled},
};

use super::{solvable::beside_sorted_matrix, tools::click_a_newcomer};
use crate::coop::{
    claims::Traffic,
    moment::{BlocksInUse, RepairStage, StagesReached},
    names::primes,
    newcomer::NewcomerView,
    parts::{
        holdings::cards_with_followed,
        names::sums_key,
        network::network,
        system::{GroupEquationsTable, unknown_key},
    },
    step::{CoopStep, USUAL},
};

const PHASE: &str = "Download and solve";

pub const SEND: CoopStep = CoopStep {
    name: "send",
    phase: PHASE,
    in_paper: "Equation (16).",
    reached: Some(StagesReached::followed(RepairStage::Received)),
    words: |moment| {
        let view = moment.followed()?;
        let me = view.newcomer.node;
        let part = view.symbols.part();
        let what = match view.code.s {
            1 => format!("sends newcomer {me} its {part} {}, as it is", view.summed()[0]),
            _ => format!(
                "adds its {} as we saw, and sends newcomer {me} the {} $σ$: one {part}",
                and(view.summed()),
                view.in_units(Traffic::OnOneLink, 1, Some("sum"))
            ),
        };
        let title = format!(
            "Now the {} to newcomer {me}",
            agree(view.helpers.len(), "helper really sends", "helpers really send")
        );
        Ok(Figure::new(title, format!("So far everything was on paper. Now each helper {what}.")))
    },
    picture: |moment| Ok(network(moment, cards_with_followed(moment))),
    hint: click_a_newcomer,
    ..USUAL
};

pub const RIGHT_SIDE: CoopStep = CoopStep {
    name: "right-side",
    phase: PHASE,
    in_paper: "Equation (15).",
    words: |moment| {
        let view = moment.followed()?;
        let caption = format!(
            "In each equation, move the helpers’ {} to the right of the equals sign. They have arrived, so every right side is now just a number.",
            agree(view.code.s, "cells", "sums"),
        );
        Ok(Figure {
            equations: vec![view.equation(view.check)],
            ..Figure::new("The helpers’ numbers fill the right side", caption)
        })
    },
    picture: |moment| {
        let view = moment.followed()?;
        let table = with_right_sides(view)?;
        Ok(beside_sorted_matrix(view, table).timed([together("worked").and(long_pause()), together("other sides")]))
    },
    hint: |_| "Press an equation to work it out.".into(),
    ..USUAL
};

pub const SOLVE: CoopStep = CoopStep {
    name: "solve",
    phase: PHASE,
    in_paper: "Equations (17) and (18).",
    reached: Some(StagesReached::followed(RepairStage::Solving)),
    words: |moment| {
        let view = moment.followed()?;
        let me = view.newcomer.node;
        if !view.progress.solvable {
            let caption = format!(
                "Newcomer {me} has every right side, but many values of its cells fit them equally well. No more arithmetic can choose among them."
            );
            return Ok(Figure::new("This system has no single solution", caption));
        }
        let subgroups = view.equations().len() / view.r();
        let others = &view.newcomer.others;
        let besides = match others.len() * subgroups {
            0 => String::new(),
            sums => format!(
                ", and along the way {} of {}",
                many(sums, agree(view.code.s, "cell", "sum")),
                numbered("node", others)
            ),
        };
        let own = subgroups * view.code.s;
        let caption = format!(
            "Ordinary elimination gives {} of node {me}{besides}. Put them back into any equation, and it holds.",
            many(own, "cell")
        );
        Ok(Figure {
            equations: vec![view.put_back()],
            ..Figure::new(format!("Solving it gives {} of node {me}", spelled(own, "cell")), caption)
        })
    },
    picture: |moment| {
        let view = moment.followed()?;
        let mut table = with_right_sides(view)?;
        let solution = |column: usize| {
            let operand = view.unknown(table.unknowns[column]);
            let (text, tone) = match table.unknowns[column] {
                _ if !view.progress.solvable => ("?".into(), Tone::Lost),
                GroupUnknown::Own(_) => (operand.value(&view.trial)?.to_string(), Tone::Rebuilt),
                GroupUnknown::Sum { .. } => (operand.value(&view.trial)?.to_string(), Tone::Sum),
            };
            let tile = Tile::new(&text, tone).part().named(("solution", column)).group("solution");
            Ok(tile.enter(Entrance::From(unknown_key(&operand.name))).spot(&format!("{} = {text}", operand.name), None))
        };
        let solutions = table.named().map(solution).collect::<Result<Vec<_>, Problem>>()?;
        table.foot = (!solutions.is_empty()).then(|| (label(TextStyle::REMARK, "solution"), solutions));
        table.has_sums = true;
        table.outlined.clear();
        Ok(beside_sorted_matrix(view, table).timed([pause(), staggered("solution")]))
    },
    ..USUAL
};

pub const SOLVE_REST: CoopStep = CoopStep {
    name: "solve-rest",
    phase: PHASE,
    in_paper: "Equations (17) and (18).",
    reached: Some(StagesReached::followed(RepairStage::Solved)),
    words: |moment| {
        let view = moment.followed()?;
        let me = view.newcomer.node;
        let rest = count(view.newcomer.groups() - 1);
        if !view.progress.solvable {
            let gain = if view.newcomer.shifts {
                "It gets none of its cells.".into()
            } else {
                format!("All that it learns of itself is the sum {}.", view.symbols.sums(view.newcomer, me)[0])
            };
            return Ok(Figure::new(
                format!("Newcomer {me} is stuck"),
                format!("The other {rest} groups fall short in the same way. {gain}"),
            ));
        }
        let spare: Vec<usize> =
            view.newcomer.others.iter().copied().filter(|node| !view.lost().contains(node)).collect();
        let unasked = if spare.is_empty() {
            String::new()
        } else {
            format!(" The sums of {} are thrown away.", numbered("node", &spare))
        };
        let by_product = match view.h() {
            1 => " That is the whole node: with no other newcomer, there is nothing to exchange.".into(),
            h => format!(
                " Newcomer {me} also has {}, which it does not need itself.",
                agree(h - 1, "the other lost node’s sums", "the other lost nodes’ sums")
            ),
        };
        Ok(Figure::new(
            format!("All {} groups give {}", count(view.newcomer.groups()), view.own_names()),
            format!("The other {rest} groups are solved in the same way.{by_product}{unasked}"),
        ))
    },
    picture: |moment| Ok(network(moment, cards_with_followed(moment))),
    hint: click_a_newcomer,
    ..USUAL
};

pub const OTHERS: CoopStep = CoopStep {
    name: "others",
    phase: PHASE,
    is_told: |run| run.h() > 1,
    blocks_in_use: BlocksInUse::SummedByOthers,
    reached: Some(StagesReached::all(RepairStage::Solved)),
    words: |moment| {
        let view = moment.followed()?;
        let partner = view.partner()?;
        let node = partner.newcomer.node;
        let part = view.symbols.part();
        let last = &partner.summed()[view.code.s - 1];
        let who = if view.h() == 2 { format!("Newcomer {node} does") } else { "Each other newcomer does".into() };
        if view.code.s == 1 {
            let caption = format!(
                "Newcomer {node} fetches {part} {last} from every helper, and decodes it. Now each newcomer holds one {part} of every lost node."
            );
            return Ok(Figure::new(format!("{who} the same with another {part}"), caption));
        }
        let shift = if partner.newcomer.shifts {
            format!(", shifted along its own digit, {node} (marked {})", primes(partner.newcomer.u))
        } else {
            String::new()
        };
        let ending = match partner.progress.solvable {
            true => format!(
                "That is why a node has {}: {} that all newcomers use, and one more for each.",
                view.own_blocks(),
                view.code.s - 1
            ),
            false if view.progress.solvable => {
                format!("It is stuck, although newcomer {} was not.", view.newcomer.node)
            }
            false => "It is stuck too.".into(),
        };
        let title = if view.h() == 2 {
            format!("{who} the same, with {last} and digit {node}")
        } else {
            format!("{who} the same, with its own {part} and digit")
        };
        Ok(Figure::new(title, format!("Newcomer {node} asks for sums of {}{shift}. {ending}", and(partner.summed()))))
    },
    ..USUAL
};

/// The group's table with a number on the right of each equation. The helpers' sums merge into the one in view.
fn with_right_sides(view: NewcomerView) -> Result<GroupEquationsTable, Problem> {
    let mut table = GroupEquationsTable::new(view);
    let right_side = |row_number: usize| {
        let check = table.equations[row_number];
        let tile = Tile::new(view.right_side(check)?, Tone::Read).part().fill().named(("right side", row_number));
        let sums = view.helpers.iter().map(|&helper| sums_key(view.newcomer.node, helper));
        let tile = match check == view.check {
            true => tile.enter(Entrance::Merge(sums.collect())).group("worked"),
            false => tile.group("other sides"),
        };
        Ok(row(Space::Small, [label(TextStyle::REMARK, "="), tile]))
    };
    table.right_sides = table.named().map(right_side).collect::<Result<_, Problem>>()?;
    Ok(table)
}

impl NewcomerView<'_> {
    /// The equation in view, with its solution put in.
    fn put_back(&self) -> Equation {
        let mut equation = self.equation(self.check);
        let Statement::Linear { left, .. } = &equation.statement else { return equation };
        let numbers: Option<Vec<(u8, u8)>> =
            left.iter().map(|(c, operand)| Some((*c, operand.value(&self.trial).ok()?))).collect();
        if let (Some(numbers), Ok(side)) = (numbers, self.right_side(self.check)) {
            let products: Vec<String> = numbers.iter().map(|(c, value)| format!("{c}·{value}")).collect();
            let formula = format!("{} = {side}{}", products.join(" + "), self.trial.names().modulus());
            equation = Equation::formula(formula, vec![self.field().dot(numbers).into()], vec![side.into()])
                .remark(self.equation_name(self.check));
        }
        equation
    }

    /// The blocks that this newcomer solves for.
    fn own_names(&self) -> String {
        and((0..self.code.s).map(|w| self.symbols.block(self.newcomer.node, self.newcomer.instance(w))))
    }
}
