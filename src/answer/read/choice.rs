//! Options that are chosen by their letters, by their texts, or by both.

use super::prose::Notes;
use super::{data, tokens};
use crate::answer::text::{clean, quote};
use crate::answer::{Raw, Unreadable, Value};
use crate::strings::Alphabet;

const FILLERS: [&str; 10] =
    ["and", "options", "option", "answers", "answer", "only", "both", "the", "is", "are"];
const REASONS: [&str; 3] = ["because", "since", "as"];
const NONE: [&str; 7] =
    ["none of them", "none of these", "none of the above", "none", "nothing", "∅", "neither"];

pub(super) fn read(
    raw: &Raw,
    options: &[String],
    notes: &mut Notes,
) -> Result<Vec<Value>, Unreadable> {
    let tidy = |text: &str| {
        clean(text, &Alphabet::default()).split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let texts: Vec<String> = options.iter().map(|option| tidy(option)).collect();
    let mut chosen = Vec::new();
    for piece in raw.as_array().map_or(std::slice::from_ref(raw), Vec::as_slice) {
        let written = data::written(piece);
        match options.iter().position(|option| *option == written) {
            Some(option) => chosen.push(option),
            None => {
                tokens::check_limits(&written, &Alphabet::default())?;
                chosen.extend(scan(&tidy(&written), &texts, notes)?);
            }
        }
    }
    Ok(chosen.into_iter().map(|option| Value::Text(options[option].clone())).collect())
}

/// What follows `start` in `text`, if no word is cut in two there.
fn after<'a>(text: &'a str, start: &str, exact: bool) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(start.len()).filter(|_| !start.is_empty())?;
    let is_same = if exact { head == start } else { head.eq_ignore_ascii_case(start) };
    (is_same && !(rest.starts_with(char::is_alphanumeric) && head.ends_with(char::is_alphanumeric)))
        .then_some(rest)
}

/// The longest option that starts `text`; one in the same letter case, if there is such.
fn option_at<'a>(text: &'a str, options: &[String]) -> Option<(usize, &'a str)> {
    let found = |exact: bool| {
        let starts = options.iter().enumerate().filter_map(|(at, option)| {
            Some((at, after(text, option.trim_end_matches('.'), exact)?))
        });
        starts.min_by_key(|(_, rest)| rest.len())
    };
    [found(true), found(false)].into_iter().flatten().min_by_key(|(_, rest)| rest.len())
}

/// The option whose letter starts `text`, as in `b`, `B.` and `(b)`.
fn letter_at(text: &str, count: usize) -> Option<(usize, &str)> {
    let inner = text.strip_prefix('(').unwrap_or(text);
    let letter = inner.chars().next().filter(char::is_ascii_alphabetic)?;
    let rest =
        after(inner, &inner[..1], true).filter(|rest| !rest.starts_with(['(', '\'', '^', '*']))?;
    let option = usize::from(letter.to_ascii_lowercase() as u8 - b'a');
    (option < count).then(|| (option, rest.strip_prefix([')', '.', ':']).unwrap_or(rest)))
}

fn scan(text: &str, options: &[String], notes: &mut Notes) -> Result<Vec<usize>, Unreadable> {
    let (mut chosen, mut rest, mut says_none) = (Vec::new(), text, false);
    let skip = |rest, words: &[&str]| words.iter().find_map(|word| after(rest, word, false));
    while let Some(first) = rest.chars().next() {
        let letter = letter_at(rest, options.len());
        let option = option_at(rest, options)
            .filter(|option| letter.is_none_or(|letter| option.1.len() <= letter.1.len()));
        if let Some((option, after)) = option {
            if letter.is_some_and(|letter| letter.0 != option && letter.1.len() == after.len()) {
                notes.add(format!(
                    "{} was read as the text of an option, not as its letter in the list.",
                    quote(&options[option])
                ));
            }
            chosen.push(option);
            rest = after;
        } else if let Some((option, after)) = letter {
            chosen.push(option);
            rest = after;
        } else if let Some(letters) = run_together(rest, options.len()) {
            chosen.extend(letters);
            break;
        } else if let Some(after) = skip(rest, &NONE) {
            (says_none, rest) = (true, after);
        } else if let Some(after) = skip(rest, &FILLERS) {
            rest = after;
        } else if skip(rest, &REASONS).is_some() && (says_none || !chosen.is_empty()) {
            notes.add(format!("{} was taken as a remark, and not marked.", quote(rest)));
            break;
        } else if " ,;.:=&+-*•[]{}()\"'".contains(first) {
            rest = &rest[first.len_utf8()..];
        } else {
            return Err(Unreadable::because(format!(
                "{} is not one of the options, nor the letter of one.",
                quote(rest)
            )));
        }
        if chosen.len() > 4 * options.len() {
            return Err(Unreadable::because("The same options are listed again and again."));
        }
    }
    match says_none && !chosen.is_empty() {
        true => Err(super::prose::two_readings("no option", &quote(&options[chosen[0]]))),
        false => Ok(chosen),
    }
}

/// Letters in order with nothing between them, as in `acd`.
fn run_together(text: &str, count: usize) -> Option<Vec<usize>> {
    let option = |byte: u8| {
        Some(usize::from(byte.to_ascii_lowercase().checked_sub(b'a')?))
            .filter(|&option| option < count)
    };
    let letters: Option<Vec<usize>> = text.bytes().map(option).collect();
    letters.filter(|letters| letters.is_sorted_by(|a, b| a < b))
}
