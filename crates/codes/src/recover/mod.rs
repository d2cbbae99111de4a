//! Rebuilding lost nodes from any given set of cells, by solving connected components.

pub(crate) mod system;

use std::collections::BTreeMap;

use crate::{
    Cell, Code, CostPhase, Error, Plan, Shape, Site, Value,
    matrix::{EchelonForm, Row},
    sort_by_number,
};
use system::{ConnectedEquations, MAX_EFFORT, check, components};

/// The effort of planning and running one term of a solution, in the units of [`MAX_EFFORT`].
const TERM_EFFORT: usize = 20;

/// Equations that were solved together.
#[derive(Clone, Debug)]
pub struct SolvedSystem {
    /// The parity cells whose equations were used.
    pub parities: Vec<Cell>,
    /// Each lost cell that they gave, and the combination that computed it.
    pub solved: Vec<(Cell, Value)>,
    /// Whether the equations also hold unread cells, which cancel.
    pub cancels: bool,
    /// The position in the plan after this block's last operation.
    pub end: usize,
}

/// A centralised repair.
#[derive(Clone, Debug, Default)]
pub struct CentralRepair {
    /// What to run.
    pub plan: Plan,
    /// The systems, in the order in which they are solved.
    pub blocks: Vec<SolvedSystem>,
    /// Lost cells that the reads do not determine.
    pub missing: Vec<Cell>,
    /// The elimination that planning took, in matrix entries handled.
    pub(crate) effort: usize,
}

/// What one site holds, by cell.
#[derive(Clone)]
pub(crate) struct HeldValues {
    shape: Shape,
    values: Vec<Option<Value>>,
}

impl HeldValues {
    pub fn nothing(shape: Shape) -> Self {
        Self { shape, values: vec![None; shape.cells()] }
    }

    /// Has the repairer fetch `cells`.
    pub fn fetch(plan: &mut Plan, shape: Shape, cells: &[Cell]) -> Self {
        let mut held = Self::nothing(shape);
        for &cell in cells {
            held.set(cell, Some(plan.fetch(cell, Site::Repairer)));
        }
        held
    }

    pub fn get(&self, cell: Cell) -> Option<Value> {
        self.values[self.shape.index(cell)]
    }

    pub fn set(&mut self, cell: Cell, value: Option<Value>) {
        self.values[self.shape.index(cell)] = value;
    }

    /// `scale` times those terms whose cells are held.
    pub fn scaled(&self, scale: u8, terms: &[(u8, Cell)]) -> Vec<(u8, Value)> {
        terms.iter().filter_map(|&(c, cell)| Some((self.shape.field.mul(scale, c), self.get(cell)?))).collect()
    }
}

/// Appends to a plan the solving of lost cells at one site.
pub(crate) struct CellSolver<'a> {
    pub code: &'a dyn Code,
    pub site: Site,
    /// Whether solved cells are stored, or only held.
    pub store: bool,
    pub effort: usize,
}

