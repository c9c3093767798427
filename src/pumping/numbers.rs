//! A little number theory, with overflow as an error.

use super::{Limit, Limited};

/// These bases make the Miller-Rabin test exact for every number of 64 bits.
const BASES: [u128; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The result of a checked operation. The least value is left out, so that negation is safe.
pub(super) fn fits(value: Option<i128>) -> Limited<i128> {
    value.filter(|&value| value > i128::MIN).ok_or(Limit::Size)
}

pub(super) fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// The inverse of `value` modulo a positive number that shares no factor with it.
pub(super) fn inverse(value: i128, modulus: i128) -> i128 {
    let (mut last, mut next) = ((modulus, 0), (value.rem_euclid(modulus), 1));
    while next.0 != 0 {
        let quotient = last.0 / next.0;
        (last, next) = (next, (last.0 - quotient * next.0, last.1 - quotient * next.1));
    }
    last.1.rem_euclid(modulus)
}

pub(super) fn power(base: i128, exponent: i128) -> Limited<i128> {
    let exponent = if base.abs() <= 1 && exponent > 2 { 2 - exponent % 2 } else { exponent };
    fits(u32::try_from(exponent).ok().and_then(|exponent| base.checked_pow(exponent)))
}

pub(super) fn factorial(number: i128) -> Limited<i128> {
    fits((1..=number).try_fold(1, i128::checked_mul))
}

pub(super) fn is_prime(number: i128) -> Limited<bool> {
    let Ok(n @ 2..) = u128::try_from(number) else { return Ok(false) };
    if let Some(&factor) = BASES.iter().find(|&&base| n.is_multiple_of(base)) {
        return Ok(n == factor);
    }
    if n < 41 * 41 {
        return Ok(true);
    }
    u64::try_from(n).map_err(|_| Limit::Size)?;
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    Ok(BASES.iter().all(|&base| {
        let raised = (0..=odd.ilog2())
            .rev()
            .fold(1, |x, bit| x * x % n * if odd >> bit & 1 == 1 { base } else { 1 } % n);
        let squares = std::iter::successors(Some(raised), |x| Some(x * x % n));
        raised == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    }))
}

/// The least prime that is at least `number`.
pub(super) fn next_prime(mut number: i128) -> Limited<i128> {
    number = number.max(2);
    while !is_prime(number)? {
        number = fits(number.checked_add(1))?;
    }
    Ok(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_agree_with_trial_division() {
        for n in (-3..4000).chain(3_215_031_740..3_215_031_770) {
            let by_trial = n >= 2 && (2..).take_while(|d| d * d <= n).all(|d| n % d != 0);
            assert_eq!(is_prime(n), Ok(by_trial), "{n}");
        }
    }
}
