//! The guided lessons. Their prose is in `lessons/`, whose README gives the format.

use std::sync::OnceLock;

use crate::{story::lower_bound, trial::Trial, words::count};

macro_rules! files {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("../lessons/", $name, ".md")))),+] };
}

/// A few screens on one idea.
#[derive(Debug)]
pub struct Lesson {
    /// Its name in links.
    pub name: &'static str,
    /// Its heading.
    pub title: &'static str,
    /// One sentence on what it teaches.
    pub summary: &'static str,
    /// Its screens.
    pub screens: Vec<Screen>,
}

/// Some prose and the figure that it is about.
#[derive(Debug)]
pub struct Screen {
    /// Its heading.
    pub title: &'static str,
    /// The figure.
    pub link: &'static str,
    body: &'static str,
}

/// A screen's prose, with the numbers of its run put in.
#[derive(Clone, Debug, PartialEq)]
pub struct Prose {
    /// The lesson's place in [`lessons`].
    pub lesson: usize,
    /// The screen's place in the lesson.
    pub screen: usize,
    /// In markup.
    pub paragraphs: Vec<String>,
    /// Something to try, in markup.
    pub task: Option<String>,
}

fn first_line(text: &'static str) -> (&'static str, &'static str) {
    let (line, rest) = text.trim_start().split_once('\n').unwrap_or((text, ""));
    (line.trim_matches(['#', '`', ' ', '\r']), rest.trim())
}

/// Every lesson, in teaching order.
pub fn lessons() -> &'static [Lesson] {
    static LESSONS: OnceLock<[Lesson; 8]> = OnceLock::new();
    let screen = |text| {
        let (title, rest) = first_line(text);
        let (link, body) = first_line(rest);
        Screen { title, link, body }
    };
    LESSONS.get_or_init(|| {
        files!("cost", "zigzags", "losses", "parity", "hadamard", "cooperative", "errors", "shift").map(
            |(name, text)| {
                let mut parts = text.split("\n## ");
                let (title, summary) = first_line(parts.next().unwrap_or_default());
                Lesson { name, title, summary, screens: parts.map(screen).collect() }
            },
        )
    })
}

impl Lesson {
    /// The link to one of its screens, counted from 0.
    pub fn link(&self, screen: usize) -> String {
        format!("v=1&lesson={}&screen={}", self.name, screen + 1)
    }
}

/// The numbers that prose can name in square brackets.
fn facts(trial: &Trial) -> Vec<(&'static str, usize)> {
    let (shape, cost) = (trial.shape, trial.run.ledger.total());
    let lost = (0..shape.n()).filter(|&node| trial.damaged.node(node).is_none()).count();
    vec![
        ("k", shape.k),
        ("r", shape.r),
        ("n", shape.n()),
        ("q", shape.field.q()),
        ("rows", shape.rows),
        ("file", shape.k * shape.rows),
        ("lost", lost * shape.rows),
        ("left", (shape.n() - lost) * shape.rows),
        ("bound", lower_bound(shape, lost)),
        ("read", cost.read),
        ("sent", cost.sent),
        ("adds", cost.adds),
        ("muls", cost.muls),
    ]
}

impl Prose {
    pub(crate) fn new(lesson: usize, screen: usize, trial: Option<&Trial>) -> Self {
        let body = lessons()[lesson].screens[screen].body.replace('\r', "");
        let filled = trial
            .into_iter()
            .flat_map(facts)
            .fold(body, |text, (name, number)| text.replace(&format!("[{name}]"), &count(number)));
        let mut paragraphs: Vec<String> = filled.split("\n\n").map(|paragraph| paragraph.replace('\n', " ")).collect();
        let task = paragraphs.pop_if(|last| last.starts_with("Try: ")).map(|last| last["Try: ".len()..].to_owned());
        Self { lesson, screen, paragraphs, task }
    }
}
