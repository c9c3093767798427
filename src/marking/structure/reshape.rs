//! Mending the faults that leave the words right: edges not split or not joined, and states that
//! should be one. Counted arc by arc, each of them would look like several mistakes.

use std::collections::{BTreeMap, VecDeque};

use super::shape::Shape;
use crate::answer::{Graph, GraphArc};

/// Splitting copies labels, so a tree with more bytes in its labels is compared as it stands.
const MOST_LABEL_BYTES: usize = 200_000;

/// States and arcs are the student's own, unless said otherwise.
#[derive(Clone, Debug)]
pub(super) enum Repair {
    /// These arcs run past the reference's `node`. They now pass through `state`, which may be new.
    Split { arcs: Vec<usize>, node: usize, state: usize, above: usize },
    /// These states have one child and lie inside the reference's arc `edge`.
    Join { states: Vec<usize>, edge: usize },
    /// Both stand for the reference's `node`. An arc from `above` led to the dropped one.
    Merge { kept: usize, dropped: usize, node: usize, above: usize },
}

/// The student's graph after the repairs. Its states keep their indexes; new ones come last.
pub(super) struct Reshaped {
    pub shape: Shape,
    /// For each arc, the student's arc that it comes from.
    pub origins: Vec<usize>,
    pub repairs: Vec<Repair>,
}

impl Reshaped {
    pub fn untouched(own: &Shape) -> Self {
        Self { shape: own.clone(), origins: (0..own.graph.arcs.len()).collect(), repairs: vec![] }
    }

    /// Walks down both trees, and gives each edge the reference's length where the letters agree.
    pub fn tree(own: &Shape, right: &Shape) -> Self {
        if own.graph.arcs.iter().map(|arc| arc.label.len()).sum::<usize>() > MOST_LABEL_BYTES {
            return Self::untouched(own);
        }
        let mut draft = Draft::of(own);
        let mut waiting = VecDeque::from([(own.root, right.root)]);
        while let Some((state, node)) = waiting.pop_front() {
            for &edge in &right.leaving[node] {
                let below = draft.fit(state, right, edge);
                waiting.extend(below.map(|below| (below, right.arc(edge).to)));
            }
        }
        draft.finish()
    }

    pub fn automaton(own: &Shape, right: &Shape) -> Self {
        Self::merging(own, &own.followed_in(right))
    }

    /// Merges the states that have the same future and stand for the same node.
    pub fn merging(own: &Shape, nodes: &[Option<usize>]) -> Self {
        let mut draft = Draft::of(own);
        let (mut kept_for, mut known) = ((0..own.len()).collect::<Vec<_>>(), BTreeMap::new());
        for state in own.bottom_up() {
            let Some(node) = nodes[state].filter(|_| own.is_used(state)) else { continue };
            let future: Vec<_> =
                own.arcs_from(state).map(|it| (&it.label, kept_for[it.to])).collect();
            let kept = *known.entry((node, own.accepts[state], future)).or_insert(state);
            if kept != state {
                kept_for[state] = kept;
                draft.leaving[state].clear();
                draft.note_merge(kept, state, node);
            }
        }
        draft.leaving.iter_mut().flatten().for_each(|arc| arc.to = kept_for[arc.to]);
        draft.repairs.reverse();
        draft.finish()
    }
}

#[derive(Clone)]
struct DraftArc {
    label: String,
    to: usize,
    origin: usize,
}

struct Draft<'a> {
    own: &'a Shape,
    leaving: Vec<Vec<DraftArc>>,
    accepts: Vec<Option<bool>>,
    repairs: Vec<Repair>,
}

impl<'a> Draft<'a> {
    fn of(own: &'a Shape) -> Self {
        let arc = |&origin: &usize| {
            let GraphArc { label, to, .. } = own.arc(origin).clone();
            DraftArc { label, to, origin }
        };
        let leaving = own.leaving.iter().map(|arcs| arcs.iter().map(arc).collect()).collect();
        Self { own, leaving, accepts: own.accepts.clone(), repairs: Vec::new() }
    }

