//! The things that a person can do, and their effect.

use zigzag_codes::Cell;

use super::{Control, Pointer, Probe, State, fit};
use crate::{
    Problem,
    link::{Data, Kind, Link, MAX_LINK, Method, Page, Scenario, Show, View, assign},
    story::tell,
};

/// One act.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Goes to a link, keeping the theme.
    Open(String),
    /// Sets a link key, or clears it with an empty value, and keeps as much of the rest as still fits.
    Set(&'static str, String),
    /// Goes to a step.
    Step(usize),
    /// Fails a node, or brings it back.
    Fail(usize),
    /// Makes a node a helper, or not.
    Ask(usize),
    /// Lets the ring's reader use a node, or not.
    Reader(usize),
    /// Points at something, or at nothing.
    Point(Option<Probe>),
    /// Opens a cell for editing, or closes it.
    Select(Option<Cell>),
    /// Stores a typed value in a data cell.
    Write(Cell, String),
    /// Draws new random data.
    Shuffle,
    /// Says whether pressing a cell corrupts it.
    Corrupting(bool),
    /// Corrupts a cell, or restores it.
    Corrupt(Cell),
    /// Corrupts every cell of a node, or restores them.
    CorruptNode(usize),
    /// Picks a cell, or puts it back.
    Pick(Cell),
    /// Asks for one more hint.
    Hint,
    /// Puts away warnings and problems.
    Dismiss,
}

impl Edit {
    /// [`Edit::Set`], from any value.
    pub fn set(key: &'static str, value: impl ToString) -> Self {
        Self::Set(key, value.to_string())
    }
}

fn toggle(nodes: &mut Vec<usize>, node: usize) {
    match nodes.binary_search(&node) {
        Ok(at) => _ = nodes.remove(at),
        Err(at) => nodes.insert(at, node),
    }
}

/// A matrix typed as `0 1 2; 0 2 4`, or with commas, in the link's own spelling.
fn with_colons(typed: &str) -> String {
    let rows = typed.split(if typed.contains(';') { ';' } else { ',' });
    let row = |row: &str| row.replace(',', " ").split_whitespace().collect::<Vec<_>>().join(":");
    rows.map(row).collect::<Vec<_>>().join(",")
}

fn set(link: &mut Link, key: &str, value: &str) -> Result<(), Problem> {
    let value = if key == "text" { value.to_owned() } else { value.trim().to_lowercase() };
    let (s, view) = (&mut link.scenario, &mut link.view);
    match (key, value.is_empty()) {
        ("vectors", true) => s.vectors = None,
        ("offsets", true) => s.offsets = None,
        ("len", true) => s.len = None,
        ("data" | "text", true) => s.data = Data::default(),
        ("offsets", false) if !value.contains(':') => _ = assign(link, key, &with_colons(&value))?,
        ("row", true) => view.row = None,
        ("lesson", _) => view.lesson = None,
        _ => _ = assign(link, key, &value)?,
    }
    Ok(())
}

impl State {
    /// The state after an act. One that cannot be carried out changes nothing, and leaves a [`State::problem`].
    #[must_use]
    pub fn apply(&self, edit: &Edit) -> Self {
        self.try_apply(edit)
            .unwrap_or_else(|problem| Self { problem: Some(self.reword(problem, edit)), ..self.clone() })
    }

    /// Calls a field by its label, not by its link key.
    fn reword(&self, problem: Problem, edit: &Edit) -> Problem {
        let Edit::Set(key, _) = edit else { return problem };
        let label = self.controls().more.into_iter().find_map(|control| match control {
            Control::Text { label, edit: Edit::Set(own, _), .. } if own == *key => Some(label),
            _ => None,
        });
        match label.zip(problem.message.strip_prefix(&format!("{key}="))) {
            Some((label, rest)) => Problem::new(format!("{label}: {rest}"), problem.hint),
            None => problem,
        }
    }

