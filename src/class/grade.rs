//! A whole run: mark in batches on every core, keep little, and write the results in one step.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::decisions::{self, Applied, Codes, Decisions, MEMORY_FILE};
use super::identity::Lists;
use super::intake::{Entry, Intake};
use super::mark::{Marked, Marker, right_answers};
use super::record::Record;
use super::results::{self, Spool};
use super::summary::Summary;
use super::tally::Tally;
use super::upload::{FEEDBACK_ZIP, FeedbackZip, Reply};
use super::{FileNames, Gradebook, OutputFolder, Roster, compare, grades, report};
use crate::bank::Bank;
use crate::exam::{Detail, Paper, Report};
use crate::input::natural_order;
use crate::render;
use crate::submission::Ids;

/// How many submissions are marked before their feedback is written out and forgotten.
const BATCH: usize = 128;

/// The same where there is no feedback to hold.
const MARKS_BATCH: usize = 2_048;

pub(crate) struct Options<'a> {
    pub bank_path: &'a Path,
    pub submissions: &'a Path,
    pub out: &'a Path,
    /// What the feedback gives away; `None` for marks only.
    pub feedback: Option<Detail>,
    pub roster: Option<&'a Path>,
    pub gradebook: Option<Gradebook>,
    pub decisions: PathBuf,
}

/// One student's share of the files, made on any thread and written in order.
struct Rendered {
    report: Report,
    codes: Vec<Codes>,
    page: String,
    problems: Vec<u8>,
    reply: Option<Reply>,
}

/// The files that grow as the class is marked.
struct Writers {
    names: FileNames,
    spool: Spool,
    zip: FeedbackZip,
    tally: Tally,
}

/// `progress` is told how many submissions are marked, and how many there are.
pub(crate) fn grade(
    bank: &Bank,
    options: &Options<'_>,
    progress: impl Fn(usize, usize),
) -> Result<Summary, String> {
    let ids = Ids::new(&bank.ids());
    let roster = options.roster.map(Roster::read).transpose()?;
    let gradebook = options.gradebook.as_ref();
    let lists = Lists { roster: roster.as_ref(), gradebook: gradebook.map(|it| &it.students) };
    let decisions = Decisions::read(&options.decisions, options.out, bank, &ids)?;
    let others =
        [options.bank_path, options.out, &options.decisions].into_iter().chain(options.roster);
    let others: Vec<&Path> = others.chain(gradebook.map(|it| it.path.as_path())).collect();
    let intake = Intake::read(options.submissions, &ids, &others)?;
    let mut out = OutputFolder::new(options.out, "grade")?;
    let earlier = grades::Earlier::read(options.out).inspect(|_| out.adopt(grades::FILE));

    let needed = match (decisions.has_answers() || options.feedback.is_some(), bank.has_variants())
    {
        (true, _) => Detail::Hint,
        (_, true) => Detail::Verdict,
        _ => Detail::Marks,
    };
    let detail = needed.max(options.feedback.unwrap_or(needed));
    let common = Paper::new(bank, None)?;
    let marker = Marker {
        bank,
        ids: &ids,
        common: &common,
        intake: &intake,
        lists,
        decisions: &decisions,
        detail,
    };
    let is_withdrawn =
        |entry: &&Entry| decisions.ruling(&entry.origin).is_some_and(|it| it.withdrawn);
    let (withdrawn, entries): (Vec<&Entry>, Vec<&Entry>) =
        intake.entries.iter().partition(is_withdrawn);
    let writers = options.feedback.map(|_| Writers::new(&out, bank)).transpose()?;
    let mut run = Run { out, writers, records: Vec::new(), applied: Vec::new() };
    let parts = run.mark_all(&marker, &entries, progress)?;
    let Run { mut out, writers, mut records, applied } = run;
    compare_all(&mut records, &marker);

    let mut warnings = [intake.warnings.clone(), decisions.warnings.clone()].concat();
    warnings.extend(
        decisions.doubts(&applied, intake.entries.iter().map(|entry| entry.origin.as_str())),
    );
    warnings.extend(parts.iter().map(|part| {
        format!(
            "`{}` was read as part of a sheet that refers to it, and not as a submission.",
            part.origin
        )
    }));
    let unlisted = records.iter().filter(|record| record.in_roster.is_none()).count();
    if roster.is_some() && 2 * unlisted > records.len() {
        warnings.push("Most submissions match nobody on the roster. Add a column with what the LMS calls each student, or give the LMS's own sheet too, with --moodle or --canvas.".to_owned());
    }
    let csv = grades::csv(&records, ids.all(), common.total());
    out.write(grades::FILE, &csv.map_err(|error| out.failure(grades::FILE, &error))?)?;
    if let Some(memory) = decisions.memory(&applied) {
        out.write(MEMORY_FILE, memory.as_bytes())?;
    }
    let mut files = vec![grades::FILE];
    if let Some(gradebook) = gradebook {
        let (sheet, remarks) = gradebook.filled(&records, bank);
        out.write(gradebook.file_name(), sheet.as_bytes())?;
        files.push(gradebook.file_name());
        warnings.extend(remarks);
    }
    let mut summary = Summary {
        total: common.total(),
        moved: earlier.map(|earlier| earlier.moved(&records, ids.all())).unwrap_or_default(),
        absent: absent(&records, lists),
        withdrawn: withdrawn.iter().map(|entry| entry.origin.clone()).collect(),
        records,
        warnings,
        files,
    };
    let tally = writers.map(|writers| writers.finish(&mut out, bank, &mut summary)).transpose()?;
    if tally.is_none() && out.had(results::FILE) {
        out.leave_rest(MEMORY_FILE);
        summary.warnings.push(
            "The feedback, the report and the other results here are from an earlier run, and may show other marks. Grade without --marks-only to renew them."
                .to_owned(),
        );
    }
    summary.warnings.extend(out.commit()?);
    if let Some(tally) = tally {
        summary
            .warnings
            .extend(decisions::start(&options.decisions, bank, &summary.records, &tally).err());
    }
    Ok(summary)
}

