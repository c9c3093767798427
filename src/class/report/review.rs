//! The list of what only a person can settle.

use maud::{Markup, html};

use super::super::decisions::{answer_stub, submission_stub};
use super::super::record::Record;
use super::super::summary::Summary;
use super::super::tally::{Counts, Group, Tally};
use super::{MOST_ROWS, rest_note, student_link, ticked};
use crate::bank::{Bank, Problem};
use crate::document::joined;
use crate::exam::Verdict;

pub(super) fn html(bank: &Bank, summary: &Summary, tally: &Tally) -> Markup {
    // Answers in an unread file are listed nowhere else, even once its remark is reviewed.
    let is_open =
        |it: &&Record| it.has_open_remarks() || it.pending() > 0 && it.remarks().next().is_some();
    let remarked: Vec<&Record> = summary.records.iter().filter(is_open).collect();
    html! {
        h2 #review { "To review" }
        @if summary.to_review().next().is_none() {
            p { "Nothing. Every mark is final." }
        } @else {
            p.soft { "Settle each in the decisions file, then grade again. Pending answers add nothing to a mark until then." }
        }
        @for record in remarked.iter().take(MOST_ROWS) { (submission(record, bank, tally)) }
        (rest_note(remarked.len(), MOST_ROWS))
        @for (problem, counts) in bank.problems.iter().zip(&tally.problems) { (answers(problem, counts)) }
    }
}

pub(super) fn stub(text: &str) -> Markup {
    html! { details { summary { "Entry for the decisions file" } pre.stub { (text) } } }
}

/// The answer may be in a file, so that there is no text to show and the submission's entry covers it.
fn is_unseen(group: &Group) -> bool {
    group.diagnosis == Some("unread-file")
}

fn submission(record: &Record, bank: &Bank, tally: &Tally) -> Markup {
    let (mut entries, mut pending) = (submission_stub(record), Vec::new());
    let problems = bank.problems.iter().zip(&tally.problems).zip(&record.scores);
    for ((problem, counts), _) in problems.filter(|(_, score)| score.is_none()) {
        pending.push(&problem.id);
        for group in counts.of_student(&record.student).filter(|group| is_unseen(group)) {
            entries += &format!("\n{}", answer_stub(problem, group.code, group.only_student()));
        }
    }
    html! {
        div.item {
            p { b { (student_link(record)) } " " code { (record.origin) } }
            @for remark in record.remarks() { p { (ticked(remark)) } }
            @if !pending.is_empty() { p.soft { "Pending: " (joined(pending, "and")) "." } }
            (stub(&entries))
        }
    }
}

fn answers(problem: &Problem, counts: &Counts) -> Markup {
    let mut groups = counts.groups();
    groups.retain(|group| group.pending.is_some());
    let shown = groups.iter().map(|group| group.count).sum();
    html! {
        @for group in groups.into_iter().filter(|group| !is_unseen(group)) {
            div.item {
                p { b { (problem.id) } " from " (group.who()) }
                p { (ticked(group.pending.as_deref().unwrap_or_default())) }
                @if !group.text.is_empty() { pre { (group.text) } }
                (stub(&answer_stub(problem, group.code, group.only_student())))
            }
        }
        (rest_note(counts.count(&[Verdict::Unreadable, Verdict::Manual]), shown))
    }
}
