//! What a wrong tree or suffix automaton earns.

use super::difference::{Change, Difference};
use super::reshape::Repair;
use super::shape::Shape;
use crate::document::counted;
use crate::marking::credit::{GUESS_CAP, WRONG_CAP};

/// The most that one slip costs, in a graph of at least [`LEAST_ARCS`] arcs.
const SLIP_COST: f64 = 0.25;
const LEAST_ARCS: usize = 5;

/// A mistake of up to this many changes is a slip, and so is a lone one in a third of the arcs.
const SLIP_CHANGES: usize = 3;

/// So is a clone that was not made, whose arcs would only have been copied.
const CLONE_CHANGES: usize = 6;

/// The least that a graph earns if its paths are right and only its shape is not.
const RIGHT_PATHS: f64 = 0.3;

/// The share earned, and how it comes about.
pub(super) fn of(difference: &Difference, own: &Shape, right: &Shape) -> (f64, String) {
    let size = right.graph.arcs.len();
    // The longest path only spells out the word, which is no work.
    let work = (size - right.heights()[right.root]).max(size.div_ceil(2)).max(size.min(4)).max(1);
    let mistakes = &difference.mistakes;
    let lacks_arc = |change: &&Change| {
        matches!(
            change,
            Change::Redirect { .. }
                | Change::Relabel { .. }
                | Change::Move { .. }
                | Change::Add { .. }
        )
    };
    // Where most arcs are wrong, no fault is a mere slip.
    let allows_slips =
        size >= LEAST_ARCS && 2 * mistakes.iter().flatten().filter(lacks_arc).count() <= size;
    let (mut changes, mut cost, mut is_capped) = (0, 0.0, false);
    for mistake in mistakes {
        let units: usize = mistake.iter().map(units).sum();
        let is_slip = units <= SLIP_CHANGES
            || mistakes.len() == 1 && 3 * units <= size
            || matches!(mistake[0], Change::Redirect { .. }) && units <= CLONE_CHANGES
            || matches!(mistake[0], Change::Accept { .. });
        let full = units as f64 / work as f64;
        let capped = is_slip && allows_slips && full > SLIP_COST;
        changes += units;
        cost += if capped { SLIP_COST } else { full };
        is_capped |= capped;
    }
    let share = (1.0 - cost).clamp(0.0, WRONG_CAP);
    let keeps_paths =
        mistakes.iter().flatten().all(|it| matches!(it, Change::Repair(_) | Change::Accept { .. }));
    // The one branch that was forgotten may be the only fork below the root.
    let lacks_one_branch = mistakes.len() == 1
        && mistakes[0].iter().all(|it| matches!(it, Change::Add { .. } | Change::Accept { .. }))
        && own.leaving[own.root].len() > 1
        && 2 * own.graph.arcs.len() > size;
    let is_guess = changes > 1 && !lacks_one_branch && is_written_out(own, right);
    if is_guess && (share > GUESS_CAP || keeps_paths) {
        let reason = "Words written out one by one, with no path that branches, show little work.";
        return (GUESS_CAP, reason.to_owned());
    }
    if keeps_paths && share < RIGHT_PATHS {
        return (
            RIGHT_PATHS,
            "The paths spell the right words, but the shape is not right.".into(),
        );
    }
    let cap = match () {
        _ if share >= WRONG_CAP => format!("; a wrong answer earns at most {}%", WRONG_CAP * 100.0),
        _ if is_capped => format!("; one slip costs at most {}%", SLIP_COST * 100.0),
        _ => String::new(),
    };
    let (each, verb) = (
        if changes > 1 { " each" } else { "" },
        if mistakes.len() == 1 { "takes" } else { "take" },
    );
    let (mistakes, changes) = (counted(mistakes.len(), "mistake"), counted(changes, "change"));
    (share, format!("{mistakes} that {verb} {changes} to mend, at 1/{work}{each}{cap}."))
}

fn units(change: &Change) -> usize {
    match change {
        Change::Repair(Repair::Split { arcs, .. }) => arcs.len(),
        _ => 1,
    }
}

/// Whether the graph is a single path, or paths side by side where the reference forks further.
fn is_written_out(own: &Shape, right: &Shape) -> bool {
    let forks = |shape: &Shape| {
        (0..shape.len()).any(|state| state != shape.root && shape.leaving[state].len() > 1)
    };
    !forks(own) && (forks(right) || own.leaving[own.root].len() < 2)
}
