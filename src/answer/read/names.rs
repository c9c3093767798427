//! Finding a record's parts in running text: `root = ab`, `| leaves | 7 |`, `14 comparisons`.

use std::ops::Range;

use super::prose::{Notes, two_readings};
use crate::answer::text::quote;
use crate::answer::{Form, Part, Unreadable};
use crate::strings::Alphabet;

/// Words that may stand between a part's name and its value, as in "internal nodes are 4".
const FILLERS: [&str; 12] = [
    "nodes",
    "node",
    "states",
    "positions",
    "suffixes",
    "tried",
    "made",
    "count",
    "is",
    "are",
    "at",
    "of",
];

/// Words that lead up to the next part's name.
const LEAD_INS: [&str; 13] = [
    "and",
    "with",
    "the",
    "number",
    "of",
    "total",
    "letter",
    "character",
    "then",
    "take",
    "choose",
    "let",
    "so",
];

/// Textbook symbols for a part. They mean other things too, so they count only for a part that
/// has no other name in the text.
const SYMBOLS: [(&str, &[&str]); 2] = [("accept", &["F", "T"]), ("exponent", &["n", "m", "p"])];

/// A text with more names than this repeats them, and the rest are not looked at one by one.
const MOST_MENTIONS: usize = 1_000;

/// In bytes.
const LONGEST_GLOSS: usize = 60;

#[derive(Clone, Copy)]
struct Mention {
    part: usize,
    start: usize,
    /// Where the value starts, if it follows.
    end: usize,
    /// An `=`, a `:` or the wall of a cell follows the name.
    is_bound: bool,
}

fn spellings(part: &Part) -> impl Iterator<Item = &'static str> {
    let singular = part.name.strip_suffix('s').filter(|stem| stem.len() > 2);
    [part.name].into_iter().chain(part.aliases.iter().copied()).chain(singular)
}

/// The part that a key or a heading names.
pub(super) fn part_called(name: &str, parts: &[Part]) -> Option<usize> {
    let name = name.trim().replace(['_', '-'], " ");
    let called = |name: &str| {
        parts.iter().position(|part| {
            spellings(part).any(|known| known.replace(['_', '-'], " ").eq_ignore_ascii_case(name))
        })
    };
    called(&name)
        .or_else(|| called(name.rsplit_once(' ').filter(|(_, last)| FILLERS.contains(last))?.0))
}

fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(word.len())?;
    (head.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric)).then_some(rest)
}

fn mention_at(text: &str, start: usize, parts: &[Part], alphabet: &Alphabet) -> Option<Mention> {
    let named =
        parts.iter().enumerate().flat_map(|(at, part)| spellings(part).map(move |name| (at, name)));
    let (part, name, mut rest) = named
        .filter_map(|(at, name)| Some((at, name, strip_word(&text[start..], name)?)))
        .max_by_key(|found| found.1.len())?;
    let is_spelt = |word: &str| word.chars().all(|c| alphabet.rank(c).is_some());
    let mut has_verb = false;
    while let Some((filler, after)) = FILLERS
        .iter()
        .find_map(|filler| Some((filler, strip_word(rest.trim_start_matches(' '), filler)?)))
        .filter(|(filler, _)| !is_spelt(filler))
    {
        has_verb |= *filler == "is";
        rest = after;
    }
    // A gloss, as in "internal (root included): 4".
    let glossed = rest.trim_start_matches(' ').strip_prefix('(').and_then(|gloss| {
        gloss.split_at_checked(gloss.bytes().take(LONGEST_GLOSS).position(|byte| byte == b')')? + 1)
    });
    let glossed =
        glossed.map(|(_, after)| after).filter(|after| after.trim_start().starts_with([':', '=']));
    let bound = glossed
        .unwrap_or(rest)
        .trim_start_matches([' ', '"'])
        .strip_prefix(['=', ':', '|', '&', '\t'])
        .or_else(|| rest.strip_prefix(" - ").filter(|_| matches!(parts[part].form, Form::Number)));
    let is_bound = has_verb || bound.is_some_and(|after| !after.starts_with('=') || name.len() > 1);
    let value = bound.map_or(rest, |after| after.strip_prefix('=').unwrap_or(after));
    // `|y| = 2` is a length, and a lone `x` may be a letter or a variable.
    let is_length = text[..start].ends_with('|')
        && rest.starts_with('|')
        && rest[1..].trim_start().starts_with(['=', '>', '<', '≥', '≤']);
    (!is_length && (is_bound || name.len() > 1 && !is_spelt(name))).then_some(Mention {
        part,
        start,
        end: text.len() - value.len(),
        is_bound,
    })
}

