//! Problem banks: from TOML files to checked problems, and from a problem to a student's instance.

mod adhoc;
mod defaults;
mod error;
mod file;
mod instance;
mod locate;
mod problem;
mod schema;
mod separators;
mod similar;
mod source;
mod variant;

use std::sync::Arc;

pub(crate) use error::{BankError, Place};
pub(crate) use instance::{Assessed, Instance};
#[cfg(test)]
pub(crate) use locate::bundled;
pub(crate) use problem::Problem;
pub(crate) use schema::schema;
pub(crate) use source::Source;

#[derive(Clone)]
pub(crate) struct Bank {
    pub title: String,
    /// A problem comes after the one that it builds on.
    pub problems: Vec<Arc<Problem>>,
    /// The TOML files, named relative to the bank's folder.
    pub files: Vec<Arc<Source>>,
    /// The files that those refer to, named likewise.
    pub side_files: Vec<Arc<Source>>,
    /// What the user should know about how the files were read.
    pub warnings: Vec<String>,
}

impl Bank {
    /// Loads a TOML file, a folder of them, or a bundled bank by name.
    pub fn load(name: &std::path::Path) -> Result<Self, BankError> {
        locate::load(name)
    }

    /// Loads a bank that refers to no other file.
    pub fn parse(name: &str, text: &str) -> Result<Self, BankError> {
        file::read_all(vec![Source::of_text(name, text)], None, name)
    }

    pub fn ids(&self) -> Vec<&str> {
        self.problems.iter().map(|problem| problem.id.as_str()).collect()
    }

    pub fn has_variants(&self) -> bool {
        self.problems.iter().any(|problem| problem.is_varied())
    }
}
