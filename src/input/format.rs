//! What a file is, told by its first bytes before its name, and the text in it.

use super::{File, decode, html, office, table, unpack};

/// The most text in one file, in bytes and in lines.
const LONGEST_TEXT: usize = 8 << 20;
const MOST_LINES: usize = 100_000;

const PDF: &str = "a PDF";
const PHOTO: &str = "a photo or picture";
const DOCUMENT: &str = "a document in a format that is not read";
const ARCHIVE: &str = "an archive other than a zip";

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"%PDF-", PDF),
    (b"\xff\xd8\xff", PHOTO),
    (b"\x89PNG", PHOTO),
    (b"GIF8", PHOTO),
    (b"{\\rtf", DOCUMENT),
    (b"\xd0\xcf\x11\xe0", DOCUMENT),
    (b"Rar!", ARCHIVE),
    (b"\x1f\x8b", ARCHIVE),
];

const EXTENSIONS: [(&str, &str); 4] = [
    ("pdf", PDF),
    ("jpg jpeg png gif heic heif webp tif tiff bmp svg", PHOTO),
    ("doc rtf pages pptx xls numbers", DOCUMENT),
    ("rar 7z tar gz tgz", ARCHIVE),
];

const READ_EXTENSIONS: &str =
    "toml txt text md markdown docx odt html htm jff json zip csv tsv xlsx tex";

pub(crate) enum Contents {
    Text {
        text: String,
        guessed_encoding: Option<&'static str>,
        /// It holds pictures too, which may be answers.
        has_pictures: bool,
    },
    Archive(Vec<File>),
}

/// An error finishes the sentence "The file ...".
pub(crate) fn contents(name: &str, bytes: &[u8]) -> Result<Contents, String> {
    let signed = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start));
    if let Some(what) = signed.map(|(_, what)| *what).or_else(|| described(name)) {
        return Err(format!("is {what}"));
    }
    let mut guessed_encoding = None;
    let (text, has_pictures) = if bytes.starts_with(b"PK\x03\x04") {
        let files = unpack(bytes)?;
        if let Some(document) = office::read(&files)? {
            document
        } else if table::is_workbook(&files) {
            (table::as_text(name, bytes)?, false)
        } else {
            return Ok(Contents::Archive(files));
        }
    } else {
        within_limit(bytes.len())?;
        let decoded = decode(bytes);
        guessed_encoding = decoded.guessed;
        match extension(name).as_str() {
            "docx" | "odt" | "xlsx" | "zip" if bytes.starts_with(b"PK") => {
                return Err("is damaged or empty".to_owned());
            }
            _ if decoded.text.contains('\0') => return Err("is not text".to_owned()),
            "html" | "htm" => html::read(&decoded.text),
            "csv" | "tsv" => (table::as_text(name, bytes)?, false),
            _ => (decoded.text, false),
        }
    };
    within_limit(text.len())?;
    if text.lines().nth(MOST_LINES).is_some() {
        return Err(format!("is past the limit of {MOST_LINES} lines"));
    }
    Ok(Contents::Text { text, guessed_encoding, has_pictures })
}

fn within_limit(length: usize) -> Result<(), String> {
    match length {
        ..=LONGEST_TEXT => Ok(()),
        _ => Err(format!("is past the limit of {} MB of text", LONGEST_TEXT >> 20)),
    }
}

/// What a file is, if its name shows that only a person can read it.
pub(crate) fn described(name: &str) -> Option<&'static str> {
    let extension = extension(name);
    let is_listed = |names: &str| names.split(' ').any(|known| known == extension);
    EXTENSIONS.iter().find(|(names, _)| is_listed(names)).map(|(_, what)| *what)
}

/// The last extension, in lower case.
pub(crate) fn extension(name: &str) -> String {
    name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).unwrap_or_default()
}

/// A file's own name without its extensions. Other dots stay, as in `a.lee.toml.txt`.
pub(crate) fn stem(name: &str) -> &str {
    let mut stem = name.rsplit('/').next().unwrap_or(name);
    while let Some((rest, last)) = stem.rsplit_once('.').filter(|(rest, _)| !rest.is_empty()) {
        let is_read = READ_EXTENSIONS.split(' ').any(|known| known.eq_ignore_ascii_case(last));
        if !is_read && described(stem).is_none() {
            break;
        }
        stem = rest;
    }
    stem.trim()
}
