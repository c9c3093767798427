//! Judging a regular expression.

use super::Target;
use super::evidence::counterexamples;
use super::near_miss::near_miss;
use super::target::{small_dfa, undecided};
use crate::answer::automaton::Expression;
use crate::automata::{Dfa, Difference, Letter, Regex};
use crate::document::{Mark, code, counted, joined};
use crate::marking::credit::{GUESS_CAP, WRONG_CAP};
use crate::marking::{Finding, Judgement};

/// A change costs two symbols' worth, in an expression counted as at most this long.
const TYPICAL_SYMBOLS: usize = 8;

/// An expression shows work only if it has this many symbols for each edit that its DFA needs.
const SYMBOLS_PER_EDIT: usize = 2;

const PIECES_SHOWN: usize = 8;

/// `text` is as [`Form::read`](crate::answer::Form::read) gave it.
pub(crate) fn judge_expression(target: &Target, text: &str, explain: bool) -> Judgement {
    let given = match Expression::parse(text, &target.alphabet, true) {
        Ok(given) => given,
        Err(unreadable) => {
            return Judgement::manual(
                if unreadable.over_limit { "limit" } else { "unreadable" },
                unreadable.reason,
            );
        }
    };
    let compared = given.regex.nfa(target.letters()).and_then(|nfa| {
        let difference = Difference::between(&nfa, target.nfa()?);
        Ok((difference.is_none()?, difference, nfa))
    });
    let (difference, nfa) = match compared {
        Ok((true, ..)) if given.foreign.is_empty() => return Judgement::right(),
        Ok((_, difference, nfa)) => (difference, nfa),
        Err(limit) => return undecided(limit),
    };

    let own = small_dfa(&nfa);
    let is_guess =
        given.foreign.is_empty() && own.as_ref().and_then(Dfa::constant_verdict).is_some();
    let examples =
        difference.witnesses().into_iter().map(|(word, is_accepted)| (word.to_vec(), !is_accepted));
    let near = target
        .nfa()
        .ok()
        .filter(|_| !is_guess)
        .and_then(|wanted| near_miss(&given.symbols(), wanted, examples.collect()));
    let mut judgement = award(target, &given, own.as_ref(), near.as_ref());
    if !explain {
        return judgement;
    }

    judgement
        .findings
        .extend(own.and_then(|own| target.mistake_behind(&own, false)).map(Finding::from));
    if !given.foreign.is_empty() {
        let message = format!(
            "The expression has {}, outside the alphabet {}.",
            joined(given.foreign.iter().map(code), "and"),
            target.alphabet
        );
        judgement.findings.push(Finding::open("letter-outside-alphabet", Mark::Wrong, message));
    }
    let verbs = ["expression matches", "expression does not match"];
    counterexamples(&mut judgement, target, &difference, verbs, |word| {
        cut(target, &given.regex, word)
    });
    if let Some((right, changes)) = near {
        let lead = if changes == 1 { "One change puts" } else { "Two changes put" };
        let message =
            format!("{lead} your expression right: {}.", target.wording().expression(&right));
        judgement.findings.push(Finding::revealing("repair", Mark::None, message));
    }
    judgement.comparison.paragraph(format!("Your expression: {}", code(&given)));
    judgement
}

/// The share for a language whose minimal DFA is so many edits from the right one, and why.
pub(super) fn by_distance(edits: usize, states: usize) -> (f64, String) {
    if edits == 0 {
        return (1.0, "The language is right.".to_owned());
    }
    let reason = format!(
        "The minimal DFA of your language is {} from the right one, which has {}; an edit costs 1/{states}.",
        counted(edits, "edit"),
        counted(states, "state")
    );
    ((1.0 - edits as f64 / states as f64).clamp(0.0, WRONG_CAP), reason)
}

/// The better of two measures: changes to the text, and edits to the minimal DFA.
fn award(
    target: &Target,
    given: &Expression,
    own: Option<&Dfa>,
    near: Option<&(Regex, usize)>,
) -> Judgement {
    let size = given.regex.size();
    let by_text = near.map(|&(_, changes)| {
        let weight = size.min(TYPICAL_SYMBOLS);
        let reason = format!(
            "Your expression needs {}. A change costs 2/{weight}: two symbols out of {}.",
            counted(changes, "small change"),
            if size > weight {
                format!("its {size}, counted as {weight}")
            } else {
                format!("its {size}")
            }
        );
        ((1.0 - (2 * changes) as f64 / weight as f64).max(0.0), changes, reason)
    });
    let is_constant = own.and_then(Dfa::constant_verdict);
    let by_language = own
        .filter(|_| is_constant.is_none())
        .and_then(|own| target.distance(own))
        .map(|(edits, states)| {
            let edits = edits + usize::from(!given.foreign.is_empty());
            match by_distance(edits, states) {
                (share, reason) if share > GUESS_CAP && size < SYMBOLS_PER_EDIT * edits + 1 => (
                    GUESS_CAP,
                    edits,
                    format!(
                        "{reason} So short an expression earns at most {}%.",
                        GUESS_CAP * 100.0
                    ),
                ),
                (share, reason) => (share, edits, reason),
            }
        });
    let best = by_language.into_iter().chain(by_text).max_by(|a, b| a.0.total_cmp(&b.0));
    let (credit, mistakes, reason) = best.unwrap_or_else(|| {
        let reason = match is_constant {
            Some(true) => "An expression that matches every word shows no work.",
            Some(false) => "An expression that matches no word shows no work.",
            None => {
                "Neither a few changes to your expression nor a few edits to its DFA put it right."
            }
        };
        (0.0, usize::MAX, reason.to_owned())
    });
    Judgement { credit, mistakes, reckoning: Some(reason.into()), ..Judgement::default() }
}

/// How the expression matches the word: the alternative, and the piece for each of its factors.
pub(crate) fn cut(target: &Target, regex: &Regex, word: &[Letter]) -> Option<String> {
    let wording = target.wording();
    let (option, pieces) = regex.cut(word)?;
    let piece = |(factor, piece): &(Regex, &[Letter])| {
        format!("{} takes {}", wording.expression(factor), wording.word(piece))
    };
    match pieces[..] {
        [_, _, ..] if pieces.len() <= PIECES_SHOWN => Some(joined(pieces.iter().map(piece), "and")),
        _ if option != regex => {
            Some(format!("the alternative {} matches it", wording.expression(option)))
        }
        _ => None,
    }
}
