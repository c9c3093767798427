//! The value of an answer, whoever gave it.

use serde::ser::{Serialize, Serializer};

use super::{Graph, Raw};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Value {
    /// A cell or a part that a student left empty or dashed.
    Blank,
    Number(i64),
    Truth(bool),
    /// A word over the problem's alphabet; it may be empty.
    Word(String),
    /// An expression, a formula or prose.
    Text(String),
    /// A sequence, a set, a tuple in a set, a grid or a row of one.
    List(Vec<Value>),
    Record(Vec<(String, Value)>),
    Graph(Box<Graph>),
}

impl Value {
    pub fn number(number: impl TryInto<i64>) -> Self {
        Value::Number(number.try_into().unwrap_or(i64::MAX))
    }

    pub fn word(word: impl ToString) -> Self {
        Value::Word(word.to_string())
    }

    pub fn list(items: impl IntoIterator<Item = Value>) -> Self {
        Value::List(items.into_iter().collect())
    }

    pub fn numbers(numbers: impl IntoIterator<Item = impl TryInto<i64>>) -> Self {
        Self::list(numbers.into_iter().map(Self::number))
    }

    pub fn words(words: impl IntoIterator<Item = impl ToString>) -> Self {
        Self::list(words.into_iter().map(Self::word))
    }

    pub fn record<'a>(parts: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Value::Record(parts.into_iter().map(|(name, value)| (name.to_owned(), value)).collect())
    }

    pub fn as_number(&self) -> Option<i64> {
        match self {
            Value::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// The number, if it could be a position, a length or a state.
    pub fn as_index(&self) -> Option<usize> {
        usize::try_from(self.as_number()?).ok()
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Value::Word(text) | Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn as_graph(&self) -> Option<&Graph> {
        match self {
            Value::Graph(graph) => Some(graph),
            _ => None,
        }
    }

    /// The items of a list; none for any other value.
    pub fn items(&self) -> &[Value] {
        match self {
            Value::List(items) => items,
            _ => &[],
        }
    }

    /// The items of a list, if all are numbers.
    pub fn as_numbers(&self) -> Option<Vec<i64>> {
        self.items().iter().map(Value::as_number).collect()
    }

    /// A record's part; blank if it has none of that name.
    pub fn part(&self, name: &str) -> &Value {
        let Value::Record(parts) = self else { return &Value::Blank };
        parts.iter().find(|(part, _)| part == name).map_or(&Value::Blank, |(_, value)| value)
    }

    /// The form in JSON and TOML. Read again, it gives the same value.
    pub fn to_raw(&self) -> Raw {
        serde_json::to_value(self).unwrap_or_default()
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Blank => serializer.serialize_str("-"),
            Value::Number(number) => serializer.serialize_i64(*number),
            Value::Truth(truth) => serializer.serialize_bool(*truth),
            Value::Word(text) | Value::Text(text) => serializer.serialize_str(text),
            Value::List(items) => serializer.collect_seq(items),
            Value::Record(parts) => serializer.collect_map(parts.iter().map(|(k, v)| (k, v))),
            Value::Graph(graph) => graph.serialize(serializer),
        }
    }
}
