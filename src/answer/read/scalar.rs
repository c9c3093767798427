//! Answers that are one thing: a number, yes or no, a word.

use super::entry::{Entries, Role, integer, is_digits};
use super::prose::{self, Notes, two_readings};
use super::tokens::{self, Kind, Token, quoted};
use super::{claim, data, lookalikes, nothing_found, remarks, row};
use crate::answer::text::{composed, quote};
use crate::answer::{Item, Raw, Unreadable, Value};
use crate::strings::Alphabet;

const NUMBER_WORDS: &str = "zero one two three four five six seven eight nine ten eleven twelve \
    thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty";

pub(super) fn number(raw: &Raw, notes: &mut Notes) -> Result<Value, Unreadable> {
    if let Some(number) = raw.as_i64().or_else(|| integer(raw.as_str()?.trim())) {
        return Ok(Value::Number(number));
    }
    let entries = Entries::of(&Item::Number);
    let text = lookalikes::as_digits(data::text(raw, &entries)?, &entries, notes);
    if let Some(number) = grouped(text.trim_end_matches('.')) {
        return Ok(Value::Number(number));
    }
    let tokens = tokens::split(&text, &entries.alphabet)?;
    let mut found: Vec<(i64, &[Token])> = Vec::new();
    for line in tokens::lines(&tokens) {
        let said = remarks::without_remark(line, &entries, notes)?;
        found.extend(result_of(&said, &entries, notes)?.map(|number| (number, line)));
    }
    // After lines of working, the result is the one that is called so.
    let is_result = |line: &[Token]| line.iter().any(|token| token.is_among("answer total result"));
    if found.iter().filter(|(_, line)| is_result(line)).count() == 1 {
        found.retain(|(_, line)| is_result(line));
    }
    let Some(&(first, _)) = found.first() else {
        return in_words(&tokens).map(Value::number).ok_or_else(|| nothing_found(&text, "number"));
    };
    match found.iter().find(|(other, _)| *other != first) {
        Some((other, _)) => Err(two_readings(&first.to_string(), &other.to_string())),
        None => Ok(Value::Number(first)),
    }
}

/// `1,234,567` or `1 234 567`.
fn grouped(text: &str) -> Option<i64> {
    let groups: Vec<&str> = text.split([',', ' ', '_', '\'']).collect();
    let is_grouped = groups[0].len() <= 3
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    groups
        .concat()
        .parse()
        .ok()
        .filter(|_| is_grouped && groups.iter().all(|group| is_digits(group)))
}

fn in_words(tokens: &[Token]) -> Option<usize> {
    let words: Vec<&Token> = tokens.iter().filter(|token| token.is_word()).take(4).collect();
    let (first, unit) = words.split_first()?;
    let is_unit = |word: &&Token| {
        word.text.ends_with('s') || word.is_among("state node leaf arc edge letter")
    };
    let named = NUMBER_WORDS.split(' ').position(|name| first.is_among(name));
    named
        .or(first.is_among("none").then_some(0))
        .filter(|_| unit.len() <= 1 && unit.iter().all(is_unit))
}

