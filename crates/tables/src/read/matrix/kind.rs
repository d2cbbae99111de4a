//! Decides what kind of matrix a text holds, from the name that it gives it or else from its shape.

use std::ops::RangeInclusive;

use zigzag_story::Problem;

use super::convert::{Entries, transposed, unit_place};
use crate::read::{KIND_QUESTION, TextKind};

/// Words that name each kind, in lower case. Jerasure calls its parity rows "the last m rows of the generator matrix",
/// so the words for those decide first.
const PARITY_WORDS: [&str; 8] = [
    "coding matrix",
    "coding_matrix",
    "codingmatrix",
    "coding bit",
    "parity rows",
    "parity_rows",
    "parityrows",
    "m rows of",
];
const CHECK_WORDS: [&str; 7] =
    ["parity-check", "parity check", "parity_check", "paritycheck", "check matrix", "hammgen", "校验矩阵"];
const GENERATOR_WORDS: [&str; 7] = [
    "generator matrix",
    "generator_matrix",
    "generatormatrix",
    "generator =",
    "generator[",
    "distribution matrix",
    "生成矩阵",
];

/// Whether a line gives a matrix one letter as its name, as in `H =`, `H^T =`, `\mathbf{H} :=`, `H[2][5] =` or `code.H`.
/// In lower case the letter may be anything, so then a matrix must follow it at once.
fn has_name(line: &str, letter: char) -> bool {
    line.match_indices([letter, letter.to_ascii_lowercase()]).any(|(at, found)| {
        let rest = line[at + 1..].trim_start_matches(|c: char| c.is_ascii_digit() || " []{}^T'$_&):".contains(c));
        let value = rest.strip_prefix('=').map(str::trim_start);
        let is_named = match found.starts_with(letter) {
            true => value.is_some() || rest.is_empty(),
            false => value.is_some_and(|value| {
                value.is_empty() || ["[", "gf(", "GF(", "np.", "array"].iter().any(|start| value.starts_with(start))
            }),
        };
        is_named && !line[..at].ends_with(|c: char| c.is_ascii_alphanumeric())
    })
}

/// The kind that a line names, unless it names none or several.
fn named_on(line: &str) -> Option<TextKind> {
    // An "encoding matrix" is a whole generator.
    let lower_case = line.to_ascii_lowercase().replace("encoding", "");
    let has = |words: &[&str]| words.iter().any(|word| lower_case.contains(word));
    let only = |[generator, checks]: [bool; 2]| {
        (generator != checks).then_some(if generator { TextKind::Generator } else { TextKind::ParityCheck })
    };
    has(&PARITY_WORDS)
        .then_some(TextKind::ParityRows)
        .or(only([has_name(line, 'G'), has_name(line, 'H')]))
        .or(only([has(&GENERATOR_WORDS), has(&CHECK_WORDS)]))
}

/// The kind that some lines of a text name, by their numbers from 1. The last that names any decides.
pub(super) fn named_in(text: &str, lines: RangeInclusive<usize>) -> Option<TextKind> {
    text.lines().zip(1..).filter(|(_, number)| lines.contains(number)).filter_map(|(line, _)| named_on(line)).last()
}

/// The kind of a matrix, with a notice if it is only a guess. `named` is what its text calls it.
pub(super) fn kind_of(entries: &Entries, named: Option<TextKind>) -> Result<(TextKind, Option<String>), Problem> {
    let height = entries.len();
    let width = entries[0].len();
    let vectors = if height > width { entries.clone() } else { transposed(entries) };
    let begins_with_identity = height != width
        && height.min(width) > 1
        && (0..height.min(width)).all(|at| unit_place(&vectors[at]) == Some(at));
    match named {
        // Parity rows never begin with the whole identity matrix, but some libraries give the generator that name.
        Some(TextKind::ParityRows) if begins_with_identity && height > width => {}
        Some(kind) => return Ok((kind, None)),
        None => {}
    }
    let (kind, reason) = if begins_with_identity && height > width {
        (TextKind::Generator, "Its first rows are an identity matrix")
    } else if height == width {
        (TextKind::ParityRows, "It is square")
    } else {
        let message =
            format!("This is a matrix of {height} by {width} entries, and the text does not say what kind it is.");
        let hint = if begins_with_identity {
            "It begins with an identity matrix, as most generator matrices do, but so do MATLAB’s parity-check matrices. Say which it is."
        } else {
            "Say whether it is a generator matrix, a parity-check matrix, or the parity rows alone."
        };
        return Err(Problem::new(message, hint).about(KIND_QUESTION));
    };
    let notice =
        format!("The text does not say what kind of matrix this is. {reason}, so it was taken as {}.", kind.name());
    Ok((kind, Some(notice)))
}
