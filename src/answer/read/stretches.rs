//! A table of occurrences, with where each starts and where it ends.

use super::entry::{integer, is_digits};
use super::prose::{Notes, two_readings};
use super::tokens::Token;
use crate::answer::Unreadable;
use crate::answer::form::Span;
use crate::answer::text::{quote, rows};

const STARTS: &str = "start starts starting begin begins from first shift";
const ENDS: &str = "end ends ending finish to last";
const PLACES: &str = "position positions pos index";

fn says(heading: &str, names: &str) -> bool {
    heading.split(|c: char| !c.is_alphabetic()).any(|word| Token::word(word).is_among(names))
}

/// The positions that are asked for, if the text is such a table.
pub(super) fn positions(
    text: &str,
    span: Span,
    notes: &mut Notes,
) -> Result<Option<String>, Unreadable> {
    let Some((top, body)) = text.split_once('\n') else { return Ok(None) };
    let own = if span.by_end { ENDS } else { STARTS };
    if let Some([starts, ends]) = across(text) {
        check_agreement(starts, ends)?;
        let line = if span.by_end { ends } else { starts };
        notes.add(format!("Only the line {} was marked.", quote(line)));
        return Ok(Some(line.to_owned()));
    }
    let (headings, lines) = (rows(top).concat(), rows(body));
    let is_stretch = |line: &Vec<&str>| match line[..] {
        [low, high] => integer(low).zip(integer(high)).is_some_and(|(low, high)| {
            span.length > 1 && high.checked_sub(low) == i64::try_from(span.length - 1).ok()
        }),
        _ => false,
    };
    let is_bare = !text.contains(['(', '[', ',']);
    if is_bare && is_stretch(&headings) && lines.iter().all(is_stretch) {
        return Err(two_readings("a start and an end on each line", "a list of positions"));
    }
    if headings.len() < 2
        || top.contains(char::is_numeric)
        || lines.iter().all(|line| line.len() < 2)
    {
        return Ok(None);
    }
    let is_table = lines.iter().all(|line| line.len() == headings.len());
    let column_of = |names: &str| {
        let at = headings.iter().position(|heading| says(heading, names)).filter(|_| is_table)?;
        Some((at, Vec::from_iter(lines.iter().map(|line| line[at])).join(", ")))
    };
    if let (Some((_, starts)), Some((_, ends))) = (column_of(STARTS), column_of(ENDS)) {
        check_agreement(&starts, &ends)?;
    }
    let column = [own, PLACES].into_iter().find_map(|names| {
        let (at, cells) = column_of(names)?;
        let is_filled = lines.iter().all(|line| is_digits(line[at]));
        // "Start positions" over two lines of a list is a title.
        let is_title = headings.len() == 2 && says(headings[1], PLACES) && headings[0] != "#";
        (is_filled && !is_title).then_some((at, cells))
    });
    match column {
        Some((at, cells)) => {
            notes.add(format!("Only the column {} was marked.", quote(headings[at])));
            Ok(Some(cells))
        }
        None if says(top, STARTS) && says(top, ENDS) => Err(Unreadable::because(format!(
            "The rows do not line up with the headings {}.",
            quote(top)
        ))),
        None => Ok(None),
    }
}

/// Either half alone may be right under some convention, so the two must tell the same story.
fn check_agreement(starts: &str, ends: &str) -> Result<(), Unreadable> {
    let numbers =
        |text: &str| Vec::from_iter(text.split(|c: char| !c.is_ascii_digit()).filter_map(integer));
    let (lows, highs) = (numbers(starts), numbers(ends));
    let widths = Vec::from_iter(lows.iter().zip(&highs).map(|(low, high)| high - low));
    match lows.len() == highs.len() && widths.windows(2).all(|two| two[0] == two[1]) {
        true => Ok(()),
        false => Err(two_readings(
            &format!("the starts {}", quote(starts)),
            &format!("the ends {}, which do not match them", quote(ends)),
        )),
    }
}

/// A line of starts and a line of ends.
fn across(text: &str) -> Option<[&str; 2]> {
    let mut lines = text.lines().filter(|line| line.contains(char::is_numeric));
    let (first, second, None) = (lines.next()?, lines.next()?, lines.next()) else { return None };
    let is_pair = says(first, STARTS) && !says(first, ENDS) && !says(second, STARTS);
    (is_pair && says(second, ENDS)).then_some([first, second])
}
