//! Proofs that a language is not regular, and the verdict on one.

use super::{
    Bindings, Budget, Coverage, Language, Limit, Limited, Name, Pattern, Runs, Split, Splits, Term,
    decide, search, splits,
};

/// The steps for one proof: a third for deciding it, and the rest for searching.
pub(crate) const PROOF_STEPS: u64 = 24_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Proof {
    /// In terms of p.
    pub word: Pattern,
    /// In terms of p and k. For each split, one of them must pump it out of the language.
    pub exponents: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// It holds for every p.
    Proved,
    /// It holds for every p up to this bound.
    Bounded(i128),
    Refuted(Refutation),
    /// It holds up to `reached`, but a limit stopped the search before `needed`.
    Undecided {
        reached: i128,
        needed: i128,
        limit: Limit,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refutation {
    pub p: i128,
    pub flaw: Flaw,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// An exponent in the word is not a natural number.
    NoWord,
    Outside(Runs),
    TooShort(Runs),
    /// None of the exponents takes this split out of the language.
    Survives(Runs, Split),
}

/// A proof together with what it is about.
#[derive(Clone, Copy)]
pub(crate) struct Claim<'a> {
    pub language: &'a Language,
    pub splits: Splits,
    pub proof: &'a Proof,
}

impl Claim<'_> {
    pub fn check(self, budget: &mut Budget) -> Verdict {
        let decided = budget.at_most(PROOF_STEPS / 3, |budget| decide::decide(self, budget));
        decided.unwrap_or_else(|| search::search(self, budget))
    }

    /// The word for this p, or why it cannot be used.
    pub fn word_at(self, p: i128, budget: &mut Budget) -> Limited<Result<Runs, Flaw>> {
        Ok(match self.proof.word.word(&Bindings::of(&[(Name::P, p)]), budget)? {
            None => Err(Flaw::NoWord),
            Some(word) if !self.language.contains(&word, budget)? => Err(Flaw::Outside(word)),
            Some(word) if word.len() < p => Err(Flaw::TooShort(word)),
            Some(word) => Ok(word),
        })
    }

    /// Plays the opponent for one p.
    pub fn flaw_at(
        self,
        p: i128,
        coverage: Coverage,
        budget: &mut Budget,
    ) -> Limited<Option<Flaw>> {
        let word = match self.word_at(p, budget)? {
            Ok(word) => word,
            Err(flaw) => return Ok(Some(flaw)),
        };
        let cost = self.proof.exponents.iter().map(Term::cost).sum::<usize>();
        for split in splits(&word, self.splits.reach(p), coverage) {
            budget.spend(cost + word.runs().len())?;
            if self.survives(p, &split.parts(&word), budget)? {
                return Ok(Some(Flaw::Survives(word, split)));
            }
        }
        Ok(None)
    }

    /// An exponent that is not a natural number pumps nothing out.
    pub fn survives(self, p: i128, parts: &[Runs; 3], budget: &mut Budget) -> Limited<bool> {
        let values = Bindings::of(&[(Name::P, p), (Name::K, parts[1].len())]);
        for exponent in &self.proof.exponents {
            if let Some(exponent) = exponent.natural(&values)?
                && !self.language.keeps(parts, exponent, budget)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
