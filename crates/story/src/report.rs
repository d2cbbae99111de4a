//! The report of a link, as the command prints it and the npm package returns it.
//!
//! These types are released: a field may be added, but none may be renamed or removed. Their comments become those of
//! `web/package/report.d.ts`, which the test below generates.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::RunOutcome;

/// The report of any link. Only that of a comparison has `compare`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Report {
    /// For a link that runs one repair.
    Run(Box<RunReport>),
    /// For `page=compare`.
    Comparison(ComparisonReport),
}

/// The fields that every report has.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CommonFields {
    /// The link in canonical form.
    pub link: String,
    /// The number of data nodes.
    pub k: usize,
    /// The number of all nodes.
    pub nodes: usize,
    /// The steps, in order.
    pub steps: Vec<StepSummary>,
    /// Keys that were ignored, a loss that the code cannot survive, and a guessed field that decides the verdict.
    pub warnings: Vec<String>,
}

/// The report of one repair.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct RunReport {
    /// The fields that every report has.
    #[serde(flatten)]
    pub overview: CommonFields,
    /// The size of the field.
    pub q: usize,
    /// The field's polynomial, as the number whose digits in base p are its coefficients. A prime field has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polynomial: Option<usize>,
    /// The number of rows in one node.
    pub rows: usize,
    /// How the run ended.
    pub outcome: RunOutcome,
    /// Every node as encoded, before any damage.
    pub stored: Vec<Vec<u8>>,
    /// Every node that the run rebuilt or corrected, by its number.
    #[cfg_attr(test, ts(type = "Record<string, number[]>"))]
    pub rebuilt: BTreeMap<String, Vec<u8>>,
    /// The rows read on each node, in rising order, by the node's number.
    #[cfg_attr(test, ts(type = "Record<string, number[]>"))]
    pub reads: BTreeMap<String, Vec<usize>>,
    /// Present with `method=sums` or `send=`. For each helper, by its number: the numbers that it sends, each as a
    /// coefficient for each of its rows.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional, type = "Record<string, number[][]>"))]
    pub sends: Option<BTreeMap<String, Vec<Vec<u8>>>>,
    /// Present with those too, if the loss can be repaired.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<LeastTraffic>,
    /// What the run spent.
    pub cost: Cost,
    /// Present if the link has `reader=`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reader: Option<Reader>,
    /// Present if the link has `code=table`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<Table>,
}

/// The report of `page=compare`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ComparisonReport {
    /// The fields that every report has.
    #[serde(flatten)]
    pub overview: CommonFields,
    /// One entry for each code that survives the loss.
    pub compare: Vec<Compared>,
    /// The same for the mean over the loss of each node by itself. It serves only to check claims.
    #[serde(skip)]
    pub means: Vec<Compared>,
}

/// The part of a report that only some stories give.
pub enum Details {
    /// The field `reader`.
    Reader(Reader),
    /// The field `table`.
    Table(Table),
    /// The field `compare`, and the rows of the means.
    Compare([Vec<Compared>; 2]),
}

/// One step of the explanation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StepSummary {
    /// Its name in links, which is unique in its run and keeps its meaning.
    pub name: String,
    /// The part of the explanation that it belongs to.
    pub phase: String,
    /// Its caption, in plain text. The wording may change between releases.
    pub caption: String,
}

/// What a run spent.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Cost {
    /// The number of distinct stored cells that were read.
    pub read: usize,
    /// The number of symbols that crossed between nodes.
    pub sent: usize,
    /// The number of additions, which is t − 1 for a combination of t terms.
    pub adds: usize,
    /// The number of multiplications by coefficients other than 0 and ±1.
    pub muls: usize,
}

/// What a reader of the ring gets from the nodes that the link names.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reader {
    /// The blocks on those nodes.
    pub blocks: Vec<usize>,
    /// Whether those blocks determine the file.
    pub enough: bool,
}

/// What has been found out about a typed table.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Table {
    /// The number of independent symbols that it stores.
    pub file: usize,
    /// It survives every loss of this many nodes.
    pub survives: usize,
    /// A loss of one node more that it does not survive, or null if the search ended before finding one.
    pub fatal: Option<Vec<usize>>,
    /// Whether it is MDS, or null if that is not known.
    pub mds: Option<bool>,
    /// The fewest and the most other cells that change with one symbol.
    pub update: [usize; 2],
    /// The best repair found, or null if nothing is lost or the loss is fatal.
    pub fewest: Option<FewestReads>,
    /// Whether the field is a guess, because neither the link nor the file names it.
    pub guessed: bool,
}

