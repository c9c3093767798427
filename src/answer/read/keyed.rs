//! A sequence whose entries each say where they belong: `b[0] = -1`, `1 → 0`, `2. ab`, `(3, 1)`.

use rustc_hash::FxHashMap;

use super::entry::{Entries, Role, integer, is_digits};
use super::prose::Notes;
use super::tokens::{Kind, Token};
use crate::answer::text::quote;
use crate::answer::{Sequence, Unreadable};

/// A longer word before an entry is a title, not its key.
const LONGEST_KEY: usize = 4;

/// Names for the lower and the upper end of an interval.
const ENDS: [[&str; 2]; 4] = [["d", "f"], ["l", "r"], ["lo", "hi"], ["low", "high"]];

pub(super) type Pair<'a> = (Token<'a>, Token<'a>);

/// The keys and entries, if the text is two or more such pairs and nothing else but a title.
pub(super) fn pairs<'a>(tokens: &[Token<'a>], entries: &Entries) -> Option<Vec<Pair<'a>>> {
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let is_entry = |at: usize| {
        tokens.get(at).is_some_and(|token| token.is_word() && entries.role(token) == Role::Entry)
    };
    let is_key = |at: usize| {
        let names_one = kind(at + 1) == Some(Kind::Bind)
            && is_entry(at + 2)
            && kind(at + 3) != Some(Kind::Bind);
        index(tokens[at].text).is_some()
            || is_entry(at)
            || names_one && tokens[at].text.chars().count() <= LONGEST_KEY
    };
    let first_key = (0..tokens.len())
        .find(|&at| matches!(kind(at), Some(Kind::Word | Kind::Quoted)) && is_key(at))?;
    let mut words = (first_key..tokens.len())
        .filter(|&at| tokens[at].is_word() && tokens[at].kind != Kind::Name);
    let mut pairs = Vec::new();
    let mut previous = first_key;
    while let Some(key) = words.next() {
        if tokens[key].is_among("and") {
            continue;
        }
        let value = words.next()?;
        let between = &tokens[key + 1..value];
        let binds = |token: &Token| matches!(token.kind, Kind::Bind | Kind::Arrow | Kind::Stop);
        let is_tuple = key > 0
            && tokens[key - 1].kind == Kind::Open
            && tokens.get(value + 1).is_some_and(|token| token.kind == Kind::Close)
            && between.len() == 1;
        let is_bound = between.iter().any(binds) || matches!(between, [Token { text: ")", .. }]);
        let is_chained = tokens[previous..key].iter().any(|token| token.kind == Kind::Arrow);
        let is_split = between.iter().any(|token| token.kind == Kind::Newline);
        if !(is_bound || is_tuple) || is_chained || is_split {
            return None;
        }
        // In `0. 0. 1.` the full stops only part the entries.
        let is_dotted = between.first().is_some_and(|token| token.kind == Kind::Stop)
            && kind(value + 1) == Some(Kind::Stop)
            && is_entry(value + 2);
        if !is_key(key) || !is_entry(value) || is_dotted {
            return None;
        }
        pairs.push((tokens[key], tokens[value]));
        previous = value;
    }
    // `m = 5, b = 00112` is two facts, and a run of digits is no one entry.
    let is_run = |pair: &Pair| {
        is_digits(pair.1.text)
            && !entries.spells(pair.1.text)
            && pair.1.text.len() > 3
            && index(pair.0.text).is_none()
    };
    (pairs.len() > 1 && !pairs.iter().any(is_run)).then_some(pairs)
}

/// The number in `3`, `b3` or `pi_3`.
fn index(key: &str) -> Option<i64> {
    integer(key.trim_start_matches(|c: char| c.is_alphabetic() || c == '_'))
}

/// The entries in the order of their keys.
pub(super) fn place<'a>(
    pairs: &[Pair<'a>],
    form: &Sequence,
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Vec<Token<'a>>, Unreadable> {
    let keys: Vec<Token> = pairs.iter().map(|pair| pair.0).collect();
    if let [upper, lower] = pairs
        && ENDS.contains(&[lower.0.text, upper.0.text])
    {
        return Ok(vec![lower.1, upper.1]);
    }
    let by_name = entries.digits_are_prefixes(&keys);
    let number = |key: &Token| {
        let state = entries.value(key, by_name).ok().and_then(|state| state.as_number());
        state.filter(|_| entries.are_states()).or_else(|| index(key.text))
    };
    let written = || pairs.iter().map(|pair| pair.1).collect();
    let Some(numbers) = keys.iter().map(number).collect::<Option<Vec<i64>>>() else {
        return Ok(written());
    };
    let header = form.headers.first().map_or(&[][..], |header| &header.cells);
    let places: FxHashMap<i64, usize> =
        header.iter().enumerate().filter_map(|(at, cell)| Some((integer(cell)?, at))).collect();
    let counts_up = numbers.windows(2).all(|two| two[0].checked_add(1) == Some(two[1]));
    let omits_root = entries.are_states()
        && form.first_is_fixed
        && numbers.len() + 1 == header.len()
        && places.get(&numbers[0]) == Some(&1);
    if counts_up && !omits_root {
        return Ok(written());
    }
    let mut sorted: Vec<(i64, Token)> = numbers.iter().copied().zip(written()).collect();
    sorted.sort_by_key(|&(number, _)| number);
    if let Some(twice) = sorted.windows(2).find(|two| two[0].0 == two[1].0) {
        return Err(Unreadable::because(format!(
            "Entry {} is given twice: as {} and as {}.",
            twice[0].0,
            quote(twice[0].1.text),
            quote(twice[1].1.text)
        )));
    }
    notes.add("Each entry was put at the place that is written before it.");
    if !numbers.iter().all(|number| places.contains_key(number)) {
        return Ok(sorted.into_iter().map(|(_, cell)| cell).collect());
    }
    let mut cells = vec![Token::EMPTY; header.len()];
    for (number, cell) in sorted {
        cells[places[&number]] = cell;
    }
    Ok(cells)
}
