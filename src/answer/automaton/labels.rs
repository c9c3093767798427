//! What is written on an arc. A letter of the alphabet is always that letter.

use crate::strings::Alphabet;

/// The names of the empty word, in lower case, longer ones before their own prefixes.
pub(super) const EMPTY_WORD: &[&str] =
    &["varepsilon", "epsilon", "lambda", "eps", "ε", "ϵ", "ɛ", "λ", "𝜀", "𝜖", "𝜆", "є", "!", "e"];

pub(super) const ANY_LETTER: &[&str] = &["Σ", "∑", "𝛴", "Sigma", "sigma"];

/// Whether it has only letters of the alphabet. The empty text has.
pub(super) fn is_word(text: &str, alphabet: &Alphabet) -> bool {
    text.chars().all(|letter| alphabet.rank(letter).is_some())
}

/// Whether it is a label with no letter outside the alphabet.
pub(super) fn is_label(text: &str, alphabet: &Alphabet) -> bool {
    !text.is_empty() && words(text, alphabet).iter().all(|word| is_word(word, alphabet))
}

fn is_empty_word(text: &str) -> bool {
    let lower = text.trim_start_matches('\\').to_lowercase();
    EMPTY_WORD.contains(&lower.as_str()) || matches!(lower.as_str(), "()" | "empty" | "''" | "∈")
}

fn quoted(text: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| {
        text.strip_prefix(quote)?.strip_suffix(quote).filter(|inner| !inner.contains(quote))
    })
}

/// The label as one word.
pub(super) fn verbatim(text: &str, alphabet: &Alphabet) -> String {
    let text = text.trim();
    let text = quoted(text).unwrap_or(text);
    if !is_word(text, alphabet) && is_empty_word(text) { String::new() } else { text.to_owned() }
}

/// The words that a label offers: `a,b`, `a|b`, `{a, b}`, `[0-9]`, `Σ`. There is at least one.
pub(super) fn words(text: &str, alphabet: &Alphabet) -> Vec<String> {
    let is_sign = |c: char| alphabet.rank(c).is_none();
    let text = text.trim_matches(|c: char| c.is_whitespace() && is_sign(c));
    let text = quoted(text).unwrap_or(text);
    if is_word(text, alphabet) || is_empty_word(text) {
        return vec![verbatim(text, alphabet)];
    }
    let inside = |(open, close): (char, char)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|_| is_sign(open) && is_sign(close))
    };
    let inner = [('{', '}'), ('[', ']'), ('(', ')')].into_iter().find_map(inside).unwrap_or(text);
    let parts_choices = |c: char| is_sign(c) && (c.is_whitespace() || ",;|/+∪".contains(c));
    let mut words = Vec::new();
    for choice in inner.split(parts_choices).filter(|choice| !choice.is_empty()) {
        match range(choice, alphabet) {
            _ if is_word(choice, alphabet) => words.push(choice.to_owned()),
            _ if choice == "or" => {}
            Some(letters) => words.extend(letters.into_iter().map(String::from)),
            None => words.push(verbatim(choice, alphabet)),
        }
    }
    words.dedup();
    if words.is_empty() { vec![text.to_owned()] } else { words }
}

/// The letters of `Σ`, `a-c` or `0..9`.
fn range(text: &str, alphabet: &Alphabet) -> Option<Vec<char>> {
    if ANY_LETTER.contains(&text.trim_start_matches('\\')) {
        return Some(alphabet.letters().to_vec());
    }
    let mut inner = text.chars();
    let (first, last) = (inner.next()?, inner.next_back()?);
    let letters: Vec<char> =
        alphabet.letters().iter().copied().filter(|c| (first..=last).contains(c)).collect();
    (matches!(inner.as_str(), "-" | ".." | "..." | "…") && !letters.is_empty()).then_some(letters)
}
