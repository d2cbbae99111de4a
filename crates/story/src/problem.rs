//! What to tell someone whose input cannot be used.

use std::fmt;

use zigzag_codes::{Error, PlanViolation};

use crate::words::{capital, excerpt};

/// The fields that exist here, for hints.
pub const FIELDS: &str = "Use a prime or a power of a prime, up to 256, such as 7, 9 or 256.";

/// A cause and a fix, both plain text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The link key that is at fault, if one is.
    pub key: Option<&'static str>,
    /// What stands before the cause to name the key, such as `len=`.
    lead: String,
    cause: String,
    /// What would work.
    pub hint: String,
    /// Somewhere to go instead: a label, and a link.
    pub instead: Option<Box<[String; 2]>>,
}

impl Problem {
    /// A problem from its two sentences.
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { key: None, lead: String::new(), cause: message.into(), hint: hint.into(), instead: None }
    }

    /// This problem, blamed on a link key.
    pub fn about(self, key: &'static str) -> Self {
        Self { key: Some(key), ..self }
    }

    /// Something that is wrong with a key's value: "text=Hello takes 5 bytes."
    pub fn complaint(key: &'static str, value: &str, complaint: &str, hint: impl Into<String>) -> Self {
        Self {
            key: Some(key),
            lead: format!("{key}="),
            cause: format!("{} {complaint}.", excerpt(value)),
            hint: hint.into(),
            instead: None,
        }
    }

    /// A value that a link key does not allow.
    pub fn value(key: &'static str, value: impl ToString, hint: impl Into<String>) -> Self {
        Self::complaint(key, &value.to_string(), "is not allowed", hint)
    }

    /// Refuses a key's value unless something holds.
    pub fn unless(holds: bool, key: &'static str, value: impl ToString, hint: impl Into<String>) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::value(key, value, hint)) }
    }

    /// Something that no input should be able to cause.
    pub fn fault(message: impl Into<String>) -> Self {
        Self::new(message, "This is a fault in Zigzag Lab. Please report it with this link.")
    }

    /// This problem with its key called by the label of a field on the page.
    pub fn labelled(self, label: &str) -> Self {
        if self.lead.is_empty() { self } else { Self { lead: format!("{label}: "), ..self } }
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        format!("{}{}", self.lead, self.cause)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.message(), self.hint)
    }
}

impl std::error::Error for Problem {}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let message = capital(&format!("{error}."));
        match error {
            Error::UnknownField { .. } => Self::new(message, FIELDS).about("q"),
            Error::WrongPolynomial { .. } => {
                Self::new(message, "Choose an irreducible one, or leave it out.").about("poly")
            }
            Error::FieldTooSmall { .. } | Error::NoHadamardPairs { .. } | Error::NoClayCode { .. } => {
                Self::new(message, "Leave q out.").about("q")
            }
            Error::TooManyCells => Self::new(message, "Use fewer nodes or shorter blocks."),
            Error::TooMuchWork { .. } => {
                Self::new(message, "Lose fewer nodes at once, or use a smaller array.").about("lost")
            }
            Error::Refused(_) => Self::fault(message),
        }
    }
}

impl From<PlanViolation> for Problem {
    fn from(refusal: PlanViolation) -> Self {
        Error::from(refusal).into()
    }
}
