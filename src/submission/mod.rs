//! One student's files to answers by problem id.

use crate::answer::Raw;

#[derive(Clone, Debug, Default)]
pub(crate) struct Submission {
    pub student: String,
    /// In the order written. An id is the bank's own wherever the reader recognised it.
    pub answers: Vec<(String, Given)>,
    pub notes: Vec<Note>,
    /// Some file could not be read (a PDF, a photo, a damaged file), so a problem with no answer
    /// waits for a marker and is not `missing`.
    pub has_unread_file: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Given {
    /// `{ file = ... }` has been replaced by that file's text.
    Answer(Raw),
    /// Something was written that cannot be taken as one answer: a file that is not there, or two
    /// different answers under one id.
    Unusable { written: String, reason: String },
}

/// Something that the student or the marker should know about how a submission was read.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    pub message: String,
    pub needs_review: bool,
}
