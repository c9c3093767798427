//! The expression that a student nearly wrote: one or two small changes from theirs, and right.

use crate::answer::automaton::{Symbol, parse_symbols};
use crate::automata::{Budget, Letter, Nfa, Regex, TooLarge, shortest_outside};

const MOST_STEPS: usize = 1_000_000;

/// A longer expression is not searched, and only so many letters are tried.
const LONGEST_SEARCHED: usize = 300;
const LETTERS_TRIED: usize = 12;

/// How many first changes that mend the counterexamples are tried with a second.
const SECOND_CHANCES: usize = 4;

/// The right expression and the number of changes. `examples` are words that the student's gets
/// wrong, each with its right verdict.
pub(super) fn near_miss(
    symbols: &[Symbol],
    wanted: &Nfa,
    examples: Vec<(Vec<Letter>, bool)>,
) -> Option<(Regex, usize)> {
    if symbols.len() > LONGEST_SEARCHED {
        return None;
    }
    let mut search = Search {
        wanted,
        own: examples.len(),
        examples,
        promising: Vec::new(),
        budget: Budget::of(MOST_STEPS),
    };
    if let Some(right) = search.around(symbols).ok()? {
        return Some((right, 1));
    }
    // The more examples a change gets through, the likelier it is to be half of the repair.
    let mut promising = std::mem::take(&mut search.promising);
    promising.sort_by_key(|&(failures, _)| failures);
    promising.truncate(SECOND_CHANCES);
    search.own = usize::MAX;
    promising
        .iter()
        .find_map(|(_, first)| search.around(first).transpose())?
        .ok()
        .map(|right| (right, 2))
}

struct Search<'a> {
    wanted: &'a Nfa,
    examples: Vec<(Vec<Letter>, bool)>,
    /// How many of the first examples are the student's own counterexamples.
    own: usize,
    /// Changes that mend some of those, with how many examples they fail.
    promising: Vec<(usize, Vec<Symbol>)>,
    budget: Budget,
}

impl Search<'_> {
    fn around(&mut self, symbols: &[Symbol]) -> Result<Option<Regex>, TooLarge> {
        let letters = self.wanted.letters;
        let is_foreign =
            |symbol: &Symbol| matches!(symbol, Symbol::Letter(letter) if *letter >= letters);
        for changed in changes(symbols, letters) {
            self.budget.spend(2 * changed.len())?;
            let Some(regex) =
                parse_symbols(&changed).ok().filter(|_| !changed.iter().any(is_foreign))
            else {
                continue;
            };
            let (mut failures, mut mends) = (0, false);
            for (index, (word, belongs)) in self.examples.iter().enumerate() {
                if failures > 0 && (self.own == usize::MAX || index >= self.own && !mends) {
                    break;
                }
                let fails =
                    word.len() < 64 && regex.matches_short(word, &mut self.budget)? != *belongs;
                failures += usize::from(fails);
                mends |= !fails && index < self.own;
            }
            if failures == 0 && self.is_right(&regex)? {
                return Ok(Some(regex));
            }
            if mends && self.own != usize::MAX {
                self.promising.push((failures.max(1), changed));
            }
        }
        Ok(None)
    }

    /// Decides exactly, and learns an example if the answer is no.
    fn is_right(&mut self, regex: &Regex) -> Result<bool, TooLarge> {
        let nfa = regex.nfa(self.wanted.letters)?;
        self.budget.spend(8 * nfa.len())?;
        for (inner, outer, belongs) in [(&nfa, self.wanted, false), (self.wanted, &nfa, true)] {
            if let Some(word) = shortest_outside(inner, outer, &mut self.budget)? {
                self.examples.push((word, belongs));
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Every expression one change away, the commonest slips first. Many are not well formed.
fn changes(symbols: &[Symbol], letters: usize) -> impl Iterator<Item = Vec<Symbol>> + '_ {
    use Symbol::*;
    let length = symbols.len();
    let spliced = move |start: usize, end: usize, new: &[Symbol]| {
        [&symbols[..start], new, &symbols[end..]].concat()
    };
    let atoms = move || (0..letters.min(LETTERS_TRIED)).map(Letter).chain([Any]);
    let singles = move || [Star, Plus, Optional, Union].into_iter().chain(atoms()).chain([Epsilon]);
    let at_each =
        move |places: usize| (0..places).flat_map(move |at| singles().map(move |new| (at, new)));

    let removed = (0..length).map(move |at| spliced(at, at + 1, &[]));
    let replaced = at_each(length).map(move |(at, new)| spliced(at, at + 1, &[new]));
    let inserted = at_each(length + 1).map(move |(at, new)| spliced(at, at, &[new]));
    let recounted = (0..length).flat_map(move |at| {
        let times = if let Power(times) = symbols[at] {
            vec![times + 1, times.saturating_sub(1)]
        } else {
            Vec::new()
        };
        times.into_iter().map(move |times| spliced(at, at + 1, &[Power(times)]))
    });
    let swapped =
        (1..length).map(move |at| spliced(at - 1, at + 1, &[symbols[at], symbols[at - 1]]));

    // A starred letter or a short alternative comes and goes as one.
    let pairs = move || {
        atoms().map(|atom| [atom, Star]).chain(atoms().chain([Epsilon]).map(|atom| [Union, atom]))
    };
    let pair_added =
        (0..=length).flat_map(move |at| pairs().map(move |pair| spliced(at, at, &pair)));
    let is_pair = move |&at: &usize| matches!(symbols[at - 1..=at], [_, Star | Union] | [Union, _]);
    let pair_removed = (1..length).filter(is_pair).map(move |at| spliced(at - 1, at + 1, &[]));

    let spans = move || {
        (0..length).flat_map(move |start| (start + 2..=length).map(move |end| (start, end)))
    };
    let balanced = move || spans().filter(move |&(start, end)| is_balanced(&symbols[start..end]));
    let bracketed = balanced().flat_map(move |(start, end)| {
        [&[Close][..], &[Close, Star]]
            .map(|close| spliced(start, end, &[&[Open], &symbols[start..end], close].concat()))
    });
    let is_group = move |&(start, end): &(usize, usize)| matches!(&symbols[start..end], [Open, inner @ .., Close] if is_balanced(inner));
    let unbracketed = spans()
        .filter(is_group)
        .map(move |(start, end)| spliced(start, end, &symbols[start + 1..end - 1]));
    let is_starred = move |&(_, end): &(usize, usize)| symbols.get(end) == Some(&Star);
    let group_removed = spans()
        .filter(is_group)
        .filter(is_starred)
        .map(move |(start, end)| spliced(start, end + 1, &[]));

    let small = removed.chain(inserted).chain(replaced).chain(recounted).chain(swapped);
    small
        .chain(pair_added)
        .chain(pair_removed)
        .chain(unbracketed)
        .chain(group_removed)
        .chain(bracketed)
}

fn is_balanced(symbols: &[Symbol]) -> bool {
    let depth = symbols.iter().try_fold(0_usize, |depth, symbol| match symbol {
        Symbol::Open => Some(depth + 1),
        Symbol::Close => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0)
}
