use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::output::{self, Format, OutputArgs};
use super::{Failure, PaperArgs, Status, load_bank};
use crate::class::{FileNames, Roster};
use crate::document::counted;
use crate::exam::{Paper, questions, template};
use crate::render::{TerminalOptions, terminal_safe};

/// A paper in a text file does not depend on the terminal that it was made in.
const TEXT_FILE: TerminalOptions = TerminalOptions { width: 80, colour: false };

/// Write the question paper, with empty grids and room for the answers
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stringmark paper week-1 --format latex > paper.tex
  stringmark paper homework --roster students.csv --out handout --format html")]
pub(super) struct Args {
    #[command(flatten)]
    paper: PaperArgs,
    /// Write a paper and an answer sheet for everyone in this list of ids, CSV or XLSX file
    #[arg(long, value_name = "FILE", requires = "out", conflicts_with = "student")]
    roster: Option<PathBuf>,
    /// With --roster: the folder to write papers/ and sheets/ in
    #[arg(long, value_name = "DIR", requires = "roster")]
    out: Option<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    if let Some((roster, out)) = args.roster.as_ref().zip(args.out.as_ref()) {
        write_class(args, &Roster::read(roster)?, out)?;
    } else {
        let paper = args.paper.load()?;
        args.output.print(|| questions::document(&paper, ""), || questions::json(&paper))?;
    }
    Ok(Status::Done)
}

fn write_class(args: &Args, roster: &Roster, out: &Path) -> Result<(), Failure> {
    let bank = load_bank(&args.paper.bank)?;
    let paper_of = |student| Paper::new(&bank, student)?.only(&args.paper.ids);
    let mut names = FileNames::default();
    let stems: Vec<String> = roster.students.iter().map(|it| names.stem(&it.id)).collect();
    let (papers, sheets) = (out.join("papers"), out.join("sheets"));
    let sheet_path = |stem: &String| sheets.join(format!("{stem}.toml"));

    // Whatever would stop every paper is found before any is written.
    paper_of(None)?;
    if let Some(used) = stems.par_iter().map(sheet_path).find_first(|path| has_answers(path)) {
        let used = used.display();
        return Err(format!(
            "{used} is not a blank sheet, so nothing was written; give --out another folder"
        )
        .into());
    }
    for folder in [&papers, &sheets] {
        fs::create_dir_all(folder)
            .map_err(|error| format!("cannot make the folder {}: {error}", folder.display()))?;
    }

    let format = args.output.format;
    let written = roster.students.par_iter().zip(&stems).map(|(student, stem)| {
        let paper = paper_of(Some(&student.id))
            .map_err(|reason| format!("no paper for {}: {reason}", student.id))?;
        let text = match format {
            Format::Json => format!("{:#}\n", questions::json(&paper)),
            _ => args.output.render(&questions::document(&paper, &student.name), TEXT_FILE),
        };
        write_whole(&papers.join(format!("{stem}.{}", extension(format))), &text)?;
        write_whole(&sheet_path(stem), &template::toml(&paper))
    });
    written.find_map_first(Result::err).map_or(Ok(()), Err)?;
    output::print(&terminal_safe(&format!(
        "Wrote {} to {} and the answer sheets to {}.\n",
        counted(stems.len(), "paper"),
        papers.display(),
        sheets.display()
    )))
}

/// Whether writing over this file could lose a student's work.
fn has_answers(sheet: &Path) -> bool {
    let Ok(bytes) = fs::read(sheet) else { return false };
    let is_blank = |answer: &toml::Value| answer.as_str().is_some_and(|it| it.trim().is_empty());
    let table = toml::from_slice::<toml::Table>(&bytes).unwrap_or_default();
    let answers = table.get("answers").and_then(toml::Value::as_table);
    !answers.is_some_and(|answers| answers.values().all(is_blank))
}

fn extension(format: Format) -> &'static str {
    match format {
        Format::Table => "txt",
        Format::Json => "json",
        Format::Markdown => "md",
        Format::Html => "html",
        Format::Latex => "tex",
    }
}

fn write_whole(path: &Path, text: &str) -> Result<(), String> {
    let draft = path.with_added_extension("part");
    fs::write(&draft, text).and_then(|()| fs::rename(&draft, path)).map_err(|error| {
        fs::remove_file(&draft).ok();
        format!("cannot write {}: {error}", path.display())
    })
}
