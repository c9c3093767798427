//! The tables behind string matching, and searches that use them.

mod border_table;
mod layout;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Matching", kinds: KINDS };

static KINDS: &[&Kind] = &[&border_table::KIND];
