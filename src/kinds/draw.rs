//! Drawing the inputs of a variant.
//!
//! Students' papers depend on every number drawn here, so nothing in this file may change what it
//! returns. A new need gets a new function.

use serde_json::Map;
use sha2::{Digest, Sha256};

use super::Keys;
use crate::answer::Raw;

/// SplitMix64, written out so that no update of a dependency can change a paper.
#[derive(Clone, Debug)]
pub(crate) struct Rng(u64);

impl Rng {
    /// Seeds from texts, each led by its length so that no two lists run together.
    pub fn seeded(parts: &[&str]) -> Self {
        let mut hash = Sha256::new();
        for part in parts {
            hash.update((part.len() as u64).to_le_bytes());
            hash.update(part.as_bytes());
        }
        Self(hash.finalize().iter().take(8).fold(0, |seed, &byte| seed << 8 | u64::from(byte)))
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`, or 0 if the bound is.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next()) * bound as u128) >> 64) as usize
    }

    /// A number in `least..=most`, or `least` if that range is empty.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below((most + 1).saturating_sub(least))
    }
}

/// One attempt at a variant. Attempts that do not build or are not worth asking are thrown away.
pub(crate) struct Draw<'a> {
    pub rng: &'a mut Rng,
    /// The length of the longest input: at least 1.
    pub length: usize,
    /// In the alphabet's order: at least one.
    pub letters: &'a [char],
    /// The keys that are fixed: by the bank, or by the problem that this one builds on.
    pub fixed: &'a Keys,
    pub drawn: Map<String, Raw>,
}

impl Draw<'_> {
    pub fn letter(&mut self) -> char {
        self.letters[self.rng.below(self.letters.len())]
    }

    pub fn random_word(&mut self, length: usize) -> Vec<char> {
        (0..length).map(|_| self.letter()).collect()
    }

    /// A word made of single letters and copies of its own prefixes, so that borders and repeats
    /// are common on any alphabet.
    pub fn repetitive_word(&mut self, length: usize) -> Vec<char> {
        let mut word = Vec::new();
        while word.len() < length {
            if word.len() >= 2 && self.rng.below(3) == 0 {
                let copied = self.rng.between(1, word.len());
                word.extend_from_within(..copied);
            } else {
                word.push(self.letter());
            }
        }
        word.truncate(length);
        word
    }

    /// The word under this key: the fixed one if there is one, else a new one from `make`.
    pub fn word(&mut self, key: &str, make: impl FnOnce(&mut Self) -> Vec<char>) -> Vec<char> {
        let word = self.value(key, |draw| String::from_iter(make(draw)).into());
        word.as_str().unwrap_or_default().chars().collect()
    }

    /// The list under `words`, in the same way.
    pub fn words(&mut self, make: impl FnOnce(&mut Self) -> Vec<Vec<char>>) -> Vec<Vec<char>> {
        let words =
            self.value("words", |draw| make(draw).into_iter().map(String::from_iter).collect());
        let words = words.as_array().into_iter().flatten().filter_map(Raw::as_str);
        words.map(|word| word.chars().collect()).collect()
    }

    /// Any other key, in the same way.
    pub fn value(&mut self, key: &str, make: impl FnOnce(&mut Self) -> Raw) -> Raw {
        if self.fixed.has(key) {
            return self.fixed.raw(key).clone();
        }
        let value = make(self);
        self.drawn.insert(key.to_owned(), value.clone());
        value
    }

    /// The drawing for a kind whose one input is `word`.
    pub fn one_word(&mut self) {
        self.word("word", |draw| draw.repetitive_word(draw.length));
    }

    /// A repetitive word that uses its letters fairly evenly, if a few attempts give one. The
    /// suffixes of a word that is mostly one letter sort themselves.
    pub fn mixed_word(&mut self, length: usize) -> Vec<char> {
        let (letters, longest_run) = (self.letters, 3.max(length / 8));
        let is_mixed = |word: &[char]| {
            let counts = || letters.iter().map(|c| word.iter().filter(|d| *d == c).count());
            counts().filter(|&count| count > 0).count() >= letters.len().min(length / 3)
                && counts().all(|count| 3 * count <= 2 * length)
                && word.chunk_by(|a, b| a == b).all(|run| run.len() <= longest_run)
        };
        let mut word = Vec::new();
        for _ in 0..12 {
            word = self.repetitive_word(length);
            if is_mixed(&word) {
                break;
            }
        }
        word
    }

    /// As [`Draw::one_word`], for a kind on suffixes.
    pub fn one_mixed_word(&mut self) {
        self.word("word", |draw| draw.mixed_word(draw.length));
    }
}
