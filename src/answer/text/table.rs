//! Tables from Markdown, LaTeX, a spreadsheet or plain spacing.

use super::unbracketed;

/// The cells of each line of [cleaned](super::clean) text that is not blank.
///
/// A line is split at the first of these that it has: `|`, `&`, tabs, semicolons, commas, spaces.
/// A separator inside brackets does not count, so `{p, q}` is one cell. Empty cells are kept.
pub(crate) fn rows(text: &str) -> Vec<Vec<&str>> {
    text.lines().filter(|line| !line.trim().is_empty()).map(cells).collect()
}

fn cells(line: &str) -> Vec<&str> {
    let line = line.trim_matches(' ');
    let framed = line.strip_prefix('|').map(|rest| rest.strip_suffix('|').unwrap_or(rest));
    if let Some(inner) = framed {
        return inner.split('|').map(str::trim).collect();
    }
    let line = unbracketed(line).unwrap_or(line);
    let splits = ['|', '&', '\t', ';', ','].into_iter().map(|at| split_outside(line, at));
    splits.into_iter().find(|cells| cells.len() > 1).unwrap_or_else(|| {
        split_outside(line, ' ').into_iter().filter(|cell| !cell.is_empty()).collect()
    })
}

/// The trimmed pieces between the separators that are outside all brackets.
pub(crate) fn split_outside(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0_usize;
    let splits = |c| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        c == separator && depth == 0
    };
    text.split(splits).map(str::trim).collect()
}

/// Drops code fences and the lines that only draw a table.
pub(super) fn without_rules(text: &str) -> String {
    let mut kept: Vec<&str> = Vec::new();
    let mut is_ruled = false;
    for line in text.split('\n') {
        let draws =
            |c: char| matches!(c, '-' | '=' | '+' | '|' | ':' | ' ' | '\u{2500}'..='\u{257f}');
        // Only the first `|-|-|` is Markdown's rule. A later one is a row of dashes.
        let is_short_rule =
            !is_ruled && !kept.is_empty() && line.contains('|') && line.contains('-');
        let is_rule = line.chars().all(draws)
            && (line.contains("---") || line.contains("===") || is_short_rule);
        let fence = line.trim().strip_prefix("```");
        is_ruled |= is_rule;
        if !is_rule && !fence.is_some_and(|tag| tag.chars().all(|c| c.is_ascii_alphabetic())) {
            kept.push(line);
        }
    }
    kept.join("\n")
}
