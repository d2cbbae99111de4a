//! The canonical form of a link.

use std::fmt::{self, Display};

use zigzag_codes::{hadamard::Basis, shift::Offsets};

use super::{Coeffs, Data, Link, Method, Page, Show, Theme, View, data::generator};
use crate::lessons;

/// Items between commas.
pub(crate) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

pub(crate) fn vectors_text(vectors: &[Vec<u8>]) -> String {
    list(vectors.iter().map(|digits| digits.iter().map(u8::to_string).collect::<String>()))
}

pub(crate) fn offsets_text(offsets: &Offsets) -> String {
    list(
        offsets
            .iter()
            .map(|row| list(row.iter().map(|offset| offset.map_or("x".into(), |by| by.to_string()))).replace(',', ":")),
    )
}

/// A check on a puzzle's text, which also seeds its mask.
pub(super) fn puzzle_sum(text: &str) -> u8 {
    text.bytes().fold(0, |sum: u8, byte| sum.wrapping_mul(31).wrapping_add(byte))
}

/// Hides bytes from a glance, or reveals them again. It is not encryption.
pub(super) fn mask(sum: u8, bytes: &[u8]) -> Vec<u8> {
    bytes.iter().zip(generator(sum.into())).map(|(byte, word)| byte ^ word as u8).collect()
}

/// Typed text with no character that a second decoding, or a full stop after the link, could change.
fn escape(text: &str) -> String {
    text.bytes()
        .map(|byte| if byte.is_ascii_alphanumeric() { char::from(byte).into() } else { format!("~{byte:02X}") })
        .collect()
}

impl Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (s, view) = (&self.scenario, &self.view);
        let word = |shown: bool, word: &str| if shown { word.to_owned() } else { String::new() };
        let number = |value: Option<usize>| value.map(|value| value.to_string()).unwrap_or_default();
        let errors = list(s.errors.iter().map(|(cell, amount)| format!("{}:{}:{amount}", cell.node, cell.row)));
        let errors = if s.method == Method::Manual && !errors.is_empty() {
            let sum = puzzle_sum(&errors);
            (
                "puzzle",
                [vec![sum], mask(sum, errors.as_bytes())].concat().iter().map(|byte| format!("{byte:02x}")).collect(),
            )
        } else {
            ("errors", errors)
        };
        let data = match &s.data {
            Data::Seed(seed) => ("seed", word(s.data != Data::default(), &seed.to_string())),
            Data::Text(text) => ("text", escape(text)),
            Data::Numbers(numbers) => {
                let used = numbers.iter().rposition(|&number| number != 0);
                ("data", used.map_or("0".into(), |last| list(&numbers[..=last])))
            }
        };
        let entries = [
            ("page", word(s.page != Page::Lab, s.page.word())),
            ("code", s.code.word().into()),
            ("k", s.k.to_string()),
            ("r", s.r.to_string()),
            ("q", number(s.q.filter(|&q| q != s.default_q()))),
            ("vectors", s.vectors.as_deref().map(vectors_text).unwrap_or_default()),
            ("coeffs", word(s.coeffs != Coeffs::Standard, s.coeffs.word())),
            ("variant", word(s.long, "long")),
            ("basis", word(s.basis == Basis::Sylvester, "sylvester")),
            ("len", number(s.len.filter(|&len| len != s.default_len()))),
            ("offsets", s.offsets.as_ref().map(offsets_text).unwrap_or_default()),
            ("lost", list(&s.lost)),
            ("helpers", list(s.helpers.iter().filter(|&helpers| *helpers != s.survivors()).flatten())),
            ("d", number(s.d.filter(|&d| d != s.survivors().len()))),
            ("reader", list(&s.reader)),
            errors,
            ("method", word(s.method != Method::Auto, s.method.word())),
            ("pick", list(s.pick.iter().map(|cell| format!("{}:{}", cell.node, cell.row)))),
            data,
            (
                "step",
                if view.step == View::LAST { "last".into() } else { number(Some(view.step).filter(|&step| step > 0)) },
            ),
            ("view", word(view.values, "values")),
            ("show", word(view.show != Show::Array, view.show.word())),
            ("follow", number(view.follow)),
            ("row", number(view.row)),
            ("lesson", view.lesson.map(|(at, _)| lessons()[at].name.into()).unwrap_or_default()),
            ("screen", number(view.lesson.map(|(_, screen)| screen + 1).filter(|&screen| screen > 1))),
            ("theme", word(view.theme != Theme::Auto, view.theme.word())),
            ("embed", word(view.embed, "1")),
        ];
        f.write_str("v=1")?;
        entries.iter().filter(|(_, value)| !value.is_empty()).try_for_each(|(key, value)| write!(f, "&{key}={value}"))
    }
}
