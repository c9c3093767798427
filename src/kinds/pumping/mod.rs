//! The pumping lemma.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Pumping", kinds: KINDS };

static KINDS: &[&Kind] = &[];
