//! Searching a text with a window that slides from left to right.

use super::borders::border_table;
use super::prefixes::{common_prefix, matches_in};

/// One position of the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Attempt {
    pub start: usize,
    /// The first letters, which the attempt before showed to match.
    pub known: usize,
    /// The letters that match, the known ones included.
    pub matched: usize,
    /// Whether a comparison failed: not so for an occurrence, or at the end of the text.
    pub failed: bool,
}

impl Attempt {
    /// The attempt at this window, which may hang over the end of the text.
    pub fn at<T: Eq>(pattern: &[T], text: &[T], start: usize, known: usize) -> Self {
        let unread = text.get(start.saturating_add(known)..).unwrap_or_default();
        let matched = known + common_prefix(pattern.get(known..).unwrap_or_default(), unread);
        let failed = matched < pattern.len() && matched - known < unread.len();
        Self { start, known, matched, failed }
    }

    pub fn comparisons(self) -> usize {
        self.matched - self.known + usize::from(self.failed)
    }
}

/// How the window moves after a number of letters have matched.
#[derive(Clone, Debug)]
pub(crate) enum Slide {
    /// By one, forgetting what matched: O(mn).
    ByOne,
    /// So that the border in this table, for the lengths 0..=m, stays matched: O(n).
    ToBorder(Vec<i64>),
}

impl Slide {
    /// The shift, which is never 0, and the letters known to match after it.
    pub fn after(&self, matched: usize) -> (usize, usize) {
        let Slide::ToBorder(table) = self else { return (1, 0) };
        match table.get(matched).and_then(|&border| usize::try_from(border).ok()) {
            Some(border) if border < matched => (matched - border, border),
            Some(_) => (1, 0),
            None => (matched + 1, 0),
        }
    }

    /// Every attempt while the pattern fits into the text.
    pub fn attempts<T: Eq>(&self, pattern: &[T], text: &[T]) -> impl Iterator<Item = Attempt> {
        self.attempts_to_the_end(pattern, text)
            .take_while(|attempt| attempt.start + pattern.len() <= text.len())
    }

    /// The same attempts in O(m + n) for any slide: the naive ones are read from a prefix table.
    pub fn trace<T: Eq + Copy>(&self, pattern: &[T], text: &[T]) -> Vec<Attempt> {
        let Slide::ByOne = self else { return self.attempts(pattern, text).collect() };
        let windows = (text.len() + 1).saturating_sub(pattern.len());
        let matches = matches_in(pattern, text).into_iter().take(windows).enumerate();
        let attempt = |(start, matched)| Attempt {
            start,
            known: 0,
            matched,
            failed: matched < pattern.len(),
        };
        matches.map(attempt).collect()
    }

    /// Every attempt while a letter of the text is left to compare.
    pub fn attempts_to_the_end<T: Eq>(
        &self,
        pattern: &[T],
        text: &[T],
    ) -> impl Iterator<Item = Attempt> {
        std::iter::successors(Some(Attempt::at(pattern, text, 0, 0)), |last| {
            let (shift, known) = self.after(last.matched);
            let start = last.start + shift;
            (start + known < text.len()).then(|| Attempt::at(pattern, text, start, known))
        })
    }

    /// The start of each attempt that matches the whole pattern.
    pub fn finds<T: Eq>(&self, pattern: &[T], text: &[T]) -> Vec<usize> {
        let whole = |attempt: &Attempt| attempt.matched == pattern.len();
        self.attempts(pattern, text).filter(whole).map(|attempt| attempt.start).collect()
    }
}

/// The start of every occurrence, overlaps included, by Morris-Pratt. O(m + n).
pub(crate) fn occurrences<T: Eq>(pattern: &[T], text: &[T]) -> Vec<usize> {
    Slide::ToBorder(border_table(pattern)).finds(pattern, text)
}

/// The least k with `other` = `word[k..]` `word[..k]`, by a search in the doubled word. O(m).
pub(crate) fn rotation<T: Eq + Copy>(word: &[T], other: &[T]) -> Option<usize> {
    let found = occurrences(other, &word.repeat(2));
    found.first().copied().filter(|_| word.len() == other.len())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::strings::borders::strict_table;

    /// The windows that what has been seen cannot rule out, and the comparisons, with no table.
    fn by_definition(x: &[u8], y: &[u8], strict: bool) -> (Vec<usize>, usize) {
        let (mut windows, mut comparisons, mut start, mut seen) = (Vec::new(), 0, 0, 0);
        while start + x.len() <= y.len() {
            windows.push(start);
            let l = (0..x.len()).find(|&i| x[i] != y[start + i]).unwrap_or(x.len());
            comparisons += (seen.max(start)..start + x.len().min(l + 1)).count();
            seen = start + l;
            let possible =
                |&s: &usize| x[s..l] == x[..l - s] && !(strict && x.get(l) == Some(&x[l - s]));
            start += (1..=l).find(possible).unwrap_or(l + 1);
        }
        (windows, comparisons)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn searches_match_their_definitions(x in "[ab]{1,6}", y in "[ab]{1,24}|[abc]{1,24}") {
            let (x, y) = (x.as_bytes(), y.as_bytes());
            let found: Vec<usize> = (0..y.len()).filter(|&i| y[i..].starts_with(x)).collect();
            prop_assert_eq!(&occurrences(x, y), &found);
            prop_assert_eq!(&Slide::ByOne.finds(x, y), &found);
            prop_assert_eq!(Slide::ByOne.trace(x, y), Slide::ByOne.attempts(x, y).collect::<Vec<_>>());
            let borders = border_table(x);
            for (table, strict) in [(strict_table(x, &borders), true), (borders, false)] {
                let slide = Slide::ToBorder(table);
                let windows = slide.attempts(x, y).map(|attempt| attempt.start).collect();
                let comparisons = slide.attempts(x, y).map(Attempt::comparisons).sum();
                prop_assert_eq!((windows, comparisons), by_definition(x, y, strict));
            }
        }

        #[test]
        fn rotation_matches_its_definition(x in "[ab]{3,4}", y in "[ab]{3,4}") {
            let cut = (0..x.len()).find(|&k| format!("{}{}", &x[k..], &x[..k]) == y);
            prop_assert_eq!(rotation(x.as_bytes(), y.as_bytes()), cut);
        }
    }
}
