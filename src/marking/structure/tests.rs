use proptest::prelude::*;

use super::*;
use crate::answer::{AutomatonForm, TreeForm};
use crate::document::Layout;
use crate::strings::Alphabet;
use crate::strings::suffix::automaton::SuffixAutomaton;
use crate::strings::suffix::tree::SuffixTree;

const BANANA: &str = "$, a($, na($, na$)), banana$, na($, na$)";

/// The suffix automaton of abb.
const ABB: &str = "start 0; accept 3 4; 0 a 1; 1 b 2; 2 b 3; 0 b 4; 4 b 3";

fn tree_form(words: &[&str]) -> Form {
    let words: Vec<String> = words.iter().map(|word| word.to_string()).collect();
    Form::Tree(TreeForm { alphabet: Alphabet::of(words.concat().chars()), words, index_base: 0 })
}

fn automaton_form() -> Form {
    Form::Automaton(AutomatonForm { alphabet: Alphabet::of("abc".chars()), layout: Layout::Spine })
}

fn judged(form: &Form, given: &str, expected: &str) -> Judgement {
    let graph = |text: &str| form.read(&text.into()).unwrap().value.as_graph().unwrap().clone();
    compare(form, &graph(given), &graph(expected), true)
}

fn assert_one_mistake(judgement: &Judgement, code: &str, phrases: &[&str]) {
    let message = judgement.findings[0].message.plain();
    assert_eq!((judgement.mistakes, judgement.findings[0].code), (1, code), "{message}");
    assert!(phrases.iter().all(|phrase| message.contains(phrase)), "{message}");
    assert!((0.7..1.0).contains(&judgement.credit), "{}: {message}", judgement.credit);
}

#[test]
fn a_fault_in_a_tree_is_told_by_its_words() {
    let cases: [(&str, &str, &[&str]); 7] = [
        (
            "$, a($, na($, na$)), banana$, nana$",
            "edge-not-split",
            &["edge nana$", "should split after na", "suffix na$ is missing"],
        ),
        ("$, a($, na($, na$)), banana$, nana$, na$", "edge-not-split", &["should split after na"]),
        ("$, a($, na($, na$)), na($, na$)", "missing-edge", &["suffix banana$ is missing"]),
        (
            "$, a($, n(a($, na$))), banana$, na($, na$)",
            "needless-node",
            &["node an neither branches"],
        ),
        ("$, a($, nn($, na$)), banana$, na($, na$)", "wrong-label", &["should read na"]),
        (
            "$, a($, na($, na$)), banana$, na($, na$, b$)",
            "extra-edge",
            &["no suffix starts with nab$"],
        ),
        ("$, a($, na($, na$), banana$), na($, na$)", "wrong-source", &["should leave the root"]),
    ];
    for (given, code, phrases) in cases {
        assert_one_mistake(&judged(&tree_form(&["banana$"]), given, BANANA), code, phrases);
    }
}

#[test]
fn faults_of_different_sorts_are_counted_apart() {
    let given = "$, a($, nn($, na$)), banana$, nana$, na$";
    assert_eq!(judged(&tree_form(&["banana$"]), given, BANANA).mistakes, 2);
}

#[test]
fn a_fault_in_an_automaton_is_told_by_end_positions() {
    let cases: [(&str, &str, &[&str]); 4] = [
        (
            "start 0; accept 3 4 5; 0 a 1; 1 b 2; 2 b 3; 0 b 4; 4 b 5",
            "states-not-merged",
            &["same end positions"],
        ),
        (
            "start 0; accept 2 3; 0 a 1; 1 b 2; 2 b 3; 0 b 2",
            "missing-state",
            &["a state that you lack"],
        ),
        (
            "start 0; accept 3 4; 0 a 1; 1 b 2; 2 b 3; 0 b 4",
            "missing-arc",
            &["suffix bb is missing"],
        ),
        (
            "start 0; accept 3; 0 a 1; 1 b 2; 2 b 3; 0 b 4; 4 b 3",
            "wrong-accepting",
            &["b is a suffix"],
        ),
    ];
    for (given, code, phrases) in cases {
        assert_one_mistake(&judged(&automaton_form(), given, ABB), code, phrases);
    }
    assert_eq!(judged(&automaton_form(), cases[1].0, ABB).counterexample.unwrap(), "ab");
    assert_eq!(judged(&automaton_form(), cases[0].0, ABB).counterexample, None);
}

#[test]
fn the_start_may_accept_or_not_and_a_tree_need_mark_nothing() {
    assert!(judged(&automaton_form(), &ABB.replace("accept", "accept 0"), ABB).is_right());
    let (form, trie) = (tree_form(&["a", "ab", "bab"]), "a*(b), b(a(b))");
    assert!(judged(&form, "b(a(b)), a(b)", trie).is_right());
    let misplaced = judged(&form, "a(b*), b(a(b))", trie);
    assert_one_mistake(&misplaced, "wrong-accepting", &["a is one of the words"]);
}

