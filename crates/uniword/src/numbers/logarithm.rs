//! Logarithms to base 2 in fixed point, and the digits of a number that is known only by its logarithm.

use malachite_base::num::arithmetic::traits::Square;

use super::big::{DivMod, Integer, Natural, One, SignificantBits, Zero, int, natural};
use super::ratio::Ratio;

/// Logarithms are in units of 2 to the minus this, and are off by a few of those.
const LOG_BITS: u64 = 256;

/// The bits of a mantissa that are found from its logarithm.
const MANTISSA_BITS: u64 = 80;

/// The logarithm of a positive number.
pub(crate) fn logarithm(number: &Natural) -> Integer {
    let whole = number.significant_bits() - 1;
    let mut logarithm = int(whole);
    // Squaring what is left, a number from 1 to 2, doubles its logarithm and so shows the next bit.
    let mut left = (number << LOG_BITS) >> whole;
    for _ in 0..LOG_BITS {
        left = left.square() >> LOG_BITS;
        logarithm <<= 1u32;
        if left.significant_bits() > LOG_BITS + 1 {
            left >>= 1u32;
            logarithm += Integer::ONE;
        }
    }
    logarithm
}

/// The logarithm of a positive number that is given in units of 2^−`bits`.
pub(crate) fn logarithm_of_units(units: &Natural, bits: u64) -> Integer {
    logarithm(units) - (int(bits) << LOG_BITS)
}

/// The logarithm of e, with half the usual bits right. It is the limit of (1 + 1/h)^h.
pub(crate) fn logarithm_of_e() -> Integer {
    let half = LOG_BITS / 2;
    logarithm_of_units(&((Natural::ONE << half) + Natural::ONE), half) << half
}

/// The usual digits of a logarithm that is not negative.
pub(crate) fn digits_of_logarithm(logarithm: Integer) -> String {
    Ratio::new(natural(logarithm), Natural::ONE << LOG_BITS).as_approximation()
}

/// The usual digits of the number with this logarithm, and its power of ten.
pub(crate) fn digits_from_logarithm(of_number: &Integer) -> String {
    let (exponent, of_mantissa) = of_number.div_mod(logarithm(&Natural::from(10u32)));
    // The mantissa is below 16, and its bits are found from the highest down.
    let mut mantissa = Natural::ZERO;
    for bit in (0..MANTISSA_BITS + 4).rev() {
        let larger = &mantissa + (Natural::ONE << bit);
        if logarithm_of_units(&larger, MANTISSA_BITS) <= of_mantissa {
            mantissa = larger;
        }
    }
    format!("{}e{exponent}", Ratio::new(mantissa, Natural::ONE << MANTISSA_BITS).as_approximation())
}
