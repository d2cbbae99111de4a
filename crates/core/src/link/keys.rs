//! The keys that every code has, and the reading of their values.

use zigzag_codes::{Cell, linear::HelperSum, sort_by_number};
use zigzag_families::{FAMILIES, FamilyInfo, KeyValue};
use zigzag_story::{DataSource, FIELDS, LinkVersion, Problem};

use super::{Link, StepRef, Theme, puzzle};
use crate::{Page, RunSettings};

/// Keys that say what to run.
const SUBJECT_KEYS: [&str; 15] =
    ["page", "code", "k", "r", "q", "d", "lost", "errors", "puzzle", "method", "pick", "send", "data", "seed", "text"];
/// Keys that say how to look at it.
pub(super) const VIEW_KEYS: [&str; 15] = [
    "v", "step", "view", "show", "row", "check", "follow", "notation", "disk", "speed", "object", "theme", "embed",
    "lesson", "screen",
];

/// The families that have a key as their own.
pub(super) fn owners(key: &str) -> impl Iterator<Item = &'static FamilyInfo> {
    FAMILIES.iter().copied().filter(move |about| about.keys.iter().any(|(own, _)| *own == key))
}

/// A key, if it is one that links have.
pub(super) fn known(key: &str) -> Option<&'static str> {
    let own = FAMILIES.iter().flat_map(|about| about.keys).map(|&(own, _)| own);
    SUBJECT_KEYS.into_iter().chain(VIEW_KEYS).chain(own).find(|&known| known == key)
}

pub(super) fn read_version(entry: KeyValue) -> Result<LinkVersion, Problem> {
    match entry.value {
        "1" => Ok(LinkVersion::One),
        "2" => Ok(LinkVersion::Two),
        _ => Err(entry.bad("This release reads links of versions 1 and 2. Open the link in a newer Zigzag Lab.")),
    }
}

pub(super) fn read_code(entry: KeyValue) -> Result<&'static FamilyInfo, Problem> {
    Ok(FAMILIES[entry.choice(&FAMILIES.iter().map(|about| about.word).collect::<Vec<_>>())?])
}

/// One of the things that the families offer between them.
fn offered<T: Copy + PartialEq>(
    entry: KeyValue,
    offers: fn(&FamilyInfo) -> &'static [T],
    word: fn(&T) -> &'static str,
) -> Result<T, Problem> {
    let mut all: Vec<T> = Vec::new();
    for &offer in FAMILIES.iter().flat_map(|about| offers(about)) {
        all.extend((!all.contains(&offer)).then_some(offer));
    }
    Ok(all[entry.choice(&all.iter().map(word).collect::<Vec<_>>())?])
}

fn cell(item: &str) -> Option<Cell> {
    let (node, row) = item.split_once(':')?;
    Some(Cell::new(node.parse().ok()?, row.parse().ok()?))
}

fn errors(entry: KeyValue) -> Result<Vec<(Cell, u8)>, Problem> {
    let error = |item: &str| {
        let (place, amount) = item.rsplit_once(':')?;
        Some((cell(place)?, amount.parse().ok()?))
    };
    let mut errors = entry.list("Give node:row:amount for each wrong cell, such as 1:0:1.", &error)?;
    errors.sort_unstable();
    errors.dedup();
    Ok(errors)
}

fn hidden_errors(entry: KeyValue) -> Result<Vec<(Cell, u8)>, Problem> {
    let revealed = puzzle::reveal(entry.value).and_then(|text| errors(KeyValue { value: &text, ..entry }).ok());
    revealed.ok_or_else(|| entry.bad("It is cut short or mistyped. Copy the whole challenge link again."))
}

fn picks(entry: KeyValue) -> Result<Vec<Cell>, Problem> {
    let mut picks = Vec::new();
    for cell in entry.list("Give node:row for each cell, such as 0:0,3:1.", &cell)? {
        picks.extend((!picks.contains(&cell)).then_some(cell));
    }
    Ok(picks)
}

/// The value of `send` for an empty list, since a link leaves out a key that has no value.
pub(crate) const NO_SUMS: &str = "none";

/// The value of `send`, by rising node.
pub(crate) fn read_sums(entry: KeyValue) -> Result<Vec<HelperSum>, Problem> {
    let sum = |item: &str| {
        let (node, coefficients) = item.split_once(':')?;
        let coefficients = coefficients.split('.').map(|number| number.parse().ok()).collect::<Option<_>>()?;
        Some(HelperSum { node: node.parse().ok()?, coefficients })
    };
    let hint =
        "For each number that is sent, give the node and a coefficient for each of its rows, such as 0:1.0,3:1.2.";
    let mut sums = if entry.value == NO_SUMS { Vec::new() } else { entry.list(hint, &sum)? };
    sort_by_number(&mut sums, |sum| sum.node);
    Ok(sums)
}

