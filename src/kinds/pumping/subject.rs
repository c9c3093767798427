//! The language that a pumping problem is about: reading it from a bank, and stating it.

use serde_json::Map;

use super::reasons;
use crate::answer::automaton::{Expression, ranks_of, read_language};
use crate::answer::{ExpressionForm, Form, Raw, Value};
use crate::automata::{self, Regex};
use crate::document::{Document, code, joined};
use crate::formula::{Misread, Read};
use crate::kinds::{Key, KeyError, Keys};
use crate::marking::language::Wording;
use crate::pumping::notation::read_family;
use crate::pumping::{Condition, Family, Language, Name, Regular, Runs, Term, distinct};
use crate::spelling::suggestion;
use crate::strings::Alphabet;

pub(super) const ALPHABET: Key = Key::REQUIRED_ALPHABET;
pub(super) const LANGUAGE: Key = Key::data(
    "language",
    "the language",
    "{ pattern = \"a^i b^j\", where = \"i < j\" }, with strings = [\"w\"] for names that stand for \
     words; or any regular language",
);

/// A reason from a regular language runs its automata on the word, letter by letter.
const LONGEST_EXPLAINED: i128 = 1_000;

const FAMILY_KEYS: [&str; 3] = ["pattern", "where", "strings"];

pub(super) struct Subject {
    pub language: Language,
    pub alphabet: Alphabet,
    /// A regular language, as the bank states it.
    stated: Option<automata::Language>,
}

impl Subject {
    pub fn read(keys: &Keys) -> Result<Self, KeyError> {
        Self::of(keys.raw("language"), keys.alphabet())
    }

    pub fn of(raw: &Raw, alphabet: Alphabet) -> Result<Self, KeyError> {
        let fail = |message: String| KeyError::new("language", message);
        let is_family =
            |fields: &&Map<String, Raw>| FAMILY_KEYS.iter().any(|key| fields.contains_key(*key));
        if let Some(fields) = raw.as_object().filter(is_family) {
            let language =
                family(fields, alphabet.letters()).map_err(|misread| fail(misread.message))?.into();
            return Ok(Self { language, alphabet, stated: None });
        }
        let regular = read_language(raw, &form(&alphabet)).map_err(|message| {
            fail(format!(
                "{message} (a language with variables is written {{ pattern = \"a^i b^i\" }})"
            ))
        })?;
        let dfa = regular
            .dfa(alphabet.len())
            .map_err(|limit| fail(format!("`language` is past {limit}")))?;
        let language =
            Language { family: None, regular: vec![Regular::new(&dfa, alphabet.letters())] };
        Ok(Self { language, alphabet, stated: Some(regular) })
    }

    pub fn letters(&self) -> &[char] {
        self.alphabet.letters()
    }

    pub fn expression_form(&self) -> Form {
        Form::Expression(form(&self.alphabet))
    }

    pub fn expression(&self, regex: &Regex) -> Value {
        Value::Text(Expression::new(regex.clone(), &self.alphabet).to_string())
    }

    /// The intersection with a student's expression.
    pub fn restricted(&self, text: &str) -> Read<Language> {
        let expression = Expression::parse(text, &self.alphabet, true)
            .map_err(|fault| Misread { message: fault.reason, over_limit: fault.over_limit })?;
        let dfa = expression.regex.nfa(self.alphabet.len()).and_then(|nfa| nfa.minimal_dfa());
        let dfa = dfa.map_err(|limit| {
            Misread::limit(format!("The automaton for `restrict` is past {limit}"))
        })?;
        Ok(self.language.restricted(Regular::new(&dfa, self.letters())))
    }

    /// The usual name for the exponent is i, unless the language has an i of its own.
    pub fn exponent_name(&self) -> char {
        let family = self.language.family.as_ref();
        if family.is_some_and(|family| family.variables.contains(&Name::ascii(b'i'))) {
            'e'
        } else {
            'i'
        }
    }

