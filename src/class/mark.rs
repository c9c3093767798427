//! Marking one entry. Nothing here depends on another entry, so any thread may do it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::decisions::{Applied, Case, Code, Codes, Decisions};
use super::identity::{Certainty, Identity, Lists};
use super::intake::{Entry, Intake};
use super::record::Record;
use crate::bank::Bank;
use crate::exam::{Detail, Paper, Report, Verdict};
use crate::submission::{Gathered, Given, Ids, Note, Submission};

/// An answer that earns more than this share shows that the student had this very paper.
const NEARLY_RIGHT: f64 = 0.7;

pub(super) struct Marker<'a> {
    pub bank: &'a Bank,
    pub ids: &'a Ids,
    /// The paper for all, or the sample if the bank has variants.
    pub common: &'a Paper,
    pub intake: &'a Intake,
    pub lists: Lists<'a>,
    pub decisions: &'a Decisions,
    pub detail: Detail,
}

pub(super) struct Marked {
    pub record: Record,
    pub report: Report,
    /// For each problem, unless only marks are wanted.
    pub codes: Vec<Codes>,
    pub applied: Vec<Applied>,
}

/// The code of each right answer that would tell this paper from others.
pub(super) fn right_answers(paper: &Paper) -> Vec<(usize, Code)> {
    let tasks = paper.tasks().enumerate();
    tasks.filter_map(|(index, task)| Some((index, Code::of(&[&task.fingerprint()?])))).collect()
}

impl Marker<'_> {
    /// With `sheets_only`, a loose file that is no sheet is left for later.
    pub fn mark(&self, entry: &Entry, sheets_only: bool) -> Option<Marked> {
        let attempt = || {
            let gathered = self.intake.open(entry, self.ids);
            let waits = sheets_only && !gathered.has_sheet && self.intake.is_single_file(entry);
            (!waits).then(|| self.mark_gathered(entry, gathered))
        };
        // A fault of ours on one submission must not cost the rest of the class their marks.
        catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
            let message =
                "stringmark failed on this submission, so a marker must look at it.".to_owned();
            let notes = vec![Note { message, needs_review: true }];
            let submission = Submission { notes, has_unread_file: true, ..Submission::default() };
            Some(self.mark_gathered(entry, Gathered { submission, ..Gathered::default() }))
        })
    }

    fn mark_gathered(&self, entry: &Entry, gathered: Gathered) -> Marked {
        let Gathered { mut submission, borrowed, unread_checksum, .. } = gathered;
        let mut identity =
            self.lists.identify(entry, &submission.student, self.decisions.ruling(&entry.origin));
        let claimed = std::mem::replace(&mut submission.student, identity.student.clone());
        if entry.account.is_some()
            && !claimed.is_empty()
            && !identity.aliases.contains(&claimed.to_lowercase())
        {
            let message = format!(
                "The sheet says `{claimed}`, and is marked for the student who handed it in."
            );
            submission.notes.push(Note { message, needs_review: false });
        }

        if submission.answers.is_empty() && !submission.notes.iter().any(|note| note.needs_review) {
            identity.flags.push(
                "It has no answer at all. It may have been saved before it was filled in."
                    .to_owned(),
            );
        }

        let own = self.bank.has_variants().then(|| Paper::new(self.bank, Some(&identity.paper)));
        if let Some(Err(reason)) = &own {
            self.hold_varied(&mut submission, reason);
        }
        let paper = own.as_ref().and_then(|own| own.as_ref().ok()).unwrap_or(self.common);
        let mut report = paper.check(&submission, self.detail);
        let mut record = Record::default();
        if own.is_some() {
            record.right_answers = right_answers(paper);
            let wrong = report.problems.iter().enumerate().filter(|(index, outcome)| {
                outcome.verdict != Verdict::Correct && self.bank.problems[*index].is_varied()
            });
            record.wrong_answers = wrong
                .filter_map(|(index, it)| Some((index, Code::of(&[it.read_as.as_ref()?]))))
                .collect();
            if self.doubts_paper(&mut identity, &report, &record) && entry.account.is_some() {
                self.hold_varied(
                    &mut submission,
                    "It is not known which paper this student was given",
                );
                report = paper.check(&submission, self.detail);
            }
        }

        let (mut codes, mut applied) = (Vec::new(), Vec::new());
        if self.detail >= Detail::Hint {
            let is_elsewhere = submission.has_unread_file || !borrowed.is_empty();
            let unread = if is_elsewhere {
                format!("{} {unread_checksum}", entry.origin)
            } else {
                String::new()
            };
            codes = paper
                .tasks()
                .zip(&report.problems)
                .map(|(task, it)| Codes::of(task, it, &unread))
                .collect();
            let (aliases, detail) = (&identity.aliases[..], self.detail);
            let case = Case { paper, submission, detail, report, codes: &codes, aliases };
            report = self.decisions.apply(case, &mut applied, &mut identity.flags);
        }
        let outcomes = || report.problems.iter();
        let record = Record {
            student: identity.student,
            name: identity.name,
            origin: entry.origin.clone(),
            account: entry.account.clone(),
            paper: own.is_some().then_some(identity.paper),
            in_roster: identity.in_roster,
            is_late: identity.is_late,
            in_gradebook: identity.in_gradebook,
            scores: outcomes().map(|it| (!it.verdict.is_pending()).then_some(it.score)).collect(),
            notes: report.notes.clone(),
            flags: identity.flags,
            unread_checksum,
            borrowed,
            comments: outcomes()
                .filter_map(|it| Some(format!("{}: {}", it.id, it.comment.as_ref()?)))
                .collect(),
            ..record
        };
        Marked { record, report, codes, applied }
    }

    /// Flags a paper that cannot be established, and tells whether the answers speak against it.
    fn doubts_paper(&self, identity: &mut Identity, report: &Report, record: &Record) -> bool {
        let is_right = |index: usize| {
            let outcome = &report.problems[index];
            outcome.verdict == Verdict::Correct
                || outcome.score > outcome.max_score.share(NEARLY_RIGHT)
        };
        let fits = match &record.right_answers[..] {
            [] => self
                .bank
                .problems
                .iter()
                .enumerate()
                .any(|(index, it)| it.is_varied() && is_right(index)),
            telling => telling.iter().any(|&(index, _)| is_right(index)),
        };
        let is_doubted = !fits && !record.wrong_answers.is_empty();
        let (paper, advice) = (&identity.paper, "Give --roster, or set `paper` in the decisions.");
        identity.flags.push(match identity.certainty {
            Certainty::Claimed => format!("Only the sheet itself says that this student was given the paper of `{paper}`. {advice}"),
            Certainty::Assumed if is_doubted => format!("Nothing shows that this student was given the paper of `{paper}`, and no answer fits it. {advice}"),
            _ => return false,
        });
        is_doubted
    }

    /// Leaves the answers to varied problems pending, where marking them might be against the wrong paper.
    fn hold_varied(&self, submission: &mut Submission, reason: &str) {
        for (id, given) in &mut submission.answers {
            if self.ids.index_of(id).is_some_and(|index| self.bank.problems[index].is_varied()) {
                *given = Given::Unusable { written: given.text(), reason: reason.to_owned() };
            }
        }
    }
}