    fn try_apply(&self, edit: &Edit) -> Result<Self, Problem> {
        let mut next = self.clone();
        if !matches!(edit, Edit::Point(_)) {
            (next.problem, next.pointer.objection) = (None, None);
        }
        let (old, pointer) = (self.scenario(), &mut next.pointer);
        let (Link { scenario: s, view }, q) = (&mut next.link, self.scenario().q());
        match *edit {
            Edit::Open(ref text) => {
                next = Self::open(text)?;
                next.link.view = View { theme: self.link.view.theme, embed: self.link.view.embed, ..next.link.view };
                return Ok(next);
            }
            Edit::Point(probe) => pointer.probe = probe,
            Edit::Select(cell) => (pointer.selected, pointer.changed) = (cell, Vec::new()),
            Edit::Corrupting(on) => (pointer.corrupting, pointer.selected) = (on, None),
            Edit::Hint => pointer.hints += 1,
            Edit::Dismiss => next.warnings.clear(),
            Edit::Step(step) => {
                view.step = step.min(self.phases().len() - 1);
                pointer.changed.clear();
                if view.show == Show::Matrices {
                    view.show = Show::Array;
                }
            }
            Edit::Set(key, ref value) => set(&mut next.link, key, value)?,
            Edit::Fail(node) => toggle(&mut s.lost, node),
            Edit::Ask(node) => toggle(s.helpers.get_or_insert_with(|| old.helpers()), node),
            Edit::Reader(node) => toggle(&mut s.reader, node),
            Edit::Shuffle => s.data = Data::Seed(if let Data::Seed(seed) = s.data { seed.wrapping_add(1) } else { 1 }),
            Edit::Write(cell, ref typed) => s.data = self.data_with(cell, typed)?,
            Edit::Corrupt(cell) => match s.errors.binary_search_by_key(&cell, |error| error.0) {
                Ok(at) => _ = s.errors.remove(at),
                Err(at) => s.errors.insert(at, (cell, 1)),
            },
            Edit::CorruptNode(node) => {
                let cells: Vec<Cell> = self.trial().into_iter().flat_map(|trial| trial.shape.column(node)).collect();
                s.errors.retain(|(cell, _)| cell.node != node);
                if old.errors.len() - s.errors.len() < cells.len() {
                    s.errors.extend(cells.into_iter().map(|cell| (cell, (1 + cell.row % (q - 1)) as u8)));
                    s.errors.sort_unstable();
                }
            }
            Edit::Pick(cell) => match s.pick.iter().position(|&picked| picked == cell) {
                // Later peels rest on earlier ones.
                Some(at) if s.code == Kind::Shift => s.pick.truncate(at),
                Some(at) => _ = s.pick.remove(at),
                None => {
                    pointer.objection = self.story.objection(cell);
                    s.pick.extend(pointer.objection.is_none().then_some(cell));
                }
            },
        }
        if next.link.scenario != *old {
            next.rerun(self, edit)?;
        }
        next.check_view()?;
        Ok(next)
    }

    /// All the data, with one cell changed.
    fn data_with(&self, cell: Cell, typed: &str) -> Result<Data, Problem> {
        let q = self.scenario().q();
        let value = typed.trim().parse::<u8>().ok().filter(|&value| usize::from(value) < q);
        let value = value.ok_or_else(|| {
            Problem::new(
                format!("“{}” is not in GF({q}).", crate::problem::excerpt(typed)),
                format!("Type a whole number from 0 to {}.", q - 1),
            )
        })?;
        let cells = self.trial().into_iter().flat_map(|trial| {
            trial
                .code
                .data_cells()
                .into_iter()
                .map(move |other| if other == cell { value } else { trial.original(other) })
        });
        Ok(Data::Numbers(cells.collect()))
    }

    /// Runs the scenario that `edit` has made from `before`.
    fn rerun(&mut self, before: &Self, edit: &Edit) -> Result<(), Problem> {
        let (Link { scenario: s, view }, old) = (&mut self.link, before.scenario());
        fit::fit(s, before, edit)?;
        let same_story =
            Scenario { data: old.data.clone(), basis: old.basis, ..s.clone() } == *old || s.page == Page::Compare;
        if !same_story {
            view.step = 0;
        }
        view.values |= matches!(edit, Edit::Set("data" | "text", typed) if !typed.is_empty())
            && !matches!(s.code, Kind::Shift | Kind::Ring);
        if let (Data::Text(was), Data::Text(now), false) = (&old.data, &s.data, matches!(edit, Edit::Set("text", _)))
            && was != now
        {
            self.warnings =
                vec![format!("Your text does not fit this array, and was cut to “{now}”. Go back to restore it.")];
        }
        let resized = (s.k, s.r, s.code, &s.vectors) != (old.k, old.r, old.code, &old.vectors);
        view.row = view.row.filter(|_| same_story);
        view.follow = view.follow.filter(|node| s.lost.contains(node));
        if s.method == Method::Manual && view.show == Show::Matrices {
            view.show = Show::Array;
        }
        self.story = tell(s)?.into();
        view.step = if view.step == View::LAST { view.step } else { view.step.min(self.story.phases().len() - 1) };

        let picked = matches!(edit, Edit::Pick(_));
        let pointer = &before.pointer;
        self.pointer = Pointer {
            probe: pointer.probe.filter(|_| !resized),
            selected: pointer.selected.filter(|_| matches!(edit, Edit::Write(..))),
            corrupting: pointer.corrupting || matches!(edit, Edit::Corrupt(_) | Edit::CorruptNode(_)),
            changed: Vec::new(),
            objection: None,
            // A hint that points at cells is used up by a pick; one that gives the idea stays.
            hints: if picked { pointer.hints.min(if s.code == Kind::Shift { 1 } else { 2 }) } else { 0 },
        };
        if let (&Edit::Write(cell, _), Some(was), Some(now)) = (edit, before.trial(), self.story.trial()) {
            let others = now.cells().filter(|&other| other != cell && was.stored.get(other) != now.stored.get(other));
            self.pointer.changed =
                (was.original(cell) != now.original(cell)).then_some(cell).into_iter().chain(others).collect();
            view.values = true;
        }
        if self.link.to_string().len() > MAX_LINK {
            return Err(Problem::new("That would make a link of more than 64 kB.", "Use a smaller array for this."));
        }
        Ok(())
    }
}
