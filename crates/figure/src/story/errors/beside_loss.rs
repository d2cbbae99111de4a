//! Algorithm 2: one lost data node, and wrong cells in another.

use zigzag_codes::{
    Cell,
    zigzag::correct::{Finding, Search},
};

use super::{Beat, Hunt, columns::syndrome_operand};
use crate::{
    Equation, Figure,
    draw::Tone,
    story::{names::Operand, sheet::Sheet},
    words::{self, many, set},
};

/// For an error in `cell`, the entry of W in its row over the other entry.
pub(super) fn ratio(hunt: &Hunt, lost: usize, Cell { node, row }: Cell) -> u8 {
    let field = hunt.trial.shape.field;
    field.neg(field.div(hunt.code.coefficient(lost, row), hunt.code.coefficient(node, row)))
}

pub(super) fn narrate(figure: &mut Figure, sheet: &mut Sheet, hunt: &Hunt, beat: Beat) {
    let Search::BesideLoss { w, explanations } = &hunt.search else { return };
    let (code, names, field, t) = (&hunt.code, sheet.names, sheet.names.field, sheet.scene.scenario.lost[0]);
    let (raised, value) = (hunt.raised(w), |row: usize| hunt.trial.run.value(w[row]));
    let located = explanations.iter().find(|(j, _)| hunt.finding == Finding::Located(*j));
    sheet.rows.extend(raised.iter().take(8));
    match (beat, located) {
        (Beat::CrossCheck, _) => {
            let differ = |cell: &Cell| hunt.halves[0].get(*cell) != hunt.halves[1].get(*cell);
            let rows: Vec<usize> = hunt.trial.shape.column(t).filter(differ).map(|cell| cell.row).collect();
            let result = if rows.is_empty() {
                "Here they agree, so this damage goes unseen.".into()
            } else {
                format!(
                    "They differ in {}, so something is wrong, though not yet known where.",
                    words::numbered("row", &rows)
                )
            };
            figure.caption = format!(
                "Half of the survivors rebuild {}, and so does the other half. Rebuild it both ways and compare. {result}",
                names.node(t)
            );
        }
        (Beat::W, _) => {
            let x = raised.first().copied().unwrap_or(0);
            let terms = [
                (code.coefficient(t, x), syndrome_operand(hunt, 0, x)),
                (field.minus_one(), syndrome_operand(hunt, 1, x ^ code.vectors[t])),
            ];
            figure.equations = vec![names.define(Operand::new(format!("$w_{{{x}}}$"), value(x), Tone::Sum), &terms)];
            let result = if raised.is_empty() {
                "Here it is zero all through.".into()
            } else {
                format!("It is not zero in rows {}.", set(&raised))
            };
            figure.caption = format!(
                "Line the two copies up and subtract. The lost node cancels, so $W$ depends on the errors alone. {result}"
            );
        }
        (Beat::Column, Some((j, errors))) if errors.len() == 1 && raised.len() == 2 => {
            let spell = |x: usize| code.space.spell(x);
            let numbers = format!(
                "{} + {} + {} = {}",
                spell(raised[0]),
                spell(raised[1]),
                spell(code.vectors[t]),
                spell(code.vectors[*j])
            );
            figure.equations = vec![Equation::plain(format!("$x + x′ + v_{{{t}}} = v_{{{j}}}$")).with_numbers(numbers)];
            figure.caption = format!(
                "One error shows twice: in its own row, and where its zigzag took it. The step between rows {} and {} is the vector of {}, so the error is in that node.",
                raised[0],
                raised[1],
                names.node(*j)
            );
            sheet.focus = raised.iter().map(|&row| Cell::new(*j, row)).collect();
        }
        (Beat::Column, _) => {
            let line = |(j, errors): &(usize, Vec<(usize, u8)>)| {
                Equation::plain(format!("in {}: {}", names.node(*j), many(errors.len(), "error")))
            };
            let mut sorted: Vec<_> = explanations.iter().collect();
            sorted.sort_by_key(|(_, errors)| errors.len());
            figure.equations = sorted.into_iter().take(6).map(line).collect();
            figure.caption = match hunt.finding {
                Finding::Located(j) => format!("Each data node could have caused this $W$, with its own set of errors. {} needs the fewest, so the decoder takes that.", names.node(j)),
                Finding::Clean => "With $W$ zero, the decoder concludes that there is no error.".into(),
                Finding::Ambiguous => "Each data node could have caused this $W$, with its own set of errors. None needs fewer than all the others, so the decoder will not guess.".into(),
            };
        }
        (Beat::Row, Some((j, errors))) => {
            sheet.focus = errors.iter().map(|&(row, _)| Cell::new(*j, row)).collect();
            if let &[(x, amount)] = &errors[..] {
                let y = x ^ code.vectors[t] ^ code.vectors[*j];
                let ratio = |row: usize| ratio(hunt, t, Cell::new(*j, row));
                let numbers = format!("{}/{} = {}{}", value(x), value(y), ratio(x), names.modulus());
                figure.equations = vec![
                    Equation::plain(format!("$w_{{{x}}}/w_{{{y}}} = −β_{{{x},{t}}}/β_{{{x},{j}}}$"))
                        .with_numbers(numbers),
                ];
                figure.caption = format!(
                    "$β_{{x,j}}$ is the coefficient of $a_{{x,j}}$ in its zigzag. The ratio of the two entries depends on those alone, not on the size of the error. Row {x} gives {}, and row {y} would give {}. So {} is wrong, by {amount}.",
                    ratio(x),
                    field.inv(ratio(y)),
                    names.cell(Cell::new(*j, x)),
                );
            } else {
                let amounts = errors.iter().map(|&(row, amount)| {
                    Operand::new(format!("the error in {}", names.cell(Cell::new(*j, row))), amount, Tone::Corrupt)
                });
                figure.equations = vec![names.solution(amounts.take(4).collect())];
                figure.caption = format!(
                    "The rows of {} pair up along its zigzag, and the two entries of $W$ in a pair are two equations for that pair's errors.",
                    names.node(*j)
                );
            }
        }
        _ => {}
    }
}
