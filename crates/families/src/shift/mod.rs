//! Sung and Gong's ZigZag-decodable code, whose parities are shifted copies of the data, added by XOR.
//!
//! Its blocks are stored one on each node, or on a ring. The two families are in one file, because the layout switch
//! turns each into the other.

mod bars;
mod blocks;
mod claims;
mod names;
mod ring;
mod run;
mod steps;

use std::rc::Rc;

use blocks::ShiftParameters;
use names::BlockNames;
use ring::{RingConstruction, RingNames, RingStory};
use zigzag_codes::{Field, Shape, shift::RingCode};
use zigzag_story::{
    Construction, Control, ControlOption, Controls, Edit, ExplicitConstruction, ExtraView, FamilyEdit, FinishedRun,
    LinkVersion, LossSurvey, MdsSearch, Problem, RepairMethod, RunInput, RunOutcome, Scenario, Story, toggle,
    words::list,
};

use crate::{
    ComparedCode, Family, FamilyInfo, KeyPosition, KeyValue, LinkDefaults, MdsStatus, RelativeCosts, SizeLimits,
    family::MAX_NODES, nodes::check_alive,
};

const FIRST: &str = "v=2&code=shift&k=3&r=3&lost=0,1,2";

pub(crate) static ABOUT: FamilyInfo = FamilyInfo {
    word: "shift",
    name: "Shift-XOR",
    blank: || Box::new(ShiftFamily::default()),
    tab: FIRST,
    examples: &[(
        "Shift-XOR (Sung, Gong)",
        &[
            ("Figure 1: two blocks", "v=2&code=shift&k=2&r=3&offsets=1:0,0:0,0:1&lost=0,1,2&notation=paper"),
            ("Figure 3: three blocks", "v=2&code=shift&k=3&r=3&lost=0,1,2&notation=paper"),
            ("Figure 4: matrix (14)", "v=2&code=shift&k=3&r=3&offsets=0:1:2,0:3:6,0:4:8&lost=0,1,2&notation=paper"),
            ("Peeling stalls", "v=2&code=shift&k=3&r=3&offsets=0:0:x,x:0:0,0:0:0&lost=0,1,2"),
        ],
    )],
    keys: &[("len", KeyPosition::Code), ("offsets", KeyPosition::Code)],
    methods: &[RepairMethod::AUTO, RepairMethod::DECODE, RepairMethod::MANUAL, RepairMethod::SUMS],
    shows: &[ExtraView::ARRAY],
    views: &[],
    always_decodes: true,
    two_notations: true,
    takes_errors: false,
    bitwise: true,
    not_for_files: None,
    typed: None,
};

/// One coded block on each node.
#[derive(Clone, Default, PartialEq)]
struct ShiftFamily(ShiftParameters);

/// The edit that puts the same blocks on a ring, or takes them off it.
#[derive(Debug, PartialEq)]
struct OnRing(bool);

fn layout_switch(on_ring: bool) -> Control {
    Control::switch(
        "Layout",
        [("Blocks", false), ("Ring", true)]
            .map(|(label, ring)| ControlOption::new(label, Edit::own(OnRing(ring)), ring == on_ring)),
    )
}

