//! Transition tables, with `->` before the start state and `*` before accepting ones.

use rustc_hash::FxHashSet;

use super::declarations::{is_keyword, roles};
use super::draft::{Draft, marks};
use super::scan::{inside, items, offset, split};

/// The headings are looked for this far down.
const LINES_BEFORE: usize = 12;

const SEPARATORS: [char; 6] = ['&', '|', '\t', ' ', ';', ','];

/// A cell's text, and how many characters into its line it starts.
type Cell<'a> = (&'a str, usize);

/// Reads the table among the lines, if there is one, and leaves the other lines.
pub(super) fn take(lines: &mut Vec<&str>, draft: &mut Draft) {
    if take_arc_rows(lines, draft) {
        return;
    }
    for is_turned in [false, true] {
        for first in 0..lines.len().saturating_sub(1).min(LINES_BEFORE) {
            if !is_turned && lines[first].contains(['→', '=']) {
                continue;
            }
            for separator in SEPARATORS {
                let is_used = separator == ' ' || lines[first + 1].contains(separator);
                let Some((grid, end)) =
                    is_used.then(|| grid(lines, first, separator, is_turned, draft)).flatten()
                else {
                    continue;
                };
                let others = || lines[..first].iter().chain(&lines[first + 1..]).copied();
                let is_state = |corner: &str| {
                    others().any(|line| items(line).iter().any(|item| marks(item).0 == corner))
                };
                if let Some(table) = Table::of(grid, separator == ' ', is_turned, draft, is_state) {
                    table.record(draft);
                    lines.drain(first..end);
                    return;
                }
            }
        }
    }
}

/// Reads a table with one arc a row, under headings such as `From | Input | To`.
fn take_arc_rows(lines: &mut Vec<&str>, draft: &mut Draft) -> bool {
    fn three(line: &str, separator: char) -> Option<[&str; 3]> {
        let texts = cells(line, separator).into_iter().map(|cell| cell.0);
        Vec::from_iter(texts.skip_while(|text| text.is_empty())).try_into().ok()
    }
    let heads_labels = |text: &str| {
        let words = ["input", "input symbol", "symbol", "letter", "label", "read"];
        words.iter().any(|word| word.eq_ignore_ascii_case(text))
    };
    for first in 0..lines.len().min(LINES_BEFORE) {
        for separator in SEPARATORS {
            let headings = three(lines[first], separator).unwrap_or_default();
            let Some(label) = (1..3).find(|&at| heads_labels(headings[at])) else { continue };
            let rows = lines[first + 1..].iter().map_while(|line| three(line, separator));
            let rows = Vec::from_iter(rows.take_while(|row| draft.is_label(row[label])));
            if rows.is_empty() || draft.is_label(headings[3 - label]) {
                continue;
            }
            for row in &rows {
                let source = draft.source(row[0]);
                draft.arc(source, row[label], row[3 - label]);
            }
            lines.drain(first..=first + rows.len());
            return true;
        }
    }
    false
}

/// The label in a heading such as `Input a`, `Next state on a` or `δ(q, a)`.
fn heading_label(text: &str) -> &str {
    let words = ["input", "symbol", "letter", "on", "for", "with", "next", "state", "read"];
    let is_wording = |word: &&str| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    let arguments = text.strip_prefix('δ').and_then(inside).map(items);
    match (arguments.as_deref(), items(text).split_last()) {
        (Some(&[_, label]), _) => label,
        (_, Some((&label, before))) if !before.is_empty() && before.iter().all(is_wording) => label,
        _ => text,
    }
}

/// Whether it heads a column that tells more about each state, and holds no arcs.
fn is_side_heading(text: &str, draft: &Draft) -> bool {
    let names = "link slink sl suf suffix suffixlink fail length len maxlen depth longest endpos";
    let word = text.split('(').next().unwrap_or_default().replace([' ', '-', '_'], "");
    names.split(' ').any(|name| name.eq_ignore_ascii_case(&word)) && !draft.is_label(text)
}

fn cells(line: &str, separator: char) -> Vec<Cell<'_>> {
    let mut spans: Vec<(usize, usize)> = Vec::new();
    let is_separator = |c: char| c == separator || separator == ' ' && "\t|".contains(c);
    for piece in split(line, is_separator) {
        let start = offset(line, piece);
        let is_sign = |text: &str| !text.trim().is_empty() && marks(text).0.is_empty();
        let count = spans.len();
        match spans.last_mut() {
            _ if separator == ' ' && piece.is_empty() => {}
            // Signs belong to the row's name, and a comma carries a list on.
            Some(last)
                if separator == ' '
                    && (line[last.0..last.1].ends_with(',')
                        || count == 1 && (is_sign(piece) || is_sign(&line[last.0..last.1]))) =>
            {
                last.1 = start + piece.len();
            }
            _ => spans.push((start, start + piece.len())),
        }
    }
    let (mut column, mut counted) = (0, 0);
    let mut cells = Vec::with_capacity(spans.len());
    for (start, end) in spans {
        column += line[std::mem::replace(&mut counted, start)..start].chars().count();
        cells.push((line[start..end].trim(), column));
    }
    while cells.pop_if(|(text, _)| text.is_empty()).is_some() {}
    cells
}

