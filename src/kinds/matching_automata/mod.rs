//! The automata that search for one pattern or for a dictionary.

mod construction;
mod earlier;
pub(super) mod machine;
mod mistakes;

mod sma_arcs;
mod sma_table;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Matching automata", kinds: KINDS };

static KINDS: &[&Kind] = &[&sma_table::KIND, &sma_arcs::KIND];
