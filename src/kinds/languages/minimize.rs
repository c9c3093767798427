//! Minimising a DFA by refining partitions.

use super::automaton_key::{Design, Task};
use super::setting::{self, ALPHABET, AUTOMATON, PLUS};
use super::steps::Working;
use crate::automata::{Budget, Language};
use crate::kinds::Kind;
use crate::marking::language::{Mistaken, Origin, Rules, Target, mistakes};

/// Stopping early is tried after each of this many rounds.
const ROUNDS_TRIED: usize = 8;

pub(super) static KIND: Kind = Kind {
    name: "minimize",
    aliases: &["minimise"],
    summary: "the minimal DFA for a given automaton (partition refinement)",
    definition: "The DFA with the fewest states for the language of the given automaton, with or \
        without its dead state. Its states may have any names.",
    keys: &[AUTOMATON, ALPHABET, PLUS],
    example: r#"alphabet = "ab"
language = """
      a  b
-> A  B  C
   B  D  E
   C  A  C
   D  D  F
   E  G  H
   F  G  C
   G  I  E
   H  B  H
 * I  I  J
 * J  I  I
"""
"#,
    mistakes: mistakes::IN_MERGING,
    builds_on: &["determinize", "dfa"],
    draw: None,
    build: |keys| TASK.build(keys),
};

static TASK: Task = Task {
    title: "Minimal automaton",
    prepare: |target, rules| {
        let origin = states_to_start_from(&target).map_or(Origin::None, Origin::ToMinimize);
        (target.with_mistakes(stopped_early), Rules { minimal: true, origin, ..rules })
    },
    question: |design| format!("Give the minimal DFA for {}.", design.language()),
    hides_automaton: |_| false,
    solve: |design| {
        let nfa = design.minimal_dfa()?.nfa();
        Ok(design.graph(&if is_partial(design) { nfa.trimmed() } else { nfa }))
    },
    steps: |design| {
        Working::write(&design.target, |working| {
            let dfa = working.proved_minimal(&design.target.language)?;
            if is_partial(design) {
                working.drop_dead_state(&dfa);
            }
            Ok(())
        })
    },
};

/// A DFA that is given without its dead state is minimised without one.
fn is_partial(design: &Design) -> bool {
    setting::drawn(&design.target).map(|drawn| drawn.sketch.nfa()).is_some_and(|nfa| {
        nfa.is_deterministic() && nfa.all_arcs().count() < nfa.len() * nfa.letters
    })
}

/// The states of the given DFA, or of the one that the subset construction gives.
fn states_to_start_from(target: &Target) -> Option<usize> {
    let nfa = setting::drawn(target)?.sketch.nfa();
    if nfa.is_deterministic() {
        return Some(nfa.len());
    }
    let subsets = nfa.subsets_within(&mut Budget::for_comparison()).ok()?;
    Some(subsets.sets.iter().filter(|set| !set.is_empty()).count())
}

fn stopped_early(language: &Language, letters: usize) -> Mistaken {
    let Ok(subsets) = language.nfa(letters).and_then(|nfa| nfa.subsets()) else {
        return Vec::new();
    };
    let rounds = subsets.dfa.rounds().take(ROUNDS_TRIED);
    rounds
        .map(|round| {
            (&mistakes::STOPPED_EARLY, Language::of_nfa(&subsets.dfa.merged(&round).nfa()))
        })
        .collect()
}
