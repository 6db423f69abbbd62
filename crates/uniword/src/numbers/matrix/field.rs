//! Arithmetic modulo eight primes at once, one in each lane, and back to whole numbers.
//!
//! # Why nothing is rounded
//!
//! A residue is a whole number of either sign, and each p is just below 2⁴⁹. A fused multiply-add
//! gives the rounding error of a product, so `a·w = high + low` exactly. Let |w| ≤ p/2 and
//! |a| ≤ c·p with c ≤ 8. Then the quotient by p is below 2⁵¹, and its estimate, after two roundings
//! of 2⁻⁵³ each, is off by at most c/16. So [`Field::mul`] leaves a residue within (1/2 + c/16)·p,
//! and every value on the way is a whole number below 2⁵³. The stages of a transform keep c ≤ 2.

use malachite_base::num::arithmetic::traits::{ModInverse, ModPow};
use malachite_base::num::conversion::traits::ExactFrom;

use super::coefficients::{DIGIT_BITS, DIGITS};
use super::wide::WideSum;
use crate::job::Once;
use crate::numbers::lanes::*;
use crate::numbers::{Digits, Natural, int};

/// 2 to this power divides each p − 1, and is the longest transform.
pub(super) const MAX_LOG_POINTS: usize = 24;

/// The eight largest primes below 2⁴⁹ of the form c·2²⁴ + 1, as their c.
pub(super) const COFACTORS: [u64; LANES] =
    [33_554_427, 33_554_406, 33_554_392, 33_554_385, 33_554_368, 33_554_356, 33_554_340, 33_554_316];

/// A sum of this many products of coefficients is within 2³⁹⁰, about a quarter of the product P of the primes.
pub(super) const MAX_PRODUCTS: usize = 1 << 22;

/// The most products of reduced residues that fit one [`WideSum`].
pub(super) const MAX_WIDE_TERMS: usize = 12;

const DIGIT_BASE: f64 = (1u64 << DIGIT_BITS) as f64;

pub(super) struct Constants {
    primes: Lanes,
    /// The first of them, with 0 in the other lanes.
    first_prime: Lanes,
    /// Entry k is a root of unity of order 2^k, and the square of the next.
    pub roots: Vec<Lanes>,
    pub half: Lanes,
    /// What each digit of a coefficient is worth.
    places: [Lanes; DIGITS],
    /// The inverse of P/p modulo p.
    pub shares: Lanes,
    /// For each p, the eight digits of P/p, each of size at most 2⁴⁵.
    complements: [Lanes; LANES],
}

fn primes() -> [u64; LANES] {
    COFACTORS.map(|cofactor| (cofactor << MAX_LOG_POINTS) + 1)
}

/// A residue of each prime, as a number of size at most p/2.
fn balanced(residues: [u64; LANES]) -> Lanes {
    let primes = primes();
    Lanes::from_fn(|i| {
        let (residue, prime) = (residues[i], primes[i]);
        let nearest = if residue > prime / 2 { -((prime - residue) as f64) } else { residue as f64 };
        debug_assert!(2.0 * nearest.abs() <= prime as f64);
        nearest
    })
}

fn residues(of: impl Fn(u64) -> u64) -> Lanes {
    balanced(primes().map(of))
}

/// A number that is no square gives a root of the highest even order. Each root is the square of the next.
fn roots_of_unity() -> Vec<Lanes> {
    let highest = |p: u64| {
        let no_square = (2..p).find(|g| g.mod_pow(p / 2, p) != 1).expect("half of all residues are no squares");
        no_square.mod_pow(p >> MAX_LOG_POINTS, p)
    };
    let mut roots = primes().map(highest);
    let mut all = vec![Lanes::default(); MAX_LOG_POINTS + 1];
    for entry in all.iter_mut().rev() {
        *entry = balanced(roots);
        for (root, p) in roots.iter_mut().zip(primes()) {
            *root = root.mod_pow(2, p);
        }
    }
    all
}

fn balanced_digits(value: Natural) -> Lanes {
    let value = int(value);
    let digits = Digits::new(&value, DIGIT_BITS);
    let carry_from = |place: usize| digits.at(place) >> (DIGIT_BITS - 1);
    let carry_into = |place: usize| place.checked_sub(1).map_or(0, carry_from);
    Lanes::from_fn(|place| (digits.at(place) - (carry_from(place) << DIGIT_BITS) + carry_into(place)) as f64)
}

