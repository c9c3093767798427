//! A bank's problem ids, as people write them: in any case, and with their own punctuation.

use rustc_hash::FxHashMap;

/// Words that may stand before an id or a problem's number.
const LEAD_WORDS: [&str; 16] = [
    "question",
    "problem",
    "exercise",
    "response",
    "solution",
    "answer to",
    "answer",
    "aufgabe",
    "exercice",
    "frage",
    "task",
    "part",
    "ans",
    "ex",
    "no",
    "q",
];

const LONGEST_LABEL: usize = 120;

pub(crate) struct Ids {
    ids: Vec<String>,
    exact: FxHashMap<String, usize>,
    /// `None` where two ids would share the key.
    folded: FxHashMap<String, Option<usize>>,
    /// By what follows the leading letters: `1a` for `q1a`.
    numbered: FxHashMap<String, Option<usize>>,
}

/// An id at the start of some text.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub index: usize,
    /// How many bytes it takes up.
    pub length: usize,
    /// It is only a number, as an item of any list might be.
    pub is_bare: bool,
}

impl Ids {
    pub fn new(ids: &[&str]) -> Self {
        let (mut folded, mut numbered) = (FxHashMap::default(), FxHashMap::default());
        for (index, id) in ids.iter().enumerate() {
            let key = fold(id);
            let number = key.trim_start_matches(char::is_alphabetic).to_owned();
            for (map, key) in [(&mut folded, key), (&mut numbered, number)] {
                if !key.is_empty() {
                    map.entry(key).and_modify(|known| *known = None).or_insert(Some(index));
                }
            }
        }
        let exact = ids.iter().enumerate().map(|(index, id)| (id.to_lowercase(), index)).collect();
        Self { ids: ids.iter().map(|&id| id.to_owned()).collect(), exact, folded, numbered }
    }

    pub fn all(&self) -> &[String] {
        &self.ids
    }

    /// The index of the problem that the whole of `name` means.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        let name = name.trim();
        self.exact.get(name).copied().or_else(|| {
            let found = self.at_start(name)?;
            (!name[found.length..].contains(char::is_alphanumeric)).then_some(found.index)
        })
    }

    /// The problem that a column's heading such as "Q1: Border table" names.
    pub fn heading(&self, heading: &str) -> Option<usize> {
        let heading = heading.trim_start_matches(|c: char| !c.is_alphanumeric());
        let found = self.at_start(heading)?;
        let rest = &heading[found.length..];
        (!found.is_bare || rest.is_empty() || rest.starts_with(['.', ')', ':']))
            .then_some(found.index)
    }

    /// The bank's spelling of `name`, or else `name` itself.
    pub(super) fn spelling(&self, name: &str) -> String {
        self.index_of(name).map_or(name, |index| &self.ids[index]).to_owned()
    }

    pub(super) fn at_start(&self, text: &str) -> Option<Found> {
        let is_bare = text.starts_with(|c: char| c.is_ascii_digit());
        let plain = self.longest(text, is_bare);
        let plain = plain.map(|(index, length)| Found { index, length, is_bare });
        plain.or_else(|| {
            let rest = after_lead_word(text)?;
            let (index, length) = self.longest(rest, true)?;
            Some(Found { index, length: text.len() - rest.len() + length, is_bare: false })
        })
    }

    fn longest(&self, text: &str, by_number: bool) -> Option<(usize, usize)> {
        label_ends(text).into_iter().rev().find_map(|end| {
            let exact = self.exact.get(&text[..end].to_lowercase()).copied();
            let key = fold(&text[..end]);
            let numbered = || self.numbered.get(&key).filter(|_| by_number);
            Some((exact.or_else(|| *self.folded.get(&key).or_else(numbered)?)?, end))
        })
    }

    /// The length of what looks like an id at the start of `text`, though the bank has none such.
    pub(super) fn lookalike(&self, text: &str) -> Option<usize> {
        let rest = after_lead_word(text).unwrap_or(text);
        let is_inner = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
        let word = rest.split(|c| !is_inner(c)).next()?.trim_end_matches(['-', '_']);
        if word.is_empty() || word.len() > LONGEST_LABEL {
            return None;
        }
        let key = fold(word);
        let letters =
            |key: &str| key.find(|c: char| c.is_ascii_digit()).map(|at| key[..at].to_owned());
        let is_like = |id: &String| match letters(&key) {
            Some(own) if own.is_empty() => rest.len() < text.len(),
            Some(own) if letters(id).as_ref() == Some(&own) => true,
            _ => key.len() > 5 && strsim::damerau_levenshtein(id, &key) == 1,
        };
        self.folded.keys().any(is_like).then_some(text.len() - rest.len() + word.len())
    }

    /// Whether `name` starts as an id would.
    pub fn resembles(&self, name: &str) -> bool {
        self.lookalike(name).is_some()
    }
}

fn after_lead_word(text: &str) -> Option<&str> {
    LEAD_WORDS.iter().find_map(|word| {
        let rest =
            text.get(word.len()..).filter(|_| text[..word.len()].eq_ignore_ascii_case(word))?;
        (!rest.starts_with(char::is_alphabetic))
            .then(|| rest.trim_start_matches([' ', '\u{a0}', '.', '#', '-', '_']))
    })
}

/// Where an id that starts `text` could end: after each of its first words.
fn label_ends(text: &str) -> Vec<usize> {
    let mut ends = Vec::new();
    let mut letters = text.char_indices().take(LONGEST_LABEL).peekable();
    let (mut after_digit, mut after_space) = (false, false);
    while let Some((at, letter)) = letters.next() {
        let is_answer = after_digit && after_space && (letter.is_ascii_digit() || letter == '-');
        if is_answer || matches!(letter, ':' | '=' | '\t' | '|' | ',') || ends.len() > 8 {
            break;
        }
        after_space = letter.is_whitespace();
        if letter.is_alphanumeric() {
            after_digit = letter.is_ascii_digit();
            if !letters.peek().is_some_and(|(_, next)| next.is_alphanumeric()) {
                ends.push(at + letter.len_utf8());
            }
        }
    }
    ends
}

/// Only the letters and numbers count, but 1.1 is not 11.
fn fold(name: &str) -> String {
    let mut key = String::new();
    let mut letters = name.chars().peekable();
    let mut in_number = false;
    while let Some(letter) = letters.next() {
        if letter.is_ascii_digit() && !in_number {
            if letter == '0' && letters.peek().is_some_and(char::is_ascii_digit) {
                continue;
            }
            if key.ends_with(|c: char| c.is_ascii_digit()) {
                key.push('.');
            }
        }
        in_number = letter.is_ascii_digit();
        key.extend(letter.to_lowercase().filter(|c| c.is_alphanumeric()));
    }
    key
}
