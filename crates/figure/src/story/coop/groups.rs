//! Step 2: the summed equations sort into groups, and one group opens to show its recover matrix.

use zigzag_codes::coop::Unknown;

use super::{Beat, Case, network};
use crate::{
    Edit, Equation, Figure, Piece, Probe, Room,
    draw::{Item, Motion, Paint, Panel, Rect, Shape, Spot, TITLE, Text, Tone, batch, markup, matrix},
    story::names::Operand,
    words::{self, count, many, set},
};

/// The most rows a whose equations are drawn.
const MAX_COLUMNS: usize = 81;
/// The most entries of a matrix that can be pointed at.
const MAX_SPOTS: usize = 700;
const LEFT: f32 = 44.0;
const WIDTH: f32 = 830.0;

/// The rows to draw: all, or those of the open group's ℓ and the ℓ after it, as many as fit.
pub(super) fn columns(case: &Case, most: usize) -> Vec<usize> {
    let (s, newcomer) = (case.story.code.s, case.newcomer);
    let firsts = (0..newcomer.groups()).step_by(s).map(|offset| (case.group / s * s + offset) % newcomer.groups());
    let bases = [case.beta].into_iter().chain(firsts.flat_map(|group| newcomer.rows(group)));
    let mut rows = std::collections::BTreeSet::new();
    for beta in bases {
        if rows.len() + s > most {
            break;
        }
        rows.extend((0..s).map(|w| newcomer.own().advance(beta, w)));
    }
    rows.into_iter().collect()
}

/// The grid of equations, row a across and check t down.
struct Board<'a> {
    case: &'a Case<'a>,
    rows: Vec<usize>,
    /// The groups that are drawn, each with how many equations it has in a check.
    groups: Vec<(usize, usize)>,
    r: usize,
    width: f32,
    height: f32,
    gap: f32,
}

