//! A page, a scenario and a family: everything that decides a run, and the rules that tie its keys together.

use std::{ops::RangeInclusive, rc::Rc};

use zigzag_codes::{Field, Shape};
use zigzag_families::{
    FAMILIES, Family, FamilyInfo, KeyPosition, LinkDefaults, MAX_NODES, MdsStatus, SizeLimits, TYPED_CODE, check_range,
};
use zigzag_story::{
    Construction, DataSource, FIELDS, LinkVersion, Problem, RepairMethod, Scenario, Story,
    words::{count, list},
};

use crate::{Page, compare::MAX_DATA_NODES};

/// Everything that decides a run.
#[derive(Clone, Debug)]
pub struct RunSettings {
    /// The page that shows it.
    pub page: Page,
    /// What every code has.
    pub scenario: Scenario,
    /// The code, with its own parameters.
    pub family: Box<dyn Family>,
    /// `d`, the number of helpers in a comparison. With none, every survivor may help.
    pub helpers: Option<usize>,
}

impl PartialEq for RunSettings {
    fn eq(&self, other: &Self) -> bool {
        self.page == other.page
            && self.scenario == other.scenario
            && *self.family == *other.family
            && self.helpers == other.helpers
    }
}

fn span(range: &RangeInclusive<usize>) -> String {
    if range.start() == range.end() {
        range.start().to_string()
    } else {
        format!("from {} to {}", range.start(), range.end())
    }
}

impl RunSettings {
    /// One code's repair, on the page of the lab.
    pub(crate) fn new(scenario: Scenario, family: Box<dyn Family>) -> Self {
        Self { page: Page::Lab, scenario, family, helpers: None }
    }

