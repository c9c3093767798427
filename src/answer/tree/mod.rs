//! Reading tries and trees.

use super::{Graph, Raw, Reading, TreeForm, Unreadable};

/// Gives a [`Value::Graph`](super::Value::Graph).
pub(crate) fn read(_raw: &Raw, _form: &TreeForm) -> Result<Reading, Unreadable> {
    Err(Unreadable::because("Trees cannot be read yet."))
}

/// The text that [`read`] reads back.
pub(crate) fn print(graph: &Graph) -> String {
    serde_json::to_string(graph).unwrap_or_default()
}
