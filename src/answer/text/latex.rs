//! LaTeX as people paste it, turned into the text that it would typeset.

use crate::strings::{Alphabet, SENTINEL};

/// Stands for `\$` while the dollars that open and close formulas are removed.
const ESCAPED_DOLLAR: char = '\u{FDD2}';

/// Commands that only dress their argument.
const FONTS: &str = "text texttt textbf textit textrm textsf emph mathtt mathrm mathbf mathit \
    mathsf mbox underline boxed operatorname multicolumn";

/// Commands that typeset nothing of the answer.
const LAYOUT: &str = "hline toprule midrule bottomrule left right big Big bigl bigr centering \
    displaystyle small tt bf it rm noindent begin end cline cmidrule hspace vspace caption label";

/// Unknown commands stay as they are. A row of a table becomes a line, with `&` between its cells.
pub(super) fn strip(text: &str, alphabet: &Alphabet) -> String {
    let has_commands = text.contains('\\') && alphabet.rank('\\').is_none();
    let text = if has_commands { typeset(text) } else { text.to_owned() };
    let dollars_are_math = text.contains(ESCAPED_DOLLAR)
        || alphabet.rank(SENTINEL).is_none()
            && (has_commands || alphabet.letters().is_empty() || dollars_pair_up(&text));
    let text = if dollars_are_math { text.replace('$', "") } else { text };
    without_subscript_braces(&text.replace(ESCAPED_DOLLAR, "$"))
}

/// Tells `$ab$, $b$` from a list of suffixes that end in a sentinel.
fn dollars_pair_up(text: &str) -> bool {
    let text = text.replace("$$", "$");
    let pieces: Vec<&str> = text.split('$').collect();
    let opens = |pair: &[&str]| {
        !pair[0].ends_with(char::is_alphanumeric)
            && !pair[1].starts_with([' ', ',', ';', '\n', '"', '\'', '|', '\t'])
    };
    pieces.len() % 2 == 1 && pieces.chunks_exact(2).all(opens)
}

fn without_subscript_braces(text: &str) -> String {
    let mut pieces = text.split("_{");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('}') {
            Some((index, rest)) => plain.extend(["_", index, rest]),
            None => plain.extend(["_{", piece]),
        }
    }
    plain
}

fn typeset(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    // For each open brace, what its closing brace becomes.
    let mut closers: Vec<&str> = Vec::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '\\' => rest = command(rest, &mut out, &mut closers),
            '{' => {
                closers.push("}");
                out.push(c);
            }
            '}' => out.push_str(closers.pop().unwrap_or("}")),
            '~' => out.push(' '),
            _ => out.push(c),
        }
    }
    let lines: Vec<&str> = out.lines().filter(|line| !line.trim().is_empty()).collect();
    lines.join("\n")
}

/// Typesets the command at the start of `text`, and gives what follows it.
fn command<'a>(text: &'a str, out: &mut String, closers: &mut Vec<&str>) -> &'a str {
    let letters = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    let length = if letters > 0 { letters } else { text.chars().next().map_or(0, char::len_utf8) };
    let (name, mut rest) = text.split_at(length);
    let is_among = |names: &str| names.split_whitespace().any(|known| known == name);
    let has_columns = rest.starts_with("{tabular") || rest.starts_with("{array");
    let dropped_arguments = match name {
        "multicolumn" => 2,
        "begin" => 1 + usize::from(has_columns),
        "end" | "cline" | "cmidrule" | "hspace" | "vspace" | "caption" | "label" => 1,
        _ => 0,
    };
    for _ in 0..dropped_arguments {
        rest = after_group(rest);
    }
    if let Some(argument) = rest.strip_prefix('{') {
        let is_arrow = name == "xrightarrow";
        if is_arrow || is_among(FONTS) {
            out.push_str(if is_arrow { " -" } else { "" });
            closers.push(if is_arrow { "→ " } else { "" });
            return argument;
        }
    }
    match symbol(name) {
        Some(symbol) => out.push_str(symbol),
        None if name == "$" => out.push(ESCAPED_DOLLAR),
        None if is_among(LAYOUT) => {}
        None => out.extend(["\\", name]),
    }
    rest.strip_prefix("{}").unwrap_or(rest)
}

fn after_group(text: &str) -> &str {
    let Some(inner) = text.strip_prefix('{') else { return text };
    let mut depth = 1_usize;
    let end = inner.find(|c| {
        depth = depth + usize::from(c == '{') - usize::from(c == '}');
        depth == 0
    });
    end.map_or("", |end| &inner[end + 1..])
}

fn symbol(name: &str) -> Option<&'static str> {
    Some(match name {
        "\\" | "newline" | "cr" => "\n",
        "," | ";" | ":" | " " | "quad" | "qquad" => " ",
        "(" | ")" | "[" | "]" | "!" => "",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "#" => "#",
        "_" => "_",
        "langle" => "(",
        "rangle" => ")",
        "epsilon" | "varepsilon" | "eps" => "ε",
        "lambda" => "λ",
        "emptyset" | "varnothing" => "∅",
        "delta" => "δ",
        "pi" => "π",
        "ell" => "l",
        "bot" | "perp" => "⊥",
        "to" | "rightarrow" | "longrightarrow" | "mapsto" | "Rightarrow" => "→",
        "dots" | "ldots" | "cdots" => "…",
        "ast" | "star" => "*",
        "vdash" => "⊢",
        "le" | "leq" => "≤",
        "times" => "×",
        "item" => "•",
        "checkmark" => "✓",
        _ => return None,
    })
}