impl CellSolver<'_> {
    /// Solves whatever `held` determines of the `lost` nodes: data first, so that parities are plain sums.
    pub fn solve(
        &mut self,
        plan: &mut Plan,
        held: &mut HeldValues,
        lost: &[usize],
    ) -> Result<Vec<SolvedSystem>, Error> {
        let shape = self.code.shape();
        let parities = shape.columns(&(shape.k..shape.n()).collect::<Vec<_>>());
        let mut usable: Vec<Cell> = parities.iter().copied().filter(|&cell| held.get(cell).is_some()).collect();
        let mut blocks = self.pass(plan, held, &usable, lost)?;
        if lost.iter().any(|&node| node >= shape.k) {
            usable.splice(0..0, parities.into_iter().filter(|cell| lost.contains(&cell.node)));
            blocks.extend(self.pass(plan, held, &usable, lost)?);
        }
        Ok(blocks)
    }

    fn pass(
        &mut self,
        plan: &mut Plan,
        held: &mut HeldValues,
        parities: &[Cell],
        lost: &[usize],
    ) -> Result<Vec<SolvedSystem>, Error> {
        let mut solutions: BTreeMap<Vec<Row>, Vec<Option<Row>>> = BTreeMap::new();
        let mut blocks = Vec::new();
        for component in components(self.code, parities, &|cell| held.get(cell).is_some()) {
            if !component.unknowns.iter().any(|cell| lost.contains(&cell.node)) {
                continue;
            }
            if !solutions.contains_key(&component.rows) {
                solutions.insert(component.rows.clone(), component.recipes(self.code.shape().field, &mut self.effort)?);
            }
            let recipes = component.unknowns.iter().zip(&solutions[&component.rows]);
            let mut wanted: Vec<(Cell, &Row)> = recipes
                .filter_map(|(&cell, recipe)| Some((cell, recipe.as_ref().filter(|_| lost.contains(&cell.node))?)))
                .collect();
            sort_by_number(&mut wanted, |&(cell, _)| self.code.shape().index(cell));
            self.effort += TERM_EFFORT * wanted.iter().map(|(_, recipe)| recipe.len()).sum::<usize>();
            if self.effort > MAX_EFFORT {
                return Err(Error::TooMuchWork { unknowns: component.unknowns.len() });
            }
            if !wanted.is_empty() {
                blocks.push(self.emit(plan, held, &component, &wanted));
            }
        }
        Ok(blocks)
    }

    fn emit(
        &self,
        plan: &mut Plan,
        held: &mut HeldValues,
        component: &ConnectedEquations,
        wanted: &[(Cell, &Row)],
    ) -> SolvedSystem {
        let field = self.code.shape().field;
        let mut sides: Vec<Option<Value>> = vec![None; component.rows.len()];
        let mut used = vec![false; component.rows.len()];
        let mut solved = Vec::new();
        for &(cell, recipe) in wanted {
            let mut terms = Vec::new();
            for &(i, c) in recipe {
                used[i] = true;
                if wanted.len() == 1 {
                    // A lone cell comes straight from what was read.
                    for (c, value) in held.scaled(field.neg(c), &component.known[i]) {
                        match terms.iter_mut().find(|(_, other)| *other == value) {
                            Some((sum, _)) => *sum = field.add(*sum, c),
                            None => terms.push((c, value)),
                        }
                    }
                } else {
                    let side = || plan.combine(self.site, held.scaled(field.minus_one(), &component.known[i]));
                    terms.push((c, *sides[i].get_or_insert_with(side)));
                }
            }
            solved.push((cell, plan.combine(self.site, terms)));
        }
        for &(cell, value) in &solved {
            held.set(cell, Some(if self.store { plan.write(self.site, value, cell) } else { value }));
        }
        let used = || used.iter().enumerate().filter(|(_, used)| **used).map(|(i, _)| i);
        let cancels = used().flat_map(|i| &component.rows[i]).any(|&(j, _)| held.get(component.unknowns[j]).is_none());
        SolvedSystem { parities: used().map(|i| component.parities[i]).collect(), solved, cancels, end: plan.end() }
    }
}

/// Reads exactly `reads` and rebuilds as much of the `lost` nodes as they determine.
pub fn from_cells(code: &dyn Code, lost: &[usize], reads: &[Cell]) -> Result<CentralRepair, Error> {
    let shape = code.shape();
    let mut plan = Plan::default();
    let mut held = HeldValues::fetch(&mut plan, shape, reads);
    plan.begin(CostPhase::Solve);
    let mut solver = CellSolver { code, site: Site::Repairer, store: true, effort: 0 };
    let blocks = solver.solve(&mut plan, &mut held, lost)?;
    let missing = shape.columns(lost).into_iter().filter(|&cell| held.get(cell).is_none()).collect();
    Ok(CentralRepair { plan, blocks, missing, effort: solver.effort })
}

/// Ordinary decoding from the first k surviving nodes or, if the code is not MDS and they fall short, from all.
pub fn decode(code: &dyn Code, lost: &[usize]) -> Result<CentralRepair, Error> {
    let shape = code.shape();
    let survivors = shape.survivors(lost);
    if lost.is_empty() || survivors.len() < shape.k {
        return Ok(CentralRepair { missing: shape.columns(lost), ..CentralRepair::default() });
    }
    let first = from_cells(code, lost, &shape.columns(&survivors[..shape.k]))?;
    if first.missing.is_empty() || survivors.len() == shape.k {
        return Ok(first);
    }
    from_cells(code, lost, &shape.columns(&survivors))
}

/// The picks that follow from those before them, and so add nothing to the rank.
pub fn redundant(code: &dyn Code, picks: &[Cell]) -> Vec<Cell> {
    let shape = code.shape();
    let mut echelon = EchelonForm::new(shape.field, shape.k * shape.rows);
    let in_data = |cell: Cell| -> Row {
        let terms = if cell.node < shape.k { vec![(1, cell)] } else { code.terms(cell) };
        terms.into_iter().map(|(c, cell)| (shape.index(cell), c)).collect()
    };
    picks.iter().copied().filter(|&cell| !echelon.insert(in_data(cell), None)).collect()
}

/// Has the repairer total the held terms of a parity cell's equation; zero if all are held and none is wrong.
pub(crate) fn syndrome(plan: &mut Plan, code: &dyn Code, held: &HeldValues, sign: u8, parity: Cell) -> Value {
    plan.combine(Site::Repairer, held.scaled(sign, &check(code, parity)))
}
