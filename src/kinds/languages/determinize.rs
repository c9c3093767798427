//! The subset construction.

use super::automaton_key::{Design, Task};
use super::setting::{self, ALPHABET, AUTOMATON, COMPLETE, PLUS};
use super::steps::{Working, lettered};
use crate::answer::Graph;
use crate::automata::{Language, Nfa};
use crate::kinds::Kind;
use crate::marking::language::{Mistaken, Origin, Rules, mistakes};

pub(super) static KIND: Kind = Kind {
    name: "determinize",
    aliases: &["determinise"],
    summary: "a DFA for a given NFA (subset construction)",
    definition: "Any DFA with the language of the given automaton. The worked answer has a state for \
        each set of states that some word reaches, the empty set included.",
    keys: &[AUTOMATON, ALPHABET, COMPLETE, PLUS],
    example: "alphabet = \"ab\"\nlanguage = { start = 0, accept = [4], arcs = [[0, \"\", 1], [0, \"a\", 0], \
        [1, \"b\", 1], [1, \"b\", 2], [2, \"a\", 3], [2, \"b\", 3], [3, \"\", 4], [4, \"a\", 0]] }",
    mistakes: mistakes::IN_SUBSETS,
    builds_on: &["nfa"],
    draw: None,
    build: |keys| TASK.build(keys),
};

static TASK: Task = Task {
    title: "Subset construction",
    prepare: |target, rules| {
        let origin =
            Origin::ToDeterminize(setting::drawn(&target).map(|drawn| drawn.sketch.clone()));
        (target.with_mistakes(mistaken), Rules { origin, ..rules })
    },
    question: |design| match setting::drawn(&design.target) {
        Some(_) => "Use the subset construction to turn the automaton below into a DFA.".to_owned(),
        None => format!(
            "Take an NFA for {}, and use the subset construction to turn it into a DFA.",
            design.language()
        ),
    },
    hides_automaton: |_| false,
    solve,
    steps: |design| {
        Working::write(&design.target, |working| {
            working.determinized(&design.target.language).map(drop)
        })
    },
};

fn solve(design: &Design) -> Result<Graph, String> {
    let nfa = design.target.language.nfa(design.target.letters());
    let dfa = nfa.and_then(|nfa| nfa.subsets()).map_err(setting::too_large)?.dfa;
    Ok(Graph { names: lettered(dfa.len()), ..design.graph(&dfa.nfa()) })
}

pub(super) fn mistaken(language: &Language, _letters: usize) -> Mistaken {
    let Language::Automaton { sketch, .. } = language else { return Vec::new() };
    let nfa = sketch.nfa();
    let mut unfollowed = nfa.clone();
    unfollowed.arcs.iter_mut().for_each(|row| row.retain(|(label, _)| label.is_some()));

    // A fresh start with the old ones' arcs on letters, and none of their empty-word arcs.
    let mut unclosed = nfa.clone();
    let start = unclosed.add_state();
    unclosed.arcs[start] =
        nfa.starts.iter().flat_map(|&old| unfollowed.arcs[old].clone()).collect();
    unclosed.accepting[start] = nfa.any_accepts(&nfa.starts);
    unclosed.starts = vec![start];

    let unanimous = nfa.subsets().ok().map(|subsets| {
        let accepts =
            |set: &[usize]| !set.is_empty() && set.iter().all(|&state| nfa.accepting[state]);
        Nfa {
            accepting: subsets.sets.iter().map(|set| accepts(set)).collect(),
            ..subsets.dfa.nfa()
        }
    });
    let all = [
        (&mistakes::EMPTY_ARCS_IGNORED, Some(unfollowed)),
        (&mistakes::START_NOT_CLOSED, Some(unclosed)),
        (&mistakes::ALL_MUST_ACCEPT, unanimous),
    ];
    all.into_iter().filter_map(|(mistake, nfa)| Some((mistake, Language::of_nfa(&nfa?)))).collect()
}
