//! Many students: who they are, what they handed in, and what the marker gets back.

mod columns;
mod file_name;
mod roster;

pub(crate) use file_name::FileNames;
pub(crate) use roster::Roster;
