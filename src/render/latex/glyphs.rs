//! The characters beyond ASCII that pdflatex can set with the fonts of a basic installation.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::char::decompose_canonical;

/// A line each: the character, a space, and what sets it.
static KNOWN: LazyLock<HashMap<char, &str>> = LazyLock::new(|| {
    let entry = |line: &'static str| {
        let (character, source) = line.split_once(' ')?;
        Some((character.chars().next()?, source))
    };
    include_str!("glyphs.txt").lines().filter_map(entry).collect()
});

/// Cyrillic letters in the order of the font wncyr10. Slots that hold none have a dot.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ..ЅЯюжйё..ѕя.................................\
    АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз...ьъ";

/// The source for a character, if there is a glyph for it.
pub(super) fn glyph(c: char) -> Option<String> {
    if c.is_ascii_alphabetic() {
        return Some(c.to_string());
    }
    if let Some(source) = KNOWN.get(&c) {
        return Some((*source).to_owned());
    }
    let slot = CYRILLIC.chars().position(|letter| letter == c && c.is_alphabetic());
    slot.map(|slot| format!("\\smcyrillic{{{slot}}}")).or_else(|| accented(c))
}

/// A letter with one accent above or below, or with one of each.
fn accented(c: char) -> Option<String> {
    let mut parts = Vec::new();
    decompose_canonical(c, |part| parts.push(part));
    let (&base, marks) = parts.split_first().filter(|(base, _)| **base != c)?;
    let mut source = glyph(base)?;
    for (at, &mark) in marks.iter().enumerate() {
        // The fonts lack Vietnamese's horn and hook, and an apostrophe is close to both.
        match mark {
            '\u{31b}' => source += "\\kern-.15em'\\kern-.1em{}",
            '\u{309}' => source = format!("\\smstack{{.3ex}}{{'}}{{{source}}}"),
            _ => source = with_accent(&source, accent(mark)?, base, at == 0),
        }
    }
    Some(source)
}

fn with_accent(source: &str, accent: char, base: char, is_first: bool) -> String {
    // TeX's own accents sit on a single glyph of the current font only.
    if is_first && base.is_ascii() {
        return format!("\\{accent}{{{source}}}");
    }
    let is_above = !"cdbk".contains(accent);
    let lift = if is_above && (!is_first || base.is_uppercase()) { ".45ex" } else { "0ex" };
    format!("\\smstack{{{lift}}}{{\\{accent}{{\\ }}}}{{{source}}}")
}

fn accent(mark: char) -> Option<char> {
    Some(match mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{307}' => '.',
        '\u{308}' => '"',
        '\u{30a}' => 'r',
        '\u{30b}' => 'H',
        '\u{30c}' => 'v',
        '\u{323}' => 'd',
        '\u{326}' | '\u{327}' => 'c',
        '\u{328}' => 'k',
        '\u{331}' => 'b',
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cyrillic_letters_have_their_slots() {
        for (letter, slot) in [('Э', 3), ('Ж', 17), ('ё', 27), ('А', 65), ('Ъ', 95), ('ъ', 127)]
        {
            assert_eq!(glyph(letter), Some(format!("\\smcyrillic{{{slot}}}")));
        }
    }
}
