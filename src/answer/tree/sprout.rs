//! A tree that grows an edge at a time, for the notations in which nodes have no names.

use crate::answer::{Graph, Unreadable};

/// A suffix tree is no deeper than its word is long.
pub(super) const DEEPEST_TREE: usize = 5_000;
const MOST_EDGES: usize = 200_000;

/// Whether people write this for the root.
pub(super) fn names_root(text: &str) -> bool {
    let bare = text.trim_matches(|c: char| "()[]\"':*. ".contains(c)).to_lowercase();
    ["", "root", "r", "start", "ε", "eps", "λ", "0", "q0", "o", "•", "●", "○"].contains(&&*bare)
}

pub(super) fn too_deep() -> Unreadable {
    Unreadable::over_limit(format!("The tree is nested past the limit of {DEEPEST_TREE} levels."))
}

/// The root is node 0.
#[derive(Default)]
pub(super) struct Sprout {
    arcs: Vec<(usize, String, usize)>,
    marked: Vec<usize>,
}

impl Sprout {
    /// Adds an edge, and gives the node at its end.
    pub fn grow(&mut self, parent: usize, label: &str, accepts: bool) -> Result<usize, Unreadable> {
        let node = self.arcs.len() + 1;
        if node > MOST_EDGES {
            let reason = format!("The tree is past the limit of {MOST_EDGES} edges.");
            return Err(Unreadable::over_limit(reason));
        }
        self.arcs.push((parent, label.to_owned(), node));
        self.marked.extend(accepts.then_some(node));
        Ok(node)
    }

    /// Where any node is marked, the leaves go without saying.
    pub fn finish(self) -> Graph {
        let mut graph = Graph::numbered(self.arcs.len() + 1, [], self.arcs);
        let all = self.marked.iter().copied().chain(graph.leaves());
        let all: std::collections::BTreeSet<usize> = all.collect();
        graph.accept = (!self.marked.is_empty()).then(|| all.into_iter().collect());
        graph
    }
}
