//! The steps of each telling.

use zigzag_story::Step;

use super::repair::{Repair, Telling};

/// A step. They are in the order of the telling.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Beat {
    Fail,
    Alone,
    Forward,
    Idea,
    IdeaSwap,
    Bound,
    BoundEach,
    Rows,
    Checks,
    Shift,
    Pair,
    Merge,
    /// One instance: the rows that the checks at digit 0 reach.
    Reach,
    Count,
    Grow,
    Same,
    /// One unknown, traced through the equations that hold it.
    Trace,
    Groups,
    System,
    /// Why a group has full rank: its own cells cancel, and then they can be told apart.
    Cancel,
    Unlock,
    Send,
    RightSide,
    Solve,
    SolveRest,
    Other,
    Swap,
    ExchangeCell,
    Exchange,
    Decode,
    Check,
    TryDigit,
    TryGroup,
}

use Beat::*;

/// Each step with its name, its phase, and the phase under which version 1 links count it, if they do.
const BEATS: [(Beat, &str, &str, &str); 33] = [
    (Fail, "fail", "The bill", "Fail"),
    (Alone, "alone", "The bill", ""),
    (Forward, "forward", "The bill", ""),
    (Idea, "idea", "The idea", ""),
    (IdeaSwap, "idea-swap", "The idea", ""),
    (Bound, "bound", "The idea", ""),
    (BoundEach, "bound-each", "The idea", ""),
    (Rows, "rows", "The code", ""),
    (Checks, "checks", "The code", "Sum"),
    (Shift, "shift", "The shift", "Sum"),
    (Pair, "pair", "The shift", "Sum"),
    (Merge, "merge", "The shift", "Sum"),
    (Reach, "reach", "Choose rows", ""),
    (Count, "count", "Group", "Group"),
    (Grow, "grow", "Group", ""),
    (Same, "same", "Group", ""),
    (Trace, "why-same", "Group", ""),
    (Groups, "groups", "Group", "Group"),
    (System, "system", "Group", "Group"),
    (Cancel, "find-sums", "Group", ""),
    (Unlock, "why-solvable", "Group", ""),
    (Send, "send", "Download and solve", "Download and solve"),
    (RightSide, "right-side", "Download and solve", "Download and solve"),
    (Solve, "solve", "Download and solve", "Download and solve"),
    (SolveRest, "solve-rest", "Download and solve", "Download and solve"),
    (Other, "others", "Download and solve", ""),
    (Swap, "swap", "Exchange", ""),
    (ExchangeCell, "exchange-cell", "Exchange", "Exchange"),
    (Exchange, "exchange", "Exchange", "Exchange"),
    (Decode, "decode", "Decode", "Decode"),
    (Check, "check", "Check", "Check"),
    (TryDigit, "try-digit", "Choose the shift", ""),
    (TryGroup, "try-group", "Find a group", ""),
];

impl Beat {
    fn under(self, phase: &'static str) -> Step {
        Step::new(BEATS[self as usize].1, phase)
    }

    /// Whether it shows what is going to happen, before anything has.
    pub fn is_preview(self) -> bool {
        (Idea..=BoundEach).contains(&self)
    }
}

impl Repair {
    /// Whether a step of the telling with sums has anything to say of this run.
    fn needs(&self, beat: Beat) -> bool {
        let shifts = self.code.s > 1;
        let several = self.h() > 1;
        let k = self.trial.shape.k;
        match beat {
            Alone => several || shifts,
            Forward | Other | Swap | Exchange => several,

            IdeaSwap => several && shifts,
            Bound => shifts && k > 1,
            BoundEach => shifts && several && (self.h() <= k || k == 1),
            Rows | Shift | Pair | Merge | Grow | Same | Trace | Groups | Unlock | SolveRest => shifts,
            Cancel => shifts && self.trial.shape.r > self.code.s,
            ExchangeCell => shifts && several,
            Reach | Decode | TryDigit | TryGroup => false,
            Fail | Idea | Checks | Count | System | Send | RightSide | Solve | Check => true,
        }
    }

    pub fn sequence(&self) -> Vec<Beat> {
        match self.telling {
            Telling::Stored => vec![Rows, Checks],
            Telling::Overwhelmed => vec![Fail, Check],
            Telling::Decoded => vec![Fail, Decode, Check],
            Telling::Single => vec![Fail, Alone, Rows, Checks, Reach, Count, Send, Check],
            Telling::Practice => vec![TryDigit, TryGroup],
            Telling::Summed => BEATS.iter().map(|&(beat, ..)| beat).filter(|&beat| self.needs(beat)).collect(),
        }
    }

    pub fn present_steps(&self) -> Vec<Step> {
        let phase = |beat: Beat| match (beat, self.telling) {
            (Count, Telling::Single) => "Count",
            (Count | System, _) if self.code.s == 1 => "Equations",
            (Fail, Telling::Overwhelmed | Telling::Decoded) => "Fail",
            _ => BEATS[beat as usize].2,
        };
        self.beats.iter().map(|&beat| beat.under(phase(beat))).collect()
    }

    pub fn released_steps(&self) -> Vec<Step> {
        let counted = |&beat: &Beat| match (beat, BEATS[beat as usize].3) {
            (_, _) if self.telling == Telling::Stored => vec![beat.under("Store")],
            // With one row, the plan said all that there was to say about sums, and the swap was the exchange.
            (Checks, phase) if self.code.s == 1 => vec![Checks.under(phase), Idea.under(phase)],
            (Swap, _) if self.code.s == 1 => vec![Swap.under("Exchange")],
            (_, "") => Vec::new(),
            (_, phase) => vec![beat.under(phase)],
        };
        match self.telling {
            Telling::Single | Telling::Practice => self.present_steps(),
            _ => self.beats.iter().flat_map(counted).collect(),
        }
    }
}