    fn note_merge(&mut self, kept: usize, dropped: usize, node: usize) {
        let above = self.own.entering[dropped].first().map_or(dropped, |&it| self.own.arc(it).from);
        self.repairs.push(Repair::Merge { kept, dropped, node, above });
    }

    /// Only such states are reshaped, which also keeps the walk out of cycles.
    fn has_one_parent(&self, state: usize) -> bool {
        state != self.own.root && self.own.entering[state].len() == 1
    }

    /// Makes the state's arcs along the reference's `edge` into that one edge, and gives its end.
    fn fit(&mut self, above: usize, right: &Shape, edge: usize) -> Option<usize> {
        let GraphArc { label, to: node, .. } = right.arc(edge);
        let (mut exact, mut longer, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for mut arc in std::mem::take(&mut self.leaving[above]) {
            let is_child = arc.to < self.own.len() && self.has_one_parent(arc.to);
            if is_child {
                self.join(&mut arc, label, edge);
            }
            let goes_on = |rest: &str| {
                let first = rest.chars().next();
                right.arcs_from(*node).any(|onward| onward.label.chars().next() == first)
            };
            match arc.label.strip_prefix(label.as_str()).filter(|_| is_child) {
                Some("") => exact.push(arc),
                Some(rest) if goes_on(rest) => longer.push(DraftArc { label: rest.into(), ..arc }),
                _ => others.push(arc),
            }
        }
        self.leaving[above] = others;
        let origin = exact.first().or(longer.first())?.origin;
        let state = exact.first().map_or(self.leaving.len(), |arc| arc.to);
        if exact.is_empty() {
            self.leaving.push(Vec::new());
            self.accepts.push(None);
        }
        for dropped in exact.iter().skip(1).map(|arc| arc.to) {
            let moved = std::mem::take(&mut self.leaving[dropped]);
            self.leaving[state].extend(moved);
            self.accepts[state] = self.accepts[state].max(self.accepts[dropped]);
            self.note_merge(state, dropped, *node);
        }
        if !longer.is_empty() {
            let arcs = longer.iter().map(|arc| arc.origin).collect();
            self.repairs.push(Repair::Split { arcs, node: *node, state, above });
            self.leaving[state].extend(longer);
        }
        self.leaving[above].push(DraftArc { label: label.clone(), to: state, origin });
        Some(state)
    }

    /// Lengthens an arc that stops inside `label` at a state with one child.
    fn join(&mut self, arc: &mut DraftArc, label: &str, edge: usize) {
        let mut states = Vec::new();
        while arc.label.len() < label.len() && label.starts_with(&arc.label) {
            let [onward] = &self.leaving[arc.to][..] else { break };
            if !self.has_one_parent(onward.to) {
                break;
            }
            let onward = onward.clone();
            self.leaving[arc.to].clear();
            states.push(std::mem::replace(&mut arc.to, onward.to));
            arc.label += &onward.label;
        }
        if !states.is_empty() {
            self.repairs.push(Repair::Join { states, edge });
        }
    }

    fn finish(self) -> Reshaped {
        let (mut names, states) = (self.own.graph.names.clone(), self.leaving.len());
        names.resize(states, String::new());
        let mut origin_of = BTreeMap::new();
        for (from, arcs) in self.leaving.into_iter().enumerate() {
            for DraftArc { label, to, origin } in arcs {
                origin_of.insert(GraphArc { from, label, to }, origin);
            }
        }
        let (arcs, origins) = origin_of.into_iter().unzip();
        let starts = vec![self.own.root];
        let mut shape = Shape::new(Graph { names, starts, accept: None, arcs }, false);
        let is_accepting = |&q: &usize| self.accepts[q] == Some(true) && shape.is_used(q);
        shape.graph.accept = Some((0..states).filter(is_accepting).collect());
        shape.graph.starts.clone_from(&self.own.graph.starts);
        shape.accepts = self.accepts;
        Reshaped { shape, origins, repairs: self.repairs }
    }
}
