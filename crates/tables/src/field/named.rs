//! Finds the field that a text names, in a title, a caption, a comment or a program's output.

use zigzag_codes::Field;
use zigzag_story::{FIELDS, Problem, words::excerpt};

use super::polynomial::{field_with, polynomial_number};
use crate::read::spelling::raised;

/// Words that are followed by the size of a field.
const FIELD_WORDS: [&str; 17] = [
    "gf",
    "𝔽",
    "over f",
    "field f",
    "galois field",
    "galoisfield",
    "finite field",
    "finitefield",
    "field of",
    "field with",
    "field size",
    "field:",
    "field =",
    "field=",
    "order=",
    "order:",
    "of size",
];
/// Words that are followed by a modulus. Those after the first three may be about something else.
const RING_WORDS: [&str; 6] = ["ℤ", "over z", "zmod", "modulo", "mod", "模"];
/// With one of these on its line, a modulus is about the places of cells.
const INDEX_WORDS: [&str; 5] = ["index", "indices", "subscript", "diagonal", "rows are"];
/// What may stand between such a word and its number.
const FILLERS: [&str; 11] = [" ", "(", "_", "=", ":", "/", "of", "size", "order", "with", "q"];

/// A field that a text names.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FieldName {
    /// The size, which saturates if it is very large.
    pub size: usize,
    /// The size as it was written, such as 2^16.
    written: String,
    /// The line, from 1.
    pub line: usize,
    /// Whether the words, such as "mod 5" or "q = 5", could be about something other than the field.
    pub is_indirect: bool,
    /// Whether it names the integers modulo its size.
    is_modulus: bool,
    /// Whether its line calls it a guess.
    pub is_guess: bool,
    /// The polynomial that the text names, as it was written.
    pub polynomial: Option<String>,
}

/// Some text in lower case and plain characters, without LaTeX's commands and braces.
pub(super) fn normalised(text: &str) -> String {
    let replacements = [
        ("\\mathbb{F", "𝔽"),
        ("\\mathbb F", "𝔽"),
        ("\\Bbb{F", "𝔽"),
        ("\\Bbb F", "𝔽"),
        ("\\F_", "𝔽"),
        ("\\mathbb{Z", "ℤ"),
        ("\\mathbb Z", "ℤ"),
        ("\\pmod", " mod "),
        ("\\bmod", " mod "),
        ("\\mod", " mod "),
        ("\\GF", "GF"),
        ("\\alpha", "α"),
        ("<sup>", "^"),
        ("</sup>", ""),
        ("<sub>", "_"),
        ("2**", "2^"),
    ];
    let text = replacements.iter().fold(text.to_owned(), |text, (written, plain)| text.replace(written, plain));
    let mut out = String::new();
    let mut characters = text.chars().peekable();
    let mut before = ' ';
    while let Some(character) = characters.next() {
        match (character, raised(character)) {
            ('\\', _) => {
                while characters.next_if(char::is_ascii_alphabetic).is_some()
                    || characters.next_if(|next| ",;!".contains(*next)).is_some()
                {}
            }
            ('*', _) if before.is_ascii_alphanumeric() && characters.next_if_eq(&'*').is_some() => out.push('^'),
            ('$' | '{' | '}' | '"' | '\'' | '`', _) => {}
            (_, Some(digit)) => {
                out.extend([raised(before).is_none().then_some('^'), Some(digit)].into_iter().flatten())
            }
            ('₀'..='₉', _) => out.extend(char::from_digit(character as u32 - '₀' as u32, 10)),
            ('！'..='｝', _) => out.extend(char::from_u32(character as u32 - 0xfee0).map(|c| c.to_ascii_lowercase())),
            _ if character == '~' || character != '\n' && character.is_whitespace() => out.push(' '),
            _ => out.push(character.to_ascii_lowercase()),
        }
        before = character;
    }
    out
}

/// What follows each place at which a word begins.
fn after<'a>(line: &'a str, word: &'a str) -> impl Iterator<Item = &'a str> {
    let starts_a_word = move |&at: &usize| !line[..at].ends_with(|c: char| c.is_ascii_alphanumeric());
    line.match_indices(word).map(|(at, _)| at).filter(starts_a_word).map(move |at| &line[at + word.len()..])
}

