//! The canonical form of a link.

use std::fmt::{self, Display};

use zigzag_families::KeyPosition;
use zigzag_render::decimal;
use zigzag_story::{DataSource, ExtraView, RepairMethod, Scenario, encoding::escaped, words::list};

use super::{Link, PageAppearance, StepRef, Theme, keys::NO_SUMS, puzzle};
use crate::{Page, RunSettings};

/// A key and its value, which is empty if the link leaves it out.
type Pair = (&'static str, String);

fn word(key: &'static str, shown: bool, word: &str) -> Pair {
    (key, if shown { word.to_owned() } else { String::new() })
}

fn number(key: &'static str, value: Option<usize>) -> Pair {
    (key, value.map(|value| value.to_string()).unwrap_or_default())
}

fn amount(key: &'static str, thousandths: Option<u32>) -> Pair {
    (key, thousandths.map(|amount| decimal(f64::from(amount) / 1000.0, 3)).unwrap_or_default())
}

fn errors(scenario: &Scenario) -> Pair {
    let errors = list(scenario.errors.iter().map(|(cell, amount)| format!("{}:{}:{amount}", cell.node, cell.row)));
    if scenario.method == RepairMethod::MANUAL && !errors.is_empty() {
        ("puzzle", puzzle::hide(&errors))
    } else {
        ("errors", errors)
    }
}

fn data(subject: &RunSettings) -> Pair {
    match &subject.scenario.data {
        data @ DataSource::Seed(seed) => word("seed", *data != subject.default_data(), &seed.to_string()),
        DataSource::Text(text) => ("text", escaped(text, "")),
        DataSource::Numbers(numbers) => {
            let used = numbers.iter().rposition(|&number| number != 0);
            ("data", used.map_or("0".into(), |last| list(&numbers[..=last])))
        }
    }
}

fn subject_pairs(subject: &RunSettings) -> Vec<Pair> {
    let scenario = &subject.scenario;
    let mut pairs = vec![
        word("page", subject.page != Page::default(), subject.page.word()),
        word("code", true, subject.about().word),
        number("k", Some(scenario.k)),
        number("r", Some(scenario.r)),
        number("q", scenario.q.filter(|&q| q != subject.default_q() || subject.family.guesses_its_default_field())),
    ];
    pairs.extend(subject.own_keys(&[KeyPosition::Code, KeyPosition::CodeAndFiles]));
    pairs.push(("lost", list(&scenario.lost)));
    pairs.extend(subject.own_keys(&[KeyPosition::Repair]));
    pairs.extend([
        number("d", subject.helper_limit()),
        errors(scenario),
        word("method", scenario.method != RepairMethod::AUTO, scenario.method.word),
        ("pick", list(scenario.pick.iter().map(|cell| format!("{}:{}", cell.node, cell.row)))),
        (
            "send",
            scenario
                .send
                .as_ref()
                .map_or(String::new(), |sums| if sums.is_empty() { NO_SUMS.into() } else { list(sums) }),
        ),
        data(subject),
    ]);
    pairs
}

impl Link {
    fn view_pairs(&self) -> [Pair; 14] {
        let view = &self.view;
        let PageAppearance { theme, embed } = self.appearance;
        let paper = self.subject.scenario.paper;
        [
            match &self.step {
                StepRef::Number(step) => number("step", Some(*step).filter(|&step| step > 0)),
                StepRef::Name(name) => word("step", true, name),
                StepRef::Last => word("step", true, "last"),
            },
            word("view", view.values, "values"),
            word("show", view.show != ExtraView::ARRAY, view.show.word),
            number("follow", view.follow),
            number("row", view.row),
            number("check", view.check),
            word("notation", paper != self.subject.defaults().paper, if paper { "paper" } else { "plain" }),
            amount("disk", view.disk),
            amount("speed", view.speed),
            amount("object", view.object),
            word("lesson", true, self.lesson.map_or("", |bookmark| &bookmark.lesson().name)),
            number("screen", self.lesson.map(|bookmark| bookmark.screen + 1).filter(|&screen| screen > 1)),
            word("theme", theme != Theme::Auto, theme.word()),
            word("embed", embed, "1"),
        ]
    }
}

impl Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "v={}", self.subject.scenario.version as u8)?;
        let pairs = subject_pairs(&self.subject).into_iter().chain(self.view_pairs());
        pairs.filter(|(_, value)| !value.is_empty()).try_for_each(|(key, value)| write!(f, "&{key}={value}"))
    }
}
