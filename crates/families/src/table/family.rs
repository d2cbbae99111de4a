//! The family of typed tables: its link keys, its field and its edits.

use std::{
    cell::{OnceCell, RefCell},
    rc::Rc,
};

use zigzag_codes::{Cell, Field, Shape};
use zigzag_story::{
    Construction, Control, ControlOption, Controls, Edit, FamilyEdit, FinishedRun, LinkVersion, LossSurvey, Problem,
    RepairMethod, Scenario, Story,
};
use zigzag_tables::{
    field::{TableField, binary_guess, field_name, field_with, polynomial_text},
    grid::{self, FormulaGrid, TableResize},
    read::{self, FoundTable},
};

use super::{
    ABOUT, GUESS, OPTIONS, POLYNOMIAL,
    code::BuiltTable,
    options::{self, OpenCell},
    presets::{PRESETS, TablePreset},
    run::{MAX_PLANNED_AT_ONCE, StoryInputs, TableSource},
};
use crate::{ComparedCode, Family, FamilyInfo, KeyValue, LinkDefaults, MdsStatus, RelativeCosts, SizeLimits};

#[derive(Clone)]
pub(super) struct TableFamily {
    pub grid: Rc<FormulaGrid>,
    /// The cells whose formulas the reader chooses from a list.
    open_cells: Rc<[OpenCell]>,
    /// The preset that it still is, if any.
    preset: Option<&'static TablePreset>,
    /// The size of the field if a link names none.
    q: usize,
    /// The field's polynomial, if the link names one.
    polynomial: Option<usize>,
    /// Whether the link says that its `q` is a guess.
    is_marked_as_guess: bool,
    /// Whether it is to store a file's bytes.
    is_for_files: bool,
    derived: Rc<CachedTableFacts>,
}

/// What follows from a grid, and is asked for too often to be worked out each time.
#[derive(Default)]
struct CachedTableFacts {
    link: OnceCell<String>,
    /// The table as it was last built.
    built: RefCell<Option<BuiltTable>>,
}

/// The edit that chooses the field's polynomial.
#[derive(Debug, PartialEq)]
struct PolynomialChoice(usize);

impl PartialEq for TableFamily {
    fn eq(&self, other: &Self) -> bool {
        let has_same_grid = Rc::ptr_eq(&self.grid, &other.grid) || self.grid == other.grid;
        let rest = |own: &Self| (own.preset, own.q, own.polynomial, own.is_marked_as_guess, own.is_for_files);
        has_same_grid && self.open_cells == other.open_cells && rest(self) == rest(other)
    }
}

/// The keys of a link to a table that has been read.
pub(super) fn keys_of(FoundTable { grid, field }: &FoundTable) -> String {
    let mut family = TableFamily::new(grid.clone());
    let mut scenario = Scenario::default();
    family.set_field(*field, &mut scenario);
    let own = ABOUT.keys.iter().map(|&(key, _)| (key, family.write(key, &scenario)));
    let pairs = [("code", ABOUT.word.into()), ("q", scenario.q.map(|q| q.to_string()).unwrap_or_default())];
    let given = pairs.into_iter().chain(own).filter(|(_, value)| !value.is_empty());
    given.map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join("&")
}

impl TableFamily {
    fn new(grid: FormulaGrid) -> Self {
        Self {
            q: grid.least_field(),
            grid: Rc::new(grid),
            open_cells: Rc::default(),
            preset: None,
            polynomial: None,
            is_marked_as_guess: false,
            is_for_files: false,
            derived: Rc::default(),
        }
    }

    pub fn preset(preset: &'static TablePreset) -> Self {
        let FoundTable { grid, field } = read::table(preset.text).expect("the tests read every preset");
        Self { q: field.field.q(), preset: Some(preset), ..Self::new(grid) }
    }

    /// Takes the cells of another table, and keeps all else.
    fn take_cells(&mut self, Self { grid, preset, q, derived, .. }: Self) {
        *self = Self { grid, preset, q, derived, open_cells: self.open_cells.clone(), ..*self };
    }