impl Family for ShiftFamily {
    fn about(&self) -> &'static FamilyInfo {
        &ABOUT
    }

    fn defaults(&self, version: LinkVersion) -> LinkDefaults {
        self.0.defaults(3, 3).once_as_printed(version)
    }

    fn limits(&self, _: &Scenario) -> SizeLimits {
        SizeLimits::new(1..=MAX_NODES, 1..=MAX_NODES)
    }

    fn default_field(&self, _: &Scenario) -> usize {
        2
    }

    fn mds(&self, scenario: &Scenario, _: usize) -> MdsStatus {
        if self.0.always_peel(scenario) { MdsStatus::Proven } else { MdsStatus::Untested }
    }

    fn build(&self, scenario: &Scenario, field: Field) -> Result<Rc<dyn Construction>, Problem> {
        Ok(Rc::new(ExplicitConstruction::new(self.0.code(scenario, field)?)))
    }

    fn tell(&self, scenario: &Scenario, field: Field) -> Result<Box<dyn Story>, Problem> {
        let setup = RunInput::new(scenario, self.build(scenario, field)?, Box::new(BlockNames::new(scenario)))?;
        Ok(Box::new(run::ShiftStory::new(setup, self.0.code(scenario, field)?)?))
    }

    fn compared(&self, _: &Scenario, _: &[usize]) -> Vec<ComparedCode> {
        vec![ComparedCode::new("Shift-XOR", Self(ShiftParameters::long()))]
    }

    fn costs(&self, scenario: &Scenario) -> RelativeCosts {
        RelativeCosts { pieces: 1.0, ..RelativeCosts::decoding(scenario, self.0.usual_rows(scenario), scenario.r) }
    }

    fn read(&mut self, entry: KeyValue) -> Result<(), Problem> {
        self.0.read(entry)
    }

    fn write(&self, key: &str, scenario: &Scenario) -> String {
        self.0.write(key, scenario)
    }

    fn check_size(&self, scenario: &Scenario) -> Result<(), Problem> {
        self.0.check_size(scenario)
    }

    fn check(&self, scenario: &Scenario, _: usize) -> Result<(), Problem> {
        self.0.check(scenario)
    }

    fn check_turn(&self, scenario: &Scenario, _: Shape) -> Result<(), Problem> {
        if scenario.lost.iter().any(|&node| node < scenario.k) {
            return Ok(());
        }
        let message = "method=manual has no bits to peel, since no data block is lost.";
        Err(Problem::new(message, "Fail a data block first: add lost=0, say.").about("method"))
    }

    fn survey(&self, trial: &FinishedRun) -> Option<Box<dyn LossSurvey>> {
        // A version 1 link whose repair succeeds has no warning in its report.
        let quiet = trial.scenario.version == LinkVersion::One && trial.outcome != RunOutcome::Unrecoverable;
        (!quiet).then(|| Box::new(MdsSearch::new(trial, "Try other offsets.")) as _)
    }

    fn controls(&self, scenario: &Scenario, _: usize) -> Controls {
        Controls { main: vec![layout_switch(false)], more: self.0.fields(scenario), ..Controls::default() }
    }

    fn changed(&self, change: &FamilyEdit, _: &Scenario) -> Box<dyn Family> {
        if change.get() == Some(&OnRing(true)) {
            Box::new(RingFamily::new(self.0.clone()))
        } else {
            Box::new(self.clone())
        }
    }

    fn enter(&mut self, entry: KeyValue, scenario: &mut Scenario) -> Result<(), Problem> {
        self.0.enter(entry, scenario)
    }

    fn refit(&mut self, scenario: &mut Scenario, _: &Scenario, edit: &Edit) {
        self.0.refit(scenario, edit);
    }

    fn adapt_to_files(&mut self) {
        self.0.stores_files = true;
    }
}

pub(crate) static RING_ABOUT: FamilyInfo = FamilyInfo {
    word: "ring",
    name: "Ring",
    blank: || Box::new(RingFamily::default()),
    tab: FIRST,
    examples: &[(
        "The ring (Sung, Gong)",
        &[
            ("Figure 5: copying", "v=2&code=ring&k=4&r=2&lost=1&notation=paper"),
            ("A reader", "v=2&code=ring&k=4&r=2&reader=0,2"),
            ("Neighbours fail together", "v=2&code=ring&k=4&r=2&lost=1,2"),
        ],
    )],
    keys: &[("len", KeyPosition::Code), ("offsets", KeyPosition::Code), ("reader", KeyPosition::Repair)],
    methods: &[RepairMethod::AUTO, RepairMethod::SUMS],
    shows: &[ExtraView::ARRAY],
    views: &[],
    always_decodes: false,
    two_notations: true,
    takes_errors: false,
    bitwise: true,
    not_for_files: Some("The ring has no data nodes to hold a file as it is."),
    typed: None,
};

/// Two coded blocks on each node.
#[derive(Clone, Default, PartialEq)]
struct RingFamily {
    blocks: ShiftParameters,
    /// The nodes that a reader uses.
    reader: Vec<usize>,
}

/// The edit that lets the reader use a node, or not.
#[derive(Debug, PartialEq)]
struct ToggleReader(usize);

impl RingFamily {
    fn new(blocks: ShiftParameters) -> Self {
        Self { blocks, reader: Vec::new() }
    }

    fn code(&self, scenario: &Scenario, field: Field) -> Result<RingCode, Problem> {
        Ok(RingCode::new(self.blocks.code(scenario, field)?)?)
    }
}