    /// Why a word is in the language or not, as a clause.
    pub fn reason(&self, word: &Runs, is_member: bool) -> String {
        let stated =
            self.stated.as_ref().filter(|_| word.len() <= LONGEST_EXPLAINED).and_then(|regular| {
                let ranks = ranks_of(&reasons::spelt_out(word), &self.alphabet);
                Wording { alphabet: &self.alphabet }.reason(regular, &ranks)
            });
        match stated {
            Some(reason) => format!("it {reason}"),
            None if is_member => reasons::inside(&self.language, word),
            None => reasons::outside(&self.language, word),
        }
    }

    /// The language in a line, if it has a pattern.
    pub fn name(&self) -> Option<String> {
        self.language.family.as_ref().map(set)
    }

    pub fn definition(&self) -> Document {
        let mut definition = Document::new();
        if let Some(regular) = &self.stated {
            let wording = Wording { alphabet: &self.alphabet };
            let words = wording.language(regular);
            definition.paragraph(format!("Over the alphabet {}, L is {words}.", self.alphabet));
            definition.append(wording.automata(regular));
        }
        if let Some(family) = &self.language.family {
            let meanings = self.meanings(family);
            let where_ = if meanings.is_empty() {
                String::new()
            } else {
                format!(", where {}", meanings.join("; "))
            };
            definition.paragraph(format!(
                "L = {} over the alphabet {}{where_}.",
                set(family),
                self.alphabet
            ));
        }
        definition
    }

    fn meanings(&self, family: &Family) -> Vec<String> {
        let range = |names: Vec<String>, over: &str| match names.len() {
            0 => None,
            1 => Some(format!("{} ranges over {over}", names[0])),
            _ => Some(format!("{} range over {over}", joined(names, "and"))),
        };
        let words = distinct(family.pattern.images().iter().map(|image| code(image.name)));
        let text = format!("{} {}", family.pattern, family.condition);
        let counts = |part: &Term| matches!(part, Term::Count(_, Some(_)));
        let notes = [
            (text.contains("rev("), "rev reverses a word"),
            (text.contains("comp("), "comp exchanges the two letters"),
            (
                family.condition.terms().flat_map(Term::parts).any(counts),
                "count gives how often a letter occurs",
            ),
            (text.contains('%'), "% gives the remainder"),
        ];
        let numbers = range(family.variables.iter().map(code).collect(), "0, 1, 2, …");
        let notes = notes.into_iter().filter(|note| note.0).map(|note| note.1.to_owned());
        numbers.into_iter().chain(range(words, "all words")).chain(notes).collect()
    }
}

fn form(alphabet: &Alphabet) -> ExpressionForm {
    ExpressionForm { alphabet: alphabet.clone(), plus_is_union: true }
}

fn set(family: &Family) -> String {
    match &family.condition {
        Condition::All(parts) if parts.is_empty() => code(format!("{{ {} }}", family.pattern)),
        condition => code(format!("{{ {} : {condition} }}", family.pattern)),
    }
}

fn family(fields: &Map<String, Raw>, letters: &[char]) -> Read<Family> {
    if let Some(name) = fields.keys().find(|name| !FAMILY_KEYS.contains(&name.as_str())) {
        let advice = suggestion(name, FAMILY_KEYS);
        let advice =
            advice.unwrap_or_else(|| format!("its keys are {}", joined(FAMILY_KEYS, "and")));
        return Err(Misread::new(format!(
            "a language with a pattern has no key `{name}`; {advice}"
        )));
    }
    let text = |name: &str| {
        let not_text = || Misread::new(format!("`{name}` must be text in quotes"));
        fields.get(name).map(|value| value.as_str().ok_or_else(not_text)).transpose()
    };
    let pattern = text("pattern")?
        .ok_or_else(|| Misread::new("`language` needs a `pattern`, such as \"a^i b^j\""))?;
    let names = fields
        .get("strings")
        .map_or(&[][..], |raw| raw.as_array().map_or(std::slice::from_ref(raw), Vec::as_slice));
    let strings: Option<Vec<&str>> = names.iter().map(Raw::as_str).collect();
    let strings = strings
        .ok_or_else(|| Misread::new("`strings` must be a list of names, such as [\"w\"]"))?;
    read_family(pattern, text("where")?, &strings, letters)
}
