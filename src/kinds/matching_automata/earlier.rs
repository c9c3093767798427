//! The automaton that a student's earlier answer describes.

use super::machine::{MOST_NAMED_STATES, Machine};
use crate::answer::{Graph, Value};
use crate::kinds::Earlier;
use crate::kinds::matching::earlier::borders;
use crate::strings::matcher::{Links, Matcher, Transitions};
use crate::strings::trie::{ROOT, Trie};

/// A student's failure links. The root has none, however that is written.
pub(super) fn links_in(entries: &[Value]) -> Links {
    let rest = entries.iter().skip(1).map(Value::as_index);
    std::iter::once(None).chain(rest).collect()
}

impl Machine {
    /// The trie and links that follow from a trie, from failure links or from a table of borders.
    pub(super) fn matcher_after(&self, earlier: Earlier<'_>) -> Option<Matcher> {
        match earlier.keys.kind().name {
            "trie" => Some(Matcher::new(self.trie_in(earlier.answer.as_graph()?)?)),
            "failure-links" => self.matcher().with_links(links_in(earlier.answer.items())),
            _ => {
                let borders = Value::numbers(borders(earlier, self.words.first()?)?);
                self.matcher().with_links(links_in(borders.items()))
            }
        }
    }

    /// The table that follows from any of those, or from a table or a set of arcs.
    pub(in crate::kinds) fn transitions_after(&self, earlier: Earlier<'_>) -> Option<Transitions> {
        let mut table = self.fits_a_table().then(|| self.transitions())?;
        match earlier.keys.kind().name {
            "sma-table" => self.fill(&mut table, earlier.answer)?,
            "sma-arcs" => self.redraw(&mut table, earlier),
            "dictionary-automaton" => {
                self.fill(&mut table, earlier.answer.part("table"))?;
                table.accepting.fill(false);
                let accept = earlier.answer.part("accept").items();
                for state in accept.iter().filter_map(|state| self.state_in(state)) {
                    table.accepting[state] = true;
                }
            }
            // Optimised links skip states, so they do not pass acceptance on.
            _ if earlier.keys.flag("optimised") => {
                table.rows = self.matcher_after(earlier)?.transitions(self.alphabet.len()).rows;
            }
            _ => table = self.matcher_after(earlier)?.transitions(self.alphabet.len()),
        }
        Some(table)
    }

    /// Overwrites the rows that the grid has. A dashed cell leads to the root.
    fn fill(&self, table: &mut Transitions, grid: &Value) -> Option<()> {
        for (row, given) in table.rows.iter_mut().zip(grid.items()) {
            let target = |cell: &Value| cell.as_index().map_or(Some(ROOT), |_| self.state_in(cell));
            let given: Vec<usize> = given.items().iter().map(target).collect::<Option<_>>()?;
            *row = (given.len() == row.len()).then_some(given)?;
        }
        Some(())
    }

    /// Replaces the arcs that the earlier problem asked for by the student's.
    fn redraw(&self, table: &mut Transitions, earlier: Earlier<'_>) {
        let which = earlier.keys.text("which");
        for (from, row) in table.rows.iter_mut().enumerate() {
            let is_given = |to: usize| which == if to > from { "backward" } else { "forward" };
            row.iter_mut().filter(|to| !is_given(**to)).for_each(|to| *to = ROOT);
        }
        for (from, letter, to) in earlier.answer.items().iter().filter_map(|arc| self.arc_in(arc)) {
            table.rows[from][letter as usize] = self.state_in(to).unwrap_or(ROOT);
        }
    }

    /// A student's trie, with its states in the order of their numbers if they have numbers.
    fn trie_in(&self, graph: &Graph) -> Option<Trie> {
        if graph.names.len().max(graph.arcs.len()) > MOST_NAMED_STATES {
            return None;
        }
        let mut paths: Vec<Option<Vec<u32>>> = vec![None; graph.names.len()];
        let mut waiting = vec![(*graph.starts.first()?, Vec::new())];
        while let Some((node, path)) = waiting.pop() {
            for arc in graph.arcs.iter().filter(|arc| arc.from == node) {
                let letter = self.alphabet.rank(arc.label.parse().ok()?)?;
                waiting.push((arc.to, [&path[..], &[letter]].concat()));
            }
            if paths[node].replace(path).is_some() {
                return None;
            }
        }
        let mut nodes: Vec<usize> = (0..paths.len()).collect();
        nodes.sort_by_key(|&node| graph.names[node].trim_start_matches('q').parse::<u64>().ok());
        let mut trie = Trie::new([]);
        for path in nodes.into_iter().filter_map(|node| paths[node].as_ref()) {
            trie.add_path(path);
        }
        for word in &self.words {
            if let Some(end) = trie.find(word.ranks()) {
                trie.mark_word(end);
            }
        }
        Some(trie)
    }
}