    /// The field of a scenario.
    fn field(&self, scenario: &Scenario) -> Result<TableField, Problem> {
        let q = scenario.q.unwrap_or(self.default_field(scenario));
        let written = |number: usize| if q.is_power_of_two() { format!("{number:#x}") } else { number.to_string() };
        let field =
            self.polynomial.map_or_else(|| Ok(Field::new(q)?), |number| field_with(Some(q), &written(number)))?;
        Ok(TableField {
            field,
            is_guess: self.is_field_a_guess(scenario),
            is_polynomial_named: self.polynomial.is_some(),
        })
    }

    /// Sets the field with as few keys as will do.
    fn set_field(&mut self, table_field: TableField, scenario: &mut Scenario) {
        let TableField { field, is_guess, is_polynomial_named } = table_field;
        let is_worth_naming =
            is_polynomial_named && self.preset.is_none() && table_field.polynomial_matters(&self.grid);
        self.polynomial = if is_worth_naming { field.polynomial() } else { field.unusual_polynomial() };
        let is_implied = field.q() == self.q && self.polynomial.is_none() && (is_guess || self.preset.is_some());
        scenario.q = (!is_implied).then_some(field.q());
        self.is_marked_as_guess = is_guess && !is_implied;
    }

    fn built(&self, scenario: &Scenario) -> Result<BuiltTable, Problem> {
        let field = self.field(scenario)?.field;
        let mut built = self.derived.built.borrow_mut();
        if let Some(typed) = built.as_ref().filter(|typed| typed.shape().field == field) {
            return Ok(typed.clone());
        }
        let typed = BuiltTable::new(&self.grid, field)?;
        Ok(built.insert(if self.is_for_files { typed.for_files()? } else { typed }).clone())
    }

    fn story(&self, scenario: &Scenario, waits: bool) -> Result<Box<dyn Story>, Problem> {
        let source = match self.preset {
            _ if !self.open_cells.is_empty() => TableSource::Open(self.field(scenario)?, self.open_cells.clone()),
            Some(preset) => TableSource::Preset(preset),
            None => TableSource::Typed(self.field(scenario)?),
        };
        StoryInputs::first_story(scenario, self.built(scenario)?, source, waits)
    }

    /// The field after a cell has been typed. If the cell does not fit the old one, a larger one is guessed.
    fn field_after(&self, grid: &FormulaGrid, typed: &str, old: TableField) -> Result<TableField, Problem> {
        let q = old.field.q();
        let needs_more = grid.least_field() > self.grid.least_field().max(q);
        let is_outgrown = match grid.largest_coefficient() {
            Some(largest) => usize::from(largest) >= q || q == 2 && needs_more,
            None => needs_more && (q == 2 || old.is_guess),
        };
        if !is_outgrown {
            return Ok(old);
        }
        let is_binary = read::has_xor(typed) || old.field.is_binary() && q > 2;
        Ok(TableField::guessed(Field::new(if is_binary { binary_guess(grid) } else { grid.least_field() })?))
    }
}

