use std::io::Write;
use std::path::{Path, PathBuf};

use include_dir::{Dir, DirEntry, include_dir};

use super::{Failure, Status, output};
use crate::bank;
use crate::render::terminal_safe;

static SAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/answers");

const BANK: &str = include_str!("../../problems/week-1.toml");

const NEXT_COMMANDS: &str = "  stringmark solve bank.toml --id q2              a worked solution
  stringmark check bank.toml mistakes.toml        feedback on one answer sheet
  stringmark grade bank.toml class --out results  marks for the class
  stringmark paper bank.toml --format html        the question paper
  stringmark serve bank.toml                      the practice page
  stringmark kinds                                what else a bank can ask
  stringmark lint bank.toml                       after you have edited the bank
";

/// Start a course: a bank to edit and a made-up class to grade
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stringmark init my-course")]
pub(super) struct Args {
    /// Where to put the files; none that exists is overwritten
    #[arg(default_value = ".")]
    folder: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let bank = format!("#:schema ./bank.schema.json\n{BANK}");
    let schema = format!("{:#}\n", bank::schema());
    let mut files = vec![
        (Path::new("bank.toml"), bank.as_bytes()),
        (Path::new("bank.schema.json"), schema.as_bytes()),
    ];
    collect(&SAMPLES, &mut files);
    let files: Vec<(PathBuf, &[u8])> =
        files.into_iter().map(|(name, contents)| (args.folder.join(name), contents)).collect();
    if let Some((taken, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(format!(
            "{} exists already, so nothing was written; name an empty folder",
            taken.display()
        )
        .into());
    }
    for (path, contents) in files {
        std::fs::create_dir_all(path.parent().unwrap_or(&args.folder))
            .and_then(|()| std::fs::File::create_new(&path)?.write_all(contents))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    let folder = terminal_safe(&args.folder.to_string_lossy());
    let place = if folder == "." { String::new() } else { format!(", in {folder}") };
    output::print(&format!(
        "Wrote bank.toml, sample answer sheets and a made-up class. Next{place}:\n\n{NEXT_COMMANDS}"
    ))?;
    Ok(Status::Done)
}

fn collect<'a>(folder: &'a Dir<'a>, files: &mut Vec<(&'a Path, &'a [u8])>) {
    for entry in folder.entries() {
        match entry {
            DirEntry::Dir(inner) => collect(inner, files),
            DirEntry::File(file) => files.push((file.path(), file.contents())),
        }
    }
}
