//! What shows only when submissions are seen side by side.

use rustc_hash::FxHashMap;

use super::decisions::Code;
use super::record::Record;
use crate::document::{counted, joined};

/// How many others a flag names.
const NAMED: usize = 3;

/// A paper that nobody handed in, and its right answers.
pub(super) type OtherPaper = (String, Vec<(usize, Code)>);

/// The groups of two or more records that share a key, in order.
fn sharing<'a, Keys: IntoIterator<Item = String>>(
    records: &'a [Record],
    keys: impl Fn(&'a Record) -> Keys,
) -> Vec<(Vec<usize>, String)> {
    let mut groups: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for (index, record) in records.iter().enumerate() {
        for key in keys(record) {
            let group = groups.entry(key).or_default();
            if group.last() != Some(&index) {
                group.push(index);
            }
        }
    }
    let mut groups: Vec<_> =
        groups.into_iter().filter(|(_, it)| it.len() > 1).map(|(key, it)| (it, key)).collect();
    groups.sort();
    groups
}

fn flag_each(records: &mut [Record], group: &[usize], message: impl Fn(&str) -> String) {
    for &index in group {
        let others = group.iter().filter(|&&other| other != index).take(NAMED);
        let mut names: Vec<String> =
            others.map(|&other| format!("`{}`", records[other].origin)).collect();
        names.extend((group.len() > NAMED + 1).then(|| counted(group.len() - NAMED - 1, "other")));
        records[index].flags.push(message(&joined(names, "and")));
    }
}

pub(super) fn flag_duplicates(records: &mut [Record]) {
    for (group, _) in sharing(records, |record| [record.student.to_lowercase()]) {
        flag_each(records, &group, |others| {
            format!("This student also handed in {others}. Withdraw all but one.")
        });
        group.iter().for_each(|&index| records[index].is_duplicate = true);
    }
    let paper = |record: &Record| {
        record.paper.as_ref().filter(|_| !record.is_duplicate).map(|it| it.to_lowercase())
    };
    for (group, paper) in sharing(records, paper) {
        flag_each(records, &group, |others| {
            format!("It was marked against the paper of `{paper}`, and so was {others}.")
        });
    }
    for (group, file) in sharing(records, |record| record.borrowed.clone()) {
        flag_each(records, &group, |others| {
            format!("It refers to `{file}`, and so does {others}.")
        });
    }
}

pub(super) fn flag_other_variants(
    records: &mut [Record],
    unclaimed: &[OtherPaper],
    ids: &[String],
) {
    let mut owners: FxHashMap<(usize, Code), Vec<&str>> = FxHashMap::default();
    let papers = records.iter().filter_map(|it| Some((it.paper.as_deref()?, &it.right_answers)));
    for (paper, answers) in papers.chain(unclaimed.iter().map(|(paper, it)| (paper.as_str(), it))) {
        answers.iter().for_each(|answer| owners.entry(*answer).or_default().push(paper));
    }
    let flag = |record: &Record| {
        let foreign =
            record.wrong_answers.iter().filter(|answer| !record.right_answers.contains(answer));
        let fits = foreign.filter_map(|answer| {
            let papers = owners.get(answer)?;
            let mut names: Vec<String> =
                papers.iter().take(NAMED).map(|it| format!("`{it}`")).collect();
            names.extend((papers.len() > NAMED).then(|| counted(papers.len() - NAMED, "other")));
            Some(format!("{} for that of {}", ids[answer.0], joined(names, "and")))
        });
        let fits: Vec<String> = fits.collect();
        (!fits.is_empty()).then(|| format!(
            "An answer that is not right for this student's paper is right for another variant: {}. Papers may have been mixed up, or it may be chance.",
            fits.join("; ")
        ))
    };
    let flags: Vec<Option<String>> = records.iter().map(flag).collect();
    records.iter_mut().zip(flags).for_each(|(record, flag)| record.flags.extend(flag));
}
