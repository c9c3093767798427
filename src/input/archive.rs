//! Zip archives. Nothing is written to disk, so no entry's name can lead anywhere.

use std::fmt::Display;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;

use super::file::{File, MOST_FILES, Source, is_litter, natural_order, read_capped, unreadable};

/// An entry past [`ALWAYS_UNPACKED`] may unpack to at most this many times its packed size.
const MOST_EXPANSION: u64 = 200;
const ALWAYS_UNPACKED: u64 = 256 << 10;

trait Bytes: Read + Seek + Send {}

impl<T: Read + Seek + Send> Bytes for T {}

pub(super) struct Archive(Mutex<ZipArchive<Box<dyn Bytes>>>);

impl Archive {
    pub fn read(&self, index: usize) -> Result<Vec<u8>, String> {
        let mut archive = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = archive.by_index(index).map_err(unreadable)?;
        let size = entry.size();
        if entry.is_symlink() {
            return Err("is a link, and links are never followed".to_owned());
        }
        if size > ALWAYS_UNPACKED.max(entry.compressed_size().saturating_mul(MOST_EXPANSION)) {
            return Err(format!(
                "is past the limit for a zip entry: it unpacks to over {MOST_EXPANSION} times its size"
            ));
        }
        let bytes = read_capped(entry.take(size.saturating_add(1)), size)?;
        if bytes.len() as u64 > size {
            return Err(damaged("it is larger than the archive says"));
        }
        Ok(bytes)
    }
}

fn damaged(error: impl Display) -> String {
    format!("is damaged ({error})")
}

/// The files of an archive in memory. An error finishes the sentence "The file ...".
pub(crate) fn unpack(bytes: &[u8]) -> Result<Vec<File>, String> {
    list(Box::new(Cursor::new(bytes.to_vec())))
}

/// As [`unpack`], for an archive of any size on disk.
pub(crate) fn unpack_path(path: &Path) -> Result<Vec<File>, String> {
    list(Box::new(BufReader::new(std::fs::File::open(path).map_err(unreadable)?)))
}

fn list(bytes: Box<dyn Bytes>) -> Result<Vec<File>, String> {
    let archive = ZipArchive::new(bytes).map_err(damaged)?;
    if archive.len() > MOST_FILES {
        return Err(format!("is past the limit of {MOST_FILES} files"));
    }
    // Many tools write UTF-8 names without saying so.
    let names: Vec<String> = (archive.file_names_raw().zip(archive.file_names()))
        .map(|(raw, declared)| match (std::str::from_utf8(raw), declared) {
            (Err(_), Ok(name)) => name.replace('\\', "/"),
            _ => String::from_utf8_lossy(raw).replace('\\', "/"),
        })
        .collect();
    let archive = Arc::new(Archive(Mutex::new(archive)));
    let mut files = Vec::new();
    for (index, name) in names.iter().enumerate().filter(|(_, name)| !name.ends_with('/')) {
        let mut parts: Vec<&str> =
            name.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
        let source = if parts.contains(&"..") {
            parts.retain(|part| *part != "..");
            Source::Refused("has a name that points outside its folder".to_owned())
        } else {
            Source::Packed(archive.clone(), index)
        };
        if !parts.is_empty() && !parts.iter().any(|part| is_litter(part)) {
            files.push(File::new(&parts.join("/"), source));
        }
    }
    files.sort_by_cached_key(|file| natural_order(&file.name));
    Ok(files)
}