    /// The word that begins the names of its exported files.
    pub fn word(&self) -> &'static str {
        if self.page == Page::Compare { self.page.word() } else { self.about().word }
    }

    /// The number of helpers that a repair of the loss may use.
    pub(crate) fn allowed_helpers(&self) -> usize {
        self.helpers.unwrap_or(self.scenario.survivors().len())
    }

    /// The limit on helpers, unless every survivor may help. A link holds no more than this.
    pub(crate) fn helper_limit(&self) -> Option<usize> {
        self.helpers.filter(|&helpers| helpers != self.scenario.survivors().len())
    }

    /// The family's fixed facts.
    pub fn about(&self) -> &'static FamilyInfo {
        self.family.about()
    }

    /// The size of the field if a link names none.
    pub fn default_q(&self) -> usize {
        if self.page == Page::File && self.about().typed.is_none() {
            256
        } else {
            self.family.default_field(&self.scenario)
        }
    }

    /// The size of the field.
    pub fn q(&self) -> usize {
        self.scenario.q.unwrap_or_else(|| self.default_q())
    }

    /// The data if a link names none.
    pub fn default_data(&self) -> DataSource {
        DataSource::Seed(self.defaults().seed)
    }

    /// What a link of its version leaves out.
    pub fn defaults(&self) -> LinkDefaults {
        self.family.defaults(self.scenario.version)
    }

    /// The same run, with whatever the present version of links has to spell out.
    pub fn upgraded(&self) -> Self {
        let mut next =
            Self { scenario: Scenario { version: LinkVersion::default(), ..self.scenario.clone() }, ..self.clone() };
        if self.page == Page::Lab && next.q() != self.q() {
            next.scenario.q = Some(self.q());
        }
        next
    }

    /// The sizes that are allowed.
    pub fn limits(&self) -> SizeLimits {
        let limits = self.family.limits(&self.scenario);
        let is_free = self.page == Page::Compare && self.about().typed.is_none();
        if is_free { SizeLimits::new(1..=MAX_DATA_NODES, 1..=MAX_NODES) } else { limits }
    }

    /// A refusal of this size, with the way to the comparison, which has formulas for it.
    fn leading_on(&self, mut problem: Problem) -> Problem {
        let Scenario { k, r, .. } = self.scenario;
        if self.page == Page::Compare || !(1..=MAX_DATA_NODES).contains(&k) || !(1..=MAX_NODES).contains(&r) {
            return problem;
        }
        let link = format!("v=2&page=compare&k={k}&r={r}&lost=0");

        problem.instead = Some(Box::new([format!("Compare the codes at {k} + {r}"), link]));
        problem
    }

    /// The ways to repair that this page has.
    pub fn methods(&self) -> &'static [RepairMethod] {
        self.page.methods(self.about())
    }

    /// Whether the code is MDS.
    pub fn mds(&self) -> MdsStatus {
        self.family.mds(&self.scenario, self.q())
    }

    /// The family's own keys that stand at some places of a link, with their values.
    pub fn own_keys(&self, places: &[KeyPosition]) -> Vec<(&'static str, String)> {
        let keys = self.about().keys.iter().filter(|(_, place)| places.contains(place));
        keys.map(|&(key, _)| (key, self.family.write(key, &self.scenario)))
            .filter(|(_, value)| !value.is_empty())
            .collect()
    }

    /// Whether another encodes in the same way, whatever its data and its damage.
    pub fn has_code_of(&self, other: &Self) -> bool {
        let code = |subject: &Self| {
            let size = [subject.scenario.k, subject.scenario.r, subject.q()];
            (subject.about().word, size, subject.own_keys(&[KeyPosition::Code, KeyPosition::CodeAndFiles]))
        };
        code(self) == code(other)
    }

    /// Builds the code.
    pub fn build(&self) -> Result<Rc<dyn Construction>, Problem> {
        self.family.build(&self.scenario, Field::new(self.q())?).map_err(|problem| self.if_too_large(problem))
    }

    /// Plans and runs the repair.
    pub fn tell(&self) -> Result<Box<dyn Story>, Problem> {
        self.story(true)
    }

    /// Plans and runs the repair for a page; see [`Family::tell_without_waiting`].
    pub fn tell_without_waiting(&self) -> Result<Box<dyn Story>, Problem> {
        self.story(false)
    }

    fn story(&self, waits: bool) -> Result<Box<dyn Story>, Problem> {
        let field = self.field_for_repair()?;
        let story = match (self.scenario.uses_sums() && self.about().typed.is_none(), waits) {
            (true, _) => (TYPED_CODE.tell_with_sums)(&*self.family, &self.scenario, field, waits),
            (false, true) => self.family.tell(&self.scenario, field),
            (false, false) => self.family.tell_without_waiting(&self.scenario, field),
        };
        story.map_err(|problem| self.if_too_large(problem))
    }

    /// The keys of a link to this very code if it is a typed one, each after an ampersand.
    pub(crate) fn typed_keys(&self) -> String {
        let q = self.scenario.q.map(|q| ("q", q.to_string()));
        let keys = [("code", self.about().word.into())]
            .into_iter()
            .chain(q)
            .chain(self.own_keys(&[KeyPosition::CodeAndFiles]));
        keys.filter(|_| self.about().typed.is_some()).map(|(key, value)| format!("&{key}={value}")).collect()
    }

    /// The field, unless the scenario asks for a "Your turn" that cannot be played.
    fn field_for_repair(&self) -> Result<Field, Problem> {
        if self.scenario.method == RepairMethod::MANUAL {
            self.check_turn(self.build()?.shape())?;
        }
        Ok(Field::new(self.q())?)
    }

    /// A code that cannot be built or run, though no key is at fault, is too large.
    fn if_too_large(&self, problem: Problem) -> Problem {
        if problem.key.is_none() { self.leading_on(problem) } else { problem }
    }

    /// Refuses "Your turn" where there is nothing to do, or too much.
    pub fn check_turn(&self, shape: Shape) -> Result<(), Problem> {
        let scenario = &self.scenario;
        let problem = if scenario.lost.is_empty() && scenario.errors.is_empty() {
            Problem::new("method=manual needs something to repair.", "Fail a node first: add lost=1, say.")
        } else if scenario.has_lost_too_many() {
            let message = format!("method=manual cannot succeed with {} nodes lost.", scenario.lost.len());
            Problem::new(message, format!("Lose at most r={}.", scenario.r))
        } else if scenario.send.is_some() {
            return Ok(());
        } else {
            return self.family.check_turn(scenario, shape);
        };
        Err(problem.about("method"))
    }

    /// The refusal of a key that belongs with something else.
    pub fn misplaced(&self, key: &'static str, owner: &str) -> Problem {
        let here = match self.page {
            Page::Lab => format!("code={}, method={}", self.about().word, self.scenario.method.word),
            page => format!("page={}", page.word()),
        };
        Problem::new(format!("{key} does not go with {here}."), format!("Remove {key}, or use it with {owner}."))
            .about(key)
    }

    /// Checks all that can be checked before the code is built.
    pub fn check(&self) -> Result<(), Problem> {
        self.check_keys()?;
        self.page.check_family(self.about())?;
        self.family.check_size(&self.scenario)?;
        self.check_size()?;
        check_range("lost", &self.scenario.lost, &self.scenario)?;
        self.family.check(&self.scenario, self.q())
    }

    /// Refuses a comparison of a loss that no code survives, or with a number of helpers that the loss does not leave.
    /// The subject must have passed [`RunSettings::check`].
    pub(crate) fn check_comparison(&self) -> Result<(), Problem> {
        if self.page != Page::Compare {
            return Ok(());
        }
        let scenario = &self.scenario;
        let hint = format!("No code here survives more than r={} losses.", scenario.r);
        Problem::unless(!scenario.has_lost_too_many(), "lost", list(&scenario.lost), hint)?;
        let allowed = scenario.k..=scenario.survivors().len();
        let d = self.allowed_helpers();
        Problem::unless(allowed.contains(&d), "d", d, format!("The number of helpers must be {}.", span(&allowed)))
    }

    fn check_keys(&self) -> Result<(), Problem> {
        let scenario = &self.scenario;
        let takes_errors = self.page == Page::Lab && self.about().takes_errors;
        if !scenario.errors.is_empty() && !takes_errors {
            let owners: Vec<String> = FAMILIES
                .iter()
                .filter(|about| about.takes_errors)
                .map(|about| format!("code={}", about.word))
                .collect();
            return Err(self.misplaced("errors", &owners.join(" or ")));
        }
        if self.helpers.is_some() && self.page != Page::Compare {
            return Err(self.misplaced("d", "page=compare"));
        }
        if !scenario.pick.is_empty() && scenario.method != RepairMethod::MANUAL {
            return Err(self.misplaced("pick", "method=manual"));
        }
        if scenario.uses_sums() && !scenario.errors.is_empty() {
            return Err(self.misplaced("errors", "a repair without sums"));
        }
        // Any code may be given sums, even one that has no other "Your turn".
        if scenario.send.is_some() {
            let is_turn = self.page == Page::Lab && scenario.method == RepairMethod::MANUAL;
            return if is_turn { Ok(()) } else { Err(self.misplaced("send", "method=manual")) };
        }
        let words: Vec<&str> = self.methods().iter().map(|method| method.word).collect();
        let hint = format!("Here use one of: {}.", words.join(", "));
        Problem::unless(self.methods().contains(&scenario.method), "method", scenario.method.word, hint)
    }

    fn check_size(&self) -> Result<(), Problem> {
        let Scenario { k, r, .. } = self.scenario;
        let limits = self.limits();
        let own: String = self
            .own_keys(&[KeyPosition::CodeAndFiles])
            .iter()
            .map(|(key, value)| format!(" and {key}={value}"))
            .collect();
        let code = if self.page == Page::Compare {
            "In the comparison".into()
        } else {
            format!("With code={}", self.about().word)
        };
        Problem::unless(limits.r.contains(&r), "r", r, format!("{code}{own}, r must be {}.", span(&limits.r)))
            .map_err(|problem| self.leading_on(problem))?;
        let condition = if self.page == Page::Compare { code } else { format!("{code} and r={r}") };
        let hint = format!("{condition}, k may be {}.", span(&limits.k));
        if k > *limits.k.end() && limits.k_fills_array {
            let rows =
                (k <= MAX_NODES).then(|| self.family.costs(&Scenario { lost: vec![0], ..self.scenario.clone() }).rows);
            let why =
                rows.map_or(String::new(), |rows| format!(": with r={r}, each node has {} rows", count(rows as u64)));
            let complaint = format!("makes an array of more than 131,072 cells{why}");
            return Err(self.leading_on(Problem::complaint("k", &k.to_string(), &complaint, hint)));
        }
        Problem::unless(limits.k.contains(&k), "k", k, hint).map_err(|problem| self.leading_on(problem))?;

        let q = self.q();
        Problem::unless(Field::sizes().any(|size| size == q), "q", q, FIELDS)?;
        let fixed = self.page != Page::Lab && self.about().typed.is_none() || self.about().bitwise;
        Problem::unless(!fixed || q == self.default_q(), "q", q, "The field is fixed here: leave q out.")
    }
}
