//! The searches of a table: for the losses that it survives, for the fewest reads and the least traffic that repair the
//! scenario's loss, and for another verdict in another field. They are counted in work, not in time, so that a link
//! gives the same result everywhere.

use zigzag_codes::linear::{FewestReadsSearch, HelperSum, LeastTrafficSearch, LinearCode, LinearRepair, LossTester};
use zigzag_story::{Problem, RepairMethod, Scenario, Search, SearchResult};

use super::{
    code::BuiltTable,
    field_check::FieldCheck,
    findings::{BestReads, BestSums, FatalLoss, SurvivedLosses, TableFindings},
    run::TableSource,
};

/// The work of each search before its first result, and in all, in matrix entries handled.
const FIRST_EFFORT: usize = 3_000_000;
const TOTAL_EFFORT: usize = 400_000_000;

/// What is to be searched.
pub struct SearchTask {
    pub scenario: Scenario,
    pub typed: BuiltTable,
    pub source: TableSource,
}

/// All the searches, in progress.
struct Searches {
    tolerance: LossTester,
    /// None if nothing is lost, or if the loss is fatal.
    fewest: Option<FewestReadsSearch>,
    /// None in those cases too, and if the scenario has no sums or the table is too large.
    sums: Option<LeastTrafficSearch>,
    fields: FieldCheck,
    /// The most work on losses and on plain reads. The story of a built-in code reports neither.
    table_limit: usize,
}

fn plain_sums(code: &LinearCode, fewest: &FewestReadsSearch) -> Vec<HelperSum> {
    fewest.reads().into_iter().map(|cell| HelperSum::of_cell(cell, code.shape().rows)).collect()
}

impl Searches {
    /// Starts them, and takes them as far as their first result.
    fn start(task: &SearchTask) -> Self {
        let SearchTask { scenario, typed, source } = task;
        let fewest = if scenario.lost.is_empty() { None } else { FewestReadsSearch::new(&typed.code, &scenario.lost) };
        let has_sums = fewest.is_some() && scenario.uses_sums();
        let mut sums = has_sums.then(|| LeastTrafficSearch::new(&typed.code, &scenario.lost)).flatten();
        if let Some((sums, code)) = sums.as_mut().zip(source.built_in()) {
            sums.offer(&code.own_sums);
        }
        let mut searches = Self {
            tolerance: LossTester::new(&typed.code),
            fewest,
            sums,
            fields: FieldCheck::new(typed, source.field_of(typed)),
            table_limit: if source.built_in().is_some() { FIRST_EFFORT } else { TOTAL_EFFORT },
        };
        searches.offer_reads(&typed.code);
        while searches.advance(&typed.code, FIRST_EFFORT) {}
        searches
    }

    /// Plain reads are sums too, so the search for sums never ends with more traffic than they have.
    fn offer_reads(&mut self, code: &LinearCode) {
        if let Some((sums, fewest)) = self.sums.as_mut().zip(self.fewest.as_ref()) {
            sums.offer(&plain_sums(code, fewest));
        }
    }

    fn is_reading(&self, limit: usize) -> bool {
        self.fewest.as_ref().is_some_and(|fewest| !fewest.is_exact() && fewest.effort < limit.min(self.table_limit))
    }

    fn is_summing(&self, limit: usize) -> bool {
        self.sums.as_ref().is_some_and(|sums| !sums.is_exact() && sums.effort < limit)
    }

    fn is_testing(&self, limit: usize) -> bool {
        !self.tolerance.is_finished() && self.tolerance.effort < limit.min(self.table_limit)
    }

    fn is_trying_fields(&self, limit: usize) -> bool {
        !self.fields.is_finished() && self.fields.effort + self.fields.next_effort() < limit
    }

    /// Does a little more within a limit on work, and says whether there was anything to do.
    fn advance(&mut self, code: &LinearCode, limit: usize) -> bool {
        if self.is_reading(limit) {
            self.fewest.iter_mut().for_each(FewestReadsSearch::advance);
            if !self.is_reading(limit) {
                self.offer_reads(code);
            }
        } else if self.is_summing(limit) {
            self.sums.iter_mut().for_each(LeastTrafficSearch::advance);
        } else if self.is_testing(limit) {
            self.tolerance.advance();
        } else if self.is_trying_fields(limit) {
            self.fields.advance();
        } else {
            return false;
        }
        true
    }

    fn progress(&self) -> f64 {
        let share =
            |is_running: bool, effort: usize| if is_running { effort as f64 / TOTAL_EFFORT as f64 } else { 1.0 };
        let shares = [
            self.fewest.as_ref().map(|fewest| share(self.is_reading(TOTAL_EFFORT), fewest.effort)),
            self.sums.as_ref().map(|sums| share(self.is_summing(TOTAL_EFFORT), sums.effort)),
            Some(share(self.is_testing(TOTAL_EFFORT), self.tolerance.effort)),
        ];
        shares.iter().flatten().sum::<f64>() / shares.iter().flatten().count() as f64
    }

