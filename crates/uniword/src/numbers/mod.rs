//! Big integers, what their operations cost, ratios, and products of matrices.

mod big;
mod bits;
pub(crate) mod chance;
pub(crate) mod cost;
mod digits;
pub(crate) mod grid;
pub(crate) mod lanes;
pub(crate) mod limbs;
pub(crate) mod logarithm;
pub(crate) mod matrix;
mod notation;
pub(crate) mod polynomials;
mod ratio;

pub(crate) use big::{
    AddMulAssign, DivExact, DivExactAssign, DivMod, Factorial, Gcd, Integer, LCM_BITS_PER_LETTER, Lcm, Natural, One,
    Pow, Precision, SignificantBits, SubMulAssign, UnsignedAbs, Zero, all_words, int, lcm_bits, lcm_up_to, log2,
    most_bits, natural, power,
};
pub(crate) use bits::set_bits;
pub(crate) use digits::{Digits, from_digits};
pub use notation::Notation;
pub(crate) use polynomials::{LinearRecurrence, Modulus, finding};
pub use ratio::Ratio;
