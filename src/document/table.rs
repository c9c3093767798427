//! Tables whose cells can carry a mark.

use std::fmt::Display;

use super::{Mark, Text};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cell {
    pub text: Text,
    pub mark: Mark,
}

impl Cell {
    pub fn marked(text: impl Display, mark: Mark) -> Self {
        Self { text: text.to_string().into(), mark }
    }
}

impl<T: Display> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::marked(text, Mark::None)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableShape {
    /// Short cells under one another, each row led by its label. Too wide, it wraps into bands
    /// that repeat the labels.
    Strip,
    /// Headed columns, whose cells may be sentences. Too wide, the cells wrap.
    Columns,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    pub shape: TableShape,
    /// How many of the first rows are headings.
    pub header_rows: usize,
    /// Rows may differ in length; a short one ends in empty cells.
    pub rows: Vec<Vec<Cell>>,
    /// The empty cells below the headings are boxes for a student to fill.
    pub fillable: bool,
}

impl Table {
    pub fn strip() -> Self {
        Self { shape: TableShape::Strip, header_rows: 0, rows: Vec::new(), fillable: false }
    }

    pub fn columns(headings: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        let rows = vec![headings.into_iter().map(Into::into).collect()];
        Self { shape: TableShape::Columns, header_rows: 1, rows, fillable: false }
    }

    /// Adds a heading row to a strip, such as the positions or the letters.
    pub fn header(mut self, label: &str, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.header_rows += 1;
        self.line(label, cells)
    }

    /// Adds a labelled row to a strip.
    pub fn line(mut self, label: &str, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.row(std::iter::once(Cell::from(label)).chain(cells.into_iter().map(Into::into)));
        self
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    pub fn column_count(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// Empty past the end of a short row.
    pub fn cell(&self, row: usize, column: usize) -> &Cell {
        static EMPTY: Cell = Cell { text: Text::EMPTY, mark: Mark::None };
        self.rows.get(row).and_then(|cells| cells.get(column)).unwrap_or(&EMPTY)
    }

    /// Whether a student is to write in this cell.
    pub fn is_box(&self, row: usize, column: usize) -> bool {
        let is_label = column == 0 && self.shape == TableShape::Strip;
        self.fillable
            && row >= self.header_rows
            && !is_label
            && self.cell(row, column).text.is_empty()
    }
}
