//! Reference answers with their worked steps, as a document and as JSON.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::Map;

use super::paper::Answer;
use super::{Paper, Task};
use crate::answer::{Form, Raw, Value};
use crate::document::{Block, Document};
use crate::marking::{Assurance, Points};
use crate::render;

/// A longer answer is printed as one line of entries, without the heading rows of a table.
const LONGEST_TABLE: usize = 2_000;

#[derive(Serialize)]
pub(crate) struct Solutions<'a> {
    title: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    student: Option<&'a str>,
    problems: Vec<Solution<'a>>,
}

#[derive(Serialize)]
struct Solution<'a> {
    id: &'a str,
    kind: &'a str,
    points: Points,
    inputs: Map<String, Raw>,
    answer: Option<std::borrow::Cow<'a, Value>>,
    /// Why there is no answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    unsolved: Option<String>,
    #[serde(flatten)]
    assurance: Option<Assurance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<String>,
}

pub(crate) fn json(paper: &Paper, with_steps: bool) -> Solutions<'_> {
    let problems = paper.tasks().map(|task| solution(task, with_steps)).collect();
    Solutions { title: &paper.title, student: paper.student.as_deref(), problems }
}

fn solution(task: &Task, with_steps: bool) -> Solution<'_> {
    let answer = task.answer();
    Solution {
        id: &task.problem.id,
        kind: task.problem.kind.name,
        points: task.problem.points,
        inputs: task.instance.keys().to_map(),
        unsolved: answer.as_ref().err().cloned(),
        assurance: answer.as_ref().ok().and_then(|answer| assurance(task, answer.value())),
        question: with_steps.then(|| plain(&task.question())),
        steps: with_steps.then(|| plain(&task.steps())),
        answer: answer.ok().map(|answer| match answer {
            Answer::Solved(value) => std::borrow::Cow::Borrowed(value),
            Answer::Authors(value) => std::borrow::Cow::Owned(value),
        }),
    }
}

/// A document as text for JSON and for comments.
pub(super) fn plain(document: &Document) -> String {
    render::terminal(document, render::TerminalOptions { width: 96, colour: false })
        .trim_end()
        .to_owned()
}

/// Only proofs and splits, which are records, can have one.
fn assurance(task: &Task, answer: &Value) -> Option<Assurance> {
    let exercise = task.instance.exercise();
    matches!(answer, Value::Record(_) | Value::Text(_))
        .then(|| exercise.judge(answer, false)?.assurance)?
}

pub(crate) fn document(paper: &Paper, with_steps: bool) -> Document {
    let mut document = paper.document(if with_steps { "Worked solutions" } else { "Answers" });
    let mut by_question: BTreeMap<_, Printed> = BTreeMap::new();
    for task in paper.tasks() {
        let first_part = task.problem.lineage().last().map(|first| &first.id);
        let printed = by_question.entry(first_part).or_default();
        let mut body = Document::new();
        if !with_steps {
            body.append(task.shown_answer());
        } else if matches!(task.instance.form(), Form::Prose) {
            body.append(task.question()).heading("Model answer").append(task.shown_answer());
            body.append(task.steps());
        } else {
            body.append(task.question()).append(new_steps(task, printed));
            body.heading("Answer").append(task.shown_answer());
        }
        document.push(task.section(body));
    }
    document
}

/// The steps shown so far for the parts of one question, each with the id of its part.
type Printed<'a> = Vec<(&'a str, Vec<Block>)>;

/// The task's steps, with a reference in place of those that an earlier part has shown.
fn new_steps<'a>(task: &'a Task, printed: &mut Printed<'a>) -> Document {
    let (steps, mut document, mut last_source) = (task.steps(), Document::new(), None);
    for step in steps.blocks.chunk_by(|_, next| !matches!(next, Block::Heading(_))) {
        let source = printed.iter().find(|(id, earlier)| *id != task.problem.id && earlier == step);
        let source = source.map(|&(id, _)| id);
        match (source, &step[0]) {
            (Some(id), Block::Heading(heading)) => {
                if source != last_source {
                    document.paragraph(format!("Work as in {id}, from the step “{heading}”."));
                }
            }
            _ => {
                document.blocks.extend_from_slice(step);
                printed.push((&task.problem.id, step.to_vec()));
            }
        }
        last_source = source;
    }
    document
}

impl Task {
    pub fn steps(&self) -> Document {
        match self.answer() {
            Ok(Answer::Authors(answer)) => self.instance.exercise().steps_for(&answer),
            _ => self.instance.exercise().steps(),
        }
    }

    /// The right answer as a document, or why there is none.
    pub fn shown_answer(&self) -> Document {
        let mut document = Document::new();
        match self.answer().as_ref().map(Answer::value) {
            Ok(Value::Number(number)) => document.paragraph(number.to_string()),
            Ok(Value::List(entries))
                if entries.len() > LONGEST_TABLE && entries[0].as_number().is_some() =>
            {
                let entries: Vec<String> =
                    entries.iter().filter_map(Value::as_number).map(|n| n.to_string()).collect();
                document.verbatim(
                    entries.chunks(10).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n"),
                )
            }
            Ok(answer) => document.append(self.instance.form().show(answer)),
            Err(reason) => document.paragraph(format!("No answer was computed. {reason}")),
        };
        document
    }
}
