//! Running text in which words of the exercise stand out from the prose.

use std::fmt::{self, Display};

// Unicode noncharacters, which exist for a program's internal use. They let `format!` build rich
// text with no markup that a user's text could be mistaken for.
const OPEN: char = '\u{FDD0}';
const CLOSE: char = '\u{FDD1}';

/// Words longer than this are shortened in the middle by [`shown`].
pub(crate) const LONGEST_SHOWN: usize = 80;

/// Prose with spans of [`code`]. It displays with the spans intact, so texts nest in `format!`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Text(String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Span<'a> {
    Prose(&'a str),
    Code(&'a str),
}

impl Text {
    pub const EMPTY: Text = Text(String::new());

    pub fn spans(&self) -> impl Iterator<Item = Span<'_>> {
        self.0.split_inclusive([OPEN, CLOSE]).filter_map(|piece| {
            let span = match piece.strip_suffix(CLOSE) {
                Some(inner) => Span::Code(inner),
                None => Span::Prose(piece.strip_suffix(OPEN).unwrap_or(piece)),
            };
            (!matches!(span, Span::Prose("") | Span::Code(""))).then_some(span)
        })
    }

    /// A message written for a terminal, with what stands between backticks set as [`code`].
    pub fn of_message(message: &str) -> Self {
        if message.matches('`').count() % 2 == 1 {
            return message.into();
        }
        let pieces = message.split('`').enumerate();
        Self(pieces.map(|(n, piece)| if n % 2 == 1 { code(piece) } else { piece.into() }).collect())
    }

    pub fn plain(&self) -> String {
        self.0.replace([OPEN, CLOSE], "")
    }

    pub fn is_empty(&self) -> bool {
        self.spans().next().is_none()
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

/// Sets something in the fixed-width font, whole.
pub(crate) fn code(content: impl Display) -> String {
    format!("{OPEN}{}{CLOSE}", content.to_string().replace([OPEN, CLOSE], ""))
}

/// A word for a sentence or a step: as [`code`], with ε for the empty word and a long one shortened.
pub(crate) fn shown(word: impl Display) -> String {
    let word = word.to_string();
    let length = word.chars().count();
    if length == 0 {
        code('ε')
    } else if length <= LONGEST_SHOWN {
        code(word)
    } else {
        let head: String = word.chars().take(20).collect();
        let tail: String = word.chars().skip(length - 10).collect();
        format!("{} ({length} letters)", code(format!("{head}…{tail}")))
    }
}

/// "1 arc", "2 arcs", "3 suffixes", "2 entries".
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    if count == "1" {
        format!("1 {noun}")
    } else if noun.ends_with(['x', 's']) || noun.ends_with("ch") {
        format!("{count} {noun}es")
    } else if let Some(stem) = noun.strip_suffix("ry") {
        format!("{count} {stem}ries")
    } else if let Some(stem) = noun.strip_suffix("leaf") {
        format!("{count} {stem}leaves")
    } else {
        format!("{count} {noun}s")
    }
}

/// "a", "a and b", "a, b and c", with `last` as the word before the last item.
pub(crate) fn joined(items: impl IntoIterator<Item = impl Display>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_word_stays_text() {
        let text = Text::from(format!("see {} *here*", code("`a`\u{FDD1}b")));
        let spans: Vec<Span> = text.spans().collect();
        assert_eq!(spans, [Span::Prose("see "), Span::Code("`a`b"), Span::Prose(" *here*")]);
        assert_eq!(text.plain(), "see `a`b *here*");
    }
}
