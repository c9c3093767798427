//! The answers in one file, whichever way it is written.

use super::label::is_student_key;
use super::{Ids, Note, rescue, text_sheet, toml_sheet};
use crate::answer::Raw;

/// A longer `student` is no id, in characters.
const LONGEST_STUDENT: usize = 200;

#[derive(Default)]
pub(super) struct Sheet {
    pub student: Option<String>,
    pub answers: Vec<(String, Raw)>,
    pub notes: Vec<Note>,
    /// The text above the first id.
    pub unlabelled: String,
}

impl Sheet {
    /// The text decides how it is read, and the name only where the text leaves a doubt.
    pub fn read(name: &str, text: &str, ids: &Ids) -> Self {
        let is_heading = |line: &str| line.trim().eq_ignore_ascii_case("[answers]");
        let means_toml = || name.to_lowercase().contains(".toml") || text.lines().any(is_heading);
        let as_toml = match toml_sheet::read(text, ids) {
            Ok(sheet) if sheet.known(ids) > 0 || means_toml() && !sheet.answers.is_empty() => {
                return sheet;
            }
            Err(line) if means_toml() => rescue::read(text, line, ids),
            _ => Sheet::default(),
        };
        let text = &text.chars().map(narrow).collect::<String>();
        let as_text = text_sheet::read(turned(text, ids).as_ref().unwrap_or(text), ids);
        // A template's comments name every problem, and are no answers.
        let is_toml = as_toml.known(ids) > 0 && text.lines().any(is_heading);
        if is_toml || as_toml.known(ids) >= as_text.known(ids).max(1) { as_toml } else { as_text }
    }

    /// How many of its answers are to the bank's problems.
    pub fn known(&self, ids: &Ids) -> usize {
        self.answers.iter().filter(|(id, _)| ids.index_of(id).is_some()).count()
    }

    pub fn claim(&mut self, student: &str) {
        let student = student.trim();
        if self.student.is_none() && (1..=LONGEST_STUDENT).contains(&student.chars().count()) {
            self.student = Some(student.to_owned());
        }
    }

    pub fn remark(&mut self, message: impl Into<String>) {
        self.notes.push(Note { message: message.into(), needs_review: false });
    }

    pub fn doubt(&mut self, message: String) {
        self.notes.push(Note { message, needs_review: true });
    }
}

/// An East Asian keyboard types a wide form of each ASCII character.
fn narrow(letter: char) -> char {
    match letter {
        '！'..='～' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        _ => letter,
    }
}

/// A sheet that is only a row of ids above a row of answers, with a line for each answer instead.
fn turned(text: &str, ids: &Ids) -> Option<String> {
    fn cells(line: &str) -> impl Iterator<Item = &str> {
        line.trim_end_matches(' ').trim_matches('|').split(['|', '\t']).map(str::trim)
    }
    let mut rows = text.lines().filter(|line| line.contains(char::is_alphanumeric));
    let (Some(top), Some(bottom), None) = (rows.next(), rows.next(), rows.next()) else {
        return None;
    };
    let is_id = |cell: &&str| cell.starts_with(char::is_alphabetic) && ids.index_of(cell).is_some();
    (cells(top).filter(is_id).count() > 1 && !cells(bottom).any(|cell| is_id(&cell))).then(|| {
        let pairs = cells(top).zip(cells(bottom)).filter(|(id, _)| is_id(id) || is_student_key(id));
        pairs.map(|(id, answer)| format!("{id}: {answer}\n")).collect()
    })
}
