//! One student's files to answers by problem id.

use std::path::Path;

use crate::answer::Raw;
use crate::input::decode;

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

/// Reads a sheet, or one student's folder. Fails only if `path` cannot be opened at all.
pub(crate) fn read_path(path: &Path, ids: &[&str]) -> Result<Submission, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(read_bytes(&path.file_name().unwrap_or_default().to_string_lossy(), &bytes, ids))
}

/// Reads one file that has no others beside it.
pub(crate) fn read_bytes(file_name: &str, bytes: &[u8], ids: &[&str]) -> Submission {
    let text = decode(bytes).text;
    let stem = file_name.split('.').next().unwrap_or_default();
    let mut submission = Submission { student: stem.to_owned(), ..Submission::default() };
    if let Ok(sheet) = toml::from_str::<Raw>(&text) {
        if let Some(student) = sheet["student"].as_str().filter(|name| !name.is_empty()) {
            submission.student = student.to_owned();
        }
        for (id, raw) in sheet["answers"].as_object().into_iter().flatten() {
            submission.answers.push((id.clone(), Given::Answer(raw.clone())));
        }
        return submission;
    }
    for line in text.lines() {
        match (line.split_once(':'), submission.answers.last_mut()) {
            (Some((id, rest)), _) if ids.contains(&id) => {
                submission.answers.push((id.to_owned(), Given::Answer(rest.trim().into())));
            }
            (_, Some((_, Given::Answer(Raw::String(answer))))) => {
                answer.push('\n');
                answer.push_str(line);
            }
            _ => {}
        }
    }
    submission
}
