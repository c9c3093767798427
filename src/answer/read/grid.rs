//! Transition tables: bare rows, a table with headings in any order or on its side, or arcs.

use std::collections::BTreeMap;

use super::digits::singles;
use super::entry::{Entries, Role, is_digits};
use super::prose::{Notes, two_readings};
use super::tokens::{self, Kind, Token, quoted};
use super::{data, grid_lines, lookalikes, nothing_found, tuples};
use crate::answer::text::quote;
use crate::answer::{Grid, Raw, Unreadable, Value};

type Line<'a> = Vec<Token<'a>>;

/// The table, and the states whose rows are marked as accepting.
pub(super) fn read(
    raw: &Raw,
    form: &Grid,
    notes: &mut Notes,
) -> Result<(Value, Vec<Value>), Unreadable> {
    if let Some(rows) = data::grid(raw, form, notes)? {
        return Ok((rows, Vec::new()));
    }
    let entries = Entries::of(&form.item);
    let text = lookalikes::as_digits(data::text(raw, &entries)?, &entries, notes);
    let tokens = tokens::split(&text, &entries.alphabet)?;
    let reader = Reader { form, entries: &entries, is_data: raw.is_array() };
    if reader.is_list_of_arcs(&tokens) {
        let arcs = tuples::arcs(&tokens, &entries, notes)?;
        return Ok((reader.of_arcs(&arcs, notes)?, Vec::new()));
    }
    let (lines, starred) = grid_lines::split(&tokens, &entries, notes)?;
    let table = reader.of_lines(lines, notes)?;
    if table.items().is_empty() {
        return Err(nothing_found(&text, "rows"));
    }
    Ok((table, entries.values(&starred, notes)?))
}

struct Reader<'f> {
    form: &'f Grid,
    entries: &'f Entries<'f>,
    /// An array's first row is never a heading made of digits.
    is_data: bool,
}

