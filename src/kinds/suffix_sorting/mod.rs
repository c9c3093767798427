//! Suffix arrays and what is computed from them.

mod methods;
mod suffix_list;
pub(super) mod suffixes;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Suffix sorting", kinds: KINDS };

static KINDS: &[&Kind] = &[&suffix_list::KIND];
