//! Sets: members in any order, ranges of numbers, or a word for "none".

use rustc_hash::FxHashSet;

use super::digits::{self, Fit};
use super::entry::{Entries, integer, is_digits};
use super::prose::{self, Notes};
use super::row::{self, is_label};

use super::tokens::{self, Kind, Token, quoted};
use super::{MOST_TOKENS, choice, data, keyed, nothing_found, remarks, tuples};
use crate::answer::{Item, Raw, Set, Unreadable, Value};

pub(super) fn read(raw: &Raw, form: &Set, notes: &mut Notes) -> Result<Value, Unreadable> {
    let mut members = members(raw, form, notes)?;
    if !members.is_sorted_by(|a, b| a < b) {
        let mut seen = FxHashSet::default();
        members.retain(|member| seen.insert(member.clone()));
    }
    Ok(Value::List(members))
}

fn members(raw: &Raw, form: &Set, notes: &mut Notes) -> Result<Vec<Value>, Unreadable> {
    if let Item::Choice(options) = &form.item {
        return choice::read(raw, options, notes);
    }
    if let Some(members) = data::list(raw, &form.item, notes)? {
        return Ok(members);
    }
    let plain = raw.as_str().and_then(|text| data::plain_numbers(text, &form.item));
    if let Some(members) = plain.filter(|members| members.len() > 1) {
        return Ok(members);
    }
    let entries = Entries::of(&form.item);
    let mut text = data::text(raw, &entries)?;
    if !entries.are_words() && !matches!(form.item, Item::Arc { .. } | Item::Tuple(_)) {
        text = with_ranges_written_out(&text, notes)?;
    }
    let tokens = tokens::split(&text, &entries.alphabet)?;
    if prose::says_none(&tokens, &entries) {
        return Ok(Vec::new());
    }
    if matches!(form.item, Item::Arc { .. } | Item::Tuple(_)) {
        return tuples::read(&tokens, &form.item, notes);
    }
    let words: Vec<&Token> = tokens.iter().filter(|token| token.is_word()).take(3).collect();
    if let [count, noun] = words[..]
        && is_digits(count.text)
        && noun.is_among("occurrences matches periods positions times borders")
    {
        return Err(prose::two_readings(
            "how many there are",
            &format!("the one member {}", count.text),
        ));
    }
    let mut cells = cells(&tokens, &entries, notes)?;
    cells.retain(|cell| cell.kind != Kind::Empty && (cell.text != "-" || entries.spells("-")));
    let has_digits = entries.alphabet.letters().iter().any(char::is_ascii_digit);
    if entries.are_words() && !has_digits && !cells.iter().all(|cell| is_label(cell, &entries)) {
        cells.retain(|cell| !is_label(cell, &entries));
    }
    let largest = entries.state_count().or(form.candidates);
    let is_bare = !tokens.iter().any(|token| token.kind == Kind::Open);
    if !entries.are_words() && !has_digits && cells.len() == 1 && is_bare && largest.is_some() {
        let apart =
            digits::separate(cells.clone(), Fit { count: None, largest }, &mut Notes::default())?;
        // People list a set in order, so `10` is not 1 and 0.
        if apart.len() > 1 && apart.is_sorted_by(|a, b| integer(a.text) < integer(b.text)) {
            notes
                .add(format!("The digits were run together, and were read as {}.", quoted(&apart)));
            cells = apart;
        }
    }
    if cells.is_empty() {
        return Err(nothing_found(&text, "members"));
    }
    entries.values(&cells, notes)
}

fn cells<'a>(
    tokens: &[Token<'a>],
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Vec<Token<'a>>, Unreadable> {
    let is_numbered = |pairs: &Vec<keyed::Pair>| {
        tokens.iter().all(|token| !matches!(token.kind, Kind::Open | Kind::Arrow))
            && pairs.iter().zip(1..).all(|(pair, number)| integer(pair.0.text) == Some(number))
    };
    if let Some(pairs) = keyed::pairs(tokens, entries).filter(is_numbered) {
        return Ok(pairs.into_iter().map(|pair| pair.1).collect());
    }
    let lines = remarks::without_asides(row::list_lines(tokens), entries, notes);
    let mut rows = row::rows(&lines, entries, notes)?;
    rows.retain(|row| !row.cells.is_empty());
    if let Some(other) = rows.iter().skip(1).find(|row| {
        !matches!(&*row.name(), "" | "and" | "also" | "and also") && row.name() != rows[0].name()
    }) {
        let both =
            format!("that together with {}", quoted(&[&other.label[..], &other.cells].concat()));
        return Err(prose::two_readings(&quoted(&rows[0].cells), &both));
    }
    Ok(rows.into_iter().flat_map(|row| row.cells).collect())
}

/// Writes out `2-5`, `2..5` and `2 to 5`.
fn with_ranges_written_out(text: &str, notes: &mut Notes) -> Result<String, Unreadable> {
    let pieces: Vec<&str> = digit_runs(text);
    let mut out = String::with_capacity(text.len());
    for (at, piece) in pieces.iter().enumerate() {
        let is_link = |at: usize| {
            pieces.get(at).is_some_and(|piece| {
                matches!(*piece, "-" | " - ")
                    || matches!(piece.trim(), ".." | "..." | "…" | "to" | "through")
            }) && at > 0
                && at + 1 < pieces.len()
        };
        // `1-4-6` is a list, and the range in `x[0..5] =` is part of a name.
        let is_chain = is_link(at + 2) || at > 1 && is_link(at - 2);
        let ends =
            is_link(at).then(|| integer(pieces[at - 1]).zip(integer(pieces[at + 1]))).flatten();
        match ends {
            Some(_) if is_chain => out.push(' '),
            Some((low, high))
                if low < high && !pieces[at..].iter().take(3).any(|piece| piece.contains('=')) =>
            {
                if (high - low) as usize > MOST_TOKENS.saturating_sub(out.len()) {
                    return Err(Unreadable::over_limit(format!(
                        "The ranges are past the limit of {MOST_TOKENS} characters when written out."
                    )));
                }
                notes.add(format!("The range was read as all of {low} to {high}, both included."));
                out.push(' ');
                out.extend((low + 1..high).map(|number| format!("{number} ")));
            }
            _ => out.push_str(piece),
        }
    }
    Ok(out)
}

/// The text cut wherever digits start or stop.
fn digit_runs(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let in_digits = is_digits(first.encode_utf8(&mut [0; 4]));
        let end = rest.find(|c: char| c.is_ascii_digit() != in_digits).unwrap_or(rest.len());
        pieces.push(&rest[..end]);
        rest = &rest[end..];
    }
    pieces
}
