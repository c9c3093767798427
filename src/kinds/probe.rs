//! Questions that tests put to one exercise, with JSON for keys and answers.

use crate::answer::{Raw, Value};
use crate::kinds::{Earlier, Exercise, Keys, find};
use crate::marking::{Fault, FollowOn};

pub(super) struct Probe {
    keys: Keys,
    exercise: Box<dyn Exercise>,
}

fn keys(kind: &str, given: &Raw) -> Keys {
    Keys::new(find(kind).unwrap(), given.as_object().unwrap().clone()).unwrap()
}

fn value(raw: &Raw) -> Value {
    match raw {
        Raw::Null => Value::Blank,
        Raw::Bool(truth) => Value::Truth(*truth),
        Raw::Number(number) => Value::Number(number.as_i64().unwrap()),
        Raw::String(word) => Value::word(word),
        Raw::Array(items) => Value::list(items.iter().map(value)),
        Raw::Object(parts) => Value::record(parts.iter().map(|(k, v)| (k.as_str(), value(v)))),
    }
}

impl Probe {
    pub fn new(kind: &str, given: Raw) -> Self {
        let keys = keys(kind, &given);
        Self { exercise: keys.build().unwrap(), keys }
    }

    /// The first complaint about keys that have their types but make no exercise.
    pub fn refusal(kind: &str, given: Raw) -> String {
        keys(kind, &given).build().err().unwrap().remove(0).message
    }

    pub fn answer(&self) -> Raw {
        self.exercise.solve().unwrap().to_raw()
    }

    /// The code of the first known mistake that gives this answer.
    pub fn mistake(&self, given: Raw) -> &'static str {
        assert_ne!(given, self.answer());
        let mistakes = self.exercise.mistakes();
        mistakes.iter().find(|(_, answer)| answer.to_raw() == given).map_or("", |(m, _)| m.code)
    }

    pub fn is_other_convention(&self, given: Raw) -> bool {
        self.exercise.other_conventions().iter().any(|other| other.answer.to_raw() == given)
    }

    pub fn carry(&self, part: &str, earlier: Raw) -> Raw {
        self.exercise.carry(part, value(&earlier).items()).map_or(Raw::Null, |v| v.to_raw())
    }

    /// The explanation of a wrong entry.
    pub fn on_cell(&self, part: &str, index: usize, given: Raw) -> String {
        self.exercise.explain(part, Fault::Cell { index, given: &value(&given) }).unwrap().plain()
    }

    /// The explanation of a wrong number, word or yes/no.
    pub fn on_whole(&self, part: &str, given: Raw) -> String {
        self.exercise.explain(part, Fault::Whole { given: &value(&given) }).unwrap().plain()
    }

    /// The explanation of a member that does not belong.
    pub fn on_extra(&self, part: &str, member: Raw) -> String {
        self.exercise.explain(part, Fault::Extra(&value(&member))).unwrap().plain()
    }

    /// The share that an answer earns where the kind judges it itself.
    pub fn own_credit(&self, given: Raw) -> Option<f64> {
        self.exercise.judge(&value(&given), true).map(|judgement| judgement.credit)
    }

    /// The answer that follows from `answer` to the problem `before`.
    pub fn after(&self, before: &Probe, answer: Raw) -> Raw {
        self.after_value(before, &value(&answer))
    }

    pub fn after_value(&self, before: &Probe, answer: &Value) -> Raw {
        assert!(self.keys.kind().builds_on.contains(&before.keys.kind().name));
        match self.exercise.follow(Earlier { keys: &before.keys, answer }) {
            Some(FollowOn::Answer(answer)) => answer.to_raw(),
            _ => Raw::Null,
        }
    }
}