impl Constants {
    pub fn get() -> &'static Self {
        static CONSTANTS: Once<Constants> = Once::new();
        CONSTANTS.get_or_make(Self::new)
    }

    fn new() -> Self {
        let complement =
            |p: u64| primes().into_iter().filter(|&other| other != p).map(Natural::from).product::<Natural>();
        let share =
            |p: u64| u64::exact_from(&(complement(p) % Natural::from(p))).mod_inverse(p).expect("primes differ");
        Self {
            primes: Lanes(primes().map(|p| p as f64)),
            first_prime: Lanes::from_fn(|lane| if lane == 0 { primes()[0] as f64 } else { 0.0 }),
            roots: roots_of_unity(),
            half: residues(|p| p.div_ceil(2)),
            places: std::array::from_fn(|place| residues(|p| 2u64.mod_pow((place * DIGIT_BITS) as u64, p))),
            shares: residues(share),
            complements: primes().map(|p| balanced_digits(complement(p))),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Field<S: Simd> {
    pub simd: S,
    pub constants: &'static Constants,
    negated: f64x8<S>,
    inverse: f64x8<S>,
}

impl<S: Simd> Field<S> {
    /// The unit of a sum of products of residues.
    const UNIT: f64 = (1u64 << 49) as f64;

    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let constants = Constants::get();
        let primes = constants.primes.load(simd);
        Self { simd, constants, negated: -primes, inverse: f64x8::splat(simd, 1.0) / primes }
    }

    /// The residue nearest to 0.
    #[inline(always)]
    pub fn reduce(self, a: f64x8<S>) -> f64x8<S> {
        let quotient = a.mul_add_precise(self.inverse, ROUNDER) - ROUNDER;
        quotient.mul_add_precise(self.negated, a)
    }

    /// `w` is reduced.
    #[inline(always)]
    pub fn mul(self, a: f64x8<S>, w: f64x8<S>) -> f64x8<S> {
        let high = a * w;
        self.reduce(high) + a.mul_sub_precise(w, high)
    }

    #[inline(always)]
    pub fn empty_sum(self) -> WideSum<S> {
        WideSum::new(self.simd, Self::UNIT)
    }

    /// `sum + before`, reduced.
    #[inline(always)]
    pub fn finish(self, sum: WideSum<S>, before: f64x8<S>) -> f64x8<S> {
        self.reduce(self.reduce(sum.high(Self::UNIT)) + sum.low + before)
    }

    /// The residues of one coefficient of a number, each within p.
    #[inline(always)]
    pub fn coefficient(self, digits: [i64; DIGITS]) -> f64x8<S> {
        let mut sum = WideSum::starting_at(f64x8::splat(self.simd, digits[0] as f64), DIGIT_BASE);
        for (&digit, place) in digits[1..].iter().zip(&self.constants.places[1..]) {
            sum.add(f64x8::splat(self.simd, digit as f64), place.load(self.simd));
        }
        self.reduce(sum.high(DIGIT_BASE)) + sum.low
    }

    /// By the Chinese remainder theorem, a number is `Σ y·P/p` over the lanes, less the nearest multiple of P.
    ///
    /// `y` is the residue times [`Constants::shares`], reduced. Returns it with that multiple taken from its first lane.
    #[inline(always)]
    pub fn without_multiple(self, y: f64x8<S>) -> f64x8<S> {
        // The sum is within about 1/4 of a whole number, so the rounding errors in it do no harm.
        let multiple = (y * self.inverse).reduce_sum() + ROUNDER - ROUNDER;
        let first_prime = self.constants.first_prime.load(self.simd);
        f64x8::splat(self.simd, -multiple).mul_add_precise(first_prime, y)
    }

    /// `Σ y·P/p` for several `ys` together, to fill the gaps in each other's chains. Gives digits 0 to 7, and digits 1 to 8.
    #[inline(always)]
    pub fn recombine<const N: usize>(self, ys: &[Lanes; N]) -> [(i64x8<S>, i64x8<S>); N] {
        let mut sums = [WideSum::new(self.simd, DIGIT_BASE); N];
        for (lane, complement) in self.constants.complements.iter().enumerate() {
            for (sum, y) in sums.iter_mut().zip(ys) {
                sum.add(f64x8::splat(self.simd, y.0[lane]), complement.load(self.simd));
            }
        }
        let mut digits = [(i64x8::splat(self.simd, 0), i64x8::splat(self.simd, 0)); N];
        for (digits, sum) in digits.iter_mut().zip(sums) {
            *digits = (integers(sum.low), integers(sum.units(DIGIT_BASE)));
        }
        digits
    }
}
