//! The effect of each thing that a person can do.

use zigzag_codes::Cell;
use zigzag_families::{KeyValue, TYPED_CODE};
use zigzag_story::{
    Control, DataSource, Edit, ExtraView, FinishedRun, PointerState, Problem, RepairMethod, Scenario, toggle,
    words::{excerpt, many},
};
use zigzag_tables::read;

use super::{RunId, State, fit, sums, tell};
use crate::{
    Page, StepRef,
    link::{MAX_LINK, assign_view, narrowed, read_data, read_sums},
};

fn corrupt(errors: &mut Vec<(Cell, u8)>, cell: Cell, amount: u8) {
    match errors.binary_search_by_key(&cell, |error| error.0) {
        Ok(at) => _ = errors.remove(at),
        Err(at) => errors.insert(at, (cell, amount)),
    }
}

/// Corrupts every cell of a node or, if all are wrong already, restores them.
fn corrupt_node(errors: &mut Vec<(Cell, u8)>, trial: &FinishedRun, node: usize) {
    let span =
        errors.partition_point(|(cell, _)| cell.node < node)..errors.partition_point(|(cell, _)| cell.node <= node);
    let cells = trial.shape.column(node).filter(|_| span.len() < trial.shape.rows);
    errors.splice(span.clone(), cells.map(|cell| (cell, (1 + cell.row % (trial.shape.field.q() - 1)) as u8)));
}

/// All the data, with one cell changed.
fn data_with(trial: &FinishedRun, cell: Cell, typed: &str) -> Result<DataSource, Problem> {
    let q = trial.shape.field.q();
    let value = narrowed(typed).trim().parse::<u8>().ok().filter(|&value| usize::from(value) < q);
    let refusal = || {
        Problem::new(
            format!("“{}” is not in GF({q}).", excerpt(typed)),
            format!("Type a whole number from 0 to {}.", q - 1),
        )
    };
    let value = value.ok_or_else(refusal)?;
    let cells =
        trial.code.data_cells().into_iter().map(|other| if other == cell { Ok(value) } else { trial.original(other) });
    Ok(DataSource::Numbers(cells.collect::<Result<_, _>>()?))
}

/// Whether two scenarios are the same damage to the same size of code, so that a reader can stay at their step.
fn same_task(a: &Scenario, b: &Scenario) -> bool {
    let task = |scenario: &Scenario| (scenario.k, scenario.r, scenario.method == RepairMethod::MANUAL);
    task(a) == task(b)
        && a.lost == b.lost
        && a.errors == b.errors
        && a.pick == b.pick
        && a.send == b.send
        && a.uses_sums() == b.uses_sums()
}

impl State {
    /// The state after an act. One that cannot be carried out changes nothing, and leaves a [`State::problem`].
    #[must_use]
    pub fn apply(&self, edit: &Edit) -> Self {
        self.try_apply(edit).unwrap_or_else(|problem| {
            let mut same = Self { problem: Some(self.in_page_words(problem, edit)), ..self.clone() };
            if let Some((cell, text)) = edit.table_text() {
                same.pointer.set_draft(cell, Some(text));
            }
            same
        })
    }

    /// Calls a field by its label, not by its link key.
    fn in_page_words(&self, problem: Problem, edit: &Edit) -> Problem {
        let at_fault = |field: &Edit| match (field, edit) {
            (Edit::Coefficients(..), Edit::Coefficients(..)) => true,
            _ => problem.key.is_some_and(|key| field.types(key) && edit.types(key)),
        };
        let label =
            [self.controls().more, self.controls().tools].concat().into_iter().find_map(|control| match control {
                Control::Text { label, edit, .. } if at_fault(&edit) => Some(label),
                _ => None,
            });
        match label {
            Some(label) => problem.labelled(&label),
            None => problem,
        }
    }

    pub(super) fn try_apply(&self, edit: &Edit) -> Result<Self, Problem> {
        if let Edit::Both(edits) = edit {
            return self.try_apply(&edits[0])?.try_apply(&edits[1]);
        }
        if let (Edit::AsTable, Some(trial), None) = (edit, self.trial(), self.link.subject.about().typed) {
            return self.try_apply(&Edit::Open((TYPED_CODE.from_run)(trial)?));
        }
        if let Edit::Open(text) = edit {
            let mut next = Self::open(text)?;
            next.link.appearance = self.link.appearance;
            next.pointer.set_draft(None, self.pointer.draft(None));
            if next.page() == self.page() && next.link.subject.about().typed.is_some() && next.link.lesson.is_none() {
                next.history = self.history.clone();
                next.history.record(&self.link.subject, edit);
            }
            return Ok(next);
        }
        let mut next = self.clone();
        if !matches!(edit, Edit::Point(_)) {
            next.problem = None;
            next.pointer.objection = None;
        }
        next.edit_view(edit);
        next.edit_subject(edit)?;
        if next.link.subject != self.link.subject {
            next.rerun(self, edit)?;
            next.history.record(&self.link.subject, edit);
        }
        if let Edit::Retype(None, text) = edit {
            next.warnings = read::code(text, &Default::default()).surprises();
        }
        next.check_view()?;
        Ok(next)
    }

