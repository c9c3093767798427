//! One spelling for each sign, and splitting that respects brackets and quotes.

use crate::strings::Alphabet;

/// Text for a message, cut if it is long.
pub(in crate::answer::automaton) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Every arrow becomes `→`, every dash `-`, and LaTeX its plain meaning. Quoted text and letters of
/// the alphabet are left alone.
pub(super) fn cleaned(text: &str, alphabet: &Alphabet, drops_dollars: bool) -> String {
    let mut clean = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '"' | '“' | '”' => {
                let end =
                    rest.find(['"', '“', '”', '\n']).filter(|&end| !rest[end..].starts_with('\n'));
                if let Some(end) = end {
                    clean.extend(["\"", &rest[..end], "\""]);
                    rest = rest[end..].strip_prefix(['"', '“', '”']).unwrap_or_default();
                }
            }
            '>' | '→' | '⟶' | '⇒' | '⟹' | '↦' | '➔' | '➝' | '➜' | '▶' | '►' | '\u{f0e0}'
                if alphabet.rank(c).is_none() || clean.ends_with('-') =>
            {
                // Spaces stand in for the shaft, so that the columns of a table stay in line.
                let shaft = clean.len() - clean.trim_end_matches(['-', '=']).len();
                clean.truncate(clean.len() - shaft);
                clean.push('→');
                clean.extend(std::iter::repeat_n(' ', shaft));
            }
            _ if alphabet.rank(c).is_some() => clean.push(c),
            '\\' => rest = latex(rest, &mut clean),
            '–' | '—' | '−' | '‐' | '‑' | '─' => clean.push('-'),
            '∗' | '⋆' | '★' | '＊' => clean.push('*'),
            '│' | '┃' => clean.push('|'),
            '’' | '′' | '‘' => clean.push('\''),
            '$' if drops_dollars => {}
            '`' | '\u{feff}' | '\u{200b}' => {}
            '*' if rest.starts_with('*') => rest = &rest[1..],
            '(' if rest.starts_with("s)") && clean.ends_with("state") => rest = &rest[2..],
            '\r' | '\u{2028}' => clean.push('\n'),
            '\n' | '\t' => clean.push(c),
            _ if c.is_whitespace() => clean.push(' '),
            _ => clean.push(c),
        }
    }
    clean
}

/// Writes the meaning of the command after a backslash, and gives what is left to read.
fn latex<'a>(text: &'a str, clean: &mut String) -> &'a str {
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let group = |text: &'a str| {
        let inner = text.strip_prefix('{')?;
        let end = inner.char_indices().take(200).find(|&(_, c)| c == '}')?.0;
        Some((&inner[..end], &inner[end + 1..]))
    };
    let meaning = match (name, group(rest)) {
        ("", _) if rest.starts_with('\\') => {
            clean.push('\n');
            return &rest[1..];
        }
        ("", _) if rest.starts_with('$') => {
            clean.push('$');
            return &rest[1..];
        }
        ("", _) => {
            return rest.strip_prefix([',', ';', ':', '!', '(', ')', '[', ']']).unwrap_or(rest);
        }
        ("begin" | "end" | "cline", Some((_, after))) => {
            return group(after).map_or(after, |(_, after)| after);
        }
        ("xrightarrow", Some((label, after))) => {
            clean.extend([" -", &label.replace('\\', ""), "→ "]);
            return after;
        }
        (
            "text" | "texttt" | "textbf" | "mathtt" | "mathrm" | "mathit" | "mathbf",
            Some((inner, after)),
        ) => {
            clean.push_str(inner);
            return after;
        }
        ("to" | "rightarrow" | "longrightarrow" | "Rightarrow" | "mapsto", _) => "→",
        ("leftarrow" | "gets", _) => "←",
        ("leftrightarrow", _) => "↔",
        ("ast" | "star", _) => "*",
        ("delta", _) => "δ",
        ("emptyset" | "varnothing", _) => "∅",
        ("hline" | "toprule" | "midrule" | "bottomrule" | "quad" | "qquad" | "centering", _) => " ",
        _ => name,
    };
    clean.push_str(meaning);
    rest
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
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, c) in outside_brackets(text).filter(|&(_, c)| is_separator(c)) {
        pieces.push(&text[start..at]);
        start = at + c.len_utf8();
    }
    pieces.push(&text[start..]);
    pieces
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

/// The lowest depth of brackets that the text reaches, and the last.
fn lowest_depth(text: &str) -> (isize, isize) {
    let unquoted = text.split('"').step_by(2).flat_map(str::chars);
    unquoted.fold((0, 0), |(lowest, depth), c| {
        let depth = depth + isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        (lowest.min(depth), depth)
    })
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
