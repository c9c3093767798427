//! Pairing a student's states with the reference's so that as few arcs as possible disagree.
//!
//! A greedy pass gives a first pairing. A search then looks for one that loses 0 arcs, 1 arc, 2
//! arcs and so on, until it finds one or runs out of steps.

use super::shape::Shape;

/// The search tries at most this many pairs of states.
const MOST_STEPS: usize = 150_000;

/// It recurses once a state, so a larger graph gets the greedy pairing alone.
const MOST_SEARCHED_STATES: usize = 400;

/// For each of the student's states, the reference's state that it stands for.
pub(super) fn pair(own: &Shape, right: &Shape) -> Vec<Option<usize>> {
    let mut search = Search::new(own, right);
    let lost = search.greedily();
    let greedy = search.partners();
    if search.order.len() > MOST_SEARCHED_STATES {
        return greedy;
    }
    let mut search = Search::new(own, right);
    if (0..lost).any(|allowed| search.within(0, allowed)) { search.partners() } else { greedy }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Partner {
    Open,
    Nobody,
    State(usize),
}

struct Search<'a> {
    own: &'a Shape,
    right: &'a Shape,
    /// The states in use, each after one that leads to it where there is one.
    order: Vec<usize>,
    partners: Vec<Partner>,
    is_taken: Vec<bool>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn new(own: &'a Shape, right: &'a Shape) -> Self {
        let (mut order, mut is_listed, mut next) = (Vec::new(), vec![false; own.len()], 0);
        let sources = (0..own.len()).filter(|&state| own.entering[state].is_empty());
        for first in [own.root].into_iter().chain(sources).chain(0..own.len()) {
            let mut is_new = |&state: &usize| !std::mem::replace(&mut is_listed[state], true);
            order.extend(Some(first).filter(|&state| own.is_used(state)).filter(&mut is_new));
            while let Some(&state) = order.get(next) {
                order.extend(own.arcs_from(state).map(|arc| arc.to).filter(&mut is_new));
                next += 1;
            }
        }
        let (partners, is_taken) = (vec![Partner::Open; own.len()], vec![false; right.len()]);
        Self { own, right, order, partners, is_taken, steps: 0 }
    }

    fn partners(&self) -> Vec<Option<usize>> {
        (0..self.own.len()).map(|state| self.partner(state)).collect()
    }

    fn partner(&self, state: usize) -> Option<usize> {
        if let Partner::State(node) = self.partners[state] { Some(node) } else { None }
    }

    fn set(&mut self, state: usize, partner: Partner) {
        if let Some(node) = self.partner(state) {
            self.is_taken[node] = false;
        }
        self.partners[state] = partner;
        if let Partner::State(node) = partner {
            self.is_taken[node] = true;
        }
    }

    /// Where the reference sends each arc into the state, as far as that is known.
    fn suggested(&self, state: usize) -> Vec<usize> {
        let arcs = self.own.entering[state].iter().map(|&arc| self.own.arc(arc));
        let targets = arcs.filter_map(|arc| self.right.next(self.partner(arc.from)?, &arc.label));
        targets.chain((state == self.own.root).then_some(self.right.root)).collect()
    }

    /// The arcs that are first known to disagree if the state stands for `node`.
    fn loss(&self, state: usize, node: Option<usize>, suggested: &[usize]) -> usize {
        let is_lost = |arc: &&crate::answer::GraphArc| {
            let Some(target) = node.and_then(|node| self.right.next(node, &arc.label)) else {
                return true;
            };
            match self.partners[arc.to] {
                _ if arc.to == state => Some(target) != node,
                Partner::Open => false,
                known => known != Partner::State(target),
            }
        };
        let leaving = self.own.arcs_from(state).filter(is_lost).count();
        leaving + suggested.iter().filter(|&&target| Some(target) != node).count()
    }

    /// The choices for a state with their losses, best first. `further` adds to those that its
    /// arcs suggest.
    fn choices(
        &mut self,
        state: usize,
        further: impl Iterator<Item = usize>,
    ) -> Vec<(usize, Partner)> {
        let suggested = self.suggested(state);
        let is_root = state == self.own.root && self.own.entering[state].is_empty();
        let is_free = !is_root && !self.own.leaving[state].is_empty() && self.steps < MOST_STEPS;
        let mut nodes = suggested.clone();
        nodes.sort_unstable();
        nodes.dedup();
        let named = nodes.len();
        if is_free {
            nodes.extend(further.filter(|node| !suggested.contains(node)));
        }
        self.steps += nodes.len() * (1 + self.own.leaving[state].len() / 8) + 1;
        let nobody = (self.loss(state, None, &suggested), Partner::Nobody);
        let free = nodes.into_iter().enumerate().filter(|&(_, node)| !self.is_taken[node]);
        let weighed =
            free.map(|(place, node)| (place, node, self.loss(state, Some(node), &suggested)));
        // A state that no arc suggests must explain at least one arc.
        let useful = weighed.filter(|&(place, _, loss)| place < named || loss < nobody.0);
        let mut choices: Vec<_> =
            useful.map(|(_, node, loss)| (loss, Partner::State(node))).collect();
        choices.extend((!is_root).then_some(nobody));
        choices.sort_by_key(|&(loss, _)| loss);
        choices
    }

    fn greedily(&mut self) -> usize {
        let (own, right, mut lost) = (self.own, self.right, 0);
        for state in self.order.clone() {
            let parent = own.entering[state].iter().find_map(|&it| self.partner(own.arc(it).from));
            let choices = match parent {
                Some(parent) => {
                    // Only the children that no arc of the student's has a better claim to.
                    let from = own.entering[state].iter().map(|&arc| own.arc(arc).from);
                    let from = from.into_iter().find(|&from| self.partner(from) == Some(parent));
                    let is_unclaimed =
                        |label: &str| from.and_then(|q| own.find(q, label)).is_none();
                    let children = right.arcs_from(parent).filter(|arc| is_unclaimed(&arc.label));
                    self.choices(state, children.map(|arc| arc.to))
                }
                None if own.entering[state].is_empty() => {
                    self.choices(state, right.reached.iter().copied())
                }
                None => self.choices(state, std::iter::empty()),
            };
            let (loss, partner) = choices.first().copied().unwrap_or((0, Partner::Nobody));
            self.set(state, partner);
            lost += loss;
        }
        lost
    }

    /// Whether the states from this place in the order on can be paired, losing at most `allowed`.
    fn within(&mut self, place: usize, allowed: usize) -> bool {
        let Some(&state) = self.order.get(place) else { return true };
        if self.steps >= MOST_STEPS {
            return false;
        }
        let may_stray = self.suggested(state).len() <= allowed;
        let further = self.right.reached.iter().copied().take_while(|_| may_stray);
        for (loss, partner) in self.choices(state, further) {
            let Some(left) = allowed.checked_sub(loss) else { break };
            self.set(state, partner);
            if self.within(place + 1, left) {
                return true;
            }
            self.set(state, Partner::Open);
        }
        false
    }
}
