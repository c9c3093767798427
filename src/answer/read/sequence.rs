//! Sequences: a line, a list, entries with their places, or a row of a table.

use super::digits::{self, Fit};
use super::entry::{Entries, integer, state_number};
use super::prose::{self, Notes};
use super::row::is_label;
use super::strip::Strip;
use super::tokens::{self, Kind, Token};
use super::{data, keyed, labelled, lookalikes, nothing_found, remarks, row, tuples};
use crate::answer::{Item, Raw, Sequence, Unreadable, Value};

pub(super) fn read(raw: &Raw, form: &Sequence, notes: &mut Notes) -> Result<Value, Unreadable> {
    if let Some(values) = data::list(raw, &form.item, notes)? {
        return Ok(Value::List(values));
    }
    let plain = raw.as_str().and_then(|text| data::plain_numbers(text, &form.item));
    if let Some(values) = plain.filter(|values| is_settled(values, form)) {
        return Ok(Value::List(values));
    }
    let entries = Entries::of(&form.item);
    let text = lookalikes::as_digits(data::text(raw, &entries)?, &entries, notes);
    let mut tokens = tokens::split(&text, &entries.alphabet)?;
    // A search that fails still has its answer: "not found, between 1 and 2".
    let reports_failure = |words: &[Token]| {
        words[0].is_among("not")
            && (words[1].is_among("found present") && !words[2].is_among("at")
                || words[1].is_among("in") && words[2].is_among("the list L"))
    };
    if let Some(at) = tokens.windows(3).position(reports_failure)
        && form.known_length().is_none()
    {
        tokens.remove(at);
    }
    if prose::says_none(&tokens, &entries) {
        return Ok(Value::List(Vec::new()));
    }
    if matches!(form.item, Item::Arc { .. } | Item::Tuple(_)) {
        return tuples::read(&tokens, &form.item, notes).map(Value::List);
    }
    let mut cells = cells(&tokens, form, &entries, notes)?;
    if entries.are_words() {
        cells = without_numbers(cells, &entries, notes);
    }
    if entries.are_states() && is_run_with_letters(&cells, &entries) {
        cells = cells.into_iter().step_by(2).collect();
    }
    let cells = to_length(cells, form.known_length());
    let is_bracketed = text.starts_with('[') && form.known_length().is_none();
    let cells = match entries.are_words() || is_bracketed || entries.digits_are_prefixes(&cells) {
        true => cells,
        false => {
            let largest = entries.state_count().map(|count| count - 1).or(form.largest());
            digits::separate(cells, Fit { count: form.known_length(), largest }, notes)?
        }
    };
    if cells.is_empty() {
        return Err(nothing_found(&text, "entries"));
    }
    entries.values(&cells, notes).map(Value::List)
}

/// Whether plain numbers cannot be digits that were run together.
fn is_settled(numbers: &[Value], form: &Sequence) -> bool {
    let largest = form.largest().unwrap_or(usize::MAX).max(9);
    let is_small = |number: &Value| {
        *number == Value::Number(-1) || number.as_index().is_some_and(|index| index <= largest)
    };
    form.known_length() == Some(numbers.len())
        || numbers.len() > digits::LONGEST_SEARCHED
        || numbers.len() > 1 && numbers.iter().all(is_small)
}

