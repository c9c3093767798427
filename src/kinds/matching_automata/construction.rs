//! The worked construction of the automaton of one pattern.

use super::machine::Machine;
use crate::document::{Cell, Diagram, Document, Layout, Mark, STEP_LIMIT, Table, counted, shown};
use crate::strings::trie::ROOT;

/// From, letter, to.
pub(super) type Arc = (usize, u32, usize);

impl Machine {
    /// The arcs that do not enter state 0, by source and letter.
    pub(super) fn arcs(&self) -> Vec<Arc> {
        let rows = self.matcher().significant_arcs().into_iter().enumerate();
        rows.flat_map(|(from, row)| row.into_iter().map(move |(a, to)| (from, a, to))).collect()
    }

    /// Builds SMA(u·a) from SMA(u), then sorts the arcs into forward and backward ones.
    pub(super) fn pattern_steps(&self) -> Document {
        let mut document = Document::new();
        document.heading("Add one letter at a time").paragraph(
            "The automaton of the empty word is state 0, with a loop on every letter. To get \
             SMA(u·a) from SMA(u), take the arc on a from the last state, and call its target r. \
             Turn that arc to a new state, then give the new state a copy of the row of r as it now \
             stands. Each row is shown as it is copied; its marked arc is turned in the next step.",
        );
        document.table(self.growth()).cut_note(self.size(), "states");
        document.append(self.arc_steps());
        document
    }

    fn growth(&self) -> Table {
        let letters = || (0..self.alphabet.len() as u32).take(STEP_LIMIT);
        let headings = ["state", "prefix", "arc turned", "copy of"].map(String::from);
        let on_letters = letters().map(|letter| shown(self.letter(letter)));
        let mut table = Table::columns(headings.into_iter().chain(on_letters));
        for state in self.trie().states().take(STEP_LIMIT) {
            let link = self.matcher().links()[state];
            let (turned, copied) = match self.trie().parent(state).zip(link) {
                Some(((parent, letter), r)) => {
                    (format!("{} now to {state}", self.arc(parent, letter, r)), format!("row {r}"))
                }
                None => (String::new(), String::new()),
            };
            let row = letters().map(|letter| {
                let is_turned = self.trie().child(state, letter).is_some();
                let target = link.map_or(ROOT, |r| self.matcher().next(r, letter));
                Cell::marked(target, if is_turned { Mark::Focus } else { Mark::None })
            });
            let start = [state.to_string(), shown(self.prefix(state)), turned, copied];
            table.row(start.into_iter().map(Cell::from).chain(row));
        }
        table
    }

    fn arc_steps(&self) -> Document {
        let (arcs, m) = (self.arcs(), self.size() - 1);
        let backward: Vec<Arc> = arcs.iter().copied().filter(|(from, _, to)| to <= from).collect();
        let mut table = Table::columns(["backward arc", "read", "suffix kept", "shift"]);
        for &(from, letter, to) in backward.iter().take(STEP_LIMIT) {
            let read = shown(format!("{}{}", self.prefix(from), self.letter(letter)));
            let shift = (from + 1 - to).to_string();
            table.row([self.arc(from, letter, to), read, shown(self.prefix(to)), shift]);
        }
        let mut document = Document::new();
        document.heading("Forward and backward arcs").paragraph(format!(
            "The turned arcs are the forward ones: they lead from each state to the next and spell \
             the pattern, so there are m = {m}. The other arcs that do not enter state 0 are the \
             backward ones. One from q to p shifts the pattern by q + 1 - p, which lies between 1 \
             and m. No two have the same shift, so there are at most m. This pattern has {}.",
            counted(backward.len(), "backward arc")
        ));
        document.table(table).cut_note(backward.len(), "backward arcs");
        if self.size() <= STEP_LIMIT {
            document.illustration(self.row_diagram());
        }
        document
    }

    fn row_diagram(&self) -> Diagram {
        let caption = format!("SMA({}). Every arc that is not drawn enters state 0.", self.shown());
        let mut diagram = self.states_diagram(Layout::Row, caption);
        for (from, letter, to) in self.arcs() {
            diagram.edge(from, self.letter(letter), to);
        }
        diagram
    }

    /// The states alone, with a double ring where a word ends.
    pub(super) fn states_diagram(&self, layout: Layout, caption: String) -> Diagram {
        let mut diagram = Diagram::new(layout, caption);
        for state in self.trie().states() {
            let node = diagram.node(state);
            (node.start, node.accepting) = (state == ROOT, self.trie().ends_word(state));
        }
        diagram
    }
}
