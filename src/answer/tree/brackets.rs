//! A tree in nested brackets, in any of three styles.

use std::collections::BTreeSet;

use super::labels::Letters;
use super::sprout::{DEEPEST_TREE, Sprout, names_root, too_deep};
use crate::answer::{Graph, Unreadable};

/// Up to this many brackets and labels, every style is tried.
const MOST_AMBIGUOUS: usize = 2_000;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    /// A word, and whether a star marks it.
    Label(&'a str, bool),
    /// A name for the root.
    Root,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// `a(b, c)` and `(a (b) (c))`: brackets hold children of the label before them.
    Before,
    /// `(a b c)`: the first label in the brackets is the parent of the others.
    First,
    /// `(b, c)a`: brackets hold the children of the label after them.
    After,
}

pub(super) fn read(text: &str, letters: &Letters) -> Result<Graph, Unreadable> {
    let tokens = tokens(text, letters)?;
    let mut best = build(&tokens, Style::Before)?;
    if tokens.len() <= MOST_AMBIGUOUS {
        let shows = |style: &Style| match style {
            Style::After => text.split(')').skip(1).any(|it| it.starts_with(|c| letters.has(c))),
            _ => tokens.windows(2).any(|pair| matches!(pair, [Token::Open, Token::Label(..)])),
        };
        // A label that touches its bracket leaves no doubt.
        let is_plain =
            text.split(['(', '[']).rev().skip(1).any(|it| it.ends_with(|c| letters.has(c)));
        for style in [Style::First, Style::After].into_iter().filter(|it| !is_plain && shows(it)) {
            let other = build(&tokens, style)?;
            if fit(&other, letters) > fit(&best, letters) {
                best = other;
            }
        }
    }
    Ok(best)
}

/// How many different paths to leaves end one of the problem's words.
fn fit(tree: &Graph, letters: &Letters) -> usize {
    let mut paths = vec![String::new(); tree.names.len()];
    for arc in &tree.arcs {
        paths[arc.to] = paths[arc.from].clone() + &arc.label;
    }
    let inner: BTreeSet<&str> = tree.arcs.iter().map(|arc| paths[arc.from].as_str()).collect();
    let is_ending = |path: &&str| {
        let bare = |text| str::trim_end_matches(text, '$');
        letters.form.words.iter().any(|word| bare(word).ends_with(bare(path)))
    };
    let leaves = tree.leaves().map(|leaf| paths[leaf].as_str()).filter(|it| !inner.contains(it));
    leaves.filter(is_ending).collect::<BTreeSet<_>>().len()
}

fn tokens<'a>(text: &'a str, letters: &Letters) -> Result<Vec<Token<'a>>, Unreadable> {
    let is_sign = |c: char| !letters.has(c) && (c.is_whitespace() || "()[]{},;:=\"'*".contains(c));
    let (mut tokens, mut depth, mut rest) = (Vec::new(), 0_usize, text);
    while let Some(first) = rest.chars().next() {
        let length = if is_sign(first) {
            first.len_utf8()
        } else {
            rest.find(is_sign).unwrap_or(rest.len())
        };
        let word;
        (word, rest) = rest.split_at(length);
        match first {
            '(' | '[' | '{' if is_sign(first) => {
                depth += 1;
                if depth > DEEPEST_TREE {
                    return Err(too_deep());
                }
                tokens.push(Token::Open);
            }
            ')' | ']' | '}' if is_sign(first) => {
                depth = depth.checked_sub(1).ok_or_else(|| {
                    Unreadable::because("A bracket is closed that was never opened.")
                })?;
                tokens.push(Token::Close);
            }
            _ if is_sign(first) => {}
            _ if letters.spell(word) => tokens.push(Token::Label(word, rest.starts_with('*'))),
            _ if names_root(word)
                && !rest.starts_with(',')
                && tokens.iter().all(|&it| it == Token::Open) =>
            {
                tokens.push(Token::Root);
            }
            _ if word.parse::<u64>().is_ok()
                && tokens.last() == Some(&Token::Open)
                && rest.starts_with(',') =>
            {
                return Err(Unreadable::because("Brackets hold labels, not the names of nodes."));
            }
            // The number of a leaf, or JSON's way to say that it has no children.
            _ if word.parse::<u64>().is_ok() || ["null", "true", "root"].contains(&word) => {}
            _ => {
                let label = word.strip_prefix('.').unwrap_or(word);
                tokens.push(Token::Label(label, rest.starts_with('*')));
            }
        }
    }
    if depth > 0 {
        return Err(Unreadable::because("A bracket is opened and never closed."));
    }
    Ok(tokens)
}

fn build(tokens: &[Token], style: Style) -> Result<Graph, Unreadable> {
    let mut tokens = tokens.to_vec();
    if style == Style::After {
        tokens.reverse();
    }
    let opens = if style == Style::After { Token::Close } else { Token::Open };
    // For each open bracket: the parent of its labels, and that of the brackets inside it.
    let (mut sprout, mut levels, mut before) = (Sprout::default(), vec![(0, 0)], None);
    for token in tokens {
        let depth = levels.len();
        let Some((parent, latest)) = levels.last_mut() else { break };
        match token {
            Token::Label(label, accepts) => {
                let node = sprout.grow(*parent, label, accepts)?;
                match style {
                    Style::First if before == Some(Token::Open) && depth > 2 => {
                        (*parent, *latest) = (node, node);
                    }
                    Style::First => {}
                    _ => *latest = node,
                }
            }
            Token::Root => {}
            _ if token == opens => {
                let inner = *latest;
                levels.push((inner, inner));
            }
            _ => drop(levels.pop()),
        }
        before = Some(token);
    }
    Ok(sprout.finish())
}
