//! Records: parts by name, in a small table, or simply in order.

use super::entry::{Entries, integer, is_digits};
use super::prose::{self, Notes};
use super::{data, grid, names, powers, tokens};
use crate::answer::describe::is_split;
use crate::answer::text::{clean, quote, rows, split_outside, unbracketed};
use crate::answer::{Form, Item, Part, Raw, Unreadable, Value, is_blank};
use crate::document::joined;
use crate::spelling::nearest;
use crate::strings::Alphabet;

/// What was written for each part.
type Pieces = Vec<Option<Raw>>;

pub(super) fn read(raw: &Raw, parts: &[Part], notes: &mut Notes) -> Result<Value, Unreadable> {
    let pieces = match raw {
        Raw::Object(table) => by_key(table, parts, notes)?,
        Raw::Array(items) if is_in_order(items.len(), parts) => {
            note_order(items.len(), parts, notes);
            items.iter().cloned().map(Some).collect()
        }
        _ => {
            let alphabet = alphabet(parts);
            let text = clean(&data::written(raw), &alphabet);
            if says_no_split(&text, parts, &alphabet)? {
                return Ok(Value::Text("none".to_owned()));
            }
            of_text(&text, parts, &alphabet, notes)?
        }
    };
    let mut starred = Vec::new();
    let mut values = Vec::with_capacity(parts.len());
    for (at, part) in parts.iter().enumerate() {
        let piece = pieces.get(at).and_then(Option::as_ref);
        let value = match (piece.filter(|piece| !is_blank(piece)), &part.form) {
            (None, Form::Word(alphabet)) if let Some(Raw::String(spaces)) = piece => {
                Ok(Value::Word(spaces.chars().filter(|&c| alphabet.rank(c).is_some()).collect()))
            }
            // `u =` names the empty word.
            (Some(Raw::String(named)), Form::Word(alphabet))
                if named.trim_end().ends_with('=') && alphabet.rank('=').is_none() =>
            {
                Ok(Value::word(""))
            }
            (None, Form::Set(_)) if !starred.is_empty() => {
                notes.add(format!(
                    "The states marked in the table were taken as {}.",
                    quote(part.name)
                ));
                Ok(Value::List(std::mem::take(&mut starred)))
            }
            (None, _) => Ok(Value::Blank),
            // This is how a part that was left out prints.
            (Some(piece), form)
                if piece == "?" || piece == "-" && !matches!(form, Form::Set(_)) =>
            {
                Ok(Value::Blank)
            }
            (Some(piece), Form::Grid(form)) => {
                grid::read(piece, form, notes).map(|(table, stars)| {
                    starred = stars;
                    table
                })
            }
            (Some(piece), form) => super::value(piece, form, notes),
        };
        let in_part = |error: Unreadable| Unreadable {
            reason: format!("In {}: {}", quote(part.name), error.reason),
            ..error
        };
        values.push((part.name, value.map_err(in_part)?));
    }
    Ok(Value::record(values))
}

fn alphabet(parts: &[Part]) -> Alphabet {
    let letters = |part: &Part| match &part.form {
        Form::Word(alphabet) => alphabet.letters().to_vec(),
        Form::Expression(form) => form.alphabet.letters().to_vec(),
        Form::Grid(form) => form.item.alphabet().letters().to_vec(),
        _ => Vec::new(),
    };
    Alphabet::new(parts.iter().flat_map(letters))
}

fn says_no_split(text: &str, parts: &[Part], alphabet: &Alphabet) -> Result<bool, Unreadable> {
    if !is_split(parts) {
        return Ok(false);
    }
    let item = Item::Word(alphabet.clone());
    let tokens = tokens::split(text, alphabet)?;
    let is_named = tokens.windows(2).any(|two| {
        two[1].kind == tokens::Kind::Bind && names::part_called(two[0].text, parts).is_some()
    });
    Ok(text == "none"
        || text.eq_ignore_ascii_case("impossible")
        || !is_named && prose::says_none(&tokens, &Entries::of(&item)))
}

