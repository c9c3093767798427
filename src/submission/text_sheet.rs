//! Sheets in plain text or Markdown: an answer runs from its id to the next one.
//!
//! The difficulty is that answers hold lines like labels too: an automaton has a state `q1`, and a
//! list of suffixes an item `2.`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::label::{Label, Style, student_in};
use super::{Ids, Sheet, excerpt, furniture, toml_sheet};
use crate::answer::Raw;

struct Line<'a> {
    text: &'a str,
    label: Option<Label<'a>>,
    after_blank: bool,
}

/// The answer that is being read.
struct Open<'a> {
    label: Label<'a>,
    body: Vec<&'a str>,
    /// The lines in it that looked like labels, by id and sign.
    rows: FxHashSet<(&'a str, char)>,
    last_row: Option<Label<'a>>,
}

pub(super) fn read(text: &str, ids: &Ids) -> Sheet {
    let lines = labelled_lines(text, ids);
    let last_marked: FxHashMap<usize, usize> = (lines.iter().enumerate())
        .filter_map(|(at, line)| Some((line.label.filter(Label::is_marked)?.index?, at)))
        .collect();
    let mut sheet = Sheet::default();
    let (mut above, mut answers): (Vec<&str>, Vec<Open>) = Default::default();
    let (mut seen, mut passed_over) = (FxHashSet::default(), Vec::new());
    for (at, line) in lines.iter().enumerate() {
        let usual = answers.first().map(|first| first.label.style);
        let starts = |label: &Label| {
            let is_seen = label.index.is_some_and(|index| seen.contains(&index));
            let comes_later =
                label.index.and_then(|it| last_marked.get(&it)).is_some_and(|&it| it > at);
            match (answers.last(), usual) {
                (Some(open), Some(usual)) => open.ends_at(line, label, usual, is_seen, comes_later),
                // A title may start with an id, or look as if it did.
                _ if label.index.is_none() => label.style.sign == ':' && !label.is_heading(),
                _ => {
                    !comes_later || label.is_marked() && !label.is_heading() || has_no_words(label)
                }
            }
        };
        if let Some(label) = line.label.filter(starts) {
            seen.extend(label.index);
            answers.push(Open {
                label,
                body: Vec::new(),
                rows: FxHashSet::default(),
                last_row: None,
            });
            continue;
        }
        let student = student_in(line.text).filter(|_| line.label.is_none());
        let is_signature = || line.text.to_lowercase().contains("student");
        match (student.filter(|_| answers.is_empty() || is_signature()), answers.last_mut()) {
            (Some(student), _) => sheet.claim(student),
            (None, None) => above.push(line.text),
            (None, Some(open)) => {
                open.body.push(line.text);
                open.rows.extend(line.label.map(|label| (label.id, label.style.sign)));
                open.last_row = line.label.or(open.last_row);
                let is_doubtful = |it: &Label| match it.names_a_state() {
                    true => Some(it.style) == usual && !open.rows.contains(&("q0", it.style.sign)),
                    false => Some(it.style) == usual || it.is_marked(),
                };
                passed_over.extend(
                    line.label.filter(is_doubtful).and_then(|it| Some((it.index?, line.text))),
                );
            }
        }
    }

    // In `q2 - 0 0 1` the dash is the first entry, if other labels do without one.
    let keeps_dash = answers.iter().any(|open| open.label.style.sign == ' ')
        && answers.iter().filter(|open| open.label.style.sign == '-').count() == 1;
    for open in &mut answers {
        if let Some(line) = furniture::take(&mut open.body, !open.label.rest.is_empty()).first() {
            let (line, id) = (excerpt(line), open.label.id);
            sheet.remark(format!("`{line}` was not taken as part of the answer to {id}."));
        }
        let id = open.label.index.map_or(open.label.id, |index| &ids.all()[index]);
        let dash = if keeps_dash && open.label.style.sign == '-' { "- " } else { "" };
        sheet.answers.push((id.to_owned(), typed_value(&format!("{dash}{}", open.text()))));
    }
    let bodies = answers.iter().map(|open| [&[open.label.rest], &open.body[..]].concat());
    passed_over.extend(bodies.chain([above.clone()]).flat_map(|lines| mentions(&lines, ids)));
    for (index, line) in passed_over.into_iter().filter(|_| !answers.is_empty()) {
        if seen.insert(index) {
            let (id, line) = (&ids.all()[index], excerpt(line));
            sheet.doubt(format!(
                "No answer to {id} was found, but the line `{line}` may be meant as one."
            ));
        }
    }
    if let Some(line) = above.iter().find(|line| is_numbers(line))
        && (1..ids.all().len()).contains(&seen.len())
    {
        let line = excerpt(line);
        sheet.doubt(format!("The line `{line}` stands under no problem's id, and was not marked."));
    }
    sheet.unlabelled = above.join("\n").trim_matches('\n').to_owned();
    sheet
}