impl Family for RingFamily {
    fn about(&self) -> &'static FamilyInfo {
        &RING_ABOUT
    }

    fn defaults(&self, version: LinkVersion) -> LinkDefaults {
        self.blocks.defaults(4, 2).once_as_printed(version)
    }

    fn limits(&self, _: &Scenario) -> SizeLimits {
        SizeLimits::new(2..=MAX_NODES, 1..=MAX_NODES)
    }

    fn default_field(&self, _: &Scenario) -> usize {
        2
    }

    fn mds(&self, _: &Scenario, _: usize) -> MdsStatus {
        MdsStatus::No
    }

    fn build(&self, scenario: &Scenario, field: Field) -> Result<Rc<dyn Construction>, Problem> {
        Ok(Rc::new(RingConstruction(self.code(scenario, field)?)))
    }

    fn tell(&self, scenario: &Scenario, field: Field) -> Result<Box<dyn Story>, Problem> {
        let code = self.code(scenario, field)?;
        let setup = RunInput::new(
            scenario,
            Rc::new(RingConstruction(code.clone())),
            Box::new(RingNames(code.clone(), BlockNames::new(scenario))),
        )?;
        Ok(Box::new(RingStory::new(setup, code, &self.reader)?))
    }

    fn compared(&self, scenario: &Scenario, _: &[usize]) -> Vec<ComparedCode> {
        // Its formulas do not cover every loss of several nodes, so such a loss has to be run.
        let has_figures = scenario.lost.len() == 1 || scenario.k <= MAX_NODES;
        (scenario.k > 1 && has_figures)
            .then(|| ComparedCode::new("Ring (stores twice)", Self::default()))
            .into_iter()
            .collect()
    }

    /// For losses that are not neighbours.
    fn costs(&self, scenario: &Scenario) -> RelativeCosts {
        let lost = scenario.lost.len() as f64;
        RelativeCosts {
            rows: 2.0 * self.blocks.usual_rows(scenario),
            pieces: 2.0,
            node: 2.0 / scenario.k as f64,
            read: lost,
            sent: lost,
            busiest_link: 1.0,
            bound: None,
            helpers: 2 * scenario.lost.len(),
            seeks: 2.0 * lost,
            update: None,
            newcomers: true,
        }
    }

    fn read(&mut self, entry: KeyValue) -> Result<(), Problem> {
        if entry.key == "reader" { entry.nodes().map(|nodes| self.reader = nodes) } else { self.blocks.read(entry) }
    }

    fn write(&self, key: &str, scenario: &Scenario) -> String {
        if key == "reader" { list(&self.reader) } else { self.blocks.write(key, scenario) }
    }

    fn check_size(&self, scenario: &Scenario) -> Result<(), Problem> {
        self.blocks.check_size(scenario)
    }

    fn check(&self, scenario: &Scenario, _: usize) -> Result<(), Problem> {
        self.blocks.check(scenario)?;
        check_alive("reader", &self.reader, scenario)
    }

    fn controls(&self, scenario: &Scenario, _: usize) -> Controls {
        let names = BlockNames::new(scenario);
        let reader = Control::nodes("Reader", names.number(0)..names.number(scenario.n()), &self.reader, |node| {
            Edit::own(ToggleReader(node))
        });
        Controls { main: vec![layout_switch(true), reader], more: self.blocks.fields(scenario), ..Controls::default() }
    }

    fn changed(&self, change: &FamilyEdit, _: &Scenario) -> Box<dyn Family> {
        if change.get() == Some(&OnRing(false)) {
            return Box::new(ShiftFamily(self.blocks.clone()));
        }
        let mut next = self.clone();
        change.get().into_iter().for_each(|&ToggleReader(node)| toggle(&mut next.reader, node));
        Box::new(next)
    }

    fn enter(&mut self, entry: KeyValue, scenario: &mut Scenario) -> Result<(), Problem> {
        self.blocks.enter(entry, scenario)
    }

    fn refit(&mut self, scenario: &mut Scenario, old: &Scenario, edit: &Edit) {
        self.blocks.refit(scenario, edit);
        self.reader = scenario.successors(old, &self.reader);
        self.reader.retain(|node| matches!(edit, Edit::Own(_)) || !scenario.lost.contains(node));
    }
}
