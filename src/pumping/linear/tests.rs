use proptest::prelude::*;

use super::{Formula, Linear};
use crate::pumping::Budget;
use crate::testing::seeded;

const REACH: i128 = 5;

fn holds(formula: &Formula, point: [i128; 3]) -> bool {
    let at =
        |form: &Linear| form.constant + (0..3).map(|i| form.factor(i) * point[i]).sum::<i128>();
    match formula {
        Formula::Zero(form) => at(form) == 0,
        Formula::NotNegative(form) => at(form) >= 0,
        Formula::All(parts) => parts.iter().all(|part| holds(part, point)),
        Formula::Any(parts) => parts.iter().any(|part| holds(part, point)),
    }
}

fn form(factors: [i128; 3], constant: i128) -> Linear {
    let add = |sum: Linear, i: usize| sum.plus(factors[i], &Linear::variable(i)).unwrap();
    (0..3).fold(constant.into(), add)
}

fn atom() -> impl Strategy<Value = Formula> {
    (0..5, prop::array::uniform3(-7..=7_i128), -20..=30_i128).prop_map(
        |(kind, factors, constant)| {
            let form = form(factors, constant);
            if kind == 0 { Formula::Zero(form) } else { Formula::NotNegative(form) }
        },
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn projection_agrees_with_enumeration(
        clauses in prop::collection::vec(prop::collection::vec(atom(), 1..3), 1..5),
        from in 0..6_i128,
    ) {
        let walls = [[0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];
        let walls = walls.map(|factors| Formula::NotNegative(form(factors, REACH)));
        let formula = Formula::All(clauses.into_iter().map(Formula::Any).chain(walls).collect());
        let others = || (-REACH..=REACH).flat_map(|y| (-REACH..=REACH).map(move |z| (y, z)));
        let occurs = |x: i128| others().any(|(y, z)| holds(&formula, [x, y, z]));
        let budget = &mut Budget::new(u64::MAX);
        let values = formula.values(0, budget).unwrap();
        for x in 0..25 {
            let found = values.iter().any(|v| v.spans(x) && (x - v.first) % v.step == 0);
            prop_assert_eq!(found, occurs(x), "at {}", x);
        }
        // No constraint changes its truth beyond 100.
        let missed = (from..102).find(|&x| !occurs(x));
        prop_assert_eq!(formula.least_missed(0, from, budget).unwrap(), missed);
    }
}

#[test]
fn residue_classes_cover_the_numbers_only_together() {
    let class = |modulus: i128, rest: i128| Formula::Zero(form([1, -modulus, 0], -rest));
    let classes = vec![class(2, 0), class(3, 0), class(4, 1), class(6, 5), class(12, 7)];
    let missed = |classes: &[Formula]| {
        Formula::Any(classes.to_vec()).least_missed(0, 1, &mut Budget::new(100_000)).unwrap()
    };
    assert_eq!(missed(&classes), None);
    assert_eq!(missed(&classes[..4]), Some(7));
}
