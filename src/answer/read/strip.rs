//! Finding a sequence among the lines of a table, across the page or down it.

use super::entry::{Entries, integer};
use super::keyed;
use super::prose::{Notes, two_readings};
use super::row::{Row, unframed};
use super::tokens::{Kind, Token, quoted};
use crate::answer::{Sequence, Unreadable};

/// A table with more rows of numbers than this, across the page, is no sequence with its headings.
const MOST_ROWS: usize = 8;

const INDEX_NAMES: &str = "i j k l n q r index idx position pos length len state rank step";

/// What textbooks call a row, by a word of the form's name for it. The first that applies counts.
const ROW_NAMES: [(&str, &str); 9] = [
    ("strict", "strict kmp kmpnext kmp_next nextval strong s sp"),
    ("border", "border borders bord b mp mpnext mp_next pi π f fail failure next lps"),
    ("pref", "pref z"),
    ("lcp", "lcp height h"),
    ("inverse", "inverse isa inv rank"),
    ("rank", "rank ranks isa inv r"),
    ("link", "link links f fail failure"),
    ("probe", "probes probed i m mid middle"),
    ("", "answer yours value"),
];

/// One way to read the lines.
struct Candidate<'a> {
    cells: Vec<Token<'a>>,
    /// The row of indexes over the cells, if its label says so.
    keys: Option<Vec<Token<'a>>>,
    note: &'static str,
}

pub(super) struct Strip<'f> {
    pub form: &'f Sequence,
    pub entries: &'f Entries<'f>,
}