/// The cells from this line down to the first statement, and where they end.
fn grid<'a>(
    lines: &[&'a str],
    first: usize,
    separator: char,
    is_turned: bool,
    draft: &Draft,
) -> Option<(Vec<Vec<Cell<'a>>>, usize)> {
    let has_label = |line: &str| {
        cells(line, separator).iter().any(|cell| draft.is_label(heading_label(cell.0)))
    };
    if !has_label(lines[first + usize::from(is_turned)]) {
        return None;
    }
    let mut grid: Vec<Vec<Cell>> = Vec::new();
    for line in &lines[first..] {
        let opening = line.split_whitespace().next().unwrap_or_default();
        let is_named = || grid.iter().flatten().any(|cell| cell.0 == opening);
        let has_arc = line.trim_start_matches([' ', '\t', '|', '*', '→', separator]).contains('→');
        if line.contains('=')
            || is_keyword(opening) && !is_named()
            || has_arc && !(is_turned && grid.is_empty())
        {
            break;
        }
        grid.push(cells(line, separator));
    }
    let end = first + grid.len();
    // The left border of a Markdown table.
    if grid.iter().all(|row| row.first().is_some_and(|cell| cell.0.is_empty())) {
        grid.iter_mut().for_each(|row| drop(row.drain(..1)));
    }
    if is_turned {
        let width = grid.get(1)?.len();
        if grid[0].len() + 1 == width {
            grid[0].insert(0, ("", 0));
        }
        grid.iter().all(|row| row.len() == width).then_some(())?;
        grid = (0..width).map(|column| grid.iter().map(|row| row[column]).collect()).collect();
    }
    Some((grid, end))
}

struct Table<'a> {
    labels: Vec<&'a str>,
    /// The name with its signs, and a list of targets for each label.
    rows: Vec<(String, Vec<&'a str>)>,
    has_gaps: bool,
}

impl<'a> Table<'a> {
    /// `is_state` tells a first arc such as `p 0 1` from a heading over the names.
    fn of(
        mut grid: Vec<Vec<Cell<'a>>>,
        is_spaced: bool,
        is_turned: bool,
        draft: &Draft,
        is_state: impl Fn(&str) -> bool,
    ) -> Option<Self> {
        let (header, body) = grid.split_first_mut()?;
        for cell in header.iter_mut().filter(|cell| draft.is_label(heading_label(cell.0))) {
            cell.0 = heading_label(cell.0);
        }
        let verdicts =
            header.pop_if(|cell| roles(cell.0.trim_end_matches('?')) == Some((false, true)));
        header.dedup_by(|next, cell| {
            is_spaced && cell.0.eq_ignore_ascii_case("suffix") && is_side_heading(next.0, draft)
        });
        let is_known = |text: &str| draft.is_label(text) || is_side_heading(text, draft);
        // Over the names, a word such as "longest" is the corner.
        let is_corner = |at: usize| at == 0 && body.iter().all(|row| row.len() <= header.len());
        let lead = (0..header.len())
            .find(|&at| draft.is_label(header[at].0) || is_known(header[at].0) && !is_corner(at))?;
        let labels: Vec<&str> = header[lead..].iter().map(|cell| cell.0).collect();
        let known = labels.iter().filter(|label| is_known(label)).count();
        let is_letter = |label: &&str| {
            label.chars().count() == 1
                || is_side_heading(label, draft)
                || draft.is_label(label) && !label.replace(", ", ",").contains(' ')
        };
        let corner = header[..lead].last().map_or("", |cell| cell.0);
        let could_be_arc = (header.len() == 3 || is_turned) && !corner.is_empty();
        if !labels.iter().all(is_letter)
            || !are_distinct(labels.iter().copied())
            || could_be_arc && (known < labels.len() || is_state(corner))
            || is_turned && known < draft.alphabet.len().min(2)
            || body.is_empty()
        {
            return None;
        }

        let is_framed = !is_spaced && lead > 0;
        let lead = if is_spaced { 1 } else { lead.max(1) };
        let mut table = Self { labels, rows: Vec::new(), has_gaps: false };
        let width = table.labels.len() + usize::from(verdicts.is_some());
        let full = body.iter().find(|row| row.len() >= lead + width);
        for row in &*body {
            let has_sign_cell = row.len() == lead + width + 1 && marks(row[0].0).0.is_empty();
            let (name, given) = row.split_at_checked(lead + usize::from(has_sign_cell))?;
            let mut name = Vec::from_iter(name.iter().map(|cell| cell.0)).join(" ");
            let mut targets = vec![""; width];
            for (index, &(text, place)) in given.iter().enumerate() {
                let is_short = is_spaced && given.len() < width;
                let nearest = || {
                    (0..width).min_by_key(|&at| full.map(|full| full[lead + at].1.abs_diff(place)))
                };
                let column = if is_short { full.and(nearest())? } else { index };
                table.has_gaps |= is_short;
                *targets.get_mut(column).filter(|cell| cell.is_empty())? = text;
            }
            let verdict = verdicts.and_then(|_| targets.pop()).unwrap_or_default().to_lowercase();
            if ["yes", "y", "true", "1", "*", "✓", "accept", "final"].contains(&verdict.as_str())
            {
                name.push('*');
            }
            table.rows.push((name, targets));
        }
        let names = || table.rows.iter().map(|(name, _)| marks(name).0.trim_end_matches(':'));
        let has_cells = full.is_some() || is_framed && body.iter().any(|row| row.len() > lead);
        (has_cells && names().all(|name| items(name).len() == 1) && are_distinct(names()))
            .then_some(table)
    }

    fn record(&self, draft: &mut Draft) {
        for (name, targets) in &self.rows {
            let source = draft.source(name.trim_end_matches(':'));
            for (label, targets) in self.labels.iter().zip(targets) {
                if !is_side_heading(label, draft) {
                    draft.arc(source, label, targets);
                }
            }
        }
        if self.labels.iter().any(|label| is_side_heading(label, draft)) {
            draft.notes.push("Only the table's columns for letters were read as arcs.");
        }
        if self.has_gaps {
            draft.notes.push(
                "A row of the table has empty cells; its entries are placed by their columns.",
            );
        }
    }
}

fn are_distinct<'a>(mut texts: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = FxHashSet::default();
    texts.all(|text| seen.insert(text))
}
