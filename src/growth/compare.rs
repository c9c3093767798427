//! Two bounds side by side on every test curve.

use super::order::Order;
use super::{Bound, Growth};

pub(crate) const MOST_VARIABLES: usize = 6;

/// With more variables, each is given fewer ways to grow.
const MOST_CURVES: usize = 8_000;

/// The value of a variable that does not grow: its double logarithm is still positive.
const CONSTANT: f64 = 16.0;

/// The powers of t, log t and log log t that a variable may be, the plainest first.
const POWERS: [[f64; 3]; 22] = [
    [1., 0., 0.],
    [2., 0., 0.],
    [0., 1., 0.],
    [3., 0., 0.],
    [1., 1., 0.],
    [1., -1., 0.],
    [4., 0., 0.],
    [0., 2., 0.],
    [5., 0., 0.],
    [6., 0., 0.],
    [2., 1., 0.],
    [2., -1., 0.],
    [1., 2., 0.],
    [1., -2., 0.],
    [1., 0.5, 0.],
    [1., -0.5, 0.],
    [0., 0., 1.],
    [0., 3., 0.],
    [1., 0., 1.],
    [1., 0., -1.],
    [12., 0., 0.],
    [100., 0., 0.],
];

/// One side is at most a constant times the other, as in `m <= n`.
#[derive(Clone, Debug)]
pub(crate) struct Assumption(pub(super) Growth, pub(super) Growth);

/// A way for the variables to grow that tells two bounds apart.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Witness {
    /// What each variable grows like; none if it stays constant.
    pub variables: Vec<Option<String>>,
    pub is_given_faster: bool,
    pub given: String,
    pub reference: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Comparison {
    /// Where the given bound outgrows the reference.
    pub above: Option<Witness>,
    pub below: Option<Witness>,
}

/// `given` was read against the reference's variables. Absent if there is no curve on which a
/// variable grows and both can be worked out.
pub(crate) fn compare(
    given: &Bound,
    reference: &Bound,
    assumed: &[Assumption],
) -> Option<Comparison> {
    let count = given.variables.len();
    let mut menu = menu();
    while menu.len().saturating_pow(count as u32) > MOST_CURVES {
        menu.pop();
    }
    let mut choices: Vec<Vec<usize>> = (0..menu.len().pow(count as u32))
        .map(|number| {
            (0..count).map(|place| number / menu.len().pow(place as u32) % menu.len()).collect()
        })
        .collect();
    choices.sort_by_cached_key(|choice| choice.iter().map(|rank| rank * rank).sum::<usize>());
    let (mut comparison, mut is_known) = (Comparison::default(), count == 0);
    for choice in choices {
        let curve: Vec<&Order> = choice.iter().map(|&rank| &menu[rank]).collect();
        let along = |one: &Growth, other: &Growth| one.along(&curve).zip(other.along(&curve));
        let allows = |Assumption(less, more): &Assumption| {
            along(less, more).is_some_and(|(less, more)| less.against(&more).is_le())
        };
        let orders = along(&given.growth, &reference.growth).filter(|_| assumed.iter().all(allows));
        let Some((yours, right)) = orders else { continue };
        is_known |= choice.iter().any(|&rank| rank > 0);
        let witness = || {
            // A variable that is t itself can lend t its name.
            let t = choice
                .iter()
                .position(|&rank| rank == 1)
                .map_or("t", |index| &given.variables[index]);
            let variables = choice.iter().map(|&rank| (rank > 0).then(|| menu[rank].written(t)));
            Witness {
                variables: variables.collect(),
                is_given_faster: yours.against(&right).is_gt(),
                given: yours.written(t),
                reference: right.written(t),
            }
        };
        match yours.against(&right) {
            std::cmp::Ordering::Greater => _ = comparison.above.get_or_insert_with(witness),
            std::cmp::Ordering::Less => _ = comparison.below.get_or_insert_with(witness),
            std::cmp::Ordering::Equal => {}
        }
    }
    is_known.then_some(comparison)
}

/// The ways for one variable to grow. The first is not to, and the second is as t.
fn menu() -> Vec<Order> {
    let powers = POWERS.map(Order::of_powers);
    let two_to = |exponent: &Order, times: f64| exponent.clone().scaled(times * 2_f64.ln()).exp();
    let mut menu = vec![Order::constant(CONSTANT)];
    menu.extend_from_slice(&powers[..10]);
    menu.extend(two_to(&powers[0], 1.0));
    menu.push(powers[0].clone().scaled(2.0));
    menu.extend_from_slice(&powers[10..]);
    menu.extend([two_to(&powers[1], 1.0), two_to(&powers[0], 2.0)].into_iter().flatten());
    menu
}
