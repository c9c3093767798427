//! Checking a proof one p at a time, up to a bound above all constants.

use super::{Budget, Claim, Coverage, Limit, Limited, Refutation, Term, Verdict};

/// How far above the constants a search must go for a verdict.
const MARGIN: i128 = 4;
const LEAST_BOUND: i128 = 8;

/// It goes on to here, if that takes no more than [`EXTRA_STEPS`].
const USUAL_BOUND: i128 = 24;
const EXTRA_STEPS: u64 = 400_000;

/// The steps for a look at some splits for one large p.
const PROBE_STEPS: u64 = 30_000;

/// Flaws mostly show at once or just past a constant, so those places are tried first.
pub(super) fn search(claim: Claim, budget: &mut Budget) -> Verdict {
    let needed = needed(claim);
    let mut search = Search { claim, reached: 0 };
    let early = budget.at_most(EXTRA_STEPS, |budget| search.up_to(LEAST_BOUND, budget));
    let mut found = early.ok().flatten();
    if let Some(flawed_word) = flawed_word(claim, needed, budget) {
        found = Some(flawed_word);
    }
    let found = match found.or_else(|| search.probe(needed, budget)) {
        // Each p has at least p splits, so it can be plain from the start that the steps will run out.
        None if needed.saturating_mul(needed) > i128::from(budget.left()) => {
            budget.at_most(EXTRA_STEPS, |budget| search.up_to(needed, budget))
        }
        None => search.up_to(needed, budget),
        found => Ok(found),
    };
    match found {
        Ok(Some(refutation)) => Verdict::Refuted(refutation),
        Err(limit) => Verdict::Undecided { reached: search.reached, needed, limit },
        Ok(None) => match budget.at_most(EXTRA_STEPS, |budget| search.up_to(USUAL_BOUND, budget)) {
            Ok(Some(refutation)) => Verdict::Refuted(refutation),
            _ => Verdict::Bounded(search.reached),
        },
    }
}

fn needed(claim: Claim) -> i128 {
    let exponents = claim.proof.exponents.iter().map(Term::magnitude).max().unwrap_or(0);
    let constants = [claim.language.magnitude(), claim.proof.word.magnitude(), exponents];
    constants.into_iter().fold(MARGIN, i128::saturating_add).max(LEAST_BOUND)
}

/// A word that cannot be used is a deeper fault than a split that survives, so it is told first.
fn flawed_word(claim: Claim, needed: i128, budget: &mut Budget) -> Option<Refutation> {
    let past_its_end = claim.proof.word.length().constant().map(|length| length.saturating_add(1));
    let lengths = (1..=needed.min(USUAL_BOUND)).chain(past_its_end.filter(|&p| p > 0));
    lengths.into_iter().find_map(|p| {
        let flaw = budget.at_most(PROBE_STEPS, |budget| claim.word_at(p, budget)).ok()?.err()?;
        Some(Refutation { p, flaw })
    })
}

struct Search<'a> {
    claim: Claim<'a>,
    /// The proof holds for every p up to this.
    reached: i128,
}

impl Search<'_> {
    fn up_to(&mut self, bound: i128, budget: &mut Budget) -> Limited<Option<Refutation>> {
        while self.reached < bound {
            let p = self.reached.checked_add(1).ok_or(Limit::Size)?;
            if let Some(flaw) = self.claim.flaw_at(p, Coverage::Every, budget)? {
                return Ok(Some(Refutation { p, flaw }));
            }
            self.reached = p;
        }
        Ok(None)
    }

    /// Samples the bound and some p far beyond it, where constants that multiply would show.
    /// A flaw found there is followed down, by halving, to a smaller p.
    fn probe(&self, needed: i128, budget: &mut Budget) -> Option<Refutation> {
        let mut sample = |p: i128| {
            let look = |budget: &mut Budget| self.claim.flaw_at(p, Coverage::Sample, budget);
            Some(Refutation { p, flaw: budget.at_most(PROBE_STEPS, look).ok()?? })
        };
        let far = (1..=4).filter_map(|power| needed.checked_pow(power));
        let mut found = far.flat_map(|p| [p, p.saturating_add(1)]).find_map(&mut sample)?;
        let mut sound = self.reached;
        while found.p - sound > 1 {
            let middle = sound.midpoint(found.p);
            match sample(middle) {
                Some(smaller) => found = smaller,
                None => sound = middle,
            }
        }
        Some(found)
    }
}