impl<'a> Board<'a> {
    fn new(case: &'a Case<'a>, room: f32) -> Self {
        let (rows, r) = (columns(case, MAX_COLUMNS), case.scene.scenario.r);
        let mut all: Vec<usize> = rows.iter().map(|&a| case.newcomer.group_of(a, 0)).collect();
        all.sort_unstable();
        let groups: Vec<(usize, usize)> = all.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())).collect();
        let gap = (130.0 / groups.len() as f32).min(14.0);
        let width = ((WIDTH - gap * (groups.len() - 1) as f32) / rows.len() as f32).min(46.0);
        Self { case, rows, groups, r, width, height: (room / r as f32).min(34.0), gap }
    }

    fn tall(&self) -> f32 {
        self.height * self.r as f32
    }

    /// One equation. Its text is its row once sorted, and its τ before.
    fn tile(&self, x: f32, y: f32, group: usize, text: usize) -> Vec<Shape> {
        let rect = Rect::new(x, y, self.width, self.height).inset(0.6);
        let (open, tau) = (group == self.case.group, group % self.case.story.code.s);
        let fill = if open {
            Paint::Read
        } else {
            [Paint::ReadFill, Paint::SumFill, Paint::RebuiltFill, Paint::CorruptFill, Paint::Faint][tau % 5]
        };
        let size = (self.height * 0.7).min(15.0).min(self.width * 1.7 / text.to_string().len() as f32);
        let label = (size >= 8.5 && (open || self.width >= 18.0)).then(|| {
            Text::new(rect.centre(), size, text.to_string()).paint(if open { Paint::Paper } else { Paint::Ink }).into()
        });
        [Shape::fill(rect, fill, 0.0)].into_iter().chain(label).collect()
    }

    fn checks(&self, panel: &mut Panel, top: f32) {
        for t in (0..self.r).filter(|_| self.height >= 12.0) {
            panel.add(
                Text::new((LEFT - 7.0, top + (t as f32 + 0.5) * self.height), 13.0, format!("$t$ = {t}")).end().soft(),
            );
        }
    }

    /// Where column `at` stands before sorting.
    fn unsorted_x(&self, at: usize) -> f32 {
        LEFT + at as f32 * self.width + self.gap * (self.groups.len() - 1) as f32 / 2.0
    }

    fn unsorted(&self, panel: &mut Panel, top: f32) {
        self.checks(panel, top);
        let every = (22.0 / self.width).ceil() as usize;
        let mut shapes = Vec::new();
        for (at, &a) in self.rows.iter().enumerate() {
            let x = self.unsorted_x(at);
            if at % every == 0 {
                shapes.push(Text::new((x + self.width / 2.0, top - 10.0), 12.5, a.to_string()).soft().into());
            }
            for (t, group) in (0..self.r).map(|t| (t, self.case.newcomer.group_of(a, t))) {
                shapes.extend(self.tile(x, top + t as f32 * self.height, group, group % self.case.story.code.s));
            }
            panel.button(Rect::new(x, top, self.width, self.tall()), format!("Inspect row {a}"), Edit::set("row", a));
        }
        panel.items.insert(0, Item { shapes: batch(shapes), ..Item::default() });
    }

    /// With `from`, the equations fly in from the unsorted grid whose top is there.
    fn sorted(&self, panel: &mut Panel, top: f32, from: Option<f32>) {
        let (s, newcomer) = (self.case.story.code.s, self.case.newcomer);
        self.checks(panel, top);
        let (mut left, mut ell_left) = (LEFT, LEFT);
        for (index, &(group, size)) in self.groups.iter().enumerate() {
            // Checks s apart hold the same rows, so they travel together.
            for phase in 0..s.min(self.r) {
                let members = self.rows.iter().enumerate().filter(|&(_, &a)| newcomer.group_of(a, phase) == group);
                for (slot, (at, &a)) in members.enumerate() {
                    let x = left + slot as f32 * self.width;
                    let shapes = (phase..self.r)
                        .step_by(s)
                        .flat_map(|t| self.tile(x, top + t as f32 * self.height, group, a))
                        .collect();
                    let delay =
                        if group == self.case.group { 0.2 } else { 1.1 + index as f32 / self.groups.len() as f32 };
                    let motion = from.map(|from| (Motion::Arrive((self.unsorted_x(at) - x, from - top)), delay));
                    panel.items.push(Item { shapes: batch(shapes), spot: None, motion });
                }
            }
            let frame = Rect::new(left, top, size as f32 * self.width, self.tall());
            let first = self.rows.iter().copied().find(|&a| newcomer.group_of(a, 0) == group).unwrap_or(0);
            panel.button(frame, format!("Open group ℓ = {}, τ = {}", group / s, group % s), Edit::set("row", first));
            let tau = if frame.w >= 34.0 { format!("$τ$ = {}", group % s) } else { (group % s).to_string() };
            panel.add(Text::new((frame.centre().0, top + self.tall() + 10.0), 12.5, tau).soft());
            left += frame.w + self.gap;
            if group % s == s - 1 {
                let (y, right) = (top + self.tall() + 21.0, left - self.gap);
                let label =
                    if right - ell_left >= 40.0 { format!("$ℓ$ = {}", group / s) } else { (group / s).to_string() };
                panel.add(Shape::line(vec![(ell_left, y), (right, y)], Paint::Grey, 1.0));
                panel.add(Text::new(((ell_left + right) / 2.0, y + 10.0), 13.0, label).soft());
                ell_left = left;
            }
        }
    }
}

fn unknown(case: &Case, unknown: Unknown) -> Operand {
    match unknown {
        Unknown::Own(cell) => case.cell(cell, 0),
        Unknown::Sum { node, a } => case.sum(node, a),
    }
}

/// Equation (15): the unknowns on the left, and the helpers' sums on the right.
pub(super) fn equation(case: &Case, a: usize, t: usize, upto: usize) -> Equation {
    let (names, newcomer) = (case.names, case.newcomer);
    let left =
        [names.operands(&case.story.trial, &newcomer.own_terms(a, t), upto), case.sums(&newcomer.others, a, t, 1)]
            .concat();
    let right = case.sums(&newcomer.helpers, a, t, 1);
    let total = names.field.neg(names.field.dot(right.iter().map(|(c, sum)| (*c, sum.value))));
    let (pieces, numbers) = names.side(&right);
    Equation {
        pieces: [names.side(&left).0, vec![Piece::plain(" = −(")], pieces, vec![Piece::plain(")")]].concat(),
        numbers: format!("−({numbers}) = {total}{}", names.modulus()),
    }
}

