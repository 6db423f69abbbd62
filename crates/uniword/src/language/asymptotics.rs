//! How counts behave in the long run: a(n) ~ C·n^d·ρⁿ.
//!
//! The pole of the series that is nearest to 0 is at 1/ρ. Let its factor F of the denominator have the multiplicity m. Near the
//! pole, F is (1 − ρx) times the value of −x·F′ there. So d is m − 1, and C·d! is the series with −x·F′ in place of F, at 1/ρ.
//! That holds unless another pole of the same size is as multiple. The counts then oscillate.

use crate::error::Result;
use crate::family::IndexBound;
use crate::job::Meter;
use crate::numbers::logarithm::{
    digits_from_logarithm, digits_of_logarithm, logarithm, logarithm_of_e, logarithm_of_units,
};
use crate::numbers::polynomials::{Factored, LargestRoot, Power, whole_root};
use crate::numbers::{Factorial, Integer, Natural, One, Pow, Ratio, SignificantBits, UnsignedAbs, Zero, int, log2};
use crate::regular::RootBounds;

/// The bounds on an irrational constant agree in this many bits before it is rounded.
const CONSTANT_BITS: u64 = 80;

/// Up to this index the paper's constant is an exact fraction. Beyond it, Stirling's series is right to 25 digits.
const EXACT_UP_TO: u64 = 1000;

/// The coefficients of 1/k, 1/k³ and 1/k⁵ in Stirling's series for ln k!, as their inverses.
const STIRLING: [(u64, i64); 3] = [(1, 12), (3, -360), (5, 1260)];

/// All numbers as their digits.
#[derive(Clone, Debug)]
pub(super) struct Asymptotics {
    pub growth: String,
    pub bits: Option<String>,
    /// The degree and the constant.
    pub leading_term: Option<(u64, String)>,
}

/// A polynomial at 1/`root`, in size.
fn at_whole(polynomial: &[Integer], root: u64) -> [Natural; 2] {
    let backwards = polynomial.iter().fold(Integer::ZERO, |value, c| value * int(root) + c);
    [backwards.unsigned_abs(), Natural::from(root).pow(polynomial.len() as u64 - 1)]
}

/// Bounds on the size of a polynomial between two positive `points`. All are in units of 2^−`bits`, and the lower may be 0.
fn size_between(polynomial: &[Integer], points: &[Integer; 2], bits: u64) -> [Natural; 2] {
    let (mut low, mut high) = (Integer::ZERO, Integer::ZERO);
    for c in polynomial.iter().rev() {
        let least = (&low * &points[0]).min(&low * &points[1]);
        let most = (&high * &points[0]).max(&high * &points[1]);
        low = (least >> bits) + (c << bits);
        high = (most >> bits) + (c << bits) + Integer::ONE;
    }
    if low > 0u32 {
        return [low.unsigned_abs(), high.unsigned_abs()];
    }
    if high < 0u32 {
        return [high.unsigned_abs(), low.unsigned_abs()];
    }
    [Natural::ZERO, Natural::ONE]
}

/// The two lists of powers whose quotient at the pole is C.
fn constant_as_fraction(numerator: &Factored, denominator: &Factored, pole: usize) -> [Vec<Power>; 2] {
    let mut above = numerator.powers.clone();
    above.push(Power { base: vec![numerator.constant.clone()], exponent: 1 });
    above.push(Power { base: vec![Integer::ZERO, Integer::ONE], exponent: numerator.power_of_x });
    let mut below = denominator.powers.clone();
    for (c, power) in below[pole].base.iter_mut().zip(0u64..) {
        *c *= int(power);
    }
    let degree = below[pole].exponent as u64 - 1;
    below.push(Power { base: vec![int(Natural::factorial(degree))], exponent: 1 });
    [above, below]
}

fn whole_constant([above, below]: &[Vec<Power>; 2], root: u64) -> String {
    let mut fraction = [Natural::ONE, Natural::ONE];
    for (side, powers) in [above, below].into_iter().enumerate() {
        for Power { base, exponent } in powers {
            let [value, scale] = at_whole(base, root);
            fraction[side] *= value.pow(*exponent as u64);
            fraction[1 - side] *= scale.pow(*exponent as u64);
        }
    }
    let [above, below] = fraction;
    Ratio::new(above, below).to_string()
}

fn irrational_constant([above, below]: &[Vec<Power>; 2], root: &mut LargestRoot, meter: Meter<'_>) -> Result<String> {
    loop {
        let bits = root.bits;
        let [low, high] = root.bounds().map(|bound| int((Natural::ONE << (2 * bits)) / bound));
        let points = [high, low + Integer::ONE];

        // The least and the greatest C, each as a fraction.
        let mut bounds = [[Natural::ONE, Natural::ONE], [Natural::ONE, Natural::ONE]];
        for (side, powers) in [above, below].into_iter().enumerate() {
            for Power { base, exponent } in powers {
                meter.check_cancelled()?;
                let sizes = size_between(base, &points, bits).map(|size| size.pow(*exponent as u64));
                for (end, fraction) in bounds.iter_mut().enumerate() {
                    fraction[side] *= &sizes[end ^ side];
                    fraction[1 - side] <<= bits * *exponent as u64;
                }
            }
        }

        let [[least, over_least], [most, over_most]] = bounds;
        let (lower, upper) = (&least * over_most, most * &over_least);
        if (upper - &lower).significant_bits() + CONSTANT_BITS < lower.significant_bits() {
            return Ok(Ratio::new(least, over_least).as_approximation());
        }
        root.refine(meter)?;
    }
}

