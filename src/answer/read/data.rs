//! Answers that come as data, and the quick ways through for those that are already tidy.

use std::borrow::Cow;

use super::entry::Entries;
use super::prose::Notes;
use super::tokens::{Kind, Token};
use super::{powers, tuples};
use crate::answer::text::{clean, composed};
use crate::answer::{Grid, Item, Raw, Unreadable, Value};

/// Whether digits mean numbers, and cannot be words or the prefixes that name states.
fn takes_numbers(item: &Item) -> bool {
    match item {
        Item::Number => true,
        Item::State { names } => {
            !names.iter().any(|name| name.starts_with(|c: char| c.is_ascii_digit()))
        }
        _ => false,
    }
}

/// Numbers with only spaces or single commas between them, in one pair of brackets at most.
pub(super) fn plain_numbers(text: &str, item: &Item) -> Option<Vec<Value>> {
    let text = Some(text.trim()).filter(|_| takes_numbers(item))?;
    let inner = text
        .strip_prefix(['[', '{'])
        .and_then(|rest| rest.strip_suffix([']', '}']))
        .unwrap_or(text);
    let mut numbers = Vec::new();
    for field in inner.split(',') {
        let before = numbers.len();
        for word in field.split([' ', '\n']).filter(|word| !word.is_empty()) {
            let is_padded = word.len() > 1 && word.starts_with('0');
            numbers.push(Value::Number(word.parse().ok().filter(|_| !is_padded)?));
        }
        if numbers.len() == before || numbers.len() > super::MOST_ENTRIES {
            return None;
        }
    }
    // Two lines may be a heading and its row.
    let lines = inner.lines().count();
    (lines == 1 || lines == numbers.len()).then_some(numbers)
}

/// The entries of an array that has one in each place. Anything else is read as text.
pub(super) fn list(
    raw: &Raw,
    item: &Item,
    notes: &mut Notes,
) -> Result<Option<Vec<Value>>, Unreadable> {
    let Raw::Array(array) = raw else { return Ok(None) };
    if matches!(item, Item::Number | Item::State { .. }) && array.iter().all(Raw::is_i64) {
        return Ok(Some(array.iter().filter_map(Raw::as_i64).map(Value::Number).collect()));
    }
    let entries = Entries::of(item);
    let width = match item {
        Item::Arc { .. } => 3,
        Item::Tuple(parts) => parts.len(),
        _ => {
            return cells(array.iter(), &entries)
                .map(|texts| entries.values(&tokens(&texts, item), notes))
                .transpose();
        }
    };
    if !array.iter().all(|tuple| tuple.as_array().is_some_and(|parts| parts.len() == width)) {
        return Ok(None);
    }
    let Some(texts) = cells(array.iter().filter_map(Raw::as_array).flatten(), &entries) else {
        return Ok(None);
    };
    let tokens = tokens(&texts, item);
    let Item::Tuple(parts) = item else {
        let is_turned = |arc: &[Token; 3]| {
            !entries.spells(arc[1].text)
                && entries.spells(arc[2].text)
                && !super::entry::is_digits(arc[2].text)
        };
        let arcs = tokens.as_chunks().0;
        return if arcs.iter().any(is_turned) {
            Ok(None)
        } else {
            tuples::arc_values(arcs, &entries, notes).map(Some)
        };
    };
    let parts: Vec<Entries> = parts.iter().map(Entries::of).collect();
    let tuple = |cells: &[Token]| {
        let values = cells.iter().zip(&parts).map(|(cell, part)| part.value(cell, false));
        values.collect::<Result<_, _>>().map(Value::List)
    };
    tokens.chunks(width.max(1)).map(tuple).collect::<Result<_, _>>().map(Some)
}

/// An array of rows that has the grid's own width.
pub(super) fn grid(raw: &Raw, form: &Grid, notes: &mut Notes) -> Result<Option<Value>, Unreadable> {
    let width = form.columns.cells.len();
    let Some(rows) = raw.as_array().filter(|rows| !rows.is_empty() && width > 0) else {
        return Ok(None);
    };
    let is_heading = |row: &[Raw]| {
        row.iter().all(|cell| form.columns.cells.iter().any(|letter| cell.as_str() == Some(letter)))
    };
    let has_heading =
        rows.len() > form.rows.cells.len() && rows[0].as_array().is_some_and(|row| is_heading(row));
    if has_heading
        || !rows.iter().all(|row| row.as_array().is_some_and(|cells| cells.len() == width))
    {
        return Ok(None);
    }
    let flat = Raw::Array(rows.iter().filter_map(Raw::as_array).flatten().cloned().collect());
    let cells = list(&flat, &form.item, notes)?;
    Ok(cells.map(|cells| Value::list(cells.chunks(width).map(|row| Value::List(row.to_vec())))))
}

