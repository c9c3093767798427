//! Clean-up that every reader of typed answers shares: typography, LaTeX, Markdown and tables.
//!
//! A letter of the problem's alphabet is never taken for punctuation.

mod latex;
mod markup;
mod table;

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

pub(crate) use markup::without_markup;
pub(crate) use table::{rows, split_outside};

use crate::strings::Alphabet;

/// How much of a student's text a message quotes, in characters.
const QUOTED: usize = 60;

/// The text in NFC with `\n` line ends, ASCII punctuation, `→` for every arrow to the right, `ε`
/// and `∅` for their look-alikes, and no LaTeX, code fence, bold marks or table rules.
pub(crate) fn clean(text: &str, alphabet: &Alphabet) -> String {
    let is_letter = |c: char| alphabet.rank(c).is_some();
    let typed: String = composed(text)
        .replace("\r\n", "\n")
        .chars()
        .filter_map(|c| if is_letter(c) { Some(c) } else { plain(c) })
        .collect();
    let mut text = latex::strip(&table::without_rules(&typed), alphabet);
    for arrow in ["==>", "=>", "->"] {
        if !arrow.chars().any(is_letter) && text.contains(arrow) {
            text = text.replace(arrow, "→");
        }
    }
    if !is_letter('`') {
        text.retain(|c| c != '`');
    }
    if !is_letter('*') && text.matches("**").count().is_multiple_of(2) {
        text = text.replace("**", "");
    }
    text.trim_matches(['\n', ' ']).to_owned()
}

/// The text in NFC.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfc().collect::<String>().into() }
}

/// The word over the alphabet, with capitals for small letters or the reverse. Where the alphabet
/// has both, case tells letters apart.
pub(crate) fn in_own_case(text: &str, alphabet: &Alphabet) -> Option<String> {
    let has = |case: fn(char) -> bool| alphabet.letters().iter().copied().any(case);
    let word = match (has(char::is_lowercase), has(char::is_uppercase)) {
        (true, false) => text.chars().flat_map(char::to_lowercase).collect(),
        (false, true) => text.chars().flat_map(char::to_uppercase).collect(),
        _ => text.to_owned(),
    };
    word.chars().all(|c| alphabet.rank(c).is_some()).then_some(word)
}

/// What a keyboard would have typed for a character; nothing for an invisible one.
pub(super) fn plain(c: char) -> Option<char> {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    Some(match c {
        '\n' | '\t' => c,
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{fe0f}' => return None,
        '−' | '‐'..='―' | '﹣' | '─' | '━' | '═' | '╌' => '-',
        '“' | '”' | '„' | '«' | '»' | '″' => '"',
        '‘' | '’' | '‚' | '′' => '\'',
        '│' | '┃' | '║' | '┆' | '∣' => '|',
        '⟶' | '↦' | '⟼' | '⇒' | '⟹' | '➔' | '➜' | '➝' | '⇢' | '\u{f0e0}' => '→',
        '⟨' | '〈' => '(',
        '⟩' | '〉' => ')',
        '【' => '[',
        '】' => ']',
        '、' => ',',
        '。' => '.',
        '∗' => '*',
        'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'Ɛ' => 'ε',
        '𝛿' => 'δ',
        'Ø' | 'ø' | '⌀' => '∅',
        '₀'..='₉' => return shifted('₀', '0'),
        '！'..='～' => return shifted('！', '!'),
        '𝑎'..='𝑧' => return shifted('𝑎', 'a'),
        _ if c.is_whitespace() => ' ',
        _ => c,
    })
}

/// A piece of a student's text for a message: in quotes, on one line, and short.
pub(crate) fn quote(text: &str) -> String {
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let mut letters = text.trim().chars().map(visible);
    let head: String = letters.by_ref().take(QUOTED).collect();
    format!("“{head}{}”", if letters.next().is_some() { "…" } else { "" })
}

/// What is inside the brackets, if one pair encloses the whole text.
pub(crate) fn unbracketed(text: &str) -> Option<&str> {
    let inner = text.strip_prefix(['(', '[', '{'])?.strip_suffix([')', ']', '}'])?;
    let mut depth = 0_usize;
    for c in inner.chars() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    Some(inner.trim())
}