/// What has been marked so far.
struct Run {
    out: OutputFolder,
    /// Absent if only marks are wanted.
    writers: Option<Writers>,
    records: Vec<Record>,
    applied: Vec<Applied>,
}

impl Run {
    /// Gives the files that were taken as part of the sheets that refer to them.
    fn mark_all<'a>(
        &mut self,
        marker: &Marker<'_>,
        entries: &[&'a Entry],
        progress: impl Fn(usize, usize),
    ) -> Result<Vec<&'a Entry>, String> {
        let progress = |done| progress(done, entries.len());
        let others = self.mark(marker, entries, true, progress)?;
        let borrowed: FxHashSet<&String> =
            self.records.iter().flat_map(|it| &it.borrowed).collect();
        let is_listed = |entry: &Entry| {
            marker.lists.either().is_some_and(|it| it.identify(&entry.default_student).is_some())
        };
        let (parts, rest): (Vec<&Entry>, Vec<&Entry>) =
            others.iter().partition(|entry| borrowed.contains(&entry.origin) && !is_listed(entry));
        self.mark(marker, &rest, false, progress)?;
        Ok(parts)
    }

    /// Gives the entries that were left for later.
    fn mark<'a>(
        &mut self,
        marker: &Marker<'_>,
        entries: &[&'a Entry],
        sheets_only: bool,
        progress: impl Fn(usize),
    ) -> Result<Vec<&'a Entry>, String> {
        let has_feedback = self.writers.is_some();
        let mark = |entry: &&Entry| {
            let Marked { record, report, codes, applied } = marker.mark(entry, sheets_only)?;
            let rendered = has_feedback.then(|| Rendered::new(&record, report, codes));
            Some((record, applied, rendered))
        };
        let mut left = Vec::new();
        for batch in
            entries.chunks(if marker.detail == Detail::Marks { MARKS_BATCH } else { BATCH })
        {
            for (entry, marked) in batch.iter().zip(batch.par_iter().map(mark).collect::<Vec<_>>())
            {
                let Some((mut record, applied, rendered)) = marked else {
                    left.push(*entry);
                    continue;
                };
                if let (Some(writers), Some(rendered)) = (&mut self.writers, rendered) {
                    writers.add(&mut self.out, &mut record, &rendered)?;
                }
                self.records.push(record);
                self.applied.extend(applied);
            }
            progress(self.records.len());
        }
        Ok(left)
    }
}

