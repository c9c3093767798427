//! Sets: members in any order, ranges of numbers, or a word for "none".

use rustc_hash::FxHashSet;

use super::digits::{self, Fit};
use super::entry::{Entries, integer, is_digits};
use super::prose::{self, Notes};
use super::row::{self, is_label};

use super::tokens::{self, Kind, Token, quoted};
use super::{
    choice, data, keyed, labelled, lookalikes, nothing_found, ranges, remarks, stretches, tuples,
};
use crate::answer::text::quote;
use crate::answer::{Item, Raw, Set, Unreadable, Value};

/// What people count before they list it.
const COUNTED: &str = "occurrences matches periods positions times borders arcs";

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
    let mut text = lookalikes::as_digits(data::text(raw, &entries)?, &entries, notes);
    if entries.are_words() {
        text = factors_joined(&text, &entries, notes);
    }
    if let Some(span) = form.span {
        text = stretches::positions(&text, span, notes)?.unwrap_or(text);
    }
    if !entries.are_words() && !matches!(form.item, Item::Arc { .. } | Item::Tuple(_)) {
        if let Some(span) = form.span {
            text = ranges::of_spans(&text, span, notes)?.unwrap_or(text);
        }
        text = ranges::written_out(&ranges::of_interval(&text).unwrap_or(text), notes)?;
    }
    let mut tokens = tokens::split(&text, &entries.alphabet)?;
    if let Some(start) = after_count(&tokens).filter(|_| !entries.are_words()) {
        notes.remark(&tokens[..start]);
        tokens.drain(..start);
    }
    if prose::says_none(&tokens, &entries) {
        return Ok(Vec::new());
    }
    if matches!(form.item, Item::Arc { .. } | Item::Tuple(_)) {
        return tuples::read(&tokens, &form.item, notes);
    }
    let words: Vec<&Token> = tokens.iter().filter(|token| token.is_word()).take(3).collect();
    if let [count, noun] = words[..]
        && is_digits(count.text)
        && noun.is_among(COUNTED)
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
    // A set has no repeats, so `a n a` may be one word.
    if entries.are_words()
        && tokens.iter().all(|token| token.is_word() && token.text.chars().count() == 1)
        && cells.iter().map(|cell| cell.text).collect::<FxHashSet<_>>().len() < cells.len()
    {
        return Err(prose::two_readings("one word", "a list of letters"));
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
    if let Some(numbers) = labelled::numbers(tokens, entries, false, notes) {
        return Ok(numbers);
    }
    let lines = remarks::without_asides(row::list_lines(tokens), entries, notes);
    let mut rows = row::rows(&lines, entries, notes)?;
    rows.retain(|row| !row.cells.is_empty());
    // `p1 = 5, p2 = 8` numbers its members.
    let is_one_each = rows.iter().all(|row| row.cells.len() == 1);
    let name = |row: &row::Row| row.name().replace(|c: char| is_one_each && c.is_ascii_digit(), "");
    if let Some(other) = rows.iter().skip(1).find(|row| {
        !matches!(&*row.name(), "" | "and" | "also" | "and also") && name(row) != name(&rows[0])
    }) {
        let both =
            format!("that together with {}", quoted(&[&other.label[..], &other.cells].concat()));
        return Err(prose::two_readings(&quoted(&rows[0].cells), &both));
    }
    Ok(rows.into_iter().flat_map(|row| row.cells).collect())
}

/// The text with `abab` for `(ab)(ab)` and `ab.ab`. Alone, `(a)(ab)` is a list of two.
fn factors_joined(text: &str, entries: &Entries, notes: &mut Notes) -> String {
    let is_edge = |c: char| " \n,;{}[]".contains(c) && entries.alphabet.rank(c).is_none();
    let is_list = text.contains([',', ';', '\n']);
    let joined = |piece: &str| {
        let written = piece.trim_end_matches(is_edge).trim_end_matches('.');
        let factors = match written.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            Some(inner) => Vec::from_iter(inner.split(")(")),
            None => Vec::from_iter(written.split(['.', '|'])),
        };
        let is_power = factors.iter().all(|factor| *factor == factors[0]);
        let is_product = factors.len() > 1
            && !entries.spells(written)
            && factors.iter().all(|it| !it.is_empty() && entries.in_own_case(it).is_some())
            && (is_power || is_list && written.starts_with('('));
        if !is_product {
            return piece.to_owned();
        }
        notes.add(format!("{} was read as one word.", quote(written)));
        factors.concat() + &piece[written.len()..]
    };
    text.split_inclusive(is_edge).map(joined).collect()
}

/// Where the members start, after a count such as "3 matches at" or "4 backward arcs:".
fn after_count(tokens: &[Token]) -> Option<usize> {
    let count = tokens.iter().position(|token| is_digits(token.text))?;
    let is_noun = |token: &Token| token.is_among(COUNTED);
    let noun = count + tokens[count..].iter().take(3).position(is_noun)?;
    let leads_on = |token: &Token| token.kind == Kind::Bind || token.is_among("at");
    let start = noun + 1 + tokens[noun..].iter().take(4).position(leads_on)?;
    let is_plain = prose::check_lead_in(&tokens[..start]).is_ok()
        && tokens[count + 1..start].iter().all(|token| !is_digits(token.text))
        && !tokens[start..].iter().any(|token| token.text == tokens[noun].text);
    (is_plain && tokens[start..].iter().any(|token| is_digits(token.text))).then_some(start)
}
