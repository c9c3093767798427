//! Two numbers that stand for a stretch: all that lies between them, or one occurrence.

use std::cmp::Ordering;

use super::MOST_TOKENS;
use super::entry::{integer, is_digits};
use super::prose::Notes;
use crate::answer::Unreadable;
use crate::answer::form::Span;

fn joins_ends(piece: &str) -> bool {
    matches!(piece, "-" | " - ") || matches!(piece.trim(), ".." | "..." | "…" | "to" | "through")
}

/// The text with the reported end in place of each occurrence that is written by both of its
/// ends, as in `0-2` or `[0, 2], [2, 4]`.
pub(super) fn of_spans(
    text: &str,
    span: Span,
    notes: &mut Notes,
) -> Result<Option<String>, Unreadable> {
    let padded = format!(" {text} ");
    let pieces = digit_runs(&padded);
    let is_pair = |[before, _, link, _, after]: &[&str; 5]| {
        before.ends_with(['[', '(']) && link.trim() == "," && after.starts_with([']', ')'])
    };
    // One pair in brackets is a set of two positions.
    let has_pairs = pieces.array_windows().filter(|it| is_pair(it)).count() > 1;
    let stretch = |(at, five): (usize, &[&str; 5])| {
        let [before, low, link, high, after] = *five;
        let is_range = joins_ends(link) && (at == 0 || !joins_ends(before)) && !joins_ends(after);
        let is_span = (is_range || has_pairs && is_pair(five)) && !after.contains('=');
        Some((at + 1, integer(low)?, integer(high)?)).filter(|_| is_span)
    };
    let found: Vec<_> = pieces.array_windows().enumerate().filter_map(stretch).collect();
    let width = |&(_, low, high): &(usize, i64, i64)| usize::try_from(high - low).ok();
    let is_closed = found.iter().any(|it| width(it) == span.length.checked_sub(1));
    if found.is_empty() || !is_closed && found.iter().any(|it| width(it) != Some(span.length)) {
        return Ok(None);
    }
    // Its start may be right and its end wrong, or the reverse; the better of the two is no mark.
    if let Some((_, low, high)) = found.iter().find(|it| width(it) != width(&found[0])) {
        return Err(Unreadable::because(format!(
            "The stretch from {low} to {high} is not as long as the first; give one position for each."
        )));
    }
    let side = if span.by_end { "last" } else { "first" };
    notes.add(format!("Each stretch was read as one occurrence, given by its {side} position."));
    let mut pieces: Vec<String> = pieces.into_iter().map(String::from).collect();
    for (at, low, high) in found {
        pieces[at..at + 3].fill(String::new());
        pieces[at] = if span.by_end { high - i64::from(!is_closed) } else { low }.to_string();
    }
    Ok(Some(pieces.concat()))
}

/// `[2, 6)`, `2 ≤ r ≤ 5`, `between 2 and 5` and `l = 2, r = 5` as `2..5`.
pub(super) fn of_interval(text: &str) -> Option<String> {
    let padded = format!(" {} ", text.trim_end_matches('.').replace("<=", "≤"));
    let [before, low, link, high, after] = digit_runs(&padded)[..] else { return None };
    let (before, link) = (before.trim(), link.replace(' ', ""));
    let is_strict = |sign| matches!(sign, '<' | '≤').then_some(sign == '<');
    let (lead_in, opens, closes) = match (&*link, after.trim()) {
        (",", ")") => (before.strip_suffix('[')?, false, true),
        ("and", "") => (before.strip_suffix("between")?, false, false),
        (",r=", "") if before.replace(' ', "") == "l=" => ("", false, false),
        (_, "") if link.chars().count() == 3 => {
            (before, is_strict(link.chars().next()?)?, is_strict(link.chars().next_back()?)?)
        }
        _ => return None,
    };
    let low = integer(low)?.checked_add(opens.into())?;
    let high = integer(high)? - i64::from(closes);
    Some(match low.cmp(&high) {
        Ordering::Less => format!("{lead_in} {low}..{high}"),
        Ordering::Equal => format!("{lead_in} {{{low}}}"),
        Ordering::Greater => format!("{lead_in} {{}}"),
    })
}

/// Writes out `2-5`, `2..5` and `2 to 5`.
pub(super) fn written_out(text: &str, notes: &mut Notes) -> Result<String, Unreadable> {
    let pieces: Vec<&str> = digit_runs(text);
    let mut out = String::with_capacity(text.len());
    for (at, piece) in pieces.iter().enumerate() {
        let is_link = |at: usize| {
            pieces.get(at).is_some_and(|piece| joins_ends(piece)) && at > 0 && at + 1 < pieces.len()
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
