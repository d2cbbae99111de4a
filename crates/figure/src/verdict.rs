//! Judges a code that is not known to be good, one loss at a time, so that a page can pause between them.

use zigzag_codes::{subsets, survey::survives, zigzag::Zigzag};

use crate::{
    Construction, Note, State,
    story::Names,
    words::{count, fraction, many},
};

/// The most lost cells for which rebuilding ratios are worked out.
const MAX_LOST_CELLS: usize = 1024;

enum Task {
    /// Does the code survive this loss of r nodes?
    Survive(Vec<usize>),
    /// What does Algorithm 1 read for this loss of data nodes?
    Rebuild(Vec<usize>),
}

/// Totals over the losses of e data nodes.
#[derive(Clone, Default)]
struct Tally {
    read: usize,
    /// Corollary 10's limit on `read`; none once a loss has had to be decoded.
    allowed: Option<usize>,
    left: usize,
    property: bool,
}

/// A search in progress.
pub struct Verdict {
    code: Construction,
    names: Names,
    own_vectors: bool,
    tasks: Box<dyn Iterator<Item = Task>>,
    finished: bool,
    tested: usize,
    untested: usize,
    fatal: Option<Vec<usize>>,
    /// For e = 1, 2, …
    tallies: Vec<Tally>,
}

impl Verdict {
    /// The search for a state's code; none if the code is known to be MDS.
    pub fn new(state: &State) -> Option<Self> {
        let s = state.scenario();
        let code = state.trial().filter(|_| !s.is_known_mds())?.code.clone();
        let (k, rows, own_vectors) = (s.k, code.shape().rows, s.vectors.is_some());
        let sizes = (1..s.r.min(k)).filter(move |e| own_vectors && e * rows <= MAX_LOST_CELLS);
        let tasks =
            subsets(s.n(), s.r).map(Task::Survive).chain(sizes.flat_map(move |e| subsets(k, e)).map(Task::Rebuild));
        Some(Self {
            names: Names::new(s, &code),
            code,
            own_vectors,
            tasks: Box::new(tasks),
            finished: false,
            tested: 0,
            untested: 0,
            fatal: None,
            tallies: Vec::new(),
        })
    }

    /// Takes one more loss, and says whether any are left.
    pub fn advance(&mut self) -> bool {
        match (self.tasks.next(), &self.code) {
            (Some(Task::Survive(lost)), code) if self.fatal.is_none() => {
                match code.explicit().and_then(|code| survives(code, &lost)) {
                    Some(true) => self.tested += 1,
                    Some(false) => self.fatal = Some(lost),
                    None => self.untested += 1,
                }
            }
            (Some(Task::Rebuild(lost)), Construction::Zigzag(code)) => {
                self.tallies.resize(lost.len(), Tally { allowed: Some(0), property: true, ..Tally::default() });
                self.tallies[lost.len() - 1].add(code, &lost);
            }
            (Some(_), _) => {}
            (None, _) => self.finished = true,
        }
        !self.finished
    }

    /// A loss that the code cannot survive, if one has been found.
    pub fn fatal_loss(&self) -> Option<&[usize]> {
        self.fatal.as_deref()
    }

    /// What is known so far.
    pub fn notes(&self) -> Vec<Note> {
        let shape = self.code.shape();
        let mds = match (&self.fatal, self.finished, self.untested) {
            (Some(lost), ..) => Note::new(
                "Not MDS",
                format!(
                    "This code cannot survive the loss of {}. Try another field, or other vectors.",
                    self.names.nodes(lost)
                ),
            )
            .alarm(true),
            (_, false, _) => {
                Note::new("Is it MDS?", format!("Testing… {} survived so far.", many(self.tested, "loss pattern")))
            }
            (_, _, 0) => {
                Note::new("MDS", format!("It survives all {} ways to lose {} nodes.", count(self.tested), shape.r))
            }
            (_, _, untested) => Note::new(
                "MDS as far as tested",
                format!(
                    "It survives {}; another {} are too large to test here.",
                    many(self.tested, "loss pattern"),
                    count(untested)
                ),
            ),
        };
        let (Construction::Zigzag(code), true) = (&self.code, self.own_vectors && self.finished) else {
            return vec![mds];
        };
        let (r, m) = (shape.r, code.space.m);
        let line = |(at, tally): (usize, &Tally)| {
            let allowed = tally.allowed.map_or("–".into(), |allowed| fraction(allowed, tally.left));
            vec![
                (at + 1).to_string(),
                fraction(tally.read, tally.left),
                fraction(at + 1, r),
                allowed,
                if tally.property { "yes" } else { "no" }.into(),
            ]
        };
        let heads = ["$e$", "Reads", "$e/r$", "Cor. 10", "Property $e$"].map(String::from).to_vec();
        let table = [heads].into_iter().chain(self.tallies.iter().enumerate().map(line)).collect();
        let body = match self.tallies.iter().position(|tally| tally.property) {
            None if self.tallies.len() + 1 < r.min(shape.k) => "Larger losses are too much work to survey here.".into(),
            None => format!(
                "Threshold $e^*$ = {}, where plain decoding is optimal: no smaller loss is. Property $e$ needs $k ≤ m + e$, and here $k$ = {} with vectors of $m$ = {m} digits.",
                r.min(shape.k),
                shape.k
            ),
            Some(at) => format!(
                "Threshold $e^*$ = {0}: from there on the vectors allow $e/r$. For vectors of $m$ digits that needs $k ≤ m + e$, which holds: {1} ≤ {m} + {0}.",
                at + 1,
                shape.k
            ),
        };
        let key = "With $e$ nodes lost, $e/r$ is the least possible, and Corollary 10 is the paper's guarantee. Property $e$ says that every such loss can reach $e/r$.";
        vec![
            mds,
            Note {
                title: "Share read, averaged over losses".into(),
                table,
                body: vec![body, key.into()],
                alarm: false,
            },
        ]
    }
}

impl Tally {
    fn add(&mut self, code: &Zigzag, lost: &[usize]) {
        use zigzag_codes::Code;
        let shape = code.shape();
        let choice = code.rebuild(lost).ok().flatten().map(|(choice, _)| choice);
        self.read += choice.map_or(shape.k * shape.rows, |choice| code.reads(lost, choice).len());
        self.allowed = self.allowed.zip(choice).map(|(allowed, choice)| allowed + code.corollary_10(lost, choice));
        self.left += (shape.n() - lost.len()) * shape.rows;
        self.property &= code.separates(lost);
    }
}
