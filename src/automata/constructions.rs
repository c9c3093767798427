//! The textbook constructions on nondeterministic automata.

use super::{Letter, Nfa, State, TooLarge};

type Built = Result<Nfa, TooLarge>;

impl Nfa {
    /// A chain that spells the word.
    pub fn word(letters: usize, word: &[Letter]) -> Built {
        TooLarge::check_size(word.len() + 1, 0)?;
        let mut nfa = Self::blank(letters, word.len() + 1);
        for (state, &letter) in word.iter().enumerate() {
            nfa.arcs[state].push((Some(letter), state + 1));
        }
        nfa.accepting[word.len()] = true;
        Ok(nfa)
    }

    /// Two states, joined by each of these letters.
    pub fn one_of(letters: usize, choices: impl IntoIterator<Item = Letter>) -> Self {
        let mut nfa = Self::blank(letters, 2);
        nfa.arcs[0].extend(choices.into_iter().map(|letter| (Some(letter), 1)));
        nfa.accepting[1] = true;
        nfa
    }

    /// A new start state, with an empty-word arc to the start of each part.
    pub fn union(letters: usize, parts: impl IntoIterator<Item = Built>) -> Built {
        let mut whole = Assembly::new(Self::blank(letters, 1));
        for part in parts {
            let (starts, _) = whole.add(part?)?;
            whole.link(&[0], &starts)?;
        }
        Ok(whole.nfa)
    }

    /// Empty-word arcs from the accepting states of each part to the start of the next.
    pub fn concat(letters: usize, parts: impl IntoIterator<Item = Built>) -> Built {
        let mut parts = parts.into_iter();
        let first = parts.next().unwrap_or_else(|| Self::word(letters, &[]))?;
        let mut ends: Vec<State> = first.accepting_states().collect();
        let mut whole = Assembly::new(first);
        for part in parts {
            let (starts, next_ends) = whole.add(part?)?;
            whole.link(&ends, &starts)?;
            for end in std::mem::replace(&mut ends, next_ends) {
                whole.nfa.accepting[end] = false;
            }
        }
        Ok(whole.nfa)
    }

    /// One or more: empty-word arcs from the accepting states back to the start.
    pub fn plus(self) -> Built {
        let (ends, starts): (Vec<State>, _) =
            (self.accepting_states().collect(), self.starts.clone());
        let mut whole = Assembly::new(self);
        whole.link(&ends, &starts)?;
        Ok(whole.nfa)
    }

    /// Adds the empty word by a fresh start state. The old one may be entered again in the
    /// middle of a word, so it must not become accepting.
    pub fn optional(self) -> Built {
        let mut nfa = Self::union(self.letters, [Ok(self)])?;
        nfa.accepting[0] = true;
        Ok(nfa)
    }

    pub fn star(self) -> Built {
        self.plus()?.optional()
    }

    /// Every arc turned round, with the start and the accepting states exchanged.
    pub fn reversed(&self) -> Self {
        let mut nfa = Self::blank(self.letters, self.len());
        for (from, label, to) in self.all_arcs() {
            nfa.arcs[to].push((label, from));
        }
        for &start in &self.starts {
            nfa.accepting[start] = true;
        }
        nfa.starts = self.accepting_states().collect();
        nfa
    }

    /// The same language with exactly one start state.
    pub fn with_one_start(self) -> Built {
        if self.starts.len() == 1 { Ok(self) } else { Self::union(self.letters, [Ok(self)]) }
    }
}

/// An automaton that grows, within the limits.
struct Assembly {
    nfa: Nfa,
    arcs: usize,
}

impl Assembly {
    fn new(nfa: Nfa) -> Self {
        Self { arcs: nfa.all_arcs().count(), nfa }
    }

    /// Gives the part's start and accepting states under their new numbers.
    fn add(&mut self, mut part: Nfa) -> Result<(Vec<State>, Vec<State>), TooLarge> {
        let shift = self.nfa.len();
        self.arcs += part.all_arcs().count();
        TooLarge::check_size(shift + part.len(), self.arcs)?;
        part.arcs.iter_mut().flatten().for_each(|(_, to)| *to += shift);
        let starts = part.starts.iter().map(|start| start + shift).collect();
        let ends = part.accepting_states().map(|end| end + shift).collect();
        self.nfa.arcs.append(&mut part.arcs);
        self.nfa.accepting.append(&mut part.accepting);
        Ok((starts, ends))
    }

    fn link(&mut self, sources: &[State], targets: &[State]) -> Result<(), TooLarge> {
        self.arcs = self.arcs.saturating_add(sources.len().saturating_mul(targets.len()));
        TooLarge::check_size(0, self.arcs)?;
        for &from in sources {
            self.nfa.arcs[from].extend(targets.iter().map(|&to| (None, to)));
        }
        Ok(())
    }
}
