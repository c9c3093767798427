//! Two numbers that stand for a stretch: all that lies between them, or one occurrence.

use super::MOST_TOKENS;
use super::entry::{integer, is_digits};
use super::prose::Notes;
use crate::answer::form::Span;
use crate::answer::{Unreadable, Value};

fn joins_ends(piece: &str) -> bool {
    matches!(piece, "-" | " - ") || matches!(piece.trim(), ".." | "..." | "…" | "to" | "through")
}

/// The reported positions, if every occurrence is written by both ends: `0-2` or `[0, 2], [2, 4]`.
pub(super) fn spans(text: &str, span: Span, notes: &mut Notes) -> Option<Vec<Value>> {
    let text = format!(" {text} ");
    let pieces = digit_runs(&text);
    let (groups, []) = pieces[1..].as_chunks::<4>() else { return None };
    let ends = |[low, link, high, after]: &[&str; 4]| {
        // One pair in brackets is a set of two positions.
        let is_pair = groups.len() > 1 && link.trim() == "," && after.starts_with([']', ')']);
        let is_span =
            (is_pair || joins_ends(link)) && !joins_ends(after) && !after.contains(" or ");
        integer(low).zip(integer(high)).filter(|_| is_span)
    };
    let ends: Vec<(i64, i64)> = groups.iter().map(ends).collect::<Option<_>>()?;
    let width = |&(low, high): &(i64, i64)| usize::try_from(high - low).ok();
    let is_closed = ends.iter().any(|it| width(it) == span.length.checked_sub(1));
    if ends.is_empty() || !is_closed && ends.iter().any(|it| width(it) != Some(span.length)) {
        return None;
    }
    let side = if span.by_end { "last" } else { "first" };
    notes.add(format!("Each stretch was read as one occurrence, given by its {side} position."));
    let reported = |(low, high)| if span.by_end { high - i64::from(!is_closed) } else { low };
    Some(ends.into_iter().map(reported).map(Value::Number).collect())
}

/// `[2, 6)` and `2 ≤ r ≤ 5` as `2..5`.
pub(super) fn of_interval(text: &str) -> Option<String> {
    let tight = format!(" {}", text.trim_end_matches('.').replace(' ', "").replace("<=", "≤"));
    let (before, low, link, high, after) = match digit_runs(&tight)[..] {
        [before, low, link, high] => (before, low, link, high, ""),
        [before, low, link, high, after] => (before, low, link, high, after),
        _ => return None,
    };
    let (opens, closes) = match (before, link, after) {
        (_, ",", ")") if before.ends_with('[') => (false, true),
        (" ", _, "") if link.chars().count() == 3 => {
            let is_strict = |sign| matches!(sign, '<' | '≤').then_some(sign == '<');
            (is_strict(link.chars().next()?)?, is_strict(link.chars().next_back()?)?)
        }
        _ => return None,
    };
    let (low, high) =
        (integer(low)?.checked_add(opens.into())?, integer(high)? - i64::from(closes));
    Some(match low.cmp(&high) {
        std::cmp::Ordering::Less => format!("{low}..{high}"),
        std::cmp::Ordering::Equal => format!("{{{low}}}"),
        std::cmp::Ordering::Greater => "{}".to_owned(),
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
