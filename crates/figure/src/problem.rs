//! What to tell someone whose input cannot be used.

use zigzag_codes::Error;

/// A cause and a fix, both plain text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message} {hint}")]
pub struct Problem {
    /// What is wrong.
    pub message: String,
    /// What would work.
    pub hint: String,
}

/// The fields that exist here, for hints.
pub(crate) const FIELDS: &str = "Use a prime up to 251, or 4, 8, 16 or 256.";

impl Problem {
    /// A problem from its two sentences.
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: hint.into() }
    }

    /// A value that a link key does not allow.
    pub(crate) fn value(key: &str, value: &str, hint: impl Into<String>) -> Self {
        Self::new(format!("{key}={} is not allowed.", excerpt(value)), hint)
    }
}

/// The start of some input, short enough to quote.
pub(crate) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(40).map(|c| if c.is_control() { '?' } else { c }).collect();
    if text.chars().nth(40).is_some() { start + "…" } else { start }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let hint = match error {
            Error::UnknownField { .. } => FIELDS.into(),
            Error::TooManyCells => "Use fewer nodes or shorter blocks.".into(),
            Error::TooMuchWork { .. } => "Lose fewer nodes at once, or use a smaller array.".into(),
            Error::FieldTooSmall { n, .. } => {
                format!("The cooperative code needs q ≥ n + 1: use q={} or more.", crate::link::field_above(n))
            }
            Error::NoHadamardPairs { k, .. } => {
                format!(
                    "Use an odd prime; q={} works.",
                    zigzag_codes::hadamard::Hadamard::smallest_field(k).unwrap_or(251)
                )
            }
            Error::Refused(_) => "This is a fault in Zigzag Lab. Please report it with this link.".into(),
        };
        let text = error.to_string();
        Self::new(format!("{}{}.", text[..1].to_uppercase(), &text[1..]), hint)
    }
}
