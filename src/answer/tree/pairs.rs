//! Edge labels as index pairs into the word, where the answer says that they are.

use std::ops::Range;

use super::labels::Letters;
use crate::answer::text::quote;
use crate::answer::{Graph, Raw, TreeForm, Unreadable};
use crate::strings::SENTINEL;

/// Pairs are written out as words up to this many letters in all.
const MOST_LETTERS: usize = 4_000_000;

/// No pair is written with more characters.
const LONGEST_PAIR: usize = 24;

const ADVICE: &str = "If the labels are index pairs, say so first, as in `labels: start, end` or \
    `labels: start, length`.";

/// The second number is none for "to the end".
type Pair = (usize, Option<usize>);

#[derive(Clone, Copy, PartialEq)]
enum Second {
    Last,
    PastLast,
    Length,
}

/// What a pair means.
#[derive(Clone, Copy)]
struct Meaning {
    second: Second,
    base: usize,
}

impl Meaning {
    fn stretch(self, (first, second): Pair, length: usize) -> Option<Range<usize>> {
        let start = first.checked_sub(self.base)?;
        let end = match (second, self.second) {
            (None, _) => length,
            (Some(last), Second::Last) => last.checked_add(1)?.checked_sub(self.base)?,
            (Some(past), Second::PastLast) => past.checked_sub(self.base)?,
            (Some(size), Second::Length) => start.checked_add(size)?,
        };
        (start < end && end <= length).then_some(start..end)
    }

    /// Of the meanings that the announcement allows, the one under which the pairs make most sense:
    /// they lie in the word, one starts it, and many end it, as the edges into leaves do.
    fn of(announcement: &str, pairs: &[Pair], length: usize, own_base: usize) -> Self {
        let says = |words: &[&str]| words.iter().any(|word| announcement.contains(word));
        let seconds: &[Second] = match () {
            _ if says(&["len"]) => &[Second::Length],
            _ if says(&["exclu", "open"]) => &[Second::PastLast],
            _ if says(&["inclu", "last"]) => &[Second::Last],
            _ if says(&["end"]) => &[Second::Last, Second::PastLast],
            _ => &[Second::Last, Second::PastLast, Second::Length],
        };
        let bases = match () {
            _ if says(&["1", "one-based"]) => vec![1],
            _ if says(&["0", "zero"]) => vec![0],
            _ => vec![own_base, 1 - own_base.min(1)],
        };
        let all =
            bases.iter().flat_map(|&base| seconds.iter().map(move |&second| Self { second, base }));
        let sense = |meaning: &Self| {
            let stretches = pairs.iter().filter_map(|&pair| meaning.stretch(pair, length));
            let starts_word = stretches.clone().any(|it| it.start == 0);
            usize::from(starts_word)
                + stretches.map(|it| 1 + usize::from(it.end == length)).sum::<usize>()
        };
        all.rev().max_by_key(sense).unwrap_or(Self { second: Second::Last, base: own_base })
    }

    fn note(self) -> String {
        let second = match self.second {
            Second::Last => "last position",
            Second::PastLast => "position after the last",
            Second::Length => "length",
        };
        format!("Each label was read as (first position, {second}), counting from {}.", self.base)
    }
}

/// The answer with words in place of its pairs, and a note on how they were read. None if it does
/// not announce pairs.
pub(super) fn resolved(raw: &Raw, form: &TreeForm) -> Option<(Raw, String)> {
    let (announcement, mut body) = announced(raw)?;
    let symbols = symbols(form);
    let mut pairs = Vec::new();
    replace_pairs(&mut body.clone(), &mut |pair| {
        pairs.push(pair);
        String::new()
    });
    // A student may have closed the word with a sentinel that the question does not add.
    let closed = [&symbols[..], &[SENTINEL.to_string()]].concat();
    let meaning =
        |symbols: &[String]| Meaning::of(&announcement, &pairs, symbols.len(), form.index_base);
    let misfits = |symbols: &[String]| {
        let meaning = meaning(symbols);
        pairs.iter().filter(|&&pair| meaning.stretch(pair, symbols.len()).is_none()).count()
    };
    let symbols = if misfits(&closed) + 1 < misfits(&symbols) { closed } else { symbols };
    let (meaning, mut letters) = (meaning(&symbols), 0);
    replace_pairs(&mut body, &mut |pair| {
        let stretch = meaning.stretch(pair, symbols.len());
        letters += stretch.as_ref().map_or(0, Range::len);
        match stretch.filter(|_| letters <= MOST_LETTERS) {
            Some(stretch) => symbols[stretch].concat(),
            None => format!("{}…{}", pair.0, pair.1.unwrap_or(symbols.len())),
        }
    });
    (!pairs.is_empty()).then(|| (body, meaning.note()))
}

/// The words in a row, where a numbered sentinel takes one position.
fn symbols(form: &TreeForm) -> Vec<String> {
    let mut symbols = Vec::new();
    for (word, number) in form.words.iter().zip(1..) {
        let sentinel = format!("{SENTINEL}{number}");
        let bare = word.strip_suffix(&sentinel);
        symbols.extend(bare.unwrap_or(word).chars().map(String::from));
        symbols.extend(bare.map(|_| sentinel));
    }
    symbols
}

