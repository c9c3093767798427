//! The pumping lemma as a game against the student.

use crate::document::Text;

/// The opponent's split of the student's word. Each part is written short, as in `a^4 b^5`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reply {
    pub x: String,
    pub y: String,
    pub z: String,
    /// States the split and asks for an exponent.
    pub message: Text,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ending {
    pub student_won: bool,
    /// The pumped word, and why it is in the language or not.
    pub message: Text,
}

/// No call keeps any state, and each is bounded by steps. An `Err` is a sentence that tells the
/// student why the move is not allowed; the move can then be made again.
pub(crate) trait Opponent {
    /// The opponent's p in the round of this number, counted from 0.
    fn pumping_length(&self, round: usize) -> usize;

    /// The most awkward split of `word`, which is typed as letters or with exponents in p.
    fn reply(&self, p: usize, word: &str) -> Result<Reply, Text>;

    /// Pumps the split that [`Opponent::reply`] gives for the same `p` and `word`.
    fn finish(&self, p: usize, word: &str, exponent: &str) -> Result<Ending, Text>;
}
