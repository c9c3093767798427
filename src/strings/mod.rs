//! Algorithms on words: plain functions over slices of symbols, with no wording and no files.

pub(crate) mod borders;
pub(crate) mod suffix;
mod word;

pub(crate) use word::{Alphabet, SENTINEL, Word};
