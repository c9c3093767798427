//! The languages that proofs are about, and the words that lie in them.

use super::{Budget, Family, Limited, Regular, Runs};

/// The words that are in the family, if there is one, and in every one of the regular languages.
#[derive(Clone, Debug)]
pub(crate) struct Language {
    pub family: Option<Family>,
    pub regular: Vec<Regular>,
}

/// Where y lies in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Split {
    pub start: i128,
    pub length: i128,
}

impl Split {
    pub fn parts(self, word: &Runs) -> [Runs; 3] {
        let (y, z) = (word.factor(self.start, self.length), self.start + self.length);
        [word.factor(0, self.start), y, word.factor(z, word.len())]
    }
}

/// x, then y so many times, then z.
pub(crate) fn pumped([x, y, z]: &[Runs; 3], exponent: i128, budget: &mut Budget) -> Limited<Runs> {
    let mut word = x.clone();
    word.push(y, exponent, budget)?;
    word.push(z, 1, budget)?;
    Ok(word)
}

impl Language {
    pub fn restricted(&self, to: Regular) -> Self {
        Self { family: self.family.clone(), regular: [&self.regular[..], &[to]].concat() }
    }

    pub fn contains(&self, word: &Runs, budget: &mut Budget) -> Limited<bool> {
        for regular in &self.regular {
            if !regular.contains(word, budget)? {
                return Ok(false);
            }
        }
        self.family.as_ref().map_or(Ok(true), |family| Ok(family.witness(word, budget)?.is_some()))
    }

    /// Whether x y^exponent z is in the language.
    pub fn keeps(&self, parts: &[Runs; 3], exponent: i128, budget: &mut Budget) -> Limited<bool> {
        budget.spend(4)?;
        if parts[1].runs().len() > 1 && self.has_too_few_blocks_for(exponent) {
            return Ok(false);
        }
        self.contains(&pumped(parts, exponent, budget)?, budget)
    }

    /// Each copy of a y with two different letters starts a new run.
    pub(super) fn has_too_few_blocks_for(&self, copies: i128) -> bool {
        let blocks = self.family.as_ref().and_then(|family| family.blocks.as_ref());
        blocks.is_some_and(|blocks| copies > blocks.len() as i128)
    }

    /// The size of its constants. If it is plainly regular, this is a true pumping length.
    pub fn magnitude(&self) -> i128 {
        let states = self.regular.iter().map(|regular| regular.states() as i128);
        let states = states.reduce(i128::saturating_mul).unwrap_or(0);
        states.saturating_add(self.family.as_ref().map_or(0, Family::magnitude))
    }
}

impl From<Family> for Language {
    fn from(family: Family) -> Self {
        Self { family: Some(family), regular: Vec::new() }
    }
}
