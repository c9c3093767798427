//! From the characters of an expression to its symbols. A letter of the alphabet is always that
//! letter, so every sign has a spare spelling.

use crate::answer::Unreadable;
use crate::answer::automaton::labels::{ANY_LETTER, EMPTY_WORD, is_word};
use crate::answer::automaton::ranks::rank_of;
use crate::answer::automaton::text::excerpt;
use crate::automata::Letter;
use crate::strings::Alphabet;

/// The longest expression, in bytes.
const LONGEST_EXPRESSION: usize = 500_000;

const LARGEST_EXPONENT: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Letter(Letter),
    Any,
    Epsilon,
    Empty,
    Union,
    Open,
    Close,
    Star,
    /// One or more.
    Plus,
    Optional,
    Power(usize),
}

impl Symbol {
    pub(super) fn starts_operand(self) -> bool {
        matches!(self, Self::Letter(_) | Self::Any | Self::Epsilon | Self::Empty | Self::Open)
    }

    /// The ways to write a sign, the one to print first.
    pub(super) fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Any => ANY_LETTER,
            Self::Epsilon => &["ε", "λ", "ϵ"],
            Self::Empty => &["∅", "Ø", "ø", "⌀", "emptyset", "varnothing", "φ", "ϕ", "Φ", "phi"],
            Self::Union => {
                &["|", "∪", "⋃", "∣", "∨", "｜", "cup", "mid", "vert", "vee", "lor", "or", "U"]
            }
            Self::Open => &["(", "[", "{", "（"],
            Self::Close => &[")", "]", "}", "）"],
            Self::Star => &["*", "∗", "⋆", "＊", "★", "⁎", "ast", "star"],
            Self::Plus => &["^+", "⁺"],
            Self::Optional => &["?", "^?"],
            Self::Letter(_) | Self::Power(_) => &[],
        }
    }
}

const SIGNS: [Symbol; 8] = {
    use Symbol::*;
    [Empty, Any, Union, Open, Close, Star, Plus, Optional]
};

/// LaTeX that only sets type.
const LAYOUT: &[&str] = &[
    "left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "cdot", "circ", "quad", "qquad",
];
const FONTS: &[&str] =
    &["text", "texttt", "textbf", "mathtt", "mathrm", "mathbf", "mathit", "mathsf"];

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Default)]
pub(super) struct Scanned {
    pub symbols: Vec<Symbol>,
    pub foreign: Vec<char>,
    pub notes: Vec<String>,
}

pub(super) fn scan(
    text: &str,
    alphabet: &Alphabet,
    plus_is_union: bool,
) -> Result<Scanned, Unreadable> {
    if text.len() > LONGEST_EXPRESSION {
        return Err(Unreadable::over_limit(format!(
            "The expression is past the limit of {LONGEST_EXPRESSION} characters."
        )));
    }
    let (text, remark) = super::prose::bare(text, alphabet);
    let (rest, dot_is_any) = dots(text, alphabet)?;
    let mut scanner = Scanner {
        rest,
        dot_is_any,
        alphabet,
        out: Scanned::default(),
        open: Vec::new(),
        pluses: Vec::new(),
    };
    if let Some(remark) = remark {
        scanner.note(format!("The words from \"{}\" on are taken as a remark.", excerpt(remark)));
    }
    while !scanner.rest.is_empty() {
        scanner.next()?;
    }
    let Scanner { mut out, pluses, .. } = scanner;
    for at in pluses.into_iter().filter(|_| plus_is_union) {
        if out.symbols.get(at + 1).is_some_and(|next| next.starts_operand()) {
            out.symbols[at] = Symbol::Union;
        }
    }
    Ok(out)
}

