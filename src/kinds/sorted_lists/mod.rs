//! Binary search in a sorted list of words.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Sorted lists", kinds: KINDS };

static KINDS: &[&Kind] = &[];
