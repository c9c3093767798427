//! From a comparison to marks and diagnoses. The rules are stated in `docs/marking.md`.

mod answer_key;
pub(crate) mod credit;
mod judgement;
pub(crate) mod language;
pub(crate) mod structure;

pub(crate) use answer_key::{AnswerKey, Fault, FollowOn, Mistake, OtherConvention, Solved};
pub(crate) use judgement::{Assurance, Finding, Judgement};
