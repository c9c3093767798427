//! Points, boxes and curves. One unit is a CSS pixel, and y grows down the page.
//!
//! Only arithmetic and square roots are used, so every machine draws the same picture.

use std::ops::{Add, Mul, Sub};

/// The most that the sample points of a curve lie apart, roughly.
const SAMPLE_STEP: f64 = 4.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::render) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub(super) fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn unit(self) -> Point {
        self * (1.0 / self.length().max(1e-9))
    }

    /// A quarter turn: from rightwards to up the page.
    pub(super) fn left(self) -> Point {
        point(self.y, -self.x)
    }

    pub(super) fn towards(self, other: Point, share: f64) -> Point {
        self + (other - self) * share
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::render) struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub(super) fn around(centre: Point, half: Point) -> Rect {
        Rect { min: centre - half, max: centre + half }
    }

    pub(super) fn holding(points: impl IntoIterator<Item = Point>) -> Rect {
        let empty = Rect { min: point(f64::MAX, f64::MAX), max: point(f64::MIN, f64::MIN) };
        points.into_iter().fold(empty, |Rect { min, max }, p| Rect {
            min: point(min.x.min(p.x), min.y.min(p.y)),
            max: point(max.x.max(p.x), max.y.max(p.y)),
        })
    }

    pub fn centre(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub(super) fn grown(self, by: f64) -> Rect {
        Rect { min: self.min - point(by, by), max: self.max + point(by, by) }
    }

    pub(super) fn gap(self, other: Rect) -> f64 {
        let across = (self.min.x - other.max.x).max(other.min.x - self.max.x);
        let down = (self.min.y - other.max.y).max(other.min.y - self.max.y);
        point(across.max(0.0), down.max(0.0)).length()
    }

    pub(super) fn gap_to(self, p: Point) -> f64 {
        self.gap(Rect { min: p, max: p })
    }
}

/// A node's outline: a circle, drawn out sideways if its label needs that.
#[derive(Clone, Copy, Debug)]
pub(in crate::render) struct Pill {
    pub centre: Point,
    pub radius: f64,
    /// How far the centre of each round end lies from the middle.
    pub stretch: f64,
}

impl Pill {
    pub(super) fn core(self) -> Rect {
        Rect::around(self.centre, point(self.stretch, 0.0))
    }

    pub fn bounds(self) -> Rect {
        self.core().grown(self.radius)
    }

    pub(super) fn half_width(self) -> f64 {
        self.radius + self.stretch
    }

    /// Negative inside.
    pub(super) fn gap_to(self, p: Point) -> f64 {
        self.core().gap_to(p) - self.radius
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub(in crate::render) struct Cubic(pub [Point; 4]);

impl Cubic {
    pub(super) fn line(from: Point, to: Point) -> Cubic {
        Cubic([from, from.towards(to, 1.0 / 3.0), from.towards(to, 2.0 / 3.0), to])
    }

    pub(super) fn at(self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    pub(super) fn reversed(self) -> Cubic {
        let [a, b, c, d] = self.0;
        Cubic([d, c, b, a])
    }

    /// The part from `t` on.
    fn after(self, t: f64) -> Cubic {
        let [_, b, c, d] = self.0;
        let last = c.towards(d, t);
        Cubic([self.at(t), b.towards(c, t).towards(last, t), last, d])
    }

    /// What is left once the curve, which starts in `pill`, is `clearance` outside it.
    pub(super) fn leaving(self, pill: Pill, clearance: f64) -> Cubic {
        let is_out = |t: f64| pill.gap_to(self.at(t)) >= clearance;
        let mut out = (1..16).map(|i| f64::from(i) / 16.0).find(|&t| is_out(t)).unwrap_or(1.0);
        let mut inside = out - 1.0 / 16.0;
        for _ in 0..10 {
            let middle = inside.midpoint(out);
            if is_out(middle) { out = middle } else { inside = middle }
        }
        self.after(out)
    }

    /// Points along the curve, ends included, and the length that each stands for.
    pub(super) fn samples(self) -> (impl Iterator<Item = Point>, f64) {
        let [a, b, c, d] = self.0;
        let hull = (b - a).length() + (c - b).length() + (d - c).length();
        let steps = (hull / SAMPLE_STEP).ceil().max(1.0);
        let points = (0..=steps as u32).map(move |i| self.at(f64::from(i) / steps));
        (points, hull.midpoint((d - a).length()) / steps)
    }
}
