//! A line as a label and its cells.

use super::entry::{Entries, Role, is_digits};
use super::prose::{self, Notes};
use super::remarks::without_remark;
use super::tokens::{self, Kind, Token, closing, quoted};
use crate::answer::Unreadable;

#[derive(Clone, Debug, Default)]
pub(super) struct Row<'a> {
    /// What stands before the first entry. A line with no entries is all label.
    pub label: Vec<Token<'a>>,
    pub cells: Vec<Token<'a>>,
}

impl Row<'_> {
    /// The words of the label, in lower case.
    pub fn name(&self) -> String {
        let words = self.label.iter().filter(|token| token.is_word() && !is_digits(token.text));
        words.map(|word| word.text.to_lowercase()).collect::<Vec<_>>().join(" ")
    }
}

/// The lines, less the bullets or numbers of a list.
pub(super) fn list_lines<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut lines: Vec<&[Token]> = tokens::lines(tokens).collect();
    let has_title =
        lines.first().and_then(|line| line.last()).is_some_and(|t| t.kind == Kind::Bind);
    let items = &mut lines[usize::from(has_title)..];
    let marker = |index: usize, line: &[Token]| {
        let counts = |token: &Token| token.text.parse() == Ok(index + 1);
        match line {
            [bullet, _, ..] if bullet.is_among("- * • ◦ +") => Some(1),
            [number, end, _, ..] if counts(number) && matches!(end.text, "." | ")") => Some(2),
            [open, number, end, _, ..] if (open.text, end.text) == ("(", ")") && counts(number) => {
                Some(3)
            }
            _ => None,
        }
    };
    let markers: Option<Vec<usize>> =
        items.iter().enumerate().map(|(index, line)| marker(index, line)).collect();
    // A lone line's dash is its undefined first entry.
    let is_list = items.len() > 1 || items.first().is_some_and(|line| line[0].text != "-");
    for (line, marker) in items.iter_mut().zip(markers.filter(|_| is_list).unwrap_or_default()) {
        *line = &line[marker..];
    }
    lines
}

pub(super) fn rows<'a>(
    lines: &[&[Token<'a>]],
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Vec<Row<'a>>, Unreadable> {
    let mut rows = Vec::with_capacity(lines.len());
    // A table down the page may have the letters or the suffixes in a column of their own.
    let worded = lines.iter().filter(|line| has_word_between_entries(line, entries)).count();
    let has_word_column = worded > 1 && 2 * worded >= lines.len();
    for line in lines {
        let line = &without_remark(line, entries, notes)?;
        for piece in statements(line) {
            rows.push(row(piece, entries, has_word_column, notes)?);
        }
    }
    Ok(rows)
}

/// `i = 0 1; b = -1 0` and `p = 3, p = 4` are each two rows.
fn statements<'t, 'a>(line: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let Some(first) = line.iter().position(|token| token.kind == Kind::Bind) else {
        return vec![line];
    };
    let last = line.iter().rposition(|token| token.kind == Kind::Bind).unwrap_or(first);
    let parts = |&at: &usize| {
        line[at].kind == Kind::Semicolon
            || line[at].kind == Kind::Comma
                && line.get(at + 2).is_some_and(|token| token.kind == Kind::Bind)
    };
    let mut start = 0;
    let ends = (first..last).filter(parts).chain([line.len()]);
    ends.map(|end| &line[std::mem::replace(&mut start, end + 1)..end]).collect()
}

fn has_word_between_entries(line: &[Token], entries: &Entries) -> bool {
    let roles = line.iter().filter(|token| token.is_word()).map(|token| entries.role(token));
    let mut later =
        roles.skip_while(|&role| role != Role::Entry).skip_while(|&role| role != Role::Prose);
    later.any(|role| role == Role::Entry)
}

/// A line of a table without the bars of its frame.
pub(super) fn unframed<'t, 'a>(line: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let is_frame = |token: &Token| token.kind == Kind::Bar && token.text == "|";
    match line {
        [first, inner @ .., last] if is_frame(first) && is_frame(last) => inner,
        [first, inner @ ..] if is_frame(first) => inner,
        _ => line,
    }
}

fn row<'a>(
    line: &[Token<'a>],
    entries: &Entries,
    has_word_column: bool,
    notes: &mut Notes,
) -> Result<Row<'a>, Unreadable> {
    let line = unframed(line);
    let start = label_length(line, entries)?;
    let mut row = Row { label: line[..start].to_vec(), cells: Vec::new() };
    let has_walls = line.iter().any(|token| token.kind == Kind::Bar);
    // Whether a cell has been opened and is still empty.
    let mut is_open = start == 0;
    let mut stray: Option<usize> = None;
    for (at, token) in line.iter().enumerate().skip(start) {
        if matches!(token.kind, Kind::Bar | Kind::Comma | Kind::Semicolon) {
            if is_open && (token.kind == Kind::Bar || !has_walls) {
                row.cells.push(Token::EMPTY);
            }
            is_open = true;
            continue;
        }
        is_open = false;
        if !token.is_word() {
            continue;
        }
        match role_in(line, at, entries) {
            Role::Garbled => return Err(entries.not_an_entry(token.text)),
            Role::Prose if token.is_among("and then also plus") => {}
            Role::Prose if has_word_column && !token.is_among("or") => {}
            Role::Prose => stray = stray.or(Some(at)),
            Role::Entry => match stray {
                Some(word) if line[word].is_among("or") => {
                    return Err(prose::two_readings(
                        &quoted(&line[start..word]),
                        &quoted(&line[word + 1..]),
                    ));
                }
                Some(word) if !is_article(line, at) && !is_label(token, entries) => {
                    return Err(entries.not_an_entry(line[word].text));
                }
                Some(_) => {}
                None => row.cells.push(*token),
            },
        }
    }
    if is_open && line.last().is_some_and(|token| token.kind == Kind::Bar) {
        row.cells.push(Token::EMPTY);
    }
    if row.cells.iter().all(|cell| cell.kind == Kind::Empty) {
        return Ok(Row { label: line.to_vec(), cells: Vec::new() });
    }
    // `abab = (ab)^2` says one thing twice.
    if matches!((&row.label[..], &row.cells[..]), ([name, _], [cell]) if name == cell) {
        row.label.clear();
    }
    if let Some(stray) = stray {
        notes.remark(&line[stray..]);
    }
    Ok(row)
}

