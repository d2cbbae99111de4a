//! Defaults, and the rules that tie one key to another.

use std::ops::RangeInclusive;

use zigzag_codes::{
    Field, MAX_CELLS,
    hadamard::{Basis, Hadamard},
};

use super::{Coeffs, Data, Kind, Method, Page, Scenario, list, offsets_text, vectors_text};
use crate::{Problem, problem::FIELDS};

/// The most data nodes, and the most parity nodes, of any code.
const MAX_NODES: usize = 16;
/// The most bits in a shift-XOR block.
const MAX_LEN: usize = 4096;

/// The smallest field with more than n elements.
pub(crate) fn field_above(n: usize) -> usize {
    Field::sizes().find(|&q| q > n).unwrap_or(256)
}

fn allow(holds: bool, key: &str, value: impl ToString, hint: impl FnOnce() -> String) -> Result<(), Problem> {
    if holds { Ok(()) } else { Err(Problem::value(key, &value.to_string(), hint())) }
}

fn span(range: &RangeInclusive<usize>) -> String {
    if range.start() == range.end() {
        range.start().to_string()
    } else {
        format!("from {} to {}", range.start(), range.end())
    }
}

impl Scenario {
    /// The field of a link that names none.
    pub fn default_q(&self) -> usize {
        match (self.code, self.r) {
            _ if self.page == Page::File || self.vectors.is_some() => 256,
            (Kind::Shift | Kind::Ring, _) => 2,
            (Kind::Coop, _) => field_above(self.n()),
            (Kind::Hadamard, _) => Hadamard::smallest_field(self.k).unwrap_or(251),
            (_, 2) => 3,
            (_, 3) => 4,
            (Kind::Zigzag, 4) if self.k <= 4 => 16,
            (Kind::AnyNode, 4) if self.k <= 3 => 16,
            (_, 5) if self.k <= 4 => 23,
            _ => 256,
        }
    }

    /// The block length of a link that names none: just enough for typed text, or else 8.
    pub(super) fn default_len(&self) -> usize {
        match &self.data {
            _ if self.page == Page::File => 256,
            Data::Text(text) => (8 * text.len()).div_ceil(self.k.max(1)),
            _ => 8,
        }
    }

    /// The k and r that vectors or offsets fix.
    pub(crate) fn implied_size(&self) -> (Option<usize>, Option<usize>) {
        match (&self.vectors, &self.offsets) {
            (Some(vectors), _) => (Some(vectors.len()), None),
            (_, Some(offsets)) => (Some(offsets.first().map_or(0, Vec::len)), Some(offsets.len())),
            _ => (None, None),
        }
    }

    /// The values of r that the code allows.
    pub(crate) fn r_range(&self) -> RangeInclusive<usize> {
        match self.code {
            Kind::Hadamard => 2..=2,
            Kind::AnyNode if self.long => 2..=2,
            Kind::AnyNode => 2..=4,
            Kind::Zigzag => 2..=5,
            Kind::Coop | Kind::Shift | Kind::Ring => 1..=MAX_NODES,
        }
    }

    /// The values of k that the code allows at this r, within the limit on cells where k alone decides it.
    pub(crate) fn k_range(&self) -> RangeInclusive<usize> {
        let most = |extra_digits: u32| {
            let cells = |k: usize| {
                (self.r as u64).saturating_pow(k as u32 + extra_digits - 1).saturating_mul((k + self.r) as u64)
            };
            (2..=MAX_NODES).take_while(|&k| cells(k) <= MAX_CELLS as u64).last().unwrap_or(2)
        };
        match self.code {
            _ if self.page == Page::Compare || self.vectors.is_some() => 2..=MAX_NODES,
            Kind::Zigzag => 2..=most(0),
            Kind::AnyNode if self.long => 2..=most(1),
            Kind::AnyNode => 1..=most(2),
            Kind::Hadamard => 2..=7,
            Kind::Coop | Kind::Shift => 1..=MAX_NODES,
            Kind::Ring => 2..=MAX_NODES,
        }
    }

