//! What is read off a suffix tree: repeats, common substrings, contained words, aligned nodes.
//!
//! Words are given as stretches of the tree's text, in alphabetical order.

use std::ops::Range;

use super::tree::{ROOT, SuffixTree};

/// For each node, how often its word occurs.
pub(crate) fn occurrence_counts(tree: &SuffixTree) -> Vec<usize> {
    tree.gather(tree.nodes.iter().map(|node| usize::from(node.ends_suffix)).collect(), |a, b| a + b)
}

/// For each node, how many of the words hold its word. Each leaf counts 1, and two leaves of one
/// word that follow each other take 1 back at their deepest common ancestor.
pub(crate) fn word_counts(tree: &SuffixTree) -> Vec<usize> {
    let mut counts = vec![0_isize; tree.nodes.len()];
    let mut last_visit = vec![None; tree.words().len()];
    let mut ancestors: Vec<(usize, usize)> = vec![(0, ROOT)];
    for (visit, node) in tree.below(ROOT).enumerate().skip(1) {
        while ancestors.pop_if(|(_, above)| *above != tree.nodes[node].parent).is_some() {}
        if tree.nodes[node].ends_suffix {
            counts[node] += 1;
            if let Some(last) = last_visit[tree.word_at(tree.nodes[node].start)].replace(visit) {
                let shared = ancestors.partition_point(|&(seen, _)| seen <= last);
                counts[ancestors[shared - 1].1] -= 1;
            }
        }
        ancestors.push((visit, node));
    }
    tree.gather(counts, |a, b| a + b).into_iter().map(isize::unsigned_abs).collect()
}

/// The deepest nodes below the root that `qualifies` accepts.
pub(crate) fn deepest(tree: &SuffixTree, qualifies: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let depths = (1..tree.nodes.len()).filter(|&n| qualifies(n)).map(|n| tree.nodes[n].depth);
    let most = depths.max();
    let chosen = tree.below(ROOT).filter(|&n| Some(tree.nodes[n].depth) == most && qualifies(n));
    chosen.map(|node| tree.path(node)).collect()
}

/// The longest words that occur at least `times` times, overlaps included.
pub(crate) fn longest_repeats(tree: &SuffixTree, times: usize) -> Vec<Range<usize>> {
    let counts = occurrence_counts(tree);
    deepest(tree, |node| counts[node] >= times)
}

/// As many of these occurrences as fit side by side, taken from the left.
pub(crate) fn side_by_side(starts: &[usize], length: usize) -> Vec<usize> {
    let mut taken = starts.to_vec();
    taken.dedup_by(|later, kept| *later < *kept + length);
    taken
}

/// The longest words with `times` occurrences that do not overlap. Such a word may end inside an
/// edge, so its length is found by bisection: O(n log n) in all.
pub(crate) fn longest_apart(tree: &SuffixTree, times: usize) -> Vec<Range<usize>> {
    let in_order = tree.below(ROOT).skip(1).map(|node| tree.nodes[node]);
    let nodes: Vec<_> = in_order.map(|node| (tree.nodes[node.parent].depth, node)).collect();
    let of_length = |length: usize| {
        // One group for each edge that passes this depth: its first free position, and its count.
        let mut groups: Vec<(usize, usize)> = Vec::new();
        let mut group_at = vec![u32::MAX; tree.text().len()];
        for &(above, node) in nodes.iter().filter(|(_, node)| node.depth >= length) {
            if above < length {
                groups.push((0, 0));
            }
            if node.ends_suffix {
                group_at[node.start] = groups.len() as u32 - 1;
            }
        }
        for (start, group) in group_at.into_iter().enumerate() {
            if let Some(group) = groups.get_mut(group as usize).filter(|group| group.0 <= start) {
                *group = (start + length, group.1 + 1);
            }
        }
        let enough = groups.into_iter().filter(|&(_, count)| count >= times);
        enough.map(|(end, _)| end - length..end).collect::<Vec<_>>()
    };
    let overlapping = longest_repeats(tree, times).first().map_or(0, Range::len);
    let (mut best, mut low, mut high) = (Vec::new(), 0, overlapping);
    while low < high {
        let length = (low + high).div_ceil(2);
        match of_length(length) {
            found if found.is_empty() => high = length - 1,
            found => (best, low) = (found, length),
        }
    }
    best
}

/// The longest words that at least `least` of the words hold.
pub(crate) fn common_substrings(tree: &SuffixTree, least: usize) -> Vec<Range<usize>> {
    if least <= 1 {
        let mut whole: Vec<Range<usize>> = deepest(tree, |_| true);
        whole.iter_mut().for_each(|word| word.end -= 1);
        whole.dedup_by_key(|word| &tree.text()[word.clone()]);
        return whole;
    }
    let counts = word_counts(tree);
    deepest(tree, |node| counts[node] >= least)
}

