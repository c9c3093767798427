//! A search with a sliding window, and its worked steps.

use crate::document::{Cell, Document, Mark, STEP_LIMIT, Table, shown};
use crate::kinds::Keys;
use crate::kinds::words::tables::{by_length, picked};
use crate::strings::Word;
use crate::strings::borders::{border_table, strict_table};
use crate::strings::search::{Attempt, Slide};

/// The windows are drawn in pieces this wide, so that each fits a page.
const DRAWN_COLUMNS: usize = 18;

/// However long the pattern, one piece has the windows that start within this many positions.
const LEAST_DRAWN_REACH: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Algorithm {
    Naive,
    MorrisPratt,
    KnuthMorrisPratt,
}

impl Algorithm {
    pub fn name(self) -> &'static str {
        match self {
            Self::Naive => "naive",
            Self::MorrisPratt => "Morris-Pratt",
            Self::KnuthMorrisPratt => "Knuth-Morris-Pratt",
        }
    }

    /// What its table is called in formulas.
    pub fn table_name(self) -> &'static str {
        if self == Self::KnuthMorrisPratt { "s" } else { "b" }
    }

    fn rule(self) -> &'static str {
        match self {
            Self::Naive => {
                "In each window, compare from the pattern's first letter until two letters differ \
                 or all match. Then shift by 1 and forget what matched."
            }
            Self::MorrisPratt => {
                "When l letters have matched and the next differs, or all have matched, shift by \
                 l - b(l). The border of length b(l) then lies under letters that it is known to \
                 match, so comparing goes on after it."
            }
            Self::KnuthMorrisPratt => {
                "When l letters have matched and the next differs, or all have matched, shift by \
                 l - s(l). The border of length s(l) is then known to match, so comparing goes on \
                 after it. If s(l) = -1, the pattern moves past the letter that failed."
            }
        }
    }
}

pub(super) struct Search {
    pub pattern: Word,
    pub text: Word,
    pub base: usize,
}

impl Search {
    pub fn of(keys: &Keys) -> Self {
        Self { pattern: keys.word("pattern"), text: keys.word("text"), base: keys.index_base() }
    }

    pub fn slide(&self, algorithm: Algorithm) -> Slide {
        let borders = || border_table(self.pattern.ranks());
        match algorithm {
            Algorithm::Naive => Slide::ByOne,
            Algorithm::MorrisPratt => Slide::ToBorder(borders()),
            Algorithm::KnuthMorrisPratt => {
                Slide::ToBorder(strict_table(self.pattern.ranks(), &borders()))
            }
        }
    }

    pub fn has_border(&self) -> bool {
        border_table(self.pattern.ranks()).last() > Some(&0)
    }

    pub fn trace(&self, slide: &Slide) -> Vec<Attempt> {
        slide.trace(self.pattern.ranks(), self.text.ranks())
    }

    /// The attempt at a window with nothing known, if the pattern fits there.
    pub fn attempt_at(&self, start: usize) -> Option<Attempt> {
        let fits = start <= self.text.len().checked_sub(self.pattern.len())?;
        fits.then(|| Attempt::at(self.pattern.ranks(), self.text.ranks(), start, 0))
    }

    /// How an attempt ends, as a clause.
    pub fn outcome(&self, attempt: Attempt) -> String {
        let Some(own) = self.pattern.letters().get(attempt.matched) else {
            return "the whole pattern matches".to_owned();
        };
        let position = attempt.start + attempt.matched;
        let matched = match attempt.matched {
            0 => String::new(),
            length => format!("{} matches, then ", shown(self.pattern.factor(..length))),
        };
        format!(
            "{matched}the text has {} at position {} where the pattern has {}",
            shown(self.text.factor(position..=position)),
            position + self.base,
            shown(own)
        )
    }

    /// The pattern's table, the pattern under the text at each window, and the count.
    pub fn steps(&self, algorithm: Algorithm) -> Document {
        let (slide, mut document) = (self.slide(algorithm), Document::new());
        let attempts = self.trace(&slide);
        if attempts.is_empty() {
            document.paragraph("The pattern is longer than the text, so no window fits.");
            return document;
        }
        if let Slide::ToBorder(table) = &slide {
            let mut strip = by_length(&self.pattern);
            if algorithm == Algorithm::KnuthMorrisPratt {
                strip = strip.line("b", picked(&border_table(self.pattern.ranks()), |_| false));
            }
            let shifts = (0..table.len()).take(STEP_LIMIT).map(|length| slide.after(length).0);
            strip = strip.line(algorithm.table_name(), picked(table, |_| false));
            document.heading("Make the pattern's table").table(strip.line("shift", shifts));
            document.cut_note(table.len(), "entries");
        }
        document.heading("Slide the pattern along the text").paragraph(format!(
            "{} Each comparison is marked, {} or {}; the other letters are not looked at.",
            algorithm.rule(),
            Mark::Right.sign(),
            Mark::Wrong.sign()
        ));
        let mut undrawn = &attempts[..attempts.len().min(STEP_LIMIT)];
        while let Some(first) = undrawn.first() {
            let reach = DRAWN_COLUMNS.saturating_sub(self.pattern.len()).max(LEAST_DRAWN_REACH);
            let near = undrawn.partition_point(|attempt| attempt.start <= first.start + reach);
            document.table(self.drawing(&undrawn[..near], first.start));
            undrawn = &undrawn[near..];
        }
        document.cut_note(self.pattern.len(), "letters of the pattern");
        document.heading("Count the comparisons").table(self.count(&slide, &attempts));
        document.cut_note(attempts.len(), "windows").paragraph(format!(
            "The search stops there: the pattern does not fit after position {}.",
            self.text.len() - self.pattern.len() + self.base
        ));
        document
    }

    /// The pattern under the text at each of these windows, from the position `from`.
    fn drawing(&self, attempts: &[Attempt], from: usize) -> Table {
        let shown_letters = self.pattern.len().min(STEP_LIMIT);
        let end = attempts.last().map_or(from, |last| last.start + shown_letters);
        let mut table = Table::strip()
            .header("position", from + self.base..end + self.base)
            .header("text", &self.text.letters()[from..end]);
        for attempt in attempts {
            let mark = |i: usize| match i {
                _ if i < attempt.known || i > attempt.matched => Mark::Muted,
                _ if i < attempt.matched => Mark::Right,
                _ => Mark::Wrong,
            };
            let letters =
                (0..shown_letters).map(|i| Cell::marked(self.pattern.letters()[i], mark(i)));
            let row = std::iter::repeat_n(Cell::default(), attempt.start - from).chain(letters);
            table = table.line(&format!("at {}", attempt.start + self.base), row);
        }
        table
    }

    fn count(&self, slide: &Slide, attempts: &[Attempt]) -> Table {
        let mut table =
            Table::columns(["window", "known", "matched", "then", "compared", "so far", "shift"]);
        let mut total = 0;
        for attempt in attempts.iter().take(STEP_LIMIT) {
            total += attempt.comparisons();
            let end = match self.pattern.letters().get(attempt.matched) {
                Some(own) => {
                    let theirs = self.text.letters()[attempt.start + attempt.matched];
                    format!("{} ≠ {}", shown(own), shown(theirs))
                }
                None => "occurrence".to_owned(),
            };
            let before = [attempt.start + self.base, attempt.known, attempt.matched];
            let after = [attempt.comparisons(), total, slide.after(attempt.matched).0];
            table.row(
                before.map(Cell::from).into_iter().chain([end.into()]).chain(after.map(Cell::from)),
            );
        }
        table
    }
}
