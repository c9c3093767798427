//! results.json. Each student's problems wait on disk until the class is sorted and flagged.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use serde_json::json;

use super::record::Record;
use crate::bank::Bank;
use crate::marking::Points;

pub(super) const FILE: &str = "results.json";

/// Raised only if a field changes its meaning. Fields may be added at any time.
const VERSION: u32 = 1;

pub(super) struct Spool {
    file: BufWriter<File>,
    length: u64,
}

impl Spool {
    pub fn new(file: File) -> Self {
        Self { file: BufWriter::with_capacity(1 << 16, file), length: 0 }
    }

    pub fn add(&mut self, problems: &[u8]) -> io::Result<Range<u64>> {
        self.file.write_all(problems)?;
        let start = self.length;
        self.length += problems.len() as u64;
        Ok(start..self.length)
    }

    /// One line for each student.
    pub fn write(self, out: &mut dyn Write, bank: &Bank, records: &[Record]) -> io::Result<()> {
        let mut spool = self.file.into_inner()?;
        write!(out, "{{\"version\":{VERSION},\"title\":{},\"students\":[", json!(bank.title))?;
        let points = || bank.problems.iter().map(|problem| problem.points);
        let mut problems = Vec::new();
        for (index, record) in records.iter().enumerate() {
            let pending = points().zip(&record.scores).filter(|(_, score)| score.is_none());
            let fields = json!({
                "student": record.student,
                "score": record.score(),
                "max_score": points().sum::<Points>(),
                "pending_score": pending.map(|(points, _)| points).sum::<Points>(),
                "needs_review": record.needs_review(),
                "notes": record.notes.iter().map(|note| &note.message).collect::<Vec<_>>(),
                "flags": record.flags,
                "name": record.name,
                "file": record.origin,
                "late": record.is_late,
                "paper": record.paper,
                "feedback": record.feedback_file,
            });
            let fields = fields.to_string();
            let separator = if index == 0 { "" } else { "," };
            write!(out, "{separator}\n{},\"problems\":", &fields[..fields.len() - 1])?;
            problems.resize((record.spooled.end - record.spooled.start) as usize, 0);
            spool.seek(SeekFrom::Start(record.spooled.start))?;
            spool.read_exact(&mut problems)?;
            out.write_all(&problems)?;
            out.write_all(b"}")?;
        }
        out.write_all(b"\n]}\n")
    }
}