/// The announcement in lower case, and the answer without it.
fn announced(raw: &Raw) -> Option<(String, Raw)> {
    if let Raw::Object(fields) = raw {
        let mut fields = fields.clone();
        let said =
            ["labels", "pairs", "index-pairs"].iter().find_map(|key| fields.shift_remove(*key))?;
        return Some((said.to_string().to_lowercase(), fields.into()));
    }
    let text = raw.as_str()?;
    let announces = |line: &&str| {
        let line = line.to_lowercase();
        ["pair", "index", "indices", "labels"].iter().any(|word| line.contains(word))
    };
    let line = text.lines().find(announces)?;
    // The tree may start on the same line.
    let first_pair = line.char_indices().map(|(at, _)| at).find(|&at| pair_at(line, at).is_some());
    let end = first_pair.map_or(Some(line.len()), |at| Some(line[..at].rfind([':', ';'])? + 1));
    let announcement = &line[..end.unwrap_or(line.len())];
    Some((announcement.to_lowercase(), text.replacen(announcement, "", 1).into()))
}

fn replace_pairs(raw: &mut Raw, word: &mut impl FnMut(Pair) -> String) {
    match raw {
        Raw::String(text) => *text = replaced(text, word),
        Raw::Object(fields) => {
            let holds_arcs = |key: &str| ["arcs", "edges", "transitions"].contains(&key);
            let arcs = fields.iter_mut().filter(|(key, _)| holds_arcs(key));
            arcs.for_each(|(_, arcs)| replace_pairs(arcs, word));
        }
        Raw::Array(arcs) => {
            for arc in arcs {
                match arc.get_mut(1) {
                    Some(label) => {
                        let written =
                            label.as_str().map_or_else(|| label.to_string(), str::to_owned);
                        *label = replaced(&written, word).into();
                    }
                    None => replace_pairs(arc, word),
                }
            }
        }
        _ => {}
    }
}

fn replaced(text: &str, word: &mut impl FnMut(Pair) -> String) -> String {
    let mut out = String::new();
    for line in text.split_inclusive('\n') {
        let opening = line.trim_start().to_lowercase();
        let lists_states =
            ["accept", "final", "leaves", "states"].iter().any(|it| opening.starts_with(it));
        let mut at = 0;
        while let Some(c) = line[at..].chars().next() {
            match pair_at(line, at).filter(|_| !lists_states) {
                Some((pair, length)) => {
                    out += &word(pair);
                    at += length;
                }
                None => {
                    out.push(c);
                    at += c.len_utf8();
                }
            }
        }
    }
    out
}

/// The pair that starts here, as `(1, 3)`, `[1, 3)`, `1..3`, `1:3` or `1,3`, and its length in bytes.
fn pair_at(line: &str, at: usize) -> Option<(Pair, usize)> {
    let rest = &line[at..];
    let ahead = &rest[..rest.floor_char_boundary(LONGEST_PAIR)];
    let (inner, length) = match ahead.strip_prefix(['(', '[']) {
        Some(inside) => inside.find([')', ']']).map(|end| (&inside[..end], end + 2))?,
        None if line[..at].ends_with(|c: char| c.is_alphanumeric() || ",.:".contains(c)) => {
            return None;
        }
        None => {
            let end = ahead.find(|c: char| !c.is_ascii_digit() && !",.:".contains(c));
            let inner = ahead[..end.unwrap_or(ahead.len())].trim_end_matches([',', '.', ':']);
            (inner, inner.len())
        }
    };
    let (first, second) = ["..", ",", ":", ";", "-"].iter().find_map(|it| inner.split_once(it))?;
    let second = match second.trim() {
        "" | "#" | "∞" | "inf" | "end" | "e" | "n" => None,
        number => Some(number.parse().ok()?),
    };
    Some(((first.trim().parse().ok()?, second), length))
}

pub(super) fn refuse_unannounced(tree: &Graph, letters: &Letters) -> Result<(), Unreadable> {
    let is_pair = |label: &&String| {
        !letters.spell(label) && pair_at(label, 0).is_some_and(|(_, length)| length == label.len())
    };
    let numbers = |label: &&String| label.parse::<usize>().is_ok() && !letters.spell(label);
    let labels = || tree.arcs.iter().map(|arc| &arc.label);
    // A pair in a table is taken apart into two labels.
    let stray =
        labels().find(is_pair).or(labels().next().filter(|_| labels().all(|it| numbers(&it))));
    stray.map_or(Ok(()), |label| {
        Err(Unreadable::because(format!("The label {} is not a word. {ADVICE}", quote(label))))
    })
}

/// Adds to the reason why an answer is unreadable, if it seems to hold pairs.
pub(super) fn advice(raw: &Raw, letters: &Letters, mut error: Unreadable) -> Unreadable {
    let mut pairs = 0;
    if !error.over_limit && !letters.has('1') {
        replace_pairs(&mut raw.clone(), &mut |_| {
            pairs += 1;
            String::new()
        });
    }
    if pairs > 1 {
        error.reason = format!("{} {ADVICE}", error.reason);
    }
    error
}
