//! Small helpers on big integers.

pub(crate) use malachite_base::num::arithmetic::traits::{
    AddMulAssign, DivExact, DivExactAssign, DivMod, Factorial, Gcd, Lcm, Pow, SubMulAssign, UnsignedAbs,
};
pub(crate) use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::factorization::traits::Primes;
pub(crate) use malachite_base::num::logic::traits::SignificantBits;
pub(crate) use malachite_nz::integer::Integer;
pub(crate) use malachite_nz::natural::Natural;

#[inline]
pub(crate) fn int(value: impl Into<Integer>) -> Integer {
    value.into()
}

pub(crate) fn power(base: usize, exponent: usize) -> Integer {
    int(base).pow(exponent as u64)
}

/// log₂ lcm(1, …, σ) is below this many times σ (Rosser and Schoenfeld, *Approximate Formulas for Some
/// Functions of Prime Numbers*).
pub(crate) const LCM_BITS_PER_LETTER: f64 = 1.5;

/// The least common multiple of 1 to `last`.
pub(crate) fn lcm_up_to(last: usize) -> Integer {
    usize::primes_less_than_or_equal_to(&last).map(|prime| int(prime.pow(last.ilog(prime)))).product()
}

/// A number of words, which signed arithmetic has left non-negative.
pub(crate) fn natural(value: Integer) -> Natural {
    Natural::try_from(value).expect("a number of words is not negative")
}

/// The base-2 logarithm, for estimates; 0 for 0.
pub(crate) fn log2(value: &Natural) -> f64 {
    let shift = value.significant_bits().saturating_sub(64);
    (u64::try_from(&(value >> shift)).unwrap_or(u64::MAX).max(1) as f64).log2() + shift as f64
}

/// Whether the numbers in hand are exact, or only their leading bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Exact,
    Rounded,
}

impl Precision {
    /// A division that leaves no remainder on exact numbers.
    #[inline]
    pub fn divide(self, value: &mut Integer, divisor: &Integer) {
        if *divisor == 1u32 {
            return;
        }
        match self {
            Self::Exact => value.div_exact_assign(divisor),
            Self::Rounded => *value /= divisor,
        }
    }
}

/// The number of all words with lengths from `min` to `max`.
pub(crate) fn all_words(sigma: usize, min: usize, max: usize) -> Integer {
    match sigma {
        1 => int(max - min + 1),
        _ if min == max => power(sigma, max),
        _ => (power(sigma, max + 1) - power(sigma, min)) / int(sigma - 1),
    }
}

/// The length of lcm(1, …, `last`), or for a large one a bound on it.
pub(crate) fn lcm_bits(last: usize) -> f64 {
    const EXACT_UP_TO: usize = 64;
    if last <= EXACT_UP_TO { log2(&natural(lcm_up_to(last))) } else { LCM_BITS_PER_LETTER * last as f64 }
}

/// The bits of the longest of some numbers.
pub(crate) fn most_bits(numbers: &[Integer]) -> u64 {
    numbers.iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
}
