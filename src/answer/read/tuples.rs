//! Arcs and other tuples: `(0, a, 1)`, `0 -a→ 1`, `δ(0, a) = 1`, `ana → na`, or a row each.

use super::entry::{Entries, Role, is_digits};
use super::prose::{self, Notes};
use super::row::list_lines;
use super::tokens::{Kind, Token, quoted};
use crate::answer::{Item, Unreadable, Value};

/// The words of one tuple as they were written.
#[derive(Default)]
struct Written<'a> {
    words: Vec<Token<'a>>,
    /// An arrow with no label on it leads from the first word to the second.
    starts_with_arrow: bool,
    /// The last word is set off, as in `0 → 1 on a`.
    ends_with_label: bool,
}

pub(super) fn read(
    tokens: &[Token],
    item: &Item,
    notes: &mut Notes,
) -> Result<Vec<Value>, Unreadable> {
    let entries = Entries::of(item);
    let Item::Tuple(parts) = item else {
        let arcs = arcs(tokens, &entries, notes)?;
        return arc_values(&arcs, &entries, notes);
    };
    let parts: Vec<Entries> = parts.iter().map(Entries::of).collect();
    let first = parts.first().unwrap_or(&entries);
    let tuples = Scanner::new(first, parts.len(), false).scan(tokens, notes)?;
    let value = |tuple: &Written| {
        let is_root =
            |word: &Token, part: &Entries| word.is_among("root") && !part.spells(word.text);
        let values = tuple.words.iter().zip(&parts).map(|(word, part)| {
            match part.are_words() && is_root(word, part) {
                true => Ok(Value::word("")),
                false if part.are_words() => part.word(word, notes),
                false => part.value(word, false),
            }
        });
        values.collect::<Result<_, _>>().map(Value::List)
    };
    tuples.iter().map(value).collect()
}

