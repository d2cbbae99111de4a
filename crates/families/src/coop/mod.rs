//! Liu, Cai and Tang's cooperative repair: newcomers download sums, solve, and swap what they find.
//!
//! `run` runs it. Each step of its story is one value in `steps`, and `parts` has the pictures that steps share.

mod answers;
mod claims;
mod moment;
mod names;
mod newcomer;
mod params;
mod parts;
mod run;
mod step;
mod steps;
mod story;
mod views;

use std::rc::Rc;

use params::{CoopEdit, CoopFamily, PRINTED, TABLES, UNSHIFTED};
use zigzag_codes::{Field, Shape};
use zigzag_story::{
    Construction, Control, ControlOption, Controls, Edit, ExtraView, FamilyEdit, LinkVersion, Note, Problem,
    RepairMethod, Scenario, Story,
    words::{list, many},
};

use crate::{
    ComparedCode, Family, FamilyInfo, KeyPosition, KeyValue, LinkDefaults, MdsStatus, OnFiles, RelativeCosts,
    SizeLimits, family::MAX_NODES,
};

const TOUR: &str = "v=2&code=coop&k=2&r=3&lost=0,1";
/// With this seed, no number that the tour works through is 0.
const SEED: u64 = 296;

pub(crate) static ABOUT: FamilyInfo = FamilyInfo {
    word: "coop",
    name: "Cooperative",
    blank: || Box::new(CoopFamily::default()),
    tab: TOUR,
    examples: &[(
        "Cooperative (Liu, Cai, Tang)",
        &[
            ("The tour: 8 blocks against 9 and 12", TOUR),
            ("Exchange alone", "v=2&code=coop&k=2&r=2&lost=0,1"),
            ("The shift alone", "v=2&code=coop&k=2&r=2&lost=0"),
            ("Without the shift", "v=2&code=coop&k=2&r=3&lost=0,1&method=unshifted&step=merge"),
            ("Example 1: one instance", "v=2&code=coop&k=2&r=4&instances=1&lost=0&helpers=3,4,5"),
            (
                "Example 1: parity matrices",
                "v=2&code=coop&k=2&r=4&instances=1&lost=0&helpers=3,4,5&show=matrices&notation=paper",
            ),
            ("Example 2: two newcomers", "v=2&code=coop&k=2&r=4&lost=0,1&helpers=3,4,5&notation=paper"),
            ("The last node, as printed", "v=2&code=coop&k=2&r=4&lost=4,5&helpers=0,1,2&method=printed&step=merge"),
            ("The last node, weighted", "v=2&code=coop&k=2&r=4&lost=4,5&helpers=0,1,2&step=merge&follow=5"),
            ("Three newcomers", "v=2&code=coop&k=2&r=4&lost=0,1,2"),
            ("Digits in base 3", "v=2&code=coop&k=2&r=4&q=11&lost=0,1"),
        ],
    )],
    keys: &[
        ("instances", KeyPosition::Code),
        ("helpers", KeyPosition::Repair),
        ("digit", KeyPosition::Repair),
        ("equations", KeyPosition::Repair),
    ],
    methods: &[RepairMethod::AUTO, RepairMethod::DECODE, PRINTED, UNSHIFTED, RepairMethod::MANUAL, RepairMethod::SUMS],
    shows: &[ExtraView::ARRAY, TABLES, ExtraView::MATRICES],
    views: &["follow", "check"],
    always_decodes: false,
    two_notations: true,
    takes_errors: false,
    bitwise: false,
    not_for_files: None,
    typed: None,
};

