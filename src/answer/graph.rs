//! An automaton or a tree as someone wrote it, rules broken or not.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Value;
use crate::document::{Diagram, Layout, Text};

/// States are indexes into `names`, and every index held here is in range.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Graph {
    /// Distinct, and as the author knows the states.
    pub names: Vec<String>,
    /// One state, unless the author marked none or several.
    pub starts: Vec<usize>,
    /// `None` if the author did not say, which a tree allows.
    pub accept: Option<Vec<usize>>,
    pub arcs: Vec<GraphArc>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct GraphArc {
    pub from: usize,
    /// Letters in a row; empty for the empty word.
    pub label: String,
    pub to: usize,
}

impl Graph {
    /// A graph on the states 0, 1, 2, ... that starts at 0.
    pub fn numbered(
        states: usize,
        accept: impl IntoIterator<Item = usize>,
        arcs: impl IntoIterator<Item = (usize, String, usize)>,
    ) -> Self {
        Self {
            names: (0..states).map(|state| state.to_string()).collect(),
            starts: vec![0],
            accept: Some(accept.into_iter().collect()),
            arcs: arcs.into_iter().map(|(from, label, to)| GraphArc { from, label, to }).collect(),
        }
    }

    pub fn accepting(&self) -> &[usize] {
        self.accept.as_deref().unwrap_or_default()
    }

    /// For each state, the indexes of the arcs that leave it.
    pub fn arcs_from(&self) -> Vec<Vec<usize>> {
        let mut leaving = vec![Vec::new(); self.names.len()];
        for (index, arc) in self.arcs.iter().enumerate() {
            leaving[arc.from].push(index);
        }
        leaving
    }

    /// The states that an arc enters and none leaves.
    pub fn leaves(&self) -> impl Iterator<Item = usize> {
        let mut is_leaf = vec![false; self.names.len()];
        self.arcs.iter().for_each(|arc| is_leaf[arc.to] = true);
        self.arcs.iter().for_each(|arc| is_leaf[arc.from] = false);
        (0..is_leaf.len()).filter(move |&state| is_leaf[state])
    }

    /// The diagram's nodes and edges have the indexes of the states and arcs.
    pub fn diagram(&self, layout: Layout, caption: impl Into<Text>) -> Diagram {
        let mut diagram = Diagram::new(layout, caption);
        for name in &self.names {
            diagram.node(name);
        }
        for &state in &self.starts {
            diagram.nodes[state].start = true;
        }
        for &state in self.accepting() {
            diagram.nodes[state].accepting = true;
        }
        for arc in &self.arcs {
            diagram.edge(arc.from, if arc.label.is_empty() { "ε" } else { &arc.label }, arc.to);
        }
        diagram
    }

    /// A name prints as a number only where that loses nothing: `01` stays a string.
    fn name(&self, state: usize) -> Value {
        let name = &self.names[state];
        match name.parse::<i64>() {
            Ok(number) if number.to_string() == *name => Value::Number(number),
            _ => Value::word(name),
        }
    }
}

impl From<Graph> for Value {
    fn from(graph: Graph) -> Self {
        Value::Graph(Box::new(graph))
    }
}

impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = |states: &[usize]| Value::list(states.iter().map(|&state| self.name(state)));
        let mut map = serializer.serialize_map(None)?;
        match self.starts[..] {
            [start] => map.serialize_entry("start", &self.name(start))?,
            _ => map.serialize_entry("start", &names(&self.starts))?,
        }
        if let Some(accept) = &self.accept {
            map.serialize_entry("accept", &names(accept))?;
        }
        let arcs: Vec<_> = self
            .arcs
            .iter()
            .map(|arc| (self.name(arc.from), &arc.label, self.name(arc.to)))
            .collect();
        map.serialize_entry("arcs", &arcs)?;
        map.end()
    }
}
