//! Judging automata and expressions by their languages. The rules are in `docs/languages.md`.

mod automaton;
mod drawn;
mod evidence;
mod expression;
pub(crate) mod mistakes;
mod near_miss;
mod rules;
mod target;
mod variations;
mod wording;

pub(crate) use automaton::judge_automaton;
pub(crate) use drawn::Drawn;
pub(crate) use expression::{cut, judge_expression};
pub(crate) use rules::{Origin, Rules};
pub(crate) use target::{Mistaken, Target};
pub(crate) use wording::Wording;
