//! Ways to line up a student's entries with the expected ones.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::answer::Value;

/// Longer sequences are lined up by position and by their common ends alone.
const LONGEST_DIFFED: usize = 2_000;

/// Indexes of two entries that stand together. One is absent for a dropped or an extra entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pair {
    pub expected: Option<usize>,
    pub given: Option<usize>,
}

/// The alignments worth trying, the one by position first.
pub(super) fn alignments(expected: &[Value], given: &[Value]) -> Vec<Vec<Pair>> {
    let mut found = vec![by_position(0..expected.len(), 0..given.len()).collect()];
    if expected.len() != given.len() {
        found.push(with_one_gap(expected, given));
    }
    if expected.len().max(given.len()) <= LONGEST_DIFFED {
        let ops = capture_diff_slices(Algorithm::RawMyers, expected, given);
        found.push(ops.iter().flat_map(|op| by_position(op.old_range(), op.new_range())).collect());
        // An entry that was moved may land where another has left, without standing in for it.
        let apart = ops.iter().flat_map(|op| {
            let is_replaced = op.tag() == DiffTag::Replace;
            let (beside, after) =
                if is_replaced { (0..0, op.new_range()) } else { (op.new_range(), 0..0) };
            by_position(op.old_range(), beside).chain(by_position(0..0, after))
        });
        found.push(apart.collect());
    }
    found.dedup();
    found
}

/// The alignment with the fewest pairs that differ.
pub(super) fn closest(expected: &[Value], given: &[Value]) -> Vec<Pair> {
    let differs =
        |pair: &&Pair| pair.expected.map(|i| &expected[i]) != pair.given.map(|j| &given[j]);
    let mut all = alignments(expected, given);
    if expected.len() == given.len() {
        all.truncate(1);
    }
    all.into_iter().min_by_key(|pairs| pairs.iter().filter(differs).count()).unwrap_or_default()
}

fn by_position(
    mut expected: std::ops::Range<usize>,
    mut given: std::ops::Range<usize>,
) -> impl Iterator<Item = Pair> {
    std::iter::from_fn(move || {
        let pair = Pair { expected: expected.next(), given: given.next() };
        (pair.expected.is_some() || pair.given.is_some()).then_some(pair)
    })
}

/// Puts the whole difference in length at the place where most entries then agree. A diff can
/// miss this in a repetitive table that also has a wrong entry.
fn with_one_gap(expected: &[Value], given: &[Value]) -> Vec<Pair> {
    let shared = expected.len().min(given.len());
    let (skip_expected, skip_given) = (expected.len() - shared, given.len() - shared);
    let (mut gain, mut best) = (0, (0, 0));
    for i in 0..shared {
        gain += i64::from(expected[i] == given[i]);
        gain -= i64::from(expected[i + skip_expected] == given[i + skip_given]);
        best = best.max((gain, i + 1));
    }
    let (expected_rest, given_rest) = (best.1 + skip_expected, best.1 + skip_given);
    by_position(0..expected_rest, 0..given_rest)
        .chain(by_position(expected_rest..expected.len(), given_rest..given.len()))
        .collect()
}
