//! Repairing any automaton, guided by counterexamples.
//!
//! A word that is wrongly accepted must lose something on its path, and one that is wrongly
//! rejected must gain something where its runs lead. So only those changes are tried. Taking a
//! thing away and putting a like thing in is one edit.

use super::{Edit, Repair};
use crate::automata::sketch::{MOST_PLACES, Trace};
use crate::automata::{Arc, Budget, Letter, Nfa, Sketch, State, TooLarge, shortest_outside};

const MOST_STEPS: usize = 1_500_000;
const MOST_EDITS: usize = 3;

/// Labels longer than this are not tried.
const LONGEST_LABEL: usize = 8;

/// A repair of at most `most` edits, if one is found in time. It adds no state.
pub(crate) fn repair_sketch(
    sketch: &Sketch,
    wanted: &Nfa,
    deterministic: bool,
    most: usize,
) -> Option<Repair> {
    let longest = sketch.arcs.iter().map(|arc| arc.label.len()).max().unwrap_or_default();
    let mut search = Search {
        sketch: sketch.clone(),
        wanted,
        deterministic,
        longest_label: longest.clamp(1, LONGEST_LABEL),
        examples: Vec::new(),
        changes: Vec::new(),
        budget: Budget::of(MOST_STEPS),
    };
    for cost in 0..=most.min(MOST_EDITS) {
        if search.mend(cost).ok()? {
            let edits = search.edits();
            return Some(Repair { cost: edits.len(), edits });
        }
    }
    None
}

/// Something that an automaton has or lacks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    Accepting(State),
    Start(State),
    Arc(Arc),
}

impl Piece {
    fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Start(_), Self::Start(_)) => true,
            (Self::Arc(a), Self::Arc(b)) if a.label == b.label => {
                a.from == b.from || a.to == b.to || (a.from, a.to) == (b.to, b.from)
            }
            (Self::Arc(a), Self::Arc(b)) => a.from == b.from && a.to == b.to,
            _ => false,
        }
    }
}

struct Change {
    piece: Piece,
    is_added: bool,
    /// The change with which it makes one edit.
    partner: Option<usize>,
}

struct Search<'a> {
    sketch: Sketch,
    wanted: &'a Nfa,
    deterministic: bool,
    longest_label: usize,
    /// Words met so far, each with its right verdict. They refute most attempts cheaply.
    examples: Vec<(Vec<Letter>, bool)>,
    changes: Vec<Change>,
    budget: Budget,
}

