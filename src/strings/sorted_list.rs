//! Bisection in a sorted list of words: the simple search, and the one in O(m + log n).
//!
//! A search keeps two bounds d < f with the pattern strictly between the words at them. They start
//! just outside the list, at -1 and n.

use std::cmp::Ordering;

use super::prefixes::common_prefix;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bounds {
    pub d: i64,
    pub f: i64,
}

impl Bounds {
    pub fn around(n: usize) -> Self {
        Self { d: -1, f: n as i64 }
    }

    /// ⌊(d + f) / 2⌋, if any index lies between the bounds.
    pub fn middle(self) -> Option<usize> {
        (self.d + 1 < self.f).then(|| (self.d + self.f) as usize / 2)
    }

    pub fn halves(self, i: usize) -> [Self; 2] {
        [Self { f: i as i64, ..self }, Self { d: i as i64, ..self }]
    }

    /// The bounds after the word at `i` proved less or greater than the pattern.
    pub fn after(self, i: usize, word: Ordering) -> Self {
        self.halves(i)[usize::from(word == Ordering::Less)]
    }

    /// Every pair of bounds that a search from here can meet, each after its two halves.
    pub fn tree(self, middle: fn(Self) -> Option<usize>) -> Vec<Self> {
        let (mut nodes, mut waiting) = (Vec::new(), vec![self]);
        while let Some(node) = waiting.pop() {
            nodes.push(node);
            waiting.extend(middle(node).into_iter().flat_map(|i| node.halves(i)));
        }
        nodes.reverse();
        nodes
    }
}

/// What a word that starts with the pattern counts as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// Greater, unless it is the pattern.
    Word,
    /// Found.
    AnyExtension,
    /// Greater, so that the search ends just before all such words.
    BeforeExtensions,
    /// Less, so that the search ends just after them.
    AfterExtensions,
}

impl Goal {
    /// How a word compares with the pattern, given the length of their common prefix.
    pub fn order<T: Ord>(self, word: &[T], pattern: &[T], common: usize) -> Ordering {
        match self {
            Goal::AnyExtension if common >= pattern.len() => Ordering::Equal,
            Goal::BeforeExtensions if common >= pattern.len() => Ordering::Greater,
            Goal::AfterExtensions if common >= pattern.len() => Ordering::Less,
            _ => word.get(common).cmp(&pattern.get(common)),
        }
    }
}

/// The bounds, with the length of the pattern's common prefix with the word at each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub bounds: Bounds,
    pub ld: usize,
    pub lf: usize,
}

impl Frame {
    pub fn around(n: usize) -> Self {
        Self { bounds: Bounds::around(n), ld: 0, lf: 0 }
    }

    /// Whether f is the bound that shares more with the pattern. A tie goes to f.
    pub fn leans_on_f(self) -> bool {
        self.ld <= self.lf
    }

