//! Section VI: coded blocks on a ring, each kept by two neighbours.

use super::{Peeling, ShiftXorCode, peel::PeelingDecoder};
use crate::{Array, Cell, Code, CostPhase, Error, Plan, Shape, Site, Value, recover::HeldValues, sort_by_number};

/// Node i stores coded block i in its upper rows and block i + 1 mod n in its lower rows.
#[derive(Clone, Debug)]
pub struct RingCode {
    shape: Shape,
    /// The code that makes the blocks.
    pub inner: ShiftXorCode,
}

/// A block that a newcomer copies from its neighbour.
#[derive(Clone, Copy, Debug)]
pub struct CopiedBlock {
    /// The coded block.
    pub block: usize,
    /// The neighbour.
    pub from: usize,
    /// The newcomer.
    pub to: usize,
    /// The position in the plan afterwards.
    pub end: usize,
}

/// A repair on the ring.
#[derive(Clone, Debug, Default)]
pub struct RingRepair {
    /// What to run.
    pub plan: Plan,
    /// Blocks copied from a neighbour.
    pub copies: Vec<CopiedBlock>,
    /// Blocks whose two holders were both lost.
    pub orphans: Vec<usize>,
    /// The newcomer that decoded them, if it could.
    pub decoder: Option<usize>,
    /// The number of blocks from which it decoded them.
    pub sources: usize,
}

impl RingCode {
    /// The ring of a code with at least three blocks.
    pub fn new(inner: ShiftXorCode) -> Result<Self, Error> {
        let Shape { field, k, r, rows } = inner.shape();
        Ok(Self { shape: Shape::new(field, k, r, rows, 2, 1)?, inner })
    }

    /// Its dimensions.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The two blocks on a node.
    pub fn blocks(&self, node: usize) -> [usize; 2] {
        [node, (node + 1) % self.shape.n()]
    }

    /// The two nodes that hold a block.
    pub fn holders(&self, block: usize) -> [usize; 2] {
        [block, (block + self.shape.n() - 1) % self.shape.n()]
    }

    /// Where `node` keeps a bit of a coded block.
    pub fn place(&self, node: usize, bit: Cell) -> Cell {
        Cell::new(node, bit.row + if bit.node == node { 0 } else { self.shape.rows / 2 })
    }

    /// Lays the encoded blocks out on the ring.
    pub fn spread(&self, coded: &Array) -> Array {
        let mut ring = Array::empty(self.shape);
        for bit in (0..self.shape.n()).flat_map(|block| coded.shape().column(block)) {
            for (node, value) in self.holders(bit.node).into_iter().zip([coded.get(bit); 2].into_iter().flatten()) {
                ring.set(self.place(node, bit), value);
            }
        }
        ring
    }

    /// The distinct blocks on some nodes, rising.
    pub fn blocks_on(&self, nodes: &[usize]) -> Vec<usize> {
        (0..self.shape.n()).filter(|&block| self.holders(block).iter().any(|node| nodes.contains(node))).collect()
    }

    /// Has `site` download those of `blocks` that it lacks from `nodes`.
    fn download(&self, plan: &mut Plan, held: &mut HeldValues, site: Site, blocks: &[usize], nodes: &[usize]) {
        plan.begin(CostPhase::Download);
        for bit in self.inner.shape().columns(blocks) {
            if let (None, Some(node)) =
                (held.get(bit), self.holders(bit.node).into_iter().find(|node| nodes.contains(node)))
            {
                held.set(bit, Some(plan.fetch(self.place(node, bit), site)));
            }
        }
    }

