//! Telling the folder or zip of a tutorial group from one student's own.

use std::collections::{BTreeMap, BTreeSet};

use super::lms::MOODLE_MARK;
use crate::input::{File, stem};
use crate::submission::{Ids, Submission, gather};

/// How many of the names in a folder are opened to see whose they are.
const SAMPLED: usize = 12;

const GROUP_WORDS: &str = "group groups grp gruppe groupe grupo tutorial tutorium tut section lab \
    class seminar td late mon monday tue tuesday wed wednesday thu thursday fri friday";

/// Words with which one student tells their own files apart.
const VERSION_WORDS: &str = "answer answers submission solution solutions sheet homework hw week \
    assignment draft final old new copy backup v version attempt try part page work working notes \
    my first second last latest fixed corrected revised updated template untitled document";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    OneStudent,
    /// It is named like a group, and has one person's work. Other groups beside it settle that.
    GroupOfOne,
    /// Two sheets under different names, and no other sign.
    Unclear,
    Group,
}

/// `files` are named from inside `folder`.
pub(super) fn holds(folder: &str, files: &[File], ids: &Ids) -> Holds {
    if files.iter().any(|file| file.name.contains(MOODLE_MARK)) {
        return Holds::Group;
    }
    let own: Vec<String> = words(folder).collect();
    let mut people: BTreeMap<String, Vec<File>> = BTreeMap::new();
    for file in files {
        let top = file.name.split_once('/').map_or(stem(&file.name), |(top, _)| top);
        let personal: Vec<String> =
            words(top).filter(|word| !own.contains(word) && is_personal(word, ids)).collect();
        if !personal.is_empty() {
            people.entry(personal.join(" ")).or_default().push(file.clone());
        }
    }
    let is_named_so = names_a_group(folder);
    if people.is_empty() || people.len() == 1 && !is_named_so {
        return Holds::OneStudent;
    }
    // An automaton with states q1 and q2 reads like a sheet, if it is taken alone.
    let attached = gather(files, ids, &|_| None).attached;
    people.retain(|_, own| own.iter().any(|file| !attached.contains(&file.name)));
    let read = people.iter().take(SAMPLED).map(|(name, it)| (name, gather(it, ids, &|_| None)));
    let sheets: Vec<(&String, Submission)> =
        read.filter(|(_, it)| it.has_sheet).map(|(name, it)| (name, it.submission)).collect();
    let claims = || sheets.iter().map(|(_, it)| it.student.to_lowercase());
    let claimed: BTreeSet<String> = claims().filter(|it| !it.is_empty()).collect();
    // One student's parts answer different problems.
    let mut answered = BTreeSet::new();
    let overlap = sheets.iter().flat_map(|(_, it)| &it.answers).any(|(id, _)| !answered.insert(id));
    let are_ids = sheets.iter().all(|(name, _)| is_id(name) || names_a_group(name));
    if !overlap {
        if is_named_so { Holds::GroupOfOne } else { Holds::OneStudent }
    } else if claimed.len() == 1 && claims().all(|it| !it.is_empty()) {
        Holds::OneStudent
    } else if is_named_so || are_ids || claimed.len() > 1 || sheets.len() > 2 {
        Holds::Group
    } else {
        Holds::Unclear
    }
}

fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty()).map(str::to_lowercase)
}

/// `hw2` counts as `hw`.
fn is_among(list: &str, word: &str) -> bool {
    let bare = word.trim_end_matches(|c: char| c.is_ascii_digit());
    list.split_whitespace().any(|known| known == bare)
}

fn names_a_group(name: &str) -> bool {
    words(name).any(|word| is_among(GROUP_WORDS, &word))
}

/// A number such as 20260102 may as well be the day on which a version was saved.
fn is_id(name: &str) -> bool {
    let is_date = name.parse::<u32>().is_ok_and(|number| {
        matches!((number / 10_000, number / 100 % 100, number % 100), (2000..2100, 1..=12, 1..=31))
    });
    name.contains(|c: char| c.is_ascii_digit()) && !is_date
}

fn is_personal(word: &str, ids: &Ids) -> bool {
    let is_counter = word.len() < 3 && word.parse::<u8>().is_ok();
    !is_counter && !is_among(VERSION_WORDS, word) && ids.index_of(word).is_none()
}
