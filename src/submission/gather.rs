//! From all of one student's files to one submission. Each file is used, or named in a note.

use super::{Given, Ids, Note, Sheet, Submission, excerpt};
use crate::answer::Raw;
use crate::input::{Contents, File, LARGEST_FILE, contents, described, extension, stem};

/// The most that is read for one student, unpacked archives included.
const MOST_FILES: usize = 500;
const MOST_BYTES: u64 = 2 * LARGEST_FILE;
const DEEPEST_ARCHIVE: usize = 2;

/// The most answers under ids that the bank does not have.
const MOST_STRAYS: usize = 100;

#[derive(Default)]
pub(crate) struct Gathered {
    /// Its `student` is whoever the sheet says, and empty if it does not say.
    pub submission: Submission,
    /// The files that were taken from beside the student's own.
    pub borrowed: Vec<String>,
    /// The student's own files that an answer refers to.
    pub attached: Vec<String>,
    /// A checksum of the files that only a person can read, to tell when they change.
    pub unread_checksum: u32,
    /// Some file is an answer sheet, and not just one answer or something unread.
    pub has_sheet: bool,
}

impl Gathered {
    pub(super) fn named(mut self, default: &str) -> Submission {
        if self.submission.student.is_empty() {
            default.clone_into(&mut self.submission.student);
        }
        self.submission
    }
}

struct Text {
    name: String,
    text: String,
    /// An answer refers to it.
    is_used: bool,
}

struct Gatherer<'a> {
    ids: &'a Ids,
    beside: &'a dyn Fn(&str) -> Option<File>,
    texts: Vec<Text>,
    files_read: usize,
    bytes_read: u64,

    unread: crc32fast::Hasher,
    result: Gathered,
}

/// `beside` finds a file that is not among the student's own, but that an answer may refer to.
pub(crate) fn gather(files: &[File], ids: &Ids, beside: &dyn Fn(&str) -> Option<File>) -> Gathered {
    let mut gatherer = Gatherer {
        ids,
        beside,
        texts: Vec::new(),
        files_read: 0,
        bytes_read: 0,

        unread: crc32fast::Hasher::new(),
        result: Gathered::default(),
    };
    gatherer.open_all(files, 0);
    gatherer.read_sheets();
    Gathered { unread_checksum: gatherer.unread.finalize(), ..gatherer.result }
}

/// Whether a file is an answer sheet in its own right.
pub(crate) fn holds_answers(file: &File, ids: &Ids) -> bool {
    text_of(file).is_ok_and(|text| {
        problem_named(&file.name, ids).is_none()
            && Sheet::read(&file.name, &text, ids).known(ids) > 0
    })
}

fn text_of(file: &File) -> Result<String, String> {
    match contents(&file.name, &file.read()?)? {
        Contents::Text { text, .. } => Ok(text),
        Contents::Archive(_) => Err("is an archive".to_owned()),
    }
}

/// The problem that a file such as `q3.jff` or `s01-q3.jff` is named after.
fn problem_named(name: &str, ids: &Ids) -> Option<usize> {
    let own = stem(name);
    let names = [own, without_copy_number(own)];
    let endings = names
        .into_iter()
        .flat_map(|it| it.match_indices(['-', '_', ' ']).map(|(at, _)| &it[at + 1..]));
    let worded = endings.filter(|ending| ending.starts_with(char::is_alphabetic));
    names.into_iter().chain(worded).find_map(|name| ids.index_of(name))
}

/// Canvas renames a second `hw` to `hw-1`, and browsers to `hw (1)`.
pub(crate) fn without_copy_number(stem: &str) -> &str {
    let bare = stem.trim_end_matches(')').trim_end_matches(|c: char| c.is_ascii_digit());
    bare.strip_suffix('-').or(bare.strip_suffix(" (")).unwrap_or(stem)
}

