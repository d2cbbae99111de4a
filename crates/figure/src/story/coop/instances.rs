//! Step 1: the instances as array tables, which shift along the newcomer's digit and merge.

use zigzag_codes::{Cell, Term};

use super::{Beat, Case, Cooperative};
use crate::{
    Edit, Equation, Figure, Piece,
    draw::{
        GAP, Motion, Panel, Tile, Tone, markup,
        table::{Head, Table},
    },
    story::{Names, Scene, map},
    words::{self, count, many},
};

/// The most instances drawn.
const MAX_INSTANCES: usize = 5;
/// The room that a column takes, with its share of the network beside the tables.
const COLUMN: f32 = 66.0;

fn most_rows(scene: &Scene) -> usize {
    if scene.room.short { 8 } else { 16 }
}

fn table(title: String, rows: &[usize]) -> Table {
    Table { padding: 3.0, breaks: map::breaks(rows), ..Table::fitting(title, rows.len().max(15), 336.0).titled() }
}

/// A cell's symbol without its instance, which the table's title gives.
fn short_name(node: usize, a: usize) -> String {
    format!("$f_{{{node},{a}}}$")
}

/// What the tables of one step share.
struct Instance<'a> {
    story: &'a Cooperative,
    scene: &'a Scene<'a>,
    rows: &'a [usize],
    upto: usize,
    focus: &'a [Cell],
}

impl Instance<'_> {
    /// One instance. Position p shows row `moved(rows[p])`, which slides there if `sliding`.
    fn draw(&self, title: String, instance: usize, moved: &dyn Fn(usize) -> usize, sliding: bool) -> Panel {
        let (code, trial, s) = (&self.story.code, &self.story.trial, self.scene.scenario);
        let (names, mut table) = (Names::new(s, &trial.code), table(title, self.rows));
        let width = markup::width(&short_name(s.n() - 1, code.span - 1), table.size) + 16.0;
        let head = |node: usize| {
            let failed = s.lost.contains(&node);
            let press =
                (Edit::Fail(node), if failed { "lost node, press to bring it back" } else { "node, press to fail it" });
            Head { failed, press: Some(press), ..Head::new(node.to_string(), "").wide(width) }
        };
        table.heads = (0..s.n()).map(head).collect();
        for (at, &label) in self.rows.iter().enumerate() {
            let a = moved(label);
            let from = self.rows.binary_search(&a).ok().filter(|&from| sliding && from != at);
            let motion = from.map(|from| (Motion::Arrive((0.0, (from as f32 - at as f32) * table.row_height)), 0.5));
            let tile = |node: usize| {
                let cell = code.cell(node, instance, a);
                let state = trial.state(cell, self.upto);
                let text = match trial.value(cell, self.upto) {
                    value if self.scene.view.values => value.map_or("?".into(), |value| value.to_string()),
                    _ => short_name(node, a),
                };
                let tile = Tile::new(text, state.into())
                    .named(names.cell(cell))
                    .ring(self.focus.contains(&cell))
                    .moving(motion);
                Tile { cell: Some((cell, state)), ..tile.press(Edit::set("row", a)) }
            };
            table.rows.push((Tile::bare(a).moving(motion), (0..s.n()).map(tile).collect()));
        }
        table.draw().panel
    }
}

fn in_rows(shown: usize, all: usize) -> String {
    if shown < all { format!(" {shown} of each instance's {} rows are drawn.", count(all)) } else { String::new() }
}

/// Equation (8) for one instance.
fn one_check(figure: &mut Figure, story: &Cooperative, names: Names, terms: &[Term], a: usize, t: usize) {
    let digits = crate::link::list((0..terms.len()).map(|node| story.code.rotation(node).digit(a)));
    figure.equations = vec![names.equation(&names.operands(&story.trial, terms, 0), &[]).with_numbers(format!(
        "check $t$ = {t} at row $a$ = {a}, whose digits from node 0 on are {digits}; $γ$ = {}",
        names.field.gamma(1)
    ))];
    let last = story.trial.shape.r - 1;
    figure.caption = format!(
        "Every instance obeys checks $t$ = 0 to {last} at each row $a$. Written in base {}, $a$ has one digit for each node, and check $t$ takes from node $i$ the cell whose digit $i$ is $t$ further on, times a power of a fixed element $γ$.",
        story.code.s
    );
}

