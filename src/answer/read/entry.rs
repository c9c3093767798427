//! One cell or member: a number, a word or a state.

use rustc_hash::FxHashMap;

use super::prose::{COMMON_WORDS, Notes};
use super::tokens::{Kind, Token};
use crate::answer::text::{in_own_case, quote};
use crate::answer::{Item, Unreadable, Value};
use crate::strings::{Alphabet, SENTINEL};

const EMPTY_WORD: &str = "ε λ Λ e eps epsilon lambda empty";
const UNDEFINED: &str = "- -- --- ⊥ ∅ none nil null undefined undef *";
const LEFT_OPEN: &str = "? ?? _ __";

/// What a word of the text is to the form that is being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Entry,
    Prose,
    /// Neither, such as `2.5` or `1O`. It is never passed over, since it may be meant as an entry.
    Garbled,
}

/// Reads entries of one type.
pub(super) struct Entries<'a> {
    item: &'a Item,
    /// The letters of words, or of the prefixes that name states.
    pub alphabet: Alphabet,
    states: FxHashMap<&'a str, usize>,
}

/// A whole number, also as a spreadsheet or an unsure student writes it: `3.0`, `3?`.
pub(super) fn integer(text: &str) -> Option<i64> {
    text.strip_suffix(".0").unwrap_or(text).trim_end_matches('?').parse().ok()
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The number in `3`, `q3`, `s_3` or `3*`.
pub(super) fn state_number(text: &str) -> Option<i64> {
    let text = text.trim_matches('*');
    let index = text.strip_prefix(['q', 'Q', 's', 'S']).map(|rest| rest.trim_start_matches('_'));
    integer(index.filter(|index| is_digits(index)).unwrap_or(text))
}

impl<'a> Entries<'a> {
    pub fn of(item: &'a Item) -> Self {
        let states = match item {
            Item::State { names } | Item::Arc { names, .. } => {
                names.iter().map(String::as_str).zip(0..).collect()
            }
            _ => FxHashMap::default(),
        };
        Self { item, alphabet: item.alphabet(), states }
    }

    pub fn are_words(&self) -> bool {
        matches!(self.item, Item::Word(_))
    }

    pub fn are_states(&self) -> bool {
        matches!(self.item, Item::State { .. } | Item::Arc { .. })
    }

    /// The number of states, if they have names.
    pub fn state_count(&self) -> Option<usize> {
        Some(self.states.len()).filter(|&count| count > 0)
    }

    pub fn spells(&self, text: &str) -> bool {
        text.chars().all(|c| self.alphabet.rank(c).is_some())
    }

    fn is_empty_word(&self, token: &Token) -> bool {
        token.text.is_empty()
            || token.is_among(EMPTY_WORD) && self.in_own_case(token.text).is_none()
    }

    pub fn in_own_case(&self, text: &str) -> Option<String> {
        in_own_case(text, &self.alphabet)
    }

    pub fn role(&self, token: &Token) -> Role {
        let text = token.text;
        let is_entry = match self.item {
            _ if token.kind == Kind::Empty || self.spells(text) => true,
            _ if text.contains("...") || text.contains('…') => return Role::Garbled,
            Item::Word(_) => token.kind == Kind::Quoted || !self.looks_like_prose(token),
            _ if integer(text).is_some() || is_digits(text) => true,
            _ if token.is_among(UNDEFINED) || token.is_among(LEFT_OPEN) => true,
            Item::Number => false,
            _ => state_number(text).is_some() || self.is_empty_word(token) || text == "root",
        };
        match is_entry {
            true => Role::Entry,
            false if text.contains(|c: char| c.is_numeric()) => Role::Garbled,
            false => Role::Prose,
        }
    }

    /// A misspelt word keeps most of its letters in the alphabet, and English mostly does not.
    fn looks_like_prose(&self, token: &Token) -> bool {
        let letters = token.text.chars().count();
        let known =
            token.text.chars().filter(|c| self.in_own_case(&c.to_string()).is_some()).count();
        if letters > 1 && known == letters && !token.text.contains(char::is_lowercase) {
            return false;
        }
        let is_foreign = letters > 3 && 2 * known < letters && !is_digits(token.text);
        !self.is_empty_word(token) && (token.is_among(COMMON_WORDS) || is_foreign)
    }

    pub fn values(&self, cells: &[Token], notes: &mut Notes) -> Result<Vec<Value>, Unreadable> {
        let by_name = self.digits_are_prefixes(cells);
        if by_name {
            notes.add("The states were read as the prefixes that they stand for.");
        }
        let value = |cell: &Token| match self.are_words() {
            true => self.word(cell, notes),
            false => self.value(cell, by_name),
        };
        cells.iter().map(value).collect()
    }

    /// The word in the alphabet's letter case, without marks of emphasis or doubt, and with `$` for
    /// a last `#`.
    fn respelt(&self, text: &str) -> Option<String> {
        let bare = text.trim_matches(|c| "*_?".contains(c) && self.alphabet.rank(c).is_none());
        let mut word = bare.to_owned();
        if word.ends_with('#') && !self.spells("#") {
            word.pop();
            word.push(SENTINEL);
        }
        self.in_own_case(&word).filter(|word| !word.is_empty())
    }

    /// Over an alphabet of digits, `10` is a state's number unless all the states are written as
    /// prefixes and one of them can be nothing else.
    pub fn digits_are_prefixes(&self, cells: &[Token]) -> bool {
        let numerals = || cells.iter().map(|cell| cell.text).filter(|text| is_digits(text));
        let is_no_number = |text: &str| {
            text.len() > 1 && text.starts_with('0')
                || text.parse().map_or(true, |number: usize| number >= self.states.len())
        };
        let is_root =
            |cell: &Token| cell.is_word() && !cell.text.is_empty() && self.is_empty_word(cell);
        let has_root = cells.iter().any(is_root);
        numerals().next().is_some()
            && self.are_states()
            && numerals().all(|text| self.spells(text))
            && (has_root || numerals().all(|text| self.states.contains_key(text)))
            && (has_root || numerals().any(is_no_number))
    }

    pub fn value(&self, cell: &Token, by_name: bool) -> Result<Value, Unreadable> {
        let text = cell.text;
        if cell.kind == Kind::Empty {
            return Ok(Value::Blank);
        }
        if self.are_words() {
            return self.word(cell, &mut Notes::default());
        }
        let number = if self.are_states() { state_number(text) } else { integer(text) };
        Ok(match (number, self.states.get(text)) {
            _ if text.is_empty() && cell.kind == Kind::Word => Value::Blank,
            (Some(number), _) if !by_name || !self.spells(text) => Value::Number(number),
            (_, Some(&state)) => Value::number(state),
            _ if self.are_states() && (self.is_empty_word(cell) || text == "root") => {
                Value::Number(0)
            }
            _ if text.is_empty() || cell.is_among(LEFT_OPEN) => Value::Blank,
            _ if self.are_states() && self.spells(text) => Value::word(text),
            _ if cell.is_among(UNDEFINED) && self.are_states() => Value::Number(-1),
            _ if cell.is_among(UNDEFINED) => Value::Blank,
            _ => return Err(self.not_an_entry(text)),
        })
    }

    pub fn word(&self, cell: &Token, notes: &mut Notes) -> Result<Value, Unreadable> {
        let text = cell.text;
        match text {
            _ if cell.kind == Kind::Empty => return Ok(Value::Blank),
            _ if self.spells(text) => return Ok(Value::word(text)),
            _ if self.is_empty_word(cell) => return Ok(Value::word("")),
            "-" | "?" => return Ok(Value::Blank),
            _ => {}
        }
        if let Some(word) = self.respelt(text) {
            // Word processors capitalise a first letter unasked. Any other capital was meant.
            let typed = text.chars().filter(|c| c.is_alphabetic());
            let mut meant = typed.skip(usize::from(cell.kind != Kind::Quoted));
            if meant.any(|letter| self.alphabet.rank(letter).is_none()) {
                return Err(Unreadable::because(format!(
                    "Letter case matters, so {} is not the word {}.",
                    quote(text),
                    quote(&word)
                )));
            }
            notes.add(format!("{} was read as {}.", quote(text), quote(&word)));
            return Ok(Value::word(word));
        }
        // A wrong letter is a mistake. A sign, or a digit among letters, is unknown notation.
        let is_mixed = text.contains(char::is_alphabetic)
            && !text.contains(SENTINEL)
            && !self.alphabet.letters().iter().any(char::is_ascii_digit);
        let is_notation = |c: char| {
            self.alphabet.rank(c).is_none()
                && (!c.is_alphanumeric() && !"$#^∅".contains(c) || c.is_numeric() && is_mixed)
        };
        match text.chars().find(|&c| is_notation(c)) {
            Some(sign) => Err(Unreadable::because(format!(
                "It is not clear what {} means in {}.",
                quote(&sign.to_string()),
                quote(text)
            ))),
            None => Ok(Value::word(text)),
        }
    }

    pub fn not_an_entry(&self, text: &str) -> Unreadable {
        Unreadable::because(match self.item {
            _ if text.contains("...") || text.contains('…') => {
                "Dots stand for some entries; write them all out.".to_owned()
            }
            Item::Word(_) => format!("{} may be a word of the answer, or a remark.", quote(text)),
            _ if is_digits(text) => format!("{} is too large a number.", quote(text)),
            _ if self.are_states() => format!("{} is not a state.", quote(text)),
            _ => format!("{} is not a whole number.", quote(text)),
        })
    }
}