/// The number or the power at the start of a text, as it is written and as a size, and what follows it.
fn size_at(mut text: &str) -> Option<(String, usize, &str)> {
    while let Some(rest) = FILLERS.iter().find_map(|filler| text.strip_prefix(filler)) {
        text = rest;
    }
    let number = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let (base, rest) = text.split_at(number(text));
    let (power, rest) = match rest.trim_start().strip_prefix('^').map(|power| power.trim_start_matches([' ', '('])) {
        Some(power) if number(power) > 0 => power.split_at(number(power)),
        // A power such as 2^m names no size.
        Some(power) if power.starts_with(char::is_alphabetic) => return None,
        _ => ("1", rest),
    };
    let size = base.parse::<usize>().unwrap_or(usize::MAX).saturating_pow(power.parse().unwrap_or(u32::MAX));
    let written = if power == "1" { base.into() } else { format!("{base}^{power}") };
    (!base.is_empty() && !rest.starts_with('x')).then_some((written, size, rest))
}

/// Whether a number that this follows stands alone, and is not a coefficient or the first entry of a row.
fn ends_a_statement(rest: &str) -> bool {
    let rest = rest.trim_start();
    rest.is_empty()
        || rest.starts_with([',', ';', '.', ')', '#', '%', ':'])
        || rest.chars().take(3).filter(char::is_ascii_alphabetic).count() == 3
}

fn names_on(line: &str, number: usize, has_word_size: bool) -> Vec<FieldName> {
    let name = |written: String, size: usize| FieldName {
        size,
        written,
        line: number,
        is_indirect: false,
        is_modulus: false,
        is_guess: line.contains("probably"),
        polynomial: None,
    };
    let mut names = Vec::new();
    for word in FIELD_WORDS.into_iter().filter(|&word| word != "of size" || line.contains("field")) {
        names.extend(after(line, word).filter_map(size_at).map(|(written, size, _)| name(written, size)));
    }
    for (at, word) in RING_WORDS.into_iter().enumerate().filter(|_| !INDEX_WORDS.iter().any(|word| line.contains(word)))
    {
        let modulus = |(written, size, _)| FieldName { is_modulus: true, is_indirect: at >= 3, ..name(written, size) };
        names.extend(after(line, word).filter_map(size_at).map(modulus));
    }
    let assigned = |letter| after(line, letter).filter(|rest| rest.trim_start().starts_with('=')).filter_map(size_at);
    for (written, size, _) in assigned("q").filter(|(_, _, rest)| ends_a_statement(rest)) {
        // A line with nothing else on it, as in a program, is surely about the field.
        names.push(FieldName { is_indirect: !line.trim_start().starts_with('q'), ..name(written, size) });
    }
    for (written, bits, _) in assigned("w").filter(|_| has_word_size) {
        let size = 2usize.saturating_pow(bits.try_into().unwrap_or(u32::MAX));
        names.push(FieldName { is_indirect: true, ..name(format!("2^{written}"), size) });
    }
    names
}

/// MATLAB's `gf(matrix, m)` or `gf(matrix, m, polynomial)`.
fn matlab_name(text: &str) -> Option<FieldName> {
    let call = after(text, "gf(").find(|call| !call.starts_with(|c: char| c.is_ascii_digit()))?;
    let inside = call.split(')').next()?;
    let mut arguments = inside.rsplit(']').next()?.split(',').skip(1).map(str::trim);
    let bits: u32 = arguments.next()?.parse().ok()?;
    let line = 1 + text[..text.len() - call.len()].matches('\n').count();
    // MATLAB's own polynomials for these two sizes are not the Conway polynomials.
    let usual = [(6, "67"), (7, "137")].into_iter().find(|&(own, _)| own == bits).map(|(_, polynomial)| polynomial);
    Some(FieldName {
        size: 2usize.saturating_pow(bits),
        written: format!("2^{bits}"),
        line,
        is_indirect: false,
        is_modulus: false,
        is_guess: false,
        polynomial: arguments.next().or(usual).map(String::from),
    })
}