fn by_key(
    table: &serde_json::Map<String, Raw>,
    parts: &[Part],
    notes: &mut Notes,
) -> Result<Pieces, Unreadable> {
    let mut pieces = vec![None; parts.len()];
    for (key, piece) in table {
        let misspelt = || {
            let name = nearest(key, parts.iter().map(|part| part.name))
                .filter(|name| name.len() > 3 && !table.contains_key(*name))?;
            notes.add(format!("{} was read as {}.", quote(key), quote(name)));
            names::part_called(name, parts)
        };
        let Some(at) = names::part_called(key, parts).or_else(misspelt) else {
            return Err(Unreadable::because(format!(
                "There is no part {}; the parts are {}.",
                quote(key),
                listed(parts)
            )));
        };
        if let Some(earlier) = pieces[at].replace(piece.clone()).filter(|earlier| earlier != piece)
        {
            return Err(prose::two_readings(
                &quote(&data::written(&earlier)),
                &quote(&data::written(piece)),
            ));
        }
    }
    Ok(pieces)
}

fn listed(parts: &[Part]) -> String {
    joined(parts.iter().map(|part| part.name), "and")
}

fn is_in_order(count: usize, parts: &[Part]) -> bool {
    count <= parts.len() && parts[count..].iter().all(|part| part.optional)
}

fn note_order(count: usize, parts: &[Part], notes: &mut Notes) {
    notes.add(format!(
        "The parts have no names, and were read in the order {}.",
        listed(&parts[..count])
    ));
}

fn of_text(
    text: &str,
    parts: &[Part],
    alphabet: &Alphabet,
    notes: &mut Notes,
) -> Result<Pieces, Unreadable> {
    let is_free = |text: &&str| !text.starts_with(|c| alphabet.rank(c).is_some());
    let text = Some(text).filter(is_free).and_then(unbracketed).unwrap_or(text);
    let raw =
        |pieces: Vec<Option<&str>>| pieces.into_iter().map(|piece| piece.map(Raw::from)).collect();
    if let Some(pieces) = under_headings(text, parts) {
        return Ok(raw(pieces));
    }
    if let Some(pieces) = down_columns(text, parts, notes) {
        return Ok(pieces);
    }
    let has_grid = parts.first().is_some_and(|part| matches!(part.form, Form::Grid(_)));
    if has_grid && has_column_for_part(text, parts) {
        return Ok(vec![Some(text.into())]);
    }
    if let Some(mut pieces) = names::pieces(text, parts, alphabet, notes)? {
        // A table needs no name, even after the line of another part.
        if let [table @ None, .., Some(last)] = &mut pieces[..]
            && let Some((own, rest)) = last.split_once('\n').filter(|_| has_grid)
        {
            (*last, *table) = (own, Some(rest));
        }
        return Ok(raw(pieces));
    }
    if let Some(pieces) = as_power(text, parts).or_else(|| as_repetition(text, parts, alphabet)) {
        return Ok(pieces);
    }
    if has_grid && text.contains('*') {
        return Ok(vec![Some(text.into())]);
    }
    let Some(pieces) = in_order(text.trim_end_matches('.'), parts) else {
        tokens::check_limits(text, alphabet)?;
        return Err(Unreadable::because(format!(
            "It is not clear which part of {} is which; name them: {}.",
            quote(text),
            listed(parts)
        )));
    };
    note_order(pieces.len(), parts, notes);
    Ok(raw(pieces.into_iter().map(Some).collect()))
}

/// Whether a transition table's last heading names a part, as "accept" does.
fn has_column_for_part(text: &str, parts: &[Part]) -> bool {
    let headings = text.lines().next().map(rows).unwrap_or_default().concat();
    let named = |heading: &&str| names::part_called(heading.trim_end_matches('?'), parts);
    headings.len() > 2 && headings.last().and_then(named).is_some_and(|part| part > 0)
}

/// A row of names with a row of values under it.
fn under_headings<'a>(text: &'a str, parts: &[Part]) -> Option<Vec<Option<&'a str>>> {
    let table = Some(text).filter(|text| text.lines().count() == 2).map(rows)?;
    let [headings, values] = &table[..] else { return None };
    let mut pieces = vec![None; parts.len()];
    for (heading, value) in headings.iter().zip(values) {
        pieces[names::part_called(heading, parts)?] = Some(*value);
    }
    (headings.len() == values.len() && headings.len() > 1).then_some(pieces)
}

