//! What is kept of each submission once it is marked: little, since there may be very many.

use std::ops::Range;

use super::decisions::Code;
use super::intake::Account;
use crate::marking::Points;
use crate::submission::Note;

#[derive(Default)]
pub(super) struct Record {
    pub student: String,
    pub name: String,
    pub origin: String,
    pub account: Option<Account>,
    /// Whose variants were marked, if the bank has any.
    pub paper: Option<String>,
    pub in_roster: Option<usize>,
    pub in_gradebook: Vec<usize>,
    /// For each problem; `None` while it is pending.
    pub scores: Vec<Option<Points>>,
    /// What the student is told too.
    pub notes: Vec<Note>,
    /// What only the marker is told. Each needs review.
    pub flags: Vec<String>,
    pub is_late: bool,
    pub is_reviewed: bool,
    /// Another submission is from the same student. No review settles that, only a withdrawal.
    pub is_duplicate: bool,
    pub unread_checksum: u32,
    /// The files that it took from beside its own.
    pub borrowed: Vec<String>,
    /// By problem: the right answer on this student's paper, and their own where it is not that.
    pub right_answers: Vec<(usize, Code)>,
    pub wrong_answers: Vec<(usize, Code)>,
    /// The marker's comments, each after its problem's id.
    pub comments: Vec<String>,
    pub feedback_file: Option<String>,
    /// Where its problems' results wait for results.json.
    pub spooled: Range<u64>,
}

impl Record {
    /// Pending answers add nothing yet.
    pub fn score(&self) -> Points {
        self.scores.iter().flatten().copied().sum()
    }

    pub fn pending(&self) -> usize {
        self.scores.iter().filter(|score| score.is_none()).count()
    }

    /// All that a marker should look at, apart from single answers.
    pub fn remarks(&self) -> impl Iterator<Item = &str> {
        let notes = self.notes.iter().filter(|note| note.needs_review).map(|note| &note.message);
        notes.chain(&self.flags).map(String::as_str)
    }

    /// Changes with the remarks, so that a review does not cover later ones.
    pub fn remarks_code(&self) -> Code {
        let checksum = self.unread_checksum.to_string();
        Code::of(&self.remarks().chain([checksum.as_str()]).collect::<Vec<_>>())
    }

    pub fn has_open_remarks(&self) -> bool {
        self.is_duplicate || !self.is_reviewed && self.remarks().next().is_some()
    }

    pub fn needs_review(&self) -> bool {
        self.pending() > 0 || self.has_open_remarks()
    }
}
