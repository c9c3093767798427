//! Terms with their like parts collected: for printing them simply and solving for a variable.

use super::{Name, Operator, Term};

/// `constant` plus each part times its factor. No factor is 0, and no part is a sum.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sum {
    pub parts: Vec<(Term, i128)>,
    pub constant: i128,
}

impl Sum {
    pub fn of(term: &Term) -> Self {
        Self::collected(term).unwrap_or_else(|| Self::part(term.clone()))
    }

    fn part(term: Term) -> Self {
        match term.constant() {
            Some(constant) => Self { parts: Vec::new(), constant },
            None => Self { parts: vec![(term, 1)], constant: 0 },
        }
    }

    /// Absent on overflow.
    fn collected(term: &Term) -> Option<Self> {
        let (left, operator, right) = match term {
            Term::Binary(left, operator, right) => {
                (Self::collected(left)?, *operator, Self::collected(right)?)
            }
            Term::Factorial(inner) => {
                return Some(Self::part(Term::Factorial(Box::new(inner.simplified()))));
            }
            _ => return Some(Self::part(term.clone())),
        };
        match (operator, left.as_constant(), right.as_constant()) {
            (Operator::Add, ..) => left.plus(&right, 1),
            (Operator::Subtract, ..) => left.plus(&right, -1),
            (Operator::Multiply, Some(factor), _) => Self::default().plus(&right, factor),
            (Operator::Multiply, _, Some(factor)) => Self::default().plus(&left, factor),
            (Operator::Multiply, ..) if left == right => {
                Some(Self::part(left.term().with(Operator::Power, 2)))
            }
            (Operator::Divide, _, Some(divisor @ 1..)) if left.is_multiple_of(divisor) => {
                let parts = left.parts.into_iter().map(|(part, factor)| (part, factor / divisor));
                Some(Self { parts: parts.collect(), constant: left.constant / divisor })
            }
            _ => Some(Self::part(left.term().with(operator, right.term()))),
        }
    }

    fn plus(mut self, other: &Sum, times: i128) -> Option<Self> {
        let add = |to: i128, more: i128| {
            to.checked_add(more.checked_mul(times)?).filter(|&sum| sum > i128::MIN)
        };
        self.constant = add(self.constant, other.constant)?;
        for (part, more) in &other.parts {
            match self.parts.iter_mut().find(|(known, _)| known == part) {
                Some((_, factor)) => *factor = add(*factor, *more)?,
                None => self.parts.push((part.clone(), add(0, *more)?)),
            }
        }
        self.parts.retain(|&(_, factor)| factor != 0);
        Some(self)
    }

    fn as_constant(&self) -> Option<i128> {
        self.parts.is_empty().then_some(self.constant)
    }

    fn is_multiple_of(&self, divisor: i128) -> bool {
        self.constant % divisor == 0 && self.parts.iter().all(|(_, factor)| factor % divisor == 0)
    }

    /// What is added comes first, and the constant last.
    pub fn term(&self) -> Term {
        let scaled = |(part, factor): &(Term, i128)| match factor.abs() {
            1 => (part.clone(), *factor > 0),
            size => (Term::Number(size).times(part.clone()), *factor > 0),
        };
        let constant = (Term::Number(self.constant.abs()), self.constant > 0);
        let all = self.parts.iter().map(scaled).chain((self.constant != 0).then_some(constant));
        let (added, taken): (Vec<_>, Vec<_>) = all.partition(|(_, is_added)| *is_added);
        let start = Term::total(added.into_iter().map(|(term, _)| term));
        match self.as_constant() {
            Some(constant) => Term::Number(constant),
            None => taken.into_iter().fold(start, |sum, (term, _)| sum.minus(term)),
        }
    }

    /// The factor of the variable and the rest, if it occurs as a part of its own and nowhere else.
    pub fn apart(&self, name: Name) -> Option<(i128, Term)> {
        let (with, parts): (Vec<_>, Vec<_>) =
            self.parts.iter().cloned().partition(|(part, _)| part.mentions(name));
        let [(Term::Variable(_), factor)] = with[..] else { return None };
        Some((factor, Self { parts, constant: self.constant }.term()))
    }

    /// The variable's value where this sum is 0, if no division is left over.
    pub fn solved_for(&self, name: Name) -> Option<Term> {
        let (factor, rest) = self.apart(name)?;
        let rest = Sum::of(&rest.times(-factor.signum()));
        let quotient = || rest.term().with(Operator::Divide, factor.abs()).simplified();
        rest.is_multiple_of(factor.abs()).then(quotient)
    }
}

impl Term {
    /// A term with the same value wherever this one has a value.
    pub fn simplified(&self) -> Term {
        Sum::of(self).term()
    }
}
