//! The first decisions file, and the entries that a marker copies into it later.

use std::io::{ErrorKind, Write};
use std::path::Path;

use super::super::record::Record;
use super::super::tally::{Group, Tally};
use super::{Code, VERSION};
use crate::bank::{Bank, Problem};
use crate::exam::template::quoted;
use crate::render::terminal_safe;

const INTRODUCTION: &str = r##"# The marker's decisions. stringmark reads this file on every run, and never changes it.
# Remove the # before a line to use it, then grade again. report.html has more entries to copy.
#
# [[decision]]
# problem = "q1"
# student = "s01"          one student; leave it out to decide for all who gave this answer
# answer = "0123456789ab"  the answer's code in report.html; optional with `student`
# score = 2.5              or rubric = ["item"], the faults of a written answer; [] for none
# read-as = "0 0 1 2"      or what the student meant, to be marked in the usual way
# comment = "Shown to the student."
#
# [[submission]]
# file = "s01.pdf"         as report.html names it
# reviewed = true          its remarks are dealt with
# student = "s01"          whose it really is
# paper = "s01"            whose variants it answers
# withdrawn = true         leave it out, as for the earlier of two
"##;

/// How much of an answer is quoted above its entry.
const QUOTED_LINES: usize = 40;

fn comment(text: &str) -> String {
    terminal_safe(text).lines().map(|line| format!("# {line}\n")).collect()
}

/// An entry that decides nothing until the marker fills it in.
pub(in crate::class) fn answer_stub(
    problem: &Problem,
    code: Code,
    student: Option<&str>,
) -> String {
    let student = student.map(|id| format!("student = {}\n", quoted(id))).unwrap_or_default();
    let mut stub =
        format!("[[decision]]\nproblem = {}\n{student}answer = \"{code}\"\n", quoted(&problem.id));
    stub += &match problem.sample.exercise().rubric() {
        Some([]) => String::new(),
        Some(items) => {
            let items = items
                .iter()
                .map(|it| format!("    {} (-{}%): {}", quoted(&it.id), it.deduct, it.text));
            comment(&format!("rubric = []\n{}", items.collect::<Vec<_>>().join("\n")))
        }
        None => comment("read-as = \"\""),
    };
    stub + &comment(&format!("score = {}\ncomment = \"\"", problem.points))
}

pub(in crate::class) fn submission_stub(record: &Record) -> String {
    let key = if record.is_duplicate { "withdrawn" } else { "reviewed" };
    let (file, code) = (quoted(&record.origin), record.remarks_code());
    format!("[[submission]]\nfile = {file}\nremarks = \"{code}\"\n# {key} = true\n")
}

/// Writes the file with an entry for all that waits, unless there is such a file.
pub(in crate::class) fn start(
    path: &Path,
    bank: &Bank,
    records: &[Record],
    tally: &Tally,
) -> Result<(), String> {
    if path.symlink_metadata().is_ok() {
        return Ok(());
    }
    let mut text = format!("{INTRODUCTION}\nversion = {VERSION}\n");
    for record in records.iter().filter(|record| record.has_open_remarks()) {
        let remarks: Vec<&str> = record.remarks().collect();
        text += &format!(
            "\n{}{}",
            comment(&format!("{}: {}", record.student, remarks.join("\n"))),
            submission_stub(record)
        );
    }
    for (problem, counts) in bank.problems.iter().zip(&tally.problems) {
        for group in counts.groups().into_iter().filter(|group| group.pending.is_some()) {
            let Group { code, pending, text: answer, .. } = group;
            let lines: String =
                answer.lines().take(QUOTED_LINES).map(|line| format!("\n  | {line}")).collect();
            let about = format!(
                "{}, {}: {}{lines}",
                problem.id,
                group.who(),
                pending.as_deref().unwrap_or_default()
            );
            text += &format!(
                "\n{}{}",
                comment(&about),
                answer_stub(problem, *code, group.only_student())
            );
        }
    }
    match std::fs::File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes())) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => {
            Err(format!("cannot write {}: {error}", path.display()))
        }
        _ => Ok(()),
    }
}