/// The recover matrix between its equations and its unknowns, with the blocks D and B marked.
fn recover_matrix(figure: &mut Figure, case: &Case) -> Panel {
    let (newcomer, s, r) = (case.newcomer, case.story.code.s, case.scene.scenario.r);
    let (entries, equations, unknowns) =
        (newcomer.recover_matrix(case.group), newcomer.equations(case.group), newcomer.unknowns(case.group));
    let (size, subgroups) = (entries.height(), entries.height() / r);
    let (high, wide) = ((256.0 / size as f32).min(40.0), (400.0 / size as f32).min(52.0));
    let frame = Rect::new(62.0, TITLE + 4.0, wide * size as f32, high * size as f32);
    let title = format!(
        "Group {}: {} in {}, rank {}",
        case.group_name(),
        many(size, "equation"),
        many(size, "unknown"),
        count(newcomer.rank(case.group))
    );
    let mut panel = Panel::titled(&title, frame.x + frame.w + 90.0, frame.y + frame.h + 34.0);
    matrix::plot(&mut panel, frame, &entries, &|_, j, value| {
        (value.to_string(), if j < s * subgroups { Tone::Lost } else { Tone::Sum })
    });

    let block = |i: usize, j: usize, rows: usize, columns: usize| {
        Rect::new(frame.x + j as f32 * wide, frame.y + i as f32 * high, columns as f32 * wide, rows as f32 * high)
    };
    let mut legend = vec![(block(0, 0, size, s * subgroups), "$D$: own cells".to_owned())];
    for (v, node) in newcomer.others.iter().enumerate() {
        let column = block(0, (s + v) * subgroups, size, subgroups);
        legend.push((
            column,
            if column.w >= 90.0 { format!("$B$: node {node}'s $σ$") } else { format!("$B_{{{node}}}$") },
        ));
    }
    for m in (0..subgroups).filter(|_| subgroups <= 32) {
        panel.add(Shape::outline(block(m * r, m * s, r, s), Paint::Lost, 1.2));
        (0..newcomer.others.len())
            .for_each(|v| panel.add(Shape::outline(block(m * r, (s + v) * subgroups, r, subgroups), Paint::Sum, 0.8)));
    }
    for (rect, text) in legend {
        panel.add(Text::new((rect.centre().0, frame.y + frame.h + 14.0), 13.5, text));
    }

    let describe = |i: usize, j: usize| {
        format!(
            "In equation ($a$ = {}, $t$ = {}), the unknown {} has the coefficient {}.",
            equations[i].0,
            equations[i].1,
            unknown(case, unknowns[j]).name,
            entries.get(i, j)
        )
    };
    for (i, j) in (0..size).flat_map(|i| entries.row(i).iter().map(move |&(j, _)| (i, j))).take(MAX_SPOTS) {
        let spot = Spot {
            rect: block(i, j, 1, 1),
            label: markup::spoken(&describe(i, j)),
            probe: Some(Probe::Entry(i, j)),
            ..Spot::default()
        };
        panel.items.push(Item { spot: Some(spot), ..Item::default() });
    }

    let (row, column) = match case.scene.pointer.probe {
        Some(Probe::Entry(i, j)) if i < size && j < size => (i, Some(j)),
        _ => (equations.iter().position(|&equation| equation == (case.a, case.t)).unwrap_or(0), None),
    };
    for i in (0..size).filter(|&i| high >= 13.0 || i == row) {
        let label = Text::new(
            (frame.x - 7.0, block(i, 0, 1, 1).centre().1),
            13.0,
            format!("({}, {})", equations[i].0, equations[i].1),
        )
        .end();
        panel.add(if i == row { label } else { label.soft() });
    }
    for j in (0..size).filter(|&j| high >= 13.0 || Some(j) == column) {
        let at = (frame.x + frame.w + 46.0, block(j, 0, 1, 1).centre().1);
        panel.add(Text::new(at, (high * 0.7).clamp(12.0, 17.0), unknown(case, unknowns[j]).name));
        if Some(j) == column {
            panel.add(Shape::ring(Rect::around(at, 52.0, high.max(18.0))));
        }
    }
    if high >= 13.0 {
        let (x, bracket) = (frame.x + frame.w + 18.0, |x: f32, by: f32| {
            vec![(x + by, frame.y), (x, frame.y), (x, frame.y + frame.h), (x + by, frame.y + frame.h)]
        });
        panel.add(Shape::Lines {
            lines: vec![bracket(x, 5.0), bracket(x + 56.0, -5.0)],
            paint: Paint::Ink,
            width: 1.0,
            dashed: false,
        });
    }
    panel.add(Shape::outline(block(row, 0, 1, size), Paint::Ink, 1.8));
    if let Some(j) = column {
        panel.add(Shape::outline(block(0, j, size, 1), Paint::Ink, 1.0));
    }

    figure.hint = column
        .map_or("Point at an entry to see its equation and its unknown. Click any group to open it.".into(), |j| {
            describe(row, j)
        });
    figure.equations = vec![equation(case, equations[row].0, equations[row].1, 0).with_numbers("")];
    panel
}

