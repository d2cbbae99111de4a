//! The plans of a Clay code. Encoding, decoding and the repair of one node all unmix pairs and decode rows.

use super::{Clay, PlacedCell};
use crate::{Cell, CostPhase, Plan, Site, Value, lagrange_weights};

/// Lost cells that are found in the same way, or in the same round.
#[derive(Clone, Debug)]
pub struct ClayStage {
    /// Each cell, row by row, with the combination that computes it.
    pub solved: Vec<(Cell, Value)>,
    /// The position in the plan after the last of them is written.
    pub end: usize,
}

/// A plan, with what its story needs to know of it.
#[derive(Clone, Debug)]
pub struct ClayRepair {
    /// What to run.
    pub plan: Plan,
    /// The places whose unmixed values are found by decoding rows, rising.
    pub decoded: Vec<usize>,
    /// For one lost node: its unpaired cells, and then its other cells. For decoding: the rounds.
    pub stages: Vec<ClayStage>,
    /// By row and then place. It is none if the value is not needed, or is zero whatever the data.
    unmixed: Vec<Option<Value>>,
    places: usize,
}

impl ClayRepair {
    /// The unmixed value at a place, if the plan has it.
    pub fn unmixed(&self, at: PlacedCell) -> Option<Value> {
        self.unmixed[at.row * self.places + at.place]
    }
}

/// Builds a plan. Each value is computed when it is first needed, so that a run on bytes finds it in the cache.
struct ClayPlanner {
    code: Clay,
    repair: ClayRepair,
    /// The cells that have been fetched or computed, by their index.
    cells: Vec<Option<Value>>,
    /// The places from which rows are decoded.
    known: Vec<usize>,
    /// For each decoded place, the weights of the known ones.
    weights: Vec<Vec<u8>>,
}

impl ClayPlanner {
    /// Fetches the `reads`, from which the unmixed values at all but the r `decoded` places must follow.
    fn new(code: Clay, reads: &[Cell], decoded: Vec<usize>) -> Self {
        let mut plan = Plan::default();
        let mut cells = vec![None; code.shape.cells()];
        reads.iter().for_each(|&cell| cells[code.shape.index(cell)] = Some(plan.fetch(cell, Site::Repairer)));
        plan.begin(CostPhase::Solve);
        let places = code.places();
        let known: Vec<usize> = (0..places).filter(|place| !decoded.contains(place)).collect();
        let weights = decoded.iter().map(|&place| lagrange_weights(code.shape.field, &known, place)).collect();
        let unmixed = vec![None; places * code.shape.rows];
        Self { code, repair: ClayRepair { plan, decoded, stages: Vec::new(), unmixed, places }, cells, known, weights }
    }

    /// A sum in which a term that is none is zero. It takes no operation if it is zero, or just one of its terms.
    fn sum(&mut self, terms: &[(u8, Option<Value>)]) -> Option<Value> {
        let terms: Vec<(u8, Value)> = terms.iter().filter_map(|&(scale, value)| Some((scale, value?))).collect();
        match terms[..] {
            [] => None,
            [(1, value)] => Some(value),
            _ => Some(self.repair.plan.combine(Site::Repairer, terms)),
        }
    }

    fn partner(&self, at: PlacedCell) -> Option<PlacedCell> {
        self.code.partner(at).filter(|_| self.code.factor != 0)
    }

    fn unmixed(&mut self, at: PlacedCell) -> Option<Value> {
        if let Some(value) = self.repair.unmixed(at) {
            return Some(value);
        }
        let value = match self.repair.decoded.iter().position(|&place| place == at.place) {
            Some(decoded) => {
                let count = self.known.len();
                let term = |known: usize| {
                    (self.weights[decoded][known], self.unmixed(PlacedCell { place: self.known[known], ..at }))
                };
                let terms: Vec<_> = (0..count).map(term).collect();
                // A decoded value is always an operation of its own, so that no two cells are one value.
                let terms = terms.into_iter().filter_map(|(weight, value)| Some((weight, value?)));
                Some(self.repair.plan.combine(Site::Repairer, terms))
            }
            None => {
                let partner = self.partner(at).and_then(|partner| self.stored(partner));
                let own = self.stored(at);
                self.sum(&[(1, own), (self.code.factor, partner)])
            }
        };
        self.repair.unmixed[at.row * self.repair.places + at.place] = value;
        value
    }

