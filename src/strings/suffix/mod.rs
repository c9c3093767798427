//! Suffix arrays, suffix trees and suffix automata.

pub(crate) mod array;
pub(crate) mod automaton;
pub(crate) mod doubling;
pub(crate) mod repeats;
pub(crate) mod skew;
pub(crate) mod tree;

/// Brute-force definitions that the tests of this folder share.
#[cfg(test)]
mod plain {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    pub fn words(longest: usize) -> impl Strategy<Value = Vec<u32>> {
        (1..4u32).prop_flat_map(move |letters| proptest::collection::vec(0..letters, 1..=longest))
    }

    pub fn order(word: &[u32]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..word.len()).collect();
        order.sort_by_key(|&start| &word[start..]);
        order
    }

    pub fn substrings(word: &[u32]) -> BTreeSet<&[u32]> {
        (1..=word.len()).flat_map(|length| word.windows(length)).collect()
    }

    pub fn starts(part: &[u32], word: &[u32]) -> Vec<usize> {
        (0..=word.len()).filter(|&start| word[start..].starts_with(part)).collect()
    }
}