/// The instances as they are stored, for the steps that follow no newcomer.
pub(super) fn plain(figure: &mut Figure, story: &Cooperative, scene: &Scene, beat: Beat) -> Vec<Panel> {
    let (code, a, t) = (&story.code, story.beta(scene.view), 1.min(scene.scenario.r - 1));
    let terms = if beat == Beat::OneCheck { code.check(0, a, t) } else { Vec::new() };
    if beat == Beat::OneCheck {
        one_check(figure, story, Names::new(scene.scenario, &story.trial.code), &terms, a, t);
    }
    let focus: Vec<Cell> = terms.iter().map(|&(_, cell)| cell).collect();
    let rows = map::window(code.span, most_rows(scene), None, focus.iter().map(|cell| cell.row).chain([a / 16 * 16]));
    figure.hint += &in_rows(rows.len(), code.span);
    let sheet =
        Instance { story, scene, rows: &rows, upto: if beat >= Beat::Decode { usize::MAX } else { 0 }, focus: &focus };
    let shown =
        code.instances.min(MAX_INSTANCES).min(((scene.room.width / COLUMN) as usize / scene.scenario.n()).max(1));
    let title = |w: usize| {
        if shown < code.instances {
            format!("Instance {w} of 0 to {}", code.instances - 1)
        } else {
            format!("Instance {w}")
        }
    };
    (0..shown).map(|w| sheet.draw(title(w), w, &|a| a, false)).collect()
}

/// The rows that the written equation touches, and enough more to fill a table, closed under the own digit.
fn rows(case: &Case) -> Vec<usize> {
    let (code, own) = (&case.story.code, case.newcomer.own());
    let touched = (0..case.scene.scenario.n()).map(|node| code.rotation(node).advance(case.a, case.t));
    let mut rows = std::collections::BTreeSet::new();
    for (needed, a) in
        touched.map(|a| (true, a)).chain((0..code.span).map(|i| (false, (case.a / 16 * 16 + i) % code.span)))
    {
        if needed || rows.len() + code.s <= most_rows(case.scene) {
            rows.extend((0..code.s).map(|w| own.advance(a, w)));
        }
    }
    rows.into_iter().collect()
}

/// The table of sums: one column for each other node, and s for the newcomer's own cells, which stay apart.
fn merged(case: &Case, rows: &[usize], distance: f32) -> Panel {
    let (code, newcomer, s) = (&case.story.code, case.newcomer, case.scene.scenario);
    let mut table = table("Their sum".into(), rows);
    let columns: Vec<(usize, usize)> = (0..s.n())
        .flat_map(|node| (0..if node == newcomer.node { code.s } else { 1 }).map(move |w| (node, w)))
        .collect();
    table.heads = columns
        .iter()
        .map(|&(node, _)| Head { failed: s.lost.contains(&node), ..Head::new(node.to_string(), "") })
        .collect();
    table.padding = 8.0;
    for (at, &a) in rows.iter().enumerate() {
        let tile = |&(node, w): &(usize, usize)| {
            let ring = code.rotation(node).advance(case.a, case.t) == a;
            let sum = case.sum(node, a);
            let tile = match node == newcomer.node {
                true => Tile::new(case.names.cell(newcomer.sum(node, a)[w].1), Tone::Lost),
                false if case.scene.view.values && sum.tone == Tone::Read => {
                    Tile::new(sum.value, sum.tone).named(sum.name)
                }
                false => Tile::new(sum.name, sum.tone),
            };
            let motion =
                (case.beat == Beat::Merge).then_some((Motion::Arrive((-distance, 0.0)), 0.2 + 0.05 * at as f32));
            tile.ring(ring).moving(motion).press(Edit::set("row", a))
        };
        table.rows.push((Tile::bare(a), columns.iter().map(tile).collect()));
    }
    table.draw().panel
}

