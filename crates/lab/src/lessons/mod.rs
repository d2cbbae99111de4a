//! The guided lessons. Their prose is in `lessons/`, whose README gives the format.

mod released;

use std::sync::OnceLock;

use zigzag_families::Entry;
use zigzag_story::{Problem, Trial, Version, summary::lower_bound, words::count};

macro_rules! files {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("../../lessons/", $name, ".md")))),+] };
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

/// A screen of a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bookmark {
    /// The lesson's place in [`lessons`].
    pub lesson: usize,
    /// The screen's place in the lesson, as the link's version counts.
    pub screen: usize,
}

/// A screen's prose, with the numbers of its run put in.
#[derive(Clone, Debug, PartialEq)]
pub struct Prose {
    /// The screen.
    pub bookmark: Bookmark,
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
    static LESSONS: OnceLock<[Lesson; 9]> = OnceLock::new();
    let screen = |text| {
        let (title, rest) = first_line(text);
        let (link, body) = first_line(rest);
        Screen { title, link, body }
    };
    let lesson = |(name, text): (&'static str, &'static str)| {
        let mut parts = text.split("\n## ");
        let (title, summary) = first_line(parts.next().unwrap_or_default());
        Lesson { name, title, summary, screens: parts.map(screen).collect() }
    };
    LESSONS.get_or_init(|| {
        files!("cost", "zigzags", "losses", "parity", "hadamard", "cooperative", "errors", "shift", "rdp").map(lesson)
    })
}

impl Lesson {
    /// The link to one of its screens, counted from 0.
    pub fn link(&self, screen: usize) -> String {
        format!("v=2&lesson={}&screen={}", self.name, screen + 1)
    }

    /// Its screens as a version 1 link counts them, if that differs.
    fn released(&self, version: Version) -> Option<&'static [(&'static str, usize)]> {
        released::SCREENS
            .iter()
            .find(|(name, _)| *name == self.name && version == Version::One)
            .map(|(_, screens)| *screens)
    }
}

impl Bookmark {
    /// The lesson and screen that a link names.
    pub(crate) fn read(name: Option<Entry>, screen: Option<Entry>, version: Version) -> Result<Option<Self>, Problem> {
        let Some(name) = name else { return screen.map_or(Ok(None), |screen| Err(screen.bad("Name a lesson too."))) };
        let lesson = name.choice(&lessons().iter().map(|lesson| lesson.name).collect::<Vec<_>>())?;
        let count = lessons()[lesson].released(version).map_or(lessons()[lesson].screens.len(), <[_]>::len);
        let screen = screen.unwrap_or(Entry { key: "screen", value: "1" });
        let number = screen.value.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
        let number = number.ok_or_else(|| screen.bad(format!("This lesson has screens 1 to {count}.")))?;
        Ok(Some(Self { lesson, screen: number - 1 }))
    }

    /// Its lesson.
    pub fn lesson(self) -> &'static Lesson {
        &lessons()[self.lesson]
    }

    /// The link of its figure.
    pub(crate) fn figure(self, version: Version) -> &'static str {
        self.lesson()
            .released(version)
            .map_or_else(|| self.lesson().screens[self.screen].link, |screens| screens[self.screen].0)
    }

    /// The screen that has the subject of this one of version 1.
    pub(crate) fn upgraded(self) -> Self {
        Self {
            screen: self.lesson().released(Version::One).map_or(self.screen, |screens| screens[self.screen].1 - 1),
            ..self
        }
    }
}

/// The numbers that prose can name in square brackets.
fn facts(trial: &Trial) -> Vec<(&'static str, usize)> {
    let shape = trial.shape;
    let cost = trial.cost();
    let lost = trial.scenario.lost.len();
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
    pub(crate) fn new(bookmark: Bookmark, trial: Option<&Trial>) -> Self {
        let body = bookmark.lesson().screens[bookmark.screen].body.replace('\r', "");
        let filled = trial
            .into_iter()
            .flat_map(facts)
            .fold(body, |text, (name, number)| text.replace(&format!("[{name}]"), &count(number)));
        let mut paragraphs: Vec<String> = filled.split("\n\n").map(|paragraph| paragraph.replace('\n', " ")).collect();
        let task = paragraphs.pop_if(|last| last.starts_with("Try: ")).map(|last| last["Try: ".len()..].to_owned());
        Self { bookmark, paragraphs, task }
    }
}