/// log₂ k! by Stirling's series, without its constant term.
fn stirling(k: u64) -> Integer {
    let of_e = logarithm_of_e();
    let mut sum = ((logarithm(&k.into()) * (int(k) * int(2) + Integer::ONE)) >> 1u32) - &of_e * int(k);
    for (power, inverse) in STIRLING {
        sum += &of_e / (int(k).pow(power) * int(inverse));
    }
    sum
}

/// σ^(k+1)/((σ − 1)^k·k!).
fn constant_of_exact_index(k: u64, sigma: u64) -> String {
    let [all, others] = [sigma, sigma - 1].map(Natural::from);
    if k <= EXACT_UP_TO {
        return Ratio::new(all.pow(k + 1), others.pow(k) * Natural::factorial(k)).to_string();
    }
    let of_factorial = logarithm(&Natural::factorial(EXACT_UP_TO)) + stirling(k) - stirling(EXACT_UP_TO);
    digits_from_logarithm(&(logarithm(&all) + (logarithm(&all) - logarithm(&others)) * int(k) - of_factorial))
}

impl Asymptotics {
    fn of_whole_growth(growth: u64, leading_term: Option<(u64, String)>) -> Self {
        let bits = match growth {
            0 => None,
            _ if growth.is_power_of_two() => Some(growth.ilog2().to_string()),
            _ => Some(digits_of_logarithm(logarithm(&growth.into()))),
        };
        Self { growth: growth.to_string(), bits, leading_term }
    }

    /// Nearly all long words are k-universal. At an exact index, each of the k + 1 pieces has the pole 1/(σ − 1).
    pub fn of_arches(index: IndexBound, sigma: u64) -> Self {
        if !index.exact {
            return Self::of_whole_growth(sigma, Some((0, "1".to_owned())));
        }
        Self::of_whole_growth(sigma - 1, (sigma > 1).then(|| (index.k, constant_of_exact_index(index.k, sigma))))
    }

    pub fn of(numerator: &Factored, denominator: &Factored, known: &RootBounds, meter: Meter<'_>) -> Result<Self> {
        let powers = &denominator.powers;
        if powers.is_empty() {
            return Ok(Self::of_whole_growth(0, None));
        }
        let bases: Vec<&[Integer]> = powers.iter().map(|power| &power.base[..]).collect();
        let mut root = LargestRoot::of(&bases, known.bound, meter)?;
        let pole = root.place_among(&bases, meter)?;
        let multiplicity = powers[pole].exponent;

        let [low, high] = root.bounds();
        let periods = known.periods((log2(&low) - root.bits as f64).exp2());
        let as_multiple = powers.iter().filter(|power| power.exponent == multiplicity).map(|power| &power.base[..]);
        let bits = root.bits;
        let has_limit = !root.is_rotated_in(&as_multiple.collect::<Vec<_>>(), &periods, meter)?;

        let fraction = constant_as_fraction(numerator, denominator, pole);
        let degree = multiplicity as u64 - 1;
        if let Some(growth) = whole_root(bases[pole]) {
            let growth = u64::try_from(&growth).expect("the growth is at most σ");
            return Ok(Self::of_whole_growth(growth, has_limit.then(|| (degree, whole_constant(&fraction, growth)))));
        }
        let leading_term =
            if has_limit { Some((degree, irrational_constant(&fraction, &mut root, meter)?)) } else { None };
        Ok(Self {
            bits: Some(digits_of_logarithm(logarithm_of_units(&high, bits))),
            growth: Ratio::new(high, Natural::ONE << bits).as_approximation(),
            leading_term,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With few bits every rounding shows.
    #[test]
    fn the_bounds_hold_the_exact_size_at_both_points() {
        const BITS: u64 = 3;
        for coefficients in [[1, 1, 1, 1], [3, -2, 0, 1], [-5, 1, -1, -3], [9, 0, 0, -1]] {
            for first in 1..30_i64 {
                let [low, high] = size_between(&coefficients.map(int), &[int(first), int(first + 1)], BITS);
                for x in [first, first + 1] {
                    // In units of 8⁻³, which are 64 times smaller.
                    let exact = (0..4).map(|i| coefficients[i as usize] * x.pow(i) * 8_i64.pow(3 - i)).sum::<i64>();
                    let size = Natural::from(exact.unsigned_abs());
                    assert!(low == 0u32 || (&low << 6u32 <= size && size <= &high << 6u32), "{coefficients:?} {x}");
                }
            }
        }
    }
}
