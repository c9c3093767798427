//! Files for shells and editors: completions, the manual page and the schema of banks.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{CommandLine, Failure, Status, output};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stringmark completions bash > stringmark.bash")]
pub(super) struct CompletionsArgs {
    /// The shell to complete for
    shell: Shell,
}

/// Print the manual page, in roff
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stringmark man > stringmark.1")]
pub(super) struct ManArgs {}

/// Print the JSON Schema of banks, for an editor to complete and check them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stringmark schema > bank.schema.json")]
pub(super) struct SchemaArgs {}

pub(super) fn completions(args: &CompletionsArgs) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut CommandLine::command(), "stringmark", &mut script);
    output::print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Done)
}

/// One page, with a section for each command.
pub(super) fn man() -> Result<Status, Failure> {
    let write = || -> std::io::Result<Vec<u8>> {
        let mut program = CommandLine::command().disable_help_subcommand(true);
        program.build();
        let mut page = Vec::new();
        let overview = clap_mangen::Man::new(program.clone());
        overview.render_title(&mut page)?;
        overview.render_name_section(&mut page)?;
        overview.render_synopsis_section(&mut page)?;
        overview.render_extra_section(&mut page)?;
        for command in program.get_subcommands() {
            let (about, mut section) = (clap_mangen::Man::new(command.clone()), Vec::new());
            about.render_synopsis_section(&mut section)?;
            about.render_description_section(&mut section)?;
            about.render_options_section(&mut section)?;
            about.render_extra_section(&mut section)?;
            let section = String::from_utf8_lossy(&section).replace("\n.SH ", "\n.SS ");
            page.extend(
                format!(".SH \"STRINGMARK {}\"\n{section}", command.get_name().to_uppercase())
                    .bytes(),
            );
        }
        Ok(page)
    };
    let page = write().map_err(|error| format!("cannot make the manual page: {error}"))?;
    output::print(
        &String::from_utf8_lossy(&page)
            .replace(".SH EXTRA", ".SH USAGE")
            .replace(".SS EXTRA\n", ".PP\n"),
    )?;
    Ok(Status::Done)
}

pub(super) fn schema() -> Result<Status, Failure> {
    output::print_json(&crate::bank::schema())?;
    Ok(Status::Done)
}
