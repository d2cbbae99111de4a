//! Algorithm 1: rebuilding e data nodes from e/r of the survivors (section III).

use super::ZigzagCode;
use crate::{
    Cell, Error,
    recover::{self, CentralRepair, system::MAX_EFFORT},
    sort_by_number,
};

/// The most choices of u and v that a search solves before it settles for decoding.
const MAX_ATTEMPTS: usize = 64;

/// The rows to read: X = {x : x·u − first < e mod r}, and X + l·v in parity l.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RowChoice {
    /// The vector that sorts rows into cosets.
    pub u: usize,
    /// The surviving data node whose vector is v.
    pub anchor: usize,
    /// The first coset in X.
    pub first: usize,
    /// How many cosets X has.
    pub e: usize,
}

impl ZigzagCode {
    /// Whether a row is in X.
    pub fn in_x(&self, choice: RowChoice, row: usize) -> bool {
        (self.space.dot(row, choice.u) + self.space.r - choice.first) % self.space.r < choice.e
    }

    /// u · (v_j − v), which is zero for the nodes that need only X: the paper's set I.
    pub fn drift(&self, choice: RowChoice, j: usize) -> usize {
        self.space.dot(self.space.sub(self.vectors[j], self.vectors[choice.anchor]), choice.u)
    }

    /// The chosen parity cells, and the surviving cells of their zigzags.
    pub fn reads(&self, lost: &[usize], choice: RowChoice) -> Vec<Cell> {
        let shape = self.shape;
        let mut wanted = vec![false; shape.cells()];
        for x in (0..shape.rows).filter(|&x| self.in_x(choice, x)) {
            for l in 0..shape.r {
                let row = self.space.add(x, l, self.vectors[choice.anchor]);
                wanted[shape.index(Cell::new(shape.k + l, row))] = true;
                for (j, &v) in self.vectors.iter().enumerate() {
                    wanted[shape.index(Cell::new(j, self.space.add(row, shape.r - l, v)))] = true;
                }
            }
        }
        shape.columns(&shape.survivors(lost)).into_iter().filter(|&cell| wanted[shape.index(cell)]).collect()
    }

    /// The choices that reach every lost cell and read less than decoding does, cheapest first.
    fn choices(&self, lost: &[usize]) -> Vec<RowChoice> {
        let space = self.space;
        let k = self.shape.k;
        let r = self.shape.r;
        let e = lost.len();
        let survivors: Vec<usize> = (0..k).filter(|j| !lost.contains(j)).collect();
        let mut found = Vec::new();
        if self.has_optimal_vectors() {
            // Example 2.
            let summed = if lost.contains(&0) { &survivors } else { lost };
            let u = summed.iter().fold(0, |u, &j| space.add(u, 1, self.vectors[j]));
            found.push((0, RowChoice { u, anchor: survivors[0], first: 0, e }));
        }
        if !self.has_optimal_vectors() || self.coefficients == super::CoefficientRule::Mixed {
            // How many of the r cosets a node reads, by its drift.
            let cosets = |drift: usize| (0..r).filter(|c| (0..r).any(|l| (c + l * drift) % r < e)).count();
            let cosets: Vec<usize> = (0..r).map(cosets).collect();
            let splits_evenly = |u: &usize| r != 4 || (1..=space.m).any(|j| space.digit(*u, j) % 2 == 1);
            for u in (1..space.size()).filter(splits_evenly) {
                let level: Vec<usize> = self.vectors.iter().map(|&v| space.dot(v, u)).collect();
                // Anchors on the same level choose the same cells.
                let anchors = (0..r).filter_map(|at| survivors.iter().copied().find(|&j| level[j] == at));
                for anchor in anchors.filter(|&anchor| lost.iter().all(|&i| level[i] != level[anchor])) {
                    let cost =
                        e * r + survivors.iter().map(|&j| cosets[(level[j] + r - level[anchor]) % r]).sum::<usize>();
                    if cost < k * r {
                        found.push((cost, RowChoice { u, anchor, first: 0, e }));
                    }
                }
            }
        }
        sort_by_number(&mut found, |&(cost, _)| cost);
        found.into_iter().map(|(_, choice)| choice).collect()
    }

    /// Algorithm 1, if it applies to this loss and some choice gives solvable equations.
    pub fn rebuild(&self, lost: &[usize]) -> Result<Option<(RowChoice, CentralRepair)>, Error> {
        let shape = self.shape;
        if lost.is_empty() || lost.len() >= shape.r.min(shape.k) || lost.iter().any(|&node| node >= shape.k) {
            return Ok(None);
        }
        let mut effort = 0;
        for choice in self.choices(lost).into_iter().take(MAX_ATTEMPTS) {
            let recovery = recover::from_cells(self, lost, &self.reads(lost, choice))?;
            if recovery.missing.is_empty() {
                return Ok(Some((choice, recovery)));
            }
            effort += recovery.effort + 200 * shape.cells();
            if effort > MAX_EFFORT / 4 {
                break;
            }
        }
        Ok(None)
    }

    /// The optimal subspace Z of (11): the span of v_j − v over the nodes that need only X.
    pub fn optimal_subspace(&self, lost: &[usize], choice: RowChoice) -> Vec<bool> {
        let aligned = (0..self.shape.k).filter(|j| !lost.contains(j) && self.drift(choice, *j) == 0);
        self.span_from(choice.anchor, &aligned.collect::<Vec<_>>())
    }

    fn span_from(&self, anchor: usize, nodes: &[usize]) -> Vec<bool> {
        self.space
            .span(&nodes.iter().map(|&j| self.space.sub(self.vectors[j], self.vectors[anchor])).collect::<Vec<_>>())
    }

    /// Condition (10) for one loss of fewer than k data nodes. Property e is this for every loss of e nodes.
    pub fn separates(&self, lost: &[usize]) -> bool {
        let survivors: Vec<usize> = (0..self.shape.k).filter(|j| !lost.contains(j)).collect();
        let z = self.span_from(survivors[0], &survivors);
        lost.iter().all(|&i| !z[self.space.sub(self.vectors[i], self.vectors[survivors[0]])])
    }

    /// The most cells that Corollary 10 allows this choice to read.
    pub fn corollary_10(&self, lost: &[usize], choice: RowChoice) -> usize {
        let k = self.shape.k;
        let r = self.shape.r;
        let rows = self.shape.rows;
        let e = lost.len();
        let aligned = (0..k).filter(|j| !lost.contains(j) && self.drift(choice, *j) == 0).count();
        (aligned + r) * e * rows / r + (k - aligned - e) * rows
    }
}
