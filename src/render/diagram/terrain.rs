//! A coarse map of what is drawn so far, which makes trying a course cheap.

use super::geometry::{Cubic, Pill, Point, Rect};

const CELL: f64 = 3.0;

/// The map reaches this far past the nodes.
const MARGIN: f64 = 150.0;

/// No line comes nearer to a node that it does not end in.
const NODE_CLEARANCE: f64 = 7.0;
const LABEL_CLEARANCE: f64 = 4.0;

/// A line nearer than this to another is in its way.
const LINE_CLEARANCE: f64 = 7.0;

/// What a length in the way of another line costs, against 1 for a free one.
const CROWDING: f64 = 4.5;

/// The same for a link, which is easy to follow across other lines since it is dashed.
const LINK_CROWDING: f64 = 2.5;

const FREE: u8 = u8::MAX;
const LABEL: u8 = u8::MAX - 1;

#[derive(Clone, Copy)]
struct Spot {
    /// A node's index, or one of the two values above.
    owner: u8,
    lines: u8,
    /// Keeps one line from being counted twice.
    last_line: u8,
}

pub(super) struct Terrain {
    area: Rect,
    columns: usize,
    spots: Vec<Spot>,
    lines: u8,
    crowding: f64,
}

impl Terrain {
    pub const MOST_NODES: usize = LABEL as usize;

    pub fn new(pills: &[Pill]) -> Self {
        let area = Rect::holding(pills.iter().map(|pill| pill.centre)).grown(MARGIN);
        let cells = |length: f64| (length / CELL) as usize + 1;
        let (columns, rows) = (cells(area.size().x), cells(area.size().y));
        let spots = vec![Spot { owner: FREE, lines: 0, last_line: 0 }; columns * rows];
        let mut terrain = Self { area, columns, spots, lines: 0, crowding: CROWDING };
        for (index, pill) in pills.iter().enumerate() {
            terrain.paint(pill.bounds().grown(NODE_CLEARANCE), |spot, p| {
                if pill.gap_to(p) < NODE_CLEARANCE {
                    spot.owner = index as u8;
                }
            });
        }
        terrain
    }

    fn cell(&self, p: Point) -> (usize, usize) {
        let offset = (p - self.area.min) * (1.0 / CELL);
        (offset.x as usize, offset.y as usize)
    }

    fn paint(&mut self, rect: Rect, brush: impl Fn(&mut Spot, Point)) {
        let ((left, top), (right, bottom)) = (self.cell(rect.min), self.cell(rect.max));
        for (row, spots) in
            self.spots.chunks_mut(self.columns).enumerate().take(bottom + 1).skip(top)
        {
            for (column, spot) in spots.iter_mut().enumerate().take(right + 1).skip(left) {
                let middle = Point { x: column as f64 + 0.5, y: row as f64 + 0.5 };
                brush(spot, self.area.min + middle * CELL);
            }
        }
    }

    pub fn turn_to_links(&mut self) {
        self.crowding = LINK_CROWDING;
    }

    pub fn add_label(&mut self, rect: Rect) {
        self.paint(rect.grown(LABEL_CLEARANCE - CELL / 2.0), |spot, _| spot.owner = LABEL);
    }

    pub fn add_line(&mut self, points: &[Point]) {
        self.lines = self.lines.wrapping_add(1);
        let line = self.lines;
        for &p in points.iter().step_by(2).chain(points.last()) {
            self.paint(Rect { min: p, max: p }.grown(LINE_CLEARANCE - CELL / 2.0), |spot, _| {
                if std::mem::replace(&mut spot.last_line, line) != line {
                    spot.lines = spot.lines.saturating_add(1);
                }
            });
        }
    }

    /// The cost of a curve between two nodes. Absent if it is blocked or costs `bound` or more.
    pub fn cost(&self, curve: Cubic, ends: [(usize, Pill); 2], bound: f64) -> Option<f64> {
        let (points, step) = curve.samples();
        let mut cost = 0.0;
        for p in points {
            let (column, row) = self.cell(p);
            let spot =
                self.spots.get(row * self.columns + column).filter(|_| column < self.columns);
            let (owner, lines) = spot.map_or((FREE, 0), |spot| (spot.owner, spot.lines));
            let is_hidden = match ends.iter().find(|(node, _)| *node == usize::from(owner)) {
                Some((_, pill)) => pill.gap_to(p) < 0.0,
                None if owner == FREE => false,
                None => return None,
            };
            cost += step * (1.0 + if is_hidden { 0.0 } else { self.crowding * f64::from(lines) });
            if cost >= bound {
                return None;
            }
        }
        Some(cost)
    }
}
