//! Turns a link's keys and values into a [`Link`].

use std::str::FromStr;

use zigzag_codes::{Cell, hadamard::Basis};

use super::{
    Coeffs, Data, Kind, Link, MAX_LINK, Method, Page, Show, Theme, View,
    pairs::{is_tracking, pairs},
    write::{mask, puzzle_sum},
};
use crate::{
    Problem, lessons,
    problem::{FIELDS, excerpt},
};

/// Keys that say how to look, not what to run.
const VIEW_KEYS: [&str; 10] = ["v", "step", "view", "show", "row", "follow", "theme", "embed", "lesson", "screen"];

/// One key's value, with the key at hand for messages.
struct Entry<'a> {
    key: &'a str,
    value: &'a str,
}

impl Entry<'_> {
    fn bad(&self, hint: impl Into<String>) -> Problem {
        Problem::value(self.key, self.value, hint)
    }

    fn number<T: FromStr>(&self, hint: &str) -> Result<T, Problem> {
        self.value.parse().map_err(|_| self.bad(hint))
    }

    fn word<T: Copy>(&self, words: &[(&str, T)]) -> Result<T, Problem> {
        let found = words.iter().find(|(word, _)| *word == self.value).map(|&(_, choice)| choice);
        found.ok_or_else(|| {
            self.bad(format!("Use one of: {}.", words.iter().map(|(word, _)| *word).collect::<Vec<_>>().join(", ")))
        })
    }

    /// Items between commas, semicolons or spaces.
    fn list<T>(&self, hint: &str, item: &dyn Fn(&str) -> Option<T>) -> Result<Vec<T>, Problem> {
        let tight = self.value.split(':').map(str::trim).collect::<Vec<_>>().join(":");
        let items = tight.split(|c: char| c == ',' || c == ';' || c.is_whitespace()).filter(|item| !item.is_empty());
        items.map(item).collect::<Option<_>>().ok_or_else(|| self.bad(hint))
    }

    fn nodes(&self) -> Result<Vec<usize>, Problem> {
        let mut nodes: Vec<usize> = self.list("Give node numbers from 0, such as 0,1.", &|item| item.parse().ok())?;
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    fn errors(&self) -> Result<Vec<(Cell, u8)>, Problem> {
        let error = |item: &str| {
            let (place, amount) = item.rsplit_once(':')?;
            Some((cell(place)?, amount.parse().ok()?))
        };
        let mut errors = self.list("Give node:row:amount for each wrong cell, such as 1:0:1.", &error)?;
        errors.sort_unstable();
        errors.dedup();
        Ok(errors)
    }

    /// The errors of a challenge, which [`mask`] hides from a reader of the link.
    fn puzzle(&self) -> Result<Vec<(Cell, u8)>, Problem> {
        let byte = |at: usize| u8::from_str_radix(self.value.get(at..at + 2)?, 16).ok();
        let unmask = || {
            let bytes: Vec<u8> = (0..self.value.len()).step_by(2).map(byte).collect::<Option<_>>()?;
            let (&sum, masked) = bytes.split_first()?;
            let text = String::from_utf8(mask(sum, masked)).ok().filter(|text| puzzle_sum(text) == sum)?;
            Entry { key: self.key, value: &text }.errors().ok()
        };
        unmask().ok_or_else(|| self.bad("It is cut short or mistyped. Copy the whole challenge link again."))
    }
}

fn cell(item: &str) -> Option<Cell> {
    let (node, row) = item.split_once(':')?;
    Some(Cell::new(node.parse().ok()?, row.parse().ok()?))
}

