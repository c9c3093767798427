//! A document as LaTeX for pdflatex, with the packages of a basic TeX Live.

mod escape;
mod glyphs;
mod table;
mod tikz;

use unicode_width::UnicodeWidthStr;

use self::escape::{Font, escaped, pieces, text};
use super::diagram::{Drawing, as_table};
use super::printable::printable;
use crate::document::{Block, Document, Mark, Section, Text};

const PACKAGES: &str =
    "\\usepackage[T1]{fontenc}\\usepackage{lmodern,amssymb,pifont,array,booktabs,longtable,tikz}";

/// How many digits of a table fit in a line of our own page, and of a plain `article`.
const PAGE_WIDTH: usize = 90;
const FRAGMENT_WIDTH: usize = 72;

/// A longer paragraph or line is set as several, in characters.
const LONGEST_PARAGRAPH: usize = 4_000;

/// A longer heading is cut, in characters.
const LONGEST_HEADING: usize = 400;

const WRITING_LINE_MM: usize = 8;
const MOST_WRITING_LINES: usize = 26;

/// A whole document.
pub(crate) fn latex(document: &Document) -> String {
    format!(
        "\\documentclass[11pt,a4paper]{{article}}\n{PACKAGES}\n\
         \\usepackage[hmargin=21mm,top=20mm,bottom=24mm]{{geometry}}\n\
         \\begin{{document}}\n{}\\end{{document}}\n",
        body(document, PAGE_WIDTH)
    )
}

/// For `\input`. Its macros and settings end with it.
pub(crate) fn latex_fragment(document: &Document) -> String {
    format!("% The preamble needs:\n% {PACKAGES}\n{}", body(document, FRAGMENT_WIDTH))
}

fn body(document: &Document, width: usize) -> String {
    let mut writer = Writer { out: String::new(), width };
    writer.document(document, false);
    format!(
        "\\par\\begingroup\n{}\\setlength{{\\smdigit}}{{\\dimexpr\\linewidth/{width}\\relax}}\n\n\
         {}\\par\\endgroup\n",
        include_str!("macros.tex"),
        writer.out
    )
}

struct Writer {
    out: String,
    width: usize,
}

impl Writer {
    /// If `is_whole`, no page breaks between the blocks: a question stays with its blanks.
    fn document(&mut self, document: &Document, is_whole: bool) {
        if let Some(title) = &document.title {
            self.out += &format!("\\smtitle{{{}}}\n\n", heading(title));
        }
        for (at, block) in document.blocks.iter().enumerate() {
            let leads_in = match (block, document.blocks.get(at + 1)) {
                (_, None) | (Block::Table(_) | Block::Space(_), _) => false,
                (Block::Paragraph(_), Some(Block::Table(_) | Block::Verbatim(_))) => true,
                _ => is_whole,
            };
            self.block(block);
            self.out += if leads_in { "\\par\\nobreak\n\n" } else { "\n\n" };
        }
    }

    fn block(&mut self, block: &Block) {
        let paragraphs = |text: &Text| pieces(text, LONGEST_PARAGRAPH).join("\n\n");
        self.out += &match block {
            Block::Section(section) => return self.section(section),
            Block::Heading(text) => format!("\\smstep{{{}}}", heading(text)),
            Block::Paragraph(text) => paragraphs(text),
            Block::Note(mark, text) => {
                format!("\\smnote{{{}}}{}", marked(*mark, &sign(*mark)), paragraphs(text))
            }
            Block::Table(cells) => table::table(cells, self.width),
            Block::Verbatim(lines) => verbatim(lines, self.width),
            Block::Diagram(diagram) => match Drawing::of(diagram) {
                Some(drawing) => {
                    format!("\\smfigure{{{}}}{{{}}}", tikz::tikz(&drawing), text(&drawing.caption))
                }
                None => return self.document(&as_table(diagram), false),
            },
            Block::Space(lines) => {
                format!("\\smspace{{{}}}", WRITING_LINE_MM * MOST_WRITING_LINES.min(*lines))
            }
        };
    }

    fn section(&mut self, section: &Section) {
        let aside = format!("{} {}", section.aside, section.mark.sign());
        let aside = marked(section.mark, &text(&aside.trim().into()));
        self.out += &format!("\\smsection{{{}}}{{{aside}}}\n", heading(&section.heading));
        let is_whole = section.body.has_blanks();
        self.out += if is_whole { "\\begingroup\\interlinepenalty=10000\n" } else { "" };
        self.document(&section.body, is_whole);
        self.out += if is_whole { "\\endgroup" } else { "" };
    }
}

/// A heading cannot break across pages.
fn heading(text: &Text) -> String {
    match &pieces(text, LONGEST_HEADING)[..] {
        [first, _, ..] => format!("{first}\\ldots"),
        whole => whole.concat(),
    }
}

/// Long lines get a smaller font before they wrap, since wrapping spoils their alignment.
fn verbatim(lines: &str, page_width: usize) -> String {
    let lines = printable(lines);
    let widest = lines.lines().map(str::width).max().unwrap_or(0);
    let size = if widest <= page_width { "small" } else { "scriptsize" };
    let mut out = format!("{{\\smlines{{\\{size}}}\n");
    for line in lines.lines() {
        let letters: Vec<char> = line.chars().chain([' ']).collect();
        for piece in letters.chunks(LONGEST_PARAGRAPH) {
            let piece = String::from_iter(piece);
            out += &format!("\\leavevmode{{}}{}\\par\n", escaped(piece.trim_end(), Font::Aligned));
        }
    }
    out + "}"
}

fn colour(mark: Mark) -> Option<&'static str> {
    match mark {
        Mark::None => None,
        Mark::Right => Some("smgood"),
        Mark::Wrong | Mark::Missing | Mark::Extra => Some("smbad"),
        Mark::Carried => Some("smcarried"),
        Mark::Focus => Some("smfocus"),
        Mark::Muted => Some("smmuted"),
    }
}

fn marked(mark: Mark, source: &str) -> String {
    match colour(mark) {
        Some(colour) => format!("\\textcolor{{{colour}}}{{{source}}}"),
        None => source.to_owned(),
    }
}

fn sign(mark: Mark) -> String {
    match mark {
        Mark::Carried => "$\\sim$".to_owned(),
        _ => escaped(mark.bullet(), Font::Prose),
    }
}
