//! A document as terminal text, Markdown, HTML or LaTeX. All escaping is here.

mod bands;
mod diagram;
mod html;
mod latex;
mod markdown;
mod printable;
mod terminal;

pub(crate) use html::{STYLESHEET, html, html_fragment, html_page};
pub(crate) use latex::{latex, latex_fragment};
pub(crate) use markdown::markdown;
pub(crate) use printable::terminal_safe;
pub(crate) use terminal::{TerminalOptions, terminal};
