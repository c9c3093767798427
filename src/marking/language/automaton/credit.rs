//! From the facts about a wrong automaton to its share of the marks, with the arithmetic in words.

use super::measure::Measure;
use crate::document::counted;
use crate::marking::credit::{GUESS_CAP, after};
use crate::marking::language::expression::by_distance;
use crate::marking::language::mistakes::CHARGED_ONCE;
use crate::marking::language::{Origin, Rules};
use crate::marking::{Judgement, Mistake};

/// From this many states on, one edit costs at most a quarter.
const TYPICAL_STATES: usize = 6;

/// An automaton that accepts everything or nothing shows work only if it has this many states for
/// each edit that it needs.
const STATES_PER_EDIT: usize = 3;

/// What is left at least after a mistake that is charged once.
const AFTER_KNOWN_MISTAKE: f64 = 0.5;

/// Having too many states costs at least and at most these shares of what is left.
const SURPLUS_COST: (f64, f64) = (0.25, 0.5);

/// The share earned so far, and its reasons if they are wanted.
struct Tally {
    share: f64,
    edits: usize,
    reasons: Option<Vec<String>>,
}

impl Tally {
    fn set(&mut self, share: f64, reason: impl FnOnce() -> String) {
        self.share = share;
        if let Some(reasons) = &mut self.reasons {
            reasons.push(reason());
        }
    }

    fn reset(&mut self, share: f64, reason: impl FnOnce() -> String) {
        self.reasons.iter_mut().for_each(Vec::clear);
        self.set(share, reason);
    }
}

pub(super) fn award(
    measure: &Measure,
    rules: &Rules,
    mistake: impl FnOnce() -> Option<&'static Mistake>,
    explain: bool,
) -> Judgement {
    let mut tally = Tally { share: 0.0, edits: measure.scale, reasons: explain.then(Vec::new) };
    count_edits(&mut tally, measure);
    compare_languages(&mut tally, measure, rules);
    if measure.is_handed_back {
        tally.reset(0.0, || "Handing the question's automaton back shows no work.".to_owned());
    }
    discount_guess(&mut tally, measure);
    if measure.is_well_formed && measure.states > 1 {
        charge_once(&mut tally, measure, mistake);
    }
    if tally.share > 0.0 && measure.surplus > 0 {
        charge_surplus(&mut tally, measure, rules);
    }
    Judgement {
        credit: tally.share,
        mistakes: tally.edits + measure.surplus,
        reckoning: tally.reasons.map(|reasons| reasons.join(" ").into()),
        ..Judgement::default()
    }
}

fn count_edits(tally: &mut Tally, measure: &Measure) {
    let Some(repair) = &measure.repair else {
        return tally
            .set(0.0, || "No few edits were found that put your automaton right.".to_owned());
    };
    let (edits, scale) = (repair.cost + usize::from(measure.is_incomplete), measure.scale);
    let cost = edits as f64 / scale as f64;
    let share = after(edits, cost, 2 * measure.states.min(TYPICAL_STATES));
    tally.edits = edits;
    tally.set(share, || {
        if edits == 0 {
            return "The language is right.".to_owned();
        }
        let completing = match (measure.is_incomplete, edits) {
            (false, _) => "",
            (true, 1) => " to complete it",
            (true, _) => ", one of them to complete it",
        };
        let alike = if repair.edits.len() > repair.cost { " (one edit may cover letters that play the same part)" } else { "" };
        let cap = match share - (1.0 - cost) {
            gain if gain > 1e-9 && share > 0.0 => format!("; a single edit to {} costs at most {:.0}%", counted(measure.states, "state"), (1.0 - share) * 100.0),
            gain if gain < -1e-9 => format!("; a wrong answer earns at most {:.0}%", share * 100.0),
            _ => String::new(),
        };
        format!(
            "Your automaton needs {}{completing}{alike}. An edit costs 1/{scale}, as the language takes {}{cap}.",
            counted(edits, "edit"),
            counted(scale, "state")
        )
    });
}

/// An NFA can be many edits from right while its language is few.
fn compare_languages(tally: &mut Tally, measure: &Measure, rules: &Rules) {
    let Some((edits, states)) = measure.distance else { return };
    let is_nfa_for_dfa = rules.deterministic && !measure.is_well_formed;
    let part = match rules.origin {
        Origin::ToDeterminize(_) | Origin::ToMinimize(_) if is_nfa_for_dfa => 0.0,
        _ if is_nfa_for_dfa => 0.5,
        _ => 1.0,
    };
    let (share, reason) = by_distance(edits, states);
    if share * part > tally.share {
        tally.reset(share * part, || reason);
        if is_nfa_for_dfa {
            tally.set(tally.share, || "It is not a DFA, which halves that.".to_owned());
        }
    }
}

fn discount_guess(tally: &mut Tally, measure: &Measure) {
    let Some(accepts) = measure.constant else { return };
    let words = if accepts { "every word" } else { "no word" };
    if measure.states < STATES_PER_EDIT * tally.edits || measure.repair.is_none() {
        tally.reset(0.0, || format!("An automaton that accepts {words} shows no work."));
    } else if measure.is_uniform && tally.share > GUESS_CAP {
        let most = GUESS_CAP * 100.0;
        tally.set(GUESS_CAP, || {
            format!("It accepts {words} whatever its arcs, which earns at most {most}%.")
        });
    }
}

fn charge_once(
    tally: &mut Tally,
    measure: &Measure,
    mistake: impl FnOnce() -> Option<&'static Mistake>,
) {
    let least = if measure.constant.is_some() { GUESS_CAP } else { AFTER_KNOWN_MISTAKE };
    if tally.share < least && mistake().is_some_and(|mistake| CHARGED_ONCE.contains(&mistake)) {
        tally.reset(least, || match measure.constant {
            Some(_) => {
                "One known mistake explains it, but it gives the same verdict on every word."
                    .to_owned()
            }
            None => "One known mistake explains all that is wrong, and is charged once.".to_owned(),
        });
    }
}

fn charge_surplus(tally: &mut Tally, measure: &Measure, rules: &Rules) {
    let surplus = measure.surplus;
    let cost = (surplus as f64 / measure.scale as f64).clamp(SURPLUS_COST.0, SURPLUS_COST.1);
    let to_remove = match rules.origin {
        Origin::ToMinimize(given) => given.saturating_sub(measure.states - surplus),
        _ => 0,
    };
    let undone = if to_remove > 0 { (surplus as f64 / to_remove as f64).min(1.0) } else { 0.0 };
    if undone > cost {
        tally.set(tally.share * (1.0 - undone), || {
            format!(
                "You keep {} of the {to_remove} states that should go, which costs that share.",
                surplus.min(to_remove)
            )
        });
    } else {
        tally.set(tally.share * (1.0 - cost), || {
            format!(
                "Having {} too many costs {:.0}% of that.",
                counted(surplus, "state"),
                cost * 100.0
            )
        });
    }
}
