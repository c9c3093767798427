//! Tries and trees grow to the right, so that long edge labels lie along their edges.

use std::collections::BTreeMap;

use super::geometry::{Cubic, point};
use super::rooted::Rooted;
use super::scene::{Plan, Scene, half_size};

/// Links need more room than this to pass between the rows.
const ROW_HEIGHT: f64 = 42.0;

/// The length of a level edge with one letter, between its nodes.
const LETTER_EDGE: f64 = 44.0;

/// How far an edge with a word runs before it is level.
const BEND: f64 = 30.0;

pub(super) fn plan(scene: &Scene, tree: &Rooted, spread: f64) -> Plan {
    let mut pills = scene.pills();
    let has_links = scene.bundles.iter().any(|bundle| bundle.dashed);
    let has_words = tree.entering.iter().flatten().any(|edge| edge.label.chars().count() > 1);
    let row_height = spread
        * match (has_links, has_words) {
            (false, _) => ROW_HEIGHT,
            (true, true) => 1.2 * ROW_HEIGHT,
            (true, false) => 1.5 * ROW_HEIGHT,
        };
    let leaves = tree.preorder.iter().filter(|&&node| tree.children[node].is_empty());
    for (row, &leaf) in leaves.enumerate() {
        pills[leaf].centre.y = row as f64 * row_height;
    }
    for &node in tree.preorder.iter().rev() {
        let children = &tree.children[node];
        if !children.is_empty() {
            let row_of = |child: usize| pills[children[child].to].centre.y;
            let middle = children.len() / 2;
            pills[node].centre.y = row_of(middle).midpoint(row_of(children.len() - 1 - middle));
        }
    }

    let entering: BTreeMap<usize, usize> =
        scene.solid().map(|(index, bundle)| (bundle.to, index)).collect();
    let mut courses = BTreeMap::new();
    for &parent in &tree.preorder {
        let (from, children) = (pills[parent], &tree.children[parent]);
        let drops = children.iter().map(|edge| (pills[edge.to].centre.y - from.centre.y).abs());
        let drop = drops.fold(0.0, f64::max);
        let is_fan = !has_words && children.len() <= 3;
        for edge in children {
            let (index, to) = (entering[&edge.to], &mut pills[edge.to]);
            let label = 2.0 * half_size(&scene.bundles[index].label).x;
            let start = from.centre.x + from.half_width();
            let course = if is_fan || drop == 0.0 {
                let length = (LETTER_EDGE + drop / 6.0).max(label + 24.0);
                to.centre.x = start + spread * length + to.half_width();
                vec![Cubic::line(from.centre, to.centre)]
            } else {
                let level = point(start + spread * (BEND + drop / 7.0), to.centre.y);
                to.centre.x = level.x
                    + label
                    + spread * if has_links { 34.0 } else { 18.0 }
                    + to.half_width();
                let corner = point(from.centre.x + (level.x - from.centre.x) * 0.3, level.y);
                let pull = [from.centre.towards(corner, 0.8), level.towards(corner, 0.9)];
                vec![Cubic([from.centre, pull[0], pull[1], level]), Cubic::line(level, to.centre)]
            };
            courses.insert(index, course);
        }
    }
    Plan { pills, courses }
}
