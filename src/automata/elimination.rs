//! From automata to expressions: Kleene's tables R(i, j, k), and the removal of states.

use super::{Nfa, Regex, State, TooLarge};

/// Both methods keep an expression for every pair of states.
const MOST_STATES: usize = 100;

/// The most symbols in all the expressions of one table.
const MOST_SYMBOLS: usize = 50_000;

/// An expression for each pair of states.
#[derive(Clone, Debug)]
pub(crate) struct Paths {
    pub between: Vec<Vec<Regex>>,
}

impl Paths {
    /// The single arcs.
    pub fn of_arcs(nfa: &Nfa) -> Result<Self, TooLarge> {
        TooLarge::check(
            nfa.len(),
            MOST_STATES,
            "states for turning an automaton into an expression",
        )?;
        let mut paths = Self { between: vec![vec![Regex::Empty; nfa.len()]; nfa.len()] };
        for (from, label, to) in nfa.all_arcs() {
            paths.add(from, to, label.map_or(Regex::Epsilon, Regex::Letter));
        }
        Ok(paths)
    }

    /// The paths with no inner state: the arcs, and staying put.
    pub fn direct(nfa: &Nfa) -> Result<Self, TooLarge> {
        let mut paths = Self::of_arcs(nfa)?;
        (0..nfa.len()).for_each(|state| paths.add(state, state, Regex::Epsilon));
        Ok(paths)
    }

    fn add(&mut self, from: State, to: State, more: Regex) {
        let entry = &mut self.between[from][to];
        *entry = std::mem::replace(entry, Regex::Empty).or(more);
    }

    /// Kleene's step: the paths that may also pass through this state.
    pub fn through(&self, state: State) -> Result<Self, TooLarge> {
        let (old, loops) = (&self.between, self.between[state][state].clone().repeated());
        let mut symbols = 0;
        let mut entry = |from: State, to: State| {
            let (into, out) = (old[from][state].clone(), old[state][to].clone());
            // Where an end is the state itself, the old entry is among the new paths already.
            let paths = match (from == state, to == state) {
                (true, true) => loops.clone(),
                (true, false) => loops.clone().then(out),
                (false, true) => into.then(loops.clone()),
                _ => old[from][to].clone().or(into.then(loops.clone()).then(out)),
            };
            symbols += paths.size();
            TooLarge::check(symbols, MOST_SYMBOLS, "symbols in expressions").map(|()| paths)
        };
        let states = 0..old.len();
        let rows = states.clone().map(|from| states.clone().map(|to| entry(from, to)).collect());
        Ok(Self { between: rows.collect::<Result<_, _>>()? })
    }

    /// How many symbols the removal of this state would write.
    fn cost_of_removing(&self, state: State) -> usize {
        let others = || (0..self.between.len()).filter(|&other| other != state);
        let tally = |entries: &mut dyn Iterator<Item = &Regex>| {
            let present = entries.filter(|entry| **entry != Regex::Empty);
            present.fold((0, 0), |(count, size), entry| (count + 1, size + entry.size()))
        };
        let (entering, size_in) = tally(&mut others().map(|from| &self.between[from][state]));
        let (leaving, size_out) = tally(&mut others().map(|to| &self.between[state][to]));
        size_in * leaving
            + size_out * entering
            + self.between[state][state].size() * entering * leaving
    }
}

/// One state removed, with the arcs that this wrote.
pub(crate) struct Removal {
    pub state: State,
    pub arcs: Vec<(State, Regex, State)>,
}

/// Removes the states one by one, cheapest first, between a new start and a new end. For n
/// states, those two are numbered n and n + 1.
pub(crate) fn eliminate(nfa: &Nfa) -> Result<(Regex, Vec<Removal>), TooLarge> {
    let mut framed = nfa.clone();
    let (start, end) = (framed.add_state(), framed.add_state());
    framed.arcs[start].extend(nfa.starts.iter().map(|&to| (None, to)));
    nfa.accepting_states().for_each(|state| framed.arcs[state].push((None, end)));
    let mut paths = Paths::of_arcs(&framed)?;
    let (mut left, mut removals): (Vec<State>, _) = ((0..nfa.len()).rev().collect(), Vec::new());
    while let Some(state) = left.iter().copied().min_by_key(|&q| paths.cost_of_removing(q)) {
        left.retain(|&other| other != state);
        let mut take = |from: State, to: State| {
            let entry = std::mem::replace(&mut paths.between[from][to], Regex::Empty);
            (entry != Regex::Empty).then_some(entry)
        };
        let loops = take(state, state).map_or(Regex::Epsilon, Regex::repeated);
        let entering: Vec<_> = (0..=end).filter_map(|q| Some((q, take(q, state)?))).collect();
        let leaving: Vec<_> = (0..=end).filter_map(|q| Some((q, take(state, q)?))).collect();
        let (mut arcs, mut symbols) = (Vec::new(), 0);
        for (from, into) in &entering {
            for (to, out) in &leaving {
                paths.add(*from, *to, into.clone().then(loops.clone()).then(out.clone()));
                let label = paths.between[*from][*to].clone();
                symbols += label.size();
                TooLarge::check(symbols, MOST_SYMBOLS, "symbols in expressions")?;
                arcs.push((*from, label, *to));
            }
        }
        removals.push(Removal { state, arcs });
    }
    Ok((paths.between[start][end].clone(), removals))
}

/// The automaton of the paths from `from` to `to` whose inner states are all below `bound`.
/// Two more states stand for the ends, which may lie above the bound.
pub(crate) fn paths_below(nfa: &Nfa, from: State, to: State, bound: State) -> Nfa {
    let mut paths = Nfa::blank(nfa.letters, nfa.len());
    let (start, end) = (paths.add_state(), paths.add_state());
    for (p, label, q) in nfa.all_arcs() {
        for source in [(p < bound).then_some(p), (p == from).then_some(start)].into_iter().flatten()
        {
            let targets = [(q < bound).then_some(q), (q == to).then_some(end)];
            paths.arcs[source].extend(targets.into_iter().flatten().map(|q| (label, q)));
        }
    }
    paths.starts = vec![start];
    paths.accepting[start] = from == to;
    paths.accepting[end] = true;
    paths
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::samples::any_nfa;

    proptest! {
        #![proptest_config(crate::testing::seeded(60))]

        #[test]
        fn removing_every_state_keeps_the_language(nfa in any_nfa(5)) {
            let (regex, _) = eliminate(&nfa).unwrap();
            prop_assert_eq!(regex.nfa(2).unwrap().minimal_dfa(), nfa.minimal_dfa());
        }

        #[test]
        fn each_table_holds_the_paths_below_its_bound(nfa in any_nfa(3)) {
            let mut paths = Paths::direct(&nfa).unwrap();
            for bound in 0..=nfa.len() {
                for (from, row) in paths.between.iter().enumerate() {
                    for (to, entry) in row.iter().enumerate() {
                        let truth = paths_below(&nfa, from, to, bound).minimal_dfa();
                        prop_assert_eq!(entry.nfa(2).unwrap().minimal_dfa(), truth);
                    }
                }
                if bound < nfa.len() {
                    paths = paths.through(bound).unwrap();
                }
            }
        }
    }
}
