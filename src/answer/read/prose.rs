//! The words that people put round an answer, and the notes on what was made of them.

use super::entry::{Entries, Role};
use super::tokens::{Kind, Token, quoted};
use crate::answer::Unreadable;

/// More notes than this would bury the feedback.
const MOST_NOTES: usize = 6;

/// English that is short, or near enough to a small alphabet, to be taken for a misspelt word.
pub(super) const COMMON_WORDS: &str = "the is are and or of it its in on at to as so we my i am be \
    by if no not all has have was for but any one two set get got say see root word words list only \
    also both that this these them they then than thus with answer ans border borders prefix prefixes \
    suffix suffixes sorted order proper string strings longest repeat repeats square squares node \
    nodes rank index from because since think maybe none nothing there link links letter";

const NEGATIONS: &str =
    "not except without never neither than least most minus negative isn't aren't";

/// What was assumed, each sentence once.
#[derive(Default)]
pub(super) struct Notes(pub Vec<String>);

impl Notes {
    pub fn add(&mut self, note: impl Into<String>) {
        let note = note.into();
        if self.0.len() < MOST_NOTES && !self.0.contains(&note) {
            self.0.push(note);
        }
    }

    pub fn remark(&mut self, tokens: &[Token]) {
        if self.0.len() < MOST_NOTES && tokens.iter().any(Token::is_word) {
            self.add(format!("{} was taken as a remark, and not marked.", quoted(tokens)));
        }
    }
}

pub(super) fn two_readings(first: &str, second: &str) -> Unreadable {
    Unreadable::because(format!("This can be read in two ways: as {first}, or as {second}."))
}

/// Refuses a lead-in that turns the meaning of what follows, as in "all except 3".
pub(super) fn check_lead_in(words: &[Token]) -> Result<(), Unreadable> {
    match words
        .iter()
        .any(|word| word.is_among(NEGATIONS) || matches!(word.text, "<" | ">" | "≤" | "≥" | "≠"))
    {
        true => Err(Unreadable::because(format!(
            "After {} it is not clear what the answer itself is.",
            quoted(words)
        ))),
        false => Ok(()),
    }
}

/// Whether the text says that there is nothing to list: `∅`, `{}`, "none", "no occurrences".
pub(super) fn says_none(tokens: &[Token], entries: &Entries) -> bool {
    let reason = tokens.iter().position(|token| token.is_among("because since as"));
    let said = &tokens[..reason.unwrap_or(tokens.len())];
    let start = said.iter().rposition(|token| token.kind == Kind::Bind).map_or(0, |at| at + 1);
    let words: Vec<&Token> =
        said[start..].iter().filter(|token| token.is_word()).take(12).collect();
    let is_none = |word: &Token| {
        word.is_among("∅ - none nothing nil empty no nowhere never") && !entries.spells(word.text)
    };
    match words[..] {
        [] => said[start..].iter().any(|token| token.kind == Kind::Open),
        [zero, noun] if zero.text == "0" => noun.is_among("occurrences matches arcs"),
        _ => {
            words.iter().any(|word| is_none(word))
                && words.iter().all(|word| is_none(word) || entries.role(word) == Role::Prose)
                && words.iter().filter(|word| word.text == "-").count() <= 1
                && !words.iter().any(|word| word.is_among("idea clue time answer know sure"))
        }
    }
}