#[test]
fn writing_out_the_words_earns_a_fifth_at_most() {
    let star = "$, a$, ana$, anana$, banana$, na$, nana$";
    for guess in [star, "banana$", "$, a, b, n"] {
        assert!(judged(&tree_form(&["banana$"]), guess, BANANA).credit <= 0.2, "{guess}");
    }
    for guess in ["start 0; accept 3; 0 a 1; 1 b 2; 2 b 3", "start 0; accept 0; 0 a 0; 0 b 0"] {
        assert!(judged(&automaton_form(), guess, ABB).credit <= 0.2, "{guess}");
    }
}

fn spelled(letters: &[u32]) -> String {
    letters.iter().map(|&letter| char::from(b'a' + letter as u8)).collect()
}

fn structures(word: &[u32]) -> [(Form, Graph); 2] {
    let (automaton, tree) = (SuffixAutomaton::of(word), SuffixTree::of(word));
    let states = automaton.states.len();
    let arcs = (0..states)
        .flat_map(|from| automaton.arcs_from(from).map(move |(a, to)| (from, spelled(&[a]), to)));
    let edges =
        (1..tree.nodes.len()).map(|it| (tree.nodes[it].parent, spelled(&word[tree.edge(it)]), it));
    let ends = (0..tree.nodes.len()).filter(|&node| tree.nodes[node].ends_suffix);
    [
        (automaton_form(), Graph::numbered(states, automaton.suffix_path(automaton.last), arcs)),
        (tree_form(&[&spelled(word)]), Graph::numbered(tree.nodes.len(), ends, edges)),
    ]
}

/// The graph with its states and arcs in the opposite order.
fn renamed(graph: &Graph) -> Graph {
    let other = |state: &usize| graph.names.len() - 1 - state;
    let arcs = graph.arcs.iter().rev().map(|it| (other(&it.from), it.label.clone(), other(&it.to)));
    let renamed = Graph::numbered(graph.names.len(), graph.accepting().iter().map(other), arcs);
    Graph { starts: vec![other(&0)], ..renamed }
}

fn damaged(graph: &Graph, (how, arc, state): (u8, usize, usize)) -> Graph {
    let mut graph = graph.clone();
    let (arc, state) = (arc % graph.arcs.len(), state % graph.names.len());
    match how {
        0 => drop(graph.arcs.remove(arc)),
        1 => graph.arcs[arc].to = state,
        2 => graph.arcs[arc].from = state,
        3 => graph.arcs[arc].label = spelled(&[state as u32 % 3]),
        _ => graph.arcs.push(crate::answer::GraphArc { to: state, ..graph.arcs[arc].clone() }),
    }
    graph
}

#[test]
fn every_misdirected_arc_of_an_automaton_is_one_mistake() {
    for word in [&[0, 0, 1, 1, 0, 1, 1][..], &[0, 1, 0, 1, 1, 1, 0], &[0, 1, 1, 2, 1, 2]] {
        let [(form, right), _] = structures(word);
        for (arc, to) in
            (0..right.arcs.len()).flat_map(|arc| (0..right.names.len()).map(move |to| (arc, to)))
        {
            let judgement = compare(&form, &damaged(&right, (1, arc, to)), &right, false);
            assert_eq!(
                judgement.mistakes,
                usize::from(to != right.arcs[arc].to),
                "{word:?} {arc} {to}"
            );
            assert!(judgement.credit >= 0.7);
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(400))]

    #[test]
    fn one_wrong_arc_keeps_70_per_cent(
        word in proptest::collection::vec(0..3u32, 5..14),
        damage in (0..5u8, 0..999usize, 0..999usize),
    ) {
        for (form, right) in structures(&word) {
            prop_assert!(same(&form, &renamed(&right), &right));
            let wrong = damaged(&right, damage);
            let is_changed = right.arcs.iter().any(|arc| !wrong.arcs.contains(arc))
                || wrong.arcs.iter().any(|arc| !right.arcs.contains(arc));
            let judgement = compare(&form, &renamed(&wrong), &right, true);
            prop_assert_eq!(judgement.is_right(), !is_changed);
            prop_assert!(judgement.credit >= 0.7, "{:?} {:?}", wrong, judgement.findings);
        }
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(16))]

    #[test]
    fn any_wrong_graph_is_told_why(
        word in proptest::collection::vec(0..3u32, 7..10),
        damages in proptest::collection::vec((0..5u8, 0..999usize, 0..999usize), 2..7),
    ) {
        for (form, right) in structures(&word) {
            let wrong = damages.iter().fold(right.clone(), |graph, &damage| damaged(&graph, damage));
            for (given, expected) in [(&wrong, &right), (&right, &wrong)] {
                let judgement = compare(&form, given, expected, true);
                prop_assert!(judgement.is_right() != judgement.findings.first().is_some_and(|it| it.hint.is_some()));
            }
        }
    }
}
