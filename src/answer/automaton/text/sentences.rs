//! Arcs and remarks in words, such as `from p on a go to q` and `q is a dead state`.

use super::declarations::is_keyword;
use super::draft::Draft;
use super::scan::items;

const BEFORE_LABEL: &[&str] =
    &["on", "with", "reads", "read", "reading", "input", "symbol", "letter", "upon"];
const LOOPS: &[&str] = &["stay", "stays", "loop", "loops", "remain", "remains", "itself"];
const MOVES: &[&str] = &["go", "goes", "move", "moves"];
const FILLER: &[&str] =
    &["in", "at", "state", "back", "we", "it", "if", "when", "then", "the", "or"];
/// The words of a line above the headings of a table.
const SPANS_COLUMNS: &[&str] =
    &["input", "inputs", "symbol", "present", "current", "next", "state"];
const EXPLAINS: &[&str] = &["means", "represents", "remembers", "tracks"];
const REJECTS: &[&str] = &["dead", "trap", "sink", "reject", "rejecting"];

fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Records the arc that the sentence describes. False unless every word has a clear part in it.
pub(super) fn arc(text: &str, draft: &mut Draft) -> bool {
    const SOURCE: usize = 0;
    const LABEL: usize = 1;
    const TARGET: usize = 2;
    let (mut parts, mut at, mut is_loop) = (<[Vec<&str>; 3]>::default(), SOURCE, false);
    for word in items(text) {
        match word {
            _ if at == LABEL && draft.is_label(word) => parts[LABEL].push(word),
            _ if is_among(BEFORE_LABEL, word) => at = LABEL,
            _ if is_among(LOOPS, word) => (at, is_loop) = (TARGET, true),
            "to" | "into" | "→" => at = TARGET,
            "from" | "From" => at = SOURCE,
            _ if is_among(FILLER, word) || is_among(MOVES, word) => {}
            _ if at == LABEL && word.chars().count() > 1 => return false,
            _ => parts[at].push(word),
        }
    }
    let (from, to) = match (&parts[SOURCE][..], &parts[TARGET][..]) {
        (&[from], &[]) if is_loop => (from, from),
        (&[from], &[to]) if !from.ends_with(':') => (from, to),
        _ => return false,
    };
    if parts[LABEL].is_empty() {
        return false;
    }
    let source = draft.source(from);
    draft.arc(source, &parts[LABEL].join(","), to);
    true
}

/// Whether the line is one such as `suffix links: 1 → 0, 2 → 0`.
pub(super) fn lists_links(line: &str) -> bool {
    line.split_once([':', '=']).is_some_and(|(name, links)| {
        is_among(&["suffix links", "suffix link", "failure links"], name.trim())
            && links.contains(char::is_alphanumeric)
            && !items(links).into_iter().any(is_keyword)
    })
}

/// Whether it only lists states that do not accept, which goes without saying.
pub(super) fn denies_acceptance(text: &str) -> bool {
    let lower = text.to_lowercase().replace("non-", "not ");
    ["not accepting", "not final"].into_iter().any(|denial| {
        let states = lower.strip_prefix(denial).or(lower.strip_suffix(denial));
        states.is_some_and(|states| {
            !states.contains(['→', '(', '*']) && !items(states).into_iter().any(is_keyword)
        })
    })
}

/// Whether it only says what a state stands for, that it does not accept, or what a table holds.
pub(super) fn is_remark(text: &str) -> bool {
    let words: Vec<&str> = items(text).into_iter().map(|word| word.trim_end_matches(':')).collect();
    let mut words = &words[..];
    if let [first, rest @ ..] = words
        && is_among(&["state"], first)
    {
        words = rest;
    }
    match words {
        _ if text.contains('→') || words.iter().any(|word| is_keyword(word)) => false,
        // An explanation that goes on to describe arcs must not be passed over.
        [_, verb, rest @ ..] if is_among(EXPLAINS, verb) => {
            !rest.iter().any(|word| is_among(LOOPS, word) || is_among(MOVES, word))
        }
        [_, ..] if words.iter().all(|word| is_among(SPANS_COLUMNS, word)) => true,
        [_, "is", rest @ ..] => {
            let mut said = rest.iter().filter(|word| !is_among(&["a", "the", "state"], word));
            said.next().is_some_and(|word| is_among(REJECTS, word)) && said.next().is_none()
        }
        [first, state, _] if is_among(&["state", "states"], state) => is_among(REJECTS, first),
        [first, _] => is_among(REJECTS, first),
        _ => false,
    }
}
