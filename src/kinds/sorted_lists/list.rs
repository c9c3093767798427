//! The sorted list of a problem, and how to speak of its indexes.

use crate::answer::Value;
use crate::document::{Document, Table, Text, counted, shown};
use crate::kinds::{Earlier, Key, KeyError, Keys};
use crate::strings::Word;
use crate::strings::sorted_list::{Bounds, Lcps};

/// The most letters in a list. Each word, however short, has a fixed cost in memory.
const MOST_LETTERS: usize = 1_000_000;

/// A question shows this many words of its list: more than anyone searches by hand.
const MOST_GIVEN: usize = 1_000;

pub(super) const WORDS: Key =
    Key::words("the list, in strictly increasing order").up_to(MOST_LETTERS);

pub(super) struct List {
    pub words: Vec<Word>,
    pub base: i64,
}

impl List {
    pub fn of(keys: &Keys) -> Result<Self, KeyError> {
        let words = keys.words();
        let Some([first, second]) = words.array_windows().find(|[a, b]| a.ranks() >= b.ranks())
        else {
            return Ok(Self { words, base: keys.index_base() as i64 });
        };
        let [first, second] = [first, second].map(|word| Text::from(shown(word)).plain());
        let message = if first == second {
            format!("`words` must be strictly increasing, but has {first} twice; remove one")
        } else {
            format!(
                "`words` must be sorted, but has {first} before {second}; sort it in the order of \
                 the alphabet {}, with a prefix before its extensions",
                keys.alphabet()
            )
        };
        Err(KeyError::new("words", message))
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn ranks(&self) -> Vec<&[u32]> {
        self.words.iter().map(Word::ranks).collect()
    }

    pub fn lcps(&self) -> Lcps {
        Lcps::new(&self.ranks())
    }

    pub fn whole(&self) -> Bounds {
        Bounds::around(self.len())
    }

    pub fn word(&self, index: i64) -> Option<&Word> {
        self.words.get(usize::try_from(index).ok()?)
    }

    /// An index as the problem counts it.
    pub fn index(&self, index: usize) -> i64 {
        index as i64 + self.base
    }

    /// "L[2] = aab".
    pub fn named(&self, index: usize) -> String {
        format!("L[{}] = {}", self.index(index), shown(&self.words[index]))
    }

    /// "(-1, 6)".
    pub fn pair(&self, bounds: Bounds) -> String {
        format!("({}, {})", bounds.d + self.base, bounds.f + self.base)
    }

    /// The sentence of a question that fixes the search.
    pub fn rule(&self) -> String {
        format!(
            "The search starts at (d, f) = {} and probes i = ⌊(d + f) / 2⌋ while d + 1 < f; then d \
             or f becomes i.",
            self.pair(self.whole())
        )
    }

    pub fn described(&self) -> String {
        format!("a list of {}", counted(self.len(), "word"))
    }

    /// The list with its indexes, for the question.
    pub fn given(&self) -> Document {
        let words = self.words.iter().take(MOST_GIVEN);
        let table = Table::strip()
            .header("i", (0..words.len()).map(|index| self.index(index)))
            .line("L[i]", words.map(shown));
        let mut document = Document::new();
        document.table(table);
        if self.len() > MOST_GIVEN {
            document
                .paragraph(format!("The first {MOST_GIVEN} of {} words are shown.", self.len()));
        }
        document
    }

    /// The stored lengths, with a student's own in place of the right ones.
    pub fn lcps_after(&self, earlier: Earlier<'_>) -> Lcps {
        self.lcps_in(earlier.answer, earlier.keys.index_base() as i64)
    }

    pub fn lcps_in(&self, answer: &Value, base: i64) -> Lcps {
        let mut lcps = self.lcps();
        for (node, value) in answer.items().iter().filter_map(|member| triple_in(member, base)) {
            if let Some(value) = value.as_index().filter(|_| lcps.has(node)) {
                lcps.set(node, value);
            }
        }
        lcps
    }
}

/// The bounds and the length in a student's `[d, f, lcp]`.
pub(super) fn triple_in(member: &Value, base: i64) -> Option<(Bounds, &Value)> {
    let [d, f, length] = member.items() else { return None };
    let [d, f] = [d, f].map(|bound| bound.as_number()?.checked_sub(base));
    Some((Bounds { d: d?, f: f? }, length))
}
