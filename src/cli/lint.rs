use std::path::PathBuf;

use serde_json::json;

use super::output::{self, Format};
use super::{Failure, Status};
use crate::bank::Bank;
use crate::document::counted;
use crate::exam::lint::{Lint, Severity, lint};
use crate::render::terminal_safe;

/// Validate a bank, and compare each `expected` with the solver's answer
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stringmark lint problems/week-1.toml")]
pub(super) struct Args {
    /// A TOML file, a folder of them, or the name of a bundled bank
    bank: PathBuf,
    /// The form of the output
    #[arg(long, value_parser = output::table_or_json(), default_value = "table")]
    format: Format,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let bank = match Bank::load(&args.bank) {
        Err(error) if args.format == Format::Json => {
            let invalid = |(place, message): &(Option<_>, String)| {
                Lint::new(Severity::Error, "invalid", place.as_ref(), message.clone())
            };
            output::print_json(
                &json!({"clean": false, "findings": error.faults.iter().map(invalid).collect::<Vec<_>>()}),
            )?;
            return Err(error.into());
        }
        loaded => loaded?,
    };
    bank.warnings.iter().for_each(|warning| output::warn(warning));
    let findings = lint(&bank)?;
    let (errors, warnings): (Vec<&Lint>, Vec<&Lint>) =
        findings.iter().partition(|found| found.severity == Severity::Error);
    if args.format == Format::Json {
        output::print_json(
            &json!({"clean": errors.is_empty(), "checked": bank.problems.len(), "findings": findings}),
        )?;
    } else {
        warnings.iter().for_each(|found| output::warn(&line(found)));
        let lines: String = errors
            .iter()
            .map(|found| format!("error: {}\n", terminal_safe(&line(found))))
            .collect();
        let state = match (errors.len(), warnings.len()) {
            (0, 0) => "clean".to_owned(),
            (0, warnings) => format!("clean, with {}", counted(warnings, "warning")),
            (errors, _) => counted(errors, "error"),
        };
        output::print(&format!("{lines}{}: {state}\n", counted(bank.problems.len(), "problem")))?;
    }
    Ok(if errors.is_empty() { Status::Done } else { Status::FoundSomething })
}

fn line(found: &Lint) -> String {
    let (file, id) =
        (found.file.as_deref().unwrap_or_default(), found.id.as_deref().unwrap_or_default());
    format!("{file}:{}: {id}: {}", found.line.unwrap_or_default(), found.message)
}