    /// Has `site` download the `first` k blocks from `nodes`, and decode. If those do not determine the data, as can
    /// happen with offsets that are not MDS, it downloads every other block on those nodes too.
    fn download_and_decode(
        &self,
        plan: &mut Plan,
        held: &mut HeldValues,
        site: Site,
        first: &[usize],
        nodes: &[usize],
    ) -> Result<Peeling, Error> {
        let attempt = |sources: &[usize]| {
            let mut plan = plan.clone();
            let mut held = held.clone();
            self.download(&mut plan, &mut held, site, sources, nodes);
            let decoder = PeelingDecoder { code: &self.inner, site, store: false, order: None };
            decoder.decode(&mut plan, &mut held, sources).map(|peeling| (plan, held, peeling))
        };
        let available = self.blocks_on(nodes);
        let mut found = attempt(first)?;
        if !found.2.complete && available.len() > first.len() {
            let wider = attempt(&available)?;
            found = if wider.2.complete { wider } else { found };
        }
        let peeling;
        (*plan, *held, peeling) = found;
        Ok(peeling)
    }

    /// A reader downloads k blocks from `nodes`, or more if those fall short, and decodes. Also gives the data bits it
    /// ends up holding, block by block.
    pub fn read(&self, nodes: &[usize]) -> Result<(Plan, Peeling, Vec<Option<Value>>), Error> {
        let inner = self.inner.shape();
        let mut plan = Plan::default();
        let mut held = HeldValues::nothing(inner);
        let mut blocks = self.blocks_on(nodes);
        blocks.truncate(inner.k);
        let peeling = if blocks.len() < inner.k {
            self.download(&mut plan, &mut held, Site::Repairer, &blocks, nodes);
            Peeling { sources: blocks, ..Peeling::default() }
        } else {
            self.download_and_decode(&mut plan, &mut held, Site::Repairer, &blocks, nodes)?
        };
        let bits = (0..inner.k).flat_map(|j| inner.column(j).take(self.inner.len)).map(|bit| held.get(bit)).collect();
        Ok((plan, peeling, bits))
    }

    /// Each newcomer copies its blocks from its neighbours. If neighbours fail together, one of them decodes the
    /// blocks they shared and passes them on.
    pub fn repair(&self, lost: &[usize]) -> Result<RingRepair, Error> {
        let inner = self.inner.shape();
        let survivors = self.shape.survivors(lost);
        let available = self.blocks_on(&survivors);
        let mut repair = RingRepair { orphans: inner.survivors(&available), ..RingRepair::default() };
        let decoder =
            lost.iter().copied().find(|&node| self.blocks(node).iter().any(|block| repair.orphans.contains(block)));
        let plan = &mut repair.plan;
        let mut held = HeldValues::nothing(inner);

        for (&node, block) in lost.iter().flat_map(|node| self.blocks(*node).map(|block| (node, block))) {
            let Some(from) = self.holders(block).into_iter().find(|holder| survivors.contains(holder)) else {
                continue;
            };
            for bit in inner.column(block) {
                let value = plan.fetch(self.place(from, bit), Site::Node(node));
                plan.write(Site::Node(node), value, self.place(node, bit));
                if Some(node) == decoder {
                    held.set(bit, Some(value));
                }
            }
            repair.copies.push(CopiedBlock { block, from, to: node, end: plan.end() });
        }

        let Some(decoder) = decoder.filter(|_| available.len() >= inner.k) else { return Ok(repair) };
        let site = Site::Node(decoder);
        let mut sources = available.clone();
        sort_by_number(&mut sources, |&block| held.get(Cell::new(block, 0)).is_none().into());
        sources.truncate(inner.k);
        sources.sort_unstable();
        let peeling = self.download_and_decode(plan, &mut held, site, &sources, &survivors)?;
        if !peeling.complete {
            return Ok(repair);
        }
        plan.begin(CostPhase::Exchange);
        for bit in inner.columns(&repair.orphans) {
            let terms = if bit.node < inner.k { vec![(1, bit)] } else { self.inner.terms(bit) };
            let value = plan.combine(site, held.scaled(1, &terms));
            for node in self.holders(bit.node) {
                let copy = plan.send(site, value, Site::Node(node));
                plan.write(Site::Node(node), copy, self.place(node, bit));
            }
        }
        repair.decoder = Some(decoder);
        repair.sources = peeling.sources.len();
        Ok(repair)
    }
}
