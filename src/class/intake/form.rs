//! A form's export: one row for each submission, and one column for each problem.

use super::super::columns::{People, folded};
use super::super::roster::HEADER_ROWS;
use super::{Entry, Intake, Work};
use crate::document::joined;
use crate::input::File;
use crate::input::table::{self, Row, is_spoilt};
use crate::submission::{Given, Ids, Note, Submission, typed_value};

/// Columns that a form adds of its own accord.
const BOOKKEEPING: &str = "timestamp starttime completiontime lastmodifiedtime score totalpoints \
    totalscore quizfeedback state startedon completed timetaken date submitted section group id";

/// What a spreadsheet's own rows are called.
const SUMMARIES: &str = "total totals grandtotal subtotal sum count mean average overallaverage \
    classaverage groupaverage median maximum minimum points pointspossible maxpoints maxmarks marks \
    outof unit units summe gesamt durchschnitt moyenne";

struct Columns {
    people: People,
    /// Each column of answers, with its problem's id.
    answers: Vec<(usize, String)>,
    /// The problems with no column, if some column was not understood.
    unplaced: Vec<String>,
    width: usize,
}

/// An error finishes the sentence "The file ...".
pub(super) fn read(file: &File, ids: &Ids) -> Result<Intake, String> {
    let bytes = file.read()?;
    let mut intake = of_sheets(&table::read(&file.name, &bytes)?, ids)?;
    let guess = |encoding| format!("The table is not UTF-8, and was read as {encoding}.");
    intake.warnings.extend(table::guessed_encoding(&bytes).map(guess));
    Ok(intake)
}

/// A table that lies among other files, unless it is one student's sheet or a list of marks.
pub(super) fn among_sheets(file: &File, ids: &Ids) -> Option<Intake> {
    let is_header = |row: &Row| {
        let named = row.cells.iter().filter(|cell| ids.heading(cell).is_some()).count();
        named >= ids.all().len().min(2)
            && !People::of(row, None).is_empty()
            && !row.cells.iter().any(|cell| cell == "max_score")
    };
    let sheets = table::read(&file.name, &file.read().ok()?).ok()?;
    sheets.iter().flat_map(|rows| rows.iter().take(HEADER_ROWS)).find(|row| is_header(row))?;
    let is_named = |entry: &Entry| !entry.aliases.is_empty() || !entry.name.is_empty();
    read(file, ids).ok().filter(|intake| intake.entries.iter().any(is_named))
}

fn of_sheets(sheets: &[Vec<Row>], ids: &Ids) -> Result<Intake, String> {
    let mut intake = Intake::default();
    let mut has_header = false;
    for rows in sheets {
        let named = |row: &Row| {
            row.cells
                .iter()
                .filter(|cell| ids.heading(cell).is_some() && !is_answer(cell, ids))
                .count()
        };
        let fit = |&at: &usize| (!People::of(&rows[at], None).is_empty(), named(&rows[at]));
        let tops = (0..rows.len().min(HEADER_ROWS)).rev().filter(|&at| named(&rows[at]) > 0);
        let Some(top) = tops.max_by_key(fit) else { continue };
        let header = &rows[top];
        let columns = Columns::of(header, ids, &mut intake.warnings)?;
        let is_data =
            |row: &&Row| row.cells != header.cells && !row.cell(0).starts_with("{\"ImportId\"");
        let sheet =
            if has_header { format!(" of list {}", intake.entries.len()) } else { String::new() };
        for row in rows[top + 1..].iter().filter(is_data) {
            if columns.is_summary(row, row.number == rows[top + 1].number) {
                let (number, first) = (row.number, row.cells.iter().find(|it| !it.is_empty()));
                intake.warnings.push(format!(
                    "Row {number}{sheet}, which begins `{}`, was taken for totals or units, and skipped.",
                    first.map_or("", String::as_str)
                ));
                continue;
            }
            match columns.entry(row, &sheet) {
                Some(entry) => intake.entries.push(entry),
                None => intake.warnings.push(format!(
                    "Row {}{sheet} has no student and no answer, and was skipped.",
                    row.number
                )),
            }
        }
        has_header = true;
    }
    if !has_header {
        let some = joined(ids.all().iter().take(3), "and");
        return Err(format!(
            "has no row of headings that names a problem; give a folder, a zip, or a table with a `student` column and columns headed {some}"
        ));
    }
    Ok(intake)
}

/// A plain number in a row is an answer, unless the problems are called so.
fn is_answer(cell: &str, ids: &Ids) -> bool {
    cell.parse::<u64>().is_ok() && !ids.all().iter().any(|id| id == cell)
}

