//! Sorting suffixes by pairs of ranks: by doubling, and one suffix at a time.

use super::array::{lcp_array, suffix_array};

/// Equal keys get equal ranks, and the ranks run from 0 with no gap.
pub(crate) fn dense_ranks<K: Ord>(keys: &[K]) -> Vec<usize> {
    let mut sorted: Vec<&K> = keys.iter().collect();
    sorted.sort_unstable();
    sorted.dedup();
    keys.iter().map(|key| sorted.partition_point(|&other| other < key)).collect()
}

/// Each rank with the one `shift` places later; none past the end, which sorts first.
pub(crate) fn pairs(ranks: &[usize], shift: usize) -> Vec<(usize, Option<usize>)> {
    (0..ranks.len()).map(|i| (ranks[i], ranks.get(i + shift).copied())).collect()
}

/// The ranks of the first `length` letters at each position.
#[derive(Clone, Debug)]
pub(crate) struct Round {
    pub length: usize,
    pub ranks: Vec<usize>,
}

impl Round {
    /// Whether all ranks differ, so that longer factors change nothing.
    pub fn is_final(&self) -> bool {
        self.ranks.contains(&(self.ranks.len() - 1))
    }
}

/// The rounds for the lengths 1, 2, 4, ... until all ranks differ or `longest` is reached. A last
/// round that may not double joins two factors that overlap.
pub(crate) fn rounds(word: &[u32], longest: usize) -> impl Iterator<Item = Round> {
    let mut last: Option<Round> = None;
    std::iter::from_fn(move || {
        last = Some(match &last {
            None => Round { length: 1, ranks: dense_ranks(word) },
            Some(round) if round.length >= longest || round.is_final() => return None,
            Some(round) => {
                let length = longest.min(2 * round.length);
                Round { length, ranks: dense_ranks(&pairs(&round.ranks, length - round.length)) }
            }
        });
        last.clone()
    })
}

/// The ranks of the first `length` letters at each position, in linear time for any length.
pub(crate) fn factor_ranks(word: &[u32], length: usize) -> Vec<usize> {
    let order = suffix_array(word);
    let (mut ranks, mut rank) = (vec![0; word.len()], 0);
    for (&start, common) in order.iter().zip(lcp_array(word, &order)).skip(1) {
        rank += usize::from(common < length);
        ranks[start] = rank;
    }
    ranks
}

/// One suffix joins the shorter ones, which are in order already.
#[derive(Clone, Debug)]
pub(crate) struct Joining {
    pub start: usize,
    /// The rank, before this step, of the suffix that follows its first letter.
    pub rest_rank: Option<usize>,
    pub place: usize,
    /// The order after this step.
    pub order: Vec<usize>,
}

/// Sorts from the shortest suffix to the longest. A suffix is the pair of its first letter and
/// the rank of the rest, so one comparison of pairs compares two suffixes.
pub(crate) fn one_at_a_time(word: &[u32]) -> impl Iterator<Item = Joining> {
    let (mut order, mut ranks) = (Vec::<usize>::new(), vec![0; word.len()]);
    (0..word.len()).rev().map(move |start| {
        let pair = |start: usize| (word[start], ranks.get(start + 1).copied());
        let (rest_rank, place) = (pair(start).1, order.partition_point(|&i| pair(i) < pair(start)));
        order.insert(place, start);
        for (rank, &start) in order.iter().enumerate().skip(place) {
            ranks[start] = rank;
        }
        Joining { start, rest_rank, place, order: order.clone() }
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::super::array::inverse;
    use super::super::plain;
    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(96))]

        #[test]
        fn ranks_count_the_smaller_factors(word in plain::words(18), length in 1..20usize) {
            let factor = |i: usize| &word[i..word.len().min(i + length)];
            let all: BTreeSet<&[u32]> = (0..word.len()).map(factor).collect();
            let ranks: Vec<usize> =
                (0..word.len()).map(|i| all.iter().filter(|&&f| f < factor(i)).count()).collect();
            prop_assert_eq!(&factor_ranks(&word, length), &ranks);
            prop_assert_eq!(rounds(&word, length).last().unwrap().ranks, ranks);
        }

        #[test]
        fn both_methods_sort_the_suffixes(word in plain::words(24)) {
            let order = plain::order(&word);
            prop_assert_eq!(&inverse(&rounds(&word, usize::MAX).last().unwrap().ranks), &order);
            prop_assert_eq!(one_at_a_time(&word).last().unwrap().order, order);
        }
    }
}
