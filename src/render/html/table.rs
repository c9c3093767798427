//! Tables with headings that a screen reader can follow. Bands fit a printed page; on a phone a
//! band scrolls under its first column.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::{class, inline, sign};
use crate::document::{Table, TableShape};
use crate::render::bands::{Column, Page, bands};

const PAGE: Page = Page { width: 80, gap: 2, sign: 1, blank: 3, measure: str::width };

/// A wider band may scroll, so the keyboard must be able to reach it.
const PHONE_WIDTH: usize = 36;

pub(super) fn table(table: &Table) -> Markup {
    let shape = match (table.shape, table.fillable) {
        (TableShape::Strip, _) => "strip",
        (TableShape::Columns, true) => "grid",
        (TableShape::Columns, false) => "columns",
    };
    let page = if table.shape == TableShape::Strip { Page { gap: 1, ..PAGE } } else { PAGE };
    let headings = table.header_rows.min(table.rows.len());
    html! {
        @for band in bands(table, page) {
            @let width: usize = band.iter().map(|column| column.width + PAGE.gap).sum();
            div.scroll tabindex=[(width > PHONE_WIDTH).then_some(0)] {
                table class=(shape) {
                    @if headings > 0 { thead { @for at in 0..headings { (row(table, at, &band)) } } }
                    tbody { @for at in headings..table.rows.len() { (row(table, at, &band)) } }
                }
            }
        }
    }
}

fn row(table: &Table, at: usize, band: &[Column]) -> Markup {
    html! { tr { @for column in band { (cell(table, at, column)) } } }
}

fn cell(table: &Table, row: usize, column: &Column) -> Markup {
    let (cell, is_strip) = (table.cell(row, column.index), table.shape == TableShape::Strip);
    let is_box = table.is_box(row, column.index);
    let classes = [
        class(cell.mark),
        is_box.then_some("box"),
        (!is_strip && column.is_numeric).then_some("n"),
        (column.is_prose() && !is_box).then_some("prose"),
    ];
    let classes = classes.into_iter().flatten().collect::<Vec<_>>().join(" ");
    let classes = (!classes.is_empty()).then_some(classes);
    let scope = match (row < table.header_rows, column.index == 0) {
        _ if cell.text.is_empty() => None,
        (true, is_first) if !(is_first && is_strip) => Some("col"),
        (_, is_first) => is_first.then_some("row"),
    };
    html! {
        @match scope {
            Some(scope) => th scope=(scope) class=[classes] { (inline(&cell.text)) (sign(cell.mark)) },
            None => td class=[classes] { (inline(&cell.text)) (sign(cell.mark)) },
        }
    }
}
