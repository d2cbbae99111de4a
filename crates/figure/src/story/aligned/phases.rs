//! The three phases, drawn as the array beside the table of what the repairer holds.

use zigzag_codes::{Cell, Term, align::Helper};

use super::{Alignment, Beat};
use crate::{
    Edit, Figure,
    draw::{
        GAP, Motion, Tile, Tone, offset,
        table::{Grid, Head, Table},
    },
    story::{map, names::Operand, sheet::Sheet},
    words::{self, count, many},
};

/// A story with the row that is being followed.
struct Follow<'a> {
    story: &'a Alignment,
    names: crate::story::Names,
    half: usize,
    /// Which of the N/2 sums.
    i: usize,
}

impl Follow<'_> {
    fn helper(&self, at: usize) -> &Helper {
        let scheme = &self.story.scheme;
        scheme.carriers.get(at).unwrap_or_else(|| &scheme.interferers[at - 2].helper)
    }

    /// An entry of the repairer's table: a column for each helper, and then u and v.
    fn operand(&self, column: usize, i: usize) -> Operand {
        let (aligned, run) = (&self.story.aligned, &self.story.trial.run);
        match column.checked_sub(aligned.received.len()) {
            None => Operand::new(
                self.names.sum(aligned.received[column].0, i),
                run.value(aligned.received[column].1[i]),
                Tone::Sum,
            ),
            Some(which) => Operand::new(
                format!("${}_{{{i}}}$", ["u", "v"][which]),
                run.value(aligned.clean[which * self.half + i]),
                Tone::Sum,
            ),
        }
    }

    fn operands(&self, terms: &[(u8, (usize, usize))]) -> Vec<(u8, Operand)> {
        terms.iter().map(|&(c, (column, i))| (c, self.operand(column, i))).collect()
    }

    /// The entries that make u_i or v_i.
    fn cancelling(&self, which: usize) -> Vec<(u8, (usize, usize))> {
        let (field, minus) = (self.names.field, self.names.field.neg(self.story.scheme.sign));
        let mut terms = vec![(1, (which, self.i))];
        for (l, factor) in self.story.aligned.factors.iter().enumerate() {
            let row = if which == 0 { &[(self.i, 1)] } else { factor.row(self.i) };
            terms.extend(row.iter().map(|&(j, c)| (field.mul(minus, c), (l + 2, j))));
        }
        terms
    }
}

/// Narrates a step of the three phases, and returns the entries of the repairer's table that it uses.
fn narrate(figure: &mut Figure, sheet: &mut Sheet, follow: &Follow, beat: Beat) -> Vec<(usize, usize)> {
    let Follow { story, names, half, i } = *follow;
    let (trial, lost, helpers) = (&story.trial, story.scheme.lost, story.aligned.received.len());
    let interferers: Vec<usize> = story.scheme.interferers.iter().map(|l| l.helper.node).collect();
    let first_write = story.aligned.solved[0].op() + 2;
    let terms_of =
        |node: usize, row: &[(usize, u8)]| row.iter().map(|&(row, c)| (c, Cell::new(node, row))).collect::<Vec<Term>>();
    match beat {
        Beat::Download(at) => {
            let helper = follow.helper(at);
            let terms = terms_of(helper.node, helper.matrix.row(i));
            figure.equations = vec![names.define(follow.operand(at, i), &names.operands(trial, &terms, 0))];
            figure.caption = format!(
                "{} reads {} and sends {} $y$, one for each row of its repair matrix.",
                names.node(helper.node),
                many(trial.run.ledger.rows_read(helper.node).len(), "cell"),
                many(half, "sum")
            );
            sheet.focus = terms.into_iter().map(|(_, cell)| cell).collect();
            vec![(at, i)]
        }
        Beat::DownloadRest => {
            figure.equations = vec![names.solution((2..helpers).map(|at| follow.operand(at, i)).collect())];
            figure.caption = format!(
                "The first two downloads hold the lost node, but mixed with cells of {}: the interference. So {} {} sums too, in just the form in which {} mixed in.",
                names.nodes(&interferers),
                words::agree(interferers.len(), "that node", "those nodes"),
                words::agree(interferers.len(), "sends", "send"),
                words::agree(interferers.len(), "it is", "they are"),
            );
            Vec::new()
        }
        Beat::Cancel(which) => {
            let (terms, result) = (follow.cancelling(which), follow.operand(helpers + which, i));
            let left = terms_of(lost, story.scheme.useful.row(which * half + i));
            let meaning = names.define(result.clone(), &names.operands(trial, &left, 0)).with_numbers("");
            figure.equations = vec![names.define(result, &follow.operands(&terms)), meaning];
            figure.caption = match which {
                0 => "The interference in the first download is exactly what the other helpers sent. Taking it away leaves an equation in lost cells alone.".into(),
                _ => "In the second download the interference is scaled, but it is still a combination of the same sums: it is aligned. So it cancels with nothing more sent.".into(),
            };
            sheet.focus = left.into_iter().map(|(_, cell)| cell).collect();
            terms.into_iter().map(|(_, entry)| entry).chain([(helpers + which, i)]).collect()
        }
        Beat::CancelRest => {
            figure.caption = format!(
                "The other rows cancel in the same way. That leaves {0} equations, $u$ and $v$, in the {0} lost cells and nothing else.",
                count(2 * half)
            );
            Vec::new()
        }
        Beat::Recover => {
            sheet.ops = 0..first_write;
            let (cell, row) = (Cell::new(lost, 0), story.aligned.inverse.row(0));
            let terms: Vec<_> = row.iter().map(|&(j, c)| (c, (helpers + j / half, j % half))).collect();
            figure.equations = vec![names.define(names.operand(trial, cell, first_write), &follow.operands(&terms))];
            figure.caption = "The equations $u$ and $v$ are independent, so their matrix has an inverse. Its first row gives the first lost cell.".into();
            sheet.focus = vec![cell];
            terms.into_iter().map(|(_, entry)| entry).collect()
        }
        Beat::RecoverRest => {
            sheet.ops = first_write..trial.plan.end();
            let rest = trial.shape.column(lost).skip(1).take(9).map(|cell| names.operand(trial, cell, sheet.ops.end));
            figure.equations = vec![names.solution(rest.collect())];
            figure.caption = format!("The other rows of the inverse give the other {}.", many(2 * half - 1, "cell"));
            Vec::new()
        }
        Beat::Operations | Beat::Check => {
            sheet.ops = trial.plan.end()..trial.plan.end();
            Vec::new()
        }
        _ => Vec::new(),
    }
}