    /// A cell that was fetched, or else one of a decoded place, which comes from its unmixed value. None is zero.
    fn stored(&mut self, at: PlacedCell) -> Option<Value> {
        let index = self.code.shape.index(self.code.cell(at)?);
        if self.cells[index].is_none() {
            let [own_weight, partner_weight] = self.code.mixing_weights();
            let minus_factor = self.code.shape.field.neg(self.code.factor);
            let own = self.unmixed(at);
            let terms = match self.partner(at) {
                None => vec![(1, own)],
                Some(partner) if self.repair.decoded.contains(&partner.place) => {
                    vec![(own_weight, own), (partner_weight, self.unmixed(partner))]
                }
                Some(partner) => vec![(1, own), (minus_factor, self.stored(partner))],
            };
            self.cells[index] = self.sum(&terms);
        }
        self.cells[index]
    }

    /// A cell whose partner was fetched or is zero, from that partner and its unmixed value.
    fn through_partner(&mut self, partner: PlacedCell) -> Option<Value> {
        let field = self.code.shape.field;
        let scale = field.inv(self.code.factor);
        let terms = [(scale, self.unmixed(partner)), (field.neg(scale), self.stored(partner))];
        self.sum(&terms)
    }

    /// Writes the cells of each stage in turn.
    fn finish(mut self, stages: impl IntoIterator<Item = Vec<(Cell, Value)>>) -> ClayRepair {
        for solved in stages.into_iter().filter(|solved| !solved.is_empty()) {
            solved.iter().for_each(|&(cell, value)| _ = self.repair.plan.write(Site::Repairer, value, cell));
            self.repair.stages.push(ClayStage { solved, end: self.repair.plan.end() });
        }
        self.repair
    }
}

impl Clay {
    /// The plan that fills the parity nodes.
    pub fn encoder(self) -> Plan {
        self.decode(&(self.shape.k..self.shape.n()).collect::<Vec<_>>()).plan
    }

    /// Rebuilds one node from the rows in which it is unpaired. Without mixing, that gives only those rows.
    pub fn repair(self, lost: usize) -> ClayRepair {
        let place = self.place(lost);
        let group = self.members(self.group(place));
        let mut planner = ClayPlanner::new(self, &self.reads(lost), group.clone().collect());
        let mut unpaired = Vec::new();
        let mut paired = Vec::new();
        for row in self.unpaired_rows(lost) {
            unpaired.extend(planner.unmixed(PlacedCell { place, row }).map(|value| (Cell::new(lost, row), value)));
            for neighbour in group.clone().filter(|&other| other != place).map(|place| PlacedCell { place, row }) {
                planner.unmixed(neighbour);
                let cell = planner.partner(neighbour).and_then(|partner| self.cell(partner));
                paired.extend(cell.and_then(|cell| Some((cell, planner.through_partner(neighbour)?))));
            }
        }
        planner.finish([unpaired, paired])
    }

    /// Rebuilds up to r nodes from the first k survivors. With more lost, the plan does nothing.
    ///
    /// A row's round is the number of unread nodes that are unpaired in it. If a cell that was read has an unread
    /// partner, that partner is in a row of the round before.
    pub fn decode(self, lost: &[usize]) -> ClayRepair {
        let shape = self.shape;
        let survivors = shape.survivors(lost);
        let Some(sources) = survivors.get(..shape.k).filter(|_| !lost.is_empty()) else {
            return ClayPlanner::new(self, &[], Vec::new()).repair;
        };
        let unread: Vec<usize> = shape.survivors(sources).into_iter().map(|node| self.place(node)).collect();
        let mut planner = ClayPlanner::new(self, &shape.columns(sources), unread.clone());
        let mut rounds = vec![Vec::new(); shape.r + 1];
        for row in 0..shape.rows {
            let is_unpaired = |&&place: &&usize| planner.partner(PlacedCell { place, row }).is_none();
            let round = unread.iter().filter(is_unpaired).count();
            for cell in lost.iter().map(|&node| Cell::new(node, row)) {
                rounds[round].extend(planner.stored(self.placed(cell)).map(|value| (cell, value)));
            }
        }
        planner.finish(rounds)
    }
}
