//! Questions with no single computed answer.

mod choice;
mod wording;
mod written;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Open questions", kinds: KINDS };

static KINDS: &[&Kind] = &[&choice::KIND, &written::KIND];
