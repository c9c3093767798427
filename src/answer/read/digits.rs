//! Numbers written with nothing, or only dashes, between them.

use super::entry::{integer, is_digits};
use super::prose::{Notes, two_readings};
use super::tokens::{Kind, Token};
use crate::answer::Unreadable;
use crate::answer::text::quote;

/// Longer runs are split only if every entry is one digit. Nobody types more without a space.
pub(super) const LONGEST_SEARCHED: usize = 200;

/// What the form says of the entries.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub count: Option<usize>,
    pub largest: Option<usize>,
}

/// Digits, with minus signs among them as in `-10012` and `0-0-1`.
fn is_run(text: &str) -> bool {
    text.len() > 1
        && text
            .split('-')
            .enumerate()
            .all(|(at, part)| is_digits(part) || at == 0 && part.is_empty())
}

/// Turns `0-0-1` into its numbers where the dashes cannot be minus signs: before 0, or before 2 to 9.
pub(super) fn split_at_dashes<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut split = Vec::with_capacity(tokens.len());
    for token in tokens {
        let text = token.text;
        if token.kind != Kind::Word
            || !is_run(text)
            || integer(text).is_some()
            || !text.contains('-')
        {
            split.push(*token);
        } else if text[1..].matches('-').count() > 1
            && text[1..].split('-').all(|part| part.len() <= 2)
            && text[1..].split('-').skip(1).any(|part| !part.starts_with('1'))
        {
            let first = text[1..].find('-').map_or(text.len(), |at| at + 1);
            split.push(Token::word(&text[..first]));
            split.extend(text[first..].split('-').skip(1).map(Token::word));
        } else {
            // Each minus sign starts a piece, which `separate` takes apart.
            let starts = text.match_indices('-').map(|(at, _)| at).filter(|&at| at > 0);
            let mut from = 0;
            for end in starts.chain([text.len()]) {
                split.push(Token::word(&text[from..end]));
                from = end;
            }
        }
    }
    split
}

/// The cells, with digits that were run together taken apart if only one reading fits.
pub(super) fn separate<'a>(
    cells: Vec<Token<'a>>,
    fit: Fit,
    notes: &mut Notes,
) -> Result<Vec<Token<'a>>, Unreadable> {
    let is_too_long = |cell: &Token| {
        let digits = cell.text.trim_start_matches('-');
        let is_large = |largest| digits.parse().map_or(true, |number: usize| number > largest);
        is_run(cell.text)
            && digits.len() > 1
            && (digits.starts_with('0')
                || cell.text.starts_with('-')
                || fit.largest.is_some_and(is_large))
    };
    if fit.count == Some(cells.len()) {
        return Ok(cells);
    }
    let is_lone = cells.len() == 1 && is_run(cells[0].text) && cells[0].text != "-1";
    let is_squeezed = cells.iter().any(is_too_long) || is_lone && fit.count.is_some();
    if !is_squeezed {
        return match cells[..] {
            [lone] if is_lone && fit.largest.is_none() && lone.text.len() > 2 => Err(two_readings(
                &format!("the one number {}", quote(lone.text)),
                &spaced(&singles(lone.text)),
            )),
            _ => Ok(cells),
        };
    }
    let apart = |all: bool| -> Vec<Token<'a>> {
        let pieces = |cell: &Token<'a>| match is_too_long(cell) || all && is_run(cell.text) {
            true => singles(cell.text),
            false => vec![*cell],
        };
        cells.iter().flat_map(pieces).collect()
    };
    let fitting =
        [apart(false), apart(true)].into_iter().find(|split| fit.count == Some(split.len()));
    let is_mostly_runs = 2 * cells.iter().filter(|cell| is_too_long(cell)).count() > cells.len();
    let split = match fitting {
        Some(split) => split,
        None if is_lone => only_reading(cells[0].text, fit)?,
        None if is_mostly_runs && fit.count.is_some() => apart(true),
        None => return Ok(cells),
    };
    notes.add(format!("The digits were run together, and were read as {}.", spaced(&split)));
    Ok(split)
}

fn spaced(cells: &[Token]) -> String {
    let texts: Vec<&str> = cells.iter().take(100).map(|cell| cell.text).collect();
    quote(&texts.join(" "))
}

/// One entry for each digit, with its minus sign.
pub(super) fn singles(run: &str) -> Vec<Token<'_>> {
    run.split_inclusive(|c: char| c.is_ascii_digit()).map(Token::word).collect()
}

fn only_reading(run: &str, fit: Fit) -> Result<Vec<Token<'_>>, Unreadable> {
    let digits = singles(run);
    let largest = fit.largest.unwrap_or(9);
    if largest < 10 || fit.count.is_some_and(|count| digits.len() < count) {
        return Ok(digits);
    }
    if run.len() > LONGEST_SEARCHED {
        return Err(Unreadable::because(
            "The digits are run together; put spaces between the entries.",
        ));
    }
    // readings[at][count]: at most two ways to read the first `at` bytes as so many entries.
    let mut readings: Vec<Vec<Vec<Vec<Token>>>> =
        vec![vec![Vec::new(); run.len() + 2]; run.len() + 1];
    readings[0][0].push(Vec::new());
    for at in 0..run.len() {
        for end in (at + 1..=run.len()).take(4) {
            let piece = &run[at..end];
            let fits = |number: i64| {
                (-1..=largest as i64).contains(&number) && number.to_string() == piece
            };
            for count in (0..=at).filter(|_| piece.parse().is_ok_and(fits)) {
                for mut reading in readings[at][count].clone() {
                    reading.push(Token::word(piece));
                    readings[end][count + 1].push(reading);
                }
                readings[end][count + 1].truncate(2);
            }
        }
    }
    let whole = readings.pop().unwrap_or_default().into_iter().enumerate();
    let mut fitting = whole
        .filter(|(count, _)| fit.count.is_none_or(|known| known == *count))
        .flat_map(|(_, ways)| ways);
    match (fitting.next(), fitting.next()) {
        (Some(first), Some(second)) => Err(two_readings(&spaced(&first), &spaced(&second))),
        (Some(only), None) => Ok(only),
        _ => Ok(digits),
    }
}
