//! Judging a tree or a suffix automaton by its shape, up to the names of its states.

use super::Judgement;
use crate::answer::{Form, Graph};

/// The comparison for [`Form::Tree`], and for [`Form::Automaton`] where the kind has no judge.
pub(crate) fn compare(
    _form: &Form,
    _given: &Graph,
    _expected: &Graph,
    _explain: bool,
) -> Judgement {
    Judgement::manual("not-compared", "Graphs cannot be compared yet.")
}
