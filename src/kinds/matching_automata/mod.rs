//! The automata that search for one pattern or for a dictionary.

mod construction;
mod dictionary_steps;
pub(super) mod drawing;
mod earlier;
pub(super) mod machine;
pub(super) mod mistakes;
mod numbering;
mod run_steps;

mod dictionary_automaton;
mod dictionary_matches;
mod failure_links;
mod run;
mod sma_arcs;
mod sma_table;
mod trie;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Matching automata", kinds: KINDS };

static KINDS: &[&Kind] = &[
    &sma_table::KIND,
    &sma_arcs::KIND,
    &run::OF_PATTERN,
    &trie::KIND,
    &failure_links::KIND,
    &dictionary_automaton::KIND,
    &run::OF_DICTIONARY,
    &dictionary_matches::KIND,
];