/// The polynomial that a line names for GF(q), as it is written. `names_field` says whether the line names the field.
fn polynomial_on(line: &str, q: usize, names_field: bool) -> Option<String> {
    let field = Field::new(q).ok().filter(|field| !field.is_prime())?;
    let word = ["poly", "modul", "mod "].iter().filter_map(|word| line.find(word)).min();
    let start = if names_field { Some(0) } else { word }.filter(|_| !line.contains("generator poly"))?;
    let tight =
        [" +", "+ ", " -", "- "].iter().fold(line[start..].to_owned(), |text, sign| text.replace(sign, sign.trim()));
    let is_polynomial = |text: &&str| {
        let is_plain_number = text.chars().all(|c| c.is_ascii_digit());
        let number = polynomial_number(text, field.characteristic());
        // Without a word before it, only what has the right degree is taken for the polynomial.
        number.is_some_and(|number| (q + 1..2 * q).contains(&number) || word.is_some() && !is_plain_number)
    };
    let words = tight.split(|c: char| !c.is_alphanumeric() && !"+-^*".contains(c));
    words.into_iter().find(is_polynomial).map(String::from)
}

/// The fields that a text names, with the surest first. A text that holds a matrix, which ends on some line, may be
/// the record of a session. There the last name up to that line comes first, and `w = 8` means GF(2⁸).
pub(crate) fn named_in(text: &str, matrix_end: Option<usize>) -> Vec<FieldName> {
    let has_word_size = matrix_end.is_some();
    let text = normalised(text);
    let lines = || text.lines().zip(1..);
    let mut names: Vec<FieldName> = lines().flat_map(|(line, number)| names_on(line, number, has_word_size)).collect();
    names.extend(matlab_name(&text));
    let (direct, indirect): (Vec<_>, Vec<_>) = names.into_iter().partition(|name| !name.is_indirect);
    let mut names = if direct.is_empty() { indirect } else { direct };
    // A polynomial over GF(2) names its field too.
    if names.is_empty() {
        let has_word =
            |line: &str| ["primitive", "irreducible", "modul", "poly"].iter().any(|word| line.contains(word));
        let on_line = |(line, number): (&str, usize)| {
            let size = (2..=8).map(|bits| 1 << bits).find(|&q| {
                let written = polynomial_on(line, q, false).filter(|written| written.contains('x'));
                written.and_then(|written| polynomial_number(&written, 2)).is_some_and(|own| own.ilog2() == q.ilog2())
            })?;
            let written = size.to_string();
            Some(FieldName {
                size,
                written,
                line: number,
                is_indirect: true,
                is_modulus: false,
                is_guess: false,
                polynomial: None,
            })
        };
        names.extend(lines().filter(|(line, _)| has_word(line)).find_map(on_line));
    }
    if let Some(nearest) = names.iter().rposition(|name| matrix_end.is_some_and(|end| name.line <= end)) {
        let first_on_line = names.iter().position(|name| name.line == names[nearest].line).unwrap_or(nearest);
        names[..=first_on_line].rotate_right(1);
        // A field that one line calls a guess is still a guess where another line repeats it.
        names[0].is_guess = names.iter().any(|name| name.is_guess && name.size == names[0].size);
    }
    if let Some(first) = names.first_mut().filter(|first| first.polynomial.is_none()) {
        first.polynomial = lines().find_map(|(line, number)| polynomial_on(line, first.size, number == first.line));
    }
    names
}

impl FieldName {
    /// What the text calls it.
    pub fn words(&self) -> String {
        let size = excerpt(&self.written);
        if self.is_modulus { format!("the integers modulo {size}") } else { format!("GF({size})") }
    }

    /// The field, unless the lab has none of that name.
    pub fn field(&self) -> Result<Field, Problem> {
        let field =
            Field::new(self.size).ok().filter(|field| field.is_prime() || !self.is_modulus).ok_or_else(|| {
                let why = if self.size > 256 {
                    "The lab has no field of more than 256 elements"
                } else {
                    "That is not a field"
                };
                Problem::new(format!("Line {} names {}. {why}.", self.line, self.words()), FIELDS).about("q")
            })?;
        self.polynomial.as_ref().map_or(Ok(field), |written| field_with(Some(self.size), written))
    }
}
