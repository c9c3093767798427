//! Commas and spaces that an author most likely did not mean as letters. Taken as letters, they
//! would change the right answer without showing on the paper.

use super::source::Entries;
use crate::answer::Raw;
use crate::kinds::Kind;

/// The error for an alphabet that is written like a set: "a,b", "a b" or "{a, b}".
pub(super) fn in_alphabet(alphabet: &Raw) -> Option<String> {
    let letters = spaced_letters(alphabet.as_str()?.trim().trim_matches(['{', '}', '[', ']']))?;
    Some(format!(
        "`alphabet` takes its letters with no separators: write \"{letters}\". If a comma or a \
         space is a letter, give a list, such as [\"a\", \",\"]"
    ))
}

/// A warning for each input with a space at an end, a last full stop, or separators between all
/// its letters.
pub(super) fn in_words(id: &str, kind: &Kind, entries: &Entries) -> Vec<String> {
    // An alphabet settles which characters are letters.
    if entries.contains_key("alphabet") {
        return Vec::new();
    }
    let is_suspect = |word: &str| {
        let has_stop = word
            .strip_suffix(['.', ',', ';'])
            .is_some_and(|rest| !rest.is_empty() && rest.chars().all(char::is_alphanumeric));
        has_stop || word.trim() != word || spaced_letters(word).is_some()
    };
    let inputs = kind.keys.iter().filter(|key| key.is_word_input());
    let warnings = inputs.filter_map(|key| {
        let entry = entries.get(key.name)?;
        let words = entry.value.as_array().map_or(std::slice::from_ref(&entry.value), |list| list);
        words.iter().filter_map(Raw::as_str).any(is_suspect).then(|| {
            let place = entry.place.as_ref().map(|at| at.file_and_line() + ": ");
            format!(
                "{}{id}: the spaces or punctuation in `{}` count as letters; remove them, or name \
                 them in `alphabet` if they are meant",
                place.unwrap_or_default(),
                key.name
            )
        })
    });
    warnings.collect()
}

/// The letters in a row, if there are several and separators stand between them all.
fn spaced_letters(text: &str) -> Option<String> {
    let pieces = || text.split([',', ' ']).filter(|piece| !piece.is_empty());
    (pieces().nth(1).is_some() && pieces().all(|piece| piece.chars().count() == 1))
        .then(|| pieces().collect())
}