/// A number beside a word, where the alphabet says that it is not a word itself.
pub(super) fn is_label(cell: &Token, entries: &Entries) -> bool {
    entries.are_words() && is_digits(cell.text) && !entries.spells(cell.text)
}

/// A word that has a place of its own in a list of words is one of them, however it is spelt.
fn role_in(line: &[Token], at: usize, entries: &Entries) -> Role {
    let is_edge = |token: Option<&Token>| token.is_none_or(|token| !token.is_word());
    let before = at.checked_sub(1).map(|at| &line[at]);
    let stands_alone = is_edge(before)
        && is_edge(line.get(at + 1))
        && [before, line.get(at + 1)].iter().flatten().any(|token| token.kind == Kind::Comma);
    match entries.role(&line[at]) {
        Role::Prose
            if entries.are_words()
                && stands_alone
                && (!line[at].is_among(prose::COMMON_WORDS)
                    || entries.in_own_case(line[at].text).is_some()) =>
        {
            Role::Entry
        }
        role => role,
    }
}

/// The "a" of "aba is a border".
fn is_article(line: &[Token], at: usize) -> bool {
    line[at].text == "a"
        && line[at - 1].is_among("is")
        && line.get(at + 1).is_some_and(Token::is_word)
}

/// How many tokens lead up to the entries: `b[i] =`, `The table is`, or a table's first cell.
fn label_length(line: &[Token], entries: &Entries) -> Result<usize, Unreadable> {
    let is_entry = |at: usize| {
        line[at].is_word()
            && line[at].kind != Kind::Name
            && role_in(line, at, entries) == Role::Entry
    };
    let mut start = 0;
    let bind = line.iter().rposition(|token| token.kind == Kind::Bind);
    // In `3: ana`, what follows the colon is the gloss.
    if let Some(bind) = bind.filter(|&bind| !is_entry(0) || (bind..line.len()).any(is_entry)) {
        let mut at = 0;
        while at + 1 < bind {
            let next = at + 1 + usize::from(line[at + 1].kind == Kind::Comma);
            let is_value = at > 0 && line[at - 1].kind == Kind::Bind;
            if is_entry(at) && (is_entry(next) || is_value && line[next].is_word()) {
                return Err(prose::two_readings(
                    &quoted(&line[..bind]),
                    &quoted(&line[bind + 1..]),
                ));
            }
            at = if line[at].kind == Kind::Name {
                closing(line, at + 1).unwrap_or(bind)
            } else {
                at + 1
            };
        }
        start = bind + 1;
    } else if let Some(verb) = line.iter().position(|token| {
        token.is_among("is are has have occurrences") && entries.role(token) != Role::Entry
    }) {
        // In "The borders of abaab are ab" and "abab has borders ε, ab", no entry precedes the verb.
        let before = (0..verb).filter(|&at| is_entry(at)).count();
        let after = (verb..line.len()).filter(|&at| is_entry(at)).count();
        if after > usize::from(is_entry(0)) && (before <= 1 || !is_entry(0)) {
            start = verb + 1;
        }
    }
    let mut at = start;
    while at < line.len() && !is_entry(at) {
        let is_garbled = line[at].is_word()
            && entries.role(&line[at]) == Role::Garbled
            && !line[at].text.starts_with(char::is_alphabetic);
        if is_garbled {
            break;
        }
        if line[at].kind == Kind::Name {
            at = closing(line, at + 1)
                .filter(|&end| line[end..].iter().any(Token::is_word))
                .unwrap_or(at);
            start = at + 1;
        } else if line[at].is_word() {
            start = at + 1;
        }
        at += 1;
    }
    let is_bound = start > 0 && line[start - 1].kind == Kind::Bind;
    if at < line.len() && !is_bound {
        prose::check_lead_in(&line[..start])?;
    }
    Ok(start)
}
