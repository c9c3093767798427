//! Suffix tries, suffix trees and suffix automata, and what is read off them.

mod counting;
mod distinct_substrings;
mod trie_size;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Suffix structures", kinds: KINDS };

static KINDS: &[&Kind] = &[&trie_size::KIND, &distinct_substrings::KIND];
