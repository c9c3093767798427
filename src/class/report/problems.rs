//! How the class did on each problem, and what went wrong most often.

use maud::{Markup, html};

use super::super::decisions::answer_stub;
use super::super::summary::{Summary, mean};
use super::super::tally::{Counts, Group, Tally};
use super::review::stub;
use super::{rest_note, ticked};
use crate::bank::{Bank, Problem};
use crate::exam::Verdict;

const DIAGNOSES: usize = 5;

/// How many groups of wrong answers are in view, and how many there are with those folded away.
const OPEN_GROUPS: usize = 5;
const GROUPS: usize = 100;

const COLUMNS: [(&str, &[Verdict]); 5] = [
    ("Correct", &[Verdict::Correct]),
    ("Partial", &[Verdict::Partial]),
    ("Wrong", &[Verdict::Wrong]),
    ("Missing", &[Verdict::Missing]),
    ("Pending", &[Verdict::Unreadable, Verdict::Manual]),
];

pub(super) fn html(bank: &Bank, summary: &Summary, tally: &Tally) -> Markup {
    let all = || bank.problems.iter().zip(&tally.problems).enumerate();
    html! {
        h2 #problems { "Problems" }
        table {
            tr { th { "Problem" } th.n { "Mean" } th {} @for (heading, _) in COLUMNS { th.n { (heading) } } }
            @for (index, (problem, counts)) in all() {
                @let mean = mean(summary.records.iter().filter_map(|record| record.scores[index]));
                tr {
                    td { a href={ "#problem-" (index) } { (problem.id) } " " (title(problem)) }
                    td.n { (mean.map_or("pending".to_owned(), |it| it.to_string())) " / " (problem.points) }
                    td { @if let Some(mean) = mean { meter value=(mean) max=(problem.points) {} } }
                    @for (_, verdicts) in COLUMNS { td.n { (counts.count(verdicts)) } }
                }
            }
        }
        @for (index, (problem, counts)) in all() {
            h3 id={ "problem-" (index) } { (problem.id) " · " (title(problem)) }
            (mistakes(problem, counts))
        }
    }
}

fn title(problem: &Problem) -> String {
    match problem.is_varied() {
        true => format!("{}, varied", problem.kind.name),
        false => problem.sample.exercise().title().plain(),
    }
}

fn mistakes(problem: &Problem, counts: &Counts) -> Markup {
    let diagnoses = counts.diagnoses();
    let mut groups = counts.groups();
    groups.retain(|group| group.pending.is_none());
    groups.truncate(GROUPS);
    let (open, folded) = groups.split_at(groups.len().min(OPEN_GROUPS));
    let shown = groups.iter().map(|group| group.count).sum();
    html! {
        @if !diagnoses.is_empty() {
            table.wide {
                tr { th.count { "Students" } th { "Diagnosis, as one of them was told" } }
                @for (code, count, message) in diagnoses.into_iter().take(DIAGNOSES) {
                    tr { td.count { (count) } td { code { (code) } " " (ticked(message)) } }
                }
            }
        }
        @if open.is_empty() { p.soft { "No wrong answers." } } @else { (answers(problem, open)) }
        @if !folded.is_empty() { details { summary { "Rarer wrong answers" } (answers(problem, folded)) } }
        (rest_note(counts.count(&[Verdict::Partial, Verdict::Wrong]), shown))
    }
}

fn answers(problem: &Problem, groups: &[&Group]) -> Markup {
    html! {
        table.wide {
            tr { th.count { "Students" } th { "Wrong answer" } th.n { "Mark" } }
            @for group in groups {
                tr {
                    td.count { (group.count) }
                    td {
                        pre { (group.text) }
                        div.soft { (group.who()) @if let Some(code) = group.diagnosis { " · " (code) } }
                        (stub(&answer_stub(problem, group.code, None)))
                    }
                    td.n { (group.score) }
                }
            }
        }
    }
}
