//! Automata and trees: where their parts go, and what stands in where nothing can be drawn.

mod outline;
mod rooted;
mod tabulate;

pub(super) use outline::Outline;
pub(super) use tabulate::as_table;
