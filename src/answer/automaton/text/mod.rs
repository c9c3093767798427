//! Automata typed as text: statements of the start and the accepting states, with arcs either
//! line by line or in a transition table.

mod arcs;
mod declarations;
mod draft;
mod scan;
mod sentences;
mod table;

pub(super) use draft::{is_nothing, is_plain_name};
pub(super) use scan::excerpt;

use super::Builder;
use crate::answer::Unreadable;
use draft::Draft;

/// The longest text that is read as an automaton, in bytes.
const LONGEST_TEXT: usize = 8_000_000;

/// A statement whose brackets nest deeper than this is refused as past a limit.
const DEEPEST_BRACKETS: usize = 200;

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Unreadable> {
    if text.len() > LONGEST_TEXT {
        return Err(Unreadable::over_limit(format!(
            "The automaton's text is past the limit of {} MB.",
            LONGEST_TEXT / 1_000_000
        )));
    }
    let text = scan::cleaned(text, builder.alphabet);
    let mut lines = scan::lines(&text, builder.alphabet);
    let mut draft = Draft::new(builder.alphabet);
    if lines.extract_if(.., |line| sentences::lists_links(line)).count() > 0 {
        draft.notes.push("The suffix links are not part of the answer, and were not marked.");
    }
    table::take(&mut lines, &mut draft);
    for line in lines {
        for statement in scan::statements(line) {
            let statement = scan::balanced(statement.trim().trim_end_matches(['.', ',']));
            let is_read = statement.is_empty()
                || sentences::denies_acceptance(statement)
                || arcs::read(statement, &mut draft)
                || sentences::arc(statement, &mut draft)
                || sentences::is_remark(statement);
            if !is_read {
                return Err(refusal(statement));
            }
        }
    }
    draft.build(builder)
}

fn refusal(statement: &str) -> Unreadable {
    if scan::depths(statement).any(|depth| depth.unsigned_abs() > DEEPEST_BRACKETS) {
        return Unreadable::over_limit(format!(
            "Brackets are nested deeper than the limit of {DEEPEST_BRACKETS}."
        ));
    }
    Unreadable::because(format!(
        "`{}` is not an arc, a row of a table, or a statement of the start or the accepting states.",
        excerpt(&statement.replace('→', "->"))
    ))
}
