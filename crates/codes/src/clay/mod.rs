//! Clay codes: Vajha et al., “Clay Codes: Moulding MDS Codes to Yield an MSR Code”.
//!
//! The nodes stand in groups of r, and a row's number has one digit for each group. Nodes that hold only zeros stand
//! between the data and the parities, to fill the groups. A *place* is the position of a node, real or zero, in that line.
//!
//! Most cells have a partner in their group. A cell's *unmixed value* is the cell plus a multiple of its partner, and the
//! unmixed values of each row are a Reed–Solomon word.

mod plans;

pub use plans::{ClayRepair, ClayStage};

use crate::{Cell, Error, Field, Shape, Term, zigzag::DigitSpace};

/// The field element by which a cell's partner is multiplied.
pub const MIXING_FACTOR: u8 = 2;

/// A cell of a real node or of a zero node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PlacedCell {
    /// The place of its node, which is also its point in the Reed–Solomon word.
    pub place: usize,
    /// Its row.
    pub row: usize,
}

/// A Clay code in which every survivor helps.
#[derive(Clone, Copy, Debug)]
pub struct Clay {
    /// Its dimensions, without the zero nodes.
    pub shape: Shape,
    /// The rows, as vectors with one digit for each group.
    pub space: DigitSpace,
    /// [`MIXING_FACTOR`], or 0 in a code that is only a stack of Reed–Solomon words.
    pub factor: u8,
}

impl Clay {
    /// The number of places of a code.
    pub fn places_for(k: usize, r: usize) -> usize {
        (k + r).next_multiple_of(r)
    }

    /// Whether a field has a point for each place, and lets a pair be unmixed.
    pub fn suits(field: Field, k: usize, r: usize) -> bool {
        field.q() >= Self::places_for(k, r).max(3) && field.mul(MIXING_FACTOR, MIXING_FACTOR) != 1
    }

    /// The code, with its cells mixed or not.
    pub fn new(field: Field, k: usize, r: usize, is_mixed: bool) -> Result<Self, Error> {
        let space = DigitSpace { r, m: Self::places_for(k, r) / r };
        let shape = Shape::new(field, k, r, 1, r, space.m)?;
        if !Self::suits(field, k, r) {
            return Err(Error::NoClayCode { q: field.q(), places: Self::places_for(k, r) });
        }
        Ok(Self { shape, space, factor: if is_mixed { MIXING_FACTOR } else { 0 } })
    }

    /// The number of real nodes and zero nodes.
    pub fn places(self) -> usize {
        self.space.m * self.shape.r
    }

    /// The number of zero nodes.
    pub fn zero_nodes(self) -> usize {
        self.places() - self.shape.n()
    }

    /// The place of a real node.
    pub fn place(self, node: usize) -> usize {
        if node < self.shape.k { node } else { node + self.zero_nodes() }
    }

    /// The real node at a place; none for a zero node.
    pub fn node(self, place: usize) -> Option<usize> {
        let first_parity = self.shape.k + self.zero_nodes();
        if place < self.shape.k { Some(place) } else { Some(self.shape.k + place.checked_sub(first_parity)?) }
    }

    /// A real cell with its place.
    pub fn placed(self, cell: Cell) -> PlacedCell {
        PlacedCell { place: self.place(cell.node), row: cell.row }
    }

    /// The real cell at a place; none on a zero node.
    pub fn cell(self, at: PlacedCell) -> Option<Cell> {
        Some(Cell::new(self.node(at.place)?, at.row))
    }

    /// The group of a place, from 0.
    pub fn group(self, place: usize) -> usize {
        place / self.shape.r
    }

    /// The places of a group.
    pub fn members(self, group: usize) -> std::ops::Range<usize> {
        group * self.shape.r..(group + 1) * self.shape.r
    }

    /// The cell with which one is mixed; none if the row's digit for its group is its own number in that group.
    pub fn partner(self, PlacedCell { place, row }: PlacedCell) -> Option<PlacedCell> {
        let r = self.shape.r;
        let member = place % r;
        let stride = r.pow((self.space.m - 1 - self.group(place)) as u32);
        let digit = row / stride % r;
        (digit != member)
            .then(|| PlacedCell { place: place - member + digit, row: row - digit * stride + member * stride })
    }

    /// The rows in which a node is unpaired, which are those that its repair reads.
    pub fn unpaired_rows(self, node: usize) -> Vec<usize> {
        (0..self.shape.rows).filter(|&row| self.partner(self.placed(Cell::new(node, row))).is_none()).collect()
    }

    /// The cells that the repair of one node reads, node by node.
    pub fn reads(self, lost: usize) -> Vec<Cell> {
        let rows = self.unpaired_rows(lost);
        let cells_of = |node: usize| rows.iter().map(move |&row| Cell::new(node, row));
        self.shape.survivors(&[lost]).into_iter().flat_map(cells_of).collect()
    }

    /// An unmixed value as a sum of real cells.
    pub fn unmixed_terms(self, at: PlacedCell) -> Vec<Term> {
        let partner = self.partner(at).filter(|_| self.factor != 0).map(|partner| (self.factor, partner));
        [(1, at)].into_iter().chain(partner).filter_map(|(scale, at)| Some((scale, self.cell(at)?))).collect()
    }

    /// The weights by which a pair's two unmixed values give a cell: that of its own value, and that of its partner's.
    pub fn mixing_weights(self) -> [u8; 2] {
        let field = self.shape.field;
        let scale = field.inv(field.sub(1, field.mul(self.factor, self.factor)));
        [scale, field.neg(field.mul(scale, self.factor))]
    }
}
