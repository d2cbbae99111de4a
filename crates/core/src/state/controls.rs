//! The controls that suit a scenario: those that every code has, around the family's own.

use zigzag_codes::{Cell, Field};
use zigzag_families::FAMILIES;
use zigzag_story::{
    Control, ControlOption, Controls, DataSource, Edit, FinishedRun, RepairMethod, Scenario,
    words::{list, many},
};

use super::State;
use crate::Page;

/// The most rows that a drawing is sure to show at once.
const ROWS_IN_VIEW: usize = 16;

fn button(label: &'static str, edit: Edit) -> Control {
    Control::Button { label, edit }
}

impl State {
    fn size_controls(&self) -> Vec<Control> {
        let subject = &self.link.subject;
        let scenario = &subject.scenario;
        let limits = subject.limits();
        // One node too many can be asked for, so that the refusal can say why.
        let offered = *limits.k.start()..=*limits.k.end() + usize::from(limits.k_fills_array);
        let mut main = Vec::new();
        main.extend(
            subject
                .about()
                .typed
                .is_none()
                .then(|| Control::stepper("Data nodes", scenario.k, offered, Edit::DataNodes)),
        );
        main.extend(
            (limits.r.start() < limits.r.end())
                .then(|| Control::stepper("Parity nodes", scenario.r, limits.r, Edit::ParityNodes)),
        );
        main
    }

    fn view_controls(&self) -> Option<Control> {
        let offers = [("Symbols", false), ("Values", true)]
            .map(|(label, values)| ControlOption::new(label, Edit::Values(values), values == self.link.view.values));
        (!self.link.subject.about().bitwise).then(|| Control::switch("Cells show", offers))
    }

    /// The button that sets this code beside the others of its size.
    fn comparison(&self) -> Option<Control> {
        let own = &self.link.subject;
        let Scenario { k, r, ref lost, .. } = own.scenario;
        let lost = list(lost.iter().take(r));
        let code = own.typed_keys();
        (r > 0).then(|| button("Compare", Edit::Open(format!("v=2&page=compare&k={k}&r={r}&lost={lost}{code}"))))
    }

    /// The button that runs a typed code on a real file, if bytes contain its field.
    fn on_a_file(&self) -> Option<Control> {
        let own = &self.link.subject;
        let method = if own.scenario.uses_sums() { "&method=sums" } else { "" };
        let link = format!("v=2&page=file{}&lost={}{method}", own.typed_keys(), list(&own.scenario.lost));
        (own.about().typed.is_some() && [2, 4, 16, 256].contains(&own.q()))
            .then(|| button("Run on a file", Edit::Open(link)))
    }

    fn quick_switches(&self) -> Vec<ControlOption> {
        let Scenario { method, paper, .. } = *self.scenario();
        let on = method == RepairMethod::MANUAL;
        let edit = match (on, self.scenario().uses_sums()) {
            (true, _) => self.show_me(),
            (false, true) => Edit::Send(self.first_sums()),
            (false, false) => Edit::Method(RepairMethod::MANUAL),
        };
        let turn = ControlOption::new(RepairMethod::MANUAL.label, edit, on);
        let notation = ControlOption::new("Paper’s notation", Edit::Paper(!paper), paper);
        let turn = self.can_challenge().then_some(turn);
        turn.into_iter()
            .chain(self.sums_switch())
            .chain(self.link.subject.about().two_notations.then_some(notation))
            .collect()
    }

    fn summary(&self) -> Vec<String> {
        let scenario = self.scenario();
        let counted = |number: usize, words: String| (number > 0).then_some(words);
        let lost = counted(scenario.lost.len(), format!("{} lost", scenario.lost.len()));
        let wrong = counted(scenario.errors.len(), many(scenario.errors.len(), "wrong cell"));
        let wrong = wrong.filter(|_| scenario.method != RepairMethod::MANUAL);
        [many(scenario.n(), "node")].into_iter().chain(lost).chain(wrong).collect()
    }

