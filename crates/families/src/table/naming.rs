//! What the nodes and the cells of a table are called.

use std::rc::Rc;

use zigzag_codes::Cell;
use zigzag_story::{
    Construction, Notation, WritingStyle,
    words::{and, numbered},
};
use zigzag_tables::{
    formula::{Formula, FormulaStyle, Multiplicand, Term, sum},
    grid::FormulaGrid,
};

use super::code::BuiltTable;

/// The most terms of a formula that goes by no name but itself.
const MAX_SPELLED: usize = 3;

/// The names that a table does not give itself.
#[derive(Clone)]
pub struct TableNames {
    /// The letters that the table does not use, with the best first. There are at least two.
    free_letters: Vec<char>,
    /// Whether every cell but a bare symbol has a name, as it must if helpers add cells.
    names_every_cell: bool,
    /// A name for each node, in markup. With none, nodes go by their numbers.
    nodes: Vec<String>,
}

impl TableNames {
    pub fn new(grid: &FormulaGrid) -> Self {
        let names = || grid.cells().flat_map(|(_, formula)| formula.uses().chain(&formula.name));
        let used: Vec<char> = names().filter_map(|name| name.base.parse().ok()).collect();
        let free = ('p'..='z').chain('A'..='Z').filter(|letter| !used.contains(letter));
        let nodes = heading_letters(grid).into_iter().flatten().map(|letter| format!("${letter}$")).collect();
        Self { free_letters: free.chain(['ℓ', 'σ']).collect(), names_every_cell: false, nodes }
    }
}

fn is_bare(formula: &Formula) -> bool {
    matches!(&formula.terms[..], [] | [Term { minus: false, atom: Multiplicand::Name(_), .. }])
        && formula.terms.iter().all(|term| term.factors.is_empty())
}

/// Each node's heading, if those are all different capital letters.
fn heading_letters(grid: &FormulaGrid) -> Option<Vec<char>> {
    let letter = |heading: &String| heading.parse().ok().filter(char::is_ascii_uppercase);
    let letters: Vec<char> = grid.headings.iter().map(letter).collect::<Option<_>>()?;
    letters.iter().enumerate().all(|(at, letter)| !letters[..at].contains(letter)).then_some(letters)
}

impl BuiltTable {
    /// The same table with the short names that sums need. `nodes` are a built-in code's names for its nodes.
    pub fn named_for_sums(self, nodes: Option<Vec<String>>) -> Self {
        let names = TableNames {
            names_every_cell: true,
            nodes: nodes.unwrap_or_else(|| self.names.nodes.clone()),
            ..(*self.names).clone()
        };
        Self { names: Rc::new(names), ..self }
    }

    /// Whether its nodes have names, and not only numbers.
    pub fn has_node_names(&self) -> bool {
        !self.names.nodes.is_empty()
    }

    /// The name of the number at some place among those that the helpers send.
    pub fn sum_name(&self, at: usize) -> String {
        let headings = heading_letters(&self.grid).unwrap_or_default();
        let is_free = |letter: &&char| !headings.contains(&letter.to_ascii_uppercase());
        let free: Vec<&char> = self.names.free_letters[1..].iter().filter(is_free).collect();
        let letter = free.iter().find(|letter| ***letter == 's').or(free.first());
        format!("${}_{{{at}}}$", letter.map_or('σ', |letter| **letter))
    }

    /// A name for a cell that has none. Under the heading Q it is q with the row's number, if that letter is free.
    fn made_up_name(&self, Cell { node, row }: Cell) -> String {
        let TableNames { free_letters, names_every_cell, .. } = &*self.names;
        let own = heading_letters(&self.grid).map(|letters| letters[node].to_ascii_lowercase());
        match own.filter(|letter| *names_every_cell && free_letters.contains(letter)) {
            Some(letter) => format!("${letter}_{{{row}}}$"),
            None => format!("${}_{{{row},{node}}}$", free_letters[0]),
        }
    }

    /// The right side of a cell's formula, in markup.
    pub fn right_side(&self, cell: Cell) -> String {
        self.markup_of(&self.grid.cell(cell).terms)
    }

    /// A sum of some terms, in markup.
    pub fn markup_of(&self, terms: &[Term]) -> String {
        let style = FormulaStyle::Set { xor: self.code.shape().field.q() == 2 };
        // A line may break at a sign.
        let text = sum(terms, style);
        format!(
            "${}$",
            ["+", "−", "⊕"].iter().fold(text, |text, sign| text.replace(&format!(" {sign} "), &format!("$ {sign} $")))
        )
    }

    /// The name of a cell that has one or needs one.
    pub fn own_name(&self, cell: Cell) -> Option<String> {
        let formula = self.grid.cell(cell);
        let needs_name = formula.uses().count() > MAX_SPELLED || self.names.names_every_cell && !is_bare(formula);
        formula.name.as_ref().map(|name| name.markup()).or_else(|| needs_name.then(|| self.made_up_name(cell)))
    }

    /// A cell's formula, after any name.
    pub fn formula(&self, cell: Cell) -> String {
        self.own_name(cell).map_or(String::new(), |name| name + " = ") + &self.right_side(cell)
    }
}

impl Notation for BuiltTable {
    fn node(&self, node: usize) -> String {
        self.nodes(&[node])
    }

    fn nodes(&self, nodes: &[usize]) -> String {
        if self.has_node_names() {
            and(nodes.iter().map(|&node| &self.names.nodes[node]))
        } else {
            numbered("node", nodes)
        }
    }

    fn cell(&self, cell: Cell) -> String {
        let is_bare = is_bare(self.grid.cell(cell));
        self.own_name(cell)
            .unwrap_or_else(|| if is_bare { self.right_side(cell) } else { format!("({})", self.right_side(cell)) })
    }

    fn role(&self, node: usize) -> &'static str {
        let holds = |test: fn(usize) -> bool| self.shape().column(node).any(|cell| test(self.code.formula(cell).len()));
        match [holds(|terms| terms == 1), holds(|terms| terms > 1)] {
            [true, false] => "data",
            [false, true] => "parity",
            [true, true] => "mixed",
            [false, false] => "empty",
        }
    }

    fn style(&self) -> WritingStyle {
        WritingStyle { numeric: true, ..WritingStyle::default() }
    }
}
