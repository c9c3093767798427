//! HTML tags and terminal colours that came along when an answer was pasted.

use html5gum::{Token, Tokenizer};

/// Longer ones are not looked for, in bytes.
const LONGEST_TAG: usize = 400;
const LONGEST_CODE: usize = 24;

/// Tags that are only layout, and what stands for the end of one. Struck-out text is not layout.
const TAGS: [(&str, &str); 3] = [
    ("p div li tr pre br", "\n"),
    ("td th", "\t"),
    ("b i u em strong span font code tt mark sub sup ul ol table thead tbody", ""),
];

/// The text as it looked on the screen, if that differs.
pub(crate) fn without_markup(text: &str) -> Option<String> {
    if !text.contains(['<', '&', '\u{1b}']) {
        return None;
    }
    // On its own, `<b>` is a list of one letter.
    let is_html = ["</", "<br", "<BR", "<!--"].iter().any(|sign| text.contains(sign));
    let (mut shown, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(first) = rest.chars().next() {
        let found = match first {
            '<' if is_html => tag(rest),
            '&' => entity(rest),
            '\u{1b}' => colour(rest).map(|length| (String::new(), length)),
            _ => None,
        };
        let Some((meant, length)) = found else {
            shown.push(first);
            rest = &rest[first.len_utf8()..];
            continue;
        };
        rest = &rest[length..];
        if meant == "\n" {
            shown.truncate(shown.trim_end_matches('\t').len());
            rest = rest.trim_start_matches(['\r', '\n']);
        }
        shown.push_str(&meant);
    }
    (shown != text).then(|| shown.trim_end().to_owned())
}

/// The text up to the first `end`, without it.
fn up_to(text: &str, end: u8, longest: usize) -> Option<&str> {
    Some(&text[..text.bytes().take(longest).position(|byte| byte == end)?])
}

fn tag(text: &str) -> Option<(String, usize)> {
    let inner = up_to(&text[1..], b'>', LONGEST_TAG)?;
    let length = inner.len() + 2;
    if inner.starts_with("!--") && inner.ends_with("--") {
        return Some((String::new(), length));
    }
    let (name, attributes) = inner.split_once(' ').unwrap_or((inner, ""));
    let (closes, name) = (name.starts_with('/'), name.trim_matches('/').to_lowercase());
    let (_, end) = TAGS.iter().find(|(names, _)| names.split(' ').any(|known| known == name))?;
    let meant = match &*name {
        "sup" if !closes => "^",
        _ if closes || name == "br" => end,
        _ => "",
    };
    (matches!(attributes, "" | "/") || attributes.contains('=')).then(|| (meant.to_owned(), length))
}

fn entity(text: &str) -> Option<(String, usize)> {
    let name = up_to(&text[1..], b';', LONGEST_CODE)?;
    let written = &text[..name.len() + 2];
    let is_name = name.trim_start_matches('#').bytes().all(|byte| byte.is_ascii_alphanumeric());
    let Ok(Token::String(meant)) = Tokenizer::new(is_name.then_some(written)?).next()? else {
        return None;
    };
    let meant = String::from_utf8_lossy(&meant).into_owned();
    (meant.chars().count() == 1).then_some((meant, written.len()))
}

fn colour(text: &str) -> Option<usize> {
    let code = up_to(text.strip_prefix("\u{1b}[")?, b'm', LONGEST_CODE)?;
    code.bytes().all(|byte| byte.is_ascii_digit() || byte == b';').then_some(code.len() + 3)
}
