//! The text of a grid as lines of cells, whatever parts its rows.

use super::entry::{Entries, Role};
use super::prose::Notes;
use super::remarks::without_asides;
use super::row::{list_lines, unframed};
use super::tokens::{self, Kind, Token};
use crate::answer::Unreadable;

type Lines<'a> = Vec<Vec<Token<'a>>>;

/// The lines, and the states that a star marks as accepting.
pub(super) fn split<'a>(
    tokens: &[Token<'a>],
    entries: &Entries,
    notes: &mut Notes,
) -> Result<(Lines<'a>, Vec<Token<'a>>), Unreadable> {
    let is_one_line = tokens::lines(tokens).count() == 1;
    let has = |kind| tokens.iter().any(|token| token.kind == kind);
    let only_bars = is_one_line
        && !has(Kind::Semicolon)
        && has(Kind::Bar)
        && !tokens.iter().any(|token| token.text == "\t");
    let (mut lines, mut starred) = (Lines::new(), Vec::new());
    for line in without_asides(list_lines(tokens), entries, notes) {
        if let [name, bind, ..] = line
            && name.is_among("F accept accepting final terminal")
            && bind.kind == Kind::Bind
            && entries.role(name) != Role::Entry
            && !lines.is_empty()
        {
            notes.remark(line);
            continue;
        }
        let is_title =
            line[0].kind == Kind::Name && line.iter().any(|word| word.is_among("states rows"));
        let line = if is_title { &[] } else { without_name(line, entries) };
        let reason = line
            .iter()
            .position(|token| token.is_among("because since # %") && !entries.spells(token.text));
        let (line, remark) = line.split_at(reason.unwrap_or(line.len()));
        notes.remark(remark);
        let is_walled = !only_bars && line.iter().any(|token| token.kind == Kind::Bar);
        let ends_row = |token: &Token| {
            !is_walled && is_one_line && matches!(token.kind, Kind::Semicolon | Kind::Bar)
        };
        for row in line.split(ends_row).flat_map(|piece| bracketed_rows(piece, is_walled)) {
            let mut cells = if is_walled { walled(unframed(row), entries)? } else { spaced(row) };
            starred.extend(unstar(&mut cells, entries));
            lines.extend(Some(cells).filter(|cells| cells.iter().any(Token::is_word)));
        }
    }
    starred.extend(take_accept_column(&mut lines));
    Ok((lines, starred))
}

/// Removes a last column that says which states accept, and gives those states.
fn take_accept_column<'a>(lines: &mut Lines<'a>) -> Vec<Token<'a>> {
    let is_heading = |last: &mut Token| {
        Token::word(last.text.trim_end_matches('?')).is_among("accept accepting final terminal")
    };
    let Some((heading, rows)) = lines.split_first_mut() else { return Vec::new() };
    if heading.pop_if(is_heading).is_none() {
        return Vec::new();
    }
    let mut accepting = Vec::new();
    for row in rows.iter_mut().filter(|row| row.len() > 1) {
        let is_full = row.len()
            > heading.len()
                + usize::from(
                    heading
                        .first()
                        .is_some_and(|corner| corner.text.len() == 1 && !corner.is_among("q")),
                );
        let mark = row.pop_if(|last| is_full || last.is_among("yes no true false ✓ ✗ *"));
        if mark.is_some_and(|mark| mark.text == "1" || mark.is_among("yes y true t ✓ ✔ x *")) {
            accepting.push(row[0]);
        }
    }
    accepting
}

/// Drops `δ =` before a table, and the word in `state 3:`.
fn without_name<'t, 'a>(line: &'t [Token<'a>], entries: &Entries) -> &'t [Token<'a>] {
    let is_entry = |token: &Token| token.is_word() && entries.role(token) == Role::Entry;
    match line {
        [word, state, bind, ..]
            if word.is_among("state row") && is_entry(state) && bind.kind == Kind::Bind =>
        {
            &line[1..]
        }
        [name, bind, rest @ ..] if bind.kind == Kind::Bind && name.is_word() && !is_entry(name) => {
            rest
        }
        _ => line,
    }
}

/// A row ends where a bracket closes round two or more entries, or round all that it has.
fn bracketed_rows<'t, 'a>(line: &'t [Token<'a>], is_walled: bool) -> Vec<&'t [Token<'a>]> {
    let mut rows = Vec::new();
    let mut start = 0;
    for at in (2..line.len()).filter(|&at| !is_walled && line[at].kind == Kind::Close) {
        let is_annotation = line[at - 2].kind == Kind::Open && at > 2 && line[at - 3].is_word();
        let is_call =
            line[at.saturating_sub(5).max(start)..at].iter().any(|token| token.kind == Kind::Name);
        if !is_annotation && !is_call {
            rows.push(&line[start..=at]);
            start = at + 1;
        }
    }
    rows.push(&line[start..]);
    rows
}

/// One cell between each two bars. What is in brackets after its first word is a gloss.
fn walled<'a>(row: &[Token<'a>], entries: &Entries) -> Result<Vec<Token<'a>>, Unreadable> {
    let mut cells = Vec::new();
    for cell in row.split(|token| token.kind == Kind::Bar) {
        let words = spaced(cell);
        let is_prose =
            |word: &Token| word.is_word() && entries.role(word) == Role::Prose && word.text != "*";
        match words[..] {
            [] => cells.push(Token::EMPTY),
            [name, state] if name.is_among("state letter on") && !is_prose(&state) => {
                cells.push(state)
            }
            _ if words.iter().any(is_prose) => cells.extend(words.into_iter().find(is_prose)),
            _ => cells.extend(words),
        }
    }
    Ok(cells)
}

fn spaced<'a>(row: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut cells = Vec::new();
    let mut at = 0;
    while let Some(token) = row.get(at) {
        let kinds: Vec<Kind> = row[at + 1..].iter().take(5).map(|token| token.kind).collect();
        match (token.kind, &kinds[..]) {
            // The heading `δ(q, a)` stands for its letter.
            (Kind::Name, [Kind::Open, Kind::Word, Kind::Comma, Kind::Word, Kind::Close]) => {
                cells.push(row[at + 4]);
                at += 5;
            }
            (Kind::Word | Kind::Name, [Kind::Open, Kind::Word, Kind::Close, ..]) => {
                cells.push(Token::word(token.text));
                at += 3;
            }
            (Kind::Word, [Kind::Semicolon, Kind::Word, ..])
                if row[at + 1].text == "/" && token.is_among("state q δ") =>
            {
                cells.push(*token);
                at += 2;
            }
            (Kind::Word, _) if token.text == "\\" => at += 1,
            (Kind::Comma, [Kind::Comma, ..]) => cells.push(Token::EMPTY),
            _ if token.is_word() => cells.push(*token),
            _ => {}
        }
        at += 1;
    }
    cells
}

/// Takes the stars off a line's states, and gives the states that had one.
fn unstar<'a>(cells: &mut Vec<Token<'a>>, entries: &Entries) -> Vec<Token<'a>> {
    let mut starred = Vec::new();
    if entries.spells("*") {
        return starred;
    }
    if let Some(star) =
        cells.iter().take(2).position(|cell| cell.text == "*").filter(|_| cells.len() > 2)
    {
        cells.remove(star);
        starred.push(cells[0]);
    }
    for cell in cells.iter_mut().filter(|cell| cell.text.len() > 1 && cell.text.contains('*')) {
        cell.text = cell.text.trim_matches('*');
        starred.push(*cell);
    }
    starred
}
