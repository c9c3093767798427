use serde_json::{Map, Value as Json, json};

use super::output::{self, Format};
use super::{Failure, PaperArgs, Status};
use crate::exam::template;

/// Write a blank TOML answer sheet, with each question as a comment
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stringmark template week-1 --student s01 > s01.toml")]
pub(super) struct Args {
    #[command(flatten)]
    paper: PaperArgs,
    /// The form of the output: table is the TOML sheet
    #[arg(long, value_parser = output::table_or_json(), default_value = "table")]
    format: Format,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let paper = args.paper.load()?;
    if args.format == Format::Json {
        let answers: Map<String, Json> =
            paper.tasks().map(|task| (task.problem.id.clone(), "".into())).collect();
        let problems: Json = paper.tasks().map(template::question_json).collect();
        output::print_json(
            &json!({"title": paper.title, "student": paper.student, "answers": answers, "problems": problems}),
        )?;
    } else {
        output::print(&template::toml(&paper))?;
    }
    Ok(Status::Done)
}
