//! Words written with exponents: `ab^3`, `(ab)^{2}`, `a²b`.

use super::LONGEST_POWER;
use crate::answer::Unreadable;
use crate::answer::text::in_own_case;
use crate::strings::Alphabet;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn raised_digit(c: char) -> Option<usize> {
    SUPERSCRIPTS.iter().position(|&raised| raised == c)
}

/// The exponent at the start of `text`, and what follows it.
pub(super) fn exponent(text: &str) -> Option<(usize, &str)> {
    if text.starts_with(SUPERSCRIPTS) {
        let rest = text.trim_start_matches(SUPERSCRIPTS);
        let digits = text[..text.len() - rest.len()].chars().filter_map(raised_digit);
        return Some((
            digits.fold(0, |sum: usize, digit| sum.saturating_mul(10).saturating_add(digit)),
            rest,
        ));
    }
    let raised = text.strip_prefix('^')?;
    let inner = raised.strip_prefix(['{', '(']);
    let digits = inner.unwrap_or(raised);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = Some(&digits[..digits.len() - rest.len()]).filter(|digits| !digits.is_empty())?;
    let rest = if inner.is_some() { rest.strip_prefix(['}', ')'])? } else { rest };
    Some((digits.parse().unwrap_or(usize::MAX), rest))
}

pub(super) fn written_out(text: &str, alphabet: &Alphabet) -> Result<String, Unreadable> {
    let is_letter = |c: char| alphabet.rank(c).is_some();
    let mut out = String::with_capacity(text.len());
    let mut added = 0_usize;
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let power = exponent(rest).filter(|_| !is_letter(c));
        let Some(((times, after), (start, base))) =
            power.and_then(|power| Some((power, base(&out, alphabet)?)))
        else {
            out.push(c);
            rest = &rest[c.len_utf8()..];
            continue;
        };
        added = added.saturating_add(base.len().saturating_mul(times.max(1)));
        if added > LONGEST_POWER {
            let reason =
                format!("Written out, the powers are past the limit of {LONGEST_POWER} letters.");
            return Err(Unreadable::over_limit(reason));
        }
        out.truncate(start);
        out.push_str(&base.repeat(times));
        // A space after an exponent only ends it, if the next letters have an exponent too.
        let next = after
            .strip_prefix(' ')
            .filter(|next| next.trim_start_matches(is_letter).starts_with('^'));
        rest = next.unwrap_or(after);
    }
    Ok(out)
}

/// Where the letter or the bracketed word that ends `text` starts, and its letters.
fn base(text: &str, alphabet: &Alphabet) -> Option<(usize, String)> {
    let is_letter = |c: char| in_own_case(&c.to_string(), alphabet).is_some();
    let (at, last) = text.char_indices().next_back()?;
    if is_letter(last) {
        return Some((at, last.to_string()));
    }
    let inner = text.strip_suffix(')')?;
    let before = inner.trim_end_matches(is_letter);
    Some((before.strip_suffix('(')?.len(), inner[before.len()..].to_owned()))
}
