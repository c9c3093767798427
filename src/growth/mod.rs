//! Comparing bounds such as `m + log n` by growth.
//!
//! f is O(g) unless the variables can grow in some way that makes f/g unbounded. So both are
//! evaluated, symbolically, along many curves: each variable is a constant, or a function of one
//! parameter t such as t², t/log t or e^t. A curve on which f outgrows g is a certain refutation.

mod compare;
mod order;
mod parse;
#[cfg(test)]
mod tests;

pub(crate) use compare::{Assumption, Comparison, MOST_VARIABLES, Witness, compare};
pub(crate) use parse::{read_assumptions, read_bound};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Unstated,
    Upper,
    Tight,
    Lower,
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub side: Side,
    growth: Growth,
    /// Those that it was read against, and then its own.
    pub variables: Vec<String>,
}

#[derive(Clone, Debug)]
enum Growth {
    Number(f64),
    /// An index into the bound's variables.
    Variable(usize),
    /// The natural logarithm.
    Log(Box<Growth>),
    Factorial(Box<Growth>),
    Binary(Box<Growth>, Operator, Box<Growth>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

impl Growth {
    fn with(self, operator: Operator, right: Growth) -> Self {
        Growth::Binary(Box::new(self), operator, Box::new(right))
    }
}
