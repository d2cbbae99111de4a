//! One line of a text as words, and whether it is a row of a matrix.

use zigzag_story::{Problem, words::excerpt};

use super::{
    entry::{is_entry, is_number},
    lines::TextLine,
};
use crate::read::{problem, spelling::plainly};

/// What a program prints in place of the entries that it leaves out.
const ELLIPSES: [&str; 6] = ["...", "…", "⋯", "⋮", "dots", "⋱"];

/// The words of one line.
#[derive(Clone, Debug)]
pub(super) struct WordRow {
    pub line: usize,
    /// How many brackets stand around it.
    pub depth: usize,
    /// Its words, after any label.
    pub words: Vec<String>,
    /// A first word that is no entry, before at least two others.
    pub label: Option<String>,
    /// The places at which nothing stands between two commas.
    pub holes: Vec<usize>,
    /// Whether a separator ends it outside any brackets, as it does before an empty last column.
    pub has_open_end: bool,
    /// Whether a name and an equals sign or a colon stood before the words.
    is_setting: bool,
    /// Whether it is MATLAB's heading for further columns.
    pub heads_columns: bool,
    /// Whether an empty line or a rule stands above it.
    pub starts_group: bool,
}

/// Whether a text has a symbol with two indices, such as `a_{0,1}`, which no entry of a matrix has.
fn has_double_index(text: &str) -> bool {
    text.split("_{").skip(1).any(|index| index.split('}').next().is_some_and(|inside| inside.contains(',')))
}

impl WordRow {
    pub fn new(line: &TextLine, starts_group: bool) -> Self {
        let after_name =
            line.text.rsplit(['=', ':']).next().filter(|_| !has_double_index(&line.text)).unwrap_or_default();
        let spaced = plainly(&after_name.replace("**", "^")).replace(['{', '}', '_'], "");
        let tight = [" + ", " - ", " * ", " ^ "].iter().fold(spaced, |text, sign| text.replace(sign, sign.trim()));
        // Round brackets may enclose a row. Inside a word, as in a(0,1), they make it something other than an entry.
        let pieces = tight.split(|c: char| c.is_whitespace() || ",;|&\"'".contains(c));
        let mut words: Vec<String> = pieces
            .map(|word| word.trim_matches(['(', ')']))
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect();
        let has_label = words.len() > 2 && !is_entry(&words[0]) && words[0].starts_with(char::is_alphabetic);
        let fields = tight.trim_end_matches([',', ';', ' ']).split([',', ';']).enumerate();
        Self {
            line: line.number,
            depth: line.depth,
            label: has_label.then(|| words.remove(0)),
            words,
            holes: fields.filter(|(_, field)| field.trim().is_empty()).map(|(at, _)| at).collect(),
            has_open_end: line.depth == 0 && tight.trim_end().ends_with([',', ';']),
            is_setting: line.text.contains(['=', ':']),
            heads_columns: line.text.trim_start().starts_with("Column"),
            starts_group,
        }
    }

    fn is_bit_string(&self) -> bool {
        matches!(&self.words[..], [word] if word.len() > 1 && word.chars().all(|c| c == '0' || c == '1'))
    }

    /// A row has at least two entries, unless brackets or MATLAB's heading say that it is one.
    pub fn is_row(&self, is_under_heading: bool) -> bool {
        let least = if is_under_heading || self.depth > 1 || self.is_bit_string() { 1 } else { 2 };
        self.words.len() >= least && self.words.iter().all(|word| is_entry(word))
    }

    /// Whether it has a number that no table of formulas could have, even as the label of a row.
    pub fn has_number(&self) -> bool {
        let is_not_zero = |word: &String| is_number(word) && word != "0";
        self.words.iter().skip(usize::from(self.words.len() > 1 && self.depth == 0)).any(is_not_zero)
    }

    /// What is wrong with this line, if it is right beside a row of a matrix and looks like another.
    pub fn near_miss(&self, row: &Self) -> Option<Problem> {
        let words: Vec<&String> = self.label.iter().filter(|_| row.label.is_none()).chain(&self.words).collect();
        if words.iter().any(|word| ELLIPSES.iter().any(|dots| word.contains(dots))) {
            let hint = "Give every entry. In NumPy, call np.set_printoptions(threshold=10**6) before printing.";
            return Some(problem(format!("Line {} has dots in place of some entries.", self.line), hint));
        }
        let width = row.words.len();
        let numbers = words.iter().filter(|word| is_number(word)).count();
        let message = match words.iter().find(|word| !is_entry(word)) {
            _ if self.is_setting && !row.is_setting || self.heads_columns => return None,
            Some(word) if words.len() == width && 2 * numbers >= width => {
                format!("On line {}, “{}” is not a number.", self.line, excerpt(word))
            }
            None if numbers == 1 && words.len() == 1 && self.depth == 0 => {
                format!("Line {} has one entry, and the rows beside it have {width}.", self.line)
            }
            _ => return None,
        };
        let hint = "An entry is a whole number such as 12 or 0x1f, or a power such as α^3. If that line is not a row, set it off with an empty line.";
        Some(problem(message, hint))
    }
}
