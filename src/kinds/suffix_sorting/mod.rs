//! Suffix arrays and what is computed from them.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Suffix sorting", kinds: KINDS };

static KINDS: &[&Kind] = &[];
