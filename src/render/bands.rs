//! Fitting a table to a page: cells wrap first, and what is still too wide goes into bands.

use crate::document::{Table, TableShape};

/// A column of sentences is never squeezed below this many characters.
const NARROWEST_PROSE: usize = 14;

/// A longer word may be broken to save a band.
const LONGEST_UNBROKEN: usize = 24;

/// The columns of a strip are all as wide as the widest, up to this, or one less if room is short.
const EVEN_WIDTH: usize = 3;

/// Among more bands than this, a short last one does not stand out.
const MOST_BALANCED: usize = 4;

/// A column of one band. Widths are in characters.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub index: usize,
    pub width: usize,
    /// The width at which no cell wraps.
    pub natural: usize,
    pub is_numeric: bool,
    /// Every cell leaves room for a sign. In a strip, only those that have one do.
    pub has_signs: bool,
}

impl Column {
    /// Whether its cells are long enough for wrapping to be of use.
    pub fn is_prose(&self) -> bool {
        self.natural > LONGEST_UNBROKEN
    }
}

/// How a format spends the width of its page, in characters.
#[derive(Clone, Copy)]
pub(super) struct Page {
    pub width: usize,
    pub gap: usize,
    /// What a mark's sign adds to a cell.
    pub sign: usize,
    /// The least width of a box to fill.
    pub blank: usize,
    pub measure: fn(&str) -> usize,
}

/// Every column at its narrowest.
fn columns(table: &Table, page: Page) -> Vec<Column> {
    let is_strip = table.shape == TableShape::Strip;
    let blank = |index| Column { index, width: 1, natural: 1, is_numeric: true, has_signs: false };
    let mut columns: Vec<Column> = (0..table.column_count()).map(blank).collect();
    for (at, row) in table.rows.iter().enumerate() {
        for (column, cell) in columns.iter_mut().zip(row) {
            let text = super::terminal_safe(&cell.text.plain());
            let widest = |parts: &[char]| text.split(parts).map(page.measure).max().unwrap_or(0);
            let has_sign = !cell.mark.sign().is_empty();
            let sign = if has_sign && is_strip { page.sign } else { 0 };
            column.natural = column.natural.max(widest(&['\n']) + sign);
            column.width = column.width.max(widest(&['\n', ' ']).min(LONGEST_UNBROKEN));
            column.has_signs |= has_sign && !is_strip;
            column.is_numeric &= at < table.header_rows || is_number(&text);
        }
        for column in columns.iter_mut().filter(|column| table.is_box(at, column.index)) {
            column.natural = column.natural.max(page.blank);
            column.width = column.width.max(page.blank);
        }
    }
    let even = columns.iter().skip(1).map(|column| column.natural).max().unwrap_or(0);
    let even = even.min(EVEN_WIDTH);
    let evened: usize = columns.iter().map(|column| column.natural.max(even) + page.gap).sum();
    let even = if evened > page.width + page.gap { even.min(EVEN_WIDTH - 1) } else { even };
    let widest = (page.width.saturating_sub(page.gap) / 2).max(1);
    for column in &mut columns {
        if is_strip && column.index > 0 {
            column.natural = column.natural.max(even);
        }
        let kept = if is_strip { column.natural } else { column.natural.min(NARROWEST_PROSE) };
        let sign = if column.has_signs { page.sign } else { 0 };
        column.width = (column.width.max(kept) + sign).min(widest);
        column.natural += sign;
    }
    columns
}

fn is_number(text: &str) -> bool {
    text.trim_start_matches(['-', '−']).bytes().all(|byte| byte.is_ascii_digit())
}

/// Each band starts with the table's first column, and fits the page.
pub(super) fn bands(table: &Table, page: Page) -> Vec<Vec<Column>> {
    let columns = columns(table, page);
    let Some((&heading, rest)) = columns.split_first() else { return Vec::new() };
    let room = page.width.saturating_sub(heading.width);
    let mut runs = split(rest, room, page.gap);
    // As many bands, but of like length: a last band of one column would look like a mistake.
    if (2..=MOST_BALANCED).contains(&runs.len()) {
        let tighter = (0..room).rev().map(|room| split(rest, room, page.gap));
        let count = runs.len();
        runs = tighter.take_while(|other| other.len() == count).last().unwrap_or(runs);
    }
    let band = |run: &[Column]| {
        let used: usize = run.iter().map(|column| page.gap + column.width).sum();
        widened([&[heading], run].concat(), room.saturating_sub(used))
    };
    runs.into_iter().map(band).collect()
}

fn split(columns: &[Column], room: usize, gap: usize) -> Vec<&[Column]> {
    let (mut runs, mut start, mut used) = (Vec::new(), 0, 0);
    for (at, column) in columns.iter().enumerate() {
        if at > start && used + gap + column.width > room {
            runs.push(&columns[start..at]);
            (start, used) = (at, 0);
        }
        used += gap + column.width;
    }
    runs.push(&columns[start..]);
    runs
}

/// Gives the spare room to the narrowest columns that still wrap.
fn widened(mut band: Vec<Column>, spare: usize) -> Vec<Column> {
    for _ in 0..spare {
        let wrapping = band.iter_mut().filter(|column| column.width < column.natural);
        let Some(column) = wrapping.min_by_key(|column| column.width) else { break };
        column.width += 1;
    }
    band
}
