//! A table over a field: its symbols, and each cell as a vector in them.

use std::{collections::BTreeMap, rc::Rc};

use zigzag_codes::{
    Array, ArrayInterpreter, Cell, Code, Field, Matrix, Plan, PlanViolation, Shape, linear::LinearCode,
};
use zigzag_story::{Construction, Problem, words::many};
use zigzag_tables::{
    KEY,
    formula::{CoefficientFactor, FormulaStyle, Multiplicand, SymbolName, Term},
    grid::{FormulaGrid, mistake},
};

use super::naming::TableNames;

/// What the names in a table stand for.
pub struct NameScope<'a> {
    grid: &'a FormulaGrid,
    /// The cells that have names, by their places when the table is listed node by node.
    defined: BTreeMap<&'a SymbolName, usize>,
    /// The other names, in the order in which they come, node by node.
    pub symbols: Vec<&'a SymbolName>,
    numbers: BTreeMap<&'a SymbolName, usize>,
}

impl<'a> NameScope<'a> {
    pub fn new(grid: &'a FormulaGrid) -> Self {
        let mut scope = Self { grid, defined: BTreeMap::new(), symbols: Vec::new(), numbers: BTreeMap::new() };
        for (at, name) in grid.cells().enumerate().filter_map(|(at, (_, formula))| Some((at, formula.name.as_ref()?))) {
            if !scope.defined.contains_key(name) {
                scope.defined.insert(name, at);
            }
        }
        for name in grid.cells().flat_map(|(_, formula)| formula.uses()) {
            if !scope.defined.contains_key(name) && !scope.numbers.contains_key(name) {
                scope.numbers.insert(name, scope.symbols.len());
                scope.symbols.push(name);
            }
        }
        scope
    }

    fn refusal(&self, cell: Cell, what: String, fix: impl Into<String>) -> Problem {
        mistake(cell, "", &self.grid.cell(cell).written(FormulaStyle::Typed), (what, fix))
    }

    /// Refuses a name that is given twice, and a coefficient c that has run into its symbol.
    fn check_names(&self) -> Result<(), Problem> {
        for (cell, formula) in self.grid.cells() {
            if let Some((name, first)) = formula
                .name
                .as_ref()
                .map(|name| (name, self.grid.place(self.defined[name])))
                .filter(|&(_, first)| first != cell)
            {
                return Err(self.refusal(
                    cell,
                    format!("{} already names {first}", name.written(FormulaStyle::Typed)),
                    "Give each cell its own name.",
                ));
            }
            for name in formula.uses().filter(|_| formula.uses().count() > 1) {
                let rest = name.base.strip_prefix('c').map(|base| SymbolName { base: base.into(), ..name.clone() });
                if let Some(rest) =
                    rest.filter(|rest| self.numbers.contains_key(rest)).map(|rest| rest.written(FormulaStyle::Typed))
                {
                    let what = format!("c{rest} could be a symbol, or c times {rest}");
                    return Err(self.refusal(
                        cell,
                        what,
                        format!("For the coefficient write c*{rest}; for a symbol, choose another name."),
                    ));
                }
            }
        }
        Ok(())
    }

    /// Adds `scale` times some terms of a cell to a vector. Every cell that they name must be `done`.
    fn add(
        &self,
        field: Field,
        cell: Cell,
        (scale, terms): (u8, &[Term]),
        done: &[Vec<u8>],
        vector: &mut [u8],
    ) -> Result<(), Problem> {
        for term in terms {
            let mut scale = if term.minus { field.neg(scale) } else { scale };
            for &factor in &term.factors {
                let value = match factor {
                    CoefficientFactor::Power(power) => field.gamma(power.into()),
                    CoefficientFactor::Number(number) if usize::from(number) < field.q() => number,
                    CoefficientFactor::NumberPower(number, power) if usize::from(number) < field.q() => {
                        field.pow(number, power.into())
                    }
                    CoefficientFactor::Number(number) | CoefficientFactor::NumberPower(number, _) => {
                        let fix = format!("Choose a larger field, such as q={}.", self.grid.least_field());
                        return Err(self.refusal(cell, format!("{number} is not in GF({})", field.q()), fix));
                    }
                };
                scale = field.mul(scale, value);
            }
            match &term.atom {
                Multiplicand::Group(terms) => self.add(field, cell, (scale, terms), done, vector)?,
                Multiplicand::Name(name) => match self.defined.get(name) {
                    Some(&other) => vector
                        .iter_mut()
                        .zip(&done[other])
                        .for_each(|(sum, &entry)| *sum = field.add(*sum, field.mul(scale, entry))),
                    None => vector[self.numbers[name]] = field.add(vector[self.numbers[name]], scale),
                },
            }
        }
        Ok(())
    }

