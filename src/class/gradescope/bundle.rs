//! The zip that Gradescope builds an autograder from.

use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Component, Path};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::super::Roster;
use crate::bank::Bank;
use crate::input::{extension, unpack_path};

const PROGRAM: &str = "stringmark";

/// A Linux program names its processor and its loader within this many bytes.
const PROGRAM_HEADER: u64 = 4_096;

pub(crate) struct Bundle<'a> {
    pub bank: &'a Bank,
    pub program: &'a Path,
    pub roster: Option<&'a Path>,
    /// The value of `--reveal`.
    pub reveal: &'a str,
}

/// An error if the program cannot run on Gradescope, and a warning if it may not.
pub(crate) fn portability(program: &Path) -> Result<Option<String>, String> {
    let mut start = Vec::new();
    let read = std::fs::File::open(program)
        .and_then(|file| file.take(PROGRAM_HEADER).read_to_end(&mut start));
    read.map_err(|error| format!("cannot read {}: {error}", program.display()))?;
    let advice = "give --binary a static build for x86-64 Linux, as the marker's guide shows";
    if !start.starts_with(b"\x7fELF") {
        return Err(format!("{} is not a Linux program; {advice}", program.display()));
    }
    let fault = if start.get(18) != Some(&62) {
        Some("is not for x86-64")
    } else {
        start.windows(4).any(|bytes| bytes == b"/ld-").then_some("needs this system's libraries")
    };
    Ok(fault
        .map(|fault| format!("the bundled program {fault}; if Gradescope's build fails, {advice}")))
}

impl Bundle<'_> {
    pub fn write(&self, path: &Path) -> Result<(), String> {
        match self.roster {
            Some(roster) => drop(Roster::read(roster)?),
            None if self.bank.has_variants() => {
                return Err("this bank differs from student to student; give the --roster that the papers were made from, with each student's email address".to_owned());
            }
            None => {}
        }
        let is_ours =
            || unpack_path(path).is_ok_and(|files| files.iter().any(|file| file.name == PROGRAM));
        if path.symlink_metadata().is_ok() && !is_ours() {
            return Err(format!(
                "{} exists, and is no autograder of ours; name another file with --out",
                path.display()
            ));
        }
        let folder =
            path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let written = std::fs::create_dir_all(folder).and_then(|()| {
            let mut file = tempfile::NamedTempFile::new_in(folder)?;
            self.pack(BufWriter::new(file.as_file_mut()))?;
            Ok(file.persist(path)?)
        });
        written.map(drop).map_err(|error| format!("cannot write {}: {error}", path.display()))
    }

    fn pack(&self, out: impl Write + Seek) -> io::Result<()> {
        let mut zip = ZipWriter::new(out);
        let mut add = |name: &str, mode: u32, contents: &[u8]| -> io::Result<()> {
            let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
            zip.start_file(name, options.unix_permissions(mode))?;
            zip.write_all(contents)
        };
        let mut options = format!("--reveal {}", self.reveal);
        if let Some(roster) = self.roster {
            add("roster", 0o644, &std::fs::read(roster)?)?;
            options += " --roster \"$root/source/roster\"";
        }
        // A single file is named, because a TOML file that it refers to is no second bank.
        let mut script = include_str!("run_autograder").replace("@OPTIONS@", &options);
        let mut names: Vec<String> = self.bank.files.iter().map(|file| file.name.clone()).collect();
        if let [name] = &mut names[..] {
            if extension(name) != "toml" {
                name.push_str(".toml");
            }
            script =
                script.replace("/bank\"", &format!("/bank/\"'{}'", name.replace('\'', "'\\''")));
        }
        add("setup.sh", 0o755, include_str!("setup.sh").as_bytes())?;
        add("run_autograder", 0o755, script.as_bytes())?;
        add(PROGRAM, 0o755, &std::fs::read(self.program)?)?;
        let side_files = self.bank.side_files.iter().map(|file| (&file.name, file));
        for (name, file) in names.iter().zip(&self.bank.files).chain(side_files) {
            if !Path::new(name)
                .components()
                .all(|it| matches!(it, Component::Normal(_) | Component::CurDir))
            {
                return Err(io::Error::other(format!(
                    "the bank refers to `{name}`; name it from the bank's folder, with no `..`"
                )));
            }
            add(&format!("bank/{}", name.trim_start_matches("./")), 0o644, file.text.as_bytes())?;
        }
        zip.finish()?.flush()
    }
}
