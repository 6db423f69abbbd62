//! The growth of a sequence of counts: the largest root ρ of the polynomial P of its recurrence.
//!
//! Counts are not negative, so by Pringsheim's theorem ρ is real, and no root has a larger modulus. Other roots may have
//! the same one. P is monic, so ρ is an integer or irrational. By falling powers, P is the denominator of the series.

use malachite_base::polynomial::Polynomial;

use super::power_series::polynomial;
use super::rotations::split_by_rotation;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Integer, Natural, One, Zero, int, natural};

/// Newton's method starts with this many bits after the point, and doubles them up to at least the second number.
const FIRST_BITS: u64 = 16;
const LEAST_BITS: u64 = 128;

/// ρ, to a precision that can be raised.
pub(crate) struct LargestRoot {
    /// It has each root of P once, since Newton's method would be slow at a multiple root.
    distinct: Vec<Integer>,
    /// In units of 2^−`bits`. It is not below ρ, and above it by less than the degree.
    point: Integer,
    pub bits: u64,
}

/// P/P′ at a `point` that is below no root's real part, rounded down. Both are in units of 2^−`bits`.
fn newton_step(polynomial: &[Integer], point: &Integer, bits: u64) -> Integer {
    let (mut value, mut slope) = (Integer::ZERO, Integer::ZERO);
    for (c, place) in polynomial.iter().zip(0..) {
        slope *= point;
        slope += &value;
        value *= point;
        value += c << (bits * place);
    }
    debug_assert!(value >= 0u32 && slope > 0u32);
    value / slope
}

fn product_of<'a>(factors: impl IntoIterator<Item = &'a [Integer]>) -> Vec<Integer> {
    let mut product = polynomial(vec![Integer::ONE]);
    for factor in factors {
        product *= polynomial(factor.to_vec());
    }
    product.into_coefficients_asc()
}

impl LargestRoot {
    /// For the different `factors` of P, of which there is at least one. ρ is at most `bound`.
    pub fn of(factors: &[&[Integer]], bound: f64, meter: Meter<'_>) -> Result<Self> {
        let point = int((bound * (1u64 << FIRST_BITS) as f64).ceil() as u64);
        let mut root = Self { distinct: product_of(factors.iter().copied()), point, bits: FIRST_BITS };
        root.come_down(meter)?;
        while root.bits < LEAST_BITS {
            root.refine(meter)?;
        }
        Ok(root)
    }

    /// At z > ρ, P′/P is the sum of 1/(z − root). Each of its d terms has a real part from 0 to 1/(z − ρ), and one has the latter.
    /// So a step P/P′ never passes ρ, and takes at least one part in d of the way.
    fn come_down(&mut self, meter: Meter<'_>) -> Result<()> {
        loop {
            meter.check_cancelled()?;
            let step = newton_step(&self.distinct, &self.point, self.bits);
            if step == 0u32 {
                return Ok(());
            }
            self.point -= step;
        }
    }

    /// Doubles the bits.
    pub fn refine(&mut self, meter: Meter<'_>) -> Result<()> {
        self.point <<= self.bits;
        self.bits *= 2;
        self.come_down(meter)
    }

    /// A lower and an upper bound, in units of 2^−`bits`.
    pub fn bounds(&self) -> [Natural; 2] {
        [natural(&self.point - int(self.distinct.len())), natural(self.point.clone())]
    }

    /// Which of some divisors of P has ρ as a root, if just one has. By the same argument, its step is within the error of ρ.
    pub fn place_among(&mut self, divisors: &[&[Integer]], meter: Meter<'_>) -> Result<usize> {
        let mut places: Vec<usize> = (0..divisors.len()).filter(|&place| divisors[place].len() > 1).collect();
        loop {
            if places.len() > 1 {
                places.retain(|&place| newton_step(divisors[place], &self.point, self.bits) <= self.distinct.len());
            }
            if let [only] = places[..] {
                return Ok(only);
            }
            assert!(!places.is_empty(), "some divisor has the root");
            self.refine(meter)?;
        }
    }

    /// Whether the `factors`, among whose roots is ρ, also have a root ρω. Here ω is not 1, and ω to one of the `periods` is.
    pub fn is_rotated_in(&mut self, factors: &[&[Integer]], periods: &[u64], meter: Meter<'_>) -> Result<bool> {
        let product = product_of(factors.iter().copied());
        let longest = periods.iter().copied().max().unwrap_or(1);
        for order in (2..=longest).filter(|&order| periods.iter().any(|period| period.is_multiple_of(order))) {
            let [rotated, others] = split_by_rotation(&product, order, meter)?;
            if self.place_among(&[&rotated, &others], meter)? == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
