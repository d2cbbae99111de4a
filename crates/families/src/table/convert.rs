//! Writes any small code out as a table, by encoding one data symbol at a time.

use std::{any::Any, rc::Rc};

use zigzag_codes::{Cell, Field, Shape, linear::HelperSum};
use zigzag_story::{
    DataSource, FinishedRun, Problem, RepairMethod, RunOutcome, Scenario, Story,
    words::{count, list},
};
use zigzag_tables::{
    KEY,
    field::TableField,
    formula::{CoefficientFactor, Formula, Multiplicand, SymbolName, Term},
    grid::{FormulaGrid, MAX_NODES, MAX_ROWS, check_size},
    read, write,
};

use super::{
    code::BuiltTable,
    family::TableFamily,
    run::{BuiltInCode, StoryInputs, TableSource},
};
use crate::{CodeFormat, Family};

/// Whether a code of some shape can be written as a table.
pub fn fits_a_table(shape: Shape) -> bool {
    check_size(shape.n(), shape.rows).is_ok()
}

/// The refusal of a code that is too large for something that needs a table.
fn too_large(shape: Shape, purpose: &str) -> Problem {
    Problem::new(
        format!("This code has {} nodes of {} rows, which is too large {purpose}.", shape.n(), count(shape.rows)),
        format!("Choose a smaller one, with at most {MAX_NODES} nodes and {MAX_ROWS} rows."),
    )
}

fn plain_name(letter: &str, Cell { node, row }: Cell) -> SymbolName {
    SymbolName { base: letter.into(), sub: format!("{row},{node}"), ..SymbolName::default() }
}

/// A run's code as a table, in which each data cell has some name.
fn grid_of(trial: &FinishedRun, name: &dyn Fn(Cell) -> SymbolName) -> Result<FormulaGrid, Problem> {
    let shape = trial.shape;
    check_size(shape.n(), shape.rows).map_err(|_| too_large(shape, "for a table"))?;
    let data = trial.code.data_cells();
    let mut rows = vec![vec![Formula::default(); shape.n()]; shape.rows];
    for (at, &own) in data.iter().enumerate() {
        let array = trial.code.encode(&(0..data.len()).map(|other| u8::from(other == at)).collect::<Vec<_>>())?;
        for (cell, coefficient) in
            trial.cells().filter_map(|cell| Some((cell, array.get(cell).filter(|&value| value != 0)?)))
        {
            let factors = (coefficient != 1).then_some(CoefficientFactor::Number(coefficient)).into_iter().collect();
            rows[cell.row][cell.node].terms.push(Term { factors, ..Term::plain(name(own)) });
        }
    }
    FormulaGrid::new(Vec::new(), rows)
}

/// The link to a run's code as a table that can be edited, with the same loss. `word` names tables in links.
pub fn as_table(word: &str, trial: &FinishedRun) -> Result<String, Problem> {
    let table = grid_of(trial, &|cell| plain_name("a", cell))?.link();
    let seed = if let DataSource::Seed(seed) = trial.scenario.data { seed } else { 1 };
    let q = trial.shape.field.q();
    Ok(format!("v=2&code={word}&q={q}&{KEY}={table}&seed={seed}&lost={}", list(&trial.scenario.lost)))
}

/// A run's code as the text of a file.
pub fn written(family: &dyn Family, trial: &FinishedRun, format: CodeFormat) -> Result<String, Problem> {
    let grid = match (family as &dyn Any).downcast_ref::<TableFamily>() {
        Some(own) => own.grid.clone(),
        None => Rc::new(grid_of(trial, &|cell| plain_name("a", cell))?),
    };
    let field =
        TableField { is_guess: family.is_field_a_guess(&trial.scenario), ..TableField::known(trial.shape.field) };
    Ok(match format {
        CodeFormat::Csv => write::csv(&grid, field),
        CodeFormat::Numpy => write::numpy(&BuiltTable::new(&grid, field.field)?.code, field),
    })
}

/// The code's own name for each cell, node by node; none unless those are all different symbols.
fn own_names(trial: &FinishedRun) -> Option<Vec<SymbolName>> {
    let name = |cell: Cell| match &read::formula(&trial.names().cell(cell)).ok()?.terms[..] {
        [Term { minus: false, factors, atom: Multiplicand::Name(name) }] if factors.is_empty() => Some(name.clone()),
        _ => None,
    };
    let names: Vec<SymbolName> = trial.cells().map(name).collect::<Option<_>>()?;
    names.iter().enumerate().all(|(at, name)| !names[..at].contains(name)).then_some(names)
}

/// A run's code as a table in which every cell has a name, which is the code's own if possible.
fn named_table(trial: &FinishedRun) -> Result<BuiltTable, Problem> {
    let data = trial.code.data_cells();
    let own = own_names(trial);
    let name = |cell: Cell| match &own {
        Some(names) => names[trial.shape.index(cell)].clone(),
        None => plain_name(if data.contains(&cell) { "a" } else { "p" }, cell),
    };
    let mut grid = grid_of(trial, &name)?;
    trial
        .cells()
        .filter(|cell| !data.contains(cell))
        .for_each(|cell| grid.rows[cell.row][cell.node].name = Some(name(cell)));
    let nodes = (0..trial.shape.n()).map(|node| trial.names().node(node)).collect();
    Ok(BuiltTable::new(&Rc::new(grid), trial.shape.field)?.named_for_sums(Some(nodes)))
}

/// The story of a built-in code's repair with sums. The search starts from the code's own repair.
pub fn tell_with_sums(
    family: &dyn Family,
    scenario: &Scenario,
    field: Field,
    waits: bool,
) -> Result<Box<dyn Story>, Problem> {
    let usual = Scenario { method: RepairMethod::AUTO, send: None, ..scenario.clone() };
    let shape = family.build(&usual, field)?.shape();
    if !fits_a_table(shape) {
        return Err(too_large(shape, "for repairs with sums").about("method"));
    }
    let own_story = family.tell(&usual, field)?;
    let Some(trial) = own_story.trial().filter(|_| !scenario.lost.is_empty()) else { return Ok(own_story) };
    let sent = HelperSum::sent_in(&trial.plan, shape).into_iter().map(|(sum, _)| sum);
    let own_sums =
        sent.filter(|sum| trial.outcome == RunOutcome::Repaired && !scenario.lost.contains(&sum.node)).collect();
    let source = BuiltInCode { name: family.about().name, construction: trial.code.clone(), own_sums };
    StoryInputs::first_story(scenario, named_table(trial)?, TableSource::BuiltIn(Rc::new(source)), waits)
}