impl Search<'_> {
    fn mend(&mut self, left: usize) -> Result<bool, TooLarge> {
        let Some((pieces, is_added)) = self.remedies(left)? else { return Ok(true) };
        self.budget.spend(pieces.len())?;
        for piece in pieces {
            let partner = self.changes.iter().position(|change| {
                change.partner.is_none()
                    && change.is_added != is_added
                    && change.piece.is_like(&piece)
            });
            let Some(left) = left.checked_sub(usize::from(partner.is_none())) else { continue };
            if self.changes.iter().any(|change| change.piece == piece) {
                continue;
            }
            self.toggle(&piece);
            if let Some(partner) = partner {
                self.changes[partner].partner = Some(self.changes.len());
            }
            self.changes.push(Change { piece: piece.clone(), is_added, partner });
            if self.mend(left)? {
                return Ok(true);
            }
            self.changes.pop();
            if let Some(partner) = partner {
                self.changes[partner].partner = None;
            }
            self.toggle(&piece);
        }
        Ok(false)
    }

    fn toggle(&mut self, piece: &Piece) {
        let Sketch { starts, accepting, arcs, .. } = &mut self.sketch;
        match piece {
            Piece::Accepting(state) => accepting[*state] ^= true,
            Piece::Start(state) if starts.contains(state) => starts.retain(|start| start != state),
            Piece::Start(state) => starts.push(*state),
            Piece::Arc(arc) => match arcs.binary_search(arc) {
                Ok(place) => drop(arcs.remove(place)),
                Err(place) => arcs.insert(place, arc.clone()),
            },
        }
    }

    /// The pieces of which one must be added, or one must go. `None` if nothing is wrong.
    fn remedies(&mut self, left: usize) -> Result<Option<(Vec<Piece>, bool)>, TooLarge> {
        self.budget.spend(self.sketch.arcs.len())?;
        if let Some(pieces) = self.broken_rule() {
            return Ok(Some((pieces, false)));
        }
        let Some(example) = self.counterexample()? else { return Ok(None) };
        let (word, belongs) = self.examples[example].clone();
        let may_pair = |change: &Change| change.partner.is_none() && change.is_added != belongs;
        if left == 0 && !self.changes.iter().any(may_pair) {
            return Ok(Some((Vec::new(), belongs)));
        }
        if belongs {
            return Ok(Some((self.additions(&word)?, true)));
        }
        let on_path = traced(&self.sketch, &word)?.best_path().map(|path| {
            let arcs = path.arcs.into_iter().rev().cloned().map(Piece::Arc);
            arcs.chain([Piece::Accepting(path.end), Piece::Start(path.start)]).collect()
        });
        Ok(Some((distinct(on_path.unwrap_or_default()), false)))
    }

    fn broken_rule(&self) -> Option<Vec<Piece>> {
        let sketch = &self.sketch;
        let alone = sketch.foreign_arcs().chain(sketch.empty_arcs().filter(|_| self.deterministic));
        let clashes = sketch.clashes().filter(|_| self.deterministic);
        if let Some(arcs) = alone.map(std::slice::from_ref).chain(clashes).next() {
            return Some(arcs.iter().cloned().map(Piece::Arc).collect());
        }
        let starts = sketch.starts.iter().copied().map(Piece::Start);
        (self.deterministic && sketch.starts.len() > 1).then(|| starts.collect())
    }

    /// The index of an example that the automaton gets wrong.
    fn counterexample(&mut self) -> Result<Option<usize>, TooLarge> {
        for (index, (word, belongs)) in self.examples.iter().enumerate() {
            self.budget.spend((word.len() + 1) * self.sketch.len() / 16 + 4)?;
            let trace = traced(&self.sketch, word)?;
            self.budget.spend(2 * trace.places().len())?;
            if trace.accepts() != *belongs {
                return Ok(Some(index));
            }
        }
        let nfa = self.sketch.nfa();
        let accepted = shortest_outside(&nfa, self.wanted, &mut self.budget)?;
        let example = match accepted {
            Some(word) => Some((word, false)),
            None => shortest_outside(self.wanted, &nfa, &mut self.budget)?.map(|word| (word, true)),
        };
        let Some(example) = example else { return Ok(None) };

        self.examples.push(example);
        Ok(Some(self.examples.len() - 1))
    }

    /// What could let the word through. Those that do so at once come first.
    fn additions(&mut self, word: &[Letter]) -> Result<Vec<Piece>, TooLarge> {
        let (sketch, states) = (&self.sketch, 0..self.sketch.len());
        let reached: Vec<(usize, State)> = traced(sketch, word)?.places().collect();
        self.budget
            .spend((reached.len() * (self.longest_label + 1) + word.len()) * states.len())?;
        let mirrored: Vec<Letter> = word.iter().rev().copied().collect();
        let mut finishes = vec![false; (word.len() + 1) * states.len()];
        for (unread, state) in traced(&sketch.reversed(), &mirrored)?.places() {
            finishes[(word.len() - unread) * states.len() + state] = true;
        }
        let is_late = |read: usize, state: State| !finishes[read * states.len() + state];
        let mut found: Vec<(bool, Piece)> = Vec::new();
        for &(read, from) in &reached {
            if read == word.len() {
                found.push((false, Piece::Accepting(from)));
            }
            let ends =
                read + usize::from(self.deterministic)..=word.len().min(read + self.longest_label);
            for (end, to) in ends.rev().flat_map(|end| states.clone().map(move |to| (end, to))) {
                let arc = Arc { from, label: word[read..end].to_vec(), to };
                if (end > read || from != to) && sketch.arcs.binary_search(&arc).is_err() {
                    found.push((is_late(end, to), Piece::Arc(arc)));
                }
            }
        }
        let idle = states.clone().filter(|state| !sketch.starts.contains(state));
        found.extend(idle.map(|state| (is_late(0, state), Piece::Start(state))));
        found.sort_by_key(|&(is_late, _)| is_late);
        Ok(distinct(found.into_iter().map(|(_, piece)| piece).collect()))
    }

    fn edits(&self) -> Vec<Edit> {
        let leading = self.changes.iter().enumerate();
        let leading = leading.filter(|(at, change)| change.partner.is_none_or(|other| other > *at));
        let edit = |(_, change): (usize, &Change)| {
            let other = change.partner.map(|other| &self.changes[other].piece);
            let mut sides = [Some(&change.piece), other];
            if change.is_added {
                sides.reverse();
            }
            match change.piece {
                Piece::Accepting(state) => Edit::Accepting(state),
                Piece::Start(_) => {
                    let [old, new] = sides.map(|side| match side {
                        Some(Piece::Start(state)) => Some(*state),
                        _ => None,
                    });
                    Edit::Start { old, new }
                }
                Piece::Arc(_) => {
                    let [old, new] = sides.map(|side| match side {
                        Some(Piece::Arc(arc)) => Some(arc.clone()),
                        _ => None,
                    });
                    Edit::Arc { old, new }
                }
            }
        };
        leading.map(edit).collect()
    }
}

fn traced<'a>(sketch: &'a Sketch, word: &[Letter]) -> Result<Trace<'a>, TooLarge> {
    sketch.trace(word).ok_or(TooLarge { limit: MOST_PLACES, unit: "places in a run" })
}

fn distinct(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let mut seen = std::collections::BTreeSet::new();
    pieces.retain(|piece| seen.insert(piece.clone()));
    pieces
}