/// The problems that these lines name anywhere, unless the names are those of an automaton's states.
fn mentions<'a>(lines: &[&'a str], ids: &Ids) -> Vec<(usize, &'a str)> {
    let words =
        |line: &'a str| line.split(|c: char| !c.is_alphanumeric()).map(move |word| (word, line));
    let is_name = |word: &str| {
        word.starts_with(char::is_alphabetic) && word.contains(|c: char| c.is_ascii_digit())
    };
    let names: Vec<_> =
        lines.iter().copied().flat_map(words).filter(|(word, _)| is_name(word)).take(4).collect();
    match names.len() > 3 || names.iter().any(|(word, _)| *word == "q0") {
        true => Vec::new(),
        false => {
            names.into_iter().filter_map(|(word, line)| Some((ids.index_of(word)?, line))).collect()
        }
    }
}

fn is_numbers(line: &str) -> bool {
    let count = line.split([' ', ',', '\t']).filter(|it| it.parse::<i64>().is_ok()).count();
    count >= 4 && 2 * count > line.split_whitespace().count()
}

/// Cuts `q1: 5; q2: 7` in two.
fn apart<'a>(line: &'a str, ids: &Ids) -> Vec<&'a str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    let label = |text: &'a str| Label::of(text, ids).filter(Label::is_plainly_one);
    // Each piece is judged up to the next colon only, since the ids after that are no states.
    let colons: Vec<usize> =
        line.match_indices(':').map(|(at, _)| at).take(ids.all().len()).collect();
    if let Some(mut last) = colons.get(1).and_then(|_| label(&line[..=colons[0]])) {
        for pair in colons.windows(2) {
            let Some(at) =
                line[pair[0]..pair[1]].rfind([' ', '\t', ';']).map(|at| pair[0] + at + 1)
            else {
                continue;
            };
            if let Some(next) = label(&line[at..=pair[1]]).filter(|it| it.index > last.index) {
                pieces.push(line[start..at].trim_end_matches([' ', '\t', ';', ',']));
                (start, last) = (at, next);
            }
        }
    }
    pieces.push(&line[start..]);
    if pieces.iter().all(|piece| pieces.len() == 1 || label(piece).is_some()) {
        pieces
    } else {
        vec![line]
    }
}

fn has_no_words(label: &Label) -> bool {
    !label.rest.contains(char::is_alphabetic)
}

/// Nothing in a code block is a label, unless all labels are. Nor is a bare number, if ids are used.
fn labelled_lines<'a>(text: &'a str, ids: &Ids) -> Vec<Line<'a>> {
    let (mut lines, mut fenced) = (Vec::new(), Vec::new());
    let (mut in_fence, mut after_blank) = (false, false);
    for text in text.lines().flat_map(|line| apart(line, ids)) {
        let trimmed = text.trim();
        let fence = trimmed.strip_prefix("```").or(trimmed.strip_prefix("~~~"));
        if fence.is_some_and(|language| language.chars().all(char::is_alphabetic)) {
            in_fence = !in_fence;
            continue;
        }
        if in_fence {
            fenced.push(lines.len());
        }
        lines.push(Line { text, label: Label::of(text, ids), after_blank });
        after_blank = trimmed.is_empty();
    }
    let is_known = |line: &Line| {
        line.label.is_some_and(|it| it.index.is_some() && it.is_marked() && !it.is_bare)
    };
    let inside = fenced.iter().filter(|&&at| is_known(&lines[at])).count();
    if !in_fence && lines.iter().filter(|line| is_known(line)).count() > inside {
        fenced.into_iter().for_each(|at| lines[at].label = None);
    }
    let first = lines
        .iter()
        .filter_map(|line| line.label)
        .find(|it| it.index.is_some() && (it.is_marked() || !it.is_bare));
    let by_number = first.is_none_or(|first| first.is_bare);
    let is_cell = |label: &Label| matches!(label.style.sign, '\t' | '|') && first.is_none();
    for line in &mut lines {
        line.label = line.label.filter(|it| {
            !it.is_bare
                || it.is_heading()
                || by_number && (it.is_marked() && it.style.sign != '\n' || is_cell(it))
        });
    }
    lines
}