/// The result of the search for the repair that sends least, where helpers may add.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LeastTraffic {
    /// The number of symbols that the best repair found sends.
    pub sent: usize,
    /// The number of cells that it reads.
    pub read: usize,
    /// No repair sends fewer symbols than this.
    pub bound: usize,
    /// Whether it is known that no repair sends less, and that none sends as little and reads less.
    pub exact: bool,
}

/// The result of the search for the fewest reads. The two numbers are equal if the repair is the best possible.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FewestReads {
    /// The number of cells that the best repair found reads.
    pub reads: usize,
    /// No repair reads fewer cells than this.
    pub bound: usize,
}

/// One code on the comparison page.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Compared {
    /// The name of the code.
    pub name: String,
    /// The link to its repair, or null if the lab cannot open it.
    pub link: Option<String>,
    /// The size of a field over which it is known to work, or null if none is known.
    pub q: Option<usize>,
    /// True if the figures come from a run, and false if they come from formulas.
    pub ran: bool,
    /// The number of rows in one node.
    pub rows: f64,
    /// What the repair reads, as a multiple of `rows`.
    pub read: f64,
    /// What the repair sends, as a multiple of `rows`.
    pub sent: f64,
    /// The least that could be sent, as a multiple of `rows`, or null if no bound applies.
    pub bound: Option<f64>,
    /// The most other cells that change with one data cell, or null if that is not known.
    pub update: Option<usize>,
    /// The fewest such cells, or null if that is not known.
    pub least_update: Option<usize>,
    /// The additions and multiplications for each lost cell, or null if the code was not run.
    pub operations: Option<f64>,
    /// The number of survivors that take part.
    pub helpers: usize,
    /// How the code falls short of the question, such as by needing more helpers. It is empty otherwise.
    pub remark: String,
    /// The size of all the nodes together, as a multiple of the file.
    pub storage: f64,
    /// Whether each lost node has its own newcomer. This and the next four fields serve only to check claims.
    #[serde(skip)]
    pub has_newcomers: bool,
    /// Whether it is MDS, if that is known.
    #[serde(skip)]
    pub is_mds: Option<bool>,
    /// The parts that a node must be cut into.
    #[serde(skip)]
    pub pieces: f64,
    /// The share of the file that one node holds.
    #[serde(skip)]
    pub node_share: f64,
    /// The share of the file that crosses the busiest link.
    #[serde(skip)]
    pub busiest_link: f64,
    /// The cost of the link's loss.
    pub loss: Shares,
    /// The mean cost over the loss of each node by itself, or null if one of those losses is fatal.
    pub average: Option<Shares>,
}

/// The cost of a repair, measured against the file.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shares {
    /// What is sent, as a share of the file.
    pub traffic: f64,
    /// What is read, as a share of the file.
    pub reads: f64,
    /// The number of runs of neighbouring rows that are read.
    pub seeks: f64,
}

#[cfg(test)]
mod tests {
    use std::{env, fs};

    use ts_rs::TS;

    use super::*;

    fn declaration<T: TS>() -> String {
        format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl())
    }

    #[test]
    fn the_npm_package_declares_these_types() {
        let declarations = [
            "// Generated from crates/story/src/report.rs by `BLESS=1 cargo test --package zigzag-story`.\n".into(),
            declaration::<Report>(),
            declaration::<RunReport>(),
            declaration::<ComparisonReport>(),
            declaration::<RunOutcome>(),
            declaration::<StepSummary>(),
            declaration::<Cost>(),
            declaration::<Reader>(),
            declaration::<Table>(),
            declaration::<FewestReads>(),
            declaration::<LeastTraffic>(),
            declaration::<Compared>(),
            declaration::<Shares>(),
        ];
        let expected: String = declarations.concat().lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/package/report.d.ts");
        if env::var_os("BLESS").is_some() {
            fs::write(path, &expected).unwrap();
        }
        assert_eq!(fs::read_to_string(path).unwrap(), expected, "run this test with BLESS=1 to write the file again");
    }
}
