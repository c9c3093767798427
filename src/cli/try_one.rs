use std::path::Path;

use super::output::OutputArgs;
use super::{Failure, Reveal, Status, check, solve};
use crate::answer::Raw;
use crate::bank::{Bank, Source};
use crate::exam::Paper;
use crate::input::decode;
use crate::submission::{Given, Submission};

/// Solve or check one problem, with no bank
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stringmark try suffix-array word=banana method=doubling
  stringmark try failure-links words=aa,abaaa,abab
  stringmark try border-table word=abaab answer=\"-1 0 0 1 0 2\"")]
pub(super) struct Args {
    /// The kind of problem; `stringmark kinds` lists them
    kind: String,
    /// The problem's keys, and answer=... to check an answer
    #[arg(value_name = "KEY=VALUE", value_parser = key_and_value)]
    keys: Vec<(String, String)>,
    /// Leave the steps out
    #[arg(long)]
    answers_only: bool,
    /// How much to give away when checking an answer
    #[arg(long, value_enum, default_value_t = Reveal::Full)]
    reveal: Reveal,
    /// With vary=..., use this student's variant
    #[arg(long, value_name = "ID")]
    student: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
}

fn key_and_value(argument: &str) -> Result<(String, String), &'static str> {
    let (key, value) = argument
        .split_once('=')
        .ok_or("write it as KEY=VALUE, such as word=abaab, with quotes around any spaces")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let (answers, keys): (Vec<_>, Vec<_>) =
        args.keys.iter().cloned().partition(|(key, _)| key == "answer");
    let bank = Bank::of_typed_keys(&args.kind, &keys, Some(Path::new(".")))?;
    let paper = Paper::new(&bank, args.student.as_deref())?;
    let answer = match &answers[..] {
        [] => return solve::print(&paper, !args.answers_only, &args.output),
        [(_, answer)] => typed_answer(answer)?,
        _ => return Err("`answer` is given twice; give it once".to_owned().into()),
    };
    let submission = Submission {
        student: args.student.clone().unwrap_or_default(),
        answers: bank
            .ids()
            .into_iter()
            .map(|id| (id.to_owned(), Given::Answer(answer.clone())))
            .collect(),
        ..Submission::default()
    };
    check::print(&paper.check(&submission, args.reveal.into()), &args.output)
}

/// A TOML array or table is that, `{ file = ... }` is the file's text, and all else is text.
fn typed_answer(text: &str) -> Result<Raw, String> {
    let text = decode(text.as_bytes()).text;
    let structured =
        text.parse::<toml::Value>().ok().filter(|value| value.is_array() || value.is_table());
    if let Some(name) = structured.as_ref().and_then(|value| value.get("file")?.as_str()) {
        return Ok(Source::read(Path::new(name), name)?.text.clone().into());
    }
    Ok(structured.and_then(|value| serde_json::to_value(value).ok()).unwrap_or(text.into()))
}
