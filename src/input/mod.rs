//! Files as people save them, to text and tables: for banks, submissions and rosters alike.

mod archive;
mod decode;
mod file;
mod format;
mod html;
mod layout;
mod office;
pub(crate) mod table;
mod toml_value;

pub(crate) use archive::{unpack, unpack_path};
pub(crate) use decode::{decode, transcode};
pub(crate) use file::{File, LARGEST_FILE, list_folder, natural_order};
pub(crate) use format::{Contents, contents, described, extension, stem};
pub(crate) use toml_value::raw;
