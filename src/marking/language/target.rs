//! The language that an answer should have. Each of its automata is made once, when first needed.

use std::sync::OnceLock;

use super::mistakes::CAN_GIVE_CONSTANT;
use super::{Wording, variations};
use crate::automata::repair::{Table, repair_table};
use crate::automata::{Budget, Dfa, Language, Letter, Nfa, TooLarge};
use crate::marking::{Judgement, Mistake};
use crate::strings::Alphabet;

/// Languages are compared as minimal DFAs, to name a mistake or to count edits, only up to this
/// many states and steps.
const MOST_STATES_COMPARED: usize = 500;
const MOST_STEPS_COMPARED: usize = 400_000;

/// The languages that known mistakes give, likeliest first.
pub(crate) type Mistaken = Vec<(&'static Mistake, Language)>;

type Method = Box<dyn Fn(&Language, usize) -> Mistaken + Send + Sync>;

pub(crate) struct Target {
    pub language: Language,
    pub alphabet: Alphabet,
    /// The mistakes of the method that the question asks for, given the number of letters. With
    /// no method, the mistakes are those of misreading the statement.
    method: Option<Method>,
    dfa: OnceLock<Result<Dfa, TooLarge>>,
    nfa: OnceLock<Result<Nfa, TooLarge>>,
    mistakes: OnceLock<Vec<(&'static Mistake, Dfa)>>,
}

impl Target {
    pub fn new(language: Language, alphabet: Alphabet) -> Self {
        let (dfa, nfa, mistakes) = Default::default();
        Self { language, alphabet, method: None, dfa, nfa, mistakes }
    }

    pub fn with_mistakes(
        self,
        method: impl Fn(&Language, usize) -> Mistaken + Send + Sync + 'static,
    ) -> Self {
        Self { method: Some(Box::new(method)), ..self }
    }

    pub fn letters(&self) -> usize {
        self.alphabet.len()
    }

    pub fn wording(&self) -> Wording<'_> {
        Wording { alphabet: &self.alphabet }
    }

    /// The minimal DFA.
    pub fn dfa(&self) -> Result<&Dfa, TooLarge> {
        self.dfa.get_or_init(|| self.language.dfa(self.letters())).as_ref().map_err(|limit| *limit)
    }

    /// The smaller of the minimal DFA and the NFA of the constructions.
    pub fn nfa(&self) -> Result<&Nfa, TooLarge> {
        let smaller = || match (self.dfa(), self.language.nfa(self.letters())) {
            (Ok(dfa), Ok(nfa)) if nfa.len() < dfa.len() => Ok(nfa),
            (Ok(dfa), _) => Ok(dfa.nfa()),
            (Err(_), nfa) => nfa,
        };
        self.nfa.get_or_init(smaller).as_ref().map_err(|limit| *limit)
    }

    pub fn has(&self, word: &[Letter]) -> Result<bool, TooLarge> {
        self.dfa().map(|dfa| dfa.accepts(word)).or_else(|_| self.nfa()?.accepts(word))
    }

    /// The known mistakes that change the language, each with the minimal DFA of what it gives.
    /// Where several give one language, the likeliest stands for them.
    fn all_mistakes(&self) -> &[(&'static Mistake, Dfa)] {
        self.mistakes.get_or_init(|| {
            let Some(right) = self.dfa().ok().filter(|dfa| dfa.len() <= MOST_STATES_COMPARED)
            else {
                return Vec::new();
            };
            let own = self.method.iter().flat_map(|method| method(&self.language, self.letters()));
            let mut found: Vec<(&Mistake, Dfa)> = Vec::new();
            let misread =
                self.method.is_none().then(|| variations::of(&self.language, self.letters()));
            for (mistake, language) in own.chain(misread.into_iter().flatten()) {
                let dfa = language.nfa(self.letters()).ok().and_then(|nfa| small_dfa(&nfa));
                // All words, or none, is most often a guess.
                let is_new = |dfa: &Dfa| {
                    dfa != right
                        && (dfa.constant_verdict().is_none()
                            || CAN_GIVE_CONSTANT.contains(&mistake))
                        && found.iter().all(|(_, known)| known != dfa)
                };
                found.extend(dfa.filter(is_new).map(|dfa| (mistake, dfa)));
            }
            found
        })
    }

    /// The known mistakes that the language alone gives away.
    pub fn mistakes(&self) -> impl Iterator<Item = &(&'static Mistake, Dfa)> {
        self.all_mistakes().iter().filter(|(_, dfa)| dfa.constant_verdict().is_none())
    }

    /// `shows_method` says that the answer is no guess, even if it has all words or none.
    pub(super) fn mistake_behind(
        &self,
        minimal: &Dfa,
        shows_method: bool,
    ) -> Option<&'static Mistake> {
        let found = self.all_mistakes().iter().find(|(_, dfa)| dfa == minimal);
        found
            .filter(|_| shows_method || minimal.constant_verdict().is_none())
            .map(|&(mistake, _)| mistake)
    }

    /// The edits from a minimal DFA to the right one, and the right one's states, if the edits
    /// are fewer.
    pub(super) fn distance(&self, minimal: &Dfa) -> Option<(usize, usize)> {
        let right = self.dfa().ok().filter(|dfa| dfa.len() <= MOST_STATES_COMPARED)?;
        Some((repair_table(&Table::from(minimal), right, right.len() - 1)?.cost, right.len()))
    }
}

/// The minimal DFA, if it is cheap to make.
pub(super) fn small_dfa(nfa: &Nfa) -> Option<Dfa> {
    let subsets = nfa.subsets_within(&mut Budget::of(MOST_STEPS_COMPARED)).ok()?;
    Some(subsets.dfa.minimal()).filter(|dfa| dfa.len() <= MOST_STATES_COMPARED)
}

pub(super) fn undecided(limit: TooLarge) -> Judgement {
    let reason = format!(
        "Comparing this answer with the language goes past {limit}, and no counterexample was \
         found before that. A marker must decide."
    );
    Judgement::manual("limit", reason)
}
