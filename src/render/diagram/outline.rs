//! A tree drawn with box characters, a node a line.

use super::rooted::Rooted;
use crate::document::{Diagram, Mark, joined};

/// The branches of one level take this many columns.
const STEP: usize = 3;

/// What the deepest node must have left for its label.
const LEAST_ROOM: usize = 12;

pub(in crate::render) struct Outline {
    pub lines: Vec<Line>,
    /// Explains the signs that are used.
    pub legend: String,
}

pub(in crate::render) struct Line {
    pub branches: String,
    /// The branches that pass by, should the text need a second line.
    pub below: String,
    pub text: String,
    pub mark: Mark,
}

impl Outline {
    /// Absent if the diagram is no tree, or too deep for this many columns.
    pub fn of(diagram: &Diagram, width: usize) -> Option<Self> {
        let tree = Rooted::of(diagram)?;
        if tree.depth.iter().any(|depth| depth * STEP + LEAST_ROOM > width) {
            return None;
        }
        let mut links = vec![String::new(); diagram.nodes.len()];
        for link in diagram.whole_edges().filter(|edge| edge.dashed) {
            let target = match diagram.nodes[link.to].label.as_str() {
                "" if link.to == 0 => "root".to_owned(),
                "" => tree.path(link.to),
                label => label.to_owned(),
            };
            links[link.from] += &format!("  ⇢ {}", words([&target, &link.label, link.mark.sign()]));
        }
        let mut passing: Vec<&str> = Vec::new();
        let line = |&at: &usize| {
            let (node, edge) = (&diagram.nodes[at], tree.entering[at]);
            passing.truncate(tree.depth[at].saturating_sub(1));
            let mut branches = passing.concat();
            if let Some(edge) = edge {
                let is_last = tree.children[edge.from].last().is_some_and(|last| last.to == at);
                branches += if is_last { "└─ " } else { "├─ " };
                passing.push(if is_last { "   " } else { "│  " });
            }
            let name = match (node.label.as_str(), node.accepting) {
                ("", false) if at == 0 => "root".to_owned(),
                ("", false) => String::new(),
                ("", true) if at == 0 => "root (())".to_owned(),
                (label, false) => format!("({label})"),
                (label, true) => format!("(({label}))"),
            };
            let (label, on_edge) = edge.map_or(("", Mark::None), |edge| (&edge.label, edge.mark));
            let edge_sign = if on_edge == node.mark { "" } else { on_edge.sign() };
            let text = words([label, edge_sign, &name, node.mark.sign()]) + &links[at];
            let mark = if on_edge == Mark::None { node.mark } else { on_edge };
            Line { branches, below: passing.concat(), text, mark }
        };
        let lines = tree.preorder.iter().map(line).collect();
        let signs = [
            diagram.nodes.iter().any(|node| node.accepting).then_some("(( )) is accepting"),
            links.iter().any(|link| !link.is_empty()).then_some("⇢ is a link"),
        ];
        let legend = match joined(signs.into_iter().flatten(), "and") {
            signs if signs.is_empty() => signs,
            signs => format!("Here {signs}."),
        };
        Some(Self { lines, legend })
    }
}

fn words<const N: usize>(words: [&str; N]) -> String {
    words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