    fn cell_tools(&self, trial: &FinishedRun, cell: Cell) -> Vec<Control> {
        if let Some(mut tools) = self.story.cell_tools(cell) {
            if let (Some(Control::Cell { value, .. }), Some(draft)) =
                (tools.first_mut(), self.pointer.draft(Some(cell)))
            {
                *value = draft.into();
            }
            return [tools, vec![button("Done", Edit::Select(None))]].concat();
        }
        let field = trial.stored.get(cell).filter(|_| cell.node < trial.shape.k).map(|value| Control::Text {
            label: format!("{} =", trial.names().cell(cell)),
            value: value.to_string(),
            example: "",
            edit: Edit::Write(cell, String::new()),
        });
        let corruptible = self.link.subject.about().takes_errors && !trial.scenario.lost.contains(&cell.node);
        field
            .into_iter()
            .chain(corruptible.then(|| button("Corrupt", Edit::Corrupt(cell))))
            .chain([button("Done", Edit::Select(None))])
            .collect()
    }

    fn tools(&self, trial: &FinishedRun) -> Vec<Control> {
        let mut tools = self.story.tools(self.step, &self.link.view);
        if self.scenario().method == RepairMethod::MANUAL && tools.is_empty() {
            let start = if self.scenario().uses_sums() { Edit::Send(self.first_sums()) } else { Edit::ClearPicks };
            let picking =
                [button("Hint", Edit::Hint), button("Start again", start)].into_iter().filter(|_| self.step == 0);
            return self
                .coefficient_field()
                .into_iter()
                .chain(picking)
                .chain([button("Show me", self.show_me())])
                .collect();
        }
        if let Some(cell) = self.pointer.selected {
            return self.cell_tools(trial, cell);
        }
        tools.extend(
            (tools.is_empty()
                && self.link.view.row.is_some()
                && !self.link.view.show.instead
                && self.story.has_window_on_rows())
            .then(|| button("Follow the step", Edit::Row(None))),
        );
        tools.extend((self.history.can_undo() && self.step == 0).then(|| button("Undo", Edit::Undo)));
        tools.extend((self.history.can_redo() && self.step == 0).then(|| button("Redo", Edit::Redo)));
        tools.extend(self.pointer.corrupting.then(|| button("Stop corrupting", Edit::Corrupting(false))));
        tools
    }

    fn data_controls(&self) -> Vec<Control> {
        let data = &self.scenario().data;
        vec![
            button("New random data", Edit::Shuffle),
            Control::text(
                "Numbers",
                "data",
                if let DataSource::Numbers(numbers) = data { list(numbers) } else { String::new() },
                "1, 0, 1",
            ),
            Control::text(
                "Text",
                "text",
                if let DataSource::Text(text) = data { text.clone() } else { String::new() },
                "Hi",
            ),
        ]
    }

    fn more_controls(&self, trial: &FinishedRun, own: Vec<Control>) -> Vec<Control> {
        let about = self.link.subject.about();
        let view = &self.link.view;
        let has_sums = self.scenario().uses_sums();
        let mut more: Vec<Control> = self.sums_field().into_iter().chain(self.data_controls()).collect();
        let is_offered = |&&method: &&RepairMethod| match method {
            RepairMethod::MANUAL => false,
            RepairMethod::SUMS => has_sums || self.can_search_for_sums(),
            _ => true,
        };
        let methods = about.methods.iter().filter(is_offered);
        let methods: Vec<ControlOption> = methods
            .map(|&method| ControlOption::new(method.label, Edit::Method(method), method == self.scenario().method))
            .collect();
        more.extend((methods.len() > 1 && !about.bitwise).then(|| Control::buttons("Method", methods)));
        let shows = about.shows.iter().map(|&show| ControlOption::new(show.label, Edit::Show(show), show == view.show));
        more.extend((about.shows.len() > 1 && !has_sums).then(|| Control::buttons("Show", shows)));
        more.extend(own);
        more.extend((about.typed.is_none() && self.fits_a_table()).then(|| button("Edit as a table", Edit::AsTable)));
        let corrupting = ControlOption::new(
            "Press cells to corrupt them",
            Edit::Corrupting(!self.pointer.corrupting),
            self.pointer.corrupting,
        );
        more.extend((about.takes_errors && !has_sums).then(|| Control::buttons("Errors", [corrupting])));
        let row = view.row.map(|row| row.to_string()).unwrap_or_default();
        more.extend(
            (trial.shape.rows > ROWS_IN_VIEW && (self.story.has_window_on_rows() || about.typed.is_some()))
                .then(|| Control::text("Go to row", "row", row, "0")),
        );
        more
    }

