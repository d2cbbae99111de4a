//! A link: what to run, and how to look at it. `docs/links.md` is the reference.

mod check;
mod data;
mod pairs;
mod read;
mod write;

pub(crate) use check::field_above;
pub use data::Data;
pub(crate) use read::assign;
pub(crate) use write::{list, offsets_text, vectors_text};

use zigzag_codes::{Cell, hadamard::Basis, shift::Offsets};

/// The longest link that is read, in bytes.
pub const MAX_LINK: usize = 65_536;

/// An enum whose variants are the words that a link key accepts. The first is the default.
macro_rules! words {
    ($(#[$about:meta])* $name:ident { $first:ident = $word:literal, $($variant:ident = $words:literal),+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub enum $name {
            #[default]
            #[doc = concat!("`", $word, "`")]
            $first,
            $(#[doc = concat!("`", $words, "`")] $variant),+
        }

        impl $name {
            /// Every variant with its word.
            pub const WORDS: &[(&str, Self)] = &[($word, Self::$first), $(($words, Self::$variant)),+];

            /// The word in a link.
            pub fn word(self) -> &'static str {
                Self::WORDS[self as usize].0
            }
        }
    };
}

words! {
    /// The family of codes.
    Kind { Zigzag = "zigzag", AnyNode = "anynode", Hadamard = "hadamard", Coop = "coop", Shift = "shift", Ring = "ring" }
}
words! {
    /// How to repair.
    Method { Auto = "auto", Decode = "decode", Manual = "manual", Printed = "printed" }
}
words! {
    /// The zigzag code's coefficients.
    Coeffs { Standard = "default", Negated = "negated", Mixed = "mixed" }
}
words! {
    /// Which part of the lab is open.
    Page { Lab = "lab", Compare = "compare", File = "file" }
}
words! {
    /// Light or dark.
    Theme { Auto = "auto", Light = "light", Dark = "dark" }
}
words! {
    /// What the figure shows beside, or instead of, the array.
    Show { Array = "array", Permutations = "permutations", Matrices = "matrices" }
}

/// Everything that decides the run.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs, reason = "the fields are the link keys of the same names")]
pub struct Scenario {
    pub page: Page,
    pub code: Kind,
    pub k: usize,
    pub r: usize,
    pub q: Option<usize>,
    pub lost: Vec<usize>,
    pub helpers: Option<Vec<usize>>,
    pub reader: Vec<usize>,
    pub d: Option<usize>,
    pub errors: Vec<(Cell, u8)>,
    pub method: Method,
    pub pick: Vec<Cell>,
    pub vectors: Option<Vec<Vec<u8>>>,
    pub coeffs: Coeffs,
    /// `variant=long`.
    pub long: bool,
    pub basis: Basis,
    pub len: Option<usize>,
    pub offsets: Option<Offsets>,
    pub data: Data,
}

/// Everything else that is on screen.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs, reason = "the fields are the link keys of the same names")]
pub struct View {
    /// From 0, or [`View::LAST`].
    pub step: usize,
    /// `view=values`.
    pub values: bool,
    pub show: Show,
    pub row: Option<usize>,
    pub follow: Option<usize>,
    /// The lesson's place in [`crate::lessons`], and the screen's place in it.
    pub lesson: Option<(usize, usize)>,
    pub theme: Theme,
    pub embed: bool,
}

impl View {
    /// `step=last`.
    pub const LAST: usize = usize::MAX;
}

/// A parsed link. Its [`std::fmt::Display`] is the canonical query string, without the `?`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    /// What to run.
    pub scenario: Scenario,
    /// How to look at it.
    pub view: View,
}

impl Kind {
    /// The name on screen.
    pub fn name(self) -> &'static str {
        ["Zigzag", "Any-node", "Hadamard", "Cooperative", "Shift-XOR", "Ring"][self as usize]
    }

    /// The k and r of a link that gives none.
    fn size(self) -> (usize, usize) {
        [(3, 2), (2, 2), (2, 2), (1, 3), (3, 3), (4, 2)][self as usize]
    }
}

impl Scenario {
    /// The number of nodes.
    pub fn n(&self) -> usize {
        self.k + self.r
    }

    /// The nodes that are not lost.
    pub fn survivors(&self) -> Vec<usize> {
        (0..self.n()).filter(|node| !self.lost.contains(node)).collect()
    }

    /// The helpers of a cooperative repair: those named, or every survivor.
    pub fn helpers(&self) -> Vec<usize> {
        self.helpers.clone().unwrap_or_else(|| self.survivors())
    }

    /// The field size.
    pub fn q(&self) -> usize {
        self.q.unwrap_or_else(|| self.default_q())
    }

    /// The bits in a data block of a shift-XOR code.
    pub fn bits(&self) -> usize {
        self.len.unwrap_or_else(|| self.default_len())
    }
}
