//! The tree in a diagram that asks for a tree's layout. A student's may be no tree at all.

use crate::document::{Diagram, Edge, Layout};

pub(super) struct Rooted<'a> {
    /// The solid edges out of each node, in their order.
    pub children: Vec<Vec<&'a Edge>>,
    pub entering: Vec<Option<&'a Edge>>,
    pub depth: Vec<usize>,
    pub preorder: Vec<usize>,
}

impl<'a> Rooted<'a> {
    pub fn of(diagram: &'a Diagram) -> Option<Self> {
        let size = diagram.nodes.len();
        if diagram.layout != Layout::Tree || size == 0 {
            return None;
        }
        let (mut children, mut entering) = (vec![Vec::new(); size], vec![None; size]);
        for edge in diagram.whole_edges().filter(|edge| !edge.dashed) {
            if edge.to == 0 || entering[edge.to].replace(edge).is_some() {
                return None;
            }
            children[edge.from].push(edge);
        }
        let (mut depth, mut preorder, mut stack) = (vec![0; size], Vec::new(), vec![0]);
        while let Some(node) = stack.pop() {
            preorder.push(node);
            for edge in children[node].iter().rev() {
                depth[edge.to] = depth[node] + 1;
                stack.push(edge.to);
            }
        }
        (preorder.len() == size).then_some(Self { children, entering, depth, preorder })
    }

    /// The word on the path from the root.
    pub fn path(&self, node: usize) -> String {
        let edges = std::iter::successors(self.entering[node], |edge| self.entering[edge.from]);
        let labels: Vec<&str> = edges.map(|edge| edge.label.as_str()).collect();
        labels.into_iter().rev().collect()
    }
}
