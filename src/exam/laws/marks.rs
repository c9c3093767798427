//! The shape of the marks: a slip costs little, and a guess earns little.

use super::damage::{guesses, size, slips};
use super::{EXAMPLES, assert_none, cases};
use crate::answer::{Form, Value};
use crate::exam::{Detail, Verdict};
use crate::marking::Points;

#[test]
fn one_slip_in_a_typical_answer_keeps_70_per_cent() {
    let (mut breaches, mut tried) = (Vec::new(), 0);
    for case in cases().filter(|case| case.task.instance.policy().partial_credit) {
        let is_typical = match (case.form(), &case.answer) {
            (Form::Automaton(_), Value::Graph(graph)) => graph.names.len() >= 6,
            (_, Value::Graph(tree)) => tree.arcs.len() >= 12,
            (form, answer) => size(form, answer) >= 12,
        };
        for slip in slips(case.form(), &case.answer).into_iter().filter(|_| is_typical) {
            tried += 1;
            if let Some(share) = case.share_if_wrong(&slip).filter(|&share| share < 0.7 - 1e-9) {
                breaches.push(format!("{}: {} earns {share}", case.name(), slip.to_raw()));
            }
        }
    }
    assert_none(breaches);
    assert!(tried > 1_000, "only {tried}");
}

#[test]
fn an_answer_that_takes_no_work_earns_at_most_20_per_cent() {
    let (mut breaches, mut tried) = (Vec::new(), 0);
    for case in cases() {
        for guess in guesses(case.form(), &case.answer) {
            tried += 1;
            if let Some(share) = case.share_if_wrong(&guess).filter(|&share| share > 0.2 + 1e-9) {
                breaches.push(format!("{}: {} earns {share}", case.name(), guess.to_raw()));
            }
        }
    }
    assert_none(breaches);
    assert!(tried > 300, "only {tried}");
}

#[test]
fn a_wrong_answer_loses_marks_and_is_told_why_whatever_is_revealed() {
    let mut breaches = Vec::new();
    for case in EXAMPLES.iter() {
        let wrong = slips(case.form(), &case.answer).into_iter().step_by(5);
        let wrong = wrong.chain(guesses(case.form(), &case.answer));
        for answer in wrong.filter(|answer| case.share_if_wrong(answer).is_some()) {
            let full = case.mark(&answer, Detail::Full);
            let hint = case.mark(&answer, Detail::Hint);
            let is_sound = full.score < full.max_score
                && full.verdict
                    == if full.score == Points::ZERO { Verdict::Wrong } else { Verdict::Partial }
                && full.reckoning.is_some()
                && !full.diagnoses.is_empty()
                && !hint.diagnoses.is_empty()
                && hint.score == full.score
                && case.mark(&answer, Detail::Marks).score == full.score;
            if !is_sound {
                breaches.push(format!("{}: {}", case.name(), answer.to_raw()));
            }
        }
    }
    assert_none(breaches);
}

#[test]
fn a_slip_is_never_taken_for_the_right_answer_where_only_one_is_right() {
    let mut breaches = Vec::new();
    for case in EXAMPLES.iter() {
        let instance = &case.task.instance;
        let has_one_answer = instance.exercise().judge(&case.answer, false).is_none();
        for slip in slips(case.form(), &case.answer).into_iter().filter(|_| has_one_answer) {
            let assessed = instance.assess(&slip.to_raw(), false);
            let is_right = Result::as_ref(&assessed)
                .is_ok_and(|it| it.judgement.is_right() && it.alternative.is_none());
            if is_right {
                breaches.push(format!("{}: {}", case.name(), slip.to_raw()));
            }
        }
    }
    assert_none(breaches);
}
