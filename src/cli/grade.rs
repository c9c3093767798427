use std::path::PathBuf;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::output::{self, Format, OutputArgs, table_or_json};
use super::{Failure, Status, load_bank};
use crate::class::{self, Gradebook, Options, Platform};
use crate::exam::Detail;

/// A run that is over sooner shows no progress bar.
const QUIET_TIME: Duration = Duration::from_millis(500);

/// As much as the main thread has, so that `grade` marks whatever `check` does.
const STACK: usize = 8 << 20;

/// Mark a class, and write grades, feedback and a report
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stringmark grade week-1 answers/class --out results
  stringmark grade bank.toml download.zip --out results --moodle worksheet.csv")]
pub(super) struct Args {
    /// A TOML file, a folder of them, or the name of a bundled bank
    bank: PathBuf,
    /// A folder, a zip (also from Moodle, Canvas or Blackboard), or a CSV or XLSX with one row a student
    submissions: PathBuf,
    /// Where the results go; they replace those of an earlier run
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write grades.csv alone
    #[arg(long)]
    marks_only: bool,
    /// The list of the class; with variants, the one that `paper --roster` was given
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The marker's decisions [default: decisions.toml in DIR]
    #[arg(long, value_name = "FILE")]
    decisions: Option<PathBuf>,
    /// Fill in a copy of this Moodle grading worksheet
    #[arg(long, value_name = "CSV", group = "gradebook")]
    moodle: Option<PathBuf>,
    /// Fill in a copy of this Canvas gradebook
    #[arg(long, value_name = "CSV", group = "gradebook")]
    canvas: Option<PathBuf>,
    /// The column that takes the marks, where that is not plain
    #[arg(long, value_name = "HEADING", requires = "gradebook")]
    grade_column: Option<String>,
    /// The worksheet's column for comments, where that is not plain
    #[arg(long, value_name = "HEADING", requires = "moodle")]
    comment_column: Option<String>,
    /// Leave the right answers out of the feedback
    #[arg(long, conflicts_with = "marks_only")]
    hints: bool,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The form of the summary
    #[arg(long, default_value = "table", value_parser = table_or_json())]
    format: Format,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let bank = load_bank(&args.bank)?;
    let sheets = [(&args.moodle, Platform::Moodle), (&args.canvas, Platform::Canvas)];
    let headings = [args.grade_column.as_deref(), args.comment_column.as_deref()];
    let gradebook = sheets
        .into_iter()
        .find_map(|(path, it)| Some(Gradebook::read(path.as_ref()?, it, headings, &bank.title)));
    let options = Options {
        bank_path: &args.bank,
        submissions: &args.submissions,
        out: &args.out,
        feedback: (!args.marks_only).then_some(if args.hints {
            Detail::Hint
        } else {
            Detail::Full
        }),
        roster: args.roster.as_deref(),
        gradebook: gradebook.transpose()?,
        decisions: args.decisions.clone().unwrap_or_else(|| args.out.join("decisions.toml")),
    };
    let threads = rayon::ThreadPoolBuilder::new().num_threads(args.threads.map_or(0, usize::from));
    threads
        .stack_size(STACK)
        .build_global()
        .map_err(|error| format!("cannot start threads: {error}"))?;

    let bar = ProgressBar::no_length();
    let style = ProgressStyle::with_template("marking {wide_bar} {pos}/{len}, {eta} left");
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let summary = class::grade(&bank, &options, |done, all| {
        if bar.elapsed() > QUIET_TIME {
            bar.set_length(all as u64);
            bar.set_position(done as u64);
        }
    });
    bar.finish_and_clear();
    let summary = summary?;
    summary.warnings.iter().for_each(|warning| output::warn(warning));
    let document = || summary.document(&args.out.to_string_lossy(), &bank.ids());
    OutputArgs { format: args.format, fragment: false }.print(document, || summary.json())?;
    Ok(Status::Done)
}
