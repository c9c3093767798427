//! Finding a proof: try likely words with the usual exponents until the checker accepts one.

use std::collections::BTreeSet;

use super::candidates::{candidates, constants, p_factorial};
use super::{
    Budget, Claim, Coverage, Family, Language, Limited, Operator, PROOF_STEPS, Pattern, Piece,
    Proof, Regular, Splits, Term, Verdict, distinct,
};
use crate::automata::Regex;

const FINDER_STEPS: u64 = 16_000_000;

/// The steps for a first look at a proof, in which most of them fail.
const GLANCE_STEPS: u64 = 30_000;

/// What it is charged to make the automaton of a restriction.
const RESTRICTION_STEPS: u64 = 500;

/// How far-fetched a word may be.
const LEVELS: usize = 9;

/// A proof with one exponent and no restriction is preferred, unless its word is this much more
/// far-fetched.
const PLAIN_BONUS: usize = 2;

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub proof: Proof,
    /// The expression to intersect the language with first.
    pub restriction: Option<Regex>,
}

pub(crate) fn find_proof(language: &Language, letters: &[char], splits: Splits) -> Option<Found> {
    let finder = Finder { language, family: language.family.as_ref()?, letters, splits };
    finder.find(&mut Budget::new(FINDER_STEPS)).ok()?
}

struct Finder<'a> {
    language: &'a Language,
    family: &'a Family,
    letters: &'a [char],
    splits: Splits,
}

impl Finder<'_> {
    fn find(&self, budget: &mut Budget) -> Limited<Option<Found>> {
        let (mut levels, mut seen) = (Vec::<Vec<Pattern>>::new(), BTreeSet::new());
        let lists = [[0, 2], [2, 3]].map(|list| list.map(Term::Number).to_vec());
        for level in 0..LEVELS + PLAIN_BONUS {
            if level < LEVELS {
                let mut words = candidates(self.family, self.letters, level, budget)?;
                words.retain(|word| !word.variables().is_empty() && seen.insert(word.to_string()));
                words.sort_by_key(Pattern::size);
                for word in levels.push_mut(words).iter() {
                    if let Some(proof) =
                        self.proof_with(self.language, word, self.exponents(word), budget)?
                    {
                        return Ok(Some(Found { proof, restriction: None }));
                    }
                }
            }
            for word in level.checked_sub(PLAIN_BONUS).map_or(&[][..], |at| &levels[at]) {
                if let Some(proof) = self.proof_with(self.language, word, lists.to_vec(), budget)? {
                    return Ok(Some(Found { proof, restriction: None }));
                }
                budget.spend(RESTRICTION_STEPS)?;
                let Some((shape, regular)) = self.restriction(word) else { continue };
                let (language, exponents) = (
                    self.language.restricted(regular),
                    [&self.exponents(word), &lists[..]].concat(),
                );
                if let Some(proof) = self.proof_with(&language, word, exponents, budget)? {
                    return Ok(Some(Found { proof, restriction: Some(shape) }));
                }
            }
        }
        Ok(None)
    }

    fn proof_with(
        &self,
        language: &Language,
        word: &Pattern,
        choices: Vec<Vec<Term>>,
        budget: &mut Budget,
    ) -> Limited<Option<Proof>> {
        for exponents in choices {
            budget.spend(10 * word.size())?;
            let proof = Proof { word: word.clone(), exponents };
            let claim = Claim { language, splits: self.splits, proof: &proof };
            let far = language.magnitude().saturating_add(2);
            let is_flawed = |p: i128| {
                let flaw = budget
                    .at_most(GLANCE_STEPS, |budget| claim.flaw_at(p, Coverage::Sample, budget));
                flaw.map_or(p < far, |flaw| flaw.is_some())
            };
            if [3, 1, 2, 4, far].into_iter().any(is_flawed) {
                continue;
            }
            // A student's copy of this proof gets a budget of its own, so this check does too.
            let mut own = Budget::new(PROOF_STEPS);
            if matches!(claim.check(&mut own), Verdict::Proved | Verdict::Bounded(_)) {
                return Ok(Some(proof));
            }
            budget.spend(PROOF_STEPS - own.left())?;
        }
        Ok(None)
    }

    /// Pump up, pump down, or add just the number of letters that closes a gap or makes a product.
    fn exponents(&self, word: &Pattern) -> Vec<Vec<Term>> {
        let mut all = [2, 0, 3].map(|number| vec![Term::Number(number)]).to_vec();
        for part in word.exponents().flat_map(Term::parts) {
            if *part == p_factorial() {
                let multiples = [1].into_iter().chain(constants(self.family));
                let gaps = multiples.map(|multiple| p_factorial().times(multiple).simplified());
                all.extend(gaps.map(|gap| vec![gap.with(Operator::Divide, Term::K).plus(1)]));
            } else if matches!(part, Term::NextPrime(_)) {
                all.push(vec![part.clone().plus(1)]);
            }
        }
        distinct(all)
    }

    /// The words that look like this one: `a*ba*b` for `a^p b a^p b`.
    fn restriction(&self, word: &Pattern) -> Option<(Regex, Regular)> {
        let shape = self.shape(word)?;
        let dfa = shape.nfa(self.letters.len()).ok()?.minimal_dfa().ok()?;
        Some((shape, Regular::new(&dfa, self.letters)))
    }

    fn shape(&self, word: &Pattern) -> Option<Regex> {
        word.pieces.iter().try_fold(Regex::word(&[]), |shape, piece| {
            Some(shape.then(match piece {
                Piece::Letter(letter) => {
                    Regex::word(&[self.letters.iter().position(|c| c == letter)?])
                }
                Piece::Power(body, Term::Number(count @ 0..=8)) => {
                    let copy = self.shape(body)?;
                    (0..*count).fold(Regex::word(&[]), |copies, _| copies.then(copy.clone()))
                }
                Piece::Power(body, _) => self.shape(body)?.repeated(),
                Piece::Word(_) => return None,
            }))
        })
    }
}
