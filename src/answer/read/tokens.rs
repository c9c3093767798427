//! Cleaned text as a flat list of words and punctuation.

use super::{DEEPEST_NESTING, MOST_TOKENS};
use crate::answer::Unreadable;
use crate::answer::text::quote;
use crate::strings::Alphabet;

/// The label of an arrow such as `-a,b→` is looked for this many characters ahead.
const LONGEST_LABEL: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    /// A word in quotes, or a string in an array.
    Quoted,
    /// A word that touches a bracket, as in `δ(` and `b[`.
    Name,
    /// The letters on an arrow; the arrow follows.
    Label,
    /// A cell of a table with nothing in it.
    Empty,
    Open,
    Close,
    Comma,
    Semicolon,
    /// The wall of a table's cell.
    Bar,
    /// A full stop.
    Stop,
    /// `=` or `:`.
    Bind,
    Arrow,
    Newline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

impl<'a> Token<'a> {
    pub const EMPTY: Self = Self { kind: Kind::Empty, text: "" };

    pub fn word(text: &'a str) -> Self {
        Self { kind: Kind::Word, text }
    }

    pub fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted | Kind::Name)
    }

    /// Whether it is one of these space-separated words, in any letter case. None is a number.
    pub fn is_among(&self, words: &str) -> bool {
        self.is_word()
            && self.text.starts_with(|c: char| !c.is_ascii_digit())
            && words
                .as_bytes()
                .split(|&byte| byte == b' ')
                .any(|word| word.eq_ignore_ascii_case(self.text.as_bytes()))
    }
}

/// For a reader that needs no tokens: refuses what [`split`] would refuse for its size.
pub(super) fn check_limits(text: &str, alphabet: &Alphabet) -> Result<(), Unreadable> {
    split(text, alphabet).err().filter(|refusal| refusal.over_limit).map_or(Ok(()), Err)
}

/// Tokens for a message.
pub(super) fn quoted(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut is_tight = true;
    for token in tokens.iter().take(100) {
        let clings = matches!(token.kind, Kind::Close | Kind::Comma | Kind::Semicolon | Kind::Stop);
        if !is_tight && !clings {
            text.push(' ');
        }
        text.push_str(token.text);
        is_tight = matches!(token.kind, Kind::Open | Kind::Name);
    }
    quote(&text)
}

pub(super) fn lines<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    tokens.split(|token| token.kind == Kind::Newline).filter(|line| !line.is_empty())
}

/// The index of the bracket that closes the one at `open`.
pub(super) fn closing(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0_isize;
    (open..tokens.len()).find(|&at| {
        depth += isize::from(tokens[at].kind == Kind::Open);
        depth -= isize::from(tokens[at].kind == Kind::Close);
        depth == 0
    })
}

pub(super) fn split<'a>(text: &'a str, alphabet: &Alphabet) -> Result<Vec<Token<'a>>, Unreadable> {
    let lexer = Lexer { alphabet, has_angles: text.contains('>') };
    let mut tokens: Vec<Token> = Vec::new();
    let (mut rest, mut depth) = (text, 0_usize);
    while !rest.is_empty() {
        let follows_word = tokens.last().is_some_and(Token::is_word);
        let (token, length) = lexer.next(rest, follows_word);
        rest = &rest[length..];
        let Some(token) = token else { continue };
        depth += usize::from(token.kind == Kind::Open);
        depth = depth.saturating_sub(usize::from(token.kind == Kind::Close));
        if depth > DEEPEST_NESTING {
            let reason = format!("Brackets are nested deeper than the limit of {DEEPEST_NESTING}.");
            return Err(Unreadable::over_limit(reason));
        }
        if tokens.len() == MOST_TOKENS {
            let reason = format!("The answer is past the limit of {MOST_TOKENS} words and signs.");
            return Err(Unreadable::over_limit(reason));
        }
        tokens.push(token);
    }
    Ok(tokens)
}

struct Lexer<'a> {
    alphabet: &'a Alphabet,
    /// Without a `>`, a `<` stands between sorted words and opens nothing.
    has_angles: bool,
}

impl Lexer<'_> {
    fn is_letter(&self, c: char) -> bool {
        self.alphabet.rank(c).is_some()
    }

    /// The token that starts `text`, if it is not mere space, and its length.
    fn next<'a>(&self, text: &'a str, follows_word: bool) -> (Option<Token<'a>>, usize) {
        let first = text.chars().next().unwrap_or(' ');
        let token = |kind, text, length| (Some(Token { kind, text }), length);
        if first == ' ' {
            return (None, 1);
        }
        if matches!(first, '"' | '\'') && !self.is_letter(first) {
            return self
                .quoted(&text[1..], first)
                .map_or((None, 1), |word| token(Kind::Quoted, word, word.len() + 2));
        }
        if let Some((label, length)) = self.label(text).filter(|_| follows_word) {
            return if label.is_empty() {
                (None, length)
            } else {
                token(Kind::Label, label, length)
            };
        }
        if let Some(kind) = self.sign(text) {
            return token(kind, &text[..first.len_utf8()], first.len_utf8());
        }
        let ends = |&(at, c): &(usize, char)| {
            c == ' '
                || c == '"' && !self.is_letter(c)
                || self.sign(&text[at..]).is_some() && !(c == '.' && text[..at].ends_with('.'))
                || self.label(&text[at..]).is_some()
        };
        let end = text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at);
        let word = &text[..end];
        let word = if self.is_letter('\'') { word } else { word.trim_end_matches('\'') };
        let is_name = text[end..].starts_with(['(', '[']) && word.starts_with(char::is_alphabetic);
        token(if is_name { Kind::Name } else { Kind::Word }, word, end)
    }

    /// Quotes round a whole list are not those of a word.
    fn quoted<'a>(&self, text: &'a str, mark: char) -> Option<&'a str> {
        let parts = |c: char| matches!(c, ' ' | ',' | ';' | '\t' | '\n') && !self.is_letter(c);
        let end = text.find(|c| c == mark || parts(c))?;
        text[end..].starts_with(mark).then(|| &text[..end])
    }

    /// The `a` of `-a→` or `--a-→`, and the length up to the arrow's head.
    fn label<'a>(&self, text: &'a str) -> Option<(&'a str, usize)> {
        if !text.starts_with('-') || self.is_letter('-') {
            return None;
        }
        let (head, _) = text.char_indices().take(LONGEST_LABEL).find(|&(_, c)| c == '→')?;
        let label = text[..head].trim_matches(['-', ' ', '(', ')', '[', ']']);
        let is_one = |letter: &str| !letter.trim().contains([' ', '\n', '-', ';']);
        label.split(',').all(is_one).then_some((label, head))
    }

    fn sign(&self, text: &str) -> Option<Kind> {
        let mut letters = text.chars();
        let (first, second) = (letters.next()?, letters.next());
        let kind = match first {
            '\n' => return Some(Kind::Newline),
            ',' => return Some(Kind::Comma),
            '(' | '[' | '{' => Kind::Open,
            '<' if self.has_angles => Kind::Open,
            '<' => Kind::Comma,
            ')' | ']' | '}' | '>' => Kind::Close,
            ';' | '/' => Kind::Semicolon,
            '|' | '&' | '\t' => Kind::Bar,
            '=' | ':' => Kind::Bind,
            '→' => Kind::Arrow,
            '.' | '!' if second.is_none_or(|c| c.is_whitespace() || ")]}\"".contains(c)) => {
                Kind::Stop
            }
            _ => return None,
        };
        (!self.is_letter(first)).then_some(kind)
    }
}
