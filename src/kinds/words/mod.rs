//! Borders, periods and other properties of words.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Words", kinds: KINDS };

static KINDS: &[&Kind] = &[];
