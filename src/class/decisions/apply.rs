//! Putting the marker's decisions in place of the computed marks.

use super::{Code, Codes, Decision, Decisions};
use crate::exam::{Detail, Paper, Report, Verdict};
use crate::submission::{Given, Submission};

/// One submission, marked.
pub(in crate::class) struct Case<'a> {
    pub paper: &'a Paper,
    pub submission: Submission,
    pub detail: Detail,
    pub report: Report,
    pub codes: &'a [Codes],
    /// What the student goes by, in lower case.
    pub aliases: &'a [String],
}

/// That a decision met the answer it is about, or the one that has taken its place.
pub(in crate::class) struct Applied {
    pub(super) decision: usize,
    /// Stands for the student and the problem.
    pub(super) place: Code,
    pub(super) answer: Code,
    /// It takes marks from an answer that is right, as it may once the bank is corrected.
    pub(super) overrules: bool,
}

impl Decision {
    /// A decision that the marker has changed since is a new one.
    pub(super) fn memory_key(&self, place: Code) -> String {
        let mark = self.mark.as_ref().map(|(score, _)| score.to_string()).unwrap_or_default();
        let read_as = self.read_as.as_deref().unwrap_or_default();
        Code::of(&[&place.to_string(), &mark, read_as]).to_string()
    }
}

impl Decisions {
    /// Gives the final report, and adds a flag for each decision whose answer has changed.
    pub fn apply(
        &self,
        case: Case<'_>,
        applied: &mut Vec<Applied>,
        flags: &mut Vec<String>,
    ) -> Report {
        let Case { paper, mut submission, detail, mut report, codes, aliases } = case;
        let shared = codes.iter().enumerate().flat_map(|(problem, codes)| {
            let both = [Some(codes.group), Some(codes.written).filter(|&it| it != codes.group)];
            both.into_iter().flatten().filter_map(move |code| self.shared.get(&(problem, code)))
        });
        let mut personal: Vec<usize> =
            aliases.iter().filter_map(|it| self.personal.get(it)).flatten().copied().collect();
        personal.sort_unstable();
        personal.dedup();

        // A decision for one student comes last, and so overrides one for their group.
        let (mut standing, mut outdated) = (Vec::new(), Vec::new());
        for index in shared.flatten().copied().chain(personal) {
            let decision = &self.all[index];
            let (outcome, codes) = (&report.problems[decision.problem], codes[decision.problem]);
            // A student's resubmission may have another file name, but they have only one id.
            let place = Code::of(&[decision.student.as_deref().unwrap_or_default(), &outcome.id]);
            let remembered = || Code::parse(self.memory.answers.get(&decision.memory_key(place))?);
            let stands =
                decision.answer.or_else(remembered).is_none_or(|code| codes.contains(code));
            let lowers = decision.mark.as_ref().is_some_and(|(score, _)| *score < outcome.score);
            let overrules = stands && lowers && outcome.verdict == Verdict::Correct;
            applied.push(Applied { decision: index, place, answer: codes.written, overrules });
            match stands {
                true => standing.push(decision),
                false => outdated.push(decision),
            }
        }
        let is_replaced = |old: &Decision| {
            standing.iter().any(|it| it.problem == old.problem && it.student.is_some())
        };
        for decision in outdated.into_iter().filter(|old| !is_replaced(old)) {
            flags.push(format!(
                "The answer to {} has changed since the decision at line {}, which was not applied. If it still holds, give it answer = \"{}\".",
                report.problems[decision.problem].id, decision.line, codes[decision.problem].written
            ));
        }

        let mut is_retyped = false;
        for (decision, text) in standing.iter().filter_map(|it| Some((it, it.read_as.as_deref()?)))
        {
            let id = &report.problems[decision.problem].id;
            submission.answers.retain(|(own, _)| own != id);
            submission.answers.push((id.clone(), Given::Answer(text.into())));
            is_retyped = true;
        }
        if is_retyped {
            report = paper.check(&submission, detail);
        }
        for decision in standing {
            let outcome = &mut report.problems[decision.problem];
            if let Some((score, reckoning)) = &decision.mark {
                outcome.decide(*score, reckoning.clone());
            }
            let reading =
                decision.read_as.as_ref().map(|text| format!("Your answer was read as: {text}"));
            let remarks =
                outcome.comment.take().into_iter().chain(decision.comment.clone()).chain(reading);
            outcome.comment = remarks.reduce(|all, next| format!("{all} {next}"));
        }
        report
    }
}
