//! A search for good places on a square lattice: short edges, few crossings, left to right.
//!
//! This is threshold accepting, a kind of annealing, with a fixed generator and number of steps.

use super::geometry::{Point, point};

const STEPS_PER_NODE: usize = 160;

/// A move that is worse by this much is still taken at the start. The allowance falls to nothing.
const FIRST_ALLOWANCE: f64 = 3.0;

// Costs, against 1 for an edge between neighbouring cells.
const CROSSING: f64 = 3.0;
const NODE_IN_THE_WAY: f64 = 2.5;
const AWAY_FROM_HOME: f64 = 0.3;
const AWAY_FROM_THE_AXIS: f64 = 0.1;

/// An edge must bend around a node that is nearer to its line than this part of a cell.
const IN_THE_WAY: f64 = 0.4;

pub(super) struct Lattice {
    /// Whole numbers: column and row.
    pub cells: Vec<Point>,
    /// The column that each node leans towards.
    pub homes: Vec<f64>,
    /// The nodes that the search may move.
    pub free: Vec<usize>,
    pub columns: std::ops::RangeInclusive<i32>,
    pub rows: std::ops::RangeInclusive<i32>,
    /// Distinct pairs of distinct nodes.
    pub edges: Vec<(usize, usize)>,
}

impl Lattice {
    pub fn improve(&mut self, seed: u64) {
        let mut state = seed;
        let mut below = |bound: usize| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) as usize % bound
        };
        let steps = STEPS_PER_NODE * self.free.len();
        for step in 0..steps {
            let node = self.free[below(self.free.len())];
            // Next to a neighbour is where a node is most likely to belong.
            let mut neighbours = self.edges.iter().filter_map(|&edge| other_end(edge, node));
            let near = neighbours.nth(below(neighbours.clone().count() + 1)).unwrap_or(node);
            let cell = self.cells[near] + point(below(3) as f64 - 1.0, below(3) as f64 - 1.0);
            if self.columns.contains(&(cell.x as i32)) && self.rows.contains(&(cell.y as i32)) {
                self.try_move(
                    node,
                    cell,
                    FIRST_ALLOWANCE * (1.0 - 1.2 * step as f64 / steps as f64),
                );
            }
        }
    }

    /// A node that is in the cell already changes places with this one.
    fn try_move(&mut self, node: usize, cell: Point, allowance: f64) {
        let (old, tenant) = (self.cells[node], self.cells.iter().position(|&other| other == cell));
        if tenant.is_some_and(|tenant| tenant == node || !self.free.contains(&tenant)) {
            return;
        }
        let cost = |lattice: &Self| lattice.cost(node) + tenant.map_or(0.0, |t| lattice.cost(t));
        let put = |lattice: &mut Self, own: Point, other: Point| {
            lattice.cells[node] = own;
            tenant.into_iter().for_each(|tenant| lattice.cells[tenant] = other);
        };
        let before = cost(self);
        put(self, cell, old);
        if cost(self) > before + allowance.max(0.0) {
            put(self, old, cell);
        }
    }

    /// All the costs that the place of this node has a part in.
    fn cost(&self, node: usize) -> f64 {
        let here = self.cells[node];
        let mut cost =
            AWAY_FROM_HOME * (here.x - self.homes[node]).abs() + AWAY_FROM_THE_AXIS * here.y.abs();
        let ends = |&(a, b): &(usize, usize)| (self.cells[a], self.cells[b]);
        for edge in &self.edges {
            let line = ends(edge);
            if other_end(*edge, node).is_none() {
                cost += NODE_IN_THE_WAY * f64::from(is_in_the_way(here, line));
                continue;
            }
            let blocking = self.cells.iter().filter(|&&cell| is_in_the_way(cell, line)).count();
            let crossing = self.edges.iter().filter(|other| cross(line, ends(other))).count();
            cost += (line.1 - line.0).length()
                + NODE_IN_THE_WAY * blocking as f64
                + CROSSING * crossing as f64;
        }
        cost
    }
}

fn other_end((a, b): (usize, usize), node: usize) -> Option<usize> {
    if a == node { Some(b) } else { (b == node).then_some(a) }
}

fn is_in_the_way(cell: Point, (from, to): (Point, Point)) -> bool {
    let (line, offset) = (to - from, cell - from);
    let (along, aside, squared) = (line.dot(offset), line.left().dot(offset), line.dot(line));
    0.0 < along && along < squared && aside * aside < IN_THE_WAY * IN_THE_WAY * squared
}

fn cross(first: (Point, Point), second: (Point, Point)) -> bool {
    let parts = |(a, b): (Point, Point), (c, d): (Point, Point)| {
        let normal = (b - a).left();
        normal.dot(c - a) * normal.dot(d - a) < 0.0
    };
    parts(first, second) && parts(second, first)
}