/// The value of `data`, `seed` or `text`.
pub(crate) fn read_data(entry: KeyValue) -> Result<DataSource, Problem> {
    let hint = "Give whole numbers below the size of the field, such as 1,0,1. For words, use text.";
    Ok(match entry.key {
        "data" => DataSource::Numbers(entry.list(hint, &|item| item.parse().ok())?),
        "seed" => DataSource::Seed(entry.number("Give a whole number below 2⁶⁴.")?),
        _ if entry.value.is_empty() => DataSource::Numbers(Vec::new()),
        _ => DataSource::Text(entry.value.into()),
    })
}

/// A positive decimal, in thousandths.
fn thousandths(entry: KeyValue, hint: &str) -> Result<u32, Problem> {
    let (whole, part) = entry.value.split_once('.').unwrap_or((entry.value, ""));
    let number = format!("{whole}{part:0<3}")
        .parse()
        .ok()
        .filter(|number| part.len() <= 3 && (1..=100_000_000).contains(number));
    number.ok_or_else(|| entry.bad(hint))
}

fn step(entry: KeyValue) -> Result<StepRef, Problem> {
    let is_name = entry.value.starts_with(|c: char| c.is_ascii_lowercase())
        && entry.value.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    match entry.value {
        "last" => Ok(StepRef::Last),
        name if is_name => Ok(StepRef::Name(name.into())),
        _ => entry.number("Give a step's name, its number from 0, or last.").map(StepRef::Number),
    }
}

/// Sets a key that says what to run, if every family has it. Any other is passed over.
pub(super) fn assign_subject(subject: &mut RunSettings, entry: KeyValue) -> Result<(), Problem> {
    let scenario = &mut subject.scenario;
    match entry.key {
        "page" => subject.page = Page::ALL[entry.choice(&Page::ALL.map(Page::word))?],
        "k" => scenario.k = entry.number("Give the number of data nodes, such as 3.")?,
        "r" => scenario.r = entry.number("Give the number of parity nodes, such as 2.")?,
        "q" => scenario.q = Some(entry.number(FIELDS)?),
        "d" => subject.helpers = Some(entry.number("Give the number of helpers, such as 4.")?),
        "lost" => scenario.lost = entry.nodes()?,
        "errors" => scenario.errors = errors(entry)?,
        "puzzle" => scenario.errors = hidden_errors(entry)?,
        "method" => scenario.method = offered(entry, |about| about.methods, |method| method.word)?,
        "pick" => scenario.pick = picks(entry)?,
        "send" => scenario.send = Some(read_sums(entry)?),
        "data" | "seed" | "text" => scenario.data = read_data(entry)?,
        _ => {}
    }
    Ok(())
}

/// Sets a key that says how to look. Any other is passed over.
pub(crate) fn assign_view(link: &mut Link, entry: KeyValue) -> Result<(), Problem> {
    let view = &mut link.view;
    match entry.key {
        "step" => link.step = step(entry)?,
        "view" => view.values = entry.choice(&["symbols", "values"])? == 1,
        "show" => view.show = offered(entry, |about| about.shows, |show| show.word)?,
        "row" => view.row = Some(entry.number("Give a whole number.")?),
        "check" => view.check = Some(entry.number("Give the number of a check, from 0.")?),
        "notation" => link.subject.scenario.paper = entry.choice(&["plain", "paper"])? == 1,
        "follow" => view.follow = Some(entry.number("Give the number of a lost node.")?),
        "disk" => view.disk = Some(thousandths(entry, "Give terabytes, from 0.001 to 100000, such as 16 or 0.5.")?),
        "speed" => {
            view.speed = Some(thousandths(entry, "Give gigabits a second, from 0.001 to 100000, such as 10 or 2.5.")?)
        }
        "object" => view.object = Some(thousandths(entry, "Give megabytes, from 0.001 to 100000, such as 4 or 0.5.")?),
        "theme" => link.appearance.theme = Theme::ALL[entry.choice(&Theme::ALL.map(Theme::word))?],
        "embed" => link.appearance.embed = entry.choice(&["0", "1"])? == 1,
        _ => {}
    }
    Ok(())
}
