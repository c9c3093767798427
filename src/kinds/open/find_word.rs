//! Finding a word on which some other kind of problem has a given answer.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::measure::{Measure, Measured, Search};
use crate::answer::{Form, Value};
use crate::document::{Document, Mark, Text, code, counted, shown};
use crate::kinds::{Built, Exercise, Key, KeyError, Keys, Kind};
use crate::marking::{AnswerKey, Finding, Judgement, Solved};
use crate::strings::Alphabet;

const LONGEST_WORD: i64 = 200;
const LARGEST_TARGET: i64 = 1_000_000_000;

pub(super) static KIND: Kind = Kind {
    name: "find-word",
    aliases: &[],
    summary: "any word of a given length whose measure meets a target",
    definition: "The measure of a word is the answer to another kind of problem on that word: a \
        number, or the size of a set. Any word of the given length whose measure meets the target \
        is right.",
    keys: &[
        Key::REQUIRED_ALPHABET,
        Key::number("length", "the length of the word", 1, LONGEST_WORD),
        Key::data(
            "measure",
            "the problem that measures a word",
            "a problem with no word, such as { kind = \"sma-arcs\" }; `part` picks one \
             part of a record",
        ),
        Key::number("equals", "the value that the measure must have", 0, LARGEST_TARGET).optional(),
        Key::number("at-least", "the least value that it may have", 0, LARGEST_TARGET).optional(),
        Key::number("at-most", "the greatest value that it may have", 0, LARGEST_TARGET).optional(),
    ],
    example: r#"alphabet = "ab"
length = 10
measure = { kind = "distinct-substrings" }
at-least = 42"#,
    mistakes: &[],
    builds_on: &[],
    draw: None,
    build,
};

struct FindWord {
    alphabet: Alphabet,
    length: usize,
    measure: Measure,
    target: RangeInclusive<i64>,
    /// Some word of the right length, on which the measure is known to work.
    sample: String,
    /// What the measure counts, if it is the size of a set.
    noun: Option<&'static str>,
    search: OnceLock<Search>,
}

fn build(keys: &Keys) -> Built {
    let target = match ["equals", "at-least", "at-most"].map(|name| keys.number(name)) {
        [Some(value), None, None] => value..=value,
        [None, least, most] if least.or(most).is_some() => {
            least.unwrap_or(i64::MIN)..=most.unwrap_or(i64::MAX)
        }
        _ => {
            let message = "find-word needs a target: either `equals`, or one or both of \
                `at-least` and `at-most`";
            return Err(KeyError::new("equals", message).into());
        }
    };
    if target.is_empty() {
        return Err(KeyError::new("at-most", "`at-most` is less than `at-least`; swap them").into());
    }
    let (alphabet, length) = (keys.alphabet(), keys.count("length"));
    let fail = |message: String| KeyError::new("measure", message);
    let measure = Measure::read(keys.raw("measure"), keys.text("alphabet")).map_err(fail)?;
    let sample: String = alphabet.letters().iter().cycle().take(length).collect();
    let noun =
        measure.of(&sample).map_err(|message| fail(format!("in `measure`: {message}")))?.noun;
    Ok(Box::new(FindWord {
        alphabet,
        length,
        measure,
        target,
        sample,
        noun,
        search: OnceLock::new(),
    }))
}

impl FindWord {
    fn goal(&self) -> String {
        match (*self.target.start(), *self.target.end()) {
            (least, most) if least == most => format!("exactly {least}"),
            (least, i64::MAX) => format!("at least {least}"),
            (i64::MIN, most) => format!("at most {most}"),
            (least, most) => format!("from {least} to {most}"),
        }
    }

    /// "has 4 arcs", "is 17".
    fn outcome(&self, size: i64) -> String {
        self.noun
            .map_or_else(|| format!("is {size}"), |noun| format!("has {}", counted(size, noun)))
    }