impl Strip<'_> {
    pub fn cells<'a>(
        &self,
        lines: &[&[Token<'a>]],
        all: Vec<Row<'a>>,
        notes: &mut Notes,
    ) -> Result<Vec<Token<'a>>, Unreadable> {
        let has_words = all.iter().any(|row| row.cells.is_empty());
        let mut rows: Vec<Row> = all.into_iter().filter(|row| !row.cells.is_empty()).collect();
        if rows.len() <= 1 {
            return Ok(rows.pop().map(|row| row.cells).unwrap_or_default());
        }
        let across = self.across(&rows, "The heading rows of the table were left out.");
        let columns = self.columns(lines, &rows);
        let down =
            columns.map(|columns| self.across(&columns, "The table was read down its column."));
        let has_headings = has_words || rows.iter().any(|row| !row.label.is_empty());
        let is_table =
            has_headings && [Some(&across), down.as_ref()].into_iter().flatten().any(Result::is_ok);
        let mut doubt = None;
        let mut candidates: Vec<Candidate> = Vec::new();
        for reading in [Some(across), down].into_iter().flatten() {
            match reading {
                Ok(candidate) => candidates.push(candidate),
                Err(error) => doubt = doubt.or(error),
            }
        }
        let is_one_each = rows.iter().all(|row| row.cells.len() == 1);
        let is_one_name =
            rows[1..].iter().all(|row| row.label.is_empty() || row.name() == rows[0].name());
        if is_one_each || is_one_name && (!is_table || self.form.known_length().is_some()) {
            let cells = rows.iter().flat_map(|row| &row.cells).copied().collect();
            candidates.push(Candidate { cells, keys: None, note: "" });
        }
        let distance =
            |count: usize| self.form.known_length().map_or(0, |known| known.abs_diff(count));
        candidates.sort_by_key(|candidate| distance(candidate.cells.len()));
        // Two rows that are each as long as the answer are two answers, not one long one.
        let widest = rows
            .iter()
            .map(|row| distance(row.cells.len()))
            .min()
            .unwrap_or(0)
            .min(distance(rows.len()));
        let is_poor =
            candidates.first().is_none_or(|best| distance(best.cells.len()) > widest.max(1));
        match (doubt, &candidates[..]) {
            (Some(doubt), _) if is_poor => Err(doubt),
            (_, []) => Err(two_readings(&quoted(&rows[0].cells), &quoted(&rows[1].cells))),
            (_, [best, next, ..])
                if distance(best.cells.len()) == distance(next.cells.len())
                    && best.cells != next.cells =>
            {
                Err(two_readings(&quoted(&best.cells), &quoted(&next.cells)))
            }
            (_, [best, ..]) => self.placed(best, notes),
        }
    }

    fn placed<'a>(
        &self,
        chosen: &Candidate<'a>,
        notes: &mut Notes,
    ) -> Result<Vec<Token<'a>>, Unreadable> {
        if !chosen.note.is_empty() {
            notes.add(chosen.note);
        }
        match &chosen.keys {
            Some(keys) if keys.len() == chosen.cells.len() && !self.entries.are_words() => {
                let pairs = keys.iter().copied().zip(chosen.cells.iter().copied());
                let pairs: Vec<_> = pairs.filter(|(key, _)| key.kind != Kind::Empty).collect();
                keyed::place(&pairs, self.form, self.entries, notes)
            }
            _ => Ok(chosen.cells.clone()),
        }
    }

    /// The row that is no heading, or its bands joined. The error is a doubt between two rows.
    fn across<'a>(
        &self,
        rows: &[Row<'a>],
        note: &'static str,
    ) -> Result<Candidate<'a>, Option<Unreadable>> {
        let rows = joined_bands(rows);
        if rows.len() > MOST_ROWS {
            return Err(None);
        }
        // A suffix array under its ranks is also labelled "position", and holds each once.
        let is_own_header =
            |row: &Row| self.form.headers.first().is_some_and(|header| header.label == row.name());
        let indexes = rows.iter().filter(|row| self.is_index(row) && !self.is_named(row));
        let index = indexes.min_by_key(|row| (!is_own_header(row), !self.is_heading(row)));
        let is_index = |row: &&Row| index.is_some_and(|index| std::ptr::eq(index, *row));
        let keys = index.map(|row| row.cells.clone());
        let named: Vec<&Row> = rows.iter().filter(|row| self.is_named(row)).collect();
        let mut own: Vec<&Row> =
            rows.iter().filter(|row| !is_index(row) && !self.is_heading(row)).collect();
        if named.len() == 1 {
            own = named;
        } else if own.is_empty() {
            // The answer itself counts up, or equals the word: it is the row under the others.
            own.extend(rows.iter().rfind(|row| !is_index(row)));
        }
        match own[..] {
            [row] => Ok(Candidate { cells: row.cells.clone(), keys, note }),
            [first, second, ..] => {
                Err(Some(two_readings(&quoted(&first.cells), &quoted(&second.cells))))
            }
            [] => Err(None),
        }
    }

    fn is_named(&self, row: &Row) -> bool {
        let (name, own) = (row.name(), self.form.name.to_lowercase());
        let initials: String =
            own.split([' ', '-']).filter_map(|word| word.chars().next()).collect();
        let others =
            ROW_NAMES.iter().find(|(word, _)| own.contains(word)).map_or("", |names| names.1);
        let first = row.label.iter().find(|token| token.is_word());
        name == own
            || first.is_some_and(|first| {
                first.is_among(others) || initials.len() > 1 && first.is_among(&initials)
            })
            || name.starts_with(&format!("{own} "))
    }

    /// Labelled as the row of indexes, and holding each at most once.
    fn is_index(&self, row: &Row) -> bool {
        let name = row.name();
        let mut indexes: Vec<&str> = filled(row).collect();
        indexes.sort_unstable();
        indexes.windows(2).all(|two| two[0] != two[1])
            && (self.form.headers.first().is_some_and(|header| header.label == name)
                || INDEX_NAMES.split(' ').any(|known| known == name))
    }

    fn is_heading(&self, row: &Row) -> bool {
        let numbers: Option<Vec<i64>> = filled(row).map(integer).collect();
        let counts_up = numbers.as_ref().is_some_and(|numbers| {
            matches!(numbers[..], [0 | 1, _, ..])
                && numbers.iter().zip(numbers[0]..).all(|(&a, b)| a == b)
        });
        let is_given = |cell: &&str| !matches!(*cell, "" | "-" | "ε");
        let repeats = |cells: &[String]| {
            cells.iter().map(String::as_str).filter(is_given).eq(filled(row).filter(is_given))
        };
        let is_foreign = self.entries.are_words()
            && numbers.is_some()
            && !filled(row).all(|cell| self.entries.spells(cell));
        counts_up
            || is_foreign
            || !filled(row).any(|cell| is_given(&cell))
            || self.form.headers.iter().any(|header| repeats(&header.cells))
    }

    /// The table turned on its side, if its lines are alike.
    fn columns<'a>(&self, lines: &[&[Token<'a>]], rows: &[Row<'a>]) -> Option<Vec<Row<'a>>> {
        let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let width =
            Some(widths[widths.len() / 2]).filter(|width| (2..=MOST_ROWS).contains(width))?;
        let mut columns = vec![Row::default(); width];
        for row in rows {
            // The empty prefix has no letter, so its line may have a gap or a dash in the middle.
            let mut cells = Some(&row.cells).filter(|cells| cells.len() <= 2 * MOST_ROWS)?.clone();
            while cells.len() > width {
                cells.remove(cells.iter().position(|cell| matches!(cell.text, "" | "-"))?);
            }
            let (first, rest) = cells.split_first().filter(|_| cells.len() + 1 >= width)?;
            let gap = std::iter::repeat_n(&Token::EMPTY, width - cells.len());
            for (column, cell) in columns.iter_mut().zip([first].into_iter().chain(gap).chain(rest))
            {
                column.cells.push(*cell);
            }
        }
        let labels = self.column_labels(lines, width);
        columns.iter_mut().zip(labels).for_each(|(column, label)| column.label = label);
        Some(columns)
    }

    /// The headings over the columns that hold entries.
    fn column_labels<'a>(&self, lines: &[&[Token<'a>]], width: usize) -> Vec<Vec<Token<'a>>> {
        let is_entry = |token: &Token| {
            token.is_word() && self.entries.role(token) == super::entry::Role::Entry
        };
        let Some(first) =
            lines.iter().position(|line| line.iter().any(is_entry)).filter(|&at| at > 0)
        else {
            return Vec::new();
        };
        let headings = fields(lines[first - 1]);
        let sample = lines
            .iter()
            .rev()
            .map(|line| fields(line))
            .find(|fields| fields.len() == headings.len());
        let labels = headings
            .iter()
            .zip(sample.unwrap_or_default())
            .filter(|(_, field)| field.iter().any(is_entry));
        let labels: Vec<Vec<Token>> = labels.map(|(heading, _)| heading.to_vec()).collect();
        if labels.len() == width { labels } else { Vec::new() }
    }
}

