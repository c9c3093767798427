//! Where y can fall in a word of blocks, and what pumping then makes of the word.

use crate::pumping::{
    Bindings, Block, Budget, Name, Operator, Pattern, Runs, Splits, Sum, Term, merged,
};

/// The values of p on which a general statement is tried before it is written down. One
/// more lies above the word's constants.
const SAMPLE_LENGTHS: [i128; 6] = [3, 4, 5, 2, 1, 6];

/// The most letters of a block that a sample takes into y.
const SAMPLE_SIZE: i128 = 6;

/// y starts in block `first` and ends in block `last`.
pub(super) struct Case<'a> {
    pub word: &'a [Block],
    pub first: usize,
    pub last: usize,
    /// What is taken into y from its first and from its last block. Inside one block, `head`.
    pub head: Term,
    pub tail: Term,
    /// Values of p, `head` and `tail` that this case allows; never none.
    pub samples: Vec<Bindings>,
}

/// The cases that can occur. `names` are free for the length of y, and for its head and its tail.
pub(super) fn cases(word: &[Block], splits: Splits, names: [Name; 3]) -> Vec<Case<'_>> {
    let far = word.iter().map(|block| block.1.magnitude()).fold(100, i128::saturating_add);
    let spans =
        (0..word.len()).flat_map(|width| (0..word.len() - width).map(move |s| (s, s + width)));
    let case = |(first, last): (usize, usize)| {
        let [head, tail] = if first == last { [names[0]; 2] } else { [names[1], names[2]] };
        let samples = SAMPLE_LENGTHS.into_iter().chain([far]).flat_map(|p| {
            let at = Bindings::of(&[(Name::P, p)]);
            let size = |term: &Term| term.value(&at).unwrap_or(0);
            let room = splits.reach(p).saturating_sub(size(&lengths(&word[..last])));
            let tails = 1..=size(&word[last].1).min(room).min(SAMPLE_SIZE);
            let heads = 1..=if first == last { 1 } else { size(&word[first].1).min(SAMPLE_SIZE) };
            heads.flat_map(move |h| {
                tails.clone().map(move |t| Bindings::of(&[(Name::P, p), (tail, t), (head, h)]))
            })
        });
        let samples: Vec<Bindings> = samples.collect();
        let part = |name: Name, block: usize| match word[block].1 {
            Term::Number(1) => Term::Number(1),
            _ => Term::Variable(name),
        };
        let (head, tail) = (part(head, first), part(tail, last));
        (!samples.is_empty()).then_some(Case { word, first, last, head, tail, samples })
    };
    spans.filter_map(case).collect()
}

pub(super) fn lengths(blocks: &[Block]) -> Term {
    Term::total(blocks.iter().map(|block| block.1.clone())).simplified()
}

/// The word of these blocks for some values.
pub(super) fn instance(blocks: &[Block], values: &Bindings) -> Option<Runs> {
    Pattern::of_blocks(blocks.to_vec()).word(values, &mut Budget::new(1_000)).ok()?
}

impl Case<'_> {
    pub fn y(&self) -> Vec<Block> {
        let mut y = self.word[self.first..=self.last].to_vec();
        y[self.last - self.first].1 = self.tail.clone();
        y[0].1 = self.head.clone();
        y
    }

    /// The exponent in this case's names.
    pub fn exponent(&self, exponent: &Term) -> Term {
        exponent.substituted(&[(Name::K, lengths(&self.y()))])
    }

    /// The pumped word, unless it has too many blocks to be written out.
    pub fn pumped(&self, exponent: &Term) -> Option<Vec<Block>> {
        let (before, after) = (&self.word[..self.first], &self.word[self.last + 1..]);
        let (first, last) = (&self.word[self.first], &self.word[self.last]);
        let middle = if self.first == self.last {
            vec![(first.0, first.1.clone().plus(self.added(&self.exponent(exponent))))]
        } else {
            let copies = exponent.constant().filter(|copies| (0..=4).contains(copies))?;
            let x = (first.0, first.1.clone().minus(self.head.clone()));
            let z = (last.0, last.1.clone().minus(self.tail.clone()));
            [x].into_iter().chain((0..copies).flat_map(|_| self.y())).chain([z]).collect()
        };
        Some(merged([before, &middle, after].concat()))
    }

    /// The letters that pumping adds to one block: (i - 1)k, where (p!/k)k is p!.
    fn added(&self, exponent: &Term) -> Term {
        let more = Sum::of(&exponent.clone().minus(1));
        let divides = |top: &Term| {
            let remainder = top.clone().with(Operator::Remainder, self.head.clone());
            let is_factorial = top.parts().iter().any(|part| matches!(part, Term::Factorial(_)));
            is_factorial && self.samples.iter().all(|at| !matches!(remainder.value(at), Ok(1..)))
        };
        match (&more.parts[..], more.constant) {
            ([(Term::Binary(top, Operator::Divide, bottom), factor)], 0)
                if **bottom == self.head && divides(top) =>
            {
                top.clone().times(*factor)
            }
            _ => more.term().times(self.head.clone()),
        }
    }

    pub fn differ(&self, one: &Term, other: &Term) -> bool {
        self.always(|at| Some(one.value(at).ok()? != other.value(at).ok()?))
    }

    /// Whether a statement is true of every sample that is small enough to work out, and of some.
    pub fn always(&self, test: impl Fn(&Bindings) -> Option<bool>) -> bool {
        let results: Vec<bool> = self.samples.iter().filter_map(test).collect();
        !results.is_empty() && !results.contains(&false)
    }
}
