//! The answer forms: what an answer is, how to read it as people write it, and how to print it.

pub(crate) mod automaton;
mod describe;
mod form;
mod graph;
mod print;
mod read;
mod show;
pub(crate) mod text;
pub(crate) mod tree;
mod value;

pub(crate) use form::{
    AutomatonForm, ExpressionForm, Form, Grid, Header, Item, Part, Sequence, Set, TreeForm,
};
pub(crate) use graph::{Graph, GraphArc};
pub(crate) use read::is_blank;
pub(crate) use value::Value;

/// Data as it stood in a file, before any form gave it a meaning.
pub(crate) type Raw = serde_json::Value;

/// An answer, understood.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reading {
    pub value: Value,
    /// What was assumed in order to read it, as sentences for the student.
    pub notes: Vec<String>,
}

impl From<Value> for Reading {
    fn from(value: Value) -> Self {
        Self { value, notes: Vec::new() }
    }
}

/// Why an answer could not be read, as a sentence that names the place. It never tells the answer.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unreadable {
    pub reason: String,
    /// The text may be fine but is past a limit, so a marker decides.
    pub over_limit: bool,
}

impl Unreadable {
    pub fn because(reason: impl Into<String>) -> Self {
        Self { reason: reason.into(), over_limit: false }
    }

    pub fn over_limit(reason: impl Into<String>) -> Self {
        Self { reason: reason.into(), over_limit: true }
    }
}