/// A line for each entry of a sequence, with its share of a count, and perhaps a line for the total.
fn down_columns(text: &str, parts: &[Part], notes: &mut Notes) -> Option<Pieces> {
    let [Part { form: Form::Sequence(_), .. }, Part { form: Form::Number, name, .. }] = parts
    else {
        return None;
    };
    let table = rows(text);
    let (headings, lines) = table.split_first()?;
    let column = |part| headings.iter().position(|it| names::part_called(it, parts) == Some(part));
    let (entries, counts) = (column(0)?, column(1)?);
    let is_total = |line: &[&str]| {
        line.iter().any(|cell| ["total", "sum"].iter().any(|it| cell.to_lowercase().contains(it)))
    };
    let (lines, total) = match lines.split_last()? {
        (last, others) if is_total(last) => (others, Some(last.join(" "))),
        _ => (lines, None),
    };
    let numbers = |at: usize| -> Option<Vec<i64>> {
        lines.iter().map(|line| integer(line.get(at)?)).collect()
    };
    let entries = numbers(entries)?;
    let total = match total {
        Some(total) => Raw::from(total),
        None => {
            let sum = numbers(counts)?.into_iter().try_fold(0, i64::checked_add)?;
            notes.add(format!("The column of {name} was added up."));
            sum.into()
        }
    };
    Some(vec![Some(entries.into()), Some(total)])
}

/// `ab repeated 3 times` or `3 × ab` as a word and a number.
fn as_repetition(text: &str, parts: &[Part], alphabet: &Alphabet) -> Option<Pieces> {
    let [Part { form: Form::Word(_), .. }, Part { form: Form::Number, .. }] = parts else {
        return None;
    };
    let is_spelt = |word: &str| word.chars().all(|c| alphabet.rank(c).is_some());
    let is_link = |word: &str| {
        ["repeated", "times", "copies", "of", "x", "×", "*"].contains(&word) && !is_spelt(word)
    };
    let words = text.split([' ', '(', ')', ',', '.', '"']).filter(|word| !word.is_empty());
    let (links, words): (Vec<&str>, Vec<&str>) = words.partition(|word| is_link(word));
    let [first, second] = words[..] else { return None };
    let (root, times) = [(first, second), (second, first)]
        .into_iter()
        .find(|&(root, times)| is_spelt(root) && is_digits(times) && !links.is_empty())?;
    Some(vec![Some(root.into()), Some(times.into())])
}

/// `(ab)^3` as a word and a number.
fn as_power(text: &str, parts: &[Part]) -> Option<Pieces> {
    let [Part { form: Form::Word(_), .. }, Part { form: Form::Number, .. }] = parts else {
        return None;
    };
    let power = text.rsplit('=').next()?.trim().trim_end_matches('.');
    let (at, (times, rest)) =
        power.char_indices().find_map(|(at, _)| Some((at, powers::exponent(&power[at..])?)))?;
    let root = power[..at].trim();
    rest.is_empty()
        .then(|| vec![Some(unbracketed(root).unwrap_or(root).into()), Some(times.into())])
}

fn in_order<'a>(text: &'a str, parts: &[Part]) -> Option<Vec<&'a str>> {
    let has_lists = parts
        .iter()
        .any(|part| matches!(part.form, Form::Sequence(_) | Form::Set(_) | Form::Grid(_)));
    let is_bracketed = |piece: &&str| unbracketed(piece).is_some();
    let paragraphs: Vec<&str> = text.split("\n\n").collect();
    let splits =
        ['\n', ';', '|', '/', '·', '.', '\t', ',', ' '].into_iter().filter_map(|separator| {
            let mut pieces = split_outside(text, separator);
            if matches!(separator, '\n' | ' ') {
                pieces.retain(|piece| !piece.is_empty() && *piece != "and");
            }
            // Commas and spaces part the entries of a list too, and a formula has spaces of its own.
            let has_formula = parts.iter().any(|part| matches!(part.form, Form::Formula { .. }));
            let is_clear = match separator {
                ',' | ' ' if has_lists => pieces.iter().any(is_bracketed),
                ',' | ';' | '\n' => true,
                _ => !has_formula,
            };
            is_clear.then_some(pieces)
        });
    let groups = Some(text.split_inclusive(')').collect::<Vec<_>>())
        .filter(|groups| groups.iter().all(is_bracketed));
    [paragraphs]
        .into_iter()
        .chain(splits)
        .chain(groups)
        .find(|pieces| is_in_order(pieces.len(), parts))
}
