//! Building expressions that stay short, by the identities that one uses by hand.
//!
//! What is built here has only unions, concatenations and stars, so that equal parts look equal.

use super::Regex;

impl Regex {
    pub fn or(self, other: Self) -> Self {
        let mut options = self.into_options();
        for option in other.into_options() {
            add_option(&mut options, option);
        }
        match options.len() {
            0 => Self::Empty,
            1 => options.remove(0),
            _ => Self::Union(options),
        }
    }

    pub fn then(self, other: Self) -> Self {
        if self == Self::Empty || other == Self::Empty {
            return Self::Empty;
        }
        let mut factors = self.into_factors();
        for factor in other.into_factors() {
            while factors.pop_if(|last| factor.absorbs(last)).is_some() {}
            if !factors.last().is_some_and(|last| last.absorbs(&factor)) {
                factors.push(factor);
            }
        }
        Self::of_factors(factors)
    }

    pub fn repeated(self) -> Self {
        // Inside a star, the empty word and further stars add nothing.
        let bare = self.into_options().into_iter().map(|option| match option {
            Self::Epsilon => Self::Empty,
            Self::Star(inner) => *inner,
            other => other.as_plus().cloned().unwrap_or(other),
        });
        match bare.fold(Self::Empty, Self::or) {
            Self::Empty => Self::Epsilon,
            inner => Self::Star(Box::new(inner)),
        }
    }

    fn into_options(self) -> Vec<Self> {
        match self {
            Self::Empty => Vec::new(),
            Self::Union(options) => options,
            other => vec![other],
        }
    }

    fn into_factors(self) -> Vec<Self> {
        match self {
            Self::Epsilon => Vec::new(),
            Self::Concat(factors) => factors,
            other => vec![other],
        }
    }

    fn as_factors(&self) -> &[Self] {
        match self {
            Self::Epsilon => &[],
            Self::Concat(factors) => factors,
            other => std::slice::from_ref(other),
        }
    }

    fn of_factors(mut factors: Vec<Self>) -> Self {
        match factors.len() {
            0 => Self::Epsilon,
            1 => factors.remove(0),
            _ => Self::Concat(factors),
        }
    }

    /// The r of r r* or r* r.
    fn as_plus(&self) -> Option<&Self> {
        let factors = self.as_factors();
        [factors.split_last()?, factors.split_first()?].into_iter().find_map(|end| match end {
            (Self::Star(inner), rest) if inner.as_factors() == rest => Some(&**inner),
            _ => None,
        })
    }

    /// Whether this is a star that makes its neighbour in a concatenation needless.
    fn absorbs(&self, neighbour: &Self) -> bool {
        matches!(self, Self::Star(_)) && neighbour.has_empty_word() && self.covers(neighbour)
    }

    /// Whether the shapes alone show that this has every word of the other.
    fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            _ if self == other => true,
            (_, Self::Epsilon) => self.has_empty_word(),
            (Self::Any, Self::Letter(_)) => true,
            (Self::Union(options), _) => options.contains(other),
            (Self::Star(inner), _) if inner.covers(other) => true,
            (Self::Star(_), Self::Union(_) | Self::Concat(_) | Self::Star(_)) => {
                other.children().iter().all(|part| self.covers(part))
            }
            _ => false,
        }
    }
}

fn add_option(options: &mut Vec<Regex>, new: Regex) {
    if options.iter().any(|old| old.covers(&new)) {
        return;
    }
    options.retain(|old| !new.covers(old));
    let joined = options.iter().enumerate().find_map(|(at, old)| Some((at, joined(old, &new)?)));
    match joined {
        Some((at, both)) => {
            options.remove(at);
            add_option(options, both);
        }
        None if new == Regex::Epsilon => options.insert(0, new),
        None => options.push(new),
    }
}

/// One option in place of two, if that is shorter: ε | r r* is r*, and x r y | x s y is x(r|s)y.
fn joined(a: &Regex, b: &Regex) -> Option<Regex> {
    if let (Regex::Epsilon, other) | (other, Regex::Epsilon) = (a, b) {
        return other.as_plus().map(|inner| inner.clone().repeated());
    }
    let (x, y) = (a.as_factors(), b.as_factors());
    let head = x.iter().zip(y).take_while(|(p, q)| p == q).count();
    let tails = x[head..].iter().rev().zip(y[head..].iter().rev());
    let tail = tails.take_while(|(p, q)| p == q).count();
    if head + tail == 0 {
        return None;
    }
    let part = |factors: &[Regex]| Regex::of_factors(factors.to_vec());
    let middle = part(&x[head..x.len() - tail]).or(part(&y[head..y.len() - tail]));
    let brackets = if matches!(middle, Regex::Union(_)) { 2 } else { 0 };
    let both = part(&x[..head]).then(middle).then(part(&x[x.len() - tail..]));
    (both.size() + brackets <= a.size() + b.size()).then_some(both)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::samples::any_regex;

    fn rebuilt(regex: &Regex) -> Regex {
        let parts = regex.children().iter().map(rebuilt);
        let all = || parts.clone().fold(Regex::Epsilon, Regex::then);
        match regex {
            Regex::Union(_) => parts.fold(Regex::Empty, Regex::or),
            Regex::Concat(_) => all(),
            Regex::Star(_) => all().repeated(),
            Regex::Plus(_) => all().then(all().repeated()),
            Regex::Optional(_) => all().or(Regex::Epsilon),
            Regex::Power(_, times) => (0..*times).fold(Regex::Epsilon, |r, _| r.then(all())),
            leaf => leaf.clone(),
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(400))]

        #[test]
        fn the_identities_keep_the_language(regex in any_regex()) {
            let dfa = |regex: &Regex| regex.nfa(2).unwrap().minimal_dfa().unwrap();
            prop_assert_eq!(dfa(&rebuilt(&regex)), dfa(&regex));
        }
    }

    #[test]
    fn a_first_round_of_a_loop_joins_the_loop() {
        let (a, b) = (|| Regex::Letter(0), || Regex::Letter(1));
        let loops = a().or(Regex::Epsilon);
        let long = b().or(loops.clone().then(loops.repeated()).then(b()));
        assert_eq!(long, a().repeated().then(b()));
        assert_eq!(b().or(a().then(a().repeated()).then(b())), long);
    }
}
