//! Letters typed for the digits that they look like: `O` for 0, and `l` or `I` for 1.

use rustc_hash::FxHashSet;

use super::entry::{Entries, is_digits};
use super::prose::Notes;
use crate::answer::text::quote;

/// A longer text was not typed by hand, in bytes.
const LONGEST_TYPED: usize = 100_000;

/// A table with fewer lines may run across the page, with a line of the word's letters.
const TALL: usize = 4;

fn digit(c: char) -> Option<char> {
    match c {
        'O' | 'o' => Some('0'),
        'l' | 'I' => Some('1'),
        _ => c.is_ascii_digit().then_some(c),
    }
}

/// A run of letters and digits, and the signs up to the next.
struct Word<'a> {
    text: &'a str,
    gap: &'a str,
}

impl Word<'_> {
    fn could_be_number(&self) -> bool {
        let is_one = self.text.len() == 1 || self.text.contains(|c: char| c.is_ascii_digit());
        is_one && self.text.chars().all(|c| digit(c).is_some())
    }

    fn ends_in_separator(&self) -> bool {
        self.gap.chars().all(|c| " \t,;|&-()[]{}→.".contains(c))
    }
}

/// The signs that open the line, and its words.
fn words(line: &str) -> (&str, Vec<Word<'_>>) {
    let (lead, mut rest) = line.split_at(line.find(char::is_alphanumeric).unwrap_or(line.len()));
    let mut words = Vec::new();
    while !rest.is_empty() {
        let (text, after) =
            rest.split_at(rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()));
        let (gap, next) = after.split_at(after.find(char::is_alphanumeric).unwrap_or(after.len()));
        words.push(Word { text, gap });
        rest = next;
    }
    (lead, words)
}

/// Whether the word's place in its line is that of an entry, and not of a name or a heading.
fn stands_as_entry(lead: &str, line: &[Word], at: usize) -> bool {
    let word = &line[at];
    let follows_number = match at.checked_sub(1).map(|at| &line[at]) {
        Some(before) => before.could_be_number() && before.ends_in_separator(),
        None => lead.ends_with('-'),
    };
    let leads_to_number = line.get(at + 1).is_none_or(Word::could_be_number);
    let is_name = word.gap.starts_with(['(', '[']) || word.gap.trim_start().starts_with(['=', ':']);
    !is_name
        && (word.text.starts_with(|c: char| c == 'O' || c.is_ascii_digit())
            || follows_number && leads_to_number && word.ends_in_separator())
}

/// The text with digits for such letters, where they stand among numbers.
pub(super) fn as_digits(text: String, entries: &Entries, notes: &mut Notes) -> String {
    if entries.are_words() || text.len() > LONGEST_TYPED || !text.contains(['O', 'o', 'l', 'I']) {
        return text;
    }
    let lines: Vec<_> = text.split('\n').map(words).collect();
    let has_number = |line: &[Word]| {
        line.iter().any(|word| word.could_be_number() && word.text.contains(char::is_numeric))
    };
    // Columns, by the width of their lines. One of letters or suffixes may well hold an `o`.
    let (mut of_numbers, mut of_words) = (FxHashSet::default(), FxHashSet::default());
    for (_, line) in lines.iter().filter(|(_, line)| has_number(line)) {
        for (at, word) in line.iter().enumerate() {
            if is_digits(word.text) {
                of_numbers.insert((line.len(), at));
            } else if !word.could_be_number() {
                of_words.insert((line.len(), at));
            }
        }
    }
    let mut mended = String::with_capacity(text.len() + 1);
    for (lead, line) in &lines {
        let (is_numeric, is_tall) = (has_number(line), lines.len() >= TALL.max(line.len() + 1));
        mended.push_str(lead);
        for (at, word) in line.iter().enumerate() {
            let column = (line.len(), at);
            let is_meant = word.could_be_number()
                && !is_digits(word.text)
                && entries.in_own_case(word.text).is_none()
                && !of_words.contains(&column)
                && (is_numeric || is_tall && of_numbers.contains(&column))
                && stands_as_entry(lead, line, at);
            if is_meant {
                let number: String = word.text.chars().filter_map(digit).collect();
                notes.add(format!("{} was read as the number {number}.", quote(word.text)));
                mended.push_str(&number);
            } else {
                mended.push_str(word.text);
            }
            mended.push_str(word.gap);
        }
        mended.push('\n');
    }
    mended.pop();
    mended
}