fn mentions(text: &str, parts: &[Part], alphabet: &Alphabet) -> Vec<Mention> {
    let mut found: Vec<Mention> = Vec::new();
    let mut before = ' ';
    for (at, c) in text.char_indices() {
        let starts_word = c.is_alphabetic() && !before.is_alphanumeric() && before != '^';
        if starts_word
            && found.last().is_none_or(|last| last.end <= at)
            && found.len() < MOST_MENTIONS
        {
            found.extend(mention_at(text, at, parts, alphabet));
        }
        before = c;
    }
    // A bare name is mere prose once the part has been named.
    let all = found.clone();
    found.retain(|this| {
        this.is_bound
            || !all.iter().any(|other| {
                other.part == this.part && (other.is_bound || other.start < this.start)
            })
    });
    for (part, Part { name, .. }) in parts.iter().enumerate() {
        let symbols = SYMBOLS.iter().find(|(known, _)| known == name).map_or(&[][..], |it| it.1);
        if !text.contains('^') && found.iter().all(|mention| mention.part != part) {
            found.extend(symbols.iter().find_map(|symbol| defined(text, symbol, part)));
        }
    }
    found.sort_by_key(|mention| mention.start);
    found
}

/// Where the text says `symbol =`.
fn defined(text: &str, symbol: &str, part: usize) -> Option<Mention> {
    text.match_indices(symbol).find_map(|(start, _)| {
        let value =
            text[start + symbol.len()..].trim_start_matches(' ').strip_prefix(['=', ':'])?;
        let mention = Mention { part, start, end: text.len() - value.len(), is_bound: true };
        (!text[..start].ends_with(char::is_alphanumeric)).then_some(mention)
    })
}

/// The members in a line such as "States 2 and 3 are accepting".
fn subject(text: &str, mention: &Mention, part: &Part) -> Option<Range<usize>> {
    let before = text[..mention.start].trim_end_matches(' ');
    let before = before.strip_suffix(" the").unwrap_or(before);
    let members = [" are", " is"].into_iter().find_map(|verb| before.strip_suffix(verb))?;
    let start = members.rfind('\n').map_or(0, |end| end + 1);
    let is_listed =
        matches!(part.form, Form::Set(_)) && members[start..].contains(char::is_numeric);
    (is_listed && !mention.is_bound).then_some(start..members.len())
}

/// The text of each part, if any is named.
pub(super) fn pieces<'a>(
    text: &'a str,
    parts: &[Part],
    alphabet: &Alphabet,
    notes: &mut Notes,
) -> Result<Option<Vec<Option<&'a str>>>, Unreadable> {
    let mentions = mentions(text, parts, alphabet);
    let Some(first) = mentions.first() else { return Ok(None) };
    let count_before = |mention: &Mention| {
        let before = without_lead_in(&text[..mention.start], alphabet);
        let start = before.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let is_adjacent = !text[before.len()..mention.start].contains([',', ';', '\n', '.']);
        let is_count = !(mention.is_bound && first.is_bound)
            && matches!(parts[mention.part].form, Form::Number);
        (is_count && is_adjacent && start < before.len()).then_some(start..before.len())
    };
    let counts_come_first = count_before(first).is_some();
    let counts: Vec<_> = mentions
        .iter()
        .map(|mention| {
            let has_own = text[mention.end..]
                .trim_start_matches(' ')
                .starts_with(|c: char| c.is_ascii_digit());
            count_before(mention)
                .filter(|_| counts_come_first || !has_own && !mention.is_bound)
                .or_else(|| subject(text, mention, &parts[mention.part]))
        })
        .collect();
    let start_of = |at: usize| {
        mentions.get(at).map_or(text.len(), |mention| {
            counts[at].as_ref().map_or(mention.start, |count| count.start)
        })
    };
    let mut pieces: Vec<Option<&str>> = vec![None; parts.len()];
    for (at, mention) in mentions.iter().enumerate() {
        let after = text.get(mention.end..start_of(at + 1)).unwrap_or_default();
        let after = without_reason(after, &parts[mention.part], notes);
        // A table needs no name after such a sentence.
        if counts[at].is_some()
            && matches!(parts[0].form, Form::Grid(_))
            && after.lines().count() > 2
        {
            pieces[0] = pieces[0].or(after.split_once('\n').map(|(_, table)| table));
        }
        let piece = counts[at]
            .clone()
            .map_or_else(|| trimmed(after, &parts[mention.part], alphabet), |count| &text[count]);
        if let Some(earlier) =
            pieces[mention.part].replace(piece).filter(|earlier| *earlier != piece)
        {
            return Err(two_readings(&quote(earlier), &quote(piece)));
        }
    }
    let lead = trimmed(&text[..start_of(0)], &parts[0], alphabet);
    let has_content = lead.split(|c: char| !c.is_alphanumeric()).any(|word| {
        !word.is_empty() && word.chars().all(|c| c.is_ascii_digit() || alphabet.rank(c).is_some())
    }) || lead.contains('^');
    if pieces[0].is_none() && has_content {
        notes.add(format!("What comes first was read as {}.", quote(parts[0].name)));
        pieces[0] = Some(lead);
    }
    Ok(Some(pieces))
}