/// The text without a full stop or anchors, and whether its dots are "any letter". They are if one
/// of them joins nothing; else they are the concatenation.
fn dots<'a>(text: &'a str, alphabet: &Alphabet) -> Result<(&'a str, bool), Unreadable> {
    let anchored = text.strip_prefix('^').and_then(|inner| inner.strip_suffix('$'));
    let text = anchored.filter(|_| alphabet.rank('^').is_none()).unwrap_or(text);
    if alphabet.rank('.').is_some() {
        return Ok((text, false));
    }
    let joins_nothing = ["..", ".*", ".+", ".?", ".^", "(.", "|.", ".)", ".|"];
    let is_any = text.starts_with('.') || joins_nothing.iter().any(|pair| text.contains(pair));
    match text.strip_suffix('.') {
        Some(_) if is_any => Err(Unreadable::because(
            "The last dot could be a full stop or any one letter; leave it out, or write Σ.",
        )),
        stopped => Ok((stopped.unwrap_or(text), is_any)),
    }
}

struct Scanner<'a> {
    rest: &'a str,
    alphabet: &'a Alphabet,
    dot_is_any: bool,
    out: Scanned,
    /// For each open bracket, its character; a space for the group of a LaTeX font.
    open: Vec<char>,
    /// The places of each bare `+`, whose meaning depends on what follows.
    pluses: Vec<usize>,
}

