//! The prefix table (Z array): how far the word matches itself from each position.

use std::cmp::Ordering;

/// The length of the longest common prefix of two words.
pub(crate) fn common_prefix<T: Eq>(one: &[T], other: &[T]) -> usize {
    one.iter().zip(other).take_while(|(a, b)| a == b).count()
}

/// The match that reaches furthest right so far: the letters `start..end` are a prefix of the word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Window {
    pub start: usize,
    pub end: usize,
}

/// What the window tells about a position, from the entry at the same place in the prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    /// The position is past the window, so letters are compared from nothing.
    Outside,
    /// That entry ends inside the window, and is copied.
    Copied,
    /// That entry passes the window's end, and is cut there.
    Cut,
    /// That entry ends with the window, so letters are compared from there.
    Extended,
}

/// One position's turn, with the entries before it.
#[derive(Clone, Copy)]
pub(crate) struct Turn<'a> {
    pub earlier: &'a [usize],
    pub window: Window,
}

impl Turn<'_> {
    pub fn position(self) -> usize {
        self.earlier.len()
    }

    /// The letters from the position to the window's end.
    pub fn room(self) -> usize {
        self.window.end.saturating_sub(self.position())
    }

    /// The entry at the same place in the prefix; 0 outside the window.
    pub fn mirrored(self) -> usize {
        if self.room() == 0 { 0 } else { self.earlier[self.position() - self.window.start] }
    }

    pub fn case(self) -> Case {
        match self.mirrored().cmp(&self.room()) {
            _ if self.room() == 0 => Case::Outside,
            Ordering::Less => Case::Copied,
            Ordering::Greater => Case::Cut,
            Ordering::Equal => Case::Extended,
        }
    }

    pub fn compares(self) -> bool {
        matches!(self.case(), Case::Outside | Case::Extended)
    }

    pub fn entry<T: Eq>(self, word: &[T]) -> usize {
        let room = self.room();
        if self.compares() {
            let unseen = word.get(self.position() + room..).unwrap_or_default();
            room + common_prefix(word.get(room..).unwrap_or_default(), unseen)
        } else {
            self.mirrored().min(room)
        }
    }

    fn window_after(self, entry: usize) -> Window {
        let moved = Window { start: self.position(), end: self.position().saturating_add(entry) };
        if self.compares() || moved.end > self.window.end { moved } else { self.window }
    }
}

/// lcp(x, x[i..]) for each position i of x.
///
/// O(m): a comparison that succeeds moves the window's end right, and at most one fails at each i.
pub(crate) fn prefix_table<T: Eq>(word: &[T]) -> Vec<usize> {
    table_by(word.len(), |turn| turn.entry(word))
}

/// The table of a word of this length in which `entry` makes each entry after the first.
pub(crate) fn table_by(length: usize, mut entry: impl FnMut(Turn) -> usize) -> Vec<usize> {
    let mut table = Vec::with_capacity(length);
    table.extend((length > 0).then_some(length));
    let mut window = Window::default();
    while table.len() < length {
        let turn = Turn { earlier: &table, window };
        let value = entry(turn);
        window = turn.window_after(value);
        table.push(value);
    }
    table
}

/// The turns of the positions 1 to `table.len()`. The table may be the start of a student's.
pub(crate) fn turns(table: &[usize]) -> impl Iterator<Item = Turn<'_>> {
    (1..=table.len()).scan(Window::default(), |window, position| {
        let turn = Turn { earlier: &table[..position], window: *window };
        if let Some(&entry) = table.get(position) {
            *window = turn.window_after(entry);
        }
        Some(turn)
    })
}

/// The border table b(0..=m) that a prefix table implies: the longest border of a prefix is the
/// leftmost match that reaches its end. O(m).
pub(crate) fn borders_from(table: &[usize]) -> Vec<i64> {
    let mut start = 1;
    let borders = (1..=table.len()).map(|length| {
        while start < length && table[start] < length - start {
            start += 1;
        }
        (length - start) as i64
    });
    std::iter::once(-1).chain(borders).collect()
}

/// The lengths of the words u for which uu is a prefix, from the prefix table.
pub(crate) fn square_halves(table: &[usize]) -> impl Iterator<Item = usize> + '_ {
    (1..=table.len() / 2).filter(|&half| table[half] >= half)
}

/// lcp(pattern, text[i..]) for each position i of the text. O(m + n).
pub(crate) fn matches_in<T: Eq + Copy>(pattern: &[T], text: &[T]) -> Vec<usize> {
    let table = prefix_table(&[pattern, text].concat());
    table[pattern.len()..].iter().map(|&entry| entry.min(pattern.len())).collect()
}

/// The lengths of the non-empty suffixes of `word` that are prefixes of `other`, longest first.
pub(crate) fn overlaps<T: Eq + Copy>(word: &[T], other: &[T]) -> Vec<usize> {
    let matches = matches_in(other, word).into_iter().enumerate();
    matches.filter(|(start, length)| start + length == word.len()).map(|(_, l)| l).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::strings::borders::border_table;

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn the_table_matches_its_definition(word in "[ab]{1,20}|[abc]{1,12}") {
            let (x, m) = (word.as_bytes(), word.len());
            let table = prefix_table(x);
            let longest = |i: usize| (0..=m - i).rev().find(|&l| x[..l] == x[i..i + l]).unwrap();
            prop_assert_eq!(&table, &(0..m).map(longest).collect::<Vec<_>>());
            let replayed: Vec<_> = turns(&table).take(m - 1).map(|turn| turn.entry(x)).collect();
            prop_assert_eq!(&table[1..], replayed);
            prop_assert_eq!(borders_from(&table), border_table(x));
            let halves: Vec<_> = (1..=m / 2).filter(|&h| x[..h] == x[h..2 * h]).collect();
            prop_assert_eq!(square_halves(&table).collect::<Vec<_>>(), halves);
        }

        #[test]
        fn overlaps_match_their_definition(word in "[ab]{1,10}", other in "[ab]{1,10}") {
            let all = (1..=other.len()).rev().filter(|&l| word.ends_with(&other[..l]));
            prop_assert_eq!(overlaps(word.as_bytes(), other.as_bytes()), all.collect::<Vec<_>>());
        }
    }
}