    /// The controls of the page of one repair, which come after those of `common`.
    fn lab_controls(&self, mut common: Controls) -> Controls {
        let subject = &self.link.subject;
        let chosen = subject.q();
        if !subject.about().bitwise {
            // A guess has an entry of its own, so that choosing the same field confirms it.
            let is_guess = subject.family.is_field_a_guess(&subject.scenario);
            let guess =
                is_guess.then(|| ControlOption::new(format!("GF({chosen}), a guess"), Edit::Field(chosen), true));
            let offer = |q: usize| ControlOption::new(format!("GF({q})"), Edit::Field(q), q == chosen && !is_guess);
            let offers = guess.into_iter().chain(Field::sizes().map(offer));
            common.main.push(Control::Menu { label: "Field", offers: offers.collect() });
        }
        let Some(trial) = self.trial() else { return common };
        let own = subject.family.controls(&subject.scenario, chosen);
        Controls {
            summary: [common.summary, own.summary].concat(),
            quick: self.quick_switches(),
            main: [common.main, own.main].concat(),
            views: own
                .views
                .into_iter()
                .chain(self.view_controls())
                .chain(self.on_a_file())
                .chain(self.comparison())
                .collect(),
            tools: self.tools(trial),
            more: self.more_controls(trial, own.more),
        }
    }

    /// The controls of the comparison, which come after those of `common`.
    fn comparison_controls(&self, mut common: Controls) -> Controls {
        let scenario = self.scenario();
        let helpers = self.link.subject.allowed_helpers();
        common.main.extend([
            Control::stepper("Failed", scenario.lost.len(), 1..=scenario.r, |count| Edit::Lose((0..count).collect())),
            Control::stepper("Helpers", helpers, scenario.k..=scenario.survivors().len(), Edit::Helpers),
        ]);
        Controls {
            tools: self.story.tools(self.step, &self.link.view),
            more: vec![Control::nodes("Which failed", 0..scenario.n(), &scenario.lost, Edit::Fail)],
            ..common
        }
    }

    /// The controls of "Your file": the menu of codes, and then those of `common`.
    fn file_controls(&self, mut common: Controls) -> Controls {
        let chosen = self.link.subject.about().word;
        let families = FAMILIES.iter().filter(|about| about.not_for_files.is_none());
        let offers = families.map(|about| ControlOption::new(about.name, Edit::Code(about.word), about.word == chosen));
        common.main.insert(0, Control::Menu { label: "Code", offers: offers.collect() });
        let has_sums = self.scenario().uses_sums();
        let method = if has_sums { RepairMethod::AUTO } else { RepairMethod::SUMS };
        let switch = ControlOption::new(RepairMethod::SUMS.label, Edit::Method(method), has_sums);
        common.quick.extend((has_sums || self.can_search_for_sums()).then_some(switch));
        common
    }

    /// The controls for what is on screen.
    pub fn controls(&self) -> Controls {
        let common = Controls { summary: self.summary(), main: self.size_controls(), ..Controls::default() };
        match self.page() {
            Page::Lab => self.lab_controls(common),
            Page::Compare => self.comparison_controls(common),
            Page::File => self.file_controls(common),
        }
    }
}