/// For k = 0, 1, 2, ... up to the number of words, the greatest depth of a node whose count is k
/// or more.
pub(crate) fn depths_by_count(tree: &SuffixTree, counts: &[usize]) -> Vec<usize> {
    let words = tree.words().len();
    let mut depths = vec![0; words + 1];
    for (node, &count) in tree.nodes.iter().zip(counts) {
        depths[count.min(words)] = depths[count.min(words)].max(node.depth);
    }
    for count in (0..words).rev() {
        depths[count] = depths[count].max(depths[count + 1]);
    }
    depths
}

/// For each word, the node that spells it if it occurs in another. Its whole-word leaf then hangs
/// by the sentinel alone.
pub(crate) fn containing_nodes(tree: &SuffixTree) -> Vec<Option<usize>> {
    let words: Vec<Range<usize>> = tree.words().collect();
    let mut found = vec![None; words.len()];
    for leaf in (1..tree.nodes.len()).filter(|&node| tree.edge(node).len() == 1) {
        let word = tree.word_at(tree.nodes[leaf].start);
        if tree.path(leaf) == words[word] {
            found[word] = Some(tree.nodes[leaf].parent);
        }
    }
    found
}

/// What stands before the occurrences of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Before {
    Unseen,
    Always(u32),
    Various,
}

/// For each node, what stands before its occurrences. `at_start` stands before the text.
pub(crate) fn letters_before(tree: &SuffixTree, at_start: Before) -> Vec<Before> {
    let own = tree.nodes.iter().map(|node| match node.start {
        _ if !node.ends_suffix => Before::Unseen,
        0 => at_start,
        start => Before::Always(tree.text()[start - 1]),
    });
    tree.gather(own.collect(), |one, other| match (one, other) {
        (Before::Unseen, known) | (known, Before::Unseen) => known,
        _ if one == other => one,
        _ => Before::Various,
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::super::plain;
    use super::super::tree::closed_text;
    use super::*;

    fn longest<'a>(parts: impl Iterator<Item = &'a [u32]>) -> Vec<&'a [u32]> {
        let parts: BTreeSet<&[u32]> = parts.collect();
        let most = parts.iter().map(|part| part.len()).max();
        parts.into_iter().filter(|part| Some(part.len()) == most).collect()
    }

    fn spelled(tree: &SuffixTree, found: Vec<Range<usize>>) -> Vec<&[u32]> {
        found.into_iter().map(|range| &tree.text()[range]).collect()
    }

    fn fits(part: &[u32], word: &[u32], times: usize) -> bool {
        let after = |start: usize| &word[start + part.len()..];
        times == 0 || plain::starts(part, word).into_iter().any(|i| fits(part, after(i), times - 1))
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(128))]

        #[test]
        fn repeats_meet_their_definition(word in plain::words(14), times in 1..5usize) {
            let tree = SuffixTree::of(&word);
            let all = || plain::substrings(&word).into_iter();
            let often = all().filter(|part| plain::starts(part, &word).len() >= times);
            prop_assert_eq!(spelled(&tree, longest_repeats(&tree, times)), longest(often));
            let apart = all().filter(|part| fits(part, &word, times));
            prop_assert_eq!(spelled(&tree, longest_apart(&tree, times)), longest(apart));
            let before = letters_before(&tree, Before::Various);
            for node in tree.inner_nodes() {
                let part = &word[tree.path(node)];
                let starts = plain::starts(part, &word);
                let follows = |letter| starts.iter().all(|&i| i > 0 && word[i - 1] == letter);
                let letter = (0..3).find(|&letter| follows(letter));
                prop_assert_eq!(before[node], letter.map_or(Before::Various, Before::Always));
                let most = side_by_side(&starts, part.len()).len();
                prop_assert!(fits(part, &word, most) && !fits(part, &word, most + 1));
            }
        }

        #[test]
        fn shared_words_meet_their_definition(words in vec(plain::words(6), 1..5)) {
            let (text, ends) = closed_text(&words.iter().map(Vec::as_slice).collect::<Vec<_>>());
            let tree = SuffixTree::grown(&text, &ends, text.len(), |_| {});
            let words: Vec<&[u32]> = tree.words().map(|at| &text[at.start..at.end - 1]).collect();
            let holders =
                |part: &[u32]| words.iter().filter(|w| !plain::starts(part, w).is_empty()).count();
            let depths = depths_by_count(&tree, &word_counts(&tree));
            for (least, &depth) in depths.iter().enumerate().skip(1) {
                let all = words.iter().flat_map(|word| plain::substrings(word));
                let common = longest(all.filter(|part| holders(part) >= least));
                prop_assert!(least == 1 || depth == common.first().map_or(0, |part| part.len()));
                prop_assert_eq!(spelled(&tree, common_substrings(&tree, least)), common);
            }
            for (word, node) in words.iter().zip(containing_nodes(&tree)) {
                prop_assert_eq!(node.is_some(), holders(word) > 1);
            }
        }
    }
}