    pub fn known(self) -> usize {
        self.ld.max(self.lf)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Probe {
    pub frame: Frame,
    pub index: usize,
    /// The stored common prefix of this word and the one at the bound leant on. It settles the
    /// probe unless it equals what is known; then letters are compared from there.
    pub stored: usize,
    /// The length of the word's common prefix with the pattern.
    pub common: usize,
    /// How the word compares with the pattern.
    pub order: Ordering,
    /// Whether the two part at a pair of letters, and not at the end of one of them.
    pub differs: bool,
}

impl Probe {
    /// The frame that is left if the word counts as less, or as greater.
    pub fn frame_if(self, order: Ordering) -> Frame {
        let bounds = self.frame.bounds.after(self.index, order);
        match order {
            Ordering::Less => Frame { bounds, ld: self.common, ..self.frame },
            _ => Frame { bounds, lf: self.common, ..self.frame },
        }
    }

    pub fn compares_letters(self) -> bool {
        self.stored == self.frame.known()
    }

    /// The letter comparisons of the simple search, which starts at the first letter.
    pub fn simple_cost(self) -> usize {
        self.common + usize::from(self.differs)
    }

    /// The letter comparisons of the fast search.
    pub fn fast_cost(self) -> usize {
        if self.compares_letters() { self.simple_cost() - self.stored } else { 0 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Search {
    pub probes: Vec<Probe>,
    /// The last bounds, which are neighbours unless a word was found.
    pub end: Bounds,
}

impl Search {
    pub fn found(&self) -> Option<Probe> {
        self.probes.last().copied().filter(|probe| probe.order == Ordering::Equal)
    }
}

/// The length of the common prefix of the words at the bounds, for each node of the search tree.
#[derive(Clone, Debug)]
pub(crate) struct Lcps {
    /// The n + 1 leaves by their f, then the n inner nodes by their middle.
    values: Vec<usize>,
}

impl Lcps {
    /// Compares neighbours, and gives each inner node the smaller of its halves. Linear in the list.
    pub fn new<T: Eq>(words: &[&[T]]) -> Self {
        let mut lcps = Self { values: vec![0; 2 * words.len() + 1] };
        for node in Bounds::around(words.len()).tree(Bounds::middle) {
            let value = match node.middle() {
                Some(i) => node.halves(i).map(|half| lcps.at(half)).into_iter().min().unwrap_or(0),
                None => lcp_between(words, node),
            };
            lcps.set(node, value);
        }
        lcps
    }

    pub fn at(&self, node: Bounds) -> usize {
        self.values[self.place(node)]
    }

    pub fn set(&mut self, node: Bounds, value: usize) {
        let place = self.place(node);
        self.values[place] = value;
    }

    /// Whether these bounds are a node, which [`Lcps::at`] and [`Lcps::set`] require. O(log n).
    pub fn has(&self, wanted: Bounds) -> bool {
        let down = |node: &Bounds| {
            let i = node.middle()?;
            Some(node.halves(i)[usize::from(wanted.d >= i as i64)])
        };
        std::iter::successors(Some(Bounds::around(self.values.len() / 2)), down)
            .any(|n| n == wanted)
    }

    fn place(&self, node: Bounds) -> usize {
        node.middle().map_or(node.f as usize, |i| self.values.len() / 2 + 1 + i)
    }

    /// The search in O(m + log n): a letter that has matched is never compared again.
    pub fn search<T: Ord>(
        &self,
        words: &[&[T]],
        pattern: &[T],
        start: Frame,
        goal: Goal,
    ) -> Search {
        let (mut frame, mut probes) = (start, Vec::new());
        while let Some(index) = frame.bounds.middle() {
            let (word, known) = (words[index], frame.known());
            let stored = self.at(frame.bounds.halves(index)[usize::from(frame.leans_on_f())]);
            let like_bound = if frame.leans_on_f() { Ordering::Greater } else { Ordering::Less };
            let (common, order) = match stored.cmp(&known) {
                Ordering::Less => (stored, like_bound.reverse()),
                Ordering::Greater => (known, like_bound),
                Ordering::Equal => {
                    let [word_rest, rest] =
                        [word, pattern].map(|w| w.get(known..).unwrap_or_default());
                    let common = known + common_prefix(word_rest, rest);
                    (common, goal.order(word, pattern, common))
                }
            };
            let differs = common < word.len().min(pattern.len());
            let probe = Probe { frame, index, stored, common, order, differs };
            probes.push(probe);
            if order == Ordering::Equal {
                break;
            }
            frame = probe.frame_if(order);
        }
        Search { probes, end: frame.bounds }
    }

    /// The search for any word that starts with the pattern; then, if there is one, the searches
    /// on either side of it for the ends of their interval. Those two compare no letters.
    pub fn interval_searches<T: Ord>(&self, words: &[&[T]], pattern: &[T]) -> Vec<Search> {
        let first = self.search(words, pattern, Frame::around(words.len()), Goal::AnyExtension);
        let sides = first.found().into_iter().flat_map(|probe| {
            [(Ordering::Greater, Goal::BeforeExtensions), (Ordering::Less, Goal::AfterExtensions)]
                .map(|(order, goal)| self.search(words, pattern, probe.frame_if(order), goal))
        });
        std::iter::once(first).chain(sides).collect()
    }
}

/// The bounds of the interval, from the one or three searches for it.
pub(crate) fn interval(searches: &[Search]) -> Bounds {
    match searches {
        [_, before, after] => Bounds { d: before.end.d, f: after.end.f },
        _ => searches[0].end,
    }
}

/// The length of the common prefix of the words at the bounds; 0 if one is outside the list.
pub(crate) fn lcp_between<T: Eq>(words: &[&[T]], bounds: Bounds) -> usize {
    let word = |index: i64| words.get(usize::try_from(index).ok()?).copied();
    word(bounds.d).zip(word(bounds.f)).map_or(0, |(one, other)| common_prefix(one, other))
}

/// A simple search with any rule for the probe and any order: the probes, and the index found or
/// the last bounds.
pub(crate) fn bisect(
    mut bounds: Bounds,
    middle: fn(Bounds) -> Option<usize>,
    order: impl Fn(usize) -> Ordering,
) -> (Vec<usize>, Result<usize, Bounds>) {
    let mut probes = Vec::new();
    while let Some(i) = middle(bounds) {
        probes.push(i);
        match order(i) {
            Ordering::Equal => return (probes, Ok(i)),
            order => bounds = bounds.after(i, order),
        }
    }
    (probes, Err(bounds))
}

#[cfg(test)]
mod tests {
    use proptest::collection::btree_set;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(512))]

        #[test]
        fn searches_match_their_definitions(
            list in btree_set("[ab]{1,6}", 1..24),
            pattern in "[ab]{1,6}|[abc]{1,3}",
        ) {
            let words: Vec<&[u8]> = list.iter().map(String::as_bytes).collect();
            let (x, n, lcps) = (pattern.as_bytes(), words.len(), Lcps::new(&words));
            let less = words.iter().filter(|word| **word < x).count() as i64;
            let place = words.iter().position(|word| *word == x).ok_or(Bounds { d: less - 1, f: less });
            let (probes, simple) = bisect(Bounds::around(n), Bounds::middle, |i| words[i].cmp(x));
            let fast = lcps.search(&words, x, Frame::around(n), Goal::Word);
            prop_assert_eq!(simple, place);
            prop_assert_eq!(fast.found().map(|probe| probe.index).ok_or(fast.end), place);
            prop_assert_eq!(fast.probes.iter().map(|probe| probe.index).collect::<Vec<_>>(), probes);

            let searches = lcps.interval_searches(&words, x);
            let extensions = words.iter().filter(|word| word.starts_with(x)).count() as i64;
            prop_assert_eq!(interval(&searches), Bounds { d: less - 1, f: less + extensions });
            prop_assert!(searches[1..].iter().flat_map(|s| &s.probes).all(|p| p.fast_cost() == 0));
            for search in searches.iter().chain([&fast]) {
                let cost: usize = search.probes.iter().map(|probe| probe.fast_cost()).sum();
                prop_assert!(cost <= x.len() + search.probes.len());
                for probe in &search.probes {
                    prop_assert_eq!(probe.common, common_prefix(words[probe.index], x));
                }
            }
        }

        #[test]
        fn stored_lengths_match_their_definition(list in btree_set("[ab]{1,6}", 1..12)) {
            let words: Vec<&[u8]> = list.iter().map(String::as_bytes).collect();
            let (n, lcps) = (words.len(), Lcps::new(&words));
            let nodes = Bounds::around(n).tree(Bounds::middle);
            prop_assert_eq!(nodes.len(), 2 * n + 1);
            for &node in &nodes {
                prop_assert_eq!(lcps.at(node), lcp_between(&words, node));
            }
            for (d, f) in (-2..14).flat_map(|d| (-2..14).map(move |f| (d, f))) {
                prop_assert_eq!(lcps.has(Bounds { d, f }), nodes.contains(&Bounds { d, f }));
            }
        }
    }
}
