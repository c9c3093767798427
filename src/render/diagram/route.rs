//! Of a family of curves between two nodes, the one that is least in the way.

use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;

use super::geometry::{Cubic, Pill, Point, point};
use super::terrain::Terrain;

/// How far the control points of a bent arc lie to the side.
const BENDS: [f64; 9] = [20.0, 32.0, 46.0, 62.0, 82.0, 106.0, 136.0, 170.0, 210.0];

/// In order of preference for a loop.
const DIRECTIONS: [Point; 8] = [
    point(0.0, -1.0),
    point(0.0, 1.0),
    point(1.0, 0.0),
    point(-1.0, 0.0),
    point(DIAGONAL, -DIAGONAL),
    point(-DIAGONAL, -DIAGONAL),
    point(DIAGONAL, DIAGONAL),
    point(-DIAGONAL, DIAGONAL),
];

/// From a node's outline to the top of its loop, and to the far side of the loop's label.
const LOOP_REACH: f64 = 26.0;
const LOOP_LABEL_REACH: f64 = 50.0;

const START_ARROW: f64 = 24.0;

/// A plain arc is taken unless it costs this much more than the straight distance.
const TOLERATED_DETOUR: f64 = 110.0;

/// What a curve of an odd shape must save to be worth it.
const ODDNESS: f64 = 40.0;

pub(super) struct Router<'a> {
    pub terrain: &'a Terrain,
    /// Each end's index and outline.
    pub ends: [(usize, Pill); 2],
}

impl Router<'_> {
    /// Lowers `best` to the cheapest of the curves, each of which comes with a surcharge.
    fn choose(&self, best: &mut Option<(f64, Cubic)>, curves: impl Iterator<Item = (f64, Cubic)>) {
        for (surcharge, curve) in curves {
            let bound = best.map_or(f64::MAX, |(cost, _)| cost) - surcharge;
            if let Some(cost) = self.terrain.cost(curve, self.ends, bound) {
                *best = Some((cost + surcharge, curve));
            }
        }
    }

    /// Two arcs between the same nodes both bend, each to its own left.
    pub fn arc(&self, has_twin: bool) -> Option<Cubic> {
        let [from, to] = self.ends.map(|(_, pill)| pill.centre);
        let (aside, distance) = ((to - from).unit().left(), (to - from).length());
        let curve = |first: f64, second: f64, inset: f64| {
            let pull = [from.towards(to, inset), to.towards(from, inset)];
            Cubic([from, pull[0] + aside * first, pull[1] + aside * second, to])
        };
        let mut best = None;
        self.choose(&mut best, (!has_twin).then(|| (0.0, Cubic::line(from, to))).into_iter());
        let bends = || BENDS.into_iter().flat_map(|bend| [bend, -bend]);
        let surcharge = |bend: f64| 22.0 + if has_twin && bend < 0.0 { 14.0 } else { 0.0 };
        if best.is_none_or(|(cost, _)| cost > distance + surcharge(0.0)) {
            self.choose(&mut best, bends().map(|bend| (surcharge(bend), curve(bend, bend, 0.28))));
        }
        if best.is_none_or(|(cost, _)| cost > distance + TOLERATED_DETOUR) {
            let wide = bends().map(|bend| curve(bend, bend, 0.05));
            let some = || bends().step_by(3).chain([0.0, -32.0, 46.0]);
            let uneven = some().flat_map(|a| some().map(move |b| curve(a, b, 0.28)));
            self.choose(&mut best, wide.chain(uneven).map(|curve| (ODDNESS, curve)));
        }
        best.map(|(_, curve)| curve)
    }

    /// A line from the outline outwards, on the side that is most free.
    fn free_side(&self, directions: impl Iterator<Item = Point>, width: f64) -> Option<Point> {
        let pill = self.ends[0].1;
        let cost = |(rank, direction): (usize, Point)| {
            let base = end_of(pill, direction);
            let ray = |turn: f64, reach: f64| {
                let far = base + (direction + direction.left() * turn) * (pill.radius + reach);
                self.terrain.cost(Cubic::line(base, far), self.ends, f64::MAX)
            };
            let sides = ray(width, LOOP_REACH - 6.0)? + ray(-width, LOOP_REACH - 6.0)?;
            Some((ray(0.0, LOOP_LABEL_REACH)? + sides + 3.0 * rank as f64, direction))
        };
        let costs = directions.enumerate().filter_map(cost);
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, direction)| direction)
    }

    pub fn self_loop(&self) -> Option<Cubic> {
        let (pill, direction) = (self.ends[0].1, self.free_side(DIRECTIONS.into_iter(), 0.35)?);
        let base = end_of(pill, direction);
        let top = base + direction * ((pill.radius + LOOP_REACH) / 0.75);
        let aside = direction.left() * 36.0;
        Some(Cubic([base, top + aside, top - aside, base]))
    }

    /// The arrow from nowhere into a start state, from the left if it can.
    pub fn entrance(&self) -> Option<Cubic> {
        let leftmost = [3, 5, 7, 0, 1, 4, 6, 2].into_iter().map(|index| DIRECTIONS[index]);
        let (pill, direction) = (self.ends[0].1, self.free_side(leftmost, 0.0)?);
        let base = end_of(pill, direction);
        Some(Cubic::line(base + direction * (pill.radius + START_ARROW), base))
    }
}

/// The centre of the round end that faces this way, or the middle if neither does.
fn end_of(pill: Pill, direction: Point) -> Point {
    pill.centre + point(direction.x.round() * pill.stretch, 0.0)
}
