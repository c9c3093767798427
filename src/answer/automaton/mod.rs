//! Reading automata and regular expressions.

use super::{AutomatonForm, ExpressionForm, Graph, Raw, Reading, Unreadable};

/// Gives a [`Value::Graph`](super::Value::Graph).
pub(crate) fn read(_raw: &Raw, _form: &AutomatonForm) -> Result<Reading, Unreadable> {
    Err(Unreadable::because("Automata cannot be read yet."))
}

/// Gives a [`Value::Text`](super::Value::Text) that shows how the expression was read.
pub(crate) fn read_expression(_raw: &Raw, _form: &ExpressionForm) -> Result<Reading, Unreadable> {
    Err(Unreadable::because("Expressions cannot be read yet."))
}

/// The text that [`read`] reads back.
pub(crate) fn print(graph: &Graph) -> String {
    serde_json::to_string(graph).unwrap_or_default()
}
