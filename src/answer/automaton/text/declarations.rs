//! Statements such as `start q0`, `F = {1, 2}` and `q2 and q3 are accepting`.

use super::draft::Draft;
use super::scan::{inside, items, offset, split};

#[derive(Clone, Copy, PartialEq)]
enum Word {
    Start,
    Accept,
    States,
    /// What follows says nothing new.
    Alphabet,
    Filler,
    Name,
}

fn classified(word: &str) -> Word {
    let word = word.to_lowercase();
    // As in `start_state` and `finalStates`.
    let stem = word.strip_suffix("states").or(word.strip_suffix("state"));
    let stem = stem.map(|stem| stem.trim_end_matches(['_', '-'])).filter(|stem| !stem.is_empty());
    match stem.unwrap_or(&word) {
        "start" | "starts" | "starting" | "initial" | "init" | "root" => Word::Start,
        "accept" | "accepts" | "accepting" | "final" | "finals" | "terminal" => Word::Accept,
        "states" | "nodes" => Word::States,
        "alphabet" | "sigma" | "σ" | "∑" => Word::Alphabet,
        "the" | "state" | "node" | "is" | "are" | "at" | "in" | "and" | "only" | "also"
        | "both" => Word::Filler,
        _ => Word::Name,
    }
}

pub(super) fn is_reserved(word: &str) -> bool {
    classified(word) != Word::Name || is_heading(word)
}

/// Whether the word opens a statement about the start, the accepting states or the alphabet.
pub(super) fn is_keyword(word: &str) -> bool {
    matches!(
        classified(word.trim_end_matches([':', '='])),
        Word::Start | Word::Accept | Word::Alphabet
    )
}

/// A word that announces the arcs.
pub(super) fn is_heading(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default().to_lowercase();
    let words = ["arcs", "transitions", "transition", "edges", "δ", "delta", "table", "dfa", "nfa"];
    words.contains(&first.as_str()) && text.split_whitespace().count() < 3
}

/// For a remark such as `start, accepting`: whether it says each of the two.
pub(super) fn roles(remark: &str) -> Option<(bool, bool)> {
    let words: Vec<Word> = items(remark).into_iter().map(classified).collect();
    let roles = (words.contains(&Word::Start), words.contains(&Word::Accept));
    (!words.contains(&Word::Name) && roles != (false, false)).then_some(roles)
}

fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = split(text, |c| c.is_whitespace() || ",:=/".contains(c));
    tokens.retain(|token| !token.is_empty());
    tokens
}

/// Records a statement that has no arrow. False if it is not one.
pub(super) fn read(text: &str, draft: &mut Draft) -> bool {
    let tokens = tokens(text);
    let after = |token: &str| text[offset(text, token) + token.len()..].trim_start();
    let is_defined = |symbol: &str| after(symbol).starts_with(['=', ':']);
    let is_listed = |token: &str| after(token).is_empty() || after(token).starts_with(',');
    let mut words: Vec<Word> = Vec::with_capacity(tokens.len());
    for (at, &token) in tokens.iter().enumerate() {
        let leads_to_keyword = tokens.get(at + 1).is_some_and(|next| is_keyword(next));
        let follows = |word: &str| at > 0 && tokens[at - 1].eq_ignore_ascii_case(word);
        let is_value = words
            .iter()
            .rfind(|word| **word != Word::Filler)
            .is_some_and(|word| *word != Word::Name);
        words.push(match (token, classified(token)) {
            ("F", _) if is_defined(token) => Word::Accept,
            ("a" | "an" | "our" | "my", _) if follows("is") && leads_to_keyword => Word::Filler,
            ("we" | "We", _) if at == 0 && leads_to_keyword => Word::Filler,
            ("set" | "Set", _) if after(token).starts_with("of ") => Word::Filler,
            ("of", _) if follows("set") => Word::Filler,
            // The symbol in `start state q0 = A`.
            ("q0" | "q_0" | "q₀" | "s" | "S", _)
                if is_value
                    && after(token).starts_with('=')
                    && at + 2 == tokens.len()
                    && words.contains(&Word::Start) =>
            {
                Word::Filler
            }
            ("Q", _) if is_defined(token) => Word::States,
            ("q0" | "q_0" | "q₀" | "s" | "S" | "s0" | "I", _)
                if is_defined(token) && text.contains('=') && !is_value =>
            {
                Word::Start
            }
            ("end" | "End" | "goal" | "Goal", _)
                if words.is_empty()
                    && tokens.iter().all(|other| !is_keyword(other))
                    && (tokens.len() == 2 || after(token).starts_with("state")) =>
            {
                Word::Accept
            }
            // In `states: start, middle, final` these are names.
            (_, Word::Start | Word::Accept)
                if words.first() == Some(&Word::States)
                    && is_defined(tokens[0])
                    && is_listed(token) =>
            {
                Word::Name
            }
            // "Start states", and a state that is called "start".
            (_, Word::States) if is_value => Word::Filler,
            (_, word @ (Word::Start | Word::Accept)) if is_value && words.contains(&word) => {
                Word::Name
            }
            (_, word) => word,
        });
    }
    let said: Vec<(Word, &str)> =
        words.into_iter().zip(tokens).filter(|(word, _)| *word != Word::Filler).collect();
    if said.iter().all(|(word, _)| *word == Word::Name) {
        return said.len() == 2 && tuple(said[1].1, draft);
    }
    let runs: Vec<_> = said.chunk_by(|a, b| (a.0 == Word::Name) == (b.0 == Word::Name)).collect();
    for pair in runs.chunks(2) {
        let (keywords, names) = match *pair {
            [names, keywords] | [keywords, names] if names[0].0 == Word::Name => (keywords, names),
            [keywords] if keywords[0].0 != Word::Name => (keywords, &[][..]),
            _ => return false,
        };
        let names = Vec::from_iter(names.iter().map(|(_, name)| *name));
        let list = names.join(if text.contains(',') { ", " } else { " " });
        let list = if matches!(list.as_str(), "no" | "No") { String::new() } else { list };
        for (keyword, _) in keywords {
            match keyword {
                Word::Start => draft.starts.push(list.clone()),
                Word::Accept => draft.accepts(&list),
                Word::States => draft.lists_states(&list),
                _ => {}
            }
        }
    }
    true
}

/// `M = (Q, Σ, δ, q0, F)`, where the last two may be spelled out.
fn tuple(text: &str, draft: &mut Draft) -> bool {
    let Some(&[_, _, _, start, accept]) = inside(text).map(items).as_deref() else { return false };
    draft.tuple_start = Some(start.to_owned());
    if inside(accept).is_some() {
        draft.accepts(accept);
    }
    true
}
