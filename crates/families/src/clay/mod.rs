//! Clay codes: a stack of Reed–Solomon words whose values are mixed in pairs, so that any node is rebuilt from 1/r of
//! the rest.

mod claims;
pub(crate) mod costs;
mod names;
mod picture;
mod run;
mod steps;

use std::rc::Rc;

use zigzag_codes::{Code, Field, Plan, Shape, clay::Clay};
use zigzag_story::{
    Construction, Control, ControlOption, Controls, Edit, ExtraView, FamilyEdit, LinkVersion, PlainNotation, Problem,
    RepairMethod, RunInput, Scenario, Story, words::count,
};

use crate::{
    ComparedCode, Family, FamilyInfo, KeyPosition, KeyValue, LinkDefaults, MAX_NODES, MdsStatus, RelativeCosts,
    SizeLimits,
};

const FIRST: &str = "v=2&code=clay&k=2&r=2&lost=0";
/// With this seed, the numbers in the first example’s worked equations are varied, and none is zero.
const SEED: u64 = 543;
/// The most rows of a code in which cells can be picked. Each pick solves one dense system.
const MAX_ROWS_IN_TURN: usize = 32;

pub(crate) static ABOUT: FamilyInfo = FamilyInfo {
    word: "clay",
    name: "Clay",
    blank: || Box::new(ClayFamily { is_mixed: true }),
    tab: FIRST,
    examples: &[(
        "Clay (Vajha et al.)",
        &[
            ("The smallest case: 2+2", FIRST),
            ("The same without mixing", "v=2&code=clay&k=2&r=2&mixing=off&lost=0"),
            ("4+2: three groups", "v=2&code=clay&k=4&r=2&lost=5"),
            ("Two losses are decoded", "v=2&code=clay&k=2&r=2&lost=0,2"),
            ("10+4, with 256 rows", "v=2&code=clay&k=10&r=4&lost=4"),
        ],
    )],
    keys: &[("mixing", KeyPosition::Code)],
    methods: &[RepairMethod::AUTO, RepairMethod::DECODE, RepairMethod::MANUAL, RepairMethod::SUMS],
    shows: &[ExtraView::ARRAY],
    views: &[],
    always_decodes: false,
    two_notations: false,
    takes_errors: false,
    bitwise: false,
    not_for_files: None,
    typed: None,
};

/// The family. It is also the edit that switches the mixing on or off.
#[derive(Clone, Copy, Debug, PartialEq)]
struct ClayFamily {
    is_mixed: bool,
}

struct ClayConstruction(Clay);

impl Construction for ClayConstruction {
    fn shape(&self) -> Shape {
        self.0.shape
    }

    fn data_rows(&self) -> usize {
        self.0.shape.rows
    }

    fn encoder(&self) -> Plan {
        self.0.encoder()
    }

    fn explicit(&self) -> Option<&dyn Code> {
        None
    }
}

fn suits(scenario: &Scenario, q: usize) -> bool {
    Field::new(q).is_ok_and(|field| Clay::suits(field, scenario.k, scenario.r))
}

impl ClayFamily {
    fn code(self, scenario: &Scenario, field: Field) -> Result<Clay, Problem> {
        Ok(Clay::new(field, scenario.k, scenario.r, self.is_mixed)?)
    }

    /// The two buttons that switch the mixing, with their labels.
    fn switches(self, [on, off]: [&str; 2]) -> [ControlOption; 2] {
        [(on, true), (off, false)]
            .map(|(label, is_mixed)| ControlOption::new(label, Edit::own(Self { is_mixed }), is_mixed == self.is_mixed))
    }
}

impl Family for ClayFamily {
    fn about(&self) -> &'static FamilyInfo {
        &ABOUT
    }

    fn defaults(&self, _: LinkVersion) -> LinkDefaults {
        LinkDefaults { seed: SEED, ..LinkDefaults::size(2, 2) }
    }

    fn limits(&self, _: &Scenario) -> SizeLimits {
        SizeLimits::new(1..=MAX_NODES, 2..=MAX_NODES)
    }

    fn default_field(&self, scenario: &Scenario) -> usize {
        Field::default_sizes().find(|&q| q % 2 == 1 && suits(scenario, q)).unwrap_or(256)
    }

    fn mds(&self, _: &Scenario, _: usize) -> MdsStatus {
        MdsStatus::Proven
    }

    fn build(&self, scenario: &Scenario, field: Field) -> Result<Rc<dyn Construction>, Problem> {
        Ok(Rc::new(ClayConstruction(self.code(scenario, field)?)))
    }

    fn tell(&self, scenario: &Scenario, field: Field) -> Result<Box<dyn Story>, Problem> {
        let setup = RunInput::new(scenario, self.build(scenario, field)?, Box::new(PlainNotation { k: scenario.k }))?;
        Ok(Box::new(run::ClayStory::new(self.code(scenario, field)?, setup)?))
    }

    /// With fewer helpers the code is another one, which the comparison only quotes.
    fn compared(&self, scenario: &Scenario, helpers: &[usize]) -> Vec<ComparedCode> {
        let all_help = helpers.len() == scenario.survivors().len();
        all_help.then(|| ComparedCode::new(ABOUT.name, *self)).into_iter().collect()
    }

    fn costs(&self, scenario: &Scenario) -> RelativeCosts {
        costs::for_helpers(scenario, scenario.n() - 1)
    }

    fn read(&mut self, entry: KeyValue) -> Result<(), Problem> {
        self.is_mixed = entry.choice(&["on", "off"])? == 0;
        Ok(())
    }

    fn write(&self, _: &str, _: &Scenario) -> String {
        if self.is_mixed { "" } else { "off" }.into()
    }

    fn check(&self, scenario: &Scenario, q: usize) -> Result<(), Problem> {
        if suits(scenario, q) {
            return Ok(());
        }
        let places = Clay::places_for(scenario.k, scenario.r);
        let message = if q < places {
            format!("GF({q}) is too small: each row of this code is a Reed–Solomon word with {places} points.")
        } else {
            format!("In GF({q}) the square of 2 is 1, so a pair of cells could not be unmixed.")
        };
        Err(Problem::new(message, format!("Use q={} or q=256.", self.default_field(scenario))).about("q"))
    }

    fn check_turn(&self, _: &Scenario, shape: Shape) -> Result<(), Problem> {
        if shape.rows <= MAX_ROWS_IN_TURN {
            return Ok(());
        }
        let message = format!(
            "method=manual is for Clay codes of up to {MAX_ROWS_IN_TURN} rows, and this one has {}.",
            count(shape.rows)
        );
        Err(Problem::new(message, "Use fewer nodes.").about("method"))
    }

    fn controls(&self, _: &Scenario, _: usize) -> Controls {
        Controls {
            summary: (!self.is_mixed).then(|| "no mixing".into()).into_iter().collect(),
            more: vec![Control::buttons("Mixing", self.switches(["On", "Off"]))],
            ..Controls::default()
        }
    }

    fn changed(&self, change: &FamilyEdit, _: &Scenario) -> Box<dyn Family> {
        Box::new(*change.get().unwrap_or(self))
    }

    fn refit(&mut self, scenario: &mut Scenario, _: &Scenario, edit: &Edit) {
        scenario.q = scenario.q.filter(|&q| matches!(edit, Edit::Field(_)) || suits(scenario, q));
    }
}
