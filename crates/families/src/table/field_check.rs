//! Tests a table whose field or polynomial is a guess in the other likely fields, to see whether the guess decides the verdict.

use zigzag_codes::{Field, linear::LossTester};
use zigzag_story::{
    Construction,
    words::{count, many},
};
use zigzag_tables::field::{TableField, field_name, full_field_name, other_likely_fields};

use super::code::BuiltTable;

/// What a table is worth over one field. A greater value is a better code.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct FieldVerdict {
    file: usize,
    /// Every loss of this many nodes is survived, and so many losses of one more, of so many.
    any: usize,
    survived: usize,
    patterns: usize,
    is_mds: bool,
}

impl FieldVerdict {
    /// None unless the test has finished.
    fn of(typed: &BuiltTable, tester: &LossTester) -> Option<Self> {
        tester.is_finished().then(|| Self {
            file: typed.code.basis().len(),
            any: tester.any,
            survived: tester.survived,
            patterns: tester.patterns(),
            is_mds: tester.is_mds() == Some(true),
        })
    }

    /// The words that tell it from another.
    fn words(self, other: Self) -> String {
        match self.is_mds {
            true if !other.is_mds => "is MDS".into(),
            false if other.is_mds => "is not MDS".into(),
            _ if self.file != other.file => format!("stores {}", many(self.file, "independent number")),
            _ => format!(
                "survives {} of the {} ways to lose {}",
                count(self.survived),
                count(self.patterns),
                many(self.any + 1, "node")
            ),
        }
    }
}

pub struct FieldCheck {
    typed: BuiltTable,
    /// The fields that are still to be tried, from the last to the first.
    waiting: Vec<Field>,
    current: Option<(BuiltTable, LossTester)>,
    verdicts: Vec<(Field, FieldVerdict)>,
    /// The work so far, in matrix entries handled.
    pub effort: usize,
}

impl FieldCheck {
    /// It has nothing to do unless the field or its polynomial is a guess.
    pub fn new(typed: &BuiltTable, field: TableField) -> Self {
        let mut waiting = other_likely_fields(&typed.grid, field);
        waiting.reverse();
        Self { typed: typed.clone(), waiting, current: None, verdicts: Vec::new(), effort: 0 }
    }

    pub fn is_finished(&self) -> bool {
        self.waiting.is_empty() && self.current.is_none()
    }

    /// An estimate of the work of building the next table, if that is what comes next.
    pub fn next_effort(&self) -> usize {
        if self.current.is_some() {
            0
        } else {
            self.typed.shape().cells() * self.typed.symbols.len() * self.typed.shape().rows
        }
    }

    pub fn advance(&mut self) {
        self.effort += self.next_effort();
        let Some((other, tester)) = &mut self.current else {
            let other = self.waiting.pop().and_then(|field| BuiltTable::new(&self.typed.grid, field).ok());
            self.current = other.map(|other| (other.clone(), LossTester::new(&other.code)));
            return;
        };
        let before = tester.effort;
        tester.advance();
        self.effort += tester.effort - before;
        if let Some(verdict) = FieldVerdict::of(other, tester) {
            self.verdicts.push((other.shape().field, verdict));
            self.current = None;
        }
    }

    /// The warning about a field that gives another verdict than `own`, the test in the guessed one.
    pub fn warning(&self, own: &LossTester) -> Option<String> {
        let guess = self.typed.shape().field;
        let here = FieldVerdict::of(&self.typed, own)?;
        // A guess is binary only for a reason, so a prime field is worth naming only if the code is better there.
        let matters = |(field, there): &&(Field, FieldVerdict)| {
            *there > here || *there < here && (field.is_binary() || !guess.is_binary())
        };
        let differing: Vec<&(Field, FieldVerdict)> = self.verdicts.iter().filter(matters).collect();
        let &&(other, there) = differing.iter().find(|(_, there)| there.is_mds).or(differing.first())?;
        let has_same_size = other.q() == guess.q();
        let name = if has_same_size { full_field_name } else { field_name };
        Some(format!(
            "The {} is a guess, and it changes the verdict. In {} the code {}, but in {} it {}.",
            if has_same_size { "polynomial" } else { "field" },
            name(guess),
            here.words(there),
            name(other),
            there.words(here)
        ))
    }
}
