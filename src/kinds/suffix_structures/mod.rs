//! Suffix tries, trees and automata, and what is read off them.

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Suffix structures", kinds: KINDS };

static KINDS: &[&Kind] = &[];