/// A formula is read by its kind, which knows nothing of the sentences round it.
fn without_reason<'a>(text: &'a str, part: &Part, notes: &mut Notes) -> &'a str {
    if !matches!(part.form, Form::Formula { .. } | Form::Expression(_)) {
        return text;
    }
    let text = text.trim_start();
    let starts_sentence = |at: &usize| {
        text[*at..]
            .trim_start_matches(['.', ' ', '\n'])
            .chars()
            .take(3)
            .filter(|c| c.is_alphabetic())
            .count()
            == 3
    };
    let ends = [". ", "\n"].into_iter().filter_map(|end| text.find(end).filter(starts_sentence));
    let reasons = [" since ", " because ", " which ", " so that ", " gives "]
        .into_iter()
        .filter_map(|word| text.find(word));
    let Some(end) = ends.chain(reasons).min() else { return text };
    notes.add(format!(
        "{} was taken as a remark, and not marked.",
        quote(text[end..].trim_start_matches('.'))
    ));
    &text[..end]
}

fn without_lead_in<'a>(mut text: &'a str, alphabet: &Alphabet) -> &'a str {
    loop {
        text = text.trim_end_matches(|c: char| {
            c.is_whitespace() || ",;.".contains(c) && alphabet.rank(c).is_none()
        });
        let stem = text.trim_end_matches(char::is_alphabetic);
        let word = &text[stem.len()..];
        let is_lead_in = LEAD_INS.iter().any(|known| known.eq_ignore_ascii_case(word));
        if !is_lead_in || word.chars().all(|c| alphabet.rank(c).is_some()) {
            return text;
        }
        text = stem;
    }
}

/// A part's text without what joins it to its neighbours.
fn trimmed<'a>(text: &'a str, part: &Part, alphabet: &Alphabet) -> &'a str {
    let is_free = |signs: &str, c: char| signs.contains(c) && alphabet.rank(c).is_none();
    // The next line's bullet, number or wall belongs to the next part.
    let is_marker = |last: &str| {
        last.trim().len() <= 2
            && last.trim().ends_with(['-', '*', '•', '|', '#', '.', ')', '"'])
            && last.ends_with([' ', '|', '"'])
    };
    let text =
        text.rsplit_once('\n').filter(|(_, last)| is_marker(last)).map_or(text, |(own, _)| own);
    let text =
        without_lead_in(text, alphabet).trim_start_matches([' ', ',']).trim_start_matches('\n');
    if matches!(part.form, Form::Grid(_)) {
        return text;
    }
    let text = text.trim_matches(|c| is_free(" |&\t", c));
    let is_text = matches!(part.form, Form::Formula { .. } | Form::Expression(_));
    let inner = text.strip_prefix(['"', '\'']).and_then(|rest| rest.strip_suffix(['"', '\'']));
    inner.filter(|_| is_text).unwrap_or(text)
}