    fn shown_answer(word: &str, measured: &Measured) -> Document {
        let mut shown_answer = Document::new();
        if !matches!(measured.answer, Value::Number(_)) {
            shown_answer.paragraph(format!("The answer for {}:", shown(word)));
            shown_answer.append(measured.exercise.form().show(&measured.answer));
        }
        shown_answer
    }
}

impl AnswerKey for FindWord {
    fn form(&self) -> Form {
        Form::Word(self.alphabet.clone())
    }

    fn solve(&self) -> Solved {
        match self
            .search
            .get_or_init(|| self.measure.search(self.alphabet.letters(), self.length, &self.target))
        {
            Search::Found(word) => Ok(Value::word(word)),
            Search::Impossible => Err(format!(
                "No word of length {} has a measure of {}: all were tried. Change the \
                 target or the length.",
                self.length,
                self.goal()
            )),
            Search::GaveUp(tried) => Err(format!(
                "No such word was found within the limit of {tried} tries. If you know one, give \
                 it as `expected`; it is checked and then serves as the model answer."
            )),
        }
    }

    fn judge(&self, given: &Value, explain: bool) -> Option<Judgement> {
        let word = given.as_str().unwrap_or_default();
        let wrong =
            |code, message: String| Judgement::wrong(Finding::open(code, Mark::Wrong, message));
        let length = match self.alphabet.word(word.chars()) {
            Ok(word) => word.len(),
            Err(letter) => {
                return Some(wrong(
                    "foreign-letter",
                    format!("{} is not in the alphabet {}.", code(letter), self.alphabet),
                ));
            }
        };
        if length != self.length {
            return Some(wrong(
                "wrong-length",
                format!(
                    "Your word has {}, but it must have {}.",
                    counted(length, "letter"),
                    self.length
                ),
            ));
        }
        Some(match self.measure.of(word) {
            Err(reason) => Judgement::manual(
                "no-reference",
                format!("The word could not be measured: {reason}"),
            ),
            Ok(measured) if self.target.contains(&measured.size) => Judgement::right(),
            Ok(measured) => {
                let message = format!(
                    "For {} the answer {}, but the target is {}.",
                    shown(word),
                    self.outcome(measured.size),
                    self.goal()
                );
                let mut judgement = wrong("target-missed", message);
                if explain {
                    judgement.comparison = Self::shown_answer(word, &measured);
                    let example = self.solve().ok().and_then(|example| example.as_str().map(shown));
                    let example = example.map(|word| format!("One word that meets it is {word}."));
                    judgement.findings.extend(
                        example.map(|message| Finding::revealing("example", Mark::None, message)),
                    );
                }
                judgement
            }
        })
    }
}

impl Exercise for FindWord {
    fn title(&self) -> Text {
        format!("Find a word of length {}", self.length).into()
    }

    fn question(&self) -> Text {
        "Find a word that meets the target below. Any one will do.".into()
    }

    fn given(&self) -> Document {
        let target = match self.noun {
            Some(noun) => format!("the number of {} in the answer", counted("", noun).trim_start()),
            None => "the answer".to_owned(),
        };
        let mut given = Document::new();
        given.paragraph(format!(
            "Your word {} must have {} from {}, and {target} to this question must be {}:",
            code("w"),
            counted(self.length, "letter"),
            self.alphabet,
            self.goal()
        ));
        given.note(Mark::None, self.measure.question(&self.sample, "w"));
        given
    }

    fn steps(&self) -> Document {
        self.solve().map(|answer| self.steps_for(&answer)).unwrap_or_default()
    }

    fn steps_for(&self, answer: &Value) -> Document {
        let (word, mut steps) = (answer.as_str().unwrap_or_default(), Document::new());
        let Ok(measured) = self.measure.of(word) else { return steps };
        steps.heading("Choose a word").paragraph(format!(
            "A search finds {}; other words may do as well. The steps below measure it.",
            shown(word)
        ));
        steps
            .append(measured.exercise.steps())
            .heading("Compare with the target")
            .append(Self::shown_answer(word, &measured));
        steps.paragraph(format!(
            "The answer {}, and the target is {}.",
            self.outcome(measured.size),
            self.goal()
        ));
        steps
    }
}
