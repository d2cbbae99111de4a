//! What the comparison claims. A step works from its own rows, and each claim is checked against those of the report.

use zigzag_story::{
    claim::Claim,
    report::Compared,
    words::{agree, and, number},
};

use super::amounts::{bytes, duration, is_about, percent, size, times};

/// The most codes that a verdict names.
const MAX_NAMED: usize = 2;

/// A row's name as it stands inside a sentence. One of several words is quoted.
fn in_sentence(name: &str) -> String {
    if name.contains(' ') { format!("“{name}”") } else { name.into() }
}

/// The rows that a verdict is about.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rivals {
    /// Whether each lost node has its own newcomer; none if just one is lost, so that this makes no difference.
    pub has_newcomers: Option<bool>,
    /// The most helpers that a repair may use.
    pub helpers: usize,
}

impl Rivals {
    /// Each such row with its traffic.
    fn among(self, rows: &[Compared]) -> impl Iterator<Item = (&Compared, f64)> {
        let rows = rows.iter().filter(move |row| self.has_newcomers.is_none_or(|wanted| wanted == row.has_newcomers));
        rows.filter(move |row| row.helpers <= self.helpers).map(|row| (row, row.loss.traffic))
    }

    /// Those that store as much as the first row, which is the baseline.
    fn with_usual_storage(self, rows: &[Compared]) -> impl Iterator<Item = (&Compared, f64)> {
        self.among(rows).filter(|(row, _)| is_about(row.storage, rows[0].storage))
    }

    /// The words that say who receives the traffic, where that matters.
    fn receiver(self) -> &'static str {
        if self.has_newcomers == Some(false) { " to one machine" } else { "" }
    }
}

/// A verdict on some rows. Traffic is a share of the file.
#[derive(Debug)]
pub(super) enum ComparisonClaim {
    /// What one code sends.
    Sends { rivals: Rivals, name: String, traffic: f64 },
    /// No rival with the baseline's storage sends less than this.
    NoneSendsLess { rivals: Rivals, traffic: f64 },
    /// Of the rivals with the baseline's storage, just these send the least.
    SendLeast { rivals: Rivals, names: Vec<String>, traffic: f64 },
    /// Of all the rivals this one sends the least, but it stores more than the baseline.
    StoresMore { rivals: Rivals, name: String, traffic: f64, storage: f64 },
    /// Of some codes, this one cuts a node into the fewest pieces.
    FewestRows { among: Vec<String>, name: String, pieces: f64 },
    /// This code loses data to some loss that an MDS code survives.
    IsNotMds(String),
    /// The time of the baseline and the least time of any row, where a file takes `file_seconds` to cross a link.
    Times { file_seconds: f64, baseline: (String, f64), least: f64 },
    /// Of all the rows, this one cuts an object of so many bytes into the smallest pieces.
    SmallestPiece { object: f64, name: String, piece: f64 },
}

impl Claim<[Compared]> for ComparisonClaim {
    fn words(&self) -> String {
        match self {
            Self::Sends { name, traffic, .. } => format!("{name} sends {} of the file", percent(*traffic)),
            Self::NoneSendsLess { rivals, .. } => {
                format!("no code here with the same storage sends less{}", rivals.receiver())
            }
            Self::SendLeast { rivals, names, traffic } => {
                let who = if names.len() > MAX_NAMED {
                    format!("{} of these codes", number(names.len()))
                } else {
                    and(names.iter().map(|name| in_sentence(name)))
                };
                format!(
                    "{who} {} the least{}, {}",
                    agree(names.len(), "sends", "send"),
                    rivals.receiver(),
                    percent(*traffic)
                )
            }
            Self::StoresMore { name, traffic, storage, .. } => {
                format!(
                    "{} sends {}, but takes {} the file’s size",
                    in_sentence(name),
                    percent(*traffic),
                    times(*storage)
                )
            }
            Self::FewestRows { among, name, pieces } => {
                let rows = format!("{} {}", size(*pieces), if *pieces == 1.0 { "row" } else { "rows" });
                if among.len() == 1 {
                    format!("It needs {rows} in a node")
                } else {
                    format!("Of those, {} has the fewest rows in a node, {}", in_sentence(name), size(*pieces))
                }
            }
            Self::IsNotMds(name) => format!("But {} is not MDS, so it survives fewer losses", in_sentence(name)),
            Self::Times { baseline: (name, seconds), least, .. } if is_about(*seconds, *least) => {
                format!("{name} needs {}, and no code here needs less", duration(*seconds))
            }
            Self::Times { baseline: (name, seconds), least, .. } => {
                format!("{name} needs {}, and the least time here is {}", duration(*seconds), duration(*least))
            }
            Self::SmallestPiece { object, name, piece } => {
                format!(
                    "For an object of {}, {} has the smallest pieces: {}",
                    bytes(*object),
                    in_sentence(name),
                    bytes(*piece)
                )
            }
        }
    }

    fn holds(&self, rows: &[Compared]) -> bool {
        let named = |name: &String| rows.iter().find(|row| row.name == *name);
        let is_at_least = |amount: f64, least: f64| amount > least || is_about(amount, least);
        match self {
            Self::Sends { rivals, name, traffic } => {
                rivals.among(rows).any(|(row, own)| row.name == *name && is_about(own, *traffic))
            }
            Self::NoneSendsLess { rivals, traffic } => {
                rivals.with_usual_storage(rows).all(|(_, own)| is_at_least(own, *traffic))
            }
            Self::SendLeast { rivals, names, traffic } => {
                let is_right = |(row, own): (&Compared, f64)| {
                    is_at_least(own, *traffic) && is_about(own, *traffic) == names.contains(&row.name)
                };
                let is_rival = |name: &String| rivals.with_usual_storage(rows).any(|(row, _)| row.name == *name);
                rivals.with_usual_storage(rows).all(is_right) && names.iter().all(is_rival)
            }
            Self::StoresMore { rivals, name, traffic, storage } => {
                let is_own = |(row, own): (&Compared, f64)| {
                    row.name == *name && is_about(own, *traffic) && is_about(row.storage, *storage)
                };
                *storage > rows[0].storage
                    && rivals.among(rows).any(is_own)
                    && rivals.among(rows).all(|(_, own)| is_at_least(own, *traffic))
            }
            Self::FewestRows { among, name, pieces } => {
                named(name).is_some_and(|row| row.pieces == *pieces)
                    && among.iter().all(|other| named(other).is_some_and(|row| row.pieces >= *pieces))
            }
            Self::IsNotMds(name) => named(name).is_some_and(|row| row.is_mds == Some(false)),
            Self::Times { file_seconds, baseline, least } => {
                let seconds = || rows.iter().map(|row| row.busiest_link * file_seconds);
                seconds().next().is_some_and(|first| is_about(first, baseline.1))
                    && is_about(seconds().fold(f64::INFINITY, f64::min), *least)
            }
            Self::SmallestPiece { object, name, piece } => {
                let own = |row: &Compared| object * row.node_share / row.pieces;
                named(name).is_some_and(|row| is_about(own(row), *piece))
                    && rows.iter().all(|row| is_at_least(own(row), *piece))
            }
        }
    }
}
