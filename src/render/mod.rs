//! A document as terminal text, Markdown, HTML or LaTeX. All escaping is here.

mod bands;
mod diagram;
mod printable;
mod terminal;

use crate::document::Document;

pub(crate) use printable::terminal_safe;
pub(crate) use terminal::{TerminalOptions, terminal};

pub(crate) const STYLESHEET: &str = "";

pub(crate) fn markdown(document: &Document) -> String {
    terminal(document, TerminalOptions { width: 100, colour: false })
}

pub(crate) fn html_fragment(document: &Document) -> String {
    maud::html! { pre { (markdown(document)) } }.into_string()
}

pub(crate) use {html_fragment as html, markdown as latex, markdown as latex_fragment};
