//! What an explanation is: paragraphs, tables with marked cells, and diagrams.
//!
//! A document holds plain text only. Each renderer does its own escaping.

mod diagram;
mod table;
mod text;

pub(crate) use diagram::{Diagram, Edge, Layout, Node};
pub(crate) use table::{Cell, Table, TableShape};
pub(crate) use text::{LONGEST_SHOWN, Span, Text, code, counted, joined, shown};

/// Worked steps stop after this many rows or columns, with a note. Answers are never cut.
pub(crate) const STEP_LIMIT: usize = 60;

/// What a cell, a note or a part of a diagram says about itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mark {
    #[default]
    None,
    Right,
    Wrong,
    /// Wrong only because an earlier cell is.
    Carried,
    Missing,
    Extra,
    /// Picked out: the new state, the path of a word, a forward arc.
    Focus,
    /// Background: letters skipped, cells that play no part.
    Muted,
}

impl Mark {
    /// The sign that goes with the colour, so that colour is never the only signal.
    pub fn sign(self) -> &'static str {
        match self {
            Mark::None | Mark::Muted => "",
            Mark::Right => "✓",
            Mark::Wrong => "✗",
            Mark::Carried => "~",
            Mark::Missing => "−",
            Mark::Extra => "+",
            Mark::Focus => "*",
        }
    }

    /// What starts a note with this mark.
    pub fn bullet(self) -> &'static str {
        if self.sign().is_empty() { "•" } else { self.sign() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Block {
    Section(Section),
    /// Starts a step of a worked solution.
    Heading(Text),
    Paragraph(Text),
    /// A list item. Its bullet is the mark's sign, or a plain one.
    Note(Mark, Text),
    Table(Table),
    /// Lines in a fixed-width font, kept as they are.
    Verbatim(String),
    Diagram(Diagram),
    /// Room on a paper for this many lines of writing or drawing.
    Space(usize),
}

/// One problem, or another top-level part of a document.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Section {
    pub heading: Text,
    /// Set at the right margin: the marks.
    pub aside: Text,
    pub mark: Mark,
    pub body: Document,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Document {
    pub title: Option<Text>,
    pub blocks: Vec<Block>,
}

impl Document {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn titled(title: impl Into<Text>) -> Self {
        Self { title: Some(title.into()), blocks: Vec::new() }
    }

    pub fn push(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub fn append(&mut self, other: Document) -> &mut Self {
        self.blocks.extend(other.blocks);
        self
    }

    pub fn heading(&mut self, text: impl Into<Text>) -> &mut Self {
        self.push(Block::Heading(text.into()))
    }

    pub fn paragraph(&mut self, text: impl Into<Text>) -> &mut Self {
        self.push(Block::Paragraph(text.into()))
    }

    pub fn note(&mut self, mark: Mark, text: impl Into<Text>) -> &mut Self {
        self.push(Block::Note(mark, text.into()))
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.push(Block::Table(table))
    }

    pub fn verbatim(&mut self, lines: impl Into<String>) -> &mut Self {
        self.push(Block::Verbatim(lines.into()))
    }

    pub fn diagram(&mut self, diagram: Diagram) -> &mut Self {
        self.push(Block::Diagram(diagram))
    }

    /// Adds a diagram of what a table beside it holds. Where it cannot be drawn it is left out.
    pub fn illustration(&mut self, diagram: Diagram) -> &mut Self {
        self.diagram(Diagram { only_illustrates: true, ..diagram })
    }

    /// Whether a student is to write on it.
    pub fn has_blanks(&self) -> bool {
        self.blocks.iter().any(|block| {
            matches!(block, Block::Space(_) | Block::Table(Table { fillable: true, .. }))
        })
    }

    /// Says that steps were left out, if there are more of `things` than [`STEP_LIMIT`].
    pub fn cut_note(&mut self, total: usize, things: &str) -> &mut Self {
        if total > STEP_LIMIT {
            self.paragraph(format!(
                "The steps are cut here, after {STEP_LIMIT} of {total} {things}. The answer is whole."
            ));
        }
        self
    }
}