    fn best_sums(&self, task: &SearchTask) -> Option<BestSums> {
        let code = &task.typed.code;
        let fewest = self.fewest.as_ref().filter(|_| task.scenario.uses_sums())?;
        Some(match &self.sums {
            Some(search) => BestSums {
                sums: search.sums(),
                bound: search.bound,
                is_exact: search.is_exact(),
                is_searching: self.is_summing(TOTAL_EFFORT),
                is_too_large: false,
            },
            None => {
                let own = task.source.built_in().map(|code| code.own_sums.clone()).filter(|own| !own.is_empty());
                let sums = own.into_iter().chain([plain_sums(code, fewest)]).min_by_key(Vec::len)?;
                let bound = code.traffic_bound(&task.scenario.lost);
                BestSums {
                    is_exact: fewest.reads().len() <= bound,
                    sums,
                    bound,
                    is_searching: false,
                    is_too_large: true,
                }
            }
        })
    }

    /// Plans the repair that a scenario asks for. The plan is empty if there is nothing to read.
    fn repair(&self, code: &LinearCode, scenario: &Scenario, best: Option<&BestSums>) -> LinearRepair {
        if let Some(sums) = scenario.send.as_ref().or(best.map(|best| &best.sums)) {
            return code.rebuild_from_sums(&scenario.lost, sums);
        }
        let reads = match &self.fewest {
            _ if scenario.method == RepairMethod::MANUAL => scenario.pick.clone(),
            Some(_) if scenario.method == RepairMethod::DECODE => code.decoding_reads(&scenario.lost),
            Some(fewest) => fewest.reads(),
            None => return LinearRepair::default(),
        };
        code.rebuild(&scenario.lost, &reads)
    }

    fn findings(&self, task: &SearchTask) -> TableFindings {
        let SearchTask { scenario, typed: BuiltTable { code, .. }, .. } = task;
        let is_fatal = self.fewest.is_none() && !scenario.lost.is_empty();
        let sums = self.best_sums(task);
        TableFindings {
            losses: losses(code, &self.tolerance, self.is_testing(TOTAL_EFFORT)),
            fewest: self.fewest.as_ref().map(|fewest| BestReads {
                reads: fewest.reads(),
                bound: fewest.bound,
                is_searching: self.is_reading(TOTAL_EFFORT),
            }),
            own_fatal_loss: is_fatal.then(|| FatalLoss::new(code, &scenario.lost)),
            repair: Some(self.repair(code, scenario, sums.as_ref())),
            sums,
            field_warning: self.fields.warning(&self.tolerance),
            is_trying_fields: self.is_trying_fields(TOTAL_EFFORT),
        }
    }
}

fn losses(code: &LinearCode, tolerance: &LossTester, is_testing: bool) -> SurvivedLosses {
    SurvivedLosses {
        any: tolerance.any,
        fatal: tolerance.fatal.as_ref().map(|nodes| FatalLoss::new(code, nodes)),
        patterns: tolerance.patterns(),
        survived: tolerance.is_finished().then_some(tolerance.survived),
        is_mds: tolerance.is_mds(),
        is_testing,
    }
}

impl SearchTask {
    /// What is known of a table without any search.
    pub fn no_findings(&self) -> TableFindings {
        TableFindings {
            losses: losses(&self.typed.code, &LossTester::new(&self.typed.code), true),
            fewest: None,
            sums: None,
            own_fatal_loss: None,
            repair: None,
            field_warning: None,
            is_trying_fields: false,
        }
    }

    /// The first result of the searches, which includes a repair.
    pub fn first_findings(&self) -> TableFindings {
        Searches::start(self).findings(self)
    }
}

/// All the searches from their start to their end.
pub struct TableSearch {
    task: SearchTask,
    /// None until the first call of [`Search::advance`].
    searches: Option<Searches>,
    /// Whether the story is waiting for the first result, and not only for the last.
    reports_first_result: bool,
    has_news: bool,
}

impl TableSearch {
    pub fn new(task: SearchTask, reports_first_result: bool) -> Self {
        Self { task, searches: None, reports_first_result, has_news: false }
    }
}

impl Search for TableSearch {
    fn activity(&self) -> &'static str {
        match &self.task.scenario {
            scenario if scenario.lost.is_empty() => "Testing losses",
            scenario if scenario.uses_sums() => "Searching for the least traffic",
            _ => "Searching for the fewest reads",
        }
    }

    fn advance(&mut self) -> bool {
        let Some(searches) = &mut self.searches else {
            self.searches = Some(Searches::start(&self.task));
            self.has_news = self.reports_first_result;
            return true;
        };
        let has_more = searches.advance(&self.task.typed.code, TOTAL_EFFORT);
        self.has_news |= !has_more;
        has_more
    }

    fn progress(&self) -> f64 {
        self.searches.as_ref().map_or(0.0, Searches::progress)
    }

    fn take_result(&mut self) -> Result<Option<SearchResult>, Problem> {
        let searches = self.searches.as_ref().filter(|_| std::mem::take(&mut self.has_news));
        searches.map(|searches| SearchResult::new(&searches.findings(&self.task))).transpose()
    }
}