impl Columns {
    fn of(header: &Row, ids: &Ids, warnings: &mut Vec<String>) -> Result<Self, String> {
        let mut people = People::of(header, None);
        let problem = |column: usize| ids.heading(header.cell(column));
        let starts = |column: usize, word: &str| folded(header.cell(column)).starts_with(word);
        if people.is_empty() {
            if problem(0).is_some() || starts(0, "time") {
                return Err(
                    "has no column that says whose each row is; head one `student`".to_owned()
                );
            }
            warnings.push(format!(
                "The first column, `{}`, was taken for the students' ids.",
                header.cell(0)
            ));
            people.ids.push(0);
        }
        let all = 0..header.cells.len();
        // A Moodle quiz has "Question 1" beside "Response 1".
        let has_responses =
            all.clone().any(|column| starts(column, "response") && problem(column).is_some());
        let (mut answers, mut unknown) = (Vec::new(), Vec::new());
        for column in
            all.filter(|column| !people.ids.contains(column) && !people.names.contains(column))
        {
            let (heading, key) = (header.cell(column), folded(header.cell(column)));
            let is_about = heading.ends_with("[Score]")
                || heading.ends_with("[Feedback]")
                || ["points", "feedback", "rightanswer", "grade"]
                    .iter()
                    .any(|word| key.starts_with(word) && problem(column).is_none())
                || has_responses && key.starts_with("question");
            match problem(column) {
                _ if is_about => {}
                Some(index) => answers.push((column, ids.all()[index].clone())),
                None if ids.resembles(heading) => answers.push((column, heading.to_owned())),
                None if BOOKKEEPING.split_whitespace().any(|word| word == key) => {}
                None => unknown.push(format!("`{heading}`")),
            }
        }
        let mut unplaced: Vec<String> = ids
            .all()
            .iter()
            .filter(|id| answers.iter().all(|(_, known)| known != *id))
            .cloned()
            .collect();
        if !unplaced.is_empty() {
            warnings.push(format!("No column is headed {}.", joined(&unplaced, "or")));
        }
        match unknown.len() {
            0 => unplaced.clear(),
            _ => warnings.push(format!(
                "These columns name no problem, and were not read: {}.",
                joined(&unknown, "and")
            )),
        }
        Ok(Self { people, answers, unplaced, width: header.cells.len() })
    }

    /// Whether a row holds totals, or the units or marks that stand right below the headings.
    fn is_summary(&self, row: &Row, is_first: bool) -> bool {
        let is_label = |cell: &str| SUMMARIES.split_whitespace().any(|it| it == folded(cell));
        let is_unit = |cell: &str| {
            let letters: String = cell.chars().filter(|c| c.is_alphabetic()).collect();
            cell == "-" || cell.starts_with('/') || letters == "pts" || is_label(&letters)
        };
        let is_figure = |cell: &str| {
            cell.trim_end_matches('%').replacen(',', ".", 1).parse::<f64>().is_ok()
                || is_spoilt(cell)
        };
        let name = self.people.name_in(row);
        let mut names = self.people.ids_in(row).chain([&*name]).filter(|it| !it.is_empty());
        let mut cells =
            self.answers.iter().map(|&(column, _)| row.cell(column)).filter(|it| !it.is_empty());
        let is_labelled = row.cells.iter().find(|it| !it.is_empty()).is_some_and(|it| is_label(it));
        match is_labelled {
            true => names.all(is_label) && cells.all(|cell| is_figure(cell) || is_unit(cell)),
            false => is_first && names.next().is_none() && cells.all(is_unit),
        }
    }

    fn entry(&self, row: &Row, sheet: &str) -> Option<Entry> {
        let mut submission = Submission::default();
        let unusable = |written: &str, reason: &str| Given::Unusable {
            written: written.into(),
            reason: reason.into(),
        };
        let is_shifted = row.cells.len() > self.width;
        for (column, id) in &self.answers {
            let given = match row.cell(*column) {
                _ if is_shifted => unusable(
                    &row.cells.join(" | "),
                    "The row has more cells than there are headings, so its answers may be in the wrong columns",
                ),
                "" | "-" => continue,
                cell if is_spoilt(cell) => {
                    unusable(cell, "A spreadsheet has replaced what was typed")
                }
                cell => Given::Answer(typed_value(cell)),
            };
            submission.add(id.clone(), given);
        }
        for id in &self.unplaced {
            submission.add(id.clone(), unusable("", "No column is headed with this problem's id"));
        }
        let aliases: Vec<String> = self.people.ids_in(row).map(str::to_owned).collect();
        let name = self.people.name_in(row);
        let student = aliases.first().unwrap_or(&name).clone();
        let place = format!("row {}{sheet}", row.number);
        if student.is_empty() {
            submission.notes.push(Note {
                message: "The row does not say whose it is.".into(),
                needs_review: true,
            });
            let is_answered = self.answers.iter().any(|&(column, _)| !row.cell(column).is_empty());
            return is_answered.then(|| Entry::new(&place, &place, Work::Row(submission)));
        }

        let origin = format!("{place} ({student})");
        Some(Entry { aliases, name, ..Entry::new(&origin, &student, Work::Row(submission)) })
    }
}