/// Sets one key, and says whether it is one that links have.
pub(crate) fn assign(link: &mut Link, key: &str, value: &str) -> Result<bool, Problem> {
    let (entry, Link { scenario: s, view }) = (Entry { key, value }, link);
    let whole = "Give a whole number.";
    match key {
        "v" if value == "1" => {}
        "v" => return Err(entry.bad("This release reads links of version 1. Open the link in a newer Zigzag Lab.")),
        "page" => s.page = entry.word(Page::WORDS)?,
        "code" => s.code = entry.word(Kind::WORDS)?,
        "k" => s.k = entry.number("Give the number of data nodes, such as 3.")?,
        "r" => s.r = entry.number("Give the number of parity nodes, such as 2.")?,
        "q" => s.q = Some(entry.number(FIELDS)?),
        "d" => s.d = Some(entry.number("Give the number of helpers, such as 4.")?),
        "lost" => s.lost = entry.nodes()?,
        "helpers" => s.helpers = Some(entry.nodes()?),
        "reader" => s.reader = entry.nodes()?,
        "errors" => s.errors = entry.errors()?,
        "puzzle" => s.errors = entry.puzzle()?,
        "method" => s.method = entry.word(Method::WORDS)?,
        "pick" => {
            let mut seen = std::collections::BTreeSet::new();
            s.pick = entry.list("Give node:row for each cell, such as 0:0,3:1.", &cell)?;
            s.pick.retain(|&cell| seen.insert(cell));
        }
        "vectors" => {
            let digits = |item: &str| item.chars().map(|c| c.to_digit(10).map(|digit| digit as u8)).collect();
            s.vectors = Some(entry.list("Give one string of digits for each data node, such as 00,10,01.", &digits)?);
        }
        "coeffs" => s.coeffs = entry.word(Coeffs::WORDS)?,
        "variant" => s.long = entry.word(&[("default", false), ("long", true)])?,
        "basis" => s.basis = entry.word(&[("standard", Basis::Standard), ("sylvester", Basis::Sylvester)])?,
        "len" => s.len = Some(entry.number("Give the bits in a block, such as 8.")?),
        "offsets" => {
            let offset =
                |text: &str| if text == "x" { Some(None) } else { text.parse::<u16>().ok().map(|by| Some(by.into())) };
            let hint = "For each parity give one shift per block, or x to leave it out, such as 0:1:2,0:2:4.";
            s.offsets = Some(entry.list(hint, &|item| item.split(':').map(offset).collect())?);
        }
        "data" => {
            s.data = Data::Numbers(entry.list(
                "Give whole numbers below the size of the field, such as 1,0,1. For words, use text.",
                &|item| item.parse().ok(),
            )?)
        }
        "seed" => s.data = Data::Seed(entry.number("Give a whole number below 2⁶⁴.")?),
        "text" if value.is_empty() => s.data = Data::Numbers(Vec::new()),
        "text" => s.data = Data::Text(value.to_owned()),
        "step" if value == "last" => view.step = View::LAST,
        "step" => view.step = entry.number("Give a step number from 0, or last.")?,
        "view" => view.values = entry.word(&[("symbols", false), ("values", true)])?,
        "show" => view.show = entry.word(Show::WORDS)?,
        "row" => view.row = Some(entry.number(whole)?),
        "follow" => view.follow = Some(entry.number("Give the number of a lost node.")?),
        "theme" => view.theme = entry.word(Theme::WORDS)?,
        "embed" => view.embed = entry.word(&[("0", false), ("1", true)])?,
        "lesson" | "screen" => {}
        _ => return Ok(false),
    }
    Ok(true)
}

/// The lesson and screen that a link names.
fn lesson(name: Option<&str>, screen: Option<&str>) -> Result<Option<(usize, usize)>, Problem> {
    let Some(name) = name else {
        return screen.map_or(Ok(None), |screen| Err(Problem::value("screen", screen, "Name a lesson too.")));
    };
    let names: Vec<(&str, usize)> = lessons().iter().enumerate().map(|(at, lesson)| (lesson.name, at)).collect();
    let at = Entry { key: "lesson", value: name }.word(&names)?;
    let (count, screen) = (lessons()[at].screens.len(), screen.unwrap_or("1"));
    let number = screen.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
    let number =
        number.ok_or_else(|| Problem::value("screen", screen, format!("This lesson has screens 1 to {count}.")))?;
    Ok(Some((at, number - 1)))
}

