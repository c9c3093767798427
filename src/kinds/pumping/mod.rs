//! The pumping lemma.

mod game;

pub(crate) use game::{Ending, Opponent, Reply};

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Pumping", kinds: KINDS };

static KINDS: &[&Kind] = &[];
