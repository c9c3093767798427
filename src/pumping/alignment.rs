//! The ways in which the blocks of a pattern can make up the runs of a word.

use super::{Block, Budget, Limited, Term};

/// For each block, the run that it is part of; none if it must be empty.
pub(crate) type Alignment = Vec<Option<usize>>;

/// `letters` are those of the runs, which are not empty. A run belongs to its first block and to
/// all with its letter that come before the next run's first. The list leaves out no word.
pub(crate) fn alignments(
    blocks: &[Block],
    letters: &[char],
    budget: &mut Budget,
) -> Limited<Vec<Alignment>> {
    let mut whole = Vec::new();
    let mut partial: Vec<(Alignment, usize)> = vec![(Vec::with_capacity(blocks.len()), 0)];
    while let Some((mut alignment, mut begun)) = partial.pop() {
        budget.spend(blocks.len() + 1)?;
        while let Some((letter, exponent)) = blocks.get(alignment.len()) {
            let blocks_after = blocks.len() - alignment.len() - 1;
            let can_wait = letters.len() - begun <= blocks_after;
            let can_be_empty = !matches!(exponent, Term::Number(1..));
            if letters.get(begun) == Some(letter) {
                let comes_again = blocks[alignment.len() + 1..].iter().any(|b| b.0 == *letter);
                // Before the first run, an empty block may as well count as part of that run.
                if begun > 0 && can_wait && can_be_empty && comes_again {
                    partial.push(([&alignment[..], &[None]].concat(), begun));
                }
                alignment.push(Some(begun));
                begun += 1;
            } else if can_wait && begun > 0 && letters[begun - 1] == *letter {
                alignment.push(Some(begun - 1));
            } else if can_wait && can_be_empty {
                alignment.push(None);
            } else {
                break;
            }
        }
        if alignment.len() == blocks.len() && begun == letters.len() {
            whole.push(alignment);
        }
    }
    Ok(whole)
}

/// What must be equal: each run's blocks together and its length, and each empty block and 0.
pub(crate) fn equations<T: Clone + From<i128>>(
    blocks: &[Block],
    alignment: &Alignment,
    lengths: &[T],
) -> Vec<(Term, T)> {
    let exponents = |place: Option<usize>| {
        let placed = blocks.iter().zip(alignment).filter(move |(_, run)| **run == place);
        placed.map(|(block, _)| block.1.clone())
    };
    let runs = lengths.iter().enumerate();
    let filled = runs.map(|(run, length)| (Term::total(exponents(Some(run))), length.clone()));
    filled.chain(exponents(None).map(|exponent| (exponent, T::from(0)))).collect()
}