impl Gatherer<'_> {
    fn note(&mut self, message: String, needs_review: bool) {
        self.result.submission.notes.push(Note { message, needs_review });
    }

    fn leave_unread(&mut self, name: &str, reason: &str) {
        self.result.submission.has_unread_file = true;
        self.note(format!("`{name}` {reason}, so a marker must look at it."), true);
    }

    fn open_all(&mut self, files: &[File], depth: usize) {
        for file in files {
            self.files_read += 1;
            if self.files_read > MOST_FILES || self.bytes_read > MOST_BYTES {
                let limit = format!("{MOST_FILES} files or {} MB", MOST_BYTES >> 20);
                let reason =
                    format!("and the files after it are past the limit of {limit} for one student");
                return self.leave_unread(&file.name, &reason);
            }
            if let Err(reason) = self.open(file, depth) {
                let reason = described(&file.name).map_or(reason, |what| format!("is {what}"));
                self.leave_unread(&file.name, &reason);
            }
        }
    }

    fn open(&mut self, file: &File, depth: usize) -> Result<(), String> {
        let (name, bytes) = (&file.name, file.read()?);
        self.bytes_read += bytes.len() as u64;
        match contents(name, &bytes).inspect_err(|_| self.unread.update(&bytes))? {
            Contents::Archive(_) if depth >= DEEPEST_ARCHIVE => {
                return Err(format!(
                    "is past the limit of {DEEPEST_ARCHIVE} archives in one another"
                ));
            }
            Contents::Archive(files) => {
                let inner = files.iter().map(|file| file.renamed(&format!("{name}/{}", file.name)));
                self.open_all(&inner.collect::<Vec<_>>(), depth + 1);
            }
            Contents::Text { text, guessed_encoding, has_pictures } => {
                if let Some(encoding) = guessed_encoding {
                    self.note(format!("`{name}` is not UTF-8, and was read as {encoding}."), false);
                }
                if has_pictures {
                    self.unread.update(&bytes);
                    self.leave_unread(name, "holds a picture or a drawing");
                }
                self.texts.push(Text { name: name.clone(), text, is_used: false });
            }
        }
        Ok(())
    }

    fn read_sheets(&mut self) {
        let read = |Text { name, text, .. }: &Text| match extension(name).as_str() {
            "jff" => Sheet { unlabelled: text.clone(), ..Sheet::default() },
            _ => Sheet::read(name, text, self.ids),
        };
        let mut sheets: Vec<Sheet> = self.texts.iter().map(read).collect();
        // References come first, because a file that is referred to is no sheet of its own.
        let mut answers = Vec::new();
        for (index, sheet) in sheets.iter_mut().enumerate() {
            let resolved = sheet.answers.drain(..).map(|(id, raw)| (id, self.resolve(raw, index)));
            answers.push(resolved.collect::<Vec<_>>());
        }
        let mut idle = Vec::new();
        for (index, (sheet, answers)) in sheets.into_iter().zip(answers).enumerate() {
            let Text { name, text, is_used } = &self.texts[index];
            if *is_used {
                self.result.attached.push(name.clone());
                continue;
            }
            let is_only = self.ids.all().len() == 1 && self.texts.len() == 1 && answers.is_empty();
            let named = problem_named(name, self.ids).or(is_only.then_some(0));
            let named = named.map(|problem| self.ids.all()[problem].clone());
            // In `q1.txt`, a first line with no label shows that `q2:` below it is a state.
            let is_whole =
                answers.is_empty() || sheet.unlabelled.contains("q0") || answers[0].0 == "q0";
            match named.filter(|_| is_whole && !sheet.unlabelled.is_empty()) {
                Some(id) => {
                    let whole = if answers.is_empty() { &sheet.unlabelled } else { text };
                    self.add(id, Given::Answer(whole.as_str().into()));
                }
                None if answers.is_empty() => idle.push(index),
                None => {
                    self.result.has_sheet |=
                        answers.iter().any(|(id, _)| self.ids.index_of(id).is_some());
                    self.result.submission.notes.extend(sheet.notes);
                    answers.into_iter().for_each(|(id, given)| self.add(id, given));
                }
            }
            self.claim(sheet.student);
        }
        idle.into_iter().for_each(|index| self.report_idle(index));
    }

    fn claim(&mut self, student: Option<String>) {
        let (Some(student), known) = (student, &self.result.submission.student) else { return };
        if known.is_empty() {
            self.result.submission.student = student;
        } else if known.to_lowercase() != student.to_lowercase() {
            self.note(format!("The files name two students, `{known}` and `{student}`."), true);
        }
    }

    /// A file in which no answer was found matters only while some problem has none.
    fn report_idle(&mut self, index: usize) {
        let Text { name, text, .. } = &self.texts[index];
        let (name, start) = (name.clone(), excerpt(text));
        if start.is_empty() {
            return self
                .note(format!("`{name}` is empty."), self.result.submission.answers.is_empty());
        }
        let answers = &self.result.submission.answers;
        if self.ids.all().iter().all(|id| answers.iter().any(|(own, _)| own == id)) {
            return self
                .note(format!("`{name}` has no problem's id in it, and was not used."), false);
        }
        self.unread.update(text.as_bytes());
        let example = self.ids.all().first().map_or("q1", String::as_str);
        let reason = format!(
            "has no line that starts with a problem's id, such as `{example}:` (it begins `{start}`)"
        );
        self.leave_unread(&name, &reason);
    }

    fn add(&mut self, id: String, given: Given) {
        let is_room = self.result.submission.answers.len() < self.ids.all().len() + MOST_STRAYS;
        if is_room || self.ids.index_of(&id).is_some() {
            self.result.submission.add(id, given);
        }
    }

    /// Puts a file's text in place of `{ file = ... }`, or of an answer that is just a file's name.
    fn resolve(&mut self, raw: Raw, sheet: usize) -> Given {
        let name = match &raw {
            Raw::Object(fields) if fields.len() == 1 => fields.get("file").and_then(Raw::as_str),
            Raw::String(text) if text.len() < 200 => {
                let name = text.trim().trim_start_matches("see ").trim_start_matches("See ");
                (extension(name) == "jff" && !name.contains('\n') || described(name).is_some())
                    .then_some(name)
            }
            _ => None,
        };
        let Some(name) = name else { return Given::Answer(raw) };
        match self.referred(&name.replace('\\', "/"), sheet) {
            Ok(text) => Given::Answer(text.into()),
            Err(reason) => Given::Unusable {
                written: name.to_owned(),
                reason: format!("The file `{}` {reason}", excerpt(name)),
            },
        }
    }

    fn referred(&mut self, name: &str, sheet: usize) -> Result<String, String> {
        if let Some(what) = described(name) {
            return Err(format!("is {what}"));
        }
        if name.starts_with('/') || name.split('/').any(|part| part == "..") {
            return Err("is outside the submission; put it beside the sheet".to_owned());
        }
        if self.bytes_read > MOST_BYTES {
            return Err(format!("is past the limit of {} MB for one student", MOST_BYTES >> 20));
        }
        let name = name.trim_start_matches("./");
        let folder =
            self.texts[sheet].name.rsplit_once('/').map(|(folder, _)| format!("{folder}/{name}"));
        let path = folder.as_deref().unwrap_or(name);
        // An LMS flattens folders and renames copies, so the name may be only nearly right.
        let is_near = |other: &str| {
            let stems = [stem(other), without_copy_number(stem(other))];
            extension(other) == extension(name)
                && stems.iter().any(|it| it.eq_ignore_ascii_case(stem(name)))
        };
        let others = || (0..self.texts.len()).filter(|&index| index != sheet);
        let near: Vec<usize> = others().filter(|&index| is_near(&self.texts[index].name)).collect();
        let exact = others().find(|&index| self.texts[index].name == path);
        let text = match (exact, &near[..]) {
            (Some(index), _) | (None, &[index]) => {
                self.texts[index].is_used = true;
                self.texts[index].text.clone()
            }
            _ => {
                let file = (self.beside)(name).ok_or("is not part of this submission")?;
                self.result.borrowed.push(file.name.clone());
                text_of(&file)?
            }
        };
        self.bytes_read += text.len() as u64;
        if text.trim().is_empty() { Err("is empty".to_owned()) } else { Ok(text) }
    }
}
