//! Telling an answer from what its writer says about it.
//!
//! Whatever is passed over gets a note. Words that add to the answer or take it back are never
//! passed over.

use rustc_hash::FxHashSet;

use super::entry::{Entries, Role};
use super::prose::{Notes, two_readings};
use super::tokens::{Kind, Token, closing, quoted};
use crate::answer::Unreadable;

/// What follows one of these is a reason, not more of the answer.
const REASONS: &str =
    "because since where using assuming counting starting which note nb i.e e.g # %";

pub(super) const HEDGES: &str =
    "or either maybe perhaps possibly alternatively actually correction instead rather";

const ADDITIONS: &str = "and also plus well too then followed last finally except but minus times";

/// Facts that people state beside an answer, as in `m = 5`.
const SIDE_FACTS: &str = "m n x word pattern text total count size smallest longest accept accepting final start initial";

fn is_entry(token: &Token, entries: &Entries) -> bool {
    token.is_word() && token.kind != Kind::Name && entries.role(token) == Role::Entry
}

fn is_prose(token: &Token, entries: &Entries) -> bool {
    token.is_word() && entries.role(token) != Role::Entry
}

/// Whether there are more words than entries, and no list.
fn is_sentence(tokens: &[Token], entries: &Entries) -> bool {
    let words = || tokens.iter().filter(|token| token.is_word());
    let english = words().filter(|word| is_prose(word, entries) && word.text.len() > 1).count();
    let kinds: Vec<bool> = words().map(|word| is_entry(word, entries)).collect();
    english > kinds.iter().filter(|&&is_entry| is_entry).count().max(1)
        && !kinds.windows(2).any(|two| two == [true, true])
        && tokens.iter().all(|token| token.kind != Kind::Bar)
}

/// The line without its glosses, and up to a reason or a new sentence that follows its entries.
pub(super) fn without_remark<'a>(
    line: &[Token<'a>],
    entries: &Entries,
    notes: &mut Notes,
) -> Result<Vec<Token<'a>>, Unreadable> {
    let mut kept = Vec::with_capacity(line.len());
    let (mut at, mut count, mut may_be_sentence) = (0, 0, true);
    while let Some(token) = line.get(at) {
        let mut length = (count > 0).then(|| remark_length(line, at, entries)).flatten();
        // Only the first word after a list can start a sentence about it.
        if length.is_none()
            && count > 1
            && may_be_sentence
            && is_prose(token, entries)
            && !token.is_among("and")
        {
            may_be_sentence = false;
            let rest = &line[at..];
            let adds = line[at - 1..].iter().take(4).any(|word| word.is_among(ADDITIONS));
            let names_more = rest.iter().any(|token| token.kind == Kind::Bind)
                && line[..at].iter().any(|token| token.kind == Kind::Bind);
            length =
                Some(rest.len()).filter(|_| !adds && !names_more && is_sentence(rest, entries));
        }
        let Some(length) = length else {
            count += usize::from(is_entry(token, entries));
            kept.push(*token);
            at += 1;
            continue;
        };
        let remark = &line[at..at + length];
        let hedge = remark.iter().position(|word| word.is_among(HEDGES));
        if hedge.is_some_and(|at| remark[at..].iter().take(5).any(|word| is_entry(word, entries))) {
            return Err(two_readings(&quoted(&kept), &quoted(remark)));
        }
        notes.remark(if token.kind == Kind::Stop { &remark[1..] } else { remark });
        at += length;
    }
    Ok(kept)
}

