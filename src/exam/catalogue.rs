//! The reference of kinds, made from the registry.

use serde_json::{Value as Json, json};

use super::{Paper, Task};
use crate::bank::Bank;
use crate::document::{Block, Document, Mark, Section, Table, code, joined};
use crate::kinds::{self, Key, KeyType, Kind, Need, PROBLEM_KEYS, TOPICS};

pub(crate) fn list() -> Document {
    let mut document = Document::new();
    for topic in TOPICS {
        let mut table = Table::columns(["kind", "asks for"]);
        for kind in topic.kinds {
            table.row([code(kind.name), kind.summary.to_owned()]);
        }
        document.heading(topic.name).table(table);
    }
    document
}

/// The list, and then every kind's page.
pub(crate) fn reference() -> Document {
    let mut document = Document::titled("The kinds of problem");
    document.paragraph(format!(
        "This page is the output of {}. Besides the keys listed here, every problem takes {}.",
        code("stringmark kinds --all"),
        joined(PROBLEM_KEYS.iter().map(code), "and")
    ));
    document.append(list()).blocks.extend(kinds::all().map(page));
    document
}

/// The kind's example, as it would stand in a bank.
pub(crate) fn example_text(kind: &Kind) -> String {
    format!("[[problem]]\nid = \"q1\"\nkind = \"{}\"\n{}\n", kind.name, kind.example.trim())
}

pub(crate) fn example(kind: &Kind) -> Option<Task> {
    let bank = Bank::parse("example.toml", &example_text(kind)).ok()?;
    Paper::new(&bank, None).ok()?.all.pop()
}

pub(crate) fn page(kind: &Kind) -> Block {
    let mut body = Document::new();
    body.paragraph(kind.definition);
    if !kind.aliases.is_empty() {
        body.paragraph(format!("Also called {}.", joined(kind.aliases.iter().map(code), "and")));
    }
    let mut keys = Table::columns(["key", "takes", "default", "meaning"]);
    for key in kind.keys {
        let absent = if key.need == Need::Required { "required" } else { "" };
        keys.row([
            code(key.name),
            takes(key),
            key.default().map_or(absent.to_owned(), code),
            key.doc.to_owned(),
        ]);
    }
    body.table(keys);
    for key in kind.keys {
        for (value, meaning, is_convention) in values(key) {
            let what = if is_convention { " (a convention)" } else { "" };
            body.note(
                Mark::None,
                format!("{}{what}: {meaning}.", code(format!("{} = {value}", key.name))),
            );
        }
    }
    if !kind.builds_on.is_empty() {
        body.paragraph(format!(
            "It can build on {}.",
            joined(kind.builds_on.iter().map(code), "or")
        ));
    }
    body.heading("Example").verbatim(example_text(kind).trim_end());
    if let Some(task) = example(kind) {
        let form = task.instance.form();
        body.paragraph(form.describe());
        if let Ok(answer) = task.answer() {
            body.paragraph("A right answer to this example:")
                .verbatim(form.print(answer.value()).trim_end());
        }
    }
    if !kind.mistakes.is_empty() {
        body.heading("Known mistakes");
        for mistake in kind.mistakes {
            body.note(Mark::None, format!("{}: {}", code(mistake.code), mistake.lesson));
        }
    }
    Block::Section(Section { heading: kind.name.into(), body, ..Section::default() })
}

pub(crate) fn json(kind: &Kind) -> Json {
    let key = |key: &Key| {
        let values = values(key).into_iter();
        let values = values.map(|(value, meaning, convention)| json!({"value": value, "meaning": meaning, "convention": convention}));
        json!({
            "name": key.name,
            "takes": takes(key),
            "required": key.need == Need::Required,
            "default": key.default(),
            "meaning": key.doc,
            "values": values.collect::<Json>(),
        })
    };
    json!({
        "name": kind.name,
        "aliases": kind.aliases,
        "topic": TOPICS.iter().find(|topic| topic.kinds.iter().any(|other| other.name == kind.name)).map(|topic| topic.name),
        "summary": kind.summary,
        "definition": kind.definition,
        "keys": kind.keys.iter().map(key).collect::<Json>(),
        "builds_on": kind.builds_on,
        "varies": kind.draw.is_some(),
        "example": example_text(kind),
        "mistakes": kind.mistakes.iter().map(|known| json!({"code": known.code, "lesson": known.lesson})).collect::<Json>(),
    })
}

fn takes(key: &Key) -> String {
    match key.takes {
        KeyType::Word { longest } => format!("a word of up to {longest} letters"),
        KeyType::Words { longest, .. } => {
            format!("a list of words, up to {longest} letters in all")
        }
        KeyType::Alphabet => "letters".to_owned(),
        KeyType::Choice(choices) => joined(choices.iter().map(|choice| choice.name), "or"),
        KeyType::Flag { .. } => "true or false".to_owned(),
        KeyType::IndexBase => "0 or 1".to_owned(),
        KeyType::Number { least, most: i64::MAX, .. } => format!("a number from {least}"),
        KeyType::Number { least, most, .. } => format!("a number from {least} to {most}"),
        KeyType::Text => "text".to_owned(),
        KeyType::Data { shape } => shape.to_owned(),
    }
}

/// Each named value, what it means, and whether it is a convention.
fn values(key: &Key) -> Vec<(Json, &'static str, bool)> {
    match key.takes {
        KeyType::Choice(choices) => choices
            .iter()
            .map(|choice| (choice.name.into(), choice.meaning, choice.is_convention))
            .collect(),
        KeyType::Flag { conventions: Some([no, yes]), .. } => {
            vec![(false.into(), no, true), (true.into(), yes, true)]
        }
        _ => Vec::new(),
    }
}