fn cells<'a>(
    tokens: &[Token<'a>],
    form: &Sequence,
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Vec<Token<'a>>, Unreadable> {
    let tokens =
        if entries.are_words() { tokens.to_vec() } else { digits::split_at_dashes(tokens) };
    if let Some(numbers) = labelled::subscripts(&tokens, entries, notes) {
        return Ok(numbers);
    }
    let tokens = labelled::without_prefixes(tokens, entries);
    if let Some(pairs) = keyed::pairs(&tokens, entries) {
        let has_positions = entries.are_words()
            && pairs.iter().all(|pair| is_label(&pair.0, entries) || is_label(&pair.1, entries));
        return match entries.are_words() {
            true if has_positions => {
                Ok(pairs.into_iter().flat_map(|(key, word)| [key, word]).collect())
            }
            true => Ok(pairs.into_iter().map(|pair| pair.1).collect()),
            false => keyed::place(&pairs, form, entries, notes),
        };
    }
    if let Some(numbers) = labelled::numbers(&tokens, entries, form.known_length().is_some(), notes)
    {
        return Ok(numbers);
    }
    let lines = remarks::without_asides(row::list_lines(&tokens), entries, notes);
    let mut rows = row::rows(&lines, entries, notes)?;
    let is_one_each =
        |row: &row::Row| row.cells.iter().filter(|cell| !is_label(cell, entries)).count() <= 1;
    if entries.are_words() && rows.iter().all(is_one_each) {
        return Ok(rows
            .drain(..)
            .flat_map(|row| row.cells)
            .filter(|cell| cell.kind != Kind::Empty)
            .collect());
    }
    Strip { form, entries }.cells(&lines, rows, notes)
}

/// The numbers beside sorted words are their positions or ranks. They give the order only where
/// the words stand longest first, as they do in the text.
fn without_numbers<'a>(
    cells: Vec<Token<'a>>,
    entries: &Entries,
    notes: &mut Notes,
) -> Vec<Token<'a>> {
    let (numbers, words): (Vec<Token>, Vec<Token>) =
        cells.iter().partition(|cell| is_label(cell, entries));
    if numbers.is_empty()
        || words.is_empty()
        || entries.alphabet.letters().iter().any(char::is_ascii_digit)
    {
        return cells;
    }
    let ranks: Vec<_> = numbers.iter().map(|number| integer(number.text)).collect();
    let is_text_order = words.windows(2).all(|two| two[0].text.len() > two[1].text.len());
    if !is_text_order || ranks.len() != words.len() || ranks.is_sorted() {
        return words;
    }
    notes.add("The words were put in the order of the numbers beside them.");
    let mut ranked: Vec<_> = ranks.into_iter().zip(words).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, word)| word).collect()
}

/// `0 a 1 b 2`: numbered states, with the letter that is read between each two.
fn is_run_with_letters(cells: &[Token], entries: &Entries) -> bool {
    let is_letter = |cell: &Token| {
        cell.text.chars().count() == 1
            && state_number(cell.text).is_none()
            && entries.spells(cell.text)
    };
    cells.len() > 2
        && cells
            .chunks(2)
            .all(|two| state_number(two[0].text).is_some() && two.get(1).is_none_or(is_letter))
}

/// Empty cells and lone dashes may be entries or mere layout. The number of entries tells which.
fn to_length(mut cells: Vec<Token<'_>>, length: Option<usize>) -> Vec<Token<'_>> {
    let is_empty = |cell: &Token| cell.kind == Kind::Empty;
    let is_dash = |cell: &Token| cell.text == "-";
    if length == Some(cells.len()) {
        return cells;
    }
    if cells.len() > 3 && cells.iter().enumerate().all(|(at, cell)| is_dash(cell) == (at % 2 == 1))
    {
        return cells.into_iter().step_by(2).collect();
    }
    let filled = cells.iter().filter(|cell| !is_empty(cell)).count();
    let Some(length) = length.filter(|&length| filled < length) else {
        cells.retain(|cell| !is_empty(cell));
        return with_minus_signs(cells, length);
    };
    while cells.len() > length && cells.last().is_some_and(is_empty) {
        cells.pop();
    }
    let corner = cells.iter().take_while(|cell| is_empty(cell)).count();
    cells.split_off(corner.min(cells.len().saturating_sub(length)))
}

/// `- 1` is minus one if that gives the right number of entries.
fn with_minus_signs(cells: Vec<Token<'_>>, length: Option<usize>) -> Vec<Token<'_>> {
    let mut joined: Vec<Token> = Vec::with_capacity(cells.len());
    for cell in &cells {
        match joined.last_mut() {
            Some(last) if last.text == "-" && cell.text == "1" => *last = Token::word("-1"),
            _ => joined.push(*cell),
        }
    }
    if length.is_none_or(|length| length == joined.len()) { joined } else { cells }
}