/// The text of each element, unless one of them is more than a single entry.
fn cells<'r>(
    elements: impl Iterator<Item = &'r Raw>,
    entries: &Entries,
) -> Option<Vec<Cow<'r, str>>> {
    let cell = |element: &'r Raw| {
        let text = match element {
            Raw::String(text) if entries.spells(text) => return Some(Cow::from(text)),
            Raw::String(text) if entries.spells(&composed(text)) => return Some(composed(text)),
            Raw::String(text) => clean(text, &entries.alphabet),
            Raw::Number(number) => number.to_string(),
            Raw::Null => String::new(),
            _ => return None,
        };
        let parts = |c: char| {
            matches!(c, ' ' | ',' | ';' | '\n' | '→' | '^' | '(' | '{' | '∅')
                && entries.alphabet.rank(c).is_none()
        };
        let says_none = text.eq_ignore_ascii_case("none") && !entries.are_states();
        (!text.contains(parts) && !says_none).then(|| text.into())
    };
    elements.map(cell).collect()
}

/// An empty string is the empty word, or the state that it names in an arc; else an empty cell.
fn tokens<'t>(texts: &'t [Cow<str>], item: &Item) -> Vec<Token<'t>> {
    let is_cell = matches!(item, Item::Number | Item::State { .. });
    let token = |text: &'t Cow<str>| match text.is_empty() && is_cell {
        true => Token::EMPTY,
        false => Token { kind: Kind::Quoted, text },
    };
    texts.iter().map(token).collect()
}

/// The answer as clean text, whatever it came as.
pub(super) fn text(raw: &Raw, entries: &Entries) -> Result<String, Unreadable> {
    let mut text = clean(&written(raw), &entries.alphabet);
    if !entries.spells("·") {
        text = text.replace('·', if entries.are_words() { "" } else { " " });
    }
    let emphasised = |mark: &&str| {
        !entries.spells(mark)
            && text.len() > 2
            && text.matches(mark).count() == 2
            && text.starts_with(mark)
            && text.ends_with(mark)
    };
    if let Some(mark) = ["*", "_"].into_iter().find(emphasised) {
        text = text.replace(mark, "");
    }
    if entries.alphabet.letters().is_empty() {
        return Ok(text);
    }
    if entries.are_words() {
        text = text.replace(|c| "≤≺⪯".contains(c) && entries.alphabet.rank(c).is_none(), ",");
    }
    for article in ["the empty", "The empty", "empty", "Empty"] {
        for noun in ["word", "string", "prefix", "suffix", "border"] {
            let phrase = format!("{article} {noun}");
            if text.contains(&phrase) && !entries.spells(&phrase) {
                text = text.replace(&phrase, "ε");
            }
        }
    }
    if entries.are_words() { powers::written_out(&text, &entries.alphabet) } else { Ok(text) }
}

/// Data as someone would have typed it. A table's keys each get a line, as do the elements of an
/// array that hold more than one entry.
pub(super) fn written(raw: &Raw) -> Cow<'_, str> {
    match raw {
        Raw::String(text) => text.into(),
        Raw::Null => "".into(),
        Raw::Array(items)
            if items.iter().all(|item| {
                item.is_array() || item.as_str().is_some_and(|text| text.contains([' ', ',']))
            }) && !items.is_empty() =>
        {
            items.iter().map(inline).collect::<Vec<_>>().join("\n").into()
        }
        Raw::Object(parts) if !parts.is_empty() => parts
            .iter()
            .map(|(key, part)| format!("{key}: {}", inline(part)))
            .collect::<Vec<_>>()
            .join("\n")
            .into(),
        _ => inline(raw).into(),
    }
}

fn inline(raw: &Raw) -> String {
    match raw {
        Raw::String(text) if text.is_empty() => "\"\"".to_owned(),
        Raw::String(text) => text.clone(),
        Raw::Array(items) => {
            format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", "))
        }
        Raw::Object(parts) if parts.is_empty() => "{}".to_owned(),
        Raw::Object(_) => written(raw).replace('\n', ", "),
        _ => raw.to_string(),
    }
}
