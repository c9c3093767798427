//! Automata and expressions for regular languages.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Regular languages", kinds: KINDS };

static KINDS: &[&Kind] = &[];
