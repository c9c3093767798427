//! Patterns, dictionaries and texts for variants, and which of them are worth asking.
//!
//! Students' papers depend on all of this, so it is frozen once released.

use super::machine::Machine;
use crate::kinds::words::drawing::with_two_common_letters;
use crate::kinds::{Draw, Work};
use crate::strings::Word;
use crate::strings::prefixes::overlaps;
use crate::strings::trie::ROOT;

/// What is searched for in a text stays this short, so that it occurs several times.
const LONGEST_SOUGHT: usize = 8;

pub(super) fn draw_pattern(draw: &mut Draw) {
    with_two_common_letters(draw, |draw| {
        draw.word("pattern", |draw| draw.repetitive_word(draw.length));
    });
}

pub(super) fn draw_dictionary(draw: &mut Draw) {
    with_two_common_letters(draw, |draw| {
        draw.words(|draw| dictionary(draw, draw.length));
    });
}

pub(in crate::kinds) fn draw_search(draw: &mut Draw) {
    with_two_common_letters(draw, |draw| {
        let pattern = draw.word("pattern", |draw| {
            let length = sought_length(draw, if draw.length < 10 { 3 } else { 4 });
            overlapping_pattern(draw, length)
        });
        draw_text(draw, &[pattern]);
    });
}

pub(super) fn draw_dictionary_search(draw: &mut Draw) {
    with_two_common_letters(draw, |draw| {
        let words = draw.words(|draw| dictionary(draw, sought_length(draw, 4)));
        draw_text(draw, &words);
    });
}

/// A pattern that can overlap itself and, where the letters allow, is not one letter repeated.
fn overlapping_pattern(draw: &mut Draw, length: usize) -> Vec<char> {
    let period = draw.rng.between(2, length - 1);
    let mut root = draw.repetitive_word(period);
    if root.iter().all(|&letter| letter == root[0]) {
        let others: Vec<char> = draw.letters.iter().copied().filter(|&a| a != root[0]).collect();
        root[period - 1] = others.get(draw.rng.below(others.len())).copied().unwrap_or(root[0]);
    }
    root.into_iter().cycle().take(length).collect()
}

/// A third of the text, but no fewer letters than the hard steps need.
fn sought_length(draw: &Draw, least: usize) -> usize {
    (draw.length / 3).clamp(least, LONGEST_SOUGHT).min(draw.length)
}

/// A longest word; one that lies inside it; one that starts inside it; and one that branches off.
fn dictionary(draw: &mut Draw, length: usize) -> Vec<Vec<char>> {
    let longest = draw.random_word(length);
    let factor = |draw: &mut Draw, start: usize, most: usize| {
        let start = start.min(length - 1);
        let end = start + draw.rng.between(2, most);
        longest[start..end.min(length)].to_vec()
    };
    let extended = |draw: &mut Draw, mut word: Vec<char>| {
        let more = draw.rng.between(0, (length / 3).max(2).min(length - word.len()));
        word.extend(draw.random_word(more));
        word
    };
    let starts = [0; 2].map(|_| draw.rng.between(1, length / 2));
    let inside = factor(draw, starts[0], length / 3 + 1);
    let crossing = factor(draw, starts[1], length / 2);
    let branching = factor(draw, 0, length / 2);
    let mut words = Vec::new();
    for word in [extended(draw, crossing), extended(draw, branching), inside, longest.clone()] {
        if !words.contains(&word) {
            words.insert(draw.rng.below(words.len() + 1), word);
        }
    }
    words
}

/// A text of occurrences that overlap where they can, false starts and single letters. Words that
/// an earlier problem fixed may be as long as `length`; the text is then made long enough for them.
fn draw_text(draw: &mut Draw, words: &[Vec<char>]) {
    let longest = words.iter().map(Vec::len).max().unwrap_or(0);
    let is_given = draw.fixed.has("pattern") || draw.fixed.has("words");
    let length = if is_given && draw.length <= longest { 3 * longest } else { draw.length };
    draw.word("text", |draw| {
        let mut text: Vec<char> = Vec::new();
        while let Some(word) =
            words.get(draw.rng.below(words.len())).filter(|_| text.len() < length)
        {
            match draw.rng.below(4) {
                0 => text.push(draw.letter()),
                1 => text.extend(&word[..draw.rng.between(1, word.len() - 1)]),
                _ => {
                    let tail = &text[text.len().saturating_sub(word.len() - 1)..];
                    text.extend(&word[overlaps(tail, word).first().copied().unwrap_or(0)..]);
                }
            }
        }
        text.truncate(length);
        text
    });
}

impl Machine {
    /// A pattern is worth asking if a mismatch keeps several letters, if one needs a second fall
    /// back, and if occurrences can overlap.
    pub(super) fn pattern_work(&self) -> Work {
        let (arcs, m) = (self.arcs(), self.size() - 1);
        let backward = || arcs.iter().filter(|(from, _, to)| to <= from);
        Work {
            worth_asking: backward().any(|&(from, _, to)| from < m && to >= 2)
                && backward().any(|&(from, a, _)| self.matcher().tried(from, a).nth(2).is_some())
                && backward().any(|&(from, _, to)| from == m && to >= 2),
            amount: arcs.len(),
        }
    }

    /// A dictionary is worth asking if a link needs a second try, if one crosses to another word,
    /// if a word ends inside another, and if optimising moves a link without removing it.
    pub(super) fn dictionary_work(&self) -> Work {
        let (trie, matcher) = (self.trie(), self.matcher());
        let (links, accepting) = (matcher.links(), matcher.accepting());
        let is_retried =
            |state: usize| self.link_tries(state).len() > 1 && links[state] != Some(ROOT);
        let is_moved = |(optimised, plain): (Option<usize>, &Option<usize>)| {
            optimised.is_some() && optimised != *plain
        };
        Work {
            worth_asking: trie.states().any(is_retried)
                && trie.states().any(|state| accepting[state] && !trie.ends_word(state))
                && matcher.optimised_links().into_iter().zip(links).any(is_moved)
                && self.links_within_words() != links,
            amount: self.size(),
        }
    }

    /// A run is worth asking if occurrences overlap and a mismatch keeps several letters; for a
    /// dictionary, also if it meets a word inside another.
    pub(super) fn run_work(&self, text: &Word) -> Work {
        let (trie, matcher) = (self.trie(), self.matcher());
        let (run, accepting) = (matcher.run(text.ranks()), matcher.accepting());
        let falls = || run.windows(2).filter(|step| trie.depth(step[1]) <= trie.depth(step[0]));
        let overlaps_the_last = |end: usize| {
            self.word_ending_at(run[end]).is_some_and(|word| {
                run[end + 1 - trie.depth(word)..end].iter().any(|&state| accepting[state])
            })
        };
        // A pattern that an earlier problem fixed may have no border.
        let is_apart = !self.is_dictionary && matcher.links().last() == Some(&Some(ROOT));
        let is_inherited = |&state: &usize| accepting[state] && !trie.ends_word(state);
        let tries = run.iter().zip(text.ranks()).map(|(&q, &a)| matcher.tried(q, a).count());
        Work {
            worth_asking: (1..run.len())
                .any(|end| overlaps_the_last(end) || is_apart && accepting[run[end]])
                && falls().any(|step| trie.depth(step[1]) >= 2)
                && falls().any(|step| !trie.children(step[0]).is_empty() && step[1] != ROOT)
                && (!self.is_dictionary || run.iter().any(is_inherited)),
            amount: self.size() + text.len() + tries.sum::<usize>(),
        }
    }
}
