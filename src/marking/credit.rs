//! The shape of partial credit, the same for tables, sets, trees and automata.

/// The most that an answer can earn while it is nearer to a guess than to the truth.
pub(crate) const GUESS_CAP: f64 = 0.2;

/// The most that a wrong answer can earn, so that it is never taken for a right one.
pub(crate) const WRONG_CAP: f64 = 0.95;

/// One slip costs at most the worth of this many entries: a quarter of a table of 12.
const SLIP_CAP: f64 = 3.0;

/// The share left after `mistakes` mistakes, which together cost the share `cost`, in an answer
/// of `size` entries (cells, members or arcs).
pub(crate) fn after(mistakes: usize, cost: f64, size: usize) -> f64 {
    let cost = match mistakes {
        0 => return 1.0,
        1 => cost.min(SLIP_CAP / size.max(1) as f64),
        _ => cost,
    };
    (1.0 - cost).clamp(0.0, WRONG_CAP)
}

/// The clause to add to a reckoning when [`after`] did not simply take the cost off.
pub(crate) fn cap_note(mistakes: usize, cost: f64, size: usize) -> String {
    let share = after(mistakes, cost, size);
    if share >= WRONG_CAP {
        format!("; a wrong answer earns at most {}%", WRONG_CAP * 100.0)
    } else if share > 0.0 && share > 1.0 - cost + 1e-9 {
        format!("; a single mistake costs at most {SLIP_CAP}/{size}")
    } else {
        String::new()
    }
}
