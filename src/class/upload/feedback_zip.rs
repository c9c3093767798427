//! Feedback files under the names by which Moodle and Canvas know whose they are.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};

use rustc_hash::FxHashSet;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::super::intake::{Account, Platform};
use crate::document::Document;
use crate::input::extension;
use crate::render::{TerminalOptions, terminal};

pub(in crate::class) const FEEDBACK_ZIP: &str = "upload/feedback.zip";

pub(in crate::class) struct Reply {
    name: String,
    /// In place of the HTML page.
    text: Option<String>,
}

impl Reply {
    pub fn new(account: &Account, feedback: &Document) -> Option<Self> {
        let start =
            account.reply.as_ref()?.replace(|c: char| c.is_control() || c == '\\' || c == ':', "_");
        let start = start.trim_start_matches('.');
        Some(match (account.platform, extension(start).as_str()) {
            (Platform::Moodle, _) => Self { name: format!("{start}feedback.html"), text: None },
            // Canvas shows a returned file under the name of the student's own, so it must be of that type.
            (_, "html" | "htm") => Self { name: start.to_owned(), text: None },
            (_, "txt" | "md" | "toml" | "jff") => {
                let text = terminal(feedback, TerminalOptions { width: 90, colour: false });
                Self { name: start.to_owned(), text: Some(text) }
            }
            _ => Self { name: format!("{start}.html"), text: None },
        })
    }
}

pub(in crate::class) struct FeedbackZip {
    zip: ZipWriter<BufWriter<File>>,
    names: FxHashSet<String>,
}

impl FeedbackZip {
    pub fn new(scratch: File) -> Self {
        Self { zip: ZipWriter::new(BufWriter::new(scratch)), names: FxHashSet::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn add(&mut self, reply: &Reply, page: &str) -> io::Result<()> {
        if self.names.insert(reply.name.clone()) {
            self.zip
                .start_file(&reply.name, SimpleFileOptions::DEFAULT.compression_level(Some(1)))?;
            self.zip.write_all(reply.text.as_deref().unwrap_or(page).as_bytes())?;
        }
        Ok(())
    }

    pub fn write(self, out: &mut impl Write) -> io::Result<()> {
        let mut file = self.zip.finish()?.into_inner()?;
        file.rewind()?;
        io::copy(&mut file, out).map(drop)
    }
}
