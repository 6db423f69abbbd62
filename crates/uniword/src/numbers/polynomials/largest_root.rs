//! The growth of a sequence of counts: the largest root ρ of the polynomial P of its recurrence.
//!
//! Counts are not negative, so by Pringsheim's theorem ρ is real, and no root has a larger modulus. Other roots may have
//! the same one, and ρ may be a multiple root. P is monic, so ρ is an integer or irrational.

use malachite_base::num::arithmetic::traits::{DivisibleBy, Square};

use super::power_series::quotient;
use super::shortest::shortest_recurrence;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{AddMulAssign, Integer, Natural, One, Ratio, SignificantBits, Zero, int, natural};

/// Newton's method works with these numbers of bits after the point, one after another.
const PRECISIONS: [u64; 4] = [16, 32, 64, FRACTION_BITS];

/// An irrational root is too large by less than its degree times 2 to the minus this.
const FRACTION_BITS: u64 = 128;

#[derive(Clone, Debug)]
pub(crate) enum LargestRoot {
    Whole(u64),
    /// The root in units of 2^−[`FRACTION_BITS`], rounded up.
    Irrational(Natural),
}

/// Divides a polynomial, given by falling powers, by z − `point`. The remainder is its value there.
fn divide(polynomial: &mut Vec<Integer>, point: &Integer) -> Integer {
    for place in 1..polynomial.len() {
        let (higher, lower) = polynomial.split_at_mut(place);
        lower[0].add_mul_assign(&higher[place - 1], point);
    }
    polynomial.pop().expect("a polynomial has a coefficient")
}

/// Whether no real root is above `point`.
///
/// If none is, no root has a larger real part, and so P(point + t) has no negative coefficient. If one is, P(point + t)
/// has a positive root, and so a negative coefficient.
fn is_upper_bound(polynomial: &[Integer], point: &Integer, meter: Meter<'_>) -> Result<bool> {
    let mut rest = polynomial.to_vec();
    while !rest.is_empty() {
        meter.check_cancelled()?;
        if divide(&mut rest, point) < 0u32 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The largest positive integer up to `most` that is a root.
fn largest_whole_root(polynomial: &[Integer], most: u64) -> Option<u64> {
    let constant = &polynomial[polynomial.len() - 1];
    let is_root = |point: Integer| constant.divisible_by(&point) && divide(&mut polynomial.to_vec(), &point) == 0u32;
    (1..=most).rev().find(|&point| is_root(int(point)))
}

/// The polynomial that has each root once.
///
/// It is that of the shortest recurrence of the sums of the n-th powers of all roots. Read by rising powers, the
/// polynomial is D = ∏ (1 − root·x), and those sums from n = 1 on are the coefficients of −D′/D.
fn without_repeated_roots(polynomial: &[Integer], meter: Meter<'_>) -> Result<Vec<Integer>> {
    let slope: Vec<Integer> = polynomial.iter().enumerate().skip(1).map(|(power, c)| -(c * int(power))).collect();
    shortest_recurrence(&quotient(&slope, polynomial, 2 * slope.len(), meter)?, meter)
}

/// P/P′ at a `point` above all real roots, rounded down. Both are in units of 2^−`bits`.
fn newton_step(polynomial: &[Integer], point: &Integer, bits: u64) -> Integer {
    let (mut value, mut slope) = (Integer::ZERO, Integer::ZERO);
    for (c, place) in polynomial.iter().zip(0..) {
        slope *= point;
        slope += &value;
        value *= point;
        value += c << (bits * place);
    }
    debug_assert!(value > 0u32 && slope > 0u32);
    value / slope
}

/// Newton's method from a `bound` above an irrational ρ.
///
/// At z > ρ, P′/P is the sum of 1/(z − root). Each of its d terms has a real part from 0 to 1/(z − ρ), and one has the latter.
/// So a step P/P′ never passes ρ, and takes at least one part in d of the way.
fn from_above(polynomial: &[Integer], bound: f64, meter: Meter<'_>) -> Result<Natural> {
    let mut bits = PRECISIONS[0];
    let mut point = int((bound * (1u64 << bits) as f64).ceil() as u64);
    for precision in PRECISIONS {
        point <<= precision - bits;
        bits = precision;
        loop {
            meter.check_cancelled()?;
            let step = newton_step(polynomial, &point, bits);
            if step == 0u32 {
                break;
            }
            point -= step;
        }
    }
    Ok(natural(point))
}

/// The logarithm to base 2 of a number from 1 up. Both are in units of 2^−[`FRACTION_BITS`].
fn logarithm(number: &Natural) -> Natural {
    let whole = number.significant_bits() - 1 - FRACTION_BITS;
    let mut logarithm = Natural::from(whole);
    // Squaring what is left, a number from 1 to 2, doubles its logarithm and so shows the next bit.
    let mut left = number >> whole;
    for _ in 0..FRACTION_BITS {
        left = left.square() >> FRACTION_BITS;
        logarithm <<= 1u32;
        if left.significant_bits() > FRACTION_BITS + 1 {
            left >>= 1u32;
            logarithm += Natural::ONE;
        }
    }
    logarithm
}

fn digits(units: Natural) -> String {
    Ratio::new(units, Natural::ONE << FRACTION_BITS).as_approximation()
}

impl LargestRoot {
    /// For the `denominator` of a series of counts in lowest terms, which is P by falling powers. ρ is at most `bound`.
    pub fn of(denominator: &[Integer], bound: f64, meter: Meter<'_>) -> Result<Self> {
        if denominator.len() == 1 {
            return Ok(Self::Whole(0));
        }
        if let Some(root) = largest_whole_root(denominator, bound as u64)
            && (root as f64 == bound || is_upper_bound(denominator, &int(root), meter)?)
        {
            return Ok(Self::Whole(root));
        }
        // At a multiple root, Newton's method would be slow.
        Ok(Self::Irrational(from_above(&without_repeated_roots(denominator, meter)?, bound, meter)?))
    }

    pub fn digits(&self) -> String {
        match self {
            Self::Whole(root) => root.to_string(),
            Self::Irrational(units) => digits(units.clone()),
        }
    }

    /// Those of the logarithm to base 2, unless the root is 0.
    pub fn digits_of_logarithm(&self) -> Option<String> {
        match self {
            Self::Whole(0) => None,
            Self::Whole(root) if root.is_power_of_two() => Some(root.ilog2().to_string()),
            Self::Whole(root) => Some(digits(logarithm(&(Natural::from(*root) << FRACTION_BITS)))),
            Self::Irrational(units) => Some(digits(logarithm(units))),
        }
    }
}