pub(super) fn draw(figure: &mut Figure, sheet: &mut Sheet, story: &Alignment, beat: Beat) {
    let (half, helpers) = (story.trial.shape.rows / 2, story.aligned.received.len());
    // By default, follow the first sum that really is one.
    let usual = (0..half).find(|&i| story.scheme.carriers[0].matrix.row(i).len() > 1).unwrap_or(0);
    let follow = Follow { story, names: sheet.names, half, i: sheet.scene.view.row.map_or(usual, |row| row % half) };
    let used = narrate(figure, sheet, &follow, beat);
    let (mut panels, place) = sheet.draw();
    if beat < Beat::Download(0) {
        figure.panels = vec![panels];
        return;
    }

    // The step in which each entry of the table appears.
    let arrival = |column: usize, i: usize| match column.checked_sub(helpers) {
        None if column < 2 => Beat::Download(column),
        None => Beat::DownloadRest,
        Some(which) if i == follow.i => Beat::Cancel(which),
        Some(_) => Beat::CancelRest,
    };
    let rows = map::window(half, 12, None, [follow.i].into_iter().chain(used.iter().map(|&(_, i)| i)));
    let room = panels.last().map_or(0.0, |array| array.height) - 74.0;
    let mut table = Table {
        breaks: map::breaks(&rows),
        ..Table::fitting("At the repairer", rows.len().max(4), room.min(44.0 * rows.len().max(4) as f32)).titled()
    };
    table.heads =
        story.aligned.received.iter().map(|(node, _)| Head::new(sheet.names.node(*node), "sent").wide(48.0)).collect();
    table.heads.extend(["$u$", "$v$"].map(|name| Head::new(name, "clean").wide(48.0).apart(name == "$u$")));
    let tile = |column: usize, i: usize| {
        let Operand { name, value, .. } = follow.operand(column, i);
        let text = if sheet.scene.view.values { value.to_string() } else { name.clone() };
        let tile = if arrival(column, i) <= beat { Tile::new(text, Tone::Sum).named(name) } else { Tile::blank() };
        Tile { under: Some(Tone::Idle), ..tile.ring(used.contains(&(column, i))).press(Edit::set("row", i)) }
    };
    table.rows =
        rows.iter().map(|&i| (Tile::bare(i), (0..helpers + 2).map(|column| tile(column, i)).collect())).collect();

    // Sums fly in from their helper's column, and clean equations from the download that they came from.
    let Grid { rects, .. } = table.clone().draw();
    let array_width = panels.last().map_or(0.0, |array| array.width) + GAP;
    for (at, &i) in rows.iter().enumerate() {
        for column in (0..helpers + 2).filter(|&column| arrival(column, i) == beat) {
            let from = match column.checked_sub(helpers) {
                Some(which) => Some(rects[at][which].centre()),
                None => {
                    let helper = follow.helper(column);
                    helper
                        .matrix
                        .row(i)
                        .iter()
                        .find_map(|&(row, _)| place(Cell::new(helper.node, row)))
                        .map(|(x, y)| (x - array_width, y))
                }
            };
            let motion = from.map_or(Motion::Appear, |from| Motion::Arrive(offset(from, rects[at][column].centre())));
            table.rows[at].1[column].motion = Some((motion, 0.2 + 0.08 * at as f32));
        }
    }
    panels.push(table.draw().panel);
    figure.panels = vec![panels];
}
