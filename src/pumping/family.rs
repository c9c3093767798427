//! The language of a pattern under a condition, and membership in it.

use super::linear::Encoder;
use super::{
    Bindings, Block, Budget, Condition, Gap, Limited, Name, Pattern, Relation, Runs, Sum, Term,
    alignments, distinct, equations, matcher, ranges,
};

/// All words that the pattern gives for values that meet the condition.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub pattern: Pattern,
    pub condition: Condition,
    /// The pattern as blocks of single letters, if it is that.
    pub blocks: Option<Vec<Block>>,
    /// The number variables of the pattern, then those that only the condition has.
    pub variables: Vec<Name>,
    /// The condition, and that no block has a negative exponent.
    requirement: Condition,
    is_linear: bool,
    cost: usize,
}

impl Family {
    pub fn new(pattern: Pattern, condition: Condition) -> Self {
        let blocks = pattern.blocks();
        let own = condition.terms().flat_map(Term::variables);
        let variables = distinct(pattern.variables().into_iter().chain(own));
        let signs = blocks.iter().flatten().filter_map(|(_, exponent)| match exponent {
            Term::Variable(_) | Term::Number(0..) => None,
            _ => Some(Condition::Compare(exponent.clone(), Relation::AtLeast, 0.into())),
        });
        let requirement = Condition::All(signs.chain([condition.clone()]).collect());
        let is_linear = blocks.is_some() && Encoder::default().condition(&requirement).is_some();
        let cost = pattern.size() + requirement.terms().map(Term::cost).sum::<usize>();
        Self { pattern, condition, blocks, variables, requirement, is_linear, cost }
    }

    /// The blocks and all that is required of their variables, if both are linear.
    pub fn linear(&self) -> Option<(&[Block], &Condition)> {
        self.blocks.as_deref().filter(|_| self.is_linear).zip(Some(&self.requirement))
    }

    /// The size of its constants, with its number of pieces counted as one of them.
    pub fn magnitude(&self) -> i128 {
        let pieces = self.blocks.as_ref().map_or(self.pattern.pieces.len(), Vec::len);
        let terms = self.condition.terms().map(Term::magnitude);
        terms.chain([self.pattern.magnitude()]).fold(pieces as i128, i128::saturating_add)
    }

    /// Values of the variables that give this word, if it is in the language.
    pub fn witness(&self, word: &Runs, budget: &mut Budget) -> Limited<Option<Bindings>> {
        let Some(blocks) = &self.blocks else {
            let finish = |known: &Bindings, required: &[Condition], budget: &mut Budget| {
                self.settle(known.clone(), required.to_vec(), budget)
            };
            return matcher::fit(&self.pattern.pieces, word, &finish, budget);
        };
        if word.runs().len() > blocks.len() {
            return Ok(None);
        }
        let (letters, lengths): (Vec<char>, Vec<i128>) = word.runs().iter().copied().unzip();
        for alignment in alignments(blocks, &letters, budget)? {
            let equal = |(term, length): (Term, i128)| {
                Condition::Compare(term, Relation::Equal, length.into())
            };
            let required = equations(blocks, &alignment, &lengths).into_iter().map(equal).collect();
            if let Some(found) = self.settle(Bindings::default(), required, budget)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Finds values for the variables that are still open.
    fn settle(
        &self,
        mut known: Bindings,
        mut required: Vec<Condition>,
        budget: &mut Budget,
    ) -> Limited<Option<Bindings>> {
        budget.spend(self.cost)?;
        while let Some((name, value)) =
            required.iter().find_map(|equation| forced(equation, &known))
        {
            budget.spend(self.cost)?;
            known.numbers.push((name, value));
        }
        let mut is_open = false;
        for condition in required.iter().chain([&self.requirement]) {
            match condition.holds(&known) {
                Ok(true) => {}
                Ok(false) => return Ok(None),
                Err(Gap::Limit(limit)) => return Err(limit),
                Err(_) => is_open = true,
            }
        }
        if !is_open {
            return Ok(Some(known));
        }
        required.push(self.requirement.clone());
        let whole = Condition::All(required);
        if self.is_linear {
            return super::linear::solve(&whole, &self.variables, budget);
        }
        let unknown = self.variables.iter().filter(|&&name| known.number(name).is_none());
        ranges::solve(&whole, &known, &unknown.copied().collect::<Vec<_>>(), budget)
    }
}

/// The only value that can suit an equation that is linear in its one open variable. If there is
/// none, any value will do to make the equation false.
fn forced(equation: &Condition, known: &Bindings) -> Option<(Name, i128)> {
    let Condition::Compare(term, Relation::Equal, Term::Number(value)) = equation else {
        return None;
    };
    if let Term::Variable(name) = term {
        return known.number(*name).is_none().then_some((*name, *value));
    }
    let name = term.variables().find(|&name| known.number(name).is_none())?;
    let (factor, rest) = Sum::of(term).apart(name)?;
    let quotient = value.checked_sub(rest.value(known).ok()?)?.checked_div(factor)?;
    Some((name, quotient.max(0)))
}
