//! The tables behind string matching, and searches that use them.

pub(super) mod border_table;
pub(super) mod earlier;
mod kmp_table;
mod layout;
mod prefix_table;
#[cfg(test)]
pub(super) mod probe;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Matching", kinds: KINDS };

static KINDS: &[&Kind] = &[&prefix_table::KIND, &border_table::KIND, &kmp_table::KIND];
