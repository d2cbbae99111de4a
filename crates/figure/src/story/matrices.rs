//! The matrices that define each code.

use zigzag_codes::{
    Code, Matrix,
    anynode::AnyNode,
    coop::Coop,
    hadamard::{Hadamard, is_negative},
    zigzag::Zigzag,
};

use super::{Names, map};
use crate::{
    Equation, Figure,
    draw::{
        GAP, Paint, Panel, Rect, Role, Shape, TITLE, Tile, Tone, matrix,
        table::{Head, Table},
    },
    trial::Construction,
    words,
};

/// The most matrices drawn at once.
const MOST: usize = 8;

/// Square matrices in one or two rows, with entries other than 1 set off.
fn gallery(matrices: Vec<(String, Matrix)>, text: &dyn Fn(u8) -> String) -> Vec<Vec<Panel>> {
    let across = if matrices.len() > 4 { matrices.len().div_ceil(2) } else { matrices.len() };
    let side = (880.0 / across as f32 - GAP).min(if matrices.len() > 4 { 176.0 } else { 320.0 });
    let look = |_, _, value: u8| (text(value), if value == 1 { Tone::Read } else { Tone::Sum });
    matrices
        .chunks(across)
        .map(|row| row.iter().map(|(title, entries)| matrix::panel(title, entries, side, &look).0).collect())
        .collect()
}

fn first_of(shown: usize, all: usize) -> String {
    if shown < all { format!(" These are the first {shown} of {all}.") } else { String::new() }
}

/// The zigzag code's coding matrices, under Li and Tang's letter A.
pub(super) fn zigzag(figure: &mut Figure, code: &Zigzag, names: Names) {
    let shape = code.shape();
    let matrices = (0..shape.k.min(MOST)).map(|j| (format!("$A_{{{j}}}$, for {}", names.node(j)), code.matrix(j, 1)));
    figure.panels = gallery(matrices.collect(), &|value| {
        if shape.field.q() == 3 { names.entry(value) } else { names.element(value) }
    });
    figure.equations = vec![Equation::plain("$P_l = Σ_j A_j^l C_j$")];
    figure.caption = format!(
        "A coding matrix has one entry in each row: it moves each cell of a data node to another row, and scales it. Parity $l$ applies each matrix $l$ times and adds up the results.{}",
        first_of(MOST, shape.k),
    );
}

/// Figure 3.
pub(super) fn any_node(figure: &mut Figure, code: &AnyNode) {
    let r = code.shape().r;
    let side = (190.0 / r as f32).min(84.0);
    let draw = |i: usize| {
        let mut panel = Panel::titled(
            &format!("$A^{{{i}}}$, for parity $P_{{{i}}}$"),
            side * r as f32 + 2.0,
            side * r as f32 + TITLE + 2.0,
        );
        let tile = |x: usize, y: usize| match code.block(i, x, y) {
            None => Tile::blank(),
            Some(block) => {
                let power = [String::from("I"), "p".into()]
                    .get(block.power)
                    .cloned()
                    .unwrap_or(format!("p^{{{}}}", block.power));
                Tile::new(
                    format!("${}{power}$", if block.scaled { "α" } else { "" }),
                    if y == i { Tone::Read } else { Tone::Sum },
                )
            }
        };
        let place = |x: usize, y: usize| Rect::new(1.0 + y as f32 * side, TITLE + x as f32 * side, side, side);
        panel.tiles(20.0, (0..r * r).map(|at| (place(at / r, at % r), Role::Free, tile(at / r, at % r))).collect());
        panel.add(Shape::outline(Rect::new(1.0, TITLE, side * r as f32, side * r as f32), Paint::Ink, 1.2));
        panel
    };
    figure.panels = vec![(0..r).map(draw).collect()];
    let alpha = if code.long { String::new() } else { format!(",  $α = {}$", code.shape().field.gamma(1)) };
    figure.equations = vec![Equation::plain(format!("$P_i = Σ_j A_j^i C_j${alpha}"))];
    figure.caption = format!(
        "The rows form {r} blocks, by their first digit, and $p$ is a data node's zigzag inside a block. Column $i$ of $A^i$ needs only block $i$ of the data; the blocks on the diagonal are what let the parity nodes stand in for each other.",
    );
}

