//! The marker's decisions: a file that `grade` starts, and after that only reads.

mod apply;
mod code;
mod starter;

use std::collections::BTreeMap;
use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use toml::Spanned;

pub(super) use apply::{Applied, Case};
pub(super) use code::{Code, Codes};
pub(super) use starter::{answer_stub, start, submission_stub};

use crate::bank::{Bank, Problem};
use crate::document::joined;
use crate::input::{File, decode};
use crate::marking::Points;
use crate::submission::Ids;

/// Raised only when an earlier release would misread a newer file. Older files always open.
const VERSION: u32 = 1;

/// Beside the results: the answer that each decision with no `answer` key was first applied to.
pub(super) const MEMORY_FILE: &str = ".decisions-seen.json";

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    version: Option<u32>,
    #[serde(default)]
    decision: Vec<Spanned<WrittenDecision>>,
    #[serde(default)]
    submission: Vec<Spanned<Ruling>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct WrittenDecision {
    problem: toml::Value,
    student: Option<toml::Value>,
    answer: Option<String>,
    #[serde(alias = "mark", alias = "marks", alias = "points")]
    score: Option<f64>,
    rubric: Option<Vec<String>>,
    comment: Option<String>,
    read_as: Option<String>,
}

/// A decision on a submission as a whole.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Ruling {
    pub file: String,
    pub student: Option<String>,
    pub paper: Option<String>,
    #[serde(default)]
    pub withdrawn: bool,
    #[serde(default)]
    pub reviewed: bool,
    /// The code of the remarks that were reviewed.
    pub remarks: Option<String>,
}

/// A decision on one student's answer, or on all equal answers.
struct Decision {
    line: usize,
    problem: usize,
    student: Option<String>,
    answer: Option<Code>,
    /// With the sentence that explains it.
    mark: Option<(Points, String)>,
    comment: Option<String>,
    read_as: Option<String>,
}

#[derive(Default, Deserialize, Serialize)]
struct Memory {
    version: u32,
    answers: BTreeMap<String, String>,
}

#[derive(Default)]
pub(super) struct Decisions {
    name: String,
    all: Vec<Decision>,
    /// By the student, in lower case.
    personal: FxHashMap<String, Vec<usize>>,
    shared: FxHashMap<(usize, Code), Vec<usize>>,
    rulings: BTreeMap<String, Ruling>,
    memory: Memory,
    pub warnings: Vec<String>,
}

impl Decisions {
    /// No file means no decisions. `results` is the folder of the earlier results.
    pub fn read(path: &Path, results: &Path, bank: &Bank, ids: &Ids) -> Result<Self, String> {
        let mut decisions = Self { name: path.display().to_string(), ..Self::default() };
        if !path.exists() {
            return Ok(decisions);
        }
        let name = decisions.name.clone();
        let text =
            decode(&File::at(path).read().map_err(|reason| format!("{name} {reason}"))?).text;
        let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |at: usize| line_ends.partition_point(|&end| end < at) + 1;
        let version = toml::from_str::<toml::Table>(&text)
            .ok()
            .and_then(|it| it.get("version")?.as_integer());
        if let Some(version) = version.filter(|&version| version > i64::from(VERSION)) {
            return Err(format!(
                "{name} is of version {version}, and needs a later release of stringmark"
            ));
        }
        let written: Written = toml::from_str(&text).map_err(|error| {
            format!(
                "{name}:{}: {}",
                line(error.span().map_or(0, |span| span.start)),
                error.message()
            )
        })?;
        let mut errors = Vec::new();
        for decision in written.decision {
            let line = line(decision.span().start);
            if let Err(error) = decisions.add(decision.into_inner(), line, bank, ids) {
                errors.push(format!("{name}:{line}: {error}"));
            }
        }
        for ruling in written.submission.into_iter().filter(|it| it.get_ref().says_something()) {
            let (line, ruling) = (line(ruling.span().start), ruling.into_inner());
            if let Some(Ruling { file, .. }) = decisions.rulings.insert(ruling.file.clone(), ruling)
            {
                errors.push(format!(
                    "{name}:{line}: `{file}` has an earlier [[submission]] too; join the two"
                ));
            }
        }
        let memory = std::fs::read(results.join(MEMORY_FILE)).ok();
        decisions.memory =
            memory.and_then(|it| serde_json::from_slice(&it).ok()).unwrap_or_default();
        decisions.memory.version = written.version.unwrap_or(VERSION);
        if errors.is_empty() { Ok(decisions) } else { Err(errors.join("\n")) }
    }

