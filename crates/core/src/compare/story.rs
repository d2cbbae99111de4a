//! The comparison as a story: the list of its steps, and the searches that make their runs.

use zigzag_story::{Control, FinishedRun, Problem, Search, SearchResult, StepDefinition, Story, View, report::Details};

use super::{
    answers, cited,
    comparison::ComparisonRuns,
    disks,
    measure::MeasuredTasks,
    step::ComparisonStep,
    topic::{TopicResult, TopicSearch},
    trade_off,
};

const STEPS: [fn() -> ComparisonStep; 9] = [
    answers::chart_step,
    answers::table_step,
    disks::disks_step,
    answers::average_step,
    answers::average_table_step,
    cited::two_parities_step,
    cited::cooperative_step,
    trade_off::trade_off_step,
    trade_off::ring_step,
];

impl Story for ComparisonRuns {
    fn definitions(&self) -> Vec<StepDefinition<'_>> {
        let define =
            |ComparisonStep { step, tell, .. }| StepDefinition::new(step, move |context| Ok(tell(self, context)));
        STEPS.map(|step| define(step())).into()
    }

    fn trial(&self) -> Option<&FinishedRun> {
        None
    }

    fn tools(&self, step: usize, view: &View) -> Vec<Control> {
        (STEPS[step]().tools)(self, view)
    }

    fn search(&self, step: usize) -> Option<Box<dyn Search>> {
        let topic = STEPS[step]().topic.filter(|&topic| self.measured(topic).is_waiting())?;
        Some(Box::new(TopicSearch::new(self.subject.clone(), topic)))
    }

    fn with_result(&self, result: &SearchResult) -> Result<Box<dyn Story>, Problem> {
        let TopicResult { topic, measurements } = result.read()?;
        let mut next = self.clone();
        next.topics[topic as usize] = MeasuredTasks { tasks: topic.tasks(&self.subject), measurements }.into();
        Ok(Box::new(next))
    }

    /// The runs of a step are still made only when that step is asked for.
    fn completed(&self) -> Result<Option<Box<dyn Story>>, Problem> {
        Ok(Some(Box::new(Self { subject: self.subject.clone(), waits: true, topics: Default::default() })))
    }

    fn details(&self) -> Option<Details> {
        let average = self.average();
        Some(Details::Compare([&self.rows(), &average].map(|rows| rows.report(&average, self.scenario()))))
    }
}
