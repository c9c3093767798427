//! How fast something grows with one parameter t: the leading term of its expansion.

use std::cmp::Ordering;

use super::{Growth, Operator};

/// t, log t, log log t and so on.
const LEVELS: usize = 6;

/// Exponents closer than this are equal; they come from short decimals and their logarithms.
const TOLERANCE: f64 = 1e-9;

/// The exponent of each level.
type Powers = [f64; LEVELS];

const FLAT: Powers = [0.0; LEVELS];
const LOG_T: Powers = [0.0, 1.0, 0.0, 0.0, 0.0, 0.0];

/// `factor` times the powers times e to the sum of the `exponential` terms.
#[derive(Clone, Debug)]
pub(super) struct Order {
    factor: f64,
    powers: Powers,
    /// Each a product of powers that outgrows log t, and its factor. The fastest is first.
    exponential: Vec<(Powers, f64)>,
}

fn sign(number: f64) -> Ordering {
    if number.abs() < TOLERANCE { Ordering::Equal } else { number.total_cmp(&0.0) }
}

fn by_level(one: &Powers, other: &Powers) -> Ordering {
    one.iter()
        .zip(other)
        .map(|(a, b)| sign(a - b))
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}

impl Order {
    pub fn constant(factor: f64) -> Self {
        Self { factor, powers: FLAT, exponential: Vec::new() }
    }

    /// t, log t and log log t to these powers.
    pub fn of_powers([a, b, c]: [f64; 3]) -> Self {
        Self { powers: [a, b, c, 0.0, 0.0, 0.0], ..Self::constant(1.0) }
    }

    pub fn scaled(self, by: f64) -> Self {
        Self { factor: self.factor * by, ..self }
    }

    /// Which grows faster. Constant factors do not count.
    pub fn against(&self, other: &Order) -> Ordering {
        let ratio = self.times(other, -1.0);
        ratio
            .exponential
            .first()
            .map_or_else(|| by_level(&ratio.powers, &FLAT), |term| sign(term.1))
    }

    fn is_constant(&self) -> bool {
        self.exponential.is_empty() && by_level(&self.powers, &FLAT).is_eq()
    }

    /// This times a power of the other.
    fn times(&self, other: &Order, power: f64) -> Self {
        let mut exponential = self.exponential.clone();
        for (powers, factor) in &other.exponential {
            match exponential.binary_search_by(|term| by_level(powers, &term.0)) {
                Ok(place) => exponential[place].1 += factor * power,
                Err(place) => exponential.insert(place, (*powers, factor * power)),
            }
        }
        exponential.retain(|term| sign(term.1).is_ne());
        let powers = std::array::from_fn(|level| self.powers[level] + power * other.powers[level]);
        Self { factor: self.factor * other.factor.powf(power), powers, exponential }
    }

    /// As in the analysis of algorithms, the logarithm of something small counts as a constant.
    fn log(&self) -> Option<Self> {
        if self.is_constant() && self.factor > 1.0 {
            return Some(Self::constant(self.factor.ln()));
        }
        if self.against(&Self::constant(1.0)).is_le() {
            return Some(Self::constant(1.0));
        }
        if let Some(&(powers, factor)) = self.exponential.first() {
            return Some(Self { powers, ..Self::constant(factor) });
        }
        let level = self.powers.iter().position(|&power| sign(power).is_ne())?;
        let mut log = Self::constant(self.powers[level]);
        *log.powers.get_mut(level + 1)? = 1.0;
        Some(log)
    }

    /// e to this power, if that can be written as an order.
    pub fn exp(&self) -> Option<Self> {
        if !self.exponential.is_empty() {
            return None;
        }
        if by_level(&self.powers, &LOG_T).is_gt() {
            return Some(Self {
                exponential: vec![(self.powers, self.factor)],
                ..Self::constant(1.0)
            });
        }
        let mut levels = (0..LEVELS).filter(|&level| sign(self.powers[level]).is_ne());
        let level =
            levels.next().filter(|&level| level > 0 && sign(self.powers[level] - 1.0).is_eq())?;
        let mut power = Self::constant(1.0);
        power.powers[level - 1] = self.factor;
        levels.next().is_none().then_some(power)
    }

    fn raised(&self, exponent: &Order) -> Option<Self> {
        if exponent.is_constant() {
            return Some(Self::constant(1.0).times(self, exponent.factor));
        }
        let log = if self.is_constant() { Self::constant(self.factor.ln()) } else { self.log()? };
        if sign(log.factor).is_eq() { Some(self.clone()) } else { exponent.times(&log, 1.0).exp() }
    }