/// How many tokens the remark that starts at `at` has, if one does. An entry stands before it.
fn remark_length(line: &[Token], at: usize, entries: &Entries) -> Option<usize> {
    let (before, token, rest) = (&line[at - 1], &line[at], &line[at..]);
    let goes_on_in_words = || {
        let words = rest[1..].iter().take_while(|token| token.is_word()).take(2);
        words.filter(|word| is_prose(word, entries) && !word.is_among(ADDITIONS)).count()
    };
    if let Some(length) = host_length(rest, entries).filter(|_| is_entry(before, entries)) {
        return Some(length);
    }
    let runs_to_the_end = match token.kind {
        Kind::Open if before.kind != Kind::Name => {
            let group = &line[at..=closing(line, at)?];
            let adds = group.get(1).is_some_and(|word| word.is_among("and plus"))
                && group.iter().any(|word| is_entry(word, entries));
            let is_next_group = line[0].kind == Kind::Open
                && before.kind == Kind::Comma
                && at > 1
                && line[at - 2].kind == Kind::Close
                && group.get(1).is_some_and(|word| is_entry(word, entries));
            let is_gloss = !adds
                && !is_next_group
                && before.kind != Kind::Bind
                && group.iter().any(|word| is_prose(word, entries) || word.kind == Kind::Bind);
            return is_gloss.then_some(group.len());
        }
        Kind::Stop => at > 1 && goes_on_in_words() > 0,
        Kind::Semicolon => token.text == "/" && rest.get(1).is_some_and(|next| next.text == "/"),
        Kind::Word if token.is_among("- --") => goes_on_in_words() == 2,
        Kind::Word if token.is_among(REASONS) => is_prose(token, entries),
        // Words after the bracket that closes a list.
        Kind::Word
            if before.kind == Kind::Close
                && is_prose(token, entries)
                && !token.is_among(ADDITIONS) =>
        {
            let is_list = at > 3 && line[at - 3].kind == Kind::Comma || before.text != ")";
            is_list
                && (line[0].kind == Kind::Open
                    || rest.iter().take(8).all(|token| token.kind != Kind::Bind))
        }
        _ => false,
    };
    runs_to_the_end.then_some(rest.len())
}

/// The length of "occurs in bab" or `⊂ bab`, which says where the word before it is found.
fn host_length(rest: &[Token], entries: &Entries) -> Option<usize> {
    let is_link = |token: &&Token| {
        token.is_among("occurs appears is contained in inside ⊂ ⊆") && !entries.spells(token.text)
    };
    let links = rest.iter().take(3).take_while(is_link).count();
    let names_host =
        rest[..links].last()?.is_among("in inside ⊂ ⊆") && entries.spells(rest.get(links)?.text);
    (names_host && entries.are_words()).then_some(links + 1)
}

/// The lines less those that only comment on the others.
pub(super) fn without_asides<'t, 'a>(
    lines: Vec<&'t [Token<'a>]>,
    entries: &Entries,
    notes: &mut Notes,
) -> Vec<&'t [Token<'a>]> {
    if lines.len() < 2 {
        return lines;
    }
    // 0 for a line of the answer, 1 for a sentence, which may yet hold it, and 2 for an aside.
    let remoteness = |line: &[Token]| {
        let is_fact = |fact: &[Token]| matches!(fact, [name, bind, _] if name.is_among(SIDE_FACTS) && bind.kind == Kind::Bind);
        let first = line.iter().find(|token| token.is_word());
        let is_enclosed = line[0].text == "(" && closing(line, 0) == Some(line.len() - 1);
        let english = |word: &&Token| is_prose(word, entries) && word.text.len() > 2;
        if line.iter().any(|word| word.is_among(HEDGES))
            || first.is_some_and(|word| word.is_among(ADDITIONS))
        {
            0
        } else if line.split(|token| token.kind == Kind::Comma).all(is_fact)
            || is_enclosed && line.iter().any(|word| english(&word))
        {
            2
        } else {
            u8::from(
                first.is_some_and(|word| is_prose(word, entries)) && is_sentence(line, entries),
            )
        }
    };
    let has_entries = |line: &[Token]| line.iter().any(|token| is_entry(token, entries));
    let ranks: Vec<u8> = lines.iter().map(|line| remoteness(line)).collect();
    let nearest =
        lines.iter().zip(&ranks).filter(|(line, _)| has_entries(line)).map(|(_, &rank)| rank).min();
    // A line that is laid out like one of the answer's is a row of the same table.
    let layout = |line: &[Token]| -> Vec<(bool, bool)> {
        line.iter().map(|token| (token.is_word(), is_entry(token, entries))).collect()
    };
    let own = lines.iter().zip(&ranks).filter(|&(line, &rank)| rank == 0 && has_entries(line));
    let layouts: FxHashSet<_> = own.map(|(line, _)| layout(line)).collect();
    let is_table = lines.len() > 2;
    let mut kept = Vec::with_capacity(lines.len());
    for (line, rank) in lines.into_iter().zip(ranks) {
        // A line of words with no digit in it may be the headings of a table.
        let matters = entries.are_words() && has_entries(line)
            || line.iter().any(|token| token.text.contains(char::is_numeric));
        let is_row = is_table && rank == 1 && layouts.contains(&layout(line));
        if matters && !is_row && nearest.is_some_and(|nearest| rank > nearest) {
            notes.remark(line);
        } else {
            kept.push(line);
        }
    }
    kept
}
