//! An answer that is a set of the word's prefixes, written out or given by their lengths.

use crate::answer::{Item, Value};
use crate::document::{Text, counted, shown};
use crate::kinds::{Choice, Key, KeyError, Keys};
use crate::strings::{Alphabet, Word};

/// The most letters in the prefixes of one answer. A word of one letter has quadratically many.
const MOST_ANSWER_LETTERS: usize = 10_000_000;

pub(super) const WRITTEN_AS: Key = Key::choice(
    "written-as",
    "how each prefix in the answer is written",
    &[
        Choice::convention("words", "each word of the answer is written out"),
        Choice::convention("lengths", "each word of the answer is given by its length"),
    ],
);

pub(super) struct PrefixSet {
    pub word: Word,
    alphabet: Alphabet,
    by_length: bool,
}

impl PrefixSet {
    /// `lengths` finds the answer; it is run here only if that might pass the limit.
    pub fn of(keys: &Keys, lengths: fn(&[u32]) -> Vec<usize>) -> Result<Self, KeyError> {
        let by_length = keys.text("written-as") == "lengths";
        let set = Self { word: keys.word("word"), alphabet: keys.alphabet(), by_length };
        let is_short = set.word.len().saturating_pow(2) <= MOST_ANSWER_LETTERS;
        if is_short || by_length || set.fits(&lengths(set.word.ranks())) {
            return Ok(set);
        }
        let message = format!(
            "the answer would pass the limit of {MOST_ANSWER_LETTERS} letters; use a shorter word, \
             or set written-as = \"lengths\""
        );
        Err(KeyError::new("word", message))
    }

    /// Whether the prefixes of these lengths can be written within the limit.
    pub fn fits(&self, lengths: &[usize]) -> bool {
        self.by_length
            || lengths.iter().copied().fold(0, usize::saturating_add) <= MOST_ANSWER_LETTERS
    }

    pub fn item(&self) -> Item {
        if self.by_length { Item::Number } else { Item::Word(self.alphabet.clone()) }
    }

    pub fn member(&self, length: usize) -> Value {
        if self.by_length { Value::number(length) } else { Value::Word(self.word.factor(..length)) }
    }

    pub fn write(&self, lengths: impl IntoIterator<Item = usize>) -> Value {
        Value::list(lengths.into_iter().map(|length| self.member(length)))
    }

    pub fn length_in(member: &Value) -> Option<usize> {
        member.as_str().map(|word| word.chars().count()).or(member.as_index())
    }

    /// The length of the prefix that a member stands for, or why it stands for none.
    pub fn prefix_in(&self, member: &Value) -> Result<usize, Text> {
        let m = self.word.len();
        let Some(length) = Self::length_in(member).filter(|&length| length <= m) else {
            return Err(format!("It is no prefix: the word has {}.", counted(m, "letter")).into());
        };
        if self.member(length) == *member {
            return Ok(length);
        }
        Err(format!("It is no prefix: the word starts with {}.", shown(self.word.factor(..length)))
            .into())
    }
}
