//! One instance under one convention, solved once and ready to judge any number of answers.

use std::sync::{Arc, OnceLock};

use super::compare::{Context, compare, same};
use super::{AnswerKey, FollowOn, Judgement, Mistake, Solved};
use crate::answer::{Form, Value};

/// Mistakes are run only on inputs that a person could work by hand; some take quadratic time.
pub(crate) const LONGEST_DIAGNOSED: usize = 2_000;

pub(crate) struct Scheme {
    key: Arc<dyn AnswerKey>,
    /// Whether the reference is the key's own, so that its reasons and its judge apply.
    is_own: bool,
    is_small: bool,
    form: OnceLock<Form>,
    reference: OnceLock<Solved>,
    mistakes: OnceLock<Vec<(&'static Mistake, Value)>>,
}

impl Scheme {
    /// `letters` is the size of the input.
    pub fn new(key: Arc<dyn AnswerKey>, letters: usize) -> Self {
        Self {
            key,
            is_own: true,
            is_small: letters <= LONGEST_DIAGNOSED,
            form: OnceLock::new(),
            reference: OnceLock::new(),
            mistakes: OnceLock::new(),
        }
    }

    /// The same form with another answer taken as right.
    pub fn expecting(&self, answer: Value) -> Self {
        Self {
            is_own: false,
            reference: Ok(answer).into(),
            ..Self::new(self.key.clone(), usize::MAX)
        }
    }

    pub fn following(&self, follow_on: FollowOn) -> Self {
        match follow_on {
            FollowOn::Answer(answer) => self.expecting(answer),
            FollowOn::Key(key) => Self::new(key.into(), usize::MAX),
        }
    }

    pub fn is_small(&self) -> bool {
        self.is_small
    }

    pub fn form(&self) -> &Form {
        self.form.get_or_init(|| self.key.form())
    }

    pub fn reference(&self) -> &Solved {
        self.reference.get_or_init(|| self.key.solve())
    }

    pub fn is_reference(&self, answer: &Value) -> bool {
        self.reference().as_ref().is_ok_and(|reference| same(self.form(), reference, answer))
    }

    /// The known mistakes that give a wrong answer here, with that answer.
    pub fn mistakes(&self) -> &[(&'static Mistake, Value)] {
        self.mistakes.get_or_init(|| {
            let mut all = if self.is_small { self.key.mistakes() } else { Vec::new() };
            all.retain(|(_, answer)| !self.is_reference(answer));
            all
        })
    }

    /// The likeliest known mistake that gives exactly this answer.
    pub fn mistake_behind(&self, given: &Value) -> Option<&'static Mistake> {
        let found = self.mistakes().iter().find(|(_, answer)| same(self.form(), answer, given));
        found.map(|&(mistake, _)| mistake)
    }

    pub fn judge(&self, given: &Value, explain: bool) -> Judgement {
        let key = self.is_own.then_some(&*self.key);
        let own = key.and_then(|key| key.judge(given, explain));
        let mut judgement = own.unwrap_or_else(|| match self.reference() {
            Ok(reference) => {
                compare(&Context { key, part: "", explain }, self.form(), reference, given)
            }
            Err(reason) => Judgement::manual("no-reference", reason.as_str()),
        });
        if explain && !judgement.is_right() && !judgement.manual {
            let is_new = |mistake: &&Mistake| {
                judgement.findings.iter().all(|found| found.code != mistake.code)
            };
            if let Some(mistake) = self.mistake_behind(given).filter(is_new) {
                judgement.findings.insert(0, mistake.into());
            }
        }
        judgement
    }
}
