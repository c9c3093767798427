//! A bank's files, and their TOML values with the place of each.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{BankError, Place};
use crate::answer::Raw;
use crate::input::{decode, raw};

/// The largest bank file or side file, in bytes.
const LARGEST_FILE: u64 = 32 << 20;

#[derive(Debug)]
pub(crate) struct Source {
    /// Relative to the bank's folder.
    pub name: String,
    /// As the user would find it.
    pub shown_name: String,
    pub text: String,
    pub guessed_encoding: Option<&'static str>,
}

impl Source {
    pub(super) fn of_text(name: &str, text: &str) -> Arc<Self> {
        Self::of_bytes(name, name.to_owned(), text.as_bytes())
    }

    pub fn read(path: &Path, name: &str) -> Result<Arc<Self>, String> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)
            .and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes))
            .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        if bytes.len() as u64 > LARGEST_FILE {
            let limit = LARGEST_FILE >> 20;
            return Err(format!(
                "{} is past the limit of {limit} MB for a bank's file; split it",
                path.display()
            ));
        }
        Ok(Self::of_bytes(name, path.display().to_string(), &bytes))
    }

    fn of_bytes(name: &str, shown_name: String, bytes: &[u8]) -> Arc<Self> {
        let mut decoded = decode(bytes);
        // Text copied from a web page has these, and TOML takes none of them for a space.
        decoded.text = decoded.text.replace('\u{a0}', " ");
        Arc::new(Self {
            name: name.to_owned(),
            shown_name,
            text: decoded.text,
            guessed_encoding: decoded.guessed,
        })
    }
}

/// A key's value, and where the key stands. Keys from a command line stand nowhere.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub value: Raw,
    pub place: Option<Place>,
}

pub(super) type Entries = BTreeMap<String, Entry>;

/// The entries of a table, each pointing at its whole `key = value`.
pub(super) fn entries(source: &Arc<Source>, table: &DeTable) -> Entries {
    let entry = |(key, value): (&Spanned<std::borrow::Cow<str>>, &Spanned<DeValue>)| {
        let place = Place {
            source: source.clone(),
            span: key.span().start..value.span().end.max(key.span().end),
        };
        (key.get_ref().to_string(), Entry { value: raw(value.get_ref()), place: Some(place) })
    };
    table.iter().map(entry).collect()
}

/// Replaces each `{ file = ... }` by the text of that file, from the bank's folder.
pub(super) struct SideFiles {
    /// Absent for a bank that came from no folder, and so may read no file.
    folder: Option<PathBuf>,
    pub read: Vec<Arc<Source>>,
}

impl SideFiles {
    pub fn new(folder: Option<&Path>) -> Self {
        Self { folder: folder.map(Path::to_owned), read: Vec::new() }
    }

    /// Returns whether all went well. `is_word` drops the line ends.
    pub fn resolve(&mut self, entry: &mut Entry, is_word: bool, errors: &mut BankError) -> bool {
        let outcome = self.replace(&mut entry.value, is_word);
        outcome.map_err(|message| errors.add(entry.place.as_ref(), message)).is_ok()
    }

    fn replace(&mut self, value: &mut Raw, is_word: bool) -> Result<(), String> {
        match value {
            Raw::Object(fields) if fields.contains_key("file") => {
                let name = fields["file"].as_str().filter(|_| fields.len() == 1);
                let source = self.source(
                    name.ok_or("a file is given as { file = \"name.txt\" }, with no other key")?,
                )?;
                *value = if is_word { source.text.replace('\n', "") } else { source.text.clone() }
                    .into();
                Ok(())
            }
            Raw::Object(fields) => {
                fields.values_mut().try_for_each(|field| self.replace(field, is_word))
            }
            Raw::Array(items) => items.iter_mut().try_for_each(|item| self.replace(item, is_word)),
            _ => Ok(()),
        }
    }

    fn source(&mut self, name: &str) -> Result<Arc<Source>, String> {
        if let Some(known) = self.read.iter().find(|source| source.name == name) {
            return Ok(known.clone());
        }
        let folder =
            self.folder.as_ref().ok_or("no file can be read here; write the value itself")?;
        let path = folder.join(name);
        let real = |path: &Path| {
            path.canonicalize().map_err(|error| {
                format!("cannot read {}: {error}; put it beside the bank", path.display())
            })
        };
        if !real(&path)?.starts_with(real(folder)?) || !path.is_file() {
            return Err(format!(
                "`{name}` is not a file in the bank's folder; put it beside the bank"
            ));
        }
        Ok(self.read.push_mut(Source::read(&path, name)?).clone())
    }
}
