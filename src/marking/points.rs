//! Marks in fixed point, so that they add up exactly.

use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

const UNIT: i64 = 10_000;
const HUNDREDTH: i64 = UNIT / 100;

/// A number of marks, to four decimals. It is never negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Points(i64);

impl Points {
    pub const ZERO: Points = Points(0);
    pub const ONE: Points = Points(UNIT);
    /// The most that one problem can be worth.
    pub const MOST: f64 = 1_000_000.0;

    pub fn new(marks: f64) -> Option<Self> {
        (0.0..=Self::MOST).contains(&marks).then(|| Self((marks * UNIT as f64).round() as i64))
    }

    /// This share of the marks, rounded down to a hundredth. Less than the whole is never the whole.
    pub fn share(self, share: f64) -> Self {
        if share >= 1.0 {
            return self;
        }
        // The nudge keeps 70% of 10 from falling to 6.99.
        let exact = ((self.0 as f64 * share + 1e-6) as i64).min(self.0 - 1).max(0);
        Self(exact - exact % HUNDREDTH)
    }

    pub fn as_f64(self) -> f64 {
        self.0 as f64 / UNIT as f64
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(marks: I) -> Self {
        Self(marks.map(|marks| marks.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_f64().fmt(f)
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0 % UNIT == 0 {
            serializer.serialize_i64(self.0 / UNIT)
        } else {
            serializer.serialize_f64(self.as_f64())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_round_down_and_never_reach_full_marks() {
        let share = |marks, share| Points::new(marks).unwrap().share(share).to_string();
        assert_eq!(share(10.0, 0.7), "7");
        assert_eq!(share(1.0, 2.0 / 3.0), "0.66");
        assert_eq!(share(1.0, 0.999_999_999_999), "0.99");
        assert_eq!(share(0.125, 1.0), "0.125");
        assert_eq!(share(0.0, 0.5), "0");
    }
}