impl Family for TableFamily {
    fn about(&self) -> &'static FamilyInfo {
        &ABOUT
    }

    fn defaults(&self, _: LinkVersion) -> LinkDefaults {
        LinkDefaults::size(1, self.grid.nodes() - 1)
    }

    /// The rank decides k, and may depend on the field. A table that cannot be built is refused when it is run.
    fn own_size(&self, scenario: &Scenario) -> Option<(usize, usize)> {
        let k = self.built(scenario).map_or(1, |typed| typed.shape().k);
        Some((k, self.grid.nodes() - k))
    }

    fn limits(&self, scenario: &Scenario) -> SizeLimits {
        SizeLimits::new(scenario.k..=scenario.k, scenario.r..=scenario.r)
    }

    /// A polynomial with no size of field is one over GF(2).
    fn default_field(&self, _: &Scenario) -> usize {
        self.polynomial.map_or(self.q, |polynomial| 1 << polynomial.clamp(4, 256).ilog2())
    }

    fn is_field_a_guess(&self, scenario: &Scenario) -> bool {
        self.is_marked_as_guess || self.preset.is_none() && scenario.q.is_none() && self.polynomial.is_none()
    }

    fn guesses_its_default_field(&self) -> bool {
        self.preset.is_none()
    }

    fn choose_field(&mut self, q: usize, scenario: &mut Scenario) {
        self.polynomial = self.polynomial.filter(|_| scenario.q.unwrap_or(self.default_field(scenario)) == q);
        self.is_marked_as_guess = false;
        scenario.q = Some(q);
    }

    fn mds(&self, _: &Scenario, _: usize) -> MdsStatus {
        MdsStatus::Untested
    }

    fn build(&self, scenario: &Scenario, _: Field) -> Result<Rc<dyn Construction>, Problem> {
        Ok(Rc::new(self.built(scenario)?))
    }

    fn tell(&self, scenario: &Scenario, _: Field) -> Result<Box<dyn Story>, Problem> {
        self.story(scenario, true)
    }

    fn tell_without_waiting(&self, scenario: &Scenario, _: Field) -> Result<Box<dyn Story>, Problem> {
        self.story(scenario, false)
    }

    /// Where a node has one cell, a helper has nothing to add.
    fn compared(&self, _: &Scenario, _: &[usize]) -> Vec<ComparedCode> {
        let name = self.preset.map_or(ABOUT.name, TablePreset::title);
        let has_sums = self.grid.rows.len() > 1 && self.grid.cells().count() <= MAX_PLANNED_AT_ONCE;
        let with_sums = || ComparedCode {
            method: RepairMethod::SUMS,
            ..ComparedCode::new(format!("{name}, with sums"), self.clone())
        };
        [ComparedCode::new(name, self.clone())].into_iter().chain(has_sums.then(with_sums)).collect()
    }

    /// Only a run can tell what it reads.
    fn costs(&self, scenario: &Scenario) -> RelativeCosts {
        let rows = self.grid.rows.len() as f64;
        let file = self.built(scenario).map_or(0, |typed| typed.code.basis().len());
        RelativeCosts { node: rows / file.max(1) as f64, bound: None, ..RelativeCosts::decoding(scenario, rows, 0) }
    }

    fn read(&mut self, entry: KeyValue) -> Result<(), Problem> {
        let preset = PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(entry.value));
        match (entry.key, preset) {
            (GUESS, _) => self.is_marked_as_guess = entry.choice(&["0", "1"])? == 1,
            (OPTIONS, _) => self.open_cells = options::read(entry)?.into(),
            (POLYNOMIAL, _) => {
                let digits = entry.value.strip_prefix("0x");
                let number = u16::from_str_radix(digits.unwrap_or(entry.value), if digits.is_some() { 16 } else { 10 });
                let hint = "Give the number whose digits are the coefficients, such as 0x11b or 283.";
                self.polynomial = Some(number.map_err(|_| entry.bad(hint))?.into());
            }
            (_, Some(preset)) => self.take_cells(Self::preset(preset)),
            _ if entry.value.contains(',') => self.take_cells(Self::new(FormulaGrid::from_link(entry.value)?)),
            _ => {
                let names: Vec<&str> = PRESETS.iter().map(|preset| preset.name).collect();
                return Err(entry.bad(format!("Give a table, such as a,b,a.b, or one of: {}.", names.join(", "))));
            }
        }
        Ok(())
    }

    fn write(&self, key: &str, scenario: &Scenario) -> String {
        let is_binary = scenario.q.is_none_or(usize::is_power_of_two);
        match (key, self.polynomial) {
            (POLYNOMIAL, Some(polynomial)) if is_binary => format!("{polynomial:#x}"),
            (POLYNOMIAL, Some(polynomial)) => polynomial.to_string(),
            (GUESS, _) if self.is_marked_as_guess => "1".into(),
            (OPTIONS, _) => options::write(&self.open_cells),
            (GUESS | POLYNOMIAL, _) => String::new(),
            _ => self.preset.map_or_else(
                || self.derived.link.get_or_init(|| self.grid.link()).clone(),
                |preset| preset.name.into(),
            ),
        }
    }

    fn check(&self, scenario: &Scenario, _: usize) -> Result<(), Problem> {
        options::check(&self.open_cells, &self.grid)?;
        self.field(scenario).map(drop)
    }

    fn check_turn(&self, _: &Scenario, _: Shape) -> Result<(), Problem> {
        Ok(())
    }

    /// The story makes its own.
    fn survey(&self, _: &FinishedRun) -> Option<Box<dyn LossSurvey>> {
        None
    }

    fn controls(&self, scenario: &Scenario, _: usize) -> Controls {
        let Ok(table_field) = self.field(scenario) else { return Controls::default() };
        let field = table_field.field;
        let is_guess = self.preset.is_none() && table_field.is_polynomial_a_guess(&self.grid);
        let offer = |polynomial: usize| {
            let label = format!("modulo {}", polynomial_text(field, polynomial));
            let is_chosen = Some(polynomial) == field.polynomial() && !is_guess;
            ControlOption::new(label, Edit::own(PolynomialChoice(polynomial)), is_chosen)
        };
        let guess = field.polynomial().filter(|_| is_guess).map(|usual| {
            let label = format!("modulo {}, a guess", polynomial_text(field, usual));
            ControlOption::new(label, Edit::own(PolynomialChoice(usual)), true)
        });
        let offers: Vec<ControlOption> = guess.into_iter().chain(field.polynomials().map(offer)).collect();
        Controls {
            summary: vec![field_name(field)],
            main: (offers.len() > 1).then_some(Control::Menu { label: "Polynomial", offers }).into_iter().collect(),
            ..Controls::default()
        }
    }

    fn changed(&self, change: &FamilyEdit, scenario: &Scenario) -> Box<dyn Family> {
        let mut next = Self { is_marked_as_guess: self.is_field_a_guess(scenario), ..self.clone() };
        if let Some(&PolynomialChoice(polynomial)) = change.get() {
            next = Self { polynomial: Some(polynomial), is_marked_as_guess: false, ..next };
        }
        if let Some(&resize) = change.get() {
            let mut grid = (*self.grid).clone();
            grid.resize(resize);
            next.open_cells = Rc::default();
            next.take_cells(Self::new(grid));
        }
        Box::new(next)
    }

    fn retype(&mut self, cell: Option<Cell>, text: &str, scenario: &mut Scenario) -> Result<(), Problem> {
        let old = FoundTable { grid: (*self.grid).clone(), field: self.field(scenario)? };
        let new = match cell.filter(|cell| cell.node < old.grid.nodes() && cell.row < old.grid.rows.len()) {
            Some(cell) => {
                let mut grid = old.grid.clone();
                grid.rows[cell.row][cell.node] =
                    read::formula(text).map_err(|what| grid::mistake(cell, "", text, what))?;
                FoundTable { field: self.field_after(&grid, text, old.field)?, grid }
            }
            None => {
                self.open_cells = Rc::default();
                read::table(text)?
            }
        };
        if new.grid != old.grid {
            self.take_cells(Self::new(new.grid.clone()));
        }
        if new != old {
            self.set_field(new.field, scenario);
        }
        Ok(())
    }

    fn refit(&mut self, scenario: &mut Scenario, old: &Scenario, edit: &Edit) {
        // After any other edit the scenario has the old field as its `q`, whether or not that was a guess.
        if !matches!(edit, Edit::Field(_) | Edit::Retype(..) | Edit::Own(_)) {
            self.is_marked_as_guess = self.is_field_a_guess(old);
        }
        if let Ok(field) = self.field(scenario) {
            self.set_field(field, scenario);
        }
        if let Some(size) = self.own_size(scenario) {
            (scenario.k, scenario.r) = size;
        }
        if let Edit::Own(change) = edit
            && let Some(&TableResize::DeleteNode(gone)) = change.get()
        {
            scenario.lost =
                old.lost.iter().filter(|&&node| node != gone).map(|&node| node - usize::from(node > gone)).collect();
        }
        // While a code is designed, its verdict covers several losses, and a heading chooses the one node to rebuild.
        if let (&Edit::Fail(node), false) = (edit, self.open_cells.is_empty()) {
            scenario.lost = vec![node];
        }
        scenario.lost.retain(|&node| node < self.grid.nodes());
    }

    fn adapt_to_files(&mut self) {
        self.is_for_files = true;
    }
}
