//! Marking a submission against a paper, follow-through included.

use rustc_hash::FxHashMap;

use super::feedback::Marked;
use super::{Detail, Paper, Report, Task};
use crate::answer::{Raw, is_blank};
use crate::bank::Assessed;
use crate::marking::Assessment;
use crate::submission::{Given, Note, Submission};

/// An earlier answer carries over only if it earned this share, so junk makes nothing easier.
const FOLLOWS_FROM: f64 = 0.5;

/// How much of an answer under an unknown id is quoted in the note about it.
const QUOTED: usize = 200;

/// An answer's assessment on its own, and the better one that follow-through gives, if any.
pub(super) struct Attempt {
    pub direct: Assessed,
    pub followed: Option<Box<Assessment>>,
}

impl Attempt {
    pub fn best(&self) -> Option<&Assessment> {
        self.followed.as_deref().or(Result::as_ref(&self.direct).ok())
    }
}

impl Paper {
    pub fn check(&self, submission: &Submission, detail: Detail) -> Report {
        let mut answers: FxHashMap<&str, &Given> = FxHashMap::default();
        for (id, given) in submission.answers.iter().filter(|(_, given)| !is_empty(given)) {
            answers.entry(id).or_insert(given);
        }
        let needed = self.needed();
        let mut attempts: Vec<Option<Attempt>> = Vec::with_capacity(self.all.len());
        let mut problems = Vec::new();
        for (task, is_needed) in self.all.iter().zip(needed) {
            let given = answers.remove(task.problem.id.as_str()).filter(|_| is_needed);
            let attempt = match given {
                Some(Given::Answer(raw)) => {
                    Some(self.attempt(task, raw, &attempts, detail >= Detail::Hint))
                }
                _ => None,
            };
            if task.is_chosen {
                let has_unread_file = submission.has_unread_file;
                problems.push(
                    Marked { task, given, attempt: attempt.as_ref(), has_unread_file, detail }
                        .outcome(),
                );
            }
            attempts.push(attempt);
        }
        let mut notes = submission.notes.clone();
        let strays = submission
            .answers
            .iter()
            .filter(|(id, given)| answers.contains_key(id.as_str()) && !is_empty(given));
        notes.extend(strays.map(|(id, given)| self.unknown_id(id, given, &attempts)));
        Report { title: self.title.clone(), student: submission.student.clone(), problems, notes }
    }

    /// The chosen problems, and those that they build on.
    fn needed(&self) -> Vec<bool> {
        let mut needed: Vec<bool> = self.all.iter().map(|task| task.is_chosen).collect();
        for (index, task) in self.all.iter().enumerate().rev() {
            if let Some(parent) = task.problem.parent.as_ref().filter(|parent| parent.builds_on) {
                needed[parent.index] |= needed[index];
            }
        }
        needed
    }

    fn attempt(
        &self,
        task: &Task,
        raw: &Raw,
        earlier: &[Option<Attempt>],
        explain: bool,
    ) -> Attempt {
        let direct = task.instance.assess(raw, explain);
        let followed = (|| {
            let own = Result::as_ref(&direct)
                .ok()
                .filter(|own| !own.judgement.is_right() && !own.judgement.manual)?;
            let parent = task.problem.parent.as_ref().filter(|parent| parent.builds_on)?;
            let attempt = earlier[parent.index].as_ref()?;
            let theirs = attempt.best().filter(|theirs| theirs.share >= FOLLOWS_FROM)?;
            if theirs.judgement.is_right() && attempt.followed.is_none()
                || task.problem.misfit().is_some()
            {
                return None;
            }
            let followed = task.instance.assess_following(
                raw,
                &self.all[parent.index].instance,
                theirs,
                explain,
            )?;
            (followed.share > own.share).then(|| Box::new(followed))
        })();
        Attempt { direct, followed }
    }

    fn unknown_id(&self, id: &str, given: &Given, attempts: &[Option<Attempt>]) -> Note {
        let typed = shortened(id, 100).to_lowercase();
        // Of ids that are equally near, one that has no answer yet is the likelier.
        let distance = |(task, attempt): &(&Task, &Option<Attempt>)| {
            let known = task.problem.id.to_lowercase();
            (strsim::damerau_levenshtein(&known, &typed), attempt.is_some())
        };
        let nearest = self.all.iter().zip(attempts).min_by_key(distance);
        let nearest = nearest.map_or("", |(task, _)| &task.problem.id);
        let message = format!(
            "There is no problem `{id}`, so its answer ({}) was not marked. The nearest id is `{nearest}`.",
            shortened(&super::feedback::written(given), QUOTED)
        );
        Note { message, needs_review: true }
    }
}

fn is_empty(given: &Given) -> bool {
    matches!(given, Given::Answer(raw) if is_blank(raw))
}

pub(crate) fn shortened(text: &str, letters: usize) -> String {
    match text.char_indices().nth(letters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