pub(super) fn arc_values(
    arcs: &[[Token; 3]],
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Vec<Value>, Unreadable> {
    let states: Vec<Token> = arcs.iter().flat_map(|&[from, _, to]| [from, to]).collect();
    let states = entries.values(&states, notes)?;
    let arc = |(ends, arc): (&[Value], &[Token; 3])| {
        Ok(Value::list([ends[0].clone(), entries.word(&arc[1], notes)?, ends[1].clone()]))
    };
    states.chunks_exact(2).zip(arcs).map(arc).collect()
}

/// Each arc as its source, its letter and its target.
pub(super) fn arcs<'a>(
    tokens: &[Token<'a>],
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Vec<[Token<'a>; 3]>, Unreadable> {
    let place = |names: &str| {
        tokens.iter().take_while(|t| t.kind != Kind::Newline).position(|t| t.is_among(names))
    };
    let heading_ends_in_letter = place("to target")
        .zip(place("letter label symbol input"))
        .is_some_and(|(to, letter)| to < letter);
    let is_letter = |word: &Token| word.text.chars().count() == 1 && entries.spells(word.text);
    let mut arcs = Vec::new();
    for written in Scanner::new(entries, 3, true).scan(tokens, notes)? {
        let [from, second, third] = written.words[..] else { continue };
        let has_letter_last = heading_ends_in_letter
            || written.starts_with_arrow && written.ends_with_label
            || is_digits(second.text)
                && !is_letter(&second)
                && is_letter(&third)
                && !is_digits(third.text)
            || second.text.len() > 1
                && second.kind != Kind::Label
                && is_letter(&third)
                && !is_digits(third.text);
        let (letters, to) = if has_letter_last { (third, second) } else { (second, third) };
        if !has_letter_last
            && written.starts_with_arrow
            && is_letter(&third)
            && second.text != third.text
        {
            let reading = |letter: Token, to: Token| {
                format!("an arc on {} to {}", quoted(&[letter]), quoted(&[to]))
            };
            return Err(prose::two_readings(&reading(second, third), &reading(third, second)));
        }
        match letters.kind {
            Kind::Label => arcs.extend(
                letters.text.split(',').map(|letter| [from, Token::word(letter.trim()), to]),
            ),
            _ => arcs.push([from, letters, to]),
        }
    }
    Ok(arcs)
}

struct Scanner<'e, 'a> {
    entries: &'e Entries<'e>,
    arity: usize,
    is_arc: bool,
    done: Vec<Written<'a>>,
    open: Written<'a>,
}

impl<'e, 'a> Scanner<'e, 'a> {
    fn new(entries: &'e Entries<'e>, arity: usize, is_arc: bool) -> Self {
        Self { entries, arity, is_arc, done: Vec::new(), open: Written::default() }
    }

    fn scan(
        mut self,
        tokens: &[Token<'a>],
        notes: &mut Notes,
    ) -> Result<Vec<Written<'a>>, Unreadable> {
        for line in list_lines(tokens) {
            let has_entries =
                line.iter().any(|token| self.is_part(token) || self.compact(token).is_some());
            let is_heading = line.iter().filter(|token| token.is_word()).all(|word| {
                !self.is_part(word) || !self.entries.are_words() && !is_digits(word.text)
            }) && line.iter().any(|token| token.is_among("from source state"));
            if has_entries && !is_heading {
                let end = line.iter().position(|token| {
                    token.is_among("because since where # %") && !self.is_part(token)
                });
                let is_english = |token: &&Token| {
                    token.kind == Kind::Word
                        && token.text.len() > 1
                        && self.entries.role(token) == Role::Prose
                };
                let aside = line.iter().rposition(|token| token.text == "(").filter(|&open| {
                    let inside = line[open..].iter().take_while(|token| token.kind != Kind::Close);
                    inside.filter(is_english).count() > 1
                });
                let (line, remark) = line.split_at(end.or(aside).unwrap_or(line.len()));
                notes.remark(remark);
                self.line(line, notes)?;
            }
        }
        if self.done.is_empty() {
            return Err(self.incomplete(tokens));
        }
        Ok(self.done)
    }

    fn is_part(&self, token: &Token) -> bool {
        token.is_word()
            && (self.entries.role(token) == Role::Entry
                || self.entries.are_words() && token.is_among("root"))
    }

    /// The three parts of `0a1`.
    fn compact(&self, token: &Token<'a>) -> Option<[Token<'a>; 3]> {
        let text = token.text;
        let (at, letter) =
            text.char_indices().find(|(_, c)| c.is_alphabetic()).filter(|_| self.is_arc)?;
        let end = at + letter.len_utf8();
        let (from, to) = (text[..at].trim_end_matches('-'), text[end..].trim_start_matches('-'));
        (is_digits(from) && is_digits(to)).then(|| [from, &text[at..end], to].map(Token::word))
    }

    fn line(&mut self, line: &[Token<'a>], notes: &mut Notes) -> Result<(), Unreadable> {
        // In `2: a → 2, b → 3` every arc starts at the state before the colon.
        let mut source: Option<Token> = None;
        let mut skipped: Vec<Token> = Vec::new();
        for (at, token) in line.iter().enumerate() {
            let count = self.open.words.len();
            let next = line.get(at + 1).map(|next| next.kind);
            let after = |kind: Kind| at > 0 && line[at - 1].kind == kind;
            match token.kind {
                Kind::Name if count == 0 || !self.is_part(token) => {}
                Kind::Bind if count == 1 && self.is_arc => source = Some(self.open.words[0]),
                Kind::Arrow if count == 1 => self.open.starts_with_arrow = true,
                Kind::Arrow if count == 2 => self.open.starts_with_arrow = false,
                Kind::Arrow if count == 0 && at > 0 && line[at - 1].is_word() => {
                    self.continue_chain();
                    self.open.starts_with_arrow = true;
                }
                Kind::Bind | Kind::Open | Kind::Comma
                    if count == 2 && self.open.starts_with_arrow =>
                {
                    self.open.ends_with_label = true
                }
                Kind::Open
                    if count > 0
                        && (after(Kind::Close)
                            || after(Kind::Comma)
                                && at > 1
                                && line[at - 2].kind == Kind::Close) =>
                {
                    return Err(self.incomplete(&self.open.words));
                }
                Kind::Close if count > 0 && after(Kind::Word) && count + 1 < self.arity => {
                    return Err(
                        self.incomplete(&line[..=at][at.saturating_sub(2 * self.arity + 2)..])
                    );
                }
                Kind::Label => {
                    if count == 0 {
                        self.continue_chain();
                    }
                    self.push(*token);
                }
                _ if !token.is_word() => {}
                _ if token.is_among("on with by via reading") && !self.is_part(token) => {
                    self.open.ends_with_label = count == 2
                }
                _ if token.is_among("to goes") && !self.is_part(token) => {
                    self.open.starts_with_arrow = count == 1
                }
                _ if token.is_among("and from state") && !self.is_part(token) => {}
                _ if count == 0 && self.compact(token).is_some() => {
                    self.compact(token).into_iter().flatten().for_each(|word| self.push(word))
                }
                _ if count == 0
                    && !self.is_part(token)
                    && !(source.is_some() && token.text.chars().count() == 1) =>
                {
                    if self.entries.role(token) == Role::Garbled || token.is_among("or not except")
                    {
                        return Err(self.entries.not_an_entry(token.text));
                    }
                    skipped.push(*token);
                }
                _ => {
                    let starts_row = next == Some(Kind::Bind)
                        && line[at + 1].text == ":"
                        && is_digits(token.text)
                        && after(Kind::Semicolon);
                    if let Some(source) = source.filter(|_| count == 0 && !starts_row) {
                        self.push(source);
                    }
                    self.push(*token);
                }
            }
            if token.kind == Kind::Bind && count == 0 {
                skipped.clear();
            }
        }
        notes.remark(&skipped);
        if self.open.words.is_empty() { Ok(()) } else { Err(self.incomplete(line)) }
    }

    /// In `0 -a→ 1 -b→ 2`, an arc starts where the last one ended.
    fn continue_chain(&mut self) {
        self.open.words.extend(self.done.last().and_then(|last| last.words.last()));
    }

    fn push(&mut self, word: Token<'a>) {
        self.open.words.push(word);
        if self.open.words.len() >= self.arity {
            self.done.push(std::mem::take(&mut self.open));
        }
    }

    fn incomplete(&self, tokens: &[Token]) -> Unreadable {
        Unreadable::because(match self.is_arc {
            true => format!("In {}, each arc needs a state, a letter and a state.", quoted(tokens)),
            false => format!("In {}, each member needs {} parts.", quoted(tokens), self.arity),
        })
    }
}
