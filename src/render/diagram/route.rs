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

/// What a curve must save to be chosen over a straight line.
const BENDING: f64 = 22.0;

/// The cheapest course so far, and its cost.
type Best = Option<(f64, Vec<Cubic>)>;

pub(super) struct Router<'a> {
    pub terrain: &'a Terrain,
    /// Each end's index and outline.
    pub ends: [(usize, Pill); 2],
}

impl Router<'_> {
    /// Lowers `best` to the cheapest of the courses, each of which comes with a surcharge.
    fn choose<const N: usize>(
        &self,
        best: &mut Best,
        courses: impl IntoIterator<Item = (f64, [Cubic; N])>,
    ) {
        for (surcharge, course) in courses {
            let bound = best.as_ref().map_or(f64::MAX, |(cost, _)| *cost);
            let add =
                |sum: f64, &curve| Some(sum + self.terrain.cost(curve, self.ends, bound - sum)?);
            if let Some(cost) = course.iter().try_fold(surcharge, add) {
                *best = Some((cost, course.to_vec()));
            }
        }
    }

    /// Two arcs between the same nodes both bend, each to its own left.
    pub fn arc(&self, has_twin: bool) -> Option<Vec<Cubic>> {
        let [from, to] = self.ends.map(|(_, pill)| pill.centre);
        let (aside, distance) = ((to - from).unit().left(), (to - from).length());
        let curve = |first: f64, second: f64, inset: f64| {
            let pull = [from.towards(to, inset), to.towards(from, inset)];
            [Cubic([from, pull[0] + aside * first, pull[1] + aside * second, to])]
        };
        let exceeds = |best: &Best, detour: f64| {
            best.as_ref().is_none_or(|(cost, _)| *cost > distance + detour)
        };
        let bends = || BENDS.into_iter().flat_map(|bend| [bend, -bend]);
        let surcharge = |bend: f64| BENDING + if has_twin && bend < 0.0 { 14.0 } else { 0.0 };

        let mut best = None;
        self.choose(&mut best, (!has_twin).then(|| (0.0, [Cubic::line(from, to)])));
        if exceeds(&best, BENDING) {
            self.choose(&mut best, bends().map(|bend| (surcharge(bend), curve(bend, bend, 0.28))));
        }
        if exceeds(&best, TOLERATED_DETOUR) {
            let wide = bends().map(|bend| curve(bend, bend, 0.05));
            let some = || bends().step_by(3).chain([0.0, -32.0, 46.0]);
            let uneven = some().flat_map(|a| some().map(move |b| curve(a, b, 0.28)));
            self.choose(&mut best, wide.chain(uneven).map(|course| (2.0 * BENDING, course)));
        }
        if best.is_none() {
            self.choose(&mut best, winding(from, to).map(|course| (0.0, course)));
        }
        best.map(|(_, course)| course)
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

/// The last resort: courses that leave and arrive in any direction, through some point between.
fn winding(from: Point, to: Point) -> impl Iterator<Item = [Cubic; 2]> {
    let line = to - from;
    let offsets = (-8..=8).map(move |step| line.unit().left() * (f64::from(step) * 19.0));
    let waypoints =
        offsets.flat_map(move |offset| [0.3, 0.5, 0.7].map(|t| from + line * t + offset));
    waypoints.flat_map(move |via| {
        let half = move |end: Point, turn: f64, back: f64| {
            let reach = (via - end) * 0.4;
            let tangent = line.unit() * (back * reach.length());
            Cubic([end, end + reach + reach.left() * turn, via + tangent, via])
        };
        let turns = [0.0, 0.7, -0.7];
        let course =
            move |a: f64| turns.map(|b| [half(from, a, -1.0), half(to, b, 1.0).reversed()]);
        turns.into_iter().flat_map(course)
    })
}