    /// Carries out an edit if it leaves the run as it is.
    fn edit_view(&mut self, edit: &Edit) {
        let view = &mut self.link.view;
        match *edit {
            Edit::Point(probe) => self.pointer.probe = probe,
            Edit::Select(cell) => {
                let selected = cell.filter(|&cell| self.story.trial().is_some_and(|trial| trial.shape.contains(cell)));
                self.pointer = PointerState { selected, changed: Vec::new(), ..self.pointer.clone() }
            }
            Edit::Corrupting(corrupting) => {
                self.pointer = PointerState { corrupting, selected: None, ..self.pointer.clone() }
            }
            Edit::Draft(cell, ref text) => self.pointer.set_draft(cell, Some(text)),
            Edit::Retype(None, _) => self.pointer.drafts.clear(),
            Edit::Retype(cell, _) => self.pointer.set_draft(cell, None),
            Edit::OpenSum(helper, sum) => {
                self.pointer = PointerState { helper: Some(helper), sum, ..self.pointer.clone() }
            }
            Edit::Undo | Edit::Redo => self.pointer.drafts.retain(|(cell, _)| cell.is_none()),
            Edit::Hint => self.pointer.hints += 1,
            Edit::Values(values) => view.values = values,
            Edit::Show(show) => view.show = show,
            Edit::Row(row) => view.row = row,
            Edit::Check(check) => view.check = Some(check),
            Edit::Follow(node) => view.follow = Some(node),
            Edit::Step(step) => {
                if view.show.instead {
                    view.show = ExtraView::ARRAY;
                }
                self.pointer.changed.clear();
                self.go_to(step);
            }
            _ => {}
        }
    }

    /// Carries out an edit if it changes what is run.
    fn edit_subject(&mut self, edit: &Edit) -> Result<(), Problem> {
        let subject = &mut self.link.subject;
        let scenario = &mut subject.scenario;
        match (edit, self.story.trial()) {
            (&Edit::Code(word), _) => {
                subject.family =
                    zigzag_families::family(word).map_or(subject.family.clone(), |about| subject.page.new_family(about))
            }
            (Edit::Own(change), _) => subject.family = subject.family.changed(change, scenario),
            (&Edit::DataNodes(k), _) => scenario.k = k,
            (&Edit::ParityNodes(r), _) => scenario.r = r,
            (&Edit::Field(q), _) => subject.family.choose_field(q, scenario),
            (&Edit::Helpers(d), _) => subject.helpers = Some(d),
            (&Edit::Method(method), _) => {
                scenario.method = method;
                scenario.send = None;
            }
            (Edit::Send(sums), _) => {
                scenario.method = RepairMethod::MANUAL;
                scenario.send.clone_from(sums);
            }
            (Edit::Coefficients(at, typed), _) => sums::set_coefficients(scenario, *at, typed)?,
            (Edit::Undo, _) => self.history.undo(subject),
            (Edit::Redo, _) => self.history.redo(subject),
            (&Edit::Paper(paper), _) => scenario.paper = paper,
            (&Edit::Fail(node), _) => toggle(&mut scenario.lost, node),
            (Edit::Lose(nodes), _) => scenario.lost.clone_from(nodes),
            (&Edit::Corrupt(cell), _) => corrupt(&mut scenario.errors, cell, 1),
            (&Edit::CorruptNode(node), Some(trial)) => corrupt_node(&mut scenario.errors, trial, node),
            (Edit::Write(cell, typed), Some(trial)) => scenario.data = data_with(trial, *cell, typed)?,
            (Edit::Retype(cell, text), _) => subject.family.retype(*cell, text, scenario)?,
            (Edit::Shuffle, _) => {
                scenario.data =
                    DataSource::Seed(if let DataSource::Seed(seed) = scenario.data { seed.wrapping_add(1) } else { 1 })
            }
            (Edit::ClearPicks, _) => scenario.pick.clear(),
            (&Edit::Pick(cell), _) => self.pick(cell),
            (Edit::Type(key, typed), _) => self.enter(key, typed)?,
            _ => {}
        }
        Ok(())
    }

    fn pick(&mut self, cell: Cell) {
        let picks = &mut self.link.subject.scenario.pick;
        match picks.iter().position(|&picked| picked == cell) {
            Some(at) if self.story.picks_in_order() => picks.truncate(at),
            Some(at) => _ = picks.remove(at),
            None => {
                self.pointer.objection = self.story.objection(cell);
                picks.extend(self.pointer.objection.is_none().then_some(cell));
            }
        }
    }

