//! Where a construction gives up. Every limit counts work, so all machines agree.

use std::fmt;

/// The most states of an automaton that is built.
pub(crate) const MOST_STATES: usize = 100_000;

/// The most arcs of an automaton that is built.
pub(super) const MOST_ARCS: usize = 2_000_000;

/// The limit that a construction met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge {
    pub limit: usize,
    /// What is counted, in the plural.
    pub unit: &'static str,
}

impl TooLarge {
    pub fn check(amount: usize, limit: usize, unit: &'static str) -> Result<(), Self> {
        if amount > limit { Err(Self { limit, unit }) } else { Ok(()) }
    }

    pub(super) fn check_size(states: usize, arcs: usize) -> Result<(), Self> {
        Self::check(states, MOST_STATES, "states")?;
        Self::check(arcs, MOST_ARCS, "arcs")
    }
}

/// "the limit of 100000 states"
impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the limit of {} {}", self.limit, self.unit)
    }
}

/// The steps that a search may still take.
#[derive(Debug)]
pub(crate) struct Budget {
    spent: usize,
    limit: usize,
}

impl Budget {
    pub fn of(limit: usize) -> Self {
        Self { spent: 0, limit }
    }

    /// Enough to decide one inclusion between automata that a person wrote, many times over.
    pub fn for_comparison() -> Self {
        Self::of(8_000_000)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.spent = self.spent.saturating_add(steps);
        TooLarge::check(self.spent, self.limit, "steps through sets of states")
    }
}