/// The ± patterns X_i and the diagonals of the A_i.
pub(super) fn hadamard(figure: &mut Figure, code: &Hadamard, from: Option<usize>) {
    let (shape, k) = (code.shape(), code.shape().k);
    let rows = map::window(shape.rows, 16, Some(from.unwrap_or(0)), []);
    let label = format!(
        "The diagonals of the matrices{}",
        if rows.len() < shape.rows { format!(", in {} of {} rows", rows.len(), shape.rows) } else { String::new() }
    );
    let mut table = Table::fitting(label, 2 * k + 1, 300.0).titled();
    table.heads = rows.iter().map(|row| Head::new(row.to_string(), "").wide(table.row_height.min(46.0))).collect();
    for i in 0..=k {
        let sign = |&row: &usize| {
            if is_negative(i, row) { Tile::new("−", Tone::Spent) } else { Tile::new("+", Tone::Plain) }
        };
        table.rows.push((Tile::bare(format!("$X_{{{i}}}$")), rows.iter().map(sign).collect()));
    }
    for (j, (a, b)) in code.pairs.iter().enumerate() {
        let label = format!(
            "$A_{{{0}}} = {1}X_{{{0}}} + {b}X_0 + I$",
            j + 1,
            if *a == 1 { String::new() } else { a.to_string() }
        );
        table.rows.push((
            Tile::bare(label),
            rows.iter().map(|&row| Tile::new(code.coefficient(j, row), Tone::Sum)).collect(),
        ));
    }
    figure.panels = vec![vec![table.draw().panel]];
    figure.equations = vec![Equation::plain(format!("$f_{{{}}} = Σ_i f_i$,   $f_{{{}}} = Σ_i A_i f_i$", k + 1, k + 2))];
    figure.caption = "Nothing moves between rows here: the coding matrices are diagonal. Pattern $X_i$ changes sign every $2^i$ rows, and only $A_i$ follows it. That is what tells node $i$ from the others.".into();
}

/// The parity matrices A_(1,i) of Example 1.
fn coop(figure: &mut Figure, code: &Coop, names: Names) {
    let n = code.shape().n();
    let matrices = (0..n.min(MOST)).map(|i| {
        (format!("$A_{{{i}}}$, with $γ^{{{}}}$ = {}", i + 1, code.rotation(i).gain), code.parity_matrix(i, 1))
    });
    figure.panels = gallery(matrices.collect(), &|value| value.to_string());
    figure.equations = vec![Equation::plain(format!(
        "$Σ_i A_i^t f_i = 0$  for $t = 0$ to {},  with $γ = {}$",
        code.shape().r - 1,
        names.field.gamma(1)
    ))];
    figure.caption = format!(
        "The parity matrices, {0} × {0}. $A_i$ advances digit $i$ of the row number, with the factor $γ^{{i+1}}$ where that digit is 0 (amber) and 1 elsewhere (blue).{1}",
        words::count(code.span),
        first_of(MOST, n),
    );
}

/// Replaces a step's drawing with the code's matrices, for `show=matrices`.
pub(super) fn show(figure: &mut Figure, code: &Construction, names: Names, row: Option<usize>) {
    match code {
        Construction::Zigzag(code) => zigzag(figure, code, names),
        Construction::AnyNode(code) => any_node(figure, code),
        Construction::Hadamard(code) => hadamard(figure, code, row),
        Construction::Coop(code) => coop(figure, code, names),
        Construction::Shift(_) | Construction::Ring(_) => return,
    }
    figure.hint = "These matrices define the code. Step on to see it repair.".into();
}
