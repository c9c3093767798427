//! Numbers that each have a word beside them: `ana (3)`, `(3, ana)`, `π(aba) = 1`, `L[2] = ba`.

use super::entry::{Entries, Role, state_number};
use super::prose::{Notes, check_lead_in};
use super::remarks::HEDGES;
use super::tokens::Kind::{Bind, Close, Comma, Name, Open, Word};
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
