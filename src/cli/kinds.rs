use serde_json::{Value as Json, json};

use super::output::OutputArgs;
use super::{Failure, Status};
use crate::document::Document;
use crate::exam::catalogue;
use crate::kinds;

/// List the kinds of problem, or describe one
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stringmark kinds border-table")]
pub(super) struct Args {
    /// Show this kind's definition, keys, conventions and an example
    kind: Option<String>,
    /// Describe every kind
    #[arg(long, conflicts_with = "kind")]
    all: bool,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    match &args.kind {
        None => args.output.print(
            if args.all { catalogue::reference } else { catalogue::list },
            || json!({"kinds": kinds::all().map(catalogue::json).collect::<Json>()}),
        )?,
        Some(name) => {
            let kind = kinds::find(name).ok_or_else(|| kinds::unknown(name))?;
            let page = || Document { title: None, blocks: vec![catalogue::page(kind)] };
            args.output.print(page, || catalogue::json(kind))?;
        }
    }
    Ok(Status::Done)
}
