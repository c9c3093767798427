//! Questions with no single computed answer.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Open questions", kinds: KINDS };

static KINDS: &[&Kind] = &[];
