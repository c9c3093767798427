//! What a reader relies on, measured on the finished geometry with finer samples than it uses.

use proptest::prelude::*;

use super::geometry::{Point, Rect};
use super::{Arrow, Drawing, as_table};
use crate::document::{Block, Diagram, Layout, Mark, code};
use crate::testing::seeded;

fn trace(arrow: &Arrow) -> Vec<Point> {
    let line = arrow.curves.iter().flat_map(|c| (0..=90).map(|i| c.at(f64::from(i) / 90.0)));
    line.chain(arrow.head).collect()
}

fn distance(rect: Rect, trace: &[Point]) -> f64 {
    trace.iter().map(|&p| rect.gap_to(p)).fold(f64::MAX, f64::min)
}

fn assert_legible(drawing: &Drawing) {
    let traces: Vec<Vec<Point>> = drawing.arrows.iter().map(trace).collect();
    for (at, state) in drawing.states.iter().enumerate() {
        let others = drawing.states[..at].iter();
        assert!(others.into_iter().all(|o| o.pill.bounds().gap(state.pill.bounds()) > 4.0));
        let nearest = traces.iter().flatten().map(|&p| state.pill.gap_to(p)).fold(9.0, f64::min);
        assert!(nearest > -0.5, "a line runs through state {at}");
    }
    assert!(traces.iter().flatten().all(|&p| drawing.bounds.gap_to(p) == 0.0));
    for (at, arrow) in drawing.arrows.iter().enumerate() {
        let Some(label) = &arrow.label else { continue };
        let (rect, text) = (label.rect, &label.text);
        let own = distance(rect, &traces[at]);
        assert!((0.5..6.0).contains(&own), "{text} is {own} from its arrow");
        assert!(drawing.states.iter().all(|state| state.pill.core().gap(rect) > state.pill.radius));
        for (index, other) in drawing.arrows.iter().enumerate().filter(|(index, _)| *index != at) {
            assert!(other.label.as_ref().is_none_or(|other| other.rect.gap(rect) > 2.0));
            // A link has no label, so none can be taken for its own.
            let least = if other.dashed && other.label.is_none() { 0.0 } else { own + 2.0 };
            assert!(distance(rect, &traces[index]) > least, "{text} is by arrow {index}");
        }
    }
}

/// Every edge is an arrow from its source to its target that bears its label.
fn assert_faithful(diagram: &Diagram, drawing: &Drawing) {
    let touches = |node: usize, p: Point| drawing.states[node].pill.gap_to(p).abs() < 1.5;
    for edge in &diagram.edges {
        let shows = |arrow: &Arrow| {
            let text = arrow.label.as_ref().map_or("", |label| &label.text);
            touches(edge.from, arrow.curves[0].0[0])
                && touches(edge.to, arrow.head[0])
                && (arrow.dashed, arrow.mark) == (edge.dashed, edge.mark)
                && text.split(',').any(|label| label.starts_with(&edge.label))
        };
        assert!(drawing.arrows.iter().any(shows), "{edge:?} is not drawn");
    }
}

fn drawn(diagram: &Diagram) -> Drawing {
    let drawing = Drawing::of(diagram).unwrap_or_else(|| panic!("not drawn: {diagram:?}"));
    assert_legible(&drawing);
    assert_faithful(diagram, &drawing);
    drawing
}

fn states(layout: Layout, count: usize) -> Diagram {
    let mut diagram = Diagram::new(layout, "");
    for state in 0..count {
        let node = diagram.node(state);
        (node.start, node.accepting) = (state == 0, state + 1 == count);
    }
    diagram
}

/// The automata and trees below are built from their definitions, not by the solvers.
fn matching_automaton(pattern: &str) -> Diagram {
    let mut diagram = states(Layout::Row, pattern.len() + 1);
    for (state, letter) in (0..=pattern.len()).flat_map(|q| ['a', 'b', 'c'].map(|a| (q, a))) {
        let read = format!("{}{letter}", &pattern[..state]);
        if let Some(to) = (1..=pattern.len()).rfind(|&k| read.ends_with(&pattern[..k])) {
            diagram.edge(state, letter, to);
        }
    }
    diagram
}

/// The tree of the prefixes of `words`, with links. If `is_compact`, only of forks and leaves.
fn linked_tree(words: &[&str], is_compact: bool) -> Diagram {
    let mut all: Vec<&str> = words.iter().flat_map(|w| (0..=w.len()).map(|k| &w[..k])).collect();
    all.sort_unstable();
    all.dedup();
    let children =
        |u: &str| all.iter().filter(|v| v.len() == u.len() + 1 && v.starts_with(u)).count();
    let kept: Vec<&str> =
        all.iter().copied().filter(|u| !is_compact || u.is_empty() || children(u) != 1).collect();
    let mut diagram = Diagram::new(Layout::Tree, "");
    for (at, word) in kept.iter().enumerate() {
        let node = diagram.node(at);
        node.accepting = !is_compact && words.contains(word);
        if let Some(parent) = kept[..at].iter().rposition(|u| word.starts_with(u)) {
            diagram.edge(parent, &word[kept[parent].len()..], at);
        }
        let link = (1..=word.len()).find_map(|k| kept.iter().position(|u| *u == &word[k..]));
        if let Some(link) = link.filter(|_| !is_compact || children(word) > 0) {
            diagram.link(at, link);
        }
    }
    diagram
}

fn suffix_tree(word: &str) -> Diagram {
    let word = format!("{word}$");
    linked_tree(&(0..word.len()).map(|k| &word[k..]).collect::<Vec<_>>(), true)
}

