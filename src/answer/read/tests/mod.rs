//! Each case is a text and what it must be read as, in the words of [`Form::print`].

mod laws;
mod lists;
mod parts;
mod tables;

use crate::answer::{Form, Grid, Header, Item, Part, Raw, Sequence, Set};
use crate::strings::Alphabet;

fn letters(alphabet: &str) -> Alphabet {
    Alphabet::new(alphabet.chars())
}

fn prefixes(pattern: &str) -> Vec<String> {
    (0..=pattern.len()).map(|length| pattern[..length].to_owned()).collect()
}

/// A table with an entry for each prefix of the word.
fn table(name: &'static str, word: &str) -> Form {
    let word_letters = std::iter::once(String::new()).chain(word.chars().map(String::from));
    let table = Sequence::of(name, Item::Number).header("length", 0..=word.len());
    table.header("letter", word_letters).first_is_fixed(true).into()
}

fn word_set(alphabet: &str) -> Form {
    Set::of("border", Item::Word(letters(alphabet))).into()
}

fn arcs(alphabet: &str, pattern: &str) -> Form {
    Set::of("arc", Item::Arc { alphabet: letters(alphabet), names: prefixes(pattern) }).into()
}

fn grid(alphabet: &str, pattern: &str) -> Form {
    Form::Grid(Grid {
        item: Item::State { names: prefixes(pattern) },
        rows: Header {
            label: "state",
            cells: (0..=pattern.len()).map(|q| q.to_string()).collect(),
        },
        columns: Header { label: "letter", cells: alphabet.chars().map(String::from).collect() },
    })
}

fn split(alphabet: &str) -> Form {
    Form::Record(["x", "y", "z"].map(|name| Part::new(name, Form::Word(letters(alphabet)))).into())
}

/// A text that starts with `json ` is data.
fn outcome(form: &Form, text: &str) -> Result<String, String> {
    let data = text.strip_prefix("json ").map(|json| serde_json::from_str(json).unwrap());
    let reading = form.read(&data.unwrap_or(Raw::from(text)));
    reading.map(|reading| form.print(&reading.value)).map_err(|error| error.reason)
}

/// Gathers what went wrong, so that one run shows every failing case.
#[derive(Default)]
struct Cases(Vec<String>);

impl Cases {
    fn read(&mut self, form: &Form, expected: &str, texts: &[&str]) -> &mut Self {
        for text in texts {
            let got = outcome(form, text);
            if got.as_deref() != Ok(expected) {
                self.0.push(format!("{text:?} gave {got:?}, not {expected:?}"));
            }
        }
        self
    }

    /// Each text is unreadable, for a reason that holds `reason`.
    fn refuse(&mut self, form: &Form, reason: &str, texts: &[&str]) -> &mut Self {
        for text in texts {
            let got = outcome(form, text);
            if !got.as_ref().is_err_and(|given| given.contains(reason)) {
                self.0.push(format!("{text:?} gave {got:?}, not a refusal with {reason:?}"));
            }
        }
        self
    }

    #[track_caller]
    fn finish(&self) {
        assert!(self.0.is_empty(), "\n{}", self.0.join("\n"));
    }
}