    /// The methods that the code has.
    pub(crate) fn methods(&self) -> &'static [Method] {
        match self.code {
            _ if self.page != Page::Lab => &[Method::Auto],
            Kind::Coop => &[Method::Auto, Method::Decode, Method::Printed],
            Kind::Ring => &[Method::Auto],
            _ => &[Method::Auto, Method::Decode, Method::Manual],
        }
    }

    /// Whether the code is known to be MDS without testing it.
    pub(crate) fn is_known_mds(&self) -> bool {
        match (self.code, self.r, self.q()) {
            _ if self.vectors.is_some() => false,
            (Kind::Zigzag | Kind::AnyNode, 2, 3 | 256) | (Kind::Zigzag | Kind::AnyNode, 3, 4 | 256) => true,
            (Kind::Zigzag, 4, 16) | (Kind::Zigzag, 5, 23) => self.k <= 4,
            (Kind::Zigzag, 4, 256) => self.k <= 5,
            (Kind::AnyNode, 4, 16) => self.k <= 3,
            (code, ..) => !matches!(code, Kind::Zigzag | Kind::AnyNode),
        }
    }

    /// Checks all that can be checked before the code is built.
    pub(crate) fn check(&self) -> Result<(), Problem> {
        self.check_keys()?;
        self.check_size()?;
        self.check_nodes()
    }

    fn check_keys(&self) -> Result<(), Problem> {
        let (code, lab) = (self.code, self.page == Page::Lab);
        let shifts = matches!(code, Kind::Shift | Kind::Ring);
        let owners = [
            ("vectors", self.vectors.is_some(), lab && code == Kind::Zigzag, "code=zigzag"),
            ("coeffs", self.coeffs != Coeffs::Standard, lab && code == Kind::Zigzag, "code=zigzag"),
            ("errors", !self.errors.is_empty(), lab && code == Kind::Zigzag, "code=zigzag"),
            ("variant", self.long, code == Kind::AnyNode, "code=anynode"),
            ("basis", self.basis != Basis::Standard, code == Kind::Hadamard, "code=hadamard"),
            ("helpers", self.helpers.is_some(), lab && code == Kind::Coop, "code=coop"),
            ("len", self.len.is_some(), lab && shifts, "code=shift or code=ring"),
            ("offsets", self.offsets.is_some(), lab && shifts, "code=shift or code=ring"),
            ("reader", !self.reader.is_empty(), code == Kind::Ring, "code=ring"),
            ("d", self.d.is_some(), self.page == Page::Compare, "page=compare"),
            ("pick", !self.pick.is_empty(), self.method == Method::Manual, "method=manual"),
        ];
        if let Some((key, _, _, owner)) = owners.into_iter().find(|&(_, given, fits, _)| given && !fits) {
            let here = if lab {
                format!("code={}, method={}", code.word(), self.method.word())
            } else {
                format!("page={}", self.page.word())
            };
            return Err(Problem::new(
                format!("{key} does not go with {here}."),
                format!("Remove {key}, or use it with {owner}."),
            ));
        }
        let methods = || {
            format!(
                "Here use one of: {}.",
                self.methods().iter().map(|method| method.word()).collect::<Vec<_>>().join(", ")
            )
        };
        allow(self.methods().contains(&self.method), "method", self.method.word(), methods)?;
        match (self.page, code) {
            (Page::Compare, _) => allow(code == Kind::Zigzag, "code", code.word(), || {
                "The comparison runs every code: leave code out.".into()
            }),
            (Page::File, Kind::Hadamard | Kind::Ring) => Err(Problem::value(
                "code",
                code.word(),
                "Files are coded as bytes, in GF(256), with zigzag, anynode, coop or shift. The Hadamard code needs a field of odd characteristic.",
            )),
            _ => Ok(()),
        }
    }

    fn check_size(&self) -> Result<(), Problem> {
        let (k, r, name) = (self.k, self.r, self.code.word());
        if let Some(vectors) = &self.vectors {
            let (text, m) = (vectors_text(vectors), vectors.first().map_or(0, Vec::len));
            allow((2..=MAX_NODES).contains(&vectors.len()), "vectors", &text, || {
                format!("Give 2 to {MAX_NODES} vectors, one for each data node.")
            })?;
            allow(vectors.len() == k, "vectors", &text, || {
                format!("Give one vector for each of the k={k} data nodes, or leave k out.")
            })?;
            allow(vectors.iter().all(|v| v.len() == m), "vectors", &text, || {
                "Give every vector the same number of digits.".into()
            })?;
            allow(vectors.iter().flatten().all(|&digit| usize::from(digit) < r), "vectors", &text, || {
                format!("With r={r}, every digit must be below {r}.")
            })?;
        }
        if let Some(offsets) = &self.offsets {
            let fits = offsets.len() == r && offsets.iter().all(|row| row.len() == k);
            allow(fits && r > 0, "offsets", offsets_text(offsets), || {
                if offsets.iter().any(|row| row.len() != offsets[0].len()) {
                    return "Give every parity the same number of offsets, one for each data block.".into();
                }
                format!("Give a row for each of the r={r} parities, with an offset for each of the k={k} blocks.")
            })?;
        }
        allow(self.r_range().contains(&r), "r", r, || {
            format!(
                "With code={name}{}, r must be {}.",
                if self.long { " and variant=long" } else { "" },
                span(&self.r_range())
            )
        })?;
        let range = self.k_range();
        let hint = format!("With code={name} and r={r}, k may be {}.", span(&range));
        if k > *range.end() && self.page != Page::Compare && matches!(self.code, Kind::Zigzag | Kind::AnyNode) {
            return Err(Problem::new(format!("k={k} makes an array of more than 131,072 cells."), hint));
        }
        allow(range.contains(&k), "k", k, || hint)?;

        let q = self.q();
        allow(Field::sizes().any(|size| size == q), "q", q, || FIELDS.into())?;
        let fixed = self.page != Page::Lab || matches!(self.code, Kind::Shift | Kind::Ring);
        allow(!fixed || q == self.default_q(), "q", q, || "The field is fixed here: leave q out.".into())?;
        let coeffs_fit = match self.coeffs {
            Coeffs::Standard => true,
            Coeffs::Negated => r == 2 && q == 3 && self.vectors.is_none(),
            Coeffs::Mixed => self.vectors.is_some(),
        };
        allow(coeffs_fit, "coeffs", self.coeffs.word(), || {
            "negated is for r=2 over GF(3) with the usual vectors; mixed is for your own vectors.".into()
        })?;
        let has_len = matches!(self.code, Kind::Shift | Kind::Ring);
        allow(!has_len || (1..=MAX_LEN).contains(&self.bits()), "len", self.bits(), || {
            format!("A block may have 1 to {MAX_LEN} bits.")
        })
    }

    fn check_nodes(&self) -> Result<(), Problem> {
        let (n, k, lost) = (self.n(), self.k, &self.lost);
        let helpers = self.helpers.as_deref().unwrap_or_default();
        for (key, nodes) in [("lost", &lost[..]), ("helpers", helpers), ("reader", &self.reader)] {
            allow(nodes.iter().all(|&node| node < n), key, list(nodes), || {
                format!("The nodes are numbered 0 to {}.", n - 1)
            })?;
            if let Some(node) = nodes.iter().find(|node| key != "lost" && lost.contains(node)) {
                let message = format!("Node {node} is lost, so it cannot be in {key}={}.", list(nodes));
                return Err(Problem::new(
                    message,
                    format!(
                        "Choose among the surviving nodes ({}), or bring node {node} back.",
                        list(self.survivors())
                    ),
                ));
            }
        }
        if self.helpers.is_some() && helpers.len() < k && lost.len() <= self.r {
            let message = format!(
                "Too few helpers: helpers={} names {}, and a repair needs at least k={k}.",
                list(helpers),
                helpers.len()
            );
            return Err(Problem::new(
                message,
                format!("Choose at least {k} of the surviving nodes ({}).", list(self.survivors())),
            ));
        }
        if self.page == Page::Compare {
            allow(lost.len() <= self.r, "lost", list(lost), || {
                format!("No code here survives more than r={} losses.", self.r)
            })?;
            let helpers = k..=n - lost.len();
            allow(self.d.is_none_or(|d| helpers.contains(&d)), "d", self.d.unwrap_or(0), || {
                format!("The number of helpers must be {}.", span(&helpers))
            })?;
        }
        Ok(())
    }

    /// Checks the cells that the scenario names against the array's `rows`.
    pub(crate) fn check_cells(&self, rows: usize) -> Result<(), Problem> {
        let errors = self.errors.iter().map(|&(cell, amount)| ("errors", cell, format!(":{amount}")));
        for (key, cell, rest) in errors.chain(self.pick.iter().map(|&cell| ("pick", cell, String::new()))) {
            let item = format!("{}:{}{rest}", cell.node, cell.row);
            allow(cell.node < self.n() && cell.row < rows, key, &item, || {
                format!("Nodes run from 0 to {}, and rows from 0 to {}.", self.n() - 1, rows - 1)
            })?;
            allow(!self.lost.contains(&cell.node), key, &item, || {
                format!("Node {} is lost: choose a cell of a surviving node.", cell.node)
            })?;
        }
        let q = self.q();
        for (at, &(cell, amount)) in self.errors.iter().enumerate() {
            let item = format!("{}:{}:{amount}", cell.node, cell.row);
            allow(amount != 0 && usize::from(amount) < q, "errors", &item, || {
                format!("In GF({q}) the amount must be from 1 to {}.", q - 1)
            })?;
            allow(at == 0 || self.errors[at - 1].0 != cell, "errors", &item, || "Give each cell one amount.".into())?;
        }
        Ok(())
    }
}
