//! Regular expressions in every usual dialect.

mod parse;
mod print;
mod prose;
mod symbols;

pub(crate) use parse::parse_symbols;
pub(crate) use symbols::Symbol;

use super::jflap;
use crate::answer::{ExpressionForm, Raw, Unreadable};
use crate::automata::Regex;
use crate::strings::Alphabet;

/// With more different letters from outside the alphabet than this, the text is taken for prose.
const MOST_FOREIGN: usize = 2;

/// An expression with the alphabet that spells it. It displays with `|` for union and `^+` for
/// one or more, which read the same under either meaning of `+`.
pub(crate) struct Expression<'a> {
    pub regex: Regex,
    pub alphabet: &'a Alphabet,
    /// The letters that it has from outside the alphabet. They match nothing.
    pub foreign: Vec<char>,
    pub notes: Vec<String>,
}

impl<'a> Expression<'a> {
    pub fn new(regex: Regex, alphabet: &'a Alphabet) -> Self {
        Self { regex, alphabet, foreign: Vec::new(), notes: Vec::new() }
    }

    /// Reads a text, or a JFLAP file of type `re`.
    pub fn read(raw: &Raw, form: &'a ExpressionForm) -> Result<Self, Unreadable> {
        match raw {
            Raw::String(text) if jflap::is_xml(text) => match jflap::expression(text)? {
                Some(text) => Self::parse(&text, &form.alphabet, true),
                None => Err(Unreadable::because(
                    "The JFLAP file holds an automaton, but the question asks for an expression.",
                )),
            },
            Raw::String(text) => Self::parse(text, &form.alphabet, form.plus_is_union),
            Raw::Number(digits) => Self::parse(&digits.to_string(), &form.alphabet, true),
            _ => Err(Unreadable::because("An expression is one text in quotes.")),
        }
    }

    pub fn parse(
        text: &str,
        alphabet: &'a Alphabet,
        plus_is_union: bool,
    ) -> Result<Self, Unreadable> {
        let symbols::Scanned { symbols, foreign, notes } =
            symbols::scan(text, alphabet, plus_is_union)?;
        if foreign.len() > MOST_FOREIGN {
            return Err(Unreadable::because(format!(
                "This does not look like an expression over {alphabet}: it has {}. Give the \
                 expression alone, with no words around it.",
                crate::document::joined(foreign.iter().take(5), "and")
            )));
        }
        Ok(Self { regex: parse_symbols(&symbols)?, alphabet, foreign, notes })
    }

    pub fn symbols(&self) -> Vec<Symbol> {
        print::symbols_of(&self.regex)
    }
}

impl std::fmt::Display for Expression<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&print::spell(&self.symbols(), self.alphabet))
    }
}
