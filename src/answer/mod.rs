//! The answer forms: what an answer is, how to read it as people write it, and how to print it.

pub(crate) mod automaton;
mod form;
mod graph;
pub(crate) mod tree;
mod value;

pub(crate) use form::{
    AutomatonForm, ExpressionForm, Form, Grid, Header, Item, Part, Sequence, Set, TreeForm,
};
pub(crate) use graph::{Graph, GraphArc};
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

/// Whether nothing was written. An empty set is an answer, and is not blank.
pub(crate) fn is_blank(raw: &Raw) -> bool {
    raw.is_null() || raw.as_str().is_some_and(|text| text.trim().is_empty())
}

impl Item {
    /// One cell or member, as on paper.
    pub fn print(&self, value: &Value) -> String {
        value.to_raw().to_string()
    }
}

impl Form {
    pub fn read(&self, raw: &Raw) -> Result<Reading, Unreadable> {
        fn plain(raw: &Raw) -> Value {
            match raw {
                Raw::Bool(truth) => Value::Truth(*truth),
                Raw::String(word) => Value::word(word),
                Raw::Array(items) => Value::list(items.iter().map(plain)),
                Raw::Object(parts) => Value::record(parts.iter().map(|(k, v)| (&**k, plain(v)))),
                _ => raw.as_i64().map_or(Value::Blank, Value::Number),
            }
        }
        match (self, raw) {
            (Form::Automaton(form), _) => automaton::read(raw, form),
            (Form::Expression(form), _) => automaton::read_expression(raw, form),
            (Form::Tree(form), _) => tree::read(raw, form),
            (Form::Formula { .. } | Form::Prose, Raw::String(text)) => {
                Ok(Value::Text(text.clone()).into())
            }
            (_, Raw::String(text)) => {
                Ok(plain(serde_json::from_str(text).as_ref().unwrap_or(raw)).into())
            }
            _ => Ok(plain(raw).into()),
        }
    }

    /// The answer as on paper. [`Form::read`] reads it back.
    pub fn print(&self, value: &Value) -> String {
        match (self, value) {
            (Form::Tree(_), Value::Graph(graph)) => tree::print(graph),
            (_, Value::Graph(graph)) => automaton::print(graph),
            _ => value.to_raw().to_string(),
        }
    }

    /// How to write an answer, as a sentence with a made-up example.
    pub fn describe(&self) -> String {
        "Write the answer as on paper.".to_owned()
    }

    /// The answer as a table, a diagram or a line.
    pub fn show(&self, value: &Value) -> crate::document::Document {
        crate::document::Document::new().verbatim(self.print(value)).clone()
    }

    /// Empty boxes or space for the answer on a paper.
    pub fn blank(&self) -> crate::document::Document {
        crate::document::Document::new().push(crate::document::Block::Space(3)).clone()
    }
}
