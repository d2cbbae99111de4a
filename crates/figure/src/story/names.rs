//! Each paper's notation for nodes, cells and coefficients, and equations written in it.

use zigzag_codes::{Cell, Field, Term};

use crate::{
    Equation, Note, Piece,
    draw::Tone,
    link::{Coeffs, Kind, Scenario},
    trial::{Construction, Trial},
    words,
};

/// The most terms written on one side of an equation.
const MAX_TERMS: usize = 12;

/// Something in an equation.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub name: String,
    pub value: u8,
    pub tone: Tone,
    pub cell: Option<Cell>,
}

impl Operand {
    pub fn new(name: impl Into<String>, value: u8, tone: Tone) -> Self {
        Self { name: name.into(), value, tone, cell: None }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Names {
    kind: Kind,
    k: usize,
    r: usize,
    pub field: Field,
    /// Whether the array's formulas write −1 as a minus sign.
    signed: bool,
    /// The rows of an instance.
    span: usize,
}

impl Names {
    pub fn new(s: &Scenario, code: &Construction) -> Self {
        let shape = code.shape();
        let span = if let Construction::Coop(code) = code { code.span } else { shape.rows };
        Self { kind: s.code, k: s.k, r: s.r, field: shape.field, signed: s.coeffs == Coeffs::Negated, span }
    }

    pub fn node(self, node: usize) -> String {
        match (self.kind, node.checked_sub(self.k)) {
            (Kind::Zigzag, None) => format!("$C_{{{node}}}$"),
            (Kind::AnyNode, None) => format!("$C_{{{}}}$", node + 1),
            (Kind::Zigzag | Kind::AnyNode, Some(l)) => format!("$P_{{{l}}}$"),
            (Kind::Hadamard, _) => format!("$f_{{{}}}$", node + 1),
            (Kind::Coop, _) => format!("node {node}"),
            (Kind::Shift, None) => format!("$s_{{{}}}$", node + 1),
            (Kind::Shift, Some(_)) => format!("$c_{{{}}}$", node + 1),
            (Kind::Ring, _) => format!("node {}", node + 1),
        }
    }

    pub fn nodes(self, nodes: &[usize]) -> String {
        match self.kind {
            Kind::Coop => words::numbered("node", nodes),
            Kind::Ring => words::numbered("node", &nodes.iter().map(|node| node + 1).collect::<Vec<_>>()),
            _ => words::and(nodes.iter().map(|&node| self.node(node))),
        }
    }

    /// What a node is for.
    pub fn role(self, node: usize) -> &'static str {
        match (self.kind, node.checked_sub(self.k)) {
            (_, None) => "data",
            (Kind::Zigzag, Some(0)) => "row sum",
            (Kind::Zigzag, _) => "zigzag",
            _ => "parity",
        }
    }

    pub fn cell(self, Cell { node, row }: Cell) -> String {
        match (self.kind, node.checked_sub(self.k)) {
            (Kind::Zigzag, None) => format!("$a_{{{row},{node}}}$"),
            (Kind::AnyNode, None) => format!("$a_{{{row},{}}}$", node + 1),
            (Kind::Zigzag, Some(l)) if self.r == 2 => format!("${}_{{{row}}}$", ["r", "z"][l]),
            (Kind::Zigzag | Kind::AnyNode, Some(l)) => format!("$p_{{{row},{l}}}$"),
            (Kind::Hadamard, _) => format!("$f_{{{},{row}}}$", node + 1),
            (Kind::Coop, _) => format!("$f_{{{node},{}}}^{{({})}}$", row % self.span, row / self.span),
            (Kind::Shift, None) => format!("$s_{{{},{row}}}$", node + 1),
            (Kind::Shift | Kind::Ring, _) => format!("$c_{{{},{row}}}$", node + 1),
        }
    }

    /// The i-th sum that a helper sends.
    pub fn sum(self, node: usize, i: usize) -> String {
        match self.kind {
            Kind::Hadamard => format!("$y_{{{},{i}}}$", node + 1),
            Kind::Coop => format!("$σ_{{{node},{i}}}$"),
            _ => format!("$y_{{{i},{node}}}$"),
        }
    }

    /// A field element in a formula: a number, or a power of the primitive element where the paper uses one.
    pub fn element(self, value: u8) -> String {
        let letter = match self.kind {
            Kind::Coop => "γ",
            _ if self.field.is_prime() => return value.to_string(),
            _ => "c",
        };
        match self.field.log(value) {
            None | Some(0) => value.to_string(),
            Some(1) => format!("${letter}$"),
            Some(power) => format!("${letter}^{{{power}}}$"),
        }
    }

    /// The numbers for which the first few letters of [`Names::element`] stand, if it writes any.
    pub fn powers(self) -> Option<Note> {
        let values = (1..self.field.q() - 1).take(4).map(|power| self.field.gamma(power));
        let pairs: Vec<String> = values.map(|value| format!("{} = {value}", self.element(value))).collect();
        let more = if self.field.q() > 6 { ", and so on" } else { "" };
        let text = format!("Coefficients are written as powers, and values as numbers: {}{more}.", pairs.join(", "));
        (self.kind == Kind::Coop || !self.field.is_prime()).then(|| Note::new(format!("GF({})", self.field.q()), text))
    }

    /// A matrix entry, with −1 as such.
    pub fn entry(self, value: u8) -> String {
        if self.is_minus(value) { "−1".into() } else { value.to_string() }
    }

    fn is_minus(self, c: u8) -> bool {
        c != 1 && c == self.field.minus_one()
    }

    /// The sign before a term, and its coefficient unless that is ±1.
    pub fn lead(self, first: bool, c: u8, signed: bool) -> (&'static str, Option<u8>) {
        let minus = signed && self.is_minus(c);
        let sign = match (first, minus) {
            (true, true) => "−",
            (true, false) => "",
            (false, true) => " − ",
            (false, false) if self.field.q() == 2 => " ⊕ ",
            (false, false) => " + ",
        };
        (sign, (!minus && c != 1).then_some(c))
    }

    /// A parity cell's formula, as the array shows it.
    pub fn formula(self, parity: Cell, terms: &[Term]) -> String {
        let term = |(at, &(c, cell)): (usize, &Term)| {
            let (sign, factor) = self.lead(at == 0, c, self.signed);
            format!("{sign}{}{}", factor.map(|c| self.element(c)).unwrap_or_default(), self.cell(cell))
        };
        let sum: String = terms.iter().enumerate().map(term).collect();
        if self.kind == Kind::Zigzag && self.r == 2 { format!("{} = {sum}", self.cell(parity)) } else { sum }
    }

    /// Where the arithmetic happens, to follow a line of numbers.
    pub fn modulus(self) -> String {
        match self.field.q() {
            2 => String::new(),
            q if self.field.is_prime() => format!(" (mod {q})"),
            q => format!(" in GF({q})"),
        }
    }

    /// A cell as it stands after `upto` operations. One that is still lost takes the value that the run gives it.
    pub fn operand(self, trial: &Trial, cell: Cell, upto: usize) -> Operand {
        let value = trial.value(cell, upto).or(trial.run.machine.get(cell)).unwrap_or(0);
        Operand { name: self.cell(cell), value, tone: trial.state(cell, upto).into(), cell: Some(cell) }
    }

    pub fn operands(self, trial: &Trial, terms: &[Term], upto: usize) -> Vec<(u8, Operand)> {
        terms.iter().map(|&(c, cell)| (c, self.operand(trial, cell, upto))).collect()
    }

    /// A linear combination in symbols and in numbers.
    pub fn side(self, terms: &[(u8, Operand)]) -> (Vec<Piece>, String) {
        let (mut pieces, mut numbers) = (Vec::new(), String::new());
        // Among powers of γ, a minus sign would hide the one that is −1.
        let signed = self.kind != Kind::Coop || terms.iter().all(|&(c, _)| c == 1 || self.is_minus(c));
        let shown = if terms.len() > MAX_TERMS { MAX_TERMS - 4 } else { terms.len() };
        for (at, (c, operand)) in terms.iter().take(shown).enumerate() {
            let (sign, factor) = self.lead(at == 0, *c, signed);
            pieces.push(Piece::plain(sign));
            let text = factor.map(|c| self.element(c)).unwrap_or_default() + &operand.name;
            pieces.push(Piece { text, tone: operand.tone, cell: operand.cell });
            numbers += &format!("{sign}{}{}", factor.map(|c| format!("{c}·")).unwrap_or_default(), operand.value);
        }
        let rest = if terms.is_empty() {
            "0"
        } else if shown < terms.len() {
            " + ⋯"
        } else {
            ""
        };
        pieces.push(Piece::plain(rest));
        pieces.retain(|piece| !piece.text.is_empty());
        (pieces, numbers + rest)
    }

    /// left = right. The numbers work out the right side.
    pub fn equation(self, left: &[(u8, Operand)], right: &[(u8, Operand)]) -> Equation {
        let (mut pieces, _) = self.side(left);
        let (rest, numbers) = self.side(right);
        pieces.push(Piece::plain(" = "));
        pieces.extend(rest);
        let total = self.field.dot(right.iter().map(|(c, operand)| (*c, operand.value))).to_string();
        Equation {
            pieces,
            numbers: if numbers == total { total } else { format!("{numbers} = {total}{}", self.modulus()) },
        }
    }

    /// result = Σ terms.
    pub fn define(self, result: Operand, terms: &[(u8, Operand)]) -> Equation {
        self.equation(&[(1, result)], terms)
    }

    /// "x = 1, y = 2", as far as fits on a line.
    pub fn solution(self, operands: Vec<Operand>) -> Equation {
        let (count, mut pieces) = (operands.len(), Vec::new());
        for (at, Operand { name, value, tone, cell }) in operands.into_iter().take(8).enumerate() {
            let after = if at + 1 == count {
                ""
            } else if at == 7 {
                ", …"
            } else {
                ",  "
            };
            pieces.extend([Piece { text: name, tone, cell }, Piece::plain(format!(" = {value}{after}"))]);
        }
        Equation { pieces, numbers: String::new() }
    }
}
