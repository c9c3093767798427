//! The orders in which people number the states of a dictionary.

use crate::kinds::{Choice, Key, Keys};
use crate::strings::trie::Trie;

pub(super) const NUMBERING: Key = Key::choice(
    "numbering",
    "the order in which the states are numbered",
    &[
        Choice::convention(
            "insertion",
            "the states are numbered from 0 as they are created when the words are inserted in \
             the order given",
        ),
        Choice::convention(
            "breadth-first",
            "the states are numbered from 0 breadth first, in alphabetical order within a level",
        ),
        Choice::convention(
            "breadth-first-as-created",
            "the states are numbered from 0 breadth first, with each state's children in the order \
             in which the words create them",
        ),
        Choice::convention(
            "level-by-level",
            "the states are numbered from 0 level by level, in the order of the words within a level",
        ),
        Choice::convention(
            "depth-first",
            "the states are numbered from 0 depth first, in the alphabetical order of their prefixes",
        ),
    ],
);

/// Lists a trie's states in their new order. With none, they stay as they were created.
#[derive(Clone, Copy)]
pub(super) struct Numbering(Option<fn(&Trie) -> Vec<usize>>);

impl Numbering {
    pub fn of(keys: &Keys) -> Self {
        Self(match keys.text("numbering") {
            "breadth-first" => Some(Trie::breadth_first),
            "breadth-first-as-created" => Some(Trie::breadth_first_as_created),
            "level-by-level" => Some(Trie::level_by_level),
            "depth-first" => Some(Trie::depth_first),
            _ => None,
        })
    }

    pub fn is_insertion(self) -> bool {
        self.0.is_none()
    }

    pub fn apply(self, inserted: Trie) -> Trie {
        match self.0 {
            Some(order) => inserted.renumbered(&order(&inserted)),
            None => inserted,
        }
    }
}
