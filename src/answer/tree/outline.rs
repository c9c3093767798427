//! A tree as an outline: an edge a line, each indented under its parent. The branches may be drawn.

use super::labels::Letters;
use super::sprout::{DEEPEST_TREE, Sprout, names_root, too_deep};
use crate::answer::text::quote;
use crate::answer::{Graph, Unreadable};

const FORKS: [char; 6] = ['├', '└', '┣', '┗', '╰', '╠'];

/// What may stand before a label besides box characters: blanks, bullets and typed branches.
const MARGIN: &str = " \t|-+*•◦▪·.`'\\>_";

/// The signs that feedback puts on an edge or a node.
const SIGNS: &str = "✓✗~-+";

/// Words by which people mark an accepting node.
const ACCEPTING: &[&str] = &["*", "accept", "accepting", "accepts", "final", "end", "terminal"];

pub(super) fn is_box(c: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&c)
}

pub(super) fn is_drawing(text: &str) -> bool {
    text.contains(FORKS) && !text.contains(['┼', '┤'])
}

struct Line {
    column: usize,
    text: String,
}

pub(super) fn read(text: &str, letters: &Letters) -> Result<Graph, Unreadable> {
    let is_drawn = is_drawing(text);
    let mut lines = lines(text, letters, is_drawn).into_iter().peekable();
    lines.next_if(|line| names_root(&line.text) && !letters.spell(&line.text));
    let (mut sprout, mut above) = (Sprout::default(), Vec::<(usize, usize)>::new());
    for line in lines {
        let (label, accepts) = edge(&line.text, letters, is_drawn).ok_or_else(|| {
            Unreadable::because(format!(
                "The line {} is not one edge. In an outline, each line has the label of one edge, \
                 indented under its parent's.",
                quote(&line.text)
            ))
        })?;
        while above.pop_if(|(column, _)| *column >= line.column).is_some() {}
        if above.len() >= DEEPEST_TREE {
            return Err(too_deep());
        }
        let parent = above.last().map_or(0, |&(_, node)| node);
        above.push((line.column, sprout.grow(parent, label, accepts)?));
    }
    Ok(sprout.finish())
}

/// In a drawing, a line with no fork is a caption, a legend, or the rest of a long label.
fn lines(text: &str, letters: &Letters, is_drawn: bool) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for line in text.lines() {
        let rest = line.trim_start_matches(|c| is_box(c) || MARGIN.contains(c) && !letters.has(c));
        let margin = &line[..line.len() - rest.len()];
        let column =
            margin.chars().fold(0, |at, c| if c == '\t' { at / 4 * 4 + 4 } else { at + 1 });
        let text = rest.trim_end();
        match lines.last_mut() {
            _ if text.is_empty() => {}
            _ if !is_drawn || margin.contains(FORKS) => {
                lines.push(Line { column, text: text.into() })
            }
            Some(last) if column >= last.column => {
                let is_label = !last.text.contains(' ') && text.starts_with(|c| letters.has(c));
                last.text.extend([if is_label { "" } else { " " }, text]);
            }
            _ => {}
        }
    }
    lines
}

/// The label on a line, and whether its node is marked. After the label may come the node's name
/// or number, signs and a link, but nothing that could be another edge.
fn edge<'a>(text: &'a str, letters: &Letters, is_drawn: bool) -> Option<(&'a str, bool)> {
    let text = text.split('⇢').next()?.trim();
    let (label, rest) = match text.strip_prefix('"') {
        Some(quoted) => quoted.split_once('"')?,
        None => {
            let ends = |c: char| !letters.has(c) && (c.is_whitespace() || "*:→-([,;".contains(c));
            text.split_at(text.find(ends).unwrap_or(text.len()))
        }
    };
    let rest = rest.trim_start_matches([':', ' ', '\t']);
    let pointed = rest.trim_start_matches('-').strip_prefix(['→', '>']);
    let (mut accepts, mut names) = (rest.contains("(("), 0);
    for word in pointed.unwrap_or(rest).split_whitespace() {
        let bare = word.trim_matches(|c| "()[]{}:,#".contains(c)).to_lowercase();
        let is_accepting = ACCEPTING.contains(&&*bare) && !letters.spell(&bare);
        if is_accepting || bare.ends_with('*') {
            accepts = true;
        }
        if is_accepting || ["leaf", "node", "suffix"].contains(&&*bare) || SIGNS.contains(&bare) {
            continue;
        }
        let is_bracketed = word.starts_with(['(', '[']) && word.ends_with([')', ']', '*']);
        let is_name = bare.contains(char::is_numeric)
            && !bare.contains(['$', ',', '→', '>'])
            && (is_bracketed || !letters.spell(&bare));
        names += 1;
        if !(is_name || pointed.is_some() || is_drawn && is_bracketed) || names > 1 {
            return None;
        }
    }
    let is_open = rest.matches(['(', '[', '{']).count() != rest.matches([')', ']', '}']).count();
    (!label.is_empty() && !is_open).then_some((label, accepts))
}
