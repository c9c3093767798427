//! Numbers that each have a word beside them: `ana (3)`, `(3, ana)`, `π(aba) = 1`, `L[2] = ba`.

use super::entry::{Entries, Role, is_digits, state_number};
use super::prose::{Notes, check_lead_in};
use super::remarks::HEDGES;
use super::tokens::Kind::{Arrow, Bind, Close, Comma, Name, Open, Word};
use super::tokens::{Kind, Token};

/// The tokens before each number, and those after it.
type Setting = (&'static [Kind], &'static [Kind]);

const BESIDE: [Setting; 5] = [
    (&[Name, Open], &[Close]),
    (&[Word, Open], &[Close]),
    (&[Open, Word, Comma], &[Close]),
    (&[Name, Open, Word, Close, Bind], &[]),
    FIRST_OF_PAIR,
];
const FIRST_OF_PAIR: Setting = (&[Open], &[Comma, Word, Close]);
const PLACE_OF_WORD: Setting = (&[Name, Open], &[Close, Bind, Word]);

/// The numbers, if all are set alike. In a table, `b[2] = ab` gives no entry but a place.
pub(super) fn numbers<'a>(
    tokens: &[Token<'a>],
    entries: &Entries,
    is_table: bool,
    notes: &mut Notes,
) -> Option<Vec<Token<'a>>> {
    let is_number = |token: &Token| match entries.are_states() {
        true => state_number(token.text).is_some(),
        false => entries.role(token) != Role::Prose,
    };
    let is_hedged = tokens.iter().any(|token| token.is_among(HEDGES));
    if entries.are_words() || is_hedged || check_lead_in(tokens).is_err() {
        return None;
    }
    let places: Vec<usize> =
        (0..tokens.len()).filter(|&at| tokens[at].is_word() && is_number(&tokens[at])).collect();
    let holds = |start: usize, kinds: &[Kind]| {
        kinds.iter().zip(start..).all(|(&kind, at)| {
            tokens.get(at).is_some_and(|it| it.kind == kind && !(it.is_word() && is_number(it)))
        })
    };
    let fits = |(before, after): Setting| {
        places.iter().all(|&at| {
            at >= before.len() && holds(at - before.len(), before) && holds(at + 1, after)
        })
    };
    let is_labelled = match places.len() {
        0 => false,
        // A run as configurations: each state with the text that is left.
        _ if entries.are_states() => tokens.iter().any(|it| it.text == "⊢") && fits(FIRST_OF_PAIR),
        _ if fits(PLACE_OF_WORD) => !is_table,
        1 => false,
        // The suffix `$` has gone with LaTeX's dollars, which leaves its number alone.
        _ if fits((&[Open], &[Close])) && tokens.last().is_some_and(|it| it.kind == Close) => true,
        _ => BESIDE.into_iter().any(fits),
    };
    is_labelled.then(|| {
        notes.add("The words beside the numbers were not marked.");
        places.iter().map(|&at| tokens[at]).collect()
    })
}

/// The numbers in `S5 < S3 < S1`, where one name stands for "the suffix at".
pub(super) fn subscripts<'a>(
    tokens: &[Token<'a>],
    entries: &Entries,
    notes: &mut Notes,
) -> Option<Vec<Token<'a>>> {
    if entries.are_words() || entries.are_states() || tokens.iter().any(|it| it.text == ">") {
        return None;
    }
    let start = tokens.iter().position(|it| it.kind == Bind).map_or(0, |bind| bind + 1);
    if tokens[..start].iter().any(|it| it.text.contains(char::is_numeric)) {
        return None;
    }
    let words = Vec::from_iter(tokens[start..].iter().filter(|it| it.is_word()));
    let name = words.first()?.text.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = |word: &&Token<'a>| {
        word.text.strip_prefix(name).filter(|rest| is_digits(rest)).map(Token::word)
    };
    let is_named = words.len() > 1 && name.starts_with(char::is_alphabetic);
    let numbers = words.iter().map(number).collect::<Option<_>>().filter(|_| is_named)?;
    notes.add("Only the numbers in the names were marked.");
    Some(numbers)
}

/// `3 → 0` for `3 (ab) → 0`, where a state is followed by the prefix that it stands for.
pub(super) fn without_prefixes<'a>(tokens: Vec<Token<'a>>, entries: &Entries) -> Vec<Token<'a>> {
    let is_gloss = |four: &[Token]| {
        [four[1].kind, four[2].kind, four[3].kind] == [Open, Word, Close]
            && state_number(four[0].text).is_some()
            && state_number(four[2].text).is_none()
            && (entries.spells(four[2].text) || four[2].is_among("ε root"))
    };
    if !entries.are_states() || !tokens.iter().any(|it| matches!(it.kind, Arrow | Bind)) {
        return tokens;
    }
    let (mut kept, mut at) = (Vec::with_capacity(tokens.len()), 0);
    while let Some(token) = tokens.get(at) {
        let has_gloss = tokens.get(at..at + 4).is_some_and(is_gloss);
        kept.push(if has_gloss { Token::word(token.text) } else { *token });
        at += if has_gloss { 4 } else { 1 };
    }
    kept
}
