//! Fitting a word to any pattern, by backtracking over the lengths of its pieces.

use super::{Bindings, Budget, Condition, Gap, Limited, Name, Piece, Relation, Runs, Term};

/// Settles the variables that the fit left open, given what it requires of them.
pub(super) type Finish<'a> =
    &'a dyn Fn(&Bindings, &[Condition], &mut Budget) -> Limited<Option<Bindings>>;

/// Goes on from a position with the rest of the pattern.
type Then<'t, 'a> = &'t mut dyn FnMut(&mut Matcher<'a>, i128) -> Limited<Option<Bindings>>;

struct Matcher<'a> {
    word: &'a Runs,
    bindings: Bindings,
    /// Equations on exponents that are more than a bare variable.
    required: Vec<Condition>,
    budget: &'a mut Budget,
}

pub(super) fn fit(
    pieces: &[Piece],
    word: &Runs,
    finish: Finish,
    budget: &mut Budget,
) -> Limited<Option<Bindings>> {
    let mut matcher = Matcher { word, bindings: Bindings::default(), required: Vec::new(), budget };
    matcher.pieces(pieces, 0, true, &mut |matcher, end| match end == word.len() {
        true => finish(&matcher.bindings, &matcher.required, matcher.budget),
        false => Ok(None),
    })
}

impl<'a> Matcher<'a> {
    /// `is_last` says that these pieces must reach the end of the word.
    fn pieces(
        &mut self,
        pieces: &[Piece],
        at: i128,
        is_last: bool,
        then: Then<'_, 'a>,
    ) -> Limited<Option<Bindings>> {
        let Some((first, rest)) = pieces.split_first() else { return then(self, at) };
        self.budget.spend(3 + self.word.runs().len() / 4)?;
        let mut go_on = |matcher: &mut Self, end: i128| matcher.pieces(rest, end, is_last, then);
        let room = self.word.len() - at;
        match first {
            Piece::Letter(letter) if self.word.factor(at, 1).runs() == [(*letter, 1)] => {
                go_on(self, at + 1)
            }
            Piece::Letter(_) => Ok(None),
            Piece::Word(image) => match self.bindings.image(*image) {
                Some(word) if self.word.factor(at, word.len()) == word => {
                    go_on(self, at + word.len())
                }
                Some(_) => Ok(None),
                None => {
                    let (copies, others, is_exact) = self.needs(pieces, Some(image.name));
                    let most = room.saturating_sub(others).div_euclid(copies);
                    // Before a letter, skip to where it stands: a run may be p! letters long.
                    let whole = self.word;
                    let next = |least: i128| match rest.first() {
                        Some(&Piece::Letter(letter)) => {
                            Some(least + whole.distance_to(letter, at + least)?)
                        }
                        _ => Some(least),
                    };
                    let mut least = if is_last && is_exact { most.max(0) } else { 0 };
                    while let Some(length) = next(least).filter(|&length| length <= most) {
                        least = length.saturating_add(1);
                        self.budget.spend(2 + self.word.runs().len() / 2)?;
                        let word = image.apply(&self.word.factor(at, length));
                        self.bindings.words.push((image.name, word));
                        let found = go_on(self, at + length)?;
                        self.bindings.words.pop();
                        if found.is_some() {
                            return Ok(found);
                        }
                    }
                    Ok(None)
                }
            },
            Piece::Power(body, exponent) => {
                if let Some(found) = self.requiring(exponent, 0, at, &mut go_on)? {
                    return Ok(Some(found));
                }
                self.pieces(&body.pieces, at, false, &mut |matcher, end| {
                    let (_, others, is_exact) = matcher.needs(rest, None);
                    let room = room.saturating_sub(others);
                    matcher.repeat(exponent, at..end, (room, is_last && is_exact), &mut go_on)
                })
            }
        }
    }

    /// Tries each number of copies of the factor that a power's body has just taken. `room` is
    /// what is left for them, and whether they must fill it.
    fn repeat(
        &mut self,
        exponent: &Term,
        factor: std::ops::Range<i128>,
        (room, must_fill): (i128, bool),
        then: Then<'_, 'a>,
    ) -> Limited<Option<Bindings>> {
        let (start, length) = (factor.start, factor.end - factor.start);
        if length == 0 {
            self.required.push(Condition::Compare(exponent.clone(), Relation::Greater, 0.into()));
            let found = then(self, start);
            self.required.pop();
            return found;
        }
        self.budget.spend(2 + self.word.runs().len() / 2)?;
        let fitting = room.max(0) / length;
        let most = self.word.copies_at(start, &self.word.factor(start, length), fitting);
        let counts = match exponent.value(&self.bindings) {
            Ok(count) => count.max(1)..=count.min(most),
            _ if must_fill => fitting.max(1)..=most,
            _ => 1..=most,
        };
        for count in counts.rev() {
            if let Some(found) = self.requiring(exponent, count, start + count * length, then)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Goes on from `at` with the exponent equal to `count`.
    fn requiring(
        &mut self,
        exponent: &Term,
        count: i128,
        at: i128,
        then: Then<'_, 'a>,
    ) -> Limited<Option<Bindings>> {
        self.budget.spend(1)?;
        let before = (self.bindings.numbers.len(), self.required.len());
        match (exponent.value(&self.bindings), exponent) {
            (Ok(value), _) if value == count => {}
            (Ok(_) | Err(Gap::Undefined), _) => return Ok(None),
            (Err(Gap::Limit(limit)), _) => return Err(limit),
            (_, Term::Variable(name)) => self.bindings.numbers.push((*name, count)),
            _ => self.required.push(Condition::Compare(
                exponent.clone(),
                Relation::Equal,
                count.into(),
            )),
        }
        let found = then(self, at);
        self.bindings.numbers.truncate(before.0);
        self.required.truncate(before.1);
        found
    }

    /// The copies of a word variable among the pieces, the least length of the other pieces, and
    /// whether that is their exact length.
    fn needs(&self, pieces: &[Piece], name: Option<Name>) -> (i128, i128, bool) {
        let (mut copies, mut others, mut is_exact) = (0, 0_i128, true);
        for piece in pieces {
            let length = match piece {
                Piece::Letter(_) => Some(1),
                Piece::Word(image) if Some(image.name) == name => {
                    copies += 1;
                    Some(0)
                }
                Piece::Word(image) => self.bindings.word(image.name).map(Runs::len),
                Piece::Power(..) => None,
            };
            is_exact &= length.is_some();
            others = others.saturating_add(length.unwrap_or(0));
        }
        (copies, others, is_exact)
    }
}
