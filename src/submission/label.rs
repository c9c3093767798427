//! A line that may start an answer, such as `q1:`, `**Q1.**`, `## Question 1` or `| q1 |`.

use super::Ids;

const DECORATION: [char; 15] =
    ['#', '*', '_', '>', '-', '•', '|', '[', '(', '`', '"', '“', ' ', '\t', '\u{a0}'];
const CLOSERS: [char; 7] = ['*', '_', ']', ')', '`', '"', '”'];

/// What a line calls the student's id, in lower case and with only its letters.
const STUDENT_KEYS: [&str; 9] = [
    "student",
    "studentid",
    "studentnumber",
    "studentno",
    "id",
    "username",
    "login",
    "candidate",
    "candidatenumber",
];

#[derive(Clone, Copy)]
pub(super) struct Label<'a> {
    /// The problem's index, unless the id only looks like one of the bank's.
    pub index: Option<usize>,
    pub id: &'a str,
    pub is_bare: bool,
    pub style: Style<'a>,
    /// The rest of the line.
    pub rest: &'a str,
}

/// Labels in one sheet tend to share this, and lines of an answer that look like labels do not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Style<'a> {
    pub lead: &'a str,
    /// The sign after the id: a space if there is none, and a line end if nothing follows.
    pub sign: char,
}

impl<'a> Label<'a> {
    pub fn of(line: &'a str, ids: &Ids) -> Option<Self> {
        // In `1. q7: 20` the number is only that of a list's item.
        let unnumbered = line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
        let item =
            unnumbered.strip_prefix(['.', ')']).and_then(|it| Self::plain(it.trim_start(), ids));
        item.filter(Self::is_plainly_one).or_else(|| Self::plain(line, ids))
    }

    /// Whether it is a label wherever it stands, even in the middle of a line.
    pub fn is_plainly_one(&self) -> bool {
        self.index.is_some() && !self.is_bare && self.style.sign == ':' && !self.names_a_state()
    }

    fn plain(line: &'a str, ids: &Ids) -> Option<Self> {
        let body = line.trim_start_matches(DECORATION);
        let lead = &line[..line.len() - body.len()];
        let found = ids.at_start(body);
        let (id, after) = body.split_at(found.map(|it| it.length).or_else(|| ids.lookalike(body))?);
        let is_bare = found.is_some_and(|found| found.is_bare);

        let opened = without_remark(after.trim_start_matches(CLOSERS));
        let closed = opened.trim_start_matches(CLOSERS);
        let spaced = closed.trim_start_matches([' ', '\u{a0}']);
        let mut signs = spaced.chars();
        let (sign, rest) = match (signs.next(), signs.as_str()) {
            (Some('.'), rest) if is_bare && rest.starts_with(|c: char| c.is_ascii_digit()) => {
                return None;
            }
            (Some(sign @ (':' | '=' | '.' | '\t')), rest) => {
                (sign, rest.strip_prefix([')', ':', '=', '>']).unwrap_or(rest))
            }
            (Some('|'), rest) if lead.contains('|') => ('|', rest.trim_end().trim_end_matches('|')),
            _ if after.starts_with([')', ']']) => (')', spaced),
            (Some('-' | '–' | '—'), rest) if rest.starts_with(' ') => ('-', rest),
            (Some('→'), rest) => ('→', rest),
            (Some(',' | ';'), rest) => (',', rest),
            (Some('-'), rest) if rest.starts_with("> ") => ('→', &rest[1..]),
            (None, _) => ('\n', ""),
            _ if spaced.len() < closed.len() => (' ', spaced),
            _ => return None,
        };
        // The emphasis closes after the sign in `**q1:** 5`, and after the answer in `**q1: 5**`.
        let emphasis = &lead[lead.trim_end_matches(['*', '_']).len()..];
        let rest = match after.starts_with(emphasis) {
            true => rest,
            false => rest
                .strip_prefix(emphasis)
                .or(rest.trim_end().strip_suffix(emphasis))
                .unwrap_or(rest),
        };
        let index = found.map(|found| found.index);
        Some(Self { index, id, is_bare, style: Style { lead, sign }, rest: rest.trim() })
    }

    /// Whether the rest of the line names something like the label itself, as a row of arcs does.
    pub fn names_a_state(&self) -> bool {
        let stem = self.id.trim_end_matches(|c: char| c.is_ascii_digit());
        let words = || self.rest.split(|c: char| !c.is_alphanumeric());
        let is_state =
            |word: &str| word.strip_prefix(stem).is_some_and(|it| it.parse::<u32>().is_ok());
        let is_start =
            |word: &str| ["start", "initial", "states"].contains(&word.to_lowercase().as_str());
        let describes_whole = words().any(is_start) && words().any(is_state);
        let is_role = ["accept", "accepting", "final", "start", "initial"]
            .contains(&self.rest.trim_matches(['(', ')']));
        !self.is_bare
            && stem.len() < self.id.len()
            && !describes_whole
            && (is_role || words().any(is_state))
    }

    pub fn is_heading(&self) -> bool {
        self.style.lead.contains('#')
    }

    /// Whether punctuation or emphasis sets the id apart from a mere first word.
    pub fn is_marked(&self) -> bool {
        self.is_heading()
            || self.style.lead.contains("**")
            || !matches!(self.style.sign, ' ' | '\t' | '|' | '-' | '→' | ',')
    }
}

/// Skips `(10 marks)`, and any remark in brackets that a colon follows.
fn without_remark(text: &str) -> &str {
    let remark =
        text.trim_start().strip_prefix(['(', '[']).and_then(|it| it.split_once([')', ']']));
    match remark {
        Some((remark, rest))
            if rest.trim_start_matches(CLOSERS).starts_with(':')
                || ["mark", "point", "pts"].iter().any(|word| remark.contains(word)) =>
        {
            rest
        }
        _ => text,
    }
}

pub(super) fn is_student_key(key: &str) -> bool {
    let letters = key.chars().take(40).filter(|c| c.is_alphanumeric());
    STUDENT_KEYS.contains(&letters.collect::<String>().to_lowercase().as_str())
}

/// The id in a line such as `Student ID: k123`.
pub(super) fn student_in(line: &str) -> Option<&str> {
    let (key, value) = line.trim_start_matches(DECORATION).split_once([':', '=', '\t', '|'])?;
    let is_wrapping = |c: char| c.is_whitespace() || "*`\"'“”‘’|".contains(c);
    let value = value.trim_matches(is_wrapping);
    // `Some Name (k123)`; and a table's heading `id | answer` names nobody.
    let bracketed = value.strip_suffix(')').and_then(|it| Some(it.rsplit_once('(')?.1));
    let id = bracketed.filter(|id| id.contains(|c: char| c.is_ascii_digit())).unwrap_or(value);
    (is_student_key(key) && !super::toml_sheet::is_heading(id)).then_some(id)
}