/// The number that a line comes to: its only one, or the side of an equation that is just a number.
fn result_of(
    line: &[Token],
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Option<i64>, Unreadable> {
    let has_digits = |token: &&Token| token.is_word() && token.text.contains(char::is_numeric);
    let value = |token: &Token| integer(token.text);
    let sides: Vec<&[Token]> =
        line.split(|token| matches!(token.kind, Kind::Bind | Kind::Arrow)).collect();
    let mut results = Vec::new();
    let mut doubt = None;
    for (at, side) in sides.iter().enumerate() {
        let is_name = at + 1 < sides.len() && side.iter().any(|token| token.kind == Kind::Name);
        let verb = side.iter().rposition(|token| token.is_among("is are has have"));
        let verb = verb.filter(|&verb| {
            side[verb..].iter().any(|token| has_digits(&token))
                && side.first().is_some_and(|first| !has_digits(&first))
        });
        let said = &side[verb.map_or(0, |verb| verb + 1)..];
        let numbers: Vec<&Token> = said.iter().filter(has_digits).collect();
        let is_sum = said.iter().any(|token| {
            token.is_among("+ - * × · ^ plus minus times squared") || token.text == "/"
        });
        match numbers[..] {
            _ if is_name => {}
            [] => {}
            [only] if value(only).is_some() && !is_sum => {
                let place = said.iter().position(|token| token == only).unwrap_or(0);
                prose::check_lead_in(&said[..place])?;
                if said[place + 1..]
                    .iter()
                    .any(|token| token.is_among("or hundred thousand million"))
                {
                    return Err(entries.not_an_entry(
                        &said.iter().map(|token| token.text).collect::<Vec<_>>().join(" "),
                    ));
                }
                if said.len() > place + 3 {
                    notes.remark(&said[place + 1..]);
                }
                results.extend(value(only));
            }
            [first, second, ..] if !is_sum && value(first).is_some() && value(second).is_some() => {
                doubt = Some(two_readings(first.text, second.text));
            }
            [only] if !is_sum && only.text.starts_with(char::is_alphabetic) => {}
            [only] if !is_sum => doubt = Some(entries.not_an_entry(only.text)),
            _ => {
                doubt = Some(Unreadable::because(format!(
                    "{} is not worked out to one number.",
                    quoted(said)
                )))
            }
        }
    }
    let ends_in_doubt = sides.last().is_some_and(|side| {
        side.iter().any(|token| token.kind == Kind::Comma || token.is_among("or"))
    });
    match (&results[..], doubt) {
        ([first, .., last], _) if first != last => {
            Err(two_readings(&first.to_string(), &last.to_string()))
        }
        (_, Some(doubt)) if results.is_empty() || ends_in_doubt => Err(doubt),
        _ => Ok(results.last().copied()),
    }
}

pub(super) fn yes_no(raw: &Raw, notes: &mut Notes) -> Result<Value, Unreadable> {
    if let Raw::Bool(truth) = raw {
        return Ok(Value::Truth(*truth));
    }
    let entries = Entries::of(&Item::Number);
    let text = data::text(raw, &entries)?;
    let is_list =
        |raw: &Raw| raw.as_array().is_some_and(|it| it.len() > 1 || it.iter().any(Raw::is_array));
    if is_list(raw) || super::as_json(raw).is_some_and(|data| is_list(&data)) {
        return Err(Unreadable::because(format!("{} is a list, not one yes or no.", quote(&text))));
    }
    let tokens = tokens::split(&text, &entries.alphabet)?;
    if let Some(said) = claim::stated(&tokens) {
        notes.add(format!("The answer was taken to be {}.", if said { "yes" } else { "no" }));
        return Ok(Value::Truth(said));
    }
    let is_alone = tokens.iter().filter(|token| token.is_word()).count() == 1;
    let truth = |at: usize| {
        let token = Token { text: tokens[at].text.trim_end_matches(['?', '-']), ..tokens[at] };
        // "No word is accepted" and "no idea" do not say no.
        let ends = tokens.get(at + 1).is_none_or(|next| {
            !next.is_word() || next.is_among("- -- because since as it they the this there or")
        });
        let is_yes = token.is_among("yes true")
            || is_alone && (token.text == "1" || token.is_among("y t ✓ ✔ ✅ yeah yep"));
        let is_no = token.is_among("false")
            || token.is_among("no") && ends
            || is_alone && (token.text == "0" || token.is_among("n f ✗ ✘ ❌ nope"));
        (is_yes || is_no).then_some(is_yes)
    };
    let Some((at, said)) = (0..tokens.len()).find_map(|at| Some((at, truth(at)?))) else {
        return Err(Unreadable::because(format!("{} says neither yes nor no.", quote(&text))));
    };
    let is_first = !tokens[..at].iter().any(Token::is_word);
    let takes_back = |other: usize| {
        truth(other) == Some(!said)
            && (!is_first || other <= at + 3 || tokens[other].is_among("yes no"))
    };
    if (at + 1..tokens.len()).any(takes_back) {
        return Err(two_readings("yes", "no"));
    }
    let clause = tokens[..at]
        .iter()
        .rposition(|token| !token.is_word() || token.is_among("so therefore hence"))
        .map_or(0, |end| end + 1);
    prose::check_lead_in(&tokens[clause..at])?;
    if !is_alone {
        notes.add(format!(
            "The answer was taken to be {}; the words round it were not marked.",
            if said { "yes" } else { "no" }
        ));
    }
    Ok(Value::Truth(said))
}

pub(super) fn word(raw: &Raw, alphabet: &Alphabet, notes: &mut Notes) -> Result<Value, Unreadable> {
    let spelt =
        raw.as_str().map(composed).filter(|text| text.chars().all(|c| alphabet.rank(c).is_some()));
    if let Some(word) = spelt {
        return Ok(Value::word(word));
    }
    let item = Item::Word(alphabet.clone());
    let entries = Entries::of(&item);
    let text = data::text(raw, &entries)?;
    let tokens = tokens::split(&text, alphabet)?;
    let words: Vec<&Token> = tokens.iter().filter(|token| token.is_word()).collect();
    if let [only] = words[..] {
        let is_none = only.is_among("empty ∅") && !entries.spells(only.text);
        return match entries.role(only) {
            _ if is_none => Ok(Value::word("")),
            Role::Garbled => Err(entries.not_an_entry(only.text)),
            _ => entries.word(only, notes),
        };
    }
    let rows = row::rows(
        &remarks::without_asides(row::list_lines(&tokens), &entries, notes),
        &entries,
        notes,
    )?;
    let cells: Vec<Token> =
        rows.into_iter().flat_map(|row| row.cells).filter(Token::is_word).collect();
    match cells[..] {
        [] => Err(nothing_found(&text, "word")),
        [only] => entries.word(&only, notes),
        _ if cells.iter().all(|cell| cell.text.chars().count() == 1)
            && tokens.iter().all(|token| token.kind != Kind::Comma) =>
        {
            notes.add("The letters were joined into one word.");
            entries
                .word(&Token::word(&String::from_iter(cells.iter().map(|cell| cell.text))), notes)
        }
        [first, second, ..] => Err(two_readings(&quote(first.text), &quote(second.text))),
    }
}
