//! Automata that search for one pattern or for a dictionary.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Matching automata", kinds: KINDS };

static KINDS: &[&Kind] = &[];
