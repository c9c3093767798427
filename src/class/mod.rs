//! Many students: who they are, what they handed in, and what the marker gets back.

mod columns;
mod compare;
mod decisions;
mod file_name;
mod grade;
mod grades;
pub(crate) mod gradescope;
mod identity;
mod intake;
mod mark;
mod output;
mod record;
mod report;
mod results;
mod roster;
mod summary;
mod tally;
mod upload;

pub(crate) use file_name::FileNames;
pub(crate) use grade::{Options, grade};
pub(crate) use intake::Platform;
pub(crate) use output::OutputFolder;
pub(crate) use roster::{Roster, Student};
pub(crate) use upload::Gradebook;
