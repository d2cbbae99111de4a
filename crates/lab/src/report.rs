//! A run as JSON. `docs/report.md` is the reference.

use serde_json::{Map, Value, json};
use zigzag_scene::text::spoken;
use zigzag_story::{Context, Page, Pointer, Problem, Room, Trial, View, words::list};

use crate::State;

/// The most cells that the report's test of the MDS property goes through, over all loss patterns, and the least
/// that one pattern counts for.
const SURVEY_CELLS: usize = 2_000_000;
const LEAST_CELLS: usize = 2000;

type Fields = Vec<(&'static str, Value)>;

/// The fields of a single run.
fn run_fields(trial: &Trial) -> Fields {
    let ledger = &trial.run.ledger;
    let nodes = || 0..trial.shape.n();
    let by_node = |value: &dyn Fn(usize) -> Option<Value>| {
        let mut map = Map::new();
        nodes().for_each(|node| _ = value(node).map(|value| map.insert(node.to_string(), value)));
        Value::Object(map)
    };
    let is_written = |node: usize| trial.shape.column(node).any(|cell| ledger.written_at(cell).is_some());
    let cost = trial.cost();
    vec![
        ("q", trial.shape.field.q().into()),
        ("rows", trial.shape.rows.into()),
        ("outcome", trial.outcome.word().into()),
        ("stored", nodes().filter_map(|node| trial.stored.node(node)).collect()),
        ("rebuilt", by_node(&|node| trial.run.machine.node(node).filter(|_| is_written(node)).map(Value::from))),
        ("reads", by_node(&|node| Some(ledger.rows_read(node)).filter(|rows| !rows.is_empty()).map(Value::from))),
        ("cost", json!({ "read": cost.read, "sent": cost.sent, "adds": cost.adds, "muls": cost.muls })),
    ]
}

impl State {
    /// The warning about a loss that the code cannot survive, if a short search finds one.
    fn fatal_loss(&self) -> Option<String> {
        let trial = self.trial().filter(|trial| trial.scenario.page == Page::Lab)?;
        let warning = |lost: &[usize]| format!("This code is not MDS: it cannot survive lost={}.", list(lost));
        let Some(mut survey) = self.survey() else { return self.story.fatal_loss().map(warning) };
        let budget = SURVEY_CELLS / trial.shape.cells().max(LEAST_CELLS);
        (0..budget).take_while(|_| survey.fatal_loss().is_none() && survey.advance()).count();
        survey.fatal_loss().map(warning)
    }

    fn step_list(&self) -> Result<Value, Problem> {
        let view = View { show: Default::default(), ..self.link.view.clone() };
        let entry = |(at, step): (usize, zigzag_story::Step)| {
            let figure = self.story.figure(Context {
                step: at,
                view: &view,
                pointer: &Pointer::default(),
                room: Room::PAPER,
            })?;
            Ok(json!({ "name": step.name, "phase": step.phase, "caption": spoken(&figure.caption) }))
        };
        self.listed_steps().into_iter().map(entry).collect()
    }

    /// What `zigzag-lab report` prints.
    pub fn report(&self) -> Result<String, Problem> {
        let scenario = self.scenario();
        let mut fields: Fields =
            vec![("link", self.link.to_string().into()), ("k", scenario.k.into()), ("nodes", scenario.n().into())];
        fields.extend(self.trial().into_iter().flat_map(run_fields));
        fields.push(("steps", self.step_list()?));
        fields.push(("warnings", self.warnings.iter().cloned().chain(self.fatal_loss()).collect()));
        fields.extend(self.story.details());
        Ok(format!("{{{}}}\n", list(fields.iter().map(|(name, value)| format!("\"{name}\":{value}")))))
    }
}