impl Link {
    /// The scenario that the lab opens on: Figure 1 of Wang, Tamo and Bruck, with C₁ lost.
    pub const HOME: &str = "v=1&code=zigzag&k=3&r=2&lost=1";

    /// `text` if it names something to run. Otherwise the `saved` link, looked at in the way that `text` asks.
    pub fn or_saved(text: &str, saved: &str) -> String {
        let given: Vec<_> = pairs(text).into_iter().filter(|(key, _)| !is_tracking(key)).collect();
        if given.iter().any(|(key, _)| key == "lesson" || !VIEW_KEYS.contains(&key.as_str())) {
            return text.to_owned();
        }
        let kept = saved.split('&').filter(|pair| !given.iter().any(|(key, _)| pair.starts_with(&format!("{key}="))));
        kept.map(str::to_owned)
            .chain(given.iter().map(|(key, value)| format!("{key}={value}")))
            .collect::<Vec<_>>()
            .join("&")
    }

    /// Reads a link, or a whole address, and gives warnings about keys it passed over.
    pub fn parse(text: &str) -> Result<(Self, Vec<String>), Problem> {
        if text.len() > MAX_LINK {
            let message = format!("This link is {} bytes long, and the limit is {MAX_LINK}.", text.len());
            return Err(Problem::new(message, "Give seed=1 in place of a long data list."));
        }
        let mut given = pairs(text);
        given.retain(|(key, _)| !is_tracking(key));
        if let [(key, value)] = &given[..]
            && value.is_empty()
            && !text.contains(['=', '?', '#'])
        {
            return Err(Problem::new(
                format!("“{}” is not a link.", excerpt(key)),
                format!("A link looks like {}.", Self::HOME),
            ));
        }
        let get = |key: &str| given.iter().find(|(other, _)| other == key).map(|(_, value)| value.as_str());
        // A newer format may give other keys new meanings, so its number is the first thing to check.
        assign(&mut Self::default(), "v", get("v").unwrap_or("1"))?;

        let (mut link, mut warnings, mut known) = (Self::default(), Vec::new(), Vec::new());
        for (key, value) in &given {
            if !assign(&mut link, key, value)? {
                warnings.push(format!(
                    "The link's key “{}” is not one that Zigzag Lab knows, and was ignored.",
                    excerpt(key)
                ));
            } else if let Some(first) = get(key).filter(|first| first != value) {
                let message = format!("{key} is given twice, as {} and as {}.", excerpt(first), excerpt(value));
                return Err(Problem::new(message, "Keep one of them."));
            } else if !known.contains(&key.as_str()) {
                known.push(key.as_str());
            }
        }
        warnings.dedup();
        warnings.truncate(5);
        for rivals in [&["data", "seed", "text"][..], &["errors", "puzzle"]] {
            if let [first, second, ..] = rivals.iter().filter(|key| known.contains(key)).collect::<Vec<_>>()[..] {
                return Err(Problem::new(format!("The link has both {first} and {second}."), "Keep one of them."));
            }
        }

        let place = lesson(get("lesson"), get("screen"))?;
        if known.iter().all(|key| VIEW_KEYS.contains(key)) {
            link = Self::parse(place.map_or(Self::HOME, |(at, screen)| lessons()[at].screens[screen].link))?.0;
            for (key, value) in &given {
                assign(&mut link, key, value)?;
            }
        } else {
            let s = &mut link.scenario;
            let (k, r) = s.implied_size();
            s.k = if known.contains(&"k") { s.k } else { k.unwrap_or(s.code.size().0) };
            s.r = if known.contains(&"r") { s.r } else { r.unwrap_or(s.code.size().1) };
            if s.page == Page::Compare && s.lost.is_empty() {
                s.lost = vec![0];
            }
            if known.contains(&"puzzle") || (known.contains(&"pick") && !known.contains(&"method")) {
                s.method = Method::Manual;
            }
        }
        link.view.lesson = place;
        link.scenario.check()?;
        Ok((link, warnings))
    }
}