impl Scanner<'_> {
    fn is_letter(&self, c: char) -> bool {
        self.alphabet.rank(c).is_some()
    }

    fn follows_operand(&self) -> bool {
        self.out.symbols.last().is_some_and(|last| !matches!(last, Symbol::Open | Symbol::Union))
    }

    /// Passes one of the spellings, unless it is a word over the alphabet.
    fn passes(&mut self, spellings: &[&str]) -> bool {
        let fits = |spelling: &&&str| {
            self.rest.starts_with(**spelling) && !is_word(spelling, self.alphabet)
        };
        spellings
            .iter()
            .find(fits)
            .map(|spelling| self.rest = &self.rest[spelling.len()..])
            .is_some()
    }

    fn push(&mut self, symbol: Symbol) -> Result<(), Unreadable> {
        self.out.symbols.push(symbol);
        Ok(())
    }

    fn note(&mut self, note: String) {
        if self.out.notes.len() < 4 && !self.out.notes.contains(&note) {
            self.out.notes.push(note);
        }
    }

    fn next(&mut self) -> Result<(), Unreadable> {
        let before = self.rest;
        let c = before.chars().next().unwrap_or_default();
        if !is_word("eps", self.alphabet) && self.passes(&["epsilon", "eps"])
            || self.passes(&["lambda"])
        {
            return self.push(Symbol::Epsilon);
        }
        if self.is_letter(c) {
            self.rest = &before[c.len_utf8()..];
            return self.push(Symbol::Letter(rank_of(c, self.alphabet)));
        }
        if let Some(sign) = SIGNS.into_iter().find(|sign| self.passes(sign.spellings())) {
            return self.sign(sign, c);
        }
        if self.passes(EMPTY_WORD) || self.passes(&["Λ", "∈", "€"]) {
            if c == 'e' {
                self.note(
                    "The letter e is not in the alphabet, and is read as the empty word."
                        .to_owned(),
                );
            }
            return self.push(Symbol::Epsilon);
        }
        self.rest = &before[c.len_utf8()..];
        match c {
            '\\' => self.command(),
            '^' | 'ˆ' => self.exponent(),
            '+' | '＋' => {
                self.pluses.push(self.out.symbols.len());
                self.push(Symbol::Plus)
            }
            ',' if self.open.last() == Some(&'{') => self.push(Symbol::Union),
            ',' | '/' if self.open.last() == Some(&'(') && self.follows_operand() => {
                self.note(format!("The {c} is read as a union."));
                self.push(Symbol::Union)
            }
            _ if SUPERSCRIPTS.contains(c) => {
                self.rest = before.trim_start_matches(|c| SUPERSCRIPTS.contains(c));
                let raised = before[..before.len() - self.rest.len()].chars();
                let digits =
                    raised.filter_map(|c| SUPERSCRIPTS.chars().position(|digit| digit == c));
                self.power(&digits.map(|digit| digit.to_string()).collect::<String>())
            }
            '.' if self.dot_is_any => {
                self.note("A dot is read as any one letter.".to_owned());
                self.push(Symbol::Any)
            }
            'u' | 'v' if self.rest.starts_with(' ') && self.follows_operand() => {
                self.note(format!("The {c} is not in the alphabet, and is read as a union."));
                self.push(Symbol::Union)
            }
            '.' | '·' | '⋅' | '∙' | '•' | '∘' | '◦' | '$' | '`' | '"' | '“' | '”' | '~'
            | '\u{200b}' | '\u{feff}' => Ok(()),
            _ if c.is_whitespace() => Ok(()),
            _ if c.is_alphanumeric() => self.letter(c),
            _ => Err(Unreadable::because(format!(
                "The sign {c:?} at `{}` is no letter of {} and no operator of an expression.",
                excerpt(before),
                self.alphabet
            ))),
        }
    }

    /// A letter in one of the mathematical fonts of a PDF, or one from outside the alphabet.
    fn letter(&mut self, c: char) -> Result<(), Unreadable> {
        let mut plain = c;
        unicode_normalization::char::decompose_compatible(c, |part| plain = part);
        let letter = if self.is_letter(plain) { plain } else { c };
        if !self.is_letter(letter)
            && !self.out.foreign.contains(&letter)
            && self.out.foreign.len() < 8
        {
            self.out.foreign.push(letter);
        }
        self.push(Symbol::Letter(rank_of(letter, self.alphabet)))
    }

    fn sign(&mut self, sign: Symbol, c: char) -> Result<(), Unreadable> {
        let inner = self
            .rest
            .char_indices()
            .take(200)
            .find(|(_, c)| matches!(c, ']' | '}'))
            .map(|(end, _)| &self.rest[..end]);
        let follows_operand = self.follows_operand();
        let is_number =
            |inner: &str| !inner.is_empty() && inner.bytes().all(|digit| digit.is_ascii_digit());
        match (c, inner) {
            ('{', Some("")) => {
                self.rest = &self.rest[1..];
                self.push(Symbol::Empty)
            }
            ('{', Some(digits))
                if is_number(digits) && follows_operand && !is_word(digits, self.alphabet) =>
            {
                self.rest = &self.rest[digits.len() + 1..];
                self.power(digits)
            }
            ('{', Some(range @ ("0," | "1,"))) if follows_operand => {
                self.rest = &self.rest[range.len() + 1..];
                self.push(if range == "0," { Symbol::Star } else { Symbol::Plus })
            }
            ('{', Some(range))
                if follows_operand
                    && range.split_once(',').is_some_and(|(least, _)| {
                        is_number(least) && !is_word(least, self.alphabet)
                    }) =>
            {
                Err(Unreadable::because(format!(
                    "A range of repeats such as {{{range}}} is not read; write it with ^, ? and *."
                )))
            }
            ('[', Some(class)) if self.is_class(class) => {
                self.rest = &self.rest[class.len() + 1..];
                self.note(format!("[{class}] is read as a choice of one letter."));
                let within = |c: &&char| {
                    let ends = class.chars().zip(class.chars().skip(1)).zip(class.chars().skip(2));
                    class.contains(**c)
                        || ends
                            .into_iter()
                            .any(|((low, dash), high)| dash == '-' && (low..=high).contains(*c))
                };
                let letters = self.alphabet.letters().iter().filter(within);
                let choices = letters
                    .flat_map(|&c| [Symbol::Union, Symbol::Letter(rank_of(c, self.alphabet))]);
                let choices: Vec<Symbol> = choices.skip(1).collect();
                self.out.symbols.extend([&[Symbol::Open], &choices[..], &[Symbol::Close]].concat());
                Ok(())
            }
            _ if sign == Symbol::Close && self.open.pop() == Some(' ') => Ok(()),
            _ => {
                if c == '(' {
                    self.passes(&["?:"]);
                }
                self.open.extend((sign == Symbol::Open).then_some(c));
                self.push(sign)
            }
        }
    }

    /// `[abc]` or `[0-9]`, where square brackets are not needed for grouping.
    fn is_class(&self, inner: &str) -> bool {
        let letters = Alphabet::of(inner.chars().filter(|&c| c != '-'));
        letters.len() > 1
            && letters.len() == inner.chars().filter(|&c| c != '-').count()
            && letters.letters().iter().all(|&c| self.is_letter(c) && c.is_alphanumeric())
            && !self.is_letter('(')
            && !self.is_letter(')')
    }

    /// What follows a backslash.
    fn command(&mut self) -> Result<(), Unreadable> {
        let end = self.rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let name;
        (name, self.rest) = self.rest.split_at(end);
        let sign = SIGNS.into_iter().find(|sign| sign.spellings().contains(&name));
        match sign {
            Some(sign) => return self.push(sign),
            None if name.is_empty() => {
                self.rest = self
                    .rest
                    .strip_prefix([',', ';', ':', '!', '(', ')', '[', ']'])
                    .unwrap_or(self.rest)
            }
            None if EMPTY_WORD.contains(&name.to_lowercase().as_str()) => {
                return self.push(Symbol::Epsilon);
            }
            None if LAYOUT.contains(&name) => {}
            None if FONTS.contains(&name) && self.rest.starts_with('{') => {
                self.rest = &self.rest[1..];
                self.open.push(' ');
            }
            None => {
                return Err(Unreadable::because(format!(
                    "The command \\{} is not known in an expression.",
                    excerpt(name)
                )));
            }
        }
        Ok(())
    }

    /// What follows `^`.
    fn exponent(&mut self) -> Result<(), Unreadable> {
        let text = self.rest.trim_start();
        let enclosed = text.strip_prefix(['{', '(']).and_then(|inner| inner.split_once(['}', ')']));
        let bare_end = match text.chars().next() {
            Some('0'..='9') => text.find(|c: char| !c.is_ascii_digit()),
            Some('\\') => text[1..].find(|c: char| !c.is_ascii_alphabetic()).map(|end| end + 1),
            first => first.map(char::len_utf8),
        };
        let exponent;
        (exponent, self.rest) = enclosed.unwrap_or(text.split_at(bare_end.unwrap_or(text.len())));
        match exponent.trim().trim_start_matches('\\') {
            "+" => self.push(Symbol::Plus),
            "?" => self.push(Symbol::Optional),
            star if Symbol::Star.spellings().contains(&star) => self.push(Symbol::Star),
            digits if !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit()) => {
                if enclosed.is_none() && digits.len() > 1 && is_word(&digits[1..], self.alphabet) {
                    self.settle_digits(digits)?;
                }
                self.power(digits)
            }
            other => Err(Unreadable::because(format!(
                "After ^ comes a number, * or +, but here it is `{}`.",
                excerpt(other)
            ))),
        }
    }

    /// In `0^21` the 1 may be a digit or a letter. It is taken for a digit only where that is
    /// plainly meant: the exponent is on a group, and ends its alternative.
    fn settle_digits(&mut self, digits: &str) -> Result<(), Unreadable> {
        let (digits, first, others) = (excerpt(digits), &digits[..1], excerpt(&digits[1..]));
        let is_last =
            self.rest.trim_start().chars().next().is_none_or(|next| ")|+∪$".contains(next));
        if is_last && !matches!(self.out.symbols.last(), Some(Symbol::Letter(_))) {
            self.note(format!("The exponent is read as {digits}. For {first} and then {others}, write ^{{{first}}}{others}."));
            return Ok(());
        }
        Err(Unreadable::because(format!(
            "^{digits} could be the exponent {digits}, or the exponent {first} followed by {others}; \
             write ^{{{digits}}} or ^{{{first}}}{others}."
        )))
    }

    fn power(&mut self, digits: &str) -> Result<(), Unreadable> {
        match digits.parse() {
            Ok(times @ ..=LARGEST_EXPONENT) => self.push(Symbol::Power(times)),
            _ => Err(Unreadable::over_limit(format!(
                "The exponent {} is past the limit of {LARGEST_EXPONENT}.",
                excerpt(digits)
            ))),
        }
    }
}
