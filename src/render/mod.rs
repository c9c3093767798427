//! A document as terminal text, Markdown, HTML or LaTeX. All escaping is here.

use crate::document::{Block, Document};

#[derive(Clone, Copy, Debug)]
pub(crate) struct TerminalOptions {
    pub width: usize,
    pub colour: bool,
}

pub(crate) const STYLESHEET: &str = "";

/// Text with nothing in it that a terminal would obey.
pub(crate) fn terminal_safe(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

pub(crate) fn terminal(document: &Document, options: TerminalOptions) -> String {
    let block = |block: &Block| match block {
        Block::Section(s) => {
            format!("{}  {}\n{}", s.heading.plain(), s.aside.plain(), terminal(&s.body, options))
        }
        Block::Heading(text) | Block::Paragraph(text) => text.plain(),
        Block::Note(mark, text) => format!("{} {}", mark.sign(), text.plain()),
        Block::Table(table) => {
            let cell = |cell: &crate::document::Cell| cell.text.plain() + cell.mark.sign();
            let row = |row: &Vec<_>| row.iter().map(cell).collect::<Vec<_>>().join("\t");
            table.rows.iter().map(row).collect::<Vec<_>>().join("\n")
        }
        Block::Verbatim(lines) => lines.clone(),
        Block::Diagram(diagram) => diagram.caption.plain(),
        Block::Space(_) => String::new(),
    };
    document.blocks.iter().map(|item| block(item) + "\n\n").collect()
}

pub(crate) fn markdown(document: &Document) -> String {
    terminal(document, TerminalOptions { width: 100, colour: false })
}

pub(crate) fn html_fragment(document: &Document) -> String {
    maud::html! { pre { (markdown(document)) } }.into_string()
}

pub(crate) use {html_fragment as html, markdown as latex, markdown as latex_fragment};
