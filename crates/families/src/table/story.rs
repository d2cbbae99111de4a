//! A table as a story: its controls, and the search that goes on after the first step is drawn.

use zigzag_codes::Cell;
use zigzag_story::{
    Control, Edit, FinishedRun, Problem, RepairMethod, Search, SearchResult, StepDefinition, Story, View,
    report::{Details, LeastTraffic},
};
use zigzag_tables::{
    formula::FormulaStyle,
    grid::{MAX_NODES, MAX_ROWS, TableResize},
    read::FoundTable,
};

use super::{
    run::{StoryInputs, TableStory},
    search::{SearchTask, TableSearch},
};

fn resizing(label: &'static str, is_allowed: bool, change: TableResize, then: Option<Cell>) -> Option<Control> {
    is_allowed.then(|| Control::Button { label, edit: Edit::own(change).and(Edit::Select(then)) })
}

impl Story for TableStory {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        self.list().into_iter().map(|step| self.define(step)).collect()
    }

    fn trial(&self) -> Option<&FinishedRun> {
        Some(&self.trial)
    }

    fn tools(&self, step: usize, _: &View) -> Vec<Control> {
        let shape = self.trial.shape;
        if step > 0 || self.trial.scenario.method == RepairMethod::MANUAL || !self.is_editable() {
            return Vec::new();
        }
        let text = FoundTable { grid: (*self.inputs.typed.grid).clone(), field: self.field() }.text();
        let tools = [
            Some(Control::Document { label: "Type or paste…", value: text }),
            resizing("Add a row", shape.rows < MAX_ROWS, TableResize::AddRow, Some(Cell::new(0, shape.rows))),
            resizing("Add a node", shape.n() < MAX_NODES, TableResize::AddNode, Some(Cell::new(shape.n(), 0))),
        ];
        tools.into_iter().flatten().collect()
    }

    fn cell_tools(&self, cell: Cell) -> Option<Vec<Control>> {
        let shape = self.trial.shape;
        let formula = self.is_editable().then(|| self.inputs.typed.grid.cell(cell))?;
        let next = [Cell::new(cell.node, cell.row + 1), Cell::new(cell.node + 1, cell.row)]
            .map(|next| shape.contains(next).then_some(next));
        let value = if *formula == Default::default() { String::new() } else { formula.written(FormulaStyle::Typed) };
        let tools = [
            Some(Control::Cell {
                cell,
                value,
                down: next[0],
                across: next[1].or((cell.row + 1 < shape.rows).then(|| Cell::new(0, cell.row + 1))),
            }),
            resizing("Delete row", shape.rows > 1, TableResize::DeleteRow(cell.row), None),
            resizing("Delete node", shape.n() > 2, TableResize::DeleteNode(cell.node), None),
        ];
        Some(tools.into_iter().flatten().collect())
    }

    fn search(&self, _step: usize) -> Option<Box<dyn Search>> {
        let StoryInputs { scenario, typed, source, findings } = &self.inputs;
        let task = || SearchTask { scenario: scenario.clone(), typed: typed.clone(), source: source.clone() };
        (!findings.is_final()).then(|| Box::new(TableSearch::new(task(), self.awaits_repair())) as _)
    }

    fn with_result(&self, result: &SearchResult) -> Result<Box<dyn Story>, Problem> {
        StoryInputs { findings: result.read()?, ..self.inputs.clone() }.story()
    }

    fn awaits_repair(&self) -> bool {
        !self.is_planned()
    }

    fn fatal_loss(&self) -> Option<&[usize]> {
        let findings = &self.inputs.findings;
        let known = findings.own_fatal_loss.iter().chain(&findings.losses.fatal);
        known.map(|fatal| &fatal.nodes[..]).find(|nodes| self.is_typed() && nodes.len() <= self.trial.shape.r)
    }

    fn warnings(&self) -> Vec<String> {
        self.inputs.findings.field_warning.iter().cloned().collect()
    }

    fn least_traffic(&self) -> Option<LeastTraffic> {
        let best = self.inputs.findings.sums.as_ref()?;
        Some(LeastTraffic { sent: best.sums.len(), read: best.reads(), bound: best.bound, exact: best.is_exact })
    }

    fn details(&self) -> Option<Details> {
        let table = || self.inputs.findings.report(&self.inputs.typed, self.field().is_guess);
        self.is_typed().then(|| Details::Table(table()))
    }
}
