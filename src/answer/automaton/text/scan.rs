//! One spelling for each sign, and splitting that respects brackets and quotes.

use crate::answer::text::clean;
use crate::strings::Alphabet;

/// Text for a message, cut if it is long.
pub(in crate::answer::automaton) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The shared clean-up, after which an arrow of any length is `→` alone.
pub(super) fn cleaned(text: &str, alphabet: &Alphabet) -> String {
    // A start arrow keeps its width, so that the columns of a table stay in line.
    let widened = |line: &str| match line.trim_start().starts_with("->") {
        true => line.replacen("->", "-> ", 1),
        false => line.to_owned(),
    };
    let text = clean(&text.split_inclusive('\n').map(widened).collect::<String>(), alphabet);
    let (mut tidy, mut is_quoted) = (String::with_capacity(text.len()), false);
    for c in text.replace("state(s)", "states").chars() {
        is_quoted = c != '\n' && is_quoted != (c == '"');
        match c {
            _ if is_quoted => tidy.push(c),
            '>' | '→' | '▶' | '►' if alphabet.rank(c).is_none() || tidy.ends_with('-') => {
                tidy.truncate(tidy.trim_end_matches(['-', '=']).len());
                tidy.push('→');
            }
            '\\' if alphabet.rank(c).is_none() => {}
            _ => tidy.push(c),
        }
    }
    tidy
}

/// The lines that say something, without comments and list markers.
pub(super) fn lines<'a>(text: &'a str, alphabet: &Alphabet) -> Vec<&'a str> {
    let uncommented = |line: &'a str| {
        let opens = |&(at, c): &(usize, char)| {
            let is_apart = at == 0 || line[..at].ends_with([' ', '\t']);
            let is_sign = matches!(c, '#' | '%') && !line[at + 1..].starts_with(['-', '→']);
            is_apart && alphabet.rank(c).is_none() && (is_sign || line[at..].starts_with("//"))
        };
        outside_brackets(line).find(opens).map_or(line, |(at, _)| &line[..at])
    };
    let is_rule = |line: &&str| line.chars().all(|c| " \t-=+|:_┼┬┴├┤┌┐└┘".contains(c));
    let lines: Vec<&str> = text.lines().map(uncommented).filter(|line| !is_rule(line)).collect();
    // A star marks an accepting state, unless every line of arcs has one.
    let has_star = |line: &&str| line.trim_start().starts_with("* ");
    let arcs = || lines.iter().copied().filter(|line| line.contains("→") && line.contains('-'));
    let star_is_bullet = arcs().count() > 2 && arcs().all(|line| has_star(&line));
    let unlisted = |line: &'a str| {
        let bare = line.trim_start();
        let after_number = bare.trim_start_matches(|c: char| c.is_ascii_digit());
        let numbered = after_number.strip_prefix(['.', ')']).filter(|_| after_number != bare);
        let bullet = bare.strip_prefix(|c| matches!(c, '-' | '•') || c == '*' && star_is_bullet);
        numbered.or(bullet).filter(|rest| rest.starts_with(' ')).unwrap_or(line)
    };
    lines.iter().copied().map(unlisted).collect()
}

/// The characters that are in no bracket and no quotes, with their places.
pub(super) fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    let (mut depth, mut is_quoted) = (0_usize, false);
    text.char_indices().filter(move |&(_, c)| {
        match c {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// The pieces between separators, empty ones included.
pub(super) fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    split_where(text, |_, c| is_separator(c))
}

fn split_where(text: &str, is_separator: impl Fn(usize, char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, c) in outside_brackets(text).filter(|&(at, c)| is_separator(at, c)) {
        pieces.push(&text[start..at]);
        start = at + c.len_utf8();
    }
    pieces.push(&text[start..]);
    pieces
}

/// The statements of a line, which end at a `;` or with a sentence.
pub(super) fn statements(line: &str) -> Vec<&str> {
    let ends_sentence = |at: usize| {
        line[..at].ends_with(|c: char| c.is_alphanumeric() || ")]}".contains(c))
            && line[at..]
                .strip_prefix(". ")
                .is_some_and(|next| next.starts_with(char::is_alphabetic))
    };
    split_where(line, |at, c| c == ';' || c == '.' && ends_sentence(at))
}

/// The members of a list with commas or spaces.
pub(super) fn items(text: &str) -> Vec<&str> {
    let mut items = split(text, |c| c == ',' || c.is_whitespace());
    items.retain(|item| !item.is_empty());
    items
}

/// Where a piece of the text starts in it.
pub(super) fn offset(text: &str, piece: &str) -> usize {
    piece.as_ptr().addr() - text.as_ptr().addr()
}

/// What is inside, if the text is one pair of brackets.
pub(super) fn inside(text: &str) -> Option<&str> {
    let inner = text.strip_prefix(['(', '[', '{'])?.strip_suffix([')', ']', '}'])?;
    outside_brackets(text)
        .next()
        .is_none()
        .then_some(inner)
        .filter(|inner| lowest_depth(inner).0 == 0)
}

/// The depth of brackets after each character that is not in quotes.
pub(super) fn depths(text: &str) -> impl Iterator<Item = isize> + '_ {
    text.split('"').step_by(2).flat_map(str::chars).scan(0, |depth, c| {
        *depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        Some(*depth)
    })
}

/// The lowest depth of brackets that the text reaches, and the last.
fn lowest_depth(text: &str) -> (isize, isize) {
    depths(text).fold((0, 0), |(lowest, _), depth| (lowest.min(depth), depth))
}

/// Without the bracket of a list that opens or closes on another line.
pub(super) fn balanced(text: &str) -> &str {
    let bare = match lowest_depth(text).1 {
        0 => text,
        ..0 => text.strip_suffix([')', ']', '}']).unwrap_or(text),
        _ => text
            .strip_suffix(['(', '[', '{'])
            .or(text.strip_prefix(['(', '[', '{']))
            .unwrap_or(text),
    };
    bare.trim()
}