pub(super) fn draw(figure: &mut Figure, case: &Case) {
    let (code, newcomer, me) = (&case.story.code, case.newcomer, case.me());
    let board = Board::new(case, if case.beat == Beat::Open { 56.0 } else { 124.0 });
    let (total, size) = (code.span * board.r, code.span * board.r / newcomer.groups());
    let some =
        if board.rows.len() < code.span { format!("{} of ", count(board.rows.len() * board.r)) } else { String::new() };
    let title = words::capital(&format!("{some}{me}'s {} summed equations", count(total)));
    figure.hint = format!("Following {me}. Click a row or a group to inspect it.");
    // Colour here tells groups and blocks apart, and the labels say how.
    figure.key.clear();

    if case.beat == Beat::Open {
        let mut panel = Panel::new(&format!("{title}, in groups"), LEFT + WIDTH, board.tall() + 42.0);
        board.sorted(&mut panel, 2.0, None);
        let matrix = recover_matrix(figure, case);
        figure.panels = match case.scene.room {
            Room { short: true, .. } => vec![vec![matrix]],
            Room { width: ..700.0, .. } => vec![vec![panel], vec![matrix]],
            _ => vec![
                vec![panel],
                vec![matrix, network::draw(case.story, case.scene.scenario, Some(newcomer.node), case.beat)],
            ],
        };
        let rank = newcomer.rank(case.group);
        let verdict = if rank == size {
            format!("They share their unknowns with no others, and have full rank, so {me} can solve them alone.")
        } else {
            format!("Their rank is only {rank}: the columns of each block $D$ are equal, so {me} cannot solve them.")
        };
        figure.caption = format!(
            "This group has {}, labelled ($a$, $t$); at $t$ = 0 their rows are {}. {verdict}",
            many(size, "equation"),
            set(newcomer.rows(case.group))
        );
        return;
    }

    let (top, lower) = (TITLE + 24.0, TITLE + 24.0 + board.tall() + 52.0);
    let mut panel = Panel::titled(
        &format!("{title}: row $a$ across, check $t$ down, each marked with its $τ$"),
        LEFT + WIDTH,
        lower + board.tall() + 44.0,
    );
    board.unsorted(&mut panel, top);
    let digits = |nodes: &[usize], between: &str| {
        nodes.iter().map(|node| format!("a_{{{node}}}")).collect::<Vec<_>>().join(between)
    };
    let mut absent = [&newcomer.others[..], &[newcomer.node]].concat();
    absent.sort_unstable();
    figure.equations = vec![Equation::plain(format!(
        "$ℓ = ({0})$ read in base {2},    $τ = {1} + t$  (mod {2})",
        digits(&newcomer.helpers, ", "),
        digits(&absent, " + "),
        code.s
    ))];
    if case.beat == Beat::Sort {
        panel.add(
            Text::new((1.0, lower - 18.0), 15.0, "The same equations in groups, each marked with its row $a$").start(),
        );
        board.sorted(&mut panel, lower, Some(top));
        figure.caption = format!(
            "Sorted by $ℓ$ and $τ$, the {} equations fall into {} groups of {}. One large system has become many small ones.",
            count(total),
            count(newcomer.groups()),
            count(size)
        );
    } else {
        figure.caption = format!(
            "Every row and check gives one summed equation: {} in all. Two of them can share an unknown only if they agree in $ℓ$, the helpers' digits of $a$, and in $τ$. One such group is solid blue.",
            count(total)
        );
    }
    figure.panels = vec![vec![panel]];
}
