//! Words whose runs have linear lengths, and the formula that puts one in a language.

use super::linear::{Encoder, Formula, Linear};
use super::{Block, Budget, Condition, Language, Limit, Limited, alignments, equations};

/// A run of one letter. Unless it is `solid`, it may be empty.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub letter: char,
    pub length: Linear,
    pub solid: bool,
}

impl Stretch {
    pub fn with(&self, length: Linear, solid: bool) -> Self {
        Self { letter: self.letter, length, solid }
    }
}

/// A language of blocks of single letters under linear conditions.
#[derive(Clone, Copy)]
pub(super) struct LinearLanguage<'a> {
    pub whole: &'a Language,
    blocks: &'a [Block],
    requirement: &'a Condition,
}

impl<'a> LinearLanguage<'a> {
    pub fn of(whole: &'a Language) -> Option<Self> {
        let (blocks, requirement) = whole.family.as_ref()?.linear()?;
        Some(Self { whole, blocks, requirement })
    }

    /// True, for some values of its new variables, exactly if the word is in the language.
    pub fn has(
        self,
        word: &[Stretch],
        encoder: &mut Encoder,
        budget: &mut Budget,
    ) -> Limited<Formula> {
        let mut parts = vec![encoder.condition(self.requirement).ok_or(Limit::Size)?];
        let mut ways = Vec::new();
        for (runs, sizes) in readings(word, budget)? {
            let (letters, lengths): (Vec<char>, Vec<Linear>) = runs.into_iter().unzip();
            for alignment in alignments(self.blocks, &letters, budget)? {
                budget.spend(10 * self.blocks.len())?;
                let mut way = sizes.clone();
                for (term, length) in equations(self.blocks, &alignment, &lengths) {
                    let form = encoder.term(&term).ok_or(Limit::Size)?;
                    way.push(Formula::Zero(form.plus(-1, &length)?));
                }
                ways.push(Formula::All(way));
            }
        }
        let regular = if ways.is_empty() { &[] } else { &self.whole.regular[..] };
        parts.push(Formula::Any(ways));
        for regular in regular {
            parts.push(regular.has(word, encoder, budget)?);
        }
        Ok(encoder.closed(Formula::All(parts)))
    }
}

type Reading = (Vec<(char, Linear)>, Vec<Formula>);

/// The true runs of the word for each choice of the stretches that are empty, with that choice.
fn readings(word: &[Stretch], budget: &mut Budget) -> Limited<Vec<Reading>> {
    let mut readings: Vec<Reading> = vec![Default::default()];
    for Stretch { letter, length, solid } in word {
        budget.spend(readings.len() * word.len())?;
        let mut without = if *solid { Vec::new() } else { readings.clone() };
        without.iter_mut().for_each(|(_, sizes)| sizes.push(Formula::Zero(length.clone())));
        for (runs, sizes) in &mut readings {
            if !solid {
                sizes.push(Formula::NotNegative(length.shifted(-1)?));
            }
            let earlier = runs.pop_if(|last| last.0 == *letter).unwrap_or_default().1;
            runs.push((*letter, earlier.plus(1, length)?));
        }
        readings.extend(without);
    }
    Ok(readings)
}