    fn add(
        &mut self,
        written: WrittenDecision,
        line: usize,
        bank: &Bank,
        ids: &Ids,
    ) -> Result<(), String> {
        let text = |value: &toml::Value| {
            value.as_str().map_or_else(|| value.to_string(), |it| it.trim().to_owned())
        };
        let WrittenDecision { score, rubric, read_as, .. } = written;
        let comment = written.comment.filter(|comment| !comment.trim().is_empty());
        if score.is_none() && rubric.is_none() && comment.is_none() && read_as.is_none() {
            return Ok(());
        }
        let id = text(&written.problem);
        let Some(problem) = ids.index_of(&id) else {
            self.warnings.push(format!(
                "{}:{line}: the bank has no problem `{id}`, so this decision was not used.",
                self.name
            ));
            return Ok(());
        };
        let answer = written
            .answer
            .map(|code| {
                Code::parse(&code)
                    .ok_or(format!("`{code}` is not an answer's code; copy it from report.html"))
            })
            .transpose()?;
        let student = written.student.map(|student| text(&student).to_lowercase());
        let mark = mark(score, rubric, &bank.problems[problem])?;
        let peers = match (&student, answer) {
            (Some(student), _) => self.personal.entry(student.clone()).or_default(),
            (None, Some(code)) => self.shared.entry((problem, code)).or_default(),
            (None, None) => {
                return Err(
                    "say whose answer this is about with `student`, or which with `answer`"
                        .to_owned(),
                );
            }
        };
        let is_rival = |other: &&Decision| {
            other.problem == problem
                && other.answer == answer
                && other.mark.is_some()
                && mark.is_some()
        };
        if let Some(rival) = peers.iter().map(|&index| &self.all[index]).find(is_rival) {
            return Err(format!(
                "the decision at line {} gives this answer a mark too; keep one",
                rival.line
            ));
        }
        peers.push(self.all.len());
        self.all.push(Decision { line, problem, student, answer, mark, comment, read_as });
        Ok(())
    }

    pub fn has_answers(&self) -> bool {
        !self.all.is_empty()
    }

    pub fn ruling(&self, origin: &str) -> Option<&Ruling> {
        self.rulings.get(origin)
    }

    /// A warning for each decision that found nothing to apply to, or that may be out of date.
    pub fn doubts<'a>(
        &self,
        applied: &[Applied],
        origins: impl Iterator<Item = &'a str>,
    ) -> Vec<String> {
        let mut overrules: Vec<Option<bool>> = vec![None; self.all.len()];
        for applied in applied {
            *overrules[applied.decision].get_or_insert(false) |= applied.overrules;
        }
        let doubts = self.all.iter().zip(overrules).filter_map(|(decision, overrules)| {
            let doubt = match (overrules, &decision.student) {
                (Some(false), _) => return None,
                (Some(true), _) => {
                    "this decision takes marks from an answer that is right".to_owned()
                }
                (None, Some(student)) => {
                    format!("no submission is from `{student}`, so this decision was not used")
                }
                (None, None) => {
                    "no student gives this answer now, so this decision was not used".to_owned()
                }
            };
            Some(format!("{}:{}: {doubt}.", self.name, decision.line))
        });
        let origins: FxHashSet<&str> = origins.collect();
        let unknown = self.rulings.keys().filter(|file| !origins.contains(file.as_str()));
        doubts
            .chain(unknown.map(|file| format!("{}: there is no submission `{file}`.", self.name)))
            .collect()
    }

    /// The contents of [`MEMORY_FILE`], if there is anything to remember.
    pub fn memory(&self, applied: &[Applied]) -> Option<String> {
        let mut answers = self.memory.answers.clone();
        for Applied { decision, place, answer, .. } in applied {
            let decision = &self.all[*decision];
            if decision.answer.is_none() {
                answers.entry(decision.memory_key(*place)).or_insert_with(|| answer.to_string());
            }
        }
        let memory = Memory { version: VERSION, answers };
        serde_json::to_string_pretty(&memory).ok().filter(|_| !memory.answers.is_empty())
    }
}

impl Ruling {
    fn says_something(&self) -> bool {
        self.student.is_some() || self.paper.is_some() || self.withdrawn || self.reviewed
    }
}

fn mark(
    score: Option<f64>,
    rubric: Option<Vec<String>>,
    problem: &Problem,
) -> Result<Option<(Points, String)>, String> {
    let (id, points) = (&problem.id, problem.points);
    let ticked = match (score, rubric) {
        (None, None) => return Ok(None),
        (Some(_), Some(_)) => return Err("give either `score` or `rubric`, not both".to_owned()),
        (Some(score), None) => {
            let score = Points::new(score).filter(|&score| score <= points);
            let score = score.ok_or(format!(
                "`score` must be from 0 to {points}, which is what {id} is worth"
            ))?;
            return Ok(Some((score, format!("The marker gave {score}."))));
        }
        (None, Some(ticked)) => ticked,
    };
    let items =
        problem.sample.exercise().rubric().ok_or(format!("{id} has no rubric; give a `score`"))?;
    if let Some(unknown) = ticked.iter().find(|&name| items.iter().all(|item| item.id != *name)) {
        let known = joined(items.iter().map(|item| format!("`{}`", item.id)), "and");
        return Err(format!(
            "the rubric of {id} has no item `{unknown}`; it has {}",
            if items.is_empty() { "none" } else { &known }
        ));
    }
    let faults = || items.iter().filter(|item| ticked.contains(&item.id));
    let score =
        points.share((100.0 - faults().map(|item| item.deduct).sum::<f64>()).max(0.0) / 100.0);
    let lines: String = faults()
        .map(|item| format!("{} (−{}%). ", item.text.trim_end_matches('.'), item.deduct))
        .collect();
    Ok(Some((score, format!("{lines}The marker gave {score}."))))
}
