//! The splits that an opponent may choose.

use super::{Runs, Split};

/// How many of the shortest and of the longest lengths a sample has.
const SAMPLED: i128 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Splits {
    /// xy has at most p letters.
    Prefix,
    Anywhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coverage {
    Every,
    /// Only those whose ends lie near the ends of runs.
    Sample,
}

impl Splits {
    /// How far into a word y may reach.
    pub fn reach(self, p: i128) -> i128 {
        if self == Splits::Prefix { p } else { i128::MAX }
    }
}

/// The splits with y within the first `reach` letters, those with y inside one run first. Of the
/// splits that differ only in where y lies in its run, and so pump alike, the first is given.
pub(crate) fn splits(
    word: &Runs,
    reach: i128,
    coverage: Coverage,
) -> impl Iterator<Item = Split> + use<> {
    let mut bounds = vec![0];
    for (_, count) in word.factor(0, reach).runs() {
        bounds.push(bounds[bounds.len() - 1] + count);
    }
    let runs = bounds.len() - 1;
    let spans = (0..runs).flat_map(move |width| (0..runs - width).map(move |s| (s, s + width)));
    let lengths = move |most: i128| {
        let low = if coverage == Coverage::Every { most } else { most.min(SAMPLED) };
        (1..=low).chain((low.max(most - SAMPLED)..most).map(|length| length + 1))
    };
    spans.flat_map(move |(first, last)| {
        let (head_end, tail_start) = (bounds[first + 1], bounds[last]);
        let heads = lengths(if first == last { 1 } else { head_end - bounds[first] });
        let tail = bounds[last + 1] - tail_start;
        heads.flat_map(move |head| {
            let start = if first == last { tail_start } else { head_end - head };
            lengths(tail).map(move |tail| Split { start, length: tail_start + tail - start })
        })
    })
}
