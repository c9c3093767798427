//! Ordered alphabets, and words over them.

use std::fmt;
use std::ops::RangeBounds;

use rustc_hash::FxHashMap;

/// The letter that closes a word and is smaller than every other.
pub(crate) const SENTINEL: char = '$';

/// Distinct letters in lexicographic order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Alphabet {
    letters: Vec<char>,
    ranks: FxHashMap<char, u32>,
}

impl Alphabet {
    /// The letters in the order given. A repeat keeps its first place.
    pub fn new(letters: impl IntoIterator<Item = char>) -> Self {
        let mut alphabet = Self::default();
        for letter in letters {
            alphabet.ranks.entry(letter).or_insert_with(|| {
                alphabet.letters.push(letter);
                alphabet.letters.len() as u32 - 1
            });
        }
        alphabet
    }

    /// The letters that occur, ordered by code point.
    pub fn of(letters: impl IntoIterator<Item = char>) -> Self {
        let mut distinct = Self::new(letters).letters;
        distinct.sort_unstable();
        Self::new(distinct)
    }

    pub fn letters(&self) -> &[char] {
        &self.letters
    }

    pub fn len(&self) -> usize {
        self.letters.len()
    }

    pub fn rank(&self, letter: char) -> Option<u32> {
        self.ranks.get(&letter).copied()
    }

    /// The word with these letters, or the first letter that is not in the alphabet.
    pub fn word(&self, letters: impl IntoIterator<Item = char>) -> Result<Word, char> {
        let letters: Vec<char> = letters.into_iter().collect();
        let mut ranks = Vec::with_capacity(letters.len());
        for &letter in &letters {
            ranks.push(self.rank(letter).ok_or(letter)?);
        }
        Ok(Word { letters, ranks })
    }
}

/// Prints as a set: `{a, b}`.
impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters: Vec<String> = self.letters.iter().map(char::to_string).collect();
        write!(f, "{{{}}}", letters.join(", "))
    }
}

/// A word, as letters to show and as ranks to compute with.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Word {
    letters: Vec<char>,
    /// `ranks[i]` is the place of `letters[i]` in the alphabet, so ranks sort as the words do.
    ranks: Vec<u32>,
}

impl Word {
    pub fn letters(&self) -> &[char] {
        &self.letters
    }

    pub fn ranks(&self) -> &[u32] {
        &self.ranks
    }

    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// The letters in `range`; empty if the range is not inside the word.
    pub fn factor(&self, range: impl RangeBounds<usize>) -> String {
        let bounds = (range.start_bound().cloned(), range.end_bound().cloned());
        self.letters.get(bounds).unwrap_or_default().iter().collect()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.factor(..))
    }
}
