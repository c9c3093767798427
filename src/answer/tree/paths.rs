//! A tree whose nodes go by the words that they spell: `root: a, na`, `a → ab`, `root → a → na`.

use std::collections::BTreeMap;

use super::labels::Letters;
use super::sprout::{DEEPEST_TREE, Sprout, names_root};
use crate::answer::text::quote;
use crate::answer::{Graph, Unreadable};

/// A label, and whether a star marks its node.
type Label<'a> = (&'a str, bool);

/// A node's word, and the steps down from it. The last step may have several labels.
type Statement<'a> = (&'a str, Vec<Vec<Label<'a>>>);

/// Nothing, if the text is not in this notation.
pub(super) fn read(text: &str, letters: &Letters) -> Option<Result<Graph, Unreadable>> {
    let text = text.replace("->", "→");
    let has_arrow = |piece: &str| piece.contains('→');
    let pieces = text.split(['\n', ';']).filter(|line| !line.trim().is_empty()).flat_map(|line| {
        if line.split(',').all(has_arrow) { line.split(',').collect() } else { vec![line] }
    });
    let statements: Vec<Statement> =
        pieces.map(|piece| statement(piece, letters)).collect::<Option<_>>()?;
    matches!(statements[..], [("", _), _, ..]).then(|| build(&statements))
}

fn statement<'a>(text: &'a str, letters: &Letters) -> Option<Statement<'a>> {
    let (head, rest) = text.split_once([':', '→'])?;
    let head = match head.trim() {
        head if letters.spell(head) => head,
        head if !head.is_empty() && !head.contains('0') && names_root(head) => "",
        _ => return None,
    };
    // Otherwise `p: a → q` and `p → a → q` would not be arcs.
    if rest.contains('→') && (!head.is_empty() || text.contains(':')) {
        return None;
    }
    let label = |text: &'a str| {
        // A leaf may have its number after it.
        let is_number = |rest: &str| rest.trim_end_matches([')', ']', ' ']).parse::<u64>().is_ok();
        let text = text.split_once(['(', '[']).filter(|it| is_number(it.1)).map_or(text, |it| it.0);
        let bare = text.trim().trim_end_matches(|c| c == '*' && !letters.has(c));
        let is_word =
            letters.spell(bare) || !bare.is_empty() && bare.chars().all(char::is_lowercase);
        is_word.then(|| (bare, bare != text.trim()))
    };
    let steps = rest.split('→').map(|step| step.split(',').map(label).collect());
    Some((head, steps.collect::<Option<_>>()?))
}

fn build(statements: &[Statement]) -> Result<Graph, Unreadable> {
    let goes_by_names = statements.iter().all(|(head, steps)| {
        steps.len() == 1 && steps[0].iter().all(|(label, _)| extends(label, head))
    });
    let (mut sprout, mut children) = (Sprout::default(), BTreeMap::<(usize, &str), usize>::new());
    let mut named = BTreeMap::from([(String::new(), 0)]);
    for (head, steps) in statements {
        let mut node = *named.get(*head).ok_or_else(|| {
            Unreadable::because(format!(
                "No node above spells {}. Name a node by the whole word from the root to it.",
                quote(head)
            ))
        })?;
        for step in steps {
            let parent = node;
            for &(label, accepts) in step {
                let label = if goes_by_names { &label[head.len()..] } else { label };
                node = match children.get(&(parent, label)) {
                    Some(&child) => child,
                    None => sprout.grow(parent, label, accepts)?,
                };
                children.insert((parent, label), node);
                if steps.len() == 1 && head.len() <= DEEPEST_TREE {
                    named.entry(format!("{head}{label}")).or_insert(node);
                }
            }
        }
    }
    Ok(sprout.finish())
}

fn extends(word: &str, prefix: &str) -> bool {
    word.len() > prefix.len() && word.starts_with(prefix)
}

/// Where every label repeats its parent's, the labels are the nodes' words and not the edges'.
pub(super) fn shorten_names(tree: &mut Graph) {
    let mut names = vec![String::new(); tree.names.len()];
    tree.arcs.iter().for_each(|arc| names[arc.to].clone_from(&arc.label));
    if tree.arcs.iter().all(|arc| extends(&arc.label, &names[arc.from])) {
        tree.arcs.iter_mut().for_each(|arc| arc.label = arc.label.split_off(names[arc.from].len()));
    }
}

/// Each edge into "leaf" has a leaf of its own.
pub(super) fn part_leaves(tree: &mut Graph) {
    let is_leaf = |&node: &usize| tree.names[node].eq_ignore_ascii_case("leaf");
    let Some(leaf) = tree.leaves().find(is_leaf) else { return };
    for arc in tree.arcs.iter_mut().filter(|arc| arc.to == leaf).skip(1) {
        arc.to = tree.names.len();
        tree.names.push(format!("leaf {}", arc.to));
        if let Some(accept) = tree.accept.as_mut().filter(|it| it.contains(&leaf)) {
            accept.push(arc.to);
        }
    }
}