    /// In words, with `t` as the name of the parameter.
    pub fn written(&self, t: &str) -> String {
        let product = |powers: &Powers| {
            let side = |wanted: Ordering| {
                let levels = powers.iter().enumerate().filter(|(_, power)| sign(**power) == wanted);
                let factors = levels.map(|(level, power)| {
                    match (format!("{}{t}", "log ".repeat(level)), short(power.abs())) {
                        (base, power) if power == "1" => base,
                        (base, power) if level == 0 => format!("{base}^{power}"),
                        (base, power) => format!("({base})^{power}"),
                    }
                });
                factors.collect::<Vec<_>>().join(" ")
            };
            match (side(Ordering::Greater), side(Ordering::Less)) {
                (top, bottom) if bottom.is_empty() => top,
                (top, bottom) => format!("{}/({bottom})", if top.is_empty() { "1" } else { &top }),
            }
        };
        let exponentials = self.exponential.iter().map(|(powers, factor)| match product(powers) {
            exponent if exponent == t => format!("{}^{t}", short(factor.exp())),
            exponent => format!("{}^({exponent})", short(factor.exp())),
        });
        let parts: Vec<String> = [product(&self.powers)]
            .into_iter()
            .chain(exponentials)
            .filter(|part| !part.is_empty())
            .collect();
        if parts.is_empty() { "1".to_owned() } else { parts.join(" ") }
    }
}

fn short(number: f64) -> String {
    ((number * 1000.0).round() / 1000.0).to_string()
}

impl Growth {
    /// Its order when each variable has the given one. Absent where that cannot be worked out.
    pub(super) fn along(&self, curve: &[&Order]) -> Option<Order> {
        let order = match self {
            Growth::Number(number) => Order::constant(*number),
            Growth::Variable(index) => (*curve.get(*index)?).clone(),
            Growth::Log(inner) => inner.along(curve)?.log()?,
            // Stirling: (n/e)^n times the root of n.
            Growth::Factorial(inner) => match inner.along(curve)? {
                small if small.is_constant() => small,
                n => n
                    .raised(&n)?
                    .times(&n.clone().scaled(n.factor.ln() - 1.0).exp()?, 1.0)
                    .times(&n, 0.5),
            },
            Growth::Binary(base, Operator::Power, exponent) => {
                exponent.as_power_of(&base.along(curve)?, curve)?
            }
            Growth::Binary(left, operator, right) => {
                combined(left.along(curve)?, *operator, right.along(curve)?)?
            }
        };
        let mut numbers = order.powers.iter().chain(order.exponential.iter().map(|term| &term.1));
        numbers.all(|number| number.is_finite()).then_some(order)
    }

    fn is_fixed(&self) -> bool {
        match self {
            Growth::Number(_) => true,
            Growth::Variable(_) => false,
            Growth::Log(inner) | Growth::Factorial(inner) => inner.is_fixed(),
            Growth::Binary(left, _, right) => right.is_fixed() && left.is_fixed(),
        }
    }

    /// The lesser terms of an exponent are factors of the power, so they cannot be dropped.
    fn as_power_of(&self, base: &Order, curve: &[&Order]) -> Option<Order> {
        match self {
            Growth::Binary(left, operator @ (Operator::Add | Operator::Subtract), right) => {
                let power = if *operator == Operator::Add { 1.0 } else { -1.0 };
                Some(left.as_power_of(base, curve)?.times(&right.as_power_of(base, curve)?, power))
            }
            Growth::Binary(left, Operator::Multiply, right) if left.is_fixed() => {
                right.as_power_of(&base.raised(&left.along(curve)?)?, curve)
            }
            Growth::Binary(left, operator @ (Operator::Multiply | Operator::Divide), right)
                if right.is_fixed() =>
            {
                let power = combined(Order::constant(1.0), *operator, right.along(curve)?)?;
                left.as_power_of(&base.raised(&power)?, curve)
            }
            Growth::Log(inner) if base.is_constant() => {
                inner.along(curve)?.raised(&Order::constant(base.factor.ln()))
            }
            _ => base.raised(&self.along(curve)?),
        }
    }
}

/// A difference such as `n - m + 1` is as large as its first part, for a suitable m.
fn combined(left: Order, operator: Operator, right: Order) -> Option<Order> {
    let is_left_larger = left.against(&right).then(left.factor.total_cmp(&right.factor)).is_ge();
    let is_level = left.against(&right).is_eq();
    Some(match operator {
        Operator::Add if is_level => Order { factor: left.factor + right.factor, ..left },
        Operator::Subtract if is_level && left.factor > right.factor => {
            Order { factor: left.factor - right.factor, ..left }
        }
        Operator::Subtract => left,
        Operator::Add | Operator::Max => {
            if is_left_larger {
                left
            } else {
                right
            }
        }
        Operator::Min => {
            if is_left_larger {
                right
            } else {
                left
            }
        }
        Operator::Multiply => left.times(&right, 1.0),
        Operator::Divide => left.times(&right, -1.0),
        Operator::Power => left.raised(&right)?,
    })
}
