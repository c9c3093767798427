//! The facts about an automaton that its mark rests on.
//!
//! Most answers are plain DFAs. They go straight into a table, and nothing else is built.

use crate::answer::Graph;
use crate::answer::automaton::sketch_of;
use crate::automata::repair::{Edit, Repair, Table, repair_sketch, repair_table};
use crate::automata::{Dfa, Difference, Sketch, TooLarge};
use crate::marking::language::rules::gaps;
use crate::marking::language::target::small_dfa;
use crate::marking::language::{Origin, Rules, Target};
use crate::strings::Alphabet;

/// The most cells of a student's transition table.
const MOST_CELLS: usize = 2_000_000;

#[derive(Default)]
pub(super) struct Measure {
    pub has_language: bool,
    /// The arcs and starts are those of the kind of automaton asked for.
    pub is_well_formed: bool,
    /// Those inside long labels included.
    pub states: usize,
    /// The states of the right automaton, against which edits are weighed.
    pub scale: usize,
    /// The fewest edits found that give the right language with no rule on arcs broken.
    pub repair: Option<Repair>,
    /// The edits from the minimal DFA of its language to the right one, and that one's states.
    pub distance: Option<(usize, usize)>,
    /// The verdict that it gives on every word, if it is wrong and always gives the same.
    pub constant: Option<bool>,
    /// Every state gives that verdict, whatever the arcs.
    pub is_uniform: bool,
    /// It lacks arcs that it should have, beyond those that the repair adds.
    pub is_incomplete: bool,
    /// How many states it has beyond the minimal DFA, where that is asked for.
    pub needless_states: usize,
    /// How many states it has too many, under either rule.
    pub surplus: usize,
    pub is_handed_back: bool,
}

impl Measure {
    pub fn of(target: &Target, rules: &Rules, graph: &Graph) -> Result<Self, TooLarge> {
        let scale = if rules.deterministic { target.dfa().ok().map(Dfa::len) } else { None };
        let scale = scale.map_or_else(|| target.nfa().map(|nfa| nfa.len()), Ok)?;
        let mut measure = Self { scale, states: graph.names.len(), ..Self::default() };
        let gaps = match (table_of(graph, &target.alphabet), target.dfa()) {
            (Some(table), Ok(wanted)) => {
                measure.table(&table, wanted);
                if !rules.deterministic
                    && measure.repair.as_ref().is_none_or(|repair| repair.cost > 1)
                {
                    measure.search(target, rules, &sketch_of(graph, &target.alphabet))?;
                }
                table.next.iter().filter(|cell| cell.is_none()).count()
            }
            _ => measure.sketch(target, rules, &sketch_of(graph, &target.alphabet))?,
        };
        let edits = measure.repair.iter().flat_map(|repair| &repair.edits);
        let filled = edits.filter(|edit| match edit {
            Edit::Arc { old: Some(old), new: Some(new) } => {
                (old.from, &old.label) != (new.from, &new.label)
            }
            Edit::Arc { new, .. } => new.is_some(),
            _ => false,
        });
        measure.is_incomplete = rules.complete && gaps > filled.count();
        measure.is_uniform = [0, graph.names.len()].contains(&graph.accepting().len());
        if let (true, Ok(wanted)) = (rules.minimal, target.dfa()) {
            let lacks_dead = measure.has_language
                && wanted.len() > 1
                && wanted.dead_state().is_some()
                && !has_sink(graph);
            measure.needless_states =
                measure.states.saturating_sub(wanted.len() - usize::from(lacks_dead));
        }
        let past_limit = rules.max_states.map_or(0, |most| measure.states.saturating_sub(most));
        measure.surplus = measure.needless_states.max(past_limit);
        Ok(measure)
    }

    pub fn is_right(&self) -> bool {
        self.has_language && self.is_well_formed && !self.is_incomplete && self.surplus == 0
    }

    fn table(&mut self, table: &Table, wanted: &Dfa) {
        self.repair = repair_table(table, wanted, (self.scale - 1).max(1));
        self.is_well_formed = table.start.is_some();
        self.has_language = self.repair.as_ref().is_some_and(|repair| repair.cost == 0);
        if !self.has_language {
            self.constant = table.constant_verdict();
        }
    }

    /// Gives the number of missing arcs, if they matter.
    fn sketch(
        &mut self,
        target: &Target,
        rules: &Rules,
        sketch: &Sketch,
    ) -> Result<usize, TooLarge> {
        let nfa = sketch.nfa();
        self.states = nfa.len();
        self.is_well_formed = rules.allow(sketch);
        self.has_language =
            Difference::between(&nfa, target.nfa()?).is_none()? && !sketch.starts.is_empty();
        self.is_handed_back = matches!(&rules.origin, Origin::ToDeterminize(Some(given)) if given == sketch)
            && !self.is_well_formed;
        if self.has_language && self.is_well_formed {
            self.repair = Some(Repair::default());
        } else {
            self.search(target, rules, sketch)?;
        }
        Ok(if rules.complete { gaps(&nfa).take(MOST_CELLS).count() } else { 0 })
    }

    /// Looks for a cheaper repair than the one known, and compares the minimal DFAs.
    fn search(&mut self, target: &Target, rules: &Rules, sketch: &Sketch) -> Result<(), TooLarge> {
        let most = self.repair.as_ref().map_or(self.scale.max(2), |known| known.cost) - 1;
        self.repair =
            repair_sketch(sketch, target.nfa()?, rules.deterministic, most).or(self.repair.take());
        if let Some(own) = small_dfa(&sketch.nfa()).filter(|_| !sketch.starts.is_empty()) {
            self.constant = own.constant_verdict().filter(|_| !self.has_language);
            // A letter outside the alphabet is in no word, so it is charged apart.
            let foreign = usize::from(sketch.foreign_arcs().next().is_some());
            self.distance = target.distance(&own).map(|(edits, states)| (edits + foreign, states));
        }
        Ok(())
    }
}

/// The graph as a table, if it has at most one start and each arc has one letter of the alphabet
/// and a cell of its own.
fn table_of(graph: &Graph, alphabet: &Alphabet) -> Option<Table> {
    let cells = graph.names.len() * alphabet.len();
    let mut next = (graph.starts.len() <= 1 && cells <= MOST_CELLS).then(|| vec![None; cells])?;
    for arc in &graph.arcs {
        let mut letters = arc.label.chars();
        let letter = alphabet.rank(letters.next()?).filter(|_| letters.next().is_none())?;
        if *next[arc.from * alphabet.len() + letter as usize].get_or_insert(arc.to) != arc.to {
            return None;
        }
    }
    let mut accepting = vec![false; graph.names.len()];
    graph.accepting().iter().for_each(|&state| accepting[state] = true);
    Some(Table { start: graph.starts.first().copied(), accepting, next })
}

/// Whether some state that does not accept has no way out.
fn has_sink(graph: &Graph) -> bool {
    let mut is_sink = vec![true; graph.names.len()];
    let leaving = graph.arcs.iter().filter(|arc| arc.from != arc.to).map(|arc| &arc.from);
    leaving.chain(graph.accepting()).for_each(|&state| is_sink[state] = false);
    is_sink.contains(&true)
}
