//! Searching a sorted list of words.

mod drawing;
mod list;
mod query;
mod steps;

mod list_lcps;
mod list_search;
mod list_search_trace;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Sorted lists", kinds: KINDS };

static KINDS: &[&Kind] = &[&list_search::KIND, &list_search_trace::KIND, &list_lcps::KIND];