/// A line's cells with all their tokens: between bars or commas, or else word by word.
pub(super) fn fields<'t, 'a>(line: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let line = unframed(line);
    let has = |kind: &Kind| line.iter().any(|token| token.kind == *kind);
    match [Kind::Bar, Kind::Semicolon, Kind::Comma].into_iter().find(has) {
        Some(wall) => line.split(|token| token.kind == wall).collect(),
        None => line.chunk_by(|a, b| !b.is_word() || a.kind == Kind::Open).collect(),
    }
}

fn filled<'r>(row: &'r Row) -> impl Iterator<Item = &'r str> + Clone {
    row.cells.iter().filter(|cell| cell.kind != Kind::Empty).map(|cell| cell.text)
}

/// A wide table wraps into bands that repeat the labels of its rows.
fn joined_bands<'a>(rows: &[Row<'a>]) -> Vec<Row<'a>> {
    let period = rows
        .iter()
        .skip(1)
        .take(MOST_ROWS)
        .position(|row| row.name() == rows[0].name())
        .map(|at| at + 1);
    // Without labels, the bands are told by their indexes, which count on from one to the next.
    let indexes = rows.iter().step_by(2).flat_map(filled).map(integer);
    let first = indexes.clone().next().flatten().filter(|first| (0..=1).contains(first));
    let counts_on =
        first.is_some_and(|first| indexes.zip(first..).all(|(index, next)| index == Some(next)));
    let are_pairs = rows
        .chunks(2)
        .all(|two| two[0].cells.len() > 1 && two[0].cells.len() == two[two.len() - 1].cells.len());
    let period = if counts_on && are_pairs { Some(2) } else { period };
    let repeats = |&period: &usize| {
        period > 1
            && rows.len().is_multiple_of(period)
            && rows.iter().zip(&rows[period..]).all(|(above, below)| above.name() == below.name())
    };
    let Some(period) = period.filter(repeats) else {
        return rows.iter().take(MOST_ROWS + 1).cloned().collect();
    };
    let mut joined = rows[..period].to_vec();
    for (at, row) in rows.iter().enumerate().skip(period) {
        joined[at % period].cells.extend(&row.cells);
    }
    joined
}