impl Reader<'_> {
    fn size(&self) -> (usize, usize) {
        (self.form.rows.cells.len(), self.form.columns.cells.len())
    }

    fn column(&self, token: &Token) -> Option<usize> {
        self.form.columns.cells.iter().position(|letter| letter == token.text)
    }

    fn is_list_of_arcs(&self, tokens: &[Token]) -> bool {
        let is_letter = |token: &Token| self.column(token).is_some();
        let leads_on = |three: &[Token]| {
            let is_call =
                three[1].kind == Kind::Close && matches!(three[2].kind, Kind::Bind | Kind::Arrow);
            three[1].kind == Kind::Label
                || is_letter(&three[0]) && is_call
                || is_letter(&three[1])
                    && matches!(three[2].kind, Kind::Bind | Kind::Arrow)
                    && three[0].kind != Kind::Newline
        };
        let words: Vec<&Token> = tokens.iter().filter(|token| token.is_word()).collect();
        let words = &words
            [words.iter().take_while(|word| self.entries.role(word) == Role::Prose).count()..];
        let (rows, columns) = self.size();
        let are_triples = words.len().is_multiple_of(3)
            && words.len() > 3
            && words.chunks(3).all(|arc| is_letter(arc[1]));
        let has_letters = words.chunks(3).all(|arc| {
            arc.len() == 3
                && !is_digits(arc[1].text)
                && super::entry::state_number(arc[0].text).is_some()
        });
        let links = tokens.windows(3).filter(|three| leads_on(three)).count();
        links > columns && 3 * links >= words.len().min(3 * rows)
            || are_triples && (has_letters || columns > 1 && words.len() == 3 * rows * columns)
    }

    fn of_arcs(&self, arcs: &[[Token; 3]], notes: &mut Notes) -> Result<Value, Unreadable> {
        let values = tuples::arc_values(arcs, self.entries, notes)?;
        let mut rows: BTreeMap<usize, Vec<Value>> = BTreeMap::new();
        for (arc, value) in arcs.iter().zip(&values) {
            let (state, to) = (self.row_of(&value.items()[0], &arc[0])?, &value.items()[2]);
            let Some(column) = self.column(&arc[1]) else {
                return Err(Unreadable::because(format!(
                    "The table has no column {}.",
                    quote(arc[1].text)
                )));
            };
            let cell = &mut rows.entry(state).or_insert_with(|| self.blank_row())[column];
            if *cell != Value::Blank && cell != to {
                return Err(Unreadable::because(format!(
                    "State {state} has two arcs on {}, and a cell holds one.",
                    quote(arc[1].text)
                )));
            }
            *cell = to.clone();
        }
        notes.add("The arcs were put into a table.");
        Ok(self.filled(rows))
    }

    fn blank_row(&self) -> Vec<Value> {
        vec![Value::Blank; self.size().1]
    }

    fn row_of(&self, state: &Value, written: &Token) -> Result<usize, Unreadable> {
        state.as_index().ok_or_else(|| {
            Unreadable::because(format!("{} names no row of the table.", quote(written.text)))
        })
    }

    /// The rows in order, with blank ones for the states that were passed over.
    fn filled(&self, rows: BTreeMap<usize, Vec<Value>>) -> Value {
        let mut table = Vec::new();
        for (state, row) in rows {
            table.resize(state.min(self.size().0).max(table.len()), self.blank_row());
            table.push(row);
        }
        Value::list(table.into_iter().map(Value::List))
    }

    fn of_lines(&self, mut lines: Vec<Line>, notes: &mut Notes) -> Result<Value, Unreadable> {
        let is_entry = |cell: &Token| cell.is_word() && self.entries.role(cell) == Role::Entry;
        let is_sentence = |line: &Line| {
            let prose = line.iter().filter(|cell| cell.is_word() && !is_entry(cell)).count();
            !line.iter().any(is_entry) && !line.iter().any(|cell| self.column(cell).is_some())
                || prose >= 3 && self.heading(line).is_none()
        };
        lines.retain(|line| !is_sentence(line));
        let (rows, columns) = self.size();
        let cells = || lines.iter().flatten();
        let digits: usize = cells().map(|cell| cell.text.len()).sum();
        if rows <= 10
            && digits == rows * columns
            && cells().count() <= rows.max(columns)
            && cells().count() < digits
            && cells().all(|cell| is_digits(cell.text))
        {
            notes.add("The digits were run together, and were read one to a cell.");
            lines = lines
                .iter()
                .map(|line| line.iter().flat_map(|cell| singles(cell.text)).collect())
                .collect();
        }
        if let [line] = &lines[..]
            && rows > 1
            && line.len() > columns
        {
            let start = line.iter().position(is_entry).unwrap_or(0);
            notes.add(format!("The entries were read row by row, {columns} to a row."));
            lines = line[start..].chunks(columns.max(1)).map(<[Token]>::to_vec).collect();
            return self.values(None, lines, notes);
        }
        if self.is_on_its_side(&lines) {
            notes.add("The table was read with a row for each letter and a column for each state.");
            lines = self.turned(lines);
        }
        let heading = lines
            .first()
            .and_then(|first| self.heading(first))
            .filter(|_| self.starts_with_heading(&lines));
        match heading {
            Some(places) => self.of_headed(lines, &places, notes),
            None => self.of_bare(lines, notes),
        }
    }

    /// Where each letter stands in a heading line, counted from the line's end.
    fn heading(&self, line: &Line) -> Option<Vec<Option<usize>>> {
        let from_end = |letter: &String| line.iter().rev().position(|cell| cell.text == letter);
        let places: Vec<Option<usize>> = self.form.columns.cells.iter().map(from_end).collect();
        let is_other =
            |cell: &&Token| cell.is_word() && self.column(cell).is_none() && is_digits(cell.text);
        let letters = line.iter().filter(|cell| self.column(cell).is_some()).count();
        let found = places.iter().flatten().count();
        (2 * found > places.len() && letters == found && !line.iter().any(|cell| is_other(&cell)))
            .then_some(places)
    }

    /// Letters that are digits, or that name states, look like a row. The shape must tell.
    fn starts_with_heading(&self, lines: &[Line]) -> bool {
        let [first, second, ..] = lines else { return false };
        let has_corner = first.iter().any(|cell| {
            self.column(cell).is_none()
                && (cell.kind == Kind::Empty || self.entries.role(cell) != Role::Entry)
        });
        let is_names = first.iter().all(|cell| self.column(cell).is_some());
        let are_digits = first.iter().any(|cell| is_digits(cell.text));
        let is_bare_heading = !are_digits
            || second.len() > first.len() && lines[1..].iter().all(|line| line.len() > first.len())
            || !self.is_data && lines.len() == self.size().0 + 1;
        has_corner || is_names && is_bare_heading
    }

    fn is_on_its_side(&self, lines: &[Line]) -> bool {
        let (rows, columns) = self.size();
        let body = &lines[lines.len().saturating_sub(columns)..];
        let mut letters: Vec<Option<usize>> =
            body.iter().map(|line| self.column(line.first()?)).collect();
        letters.sort_unstable();
        let has_letters = letters.iter().copied().eq((0..columns).map(Some));
        let is_spelt = has_letters && body.iter().all(|line| !is_digits(line[0].text));
        let is_wide = body.iter().all(|line| {
            line.len().abs_diff(rows)
                < line.len().abs_diff(columns) + usize::from(has_letters && line.len() > rows)
        }) && lines.len().abs_diff(columns) < lines.len().abs_diff(rows);
        let is_upright = lines.first().is_some_and(|first| {
            self.heading(first).is_some() && !first.iter().any(|cell| is_digits(cell.text))
        });
        (columns..=columns + 2).contains(&lines.len())
            && !is_upright
            && (is_spelt
                || rows != columns
                    && (is_wide || has_letters && body.iter().all(|line| line.len() == rows + 1)))
    }

    fn turned<'a>(&self, mut lines: Vec<Line<'a>>) -> Vec<Line<'a>> {
        let width = lines.iter().map(Vec::len).max().unwrap_or(0);
        let headings = lines.len().saturating_sub(self.size().1);
        for heading in lines[..headings].iter_mut().filter(|line| line.len() < width) {
            heading.insert(0, Token::EMPTY);
        }
        let column = |at: usize| {
            lines.iter().map(|line| line.get(at).copied().unwrap_or(Token::EMPTY)).collect()
        };
        (0..width).map(column).collect()
    }

    fn of_headed(
        &self,
        mut lines: Vec<Line>,
        places: &[Option<usize>],
        notes: &mut Notes,
    ) -> Result<Value, Unreadable> {
        let heading = lines.remove(0);
        let span = places.iter().flatten().max().map_or(0, |&last| last + 1);
        let mut widths: Vec<usize> = lines.iter().map(Vec::len).collect();
        widths.sort_unstable();
        let width = widths[widths.len() / 2];
        let is_in_order = places.iter().rev().copied().eq((0..places.len()).map(Some));
        if !is_in_order {
            notes.add("The columns were matched by the letters over them.");
        }
        let labels = (width > span).then(|| lines.iter().map(|line| line[0]).collect());
        let mut rows = Vec::with_capacity(lines.len());
        for line in &lines {
            let start = width.saturating_sub(span).min(line.len());
            if is_in_order {
                rows.push(line[start..].to_vec());
            } else if line.len() == width
                || line.len() + places.iter().flatten().min().unwrap_or(&0) >= width
                    && line.len() < width
            {
                let cell = |place: &Option<usize>| {
                    line.get(width.checked_sub(place.as_ref()? + 1)?).copied()
                };
                rows.push(places.iter().map(|place| cell(place).unwrap_or(Token::EMPTY)).collect());
            } else {
                return Err(Unreadable::because(format!(
                    "The row {} does not line up with the headings {}.",
                    quoted(line),
                    quoted(&heading)
                )));
            }
        }
        self.values(labels, rows, notes)
    }

    fn of_bare(&self, lines: Vec<Line>, notes: &mut Notes) -> Result<Value, Unreadable> {
        let columns = self.size().1;
        let labels: Vec<Token> = lines.iter().map(|line| line[0]).collect();
        let mut names: Vec<&str> = labels.iter().map(|label| label.text).collect();
        names.sort_unstable();
        names.dedup();
        let longer = lines.iter().filter(|line| line.len() > columns).count();
        let has_labels = 2 * longer > lines.len()
            && names.len() + 1 >= lines.len()
            && labels.iter().any(|label| {
                self.entries.value(label, false) == Ok(Value::Number(0))
                    || names.len() == lines.len()
            });
        if !has_labels {
            return self.values(None, lines, notes);
        }
        notes.add("The first entry of each row was taken as its state.");
        // The state may be followed by the prefix that it stands for.
        let is_named_twice = |line: &Line| {
            line.len() == columns + 2
                && self.entries.value(&line[0], false) == self.entries.value(&line[1], true)
        };
        let start = 1 + usize::from(lines.iter().all(is_named_twice));
        self.values(Some(labels), lines.iter().map(|line| line[start..].to_vec()).collect(), notes)
    }

    fn values(
        &self,
        labels: Option<Vec<Token>>,
        rows: Vec<Line>,
        notes: &mut Notes,
    ) -> Result<Value, Unreadable> {
        let by_name = self.entries.digits_are_prefixes(&rows.concat());
        let mut table: Vec<Vec<Value>> = Vec::with_capacity(rows.len());
        for row in &rows {
            let filled =
                row.iter().rposition(|cell| cell.kind != Kind::Empty).map_or(0, |last| last + 1);
            let cells = row.iter().take(filled.max(self.size().1));
            table.push(
                cells.map(|cell| self.entries.value(cell, by_name)).collect::<Result<_, _>>()?,
            );
        }
        let in_order = |table: Vec<Vec<Value>>| Value::list(table.into_iter().map(Value::List));
        let Some(labels) = labels.filter(|labels| labels.iter().any(Token::is_word)) else {
            return Ok(in_order(table));
        };
        let states = self.entries.values(&labels, notes)?;
        if states.len() == self.size().0
            && states.iter().zip(1..).all(|(state, number)| *state == Value::Number(number))
        {
            notes.add("The rows are numbered from 1, and were taken in order.");
            return Ok(in_order(table));
        }
        let mut placed = BTreeMap::new();
        for (at, row) in table.into_iter().enumerate() {
            let state = self.row_of(&states[at], &labels[at])?;
            if let Some(earlier) =
                placed.insert(state, (at, row)).filter(|earlier| rows[earlier.0] != rows[at])
            {
                let reading = |at: usize| format!("{} for state {state}", quoted(&rows[at]));
                return Err(two_readings(&reading(earlier.0), &reading(at)));
            }
        }
        Ok(self.filled(placed.into_iter().map(|(state, (_, row))| (state, row)).collect()))
    }
}