impl Family for CoopFamily {
    fn about(&self) -> &'static FamilyInfo {
        &ABOUT
    }

    fn defaults(&self, version: LinkVersion) -> LinkDefaults {
        match version {
            LinkVersion::One => LinkDefaults::size(1, 3),
            LinkVersion::Two => LinkDefaults { seed: SEED, ..LinkDefaults::size(2, 3) },
        }
    }

    fn limits(&self, _: &Scenario) -> SizeLimits {
        SizeLimits::new(1..=MAX_NODES, 1..=MAX_NODES)
    }

    fn default_field(&self, scenario: &Scenario) -> usize {
        Field::default_sizes().find(|&q| q > scenario.n()).unwrap_or(256)
    }

    fn mds(&self, _: &Scenario, _: usize) -> MdsStatus {
        MdsStatus::Proven
    }

    fn build(&self, scenario: &Scenario, field: Field) -> Result<Rc<dyn Construction>, Problem> {
        Ok(Rc::new(run::CoopConstruction(self.code(scenario, field)?)))
    }

    fn tell(&self, scenario: &Scenario, field: Field) -> Result<Box<dyn Story>, Problem> {
        Ok(Box::new(story::CoopStory::new(run::CoopRun::new(self, scenario, field)?)))
    }

    fn compared(&self, _: &Scenario, helpers: &[usize]) -> Vec<ComparedCode> {
        vec![ComparedCode::new("Cooperative", Self { helpers: Some(helpers.to_vec()), ..Self::default() })]
    }

    fn costs(&self, scenario: &Scenario) -> RelativeCosts {
        let helpers = self.helpers(scenario).len();
        let [k, d, h] = [scenario.k, helpers, scenario.lost.len()].map(|count| count as f64);
        let sent = RelativeCosts::least_for_newcomers(scenario, helpers);
        let decoding = RelativeCosts::decoding(scenario, (d - k + h) * (d - k + 1.0).powi(scenario.n() as i32), 0);
        RelativeCosts {
            read: d,
            sent,
            busiest_link: sent / h,
            bound: Some(sent),
            helpers,
            seeks: d,
            update: None,
            newcomers: true,
            ..decoding
        }
    }

    fn read(&mut self, entry: KeyValue) -> Result<(), Problem> {
        match entry.key {
            "helpers" => self.helpers = Some(entry.nodes()?),
            "digit" => self.answers.digit = Some(entry.number("Give the number of a node, from 0.")?),
            "equations" => self.answers.equations = entry.nodes()?,
            _ if entry.value == "1" => self.single = true,
            _ => return Err(entry.bad("Use instances=1 for the code by itself, or leave it out.")),
        }
        Ok(())
    }

    fn write(&self, key: &str, scenario: &Scenario) -> String {
        match key {
            "helpers" => list(self.helpers.iter().filter(|&helpers| *helpers != scenario.survivors()).flatten()),
            "digit" => list(self.answers.digit),
            "equations" => list(&self.answers.equations),
            _ => list(self.single.then_some(1)),
        }
    }

    fn check(&self, scenario: &Scenario, q: usize) -> Result<(), Problem> {
        if q <= scenario.n() {
            let hint = format!("The cooperative code needs q ≥ n + 1: use q={} or more.", self.default_field(scenario));
            return Err(Problem::new(format!("GF({q}) is too small for {} nodes.", scenario.n()), hint).about("q"));
        }
        let sums = [PRINTED, UNSHIFTED, RepairMethod::MANUAL].contains(&scenario.method);
        let hint = "One instance has nothing to add up. Leave out either method or instances.";
        Problem::unless(!(self.single && sums), "method", scenario.method.word, hint)?;
        self.check_helpers(scenario)?;
        self.answers.check(scenario)
    }

    fn check_turn(&self, scenario: &Scenario, shape: Shape) -> Result<(), Problem> {
        answers::check_size(&self.code(scenario, shape.field)?, self.helpers(scenario).len())
    }

    fn controls(&self, scenario: &Scenario, _: usize) -> Controls {
        let helpers = self.helpers(scenario);
        let instances = [("As many as needed", false), ("One", true)].map(|(label, single)| {
            ControlOption::new(label, Edit::own(CoopEdit::Single(single)), single == self.single)
        });
        Controls {
            summary: (!scenario.lost.is_empty()).then(|| many(helpers.len(), "helper")).into_iter().collect(),
            main: vec![
                Control::nodes("Lost", 0..scenario.n(), &scenario.lost, Edit::Fail),
                Control::nodes("Helpers", 0..scenario.n(), &helpers, |node| Edit::own(CoopEdit::Ask(node))),
            ],
            more: vec![Control::buttons("Blocks in a node", instances)],
            ..Controls::default()
        }
    }

    fn changed(&self, change: &FamilyEdit, scenario: &Scenario) -> Box<dyn Family> {
        Box::new(change.get().map_or(self.clone(), |&choice| self.choose(choice, scenario)))
    }

    fn refit(&mut self, scenario: &mut Scenario, old: &Scenario, edit: &Edit) {
        self.fit(scenario, old, edit);
    }

    fn adapt_to_files(&mut self) {
        self.is_fixed = true;
    }

    fn on_files(&self, scenario: &Scenario) -> OnFiles {
        let built_for = many(params::losses_of_a_file(scenario), "lost node");
        OnFiles {
            forwarded: scenario.lost.len().saturating_sub(1),
            note: Some(Note::new(
                "Cooperative repair",
                format!("This code is built for {built_for}. Any other loss is decoded."),
            )),
        }
    }
}