    /// Each cell's vector, node by node.
    fn vectors(&self, field: Field) -> Result<Vec<Vec<(usize, u8)>>, Problem> {
        // A vector is empty until it is done.
        let mut done = vec![Vec::new(); self.grid.cells().count()];
        for start in 0..done.len() {
            // The cells that wait, each for the next.
            let mut chain = vec![start];
            while let Some(&at) = chain.last().filter(|&&at| done[at].is_empty()) {
                let cell = self.grid.place(at);
                let formula = self.grid.cell(cell);
                match formula.uses().filter_map(|name| self.defined.get(name)).find(|&&other| done[other].is_empty()) {
                    Some(other) if chain.contains(other) => {
                        return Err(self.refusal(
                            cell,
                            "it is defined in terms of itself".into(),
                            "Write it in the data symbols.",
                        ));
                    }
                    Some(&other) => chain.push(other),
                    None => {
                        let mut vector = vec![0; self.symbols.len()];
                        self.add(field, cell, (1, &formula.terms), &done, &mut vector)?;
                        done[at] = vector;
                        chain.pop();
                    }
                }
            }
        }
        let sparse = |vector: Vec<u8>| vector.into_iter().enumerate().filter(|&(_, entry)| entry != 0).collect();
        Ok(done.into_iter().map(sparse).collect())
    }
}

/// A table that has been built.
#[derive(Clone)]
pub struct BuiltTable {
    pub grid: Rc<FormulaGrid>,
    pub code: Rc<LinearCode>,
    pub symbols: Rc<[SymbolName]>,
    pub names: Rc<TableNames>,
}

impl BuiltTable {
    pub fn new(grid: &Rc<FormulaGrid>, field: Field) -> Result<Self, Problem> {
        let scope = NameScope::new(grid);
        let cells = grid.nodes() * grid.rows.len();
        if !(1..=cells).contains(&scope.symbols.len()) {
            let message =
                format!("This table has {cells} cells, and the number of its symbols is {}.", scope.symbols.len());
            return Err(Problem::new(message, "It needs at least one symbol, and a cell for each.").about(KEY));
        }
        scope.check_names()?;
        let formulas = Matrix::from_rows(field, scope.symbols.len(), scope.vectors(field)?);
        let code =
            LinearCode::new(Shape::new(field, grid.nodes(), 0, grid.rows.len(), 1, 0)?, formulas).map_err(|_| {
                Problem::new(
                    "These formulas are too tangled to solve in a page.",
                    "Use fewer rows, or store the symbols by themselves.",
                )
                .about(KEY)
            })?;
        Ok(Self {
            grid: grid.clone(),
            code: Rc::new(code),
            names: Rc::new(TableNames::new(grid)),
            symbols: scope.symbols.into_iter().cloned().collect(),
        })
    }

    /// The same code for a file's bytes, which its first nodes then hold as they are.
    pub fn for_files(self) -> Result<Self, Problem> {
        let Shape { field, k, .. } = self.shape();
        if field.embedding_in(Field::new(256)?).is_none() {
            let message = format!("Bytes form GF(256), which does not contain GF({}).", field.q());
            return Err(
                Problem::new(message, "For a file, use a code over GF(2), GF(4), GF(16) or GF(256).").about("q")
            );
        }
        let code = self.code.with_data_first().ok_or_else(|| {
            let message = format!("The first {} of this table cannot hold a file as it is.", many(k, "node"));
            Problem::new(
                message,
                "For a file, use a code whose first nodes can take any values and determine the others.",
            )
            .about(KEY)
        })?;
        Ok(Self { code: Rc::new(code), ..self })
    }

    /// The symbol that a cell holds by itself, if it does.
    pub fn symbol_in(&self, cell: Cell) -> Option<usize> {
        if let &[(symbol, _)] = self.code.formula(cell) { Some(symbol) } else { None }
    }
}

impl Construction for BuiltTable {
    fn shape(&self) -> Shape {
        self.code.shape()
    }

    fn data_rows(&self) -> usize {
        self.shape().rows
    }

    fn encoder(&self) -> Plan {
        self.code.encoder()
    }

    fn explicit(&self) -> Option<&dyn Code> {
        None
    }

    fn data_cells(&self) -> Vec<Cell> {
        self.code.basis().to_vec()
    }

    fn holds_data(&self, cell: Cell) -> bool {
        self.code.basis().binary_search(&cell).is_ok()
    }

    fn update_costs(&self) -> Result<Vec<usize>, PlanViolation> {
        Ok(self.code.updates())
    }

    fn encode(&self, symbols: &[u8]) -> Result<Array, PlanViolation> {
        let mut array = Array::empty(self.shape());
        self.code.basis().iter().zip(symbols).for_each(|(&cell, &symbol)| array.set(cell, symbol));
        Ok(ArrayInterpreter::run(&self.encoder(), array)?.machine)
    }
}