fn suffix_automaton(word: &str, has_links: bool) -> Diagram {
    let ends = |u: &str| (0..=word.len()).filter(|&k| word[..k].ends_with(u)).collect::<Vec<_>>();
    let mut classes = vec![(ends(""), String::new())];
    let (mut arcs, mut at) = (Vec::new(), 0);
    while at < classes.len() {
        for letter in ['a', 'b', 'c'] {
            let factor = format!("{}{letter}", classes[at].1);
            let class = ends(&factor);
            if !class.is_empty() {
                let known = classes.iter().position(|(other, _)| *other == class);
                arcs.push((at, letter, known.unwrap_or(classes.len())));
                classes.extend(known.is_none().then_some((class, factor)));
            }
        }
        at += 1;
    }
    let mut diagram = states(Layout::Spine, classes.len());
    for (from, letter, to) in arcs {
        diagram.edge(from, letter, to);
    }
    for (at, (class, shortest)) in classes.iter().enumerate() {
        diagram.nodes[at].accepting = class.contains(&word.len());
        if has_links && at > 0 {
            let link = classes.iter().position(|(other, _)| *other == ends(&shortest[1..]));
            diagram.link(at, link.unwrap());
        }
    }
    diagram
}

fn automaton(size: usize, targets: &[usize]) -> Diagram {
    let mut diagram = states(Layout::General, size);
    for (arc, target) in targets.iter().enumerate().take(2 * size) {
        diagram.edge(arc / 2, ['a', 'b'][arc % 2], target % size);
    }
    diagram
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn matching_automata_lie_in_a_row(pattern in "[aab]{1,10}c?a?") {
        let centres: Vec<Point> =
            drawn(&matching_automaton(&pattern)).states.iter().map(|s| s.pill.centre).collect();
        prop_assert!(centres.windows(2).all(|pair| pair[0].x < pair[1].x && pair[0].y == pair[1].y));
    }

    #[test]
    fn children_keep_their_order(words in prop::collection::vec("[abc]{1,5}", 1..5), word in "[abc]{1,11}") {
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        for diagram in [linked_tree(&words, false), suffix_tree(&word)] {
            let drawing = drawn(&diagram);
            let solid: Vec<_> = diagram.edges.iter().filter(|edge| !edge.dashed).collect();
            for (a, b) in solid.iter().flat_map(|a| solid.iter().map(move |b| (a, b))) {
                let row = |node: usize| drawing.states[node].pill.centre.y;
                prop_assert!(a.from != b.from || a.label >= b.label || row(a.to) < row(b.to));
            }
        }
    }

    #[test]
    fn a_suffix_automaton_has_its_word_along_the_spine(word in "[ab]{1,8}c?", has_links: bool) {
        let drawing = drawn(&suffix_automaton(&word, has_links));
        let on_spine = drawing.states.iter().filter(|state| state.pill.centre.y == 0.0);
        prop_assert_eq!(on_spine.count(), word.len() + 1);
    }

    #[test]
    fn automata_of_exam_size_are_drawn(size in 1..=9_usize, targets in prop::array::uniform18(0..2520_usize)) {
        drawn(&automaton(size, &targets));
    }

    #[test]
    fn any_graph_is_legible_or_not_drawn(
        layout in prop::sample::select(&[Layout::Row, Layout::Tree, Layout::Spine, Layout::General]),
        labels in prop::collection::vec("[a-z]{0,6}", 1..8),
        edges in prop::collection::vec((0..8_usize, "[xyz]{1,4}", 0..8_usize, any::<bool>()), 0..14),
    ) {
        let mut diagram = Diagram::new(layout, "");
        for label in &labels {
            diagram.node(label).start = label.len() == 1;
        }
        for (from, label, to, dashed) in edges {
            diagram.edge(from % labels.len(), label, to % labels.len()).dashed = dashed;
        }
        if let Some(drawing) = Drawing::of(&diagram) {
            assert_legible(&drawing);
            assert_faithful(&diagram, &drawing);
        }
    }
}

#[test]
fn the_textbook_examples_are_drawn() {
    drawn(&matching_automaton("ababaca"));
    drawn(&linked_tree(&["aa", "abaaa", "abab"], false));
    drawn(&suffix_tree("mississippi"));
    drawn(&suffix_automaton("ababbba", true));
}

#[test]
fn a_large_diagram_gives_way_to_its_table() {
    let diagram = matching_automaton(&"ab".repeat(20));
    assert!(Drawing::of(&diagram).is_none());
    let [_, Block::Table(table)] = &as_table(&diagram).blocks[..] else { panic!("no table") };
    let row: Vec<String> = table.rows[41].iter().map(|cell| cell.text.plain()).collect();
    assert_eq!(row, ["40", "39", "", "accepting"]);
}

#[test]
fn a_caption_names_the_heavy_line_that_stands_for_a_star() {
    let mut diagram = matching_automaton("a");
    diagram.caption = format!("For {}; * marks the path", code("a * b")).into();
    diagram.edges[0].mark = Mark::Focus;
    assert_eq!(drawn(&diagram).caption.plain(), "For a * b; a heavy line marks the path");
}

#[test]
fn a_chain_of_states_lies_in_a_row_in_the_order_of_the_chain() {
    let drawing = drawn(&automaton(4, &[2, 0, 2, 0, 2, 3, 1, 0]));
    let [a, b, c, d] = [0, 2, 3, 1].map(|state| drawing.states[state].pill.centre);
    assert!(a.x < b.x && b.x < c.x && c.x < d.x && [a, b, c].iter().all(|p| p.y == d.y));
}