/// Equation (11), one line for each instance, with each node's terms one above another.
fn stacked(case: &Case, checks: &[Vec<Term>]) -> Vec<Equation> {
    let line = |terms: &Vec<Term>| {
        case.names.equation(&case.names.operands(&case.story.trial, terms, 0), &[]).with_numbers("")
    };
    checks.iter().take(3).map(line).collect()
}

pub(super) fn sum(figure: &mut Figure, case: &Case) {
    let (story, newcomer, names, field) = (case.story, case.newcomer, case.names, case.names.field);
    let (code, own, me, rows) = (&story.code, newcomer.own(), case.me(), rows(case));
    let check = |w: usize| {
        let terms = code.check(newcomer.instance(w), own.advance(case.a, w), case.t);
        terms.into_iter().map(|(c, cell)| (field.mul(c, newcomer.weight(case.a, w)), cell)).collect::<Vec<Term>>()
    };
    let checks: Vec<Vec<Term>> = (0..if case.beat == Beat::OneCheck { 1 } else { code.s }).map(check).collect();
    let focus: Vec<Cell> = checks.iter().flatten().map(|&(_, cell)| cell).collect();
    let sheet = Instance { story, scene: case.scene, rows: &rows, upto: 0, focus: &focus };
    let summed: Vec<usize> = (0..code.s).map(|w| newcomer.instance(w)).collect();

    let shifted = |(w, &instance): (usize, &usize)| match if case.beat == Beat::OneCheck { 0 } else { w } {
        0 => sheet.draw(format!("Instance {instance}"), instance, &|a| a, false),
        by => sheet.draw(
            format!("+ instance {instance}, shifted by {by}"),
            instance,
            &|a| own.advance(a, by),
            case.beat == Beat::Shift,
        ),
    };
    let mut panels: Vec<Panel> = summed.iter().enumerate().map(shifted).collect();
    let mut result = merged(case, &rows, panels[0].width + GAP);
    if case.beat < Beat::Merge {
        // Its place is kept, so that the instances stay where they are.
        result = Panel::new("", result.width, result.height);
    }
    panels.push(result);
    figure.panels = vec![panels];
    figure.hint = format!("Following {me}. Click a row to see its equation.{}", in_rows(rows.len(), code.span));

    match case.beat {
        Beat::OneCheck => one_check(figure, story, names, &checks[0], case.a, case.t),
        Beat::Shift => {
            figure.equations = stacked(case, &checks);
            figure.caption = format!(
                "{} takes {}, and shifts each one step further along its own digit, digit {}. The same check now lights the same places in every table.",
                words::capital(&me),
                words::numbered("instance", &summed),
                newcomer.node
            );
        }
        Beat::Merge => {
            figure.equations = stacked(case, &checks);
            figure.caption = format!(
                "Add the tables, and the checks with them. A coefficient of node $i$ depends only on digit $i$, which the shift left alone for every node but {}. So theirs match from line to line.",
                newcomer.node
            );
        }
        _ => {
            let mine = names.operands(&story.trial, &newcomer.own_terms(case.a, case.t), 0);
            let rest: Vec<usize> = (0..story.trial.shape.n()).filter(|&node| node != newcomer.node).collect();
            let whole = names.equation(&[mine, case.sums(&rest, case.a, case.t, 1)].concat(), &[]).with_numbers("");
            let (node, a) = (rest[0], code.rotation(rest[0]).advance(case.a, case.t));
            let mut meaning = names
                .define(case.sum(node, a), &names.operands(&story.trial, &newcomer.sum(node, a), 0))
                .with_numbers("");
            meaning.pieces.insert(0, Piece::plain("where "));
            figure.equations = vec![whole, meaning];
            figure.caption = match code.s {
                1 => format!(
                    "With only $k$ helpers there is nothing to add: {me} takes instance {} alone, and each “sum” $σ$ is one cell.",
                    summed[0]
                ),
                s if case.progress.solvable => format!(
                    "So each other node's {s} cells collapse into one sum $σ$: one unknown, or one symbol to send. The shift did change {me}'s own coefficients, so its {} stay apart and can be solved for.",
                    many(s, "cell")
                ),
                s => format!(
                    "So each other node's {s} cells collapse into one sum $σ$. But {me}'s coefficients are all 1, so its own cells collapse too, and cannot be told apart."
                ),
            };
        }
    }
}
