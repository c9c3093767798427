//! The text of a formatted document: a line for each paragraph, and a tab between table cells.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

/// The parts of HTML or XML. They come as a stream, so that deep nesting costs no stack.
pub(super) enum Markup<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Attributes<'a>(&'a StartTag<()>);

impl Attributes<'_> {
    pub fn get(self, name: &str) -> Option<String> {
        let value = self.0.attributes.get(name.as_bytes())?;
        Some(String::from_utf8_lossy(value).into_owned())
    }

    pub fn number(self, name: &str) -> Option<usize> {
        self.get(name)?.parse().ok()
    }
}

/// Names come in lower case, and an empty element is opened and closed.
pub(super) fn scan(source: &str, is_html: bool, mut visit: impl FnMut(Markup<'_>)) {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(is_html);
    for Ok(token) in Tokenizer::new_with_emitter(source, emitter) {
        match token {
            Token::StartTag(tag) => {
                let name = String::from_utf8_lossy(&tag.name);
                visit(Markup::Open(&name, Attributes(&tag)));
                if tag.self_closing {
                    visit(Markup::Close(&name));
                }
            }
            Token::EndTag(tag) => visit(Markup::Close(&String::from_utf8_lossy(&tag.name))),
            Token::String(text) => visit(Markup::Text(&String::from_utf8_lossy(&text))),
            _ => {}
        }
    }
}

#[derive(Default)]
pub(super) struct Page {
    text: String,
    /// Where the current table cell starts.
    cell: usize,
    pub has_pictures: bool,
}

impl Page {
    pub fn push(&mut self, text: &str) {
        self.text.extend(text.chars().map(|c| if c == '\u{a0}' { ' ' } else { c }));
    }

    pub fn is_after_space(&self) -> bool {
        self.text.is_empty() || self.text.ends_with([' ', '\n', '\t'])
    }

    /// Ends the line, unless nothing is on it.
    pub fn start_line(&mut self) {
        if self.text.len() > self.cell && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    pub fn start_row(&mut self) {
        self.start_line();
        self.cell = self.text.len();
    }

    pub fn end_cell(&mut self) {
        let kept = self.text.trim_end_matches([' ', '\n']).len();
        self.text.truncate(kept.max(self.cell));
        self.text.push('\t');
        self.cell = self.text.len();
    }

    pub fn end_row(&mut self) {
        if self.text.ends_with('\t') {
            self.text.pop();
        }
        self.text.push('\n');
        self.cell = self.text.len();
    }

    pub fn length(&self) -> usize {
        self.text.len()
    }

    /// Writes what came after `start` as an exponent. A raised star means the same on the line.
    pub fn raise(&mut self, start: usize) {
        let Some(raised) = self.text.get(start..).filter(|_| start >= self.cell) else { return };
        let exponent = match raised.trim() {
            _ if raised.len() > 100 => return,
            "" | "*" | "∗" | "st" | "nd" | "rd" | "th" => return,
            one if one.chars().count() == 1 => format!("^{one}"),
            several => format!("^({several})"),
        };
        let space = if raised.ends_with(' ') { " " } else { "" };
        self.text.replace_range(start.., &format!("{exponent}{space}"));
    }

    pub fn finish(self) -> (String, bool) {
        (super::decode(self.text.as_bytes()).text, self.has_pictures)
    }
}

/// The label of the `number`th item of a list that is numbered or lettered.
pub(super) fn item_label(number: usize, is_lettered: bool) -> String {
    match number {
        1..=26 if is_lettered => char::from(b'a' + (number - 1) as u8).to_string(),
        _ => number.to_string(),
    }
}
