//! Tables without borders, in bands that fit the terminal.

use comfy_table::{CellAlignment, ColumnConstraint, Width, presets};
use unicode_width::UnicodeWidthStr;

use super::ink::{Ink, wrapped};
use crate::document::{Mark, Table, TableShape};
use crate::render::bands::{Column, Page, bands};

const GAP: u16 = 2;
const BOX_WIDTH: usize = 3;

/// The lines of each band.
pub(super) fn banded(table: &Table, width: usize) -> Vec<Vec<String>> {
    // In a strip a sign stands under its cell, and takes no width.
    let sign = if table.shape == TableShape::Strip { 0 } else { 2 };
    let page = Page { width, gap: GAP.into(), sign, blank: BOX_WIDTH, measure: str::width };
    bands(table, page).iter().map(|band| lines(table, band)).collect()
}

fn is_right_aligned(table: &Table, column: &Column) -> bool {
    match table.shape {
        TableShape::Strip => column.index > 0,
        TableShape::Columns => column.is_numeric,
    }
}

fn lines(table: &Table, band: &[Column]) -> Vec<String> {
    let mut grid = comfy_table::Table::new();
    grid.load_style(presets::NOTHING);
    for row in 0..table.rows.len() {
        grid.add_row(band.iter().map(|column| cell(table, row, column)));
        let marks = band.iter().map(|column| table.cell(row, column.index).mark);
        match table.shape {
            TableShape::Strip if marks.clone().any(|mark| !mark.sign().is_empty()) => {
                grid.add_row(marks.map(|mark| Ink::of(mark).word(mark.sign())));
            }
            TableShape::Columns if row + 1 == table.header_rows => {
                grid.add_row(band.iter().map(|column| Ink::DIM.word(&"─".repeat(column.width))));
            }
            _ => {}
        }
    }
    for (laid, column) in grid.column_iter_mut().zip(band) {
        let width = u16::try_from(column.width).unwrap_or(u16::MAX).saturating_add(GAP);
        laid.set_padding((0, GAP))
            .set_constraint(ColumnConstraint::LowerBoundary(Width::Fixed(width)));
        if is_right_aligned(table, column) {
            laid.set_cell_alignment(CellAlignment::Right);
        }
    }
    grid.lines().collect()
}

fn cell(table: &Table, row: usize, column: &Column) -> String {
    if table.is_box(row, column.index) {
        return "_".repeat(column.width);
    }
    let cell = table.cell(row, column.index);
    let is_heading = row < table.header_rows && table.shape == TableShape::Columns;
    let ink = if is_heading && cell.mark == Mark::None { Ink::BOLD } else { Ink::of(cell.mark) };
    let room = column.width.saturating_sub(if column.has_signs { 2 } else { 0 });
    let text = wrapped(&ink.text(&cell.text), room).join("\n");
    match cell.mark.sign() {
        _ if !column.has_signs => text,
        "" => text + "  ",
        sign if text.is_empty() => ink.word(sign),
        sign => format!("{text} {}", ink.word(sign)),
    }
}