impl Open<'_> {
    fn ends_at(
        &self,
        line: &Line,
        label: &Label,
        usual: Style,
        is_seen: bool,
        comes_later: bool,
    ) -> bool {
        let is_usual = label.style == usual || label.style == self.label.style;
        let continues_rows = !line.after_blank
            && self.last_row.is_some_and(|row| row.style == label.style)
            && !self.rows.contains(&(label.id, label.style.sign));
        if label.is_heading() {
            return label.index.is_some() || is_usual;
        }
        if label.is_bare {
            let follows_row =
                self.last_row.is_some_and(|row| row.index.map(|it| it + 1) == label.index);
            let follows_zero =
                self.body.last().is_some_and(|last| last.trim_start().starts_with("0:"));
            let is_item = continues_rows
                && follows_row
                && (comes_later || label.index != self.label.index.map(|it| it + 1));
            return is_usual && label.index > self.label.index && !is_item && !follows_zero;
        }
        if label.names_a_state() {
            let is_first_row = self.label.rest.is_empty() && self.body.is_empty();
            let is_whole = self.body.is_empty() && !is_first_row || line.after_blank;
            return label.index.is_some()
                && !is_seen
                && !continues_rows
                && (is_usual && (label.is_marked() || is_whole)
                    || is_whole && label.is_marked() && !comes_later);
        }
        match label.index {
            None => is_usual && label.is_marked() && !label.id.ends_with("q0"),
            Some(_) if is_seen => is_usual && label.is_marked() && !continues_rows,
            Some(_) if is_usual && label.is_marked() => !(continues_rows && comes_later),
            Some(_) => !comes_later && !continues_rows,
        }
    }

    /// The answer without the question's title, and without what leads up to the next question.
    fn text(&self) -> String {
        let is_filler = |line: &str| {
            let line = line.trim();
            let is_rule = line.len() >= 3 && line.chars().all(|c| "-=_*".contains(c));
            line.is_empty()
                || is_rule
                || line.starts_with('#') && line.trim_start_matches('#').starts_with(' ')
        };
        let start = self.body.iter().position(|line| !is_filler(line)).unwrap_or(0);
        let end = self.body.iter().rposition(|line| !is_filler(line)).map_or(0, |last| last + 1);
        let has_words = self
            .label
            .rest
            .split(' ')
            .any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 3);
        let is_title = self.label.is_heading() && end > 0 && has_words;
        let mut lines = match is_title || self.label.rest.is_empty() {
            true => self.body[start..end].to_vec(),
            false => [&[self.label.rest], &self.body[..end]].concat(),
        };
        // After working or a copy of the question, the answer is what is called so.
        let mut called =
            lines.iter().enumerate().filter_map(|(at, line)| Some((at, after_answer_word(line)?)));
        let is_prose =
            lines.iter().any(|line| line.split(' ').filter(|it| it.len() > 2).count() > 25);
        if let (Some((at, rest)), None, false) = (called.next(), called.next(), is_prose) {
            lines[at] = rest;
            lines.drain(..at);
        }
        lines.join("\n").trim_matches('\n').trim_end().to_owned()
    }
}

fn after_answer_word(line: &str) -> Option<&str> {
    let (word, rest) = line.split_once(':')?;
    let word = word.trim_matches(['*', '_', ' ']).to_lowercase();
    let is_answer = ["answer", "final answer", "my answer", "ans"].contains(&word.as_str());
    is_answer.then(|| rest.strip_prefix("**").unwrap_or(rest).trim())
}

/// An answer is text, unless it is a TOML table such as `{ file = "q3.jff" }`.
pub(crate) fn typed_value(text: &str) -> Raw {
    let unwrapped = |sign: &str| {
        let inner = text.strip_prefix(sign)?.strip_suffix(sign)?;
        (!inner.is_empty() && !inner.contains(sign)).then_some(inner)
    };
    let text = ["```", "`", "**"].into_iter().find_map(unwrapped).unwrap_or(text);
    let table = (text.starts_with('{') && text.contains('=')).then(|| toml_sheet::value(text));
    table.flatten().unwrap_or_else(|| text.into())
}
