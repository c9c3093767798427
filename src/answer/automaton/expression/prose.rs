//! The words that people write around an expression.

use crate::answer::automaton::labels::{EMPTY_WORD, is_word};
use crate::strings::Alphabet;

const OPERATORS: [char; 7] = ['*', '∗', '|', '+', '∪', '^', '?'];

/// Words that open a remark, whatever it goes on to quote.
const REMARKS: &[&str] =
    &["where", "since", "because", "as", "which", "here", "note", "so", "this"];

/// Words that may carry the expression on, so that what is before them is not all of it.
const CONNECTIVES: &[&str] = &[
    "and", "or", "then", "followed", "union", "plus", "star", "but", "not", "except", "minus",
    "without", "repeated", "times", "cup", "sigma",
];

/// Words that announce the expression.
const LEADS: &[&str] = &["is", "be", "answer", "regex", "expression"];

/// The expression alone, and the remark after it if there was one.
pub(super) fn bare<'a>(text: &'a str, alphabet: &Alphabet) -> (&'a str, Option<&'a str>) {
    let text = unwrapped(without_lead(text.trim(), alphabet), alphabet);
    let first = tokens(text)
        .find_map(|(at, token)| Some((at, prose(token, alphabet).filter(|word| word != "or")?)));
    let Some((at, word)) = first.filter(|&(at, _)| at > 0) else { return (text, None) };
    let remark = &text[at..];
    if REMARKS.contains(&word.as_str())
        || !CONNECTIVES.contains(&word.as_str()) && !remark.contains(OPERATORS)
    {
        let is_pause =
            |c: char| (c.is_whitespace() || ",;-–—#/".contains(c)) && alphabet.rank(c).is_none();
        (text[..at].trim_end_matches(is_pause), Some(remark))
    } else {
        (text, None)
    }
}

/// Without a last `;`, the slashes of `/ab*/`, or the L of `L(ab*)`.
fn unwrapped<'a>(text: &'a str, alphabet: &Alphabet) -> &'a str {
    let is_free = |sign: char| move |c: char| c == sign && alphabet.rank(c).is_none();
    let text = text.trim_end_matches(is_free(';'));
    let slashed = text.strip_prefix(is_free('/')).and_then(|inner| inner.strip_suffix('/'));
    let named = text.strip_prefix(is_free('L')).filter(|rest| rest.starts_with('('));
    slashed.or(named.filter(|rest| !rest.contains('L'))).unwrap_or(text)
}

/// Without `R =`, `Answer:` or `The expression is`.
fn without_lead<'a>(text: &'a str, alphabet: &Alphabet) -> &'a str {
    let is_name = |name: &str| {
        let opens_with_word =
            name.split([' ', ',']).next().is_some_and(|first| is_word(first, alphabet));
        name.chars().count() <= 60
            && !name.contains(OPERATORS)
            && !name.ends_with('\\')
            && !opens_with_word
    };
    let named = text.split_once(|c| matches!(c, '=' | ':') && alphabet.rank(c).is_none());
    if let Some((_, rest)) = named.filter(|(name, _)| is_name(name)) {
        return rest.trim_start();
    }
    let words =
        tokens(text).map_while(|(at, token)| Some((at + token.len(), prose(token, alphabet)?)));
    let lead = words.take(12).filter(|(_, word)| LEADS.contains(&word.as_str())).last();
    lead.map_or(text, |(end, _)| text[end..].trim_start())
}

/// The pieces between spaces, with their places.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_whitespace().map(move |token| (token.as_ptr().addr() - text.as_ptr().addr(), token))
}

/// The token in lower case, if it is a word of prose and no part of an expression.
fn prose(token: &str, alphabet: &Alphabet) -> Option<String> {
    let word = token.trim_start_matches('(').trim_end_matches([',', '.', ':', ')']);
    let lower = word.to_lowercase();
    let foreign = word.chars().filter(|&c| alphabet.rank(c).is_none()).count();
    // One stray letter among the alphabet's own is a slip in the expression.
    let is_foreign =
        foreign > 1 || foreign == 1 && [REMARKS, LEADS].concat().contains(&lower.as_str());
    let has_vowel = lower.contains(['a', 'e', 'i', 'o', 'u', 'y']);
    let is_prose = word.chars().all(|c| c.is_ascii_alphabetic()) && is_foreign && has_vowel;
    (is_prose && !EMPTY_WORD.contains(&lower.as_str()) && !word[1..].contains(char::is_uppercase))
        .then_some(lower)
}
