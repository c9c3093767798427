//! Linear forms over numbered variables.

use crate::pumping::Limited;
use crate::pumping::numbers::{fits, gcd};

/// `constant` plus each variable times its factor.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::pumping) struct Linear {
    /// By variable. The last is not 0, so that equal forms are equal values.
    pub factors: Vec<i128>,
    pub constant: i128,
}

impl From<i128> for Linear {
    fn from(constant: i128) -> Self {
        Self { factors: Vec::new(), constant }
    }
}

impl Linear {
    pub fn variable(index: usize) -> Self {
        let mut factors = vec![0; index];
        factors.push(1);
        Self { factors, constant: 0 }
    }

    pub fn factor(&self, variable: usize) -> i128 {
        self.factors.get(variable).copied().unwrap_or(0)
    }

    pub fn plus(&self, times: i128, other: &Linear) -> Limited<Linear> {
        let add = |own: i128, more: i128| fits(own.checked_add(fits(more.checked_mul(times))?));
        let mut factors = self.factors.clone();
        factors.resize(factors.len().max(other.factors.len()), 0);
        for (own, &more) in factors.iter_mut().zip(&other.factors) {
            *own = add(*own, more)?;
        }
        while factors.pop_if(|last| *last == 0).is_some() {}
        Ok(Self { factors, constant: add(self.constant, other.constant)? })
    }

    pub fn times(&self, factor: i128) -> Limited<Linear> {
        Self::default().plus(factor, self)
    }

    pub fn shifted(&self, by: i128) -> Limited<Linear> {
        self.plus(1, &by.into())
    }

    /// The greatest common divisor of the factors; 0 for a constant.
    pub fn divisor(&self) -> i128 {
        self.factors.iter().fold(0, |divisor, &factor| gcd(divisor, factor))
    }

    /// Divides by a positive divisor of the factors, and rounds the constant down.
    pub fn divide(&mut self, divisor: i128) {
        self.factors.iter_mut().for_each(|factor| *factor /= divisor);
        self.constant = self.constant.div_euclid(divisor);
    }
}