fn compare_all(records: &mut [Record], marker: &Marker<'_>) {
    records.sort_by_cached_key(|record| natural_order(&record.student));
    compare::flag_duplicates(records);
    if marker.bank.has_variants() {
        let marked: FxHashSet<&str> = records.iter().filter_map(|it| it.paper.as_deref()).collect();
        let enrolled = marker.lists.roster.map_or(&[][..], |roster| &roster.students);
        let others = enrolled.par_iter().filter(|student| !marked.contains(student.id.as_str()));
        let paper = |id: &String| {
            Some((id.clone(), right_answers(&Paper::new(marker.bank, Some(id)).ok()?)))
        };
        let mut papers: Vec<_> = others.filter_map(|student| paper(&student.id)).collect();
        papers.push(("the sample".to_owned(), right_answers(marker.common)));
        compare::flag_other_variants(records, &papers, marker.ids.all());
    }
    for record in records {
        let ruling = marker.decisions.ruling(&record.origin).filter(|ruling| ruling.reviewed);
        let is_current = |code: &String| *code == record.remarks_code().to_string();
        record.is_reviewed =
            ruling.is_some_and(|ruling| ruling.remarks.as_ref().is_none_or(is_current));
    }
}

/// Those on the list who handed nothing in.
fn absent(records: &[Record], lists: Lists<'_>) -> Vec<String> {
    let (list, present): (_, FxHashSet<usize>) = match (lists.roster, lists.gradebook) {
        (Some(list), _) => (list, records.iter().filter_map(|it| it.in_roster).collect()),
        (_, Some(list)) => (list, records.iter().flat_map(|it| it.in_gradebook.clone()).collect()),
        _ => return Vec::new(),
    };
    let students = list.students.iter().enumerate().filter(|(index, _)| !present.contains(index));
    students.map(|(_, student)| student.shown()).collect()
}

impl Rendered {
    fn new(record: &Record, mut report: Report, codes: Vec<Codes>) -> Self {
        let document = report.document();
        let reply = record.account.as_ref().and_then(|account| Reply::new(account, &document));
        report.drop_explanations();
        let problems = serde_json::to_vec(&report.problems).unwrap_or_default();
        Self { page: render::html(&document), report, codes, problems, reply }
    }
}

impl Writers {
    fn new(out: &OutputFolder, bank: &Bank) -> Result<Self, String> {
        let (spool, zip) = (Spool::new(out.scratch()?), FeedbackZip::new(out.scratch()?));
        Ok(Self { names: FileNames::default(), spool, zip, tally: Tally::new(bank.problems.len()) })
    }

    fn add(
        &mut self,
        out: &mut OutputFolder,
        record: &mut Record,
        rendered: &Rendered,
    ) -> Result<(), String> {
        let name = format!("feedback/{}.html", self.names.stem(&record.student));
        out.write(&name, rendered.page.as_bytes())?;
        record.feedback_file = Some(name);
        record.spooled =
            self.spool.add(&rendered.problems).map_err(|it| out.failure(results::FILE, &it))?;
        if let Some(reply) = &rendered.reply {
            self.zip
                .add(reply, &rendered.page)
                .map_err(|error| out.failure(FEEDBACK_ZIP, &error))?;
        }
        self.tally.add(&rendered.report, &rendered.codes);
        Ok(())
    }

    fn finish(
        self,
        out: &mut OutputFolder,
        bank: &Bank,
        summary: &mut Summary,
    ) -> Result<Tally, String> {
        out.stream(results::FILE, |file| self.spool.write(file, bank, &summary.records))?;
        if !self.zip.is_empty() {
            out.stream(FEEDBACK_ZIP, |file| self.zip.write(file))?;
            summary.files.push(FEEDBACK_ZIP);
            let unanswerable = summary
                .records
                .iter()
                .filter(|it| it.account.as_ref().is_some_and(|it| it.reply.is_none()));
            let students: Vec<&str> = unanswerable.map(|record| record.student.as_str()).collect();
            summary.warnings.extend((!students.is_empty()).then(|| {
                format!(
                    "Canvas takes no feedback file for a typed answer; send it by hand to {}.",
                    students.join(", ")
                )
            }));
        }
        out.write(report::FILE, report::html(bank, summary, &self.tally).as_bytes())?;
        summary.files.splice(1..1, [results::FILE, "feedback/", report::FILE]);
        Ok(self.tally)
    }
}
