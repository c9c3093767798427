//! Border tables. A border of a word is a proper prefix that is also a suffix.

use super::prefixes::table_by;

/// b(0..=m): the longest border of each prefix, with b(0) = -1.
///
/// O(m): each letter lengthens the border by at most one, and each fall back shortens it.
pub(crate) fn border_table<T: Eq>(word: &[T]) -> Vec<i64> {
    let mut table = Vec::with_capacity(word.len() + 1);
    table.push(-1);
    for (length, letter) in word.iter().enumerate() {
        let extended = chain(&table, length).find(|&border| word[border] == *letter);
        table.push(extended.map_or(0, |border| border as i64 + 1));
    }
    table
}

/// The border lengths of the prefix of this length, longest first, down to the empty border.
///
/// The table may be a student's, so the chain stops where an entry does not get shorter.
pub(crate) fn chain(table: &[i64], length: usize) -> impl Iterator<Item = usize> + '_ {
    let shorter = |&length: &usize| {
        let border = usize::try_from(*table.get(length)?).ok()?;
        (border < length).then_some(border)
    };
    std::iter::successors(shorter(&length), shorter)
}

/// The lengths of all the word's borders, longest first, ending with 0. O(m).
pub(crate) fn border_lengths<T: Eq>(word: &[T]) -> Vec<usize> {
    chain(&border_table(word), word.len()).collect()
}

/// The length of the primitive root of a word of m letters, given its longest border: the
/// smallest period if that divides m, else m.
pub(crate) fn root_length(m: usize, longest_border: usize) -> usize {
    let period = m - longest_border;
    if m.is_multiple_of(period) { period } else { m }
}

/// s(0..=m): the longest border of each prefix that is followed by another letter than the prefix
/// is, or -1; and s(m) = b(m). O(m), from the border table.
pub(crate) fn strict_table<T: Eq>(word: &[T], borders: &[i64]) -> Vec<i64> {
    let mut table: Vec<i64> = Vec::with_capacity(borders.len());
    for (length, &border) in borders.iter().enumerate() {
        table.push(strict_entry(word, length, border, &table));
    }
    table
}

/// s(length), given b(length) and the earlier entries of s.
pub(crate) fn strict_entry<T: Eq>(word: &[T], length: usize, border: i64, earlier: &[i64]) -> i64 {
    match usize::try_from(border) {
        Ok(t) if t < length && word.get(length) == word.get(t) => earlier[t],
        _ => border,
    }
}

/// The prefix table that a border table implies: a border is a match that starts where its suffix
/// does, and the matches inside a longer one repeat those of the prefix. O(m).
pub(crate) fn prefixes_from(borders: &[i64]) -> Vec<usize> {
    let m = borders.len().saturating_sub(1);
    let mut longest = vec![0; m + 1];
    for length in 1..=m {
        if let Some(border) = chain(borders, length).next() {
            longest[length - border] = border;
        }
    }
    table_by(m, |turn| longest[turn.position()].max(turn.mirrored().min(turn.room())))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn borders_of(prefix: &[u8]) -> impl Iterator<Item = usize> + '_ {
        (0..prefix.len()).rev().filter(|&t| prefix.ends_with(&prefix[..t]))
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn tables_match_their_definitions(word in "[ab]{1,16}|[abc]{1,12}") {
            let word = word.as_bytes();
            let borders = border_table(word);
            let strict = strict_table(word, &borders);
            prop_assert_eq!(prefixes_from(&borders), crate::strings::prefixes::prefix_table(word));
            for l in 0..=word.len() {
                let all: Vec<usize> = borders_of(&word[..l]).collect();
                let kept = all.iter().find(|&&t| word.get(l) != Some(&word[t]));
                prop_assert_eq!(borders[l], all.first().map_or(-1, |&t| t as i64));
                prop_assert_eq!(strict[l], kept.map_or(-1, |&t| t as i64));
                prop_assert_eq!(chain(&borders, l).collect::<Vec<_>>(), all);
            }
        }

        #[test]
        fn the_root_is_the_shortest_word_with_that_power(u in "[ab]{1,5}", k in 1..5usize) {
            let word = u.repeat(k);
            let m = word.len();
            let shortest = (1..=m).find(|&l| word[..l].repeat(m / l) == word);
            prop_assert_eq!(Some(root_length(m, border_lengths(word.as_bytes())[0])), shortest);
        }
    }
}
