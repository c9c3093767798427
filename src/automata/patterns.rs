//! Deterministic automata that look for several words at once, on their shared trie.

use super::{Dfa, Language, Letter, State, TooLarge};
use crate::strings::matcher::Matcher;
use crate::strings::trie::{ROOT, Trie};

/// Where in a word a pattern has to stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Anywhere,
    Start,
    End,
    Whole,
}

/// The words that have one of the patterns at the place.
pub(crate) struct Patterns {
    pub place: Place,
    pub trie: Trie,
}

impl Patterns {
    /// For a language that is one pattern, or a union of patterns with one place.
    pub fn of(language: &Language) -> Option<Self> {
        let parts = match language {
            Language::Any(parts) => parts,
            single => std::slice::from_ref(single),
        };
        let (mut common, mut words) = (None, Vec::<Vec<u32>>::new());
        for part in parts {
            let (place, own) = match part {
                Language::Pattern(place, word) => (*place, std::slice::from_ref(word)),
                Language::Words(words) => (Place::Whole, &words[..]),
                _ => return None,
            };
            if *common.get_or_insert(place) != place {
                return None;
            }
            words.extend(own.iter().map(|word| word.iter().map(|&a| a as u32).collect()));
        }
        Some(Self { place: common?, trie: Trie::new(words.iter().map(Vec::as_slice)) })
    }

    /// The trie with its missing arcs filled in, and the node behind each state. `None` is the
    /// dead state.
    pub fn dfa(&self, letters: usize) -> Result<(Dfa, Vec<Option<State>>), TooLarge> {
        let nodes = self.trie.states().len();
        TooLarge::check_size(nodes, nodes * letters)?;
        let table = Matcher::new(self.trie.clone()).transitions(letters);
        let slides = matches!(self.place, Place::Anywhere | Place::End);
        let stays = matches!(self.place, Place::Anywhere | Place::Start);
        let accepts = |node| if slides { table.accepting[node] } else { self.trie.ends_word(node) };
        let step = |node: State, letter: Letter| match () {
            () if stays && accepts(node) => Some(node),
            () if slides => Some(table.rows[node][letter]),
            () => self.trie.child(node, letter as u32),
        };
        Dfa::explore(
            letters,
            Some(ROOT),
            |node, letter| Ok(node.and_then(|node| step(node, letter))),
            |node| node.is_some_and(accepts),
        )
    }

    /// The trie's own arcs only.
    pub fn trie_nfa(&self, letters: usize) -> super::Nfa {
        let mut nfa = super::Nfa::blank(letters, self.trie.states().len());
        for (from, letter, to) in self.trie.edges() {
            nfa.arcs[from].push((Some(letter as Letter), to));
        }
        nfa.accepting = self.trie.states().map(|node| self.trie.ends_word(node)).collect();
        nfa
    }
}
