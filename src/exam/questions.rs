//! The question paper, as a document and as JSON. It holds nothing of the answers.

use serde_json::{Value as Json, json};

use super::{Paper, template};
use crate::document::{Document, counted};

/// `name` is the student's, if it is known.
pub(crate) fn document(paper: &Paper, name: &str) -> Document {
    let mut document = Document::new();
    document.title = Some(if paper.title.is_empty() { "Questions" } else { &paper.title }.into());
    let or_blank = |known: &str, width: usize| match known {
        "" => "_".repeat(width),
        known => known.to_owned(),
    };
    let id = paper.student.as_deref().unwrap_or_default();
    document.paragraph(format!("Name: {}    Student id: {}", or_blank(name, 32), or_blank(id, 16)));
    document.paragraph(format!("This paper is worth {}.", counted(paper.total(), "mark")));
    for task in paper.tasks() {
        let mut body = task.question();
        body.append(task.instance.form().blank());
        document.push(task.section(body));
    }
    document
}

pub(crate) fn json(paper: &Paper) -> Json {
    let problems: Json = paper.tasks().map(template::question_json).collect();
    json!({
        "title": paper.title,
        "student": paper.student,
        "max_score": paper.total(),
        "problems": problems,
    })
}