    /// Takes the text of a field.
    fn enter(&mut self, key: &'static str, typed: &str) -> Result<(), Problem> {
        let value = if key == "text" { typed.to_owned() } else { narrowed(typed).trim().to_lowercase() };
        let entry = KeyValue { key, value: &value };
        match key {
            "row" if value.is_empty() => self.link.view.row = None,
            "row" => self.link.view.row = Some(entry.number("Give a whole number.")?),
            "send" => self.link.subject.scenario.send = Some(read_sums(entry)?),
            "disk" | "speed" | "object" => assign_view(&mut self.link, entry)?,
            "data" | "text" if value.is_empty() => self.link.subject.scenario.data = self.link.subject.default_data(),
            "data" | "text" => {
                self.link.subject.scenario.data = read_data(entry)?;
                self.link.view.values |= !self.link.subject.about().bitwise;
            }
            _ => self.link.subject.family.enter(entry, &mut self.link.subject.scenario)?,
        }
        Ok(())
    }

    /// Runs the scenario that `edit` has made from `before`.
    fn rerun(&mut self, before: &Self, edit: &Edit) -> Result<(), Problem> {
        if !matches!(edit, Edit::Undo | Edit::Redo) {
            fit::fit(&mut self.link.subject, before, edit)?;
        }
        let now = if let DataSource::Text(now) = &self.scenario().data { now.as_str() } else { "" };
        if let DataSource::Text(was) = &before.scenario().data
            && was != now
            && !["text", "data", "seed"].into_iter().any(|key| edit.types(key))
            && (!now.is_empty() || self.scenario().data == DataSource::Numbers(Vec::new()))
        {
            self.warnings =
                vec![format!("Your text does not fit this array, and was cut to “{now}”. Go back to restore it.")];
        }
        let size = |scenario: &Scenario| (scenario.k, scenario.r);
        let is_asked =
            matches!(edit, Edit::DataNodes(_) | Edit::ParityNodes(_)) || self.link.subject.about().typed.is_some();
        if let (false, (k, r)) = (is_asked || size(self.scenario()) == size(before.scenario()), size(self.scenario())) {
            let [data, parity] = [many(k, "data node"), many(r, "parity node")];
            self.warnings = vec![format!("That changed the code’s size too: it now has {data} and {parity}.")];
        }
        self.story = tell(&self.link.subject)?;
        self.run_id = RunId::default();
        self.steps = self.story.steps().into();
        self.keep_place(before, edit);
        self.keep_pointer(before, edit);
        if self.link.to_string().len() > MAX_LINK {
            return Err(Problem::new("That would make a link of more than 64 kB.", "Use a smaller array for this."));
        }
        Ok(())
    }

    /// Stays at the step and row of `before`, as far as they are still there and mean the same.
    fn keep_place(&mut self, before: &Self, edit: &Edit) {
        // A comparison has the same steps for every size and loss.
        let stays = (self.page() == Page::Compare || same_task(self.scenario(), before.scenario()))
            && self.link.subject.about().word == before.link.subject.about().word;
        let rows = self.trial().map_or(0, |trial| trial.shape.rows);
        if stays && self.link.step == StepRef::Last {
            self.step = self.steps.len() - 1;
        } else {
            let was = &before.steps[before.step];
            let alike = self.step_named(&was.name).or(self.steps.iter().position(|step| step.phase == was.phase));
            self.go_to(alike.filter(|_| stays).unwrap_or(0));
        }
        let scenario = &self.link.subject.scenario;
        let view = &mut self.link.view;
        // The window must not move away from a cell that has just been picked.
        view.row = view.row.filter(|&row| (stays || matches!(edit, Edit::Pick(_))) && row < rows);
        view.check = view.check.filter(|&check| stays && check < scenario.r);
        view.follow = view.follow.filter(|node| scenario.lost.contains(node));
        if !self.link.subject.about().shows.contains(&view.show) {
            view.show = ExtraView::ARRAY;
        }
        if scenario.method == RepairMethod::MANUAL && view.show.instead {
            view.show = ExtraView::ARRAY;
        }
    }

    fn keep_pointer(&mut self, before: &Self, edit: &Edit) {
        let old = &before.pointer;
        // A hint that points at cells is used up by a pick; one that gives the idea stays.
        let lasting_hints = if self.story.picks_in_order() { 1 } else { 2 };
        self.pointer = PointerState {
            probe: old.probe.filter(|_| self.link.subject.has_code_of(&before.link.subject)),
            selected: old.selected.filter(|_| matches!(edit, Edit::Write(..) | Edit::Retype(Some(_), _))),
            corrupting: old.corrupting || matches!(edit, Edit::Corrupt(_) | Edit::CorruptNode(_)),
            helper: old.helper,
            sum: old.sum.filter(|_| matches!(edit, Edit::Coefficients(..))),
            hints: if matches!(edit, Edit::Pick(_) | Edit::Send(Some(_)) | Edit::Coefficients(..)) {
                old.hints.min(lasting_hints)
            } else {
                0
            },
            drafts: std::mem::take(&mut self.pointer.drafts),
            ..PointerState::default()
        };
        if let (&Edit::Write(cell, _), Some(was), Some(now)) = (edit, before.trial(), self.story.trial()) {
            let cells = [cell].into_iter().chain(now.cells().filter(|&other| other != cell));
            self.pointer.changed = cells.filter(|&cell| was.stored.get(cell) != now.stored.get(cell)).collect();
            self.link.view.values = true;
        }
    }
}
