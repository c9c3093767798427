//! The texts that an author writes for a question that no kind can word.

use crate::document::{Document, Text};
use crate::kinds::{Key, KeyType, Keys};

pub(super) const PROMPT: Key = Key::new("prompt", "the question", KeyType::Text);
pub(super) const TITLE: Key = Key::new("title", "a heading for it", KeyType::Text).optional();
pub(super) const EXPLANATION: Key =
    Key::new("explanation", "why the answer is right, for the worked solution", KeyType::Text)
        .optional();

pub(super) struct Wording {
    title: String,
    prompt: Vec<String>,
    explanation: Vec<String>,
}

impl Wording {
    pub fn of(keys: &Keys, usual_title: &str) -> Self {
        let title = if keys.has("title") { keys.text("title") } else { usual_title };
        Self {
            title: title.to_owned(),
            prompt: paragraphs(keys.text("prompt")),
            explanation: paragraphs(keys.text("explanation")),
        }
    }

    pub fn title(&self) -> Text {
        self.title.as_str().into()
    }

    pub fn first_paragraph(&self) -> Text {
        self.prompt.first().cloned().unwrap_or_default().into()
    }

    pub fn other_paragraphs(&self) -> Document {
        document(self.prompt.iter().skip(1))
    }

    /// The explanation as one paragraph, if there is one.
    pub fn reason(&self) -> Option<String> {
        (!self.explanation.is_empty()).then(|| self.explanation.join(" "))
    }

    pub fn explanation(&self) -> Document {
        document(self.explanation.iter())
    }
}

/// An empty line ends a paragraph; other line ends are only the width of the author's editor.
fn paragraphs(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let groups = lines.split(|line| line.is_empty()).filter(|group| !group.is_empty());
    groups.map(|group| group.join(" ")).collect()
}

fn document<'a>(paragraphs: impl Iterator<Item = &'a String>) -> Document {
    let mut document = Document::new();
    for paragraph in paragraphs {
        document.paragraph(paragraph.as_str());
    }
    document
}
